"""From the damage of a load to years in service and a verdict."""
