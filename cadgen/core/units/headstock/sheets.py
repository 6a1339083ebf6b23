"""What a headstock's assembly sheets show: its sections, its inside from the end, its outline."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from cadgen.core.drives.drive.loads import shaft_loads
from cadgen.core.drives.drive.model import Path
from cadgen.core.geometry.frame import Frame, X, Y, Z, minus, radial
from cadgen.core.geometry.volumes import box_of
from cadgen.core.parts.assembly import Assembly, AssemblySheet, AssemblyView, Instance
from cadgen.core.parts.callouts import Length, OnView, section_from, view_from
from cadgen.core.record.notation import significant, unit_name
from cadgen.core.record.table import Table
from cadgen.core.units.headstock.casing.mounting import mounting_sizes
from cadgen.core.units.headstock.fitted import Fitted
from cadgen.core.units.headstock.rating import Ratings
from cadgen.core.units.headstock.train import Train
from cadgen.core.units.headstock.turning import body_turns
from cadgen.core.units.spindle.settings import spindle_settings
from cadgen.core.units.unit.assembly_sheets import developed_view
from cadgen.core.units.unit.train import backlash_setting, shaft_settings
from cadgen.i18n import _

_TRAIN = "shaft-", "spindle-"
# On paper: the bare developed section, beside its parts list on an A0 sheet.
_SECTION_ROOM = 700.0, 770.0
_CLUTCH_ROOM = 720.0, 420.0
_PAST_A_SHAFT = 20.0


def headstock_sheets(
    train: Train, ratings: Ratings, fitted: Fitted, whole: Assembly, path: Path
) -> list[AssemblySheet]:
    gearing, turns, own = train.gearing, body_turns(train, path), whole.instances

    def developed(names: Sequence[str]) -> AssemblyView:
        axes = {name: train.layout.axes[name] for name in names}
        view = developed_view(own, axes, turns, train.walls)
        # Further on, the last planes would cut the bores of shafts that are not drawn.
        low, high = box_of([volume for one in view.shown for volume in one.volumes])
        span = sum(math.dist(*pair) for pair in pairwise(axes.values()))
        beyond = high[1] + _PAST_A_SHAFT, _PAST_A_SHAFT - low[1] - span
        return developed_view(own, axes, turns, train.walls, beyond)

    how = _("Developed through the axes of the slow path. The controls are on the other sheets.")
    notes = [how, *_settings(train, ratings), *spindle_settings(train.spindle.design)]
    further, branches = [], [gearing.spindle]
    if gearing.fast and gearing.fast.source != gearing.final.source:
        branches.insert(0, gearing.fast.source)
    if gearing.take_off:
        branches += gearing.take_off.forward.target, gearing.take_off.idler
    if branches[1:]:
        title = _("Fast path and take-off") if gearing.take_off else _("Fast path")
        further.append(_further_section("branch-section", title, developed(branches)))
    if gearing.clutches:
        view = developed([gearing.clutches.idler, "I"])
        further.append(_further_section("clutch-section", _("Clutches"), view, _CLUTCH_ROOM))
    # The sections share the balloons, which would crowd the first.
    elsewhere = {one.part.name for sheet in further for one in sheet.views[0].shown}
    main = replace(developed(gearing.drive.shafts[1:]), unnumbered=elsewhere)
    first = AssemblySheet(
        "developed-section", _("Developed section"), [main], [_data(train)], notes,
        room=_SECTION_ROOM, numbers_hidden=True,
    )  # fmt: skip
    sections = [first, *further]
    sectioned = {one.part.name for sheet in sections for one in sheet.views[0].shown}
    return [
        *sections,
        _end_view(train, fitted, own),
        _controls(fitted, own),
        _outline(train, fitted, own, sectioned),
    ]


def _further_section(
    stem: str, title: str, view: AssemblyView, room: tuple[float, float] | None = None
) -> AssemblySheet:
    return AssemblySheet(stem, title, [view], has_parts_list=False, room=room, numbers_hidden=True)


def _settings(train: Train, ratings: Ratings) -> Iterator[str]:
    yield from shaft_settings(train.layout, train.tubes)
    if train.partition and train.partition.bearings:
        yield _(
            "Press each third bearing onto its sleeve, and slide both into the partition first."
        )
    if train.gearing.fast:
        yield _(
            "The bull gear turns freely on its bush. Drive the collar's two screws home in the"
            " spindle's holes, with thread-locking compound."
        )
    for group in train.gearing.groups:
        yield backlash_setting(group, ratings.of(group[0]).accuracy_grade)


def _data(train: Train) -> Table:
    gearing, rpm, nose = train.gearing, unit_name("rpm"), train.spindle.design.assembly.nose
    assert nose
    torque = shaft_loads(gearing.drive, train.full_power_from)[gearing.spindle].torque
    slowest, fastest = gearing.speeds[0].actual, train.top_speeds[gearing.spindle]
    rows = [
        (_("Motor power"), significant(gearing.drive.power), "kW"),
        (_("Motor speed"), significant(gearing.drive.input_speeds[0]), rpm),
        (_("Steps"), str(len(gearing.speeds)), ""),
        (_("Spindle speeds"), f"{significant(slowest, 3)}–{significant(fastest, 3)}", rpm),
        (_("Largest output torque"), significant(torque, 3), "N·m"),
        (_("Nose"), nose.name, ""),
    ]
    return Table(_("Technical data"), (), rows)


def _end_view(train: Train, fitted: Fitted, instances: Sequence[Instance]) -> AssemblySheet:
    length, layout = train.walls.length, train.layout
    inside = [one for one in instances if one.group[0] != "motor"]
    view = replace(section_from(Z, (0, 0, length - 0.5)), depth=length)
    callouts: list[OnView] = [
        Length(view, (*layout.axes[a], 0), (*layout.axes[b], 0), radial(layout.direction(a, b)))
        for a, b in dict.fromkeys(
            (group[0].source, group[0].target) for group in train.gearing.groups
        )
    ]
    others = {one.part.name for one in inside if one.group[0] != "housing"}
    own = AssemblyView(view, inside, callouts, _("With the nose wall cut away"), unnumbered=others)
    notes = list(fitted.casing.settings())
    return AssemblySheet("end-view", _("End view"), [own], (), notes, has_parts_list=False)


def _controls(fitted: Fitted, instances: Sequence[Instance]) -> AssemblySheet:
    """Without the casing and the gears, which would hide them."""
    own = [one for one in instances if not one.group[0].startswith((*_TRAIN, "housing", "motor"))]
    views = [AssemblyView(view_from(way), own) for way in (Z, minus(X))]
    notes = [sentence for one in fitted.fittings for sentence in one.settings()]
    sheet = AssemblySheet("controls", _("Controls"), views, (), notes, has_parts_list=False)
    return replace(sheet, numbers_hidden=True)


def _outline(
    train: Train, fitted: Fitted, instances: Sequence[Instance], sectioned: set[str]
) -> AssemblySheet:
    """It numbers the motor's parts, and what else is in no section and not on `controls`."""
    cavity, casting = fitted.casing.cavity, fitted.casing.casting
    start, stop = train.walls.outer_faces

    def shows(one: Instance) -> bool:
        low, high = box_of(one.volumes)
        stands_out = low[2] < start or high[2] > stop or low[0] < cavity.front
        stands_out |= high[1] > cavity.top + 1
        is_inside = cavity.floor <= low[1] < cavity.top - 1 and high[0] <= cavity.back
        return stands_out or (one.group[0] in ("housing", "motor") and not is_inside)

    def is_on_an_axis(one: Instance) -> bool:
        """Like the covers, which the sections cut."""
        low, high = box_of(one.volumes)
        return any(
            low[0] < x < high[0] and low[1] < y < high[1] for x, y in train.layout.axes.values()
        )

    shown = list(filter(shows, instances))
    end, top = view_from(Z), replace(view_from(Y), frame=Frame(z=Y, x=X))
    fixed = (one for one in shown if one.group[0].startswith(("housing", *_TRAIN)))
    own = {one.part.name for one in fixed if not is_on_an_axis(one)}
    own = (own - sectioned) | {one.part.name for one in shown if one.group[0] == "motor"}
    others = {one.part.name for one in shown} - own
    views = [
        AssemblyView(end, shown, mounting_sizes(casting, end), unnumbered=others),
        AssemblyView(top, shown, mounting_sizes(casting, top), unnumbered=others, is_below=True),
    ]
    title = _("Outline and mounting")
    return AssemblySheet("outline", title, views, has_parts_list=False, numbers_hidden=True)
