"""Drawing each kind of mark, given the panel's mapping from values to the page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from nomo._drawing import Path
from nomo._errors import NomoError
from nomo._layout import places, shapes
from nomo._layout.canvas import Canvas, Layer, Rank, Wish
from nomo._layout.sampling import Box, clip, finite, sample_curve, strokes_of
from nomo._layout.scales import draw_scale, rule
from nomo._layout.studio import WHITE
from nomo._numeric import Array, along, arc_lengths, coordinates, norm, tidy
from nomo._text import Text, number
from nomo.spec import Area, Curve, Dimension, Dots, Family, Line, Mark, Note, Point, Scale, Style
from nomo.spec._panels import curve_name

MOST_CURVES = 200


def lane_offset(lane: int) -> float:
    """How far a dimension line stands from what it measures."""
    return float(np.sign(lane) * (5.2 * abs(lane) - 0.7))


@dataclass(frozen=True)
class Painter:
    """Draws marks on a canvas. `window` clips them, and `span` is the range of a curve that names none."""

    canvas: Canvas
    to_page: Callable[[Array], Array]
    window: Box
    span: tuple[float, float] | None = None

    def paint(self, marks: Sequence[Mark]) -> None:
        for index, mark in enumerate(marks):
            match mark:
                case Curve():
                    name = curve_name(mark, index)
                    tags = {"class": "curve", "data-name": name}
                    self._stroke(self._sampled(mark, name), mark.style, tags, mark.label, mark.at)
                case Family():
                    self._family(mark)
                case Line():
                    self._line(mark)
                case Area():
                    self._area(mark)
                case Dots():
                    self._dots(mark)
                case Note():
                    self._note(mark)
                case Dimension():
                    self._dimension(mark)
                case Scale():
                    self._scale(mark)

    def _points(self, points: Sequence[Point], what: str) -> Array:
        return self.to_page(finite(np.array(points, dtype=float).reshape(-1, 2), what))

    def _inside(self, points: Array) -> Array:
        window = self.window.grown(0.01)
        return np.asarray(points[((points >= window[:2]) & (points <= window[2:])).all(axis=1)])

    def _sampled(self, curve: Curve, name: str) -> list[Array]:
        over = curve.over or self.span
        if over is None:
            raise NomoError(f"the curve {name} is in a sketch, so it needs a range: give it 'over'")
        if over[1] <= over[0]:
            return []

        def place(values: Array) -> Array:
            return self.to_page(coordinates(curve.function, values))

        return sample_curve(place, *over, self.window, f"the curve {name}", curve.partial)

    def _stroke(self, strokes: list[Array], style: Style, tags: dict[str, str], label: Text, at: float) -> None:
        if not strokes:
            return
        canvas, colour = self.canvas, None
        if style == "trace":
            path = Path(strokes, canvas.studio.pen(style), tags=tags | {"class": "trace"})
            canvas.underlay(path, Layer.TRACE, avoid=True)
            colour = canvas.studio.pen(style).colour
        elif style != "none":
            canvas.ink(Path(strokes, canvas.studio.pen(style), tags=tags))
        setting, longest = canvas.studio.set(label), _longest(strokes)
        anchor, offset = along(longest, at * arc_lengths(longest)[-1]), setting.height / 2 + 0.8
        if label:
            offsets = (0.0,) if style == "none" else (offset, -offset, offset + 0.7, -offset - 0.7)
            canvas.wish(Wish(setting, places.beside(setting, longest, at, offsets), Rank.LINE, anchor, colour=colour))

    def _family(self, family: Family) -> None:
        studio, variable = self.canvas.studio, family.variable
        members, size = family.values(studio.locale.units), variable.kind.unit(studio.locale.units).size
        if len(members) + len(family.minor) > MOST_CURVES:
            raise NomoError(f"the family of {variable.name} has more than {MOST_CURVES} curves; give fewer")
        pen = studio.pen(family.style)
        for member in [*family.minor, *members]:
            curve, shown = family.curve(member), tidy(member / size)
            strokes = self._sampled(curve, f"{variable.name} = {shown:g}")
            if not strokes:
                continue
            tags = {"class": "curve", "data-name": curve.name, "data-variable": variable.name}
            own = pen if member in members else replace(pen, width=1.3 * studio.template.lines.hair)
            path = Path(strokes, own, tags=tags | {"data-value": f"{shown:.12g}"})
            self.canvas.ink(path)
            if member in members:
                named = family.label(member) if family.label else ""
                self._member_label(path, named or number(shown), family.at, "name" if named else "number")

    def _member_label(self, path: Path, text: Text, at: float, role: str) -> None:
        studio, longest = self.canvas.studio, _longest(path.strokes)
        setting, length = studio.set(text, studio.template.fonts.tick), arc_lengths(longest)[-1]
        spots = places.beside(setting, longest, at, (0.0,))[: None if length > 1.5 * setting.width + 3 else 0]
        if setting.width < 2.2 * setting.height:
            spots = np.vstack([places.level(spots[:, :2]), spots])
        on: Path | None = path
        if at in (0, 1):
            tip, before = longest[[0, 1]] if at == 0 else longest[[-1, -2]]
            heading = (tip - before) / norm(tip - before)
            spots, on = (
                places.level(tip + np.outer(places.reach(setting, heading) + np.array([0.9, 2, 4.5]), heading)),
                None,
            )
        colour = path.pen.colour if path.pen and path.pen.colour == studio.template.colours.second else None
        anchor, tags = along(longest, at * length), {"data-role": role}
        self.canvas.wish(Wish(setting, spots, Rank.MEMBER, anchor, on=on, colour=colour, tags=tags))

    def _line(self, line: Line) -> None:
        strokes = clip(self._points(line.points, f"the line {line.name}".strip()), self.window)
        tags = {"class": "line"} | ({"data-name": line.name} if line.name else {})
        self._stroke(strokes, line.style, tags, line.label, line.at)
        if line.arrow and strokes:
            head = shapes.arrowhead(strokes[-1], self.canvas.studio.pen(line.style).colour)
            if line.style == "trace":
                self.canvas.add(head, Layer.TRACE)
            else:
                self.canvas.ink(head)

    def _area(self, area: Area) -> None:
        canvas, points = self.canvas, self._points(area.points, f"the area {area.name}".strip())
        ring = np.vstack([points, points[:1]])
        whole = shapely.buffer(shapely.make_valid(shapely.polygons(ring)), 0)
        region = shapely.intersection(whole, shapely.box(*self.window))
        if region.area < 1e-6:
            return
        colours = canvas.studio.template.colours
        tags = {"class": "area"} | ({"data-name": area.name} if area.name else {})
        fill = {"tint": colours.tint, "solid": colours.ink, "void": WHITE}.get(area.fill)
        shape = Path(strokes_of(shapely.boundary(region)), None, fill, tags)
        if area.fill == "solid":
            canvas.ink(shape)
        elif fill or area.name:
            canvas.add(shape, Layer.FILL)
        if area.fill == "tint" and colours.tint.lower() == WHITE:
            canvas.underlay(shapes.stipple(region, colours.faint))
        if area.fill in shapes.HATCH_ANGLES:
            canvas.underlay(Path(shapes.hatching(region, shapes.HATCH_ANGLES[area.fill]), canvas.studio.hair))
        self._stroke(clip(ring, self.window), area.style, {"class": "line"}, "", 0.5)
        if area.label:
            self._area_label(region, area.label)

    def _area_label(self, region: shapely.Geometry, text: Text) -> None:
        setting = self.canvas.studio.set(text)
        centre = shapely.get_coordinates(shapely.point_on_surface(region))[0]
        left, bottom, right, top = shapely.bounds(region)
        grid = np.stack(np.meshgrid(np.linspace(left, right, 17), np.linspace(bottom, top, 17)), -1).reshape(-1, 2)
        spots = places.level(np.vstack([centre, grid[np.argsort(norm(grid - centre), kind="stable")]]))
        spots = np.vstack([spots, spots + np.array([0, 0, 90])])
        within = shapely.contains(region, shapely.polygons(places.corners(setting, spots, 0.1)))
        self.canvas.wish(Wish(setting, spots[within], Rank.LINE, centre))

    def _dots(self, dots: Dots) -> None:
        points = self._inside(self._points(dots.points, "a marker"))
        if dots.marker == "none" or not len(points):
            return
        path = shapes.markers(self.canvas.studio, points, dots.marker)
        self.canvas.ink(replace(path, tags={**path.tags, "data-name": dots.name}) if dots.name else path, Layer.TOP)

    def _note(self, note: Note) -> None:
        self._dots(Dots([note.point], note.marker))
        studio = self.canvas.studio
        setting = studio.set(note.text)
        for point in self._inside(self._points([note.point], "a note")):
            spots = places.around(setting, point, places.HEADINGS.get(note.toward, 90), (1.4, 2.4))
            if note.toward == "centre":
                spots = np.vstack([places.level(point[None]), spots])
            colour = studio.template.colours.construction if note.marker == "answer" else None
            self.canvas.wish(Wish(setting, spots, Rank.POINT, point, colour=colour))

    def _dimension(self, dimension: Dimension) -> None:
        studio, ends = self.canvas.studio, self._points([dimension.start, dimension.end], "a dimension")
        if norm(ends[1] - ends[0]) < 0.05:
            return
        across, offset = places.left_of(ends[1] - ends[0]), lane_offset(dimension.lane)
        forward, line = -places.left_of(across), ends + across * offset
        witness = [np.sign(offset) * 0.8, offset + np.sign(offset)] if offset else [-1.0, 1.0]
        strokes = [line + np.outer((-1, 1), forward), *(end + np.outer(witness, across) for end in ends)]
        slashes = [end + np.outer((-0.6, 0.6), forward + across) for end in line]
        self.canvas.ink(Path(strokes, studio.hair, tags={"class": "dimension"}))
        self.canvas.ink(Path(slashes, studio.pen("medium"), tags={"class": "dimension"}))
        setting = studio.set(dimension.text, studio.template.fonts.text)
        rise = setting.height / 2 + 0.6
        beyond = line[[1, 0]] + np.outer((1, -1), forward) * (setting.width / 2 + 1.7)
        spots = [
            places.beside(setting, line, 0.5, (rise, -rise)),
            np.column_stack([beyond, np.full(2, places.upright(forward))]),
            places.around(setting, line.mean(axis=0), 90, (1.6,)),
        ]
        self.canvas.wish(Wish(setting, np.vstack(spots), Rank.CAPTION, line.mean(axis=0)))

    def _scale(self, scale: Scale) -> None:
        canvas, variable = self.canvas, scale.variable

        def place(values: Array) -> Array:
            return self.to_page(coordinates(scale.function, values))

        ruled = rule(canvas.studio, variable, scale.over, place, named=scale.ticks)
        draw_scale(canvas, ruled, scale.side, named=any(name for _, name in scale.ticks))
        if scale.caption == "none":
            return
        spine, side = ruled.spine, scale.side
        if tuple(spine[0, ::-1].round(1)) > tuple(spine[-1, ::-1].round(1)):
            spine, side = spine[::-1], -side
        wordy = scale.ticks and all(name for _, name in scale.ticks)
        caption = variable.symbol if wordy else variable.caption(canvas.studio.locale.units, labelled=False)
        setting = canvas.studio.set(caption, bold=True)
        spots = []
        for end, before, hand in ((spine[-1], spine[-2], side), (spine[0], spine[1], -side)):
            heading = float(np.degrees(np.arctan2(*(end - before)[::-1])))
            if scale.caption != "aside":
                spots.append(places.around(setting, end, heading, (2.6,), 2)[:1])
            spots.append(places.around(setting, end, heading + 45 * hand, (3.8, 5.5, 7.5)))
        canvas.wish(Wish(setting, np.vstack(spots), Rank.CAPTION, spine[-1]))
        if scale.caption == "full" and variable.label:
            setting = canvas.studio.set(variable.label)
            chord = spine[-1] - spine[0]
            bare = -side * np.sign(places.direction(float(places.upright(chord))) @ chord)
            offsets = tuple(bare * (setting.height / 2 + gap) for gap in (1.2, 2.2))
            if setting.width < arc_lengths(spine)[-1]:
                canvas.wish(Wish(setting, places.beside(setting, spine, 0.5, offsets), Rank.EXTRA))


def _longest(strokes: Sequence[Array]) -> Array:
    return max(strokes, key=lambda stroke: float(arc_lengths(stroke)[-1]))
