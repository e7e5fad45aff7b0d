"""The calculation note, as a page and as a workbook."""
