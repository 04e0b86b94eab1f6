"""An SVG must show what was laid out: every line and label, in the font's own shapes, and nothing more."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path

from nomo._base.numeric import Array
from nomo._drawing.fonts import Face
from nomo._drawing.primitives import Drawing, Label, Path, primitives
from nomo._proof.lettering import Seen

# An SVG has four decimals, and places its glyphs in whole font units.
_SAME_PLACE_MM = 0.02
_NAMED = {"trace": "a line of the example", "curve": "a curve", "": "a line"}
_MOST_NAMED = 3


class _Piece(NamedTuple):
    """A stroke or a label: what it is, how it looks, and its points."""

    what: str
    look: tuple[object, ...]
    points: Array


def differences(svg: Seen, laid_out: Seen) -> list[str]:
    if (svg.width, svg.height) != (laid_out.width, laid_out.height):
        return ["the SVG has not the size of the sheet"]
    found, wanted = _by_look(svg), _by_look(laid_out)
    missing = [f"{piece.what} is missing or changed" for piece in _unmatched(wanted, found)]
    added = [f"{piece.what} does not belong on the sheet" for piece in _unmatched(found, wanted)]
    return list(dict.fromkeys(missing or added))[:_MOST_NAMED]


def _by_look(sheet: Seen) -> dict[tuple[object, ...], list[_Piece]]:
    pieces = [_Piece(f"the label {each.claimed!r}", (each.claimed, each.colour), each.corners) for each in sheet.labels]
    for path in (item for item in primitives(sheet.items) if isinstance(item, Path)):
        what = _NAMED.get(path.tags.get("class", ""), _NAMED[""])
        pen = path.pen and (round(path.pen.width, 3), path.pen.colour, path.pen.dashes)
        pieces += [_Piece(what, (pen, path.fill, len(stroke)), stroke) for stroke in path.strokes]
    groups: dict[tuple[object, ...], list[_Piece]] = {}
    for piece in pieces:
        groups.setdefault(piece.look, []).append(piece)
    return groups


def _unmatched(
    pieces: Mapping[tuple[object, ...], Sequence[_Piece]], others: Mapping[tuple[object, ...], Sequence[_Piece]]
) -> Iterator[_Piece]:
    for look, alike in pieces.items():
        candidates = np.array([other.points for other in others.get(look, ())])
        for index, piece in enumerate(alike):
            # Unless something has changed, they stand in the same order.
            if index < len(candidates) and abs(candidates[index] - piece.points).max() <= _SAME_PLACE_MM:
                continue
            if not len(candidates) or abs(candidates - piece.points).max(axis=(1, 2)).min() > _SAME_PLACE_MM:
                yield piece


def wrong_glyphs(outlines: Mapping[str, str], drawing: Drawing) -> list[str]:
    """`outlines` has the SVG's path for each glyph's id, which ends in its code point."""
    faces: dict[str, set[Face]] = {}
    for label in (item for item in primitives(drawing.items) if isinstance(item, Label)):
        for run in label.setting.runs:
            for character in run.text:
                faces.setdefault(character, set()).add(run.face)
    found = []
    for name, outline in outlines.items():
        character = chr(int(name.rpartition("-")[2], 16))
        drawn = _corners(lambda pen: parse_path(outline, pen), None)  # noqa: B023
        true = (_corners(lambda pen: face.draw(character, pen), face) for face in faces.get(character, ()))  # noqa: B023
        if drawn not in true:
            found.append(f"the character {character!r} has another's shape")
    return found


def _corners(draw: Callable[[BasePen], None], face: Face | None) -> set[tuple[int, int]]:
    pen = _CornerPen(face and face.glyph_set)
    draw(pen)
    return pen.corners


class _CornerPen(BasePen):  # type: ignore[misc]
    """Collects the ends of an outline's segments, in half font units."""

    def __init__(self, glyph_set: object) -> None:
        super().__init__(glyph_set)
        self.corners: set[tuple[int, int]] = set()
        self._start: tuple[float, float] | None = None

    def _moveTo(self, point: tuple[float, float]) -> None:
        self._start = point

    def _lineTo(self, point: tuple[float, float]) -> None:
        for x, y in filter(None, (self._start, point)):
            self.corners.add((round(2 * x + 0.01), round(2 * y + 0.01)))

    def _curveToOne(self, *points: tuple[float, float]) -> None:
        self._lineTo(points[-1])
