"""The holes and the round outsides of a part: where a fit can be given more room."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from cadgen.core.geometry.contour import Profile
from cadgen.core.geometry.frame import IN_PLACE, Floats, Frame, Vec, is_parallel
from cadgen.core.geometry.offset import offset
from cadgen.core.geometry.volumes import Prism, Revolved, Volume, contains, tube
from cadgen.core.parts.callouts import Data, Note, Style
from cadgen.core.parts.part import Part
from cadgen.core.parts.shaped import ShaftHole
from cadgen.core.parts.turned import Turned, cut

_PROBES = 48
_SAME = 1e-6


@dataclass(frozen=True)
class Cylinder:
    """About the z of `frame`. Its ends include its chamfers."""

    frame: Frame
    diameter: float
    bottom: float
    top: float
    is_hole: bool = True
    is_seat: bool = True
    """False for a groove or a centre hole, which a note defines and no part sits in."""

    def probes(self, depth: float) -> Floats:
        """(x, y) that lie so far from it, in the air."""
        radius = self.diameter / 2 - depth if self.is_hole else self.diameter / 2 + depth
        turns = np.linspace(0.1, 0.1 + 2 * np.pi, _PROBES // 4, endpoint=False)
        return radius * np.column_stack([np.cos(turns), np.sin(turns)])

    def eased(self, by: float) -> "Cylinder":
        size = self.diameter + by if self.is_hole else self.diameter - by
        return replace(self, diameter=round(size, 6))

    def cut(self, by: float) -> Volume:
        size = self.eased(by).diameter
        inner, outer = (0.0, size) if self.is_hole else (size, self.diameter + 0.01)
        return cut(tube(inner, outer, self.bottom, self.top, self.frame))

    def holds(self, point: Vec, margin: float = 1e-3) -> bool:
        x, y, z = self.frame.local(point).tolist()
        is_within = np.hypot(x, y) <= self.diameter / 2 + margin
        return bool(is_within and self.bottom - margin <= z <= self.top + margin)

    def adjoins(self, other: "Cylinder") -> bool:
        """Whether the two are stretches of one surface."""
        if abs(self.diameter - other.diameter) > _SAME or self.is_hole != other.is_hole:
            return False
        ends = self.frame.local(other.frame.outer(np.outer([other.bottom, other.top], IN_PLACE.z)))
        is_coaxial = np.abs(ends[:, :2]).max() < 1e-4
        gap = max(ends[:, 2].min() - self.top, self.bottom - ends[:, 2].max())
        return bool(is_coaxial and gap < 1e-4)


@dataclass(frozen=True)
class Opening:
    """A cut of any outline along the z of `frame`."""

    frame: Frame
    profile: Profile
    bottom: float
    top: float
    is_seat: bool
    """A shaft goes in it, with its key or its flats."""

    def probes(self, depth: float) -> Floats:
        inside = self.profile.polygon(0.002).buffer(-depth).boundary
        shares = np.linspace(0, 1, 8 * _PROBES)
        return shapely.get_coordinates(
            shapely.line_interpolate_point(inside, shares, normalized=True)
        )

    def cut(self, by: float) -> Volume:
        grown = offset(self.profile, by / 2, is_mitred=True)[0]
        return Prism(grown, self.bottom, self.top, self.frame, cuts=True)

    def bores(self) -> Iterator[Cylinder]:
        """Those of its arcs that a sheet gives by a diameter."""
        for arc in self.profile.outline.edges():
            if not arc.is_straight and abs(arc.bulge) > 0.3:
                place = self.frame * Frame.at(*arc.centre)
                yield Cylinder(place, round(2 * arc.radius, 6), self.bottom, self.top)


Surface = Cylinder | Opening


def holes_of(part: Part) -> Iterator[Surface]:
    """But for threads, and the blank of a ring's teeth."""
    for feature in part.all_features:
        is_seat = feature.is_enclosed or isinstance(feature, ShaftHole)
        cuts = [volume for volume in feature.volumes() if volume.cuts]
        asked = feature.callouts(part.views) if cuts else ()
        zones = [one.zone for one in asked if isinstance(one, Note | Data) and one.zone]
        for volume in cuts:
            if isinstance(volume, Revolved):
                plain = (one for one in _cylinders(volume) if _is_plain(one, part))
                yield from (replace(one, is_seat=not _is_in(one, zones)) for one in plain)
            elif volume.profile.outline.is_circle and not volume.profile.holes:
                arc = volume.profile.outline.edges()[0]
                place = volume.frame * Frame.at(*arc.centre)
                yield Cylinder(place, round(2 * arc.radius, 6), volume.bottom, volume.top)
            else:
                yield Opening(volume.frame, volume.profile, volume.bottom, volume.top, is_seat)


def outsides_of(part: Part) -> Iterator[Cylinder]:
    """Of a turned body, but for threads and the blanks of teeth."""
    if isinstance(part.body, Turned):
        for volume in part.body.volumes():
            if isinstance(volume, Revolved) and not volume.cuts:
                yield from (one for one in _cylinders(volume) if _is_plain(one, part))


def _cylinders(volume: Revolved) -> Iterator[Cylinder]:
    """The straight stretches of a section that starts on the axis."""
    corners = [(radius, z) for radius, z, _bulge in volume.section.vertices]
    if min(radius for radius, _z in corners) > 0:
        return
    way = 1 if volume.cuts else -1
    for index, (radius, start) in enumerate(corners):
        before, (other, end), after = (corners[(index + n) % len(corners)] for n in (-1, 1, 2))
        if radius > 0 and abs(other - radius) < _SAME < abs(end - start):
            chamfers = [z for r, z in (before, after) if way * (r - radius) > _SAME]
            levels = [start, end, *chamfers]
            yield Cylinder(volume.frame, 2 * radius, min(levels), max(levels), volume.cuts)


def _is_in(cylinder: Cylinder, zones: Sequence[Sequence[Volume]]) -> bool:
    middle = np.insert(cylinder.probes(0.0), 2, (cylinder.bottom + cylinder.top) / 2, axis=1)
    return any(contains(zone, cylinder.frame.outer(middle)).all() for zone in zones)


def _is_plain(cylinder: Cylinder, part: Part) -> bool:
    for feature in part.all_features:
        for trace in feature.traces():
            if trace.style is Style.THREAD:
                if cylinder.is_hole == (trace.tip > trace.diameter):
                    continue  # The thread is on the other side of a thin wall.
                sizes = 0.7 * trace.diameter, trace.diameter / 0.7
                sizes = (
                    (sizes[0], trace.diameter) if cylinder.is_hole else (trace.diameter, sizes[1])
                )
            elif feature.has_builder and trace.style is Style.ROOT:
                sizes = min(trace.diameter, trace.tip), max(trace.diameter, trace.tip)
            else:
                continue
            own = cylinder.frame.inverse * trace.frame
            low, high = sorted(own.point(z=z)[2] for z in (trace.bottom, trace.top))
            if (
                is_parallel(own.z, IN_PLACE.z)
                and np.hypot(*own.origin[:2]) < 1e-4
                and sizes[0] - 0.01 <= cylinder.diameter <= sizes[1] + 0.01
                and min(high, cylinder.top) - max(low, cylinder.bottom) > 0.01
            ):
                return False
    return True
