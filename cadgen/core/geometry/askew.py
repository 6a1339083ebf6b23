"""Volumes that lie askew to a view, where a circle would show as an ellipse.

Prisms of many sides stand in for them, since all the edges of those stay straight.
"""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np

from cadgen.core.geometry.contour import Contour, Edge, Profile, polar
from cadgen.core.geometry.frame import Frame
from cadgen.core.geometry.levels import crossings_at
from cadgen.core.geometry.volumes import Prism, Revolved, Volume

_SIDES, _CHORD = 24, 0.05
# A chord of an arc turns by less, and its corner is no edge.
_LEAST_CORNER = math.radians(30)
_SHORTEST_STEP = 1.5


def stand_ins(volume: Volume, view: Frame) -> list[Volume]:
    """For one that adds metal. They lack the bore and the chamfers of a turned one."""
    if isinstance(volume, Prism):
        outline, *holes = (Contour.polygon(c.points(_CHORD)[:-1]) for c in volume.profile.contours)
        return [Prism(Profile(outline, tuple(holes)), volume.bottom, volume.top, volume.frame)]
    arcs = (edge for edge in volume.section.edges() if not edge.is_straight)
    if arc := next((edge for edge in arcs if abs(edge.centre[0]) < 1e-3), None):
        half = Contour(((0.0, -arc.radius, 1.0), (0.0, arc.radius, 0.0)))
        return [Revolved(half, Frame(volume.frame.point(z=arc.centre[1]), view.z, view.x))]
    return list(_steps(volume))


def askew_edges(prism: Prism, seen: Frame) -> Iterator[Edge]:
    """The lines on which a stand-in could show an edge. `seen` is its frame in the view's."""
    for contour in prism.profile.contours:
        corners = np.array(contour.vertices)[:, :2]
        low, high = (
            seen.outer(np.column_stack([corners, np.full(len(corners), z)]))[:, :2]
            for z in (prism.bottom, prism.top)
        )
        for end in (low, high):
            yield from Contour.polygon(end).edges()
        sides = np.diff(corners @ (1, 1j), append=complex(*corners[0]))
        is_edge = np.abs(np.angle(sides / np.roll(sides, 1))) > _LEAST_CORNER
        across = low @ (-seen.z[1], seen.z[0])
        is_edge[[across.argmin(), across.argmax()]] = True
        for (x0, y0), (x1, y1) in zip(low[is_edge].tolist(), high[is_edge].tolist(), strict=True):
            yield Edge((x0, y0), (x1, y1), 0.0)


def _steps(volume: Revolved) -> Iterator[Prism]:
    first, *inner, last = sorted({z for _radius, z, _bulge in volume.section.vertices})
    levels = [first, *(z for z in inner if min(z - first, last - z) >= _SHORTEST_STEP), last]

    def radius(span: tuple[float, float]) -> float:
        return max(crossings_at(((volume.section,), 0.0), sum(span) / 2), default=0.0)

    for size, alike in groupby(pairwise(levels), radius):
        spans = list(alike)
        if size > 0:
            outline = Contour.polygon(polar(size, 360 * n / _SIDES) for n in range(_SIDES))
            yield Prism(Profile(outline), spans[0][0], spans[-1][1], volume.frame)
