"""Views and sections of a shape of volumes, without a CAD kernel.

Each volume proposes the lines and circles on which it could show an edge. They are cut into pieces
where they cross, and a piece is kept if the depth of the metal jumps or bends across it. Curves in
which two round faces meet are not found. What lies askew is simplified, and has no holes.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import compress, groupby, pairwise

import numpy as np
import shapely
import shapely.affinity

from cadgen.core.geometry.askew import askew_edges, stand_ins
from cadgen.core.geometry.contour import Contour, Edge, Point
from cadgen.core.geometry.frame import Floats, Frame, Vec, Z, dot, is_parallel, is_square
from cadgen.core.geometry.levels import crossings_at, turning_points
from cadgen.core.geometry.slot_edges import slot_edges
from cadgen.core.geometry.spans import Indices, order_within
from cadgen.core.geometry.volumes import FAR, Prism, Revolved, Volume, box_of, metal_along

Window = tuple[float, float, float, float]
_BESIDE = 1e-3
_GRID = 1e-6


@dataclass(frozen=True)
class View:
    """The frame's x is to the right, its y is up, and its z points at the viewer."""

    frame: Frame
    is_cut: bool = False
    """Whether all is taken away that lies before the frame's origin."""
    depth: float = FAR
    """How far behind a cut one sees."""
    window: Window | None = None
    """Left, bottom, right and top of a detail, which is drawn enlarged."""

    @property
    def is_cut_alone(self) -> bool:
        return self.is_cut and self.depth < 1

    def flat(self, point: Vec) -> Point:
        x, y, _z = self.frame.local(point).tolist()
        return x, y

    def shows(self, volume: Volume) -> bool:
        if is_parallel(volume.frame.z, self.frame.z):
            return True
        if isinstance(volume, Prism) and (volume.end_on or self.is_cut_alone):
            return not volume.end_on
        return is_square(volume.frame.z, self.frame.z)


@dataclass(frozen=True)
class Seen:
    """One shape in a picture of several, with the picture's plane as a view in its own frame."""

    volumes: Sequence[Volume]
    view: View
    owner: int = 0
    """A line parts two shapes of different owners, even where they are flush."""

    @cached_property
    def shown(self) -> list[Volume]:
        found: list[Volume] = []
        for volume in self.volumes:
            if self.view.shows(volume):
                found.append(volume)
            elif not (self.view.is_cut or volume.cuts or getattr(volume, "end_on", False)):
                found += stand_ins(volume, self.view.frame)
        return found

    @cached_property
    def box(self) -> tuple[Floats, Floats]:
        return box_of(self.volumes, self.view.frame)

    @property
    def nearest(self) -> float:
        return min(float(self.box[1][2]), 0.0 if self.view.is_cut else FAR)


def visible_edges(shapes: Sequence[Seen]) -> list[Edge]:
    edges = (edge for s in shapes for volume in s.shown for edge in _proposed(volume, s.view))
    lips = (e for s in shapes if not s.view.is_cut_alone for e in slot_edges(s.shown, s.view.frame))
    proposed = dict.fromkeys([*edges, *lips])
    windows = dict.fromkeys(shape.view.window for shape in shapes if shape.view.window)
    carriers = _Carriers([*proposed, *(edge for w in windows for edge in _rectangle(*w).edges())])
    number, start, end = carriers.pieces()
    middles, normals = carriers.at(number, (start + end) / 2)
    kept = _are_edges(shapes, middles, normals)
    for window in windows:
        border = shapely.box(*window).exterior.buffer(1e-4)
        kept &= ~shapely.contains_xy(border, middles.real, middles.imag)
    return list(carriers.joined(number, start, end, kept))


def _are_edges(shapes: Sequence[Seen], middles: np.ndarray, normals: np.ndarray) -> np.ndarray:
    """Two rays rule out what lies on a flat or in the air, which is most. The rest get four."""

    def beside(pieces: np.ndarray, steps: list[int]) -> tuple[Floats, Indices]:
        rays = (middles[pieces] + normals[pieces] * _BESIDE * np.c_[steps]).ravel()
        heights, owners = nearest_metal(shapes, np.column_stack([rays.real, rays.imag]))
        return heights.reshape(2, -1), owners.reshape(2, -1)

    (left, far_right), owners = beside(np.arange(len(middles)), [-1, 2])
    rise = np.abs(far_right - left)
    kept = (owners[0] != owners[1]) | (rise > 1)
    doubtful = np.flatnonzero(~kept & (rise > 1e-9))
    (far_left, right), _owners = beside(doubtful, [-2, 1])
    heights = far_left, left[doubtful], right, far_right[doubtful]
    before, across, after = np.diff(heights, axis=0) / _BESIDE
    bends = np.abs(np.arctan(before) - np.arctan(after)) > 0.08
    kept[doubtful] = bends | (np.abs(across - before - after) > 10)
    return np.asarray(kept)


def nearest_metal(shapes: Sequence[Seen], points: Floats) -> tuple[Floats, Indices]:
    """At each (x, y) of the picture: the z of what one sees, or -FAR, and its owner."""
    heights, owners = np.full(len(points), -FAR), np.full(len(points), -1)
    x, y = np.ascontiguousarray(points.T)
    for shape in sorted(shapes, key=lambda shape: -shape.nearest):
        low, high = shape.box
        if window := shape.view.window:
            low, high = np.maximum(low[:2], window[:2]), np.minimum(high[:2], window[2:])
        (left, bottom), (right, top) = low[:2], high[:2]
        rays = np.flatnonzero((left <= x) & (x <= right) & (bottom <= y) & (y <= top))
        if not len(rays := rays[heights[rays] < shape.nearest - 1e-6]):
            continue
        own = _surface_heights(shape.shown, shape.view, points[rays])
        nearer = own > heights[rays] + 1e-6
        heights[rays[nearer]], owners[rays[nearer]] = own[nearer], shape.owner
    return heights, owners


def _surface_heights(volumes: Sequence[Volume], view: View, points: Floats) -> Floats:
    ray, start, end = metal_along(volumes, view.frame, points)
    if view.is_cut:
        seen = (start < -1e-7) & (end > (-1e-7 if view.is_cut_alone else -view.depth))
        ray, end = ray[seen], np.minimum(end[seen], 0)
    heights = np.full(len(points), -FAR)
    np.maximum.at(heights, ray, end)
    return heights


def cut_face(volumes: Sequence[Volume], view: View, chord: float = 0.005) -> shapely.Geometry:
    """The metal in the plane of the view. Arcs become chords that stay within `chord`."""
    met = _met_by_plane(list(filter(view.shows, volumes)), view.frame)
    slices = ((v.cuts, tuple(_slice_outlines(v, view.frame.inverse * v.frame))) for v in met)
    face = _face(tuple(slices), chord)
    return face.intersection(shapely.box(*view.window)) if view.window else face


@lru_cache(maxsize=256)
def _face(slices: tuple[tuple[bool, tuple[Contour, ...]], ...], chord: float) -> shapely.Geometry:
    """Each slice says whether it cuts, and has its outlines. Like parts have like slices."""
    face: shapely.Geometry = shapely.MultiPolygon()
    for cuts, alike in groupby(slices, lambda one: one[0]):
        insides = [_inside(outlines, chord) for _cuts, outlines in alike]
        if cuts:
            # Holes mostly lie apart, and then need not be joined.
            holes = shapely.multipolygons(shapely.get_parts(insides))
            holes = holes if holes.is_valid else shapely.union_all(insides, grid_size=_GRID)
            whole = shapely.difference(face, holes, grid_size=_GRID)
        else:
            added = insides if face.is_empty else [face, *insides]
            whole = added[0] if len(added) == 1 else shapely.union_all(added, grid_size=_GRID)
        pieces = shapely.get_parts(whole)
        face = shapely.MultiPolygon(list(pieces[shapely.area(pieces) > 1e-5]))
    return face


def cut_within(volumes: Sequence[Volume], plane: Frame, window: Window) -> list[Volume]:
    """Those that the plane may cut within its `window`."""
    corners = plane.local(np.reshape([volume.corners for volume in volumes], (-1, 8, 3)))
    left, bottom, right, top = window
    reach = (corners.min(axis=1) < (right, top, 0)) & (corners.max(axis=1) > (left, bottom, -1e-7))
    return list(compress(volumes, reach.all(axis=1)))


def _met_by_plane(volumes: Sequence[Volume], plane: Frame) -> Iterator[Volume]:
    heights = plane.local(np.reshape([volume.corners for volume in volumes], (-1, 8, 3)))[..., 2]
    return compress(volumes, (heights.min(axis=1) < -1e-7) & (heights.max(axis=1) > -1e-7))


@lru_cache(maxsize=1024)
def _inside(contours: tuple[Contour, ...], chord: float) -> shapely.Geometry:
    rings = (shapely.polygons(contour.points(chord)) for contour in contours)
    insides = [ring if ring.is_valid else ring.buffer(0) for ring in rings]
    return reduce(shapely.symmetric_difference, insides or [shapely.Polygon()])


def _slice_outlines(volume: Volume, seen: Frame) -> Iterator[Contour]:
    """`seen` is the volume's frame in that of the view."""
    if isinstance(volume, Prism) and _is_askew(seen):
        yield from _slanted_slice(volume, seen)
        return
    if abs(seen.z[2]) > 0.5:
        if isinstance(volume, Prism):
            yield from (_mapped(c, seen.origin, seen.x, seen.y) for c in volume.profile.contours)
            return
        radii = crossings_at(((volume.section,), 0.0), (-1e-7 - seen.origin[2]) * seen.z[2])
        yield from (Contour.circle(2 * r, seen.origin[:2]) for r in radii if r > 1e-6)
        return
    sideways, slope = _across(seen)
    if isinstance(volume, Prism):
        ends = crossings_at((volume.profile.contours, slope), seen.origin[2] + 1e-7)
        walls = zip(ends[::2], ends[1::2], strict=True)
        halves = [_rectangle(a, volume.bottom, b, volume.top) for a, b in walls]
        yield from (_mapped(half, seen.origin, sideways, seen.z) for half in halves)
        return
    for half in _off_axis(volume.section, abs(seen.origin[2])):
        for side in (1, -1):
            yield _mapped(half, seen.origin, side * np.array(sideways), seen.z)


def _is_askew(seen: Frame) -> bool:
    return not (is_parallel(seen.z, Z) or is_square(seen.z, Z))


def _slanted_slice(prism: Prism, seen: Frame) -> Iterator[Contour]:
    """Its profile, slid along its axis into the view's plane, as far as the prism reaches."""
    slid = seen.axes[:2] - np.outer(seen.axes[:2, 2], seen.z) / seen.z[2]
    origin = np.array(seen.origin) - seen.origin[2] * np.array(seen.z) / seen.z[2]
    endless = shapely.affinity.affine_transform(
        prism.profile.polygon(1e-4), [*slid[:, :2].T.ravel(), *origin[:2]]
    )
    way = complex(*seen.z[:2]) / abs(complex(*seen.z[:2]))
    low, high = (
        (z + dot(seen.origin, seen.z)) / math.hypot(*seen.z[:2]) for z in (prism.bottom, prism.top)
    )
    band = shapely.affinity.rotate(
        shapely.box(low, -1e5, high, 1e5), cmath.phase(way), (0, 0), True
    )
    for piece in shapely.get_parts(endless.intersection(band)):
        if piece.area > 1e-6:
            yield from (Contour.polygon(ring.coords[:-1]) for ring in shapely.get_rings(piece))


def _across(seen: Frame) -> tuple[Vec, float]:
    """For an axis in the view's plane: the way across it there, and its angle in the volume.

    Turned by minus that angle, the volume has its y pointing away from the viewer.
    """
    sideways = (-seen.z[1], seen.z[0], 0.0)
    x, y, _z = seen.axes @ sideways
    if y * seen.x[2] - x * seen.y[2] < 0:
        sideways, x, y = (seen.z[1], -seen.z[0], 0.0), -x, -y
    return sideways, round(math.atan2(y, x), 12)


def _off_axis(section: Contour, offset: float) -> Iterator[Contour]:
    """The half section in a plane that passes the axis at `offset`."""
    if offset < 1e-6:
        yield section
        return
    beyond = shapely.Polygon(section.points(0.05)).intersection(shapely.box(offset, -FAR, FAR, FAR))
    for piece in shapely.get_parts(beyond):
        if piece.area > 1e-6:
            corners = piece.exterior.coords[:-1]
            yield Contour.polygon((math.sqrt(abs(r**2 - offset**2)), z) for r, z in corners)


def _proposed(volume: Volume, view: View) -> Iterator[Edge]:
    seen = view.frame.inverse * volume.frame
    heights = view.frame.local(volume.corners)[:, 2]
    if view.is_cut and (heights.min() > 0 or heights.max() < -view.depth):
        return
    outlines = list(_slice_outlines(volume, seen)) if view.is_cut and heights.max() > 0 else []
    if view.is_cut_alone:
        yield from (edge for outline in outlines for edge in outline.edges())
        return
    if isinstance(volume, Prism) and _is_askew(seen):
        yield from askew_edges(volume, seen)
        return
    sideways, slope = _across(seen)
    if isinstance(volume, Revolved):
        corners = {point for edge in volume.section.edges() for point in turning_points(edge)}
        if abs(seen.z[2]) > 0.5:
            radii = sorted({r for r, _z in corners if r > 1e-6})
            outlines += [Contour.circle(2 * r, seen.origin[:2]) for r in radii]
        else:
            mirrors = (side * np.array(sideways) for side in (1, -1))
            outlines += [_mapped(volume.section, seen.origin, way, seen.z) for way in mirrors]
            widest = {z: r for r, z in sorted(corners) if r > 1e-6}
            rims = (Contour.polygon([(-r, z), (r, z)]) for z, r in widest.items())
            outlines += [_mapped(rim, seen.origin, sideways, seen.z) for rim in rims]
    elif abs(seen.z[2]) > 0.5:
        outlines += [_mapped(c, seen.origin, seen.x, seen.y) for c in volume.profile.contours]
    else:
        turned = [contour.moved(angle=-math.degrees(slope)) for contour in volume.profile.contours]
        places = {x for c in turned for edge in c.edges() for x, _y in turning_points(edge)}
        walls = [Contour.polygon([(x, volume.bottom), (x, volume.top)]) for x in places]
        walls.append(_rectangle(min(places), volume.bottom, max(places), volume.top))
        outlines += [_mapped(wall, seen.origin, sideways, seen.z) for wall in walls]
    yield from (edge for outline in outlines for edge in outline.edges())


def _rectangle(left: float, bottom: float, right: float, top: float) -> Contour:
    return Contour.polygon([(left, bottom), (right, bottom), (right, top), (left, top)])


def _mapped(contour: Contour, origin: Vec, first: Vec | Floats, second: Vec) -> Contour:
    (x0, y0), (a, b), (c, d) = origin[:2], map(float, first[:2]), second[:2]
    sense = math.copysign(1, a * d - b * c)
    corners = contour.vertices
    return Contour(
        tuple((x0 + u * a + v * c, y0 + u * b + v * d, sense * k) for u, v, k in corners)
    )


class _Carriers:
    """The distinct lines and circles of some edges, each with the box round its edges.

    A line has a point and a direction; a circle has a centre and a radius. Points are x + iy.
    """

    def __init__(self, edges: Sequence[Edge]) -> None:
        found: dict[tuple[float, ...], tuple[complex, complex, float, list[Point]]] = {}
        for edge in edges:
            start, way = complex(*edge.start), complex(*edge.end) - complex(*edge.start)
            if abs(way) < 1e-6:
                continue
            if edge.is_straight:
                way /= abs(way) if (round(way.real, 7), way.imag) > (0, 0) else -abs(way)
                carrier = 1j * way * (start / way).imag, way, 0.0
            else:
                carrier = complex(*edge.centre), 1 + 0j, edge.radius
            point, way, radius = carrier
            key = tuple(
                [round(1e4 * n) for n in (point.real, point.imag, way.real, way.imag, radius)]
            )
            found.setdefault(key, (*carrier, []))[3].extend(turning_points(edge))
        rows = list(found.values())
        self.points, self.ways, self.radii = (np.array([row[i] for row in rows]) for i in range(3))
        counts = np.array([len(row[3]) for row in rows], dtype=np.intp)
        ends = np.reshape([point for row in rows for point in row[3]], (-1, 2))
        firsts = np.cumsum(counts) - counts
        low, high = (most.reduceat(ends, firsts) for most in (np.minimum, np.maximum))
        self.boxes = np.hstack([low - 1e-5, high + 1e-5])
        self._ends = np.repeat(np.arange(len(rows)), counts), ends @ (1, 1j)

    def pieces(self) -> tuple[np.ndarray, Floats, Floats]:
        """The carrier of each piece, and its ends: distances on a line, radians on a circle."""
        number, places = map(np.concatenate, zip(self._crossings(), self._ends, strict=True))
        arms = (places - self.points[number]) / self.ways[number]
        along = np.where(self.radii[number] > 0, np.angle(arms), arms.real)
        circles = np.flatnonzero(self.radii)
        number = np.concatenate([number, circles, circles]).astype(np.intp)
        along = np.concatenate([along, np.repeat([-math.pi, math.pi], len(circles))])
        order = order_within(number, along)
        number, along = number[order], along[order]
        lengths = np.diff(along) * np.where(self.radii[number[1:]] > 0, self.radii[number[1:]], 1)
        real = (number[1:] == number[:-1]) & (lengths > 1e-4)
        number, start, end = number[1:][real], along[:-1][real], along[1:][real]
        own = self._within(number, self.at(number, (start + end) / 2)[0])
        return number[own], start[own], end[own]

    def at(self, number: np.ndarray, along: Floats) -> tuple[np.ndarray, np.ndarray]:
        """Points on the carriers, and the normals there."""
        is_circle, outward = self.radii[number] > 0, np.exp(1j * along)
        arms = np.where(is_circle, self.radii[number] * outward, along * self.ways[number])
        return self.points[number] + arms, np.where(is_circle, outward, 1j * self.ways[number])

    def joined(
        self, number: np.ndarray, start: Floats, end: Floats, kept: np.ndarray
    ) -> Iterator[Edge]:
        """The kept pieces, with neighbours made one. A whole circle comes as its two halves."""
        number, start, end = number[kept], start[kept], end[kept]
        apart = np.ones(len(number) + 1, dtype=bool)
        apart[1:-1] = (number[1:] != number[:-1]) | (start[1:] - end[:-1] >= 2e-4)
        number, low, high = number[apart[:-1]], start[apart[:-1]], end[apart[1:]]
        sweeps = np.where(self.radii[number] > 0, high - low, 0.0).tolist()
        places = (self.at(number, along)[0].tolist() for along in (low, (low + high) / 2, high))
        for sweep, first, middle, last in zip(sweeps, *places, strict=True):
            corners = (first, middle, last) if sweep > 5 else (first, last)
            bulge = math.tan(sweep / (len(corners) - 1) / 4)
            for a, b in pairwise(corners):
                yield Edge((a.real, a.imag), (b.real, b.imag), bulge)

    def _within(self, number: np.ndarray, places: np.ndarray) -> np.ndarray:
        left, bottom, right, top = self.boxes[number].T
        x, y = places.real, places.imag
        return np.asarray((left <= x) & (x <= right) & (bottom <= y) & (y <= top))

    def _crossings(self) -> tuple[np.ndarray, np.ndarray]:
        boxes = shapely.box(*self.boxes.T)
        a, b = shapely.STRtree(boxes).query(boxes)
        a, b = a[a < b], b[a < b]
        a, b = np.where(self.radii[a] > self.radii[b], [b, a], [a, b])
        (p, q), (r, s), way = self.points[[a, b]], self.radii[[a, b]], self.ways[a]
        with np.errstate(all="ignore"):
            # Two circles cross on their common chord, which then counts as the line.
            apart = q - p
            chord = p + apart * (abs(apart) ** 2 + r**2 - s**2) / (2 * abs(apart) ** 2)
            p, way = np.where(r > 0, chord, p), np.where(r > 0, 1j * apart / abs(apart), way)
            centre, other = (q - p) / way, self.ways[b] / way
            half = np.sqrt(s**2 - centre.imag**2 + 1e-9)
            on_line = centre.real - centre.imag * other.real / other.imag
            along = np.where(s > 0, centre.real + np.array([[-1], [1]]) * half, on_line)
            places, a, b = (p + along * way).ravel(), np.tile(a, 2), np.tile(b, 2)
            real = self._within(a, places) & self._within(b, places)
        return np.concatenate([a[real], b[real]]), np.tile(places[real], 2)
