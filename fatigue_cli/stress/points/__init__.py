"""The points of a wall. Each geometry is a small function that gives some."""
