"""The layers hold, their check can fail, and the manual describes the tree that is there."""

import re
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT

LINT = "import sys; from importlinter.cli import lint_imports; sys.exit(lint_imports(no_cache=True))"


def lint(folder):
    return subprocess.run([sys.executable, "-c", LINT], cwd=folder, capture_output=True, text=True)


def test_every_contract_is_kept():
    result = lint(ROOT)
    assert result.returncode == 0, result.stdout


def test_a_backward_import_is_caught_however_it_is_written(tmp_path):
    for name in ("nomo", "charts"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / ".importlinter", tmp_path)
    offences = {
        "nomo/_base/units.py": ("import nomo._layout.page", "nomo._base.units -> nomo._layout.page"),
        "nomo/_render/svg.py": ("from nomo import _layout", "nomo._render.svg -> nomo._layout"),
        "nomo/_io/files.py": ("def late():\n    from .._api import book", "nomo._io.files -> nomo._api.book"),
        "charts/built.py": ("from nomo._base import units", "charts.built -> nomo._base.units"),
    }
    for file, (statement, _) in offences.items():
        with (tmp_path / file).open("a", encoding="utf-8") as source:
            source.write(f"\n{statement}\n")
    result = lint(tmp_path)
    assert result.returncode == 1
    assert [named for _, named in offences.values() if named not in result.stdout] == []


def packages(folder):
    return {f"{file.parent.relative_to(ROOT).as_posix()}/" for file in (ROOT / folder).glob("*/**/__init__.py")}


def test_the_manual_lists_every_package_and_no_other():
    text = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `(nomo/.*?)`", text, re.MULTILINE)) == packages("nomo")


@pytest.mark.parametrize("folder", ["nomo", "charts"])
def test_every_package_is_installed(folder):
    declared = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    names = [package.strip("/").replace("/", ".").removeprefix("nomo.") for package in packages(folder)]
    assert [name for name in names if f'"nomo.{name}"' not in declared] == []


def test_each_folder_of_tests_mirrors_a_package():
    folders = {file.parent.name for file in (ROOT / "tests").glob("*/test_*.py")}
    assert folders <= {"charts", *(package.split("/")[1].lstrip("_") for package in packages("nomo"))}
