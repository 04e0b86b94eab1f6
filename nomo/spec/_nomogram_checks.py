"""The mistakes in a `Nomogram` that lie in its Python, and not in its equations or ranges."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from nomo._text import Text
from nomo.spec._mistakes import Mistake, check_list, check_texts, check_type, check_word, described
from nomo.spec._nomogram import Form, Nomogram, Ranged, Second
from nomo.spec._variables import Input, Values, check_variable


def checked_nomogram(spec: Nomogram) -> Nomogram:
    """The nomogram, with a `check` whose own result is checked."""
    check_type("Nomogram: equation", spec.equation, Sequence, 'a plain string, such as "M = q*l^2/8"')
    check_list("Nomogram: variables", spec.variables, Ranged, "a Ranged(variable, (low, high)) for each")
    check_list("Nomogram: constants", spec.constants, Input, "an Input(variable, default=...) for each")
    check_word("Nomogram", "form", spec.form, Form)
    check_texts("Nomogram: printed", spec.printed, mathematics=True)
    check_texts("Nomogram: limits", spec.limits)
    for ranged in spec.variables:
        _check_ranged(ranged)
    check = spec.check
    if check is None:
        return spec

    def warnings_of(values: Values) -> Sequence[Text]:
        warnings = check(values)
        if not isinstance(warnings, Iterable) or (isinstance(warnings, str) and warnings):
            raise Mistake(f"Nomogram: check returned {described(warnings)}; return a list of warnings, or []", check)
        return warnings

    return replace(spec, check=warnings_of)


def _check_ranged(ranged: Ranged) -> None:
    check_variable("Ranged", ranged.variable)
    owner = f"Ranged {ranged.variable.name}"
    if ranged.over and (np.shape(ranged.over) != (2,) or any(isinstance(end, str) for end in ranged.over)):
        raise Mistake(f"{owner}: over must be two numbers in N and mm, such as (2 * METRE, 12 * METRE)")
    if ranged.direction:
        check_word(owner, "direction", ranged.direction, Literal["up", "down"])
    if ranged.second:
        check_type(f"{owner}: second", ranged.second, Second, "a Second(variable, from_own, to_own)")
        check_variable(f"{owner}: Second", ranged.second.variable)
