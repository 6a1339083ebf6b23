"""Whole headstocks: what they promise, and the checks that their trains can fail."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import cadgen
from cadgen.core.drives.drive.model import OutputSpeed, Path, Transmission
from cadgen.core.drives.headstock.bull_gear import Coupling
from cadgen.core.record.calculation import Calculation
from cadgen.core.record.checks import failed
from cadgen.core.standards.spindle_noses import find_nose
from cadgen.core.units.headstock import settling, summary
from cadgen.core.units.headstock.needs import read_brief
from cadgen.core.units.headstock.parts.bull_gear import BullGear
from cadgen.core.units.headstock.parts.tool_holding import DrawBar, drift_slot, nose_for
from cadgen.core.units.headstock.ranges import check_ranges, ranges_of, stepless_series
from cadgen.specs.headstock import HeadstockSpec, MachineType

STEPLESS = {"machine": "mill", "min_speed": 50, "max_speed": 4000, "full_power_speed": 250}
INVERTER = {"power": 5.5, "speed": 1450, "max_speed": 4350}


def ids(checks):
    return {check.id for check in failed(checks)}


@pytest.mark.parametrize(
    ("name", "litres", "gear"), [("lathe-headstock", 110, 300), ("heavy-headstock", 220, 300)]
)
def test_a_lathe_keeps_within_its_sizes(built, name, litres, gear):
    found = built(name).design.results
    sizes = [found["housing"][key] for key in ("width", "height", "length")]
    assert math.prod(sizes) <= litres * 1e6
    assert found["largest_gear_diameter"] <= gear
    assert found["max_rim_speed_m_s"] <= 25
    assert found["selector"]["hand_force"] <= 80
    assert len(found["reverse_speeds"]) == len(found["speeds"])


@pytest.mark.parametrize("name", ["inverter-headstock"])
def test_three_ranges_keep_the_power_over_sixteen_to_one(built, name):
    """Two ranges of 3:1 span only nine to one."""
    ranges = built(name).design.results["ranges"]
    assert len(ranges) == 3
    assert ranges[0]["min_speed"] == pytest.approx(50)
    assert ranges[0]["full_power_speed"] <= 250
    assert ranges[-1]["max_speed"] == 4000
    for low, high in pairwise(ranges):
        assert high["full_power_speed"] <= low["max_speed"] <= 3 * low["full_power_speed"] + 1e-6


def test_the_clutches_have_a_section_that_takes_their_balloons(headstock):
    views = {sheet.stem: sheet.views[0] for sheet in headstock.assembly.sheets}
    own = {"clutch-rocker", "clutch-inner-plate", "idler-r"}
    assert own <= {one.part.name for one in views["clutch-section"].shown}
    assert own <= set(views["developed-section"].unnumbered)


def test_a_bench_lathe_passes_and_is_small(headstock):
    assert not failed(headstock.checks)
    assert {"retention", "assembly-order", "tool-access", "wall-thickness"} <= {
        check.id for check in headstock.checks
    }
    assert headstock.fitted.casing.volume <= 35
    assert 30 < summary.mass(headstock) < 120


@pytest.mark.parametrize(("first", "count"), [(1400, 1), (1300, 2), (445, 2), (440, 3), (140, 4)])
def test_the_count_of_ranges_is_the_least(first, count):
    spec = HeadstockSpec(**STEPLESS | {"full_power_speed": first}, motor=INVERTER)
    assert stepless_series(spec, Calculation())[0].count == count


def test_ranges_too_far_apart_leave_a_gap_and_a_slow_motor_warns():
    spec = HeadstockSpec(**STEPLESS | {"min_speed": 5}, motor=INVERTER)
    paths = (Path(1450, (Transmission("I", "II", n, 1450),)) for n in (250, 1400))
    gap, slow = check_ranges(ranges_of([OutputSpeed(1, path) for path in paths], spec), spec)
    assert (gap.status, gap.value) == ("fail", pytest.approx(100 * (1400 / 750 - 1)))
    assert (slow.status, slow.value) == ("warn", pytest.approx(29))


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"speeds": 12}, "min_speed"),
        ({"motor": INVERTER, "max_speed": 4000}, "min_speed"),
        ({"motor": INVERTER, "speeds": 12} | STEPLESS, "speeds"),
        ({"motor": INVERTER | {"max_speed": 1500}} | STEPLESS, "max_speed"),
    ],
)
def test_an_incomplete_spec_is_told_its_key(keys, named):
    with pytest.raises(cadgen.InputError, match=named):
        cadgen.design({"kind": "headstock", "motor": {"power": 4}} | keys)


def test_a_series_that_no_gears_give_is_refused_by_name():
    keys = {"speeds": 14, "min_speed": 2, "step_ratio": 2, "motor": {"power": 1}}
    assert ids(cadgen.design({"kind": "headstock"} | keys).checks) == {"tooth-numbers"}


def test_fast_rims_and_a_shaft_that_outgrew_its_gears_fail(headstock):
    train, (candidate, *_others) = headstock.train, headstock.alternatives
    faster = replace(train, top_speeds={name: 9 * n for name, n in train.top_speeds.items()})
    assert "rim-speed" in ids(settling._train_checks(faster, candidate.stages))
    thicker = replace(train, shafts={**train.shafts, "II": _thickened(train.shafts["II"])})
    assert "shaft-room" in ids(settling._train_checks(thicker, candidate.stages))


def _thickened(shaft):
    lands = (
        replace(land, spline=replace(land.spline, major_diameter=60)) if land.spline else land
        for land in shaft.body.lands
    )
    return replace(shaft, body=replace(shaft.body, lands=tuple(lands)))


def test_the_jaws_pressure_is_their_force_over_their_flanks():
    coupling = Coupling(44, 2000)
    force = 2000e3 / ((coupling.inner + coupling.outer) / 2)
    assert coupling.pressure(10) == pytest.approx(force / (40 * (coupling.outer - coupling.inner)))


def test_an_overloaded_bull_gear_fails(train):
    class Shallow(Coupling):
        depth = 4

    heavy = replace(train, coupling=Shallow(train.coupling.bore_radius, 5000))
    assert ids(BullGear(heavy).checks(Calculation())) == {"jaw-pressure", "thrust-screws"}


def test_a_draw_bar_needs_its_bore():
    def bore_check(bore):
        spec = HeadstockSpec(**STEPLESS, nose="ISO-40", bore=bore, motor=INVERTER)
        return DrawBar(read_brief(spec, Calculation()).spindle.design.assembly).check_bore()

    assert bore_check(None).status == "pass"
    assert "Set bore = 17." in bore_check(12).message


@pytest.mark.parametrize("power", [11, 22])
def test_a_large_drill_gets_a_nose_that_is_stiff_enough(power):
    spec = HeadstockSpec(
        machine="drill", speeds=6, max_speed=1400, step_ratio=1.58, motor={"power": power}
    )
    spindle = read_brief(spec, Calculation()).spindle.design
    assert "nose-deflection" not in ids(spindle.checks)


def test_a_drift_reaches_the_end_of_the_tang():
    """A Morse 3 shank is 94 long with its tang, which is 7.9 thick."""
    nose = nose_for(MachineType.DRILL, find_nose("MT-3"))
    (start, low), (end, high) = (
        pick(drift_slot(nose).outline.points(1), axis=0) for pick in (np.min, np.max)
    )
    assert start < 94 - 10 < 94 + 10 < end < nose.length
    assert high - low == pytest.approx(7.9)
