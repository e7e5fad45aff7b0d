"""The stress that a load causes at a point of the wall."""
