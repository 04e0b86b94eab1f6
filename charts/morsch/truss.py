"""The shear reinforcement at one end of a span, by Schlüter's truss (1917, chapters 2, 3 and 6)."""

import math
from dataclasses import dataclass

from nomo.spec import CM, LENGTH, NomoError, Quantity, phrase

from . import equations as eq
from .statics import Span

# Schlüter's examples leave a remainder of up to this share of a panel without a bar of its own.
_NEGLECTED = 0.15
_CLOSEST = 5 * CM
_MOST_PANELS = 40


@dataclass(frozen=True)
class Details:
    """`counted` is the spacing of stirrups whose share is deducted before any bar is bent."""

    b0: float
    z: float
    bars: int
    d: float
    sigma_e: float
    stirrup: float
    pitch: float
    single: bool
    rising: bool
    widest: float
    counted: float | None = None

    @property
    def bar_force(self) -> float:
        return eq.bar_area(self.d) * self.sigma_e

    @property
    def bar_shear(self) -> float:
        """The Q that one bent-up bar carries in its panel."""
        return self.bar_force / eq.tie_force(1.0, self.pitch, self.z, self.single)

    def bars_for(self, moment: float) -> int:
        return max(0, math.ceil(moment / (self.bar_force * self.z) - 1e-9))

    def spacing_for(self, shear: float) -> float:
        """Whole centimetres, rounded down."""
        needed = self.stirrup * self.z / shear if shear > 0 else math.inf
        if needed < _CLOSEST:
            message = (
                "stirrups would stand {needed} apart, closer than {least}; give a larger d_s, more legs or more bars"
            )
            raise NomoError(phrase(message, needed=Quantity(needed, LENGTH, 3), least=Quantity(_CLOSEST, LENGTH)))
        given = self.counted or self.widest
        return given if needed >= given else math.floor(needed / CM + 1e-9) * CM


@dataclass(frozen=True)
class Panel:
    """Distances are from this end's support. `rest` is the shear that the bent bars leave to the stirrups."""

    start: float
    end: float
    lower_bend: float
    shear: float
    bars: int
    rest: float
    spacing: float


@dataclass(frozen=True)
class End:
    span: Span
    a: float
    panels: list[Panel]
    straight: int
    top_bars: int
    top_length: float

    @property
    def covered(self) -> float:
        return self.panels[-1].end if self.panels else 0.0

    @property
    def by_bars_alone(self) -> bool:
        """Whether bent-up bars take all the diagonal tension."""
        return bool(self.panels) and not any(panel.rest for panel in self.panels)


def design_end(span: Span, details: Details) -> End:
    """The left end; for the right, mirror the span."""
    a, pitch = span.reach(eq.CUT_OFF * details.b0 * details.z), details.pitch
    count = max(1, math.ceil(a / pitch - _NEGLECTED)) if a else 0
    if count > _MOST_PANELS:
        raise NomoError(f"the shear needs {count} panels at one end, and the limit is {_MOST_PANELS}; widen the web")
    limits = [(index * pitch, min((index + 1) * pitch, max(a, span.peak))) for index in range(count)]
    shears = [span.mean_shear(start, min(end, a)) for start, end in limits]
    bends = [start + (pitch if details.single else (pitch + details.z) / 2) for start, _ in limits]
    deducted = eq.stirrup_shear(details.stirrup, details.counted, details.z) if details.counted else 0.0
    bars = _share_bars(
        [shear - deducted for shear in shears], [_free(span, details, x) for x in bends], details.bar_shear
    )
    rests = [max(0.0, shear - bent * details.bar_shear) for shear, bent in zip(shears, bars, strict=True)]
    spacings = [details.spacing_for(rest if details.rising else max(rests)) for rest in rests]
    panels = [Panel(*stretch, *own) for stretch, *own in zip(limits, bends, shears, bars, rests, spacings, strict=True)]
    return End(span, a, panels, details.bars - sum(bars), *_top_bars(span, details, panels))


def _free(span: Span, details: Details, x: float) -> int:
    """How many bars may have left the bottom between the greatest moment and x."""
    return 0 if x > span.peak else details.bars - max(eq.LEAST_STRAIGHT, details.bars_for(span.moment(x)))


def _share_bars(shears: list[float], free: list[int], bar_shear: float) -> list[int]:
    """First a bar for every panel, from the support on; then more wherever most shear is left."""
    bars = [0] * len(shears)
    while True:
        wanting = [i for i, shear in enumerate(shears) if shear > bars[i] * bar_shear * (1 + 1e-9)]
        possible = [i for i in wanting if all(sum(bars[j:]) < free[j] for j in range(i + 1))]
        if not possible:
            return bars
        bars[min(possible, key=lambda i: (bars[i] > 0, bars[i] * bar_shear - shears[i]))] += 1


def _top_bars(span: Span, details: Details, panels: list[Panel]) -> tuple[int, float]:
    """The straight top bars that a hogging end needs beside the bent ones, and how far the moment hogs."""
    if not span.M_left:
        return 0, 0.0
    stations = [span.length * step / 400 for step in range(401)]
    moments = [span.moment(x, live=False) for x in stations]
    length = next((x for x, m in zip(stations, moments, strict=True) if m >= 0), stations[moments.index(max(moments))])
    arrivals = [(panel.lower_bend - details.z, panel.bars) for panel in panels]
    lacking = [
        details.bars_for(-span.moment(x, live=False)) - sum(bars for arrival, bars in arrivals if arrival > x + 1e-6)
        for x in (0.0, *(arrival for arrival, _ in arrivals if 0 < arrival < length))
    ]
    return max(0, *lacking), length
