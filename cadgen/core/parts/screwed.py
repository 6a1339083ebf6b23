"""A screwed joint, which gives both parts their holes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cadgen.core.geometry.contour import Point
from cadgen.core.geometry.frame import IN_PLACE, Frame
from cadgen.core.parts.assembly import Assembly, Hold, Instance, Joint
from cadgen.core.parts.bought import cap_screw
from cadgen.core.parts.holes import Holes
from cadgen.core.record.checks import at_most
from cadgen.core.standards.screws import SCREW_LENGTHS, Screw
from cadgen.errors import NoDesignError
from cadgen.i18n import _


@dataclass(frozen=True)
class Screws:
    """Cap screws at these (x, y) of `frame`, whose plane is the tapped face. Its z is outward.

    `frame` is in the assembly. Each part asks for its holes with its own place there.

    >>> from cadgen.core.standards.screws import screws
    >>> joint = Screws(screws()[6], Frame(), [(0, 0)], grip=10)
    >>> joint.length, joint.tapped_holes().thread_depth, joint.clearance_holes().diameter
    (20, 12, 6.6)
    """

    screw: Screw
    frame: Frame
    points: Sequence[Point]
    grip: float
    """From the tapped face to the clamped part's outer face."""
    is_sunk: bool = False
    gasket: float = 0.0
    """How much of the grip is shims or a gasket."""

    @property
    def length(self) -> float:
        """With at least 1.2 diameters in the thread, which is enough in grey iron."""
        least = self._seat + 1.2 * self.screw.size
        if least > SCREW_LENGTHS[-1]:
            subject = _("Length of the screws M{size:g}").format(size=self.screw.size)
            remedy = _("Make the part that they clamp thinner or lower.")
            fault = at_most("screw-length", least, SCREW_LENGTHS[-1], "mm", subject, remedy)
            raise NoDesignError([fault])
        return next(n for n in SCREW_LENGTHS if n >= least)

    @property
    def depth(self) -> float:
        """Of the drilled hole."""
        return self._thread_depth + math.ceil(3 * self.screw.pitch)

    def tapped_holes(self, place: Frame = IN_PLACE) -> Holes:
        screw, frame = self.screw, place.inverse * self.frame
        return Holes(
            screw.size, self.depth, frame, self.points, False, screw.pitch, self._thread_depth
        )

    def clearance_holes(self, place: Frame = IN_PLACE) -> Holes:
        frame = place.inverse * self.frame * Frame.at(z=self.grip)
        sunk = (self.screw.counterbore, self.grip - self._seat) if self.is_sunk else None
        depth = self.grip - self.gasket
        return Holes(self.screw.clearance, depth, frame, self.points, counterbore=sunk)

    def fitted(self, tapped: Instance, group: tuple[str, ...] = ()) -> Assembly:
        """The screws themselves."""
        part = cap_screw(self.screw, self.length)
        places = (self.frame * Frame.at(*point, self._seat) for point in self.points)
        own = [Instance(part, place, group) for place in places]
        return Assembly(own, [Joint(Hold.SCREWED, one, tapped) for one in own])

    @property
    def _seat(self) -> float:
        return self.grip - (self.screw.size + 0.5 if self.is_sunk else 0.0)

    @property
    def _thread_depth(self) -> float:
        return math.ceil(self.length - self._seat + 2 * self.screw.pitch)
