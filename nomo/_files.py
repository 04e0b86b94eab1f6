"""Files in and out: text as people save it, and output that is written whole or not at all."""

import codecs
import os
import re
from pathlib import Path

from nomo._errors import NomoError

MEGABYTE = 1_000_000

# Any bytes pass for Windows-1252. These show another code page (a run of odd letters), or damaged UTF-8.
_NOT_WESTERN = re.compile("[¡-ÿ](?<![äöüßÄÖÜ])[¡-ÿ]{2}(?<![äöüßÄÖÜ])[¡-ÿ]|[ÂÃ][¡-¿]")


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content, refused if it is longer than the limit."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise NomoError(f"cannot read {path}: {_reason(error)}") from None
    if len(data) > limit:
        raise NomoError(f"{path} is larger than {limit / MEGABYTE:g} MB, the limit for such a file")
    return data


def read_text(path: Path, limit: int = MEGABYTE) -> str:
    """A text file in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends."""
    data = read_bytes(path, limit)
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text and not (encoding == "cp1252" and _NOT_WESTERN.search(text)):
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise NomoError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def _encodings(data: bytes) -> tuple[str, ...]:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ("utf-32",)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if data.startswith(codecs.BOM_UTF8):
        return ("utf-8",)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if even + odd > len(data[:400]) / 4:
        return ("utf-16-be" if even > odd else "utf-16-le",)
    return ("utf-8", "cp1252")


def check_writable(path: Path) -> None:
    """Fail before long work that could not be saved."""
    if not os.path.isdir(path.parent):
        raise NomoError(f"cannot write {path}: the folder {path.parent} does not exist")
    if os.path.exists(path) and not (os.path.isfile(path) and os.access(path, os.W_OK)):
        raise NomoError(f"cannot write {path}: it is read-only, or not an ordinary file")


def write(path: Path, data: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves an older file as it was."""
    check_writable(path)
    try:
        target = Path(os.path.realpath(path))
        scratch = target.with_name(f".nomo-{os.urandom(6).hex()}.tmp")
        try:
            with scratch.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                scratch.chmod(target.stat().st_mode)
            scratch.replace(target)
        finally:
            if os.path.lexists(scratch):
                scratch.unlink()
    except (OSError, ValueError) as error:
        raise NomoError(f"cannot write {path}: {_reason(error)}") from None


def make_folder(path: Path) -> None:
    """Create a folder for output, unless it is there."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise NomoError(f"cannot create the folder {path}: {_reason(error)}") from None


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
