"""A shaft in a block passes the four checks, and each fault that is put in fails its own."""

from dataclasses import replace

import pytest

from cadgen.core.elements.bearing.part import bearing_part
from cadgen.core.elements.gear import Gear
from cadgen.core.elements.gear.teeth import Teeth
from cadgen.core.geometry.frame import Frame, Y, Z, minus
from cadgen.core.parts.assembly import Assembly, Hold, Instance, Joint
from cadgen.core.parts.bought import circlip, key
from cadgen.core.parts.buildable import check_buildable
from cadgen.core.parts.holes import Holes, on_circle
from cadgen.core.parts.keyed import HubKeyway, Keyway
from cadgen.core.parts.part import GREY_IRON, STEEL, Part
from cadgen.core.parts.prismatic import Plate, Pocket, rectangle
from cadgen.core.parts.screwed import Screws
from cadgen.core.parts.turned import Groove, Step, Turned
from cadgen.core.standards.bearings import find_bearing
from cadgen.core.standards.circlips import circlips
from cadgen.core.standards.keys import parallel_key
from cadgen.core.standards.screws import screws


def block(end_float=0.3, collar=36, covers=2, circle=80, wall=12, extra=()):
    """A 6206 in each end wall, between a collar of the shaft and a cover."""
    up, ends = Frame.facing(Y), [Frame.facing(minus(Z), (0, 0, -20)), Frame.at(z=120)]
    fixings = [Screws(screws()[6], end, on_circle(4, circle, 45), 10) for end in ends]
    features = [
        Pocket(rectangle(0, wall - 60, 100, 60 - wall), -48, 60, up),
        Holes(62, 140, ends[1]),
        *(fixing.tapped_holes() for fixing in fixings),
        *extra,
    ]
    body = Plate(rectangle(-20, -60, 120, 60), -60, 60, up)
    housing = Instance(Part("housing", "Housing", GREY_IRON, body, features))
    steps = [Step(30, 16), Step(collar, 100), Step(30, 16)]
    shaft = Instance(Part("shaft", "Shaft", STEEL, Turned(steps, start=-16)))
    bearings = [Instance(bearing_part(find_bearing("6206")), Frame.at(z=z)) for z in (-16, 100)]
    whole, spigot = Assembly([housing, shaft, *bearings]), 4 - end_float / 2
    for fixing in fixings[:covers]:
        body = Turned([Step(62, spigot), Step(100, 10)], [Step(54, spigot), Step(0)], -spigot)
        cover = Part("cover", "Cover", GREY_IRON, body, [fixing.clearance_holes(fixing.frame)])
        whole += Assembly([Instance(cover, fixing.frame)]) + fixing.fitted(housing)
    return whole


def faults(assembly):
    return {c.id: c.message for c in check_buildable(assembly).checks if c.status != "pass"}


def turned(*steps, inside=(), features=(), start=0):
    return Instance(Part("part", "Part", STEEL, Turned(steps, inside, start), features))


def hub(*steps):
    """DIN 6885: the keyway of its bore of 20 is 6 wide and reaches 12.8 from the axis."""
    return turned(*steps, inside=[Step(20)], features=[HubKeyway(20, 0, 20)])


def test_a_sound_block_passes_and_is_built_from_the_inside_out():
    result = check_buildable(block())
    assert [(check.id, check.status) for check in result.checks] == [
        (id, "pass") for id in ("retention", "assembly-order", "tool-access", "wall-thickness")
    ]
    order = [row[1].split()[0] for row in result.order.rows]
    assert list(dict.fromkeys(order)) == ["Shaft", "Ball", "Cover", "Cap"]


def test_a_missing_cover_leaves_the_shaft_loose():
    found = faults(block(covers=1))
    assert set(found) == {"retention"}
    assert "Shaft can move along +Z" in found["retention"]
    assert "−Z" not in found["retention"]


def test_two_covers_with_no_end_float_locate_the_shaft_twice():
    assert "Shaft is clamped" in faults(block(end_float=0))["retention"]


def test_a_collar_larger_than_the_bores_cannot_go_in():
    found = faults(block(collar=70))
    assert "Shaft has no way in" in found["assembly-order"]


def test_parts_that_share_room_cannot_be_assembled():
    assert "runs into" in faults(block(end_float=-2))["assembly-order"]


def test_a_screw_that_passes_a_hole_is_out_of_reach_of_a_tool_that_does_not():
    fixing = Screws(screws()[6], Frame.at(z=20), [(0, 0)], 0)
    features = [Pocket(rectangle(20, -20, 45, 20), -10, 20, Frame.facing(Y)), fixing.tapped_holes()]
    hook = Instance(
        Part("hook", "Hook", STEEL, Plate(rectangle(-20, -20, 20, 20), 0, 55), features)
    )
    open_above = replace(hook.part, features=[*features, Holes(10.4, 10, Frame.at(z=55))])
    screw = fixing.fitted(hook).instances[0]
    wide_tool = replace(screw.part, tool=replace(screw.part.tool, frame=Frame.at(6)))
    for part, expected in ((screw.part, set()), (wide_tool, {"tool-access"})):
        assert (
            set(faults(Assembly([Instance(open_above), Instance(part, screw.frame)])))
            - {"retention"}
            == expected
        )


def test_a_screw_is_out_of_reach_in_a_set_that_is_put_together_on_the_bench():
    fixing = Screws(screws()[6], Frame.at(z=20), [(0, 0)], 0)
    mouth = Pocket(rectangle(20, -20, 45, 20), -10, 20, Frame.facing(Y))
    features = [mouth, fixing.tapped_holes(), Holes(10.4, 10, Frame.at(z=55))]
    body = Plate(rectangle(-20, -20, 20, 20), 0, 55)
    hook = Instance(Part("hook", "Hook", STEEL, body, features))
    screw = fixing.fitted(hook).instances[0]
    screw = Instance(
        replace(screw.part, tool=replace(screw.part.tool, frame=Frame.at(6))), screw.frame
    )
    base = Instance(Part("base", "Base", STEEL, Plate(rectangle(-60, -60, 60, 60), -10, 0)))
    whole = Assembly([base, hook, screw], [Joint(Hold.SCREWED, screw, hook)])
    assert "No tool reaches Cap screw" in faults(whole)["tool-access"]


@pytest.mark.parametrize(("gap", "grade", "runs_out"), [(5, 6, False), (5, 8, True), (35, 6, True)])
def test_a_grinding_wheel_needs_more_room_than_a_shaping_cutter(gap, grade, runs_out):
    small, large = Teeth(Gear(2, 30), 0, 12, grade), Teeth(Gear(2, 50), 12 + gap, 12, grade)
    cluster = turned(small.step, Step(50, gap), large.step, features=[small, large])
    assert set(faults(Assembly([cluster]))) == (set() if runs_out else {"tool-access"})


@pytest.mark.parametrize(
    ("assembly", "wall"),
    [
        (lambda: block(circle=69), (69 - 62 - 5) / 2),
        (lambda: block(wall=4), 4),
        (lambda: Assembly([turned(Step(40, 20), inside=[Step(39)])]), 0.5),
        (lambda: Assembly([turned(Step(40, 20), inside=[Step(30, 19.4), Step(0)])]), 0.6),
        (lambda: Assembly([hub(Step(40, 10), Step(24.5, 10))]), 0),
        (lambda: Assembly([hub(Step(40, 9), Step(26.8, 2), Step(40, 9))]), 13.06 - 12.8),
    ],
    ids=["tapped hole by a bore", "cast wall", "tube", "floor", "open keyway", "groove"],
)
def test_a_thin_wall_is_measured(assembly, wall):
    check = check_buildable(assembly()).checks[3]
    assert (check.status, check.value) == ("fail", pytest.approx(wall, abs=0.06))


def test_a_circlip_is_sprung_over_its_shaft_and_holds_a_ring():
    clip = circlips()[20]
    groove = Groove(20, clip.groove_diameter, 20, clip.groove_width)
    shaft = turned(Step(30, 10), Step(20, 16), features=[groove])
    ring = Instance(Part("ring", "Ring", STEEL, Turned([Step(40, 10)], [Step(20)], 10)))
    assert faults(Assembly([shaft, ring, Instance(circlip(clip), Frame.at(z=20))])) == {}
    assert set(faults(Assembly([shaft, ring]))) == {"retention"}


@pytest.mark.parametrize(
    ("has_key", "hold", "slips"),
    [(True, None, False), (False, None, True), (False, "FITTED", False)],
)
def test_a_driven_hub_needs_its_key_or_a_press_fit(has_key, hold, slips):
    way, wheel = Keyway(2, 16, parallel_key(20), 20), hub(Step(40, 20))
    shaft = Instance(Part("shaft", "Shaft", STEEL, Turned([Step(20, 20)]), [way]))
    keys = [Instance(key(way.key, 16), way.key_frame)] if has_key else []
    joints = [Joint(Hold[name], wheel, shaft) for name in ("DRIVEN", hold) if name]
    message = faults(Assembly([shaft, wheel, *keys], joints)).get("retention", "")
    assert ("Part can turn on Shaft" in message) == slips


@pytest.mark.parametrize(("room", "goes_in"), [(40, True), (10, False)])
def test_a_set_from_the_bench_is_lowered_in_and_slid_into_a_partition(room, goes_in):
    """The end walls are closed, and the set is 20 long."""
    up = Frame.facing(Y)
    features = [
        *(Pocket(rectangle(a, -40, b, 40), -40, 50, up) for a, b in ((-room, 0), (20, 20 + room))),
        Holes(60, 20, Frame.at(z=20)),
    ]
    body = Plate(rectangle(-60, -50, 80, 50), -50, 50, up)
    housing = Instance(Part("housing", "Housing", GREY_IRON, body, features))
    rings = [
        Instance(
            Part(f"ring-{n}", "Ring", STEEL, Turned([Step(n, 20)], [Step(n - 20)])),
            group=("a", "b"),
        )
        for n in (60, 40)
    ]
    assert ("assembly-order" not in faults(Assembly([housing, *rings]))) == goes_in
