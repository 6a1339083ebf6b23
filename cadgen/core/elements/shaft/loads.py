"""Loads on a shaft. The axis is Z, and a force across it is x + iy."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from cadgen.core.geometry.beam import Beam, Bending, PointLoad, Reals, bend


@dataclass(frozen=True)
class Load:
    """What one gear, pulley or tool puts on the shaft."""

    position: float
    force: complex = 0
    torque: float = 0.0
    """N·m about +Z. The torques of a case add up to zero, less the losses."""
    axial: float = 0.0
    """Along +Z."""
    couple: complex = 0
    """N·mm, as in `PointLoad`."""
    is_gear: bool = False
    """Whether the slope here is limited."""


@dataclass(frozen=True)
class LoadCase:
    """One speed, or one position of the clusters."""

    name: str
    speed: float
    loads: tuple[Load, ...]
    share: float = 1.0
    """Its part of the running time, relative to the other cases."""

    @property
    def axial(self) -> float:
        return sum(load.axial for load in self.loads)

    def torque(self, positions: ArrayLike) -> Reals:
        """The size of the torque in the shaft, in N·m; under a load, that of its larger side."""
        return np.asarray(torques_at([self], positions)[0])


def torques_at(cases: Sequence[LoadCase], positions: ArrayLike) -> Reals:
    """`LoadCase.torque`, with a row for each case."""
    z = np.atleast_1d(positions)
    twisting = [(row, x) for row, case in enumerate(cases) for x in case.loads if x.torque]
    rows = np.array([row for row, _load in twisting], dtype=int)
    places = np.array([load.position for _row, load in twisting], dtype=float)
    torques, last = np.zeros((len(cases), len(rows))), np.full(len(cases), -np.inf)
    torques[rows, np.arange(len(rows))] = [load.torque for _row, load in twisting]
    np.maximum.at(last, rows, places)
    before, after = torques @ (places[:, None] < z), torques @ (places[:, None] <= z)
    return np.maximum(abs(before), abs(after)) * (z <= last[:, None])


def radial_load(position: float, force: float, angle: float, torque: float = 0.0) -> Load:
    """A pull toward `angle`, as of a belt."""
    return Load(position, cmath.rect(force, math.radians(angle)), torque)


def gear_load(
    position: float,
    torque: float,
    pitch_diameter: float,
    angle: float,
    pressure_angle: float = 20.0,
    helix_angle: float = 0.0,
) -> Load:
    """The tooth force of a gear whose mate lies toward `angle`. A right-hand helix is positive.

    Ft = 2 T / d, Fr = Ft tan(a) / cos(b), Fa = Ft tan(b)

    >>> force = gear_load(0, 100, 80, 0).force
    >>> round(force.real), round(force.imag)
    (-910, 2500)
    """
    toward, helix = cmath.rect(1, math.radians(angle)), math.radians(helix_angle)
    tangential = 2000 * torque / pitch_diameter
    radial = abs(tangential) * math.tan(math.radians(pressure_angle)) / math.cos(helix)
    axial = -tangential * math.tan(helix)
    couple = -axial * pitch_diameter / 2 * toward
    return Load(position, complex(-radial, tangential) * toward, torque, axial, couple, True)


def bend_under(beam: Beam, cases: Sequence[LoadCase]) -> Bending:
    return bend(beam, [[PointLoad(x.position, x.force, x.couple) for x in c.loads] for c in cases])


def stations(beam: Beam, cases: Sequence[LoadCase], count: int = 80) -> Reals:
    """Positions close enough to plot the results, with both sides of each load and support."""
    places = [load.position for case in cases for load in case.loads]
    places += [support.position for support in beam.supports]
    both_sides = np.add.outer(places, [-1e-6, 1e-6]).ravel()
    return np.unique(np.clip([*np.linspace(*beam.ends, count), *both_sides], *beam.ends))


def gear_slope(bending: Bending, cases: Sequence[LoadCase]) -> float | None:
    """The largest slope under a gear, in radians."""
    places = sorted({load.position for case in cases for load in case.loads if load.is_gear})
    if not places:
        return None
    slopes = abs(bending.slope(places))
    return max(
        float(slopes[row, places.index(load.position)])
        for row, case in enumerate(cases)
        for load in case.loads
        if load.is_gear
    )
