"""The time to draw each fitted test equation, from the equation to the laid-out sheet."""

import os
import time
import tomllib
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import nomo
from nomo.spec import Nomogram, Ranged, Variable

entries = tomllib.loads((Path(__file__).parent.parent / "tests/nomogram/equations.toml").read_text())
# Colebrook's equation has an exact form. It is fitted here as well, as the one implicit case.
names = [name for name, entry in entries.items() if entry["form"] == "fitted"] + ["colebrook"]
for name in names:
    variables = [Ranged(Variable(key, key), tuple(over) or None) for key, over in entries[name]["ranges"].items()]
    start = time.perf_counter()
    page = nomo.chart(Nomogram(name, entries[name]["equation"], variables, form="fitted")).render()
    seconds = time.perf_counter() - start
    print(f"{name:16} {page.form:8} {seconds:5.2f} s  {page.verify().max_error_mm:.3f} mm")
