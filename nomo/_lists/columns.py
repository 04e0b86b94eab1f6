"""Which column of a table gives which input, and what to say of the others."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from nomo._base.errors import NomoError, quoted
from nomo._base.text import Text
from nomo._io.tables.heading import name_of
from nomo._io.tables.table import Table
from nomo._io.tables.worksheet import Cell, column_letters, is_blank, is_number
from nomo._lists.cells import grades_in, is_grade
from nomo._lists.headings import Headings, Meaning
from nomo._lists.words import WORDS
from nomo.spec import Input

# So many rows show what a column holds.
_SAMPLE = 2000


class Column(NamedTuple):
    place: int
    heading: str
    entry: Input
    unit: str


@dataclass
class Columns:
    """A table's columns as a chart understands them."""

    #: By an input's name. Where it has several, they must agree in each row.
    used: dict[str, list[Column]] = field(default_factory=dict)
    #: By their places, the headings of the others that hold anything.
    unused: dict[int, str] = field(default_factory=dict)
    #: By the name of an input that has no column, the heading of an unused one that may be meant for it.
    suspects: dict[str, str] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    @property
    def all_used(self) -> list[Column]:
        return sorted((column for columns in self.used.values() for column in columns), key=lambda c: c.place)


def find_columns(table: Table, headings: Headings, common: Collection[str]) -> Columns:
    """`common` has the inputs that are given for all rows."""
    meanings = {place: meaning for place, text in enumerate(table.header) if (meaning := headings.meaning(text))}
    meanings = {place: _settled_by_grades(meaning, _sample(table, place)) for place, meaning in meanings.items()}
    columns = Columns()
    for place, meaning in meanings.items():
        heading, entry = table.header[place], meaning.entries[0]
        if meaning.fault:
            raise NomoError(f"the column {quoted(heading)}: {meaning.fault}")
        rivals = [
            other
            for at, other in meanings.items()
            if at != place and other.entries == meaning.entries and not _take_turns(table, place, at)
        ]
        if len(meaning.entries) == 1 and not _yields(meaning, rivals, _sample(table, place)):
            _add(columns, Column(place, heading, entry, meaning.unit), meaning, table)
    taken = {column.place for column in columns.all_used}
    for place, heading in enumerate(table.header):
        if place not in taken and (heading.strip() or _sample(table, place)):
            columns.unused[place] = " ".join(heading.split()) or f"({column_letters(place)})"
    for place in columns.unused:
        if place in meanings and len(meanings[place].entries) > 1:
            _refuse_to_guess(table, place, meanings[place], {*columns.used, *common})
        if not headings.is_output(table.header[place]):
            _point_out(columns, table, place, headings, common)
    return columns


def _sample(table: Table, place: int) -> list[Cell]:
    return [row.cell(place) for row in table.rows[:_SAMPLE] if not is_blank(row.cell(place))]


def _take_turns(table: Table, one: int, other: int) -> bool:
    """Whether two columns spell one name, as M_Ed and MEd do, and share no row. Joined tables give such."""
    if name_of(table.header[one]).replace("_", "") != name_of(table.header[other]).replace("_", ""):
        return False
    return all(is_blank(row.cell(one)) or is_blank(row.cell(other)) for row in table.rows)


def _settled_by_grades(meaning: Meaning, cells: Sequence[Cell]) -> Meaning:
    """A heading that suits several inputs is not in doubt if the column holds the grades of one alone."""
    if len(meaning.entries) == 1:
        return meaning
    graded = tuple(entry for entry in meaning.entries if all(is_grade(entry, cell) for cell in cells))
    return meaning._replace(entries=graded) if len(graded) == 1 else meaning


def _holds_values(entries: Sequence[Input], cells: Sequence[Cell]) -> bool:
    wordy = any(entry.choices or entry.named or entry.reader for entry in entries)
    return any(wordy or is_number(cell) or any(is_grade(entry, cell) for entry in entries) for cell in cells)


def _yields(meaning: Meaning, rivals: Sequence[Meaning], cells: Sequence[Cell]) -> bool:
    """Whether a column means something else after all, because another is the input more plainly: D beside d."""
    spelled = meaning.spelled
    if spelled.doubtful and any(not rival.spelled.doubtful for rival in rivals):
        return True
    named = [rival.spelled for rival in rivals if rival.spelled.by_name and not rival.spelled.doubtful]
    if spelled.by_name:
        return spelled.recased and any(not rival.recased for rival in named)
    # M beside M_Ed is another moment, such as that in service. Concrete beside fck is the same concrete.
    is_load_or_size = all(entry.default is None and not entry.variable.grades for entry in meaning.entries)
    return bool(named) and (is_load_or_size or not _holds_values(meaning.entries, cells))


def _add(columns: Columns, column: Column, meaning: Meaning, table: Table) -> None:
    same = columns.used.setdefault(column.entry.name, [])
    if any(other.heading.strip() == column.heading.strip() for other in same):
        raise NomoError(f"two columns are named {quoted(column.heading)}; rename one, or give each member a row")
    same.append(column)
    named: dict[str, Text] = {"heading": quoted(column.heading), "name": column.entry.name}
    if meaning.spelled.doubtful:
        label = column.entry.variable.label
        columns.warnings.append(WORDS("recased", **named, label=WORDS("label", label=label) if label else ""))
    if column.place in table.contents.hidden_columns:
        columns.warnings.append(WORDS("hidden_column", **named))


def _refuse_to_guess(table: Table, place: int, meaning: Meaning, given: Collection[str]) -> None:
    open_ones = [entry for entry in meaning.entries if not any(name in given for name in _names_for(entry))]
    if open_ones and _holds_values(open_ones, _sample(table, place)):
        names = " or ".join(entry.name for entry in meaning.entries)
        raise NomoError(f"the column {quoted(table.header[place])} may be {names}; name it after the one that it holds")


def _names_for(entry: Input) -> tuple[str, ...]:
    return (entry.name, *entry.instead_of)


def _point_out(columns: Columns, table: Table, place: int, headings: Headings, common: Collection[str]) -> None:
    """Warn of an unused column that may be meant for an input."""
    heading, cells = table.header[place], _sample(table, place)
    meaning = headings.meaning(heading)
    if meaning and meaning.spelled.doubtful:
        return  # it yielded to the same letter in the other case

    def lacks_a_column(name: str) -> bool:
        return not any(each in columns.used for each in _names_for(headings.inputs[name]))

    mentioned = headings.mentioned(heading)
    graded = list(_graded(cells, headings, of_names=place == min(columns.unused)))
    lacking = [name for name in (*mentioned, *headings.resembled(heading)) if lacks_a_column(name)]
    lacking = [name for name in lacking if name in mentioned or name not in common]
    beside = mentioned if any(map(is_number, cells)) else []
    for key, names in (("holds_grades", graded), ("near", lacking), ("beside", beside)):
        if names:
            columns.warnings.append(WORDS(key, heading=quoted(columns.unused[place]), name=names[0]))
            break
    for name in graded or lacking[:1]:
        if lacks_a_column(name):
            columns.suspects.setdefault(name, columns.unused[place])


def _graded(cells: Sequence[Cell], headings: Headings, of_names: bool) -> Iterator[str]:
    """The inputs of which a column holds grades. Among the members' names, some may look like one by chance."""
    texts = {cell for cell in cells if isinstance(cell, str)}
    counts = Counter(name for text in texts for name in grades_in(text, headings.inputs.values()))
    return (name for name in headings.inputs if counts[name] > (len(texts) / 2 if of_names else 0))
