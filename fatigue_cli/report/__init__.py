"""A folder for each medium, and beside them what several media say alike."""
