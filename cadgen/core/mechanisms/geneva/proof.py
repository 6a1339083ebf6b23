"""The cutting contours, turned through a whole cycle."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cadgen.core.geometry.contour import Contour, Profile
from cadgen.core.mechanisms.geneva.design import Geneva
from cadgen.core.parts.plates import Floats, Obstacle
from cadgen.core.record.checks import Check, failed, none_of
from cadgen.i18n import _

_POSITIONS = 180
# The wheel is held if it cannot turn by this share of an index.
_LOCK_PLAY = 0.03


def with_loose_outlines_refused(drive: Geneva) -> Geneva:
    """Too much play is the spec's fault, which gate 1 should name. No formula gives the limit."""
    if failed(drive.checks):
        return drive
    faults = failed(prove_outlines(drive, drive.profiles))
    return replace(drive, checks=(*drive.checks, *faults))


def prove_outlines(drive: Geneva, profiles: Mapping[str, Profile]) -> list[Check]:
    motion, sizes = drive.motion, drive.sizes
    carrier = profiles["driver" if motion.internal else "driver-crank"]
    # What runs in the slot is a pin of its hole's size, or a roller round it.
    holes = [hole.edges()[0] for hole in carrier.holes[: motion.pins]]
    roller = 2 * sizes.pin_radius - sizes.shank
    pins = [Obstacle.probe(Contour.circle(2 * h.radius + roller, h.centre)) for h in holes]
    slots = Obstacle(profiles["wheel"])
    lock = Obstacle(profiles["wheel-lock"]) if motion.internal else slots
    disc = Obstacle.probe(profiles["driver"].outline)

    def hits(crank: Floats, ahead: Floats | float, with_disc: bool = True) -> NDArray[np.bool_]:
        """With the wheel `ahead` of its law by so many degrees."""
        wheel = np.radians(motion.wheel(crank)[0] + ahead)
        place = (
            sizes.distance * np.exp(-1j * wheel),
            np.radians(crank + 180 * (not motion.internal)) - wheel,
        )
        found = [slots.hit_by(pin, *place) for pin in pins]
        return np.asarray(
            np.any([*found, *([lock.hit_by(disc, *place)] if with_disc else [])], axis=0)
        )

    def first(crank: Floats, faulty: NDArray[np.bool_], message: str) -> Iterator[str]:
        yield from (message.format(angle=round(angle, 1)) for angle in crank[faulty][:1])

    half = motion.half_index
    index, dwell = (
        np.linspace(-half, half, _POSITIONS),
        np.linspace(half, motion.period - half, _POSITIONS),
    )
    cycle = np.r_[index, dwell]
    play = np.degrees((sizes.clearance + 0.02) / (sizes.distance * motion.pin(index)))
    lock_play = _LOCK_PLAY * 360 / motion.slots + play[0]
    driven = hits(index, play, False) & hits(index, -play, False)
    locked = hits(dwell, lock_play) & hits(dwell, -lock_play)
    tighter = _("Lower the clearance, or making.fit.")
    return [
        none_of(
            "no-collision",
            first(
                cycle, hits(cycle, 0.0), _("The outlines collide at a crank angle of {angle:g}°")
            ),
            _("The outlines never collide."),
            _("Raise the clearance, or take fewer or thinner pins."),
        ),
        none_of(
            "one-index",
            first(index, ~driven, _("The pin has lost the wheel at {angle:g}°")),
            _("The pin drives the wheel through one index."),
            tighter,
        ),
        none_of(
            "dwell-lock",
            first(dwell, ~locked, _("The wheel is loose at {angle:g}°")),
            _("The wheel is locked during the dwell."),
            tighter,
        ),
    ]
