"""Setting a user's names and equation as mathematics."""

import re
import unicodedata
from collections.abc import Mapping

from nomo._base.text import Text, formula, joined, number
from nomo._nomogram.equation.expression import Expr
from nomo._nomogram.equation.parser import Equation

_BINDING = {"sum": 0, "neg": 1, "product": 2, "inv": 2, "power": 3}
_NAME = re.compile(
    r"(?P<letters>[^\W\d_]+)(?P<prime>['′’])?(?P<index>_\w+|\d+|(?<=['′’])\w+)?(?(prime)|(?P<late_prime>['′’])?)"
)


def symbol_of(name: str) -> Text:
    """sigma_e is σ with the subscript e, b0 is b with the subscript 0, and f'c is f′ with the subscript c."""
    found = _NAME.fullmatch(name)
    if not found:
        return name
    prime = "'" if found["prime"] or found["late_prime"] else ""
    index = (found["index"] or "").removeprefix("_").replace("_", ",")
    return formula(_greek(found["letters"]) + prime + (f"_({_greek(index)})" if index else ""))


def _greek(word: str) -> str:
    case = "CAPITAL" if word.istitle() else "SMALL"
    spelled = {"lambda": "lamda", "eps": "epsilon"}.get(word.lower(), word.lower())
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {spelled}") if word[1:].islower() else word
    except KeyError:
        return word


def typeset(equation: Equation, symbols: Mapping[str, Text]) -> Text:
    return joined([_set(equation.left, symbols), _set(equation.right, symbols)], " = ")


def _set(node: Expr, symbols: Mapping[str, Text], binding: int = 0) -> Text:
    """The node, in brackets if it binds less tightly than its place asks."""
    if _BINDING.get(node.op, 4) < binding:
        return formula("({x})", x=_set(node, symbols))
    match node.op:
        case "number" if re.search(r"[\d.][eE]", node.name) or not node.name:
            shown = number(node.value, 12)
            return formula("({x})", x=shown) if binding > 2 and node.name else shown
        case "number":
            return formula(node.name)
        case "name":
            return symbols[node.name]
        case "sum":
            first, *rest = node.args
            signed = [("−", arg.args[0]) if arg.op == "neg" else ("+", arg) for arg in rest]
            return joined([_set(first, symbols), *(t for sign, arg in signed for t in (sign, _set(arg, symbols, 2)))])
        case "neg":
            return formula("-{x}", x=_set(node.args[0], symbols, 2))
        case "product":
            first, *rest = node.args
            parts = [("/", arg.args[0], 3) if arg.op == "inv" else ("·", arg, 2) for arg in rest]
            return joined(
                [_set(first, symbols, 1), *(t for s, arg, b in parts for t in (s, _set(arg, symbols, b)))], ""
            )
        case "power":
            return _power(*node.args, symbols=symbols)
        case "abs":
            return formula("|{x}|", x=_set(node.args[0], symbols))
        case "sqrt":
            return formula("√{x}", x=_set(node.args[0], symbols, 4))
    title = {"log10": '"log"_(10)', "log2": '"log"_2'}.get(node.op, f'"{node.op}"')
    return formula(title + "({x})", x=joined([_set(arg, symbols) for arg in node.args], ", "))


def _power(*operands: Expr, symbols: Mapping[str, Text]) -> Text:
    base, exponent = operands
    raised = _raised(exponent)
    if raised is None:
        return joined([_set(base, symbols, 4), _set(exponent, symbols, 4)], "^")
    return formula(f"{{x}}^({raised})", x=_set(base, symbols, 4))


def _raised(node: Expr) -> str | None:
    """An exponent that is simple enough to stand as a superscript."""
    parts = [_raised(arg) for arg in node.args]
    if node.op == "number":
        return node.name or f"{node.value:g}"
    if node.op == "name" and len(_greek(node.name)) == 1 and node.name.isalpha():
        return _greek(node.name)
    if None in parts or node.op not in ("neg", "inv", "product") or any(arg.op == "product" for arg in node.args):
        return None
    return {"neg": "-", "inv": "/", "product": ""}[node.op] + "·".join(map(str, parts)).replace("·/", "/")
