"""Fatigue of a turning shaft: von Mises stresses on the Goodman line, with Marin's factors."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cadgen.core.elements.shaft.body import ShaftBody
from cadgen.core.elements.shaft.loads import LoadCase, torques_at
from cadgen.core.geometry.beam import Bending, Reals
from cadgen.core.record.calculation import Calculation
from cadgen.core.record.checks import Check, at_least
from cadgen.core.record.notation import decimal
from cadgen.core.standards.shaft_steels import Steel
from cadgen.i18n import _

LEAST_SAFETY = 1.5
TORQUE_PULSATION = 0.25
_RELIABILITY_FACTOR = 0.814  # for 99 %


@dataclass(frozen=True)
class Notch:
    name: str
    position: float
    diameter: float
    bending_factor: float = 1.0
    """Kt, before the steel's notch sensitivity."""
    torsion_factor: float = 1.0
    radius: float = 1.0


def endurance_limit(tensile_strength: float, diameter: float) -> float:
    """Se = ka kb Su / 2 of a machined bar, in MPa, for half of all parts.

    >>> round(endurance_limit(690, 32))
    236
    """
    size = max(diameter, 7.62)
    size_factor = 1.24 * size**-0.107 if size <= 51 else 1.51 * size**-0.157
    return 4.51 * tensile_strength**-0.265 * size_factor * tensile_strength / 2


def notch_factors(notch: Notch, tensile_strength: float) -> tuple[float, float]:
    """Kf = 1 + (Kt - 1) / (1 + sqrt(a / r)) in bending and in torsion, by Neuber."""
    kpsi, root = tensile_strength / 6.895, math.sqrt(notch.radius / 25.4)
    bending = 0.246 - 3.08e-3 * kpsi + 1.51e-5 * kpsi**2 - 2.67e-8 * kpsi**3
    torsion = 0.190 - 2.51e-3 * kpsi + 1.35e-5 * kpsi**2 - 2.67e-8 * kpsi**3
    return (
        1 + (notch.bending_factor - 1) / (1 + bending / root),
        1 + (notch.torsion_factor - 1) / (1 + torsion / root),
    )


def usage(
    sigma: Reals, tau: Reals, endurance: Reals | float, steel: Steel, pulsation: float
) -> Reals:
    """One over the safety factor, against fatigue or against yield, for stresses at a notch."""
    alternating = np.sqrt(sigma**2 + 3 * (pulsation * tau) ** 2)
    fatigue = alternating / endurance + math.sqrt(3) * tau / steel.tensile_strength
    peak = np.sqrt(sigma**2 + 3 * ((1 + pulsation) * tau) ** 2)
    return np.maximum(fatigue, peak / steel.yield_strength)


def notches(body: ShaftBody, loaded: Sequence[float]) -> Iterator[Notch]:
    """Each place that can be the weakest. `loaded` are the positions of loads and supports."""
    for before, after in pairwise(body.lands):
        z = before.end
        if before.diameter_at(z) != after.diameter:
            size = min(
                before.diameter_at(z), after.diameter, before.core_diameter, after.core_diameter
            )
            yield Notch(_("shoulder"), z, size, 2.7, 2.2, 0.02 * size)
    for keyway in body.keyways:
        # A second keyway is taken to add 15 %.
        factors = (2.46, 3.45) if keyway.is_pair else (2.14, 3.0)
        inside = (z for z in loaded if keyway.start < z < keyway.end)
        for z in (keyway.start, *inside, keyway.end):
            yield Notch(_("keyway"), z, keyway.diameter, *factors, 0.02 * keyway.diameter)
    for groove in body.grooves:
        z, size = sum(groove.ends) / 2, groove.circlip.groove_diameter
        if size < body.land_at(z).core_diameter:
            yield Notch(_("circlip groove"), z, size, 5.0, 3.0, 0.25)
    for land in body.lands:
        size = land.core_diameter
        for z in (land.start, *(z for z in loaded if land.start < z < land.end), land.end):
            if land.spline:
                yield Notch(_("spline"), z, size, 2.0, 2.5, 0.5)
            elif land.pitch:
                yield Notch(_("thread"), z, size, 5.0, 3.0, 0.144 * land.pitch)
            else:
                yield Notch(_("plain section"), z, size)


def check_fatigue(
    body: ShaftBody,
    steel: Steel,
    bending: Bending,
    cases: Sequence[LoadCase],
    supports: Sequence[float],
    calculation: Calculation,
    least_safety: float = LEAST_SAFETY,
    pulsation: float = TORQUE_PULSATION,
) -> Check:
    """The least safety factor over all notches and cases. The torque swings by ± `pulsation`."""
    loaded = sorted({*supports, *(load.position for case in cases for load in case.loads)})
    found = list(notches(body, loaded))
    z = np.array([notch.position for notch in found])
    moments = np.maximum(abs(bending.moment(z)), abs(bending.moment(z + 1e-6)))
    torques = 1000 * torques_at(cases, z)
    strength = steel.tensile_strength
    modulus = np.array([_section_modulus(n.diameter, body.bore_at(n.position)) for n in found])
    k_f, k_fs = np.array([notch_factors(notch, strength) for notch in found]).T
    limits = np.array([endurance_limit(strength, notch.diameter) for notch in found])
    sigma, tau = k_f * moments / modulus, k_fs * torques / (2 * modulus)
    table = usage(sigma, tau, _RELIABILITY_FACTOR * limits, steel, pulsation).T
    index, row = divmod(int(table.argmax()), len(cases))
    notch, worst = found[index], float(table.max())
    place = _("{notch} at {position} mm, {case}").format(
        notch=notch.name, position=decimal(notch.position, 1), case=cases[row].name
    )
    if worst > 1e-12:
        loads = moments[row, index], torques[row, index]
        _record(calculation, notch, body.bore_at(notch.position), loads, steel, pulsation, place)
    return at_least(
        "fatigue",
        1 / worst if worst > 1e-12 else math.inf,
        least_safety,
        "",
        _("Safety against fatigue ({place})").format(place=place),
        _("Make the shaft thicker there, or take a stronger steel."),
    )


def _section_modulus(diameter: float, bore: float) -> float:
    # A bore that breaks through a notch leaves no strength, and must not turn the sign.
    return max(math.pi * (diameter**4 - bore**4) / (32 * diameter), 1e-9)


def _record(
    calculation: Calculation,
    notch: Notch,
    bore: float,
    loads: tuple[float, float],
    steel: Steel,
    c: float,
    place: str,
) -> None:
    step, strength = calculation.step, steel.tensile_strength
    moment = step(_("Bending moment at the weakest place"), "M", "", loads[0], "N·mm", place)
    torque = step(_("Torque there"), "T", "", loads[1], "N·mm", place)
    modulus = _section_modulus(notch.diameter, bore)
    formula = "pi * (d**4 - d_i**4) / (32 * d)"
    step(_("Section modulus"), "W", formula, modulus, "mm³", d=notch.diameter, d_i=bore)
    k_f, k_fs = notch_factors(notch, strength)
    sigma, tau = k_f * moment / modulus, k_fs * torque / (2 * modulus)
    method = _("Notch factor with Neuber's sensitivity")
    values = {"K_f": k_f, "M": moment, "W": modulus}
    step(_("Bending stress"), "sigma", "K_f * M / W", sigma, "MPa", method, **values)
    values = {"K_fs": k_fs, "T": torque, "W": modulus}
    step(_("Shear stress"), "tau", "K_fs * T / (2 * W)", tau, "MPa", method, **values)
    endurance = _RELIABILITY_FACTOR * endurance_limit(strength, notch.diameter)
    method = _("{steel}, machined, of this size, for 99 % of parts").format(steel=steel.name)
    step(_("Endurance limit"), "S_e", "", endurance, "MPa", method)
    step(
        _("Safety against fatigue and yield"),
        "S",
        "min(1 / (sqrt(sigma**2 + 3 * (c * tau)**2) / S_e + sqrt(3) * tau / S_u),"
        " S_y / sqrt(sigma**2 + 3 * ((1 + c) * tau)**2))",
        1 / float(usage(np.array(sigma), np.array(tau), endurance, steel, c)),
        "",
        _("Goodman line; c is the swing of the torque"),
        sigma=sigma,
        tau=tau,
        c=c,
        S_e=endurance,
        S_u=strength,
        S_y=steel.yield_strength,
    )
