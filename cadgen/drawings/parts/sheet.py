"""The sheet of any part: its views in first-angle projection, their sizes, its tables and notes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from cadgen.core.geometry.contour import Point
from cadgen.core.geometry.frame import Frame, X, Y, Z, dot, is_parallel, is_square, vec
from cadgen.core.geometry.projection import Seen, View
from cadgen.core.parts.callouts import Data, Note, Spot
from cadgen.core.parts.part import Part, Process
from cadgen.core.parts.sheet import Sheet, plan_sheet
from cadgen.core.record.notation import significant
from cadgen.drawings import annotations
from cadgen.drawings.dimensioner import Side, clear_labels
from cadgen.drawings.items import Box
from cadgen.drawings.labels import LabelPlacer
from cadgen.drawings.layers import Layer
from cadgen.drawings.parts.sizes import Sizes
from cadgen.drawings.parts.view import Picture, Shown
from cadgen.drawings.scene import Scene
from cadgen.drawings.sheet import PAPERS, SCALES, TitleBlock, part_sheet, scale_label, scales_within
from cadgen.drawings.tables import draw_numbered_notes, draw_tables
from cadgen.i18n import _

_LETTERS = "DEFGHJKLMNPRSTUVW"  # A to C are left for datums.
# Up to so many callouts, the width and the height on paper that the bare views may take.
_ROOM = ((8, 150, 90), (24, 240, 150), (70, 440, 230), (10_000, 760, 480))
# In mm² of bare views. No more fit on A0 with their sizes, so a larger scale is not tried.
_MOST_AREA = 400_000.0
_DETAIL_SIZE = 72.0
_GAP = 12.0


def sheet_of(part: Part, design_name: str = "", item: int = 0, quantity: int = 0) -> Scene:
    """`item` is its number in the parts list."""
    sheet = plan_sheet(part)
    main = sheet.views[0]
    pictures = {view: _picture(part, _upright(view, main)) for view in sheet.views}
    sides: dict[Side, View] = {}
    for view in sheet.views[1:]:
        if side := _projected(view, main):
            sides.setdefault(side, view)
    is_cut_out = part.material.process is Process.SHEET
    side_column = [annotations.general_roughness(0.0 if is_cut_out else part.roughness)]
    side_column += draw_tables(sheet.tables(), 2.2)
    edges = (
        _("Cut it from sheet, flat and free of burrs.") if is_cut_out else _("Break sharp edges.")
    )
    is_machined = part.roughness > 0
    notes = [*sheet.notes, edges] if is_machined else sheet.notes
    side_column.append(draw_numbered_notes(notes, 90, 2.2))
    block = TitleBlock(
        part.title,
        design_name,
        part.material.name,
        "ISO 2768-mK" if is_machined else "ISO 2768-c",
        str(item or ""),
        significant(part.mass, 2) if part.material.density else "",
        str(quantity or ""),
    )
    room = part.room or next(room for most, *room in _ROOM if len(sheet.callouts) <= most)
    size = _size(pictures[main].box, {side: pictures[view].box for side, view in sides.items()})
    whole = (picture.box for view, picture in pictures.items() if not view.window)
    largest = math.sqrt(_MOST_AREA / max(sum(box.width * box.height for box in whole), 1.0))
    return part_sheet(
        block,
        lambda scene: _draw(scene, sheet, pictures, sides),
        side_column,
        tuple(PAPERS),
        largest,
        least_size=(0, 0),
        scales=scales_within(room, *size),
    )


def _picture(part: Part, view: View) -> Picture:
    return Picture(view, [Shown(Seen(part.volumes, view), part.traces)])


def _upright(view: View, main: View) -> View:
    """Turned in its plane so that it lines up with the main view."""
    own, frame = view.frame, main.frame
    if view.window or view == main:
        return view
    if is_parallel(own.z, frame.y):
        return replace(view, frame=Frame(own.origin, own.z, frame.x))
    if is_square(own.z, frame.y):
        return replace(view, frame=Frame(own.origin, own.z, vec(np.cross(frame.y, own.z))))
    return view


def _projected(view: View, main: View) -> Side | None:
    """First angle: what is seen from the left stands on the right."""
    if view.window or view.is_cut_alone:
        return None
    if is_parallel(view.frame.z, main.frame.x):
        return "left" if dot(view.frame.z, main.frame.x) > 0 else "right"
    if is_parallel(view.frame.z, main.frame.y):
        return "below" if dot(view.frame.z, main.frame.y) > 0 else "above"
    return None


def _size(main: Box, beside: Mapping[Side, Box]) -> tuple[float, float]:
    width = main.width + sum(box.width for side, box in beside.items() if side in ("left", "right"))
    height = main.height + sum(
        box.height for side, box in beside.items() if side in ("above", "below")
    )
    return width, height


def _draw(
    scene: Scene, sheet: Sheet, pictures: Mapping[View, Picture], sides: Mapping[Side, View]
) -> None:
    main, *others = sheet.views
    scenes = {view: Scene(scale=_own_scale(view, scene.scale, sheet)) for view in pictures}
    for view, picture in pictures.items():
        picture.draw(scenes[view])
    named = [view for view in others if view.is_cut or view not in sides.values()]
    letters = dict(zip(named, _LETTERS, strict=False))
    for view, letter in letters.items():
        for parent in (other for other in pictures if other != view and not other.window):
            if _mark(scenes[parent], pictures[parent], view, letter):
                break
    tags = sheet.tags()
    for view, picture in pictures.items():
        own = [c for c in sheet.callouts if not isinstance(c, Note | Data) and c.view == view]
        is_turned = sheet.part.views.is_turned and view == sheet.part.views.side
        has_table = any(isinstance(callout, Spot) for callout in own)
        if has_table:
            _draw_origin(scenes[view], picture.view.flat(sheet.part.datums[0]))
        Sizes(scenes[view], picture.view, picture.box, is_turned).add(own, tags)
        if has_table:
            _draw_axes(scenes[view], picture)
        clear_labels(scenes[view])
        if view in letters:
            _name(scenes[view], picture, letters[view])
    rest = [view for view in others if view not in sides.values()]
    # The sections of a long part stand in a column, beside its whole views.
    column = [view for view in rest if view.window and sheet.part.section_size]
    if len(column) < 2:
        column = []
    beside = {side: scenes[view] for side, view in sides.items()}
    _arrange(scene, scenes[main], beside, [scenes[view] for view in rest if view not in column])
    box, gap = scene.bounds(), scene.paper(_GAP)
    y = box.top
    for view in column:
        y = scene.place(scenes[view], (box.right + gap, y)).bottom - gap


def _own_scale(view: View, usual: float, sheet: Sheet) -> float:
    if not view.window:
        return usual
    shared = sheet.part.section_size
    boxes = [Box(*one.window) for one in (sheet.views if shared else [view]) if one.window]
    size = max(max(box.width, box.height) for box in boxes)
    own = next((scale for scale in SCALES if scale * size <= (shared or _DETAIL_SIZE)), SCALES[-1])
    return own if shared else max(own, usual)


def _arrange(
    scene: Scene,
    main: Scene,
    beside: Mapping[Side, Scene],
    rest: Sequence[Scene],
) -> None:
    scene.insert(main)
    gap = scene.paper(_GAP)
    for side in sorted(beside, key=lambda side: side in ("above", "below")):
        box, own = scene.bounds(), beside[side].bounds()
        shifts = {
            "left": (box.left - gap - own.right, 0.0),
            "right": (box.right + gap - own.left, 0.0),
            "above": (0.0, box.top + gap - own.bottom),
            "below": (0.0, box.bottom - gap - own.top),
        }
        scene.insert(beside[side], shifts[side])
    box = scene.bounds()
    x, y = box.left, box.bottom - gap
    right = box.right + 3 * gap
    if box.width < 1.6 * box.height:
        x, y, right = box.right + gap, box.top, box.left + 2.2 * box.height
    left = x
    for view in rest:
        if x > left and x + view.bounds().width * view.scale / scene.scale > right:
            x, y = box.left, scene.bounds().bottom - gap
        x = scene.place(view, (x, y)).right + gap


def _letter_place(scene: Scene, parent: Picture, window: Box, letter: str) -> Point:
    """At a corner of a detail's window: clear of lines, and off the metal where it can be."""
    around = window.grown(scene.paper(2))
    corners: list[Point] = []
    for y in (around.top + scene.paper(0.5), around.bottom - scene.paper(0.5)):
        pair = [(around.right, y), (around.left, y)]
        corners += pair[::-1] if parent.seen_at(pair)[1].argmin() else pair
    placer = LabelPlacer(scene, margin=0.15)
    for corner in corners:
        if not placer.conflicts(scene.make_text(letter, corner, "centre", "middle", 3.5)):
            return corner
    return corners[0]


def _mark(scene: Scene, parent: Picture, view: View, letter: str) -> bool:
    """Show in the `parent` where `view` is taken. False if it cannot be seen there."""
    frame, mm, box = parent.view.frame, scene.paper, parent.box
    if view.window and frame == view.frame:
        scene.rectangle(window := Box(*view.window), Layer.THIN)
        scene.text(letter, _letter_place(scene, parent, window, letter), "centre", "middle", 3.5)
        return True
    if not is_square(view.frame.z, frame.z):
        return False
    toward = complex(dot(view.frame.z, frame.x), dot(view.frame.z, frame.y))
    corners = np.array(box.corners) @ (1, 1j) / toward

    def at(along: float, across: float) -> Point:
        place = complex(along, across) * toward
        return place.real, place.imag

    if not view.is_cut:
        # Above the middle, as datum letters hang below it.
        aside = np.ptp(corners.imag) / (-4 if toward.real < 0 else 4)
        along, across = corners.real.max(), corners.imag.mean() + aside
        scene.arrow(at(along + mm(8), across), at(along + mm(1), across))
        scene.text(letter, at(along + mm(5), across + mm(3.5)), "centre", "middle", 3.5)
        return True
    level = (complex(*parent.view.flat(view.frame.origin)) / toward).real
    for edge, way in ((corners.imag.max(), 1), (corners.imag.min(), -1)):
        scene.line(at(level, edge + mm(way)), at(level, edge + mm(5.5 * way)), Layer.HEAVY)
        scene.arrow(at(level + mm(5.5), edge + mm(4.5 * way)), at(level, edge + mm(4.5 * way)))
        scene.text(letter, at(level + mm(8.3), edge + mm(4 * way)), "centre", "middle", 3.5)
    return True


def _name(scene: Scene, picture: Picture, letter: str) -> None:
    title = f"{letter}–{letter}" if picture.view.is_cut else letter
    if picture.view.window:
        title = f"{title if picture.view.is_cut_alone else letter} ({scale_label(scene.scale)})"
    at = picture.box.centre[0], scene.bounds().top + scene.paper(3)
    scene.text(title, at, "centre", "bottom", 3.5)


def _draw_origin(scene: Scene, at: Point) -> None:
    scene.circle(at, scene.paper(1.8), Layer.THIN)
    scene.dot(at, 1.6)


def _draw_axes(scene: Scene, picture: Picture) -> None:
    """Beside the view, the sense of its table's axes."""
    view, mm, box = picture.view, scene.paper, scene.bounds()
    x, y = box.left - mm(17), picture.box.bottom
    _draw_origin(scene, (x, y))
    for name, axis in zip("XYZ", (X, Y, Z), strict=True):
        if is_square(axis, view.frame.z):
            right, up = mm(dot(axis, view.frame.x)), mm(dot(axis, view.frame.y))
            scene.arrow((x, y), (x + 9 * right, y + 9 * up))
            scene.text(name, (x + 11.5 * right, y + 11.5 * up), "centre", "middle")
