"""A turning part's ring against a section that stands still."""

import numpy as np
import pytest

from cadgen.solids.slices import Slice


def square(half):
    corners = half * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    return np.stack([corners, np.roll(corners, 1, axis=0)], axis=1)


FRAME = Slice(0, 1, np.vstack([square(50), square(10)]))


@pytest.mark.parametrize(
    ("centre", "inner", "outer", "meets"),
    [
        (0, 2, 9.9, False),  # In the window.
        (0, 2, 10.1, True),
        (0, 20, 30, True),  # Wholly in the metal.
        (0, 70.6, 80, True),  # The corners are 70.71 from the middle.
        (0, 70.8, 80, False),
        (80j, 0, 29.9, False),
        (80j, 0, 30.1, True),
    ],
)
def test_a_ring_meets_a_frame_only_where_it_has_metal(centre, inner, outer, meets):
    assert FRAME.meets_ring(centre, inner, outer) == meets


def test_a_section_sweeps_from_its_nearest_side_to_its_furthest_corner():
    assert FRAME.ring == pytest.approx((10, 50 * 2**0.5))
    assert Slice(0, 1, square(10)).ring == pytest.approx((0, 10 * 2**0.5))
