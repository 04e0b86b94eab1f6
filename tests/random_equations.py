"""Seeded equations of the kinds that people type, with ranges."""

from random import Random

RANGES = [(1, 10), (0.5, 3), (2, 5), (10, 1000), (0.01, 1), (0, 10), (0, 1), (20, 80), (-5, 5), (100, 400)]
SHAPES = ["{}"] * 8 + ["{}^2", "{}^3", "sqrt({})", "ln({})", "exp({}/100)", "1/{}", "sin({})", "({} + 2)", "{}^0.7"]


def _expression(names, random):
    if len(names) == 1:
        return random.choice(SHAPES).format(names[0])
    cut = random.randint(1, len(names) - 1)
    whole = f"({_expression(names[:cut], random)} {random.choice('++-**/*/')} {_expression(names[cut:], random)})"
    return random.choice(["{}"] * 7 + ["sqrt{}", "{}^2"]).format(whole)


def random_equation(seed):
    """An equation for y, and the ranges; that of y is left to follow."""
    random = Random(seed)
    names = list("abcde"[: random.choice([1, 2, 2, 2, 2, 2, 3, 3, 4, 5])])
    used = names + [random.choice(names) for _ in range(random.choice([0, 0, 1]))]
    random.shuffle(used)
    return f"y = {_expression(used, random)}", {name: random.choice(RANGES) for name in names} | {"y": ()}
