"""Lines, polylines, circles, triangles and text as DXF tags.

They are most of a sheet's entities, and ezdxf is slow to make and write each one.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from ezdxf.document import Drawing
from ezdxf.layouts.base import BaseLayout

from cadgen.core.geometry.contour import Contour, Point, Vertex

_END_OF_A_BLOCK = re.compile(r"^  0\nENDBLK\n  5\n\w+\n330\n(\w+)\n", re.MULTILINE)
_START_OF_ENTITIES, _END_OF_A_SECTION = "  0\nSECTION\n  2\nENTITIES\n", "\n  0\nENDSEC\n"


class PlainEntities:
    """Those of one document. They come after ezdxf's own entities of the same layout."""

    def __init__(self, document: Drawing) -> None:
        self._document = document
        self._tags: defaultdict[str, list[str]] = defaultdict(list)

    def add_stroke(
        self, layout: BaseLayout, layer: str, vertices: Sequence[Vertex], closed: bool
    ) -> None:
        if closed and (contour := Contour(tuple(vertices))).is_circle:
            edge = contour.edges()[0]
            tags = f"100\nAcDbCircle\n{_point(0, edge.centre)} 40\n{float(edge.radius)}\n"
            self._add(layout, layer, "CIRCLE", tags)
        elif len(vertices) == 2 and not closed and not vertices[0][2]:
            tags = f"100\nAcDbLine\n{_point(0, vertices[0])}{_point(1, vertices[1])}"
            self._add(layout, layer, "LINE", tags)
        else:
            tags = f"100\nAcDbPolyline\n 90\n{len(vertices)}\n 70\n{int(closed)}\n"
            self._add(layout, layer, "LWPOLYLINE", tags + "".join(map(_vertex, vertices)))

    def add_triangle(self, layout: BaseLayout, layer: str, corners: Sequence[Vertex]) -> None:
        points = (_point(number, corner) for number, corner in enumerate((*corners, corners[-1])))
        self._add(layout, layer, "SOLID", "100\nAcDbTrace\n" + "".join(points))

    def add_text(
        self, layout: BaseLayout, layer: str, text: str, at: Point, height: float,
        style: str, angle: float, alignment: int,
    ) -> None:  # fmt: skip
        """`text` is one line, and escaped."""
        tags = f"100\nAcDbText\n{_point(0, at)} 40\n{float(height)}\n  1\n{text}\n"
        tags += f" 50\n{float(angle)}\n" if angle else ""
        tags += f"  7\n{style}\n"
        tags += f" 72\n{alignment}\n{_point(1, at)}" if alignment else ""
        self._add(layout, layer, "TEXT", tags + "100\nAcDbText\n")

    def merged_into(self, written: str) -> str:
        """The text of the document, as ezdxf has `written` it, with these entities."""
        start = written.index(_START_OF_ENTITIES)
        end = written.index(_END_OF_A_SECTION, start) + 1
        blocks = _END_OF_A_BLOCK.sub(self._before_its_end, written[:start])
        own = "".join(self._tags[self._document.modelspace().layout_key])
        return blocks + written[start:end] + own + written[end:]

    def _before_its_end(self, end: re.Match[str]) -> str:
        is_model = end[1] == self._document.modelspace().layout_key
        return end[0] if is_model else "".join(self._tags[end[1]]) + end[0]

    def _add(self, layout: BaseLayout, layer: str, kind: str, tags: str) -> None:
        handle, owner = self._document.entitydb.next_handle(), layout.layout_key
        head = f"  0\n{kind}\n  5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n  8\n{layer}\n"
        self._tags[owner].append(head + tags)


def _point(number: int, point: Sequence[float]) -> str:
    return f" 1{number}\n{float(point[0])}\n 2{number}\n{float(point[1])}\n 3{number}\n0.0\n"


def _vertex(vertex: Vertex) -> str:
    x, y, bulge = map(float, vertex)
    return f" 10\n{x}\n 20\n{y}\n" + (f" 42\n{bulge}\n" if bulge else "")
