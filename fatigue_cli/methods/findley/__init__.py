"""Findley's critical plane."""
