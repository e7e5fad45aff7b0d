"""What is doubtful in a log that could be read: its gaps, its outliers and its sampling."""
