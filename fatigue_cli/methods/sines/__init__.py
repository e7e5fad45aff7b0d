"""Sines's criterion for proportional loads."""
