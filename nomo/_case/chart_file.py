"""A chart in a user's Python file: running the file, and telling of its errors by their line."""

import os
import re
import traceback
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, fields, replace
from pathlib import Path
from random import Random
from types import CodeType

from nomo._base.errors import NomoError, at, unknown
from nomo._case.siblings import Siblings
from nomo._io.files import read_text
from nomo._values.input_value import read_value
from nomo.spec import Definition, Nomogram, Paper, Reading, Sheet
from nomo.spec._ink import Unreadable
from nomo.spec._mistakes import STRICT, Mistake, described
from nomo.spec._words import read_words

_ADDRESS = re.compile(r"(.*\.py)(?::([^/\\]*))?", re.IGNORECASE | re.DOTALL)


def code_address(text: str) -> tuple[Path, str] | None:
    """The file and the name of "mychart.py" or "mychart.py:NAME"; None for anything else."""
    found = _ADDRESS.fullmatch(text)
    return (Path(found[1]), found[2] or "") if found and not text.lower().endswith(".toml") else None


class ChartFile:
    """A Python file, and the setting in which its code runs."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._source = read_text(path)
        self._whole_path = path.resolve()
        self._siblings = Siblings(self._whole_path)

    def chart(self, name: str, defined: Callable[[Definition | Nomogram], Definition]) -> "FileChart":
        """Run the file afresh, and take its chart of that name. `defined` makes a definition of a nomogram."""
        read_words.cache_clear()
        with self.at_work(loading=True):
            names = self._siblings.run(compile(self._source, self._whole_path, "exec", dont_inherit=True))
            definition = defined(_chosen(names, name))
            _read_examples(definition)
            return FileChart(**{each.name: getattr(definition, each.name) for each in fields(Definition)}, file=self)

    @contextmanager
    def at_work(self, loading: bool = False) -> Iterator[None]:
        """Within this the file's siblings can be imported, doubts are errors, and a crash names its line.

        Once the file is loaded, a NomoError that is no mistake refuses a case. That one passes as it is.
        """
        token = STRICT.set(True)
        try:
            with self._siblings.importable():
                yield
        except (Unreadable, _Located):
            raise
        except NomoError as error:
            if loading or any(isinstance(each, Mistake) for each in _chain(error)):
                raise _Located(f"{self._place(error)}: {error}") from error
            raise
        except SystemExit as error:
            if error.code:
                raise
            raise _Located(f"{self._place(error)}: the file ends the program; take out the exit") from error
        except Exception as error:
            cause = error.msg if isinstance(error, SyntaxError) else str(error)
            raise _Located(f"{self._place(error)}: {type(error).__name__}: {cause}") from error
        finally:
            STRICT.reset(token)

    def _place(self, error: BaseException) -> str:
        """The innermost line of the author's own code, in a file named as the user would name it."""
        for filename, line in (place for each in _chain(error) for place in reversed(_lines(each))):
            if Path(filename) == self._whole_path:
                return f"{self._path}, line {line}"
            if self._siblings.include(Path(filename)):
                beside = os.path.relpath(filename, self._whole_path.parent)
                return f"{os.path.normpath(self._path.parent / beside)}, line {line}"
        return str(self._path)


class _Located(Mistake):
    """An error that names its file already."""


@dataclass(frozen=True, kw_only=True)
class FileChart(Definition):
    """A definition that came from a Python file."""

    file: ChartFile


def at_work(definition: Definition) -> AbstractContextManager[None]:
    """The setting in which a chart's functions are called."""
    return definition.file.at_work() if isinstance(definition, FileChart) else nullcontext()


def reporting(definition: Definition, sheet: Sheet) -> Sheet:
    """The sheet with a procedure that takes its file's setting along, because `verify` calls it later."""
    procedure = sheet.procedure
    if not (callable(procedure) and isinstance(definition, FileChart)):
        return sheet

    def in_its_setting(paper: Paper, random: Random) -> list[Reading]:
        with at_work(definition):
            return list(procedure(paper, random))

    return replace(sheet, procedure=in_its_setting)


def _chosen(names: dict[str, object], name: str) -> Definition | Nomogram:
    charts = {key: value for key, value in names.items() if isinstance(value, Definition | Nomogram)}
    name = name or ("CHART" if "CHART" in names else "")
    if name in charts:
        return charts[name]
    if name in names:
        raise NomoError(f"{name} is {described(names[name])}; make it a Definition or a Nomogram")
    if not charts:
        raise NomoError("it has no chart; write CHART = Definition(...) or CHART = Nomogram(...), not indented")
    if name:
        raise unknown("chart", name, charts)
    if len({id(chart) for chart in charts.values()}) > 1:
        raise NomoError(f"it has the charts {', '.join(charts)}; put :NAME after the file's name, or call one CHART")
    return next(iter(charts.values()))


def _read_examples(definition: Definition) -> None:
    """Read later, a bad example would be blamed on the user."""
    for entry in definition.inputs:
        for option, written in (("default", entry.default), ("example", entry.example)):
            if written is not None:
                with at(f"a bad {option}"):
                    value = read_value(entry, written, None)
                if entry.reader and not hasattr(value, "text"):
                    raise NomoError(
                        f"Input {entry.name}: what its reader returns needs an attribute text, to be stated"
                    )


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """An error, and those in whose handling it was raised."""
    while error:
        yield error
        error = error.__context__


def _lines(error: BaseException) -> list[tuple[str, int]]:
    """The files and lines that led to an error, the innermost last."""
    lines = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        lines.append((str(error.filename), error.lineno))
    code = getattr(error.function, "__code__", None) if isinstance(error, Mistake) else None
    if isinstance(code, CodeType):
        lines.insert(0, (code.co_filename, code.co_firstlineno))
    return lines
