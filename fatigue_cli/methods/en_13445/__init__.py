"""EN 13445-3, clause 18."""
