"""What the pipeline asks of a method, and what several methods use."""
