"""Writing an equation as a determinant with a row for each scale, which makes its three points collinear.

Multiplied out, the equation is a 3-way tensor over a few functions of each scale's variables. If no
scale needs more than three independent functions, rows are sought whose determinant is that tensor.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._nomogram.equation.expression import Expr
from nomo._nomogram.equation.relation import Relation, spread
from nomo._nomogram.equation.separate import separated
from nomo._nomogram.forms.design import Design, Net, Part, Track
from nomo._nomogram.forms.least_squares import minimise

_RANK = 1e-9
_STARTS = 10
_PERMUTATIONS = np.cross(np.eye(3)[:, None], np.eye(3)[None, :])


def determinants(relation: Relation) -> Iterator[Design]:
    """Designs whose points are still homogeneous coordinates."""
    for groups in _partitions(relation):
        terms = separated(relation.equation.residual, [frozenset(group) for group in groups])
        if not terms:
            continue
        functions = [_functions([factors[i] for _, factors in terms], group) for i, group in enumerate(groups)]
        samples = [spread({name: relation.extents[name] for name in group}, 80) for group in groups]
        tables = [function(*sample.values()) for function, sample in zip(functions, samples, strict=True)]
        reduced = _reduce(np.array([coefficient for coefficient, _ in terms]), tables)
        rows = reduced and _rows(reduced[0])
        if reduced and rows:
            maps = [basis @ row for basis, row in zip(reduced[1], rows, strict=True)]
            parts = [_part(*each, relation) for each in zip(groups, functions, maps, strict=True)]
            straight = reduced[0].shape.count(2)
            form = (
                "determinant"
                if len(relation.extents) > 3
                else {3: "straight", 2: "curved"}.get(straight, "determinant")
            )
            yield Design(form, parts, [(parts[0].name, parts[1].name, parts[2].name)])


def _partitions(relation: Relation) -> list[list[tuple[str, ...]]]:
    """The ways to put the variables on three scales and grids; first those where the subject has a scale."""
    names, found = list(relation.extents), []
    for pairs in combinations(combinations(names, 2), len(names) - 3) if 3 <= len(names) <= 5 else ():
        alone = [(name,) for name in names if not any(name in pair for pair in pairs)]
        if len(alone) + len(pairs) == 3 and len(alone) + 2 * len(pairs) == len(names):
            found.append([*alone, *pairs])
    return sorted(found, key=lambda groups: (relation.subject,) not in groups)


def _functions(factors: Sequence[Expr], group: tuple[str, ...]) -> Callable[..., Array]:
    def table(*values: Any) -> Array:
        known = dict(zip(group, values, strict=True))
        distinct = {factor: factor(known) for factor in set(factors)}
        return np.stack(np.broadcast_arrays(*values, *(distinct[factor] for factor in factors))[len(values) :], axis=-1)

    return table


def _part(group: tuple[str, ...], functions: Callable[..., Array], to_row: Array, relation: Relation) -> Part:
    extents = tuple(relation.extents[name] for name in group)
    if len(group) == 1:
        return Track(group[0], extents[0], lambda values: functions(values) @ to_row)
    return Net(group, extents, lambda first, second: functions(first, second) @ to_row)


def _reduce(coefficients: Array, tables: list[Array]) -> tuple[Array, list[Array]] | None:
    """The smallest tensor, and for each scale the matrix from its terms' factors to the tensor's functions."""
    if not all(np.isfinite(table).all() for table in (coefficients, *tables)):
        return None
    bases, loads = [], []
    for table in tables:
        sizes = abs(table).max(axis=0) + 1e-300
        _, values, vectors = np.linalg.svd(table / sizes, full_matrices=False)
        kept = values > _RANK * values[0]
        bases.append(vectors[kept].T / values[kept] / sizes[:, None])
        loads.append(vectors[kept] * values[kept, None] * sizes)
    tensor = np.einsum("t,it,jt,kt->ijk", coefficients, *loads)
    if not (np.isfinite(tensor).all() and tensor.any()):
        return None
    for axis in range(3):
        flat = np.moveaxis(tensor, axis, 0).reshape(tensor.shape[axis], -1) / abs(tensor).max()
        vectors, values, _ = np.linalg.svd(flat / np.linalg.norm(flat), full_matrices=False)
        kept = values > _RANK * values[0]
        # Dividing by the singular values balances the tensor, without which the search crawls.
        tensor = np.moveaxis(np.tensordot(vectors[:, kept].T / values[kept, None], tensor, (1, axis)), 0, axis)
        bases[axis] = bases[axis] @ (vectors[:, kept] * values[kept])
    for axis, table in enumerate(tables):
        # Singular vectors turn with the processor's rounding. Turned to face the samples, they do not.
        turn, upper = np.linalg.qr(
            (table @ bases[axis]).T @ np.vander(np.linspace(0, 1, len(table)), tensor.shape[axis])
        )
        turn = turn * np.where(np.diag(upper) < 0, -1, 1)
        tensor, bases[axis] = np.moveaxis(np.tensordot(turn.T, tensor, (1, axis)), 0, axis), bases[axis] @ turn
    return (tensor / abs(tensor).max(), bases) if set(tensor.shape) <= {2, 3} else None


def _rows(tensor: Array) -> list[Array] | None:
    cuts = 3 * np.cumsum(tensor.shape)[:-1]

    def unpack(flat: Array) -> list[Array]:
        return [piece.reshape(-1, 3) for piece in np.split(flat, cuts)]

    def misfit(flat: Array) -> Array:
        return np.asarray((np.einsum("abc,ia,jb,kc->ijk", _PERMUTATIONS, *unpack(flat)) - tensor).ravel())

    def slopes(flat: Array) -> Array:
        (a, b, c), (one, two, three) = unpack(flat), map(np.eye, tensor.shape)
        blocks = [
            np.einsum("in,abc,jb,kc->ijkna", one, _PERMUTATIONS, b, c),
            np.einsum("jn,abc,ia,kc->ijknb", two, _PERMUTATIONS, a, c),
            np.einsum("kn,abc,ia,jb->ijknc", three, _PERMUTATIONS, a, b),
        ]
        return np.hstack([block.reshape(tensor.size, -1) for block in blocks])

    for start in np.random.RandomState(1884).normal(size=(_STARTS, 3 * sum(tensor.shape))):
        flat = minimise(misfit, slopes, start, steps=60, enough=1e-26)
        if abs(misfit(flat)).max() < 1e-10:
            return unpack(flat)
    return None
