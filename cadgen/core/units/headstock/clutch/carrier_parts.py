"""What closes the packs: the carrier with its rockers and nuts, and the sleeve.

They are centred on z = 0, with the sleeve at its middle stop.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from cadgen.core.elements.coupling.arbor import fit_name
from cadgen.core.elements.coupling.features import CASE_STEEL, Slots, bore, case_hardened, tempered
from cadgen.core.geometry.frame import Frame, Y, Z, minus
from cadgen.core.geometry.volumes import Revolved, Volume, cylinder
from cadgen.core.parts.assembly import Assembly, Hold, Instance, Joint, together
from cadgen.core.parts.bought import dowel, set_screw
from cadgen.core.parts.callouts import Callout, Note, Show, Style, Trace, cross_section
from cadgen.core.parts.feature import Face, Feature, Remark, Views
from cadgen.core.parts.holes import Holes
from cadgen.core.parts.part import STEEL, Colour, Material, Part
from cadgen.core.parts.prismatic import Plate
from cadgen.core.parts.size import Finish, Size, runout, worded
from cadgen.core.parts.turned import Groove, Step, Turned
from cadgen.core.record.notation import decimal
from cadgen.core.standards.screws import screws
from cadgen.core.units.headstock.clutch.double import BRAKE_GROOVE, NUT_WIDTH, DoubleClutch
from cadgen.core.units.headstock.clutch.pack import Pack
from cadgen.core.units.headstock.clutch.rocker import ROCKERS
from cadgen.i18n import _

NUT_PITCH = 1.5
_LOCK_SCREW, _LOCK_LENGTH, _PAD_LENGTH = 5, 6.0, 2.0
_LONGEST_PIN = 32
_BRASS = Material("CuZn39Pb3", 8500.0, colour=Colour.BRONZE)


@dataclass(frozen=True)
class _PivotHoles(Feature):
    """One across each slot of the carrier, at `offset` from the axis."""

    diameter: float
    offset: float
    reach: float

    def volumes(self) -> Iterator[Volume]:
        return (replace(hole, cuts=True) for hole in self._cylinders(self.diameter))

    def traces(self) -> Iterator[Trace]:
        for pivot in _pivots(self.offset):
            yield Trace(Style.AXIS, self.diameter, -self.reach, self.reach, pivot)

    def callouts(self, views: Views) -> Iterator[Callout]:
        yield Show(cross_section(0))
        text = _("A hole ⌀{size} square across the middle of each slot, {offset} from the axis.")
        text = text.format(size=worded(self.diameter), offset=f"{decimal(self.offset)} ±0.05")
        zone = tuple(self._cylinders(self.diameter + 0.02))
        yield Note(text, zone, zone[0].frame.origin)

    def _cylinders(self, diameter: float) -> list[Revolved]:
        return [cylinder(diameter, -self.reach, self.reach, at) for at in _pivots(self.offset)]


def carrier_parts(clutch: DoubleClutch, tube: Instance, middle: Frame) -> Assembly:
    pack, rocker = clutch.pack, clutch.rocker
    offset = pack.hub / 2 + rocker.pivot_height
    half_chord = math.sqrt(clutch.carrier**2 / 4 - (offset + rocker.pin / 2) ** 2)
    length = min(_LONGEST_PIN, 2 * math.floor(half_chord))
    carrier = Instance(_carrier(clutch, offset), middle)
    sleeve = Instance(_sleeve(clutch), middle)
    instances = [carrier, sleeve]
    joints = [
        Joint(Hold.TURNING, carrier, tube, fit_name(pack.hub, "H8", "f7")),
        Joint(Hold.SLIDING, sleeve, carrier, fit_name(clutch.carrier, "H7", "f7")),
    ]
    lever, pin = _rocker(clutch), dowel(rocker.pin, length)
    for pivot in _pivots(offset):
        own = Instance(lever, middle * pivot)
        axle = Instance(pin, middle * pivot * Frame.at(z=-length / 2))
        instances += [own, axle]
        joints += [
            Joint(Hold.FITTED, axle, carrier, fit_name(rocker.pin, "H7", "m6")),
            Joint(Hold.TURNING, own, axle, fit_name(rocker.pin, "E8", "m6")),
            # A horn tips out of the way as the sleeve is pushed on.
            Joint(Hold.MESHING, own, sleeve),
        ]
    seat = Frame.at(z=clutch.nut_face - NUT_WIDTH)
    nuts = (_locked_nut(pack, middle * Frame.facing(way) * seat, carrier) for way in (minus(Z), Z))
    return Assembly(instances, joints) + together(nuts)


def _pivots(offset: float) -> Iterator[Frame]:
    """Each has its x along the clutch, and its y outward."""
    for number in range(ROCKERS):
        yield Frame.at(turn=90 + 360 * number / ROCKERS) * Frame((offset, 0.0, 0.0), Y, Z)


def _carrier(clutch: DoubleClutch, offset: float) -> Part:
    pack, rocker, end = clutch.pack, clutch.rocker, clutch.carrier_end
    thread = Step(pack.thread, NUT_WIDTH, NUT_PITCH)
    guide = Step(Size(clutch.carrier, "f7", runout(0.02), roughness=0.8), 2 * end)
    body = Turned([thread, guide, thread], [Step(bore(pack.hub, "H8"))], -end - thread.length, 0.5)
    width, half = Size(rocker.thickness, "H9"), math.floor(rocker.half_length + 1.5)
    undercut = pack.thread, pack.thread - 1.6 * NUT_PITCH
    features = [
        *(Groove(*undercut, side * end, 2.0, side) for side in (-1, 1)),
        Slots(ROCKERS, width, pack.hub / 2 - 1, clutch.carrier / 2 + 0.5, -half, half),
        _PivotHoles(Size(rocker.pin, "H7"), offset, math.sqrt(guide.diameter**2 - pack.hub**2) / 2),
        Remark(_("Corners of the slots R1 at most.")),
    ]
    return Part(
        "clutch-carrier", _("Rocker carrier"), STEEL, body, features, tempered(), 3.2,
        colour=Colour.ORANGE,
    )  # fmt: skip


def _rocker(clutch: DoubleClutch) -> Part:
    rocker, half = clutch.rocker, clutch.rocker.thickness / 2
    crown = _("Round the tops of the horns across, to R{radius:g}, and polish them to Ra 0.4.")
    features = [
        Holes(Size(rocker.pin, "E8", roughness=0.8), 2 * half, Frame.at(z=half)),
        Remark(crown.format(radius=math.floor(clutch.carrier / 2 - 1))),
        Remark(_("Cut the three as a set: outline within 0.05, and alike within 0.01.")),
    ]
    return Part(
        "clutch-rocker", _("Clutch rocker"), Material("100Cr6"),
        Plate(rocker.outline, -half, half, fit="d9"), features, _("Harden to 56-60 HRC."), 1.6,
        colour=Colour.RED, datum=(0.0, 0.0, -half), way_out=Y,
    )  # fmt: skip


def _sleeve(clutch: DoubleClutch) -> Part:
    groove, length = clutch.groove_at(0), clutch.rocker.sleeve_length
    outside = Step(2 * groove.collar_radius, Size(length, "±0.1"))
    inside = Step(Size(clutch.carrier, "H7", roughness=0.4, datum="A"), is_sharp=True)
    fork = groove.start + clutch.rocker.stroke - clutch.middle, groove.width
    brake = BRAKE_GROOVE[0], BRAKE_GROOVE[1] - BRAKE_GROOVE[0]
    features = [
        *(
            Groove(outside.diameter, 2 * groove.root_radius, z, Size(width, "H11", roughness=0.8))
            for z, width in (fork, brake)
        ),
        Remark(_("Round both edges of the bore to R1, and polish them.")),
    ]
    body = Turned([outside], [inside], -length / 2, 0.5)
    return Part(
        "clutch-sleeve", _("Clutch sleeve"), CASE_STEEL, body, features, case_hardened(), 3.2,
        colour=Colour.BLUE,
    )  # fmt: skip


def _locked_nut(pack: Pack, seat: Frame, carrier: Instance) -> Assembly:
    """A set screw locks it through a brass pad, which spares the thread."""
    screw, rim, middle = screws()[_LOCK_SCREW], pack.outer / 2, NUT_WIDTH / 2
    depth = rim - pack.thread / 2 + NUT_PITCH
    features = [
        Holes(screw.size, depth, Frame.facing(Y, (0, rim, middle)), pitch=screw.pitch),
        Slots(4, 6, rim + 0.5, rim - 2.5, 0, NUT_WIDTH, 45),
        Face((0.0, rim - 3, NUT_WIDTH), Z, Finish(0.8, (runout(0.03),))),
    ]
    thread = Step(Size(pack.thread, datum="A"), pitch=NUT_PITCH)
    body = Turned([Step(pack.outer, NUT_WIDTH)], [thread], chamfer=0.5)
    title = _("Adjusting nut")
    nut = Instance(Part("clutch-nut", title, STEEL, body, features, tempered(), 3.2), seat)
    on_thread = seat * Frame.facing(Y, (0, pack.thread / 2, middle))
    plug = Turned([Step(screw.drill - 0.2, _PAD_LENGTH)])
    pad = Instance(Part("clutch-nut-pad", _("Locking pad"), _BRASS, plug), on_thread)
    top = on_thread * Frame.at(z=_PAD_LENGTH + _LOCK_LENGTH)
    lock = Instance(set_screw(screw, _LOCK_LENGTH), top)
    joints = [Joint(Hold.SCREWED, nut, carrier), Joint(Hold.SCREWED, lock, nut)]
    return Assembly([nut, pad, lock], joints)
