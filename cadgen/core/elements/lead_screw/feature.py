"""The thread of a lead screw or of its nut, as a feature of the part."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from cadgen.core.elements.lead_screw.thread import FLANK_ANGLE, Thread
from cadgen.core.geometry.contour import Contour, Point, Profile
from cadgen.core.geometry.frame import Frame, Y, Z, minus
from cadgen.core.geometry.projection import View
from cadgen.core.geometry.volumes import Prism, Volume, tube
from cadgen.core.parts.callouts import (
    Angle,
    Callout,
    Data,
    Diameter,
    Leader,
    Length,
    Style,
    Surface,
    Trace,
)
from cadgen.core.parts.feature import Feature, Views
from cadgen.core.parts.size import Finish, Size, runout
from cadgen.core.parts.turned import on_side
from cadgen.core.record.notation import decimal
from cadgen.core.record.table import Table

_DETAIL_DEPTH = 1.0


@dataclass(frozen=True)
class LeadThread(Feature):
    """It takes the place of the cylinder `plain_diameter`, which must end at two plane faces."""

    has_builder = True

    thread: Thread
    is_nut: bool
    start: float
    length: float
    table: Table
    is_modelled: bool = True
    runout: float = 0.0

    @property
    def plain_diameter(self) -> float:
        """A plain nut is bored to clear the plain screw."""
        return self.thread.nut_minor if self.is_nut and self.thread.ball else self.thread.major

    @property
    def phase(self) -> float:
        """Where the form's z = 0 lies on the +X side. Corners near an end would leave slivers."""
        pitch, form = self.thread.pitch, self.thread.form(self.is_nut)

        def room(shift: float) -> float:
            gaps = ((c[0][0] + shift - end) % pitch for c in form for end in (0, self.length))
            return round(min(min(gap, pitch - gap) for gap in gaps), 6)

        return self.start + max((pitch * step / 32 for step in range(32)), key=room)

    @property
    def removed(self) -> float:
        squares = [
            (z1 - z0) * (r0**2 + r0 * r1 + r1**2) / 3 for (z0, r0), (z1, r1) in pairwise(self._turn)
        ]
        area = math.pi * (self.plain_diameter**2 / 4 - sum(squares) / self.thread.pitch)
        return self.length * (-area if self.is_nut else area)

    def stand_ins(self) -> Iterator[Volume]:
        """The cylinder of its crests, and a slice of its grooves that only the detail shows."""
        crest, _root = self._diameters
        if crest < self.plain_diameter:
            yield tube(crest, self.plain_diameter + 0.1, self.start, self.start + self.length)
        line, air = self._line, crest / 2 + (-1 if self.is_nut else 1)
        grooves = Profile(Contour.polygon([*line, (line[-1][0], air), (line[0][0], air)]))
        yield Prism(grooves, -2 * _DETAIL_DEPTH, 0.02, self._plane, cuts=True, end_on=True)

    def traces(self) -> Iterator[Trace]:
        crest, root = self._diameters
        yield Trace(Style.THREAD, root, self.start, self.start + self.length, tip=crest)

    def callouts(self, views: Views) -> Iterator[Callout]:
        (crest, root), thread, end = self._diameters, self.thread, self.start + self.length
        low, high = sorted((crest, root))
        zone = tube(low - 0.1, high + 0.1, self.start - thread.lead, end + thread.lead)
        yield Data(self.table, (zone,))
        size = Size(crest, "", runout(self.runout, "A–B")) if self.runout else crest
        centre = 0.0, 0.0, self.start + self.length / 2
        yield Diameter(views.side, centre, Z, size, self.length, self.is_nut)
        tip = on_side(views.side, -max(crest, root) / 2, self.start + 0.2 * self.length)
        yield Leader(views.side, tip, thread.designation)
        first, last = (on_side(views.side, crest / 2, z) for z in (self.start, end))
        yield Length(views.side, first, last, Z)
        yield from self._detail()

    @property
    def _diameters(self) -> tuple[float, float]:
        """Of its crests and of its roots."""
        thread = self.thread
        return (thread.nut_minor, thread.nut_major) if self.is_nut else (thread.major, thread.root)

    @property
    def _plane(self) -> Frame:
        """Square to the nut's section; in the screw's view, whose front half hides it."""
        return Frame.facing(Y)

    @property
    def _turn(self) -> list[Point]:
        form = self.thread.form(self.is_nut)
        return [form[0][0], *(point for curve in form for point in curve[1:])]

    @property
    def _line(self) -> list[Point]:
        middle, pitch = self.start + self.length / 2, self.thread.pitch
        return [(middle + z + n * pitch, r) for n in range(-2, 2) for z, r in self._turn[1:]]

    def _detail(self) -> Iterator[Callout]:
        """Two pitches of the axial section."""
        (crest, root), pitch, at = self._diameters, self.thread.pitch, self._plane.point
        left = self.start + self.length / 2 - pitch
        if self.is_nut and not self.thread.ball:
            left += pitch / 2
        low, high = sorted((crest / 2, root / 2))
        margin = 0.3 * (high - low)
        window = left, low - margin, left + 2 * pitch, high + margin
        view = View(self._plane, True, 0.01 if self.is_nut else _DETAIL_DEPTH, window)
        shown = [point for point in self._line if left < point[0] < left + 2 * pitch]
        crests, roots = ([p for p in shown if abs(2 * p[1] - d) < 1e-9] for d in (crest, root))
        across, up = self._plane.x, self._plane.y
        yield Length(view, at(*crests[0]), at(*crests[2]), across, is_centred=True)
        yield Length(view, at(*roots[0]), at(left, crest / 2), up, is_centred=True)
        (z0, r0), (z1, r1) = shown[:2]
        finish = Finish(0.4 if self.thread.ball else 1.6)
        flank = at((z0 + z1) / 2, (r0 + r1) / 2)
        yield Surface(view, flank, minus(up) if self.is_nut else up, finish)
        if self.thread.ball:
            radius = f"R{decimal(self.thread.groove_radius)}"
            yield Leader(view, at(*roots[-1]), radius)
            return
        near, far = roots[-2:]
        yield Length(view, at(*near), at(*far), across, is_centred=True)
        beyond = (far[0] - near[0]) / 2 / math.tan(math.radians(FLANK_ANGLE))
        apex = at((near[0] + far[0]) / 2, root / 2 + math.copysign(beyond, root - crest))
        yield Angle(view, apex, at(*crests[2]), at(*crests[3]))
