"""The brake's parts, as they stand with the brake on, and the seats of its rods."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise

from cadgen.core.elements.coupling.arbor import fit_name
from cadgen.core.elements.coupling.features import CASE_STEEL, bore, case_hardened, tempered
from cadgen.core.elements.mounting.hardware import nut
from cadgen.core.geometry.contour import Contour
from cadgen.core.geometry.frame import Frame, X, Y, Z, minus
from cadgen.core.geometry.volumes import cylinder
from cadgen.core.parts.assembly import Assembly, Hold, Instance, Joint, together
from cadgen.core.parts.bought import set_screw
from cadgen.core.parts.callouts import Diameter
from cadgen.core.parts.custom import Custom
from cadgen.core.parts.feature import Feature, Remark
from cadgen.core.parts.holes import Holes
from cadgen.core.parts.part import STEEL, Colour, Material, Part
from cadgen.core.parts.plates import vertex, xy
from cadgen.core.parts.prismatic import Plate
from cadgen.core.parts.shaped import Round
from cadgen.core.parts.size import Size, Tolerance
from cadgen.core.parts.turned import Step, Turned, cut
from cadgen.core.standards.screws import screws
from cadgen.core.units.headstock.brake.band import Band
from cadgen.core.units.headstock.brake.linkage import (
    LEVER_END,
    LEVER_TIP,
    LEVER_WIDTH,
    LINING,
    LOCK_LENGTH,
    LOCK_SCREW,
    SCREW,
    SCREW_LENGTH,
    STRIP,
    Linkage,
)
from cadgen.core.units.headstock.brake.site import PIN_HEAD, PLAY, Site
from cadgen.core.units.headstock.forks import plug_radius
from cadgen.core.units.unit.fork_parts import PLUG_DEPTH, rod_parts
from cadgen.core.units.unit.shell import Bosses
from cadgen.core.units.unit.walls import Walls
from cadgen.i18n import _

_ROD_PLAY, _UNDER_THE_FINGER, _SPANNER = 0.5, 0.5, 11.0


def rod_seats(site: Site, walls: Walls) -> Iterator[Feature]:
    """Each rod goes through the input wall into a blind hole in the next."""
    start, (near, far), size = walls.outer_faces[0], site.levels.wall, site.rod_size
    boss, (thread, pitch) = 2 * plug_radius(size), size.plug
    text = _("Bosses ⌀{size:g} round the brake's rods ⌀{rod:g}.").format(size=boss, rod=size.rod)
    yield Bosses([(Frame(), rod, boss) for rod in site.rods], walls.thickness, text)
    yield Bosses([(Frame.at(z=far), rod, boss) for rod in site.rods], far - near)
    face = Frame.facing(minus(Z), (0, 0, start))
    points = [(x, y) for x, y, _z in face.local([(*rod, 0) for rod in site.rods]).tolist()]
    depth = site.levels.rod_end - start
    yield Holes(Size(size.rod, "H8"), depth, face, points, False, is_listed=True)
    yield Holes(thread, PLUG_DEPTH + 2, face, points, False, pitch, PLUG_DEPTH, is_listed=True)


def brake_parts(
    site: Site, band: Band, groove_root: float, walls: Walls, housing: Instance
) -> Assembly:
    linkage, levels = site.linkage, site.levels
    lever_start, (pivot, guide) = levels.lever - LEVER_WIDTH / 2, _rods(site, walls, housing)
    inward = math.degrees(cmath.phase(site.to_cam)) + 90
    cam = Instance(
        _cam(band, abs(site.to_cam), groove_root), Frame.at(*site.rods[1], levels.finger[0], inward)
    )
    lever = Instance(_lever(linkage), site.frame(levels.lever))
    strip = Instance(_band(linkage, band.width), site.frame(levels.band + band.width / 2))
    pin = Instance(
        _pin(linkage.pin, band.width), Frame.at(*site.point(linkage.live_eye), lever_start)
    )
    point, top = linkage.screw_point.imag + SCREW_LENGTH, linkage.crank + LEVER_END / 2
    screw, lock = (
        Instance(part, lever.frame * Frame.facing(Y, (linkage.screw_arm, y, 0)))
        for part, y in (
            (set_screw(screws()[SCREW], SCREW_LENGTH), point),
            (nut(screws()[SCREW]), top),
        )
    )
    tail = Frame.facing(minus(X), (-linkage.rod / 2 - LOCK_LENGTH, 0, 0))
    grub = Instance(set_screw(screws()[LOCK_SCREW], LOCK_LENGTH), lever.frame * tail)
    running = fit_name(linkage.rod, "F8", "h7")
    joints = [
        Joint(Hold.SLIDING, cam, guide.instances[0], running),
        Joint(Hold.FITTED, lever, pivot.instances[0], running),
        Joint(Hold.SCREWED, grub, lever),
        Joint(Hold.FITTED, pin, lever, fit_name(linkage.pin, "P7", "h6")),
        Joint(Hold.SCREWED, screw, lever),
        Joint(Hold.SCREWED, lock, screw),
    ]
    own = Assembly([cam, lever, pin, screw, lock, grub, strip], joints)
    return together([pivot, guide, own]).placed(Frame(), "brake")


def _rods(site: Site, walls: Walls, housing: Instance) -> Iterator[Assembly]:
    """Each with its plug."""
    diameter, start = site.linkage.rod, walls.outer_faces[0] + PLUG_DEPTH + _ROD_PLAY
    bar = Size(diameter, "h7", Tolerance("straightness", 0.05), roughness=0.8)
    length = Size(site.levels.rod_end - _ROD_PLAY - start, "0/−0.5")
    body, ground = Turned([Step(bar, length)], chamfer=1), _("From ground bar, not hardened.")
    part = Part("brake-rod", _("Brake rod"), STEEL, body, treatment=ground)
    for centre in site.rods:
        rod = Instance(part, Frame.at(*centre, start))
        plug = rod_parts(centre, site.rod_size, walls, housing).instances[1]
        seated = Joint(Hold.TURNING, rod, housing, fit_name(diameter, "H8", "h7"))
        yield Assembly([rod, plug], [seated, Joint(Hold.SCREWED, plug, housing)])


def _cam(band: Band, distance: float, groove_root: float) -> Part:
    """From its finger, which points along +Y. The finger's hollow end keeps it from turning."""
    linkage, levels, length = band.linkage, band.levels, band.cam_length
    middle, half = levels.lever - levels.finger[0], linkage.cam_radius
    flank = [(z, 2 * (linkage.ridge_radius - drop)) for z, drop in band.ridge]
    rising = [(middle - z, size) for z, size in reversed(flank)]
    corners = [(0.0, 2 * half), *rising, *((middle + z, size) for z, size in flank)]
    steps = [
        Step(first, high - low, 0.0, None if last == first else last, is_dimensioned=last == first)
        for (low, first), (high, last) in pairwise([*corners, (length, 2 * half)])
    ]
    body = Turned(steps, [Step(bore(linkage.rod, "F8"))])
    hollow = groove_root + _UNDER_THE_FINGER
    reach = distance - math.sqrt(hollow**2 - half**2)
    outline = Contour(
        (
            vertex(half),
            vertex(complex(half, reach), -2 * math.asin(half / hollow)),
            vertex(complex(-half, reach)),
            vertex(-half),
        )
    )
    knee, size = flank[1]
    knees = [Diameter(body.views.side, (0, 0, middle + way * knee), Z, size) for way in (-1, 1)]
    features = [
        Plate(outline, 0.0, levels.finger[1] - levels.finger[0], fit="h11"),
        # The finger is drawn from the axis, so the bore is cut again.
        Custom([cut(cylinder(linkage.rod, 0.0, length))], knees),
        Remark(_("Ridge: diameters within 0.05. Polish it, and the finger's faces, to Ra 0.8.")),
    ]
    return Part(
        "brake-cam", _("Brake cam"), CASE_STEEL, body, features, case_hardened(), 3.2,
        colour=Colour.ORANGE,
    )  # fmt: skip


def _lever(linkage: Linkage) -> Part:
    radius, half, end, screw = linkage.hub_radius, LEVER_WIDTH / 2, LEVER_END / 2, screws()[SCREW]
    grub = screws()[LOCK_SCREW]
    near, far = (complex(linkage.screw_arm + x, linkage.crank) for x in (-LEVER_TIP, LEVER_TIP))
    # Where its back rises to the knee, it begins to do so beyond the lock nut's spanner.
    beside = _SPANNER - LEVER_TIP if linkage.knee.imag > linkage.crank + end else 0.0
    head = near - 1j * end, far - 1j * end, far + 1j * end, near - beside + 1j * end
    corners = -1j * radius, linkage.belly, *head, linkage.knee
    outline = Contour((vertex(1j * radius, math.pi), *map(vertex, corners)))
    face, seat = Frame.at(z=half), Frame.facing(Y, (linkage.screw_arm, linkage.crank + end, 0))
    features = [
        Holes(Size(linkage.rod, "F8", roughness=1.6), LEVER_WIDTH, face),
        Holes(Size(linkage.pin, "P7"), LEVER_WIDTH, face, [(linkage.live_eye, 0.0)]),
        Holes(screw.size, LEVER_END, seat, pitch=screw.pitch),
        Holes(grub.size, radius, Frame.facing(minus(X), (-radius, 0, 0)), pitch=grub.pitch),
    ]
    return Part(
        "brake-lever", _("Brake lever"), STEEL, Plate(outline, -half, half, fit="h11"), features,
        tempered(), 3.2, colour=Colour.RED, datum=(0.0, 0.0, -half),
    )  # fmt: skip


def _pin(diameter: float, band_width: float) -> Part:
    shank = Step(Size(diameter, "h6", roughness=0.8), LEVER_WIDTH + band_width + 2 * PLAY)
    body = Turned([shank, Step(diameter + 3, PIN_HEAD)], chamfer=0.3)
    return Part(
        "brake-pin", _("Pin of the brake's band"), Material("42CrMo4"), body, (), tempered()
    )


def _band(linkage: Linkage, width: float) -> Part:
    """As it lies on the drum."""
    centre, wrap, half = linkage.centre, linkage.wrap, width / 2
    first, last = ((point - centre) / linkage.strip_radius for point in linkage.leaving)
    inner, back = linkage.drum_radius, linkage.drum_radius + LINING
    side, (fixed_eye, live_eye), pulls = STRIP / 2, linkage.eyes, linkage.pulls
    fixed = (fixed_eye - STRIP) * pulls[0]
    live = linkage.live_eye + (live_eye - STRIP) * pulls[1]
    outline = Contour(
        (
            vertex(fixed + side * first),
            vertex(centre + (back + STRIP) * first, wrap),
            vertex(centre + (back + STRIP) * last),
            vertex(live + side * last),
            vertex(live - side * last),
            vertex(centre + back * last),
            vertex(centre + inner * last, -wrap),
            vertex(centre + inner * first),
            vertex(centre + back * first),
            vertex(fixed - side * first),
        )
    )
    features: list[Feature] = []
    for x, radius, hole in (0.0, fixed_eye, linkage.rod), (linkage.live_eye, live_eye, linkage.pin):
        features.append(Round.of(2 * radius, -half, half, x))
        features.append(Holes(Size(hole, "E9"), width, Frame.at(z=half), [xy(x)]))
    made = _(
        "Strip {strip:g} thick, brazed into slits in the two eyes; {length:.1f} ±0.3 between their"
        " centres when it is straight. Paper lining for oil, {lining:g} thick, bonded on."
    ).format(strip=STRIP, length=linkage.band_length, lining=LINING)
    sprung = _("Bend it so that it springs off the drum when it is slack.")
    return Part(
        "brake-band", _("Brake band"), Material("C75S"), Plate(outline, -half, half),
        [*features, Remark(made), Remark(sprung)], colour=Colour.BRONZE, datum=(0.0, 0.0, -half),
        is_elastic=True,
    )  # fmt: skip
