"""Heads, and nozzles in them, by an axisymmetric finite-element model."""
