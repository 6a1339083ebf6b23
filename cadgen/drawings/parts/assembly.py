"""The sheets of any assembly: views and sections with balloons, the parts list, fits, settings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from cadgen.core.geometry.contour import Point
from cadgen.core.geometry.frame import is_square
from cadgen.core.geometry.projection import Seen, View, cut_within
from cadgen.core.geometry.volumes import Revolved, box_of
from cadgen.core.parts.assembly import Assembly, AssemblySheet, AssemblyView, Instance
from cadgen.core.record.notation import significant
from cadgen.drawings.dimensioner import clear_labels
from cadgen.drawings.layers import Layer
from cadgen.drawings.on_demand import Drawers
from cadgen.drawings.parts.balloons import Tips, draw_balloons, tips_of
from cadgen.drawings.parts.sheet import sheet_of
from cadgen.drawings.parts.sizes import Sizes
from cadgen.drawings.parts.view import Picture, Shown
from cadgen.drawings.scene import Scene
from cadgen.drawings.sheet import PAPERS, TitleBlock, part_sheet, scales_within
from cadgen.drawings.tables import draw_numbered_notes, draw_tables
from cadgen.i18n import _

# Up to so many instances, the width and the height on paper that the bare views may take.
_ROOM = ((25, 330, 230), (10_000, 620, 480))


def sheet_drawers(assembly: Assembly, design_name: str) -> Drawers:
    """The assembly's own sheets, and one for each made part."""
    drawers: Drawers = {
        sheet.stem: partial(assembly_sheet, assembly, sheet, design_name)
        for sheet in assembly.sheets
    }
    for item in assembly.items.values():
        if item.part.is_made:
            own = item.part, design_name, item.number, item.quantity
            drawers[item.part.drawing] = partial(sheet_of, *own)
    return drawers


def assembly_sheet(assembly: Assembly, sheet: AssemblySheet, design_name: str) -> Scene:
    pictures = [_picture(view, assembly) for view in sheet.views]
    tips, notes = list(_tips(sheet.views, pictures, assembly)), [*sheet.notes]
    if sheet.numbers_hidden and (hidden := _hidden(sheet.views[0], tips, assembly)):
        tips[0] = {**tips[0], **hidden}
        text = _("Hidden where their leaders end: {items}.")
        notes.append(text.format(items=", ".join(map(str, sorted(hidden)))))

    def draw(scene: Scene) -> None:
        for view, (picture, _numbers), own_tips in zip(sheet.views, pictures, tips, strict=True):
            own = scene.blank()
            picture.draw(own, Layer.MEDIUM)
            Sizes(own, view.view, picture.box, False).add(view.callouts, {})
            draw_balloons(own, picture.box, own_tips)
            clear_labels(own)
            at = picture.box.centre[0], own.bounds().top + own.paper(4)
            own.text(view.title, at, "centre", "bottom", 3.5)
            if view.is_below:
                scene.insert(own, (0, scene.bounds().bottom - scene.paper(8) - own.bounds().top))
                continue
            left = scene.bounds().right + scene.paper(12) - own.bounds().left if scene.items else 0
            scene.insert(own, (left, 0))

    tables = [*sheet.tables]
    if sheet.has_parts_list:
        tables = [*assembly.tables_on(sheet), *tables]
    side = draw_tables(tables, 2.2)
    side += [draw_numbered_notes(notes, 110, 2.2)] if notes else []
    mass = sum(item.part.mass * item.quantity for item in assembly.items.values())
    is_known = all(item.part.material.density for item in assembly.items.values())
    block = TitleBlock(
        sheet.title, design_name, tolerances="", mass=significant(mass, 2) if is_known else ""
    )
    boxes = [
        (p.box, view.is_below) for (p, _numbers), view in zip(pictures, sheet.views, strict=True)
    ]
    width = sum(box.width for box, is_below in boxes if not is_below)
    height = max(box.height for box, is_below in boxes if not is_below)
    height += sum(box.height for box, is_below in boxes if is_below)
    usual = next(room for most, *room in _ROOM if len(assembly.instances) <= most)
    scales = scales_within(sheet.room or usual, width, height)
    return part_sheet(block, draw, side, tuple(PAPERS), least_size=(0, 0), scales=scales)


def _tips(
    views: Sequence[AssemblyView], pictures: Sequence[tuple[Picture, list[int]]], assembly: Assembly
) -> Iterator[Tips]:
    """An item has its balloon in the first view that shows it."""
    numbered: set[int] = set()
    for view, (picture, numbers) in zip(views, pictures, strict=True):
        tips: Tips = {}
        if view.has_balloons:
            numbered |= {assembly.items[name].number for name in view.unnumbered}
            tips = tips_of(picture, numbers, set(numbers) - numbered)
        numbered |= set(tips)
        yield tips


def _hidden(view: AssemblyView, found: Sequence[Tips], assembly: Assembly) -> Tips:
    """The middles of the view's parts that should have a balloon, and show nowhere."""
    hidden: dict[int, list[Point]] = {}
    for one in view.shown:
        number = assembly.items[one.part.name].number
        if one.part.name not in view.unnumbered and not any(number in tips for tips in found):
            low, high = box_of(one.part.volumes, one.frame.inverse * view.view.frame)
            x, y, _z = ((low + high) / 2).tolist()
            hidden.setdefault(number, []).append((x, y))
    return hidden


def _picture(view: AssemblyView, assembly: Assembly) -> tuple[Picture, list[int]]:
    """With the item number of each owner in it."""
    parts: list[Shown] = []
    numbers: list[int] = []
    for instance in view.shown:
        numbers.append(assembly.items[instance.part.name].number)
        parts += _shown(instance, view.view, len(numbers) - 1, numbers[-1])
    owners: dict[int, int] = {}
    for instance, window in view.strips:
        own = View(instance.frame.inverse * view.view.frame, True, 0.01, window)
        volumes = cut_within(instance.part.volumes, own.frame, window)
        if all(volume.cuts for volume in volumes):
            continue
        number = assembly.items[instance.part.name].number
        if number not in owners:
            owners[number] = len(numbers)
            numbers.append(number)
        hatch = None if instance.part.is_shown_whole else _hatch(number)
        parts.append(Shown(Seen(volumes, own, owners[number]), (), hatch))
    return Picture(view.view, parts), numbers


def _shown(instance: Instance, view: View, owner: int, number: int) -> Iterator[Shown]:
    part, own = instance.part, replace(view, frame=instance.frame.inverse * view.frame)
    low, high = box_of(part.volumes, own.frame)
    if view.is_cut and (low[2] >= 0 or high[2] <= -view.depth):
        return
    lies_in_the_cut = low[2] < 0 < high[2] and is_square(instance.frame.z, view.frame.z)
    is_cut = view.is_cut and high[2] > 0 and not (lies_in_the_cut and part.is_shown_whole)
    if is_cut and part.cutaway:
        for index, half in enumerate(part.cutaway):
            yield Shown(Seen([Revolved(half)], own, owner), (), 135.0 if index < 2 else None)
        return
    hidden = view.is_cut and high[2] <= 0
    own = replace(own, is_cut=is_cut or hidden)
    yield Shown(Seen(part.volumes, own, owner), part.traces, _hatch(number))


def _hatch(number: int) -> float:
    return (45.0, 135.0, 60.0, 120.0)[number % 4]
