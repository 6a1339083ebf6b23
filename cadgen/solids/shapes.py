"""Solids from the core's contours. Arcs become true cylinders."""

from collections.abc import Callable

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp

from cadgen.core.geometry.contour import Contour, Point, Profile


def wire(contour: Contour, z: float = 0.0) -> cq.Wire:
    """`contour` in the plane at height `z`."""
    if contour.is_circle:
        edge = contour.edges()[0]
        return cq.Wire.makeCircle(edge.radius, cq.Vector(*edge.centre, z), cq.Vector(0, 0, 1))
    return _wire(contour, lambda point: cq.Vector(*point, z))


def extrude(profile: Profile, height: float, z: float = 0.0) -> cq.Solid:
    """`profile` from `z` up to `z + height`."""
    holes = [wire(hole, z) for hole in profile.holes]
    return cq.Solid.extrudeLinear(wire(profile.outline, z), holes, cq.Vector(0, 0, height))


def revolve(section: Contour) -> cq.Solid:
    """A half section of (radius, z) points, turned about Z."""
    outline = _wire(section, lambda point: cq.Vector(point[0], 0, point[1]))
    # CadQuery's own way checks and repairs the face, which takes longer than turning it.
    face = BRepBuilderAPI_MakeFace(outline.wrapped, True).Face()
    return cq.Solid(BRepPrimAPI_MakeRevol(face, gp.OZ_s(), True).Shape())


def _wire(contour: Contour, in_space: Callable[[Point], cq.Vector]) -> cq.Wire:
    # One by one: given all at once, the kernel merges their ends in the order of their addresses.
    maker = BRepBuilderAPI_MakeWire()
    for edge in contour.edges():
        if edge.is_straight:
            made = cq.Edge.makeLine(in_space(edge.start), in_space(edge.end))
        else:
            made = cq.Edge.makeThreePointArc(*map(in_space, (edge.start, edge.middle, edge.end)))
        maker.Add(made.wrapped)
    return cq.Wire(maker.Wire())


def one_solid(shape: cq.Shape) -> cq.Shape:
    """A boolean's only solid. Several are left together, for gate 2 to find."""
    solids = shape.Solids()
    return solids[0] if len(solids) == 1 else shape
