"""Stress-life: a mean-stress rule and an S-N curve."""
