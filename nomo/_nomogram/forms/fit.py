"""Fitting three curved scales to an equation that has no exact form.

Each scale is a pair of Chebyshev series. With D the determinant of a case's three points and g its
derivative along one scale, D/g is the error of reading that scale, and 1/g what a slip of the hand
costs there. Both are minimised. So a scale that shrinks, stalls, turns back or closes in on another
costs without limit, and a collapse is never a fit.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from nomo._base.numeric import Array, cross, norm
from nomo._nomogram.equation.relation import Extent, Relation
from nomo._nomogram.forms.design import Design, Track
from nomo._nomogram.forms.least_squares import minimise
from nomo._nomogram.forms.tree import Node

_DEGREE = 13
_ROUNDS = 10
_CASES = 320
_SLIP = 1.2e-4


def _basis(extent: Extent, values: Any, degree: int) -> Array:
    return np.asarray(chebyshev.chebvander(2 * extent.share(values) - 1, degree))


def _additive(relation: Relation, degree: int) -> tuple[list[Array], float]:
    """Series with f1 + f2 + f3 nearest to 0, and the worst misfit as a share of the smallest span."""
    tables = [_basis(extent, relation.cases[name], degree)[:, 1:] for name, extent in relation.extents.items()]
    whole = [np.linalg.svd(table - table.mean(axis=0), full_matrices=False) for table in tables]
    frames = [(u[:, s > 1e-7 * s[0]], s[s > 1e-7 * s[0]], v[s > 1e-7 * s[0]]) for u, s, v in whole]
    null = np.linalg.svd(np.hstack([u for u, _, _ in frames]), full_matrices=False)[2][-1]
    pieces = np.split(null, np.cumsum([len(s) for _, s, _ in frames])[:-1])
    series = [v.T @ (piece / s) for piece, (_, s, v) in zip(pieces, frames, strict=True)]
    values = [table @ own for table, own in zip(tables, series, strict=True)]
    misfit = np.ptp(np.sum(values, axis=0)) / (min(np.ptp(own) for own in values) + 1e-300)
    return [np.append(-value.mean(), own) for value, own in zip(values, series, strict=True)], float(misfit)


def hidden_sum(relation: Relation) -> Node | None:
    """Three parallel scales for an equation that is a sum in a disguise which algebra did not see through."""
    for degree in (8, 14, 20, 28):
        series, misfit = _additive(relation, degree)
        if misfit < 3e-7:
            break
    else:
        return None

    def own(extent: Extent, coefficients: Array) -> Callable[[Any], Any]:
        return lambda values: chebyshev.chebval(2 * extent.share(values) - 1, coefficients)

    nodes = [
        Node(name, own(extent, each)) for (name, extent), each in zip(relation.extents.items(), series, strict=True)
    ]
    *leaves, root = sorted(nodes, key=lambda node: node.name == relation.subject)
    return Node(root.name, root.own, tuple(leaves), (-1.0, -1.0, 0.0))


class _Fit:
    """The outer scales' ends are pinned to the corners of the unit square, which fixes the projection."""

    def __init__(self, relation: Relation, middle: str) -> None:
        self.relation = relation
        self.names = sorted(relation.extents, key=lambda name: name == middle)
        slope = chebyshev.chebder(np.eye(_DEGREE + 1))
        # The pool is shuffled; the cases at the ends of the scales are the hardest, and must be among those used.
        shares = np.array([relation.extents[name].share(relation.cases[name]) for name in self.names])
        chosen = np.union1d(
            np.arange(min(_CASES, shares.shape[1])), np.argsort(-abs(shares - 0.5).sum(axis=0), kind="stable")[:24]
        )
        chosen = np.union1d(chosen, np.argsort(shares, axis=1, kind="stable")[:, [0, 1, 2, -3, -2, -1]])
        self._tables = np.array([chebyshev.chebvander(2 * share[chosen] - 1, _DEGREE) for share in shares])
        self._slopes = self._tables[:, :, :-1] @ slope
        # Where the subject turns back, the straightedge must touch that variable's scale: it can be set but not read.
        self._readable = np.array([relation.is_monotone(name) for name in self.names])[:, None]
        self._care = (
            np.array([1.0 if name == relation.subject else 0.4 for name in self.names])[:, None] * self._readable
        )
        self.weights = np.ones(len(chosen))
        self._signs: Any = 1.0
        self._linear, self._target = self._ties()

    @staticmethod
    def _ties() -> tuple[Array, Array]:
        """Linear terms: the pinned ends, and a weak pull towards smooth, straight scales."""
        ends = chebyshev.chebvander(np.array([-1.0, 1.0]), _DEGREE)
        pins = np.kron(np.eye(6)[:4], ends) * 3
        smooth = np.kron(np.eye(6), np.diag(np.arange(_DEGREE + 1.0) ** 3)[2:]) * 2e-4
        corners = np.array([0, 0, 0, 1, 1, 1, 0, 1]) * 3.0
        return np.vstack([pins, smooth]), np.append(corners, np.zeros(len(smooth)))

    def _local(self, flat: Array) -> Array:
        """Each case's points and tangents: axes (point or tangent, scale, case, x or y)."""
        series = flat.reshape(3, 2, -1).transpose(0, 2, 1)
        return np.stack([self._tables @ series, self._slopes @ series])

    def _terms(self, local: Array) -> Array:
        points, tangents = local
        sides = np.roll(points, -1, axis=0) - np.roll(points, 1, axis=0)
        leverage = np.where(self._readable, cross(tangents, sides) * self._signs, 0.5 * norm(tangents))
        leverage = np.where(leverage > 0, leverage, np.nan)
        determinant = cross(points[1] - points[0], points[2] - points[0])
        reading = determinant * np.sqrt(((self._care * norm(tangents) / leverage) ** 2).sum(axis=0))
        slip = _SLIP * np.sqrt((1 / leverage**2).sum(axis=0))
        astray = 0.02 * np.sqrt(1e-12 + (np.maximum(abs(points - 0.5) - 0.75, 0) ** 2).sum(axis=(0, 2)))
        return np.stack([self.weights * reading, slip + astray])

    def residuals(self, flat: Array) -> Array:
        return np.concatenate([self._terms(self._local(flat)).ravel(), self._linear @ flat - self._target])

    def jacobian(self, flat: Array) -> Array:
        local = self._local(flat)
        base, blocks = self._terms(local), []
        for scale in range(3):
            for axis in range(2):
                block = 0.0
                for order, table in enumerate((self._tables, self._slopes)):
                    nudged = local.copy()
                    nudged[order, scale, :, axis] += 1e-7
                    block = block + np.nan_to_num((self._terms(nudged) - base) / 1e-7)[:, :, None] * table[scale]
                blocks.append(np.reshape(block, (base.size, -1)))
        return np.vstack([np.hstack(blocks), self._linear])

    def start(self, bulge: float) -> Array | None:
        """The best chart of parallel scales that is monotone, with its middle scale bent a little."""
        for degree in (5, 3, 2, 1) if self._readable.all() else (1,):
            found = dict(zip(self.relation.extents, _additive(self.relation, degree)[0], strict=True))
            first, second, third = (np.pad(found[name], (0, _DEGREE - degree)) for name in self.names)
            (a0, a1), (b0, b1) = (chebyshev.chebval(np.array([-1.0, 1.0]), own) for own in (first, second))
            (a0, a1), (b0, b1) = sorted((a0, a1)), sorted((b0, b1))
            one, spans = np.eye(_DEGREE + 1)[0], (a1 - a0) + (b1 - b0)
            middle_x = one * (b1 - b0) / spans + bulge * np.eye(_DEGREE + 1)[2] * min(a1 - a0, b1 - b0) / spans
            heights = (
                (first - a0 * one) / (a1 - a0),
                (second - b0 * one) / (b1 - b0),
                (-third - (a0 + b0) * one) / spans,
            )
            flat = np.concatenate([0 * one, heights[0], one, heights[1], middle_x, heights[2]])
            self._target[:8] = (self._linear[:8] @ flat).round()
            points, tangents = self._local(flat)
            leverage = cross(tangents, np.roll(points, -1, axis=0) - np.roll(points, 1, axis=0))
            self._signs = np.sign(np.median(leverage, axis=1))[:, None]
            if np.isfinite(self.residuals(flat)).all():
                return flat
        return None

    def errors(self, flat: Array) -> Array:
        return np.asarray(abs(self._terms(self._local(flat))[0] / self.weights))

    def design(self, flat: Array) -> Design:
        def track(name: str, series: Array) -> Track:
            extent, rows = self.relation.extents[name], np.vstack([series, np.eye(_DEGREE + 1)[0]]).T
            return Track(
                name, extent, lambda values: (_basis(extent, values, _DEGREE) @ rows).reshape(*np.shape(values), 3)
            )

        tracks = [track(name, series) for name, series in zip(self.names, flat.reshape(3, 2, -1), strict=True)]
        return Design("fitted", tracks, [(self.names[0], self.names[1], self.names[2])])


def fits(relation: Relation, good: float) -> Iterator[Design]:
    """Fitted designs in homogeneous coordinates, the best first. `good` is an error, as a share of the height."""
    # Beyond what the cases reach, nothing would keep the subject's scale in shape.
    extent = relation.extents[relation.subject]
    reached = extent.share(relation.cases[relation.subject])
    low, high = extent.at(np.clip([reached.min() - 0.004, reached.max() + 0.004], 0, 1))
    relation = replace(relation, extents={**relation.extents, relation.subject: Extent(float(low), float(high))})
    tried = []
    for middle in sorted(relation.extents, key=lambda name: name != relation.subject):
        for bulge in (0.06, -0.06) if middle == relation.subject else (0.06,):
            fit = _Fit(relation, middle)
            start = fit.start(bulge)
            if start is None:
                continue
            flat = minimise(fit.residuals, fit.jacobian, start, 40)
            if fit.errors(flat).max() < good:
                yield fit.design(flat)
            else:
                tried.append((float(fit.errors(flat).max()), fit, flat))
    for _, fit, flat in sorted(tried, key=lambda attempt: attempt[0])[:2]:
        # Lawson's reweighting turns least squares into the least worst error. As the weights also grow,
        # the fit gives up ease of reading for truth, and no more of it than it must.
        for round_ in range(1, _ROUNDS + 1):
            errors = fit.errors(flat)
            if errors.max() < good or errors.max() > good * 400 * 0.62**round_:
                break
            weights = fit.weights * np.sqrt(0.3 + errors / errors.mean())
            fit.weights = weights / np.sqrt((weights**2).mean()) * 1.5**round_
            flat = minimise(fit.residuals, fit.jacobian, flat, 22)
        yield fit.design(flat)


def reading_errors(design: Design, relation: Relation) -> dict[str, float]:
    """For each scale of three, the farthest along it that a straightedge misses the true value."""
    points = [part.points(relation.cases) for part in design.parts]
    errors = {}
    for index, scale in enumerate(design.scales()):
        share = scale.extent.share(relation.cases[scale.name])
        tangent = scale.place(scale.extent.at(share + 1e-5)) - points[index]
        chord = points[index - 1] - points[index - 2]
        miss = cross(points[index] - points[index - 1], chord) * norm(tangent) / cross(tangent, chord)
        errors[scale.name] = float(abs(miss).max())
    return errors
