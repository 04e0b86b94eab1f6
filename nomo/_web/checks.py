"""Where a nomogram's own `check` warns or refuses. Each notice gets a table over the variables that decide it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import cycle, islice

import numpy as np

from nomo._base.numeric import Array
from nomo._base.text import Text
from nomo._web.board import Board
from nomo._web.tables import Grid, Sample, Span, Table
from nomo.spec import Answer, Sheet, Values

Point = Mapping[str, float]

_MOST_ENTRIES = 2
# So many cases with a notice, and as many without, are varied to see what decides it.
_TRIED_CASES = 12
_TRIED_VALUES = 5
# Where another refusal hides a notice, so many settings of the other variables are tried.
_RETRIES = 3


def tell_checks(board: Board, sheet: Sheet, spans: Mapping[str, Span]) -> bool:
    """False if the tables do not repeat all that `solve` may say."""
    if "cases" not in sheet.instrument:
        return False
    if not sheet.instrument["check"]:
        return True
    pool = sheet.instrument["cases"]()
    known = {**board.case.values, **board.case.answer.results}
    example = {name: known[name] for name in pool}
    cases = [example, *(dict(zip(pool, map(float, row), strict=True)) for row in zip(*pool.values(), strict=True))]
    check = _Check(board, sheet.instrument["check"], cases)

    complete = True
    for notice in check.notices():
        # A notice that always holds does so all along any scale.
        entries = [name for name in pool if check.decides(name, notice, spans[name])] or list(pool)[:1]
        if len(entries) > _MOST_ENTRIES or not check.is_settled_by(entries, notice):
            complete = False
            continue
        grid = Grid([spans[name] for name in entries], [[example[name]] for name in entries])
        board.add_table("notices", Table(partial(check.probe, notice, entries), grid), entries)
    return complete


class _Check:
    def __init__(self, board: Board, check: Callable[[Values], Sequence[Text]], cases: Sequence[Point]) -> None:
        self._board = board
        self._check = check
        self._cases = cases
        self._verdicts = [self._verdict(case) for case in cases]
        # The other variables keep changing, so that no number that follows from them stays in a message.
        self._others = cycle(cases)

    def _verdict(self, case: Point) -> tuple[int, ...]:
        values = Values(self._board.case.values, **case)
        return self._board.notices.outcome(lambda: Answer(warnings=tuple(self._check(values)))).notices

    def _holds(self, notice: int, case: Point) -> bool | None:
        return self._says(notice, self._verdict(case))

    def _says(self, notice: int, verdict: Sequence[int]) -> bool | None:
        """None where another refusal hides the notice."""
        return notice in verdict or (None if any(map(self._board.notices.is_refusal, verdict)) else False)

    def notices(self) -> list[int]:
        return sorted({notice for verdict in self._verdicts for notice in verdict})

    def decides(self, name: str, notice: int, span: Span) -> bool:
        """Whether a change of this variable alone can bring a notice, or take it away."""
        values = span.at(np.linspace(0, 1, _TRIED_VALUES)).tolist()
        for wanted in (True, False):
            alike = (case for case, own in zip(self._cases, self._verdicts, strict=True) if (notice in own) == wanted)
            for case in islice(alike, _TRIED_CASES):
                tried = {self._holds(notice, {**case, name: value}) for value in (case[name], *values)}
                if {True, False} <= tried:
                    return True
        return False

    def is_settled_by(self, entries: Sequence[str], notice: int) -> bool:
        """Whether every case keeps its verdict when all its other variables are those of another case."""
        for case, other, verdict in zip(self._cases, self._cases[1:], self._verdicts, strict=False):
            mixed = self._holds(notice, {**other, **{name: case[name] for name in entries}})
            if {mixed, self._says(notice, verdict)} == {True, False}:
                return False
        return True

    def probe(self, notice: int, entries: Sequence[str], values: Array, member: float | None) -> list[Sample]:
        samples = []
        for value in values.tolist():
            point = dict(zip(entries, [value] if member is None else [value, member], strict=True))
            tried = (self._holds(notice, {**other, **point}) for other in islice(self._others, _RETRIES))
            holds = next((each for each in tried if each is not None), False)
            samples.append(Sample(notices=(notice,) if holds else ()))
        return samples
