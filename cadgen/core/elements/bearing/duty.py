"""A rolling bearing over several load cases, and its checks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from cadgen.core.elements.bearing.life import (
    equivalent_load,
    life_exponent,
    rating_life,
    static_load,
)
from cadgen.core.record.calculation import Calculation
from cadgen.core.record.checks import Check, at_least, at_most
from cadgen.core.standards.bearings import Bearing, BearingType
from cadgen.i18n import _

_DEEP_GROOVE_THRUST = 0.5
"""Of the static rating. Under more, the balls ride up on the edge of their groove."""


@dataclass(frozen=True)
class Running:
    radial: float
    axial: float
    speed: float
    share: float = 1.0
    """Of the time, relative to the other cases."""


@dataclass(frozen=True)
class Duty:
    name: str
    bearing: Bearing
    cases: tuple[Running, ...]

    @cached_property
    def mean_speed(self) -> float:
        return sum(c.speed * c.share for c in self.cases) / sum(c.share for c in self.cases)

    @cached_property
    def mean_load(self) -> float:
        """The steady load that does the same damage, by Miner's rule."""
        power = life_exponent(self.bearing)
        damage = sum(
            equivalent_load(self.bearing, case.radial, case.axial) ** power
            * case.speed
            * case.share
            for case in self.cases
        )
        return float((damage / sum(case.speed * case.share for case in self.cases)) ** (1 / power))

    @property
    def life(self) -> float:
        """L10h"""
        return rating_life(self.bearing, self.mean_load, self.mean_speed)

    @cached_property
    def static_safety(self) -> float:
        load = max(static_load(self.bearing, case.radial, case.axial) for case in self.cases)
        return self.bearing.static_rating / load if load > 1e-9 else math.inf

    @property
    def label(self) -> str:
        return f"{self.name} ({self.bearing.designation})"


def induced_thrust(bearing: Bearing, radial: float) -> float:
    """The axial force that a radial load raises in a single slanted row."""
    if bearing.type is BearingType.TAPER_ROLLER:
        return radial / (2 * bearing.axial_factor)
    return bearing.e * radial if bearing.type is BearingType.ANGULAR_CONTACT else 0.0


def shared_thrust(axial: float, least_forward: float, least_back: float) -> tuple[float, float]:
    """The axial loads of two opposed bearings; the first holds a shaft that is pushed along +Z.

    Each carries at least its induced force or preload, and the two differ by `axial`.

    >>> shared_thrust(500, 200, 300), shared_thrust(-50, 400, 100)
    ((800, 300), (400, 450))
    """
    forward = max(least_forward, least_back + axial)
    return forward, forward - axial


def check_thrust(duties: Sequence[Duty]) -> list[Check]:
    """For each deep groove bearing that takes an axial load."""
    return [
        at_most(
            "bearing-thrust",
            thrust,
            _DEEP_GROOVE_THRUST * duty.bearing.static_rating,
            "N",
            _("Axial load on {bearing}").format(bearing=duty.label),
            _("Take angular contact or taper roller bearings."),
        )
        for duty in duties
        if duty.bearing.type is BearingType.DEEP_GROOVE
        and (thrust := max(case.axial for case in duty.cases))
    ]


def check_duties(
    duties: Sequence[Duty],
    life: float,
    static_safety: float,
    calculation: Calculation,
    speed_factor: float = 1.0,
) -> list[Check]:
    """Life, static safety and speed, each for the bearing that is worst off."""
    for duty in duties:
        method = _("ISO 281, with the mean speed and load of all cases")
        if not duty.bearing.confirmed:
            method += "; " + _("compare C with your maker's, as it is unconfirmed")
        if math.isfinite(duty.life):
            calculation.step(
                _("Life of {bearing}").format(bearing=duty.label),
                "L_10h",
                "10**6 / (60 * n) * (C / P)**p",
                duty.life,
                "h",
                method,
                n=duty.mean_speed,
                C=duty.bearing.dynamic_rating,
                P=duty.mean_load,
                p=life_exponent(duty.bearing),
            )
    weakest = min(duties, key=lambda duty: duty.life)
    most_loaded = min(duties, key=lambda duty: duty.static_safety)
    slowest = min(duties, key=lambda duty: duty.bearing.limiting_speed)
    needed = weakest.mean_load * (60e-6 * weakest.mean_speed * life) ** (
        1 / life_exponent(weakest.bearing)
    )
    return [
        at_least(
            "bearing-life",
            weakest.life,
            life,
            "h",
            _("Life of {bearing}").format(bearing=weakest.label),
            _("It needs a dynamic rating of {needed:.1f} kN and has {rating:.1f} kN.").format(
                needed=needed / 1000, rating=weakest.bearing.dynamic_rating / 1000
            ),
        ),
        at_least(
            "bearing-static",
            most_loaded.static_safety,
            static_safety,
            "",
            _("Static safety of {bearing}").format(bearing=most_loaded.label),
            _("Take a larger bearing, or one with rollers."),
        ),
        at_most(
            "bearing-speed",
            max(case.speed for case in slowest.cases),
            speed_factor * slowest.bearing.limiting_speed,
            "rpm",
            _("Speed of {bearing}").format(bearing=slowest.label),
            _("Take a smaller bearing, or one with balls."),
        ),
    ]
