"""What sits on each shaft of a headstock, and the loads that it brings at each setting."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from cadgen.core.drives.drive.layout import Block, Layout, Wheel
from cadgen.core.drives.drive.loads import path_loads
from cadgen.core.drives.drive.model import Transmission
from cadgen.core.drives.headstock.gearing import Gearing
from cadgen.core.drives.headstock.idler import REVERSE_SHARE
from cadgen.core.drives.headstock.loading import pair_loads
from cadgen.core.drives.headstock.needs import Needs
from cadgen.core.drives.headstock.units import CLUTCH_START
from cadgen.core.elements.shaft.joints import Seat
from cadgen.core.elements.shaft.loads import Load, LoadCase, gear_load, radial_load
from cadgen.core.record.notation import significant
from cadgen.core.units.headstock.clutch import DoubleClutch
from cadgen.core.units.unit.belt import MotorBelt
from cadgen.core.units.unit.seats import Running, block_seat
from cadgen.core.units.unit.walls import Walls
from cadgen.i18n import _

# The pitch diameter of the smallest change gear, over the diameter of the shaft that it is on.
_CHANGE_GEAR = 2.5


@dataclass(frozen=True)
class Seats:
    gearing: Gearing
    layout: Layout
    walls: Walls
    needs: Needs
    belt: MotorBelt
    clutch: DoubleClutch | None
    diameters: dict[str, float]

    def on(self, shaft: str) -> list[Seat]:
        if shaft == "I" and self.clutch:
            inner = [Seat(_("the clutches"), CLUTCH_START, self.clutch.length)]
        else:
            inner = [block_seat(b) for b in self.layout.on(shaft) if not self.is_loose(b)]
        return inner + ([self.end_seat(shaft)] if self.overhangs(shaft) else [])

    def overhangs(self, shaft: str) -> bool:
        """Whether it passes through the input wall."""
        return shaft in ("I", self.feed_shaft)

    @property
    def feed_shaft(self) -> str | None:
        return self.gearing.take_off.forward.target if self.gearing.take_off else None

    def is_loose(self, block: Block) -> bool:
        """Whether it is the bull gear."""
        is_final = block.wheels[0].pair == self.gearing.final
        return bool(is_final and self.gearing.fast and block.shaft == self.gearing.spindle)

    def end_seat(self, shaft: str) -> Seat:
        """Outside the input wall."""
        length = 5.0 * math.ceil(self.diameters[shaft] / 4)
        if shaft == "I":
            length = self.belt.width if self.belt.width >= 0.7 * length else length
        name = _("the pulley") if shaft == "I" else _("the change gear")
        return Seat(name, self.walls.clear_faces[0] - length, length)

    def meshes(self, running: Running) -> list[Transmission]:
        """The plain pairs from shaft I to the spindle."""
        _belt, *pairs = running.path.transmissions
        if running.backwards and self.gearing.clutches:
            return [*self.gearing.clutches.meshes, *pairs[1:]]
        return pairs

    def runnings(self, shaft: str) -> list[Running]:
        """The settings that load the shaft, forwards and then backwards."""
        paths = [
            setting.path
            for setting in self.gearing.settings
            if any(step.target == shaft for step in setting.path.transmissions)
        ]
        return [Running(path, backwards) for backwards in (False, True) for path in paths]

    def cases(self, shaft: str) -> list[LoadCase]:
        """One for each of `runnings`, and on an inverter one more at its top speed."""
        if shaft == self.feed_shaft:
            return list(self._feed_cases(shaft))
        rated = [self._case(shaft, running, 1.0) for running in self.runnings(shaft)]
        if self.needs.overspeed == 1:
            return rated
        most = self.needs.overspeed, self.needs.top_speed
        faster = (
            self._case(shaft, running, min(most[0], most[1] / running.path.speed))
            for running in self.runnings(shaft)
        )
        return [*rated, *faster]

    def tooth_load(self, pair: Transmission, shaft: str, torque: float) -> Load:
        """Of the pair's gear on `shaft`, which it turns with that `torque`."""
        gear, other = Wheel(pair, shaft, 0, 0).gear, {pair.source, pair.target} - {shaft}
        toward = self.layout.direction(shaft, other.pop())
        place = self.places[pair]
        return gear_load(place, torque, gear.pitch_diameter, toward, helix_angle=gear.helix_angle)

    def sense(self, running: Running, shaft: str) -> int:
        """1 where the shaft turns about +Z."""
        meshes = self.meshes(running)
        before = next((n for n, pair in enumerate(meshes) if pair.source == shaft), len(meshes))
        by_motor = running.backwards and not self.gearing.clutches
        return (-1 if by_motor else 1) * (-1 if before % 2 else 1)

    @cached_property
    def places(self) -> dict[Transmission, float]:
        return {pair: self.layout.mesh_position(pair) for pair in self.gearing.pairs}

    def _case(self, shaft: str, running: Running, overspeed: float) -> LoadCase:
        load = dict(path_loads(self.gearing.drive, running.path, self.needs.full_power_from))[shaft]
        torque, own = self.sense(running, shaft) * load.torque / overspeed, []
        for pair in self.meshes(running):
            if shaft in (pair.source, pair.target):
                own.append(
                    self.tooth_load(pair, shaft, torque if shaft == pair.target else -torque)
                )
        if shaft == "I":
            middle, belt = self.end_seat(shaft).end - self.belt.width / 2, self.belt
            own.append(radial_load(middle, belt.belts.shaft_load, belt.direction, torque))
        share = REVERSE_SHARE if running.backwards else 1 - REVERSE_SHARE
        wording = _("at {speed} rpm backwards") if running.backwards else _("at {speed} rpm")
        name = wording.format(speed=significant(overspeed * running.path.speed))
        return LoadCase(name, overspeed * load.speed, tuple(own), share)

    def _feed_cases(self, shaft: str) -> Iterator[LoadCase]:
        """The feeds take their share of the power, through a change gear that drives downward."""
        assert self.gearing.take_off
        take_off, seat = self.gearing.take_off, self.end_seat(shaft)
        load = pair_loads(self.gearing, self.needs.full_power_from)[take_off.forward]
        for speed in (load.speed, self.needs.top_speed):
            for pair, sense in ((take_off.forward, 1), (take_off.meshes[1], -1)):
                torque = sense * load.torque * load.speed / speed
                size = _CHANGE_GEAR * self.diameters[shaft]
                outer = gear_load(seat.start + seat.length / 2, -torque, size, -90)
                wording = _("at {speed} rpm") if sense > 0 else _("at {speed} rpm backwards")
                loads = self.tooth_load(pair, shaft, torque), outer
                yield LoadCase(wording.format(speed=significant(speed)), speed, loads)
