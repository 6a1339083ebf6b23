"""Gate 2 for machines whose shafts all run along Z, by 2D sections in place of booleans.

A part is cut once between each two heights at which it has a corner. A part that turns counts as
the ring that it sweeps, and one that slides over its whole stroke, so one pass covers every speed.
"""

import cmath
import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise, product
from weakref import WeakKeyDictionary

import numpy as np
import shapely
import shapely.affinity

from cadgen.solids.mesh import kept_mesh
from cadgen.solids.model import Part, Placed

DEFLECTION = 0.04
_GRAZING = 1.5 * DEFLECTION
_TOUCHING = 1e-3
_OFF_AXIS = 1e-4  # A mesh has its seams on y = 0.


@dataclass(frozen=True, eq=False)
class Slice:
    """In the part's own frame."""

    bottom: float
    top: float
    segments: np.ndarray
    """The two ends of each piece of its outline, in no order."""

    @cached_property
    def region(self) -> shapely.Geometry:
        return _enclosed(self.segments)

    @cached_property
    def core(self) -> shapely.Geometry:
        """Less what the chords of a mesh can add, so that two parts that touch stay apart."""
        return self.region.buffer(-DEFLECTION, join_style="bevel")

    @cached_property
    def ring(self) -> tuple[float, float]:
        """The radii that it sweeps. Most slices are never needed as a region."""
        nearest, furthest = self._radii(0j)
        return 0.0 if self._covers(0j) else float(nearest.min()), float(furthest.max())

    def meets_ring(self, centre: complex, inner: float, outer: float) -> bool:
        """Either its outline runs through the ring, or the whole ring is in it or out of it."""
        nearest, furthest = self._radii(centre)
        crosses = ((nearest < outer) & (furthest > inner)).any()
        return bool(crosses) or self._covers(centre + (inner + outer) / 2)

    @cached_property
    def _ends(self) -> np.ndarray:
        return np.asarray((self.segments @ (1, 1j)).T)

    def _radii(self, centre: complex) -> tuple[np.ndarray, np.ndarray]:
        """The least and the greatest distance of each segment."""
        start, end = self._ends - centre
        way = np.where(start == end, 1e-12, end - start)
        nearest = np.abs(start + way * np.clip((-start / way).real, 0, 1))
        return nearest, np.maximum(np.abs(start), np.abs(end))

    def _covers(self, point: complex) -> bool:
        start, end = self._ends - point - 1j * _OFF_AXIS
        crosses = (start.imag > 0) != (end.imag > 0)
        start, way = start[crosses], (end - start)[crosses]
        return bool((start.real > start.imag * way.real / way.imag).sum() % 2)


@dataclass(frozen=True, eq=False)
class Body:
    placed: Placed
    spin: Hashable = None
    """Bodies that turn together, about their own Z axis, share this."""
    slide: Hashable = None
    travel: tuple[float, float] = (0.0, 0.0)
    """How far back and forward it can slide from where it is placed."""

    @cached_property
    def pose(self) -> tuple[float, float, float, float]:
        """x, y, z and the turn in degrees."""
        matrix = self.placed.matrix
        assert matrix[2, 2] > 1 - 1e-9
        x, y, z = matrix[:3, 3].tolist()
        return x, y, z, math.degrees(math.atan2(matrix[1, 0], matrix[0, 0]))

    @cached_property
    def slices(self) -> list[Slice]:
        return slices_of(self.placed.part)

    @cached_property
    def reach(self) -> float:
        return max(one.ring[1] for one in self.slices)

    def at(self, z: float) -> Slice:
        """At this height of the unplaced part."""
        return next(one for one in self.slices if one.top > z)

    def shown(self, region: shapely.Geometry, turn: float | None = None) -> shapely.Geometry:
        x, y, _z, own = self.pose
        turned = shapely.affinity.rotate(region, own if turn is None else turn, (0, 0))
        return shapely.affinity.translate(turned, x, y)


Exempt = Callable[[Body, Slice, Body, Slice], bool]
_SLICES: WeakKeyDictionary[Part, list[Slice]] = WeakKeyDictionary()


def slices_of(part: Part) -> list[Slice]:
    if part not in _SLICES:
        mesh = kept_mesh(part, DEFLECTION)
        corners = mesh.points[mesh.triangles]
        levels = np.unique(np.round([vertex.Z for vertex in part.shape.Vertices()], 5)).tolist()
        spans = (span for span in pairwise(levels) if span[1] - span[0] > 10 * _TOUCHING)
        # Not quite halfway, where a mesh likes to have its own corners.
        _SLICES[part] = [
            Slice(a, b, section_segments(corners, a + 0.4937 * (b - a))) for a, b in spans
        ]
    return _SLICES[part]


def collisions(
    bodies: Sequence[Body], exempt: Exempt, moving_only: bool = False
) -> Iterator[tuple[Body, Body]]:
    """The pairs that meet anywhere in their motion, but for `exempt` slices: meshing teeth.

    `moving_only` leaves out those that turn and slide together, whose sections cost most.
    """
    for first, second in combinations(bodies, 2):
        if moving_only and (first.spin, first.slide) == (second.spin, second.slide):
            continue
        if math.dist(first.pose[:2], second.pose[:2]) >= first.reach + second.reach:
            continue
        low = high = second.pose[2] - first.pose[2]
        if first.slide != second.slide:
            low += second.travel[0] - first.travel[1]
            high += second.travel[1] - first.travel[0]
        if second.slices[0].bottom + low >= first.slices[-1].top or (
            second.slices[-1].top + high <= first.slices[0].bottom
        ):
            continue
        if any(
            other.bottom + low < one.top - _TOUCHING
            and one.bottom < other.top + high - _TOUCHING
            and _meet(first, one, second, other)
            and not exempt(first, one, second, other)
            for one, other in product(first.slices, second.slices)
        ):
            yield first, second


def _meet(first: Body, one: Slice, second: Body, other: Slice) -> bool:
    if first.spin is None and second.spin is not None:
        first, one, second, other = second, other, first, one
    apart = math.dist(first.pose[:2], second.pose[:2])
    swept = max(other.ring[0] - apart, apart - other.ring[1]), apart + other.ring[1]
    if not _overlap(one.ring, swept):
        return False
    if first.spin == second.spin:
        return bool(first.shown(one.core).intersects(second.shown(other.core)))
    if second.spin is not None:
        return True
    arm = complex(*first.pose[:2]) - complex(*second.pose[:2])
    centre = arm * cmath.exp(-1j * math.radians(second.pose[3]))
    return other.meets_ring(centre, one.ring[0] + _GRAZING, one.ring[1] - _GRAZING)


def _overlap(first: tuple[float, float], second: tuple[float, float]) -> bool:
    return min(first[1], second[1]) - max(first[0], second[0]) > _GRAZING


def section_segments(corners: np.ndarray, z: float) -> np.ndarray:
    above = corners[:, :, 2] > z
    crossed = (above[:, 0] != above[:, 1]) | (above[:, 0] != above[:, 2])
    start, end = corners[crossed], np.roll(corners[crossed], -1, axis=1)
    sides = above[crossed] != np.roll(above[crossed], -1, axis=1)
    start, end = start[sides], end[sides]
    points = (start + (z - start[:, 2:]) / (end[:, 2:] - start[:, 2:]) * (end - start))[:, :2]
    return np.asarray(points.reshape(-1, 2, 2))


def _enclosed(segments: np.ndarray) -> shapely.Geometry:
    points = segments.reshape(-1, 2)
    # Two faces give their common point with different rounding, which must not open the outline.
    order = shapely.STRtree(places := shapely.points(points)).query(places, "dwithin", 1e-5)
    first = np.full(len(points), len(points))
    np.minimum.at(first, order[0], order[1])
    lines = shapely.linestrings(points[first].reshape(-1, 2, 2))
    outline = shapely.multilinestrings(lines[shapely.length(lines) > 0])
    # Chords can cross where a chamfer runs out, and an outline that crosses itself would be lost.
    return shapely.build_area(outline if outline.is_simple else shapely.node(outline))


def meridian(placed: Placed, axis: int) -> shapely.Geometry:
    """The section in the plane x = 0 or y = 0, less what the chords of a mesh can add."""
    mesh, matrix = kept_mesh(placed.part, DEFLECTION), placed.matrix
    points = (mesh.points @ matrix[:3, :3].T + matrix[:3, 3])[:, [2, 1 - axis, axis]]
    # Just off the plane, in which a mesh has the corners of its seams.
    if not points[:, 2].min() < 0.013 < points[:, 2].max():
        return shapely.Polygon()
    return _enclosed(section_segments(points[mesh.triangles], 0.013)).buffer(
        -DEFLECTION, join_style="bevel"
    )
