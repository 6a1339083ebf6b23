"""The casting as a part: what is cast, what is machined, and what its sheet says."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from cadgen.core.geometry.frame import Frame, X
from cadgen.core.parts.feature import Feature, Remark
from cadgen.core.parts.holes import Holes
from cadgen.core.parts.part import GREY_IRON, Part
from cadgen.core.parts.screwed import Screws
from cadgen.core.parts.size import Size
from cadgen.core.record.checks import Check, none_of
from cadgen.core.units.headstock.casing.box import FILLET, LEDGE, PAD, Box
from cadgen.core.units.headstock.casing.fixings import Eyes, Feet, Rib, wall_place
from cadgen.core.units.headstock.casing.oil_ways import OilWays
from cadgen.core.units.headstock.casing.partition import CrossWall
from cadgen.core.units.headstock.casing.room import Room
from cadgen.core.units.headstock.casing.shell import SECTION, EndLugs, Hollows, Ribs, Shell
from cadgen.core.units.headstock.train import Train
from cadgen.core.units.spindle.housing import housing_features
from cadgen.core.units.unit.bores import bearing_bores, centre_distances
from cadgen.core.units.unit.casting import cover_bosses
from cadgen.core.units.unit.covers import Covers
from cadgen.core.units.unit.hardware import DRAIN, OIL_PITCH, SIGHT_GLASS
from cadgen.core.units.unit.housing import UP
from cadgen.core.units.unit.mount import Mount
from cadgen.core.units.unit.shell import END, Bosses
from cadgen.i18n import _

_OIL_BOSS, _ROUND_A_PLUG = 28.0, 7.0
_ROOM = 600.0, 620.0


@dataclass(frozen=True)
class Casting:
    train: Train
    box: Box
    covers: tuple[Covers, ...]
    cross_wall: CrossWall | None
    fitted: tuple[Feature, ...]
    """The bosses and holes of the fittings."""
    ribs: tuple[Rib, ...]
    feet: Feet
    eyes: Eyes
    lid_screws: Screws
    mount: Mount
    ways: OilWays
    drain: Holes | None
    sight_glass: Holes | None

    @property
    def checks(self) -> Iterator[Check]:
        clear = _("The casting has room for its bolts, dowels, eye bolts, drain and sight glass.")
        yield none_of(
            "casting-room", self._faults(), clear, _("Take another selector, or other speeds.")
        )
        if self.cross_wall and self.cross_wall.bores:
            yield self.cross_wall.check_rims()

    def _faults(self) -> Iterator[str]:
        found = (
            (self.feet.is_complete, _("the bolts and dowels of the mounting face")),
            (self.eyes.centres, _("the eye bolts")),
            (self.drain, _("the drain")),
            (self.sight_glass, _("the sight glass")),
        )
        text = _("The casting has no room for {what}")
        return (text.format(what=what) for is_placed, what in found if not is_placed)

    def part(self) -> Part:
        train, box, wall = self.train, self.box, self.cross_wall
        bores = {covers.shaft: covers.bore for covers in self.covers}
        meshing = ((pair.source, pair.target) for pair in train.gearing.pairs)
        features = [
            EndLugs(box, self.eyes),
            Ribs(self.ribs, box.datum),
            cover_bosses(self.covers),
            *self._back_bosses(),
            Hollows(box),
            *([wall] if wall else []),
            *housing_features(train.spindle.design, train.spindle.place((0.0, 0.0))),
            *self.fitted,
            *bearing_bores(self.covers, train.gearing.spindle, SECTION),
            Remark(centre_distances(train.layout, meshing)),
            *(wall.machining(bores) if wall else ()),
            self.ways,
            *self._holes_from_above(),
            bracket_holes(self.mount, box),
            *filter(None, (self.drain, self.sight_glass)),
            *_remarks(train.gearing.spindle),
        ]
        treatment = _("Relieve its stresses before finishing; 180-220 HB.")
        body = Shell(box, self.feet.flanges)
        return Part(
            "housing", _("Housing"), GREY_IRON, body, features, treatment, 0.0, side=END, room=_ROOM
        )

    def _back_bosses(self) -> Iterator[Feature]:
        fixing, size, depth = (
            self.mount.wall_screws,
            self.mount.boss_diameter,
            _through_the_back(self.box),
        )
        text = _("Bosses of the motor's bracket ⌀{size:g}, faced in one plane, square to A.")
        yield Bosses(
            [(fixing.frame, p, size) for p in fixing.points], depth, text.format(size=size)
        )
        plugged = filter(None, (self.drain, self.sight_glass))
        discs = [(hole.frame, (0.0, 0.0), _OIL_BOSS) for hole in plugged if hole.frame.z == X]
        text = _("The other bosses of the back wall ⌀{size:g}, faced Ra 3.2.")
        if discs:
            yield Bosses(discs, depth, text.format(size=_OIL_BOSS))

    def _holes_from_above(self) -> Iterator[Holes]:
        eyes, feet, height = self.eyes, self.feet, self.box.foot_height
        rim, foot = self.lid_screws.frame, UP * Frame.at(z=self.box.foot_top)
        yield self.lid_screws.tapped_holes()
        if eyes.centres:
            size, pitch = eyes.bolt.size, eyes.bolt.pitch
            yield Holes(size, eyes.height, rim, eyes.centres, pitch=pitch, is_listed=True)
        if feet.holes and feet.is_tapped:
            size, pitch = feet.bolt.size, feet.bolt.pitch
            yield Holes(size, height, foot, feet.holes, pitch=pitch, is_listed=True)
        elif feet.holes:
            yield Holes(feet.bolt.clearance, height, foot, feet.holes, is_listed=True)
        if feet.dowels:
            remark = _("ream at assembly") if feet.is_reamed_in_place else _("within ±0.02")
            yield Holes(
                Size(feet.dowel, "H7"), height, foot, feet.dowels, remark=remark, is_listed=True
            )


def bracket_holes(mount: Mount, box: Box) -> Holes:
    """They go through the wall, which so needs no high bosses."""
    fixing, screw = mount.wall_screws, mount.wall_screw
    depth = _through_the_back(box) + LEDGE
    return Holes(screw.size, depth, fixing.frame, fixing.points, pitch=screw.pitch, is_listed=True)


def drain_hole(box: Box, room: Room) -> Holes | None:
    """At the back if it can be. It runs out in the floor, and so reaches just below it."""
    hole = next(_side_holes(box, (1, -1), DRAIN, box.cavity.floor + 6, room), None)
    if not hole:
        return None
    return replace(hole, depth=hole.depth + FILLET + 2, is_through=False, remark=_("drain"))


def sight_glass_hole(box: Box, level: float, room: Room) -> Holes | None:
    """At the front, unless the controls leave it no room."""
    holes = _side_holes(box, (-1, 1), SIGHT_GLASS, level, room)
    return next((replace(hole, remark=_("sight glass")) for hole in holes), None)


def _side_holes(
    box: Box, sides: Sequence[int], thread: float, y: float, room: Room
) -> Iterator[Holes]:
    """One in each of these walls that has room, toward the nose."""
    for side in sides:
        x, depth = box.front_face, box.cavity.wall
        if side > 0:
            x, depth = box.back_rim + PAD, _through_the_back(box)
        if z := wall_place(box, side, [y], thread / 2 + _ROUND_A_PLUG, 0.85 * box.length, room):
            mouth = Frame.facing((side, 0.0, 0.0), (x, y, z))
            yield Holes(thread, depth, mouth, pitch=OIL_PITCH, is_listed=True)


def _through_the_back(box: Box) -> float:
    return box.back_rim + PAD - box.cavity.back


def _remarks(spindle: str) -> Sequence[Remark]:
    notes = (
        _(
            "Sand casting, ISO 8062-3 DCTG 11, parted at the rim, with 4 mm of stock on machined"
            " faces. Bosses and ribs have 2° of draft and fillets R4, which add metal; other"
            " edges R3."
        ),
        _(
            "The cavity and the partition are cored, with fillets R3 where none is drawn. It must"
            " hold oil: clean it, and seal it with oil-proof paint."
        ),
        _(
            "Machine face A, the rim, the front, the flanges' tops, the faces of all bosses, and"
            " all holes that are not cored: Ra 6.3 unless marked."
        ),
        _(
            "X counts from the bores of shaft {shaft}, Y from face A, and Z from the bosses on the"
            " input side. Small holes lie within ±0.2 of their places."
        ).format(shaft=spindle),
    )
    return [Remark(note) for note in notes]
