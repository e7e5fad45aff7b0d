"""Text files and workbooks as tables of cells, and what those cells mean."""
