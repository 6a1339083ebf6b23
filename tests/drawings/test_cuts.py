import numpy as np
import pytest
import shapely

from cadgen.drawings.cuts import contours_of, hatch_lines
from cadgen.drawings.items import Area
from cadgen.drawings.layers import Layer

# A notched plate with a hole. Some of its corners and edges lie on section lines.
PLATE = shapely.box(0, 0, 60, 40) - shapely.box(20, 30, 40, 40) - shapely.box(10, 10, 24, 20)


@pytest.mark.parametrize(("angle", "scale"), [(45, 1), (135, 2), (30, 0.5), (0, 4), (90, 4)])
def test_section_lines_fill_the_material_and_leave_the_holes(angle, scale):
    area = Area(tuple(contour.vertices for contour in contours_of(PLATE)), Layer.HATCH)
    lines = shapely.linestrings(hatch_lines(area, angle, scale))
    assert shapely.covers(PLATE.buffer(1e-6), lines).all()
    covered = np.sum(shapely.length(lines)) * area.hatch_spacing / scale
    assert covered == pytest.approx(PLATE.area, rel=0.02)
