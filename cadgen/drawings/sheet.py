"""Paper: frames, title blocks, standard scales and captions."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from cadgen.core.geometry.contour import Point
from cadgen.drawings.fonts import text_width, wrap
from cadgen.drawings.items import Box
from cadgen.drawings.layers import Layer
from cadgen.drawings.scene import Scene, one_line
from cadgen.i18n import _

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
SCALES = (
    50,
    20,
    10,
    5,
    2,
    1,
    1 / 2,
    1 / 5,
    1 / 10,
    1 / 20,
    1 / 50,
    1 / 100,
    1 / 200,
    1 / 500,
    1 / 1000,
)
LARGE_SCALES = tuple(sorted((*SCALES, 1 / 2.5, 1 / 4), reverse=True))
"""For large sheets, which the step from 1:2 to 1:5 would leave half empty (GOST 2.302)."""

_LARGE_ROOM = 600.0
_BORDER = 10.0
_PADDING = 5.0
_BLOCK_WIDTH, _BLOCK_HEIGHT = 150.0, 24.0


@dataclass(frozen=True)
class TitleBlock:
    title: str
    name: str = ""
    """The name that the user gave the design."""
    material: str = ""
    tolerances: str = "ISO 2768-m"
    item: str = ""
    """Its number in the parts list."""
    mass: str = ""
    quantity: str = ""


def part_sheet(
    block: TitleBlock,
    draw: Callable[[Scene], None],
    side: Sequence[Scene] = (),
    papers: Sequence[str] = ("A4", "A3"),
    largest_scale: float = SCALES[0],
    least_size: Point | None = None,
    scales: Sequence[float] = SCALES,
) -> Scene:
    """A framed sheet at the largest standard scale that fits one of `papers`, the smallest first.

    `draw` puts the views into a scene at true size, anywhere; it is called once per scale tried.
    The `side` scenes (tables and notes) are stacked in the top right corner. A width and a
    height that the views are known to exceed, as `least_size`, save drawing them in vain.
    """

    @cache
    def drawn(scale: float) -> tuple[Scene, Box]:
        views = Scene(scale=scale)
        draw(views)
        return views, views.bounds()

    if least_size is None:
        # Dimensions keep their size on paper, so a trial only rules out the hopeless.
        least_size = drawn(1.0)[1].width - 200, drawn(1.0)[1].height - 200

    @cache
    def column(paper: str) -> tuple[Scene, Box]:
        stacked = _stacked(side, PAPERS[paper][1] - 2 * (_BORDER + _PADDING) - _BLOCK_HEIGHT)
        return stacked, stacked.bounds()

    for choice in (papers, tuple(PAPERS)):
        for scale in (scale for scale in scales if scale <= largest_scale):
            least = least_size[0] * scale, least_size[1] * scale
            if not _room(*least, column(choice[-1])[1], choice[-1]):
                continue
            views, box = drawn(scale)
            size = box.width * scale, box.height * scale
            # Long tables are slow to stack, so only for paper that could hold the views alone.
            for paper in (one for one in choice if _room(*size, Box(0, 0, 0, 0), one)):
                if centre := _room(*size, column(paper)[1], paper):
                    return _framed(views, centre, column(paper)[0], block, paper, to_scale=True)
    return diagram_sheet(block, drawn(SCALES[-1])[0], side)


def scales_within(room: Sequence[float], width: float, height: float) -> Sequence[float]:
    """Those up to 5:1 at which views of this size fit a `room` on paper, the largest first.

    >>> scales_within((240, 150), 500, 300)[0], scales_within((760, 480), 1600, 900)[0]
    (0.2, 0.4)
    """
    across, up = room
    scales = LARGE_SCALES if across >= _LARGE_ROOM else SCALES
    return [s for s in scales if s <= 5 and s * width <= across and s * height <= up] or scales[-1:]


def diagram_sheet(block: TitleBlock, figure: Scene, side: Sequence[Scene] = ()) -> Scene:
    """`figure`, which is not to scale, on the smallest framed sheet that holds it."""
    box, column = figure.bounds(), _stacked(side)
    beside = column.bounds()
    unframed = replace(figure, items=list(figure.items))
    unframed.place(column, (box.right + figure.paper(10), box.top))
    for paper in PAPERS:
        if centre := _room(box.width * figure.scale, box.height * figure.scale, beside, paper):
            sheet = _framed(figure, centre, column, block, paper, to_scale=False)
            return replace(sheet, unframed=unframed)
    return captioned(unframed, block.title, block.name)


def captioned(figure: Scene, title: str, subtitle: str = "") -> Scene:
    """`figure` under a heading and with no frame, to be put into a report."""
    box = figure.bounds()
    scene = replace(figure, title=title, items=list(figure.items))
    lines = wrap(one_line(subtitle), 2.5, max(box.width * figure.scale, 100)) if subtitle else []
    y = box.top + scene.paper(5)
    for line in reversed(lines):
        scene.text(line, (box.centre[0], y), "centre")
        y += scene.paper(5)
    scene.text(title, (box.centre[0], y + scene.paper(0.5)), "centre", height=3.5, bold=True)
    return scene


def stamped(scene: Scene) -> Scene:
    """`scene` with the mark of a forced build in its top margin."""
    page = scene.page()
    marked = replace(scene, items=list(scene.items))
    at = page.centre[0], page.top + scene.paper(-_BORDER / 2 if scene.frame else 1)
    warning = _("CHECKS FAILED – NOT FOR MANUFACTURE")
    marked.text(warning, at, "centre", "middle", 4.0, bold=True, layer=Layer.LIMIT)
    return marked


def scale_label(scale: float) -> str:
    """
    >>> scale_label(0.2), scale_label(2)
    ('1:5', '2:1')
    """
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def _stacked(scenes: Sequence[Scene], height: float = math.inf) -> Scene:
    """What would make it higher than `height` starts a further column."""
    columns, x, y = Scene(), 0.0, 0.0
    for scene in scenes:
        if y and scene.bounds().height - y > height:
            x, y = columns.bounds().right + _PADDING, 0.0
        y = columns.place(scene, (x, y)).bottom - _PADDING
    return columns


def _room(width: float, height: float, side: Box, paper: str) -> Point | None:
    """Where on `paper` to centre views of this size, if they fit."""
    paper_width, paper_height = PAPERS[paper]
    inner = Box(0, 0, paper_width, paper_height).grown(-_BORDER - _PADDING)
    above_block = inner.bottom + _BLOCK_HEIGHT
    if side.height > inner.top - above_block or side.width > inner.width:
        return None
    beside_column = inner.right - (side.width + _PADDING if side.width else 0)
    spaces = (
        Box(inner.left, above_block, beside_column, inner.top),
        Box(inner.left, inner.bottom, min(beside_column, inner.right - _BLOCK_WIDTH), inner.top),
        Box(inner.left, above_block, inner.right, inner.top - side.height - _PADDING),
    )
    return next((s.centre for s in spaces if width <= s.width and height <= s.height), None)


def _framed(
    views: Scene, centre: Point, column: Scene, block: TitleBlock, paper: str, to_scale: bool
) -> Scene:
    width, height = PAPERS[paper]
    border = Box(0, 0, width, height).grown(-_BORDER)
    furniture = Scene()
    furniture.rectangle(border, Layer.FRAME)
    furniture.place(column, (border.right - _PADDING, border.top - _PADDING), "right")
    scale = scale_label(views.scale) if to_scale else None
    furniture.insert(
        _title_block(block, paper, scale), (border.right - _BLOCK_WIDTH, border.bottom)
    )
    # The frame moves and the views stay, so that the part keeps its coordinates in the DXF.
    x, y = views.bounds().centre
    left, bottom = x - views.paper(centre[0]), y - views.paper(centre[1])
    frame = Box(left, bottom, left + views.paper(width), bottom + views.paper(height))
    sheet = Scene(block.title, views.scale, list(views.items), frame)
    sheet.insert(furniture, (left, bottom))
    return sheet


def _title_block(block: TitleBlock, paper: str, scale: str | None) -> Scene:
    scene = Scene()
    row = _BLOCK_HEIGHT / 2
    fields = [(Box(0, row, 110, 2 * row), _("Title"), block.title)]
    if block.mass:
        fields = [
            (Box(0, row, 81, 2 * row), _("Title"), block.title),
            (Box(81, row, 92, 2 * row), _("Item"), block.item),
            (Box(92, row, 110, 2 * row), _("Mass, kg"), block.mass),
        ]
    if scale:
        if block.quantity:
            fields.append((Box(60, 0, 70, row), _("Qty"), block.quantity))
        fields += [
            (Box(0, 0, 60 if block.quantity else 70, row), _("Design"), block.name),
            (Box(70, 0, 110, row), _("Material"), block.material),
            (Box(110, row, 150, 2 * row), _("General tolerances, mm"), block.tolerances),
            (Box(110, 0, 132, row), _("Scale, {paper}").format(paper=paper), scale),
        ]
        scene.symbol(_first_angle_symbol(), (141, row / 2))
    else:
        fields += [
            (Box(0, 0, 110, row), _("Design"), block.name),
            (Box(110, row, 150, 2 * row), _("Scale"), _("Not to scale")),
            (Box(110, 0, 150, row), _("Sheet"), paper),
        ]
    for box, heading, content in fields:
        is_title = box is fields[0][0]
        scene.rectangle(box, Layer.THIN)
        _fitted(scene, heading, (box.left + 1.5, box.top - 3.2), box.width - 3, 1.8)
        at = box.left + 1.5, box.bottom + 2.4
        _fitted(scene, content, at, box.width - 3, 3.5 if is_title else 2.8, is_title)
    scene.rectangle(Box(0, 0, _BLOCK_WIDTH, _BLOCK_HEIGHT), Layer.FRAME)
    return scene


def _fitted(
    scene: Scene, content: str, at: Point, width: float, height: float, bold: bool = False
) -> None:
    """Text made smaller, and at last cut short, to stay in its field."""
    content = one_line(content)
    height = max(1.6, min(height, width / (text_width(content, 1, bold) or 1)))
    while text_width(content, height, bold) > width + 1e-6:
        content = content[:-2] + "…"
    scene.text(content, at, height=height, bold=bold)


def _first_angle_symbol() -> Scene:
    symbol = Scene("first-angle")
    symbol.polyline([(-7, -1.5), (-1, -3), (-1, 3), (-7, 1.5)], Layer.MEDIUM, closed=True)
    for radius in (1.5, 3):
        symbol.circle((4, 0), radius, Layer.MEDIUM)
    symbol.line((-8, 0), (8, 0), Layer.DIMENSION)
    symbol.line((4, -4), (4, 4), Layer.DIMENSION)
    return symbol
