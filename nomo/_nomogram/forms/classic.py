"""Two forms that need no search: the proportion chart and the concurrent chart."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._nomogram.equation import algebra
from nomo._nomogram.equation.expression import Expr, const, product
from nomo._nomogram.equation.relation import Extent, Relation
from nomo._nomogram.forms.design import Design, Track
from nomo._nomogram.forms.tree import Node


def _on_ray(name: str, extent: Extent, distance: Callable[[Any], Any], start: Any, heading: Any) -> Track:
    return Track(name, extent, lambda values: start + np.asarray(distance(values))[..., None] * np.array(heading))


def concurrent(tree: Node, relation: Relation, size: Array) -> Design | None:
    """f1 + f2 = f3 on three rays from one point, at the distances 1/f."""
    if not tree.weights or any(child.children for child in tree.children):
        return None
    (first, second), (a, b, constant) = tree.children, tree.weights
    tracks = []
    for node, weight, shift, heading in (
        (first, a, 0.0, (0, 1)),
        (second, b, 0.0, (1, 0)),
        (tree, 1.0, constant, (1, 1)),
    ):
        extent = relation.extents[node.name]
        distance = _reciprocal(node, weight, shift)
        table = distance(extent.grid(101))
        if not (np.isfinite(table).all() and table.min() * table.max() > 0):
            return None
        tracks.append(_on_ray(node.name, extent, distance, 0.0, heading))
    return Design("concurrent", tracks, [(first.name, second.name, tree.name)]).filling(size)


def _reciprocal(node: Node, weight: float, shift: float) -> Callable[[Any], Any]:
    own = node.own
    assert own
    return lambda values: 1 / (weight * own(values) - shift)


def written_as_proportion(relation: Relation) -> bool:
    """Whether each side is one variable over another."""
    sides = [algebra.factors(side)[1] for side in (relation.equation.left, relation.equation.right)]
    return all(len(parts) == 2 and parts[0][1] * parts[1][1] < 0 for parts in sides)


def proportion(relation: Relation, size: Array) -> Design | None:
    """f1/f2 = f3/f4 on the four sides of a rectangle, with its diagonal as the turning line."""
    functions = _four_factors(relation)
    if functions is None:
        return None
    names = [next(iter(function.names)) for function in functions]
    reaches = [
        float(f.of(name)(relation.extents[name].grid(101)).max()) for f, name in zip(functions, names, strict=True)
    ]
    if not np.isfinite(reaches).all():
        return None
    # The moduli must obey m1/m2 = m3/m4; two scales share whatever shortening that asks for.
    excess = np.sqrt(reaches[0] * reaches[3] / (reaches[1] * reaches[2]))
    lengths = 0.94 * np.minimum(1, np.array([excess, 1 / excess, 1 / excess, excess]))
    rays = (((0, 0), (0, 1)), ((1, 1), (0, -1)), ((0, 0), (1, 0)), ((1, 1), (-1, 0)))
    scaled = [product(const(length / reach), f) for f, length, reach in zip(functions, lengths, reaches, strict=True)]
    tracks = [
        _on_ray(name, relation.extents[name], f.of(name), np.array(start), heading)
        for name, f, (start, heading) in zip(names, scaled, rays, strict=True)
    ]
    turning = replace(
        _on_ray("#1", Extent(0, 1), lambda share: share, 0.0, (1, 1)),
        value=lambda cases: (scaled[0](cases) + 1e-300) / (scaled[0](cases) + scaled[1](cases) + 1e-300),
    )
    alignments = [(names[0], names[1], "#1"), (names[2], names[3], "#1")]
    return Design("proportion", [*tracks, turning], alignments).filling(size)


def _four_factors(relation: Relation) -> list[Expr] | None:
    """Positive f1 to f4, from an equation that is a product of four variables' functions."""
    parts = algebra.terms(relation.equation.residual)
    if len(parts) != 2 or len(relation.steps) > 1:
        return None
    factors = algebra.factors(parts[0][1])[1] + algebra.factors(parts[1][1], -1)[1]
    groups = [[part for part in factors if part[0].names == {name}] for name in relation.equation.names]
    if len(groups) != 4 or not all(groups) or sum(map(len, groups)) != len(factors):
        return None
    # The product of the groups is constant. Those with the highest powers stand above the line.
    ranked = sorted(groups, key=lambda group: -np.sign(sum(exponent for _, exponent in group)))
    signs = [1 if group in ranked[:2] else -1 for group in groups]
    above, below = ([group for group, own in zip(groups, signs, strict=True) if own == sign] for sign in (1, -1))
    ordered = ((above[0], 1), (below[0], -1), (below[1], -1), (above[1], 1))
    functions = [Expr("abs", (algebra.multiplied((base, sign * p) for base, p in group),)) for group, sign in ordered]
    return [product(const(abs(parts[0][0] / parts[1][0])), functions[0]), *functions[1:]]
