"""ASME VIII-2, 5.5.5."""
