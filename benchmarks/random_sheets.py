"""Draws seeded random equations, and counts those that are drawn without a warning and then fail `verify`.

Usage: random_sheets.py [COUNT [FIRST_SEED]]. It exits with 1 if there is one, or a traceback.
"""

import os
import runpy
import sys
from collections import Counter
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import nomo
from nomo.spec import Nomogram, Ranged, Variable

random_equation = runpy.run_path(Path(__file__).parent.parent / "tests/random_equations.py")["random_equation"]


def fate(equation, ranges):
    variables = [Ranged(Variable(name, name), over or None) for name, over in ranges.items()]
    try:
        page = nomo.chart(Nomogram("Random", equation, variables)).render()
        if page.warnings:
            return "warned", page.warnings[0]
        problems = page.verify().problems
    except nomo.NomoError as error:
        return "refused", str(error)
    except Exception as error:
        return "CRASHED", repr(error)
    return ("FAILED IN SILENCE", problems[0]) if problems else ("passed", "")


count, first = [*map(int, sys.argv[1:]), *(1000, 0)[len(sys.argv) - 1 :]]
fates = Counter()
for seed in range(first, first + count):
    outcome, why = fate(*random_equation(seed))
    fates[outcome] += 1
    if why:
        print(seed, outcome, *random_equation(seed), why, flush=True)
print(dict(fates))
sys.exit(1 if fates["CRASHED"] or fates["FAILED IN SILENCE"] else 0)
