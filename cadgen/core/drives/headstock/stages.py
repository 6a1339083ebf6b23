"""A speed chart with first estimates of its shafts and centre distances, before it has teeth."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from cadgen.core.drives.drive.folding import BORE_WALL, ShaftRoom
from cadgen.core.drives.drive.hubs import COLLAR_WALL, FULL_RIM, SHAFT_GAP
from cadgen.core.drives.drive.model import torque
from cadgen.core.drives.gearbox.estimates import CONTACT_FACTOR, Strength
from cadgen.core.drives.gearbox.sizing import estimated_strength
from cadgen.core.drives.gearbox.structure import Setting, Structure
from cadgen.core.drives.headstock.bull_gear import Coupling
from cadgen.core.drives.headstock.needs import FEED_SHARE, Allowances, ClutchRoom, Needs
from cadgen.core.elements.shaft.layout import largest_journal
from cadgen.core.record.notation import roman
from cadgen.core.standards.bearings import BearingType, bearings_of
from cadgen.core.standards.circlips import circlips
from cadgen.core.standards.keys import Spline, splines

_MODULES = 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0
# From this power in kW on, the least module. Finer teeth would chip when they are shifted.
_LEAST_MODULES = (0.0, 1.5), (3.0, 2.0), (15.0, 2.5)
FEWEST_TEETH = 17
HELIX_ANGLE = 15.0
# In modules. The full rating may then widen a face to 12.
_NARROWEST, _WIDEST = 6.0, 8.5
_FORM_FACTOR = 4.1
_HELICAL_LOAD = 0.8
_MESH_EFFICIENCY, _BELT_EFFICIENCY = 0.97, 0.95
# From a root circle to the splines: the mate's tips must clear a spacer.
_LEAST_RIM = 6.5
# Under a gear that is shrunk onto a cluster's sleeve.
_SLEEVE_WALL = 5.0
# The pulley and the change gear bend their shafts as so much more torque would.
_OVERHUNG = 2.5
# The outer radius of a third bearing, as a line over that of its shaft.
_THIRD_BEARING = 1.35, 11.0
_THINNEST = 20.0
Ends = tuple[str, str]


@dataclass(frozen=True)
class Chart:
    structure: Structure
    input_speed: float
    """Of shaft I."""
    slowest: tuple[float, ...]
    """The least ratio of each of the structure's groups."""


@dataclass(frozen=True)
class PairTask:
    group: int
    ratio: float
    root_load: float
    """Face width × centre distance × module that its roots need."""
    flank_load: float
    """Face width × centre distance² that its flanks need."""
    floors: tuple[float, float]
    """The radii on which the rims of the driver and the driven gear stand."""
    roots: tuple[float, float]
    """Their least root radii, whatever the module."""
    modules: tuple[float, ...]
    helix_angle: float = 0.0
    spare_teeth: float = 0.0
    """Which each gear needs, so that a reverse pair with fewer fits beside it."""

    @cached_property
    def shares(self) -> tuple[float, float]:
        """Of the centre distance: the two pitch radii."""
        return self.ratio / (1 + self.ratio), 1 / (1 + self.ratio)

    def least_radii(self, module: float) -> list[float]:
        """Of the two pitch circles."""
        fewest = FEWEST_TEETH * module / 2
        return [
            max(fewest, max(floor + FULL_RIM * module, root) + 1.4 * module)
            + self.spare_teeth * module / 2
            for floor, root in zip(self.floors, self.roots, strict=True)
        ]

    def least_distance(self, module: float) -> float:
        width, (first, second), shares = _WIDEST * module, self.least_radii(module), self.shares
        loads = self.root_load / (width * module), math.sqrt(self.flank_load / width)
        return max(*loads, first / shares[0], second / shares[1])

    def width(self, module: float, distance: float) -> float:
        loads = self.root_load / (distance * module), self.flank_load / distance**2
        return max(*loads, _NARROWEST * module)

    @cached_property
    def tightest(self) -> tuple[float, float]:
        """The least centre distance of all, and its module."""
        best = math.inf, 0.0
        for module in self.modules:
            if (found := (self.least_distance(module), module)) > best:
                break
            best = found
        return best


@dataclass(frozen=True)
class Stages:
    """The pairs between each two shafts. The take-off's shaft comes last."""

    needs: Needs
    chart: Chart
    allowances: Allowances
    is_beside_clutches: bool = False
    """Whether shaft II stands so far off that its next gears have room beside the clutches."""

    @cached_property
    def names(self) -> list[str]:
        """From shaft I to the spindle."""
        return [roman(number + 1) for number in range(len(self.chart.structure.chain) + 1)]

    @property
    def spindle(self) -> str:
        return self.names[-1]

    @property
    def feed_shaft(self) -> str:
        return roman(len(self.names) + 1)

    def ends(self, group: int) -> Ends:
        structure = self.chart.structure
        if group < len(structure.chain):
            return self.names[group], self.names[group + 1]
        return self.names[len(structure.common)], self.spindle

    @cached_property
    def ratios(self) -> list[list[float]]:
        step, groups = self.needs.step_ratio, self.chart.structure.groups
        return [
            [slowest * step ** (index * group.characteristic) for index in range(group.ratios)]
            for slowest, group in zip(self.chart.slowest, groups, strict=True)
        ]

    @cached_property
    def _running(self) -> tuple[list[list[float]], dict[str, float], dict[str, float]]:
        """The greatest torque on each driver and on each shaft, and each shaft's top speed."""
        needs, ratios = self.needs, self.ratios
        on_drivers = [[0.0] * len(group) for group in ratios]
        on_shafts, speeds = dict.fromkeys(self.names, 0.0), dict.fromkeys(self.names, 0.0)
        targets = [self.ends(group)[1] for group in range(len(ratios))]
        for place, way in _ways(self.chart.structure):
            share = min(1.0, needs.nominals[place] / needs.full_power_from)
            speed = self.chart.input_speed
            moment = torque(_BELT_EFFICIENCY * needs.power * share, speed)
            on_shafts["I"] = max(on_shafts["I"], moment)
            for group, choice in way:
                on_drivers[group][choice] = max(on_drivers[group][choice], moment)
                ratio, target = ratios[group][choice], targets[group]
                speed, moment = speed * ratio, _MESH_EFFICIENCY * moment / ratio
                on_shafts[target] = max(on_shafts[target], moment)
                speeds[target] = max(speeds[target], speed * needs.overspeed)
        speeds |= {"I": self.chart.input_speed * needs.overspeed, self.spindle: needs.top_speed}
        if needs.has_take_off:
            on_shafts[self.feed_shaft] = FEED_SHARE * on_shafts[self.spindle]
            speeds[self.feed_shaft] = needs.top_speed
        return on_drivers, on_shafts, speeds

    @property
    def torques(self) -> Mapping[str, float]:
        return self._running[1]

    @property
    def top_speeds(self) -> Mapping[str, float]:
        return self._running[2]

    @cached_property
    def splines(self) -> dict[str, Spline]:
        """By a rule for stiffness that fits rated headstocks: d = 11 T^¼, in mm and N·m."""
        found = {}
        for name, moment in self.torques.items():
            wanted = 11 * (moment * (_OVERHUNG if name in ("I", self.feed_shaft) else 1)) ** 0.25
            found[name] = _spline(max(math.ceil(wanted), self.allowances.diameters.get(name, 0)))
        del found[self.spindle]
        return found

    @cached_property
    def rooms(self) -> dict[str, ShaftRoom]:
        found = {self.spindle: self.needs.spindle}
        for name, spline in self.splines.items():
            radius = spline.major_diameter / 2
            bore = max(_bearing_radius(spline), self.allowances.bores.get(name, 0.0))
            found[name] = ShaftRoom(radius, bore, radius + COLLAR_WALL)
        return found

    @property
    def coupling(self) -> Coupling:
        shocks = self.needs.rating.application_factor
        return Coupling(self.needs.spindle.radius, shocks * self.torques[self.spindle])

    def clutch(self, widths: tuple[float, float] = (20.0, 20.0)) -> ClutchRoom | None:
        if not self.needs.clutch:
            return None
        duty = self.splines["I"], self.torques["I"], self.top_speeds["I"]
        return _clutch(self.needs.clutch, *duty, widths)

    @cached_property
    def clutch_radius(self) -> float:
        """0 without clutches."""
        clutch = self.clutch()
        return clutch.radius if clutch else 0.0

    @cached_property
    def tasks(self) -> dict[Ends, list[PairTask]]:
        found: dict[Ends, list[PairTask]] = {}
        for group, ratios in enumerate(self.ratios):
            own = (self._task(group, index) for index in range(len(ratios)))
            found.setdefault(self.ends(group), []).extend(own)
        if self.needs.has_take_off:
            ends = self.spindle, self.feed_shaft
            task = self._plain_task(len(self.ratios), ends, 1.0, self.torques[self.feed_shaft])
            found[ends] = [replace(task, spare_teeth=3)]
        return found

    @cached_property
    def distances(self) -> dict[Ends, float]:
        """A shaft must also clear all the gears of its neighbours, which may move it further."""
        found = {ends: max(t.tightest[0] for t in tasks) for ends, tasks in self.tasks.items()}
        for _round in range(3):
            tips = self.tips(found)
            found = {ends: max(own, self.clear_of(tips, ends)) for ends, own in found.items()}
        return found

    def clear_of(self, tips: Mapping[str, float], ends: Ends) -> float:
        """The least distance of two shafts, for their bearings and for gears with these tips."""
        (first, second), rooms = ends, self.rooms
        gears = max(tips[first] + rooms[second].reach, tips[second] + rooms[first].reach)
        return max(gears + SHAFT_GAP, between_bores(rooms[first], rooms[second]))

    def tips(self, distances: Mapping[Ends, float]) -> dict[str, float]:
        """The largest radius on each shaft. That of a stage's own gears is left to its teeth."""
        found = dict.fromkeys(self.rooms, 0.0)
        for ends, tasks in self.tasks.items():
            for task in tasks:
                for name, share in zip(ends, task.shares, strict=True):
                    found[name] = max(found[name], share * distances[ends] + task.tightest[1])
        found["I"] = max(found["I"], self.clutch_radius)
        return found

    @cached_property
    def _strength(self) -> Strength:
        return estimated_strength(self.needs.rating, False)

    def _task(self, group: int, index: int) -> PairTask:
        structure, ratios = self.chart.structure, self.ratios[group]
        is_final = bool(structure.slow) and group == len(structure.chain) - 1
        moment = self._running[0][group][index] * (_HELICAL_LOAD if is_final else 1)
        task = self._plain_task(group, self.ends(group), ratios[index], moment)
        if len(ratios) > 1:
            # Either side may be the cluster, whose smallest gear alone is no ring.
            rings = index > 0, index < len(ratios) - 1
            first, second = (
                floor + (_SLEEVE_WALL if is_ring else 0)
                for floor, is_ring in zip(task.floors, rings, strict=True)
            )
            return replace(task, floors=(first, second))
        if structure.slow and self.ends(group)[1] == self.spindle:
            roots = task.roots[0], self.coupling.outer + 0.5
            return replace(task, roots=roots, helix_angle=HELIX_ANGLE if is_final else 0.0)
        if group == 0 and (clutch := self.clutch()):
            return replace(task, roots=(clutch.least_root_radius, task.roots[1]), spare_teeth=3)
        return task

    def _plain_task(self, group: int, ends: Ends, ratio: float, moment: float) -> PairTask:
        strength, share = self._strength, ratio / (1 + ratio)
        load = 1000 * moment * strength.load_factor * self.allowances.loads.get(ends, 1.0)
        first, second = (self.rooms[name].radius for name in ends)
        return PairTask(
            group,
            ratio,
            load * _FORM_FACTOR / (strength.root_stress * share),
            load * (CONTACT_FACTOR / strength.contact_stress) ** 2 / (2 * share**2 * (1 - share)),
            (first, second),
            (first + _LEAST_RIM, second + _LEAST_RIM),
            _modules(self.needs.power),
        )


def between_bores(first: ShaftRoom, second: ShaftRoom) -> float:
    """The least distance of two shafts, for their end bores and their third bearings."""
    thirds = sum(_THIRD_BEARING[0] * room.radius + _THIRD_BEARING[1] for room in (first, second))
    ends = first.bore + second.bore + BORE_WALL + 1
    return max(ends, thirds + 2 * BORE_WALL) if first.radius and second.radius else ends


@lru_cache(maxsize=256)
def _clutch(make: Callable[..., ClutchRoom], *duty: Hashable) -> ClutchRoom:
    """Most moves of a chart's search leave shaft I as it is."""
    return make(*duty)


@cache
def _ways(structure: Structure) -> list[tuple[int, list[tuple[int, int]]]]:
    """For each setting its place in the series, and the groups that it passes with their choice."""

    def way(setting: Setting) -> Iterator[tuple[int, int]]:
        return ((group, setting.choices[group]) for group in structure.ways[setting.way])

    return [(setting.place, list(way(setting))) for setting in structure.settings()]


@cache
def _modules(power: float) -> tuple[float, ...]:
    least = max(module for start, module in _LEAST_MODULES if power >= start)
    return tuple(module for module in _MODULES if module >= least)


@cache
def _spline(least: float) -> Spline:
    """Of those that a shaft's own design tries."""
    known = (*splines("light"), *splines("medium"))
    sizes = [one for one in known if one.major_diameter in circlips()]
    roomy = (one for one in sizes if one.major_diameter >= max(least, _THINNEST))
    return min(roomy, key=lambda one: one.major_diameter, default=sizes[-1])


@cache
def _bearing_radius(spline: Spline) -> float:
    """Of the lightest ball bearing over which its gears slide on."""
    journal = min(spline.minor_diameter, largest_journal(spline.major_diameter))
    fitting = [b for b in bearings_of(BearingType.DEEP_GROOVE) if b.bore <= journal]
    return min(b.outside_diameter for b in fitting if b.bore == fitting[-1].bore) / 2
