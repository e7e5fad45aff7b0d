"""The thermal stress that a fluid's temperature causes in a wall."""
