"""Cutting an equation that has no single nomogram into smaller ones, at parts whose variables stand nowhere else."""

from collections.abc import Iterator
from itertools import combinations

from nomo._nomogram.equation.expression import Expr, const, var
from nomo._nomogram.equation.parser import Equation

_MOST_CUTS = 2


def split(equation: Equation, subject: str) -> list[Equation] | None:
    """The equations of the partial results, and then what is left; None if nothing can be cut out."""
    partial: list[Equation] = []
    while len(partial) < _MOST_CUTS and len(equation.names) > (3 if len(equation.names) < 6 or not partial else 5):
        name = f"_t{len(partial) + 1}"
        cuts = [cut for cut in _cuts(equation, name) if subject not in cut[0].names]
        if not cuts:
            break
        # Any equation of three variables can be drawn, so the best cut leaves the larger piece smallest.
        part, rest = min(cuts, key=lambda cut: (max(len(cut[0].names) + 1, len(cut[1].names)), len(cut[0].names)))
        partial.append(Equation(equation.text, var(name), part))
        equation = rest
    return [*partial, equation] if partial else None


def _cuts(equation: Equation, name: str) -> Iterator[tuple[Expr, Equation]]:
    """Outer parts first, so that a function such as a root goes with what is under it."""
    for node in reversed([*equation.left.walk(), *equation.right.walk()]):
        for part, remainder in _parts(node, var(name)):
            rest = equation.swapped({node: remainder})
            if len(part.names) >= 2 and len(rest.names) >= 3 and not part.names & set(rest.names):
                yield part, rest


def _parts(node: Expr, stand_in: Expr) -> Iterator[tuple[Expr, Expr]]:
    """The node itself, and each two or three of its terms or factors; with what then takes its place."""
    if len(node.names) < 2 or node.op in ("neg", "inv"):
        return
    yield node, stand_in
    for count in (2, 3) if node.op in ("sum", "product") and len(node.args) <= 12 else ():
        for chosen in combinations(range(len(node.args)), count) if count < len(node.args) else ():
            taken = tuple(node.args[index] for index in chosen)
            others = tuple(arg for index, arg in enumerate(node.args) if index not in chosen)
            yield (
                Expr(node.op, (const(1), *taken) if taken[0].op == "inv" else taken),
                Expr(node.op, (stand_in, *others)),
            )
