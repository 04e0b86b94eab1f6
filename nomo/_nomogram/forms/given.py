"""A determinant drawn as the user gave it: the row (f, g, h) stands at the point (f/h, g/h)."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from nomo._base.extent import Extent
from nomo._base.numeric import Array
from nomo._nomogram.equation.expression import Expr
from nomo._nomogram.equation.relation import Relation
from nomo._nomogram.forms.design import Design, Net, Part, Track

DeterminantRow = Sequence[Expr]

# A grid that runs to infinity is clipped to these quantiles of its points, but no farther out than this multiple
# of the box that the finite scales take.
_BULK = (0.12, 0.88)
_FARTHEST = 1.5
_MESH = 41


def as_given(rows: Sequence[DeterminantRow], relation: Relation, case: Mapping[str, float]) -> Design | None:
    """None unless each row has one or two variables of its own, and the scales are finite. `case` stays unclipped."""
    groups = [tuple(name for name in relation.extents if any(name in entry.names for entry in row)) for row in rows]
    if sorted(name for group in groups for name in group) != sorted(relation.extents):
        return None
    if not all(1 <= len(group) <= 2 for group in groups) or all(len(group) == 2 for group in groups):
        return None
    parts = [_part(row, group, relation.extents) for row, group in zip(rows, groups, strict=True)]
    whole = [_is_finite(row, part) for row, part in zip(rows, parts, strict=True)]
    if not all(finite or isinstance(part, Net) for finite, part in zip(whole, parts, strict=True)):
        return None
    example = {name: np.array([value]) for name, value in case.items()}
    shown = [part.outline(65) for finite, part in zip(whole, parts, strict=True) if finite]
    endless = [part.outline(_MESH**2) for finite, part in zip(whole, parts, strict=True) if not finite]
    clip = _clipper(np.vstack([*shown, *(part.points(example) for part in parts)]), endless)
    parts = [part if finite else part.moved(clip) for finite, part in zip(whole, parts, strict=True)]
    straight = sum(isinstance(part, Track) and _is_straight(part) for part in parts)
    form = {3: "straight", 2: "curved"}.get(straight, "determinant") if len(relation.extents) == 3 else "determinant"
    return Design(form, parts, [(parts[0].name, parts[1].name, parts[2].name)])


def _part(row: DeterminantRow, names: tuple[str, ...], extents: Mapping[str, Extent]) -> Part:
    def place(*values: Array) -> Array:
        known = dict(zip(names, values, strict=True))
        f, g, h, *_ = np.broadcast_arrays(*(entry(known) for entry in row), *values)
        with np.errstate(all="ignore"):
            return np.stack([f / h, g / h], axis=-1)

    if len(names) == 1:
        return Track(names[0], extents[names[0]], place)
    return Net(names, tuple(extents[name] for name in names), place)


def _is_finite(row: DeterminantRow, part: Part) -> bool:
    """Whether no divisor of the row passes through zero."""
    grids = np.meshgrid(*(extent.grid(_MESH) for extent in part.extents))
    known = dict(zip(part.names, grids, strict=True))
    divisors = [row[2], *(node.args[0] for entry in row[:2] for node in entry.walk() if node.op == "inv")]
    tables = [divisor(known) for divisor in divisors]
    keeps_its_sign = all(np.min(table) * np.max(table) > 0 for table in tables)
    return keeps_its_sign and bool(np.isfinite(part.place(*grids)).all())


def _is_straight(scale: Track) -> bool:
    points = scale.outline(9)
    longer, shorter = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return bool(shorter < 1e-9 * longer)


def _clipper(finite: Array, endless: Sequence[Array]) -> Callable[[Array], Array]:
    """To a window that has the finite points, and the bulk of each endless grid."""
    least, most = finite.min(axis=0), finite.max(axis=0)
    farthest = least - _FARTHEST * (most - least), most + _FARTHEST * (most - least)
    for points in endless:
        bulk = np.clip(np.quantile(points[np.isfinite(points).all(axis=1)], _BULK, axis=0), *farthest)
        least, most = np.minimum(least, bulk[0]), np.maximum(most, bulk[1])
    return lambda each: np.where(((each >= least) & (each <= most)).all(axis=-1, keepdims=True), each, np.nan)
