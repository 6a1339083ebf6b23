"""The solid of a part."""

import math
from collections.abc import Sequence
from itertools import groupby

import cadquery as cq
import shapely

from cadgen.core.geometry.contour import Contour
from cadgen.core.geometry.frame import IN_PLACE, Frame
from cadgen.core.geometry.volumes import Prism, Revolved, Volume
from cadgen.core.parts.keyed import HubKeyway, HubSplines
from cadgen.core.parts.part import Part
from cadgen.solids.gear.grafting import grafted
from cadgen.solids.parts.broached import bore_chamfers, bore_corners, broached_wall
from cadgen.solids.parts.formed import formed
from cadgen.solids.shapes import extrude, one_solid, revolve


def part_solid(part: Part) -> cq.Shape:
    shape = _broached_blank(part) or volumes_solid(part.blank)
    for feature in part.all_features:
        if feature.has_builder:
            shape = formed(feature, shape)
    return shape


def volumes_solid(volumes: Sequence[Volume]) -> cq.Shape:
    first, *rest = _with_one_turned_section(volumes)
    shape = _solid(first)
    for cuts, alike in groupby(rest, lambda volume: volume.cuts):
        tools = list(map(_solid, alike))
        shape = shape.cut(*tools) if cuts else shape.fuse(*tools).clean()
    return one_solid(shape)


def location(frame: Frame) -> cq.Location:
    return cq.Location(cq.Plane(frame.origin, frame.x, frame.z))


def _broached_blank(part: Part) -> cq.Shape | None:
    """For a turned hub whose splined or keyed hole meets only its chamfers and the last cuts."""
    hubs = [one for one in part.features if isinstance(one, HubKeyway | HubSplines)]
    if len(hubs) != 1:
        return None
    hub, ends = hubs[0], (hubs[0].start, hubs[0].end)
    rest = [volume for one in part.all_features if one is not hub for volume in one.volumes()]
    turned, *others = _with_one_turned_section(rest)
    radii = [math.hypot(x, y) for x, y, _bulge in hub.hole.vertices]
    if not isinstance(turned, Revolved) or turned.frame != IN_PLACE:
        return None
    meets = [_is_within(volume, max(radii), ends) for volume in others]
    count = meets.index(True) if any(meets) else len(others)
    before, after = others[:count], others[count:]
    if not all(volume.cuts for volume in after):
        return None
    if (chamfers := bore_chamfers(turned.section, min(radii), max(radii), ends)) is None:
        return None
    wall = broached_wall(hub.hole, ends, chamfers)
    mouths = list(dict.fromkeys(bore_corners(min(radii), ends, chamfers)))
    hub_solid = grafted(volumes_solid([turned, *before]), wall, mouths, is_hole=True)
    return one_solid(hub_solid.cut(*map(_solid, after))) if after else hub_solid


def _is_within(volume: Volume, radius: float, ends: tuple[float, float]) -> bool:
    """Whether its box comes so near to Z between these heights."""
    plan, heights = shapely.MultiPoint(volume.corners[:, :2]).convex_hull, volume.corners[:, 2]
    is_level = heights.min() <= ends[1] and heights.max() >= ends[0]
    return bool(is_level and plan.distance(shapely.Point(0, 0)) <= radius + 0.01)


def _solid(volume: Volume) -> cq.Shape:
    if isinstance(volume, Prism):
        shape = extrude(volume.profile, volume.top - volume.bottom, volume.bottom)
    else:
        shape = revolve(volume.section)
    return shape if volume.frame == IN_PLACE else shape.moved(location(volume.frame))


def _with_one_turned_section(volumes: Sequence[Volume]) -> Sequence[Volume]:
    """What is turned about Z is joined in the plane, which saves most booleans."""
    section: shapely.Geometry = shapely.Polygon()
    others: list[Volume] = []
    for volume in volumes:
        # Two cuts can change places, and so can two additions.
        if (
            isinstance(volume, Revolved)
            and volume.frame == IN_PLACE
            and all(edge.is_straight for edge in volume.section.edges())
            and all(other.cuts == volume.cuts for other in others)
        ):
            own = shapely.Polygon(volume.section.points()).buffer(0)
            combined = shapely.difference if volume.cuts else shapely.union
            section = combined(section, own, grid_size=1e-8)
        else:
            others.append(volume)
    if section.is_empty or not isinstance(section, shapely.Polygon) or section.interiors:
        return volumes
    corners = shapely.simplify(section.normalize(), 1e-7).exterior.coords[:-1]
    return [Revolved(Contour.polygon(corners)), *others]
