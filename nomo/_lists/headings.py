"""What a heading means to a chart: which input, and in which unit."""

from functools import cache
from typing import NamedTuple

from nomo._base.errors import NomoError, quoted
from nomo._case.case import all_outputs
from nomo._io.tables.heading import LONGEST_HEADING, NO_UNIT, Split, name_of, plain_number_unit, splits
from nomo._lists.spelling import Spelled, Spellings
from nomo._values.input_value import check_unit
from nomo.spec import Definition, Input

#: What an added column starts with, where the list has one of that name already.
OWN_PREFIX = "nomo "


class Meaning(NamedTuple):
    """With several `entries`, the heading is ambiguous."""

    entries: tuple[Input, ...]
    unit: str
    spelled: Spelled
    #: Why the column cannot be read, although it has an input's very name.
    fault: str = ""


class Headings:
    """The vocabulary of a chart's lists."""

    def __init__(self, definition: Definition, system: str | None) -> None:
        self.inputs = {entry.name: entry for entry in definition.inputs}
        self._system = system
        self._spellings = Spellings([entry.variable for entry in definition.inputs], all_outputs(definition))
        self.meaning = cache(self._meaning)
        self.fits = cache(self._fits)

    def unit_of(self, heading: str) -> str | None:
        meaning = self.meaning(heading)
        return meaning.unit if meaning else None

    def is_unit(self, heading: str, unit: str) -> bool:
        meaning = self.meaning(heading)
        entries = meaning.entries if meaning else ()
        if unit == NO_UNIT:
            return any(plain_number_unit(entry.variable.kind) for entry in entries)
        return any(self.fits(entry.name, unit) for entry in entries)

    def is_output(self, heading: str) -> bool:
        """Whether an earlier run may have added the column."""
        return heading.startswith(OWN_PREFIX) or self._spellings.is_result(name_of(heading))

    def mentioned(self, text: str) -> list[str]:
        return self._spellings.mentioned(name_of(text[:LONGEST_HEADING]))

    def resembled(self, heading: str) -> list[str]:
        return self._spellings.resembled(name_of(heading[:LONGEST_HEADING]))

    def _meaning(self, heading: str) -> Meaning | None:
        faulty = None
        for split in splits(heading):
            spelled = self._spellings.spelled(split.name) if split.name else None
            # In the other letter case, only an input's own name counts without a unit to bear it out.
            if not spelled or (spelled.doubtful and not spelled.by_name and not split.unit):
                continue
            named = tuple(self.inputs[name] for name in spelled.names)
            if entries := tuple(entry for entry in named if self._takes(entry, split)):
                unit = plain_number_unit(entries[0].variable.kind) if split.unit == NO_UNIT else split.unit
                return Meaning(entries, unit, spelled)
            if split.bracketed and spelled.by_name and not spelled.doubtful:
                faulty = Meaning(named, split.unit, spelled, self._fault(named[0], split.unit))
        return faulty

    def _takes(self, entry: Input, split: Split) -> bool:
        if split.unit == NO_UNIT:
            # After a moment, the dash is its sign.
            return not entry.variable.signed
        if entry.choices or entry.reader:
            return split.bracketed or not split.unit
        return not split.unit or self.fits(entry.name, split.unit)

    def _fits(self, name: str, unit: str) -> bool:
        entry = self.inputs[name]
        # A lone number after a name counts the columns.
        if entry.choices or entry.reader or not unit or unit.isdigit():
            return False
        try:
            check_unit(entry, unit, self._system)
        except NomoError:
            return False
        return True

    def _fault(self, entry: Input, unit: str) -> str:
        own = entry.variable.kind.unit(self._system).name
        right = f"{entry.name} [{own}]" if own else entry.name
        mend = f"if it holds {entry.name}, name it like {right!r}, and if not, give it another name"
        return f"{quoted(unit)} is not a unit of {entry.name}; {mend}"
