"""Placing a tree's lines on the page: their spacing, lengths and directions are searched for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._nomogram.arrangement import quality
from nomo._nomogram.equation.relation import Extent, Relation
from nomo._nomogram.forms.design import Design, Track
from nomo._nomogram.forms.tree import Node, reaches
from nomo.spec import Ranged

_TURNING_APART_MM = 7.0


@dataclass(frozen=True)
class _Upright:
    """A vertical line at x, on which t stands at the height slope·t + zero."""

    x: Any
    slope: Any
    zero: Any

    def __call__(self, t: Any) -> Any:
        return self.x + 1j * (self.slope * t + self.zero)


def _diagonal(factor: _Upright, result: _Upright) -> Callable[[Any], Any]:
    """The scale of a Z's multiplier, on the line that joins the zeros of its uprights."""
    return lambda g: (result.slope * g * factor(0) - factor.slope * result(0)) / (result.slope * g - factor.slope)


class _Arranger:
    def __init__(self, tree: Node, relation: Relation, size: Array, wishes: Mapping[str, Ranged]) -> None:
        self._size, self._wishes, self._nodes = size, wishes, list(tree.walk())
        self._index = {id(node): index for index, node in enumerate(self._nodes)}
        self.diagonals = {self._index[id(n.children[1])] for n in self._nodes if n.children and not n.weights}
        numbers, reach = count(1), reaches(tree, relation)
        self._tracks = [self._track(node, relation, reach[id(node)], numbers) for node in self._nodes]
        self._probes = [[p[..., 0] for p in quality.probes(t, quality.few(relation.cases), 5)] for t in self._tracks]
        self._ranges = [(float(np.min(t)), float(np.max(t))) for t in (track.outline(201) for track in self._tracks)]
        self._free = [i for i, node in enumerate(self._nodes) if not node.weights and i not in self.diagonals]
        self.dimensions = 3 * len(self._free)

    @staticmethod
    def _track(node: Node, relation: Relation, reach: Array, numbers: Iterator[int]) -> Track:
        """A track whose points are, so far, just the numbers t."""
        own = node.own
        if own:
            return Track(node.name, relation.extents[node.name], lambda values: own(values)[..., None])
        return Track(f"#{next(numbers)}", Extent(*reach), lambda values: np.asarray(values)[..., None], node.value)

    def _lines(self, population: Array) -> list[Callable[[Any], Any]]:
        lines: dict[int, Any] = {}
        for index, node in enumerate(self._nodes):
            first, second = [self._index[id(child)] for child in node.children] or (0, 0)
            if index in self._free:
                # Clipping leaves a plateau, so that scales come out at exactly the full height.
                x, length, offset = (
                    np.clip(1.25 * population[:, 3 * self._free.index(index) + k, None], -1, 1) for k in range(3)
                )
                length, (low, high) = np.copysign(0.25 + 0.75 * abs(length), length), self._ranges[index]
                slope = length / (high - low)
                lines[index] = _Upright(x, slope, offset * (1 - abs(length)) / 2 - slope * (low + high) / 2)
                if node.children:
                    lines[second] = _diagonal(lines[first], lines[index])
            elif node.children:
                a, b = lines[first], lines[second]
                wa, wb = node.weights[0] / a.slope, node.weights[1] / b.slope
                whole = wa + wb
                lines[index] = _Upright(
                    (wa * a.x + wb * b.x) / whole, 1 / whole, (wa * a.zero + wb * b.zero - node.weights[2]) / whole
                )
        return [lines[index] for index in range(len(self._nodes))]

    def cost(self, population: Array) -> Any:
        lines = self._lines(population)
        parts = quality.boxed(
            [[line(t) for t in probes] for line, probes in zip(lines, self._probes, strict=True)], self._size
        )
        errors = [quality.slip_error([parts[i] for i in three]) ** 2 for three in self._threes()]
        cost = np.log(np.mean(errors, axis=0)) / 2 + self._crowding(parts)
        for track, part in zip(self._tracks, parts, strict=True):
            cost += (0.1 if track.value else 1) * quality.too_small(part)
            cost += 20 * quality.disobedience(part[0], self._wishes.get(track.name), self._size[0])
        for first, second, result in (three for three in self._threes() if three[1] in self.diagonals):
            factor, product = lines[first], lines[result]
            assert isinstance(factor, _Upright) and isinstance(product, _Upright)
            ends = product.slope * np.array(self._ranges[second]) - factor.slope
            cost[ends[:, 0] * ends[:, 1] <= 0] = np.inf
        # Other things being equal, scales stand at mid-height.
        cost += 0.3 * np.mean(
            [abs(part[0][:, [0, -1]].imag.mean(axis=1) / self._size[1] - 0.5) for part in parts], axis=0
        )
        return np.nan_to_num(cost, nan=np.inf)

    def _threes(self) -> list[tuple[int, ...]]:
        return [tuple(self._index[id(n)] for n in (*node.children, node)) for node in self._nodes if node.children]

    def _crowding(self, parts: list[list[Any]]) -> Any:
        uprights = [index for index in range(len(parts)) if index not in self.diagonals]
        x = np.stack([parts[index][0][:, 0].real for index in uprights], axis=1)
        wishes = [self._wishes.get(self._tracks[index].name) for index in uprights]
        needs = np.array([_room(wish) for wish in wishes])
        gaps = abs(x[:, :, None] - x[:, None, :]) / ((needs[:, None] + needs) / 2) + np.eye(len(uprights))
        cost = 2.5 * (np.maximum(0, 1 - gaps) ** 2).sum(axis=(1, 2))
        for index in self.diagonals:
            points = parts[index][0]
            inner = np.linspace(points[:, 0], points[:, -1], 9, axis=1)
            nearest = abs(inner.real[:, :, None] - x[:, None, :]).min(axis=2)
            crossed = (inner.real.min(axis=1)[:, None] + 1 < x) & (x < inner.real.max(axis=1)[:, None] - 1)
            cost += (np.maximum(0, 1 - nearest / quality.APART_MM) ** 2).mean(axis=1) * 2 + 0.6 * crossed.sum(axis=1)
            for other in (other for other in self.diagonals if other < index):
                cost += quality.crowding(inner, np.linspace(parts[other][0][:, 0], parts[other][0][:, -1], 9, axis=1))
        return cost

    def design(self, best: Array, cost: float, form: str) -> Design:
        def placed(track: Track, line: Callable[[Any], Any]) -> Track:
            def place(values: Any) -> Array:
                t = track.place(values)[..., 0]
                points = line(t.ravel())[0].reshape(t.shape)
                return np.stack([points.real, points.imag], axis=-1)

            return replace(track, place=place)

        tracks = [placed(track, line) for track, line in zip(self._tracks, self._lines(best[None]), strict=True)]
        alignments = [(tracks[a].name, tracks[b].name, tracks[c].name) for a, b, c in self._threes()]
        return Design(form, tracks, alignments, cost).filling(self._size)


def _room(wish: Ranged | None) -> float:
    """The width that a line claims: a turning line without a graduation has no numbers beside it."""
    return _TURNING_APART_MM if wish is None else quality.APART_MM * (1.9 if wish.second else 1.15)


def arrange(tree: Node, relation: Relation, size: Array, wishes: Mapping[str, Ranged]) -> Design:
    arranger = _Arranger(tree, relation, size, wishes)
    blocks = arranger.dimensions // 3 - 1
    effort = 3 if any(wish.position is not None for wish in wishes.values()) else 1
    first = quality.scattered(250 * blocks * effort, arranger.dimensions)
    best, cost = quality.search(arranger.cost, first, (24 + 8 * blocks) * effort, 22 * blocks * effort)
    form = "parallel" if tree.only_sums else "z" if len(relation.extents) == 3 else "compound"
    return arranger.design(best, cost, form)
