from random import Random

import numpy as np
import pytest

from nomo._layout.graduation import Graduation, TickLevel

LABELLED = TickLevel.LABELLED
MIDDLE = TickLevel.MIDDLE
FINE = TickLevel.FINE


def ticks(function, low, high, length=180):
    """The values, levels and distances (mm) of the ticks on a scale whose distances follow a function."""
    values = np.unique(np.append(np.linspace(low, high, 4000), np.geomspace(low, high, 4000) if low > 0 else []))
    distances = length * (function(values) - function(low)) / (function(high) - function(low))
    found = Graduation(values, distances, label_room=lambda a, b: 7.0, least_gap_mm=0.83).ticks()
    tick_values = np.array([tick.value for tick in found])
    levels = np.array([tick.level for tick in found])
    return tick_values, levels, np.interp(tick_values, values, distances)


def test_a_linear_scale_is_graduated_like_a_ruler():
    values, levels, _ = ticks(lambda v: v, 0, 18)
    assert values == pytest.approx(np.arange(181) / 10)
    assert list(levels[:11]) == [LABELLED, FINE, FINE, FINE, FINE, MIDDLE, FINE, FINE, FINE, FINE, LABELLED]


def test_each_decade_of_a_logarithmic_scale_is_graduated_alike():
    values, levels, _ = ticks(np.log, 0.01, 1000)
    labelled = values[levels == LABELLED]
    assert list(labelled[(labelled >= 1) & (labelled < 10)]) == [1, 2, 5]
    assert values[(values >= 100)] == pytest.approx(1e4 * values[values <= 0.1])


@pytest.mark.parametrize("seed", range(60))
def test_ticks_are_round_apart_and_leave_no_wide_gap(seed):
    random = Random(seed)
    function = random.choice([np.log, np.sqrt, np.square, lambda v: v, lambda v: -1 / v])
    low = float(f"{10 ** random.uniform(-3, 4):.2g}")
    high = float(f"{low * random.uniform(1.3, 12):.2g}")
    length = random.uniform(70, 250)
    values, levels, distances = ticks(function, low, high, length)
    gaps = np.diff(distances)
    inner_steps = np.diff(values)[1:-1]
    assert distances[[0, -1]] == pytest.approx((0, length), abs=0.83)
    assert gaps.min() >= 0.8
    assert gaps.max() < 5
    is_round = [f"{step:.3e}".startswith(("1.000", "2.000", "5.000")) for step in inner_steps]
    assert np.mean(is_round) > 0.93
    assert (levels == LABELLED).sum() >= 4
