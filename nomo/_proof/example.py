"""The worked example's lines must land on the values that the sheet states."""

from collections.abc import Iterator, Sequence

import numpy as np

from nomo._base.numeric import Array, cross, norm
from nomo._drawing.primitives import Group, Item, Path
from nomo._proof.subject import Subject
from nomo._proof.trial import panels_of
from nomo.spec import Curve, Plot
from nomo.spec._ink import Ink
from nomo.spec._route import Route

# Beyond the drawing's own error. It is half the width of the example's line.
_LANDING_MM = 0.15


def astray(subject: Subject, items: Sequence[Item], ink: Ink) -> list[str]:
    groups, missed = dict(panels_of(items)), list[str]()
    reach = _LANDING_MM + subject.sheet.tolerance_mm
    for name, panel in subject.panels():
        segments = _segments(groups[name]) if name in groups else np.empty((0, 2, 2))
        if not len(segments):
            continue
        if isinstance(panel, Plot):
            missed += _missed_on_axes(subject, panel, ink.panel(name), segments, reach)
        elif isinstance(subject.sheet.procedure, Route):
            missed += _missed_on_scales(subject, ink.panel(name), segments, reach)
    return [f"the example's lines do not land on its stated {name}" for name in missed]


def _segments(panel: Group) -> Array:
    traces = [item for item in panel.items if isinstance(item, Path) and item.tags.get("class") == "trace"]
    pieces = [np.stack([stroke[:-1], stroke[1:]], axis=1) for trace in traces for stroke in trace.strokes]
    return np.concatenate(pieces) if pieces else np.empty((0, 2, 2))


def _missed_on_axes(subject: Subject, plot: Plot, ink: Ink, segments: Array, reach: float) -> Iterator[str]:
    """Some corner or end of the lines must stand over the value of each axis."""
    stated = subject.given | subject.found

    def places(scale_name: str, names: Sequence[str]) -> Array:
        # A value of zero needs no line.
        values = np.array([stated[name] for name in names if stated.get(name)], dtype=float)
        scale = ink.scale(scale_name)
        return scale.at(values[scale.holds(values)])[0]

    x, y = plot.x.variable.name, plot.y.variable.name
    for axis, name in enumerate((x, y)):
        if any(abs(segments[..., axis] - place[axis]).min() > reach for place in places(name, [name])):
            yield name
    # Where several results share the upright axis, a line that runs across to it must stand at one of them.
    curves = list(dict.fromkeys(m.name for m in plot.marks if isinstance(m, Curve) and m.name in subject.found))
    results = places(y, curves)
    if y not in stated and len(results):
        level = abs(segments[:, 0, 1] - segments[:, 1, 1]) < reach
        at_the_axis = abs(segments[..., 0] - results[0, 0]).min(axis=1) < reach
        heights = segments[level & at_the_axis, 0, 1]
        if (abs(heights[:, None] - results[:, 1]).min(axis=1) > reach).any():
            yield " or ".join(curves)


def _missed_on_scales(subject: Subject, ink: Ink, segments: Array, reach: float) -> Iterator[str]:
    """A line breaks for labels, so each piece counts as the whole straight line."""
    stated = subject.given | subject.found
    headings = segments[:, 1] - segments[:, 0]
    for name in dict.fromkeys(branch.name for branch in ink.branches if branch.name in stated):
        scale, value = ink.scale(name), np.asarray(stated[name], dtype=float)
        if scale.legible(value):
            distances = abs(cross(scale.at(value)[0] - segments[:, 0], headings)) / norm(headings)
            if distances.min() > reach:
                yield name
