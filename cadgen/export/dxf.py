"""Scenes and cutting contours as DXF (R2013, mm)."""

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import ezdxf
import numpy as np
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from cadgen.core.geometry.contour import Motion, Profile, polar
from cadgen.drawings.dimensions import direction
from cadgen.drawings.fonts import FAMILY, font_file, text_width
from cadgen.drawings.items import Area, Box, Dimension, Item, Stroke, Symbol, Text
from cadgen.drawings.layers import Layer
from cadgen.drawings.scene import ARROW_LENGTH, TEXT_HEIGHT, Scene, one_line
from cadgen.export.dxf_plain import PlainEntities
from cadgen.export.lettering import letter_rings, needs_outlines
from cadgen.hosting import in_turn

# LibreCAD ignores the definitions of text styles and line types, and goes by their names. These
# are its fonts that have Greek letters and indices, and the line types that it knows.
_STYLE, _BOLD_STYLE = "lc_opengost-br", "lc_opengost-ar"
_LINETYPES = {
    Layer.HIDDEN: "HIDDEN2",
    Layer.CENTRE: "CENTER2",
    Layer.PHANTOM: "DIVIDE2",
    Layer.CURVE_DOTTED: "DOT2",
    Layer.LIMIT: "HIDDEN2",
}
_DIMENSION_STYLE = "CADGEN"
_EDITABLE_LAYER = "TEXT-EDITABLE"
_ALIGNMENTS = {"left": 0, "centre": 1, "right": 2}
_ANCHORS = {"left": 0.0, "centre": 0.5, "right": 1.0}
_DIMENSION_TYPES = {"linear": 0, "diameter": 3, "radius": 4, "angular": 2}
_OWN_BLOCK_AND_TEXT_PLACE = 32 | 128


@in_turn()
def dxf_bytes(scene: Scene) -> bytes:
    with _fixed_stamps():
        document = _new_document(scene.page())
        plain = PlainEntities(document)
        _Writer(document, plain, scene.scale).add(scene.items, document.modelspace())
        return _saved(document, plain)


@in_turn()
def cutting_dxf_bytes(*profiles: Profile) -> bytes:
    """The contours alone at 1:1, for a laser, a water jet or a wire."""
    outlines = [profile.outline for profile in profiles]
    holes = [hole for profile in profiles for hole in profile.holes]
    points = np.vstack([outline.points(0.01) for outline in outlines])
    box = Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())
    with _fixed_stamps():
        document = _new_document(box)
        plain = PlainEntities(document)
        for name, contours in (("OUTLINE", outlines), ("HOLES", holes)):
            document.layers.add(name, lineweight=25)
            for contour in contours:
                plain.add_stroke(document.modelspace(), name, contour.vertices, True)
        return _saved(document, plain)


def escaped(text: str) -> str:
    r"""`text` such that no CAD program reads a code in it.

    >>> escaped("⌀20 50%%d")
    '%%c20 50%%%%%%d'
    """
    if "%%" in text or "%⌀" in text:
        text = text.replace("%", "%%%")
    # A zero-width space ends what would be \P or \U+0041.
    return (
        text.replace("%<", "%\u200b<")
        .replace("^", "^ ")
        .replace("\\", "\\\u200b")
        .replace("⌀", "%%c")
    )


@contextmanager
def _fixed_stamps() -> Iterator[None]:
    """Constant dates and GUIDs, so that the same scene gives the same bytes."""
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _new_document(page: Box) -> Drawing:
    document = new("R2013", units=4)
    document.header["$MEASUREMENT"] = 1
    document.header["$LWDISPLAY"] = 1
    lower, upper = (page.left, page.bottom), (page.right, page.top)
    document.modelspace().reset_extents((*lower, 0), (*upper, 0))
    document.modelspace().reset_limits(lower, upper)
    document.set_modelspace_vport(1.05 * max(page.height, page.width / 1.3), page.centre)
    return document


def _saved(document: Drawing, plain: PlainEntities) -> bytes:
    # ezdxf would add these in the order of a set, which changes from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    text = io.StringIO()
    document.write(text)
    return document.encode(plain.merged_into(text.getvalue()))


@cache
def _also_in_radians(angle: float) -> float:
    """`angle` plus whole turns, such that LibreCAD, which takes it for radians, is within 1°.

    >>> _also_in_radians(0), round(math.degrees(_also_in_radians(90)) % 180)
    (0, 89)
    """
    return min(
        (angle + 360 * turns for turns in range(500)),
        key=lambda same: round(abs(math.sin(same - math.radians(angle))), 2),
    )


class _Writer:
    def __init__(self, document: Drawing, plain: PlainEntities, scale: float) -> None:
        self._document, self._plain = document, plain
        self._scale = scale
        self._layers: set[Layer] = set()
        self._blocks: dict[tuple[object, ...], str] = {}
        document.header["$LTSCALE"] = 1 / scale
        for name, bold in ((_STYLE, False), (_BOLD_STYLE, True)):
            style = document.styles.add(name, font=font_file(bold).name)
            style.set_extended_font_data(FAMILY, bold=bold)
        settings = {
            "dimlfac": 1,
            "dimscale": 1 / scale,
            "dimtxt": TEXT_HEIGHT,
            "dimasz": ARROW_LENGTH,
            "dimtxsty": _STYLE,
            "dimtad": 1,
            "dimexo": 0,
            "dimexe": 1.5,
            "dimgap": 0.9,
            "dimdec": 3,
            "dimadec": 2,
            "dimzin": 8,
            "dimazin": 2,
            "dimdsep": ord("."),
        }
        document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=settings).copy_to_header(document)

    def add(self, items: Sequence[Item], layout: BaseLayout) -> None:
        for item in sorted(items, key=lambda item: getattr(item, "layer", None) is not Layer.SHADE):
            if isinstance(item, Stroke):
                self._plain.add_stroke(layout, self._on(item.layer), item.vertices, item.closed)
            elif isinstance(item, Text):
                self._add_text(item, layout)
            elif isinstance(item, Area):
                self._add_area(item, layout)
            elif isinstance(item, Symbol):
                self._add_symbol(item, layout)
            else:
                self._add_dimension(item, layout)

    def _on(self, layer: Layer) -> str:
        """Its name. It is in the document from its first use."""
        if layer not in self._layers:
            self._layers.add(layer)
            linetype = _LINETYPES.get(layer, "DASHED2") if layer.dashes else "Continuous"
            if linetype not in self._document.linetypes:
                pattern = [dash * (-1) ** index for index, dash in enumerate(layer.dashes)]
                self._document.linetypes.add(linetype, [sum(layer.dashes), *pattern])
            entry = self._document.layers.add(
                layer.title, linetype=linetype, lineweight=round(layer.weight * 100)
            )
            # Black stays colour 7, which turns white on a dark screen.
            if any(layer.colour):
                entry.rgb = layer.colour
        return layer.title

    def _add_text(self, text: Text, layout: BaseLayout) -> None:
        layer = self._on(text.layer)
        if needs_outlines(text.content):
            self._add_outlines(text, layout)
            if _EDITABLE_LAYER not in self._document.layers:
                self._document.layers.add(_EDITABLE_LAYER).freeze()
            layer = _EDITABLE_LAYER
        self._plain.add_text(
            layout, layer, escaped(one_line(text.content)), text.at, text.height / self._scale,
            _BOLD_STYLE if text.bold else _STYLE, text.angle, _ALIGNMENTS[text.align],
        )  # fmt: skip

    def _add_outlines(self, text: Text, layout: BaseLayout) -> None:
        """Each letter as a copy of its block."""
        size = text.height / self._scale
        along = -text_width(text.content, size, text.bold) * _ANCHORS[text.align]
        style = {
            "layer": self._on(text.layer),
            "rotation": text.angle,
            "xscale": size,
            "yscale": size,
        }
        for letter in text.content:
            if rings := letter_rings(letter, text.bold):
                name = f"LETTER-{ord(letter):04X}" + "-BOLD" * text.bold
                if name not in self._document.blocks:
                    hatch = self._document.blocks.new(name).add_hatch(color=0)
                    for ring in rings:
                        hatch.paths.add_polyline_path(ring, is_closed=True)
                layout.add_blockref(name, polar(along, text.angle, text.at), dxfattribs=style)
            along += text_width(letter, size, text.bold)

    def _add_area(self, area: Area, layout: BaseLayout) -> None:
        layer, first = self._on(area.layer), area.rings[0]
        is_triangle = len(area.rings) == 1 and len(first) == 3 and not any(v[2] for v in first)
        if is_triangle and area.hatch_angle is None:
            self._plain.add_triangle(layout, layer, first)
            return
        hatch = layout.add_hatch(color=256, dxfattribs={"layer": layer})
        if area.hatch_angle is not None:
            spacing = area.hatch_spacing / self._scale
            hatch.set_pattern_fill("ANSI31", color=256, style=0)
            hatch.set_pattern_definition([[45, (0, 0), polar(3.175, 135), []]])
            hatch.set_pattern_scale(spacing / 3.175)
            hatch.set_pattern_angle(area.hatch_angle - 45)
            hatch.dxf.pattern_angle = _also_in_radians(area.hatch_angle - 45)
        for ring in area.rings:
            hatch.paths.add_polyline_path(ring, is_closed=True)

    def _add_symbol(self, symbol: Symbol, layout: BaseLayout) -> None:
        placement = symbol.placement
        key = symbol.name, symbol.parts, placement.scale
        if key not in self._blocks:
            namesakes = sum(other[0] == symbol.name for other in self._blocks)
            self._blocks[key] = symbol.name.upper() + (f"-{namesakes + 1}" if namesakes else "")
            parts = [part.moved(Motion(scale=placement.scale)) for part in symbol.parts]
            self.add(parts, self._document.blocks.new(self._blocks[key]))
        style = {"layer": self._on(symbol.parts[0].layer), "rotation": placement.angle}
        layout.add_blockref(self._blocks[key], placement.shift, dxfattribs=style)

    def _add_dimension(self, dimension: Dimension, layout: BaseLayout) -> None:
        """A real DIMENSION whose picture is the scene's own, so that it looks as in the SVG."""
        points, wording = dimension.points, dimension.wording
        picture = [*dimension.parts, dimension.label]
        if dimension.kind == "angular":
            sweep = (direction(points[0], points[2]) - direction(points[0], points[1])) % 360
            if abs(sweep - 180) < 1e-3:  # Two lines that do not cross make no dimension.
                self.add(picture, layout)
                return
            wording = dimension.label.content if sweep > 180 else wording
        block = self._document.blocks.new_anonymous_block("D")
        self.add(picture, block)
        if dimension.kind == "linear":
            turn = Motion(angle=-dimension.angle)
            foot = Motion(angle=dimension.angle).point(
                (turn.point(points[1])[0], turn.point(points[2])[1])
            )
            geometry: dict[str, Any] = {"defpoint": foot, "angle": dimension.angle}
            geometry |= {"defpoint2": points[0], "defpoint3": points[1]}
        elif dimension.kind == "angular":
            # Between two lines: LibreCAD drops the kind that is given by three points.
            names = ("defpoint2", "defpoint4", "defpoint3", "defpoint", "defpoint5")
            geometry = dict(zip(names, (points[0], *points), strict=True))
        else:
            # Some programs put ⌀ or R before the measured value, and some do not.
            wording = dimension.label.content
            on_arc, other = points if dimension.kind == "diameter" else points[::-1]
            geometry = {"defpoint": other, "defpoint4": on_arc}
        corners = dimension.label.corners(self._scale)
        middle = tuple((corners[0][axis] + corners[2][axis]) / 2 for axis in (0, 1))
        entity: Any = layout.new_entity(
            "DIMENSION",
            {
                "layer": self._on(Layer.DIMENSION),
                **geometry,
                "dimtype": _DIMENSION_TYPES[dimension.kind] | _OWN_BLOCK_AND_TEXT_PLACE,
                "dimstyle": _DIMENSION_STYLE,
                "geometry": block.name,
                "text": escaped(wording).replace("{", "\\{").replace("}", "\\}"),
                "text_midpoint": middle,
            },
        )
        override = entity.override()
        override["dimadec" if dimension.kind == "angular" else "dimdec"] = dimension.places
        override.commit()
