"""Files in and out: text as people save it, and output that is written whole or not at all."""

import os
import warnings
from pathlib import Path

from nomo._base.errors import NomoError, quoted
from nomo._io.encodings import decode

MEGABYTE = 1_000_000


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
    """A text file in Unicode or a Latin code page. Where the code page is not certain, it gives a UnicodeWarning."""
    decoded = decode(read_bytes(path, limit))
    if decoded is None:
        raise NomoError(f"{path} is not text in UTF-8, UTF-16 or a Latin code page; save it as UTF-8")
    text, guess = decoded
    if guess:
        reading = f"is read as {guess.encoding}, which gives {quoted(guess.sample)}"
        warnings.warn(f"{path} {reading}; to be certain, save it as UTF-8", UnicodeWarning, stacklevel=1)
    return text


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
