"""A nomogram's sheet: which panels it has, and what it says of them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from random import Random

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.numeric import Array
from nomo._base.text import Text, formula, joined
from nomo._nomogram.arrangement.choice import EXACT_MM, FITTED_MM, MOST_SCALES, Chooser
from nomo._nomogram.equation.parser import Equation
from nomo._nomogram.equation.relation import Extent, Relation, relate
from nomo._nomogram.equation.split import split
from nomo._nomogram.equation.typeset import symbol_of, typeset
from nomo._nomogram.forms.design import Design, Track
from nomo._nomogram.problem import Problem
from nomo._nomogram.sheet import direct
from nomo._nomogram.sheet.alignment import Block
from nomo._nomogram.sheet.direct import Drawn
from nomo._nomogram.units.convention import stated, variables_of
from nomo._nomogram.words import words
from nomo.spec import Answer, Column, Ranged, Row, Sheet, Values, Variable, View
from nomo.spec._paper import Paper, Reading

# About what the scales get of an A4 sheet, in mm.
_PORTRAIT, _LANDSCAPE = np.array([155.0, 190.0]), np.array([180.0, 135.0])


class Composer:
    """Puts the equations on one panel if they can share their scales, and otherwise each on its own."""

    def __init__(self, problem: Problem, values: Values, answer: Answer, view: View) -> None:
        self._spec, self._view = problem.spec, view
        self._variables = dict(problem.variables)
        self._doubts = problem.doubts
        self._written = problem.equations
        self._convention = problem.convention(values)
        #: The equations of the panels, if one had to be cut up.
        self._parts: list[Equation] = []
        self._known = {name for name in problem.variables if values[name] is not None}
        self._case = {name: values[name] for name in self._known} | dict(answer.results)
        relation = problem.relation(values, [view.units], self._case)
        extents = {
            n: Extent(min(e.low, self._case[n]), max(e.high, self._case[n])) for n, e in relation.extents.items()
        }
        self._relation = relation if extents == relation.extents else replace(relation, extents=extents)
        self._landscape = len(extents) > 5 and len(relation.steps) == 1 if view.landscape is None else view.landscape
        self._size = (_LANDSCAPE if self._landscape else _PORTRAIT) * view.enlargement
        self._numbers = count(1)
        self._turning = 0

    def sheet(self) -> Sheet:
        spec, variables, drawn = self._spec, self._variables, self._panels()
        forms = list(dict.fromkeys(each.form for each in drawn))
        chosen = joined([words(f"form_{form}") for form in forms], "; ")
        unfit = spec.form != "contour" and "contour" in forms and len(variables) > 2

        def procedure(paper: Paper, random: Random) -> Iterator[Reading]:
            return random.choice(drawn).procedure(paper, random)

        panels = [each.panel for each in drawn]
        return Sheet(
            Row(panels) if self._landscape else Column(panels),
            subtitle=joined(filter(None, [spec.subtitle, chosen, self._convention.caution]), " · "),
            equations=self._equations(),
            sketch=spec.sketch,
            symbols=[] if spec.sketch else [ranged.variable for ranged in variables.values()],
            landscape=self._landscape,
            steps=[step for each in drawn for step in each.steps],
            limits=[] if spec.limits else [words("on_scales")],
            shown=None if self._relation.steps else (),
            procedure=procedure,
            tolerance_mm=FITTED_MM if "fitted" in forms else EXACT_MM,
            instrument={
                "tool": "straightedge",
                "alignments": [a for each in drawn for a in each.alignments],
                "ladders": [a for each in drawn for a in each.ladders],
            },
            constants=[entry.name for entry in spec.constants],
            form=" + ".join(forms),
            warnings=[*self._doubts, *([words("no_fit")] if unfit else [])],
        )

    def _equations(self) -> list[Text]:
        """As the user wrote them, with what holds of their units."""
        spec = self._spec
        if not self._written:
            return list(spec.printed)
        variables = variables_of(spec) | {name: ranged.variable for name, ranged in self._variables.items()}
        symbols = {name: variable.symbol for name, variable in variables.items()}
        # A derived constant has no variable, and so no symbol but its name.
        symbols = {name: symbol_of(name) for equation in self._written for name in equation.names} | symbols
        written, parts = ([typeset(each, symbols) for each in group] for group in (self._written, self._parts))
        # The parts of an equation that was cut up hold its conversions, so they follow it and do not replace it.
        both = bool(parts) and not spec.printed and self._convention.equations != self._written
        shown = spec.printed or (written if both else parts or written)
        return [*shown, *self._convention.notes, *stated(spec, self._view.units, both), *(parts if both else ())]

    def _panels(self) -> list[Drawn]:
        relation = self._relation
        if not relation.steps:
            ((name, extent),) = relation.extents.items()
            return [direct.single_scale("block1", self._variables[name], extent)]
        if len(relation.extents) <= 3 and len(relation.steps) == 1:
            return [self._panel("block1", relation, self._size)]
        design = self._chooser(relation, self._size).choose(self._spec.form)
        if design:
            return [self._aligned("block1", replace(design, form="shared") if relation.steps[1:] else design, relation)]
        if len(relation.steps) == 1:
            relation = self._split(relation)
        size = self._size / ((len(relation.steps), 1) if self._landscape else (1, len(relation.steps)))
        left, drawn = [relation.block(index) for index in range(len(relation.steps))], list[Drawn]()
        while left:
            block = min(left, key=lambda block: len(block.extents.keys() - self._known))
            drawn.append(self._panel(f"block{len(drawn) + 1}", block, size))
            self._known |= block.extents.keys()
            left = [other for other in left if other is not block]
        return drawn

    def _split(self, relation: Relation) -> Relation:
        """One equation as two or three, with partial results that the reader carries from panel to panel."""
        equations = split(relation.equation, relation.subject) if self._spec.form in ("auto", "compound") else None
        if not equations:
            raise self._no_form(relation)
        partial = [equation.left.name for equation in equations[:-1]]
        for index, (name, equation) in enumerate(zip(partial, equations, strict=False), 1):
            self._variables[name] = Ranged(Variable(name, formula(f"t_{index}")))
            self._case[name] = float(equation.right(self._case))
        self._parts = equations
        self._relation = relate(equations, {**relation.extents, **dict.fromkeys(partial)}, dict.fromkeys(partial, 1.0))
        return self._relation

    def _no_form(self, relation: Relation) -> NomoError:
        if self._spec.form != "auto":
            return NomoError(
                f'the equation does not have the form {self._spec.form!r} on these ranges; leave "form" out'
            )
        return NomoError(
            f"no nomogram that reads well was found for {', '.join(relation.extents)}; narrow the ranges, "
            "make a variable a constant, or split the equation into a list of simpler ones"
        )

    def _chooser(self, relation: Relation, size: Array) -> Chooser:
        turning, wishes = self._spec.turning, dict(self._variables)
        for index in range(MOST_SCALES):
            position = turning.positions[index] if index < len(turning.positions) else None
            if turning.graduated or position is not None:
                wishes[f"#{index + 1}"] = Ranged(Variable("", ""), position=position)
        return Chooser(relation, size, wishes)

    def _panel(self, name: str, relation: Relation, size: Array) -> Drawn:
        form, variables, scales = self._spec.form, self._variables, len(relation.extents)
        if scales == 2 and (form == "ladder" or (form == "auto" and variables[relation.subject].ticks)):
            return direct.ladder(name, relation, variables, self._case, self._view.units)
        if scales == 2 and form in ("auto", "scale") and (form == "scale" or direct.is_steady(relation)):
            return direct.double_scale(name, relation, variables, self._case)
        design = self._chooser(relation, size).choose(form) if scales > 2 else None
        if design:
            return self._aligned(name, design, relation)
        if scales <= 3 and form in ("auto", "fitted", "contour"):
            return direct.contour(name, relation, variables, self._case, self._view.units)
        raise self._no_form(relation)

    def _aligned(self, name: str, design: Design, relation: Relation) -> Drawn:
        spec = self._spec
        block = Block(name, design, relation, self._variables, self._view.units, spec.turning.graduated, self._turning)
        self._turning += sum(isinstance(part, Track) and part.value is not None for part in design.parts)
        several = len(design.alignments) > 1 or len(self._relation.steps) > 1
        panel = block.panel(self._case, self._known, self._numbers if several else None)
        alignments = [[name, *(part.name for part in three)] for three in block.order(self._known)]
        return Drawn(design.form, panel, block.steps(self._known), block.procedure(), alignments)
