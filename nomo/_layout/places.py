"""Where a label may stand: candidate places, best first, as rows of (x, y, angle) for its centre."""

import numpy as np

from nomo._fonts import Setting
from nomo._numeric import Array, along, arc_lengths, norm

HEADINGS = {"e": 0, "ne": 45, "n": 90, "nw": 135, "w": 180, "sw": 225, "s": 270, "se": 315}


def direction(degrees: float) -> Array:
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def left_of(vectors: Array) -> Array:
    """Unit normals on the left hand."""
    return np.asarray(vectors[..., ::-1] * (-1, 1) / np.maximum(norm(vectors), 1e-300)[..., None])


def upright(vectors: Array) -> Array:
    """The angles of lines, turned so that text along them reads from the bottom or the right."""
    return np.asarray((np.degrees(np.arctan2(vectors[..., 1], vectors[..., 0])) + 80) % 180 - 80)


def reach(setting: Setting, headings: Array) -> Array:
    """How far from a point, along each heading, a level label's centre must be to clear a line across it."""
    return np.asarray(abs(headings[..., 0]) * setting.width / 2 + abs(headings[..., 1]) * setting.height / 2)


def around(setting: Setting, point: Array, toward: float, gaps: tuple[float, ...], spokes: int = 8) -> Array:
    """Level places about a point, at growing gaps, the wanted heading first."""
    turns = sorted(np.arange(1 - spokes // 2, 1 + spokes // 2) * 360 / spokes, key=abs)
    headings = np.array([direction(toward + turn) for turn in turns])
    corner = np.clip(headings * 1.5, -1, 1) * (setting.width / 2, setting.height / 2)
    centres = np.concatenate([point + corner + headings * gap for gap in gaps])
    return level(centres)


def level(centres: Array) -> Array:
    return np.column_stack([centres, np.zeros(len(centres))])


def beside(setting: Setting, stroke: Array, at: float, offsets: tuple[float, ...]) -> Array:
    """Places along a stroke and turned with it, nearest the fraction `at` of its length first.

    An offset of 0 is on the stroke, and a positive one above the stroke as the text reads.
    """
    length, half = arc_lengths(stroke)[-1], setting.width / 2
    if length < setting.width:
        distances = np.array([length / 2])
    else:
        wanted = np.clip(at * length, half, length - half)
        distances = np.append(wanted, np.arange(half, length - half, max(1.2, length / 90)))
        distances = distances[np.argsort(abs(distances - wanted), kind="stable")]
    start, middle, end = (along(stroke, distances + shift) for shift in (-half, 0, half))
    angles = upright(end - start)
    up = np.column_stack([-np.sin(np.radians(angles)), np.cos(np.radians(angles))])
    rows = [np.column_stack([middle + up * offset, angles]) for offset in offsets]
    return np.stack(rows, axis=1).reshape(-1, 3)


def corners(setting: Setting, places: Array, pad: float) -> Array:
    """The four corners of the label, padded, at each place."""
    half = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (setting.width / 2 + pad, setting.height / 2 + pad)
    cos, sin = np.cos(np.radians(places[:, 2:])), np.sin(np.radians(places[:, 2:]))
    x = places[:, :1] + half[:, 0] * cos - half[:, 1] * sin
    y = places[:, 1:2] + half[:, 0] * sin + half[:, 1] * cos
    return np.stack([x, y], axis=-1)
