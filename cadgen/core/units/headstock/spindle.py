"""The spindle of a headstock: its nose, its bearings and its journal."""

import math
from collections.abc import Iterator, Sequence

from cadgen.core.elements.shaft.joints import Seat
from cadgen.core.elements.shaft.loads import LoadCase
from cadgen.core.record.checks import failed
from cadgen.core.standards.spindle_noses import find_nose, tool_end
from cadgen.core.units.headstock.parts.tool_holding import cap_diameters, has_draw_bar, nose_for
from cadgen.core.units.spindle.design import plan_for
from cadgen.core.units.unit.spindle import BoxSpindle, spindle_in_box
from cadgen.errors import NoDesignError
from cadgen.specs.headstock import HeadstockSpec, MachineType
from cadgen.specs.spindle import Arrangement, SpindleWishes

# The shortest first, as the spindle's bosses are part of the casting's length.
_ARRANGEMENTS = (
    Arrangement.TAPER_ROLLER,
    Arrangement.ANGULAR_CONTACT,
    Arrangement.CYLINDRICAL_THRUST,
)
# Up to this power in kW, the machine has this nose. A mill's is that of a spindle alone.
# A Morse nose overhangs by its drift slot, which is too soft for the largest drills.
_NOSES = {
    MachineType.LATHE: (
        (1.1, "A2-3"),
        (2.5, "A2-4"),
        (7.5, "A2-5"),
        (15, "A2-6"),
        (math.inf, "A2-8"),
    ),
    MachineType.DRILL: ((2.5, "MT-3"), (5.5, "MT-4"), (9, "MT-5"), (math.inf, "ISO-50")),
}
# Thicker than any that the nose alone would ask for, as the thrust of a large drill needs.
_THICKEST_JOURNALS = 130.0, 140.0


def design_spindle_for(
    spec: HeadstockSpec,
    seats: Sequence[Seat],
    cases: Sequence[LoadCase],
    length: float,
    duty: tuple[float, float],
    planned: SpindleWishes | None = None,
) -> BoxSpindle:
    """The `planned` one if it passes, or the first that does, or the one with the fewest faults.

    `duty` is its power, and the speed from which it has that. `length` is the cavity's.
    """
    tried, refusals = [], []
    for wishes in (*([planned] if planned else []), *_wishes_to_try(spec)):
        assert wishes.nose and wishes.bore is not None
        nose = find_nose(wishes.nose)
        tail = cap_diameters(wishes.bore)[2] if has_draw_bar(spec.machine, nose) else 0.0
        own = nose_for(spec.machine, nose), tail
        try:
            tried.append(spindle_in_box(seats, [cases], length, *duty, wishes, spec.name, *own))
        except NoDesignError as refusal:
            refusals.append(refusal)
            continue
        if not failed(tried[-1].design.checks):
            break
    if not tried:
        raise refusals[0]
    return min(tried, key=lambda spindle: len(failed(spindle.design.checks)))


def _wishes_to_try(spec: HeadstockSpec) -> Iterator[SpindleWishes]:
    nose = spec.nose
    if not nose and spec.machine in _NOSES:
        nose = next(name for power, name in _NOSES[spec.machine] if spec.motor.power <= power)
    wishes = spec.wishes.model_copy(update={"nose": nose})
    plan = plan_for(wishes, spec.motor.power)
    own = {"nose": plan.nose.name, "bore": plan.bore}
    if spec.bore is None and has_draw_bar(spec.machine, plan.nose):
        own["bore"] = tool_end(plan.nose).thread + 1
    for arrangement in [spec.spindle.arrangement] if spec.spindle.arrangement else _ARRANGEMENTS:
        yield wishes.model_copy(update=own | {"arrangement": arrangement})
    for journal in () if spec.spindle.arrangement else _THICKEST_JOURNALS:
        yield wishes.model_copy(update=own | {"arrangement": _ARRANGEMENTS[0], "journal": journal})
