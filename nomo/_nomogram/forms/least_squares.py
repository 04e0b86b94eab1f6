"""Levenberg and Marquardt's method, for small problems."""

from collections.abc import Callable

import numpy as np

from nomo._base.numeric import Array


def minimise(
    residuals: Callable[[Array], Array],
    jacobian: Callable[[Array], Array],
    start: Array,
    steps: int,
    enough: float = 0.0,
) -> Array:
    """Lower the sum of squares until it is `enough`, stalls, or the steps run out. NaN forbids a point."""
    point, errors, damping, slow = start, residuals(start), 1e-2, 0
    for _ in range(steps):
        cost = errors @ errors
        if not cost > enough or slow > 3:
            break
        slopes = jacobian(point)
        normal, gradient = slopes.T @ slopes, slopes.T @ errors
        ridge = np.diag(np.diag(normal) + 1e-3 * np.diag(normal).mean())
        for _ in range(12):
            trial = point - np.linalg.solve(normal + damping * ridge, gradient)
            tried = residuals(trial)
            if tried @ tried < cost:
                break
            damping *= 4
        else:
            break
        slow = slow + 1 if tried @ tried > 0.998 * cost else 0
        point, errors, damping = trial, tried, max(damping / 4, 1e-8)
    return point
