"""An equation as a tree of sums and products, in which every variable has one straight scale.

A sum is three parallel lines. A product is a Z, with one factor on the diagonal, unless logarithms
turn the whole equation into a sum. A partial result stands on a turning line.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._nomogram.equation import algebra
from nomo._nomogram.equation.expression import Expr, const, log_of, product, var
from nomo._nomogram.equation.relation import Extent, Relation


@dataclass(frozen=True)
class Node:
    """A line of the chart, which carries a number t.

    With two `children`, t is their sum with the `weights` (the third is a constant), or with no
    weights their product. If it has a `name`, `own` gives t from that variable.
    """

    name: str = ""
    own: Callable[[Any], Any] | None = None
    children: tuple["Node", ...] = ()
    weights: tuple[float, ...] = field(default=())

    def value(self, cases: Mapping[str, Any]) -> Any:
        """t, worked out from the leaves."""
        if not self.children:
            assert self.own
            return self.own(cases[self.name])
        return self.combine(*(child.value(cases) for child in self.children))

    def combine(self, first: Any, second: Any) -> Any:
        return self.weights[0] * first + self.weights[1] * second + self.weights[2] if self.weights else first * second

    def walk(self) -> Iterator["Node"]:
        """Children before their parents."""
        for child in self.children:
            yield from child.walk()
        yield self

    @property
    def only_sums(self) -> bool:
        return all(node.weights for node in self.walk() if node.children)


def reaches(tree: Node, relation: Relation) -> dict[int, Array]:
    """For each node's id, the range of t that both its leaves and the rest of the tree allow."""
    found: dict[int, Array] = {}

    def narrow(node: Node, ends: Any) -> None:
        low, high = found.get(id(node), (-np.inf, np.inf))
        found[id(node)] = np.array([max(low, np.min(ends)), min(high, np.max(ends))])

    for node in tree.walk():
        if node.own:
            narrow(node, node.own(relation.extents[node.name].grid(201)))
        if node.children:
            narrow(node, node.combine(*np.meshgrid(*(found[id(child)] for child in node.children))))
    for node in reversed([node for node in tree.walk() if node.children]):
        for index, child in enumerate(node.children):
            whole, other = np.meshgrid(found[id(node)], found[id(node.children[1 - index])])
            if node.weights:
                narrow(child, (whole - node.weights[2] - node.weights[1 - index] * other) / node.weights[index])
            elif other.min() * other.max() > 0:
                narrow(child, whole / other)
    return found


def leaf(expression: Expr) -> Node:
    (name,) = expression.names
    return Node(name, expression.of(name))


def trees(relation: Relation) -> Iterator[Node]:
    """The relation as trees: sums first, then those with a Z; of each kind, the subject at the root first."""
    residual = _combined(relation)
    if residual is None:
        return
    roots = sorted(residual.names, key=lambda name: (name != relation.subject, list(relation.extents).index(name)))
    isolated = filter(None, (algebra.isolate(residual, const(0), name) for name in roots))
    sides = [(left, right) for left, right in (algebra.unwrapped(*pair) for pair in isolated) if left.names]
    found = [_rooted(log_of(left), _logarithmic(right)) for left, right in sides]
    found += [_rooted(left, _linear(right)) for left, right in sides]
    yield from sorted((tree for tree in found if tree and _holds(tree, relation)), key=lambda tree: not tree.only_sums)


def _combined(relation: Relation) -> Expr | None:
    """The last equation, with each earlier one put in for the variable that it gives."""
    residual = relation.equation.residual
    for equation, name in reversed(relation.steps[:-1]):
        solved = algebra.isolate(equation.residual, const(0), name, bare=True)
        if solved is None:
            return None
        residual = residual.swap({var(name): Expr("shared", (solved[1],), name=name)})
    return residual


def _rooted(left: Expr, right: Node | None) -> Node | None:
    if right is None or not right.children or right.name:
        return None
    return Node(leaf(left).name, leaf(left).own, right.children, right.weights)


def _holds(tree: Node, relation: Relation) -> bool:
    """Whether each variable stands once, on a finite scale, and the tree agrees with the equation."""
    named = [node for node in tree.walk() if node.own]
    if sorted(node.name for node in named) != sorted(relation.extents):
        return False
    for node in named:
        assert node.own
        table = node.own(relation.extents[node.name].grid(201))
        if not np.isfinite(table).all() or not np.ptp(table) or _has_pole(node.own, relation.extents[node.name]):
            return False
        if not abs(node.value(relation.cases) - node.own(relation.cases[node.name])).max() < 1e-7 * np.ptp(table):
            return False
    return True


def _has_pole(function: Callable[[Any], Any], extent: Extent) -> bool:
    """Whether an extreme keeps growing under a magnifier, as the logarithm of a factor does that changes sign."""
    shares = np.linspace(0, 1, 201)
    table = function(extent.at(shares))
    for sign in (1, -1):
        near, values = shares, sign * table
        for _ in range(3):
            peak = int(values.argmax())
            near = np.linspace(near[max(peak - 1, 0)], near[min(peak + 1, 200)], 201)
            values = sign * function(extent.at(near))
        if not values.max() - (sign * table).max() < 0.05 * np.ptp(table):
            return True
    return False


def summed(parts: Sequence[tuple[float, Node | None]], constant: float) -> Node | None:
    """A chain of two-term sums, with the subtrees first."""
    nodes = sorted(((w, node) for w, node in parts if node), key=lambda part: not part[1].children)
    if len(nodes) < max(2, len(parts)):
        return None
    weight, chain = nodes[0]
    for index, (other_weight, node) in enumerate(nodes[1:], 2):
        chain, weight = (
            Node(children=(chain, node), weights=(weight, other_weight, constant * (index == len(nodes)))),
            1.0,
        )
    return chain


def _by_variable(parts: Sequence[tuple[Expr, Any]]) -> tuple[list[list[Any]], list[Any]]:
    """Of (expression, part) pairs: the parts of each single variable, and the mixed parts."""
    groups: dict[frozenset[str], list[Any]] = {}
    for expression, part in parts:
        if len(expression.names) == 1:
            groups.setdefault(expression.names, []).append(part)
    return list(groups.values()), [part for expression, part in parts if algebra.mixed(expression)]


def _shared(node: Expr, own: Expr, inner: Node | None) -> Node | None:
    return inner and Node(node.name, own.of(node.name), inner.children, inner.weights)


def _logarithmic(node: Expr) -> Node | None:
    coefficient, parts = algebra.factors(node)
    singles, others = _by_variable([(part[0], part) for part in parts])
    children: list[tuple[float, Node | None]] = [(1.0, leaf(log_of(algebra.multiplied(group)))) for group in singles]
    for base, exponent in others:
        inner = _shared(base, log_of(var(base.name)), _logarithmic(base.args[0])) if base.op == "shared" else None
        children.append((exponent, inner))
    return summed(children, float(log_of(const(coefficient))({})))


def _linear(node: Expr, depth: int = 0) -> Node | None:
    if depth > 24 or not node.names:
        return None
    if node.op == "shared":
        return _shared(node, var(node.name), _linear(node.args[0], depth + 1))
    if not algebra.mixed(node):
        return leaf(node)
    parts = algebra.factored(algebra.terms(node))
    singles, others = _by_variable([(part[1], part) for part in parts])
    constant = sum(coefficient for coefficient, term in parts if not term.names)
    if len(singles) + len(others) > 1:
        children = [(1.0, _linear(algebra.added(group))) for group in singles]
        return summed(children + [(coefficient, _linear(term, depth + 1)) for coefficient, term in others], constant)
    return _product(others[0][0], others[0][1], depth) if others and not constant else None


def _product(coefficient: float, term: Expr, depth: int) -> Node | None:
    """A chain of Zs. It can start from one subtree; every other factor needs a diagonal of its own."""
    singles, others = _by_variable([(part[0], part) for part in algebra.factors(term)[1]])
    if len(others) > 1 or not singles or (others and others[0][1] != 1):
        return None
    leaves = [algebra.multiplied(group) for group in singles]
    leaves[-1] = product(const(coefficient), leaves[-1])
    chain = _linear(others[0][0] if others else leaves.pop(0), depth + 1)
    for expression in leaves:
        chain = chain and Node(children=(chain, leaf(expression)))
    return chain
