"""Reversals, rainflow and the racetrack filter."""
