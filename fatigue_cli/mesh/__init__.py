"""A finite-element model: its files, its elements, and lines and places in it."""
