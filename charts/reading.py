"""The step that most procedures share."""

from collections.abc import Iterator

from nomo.spec import Paper, Reading

ACROSS, UP = 1 + 0j, 1j


def go_up(
    paper: Paper, given: tuple[str, float], curve: str, true: tuple[str, float | None], member: float | None = None
) -> Iterator[Reading]:
    """From a value on the level axis go up to a curve, and read the upright axis against the true result.

    `given` and `true` are each a scale's name and a value. A case that is not inside the plot gives no reading.
    """
    (x, x_value), (y, y_value) = given, true
    if y_value is not None and is_inside(paper, x, x_value) and is_inside(paper, y, y_value):
        near = paper.true_point(x, x_value, y, y_value)
        yield paper.read(y, paper.cross(curve, paper.mark(x, x_value), UP, member, near), y_value)


def is_inside(paper: Paper, scale: str, value: float) -> bool:
    low, high = paper.limits(scale)
    return low < value < high
