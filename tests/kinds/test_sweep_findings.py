"""Specs on which `make sweep` found a fault."""

import pytest

import cadgen
from cadgen.core.making.surfaces import holes_of, outsides_of
from cadgen.core.parts.completeness import unreadable
from cadgen.core.parts.part import STEEL, Part
from cadgen.core.parts.sheet import plan_sheet
from cadgen.core.parts.turned import Step, Turned
from cadgen.solids.parts.faces import measured_faces
from cadgen.solids.parts.solid import part_solid
from tests.support import template


def test_a_note_gives_a_printed_hole_with_its_clearance():
    design = cadgen.design(template("lathe-spindle", making={"process": "printed"}))
    spindle = design._kind.parts(design._core).find("spindle").part
    (note,) = (text for text in plan_sheet(spindle).texts if "twelfth place" in text)
    # An A2-6 nose has a button of 3/4 in, and a printed seat is 0.1 wider.
    assert "⌀19.15" in note and "⌀19.05" not in note


def test_a_printed_oil_hole_of_two_stretches_gets_no_step():
    keys = template("prism-slideway", angle=65, inner_angle=25, height=16)
    design = cadgen.design(keys | {"making": {"process": "printed"}})
    slide = design._kind.parts(design._core).find("slide").part
    assert list(unreadable(plan_sheet(slide), list(measured_faces(part_solid(slide))))) == []


def failures(keys):
    return {check.id for check in cadgen.design(keys).checks if check.status == "fail"}


def test_a_rack_too_high_for_the_screws_of_its_keepers_is_refused():
    keys = template("rack-and-pinion", pitch_height=304, mounted=True)
    assert "screw-length" in failures(keys)


def test_a_ring_smaller_than_its_teeth_is_refused_before_it_is_cut():
    keys = template("planetary", outside_diameter=11, making={"process": "laser"})
    assert "rim" in failures(keys)


@pytest.mark.parametrize(("fit", "expected"), [(1.3, {"dwell-lock"}), (0.1, set())])
def test_a_geneva_wheel_that_its_play_leaves_loose_fails_at_gate_1(fit, expected):
    keys = {"kind": "geneva", "slots": 6, "centre_distance": 60, "mounted": True}
    assert failures(keys | {"making": {"process": "machined", "fit": fit}}) == expected


def test_a_forced_build_lists_the_loose_wheel_once(tmp_path):
    keys = {"kind": "geneva", "slots": 6, "centre_distance": 60, "making": {"fit": 1.3}}
    checks = cadgen.build(keys, tmp_path, formats="csv", force=True).design.checks
    assert [check.status for check in checks if check.id == "dwell-lock"] == ["fail"]


def test_a_bore_under_an_outer_thread_is_no_tapped_hole():
    body = Turned([Step(40, 10, 1.5)], [Step(34)])
    sleeve = Part("sleeve", "Sleeve", STEEL, body)
    assert [hole.diameter for hole in holes_of(sleeve)] == [34]
    assert list(outsides_of(sleeve)) == []
    nut = Part("nut", "Nut", STEEL, Turned([Step(46, 10)], [Step(40, pitch=1.5)]))
    assert list(holes_of(nut)) == []
    assert [outside.diameter for outside in outsides_of(nut)] == [46]
