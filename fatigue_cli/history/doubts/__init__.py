"""What is doubtful in a table that could be read: its columns, gaps, outliers and sampling."""
