"""What working cases on a sheet has shown, whether by a procedure or by a route."""

from dataclasses import dataclass, field

import numpy as np

from nomo._base.numeric import Array
from nomo.spec._hand import SIGMA_MM, hand_percent

#: The slip whose cost `verify` reports beside the hand's error.
SLIP_MM = 0.2


@dataclass(eq=False)
class Outcome:
    #: For each reading with a steady hand, its distance from the true value along the scale.
    errors_mm: list[float] = field(default_factory=list)
    #: Steps that could not be carried out; and ones that could, but would mislead a reader.
    failures: list[str] = field(default_factory=list)
    flaws: list[str] = field(default_factory=list)
    #: For each result, as shares of it: the standard deviation, the largest part of that, and the drawing's error.
    scatter: list[float] = field(default_factory=list)
    largest_part: list[float] = field(default_factory=list)
    bias: list[float] = field(default_factory=list)
    #: For each scale through zero, the value of which per cents were taken where the result was smaller.
    floors: dict[str, float] = field(default_factory=dict)

    def add_results(self, name: str, true: Array, bias: Array, changes: Array, floor: float) -> None:
        """`changes` has a row for each error of the hand, with what that error does to each case's result."""
        base = np.maximum(abs(true), floor or 1e-300)
        self.scatter += (np.sqrt((changes**2).sum(axis=0)) / base).tolist()
        self.largest_part += (abs(changes).max(axis=0, initial=0.0) / base).tolist()
        self.bias += (bias / base).tolist()
        if floor:
            self.floors[name] = floor

    @property
    def max_error_mm(self) -> float:
        return float(np.max(self.errors_mm, initial=0.0))

    @property
    def hand_percent(self) -> float:
        return hand_percent(np.array(self.scatter), np.array(self.bias))

    def slip_percent(self, quantile: float) -> float:
        """What the worst placed slip costs, in that quantile of the cases."""
        parts = sorted(self.largest_part or [0.0])
        return 100 * SLIP_MM / SIGMA_MM * parts[round(quantile * (len(parts) - 1))]
