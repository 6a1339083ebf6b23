"""Outlines of volumes that lie askew to the view, against their closed forms."""

import math

import pytest
import shapely

from cadgen.core.geometry.contour import Contour, Profile, flatten
from cadgen.core.geometry.frame import IN_PLACE, Frame
from cadgen.core.geometry.projection import Seen, View, visible_edges
from cadgen.core.geometry.volumes import Prism, Revolved, cylinder

COS, SIN = math.cos(math.radians(30)), 0.5
RISING = Frame.facing((COS, 0.0, SIN))


def regions(*shapes):
    seen = [Seen(volumes, View(IN_PLACE), owner) for owner, volumes in enumerate(shapes)]
    ends = (((*e.start, e.bulge), (*e.end, 0)) for e in visible_edges(seen))
    lines = [shapely.LineString(flatten(both, False, 0.001)) for both in ends]
    return list(shapely.polygonize([shapely.union_all(lines, grid_size=1e-3)]).geoms)


def test_a_bar_shows_its_side_and_its_nearer_end():
    end, side = sorted(one.area for one in regions([cylinder(20, 0, 100, RISING)]))
    assert end == pytest.approx(math.pi * 10 * 10 * SIN, rel=0.015)
    assert side == pytest.approx(20 * 100 * COS, rel=0.001)


def test_a_ball_stays_round_and_hides_the_end_of_its_bar():
    ball = Revolved(Contour(((0.0, 85.0, 1.0), (0.0, 115.0, 0.0))), RISING)
    whole = shapely.union_all(found := regions([cylinder(8, 0, 100, RISING)], [ball]))
    assert len(found) <= 2
    assert whole.bounds == pytest.approx((-4 * SIN, -15, 100 * COS + 15, 15), abs=0.01)


def test_a_square_bar_shows_the_edge_between_its_two_upper_faces():
    diamond = Contour.polygon([(5, 0), (0, 5), (-5, 0), (0, -5)])
    areas = sorted(one.area for one in regions([Prism(Profile(diamond), 0, 100, RISING)]))
    assert areas == pytest.approx([50 * SIN, 500 * COS, 500 * COS], rel=1e-3)
