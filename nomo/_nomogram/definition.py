"""A nomogram as a chart definition: its solver, and its sheet."""

import math
from dataclasses import replace

from nomo._nomogram.alignment import words
from nomo._nomogram.compose import Composer
from nomo._nomogram.problem import Problem
from nomo._nomogram.solving import solve_case
from nomo._text import Text, joined
from nomo.spec import Answer, Definition, Input, Nomogram, Quantity, Values, Variable


def definition_of(spec: Nomogram) -> Definition:
    problem = Problem(spec)
    variables = {name: ranged.variable for name, ranged in problem.variables.items()}

    def solve(values: Values) -> Answer:
        given = {name: values[name] for name in variables if values[name] is not None}
        solved = solve_case(problem.widest(values), variables, given)
        results = {name: value for name, value in solved.case.items() if name not in given}
        results |= {variable.name: work_out(Values(values, **solved.case)) for variable, work_out in spec.results}
        more, warnings = list[tuple[Variable, object]](), list[Text]()
        warnings += spec.check(Values(values, **solved.case)) if spec.check else []
        for name, roots in solved.several.items():
            more.append((replace(variables[name], name=f"{name}_roots", label=words("roots")), roots))
            listed = joined([Quantity(root, variables[name].kind) for root in roots[:8]], " | ")
            warnings.append(words("several", symbol=variables[name].symbol, count=len(roots), roots=listed))
        for name, ranged in problem.variables.items():
            if ranged.second:
                more.append((ranged.second.variable, float(ranged.second.from_own(solved.case[name]))))
        return Answer(results, tuple(warnings), tuple(more))

    inputs = [
        Input(r.variable, optional=True, low=-math.inf, high=math.inf, named=r.ticks, shown=r.over)
        for r in spec.variables
    ]
    return Definition(
        spec.title,
        [*inputs, *spec.constants],
        [*variables.values(), *(variable for variable, _ in spec.results)],
        solve,
        lambda values, answer, view: Composer(problem, values, answer, view).sheet(),
        subtitle=spec.subtitle,
        source=spec.source,
        limits=spec.limits,
        historical=spec.historical,
        complete=problem.completed,
    )
