"""Many cases at once: their tasks, the workers that run them, and the files that sum them up."""
