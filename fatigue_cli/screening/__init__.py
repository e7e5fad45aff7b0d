"""Finds the worst of a model's nodes without assessing each in full."""
