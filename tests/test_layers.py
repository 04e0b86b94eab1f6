"""Imports run one way."""

import re
from collections import defaultdict
from graphlib import TopologicalSorter

from helpers import ROOT


def imports(file):
    return set(re.findall(r"^ *from nomo\.(\w+)", file.read_text("utf-8"), re.MULTILINE))


def test_the_engine_has_no_cycle_and_knows_no_chart():
    uses = defaultdict(set)
    for file in ROOT.glob("nomo/**/*.py"):
        part = file.relative_to(ROOT / "nomo").parts[0].removesuffix(".py")
        uses[part] |= imports(file) - {part}
    assert "charts" not in list(TopologicalSorter(uses).static_order())


def test_charts_use_the_spec_layer_alone():
    assert set().union(*map(imports, ROOT.glob("charts/**/*.py"))) == {"spec"}
