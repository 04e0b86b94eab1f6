"""Choosing the projective transformation. Any of them keeps the alignments; one reads best."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._nomogram.arrangement import quality
from nomo._nomogram.equation.relation import Cases
from nomo._nomogram.forms.design import Design, Track
from nomo.spec import Ranged

# What two upright scales are worth of the cost (the logarithm of an error), if none, one or both are straight.
_TIDINESS = (0.03, 0.08, 0.3)
# The transformations that keep two scales upright shorten one of them, and shift it.
_SHORTENING, _SHIFT = (grid.ravel() for grid in np.meshgrid(np.linspace(-1.6, 1.6, 11), np.linspace(-0.6, 0.6, 5)))
_UPRIGHT = np.array(
    [
        ((1, 0, 0), (shift * max(1, np.exp(k)), 1, -0.5), (np.expm1(k), 0, 1))
        for k, shift in zip(_SHORTENING, _SHIFT, strict=True)
    ]
)
_UNEVENNESS = 0.1 * abs(_SHIFT) + 0.03 * abs(_SHORTENING)
_CORNERS = np.array([(0.0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)])


def project(design: Design, cases: Cases, size: Array, wishes: Mapping[str, Ranged]) -> Design | None:
    """A design in homogeneous coordinates, brought on to the page."""
    probes = [quality.probes(part, quality.few(cases)) for part in design.parts]
    outlines = [part.outline(49) for part in design.parts]
    if not all(np.isfinite(points).all() for points in (*outlines, *(p for part in probes for p in part))):
        return None
    even = _evening(np.vstack(outlines))

    def cost(matrices: Array) -> Any:
        """A scale must not meet the line that goes to infinity."""
        depths = [matrices[:, 2] @ outline.T for outline in outlines]
        whole = np.all([depth.min(axis=1) * depth.max(axis=1) > 0 for depth in depths], axis=0)
        costs = np.full(len(matrices), np.inf)
        if whole.any():
            images = [[matrices[whole] @ points.T for points in part] for part in probes]
            three = [[(image[:, 0] + 1j * image[:, 1]) / image[:, 2] for image in part] for part in images]
            costs[whole] = quality.cost_of_three([part.name for part in design.parts], three, size, wishes)
        return costs

    best, lowest = quality.search(lambda members: cost(_matrices(members) @ even), quality.scattered(900, 4), 40, 30)
    upright = [(_UPRIGHT @ matrix, worth) for matrix, worth in _on_corners(design, even)]
    options = np.concatenate([_matrices(best[None]) @ even, *(matrices for matrices, _ in upright)])
    costs = np.concatenate([[lowest], *(cost(matrices) - worth + _UNEVENNESS for matrices, worth in upright)])
    if not np.isfinite(costs.min()):
        return None
    matrix = options[costs.argmin()]

    def onto_page(points: Array) -> Array:
        image = points @ matrix.T
        return np.asarray(image[..., :2] / image[..., 2:])

    return replace(design.moved(onto_page).filling(size), score=float(costs.min()))


def _evening(points: Array) -> Array:
    """The transformation that spreads homogeneous points evenly over the sphere (Tyler's iteration)."""
    matrix = np.diag(1 / (abs(points).max(axis=0) + 1e-300))
    for _ in range(25):
        image = points @ matrix.T
        image /= np.linalg.norm(image, axis=1, keepdims=True) + 1e-300
        values, vectors = np.linalg.eigh(image.T @ image / len(image))
        matrix = vectors / np.sqrt(np.maximum(3 * values, 1e-14)) @ vectors.T @ matrix
    return matrix


def _matrices(members: Array) -> Array:
    """Two numbers choose the line at infinity, one the rotation and one the shear; the box sets the rest."""
    around, tilt, turn, shear = (members * (np.pi, np.pi / 2, np.pi, 1.5)).T[:, :, None]
    normal = np.hstack([np.cos(around) * np.cos(tilt), np.sin(around) * np.cos(tilt), np.sin(tilt)])
    east = np.hstack([-np.sin(around), np.cos(around), 0 * around])
    north = np.cross(normal, east)
    x, y = east * np.cos(turn) + north * np.sin(turn), north * np.cos(turn) - east * np.sin(turn)
    return np.stack([x, y + shear * x, normal], axis=1)


def _on_corners(design: Design, even: Array) -> Iterator[tuple[Array, float]]:
    """The classic choices: the ends of two scales at the corners of the page, and what that is worth."""
    for first, second in combinations([part for part in design.parts if isinstance(part, Track)], 2):
        straight = sum(np.linalg.matrix_rank(scale.outline(9) @ even.T, rtol=1e-7) < 3 for scale in (first, second))
        for order in (1, -1):
            ends = np.vstack([first.outline(2), second.outline(2)[::order]]) @ even.T
            frames = [_frame(points) for points in (ends, _CORNERS)]
            if frames[0] is not None and frames[1] is not None:
                yield frames[1] @ np.linalg.inv(frames[0]) @ even, _TIDINESS[straight]


def _frame(four: Array) -> Array | None:
    """The matrix that takes the standard projective frame to four points, unless three are collinear."""
    four = four / np.linalg.norm(four, axis=1, keepdims=True)
    if not min(abs(np.linalg.det(np.array(three))) for three in combinations(four, 3)) > 1e-6:
        return None
    return np.asarray(four[:3].T * np.linalg.solve(four[:3].T, four[3]))
