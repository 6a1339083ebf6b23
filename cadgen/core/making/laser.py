"""An assembly whose made parts are stacks of laser-cut plates."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from cadgen.core.geometry.contour import Profile
from cadgen.core.geometry.frame import Frame, is_square
from cadgen.core.geometry.offset import offset, profiles_of
from cadgen.core.geometry.volumes import box_of
from cadgen.core.making.eased import Unmachined
from cadgen.core.making.metal import bought_instead, rod
from cadgen.core.making.slicing import (
    DOWEL,
    Stack,
    is_set_screw_hole,
    needs_a_lathe,
    obstacles,
    stack_of,
)
from cadgen.core.making.swapping import Pieces, alone, swapped
from cadgen.core.making.thinness import check_thinness
from cadgen.core.parts.assembly import Assembly, Hold
from cadgen.core.parts.contacts import Contacts
from cadgen.core.parts.feature import Feature
from cadgen.core.parts.holes import Holes
from cadgen.core.parts.part import Material, Part, Process
from cadgen.core.parts.prismatic import Plate, Pocket
from cadgen.core.record.checks import Check, Status, none_of
from cadgen.core.record.notation import decimal
from cadgen.errors import NoDesignError
from cadgen.i18n import _

_THINNEST_WEB = 0.5
_SAME_HEIGHT = 0.6
"""A stack may differ from its part by the gap that is left between two plates."""


@dataclass(frozen=True)
class Cut:
    assembly: Assembly
    plates: Mapping[str, Profile]
    """By the part's name, at their true sizes."""
    checks: list[Check]


def refuse_what_is_not_flat(assembly: Assembly, sheet: float) -> None:
    flat = _to_be_cut(assembly, sheet)
    faults = [fault.format(part=part.title) for part in flat for fault in obstacles(part, sheet)]
    if not flat:
        faults.append(_("None of its parts is a plate"))
    if faults:
        remedy = _('A laser cuts only straight through a sheet. Set making.process = "printed".')
        raise NoDesignError([none_of("laser-cut", faults, "", remedy)])


def with_bought_rods(assembly: Assembly, sheet: float) -> Assembly:
    turned = (i.part for i in assembly.items.values() if needs_a_lathe(i.part, sheet))
    rods = {part.name: new for part in turned if part.is_made and (new := bought_instead(part))}
    return swapped(assembly, {name: alone(new) for name, new in rods.items()})


def laser_cut(assembly: Assembly, material: Material, sheet: float, kerf: float) -> Cut:
    parts = _to_be_cut(assembly, sheet)
    stacks = {part.name: stack_of(part, sheet) for part in parts}
    pieces: dict[str, Pieces] = {}
    plates: dict[str, Profile] = {}
    for part in parts:
        pieces[part.name], own = _pieces(part, stacks[part.name], material, sheet)
        plates |= own
    set_screws = (
        joint.first.part.name
        for joint in assembly.joints
        if joint.hold is Hold.SCREWED
        and joint.second.part.name in stacks
        and is_square(joint.first.frame.z, joint.second.frame.z)
    )
    cut = swapped(assembly, pieces | dict.fromkeys(set_screws, ()))
    remedy = _("Make the part larger or its holes smaller.")
    checks = [
        _check_handwork(assembly, sheet),
        _check_stacks(cut, parts, stacks, sheet),
        check_thinness([cut.find(n).part for n in plates], max(_THINNEST_WEB, kerf), remedy),
    ]
    return Cut(cut, plates, checks)


def with_kerf(profiles: Mapping[str, Profile], kerf: float) -> tuple[dict[str, Profile], Check]:
    """The paths of the beam's middle, and whether it can follow each outline."""
    grown = {name: offset(one, kerf / 2) if kerf else [one] for name, one in profiles.items()}
    # A contour that bounds nothing has failed a check of its own, and has no path.
    paths = {name: pieces[0] for name, pieces in grown.items() if pieces}

    def is_lost(true: Profile, path: Profile) -> bool:
        """The beam rounds a corner, but it must not fill a hole, a slot or a tooth's gap."""
        left = path.polygon(0.005).buffer(-kerf / 2, 4)
        filled = left.difference(true.polygon(0.005).buffer(2 * kerf, 4))
        return len(path.holes) != len(true.holes) or not filled.is_empty

    lost = (name for name, path in paths.items() if kerf and is_lost(profiles[name], path))
    return paths, none_of(
        "kerf",
        (_("{name} has a gap that is narrower than the kerf").format(name=name) for name in lost),
        _("The beam can follow each contour."),
        _("Make the part larger, or cut it with a finer beam."),
    )


def _to_be_cut(assembly: Assembly, sheet: float) -> list[Part]:
    made = (item.part for item in assembly.items.values() if item.part.is_made)
    return [
        p for p in made if p.material.process is not Process.SHEET and not needs_a_lathe(p, sheet)
    ]


def _pieces(
    part: Part, stack: Stack, material: Material, sheet: float
) -> tuple[Pieces, dict[str, Profile]]:
    """A part whose plates are all alike keeps its name."""
    layers = [profiles_of(region) for region in stack.regions]
    distinct: list[Profile] = []
    numbered = []
    for level, layer in enumerate(layers):
        for profile in layer:
            number = next((n for n, one in enumerate(distinct) if _same(one, profile)), None)
            if number is None:
                number = len(distinct)
                distinct.append(profile)
            numbered.append((number, Frame.at(z=stack.bottom + level * sheet)))
    plates, profiles = [], {}
    for number, profile in enumerate(distinct, 1):
        name, title = part.name, part.title
        if len(distinct) > 1:
            name = f"{name}-plate-{number}"
            title = _("{part}, plate {number}").format(part=title, number=number)
        profiles[name] = profile
        plate = _plate(name, title, profile, material, sheet, len(numbered) > 1)
        own_sheet = part.sheet if number == 1 else ""
        plates.append(replace(plate, colour=part.colour or part.material.colour, sheet=own_sheet))
    pieces = [(plates[number], place) for number, place in numbered]
    dowel = rod(DOWEL, len(layers) * sheet)
    return [*pieces, *((dowel, Frame.at(*at, stack.bottom)) for at in stack.dowels)], profiles


def _same(one: Profile, other: Profile) -> bool:
    if one == other or len(one.holes) != len(other.holes):
        return one == other
    return bool(one.polygon().symmetric_difference(other.polygon()).area < 1e-2)


def _plate(
    name: str, title: str, profile: Profile, material: Material, sheet: float, is_stacked: bool
) -> Part:
    file, features = f"plates/{name}.dxf", list[Feature]()
    circles: dict[float, list[tuple[float, float]]] = {}
    for hole in profile.holes:
        if hole.is_circle:
            arc = hole.edges()[0]
            circles.setdefault(round(2 * arc.radius, 6), []).append(arc.centre)
        else:
            features.append(Pocket(hole, 0, sheet, contour_file=file, is_through=True))
    features += [
        Holes(size, sheet, Frame.at(z=sheet), centres, is_listed=True)
        for size, centres in circles.items()
    ]
    note = _("Cut it along {file}, which allows for the kerf.").format(file=file)
    if is_stacked:
        note += " " + _("Glue it to the other plates of its part.")
    body = Plate(profile.outline, 0, sheet, contour_file=file)
    return Part(name, title, material, body, [*features, Unmachined(note)], roughness=0.0)


def _check_handwork(assembly: Assembly, sheet: float) -> Check:
    def faults() -> Iterator[str]:
        for part in (item.part for item in assembly.items.values() if item.part.is_made):
            if needs_a_lathe(part, sheet):
                yield _("{part} must be turned").format(part=part.title)
            elif any(map(is_set_screw_hole, part.blank)):
                yield _("{part} is cut without its set screw's hole").format(part=part.title)

    clear, remedy = _("The laser makes each made part."), _("That is work for a workshop.")
    return none_of("laser-cut", faults(), clear, remedy, Status.WARN)


def _check_stacks(
    cut: Assembly, parts: list[Part], stacks: Mapping[str, Stack], sheet: float
) -> Check:
    """Whole plates may make a part lower than it was designed, or run it into another."""

    def other_heights() -> Iterator[str]:
        for part in parts:
            low, high = box_of(part.volumes)
            wanted, height = float(high[2] - low[2]), len(stacks[part.name].regions) * sheet
            if abs(height - wanted) > _SAME_HEIGHT:
                yield _("{part} is {height} high in place of {wanted}").format(
                    part=part.title, height=decimal(height), wanted=decimal(wanted)
                )

    remedy = _("Give it sizes that are whole numbers of sheets, or take a thinner sheet.")
    clear = _("Each stack of plates has the height of its part.")
    lost = [
        _("{part} loses a step that is lower than the sheet").format(part=part.title)
        for part in parts
        if not stacks[part.name].is_whole
    ]
    if lost and cut.motion:  # A pulley does without its flange, but a mechanism needs its crank.
        return none_of("plate-stack", lost, clear, remedy)
    if len(cut.instances) > 1:
        # Plates have their true outlines, so those in mesh must not overlap either.
        joints = [joint for joint in cut.joints if joint.hold is not Hold.MESHING]
        own = cut.instances
        clashes = [
            _("{first} runs into {second}").format(first=own[a].label, second=own[b].label)
            for a, b in Contacts(Assembly(own, joints)).clashes()
        ]
        if clashes:
            return none_of("plate-stack", dict.fromkeys(clashes), clear, remedy)
    return none_of("plate-stack", [*lost, *other_heights()], clear, remedy, Status.WARN)
