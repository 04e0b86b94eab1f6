"""Commented files for a user to start from."""

import os
from pathlib import Path

from nomo._base.errors import NomoError, unknown
from nomo._drawing.template import shipped_file
from nomo._io.files import write


def starter_text(name: str) -> str:
    files = {file.stem: file for file in sorted(shipped_file("starters").glob("*.toml"))}
    files["template"] = shipped_file("office.toml")
    if name.lower() not in files:
        raise unknown("starter", name, files)
    return files[name.lower()].read_text(encoding="utf-8")


def write_starter(name: str, path: Path) -> None:
    text = starter_text(name)
    if os.path.lexists(path):
        raise NomoError(f"{path} exists already, and may hold your edits; name a new file")
    write(path, text.encode())
