"""What a feature asks to have on its part's sheet. Points are in the part's own frame.

A callout names the view that shows it. Where it stands on the paper is the sheet generator's job.
"""

from dataclasses import dataclass
from enum import Enum, auto

from cadgen.core.geometry.contour import Contour, Point
from cadgen.core.geometry.frame import IN_PLACE, ORIGIN, Frame, Vec, Z, dot, minus
from cadgen.core.geometry.projection import View
from cadgen.core.geometry.volumes import Volume
from cadgen.core.parts.size import Finish
from cadgen.core.record.table import Table

Reach = tuple[Vec, Vec]
"""Two points whose distance a text states, such as the mouth and the bottom of a hole."""


def view_from(side: Vec) -> View:
    return View(Frame.facing(side))


def section_from(side: Vec, through: Vec = ORIGIN) -> View:
    """Cut through that point, and seen from `side`."""
    level = dot(through, side)
    x, y, z = (round(level * share, 6) for share in side)
    return View(Frame.facing(side, (x, y, z)), True)


def cross_section(z: float) -> View:
    """The cut alone, with nothing of what lies behind it."""
    return View(Frame.facing(minus(Z), (0.0, 0.0, round(z, 6))), True, 0.01)


@dataclass(frozen=True)
class Length:
    """The distance of two points `along` a direction. One that would close a chain is left out."""

    view: View
    start: Vec
    end: Vec
    along: Vec
    fit: str = ""
    is_centred: bool = False
    """A width about a centre line, which needs no place of its own."""
    is_from_datum: bool = False
    is_reference: bool = False
    """It follows from other sizes, and stands in brackets."""

    @property
    def value(self) -> float:
        return abs(dot(self.end, self.along) - dot(self.start, self.along))


@dataclass(frozen=True)
class Place:
    """Where a face or a centre lies: a length from the part's datum, unless others give it."""

    view: View
    point: Vec
    along: Vec


@dataclass(frozen=True)
class Diameter:
    """Seen from the side or as a circle. In `wording`, <> stands for the size with its fit."""

    view: View
    centre: Vec
    axis: Vec
    size: float
    length: float = 0.0
    """Of the surface, which lies evenly about `centre`."""
    is_hole: bool = False
    wording: str = "⌀<>"
    is_recessed: bool = False
    """It is left out where the view has that size already."""
    tips: tuple[Vec, ...] = ()
    """Where an arrow may point, on a circle that is there only in places."""


@dataclass(frozen=True)
class Radius:
    """Of the arc through `tip`, seen along its axis."""

    view: View
    centre: Vec
    tip: Vec
    fit: str = ""
    is_hollow: bool = False


@dataclass(frozen=True)
class Angle:
    """The lesser one at `vertex`."""

    view: View
    vertex: Vec
    first: Vec
    second: Vec
    fit: str = ""


@dataclass(frozen=True)
class Leader:
    view: View
    tip: Vec
    text: str
    reaches: tuple[Reach, ...] = ()


@dataclass(frozen=True)
class Surface:
    """Roughness, geometric tolerances or a datum letter, on the face at `tip`."""

    view: View
    tip: Vec
    outward: Vec
    finish: Finish


@dataclass(frozen=True)
class Spot:
    """A row in the view's table of holes, or with `is_corner` in that of an outline."""

    view: View
    point: Vec
    text: str
    radius: float = 0.0
    reaches: tuple[Reach, ...] = ()
    is_corner: bool = False


@dataclass(frozen=True)
class Note:
    """A line beside the views. It defines every face within `zone`, as a standard's name does."""

    text: str
    zone: tuple[Volume, ...] = ()
    hole: Vec | None = None
    """A point in the hole whose sizes it gives, so that they can follow the hole."""


@dataclass(frozen=True)
class Data:
    """A table beside the views. It defines every face within `zone`, as a gear's data do."""

    table: Table
    zone: tuple[Volume, ...] = ()


@dataclass(frozen=True)
class Show:
    """A view that is wanted though it has no size."""

    view: View


@dataclass(frozen=True)
class Guide:
    """A chain line in a view along Z, such as the path of a roller's centre."""

    view: View
    path: Contour


@dataclass(frozen=True)
class Ray:
    """A thin line with a label beyond its `end`."""

    view: View
    start: Vec
    end: Vec
    label: str


@dataclass(frozen=True)
class Sense:
    """A curved arrow just outside the point `near`. 1 is anticlockwise seen from +Z."""

    view: View
    centre: Vec
    near: Vec
    sense: int = 1


OnView = (
    Length
    | Place
    | Diameter
    | Radius
    | Angle
    | Leader
    | Surface
    | Spot
    | Show
    | Guide
    | Ray
    | Sense
)
Callout = OnView | Note | Data


class Style(Enum):
    AXIS = auto()
    PITCH = auto()
    THREAD = auto()
    ROOT = auto()
    """Of teeth or splines, which a section leaves unhatched from here to their `tip`."""


@dataclass(frozen=True)
class Trace:
    """A cylinder that drawings show by convention, though the solid has no such face.

    With a `diameter` of 0 it is a single line, which every view square to it shows.
    """

    style: Style
    diameter: float
    bottom: float
    top: float
    frame: Frame = IN_PLACE
    tip: float = 0.0
    """Of teeth, or of a thread's crests. A thread without it is in a hole."""
    path: tuple[Point, ...] = ()
    """Its (radius, z) as it is seen from the side, where that is no cylinder."""
    tip_path: tuple[Point, ...] = ()
