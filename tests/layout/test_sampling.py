import numpy as np
import pytest
import shapely

from nomo import NomoError
from nomo._layout.box import Box
from nomo._layout.sampling import sample_curve

WINDOW = Box(left=0, bottom=-50, right=100, top=50)


def sampled(function, **options):
    def points_at(x):
        with np.errstate(all="ignore"):
            return np.column_stack([x, function(x)])

    return sample_curve(points_at, over=(0, 100), window=WINDOW, what="the curve", **options)


@pytest.mark.parametrize(
    "function",
    [
        lambda x: 40 * np.sin(x),
        lambda x: 5 * np.sqrt(x),
        lambda x: abs(x - 37.3) - 20,
        lambda x: 40 * np.exp(-((x - 61) ** 2)),
    ],
)
def test_a_curve_is_drawn_within_two_hundredths_of_a_millimetre(function):
    (stroke,) = sampled(function)
    x = np.linspace(0, 100, 3001)
    assert shapely.distance(shapely.points(x, function(x)), shapely.linestrings(stroke)).max() < 0.02


@pytest.mark.parametrize("function", [lambda x: 1 / (x - 41.7), lambda x: np.where(x < 41.7, -10.0, 10.0)])
def test_no_ink_joins_the_two_sides_of_a_pole_or_a_jump(function):
    left, right = sampled(function)
    assert left[:, 0].max() <= 41.7 <= right[:, 0].min() + 1e-9
    assert left[:, 1].max() < 0 < right[:, 1].min()


def test_a_curve_is_clipped_to_the_window():
    (stroke,) = sampled(lambda x: 2 * x - 100)
    assert stroke == pytest.approx(np.array([(25, -50), (75, 50)]), abs=1e-5)


def test_an_undefined_point_is_an_error_unless_the_curve_is_partial():
    with pytest.raises(NomoError, match="not a number"):
        sampled(lambda x: np.sqrt(x - 30))
    assert sampled(lambda x: np.sqrt(x - 30), partial=True)[0][0] == pytest.approx((30, 0), abs=1e-3)
