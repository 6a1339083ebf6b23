"""The shortest way round obstacles in the plane."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from cadgen.core.geometry.contour import Point
from cadgen.core.parts.plates import xy

_SHARPEST = math.radians(80)


def shortest_way(
    start: Point, goals: Sequence[Point], obstacles: shapely.Geometry
) -> tuple[int, list[Point]] | None:
    """The index of the nearest goal, and the corners on the way to it. None if all are shut in.

    >>> shortest_way((0, 0), [(4, 0)], shapely.box(1, -1, 3, 2))
    (0, [(0.0, 0.0), (1.0, -1.0), (3.0, -1.0), (4.0, 0.0)])
    """
    if not goals:
        return None
    ends = np.array([start, *goals], dtype=float)
    rings = [np.array(ring.coords[:-1]) for ring in shapely.get_rings(shapely.get_parts(obstacles))]
    nodes = np.vstack([ends, *rings])
    behind, ahead = (
        np.vstack([ends, *(np.roll(ring, step, axis=0) for ring in rings)]) - nodes
        for step in (1, -1)
    )
    # A taut string only grazes the corners that it passes, which rules out most lines.
    dx, dy = nodes.T[:, None, :] - nodes.T[:, :, None]
    sides = [dy * edge[:, :1] - dx * edge[:, 1:] for edge in (behind, ahead)]
    grazes = sides[0] * sides[1] > -1e-6
    first, second = np.nonzero(np.triu(grazes & grazes.T, 1))
    inside = obstacles.buffer(-1e-3)
    shapely.prepare(inside)
    lines = shapely.linestrings(np.stack([nodes[first], nodes[second]], axis=1))
    lengths = np.full((len(nodes), len(nodes)), np.inf)
    free = np.where(shapely.intersects(inside, lines), np.inf, shapely.length(lines))
    lengths[first, second] = lengths[second, first] = free
    distance, before = np.full(len(nodes), np.inf), np.zeros(len(nodes), dtype=int)
    distance[0] = 0
    while (shorter := (trials := distance[:, None] + lengths).min(axis=0) < distance - 1e-9).any():
        before[shorter] = trials.argmin(axis=0)[shorter]
        distance = np.minimum(distance, trials.min(axis=0))
    goal = int(distance[1 : 1 + len(goals)].argmin())
    if not np.isfinite(distance[1 + goal]):
        return None
    way = [1 + goal]
    while way[-1]:
        way.append(int(before[way[-1]]))
    return goal, [(float(nodes[node, 0]), float(nodes[node, 1])) for node in reversed(way)]


def with_fewer_corners(way: Sequence[Point], obstacles: shapely.Geometry) -> list[Point]:
    """Two corners become one where the stretches before and after them meet in the open.

    >>> with_fewer_corners([(0, 0), (2, 1), (6, 1), (8, 0)], shapely.Point(4, 0).buffer(0.9))
    [(0.0, 0.0), (4.0, 2.0), (8.0, 0.0)]
    """
    corners, inside = [complex(*point) for point in way], obstacles.buffer(-1e-3)

    def mergers() -> Iterator[tuple[float, int, complex]]:
        for index in range(1, len(corners) - 2):
            before, first, second, after = corners[index - 1 : index + 3]
            coming, going = first - before, after - second
            turn = going * coming.conjugate()
            if abs(turn.imag) < 1e-9 or abs(cmath.phase(turn)) > _SHARPEST:
                continue
            share = (going * (second - first).conjugate()).imag / turn.imag
            meeting = first + share * coming
            added = shapely.LineString([xy(first), xy(meeting), xy(second)])
            is_ahead = share > 0 and ((second - meeting) / going).real > 0
            if is_ahead and not inside.intersects(added):
                yield added.length - abs(second - first), index, meeting

    while found := min(mergers(), key=lambda merger: merger[0], default=None):
        _detour, index, meeting = found
        corners[index : index + 2] = [meeting]
    return [xy(corner) for corner in corners]
