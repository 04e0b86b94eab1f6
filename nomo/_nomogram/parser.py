"""Reading an equation: numbers, names, + - * / ^ **, pi and the usual functions, and nothing else."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple, NoReturn

from nomo._errors import NomoError, quoted, unknown
from nomo._nomogram.expression import FUNCTIONS, MANY, Expr, const, minus, var

MOST_CHARACTERS = 2000
MOST_LEVELS = 50
MOST_VARIABLES = 12

_TOKEN = re.compile(r"\s*(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)|([^\W\d²³][^\W²³]*)|(\*\*|==|\S))")
_SIGNS = {"**": "^", "==": "=", "−": "-", "·": "*", "×": "*"}
_SYNONYMS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "lg": "log10"}


@dataclass(frozen=True)
class Equation:
    text: str
    left: Expr
    right: Expr

    @property
    def residual(self) -> Expr:
        return minus(self.left, self.right)

    @property
    def names(self) -> list[str]:
        """Its variables, in the order they are written."""
        return list(dict.fromkeys(node.name for node in self.residual.walk() if node.op == "name"))

    def explicit(self, name: str) -> Expr | None:
        """The other side, if a variable stands alone on one."""
        for alone, other in ((self.left, self.right), (self.right, self.left)):
            if alone == var(name) and name not in other.names:
                return other
        return None

    def where(self, node: Expr) -> str:
        start, end = node.place
        return f"{quoted(self.text[start:end])} at column {start + 1}"


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def parse(text: str) -> Equation:
    if len(text) > MOST_CHARACTERS:
        raise NomoError(f"the equation has {len(text)} characters, and the limit is {MOST_CHARACTERS}; shorten it")
    parser = _Parser(text)
    left = parser.sum(0)
    parser.expect("=")
    right = parser.sum(0)
    parser.expect("end")
    equation = Equation(text, left, right)
    if len(equation.names) > MOST_VARIABLES:
        raise NomoError(f"the equation has {len(equation.names)} variables, and the limit is {MOST_VARIABLES}")
    return equation


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._position, self._tokens = text, 0, list[_Token]()
        for found in _TOKEN.finditer(text):
            group = found.lastindex or 0
            kind = {1: "number", 2: "name"}.get(group) or _SIGNS.get(found[group], found[group])
            self._tokens.append(_Token(kind, found[group], *found.span(group)))
        self._tokens.append(_Token("end", "", len(text), len(text)))

    @property
    def _next(self) -> _Token:
        return self._tokens[self._position]

    def _take(self, *kinds: str) -> _Token | None:
        token = self._next
        self._position += token.kind in kinds
        return token if token.kind in kinds else None

    def _fail(self, problem: str, token: _Token) -> NoReturn:
        before = self._text[max(0, token.start - 24) : token.start].strip()
        raise NomoError(f"equation, column {token.start + 1}{f' (after {before!r})' if before else ''}: {problem}")

    def expect(self, kind: str) -> None:
        token = self._next
        if self._take(kind):
            return
        if token.kind in ("number", "name", "("):
            self._fail(f"an operator such as * is missing before {quoted(token.text)}", token)
        if token.kind == "end":
            self._fail(f"{kind!r} is missing", token)
        hint = "; in an equation the decimal mark is a point" if token.kind == "," else ""
        self._fail(f"unexpected {token.text!r}{hint}", token)

    def _node(self, op: str, args: list[Expr], start: int) -> Expr:
        return Expr(op, tuple(args), place=(start, self._tokens[self._position - 1].end))

    def sum(self, level: int) -> Expr:
        start = self._next.start
        parts = [self._product(level)]
        while sign := self._take("+", "-"):
            part = self._product(level)
            parts.append(part if sign.kind == "+" else self._node("neg", [part], sign.start))
        return self._node("sum", parts, start) if len(parts) > 1 else parts[0]

    def _product(self, level: int) -> Expr:
        start = self._next.start
        parts = [self._signed(level)]
        while sign := self._take("*", "/"):
            part = self._signed(level)
            parts.append(part if sign.kind == "*" else self._node("inv", [part], sign.start))
        return self._node("product", parts, start) if len(parts) > 1 else parts[0]

    def _signed(self, level: int) -> Expr:
        start = self._next.start
        if level > MOST_LEVELS:
            self._fail(f"it is nested more than {MOST_LEVELS} levels deep", self._next)
        if sign := self._take("+", "-"):
            operand = self._signed(level + 1)
            return operand if sign.kind == "+" else self._node("neg", [operand], start)
        base = self._atom(level)
        if raised := self._take("²", "³"):
            return self._node("power", [base, const(2 if raised.kind == "²" else 3)], start)
        return self._node("power", [base, self._signed(level + 1)], start) if self._take("^") else base

    def _atom(self, level: int) -> Expr:
        token = self._next
        place = token.start, token.end
        if self._take("("):
            inner = self.sum(level + 1)
            self.expect(")")
            return inner
        if self._take("number"):
            return Expr("number", value=float(token.text), name=token.text, place=place)
        if not self._take("name"):
            self._fail("it ends too early" if token.kind == "end" else f"unexpected {token.text!r}", token)
        if self._take("("):
            return self._call(token, level)
        if token.text in ("pi", "π"):
            return Expr("number", value=3.141592653589793, name="π", place=place)
        return replace(var(token.text), place=place)

    def _call(self, token: _Token, level: int) -> Expr:
        function = _SYNONYMS.get(token.text.lower(), token.text.lower())
        if function == "log":
            self._fail("'log' may mean either base; write ln or log10", token)
        if function not in FUNCTIONS and function not in MANY:
            self._fail(str(unknown("function", token.text, [*FUNCTIONS, *MANY], "for a product, write *")), token)
        arguments = [self.sum(level + 1)]
        while self._take(","):
            arguments.append(self.sum(level + 1))
        self.expect(")")
        if (len(arguments) > 1) != (function in MANY):
            self._fail(f"{function} takes {'two or more arguments' if function in MANY else 'one argument'}", token)
        return self._node(function, arguments, token.start)
