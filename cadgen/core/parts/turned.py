"""Bodies and features that a lathe makes. Their axis is the part's Z."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from cadgen.core.geometry.contour import Contour, Point
from cadgen.core.geometry.frame import Vec, X, Y, Z, minus, vec
from cadgen.core.geometry.projection import View
from cadgen.core.geometry.volumes import Revolved, Volume, cylinder, tube
from cadgen.core.parts.callouts import (
    Callout,
    Diameter,
    Leader,
    Length,
    Note,
    Place,
    Style,
    Trace,
    section_from,
    view_from,
)
from cadgen.core.parts.feature import Body, Feature, Views
from cadgen.core.parts.size import Size, finish_of, fit_of, worded
from cadgen.core.record.notation import decimal
from cadgen.i18n import _

REST = math.inf
"""The length of a bore's last step, when it runs to the end."""
# The drill's diameter, the cone's diameter and the largest shaft for which it is usual.
_CENTRE_HOLES = ((1.6, 3.35, 12), (2.5, 5.3, 25), (3.15, 6.7, 40), (4, 8.5, 70), (6.3, 13.2, REST))


@dataclass(frozen=True)
class Step:
    """A length of one diameter. In a bore, a diameter of 0 leaves that length solid."""

    diameter: float
    length: float = REST
    pitch: float = 0.0
    """Of its thread."""
    end_diameter: float | None = None
    """For a cone."""
    is_sharp: bool = False
    """Keeps its corners when the others are chamfered."""
    is_dimensioned: bool = True
    """False where another feature gives its diameter, as splines do."""


Placed = tuple[float, float, Step]


@dataclass(frozen=True)
class Turned(Body):
    """Steps from z = `start` on, outside and in the bore.

    >>> Turned((Step(30, 10), Step(20, 15)), (Step(12),)).end
    25.0
    """

    outside: Sequence[Step]
    inside: Sequence[Step] = ()
    start: float = 0.0
    chamfer: float = 0.0
    """On every corner that has room for it."""

    @property
    def end(self) -> float:
        return self.start + sum(step.length for step in self.outside)

    @property
    def datums(self) -> tuple[Vec, ...]:
        return (0.0, 0.0, self.start), (0.0, 0.0, self.end)

    @property
    def views(self) -> Views:
        return Views(section_from(minus(X)) if self.inside else view_from(Y), True)

    def volumes(self) -> Iterator[Volume]:
        outer, inner = self._outline(self.outside, 1), self._outline(self.inside, -1)
        yield Revolved(_closed_on_the_axis(outer))
        runs: list[list[Point]] = [[]]
        for corner in inner:
            runs[-1].append(corner) if corner[0] > 0 else runs.append([])
        yield from (Revolved(_closed_on_the_axis(run), cuts=True) for run in runs if run)

    def callouts(self, views: Views) -> Iterator[Callout]:
        view, rims = views.side, self._outline(self.outside, 1)
        yield Length(view, on_side(view, *rims[0]), on_side(view, *rims[-1]), Z)
        for steps, is_hole in ((self.outside, False), (self.inside, True)):
            for low, high, step in self._placed(steps):
                if not step.diameter:
                    continue
                first = on_side(view, step.diameter / 2, low)
                last = on_side(view, (step.end_diameter or step.diameter) / 2, high)
                if fit_of(step.length):
                    yield Length(view, first, last, Z, fit_of(step.length))
                yield from (Place(view, first, Z), Place(view, last, Z))
                if step.is_dimensioned:
                    yield from _diameters(view, low, high, step, is_hole)
        if self.chamfer:
            yield Note(_("Chamfers {size}×45°.").format(size=decimal(self.chamfer)))

    def traces(self) -> Iterator[Trace]:
        widest = max(step.diameter for step in self.outside)
        yield Trace(Style.AXIS, widest, self.start, self.end)
        for low, high, step in self._placed(self.outside):
            if step.pitch:
                root = step.diameter - 1.227 * step.pitch
                yield Trace(Style.THREAD, root, low, high, tip=step.diameter)
        for low, high, step in self._placed(self.inside):
            if step.pitch:
                yield Trace(Style.THREAD, step.diameter, low, high)

    def _placed(self, steps: Sequence[Step]) -> Iterator[Placed]:
        low = self.start
        for step in steps:
            high = min(low + step.length, self.end)
            yield low, high, step
            low = high

    def _radii(self, steps: Sequence[Step], sign: int) -> list[tuple[float, float]]:
        """At each step's ends. A tapped bore has the size of its drill."""
        drilled = [step.pitch if sign < 0 else 0.0 for step in steps]
        return [
            ((step.diameter - less) / 2, ((step.end_diameter or step.diameter) - less) / 2)
            for step, less in zip(steps, drilled, strict=True)
        ]

    def _outline(self, steps: Sequence[Step], sign: int) -> list[Point]:
        """As (radius, z). `sign` is 1 for the outside and -1 for the bore."""
        radii, other = self._radii(steps, sign), self.inside if sign > 0 else self.outside
        facing = self._radii(other, -sign) or [(0.0, 0.0)]
        corners: list[Point] = []
        for index, (low, high, step) in enumerate(self._placed(steps)):
            first, last = radii[index]
            # At an end, the outside and the bore share the face.
            before = radii[index - 1][1] if index else (first + facing[0][0]) / 2
            after = radii[index + 1][0] if index + 1 < len(steps) else (last + facing[-1][1]) / 2
            size = self.chamfer
            if step.is_sharp or first != last or not first or high - low <= 2 * size:
                size = 0.0
            for z, radius, beside, way in ((low, first, before, 1), (high, last, after, -1)):
                if size and sign * (radius - beside) >= 1.4 * size:
                    corners += [(radius - sign * size, z), (radius, z + way * size)][::way]
                else:
                    corners.append((radius, z))
        return [b for a, b in pairwise([(REST, REST), *corners]) if math.dist(a, b) > 1e-9]


@dataclass(frozen=True)
class Groove(Feature):
    """From the diameter `rim` down to `root`: in a bore if the root is the larger.

    It lies beyond the face at `z` on that `side`, and that face is the one located.
    """

    rim: float
    root: float
    z: float
    width: float
    side: int = 1

    @property
    def ends(self) -> tuple[float, float]:
        other = self.z + self.side * self.width
        return min(self.z, other), max(self.z, other)

    def volumes(self) -> Iterator[Volume]:
        inner, outer = (self.root, self.rim + 0.5) if self.root < self.rim else (0, self.root)
        yield cut(tube(inner, outer, *self.ends))

    def callouts(self, views: Views) -> Iterator[Callout]:
        view, (low, high) = views.side, self.ends
        yield Place(view, on_side(view, self.rim / 2, self.z), Z)
        text = _("{width} wide, ⌀{root}").format(width=worded(self.width), root=worded(self.root))
        if roughness := finish_of(self.width).roughness:
            text += f", Ra {roughness:g}"
        tip = on_side(view, -self.root / 2, (low + high) / 2)
        yield Leader(view, tip, text, (((0, 0, low), (0, 0, high)),))


@dataclass(frozen=True)
class Recess(Feature):
    """A ring between two diameters, turned into the face at `face` as far as `floor`."""

    inner: float
    outer: float
    face: float
    floor: float

    def volumes(self) -> Iterator[Volume]:
        low, high = sorted((self.face, self.floor))
        yield cut(tube(self.inner, self.outer, low, high))

    def callouts(self, views: Views) -> Iterator[Callout]:
        view, middle, depth = views.side, (self.face + self.floor) / 2, abs(self.face - self.floor)
        for size, is_hole in ((self.inner, False), (self.outer, True)):
            if size:
                yield Diameter(view, (0, 0, middle), Z, size, depth, is_hole, is_recessed=True)
        yield Place(view, on_side(view, self.outer / 2, self.floor), Z)


@dataclass(frozen=True)
class Relief(Feature):
    """An undercut where a ground seat, on that `side` of the shoulder at `z`, runs into it."""

    diameter: float
    z: float
    side: int

    @property
    def _sizes(self) -> tuple[float, float, float]:
        """Radius, depth and width."""
        if self.diameter <= 18:
            return 0.4, 0.2, 2.0
        return (0.6, 0.3, 2.5) if self.diameter <= 80 else (1.0, 0.4, 4.0)

    def volumes(self) -> Iterator[Volume]:
        (_radius, depth, width), rim = self._sizes, self.diameter / 2
        corners = (rim, 0), (rim - depth, 0), (rim - depth, width - depth / 0.268), (rim, width)
        section = Contour.polygon((r, self.z + self.side * z) for r, z in corners)
        yield Revolved(section, cuts=True)

    def callouts(self, views: Views) -> Iterator[Callout]:
        radius, depth, width = self._sizes
        low, high = sorted((self.z + self.side * 0.01, self.z + self.side * width))
        zone = tube(self.diameter - 2 * depth - 0.1, self.diameter - 1e-3, low, high)
        yield Note(
            _("Undercuts DIN 509 E {radius:g}×{depth:g} on ⌀{size}.").format(
                radius=radius, depth=depth, size=decimal(self.diameter)
            ),
            (zone,),
        )


@dataclass(frozen=True)
class CentreHoles(Feature):
    """In the faces at `start` and `end` of a shaft whose thinner end has this `diameter`."""

    diameter: float
    start: float
    end: float

    @property
    def _sizes(self) -> tuple[float, float]:
        return next((drill, cone) for drill, cone, most in _CENTRE_HOLES if self.diameter <= most)

    def volumes(self) -> Iterator[Volume]:
        drill, cone = self._sizes
        sunk = (cone - drill) / 2 / math.tan(math.radians(30))
        corners = (cone / 2, 0), (drill / 2, sunk), (drill / 2, sunk + 1.1 * drill)
        for face, way in ((self.start, 1), (self.end, -1)):
            yield Revolved(
                _closed_on_the_axis([(r, face + way * z) for r, z in corners]), cuts=True
            )

    def callouts(self, views: Views) -> Iterator[Callout]:
        drill, cone = self._sizes
        zone = (
            cylinder(cone + 0.1, self.start + 1e-3, self.start + 3 * drill),
            cylinder(cone + 0.1, self.end - 3 * drill, self.end - 1e-3),
        )
        text = _("Centre holes ISO 6411-A {drill:g}/{cone:g} at both ends.")
        yield Note(text.format(drill=drill, cone=cone), zone)


def cut(volume: Revolved) -> Revolved:
    return Revolved(volume.section, volume.frame, cuts=True)


def on_side(view: View, radius: float, z: float) -> Vec:
    """A point of a turned outline, in the half of the side view that takes the lengths."""
    x, y, _z = view.frame.y
    return vec((-radius * x, -radius * y, z))


def _diameters(view: View, low: float, high: float, step: Step, is_hole: bool) -> Iterator[Callout]:
    if step.end_diameter:
        yield Diameter(view, (0, 0, low), Z, step.diameter, 0.0, is_hole)
        yield Diameter(view, (0, 0, high), Z, step.end_diameter, 0.0, is_hole)
        return
    size, wording = step.diameter, "⌀<>"
    if step.pitch:
        size = Size(size, roughness=finish_of(size).roughness)
        wording = f"M<>×{decimal(step.pitch)}-{'6H' if is_hole else '6g'}"
    yield Diameter(view, (0, 0, (low + high) / 2), Z, size, high - low, is_hole, wording)


def _closed_on_the_axis(corners: Sequence[Point]) -> Contour:
    return Contour.polygon([(0, corners[0][1]), *corners, (0, corners[-1][1])])
