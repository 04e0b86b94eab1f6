"""Rearranging an equation. Signs are not followed: whatever comes of this is checked against the equation itself."""

import math
from collections.abc import Iterable

from nomo._nomogram.equation.expression import Expr, call, const, log_of, minus, power, product, total, var

Terms = list[tuple[float, Expr]]
Factors = list[tuple[Expr, float]]

_LOGARITHMS = {"ln": math.e, "log10": 10.0, "log2": 2.0}
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "inv": -1.0}
_PAIRS = {"exp": "ln", "radians": "degrees"} | {
    name: f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
}
_INVERSES = _PAIRS | {inverse: name for name, inverse in _PAIRS.items()}


def mixed(node: Expr) -> bool:
    """Whether it has more than one variable."""
    return len(node.names) > 1


def terms(node: Expr, times: float = 1.0) -> Terms:
    """A sum's terms with their coefficients. The logarithm of a product counts as a sum."""
    if not node.names:
        return [(times * float(node({})), const(1))] if node({}) else []
    if node.op == "sum":
        return [term for arg in node.args for term in terms(arg, times)]
    if node.op in _LOGARITHMS and mixed(node):
        coefficient, parts = factors(node.args[0].args[0] if node.args[0].op == "abs" else node.args[0])
        times /= math.log(_LOGARITHMS[node.op])
        if len(parts) > 1 or parts[0][1] != 1 or parts[0][0].op == "power":
            logarithms = [term for base, exponent in parts for term in _logarithm(base, times * exponent)]
            return logarithms + terms(log_of(const(coefficient)), times)
        return [(times * math.log(_LOGARITHMS[node.op]), node)]
    coefficient, parts = factors(node)
    if len(parts) == 1 and parts[0][1] == 1 and parts[0][0] != node:
        return terms(parts[0][0], times * coefficient)
    return [(times * coefficient, multiplied(parts))]


def _logarithm(base: Expr, times: float) -> Terms:
    if base.op == "power" and mixed(base):
        return [(times, product(base.args[1], log_of(base.args[0])))]
    return terms(base.args[0], times) if base.op == "exp" else [(times, log_of(base))]


def factors(node: Expr, exponent: float = 1.0) -> tuple[float, Factors]:
    """A product's coefficient, and its factors with their exponents. A power with a sum above counts as a product."""
    if not node.names:
        return float(_raised(const(node({})), exponent)({})), []
    if node.op == "product":
        found = [factors(arg, exponent) for arg in node.args]
        return math.prod(coefficient for coefficient, _ in found), [part for _, parts in found for part in parts]
    if node.op == "neg":
        return factors(product(const(-1), node.args[0]), exponent)
    if node.op in _ROOTS:
        return factors(node.args[0], exponent * _ROOTS[node.op])
    if node.op == "power" and not node.args[1].names:
        return factors(node.args[0], exponent * float(node.args[1]({})))
    if mixed(node) and (node.op == "exp" or (node.op == "power" and not node.args[0].names)):
        rate = 1.0 if node.op == "exp" else float(log_of(node.args[0])({}))
        above = terms(node.args[-1], rate)
        if len(above) > 1:
            return factors(product(*(call("exp", product(const(c), term)) for c, term in above)), exponent)
    return 1.0, [(node, exponent)]


def _raised(base: Expr, exponent: float) -> Expr:
    return power(base if float(exponent).is_integer() or base.op == "abs" else call("abs", base), exponent)


def multiplied(parts: Iterable[tuple[Expr, float]]) -> Expr:
    return product(*(power(base, p) if mixed(base) else _raised(base, p) for base, p in parts))


def added(parts: Iterable[tuple[float, Expr]]) -> Expr:
    return total(*(product(const(coefficient), term) for coefficient, term in parts))


def split(term: Expr, name: str) -> tuple[Expr, Expr]:
    """A product's factors that have a variable, and the others."""
    coefficient, parts = factors(term)
    others = multiplied(part for part in parts if name not in part[0].names)
    return multiplied(part for part in parts if name in part[0].names), product(const(coefficient), others)


def undo(node: Expr, target: Expr) -> tuple[Expr, Expr] | None:
    """node = target, with the node's outermost function taken off."""
    inner = node.args[0]
    if node.op == "abs":
        return inner, target
    if node.op in ("log10", "log2"):
        return inner, Expr("power", (const(_LOGARITHMS[node.op]), target))
    if node.op == "power":
        if not node.args[1].names:
            return inner, power(target, 1 / float(node.args[1]({}) or math.inf))
        return product(node.args[1], log_of(inner)), log_of(target)
    return (inner, call(_INVERSES[node.op], target)) if node.op in _INVERSES else None


def isolate(side: Expr, target: Expr, name: str, bare: bool = False) -> tuple[Expr, Expr] | None:
    """side = target as f(name) = the rest; with `bare`, as name = the rest."""
    for _ in range(40):
        if side == var(name) or (side.names == {name} and not bare):
            return (side, target) if name not in target.names else None
        step = _step(side, target, name)
        if step is None or step[0] == side:
            return None
        side, target = step
    return None


def _step(side: Expr, target: Expr, name: str) -> tuple[Expr, Expr] | None:
    parts = terms(side)
    mine = [(coefficient, term) for coefficient, term in parts if name in term.names]
    if not mine:
        return None
    if len(parts) > len(mine):
        return added(mine), minus(target, added(part for part in parts if part not in mine))
    if len(mine) > 1:
        return _gathered(mine, target, name)
    own, others = split(mine[0][1], name)
    target = product(target, power(product(const(mine[0][0]), others), -1))
    if own != side:
        return own, target
    pieces = factors(own)[1]
    if len(pieces) > 1:
        return None
    base, exponent = pieces[0]
    return (base, power(target, 1 / exponent)) if exponent not in (0, 1) else undo(base, target) if base.args else None


def _gathered(mine: Terms, target: Expr, name: str) -> tuple[Expr, Expr] | None:
    """Several terms that have the variable: take out what they have in common."""
    groups: dict[Expr, Terms] = {}
    for coefficient, term in mine:
        own, others = split(term, name)
        groups.setdefault(own, []).append((coefficient, others))
    owns, rests = list(groups), [added(group) for group in groups.values()]
    if len(groups) == 1:
        return owns[0], product(target, power(rests[0], -1))
    if len(groups) == 2 and not terms(target):
        return product(owns[0], power(owns[1], -1)), product(const(-1), rests[1], power(rests[0], -1))
    if all(len(group) == 1 for group in groups.values()) and len({group[0][1] for group in groups.values()}) == 1:
        common = groups[owns[0]][0][1]
        return added((groups[own][0][0], own) for own in owns), product(target, power(common, -1))
    return None


def unwrapped(left: Expr, right: Expr) -> tuple[Expr, Expr]:
    """f(x) = the rest, with the functions that enclose all of the rest moved over to x."""
    for _ in range(20):
        parts = terms(right)
        varying = [part for part in parts if part[1].names]
        if len(varying) != 1 or not mixed(right):
            break
        (coefficient, term), pieces = varying[0], factors(varying[0][1])[1]
        left = product(minus(left, added(part for part in parts if not part[1].names)), power(const(coefficient), -1))
        right = term
        wrapped = [piece for piece in pieces if mixed(piece[0]) and piece[0].op != "shared"]
        if len(wrapped) == 1 and wrapped[0][1] not in (0, 1):
            exponent = 1 / wrapped[0][1]
            left, right = _raised(left, exponent), multiplied((base, round(p * exponent, 12)) for base, p in pieces)
        elif len(pieces) == 1 and wrapped and (step := undo(term, left)):
            right, left = step
        else:
            break
    return left, right


def factored(parts: Terms) -> Terms:
    """Terms that share a variable, made one where it is a common factor."""
    for name in sorted({name for _, term in parts for name in term.names}):
        mine = [part for part in parts if name in part[1].names]
        if len(mine) > 1 and any(mixed(term) for _, term in mine):
            halves = [(coefficient, *split(term, name)) for coefficient, term in mine]
            if len({own for _, own, _ in halves}) == 1:
                common = product(halves[0][1], added((c, others) for c, _, others in halves))
                return factored([(1.0, common), *(part for part in parts if part not in mine)])
    return parts
