"""A result as a terminal table, CSV, JSON, HTML or XLSX."""
