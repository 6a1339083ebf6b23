"""The train of one layout: its belt, its rated shafts with their bearings, and its spindle."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import shapely

from cadgen.core.drives.drive.layout import Block, Fixture, Layout
from cadgen.core.drives.headstock.gearing import Gearing
from cadgen.core.drives.headstock.search import Candidate
from cadgen.core.drives.headstock.stacking import THIRD_BEARING_LEAD
from cadgen.core.drives.headstock.teeth import bearing_of_idler
from cadgen.core.drives.headstock.units import CLUTCH_START
from cadgen.core.elements.shaft.design import Shaft, ShaftRules, design_shaft
from cadgen.core.record.calculation import Calculation, Step
from cadgen.core.record.checks import failed
from cadgen.core.standards.bearings import BearingType
from cadgen.core.standards.shaft_steels import shaft_steel
from cadgen.core.units.headstock.casing.motor import motor_place
from cadgen.core.units.headstock.clutch import DoubleClutch
from cadgen.core.units.headstock.needs import Brief
from cadgen.core.units.headstock.seats import Seats
from cadgen.core.units.headstock.spindle import design_spindle_for
from cadgen.core.units.headstock.train import Partition, Train
from cadgen.core.units.unit.belt import MotorBelt, design_belt, nearest_frame
from cadgen.core.units.unit.spacing import Span, Tube, tubes_on, with_real_hubs
from cadgen.core.units.unit.spindle import BoxSpindle
from cadgen.core.units.unit.through_shaft import ABUTMENT, lay_out_through
from cadgen.core.units.unit.walls import LEAST_THICKNESS, Walls
from cadgen.i18n import _
from cadgen.specs.headstock import Control, HeadstockSpec

# The cover's spigot centres it in the bore.
_SPIGOT = 3.0
_BEHIND_A_SINGLE_HANDLE = 45.0
"""By which its drum, cams or disc may move the back wall."""


@dataclass(frozen=True)
class Rated:
    train: Train
    seats: Seats
    steps: tuple[Step, ...]


def rate_train(candidate: Candidate, brief: Brief, spec: HeadstockSpec) -> Rated:
    """No shaft is thinner than the layout has room for. One that is thicker may not fit."""
    gearing, stages, layout = candidate.gearing, candidate.stages, candidate.layout
    calculation, clutch = Calculation(), None
    calculation.section(_("Belt from the motor"))
    belt = _belt(gearing, layout, spec.selector, calculation)
    if reversal := gearing.clutches:
        widths = gearing.widths[reversal.meshes[0]], gearing.widths[reversal.forward]
        clutch = DoubleClutch(
            stages.splines["I"], stages.torques["I"], stages.top_speeds["I"], widths
        )
    diameters = {name: spline.major_diameter for name, spline in stages.splines.items()}
    thickness, shafts = LEAST_THICKNESS, dict[str, tuple[Shaft, Calculation]]()
    while True:  # The walls are as thick as the widest bearing needs, which moves the pulley.
        walls = Walls(layout.length, thickness)
        seats = Seats(gearing, layout, walls, brief.needs, belt, clutch, diameters)
        changed = [name for name in diameters if name not in shafts or seats.overhangs(name)]
        shafts |= {name: _shaft(name, seats, candidate.partition, spec) for name in changed}
        needed = max(shaft.bearing.width for shaft, _record in shafts.values()) + _SPIGOT
        if needed <= thickness:
            break
        thickness = float(int(needed + 0.99))
    for shaft, record in shafts.values():
        calculation.section(shaft.name)
        calculation.adopt(record)
    spindle = _spindle(seats, brief, spec)
    own = {name: shaft for name, (shaft, _record) in shafts.items()}
    thirds = {name: shaft.third_bearing for name, shaft in own.items() if shaft.third_bearing}
    partition = Partition(*candidate.partition, thirds) if candidate.partition else None
    radii = {name: room.radius for name, room in stages.rooms.items()}
    layout = _with_hubs(seats, radii)
    tubes = {name: list(_tubes(name, seats, layout, partition, 2 * radii[name])) for name in radii}
    train = Train(
        gearing, layout, walls, partition, own, spindle, tubes, clutch, CLUTCH_START, belt,
        brief.needs.full_power_from, _top_speeds(gearing, brief), stages.coupling,
        {one.idler: bearing_of_idler(stages, one.reverse) for one in gearing.reversals},
    )  # fmt: skip
    return Rated(train, seats, (*calculation.steps, *spindle.design.steps))


def _belt(
    gearing: Gearing, layout: Layout, control: Control, calculation: Calculation
) -> MotorBelt:
    motor = nearest_frame(gearing.drive.power, gearing.drive.input_speeds[0])
    tips = [(layout.axes[w.shaft], w.tip_radius) for b in layout.blocks for w in b.wheels]
    bounds = shapely.GeometryCollection([shapely.Point(at).buffer(r) for at, r in tips]).bounds
    (x, y), first = motor_place(bounds, layout.length, motor), layout.axes["I"]
    if control is not Control.LEVERS:
        x += _BEHIND_A_SINGLE_HANDLE
    offset = x - first[0], y - first[1]
    return design_belt(gearing.drive, [gearing.belt], offset, calculation)


def _shaft(
    name: str, seats: Seats, partition: Span | None, spec: HeadstockSpec
) -> tuple[Shaft, Calculation]:
    """The first way that keeps the planned size with a small bearing, or else the thinnest."""
    steel, planned = shaft_steel(spec.shaft_material, "shaft_material").name, seats.diameters[name]
    plain = ShaftRules(steel, True, planned, life=spec.rating.life, layout=lay_out_through)
    ways = [plain] if not partition else [replace(plain, largest_diameter=planned)]
    if partition:
        ways.append(replace(plain, third_bearing=partition))
    title, own, cases = _("Shaft {name}").format(name=name), seats.on(name), seats.cases(name)

    def designed(rules: ShaftRules) -> tuple[Shaft, Calculation]:
        record = Calculation()
        return design_shaft(title, own, (0.0, seats.layout.length), cases, record, rules), record

    def demerit(found: tuple[Shaft, Calculation]) -> tuple[int, float, float]:
        return len(failed(found[0].checks)), found[0].diameter, found[0].bearing.outside_diameter

    tried = []
    for rules in ways:
        tried.append(designed(rules))
        if not failed(tried[-1][0].checks):
            break
    shaft = tried[-1][0]
    if shaft.diameter > planned or not shaft.bearing.designation.startswith("60"):
        rollers = replace(rules, bearing_type=BearingType.TAPER_ROLLER)
        tried += [designed(rollers)] if shaft.bearing.bore >= 20 else []
    return min(tried, key=demerit)


def _spindle(seats: Seats, brief: Brief, spec: HeadstockSpec) -> BoxSpindle:
    """The one that the gears were laid out round, or if that fails the smallest that passes."""
    name, needs = seats.gearing.spindle, brief.needs
    power = needs.power * min(setting.path.efficiency for setting in seats.gearing.settings)
    own, cases, duty = seats.on(name), seats.cases(name), (power, needs.full_power_from)
    return design_spindle_for(spec, own, cases, seats.layout.length, duty, brief.wishes)


def is_on_splines(block: Block, gearing: Gearing) -> bool:
    """Whether it is a plain gear or cluster. The others have hubs of their own kind."""
    has_clutch = block.shaft == "I" and gearing.clutches
    is_coupled = gearing.fast and block.shaft == gearing.spindle and not _is_feed(block, gearing)
    is_idler = any(block.shaft == reversal.idler for reversal in gearing.reversals)
    return not (has_clutch or is_coupled or is_idler)


def _is_feed(block: Block, gearing: Gearing) -> bool:
    return block.wheels[0].pair.source == gearing.spindle


def _with_hubs(seats: Seats, radii: Mapping[str, float]) -> Layout:
    layout, gearing = seats.layout, seats.gearing
    stops = dict.fromkeys(seats.diameters, (ABUTMENT, layout.length - ABUTMENT))
    grown = with_real_hubs(layout, dict.fromkeys(layout.axes, 0.0) | dict(radii), stops)
    blocks = (
        new if is_on_splines(old, gearing) else old
        for old, new in zip(layout.blocks, grown.blocks, strict=True)
    )
    return replace(layout, blocks=tuple(blocks))


def _tubes(
    name: str, seats: Seats, layout: Layout, partition: Partition | None, bore: float
) -> Iterator[Tube]:
    row: list[Block | Fixture] = [b for b in layout.on(name) if not seats.is_loose(b)]
    if name == "I" and seats.clutch:
        row = [Fixture(name, CLUTCH_START, CLUTCH_START + seats.clutch.length, 0.0)]
    if partition and name in partition.bearings:
        lead = THIRD_BEARING_LEAD
        row.append(Fixture(name, partition.start - lead, partition.end + lead, 0.0))
    stops = (ABUTMENT, layout.length - ABUTMENT) if name in seats.diameters else None
    return tubes_on(layout, name, bore, stops, sorted(row, key=lambda held: held.start))


def _top_speeds(gearing: Gearing, brief: Brief) -> dict[str, float]:
    """The slow path runs on while the fast one drives the spindle."""
    needs, found = brief.needs, dict[str, float]()
    for setting in gearing.settings:
        for step, speed, _efficiency in setting.path.stations():
            found[step.target] = max(
                found.get(step.target, 0.0), needs.overspeed * speed * step.ratio
            )
    if needs.overspeed > 1:
        found[gearing.spindle] = min(found[gearing.spindle], needs.top_speed)
    for reversal in gearing.reversals:
        source = found[reversal.forward.source]
        found[reversal.idler] = source * reversal.meshes[0].ratio
        found.setdefault(reversal.forward.target, source)
    return found
