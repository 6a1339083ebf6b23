"""Rounded tooth ends, broached holes and their meshes, against booleans and closed forms."""

import math
from collections import Counter

import cadquery as cq
import numpy as np
import pytest

from cadgen.core.elements.gear import Gear
from cadgen.core.elements.gear.teeth import Teeth
from cadgen.core.elements.gear.tooth import tooth_of
from cadgen.core.geometry.frame import Frame, Y
from cadgen.core.parts.holes import Holes
from cadgen.core.parts.keyed import HubKeyway, HubSplines
from cadgen.core.parts.part import STEEL, Part
from cadgen.core.parts.turned import Step, Turned
from cadgen.core.standards.keys import SPLINE_HUB, Spline
from cadgen.export.step import step_bytes
from cadgen.solids import model
from cadgen.solids.gear.inspection import flank_points
from cadgen.solids.gear.measure import tooth_sizes
from cadgen.solids.gear.validity import is_proved_valid
from cadgen.solids.mesh import kept_mesh
from cadgen.solids.parts.solid import part_solid, volumes_solid


def toothed(teeth):
    body = Turned([teeth.step], [Step(12)], chamfer=0.5)
    if teeth.gear.internal:
        body = Turned([Step(110, teeth.width)], [teeth.step], chamfer=0.5)
    return part_solid(Part("gear", "Gear", STEEL, body, [teeth]))


def read_back(shape, folder):
    alone = model.Model([model.Placed(model.Part("part", shape))])
    (folder / "part.step").write_bytes(step_bytes(alone, "part"))
    return cq.importers.importStep(str(folder / "part.step")).val()


ROUNDED = [
    Teeth(Gear(3, 14), 0, 16, rounded=(True, True)),
    Teeth(Gear(2, 20, helix_angle=25), 0, 12, rounded=(False, True), chamfer=0.4),
    Teeth(Gear(2, 40, internal=True), 0, 12, rounded=(True, False)),
]


@pytest.mark.parametrize("teeth", ROUNDED)
def test_rounding_only_takes_metal_from_the_ends_of_the_flanks(teeth, tmp_path):
    gear, shape = teeth.gear, toothed(teeth)
    assert is_proved_valid(shape.wrapped)
    assert all(
        found == pytest.approx(size) for _, found, size in tooth_sizes("", shape, gear, teeth.width)
    )
    saved = read_back(shape, tmp_path)
    assert saved.isValid()
    x, y, z = flank_points(saved).T
    depth = tooth_of(gear).depth((x + 1j * y) * np.exp(-1j * np.radians(gear.twist) * z))
    is_end = (teeth.rounded[0] & (z < teeth.rounding + 1e-6)) | (
        teeth.rounded[1] & (z > teeth.width - teeth.rounding - 1e-6)
    )
    assert np.abs(depth[~is_end]).max() < 1e-3
    assert depth[is_end].min() > -1e-3
    assert np.abs(depth[is_end]).max() > 0.3 * gear.module


def test_a_rounded_end_is_a_parabola_at_the_tip():
    shape, tip = toothed(ROUNDED[0]), ROUNDED[0].gear.tip_diameter / 2
    half = ROUNDED[0].gear.half_angle(2 * tip)
    for share in (0.3, 0.6, 0.9):
        x, y = (tip - 0.005) * math.cos(share * half), (tip - 0.005) * math.sin(share * half)
        assert shape.isInside((x, y, 2.1 * share**2 + 0.05))
        assert not shape.isInside((x, y, 2.1 * share**2 - 0.05))


@pytest.mark.parametrize("teeth", ROUNDED)
def test_the_mesh_of_repeated_teeth_is_closed(teeth):
    shape = toothed(teeth)
    mesh = kept_mesh(model.Part("gear", shape), 0.02)
    corners = mesh.points[mesh.triangles]
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(shape.Volume(), rel=3e-3)
    places = [tuple(point) for point in np.round(mesh.points + 1.234e-4, 3).tolist()]
    sides = Counter(
        (places[one[n]], places[one[n - 1]]) for one in mesh.triangles.tolist() for n in range(3)
    )
    assert all(sides[end, start] == count for (start, end), count in sides.items())


@pytest.mark.parametrize(
    ("bore", "features"),
    [
        (Step(32), [HubSplines(Spline(6, 32, 38, 8), 0, 30, SPLINE_HUB)]),
        (Step(32, is_sharp=True), [HubKeyway(32, 0, 30)]),
        (Step(32), [HubKeyway(32, 0, 30, is_pair=True)]),
        (Step(32), [HubKeyway(32, 0, 30), Holes(5, 12, Frame.facing(Y, (0, 30, 15)))]),
    ],
)
def test_a_broached_hole_is_what_a_boolean_gives(bore, features, tmp_path):
    part = Part("hub", "Hub", STEEL, Turned([Step(60, 30)], [bore], chamfer=1), features)
    built, cut = part_solid(part), volumes_solid(part.volumes)
    for shape in (built, read_back(built, tmp_path)):
        assert shape.isValid()
        # The kernel's default integration is itself off by 1e-6 on a face with a cross hole.
        assert shape.Volume(1e-9) == pytest.approx(cut.Volume(1e-9), rel=1e-6)
        assert shape.Area() == pytest.approx(cut.Area(), rel=1e-6)
