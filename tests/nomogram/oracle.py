"""Carrying the engine's expressions over to sympy, and making random ones."""

import sympy

from nomo._nomogram.equation.parser import parse

# They are positive because the engine's algebra does not follow signs.
SYMBOLS = {name: sympy.Symbol(name, positive=True) for name in [*"abcdefguvwxy", "_t1", "_t2"]}

_OPERATIONS = {
    "sum": sympy.Add,
    "product": sympy.Mul,
    "power": sympy.Pow,
    "neg": lambda x: -x,
    "inv": lambda x: 1 / x,
    "abs": sympy.Abs,
    "ln": sympy.log,
    "log10": lambda x: sympy.log(x, 10),
    "log2": lambda x: sympy.log(x, 2),
    "cbrt": lambda x: sympy.real_root(x, 3),
    "radians": lambda x: x * sympy.pi / 180,
    "degrees": lambda x: x * 180 / sympy.pi,
    "min": sympy.Min,
    "max": sympy.Max,
}
_FUNCTIONS = {name: _OPERATIONS[name] for name in ("log10", "log2", "cbrt", "radians", "degrees")}


def ours(text):
    """An expression as the engine reads it."""
    return parse(f"0 = {text}", SYMBOLS).right


def theirs(text):
    """An expression as sympy reads it."""
    return sympy.sympify(text, locals=SYMBOLS | _FUNCTIONS)


def to_sympy(node):
    if node.op == "number":
        return exact(node.value)
    if node.op == "name":
        return SYMBOLS[node.name]
    operation = _OPERATIONS.get(node.op) or getattr(sympy, node.op)
    return operation(*map(to_sympy, node.args))


def exact(value):
    """A float as a fraction, if it is a simple one."""
    fraction = sympy.Rational(value).limit_denominator(1000)
    return fraction if abs(float(fraction) - value) <= 1e-15 * abs(value) else sympy.Float(value)


def random_point(random, low=0.3, high=0.9):
    return {name: random.uniform(low, high) for name in SYMBOLS}


def value_at(expression, point):
    """A sympy expression's value, which may be complex."""
    return complex(expression.xreplace({SYMBOLS[name]: sympy.Float(value) for name, value in point.items()}))


def random_text(random, depth, names="abc"):
    """Arithmetic with few brackets, so that its value depends on the rules of precedence."""

    def atom():
        kind = random.random()
        if depth == 0 or kind < 0.55:
            return random.choice([*names, *names, "2.0", ".5", "1.25", "3e-1"])
        inner = random_text(random, depth - 1, names)
        if kind < 0.8:
            return f"({inner})"
        return f"{random.choice(['sqrt', 'exp', 'ln', 'log10', 'log2', 'sin', 'cos', 'atan', 'abs'])}({inner})"

    def factor():
        text = random.choice(["", "", "", "-"]) + atom()
        for _ in range(random.choice([0, 0, 0, 1, 1, 2])):
            text += random.choice(["^", "**"]) + random.choice(["2", "-1", "-a", "b", "(1/3)", "(a - b)", "(-b*c/2)"])
        return text

    text = factor()
    for _ in range(random.randint(0, 3)):
        text += random.choice([" + ", " - ", "*", "/"]) + factor()
    return text
