"""Finding where an equation is undefined within its ranges, and which part of it is to blame."""

from collections.abc import Mapping

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.numeric import Array
from nomo._base.roots import bisect
from nomo._nomogram.equation.expression import Expr, call
from nomo._nomogram.equation.parser import Equation


def check_defined(equation: Equation, cases: Mapping[str, Array]) -> None:
    """Every part whose variables the cases give must be finite at all of them, with no pole in between."""
    for node in (node for side in (equation.left, equation.right) for node in side.walk()):
        if not node.names <= cases.keys() or node.op == "name":
            continue
        undefined = np.flatnonzero(~np.isfinite(node(cases)))
        point = {name: cases[name][undefined[0]] for name in node.names} if len(undefined) else _pole(node, cases)
        if point is not None:
            where = ", ".join(f"{name} = {float(f'{point[name]:.5g}') + 0.0:g}" for name in sorted(point))
            mend = f" for {where}; narrow the range" if where else ""
            raise NomoError(f"equation: {equation.where(node)} is undefined{mend}")


def _pole(node: Expr, cases: Mapping[str, Array]) -> dict[str, float] | None:
    if not node.names:
        return None
    if node.op in ("inv", "ln", "log10", "log2") or (node.op == "power" and _always_negative(node.args[1], cases)):
        return _zero(node.args[0], cases)
    if node.op in ("tan", "cot"):
        return _zero(call("cos" if node.op == "tan" else "sin", node.args[0]), cases)
    return None


def _always_negative(node: Expr, cases: Mapping[str, Array]) -> bool:
    return bool(np.all(node(cases) < 0))


def _zero(node: Expr, cases: Mapping[str, Array]) -> dict[str, float] | None:
    """A point where a part is zero, though no case need fall on it."""
    if not node.names:
        return None
    if node.op in ("product", "abs", "neg", "sqrt", "power"):
        parts = node.args[:1] if node.op == "power" else node.args
        return next((point for part in parts if (point := _zero(part, cases)) is not None), None)
    values = node(cases)
    low, high = values.argmin(), values.argmax()
    if (values[low] * values[high] > 0 and abs(values).min() > 1e-14 * abs(values).max()) or node.op in ("exp", "inv"):
        return None

    def between(share: float) -> dict[str, float]:
        return {name: cases[name][low] + share * (cases[name][high] - cases[name][low]) for name in node.names}

    if values[low] * values[high] > 0:
        return between(float(values[low] < 0)) if node.op in ("sin", "cos") else None
    point = between(bisect(lambda share: node(between(share)), 0.0, 1.0))
    return {name: 0.0 if abs(value) < 1e-12 * np.ptp(cases[name]) else value for name, value in point.items()}
