"""Levenberg and Marquardt's method, for small problems.

Each step is Gauss and Newton's, shortened by a damping. The damping rises until the step lowers the sum of squares, and
falls again after it.
"""

from collections.abc import Callable

import numpy as np

from nomo._base.numeric import Array

# The damping adapts within a few steps, so its start and its rate matter little.
_FIRST_DAMPING = 1e-2
_DAMPING_RATE = 4
# Some damping always stays, because unknowns that can make up for one another leave the undamped equations singular.
_LEAST_DAMPING = 1e-8
# Each unknown is damped by its own curvature and this share of the mean, which holds one that has no effect.
_MEAN_CURVATURE_SHARE = 1e-3
# So many rises make the damping 17 million times as great. If even that short a step gains nothing, none will.
_MOST_TRIALS = 12
# The search has stalled when so many steps in a row each leave more than this share of the sum of squares.
_SLOW_STEPS_OF_A_STALL = 4
_SLOW_SHARE = 0.998


def minimise(
    residuals: Callable[[Array], Array],
    jacobian: Callable[[Array], Array],
    start: Array,
    steps: int,
    enough: float = 0.0,
) -> Array:
    """Lower the sum of squares until it is `enough`, stalls, or the steps run out. NaN forbids a point."""
    point = start
    errors = residuals(start)
    damping = _FIRST_DAMPING
    slow_steps = 0
    for _ in range(steps):
        cost = errors @ errors
        if np.isnan(cost) or cost <= enough or slow_steps >= _SLOW_STEPS_OF_A_STALL:
            break
        better = _downhill(residuals, point, errors, jacobian(point), damping)
        if better is None:
            break
        point, errors, damping = better
        damping = max(damping / _DAMPING_RATE, _LEAST_DAMPING)
        slow_steps = slow_steps + 1 if errors @ errors > _SLOW_SHARE * cost else 0
    return point


def _downhill(
    residuals: Callable[[Array], Array],
    point: Array,
    errors: Array,
    slopes: Array,
    damping: float,
) -> tuple[Array, Array, float] | None:
    """A better point, its residuals, and the damping that led there."""
    cost = errors @ errors
    normal = slopes.T @ slopes
    gradient = slopes.T @ errors
    curvatures = np.diag(normal)
    ridge = np.diag(curvatures + _MEAN_CURVATURE_SHARE * curvatures.mean())
    for _ in range(_MOST_TRIALS):
        trial = point - np.linalg.solve(normal + damping * ridge, gradient)
        trial_errors = residuals(trial)
        if trial_errors @ trial_errors < cost:
            return trial, trial_errors, damping
        damping *= _DAMPING_RATE
    return None
