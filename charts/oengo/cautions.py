"""Warnings that several of the Oengo charts give: of materials beyond the tests, and of inputs that do not count."""

import math
from collections.abc import Iterator

from nomo.spec import KGF_CM2, STEEL_STRESS, STRESS, Quantity, Text, Words

from .shared import USUAL_COVER_RATIO

_w = Words(__file__, "common")
_STRONGEST_TESTED = 400 * KGF_CM2
# The tests scatter by a quarter, so only a strength that much above theirs is called untested.
_UNTESTED = 1.25 * _STRONGEST_TESTED
# In the specimens the two yield stresses differ by under 3 %. Past this factor they are of two kinds of steel.
_ONE_STEEL = 1.2


def about_concrete(beta_p: float) -> Iterator[Text]:
    if beta_p > _UNTESTED * (1 + 1e-9):
        yield _w("untested", beta=Quantity(beta_p, STRESS), tested=Quantity(_STRONGEST_TESTED, STRESS, 3))


def about_cover_ratio(hc_h: float, *, has_compression_steel: bool) -> Iterator[Text]:
    if not has_compression_steel and not math.isclose(hc_h, USUAL_COVER_RATIO):
        yield _w("idle", name="hc_h")


def about_yield_stresses(sigma_s: float, sigma_q: float | None, *, has_compression_steel: bool) -> Iterator[Text]:
    if sigma_q is None or math.isclose(sigma_q, sigma_s):
        return
    if not has_compression_steel:
        yield _w("idle", name="sigma_q")
    elif not 1 / _ONE_STEEL <= sigma_q / sigma_s <= _ONE_STEEL:
        yield _w("two_steels", tension=Quantity(sigma_s, STEEL_STRESS), compression=Quantity(sigma_q, STEEL_STRESS))
