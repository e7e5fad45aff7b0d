"""S-N curves, the tables of the codes, and fitting to test data."""
