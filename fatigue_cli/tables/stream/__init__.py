"""Reads the rows block by block, with an account of those that are left out."""
