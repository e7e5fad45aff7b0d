"""Finds, from the first rows, where the data start and what each column is."""
