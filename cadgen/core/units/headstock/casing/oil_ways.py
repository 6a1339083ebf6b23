"""How oil gets from the tray to each bearing: down runnels that are cast into the cross walls.

A shaft's runnel ends in the top of its bore, beside the open bearing. That of the spindle ends at a
drilling, which slopes down through the boss to the inner end of the bearing's seat.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import shapely

from cadgen.core.geometry.contour import Contour, Point, Profile
from cadgen.core.geometry.frame import Frame, Vec, X, Z, minus, vec
from cadgen.core.geometry.volumes import Prism, Volume, cylinder
from cadgen.core.parts.callouts import Callout, Data, Length, Note, Show, section_from
from cadgen.core.parts.feature import Feature, Views
from cadgen.core.parts.size import fit_of
from cadgen.core.record.notation import decimal
from cadgen.core.record.table import Table
from cadgen.core.standards.bearings import Bearing
from cadgen.core.units.headstock.casing.box import RUNNEL_DEPTH, Box
from cadgen.core.units.headstock.casing.partition import CrossWall
from cadgen.core.units.headstock.casing.room import Room, spindle_boss
from cadgen.core.units.headstock.casing.routes import (
    RUNNEL_WIDTH,
    Route,
    Seat,
    band_along,
    route_to,
)
from cadgen.core.units.headstock.fitting import Obstacle
from cadgen.core.units.headstock.train import Train
from cadgen.core.units.spindle.covers import DRAIN
from cadgen.core.units.unit.shell import TOP
from cadgen.i18n import _

PARTITION = 0
"""In place of an `end`."""
_DRILL, _OVER_THE_MOUTH = 5.0, 6.0
_OVER_THE_EDGE = 4.0
"""By which a runnel starts above the partition, so that it runs out of a sloping edge too."""


@dataclass(frozen=True)
class Runnel:
    wall: int
    shaft: str
    path: Route
    """Of its middle, downward."""
    face: float
    """The z of the face that it is in."""
    source: str = ""
    """The shaft whose bearing or runnel feeds it, if it does not start at the tray."""

    @property
    def obstacle(self) -> Obstacle:
        start = self.face if self.wall > 0 else self.face - RUNNEL_DEPTH
        return Obstacle(band_along(self.path), start, start + RUNNEL_DEPTH)

    def prism(self, margin: float = 0.0) -> Prism:
        outline = Contour.polygon(band_along(self.path, margin).exterior.coords[:-1])
        ends = self.obstacle.start - margin, self.obstacle.end + margin
        return Prism(Profile(outline), *ends, is_oil_way=True)


@dataclass(frozen=True)
class Drilling:
    mouth: Vec
    outlet: Vec

    @property
    def slope(self) -> float:
        """In degrees below the level."""
        fall, run = self.mouth[1] - self.outlet[1], abs(self.mouth[2] - self.outlet[2])
        return math.degrees(math.atan2(fall, run))

    def volume(self) -> Volume:
        length = math.dist(self.mouth, self.outlet)
        way = vec((a - b) / length for a, b in zip(self.mouth, self.outlet, strict=True))
        # It runs on until its whole section is in the open, at both ends.
        before = _DRILL / 2 * math.tan(math.radians(self.slope)) + 0.5
        beyond = _DRILL / 2 / math.tan(math.radians(self.slope)) + 0.5
        hole = cylinder(_DRILL, -length - beyond, before, Frame(self.mouth, way, X))
        return replace(hole, cuts=True, is_oil_way=True)


@dataclass(frozen=True)
class OilWays(Feature):
    runnels: tuple[Runnel, ...]
    drillings: tuple[Drilling, ...]
    dry: tuple[tuple[int, str], ...]
    """The wall and the shaft of each bearing that has neither a runnel nor the bath."""
    datum: Vec

    def heads(self, wall: int) -> list[float]:
        """The x at which the tray must feed that wall."""
        return sorted(
            {one.path[0][0] for one in self.runnels if one.wall == wall and not one.source}
        )

    def faults(self) -> Iterator[str]:
        text = _("No oil reaches the bearing of shaft {shaft} in the {wall}")
        return (text.format(shaft=shaft, wall=_wall_name(wall)) for wall, shaft in self.dry)

    def volumes(self) -> Iterator[Volume]:
        yield from (replace(runnel.prism(), cuts=True) for runnel in self.runnels)
        yield from (drilling.volume() for drilling in self.drillings)

    def callouts(self, views: Views) -> Iterator[Callout]:
        for wall, face in dict.fromkeys((one.wall, one.face) for one in self.runnels if one.wall):
            yield Show(section_from(Z if wall < 0 else minus(Z), (0, 0, face - wall * 0.5)))
        for runnel in {one.wall: one for one in self.runnels if not one.source}.values():
            ends = ((*runnel.path[0], z) for z in (runnel.obstacle.start, runnel.obstacle.end))
            yield Length(TOP, next(ends), next(ends), Z)
        rows = [
            (_wall_name(one.wall), one.shaft, " → ".join(map(self._worded, one.path)))
            for one in self.runnels
        ]
        title = _("Oil runnels, cast {width:g} wide and {depth:g} deep").format(
            width=RUNNEL_WIDTH, depth=RUNNEL_DEPTH
        )
        table = Table(title, (_("In the"), _("To shaft"), _("Middle line: X, Y")), rows)
        yield Data(table, tuple(runnel.prism(0.02) for runnel in self.runnels))
        for drilling in self.drillings:
            text = _(
                "Oil way of the spindle in the {wall}: drill ⌀{size:g} from the runnel at X 0,"
                " Y {height} on the inner face, {slope}° downward, into the bore."
            ).format(
                wall=_wall_name(1 if drilling.mouth[2] else -1),
                size=_DRILL,
                height=decimal(drilling.mouth[1] - self.datum[1]),
                slope=decimal(drilling.slope, 0),
            )
            yield Note(text, hole=drilling.mouth)

    def _worded(self, point: Point) -> str:
        return ", ".join(decimal(a - b, 1) for a, b in zip(point, self.datum, strict=False))


def design_oil_ways(
    train: Train, box: Box, cross_wall: CrossWall | None, level: float, fitted: Room
) -> OilWays:
    """A bearing needs none if the oil's `level` reaches the middle of its lowest ball or roller."""
    axes, drillings = train.layout.axes, [_drilling(train, box, end) for end in (-1, 1)]
    places = range(int(box.opening[0] + RUNNEL_WIDTH + 1), int(box.opening[1] - RUNNEL_WIDTH))
    runnels, dry = list[Runnel](), list[tuple[int, str]]()

    def lay(
        wall: int,
        face: float,
        bearings: Mapping[str, Bearing],
        others: Sequence[Seat],
        taken: shapely.Geometry,
        heads: Sequence[Point],
    ) -> None:
        """From the highest bearing down."""
        seats = [Seat(n, axes[n], one.outside_diameter / 2) for n, one in bearings.items()]
        wanting = [s for s in seats if s.centre[1] - bearings[s.shaft].pitch_diameter / 2 > level]
        laid: dict[str, Route] = {}
        for seat in sorted([*wanting, *others], key=lambda one: -one.goal[1]):
            if found := route_to(seat, [*seats, *others], laid, taken, heads):
                laid[seat.shaft], source = found
                runnels.append(Runnel(wall, seat.shaft, laid[seat.shaft], face, source))
            else:
                dry.append((wall, seat.shaft))

    in_end_walls = {name: shaft.bearing for name, shaft in train.shafts.items()}
    for end, drilling in zip((-1, 1), drillings, strict=True):
        boss = spindle_boss(train, end)
        opening = max(boss.bore[-1 if end > 0 else 0][1] / 2, boss.drain + DRAIN / 2)
        spindle = Seat(train.gearing.spindle, (0.0, 0.0), opening, drilling.mouth[:2])
        taken = fitted.taken(*box.between(end, -1, RUNNEL_DEPTH))
        heads = [(float(x), box.cavity.top + 1) for x in places]
        lay(end, box.beyond(end, 0), in_end_walls, [spindle], taken, heads)
    if cross_wall:
        face = cross_wall.partition.end
        taken = shapely.union_all(
            [fitted.taken(face - RUNNEL_DEPTH, face + 1), *cross_wall.openings]
        )
        heads = [(float(x), cross_wall.edge(x) // 1 + _OVER_THE_EDGE) for x in places]
        lay(PARTITION, face, cross_wall.partition.bearings, [], taken, heads)
    return OilWays(tuple(runnels), tuple(drillings), tuple(dry), box.datum)


def _drilling(train: Train, box: Box, end: int) -> Drilling:
    """It comes out in the shoulder, just before the bearing's seat."""
    boss = spindle_boss(train, end)
    corners = boss.bore[::-1] if end > 0 else boss.bore
    seat = next(index for index, (_z, size) in enumerate(corners) if fit_of(size))
    depth, shoulder = abs(corners[seat][0] - corners[0][0]), corners[seat - 1][1] / 2
    height = math.ceil(boss.drain + _OVER_THE_MOUTH)
    # The outlet's whole oval lies in the shoulder, and leaves its face to the bearing.
    slopes = range(10, 80)
    slope = next(
        (a for a in slopes if _run(height - shoulder, a) + _oval(a) + 1 <= depth), slopes[-1]
    )
    outlet = 0.0, shoulder, box.beyond(end, _run(height - shoulder, slope))
    return Drilling((0.0, height, box.beyond(end, 0)), outlet)


def _run(fall: float, slope: float) -> float:
    return fall / math.tan(math.radians(slope))


def _oval(slope: float) -> float:
    return _DRILL / 2 / math.sin(math.radians(slope))


def _wall_name(wall: int) -> str:
    return {-1: _("input wall"), PARTITION: _("partition"), 1: _("nose wall")}[wall]
