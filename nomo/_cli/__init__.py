"""The command line. Exit 0: done; 1: a check failed; 2: bad input, or a case outside the method."""

import os
import signal
import sys

import typer

from nomo._cli.commands import app
from nomo._cli.console import complain, prepare_streams
from nomo._errors import NomoError


def main() -> None:
    # The matrices here are small: more threads only cost time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # As an exit and not a kill, so that a file half written is cleared away.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    prepare_streams()
    sys.exit(run(sys.argv[1:]))


def run(arguments: list[str]) -> int:
    """Carry out one command, and return its exit status."""
    try:
        return app(arguments or ["--help"], prog_name="nomo", standalone_mode=False) or 0
    except NomoError as error:
        complain(f"error: {error}")
        return 2
    except typer.TyperException as error:
        complain(f"error: {error.format_message()} (see nomo --help)")
        return 2
    except (KeyboardInterrupt, typer.Abort):
        return 130
