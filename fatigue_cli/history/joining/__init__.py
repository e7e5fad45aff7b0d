"""Several files end to end: their order, the time that they share, and their short pieces."""
