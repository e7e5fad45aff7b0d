"""The growth of a known surface crack."""
