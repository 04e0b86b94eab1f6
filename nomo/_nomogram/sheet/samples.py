"""The true solutions on which the proof tries a sheet."""

from collections.abc import Mapping, Sequence

import numpy as np

from nomo._nomogram.equation.relation import Cases, Relation, chosen, count_of, together
from nomo._nomogram.forms.design import Design
from nomo.spec._route import Route, Step


@np.errstate(all="ignore")
def route_of(
    steps: Sequence[Step], relation: Relation, drawn: Mapping[str, Sequence[float]], designs: Sequence[Design]
) -> Route:
    """`drawn` has the values of each variable that is shown only by named ticks, curves or rungs."""
    samples = [_on_what_is_drawn(relation, cases, drawn) for cases in (relation.even_cases, relation.edge_cases)]
    for design in designs:
        samples = [chosen(cases, design.shows(cases)) for cases in samples]
    sought = [step.sought for step in steps]
    # Where the subject has two values, the curves are read for another variable.
    results = [name for name in relation.results if name in sought] or sought[-1:]
    return Route(steps, results, together(*samples), count_of(samples[0]))


def _on_what_is_drawn(relation: Relation, cases: Cases, drawn: Mapping[str, Sequence[float]]) -> Cases:
    if not drawn:
        return cases
    graduated = [name for name in relation.extents if name not in drawn]
    if relation.subject in drawn and len(relation.steps) == 1 and graduated:
        relation = relation.solved_for(graduated[0])
    known = {name: cases[name] for name in relation.free}
    for name in known.keys() & drawn.keys():
        values = np.array(drawn[name])
        shares = relation.extents[name].share
        known[name] = values[abs(shares(known[name])[:, None] - shares(values)).argmin(axis=1)]
    return relation.worked(known)
