"""The features that give a part its clearances, and that put its sheet right."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cadgen.core.geometry.frame import Vec, is_parallel, vec
from cadgen.core.geometry.offset import offset
from cadgen.core.geometry.volumes import Prism, Volume, contains, cylinder
from cadgen.core.making.surfaces import Cylinder, Opening, Surface
from cadgen.core.parts import callouts
from cadgen.core.parts.callouts import (
    Angle,
    Callout,
    Data,
    Diameter,
    Leader,
    Length,
    Note,
    Radius,
    Spot,
)
from cadgen.core.parts.feature import Feature, Views
from cadgen.core.parts.size import Size, finish_of, fit_of
from cadgen.core.record.notation import decimal
from cadgen.core.record.table import Table
from cadgen.i18n import _

_NEAR = 0.02
_NUMBER = r"\d+(?:\.\d+)?"
# A class of ISO 286, deviations in brackets, a plus or minus, and a roughness.
_MACHINIST_S = re.compile(
    rf"(?<=\d) (?:js|JS|[a-hkmnprsA-HKMNPRS])\d{{1,2}}\b| ?\([+−]?{_NUMBER}/[+−]?{_NUMBER}\)"
    rf"| ?±{_NUMBER}°?|[,;]? ?Ra {_NUMBER}"
)
_OF_FINISH = re.compile(r"Ra \d|\b0\.0\d|HRC|^[,;].*±[\d.°]+$")
# The symbols of a gear's class and run-out.
_INSPECTED = {"A", "Fr"}


@dataclass(frozen=True)
class Eased(Feature):
    """Surfaces that each give way by so much, across, and any further `cuts`."""

    surfaces: Sequence[tuple[Surface, float]]
    cuts: Sequence[Prism] = ()

    def volumes(self) -> Sequence[Volume]:
        return self._volumes

    def callouts(self, views: Views) -> Iterator[Callout]:
        shaped = [volume for volume in self._volumes if isinstance(volume, Prism)]
        zone = tuple(
            replace(one, profile=offset(one.profile, _NEAR, True)[0], cuts=False) for one in shaped
        )
        if zone:
            yield Note(
                _("Keyways, slots and guides are sized without the clearance that the model has."),
                zone,
            )

    def amended(self, asked: Iterable[Callout]) -> Iterator[Callout]:
        for callout in asked:
            if isinstance(callout, Diameter):
                yield self._diameter(callout)
            elif isinstance(callout, Leader):
                yield replace(callout, text=self._resized(callout.text, callout.tip))
            elif isinstance(callout, Spot):
                yield replace(callout, text=self._resized(callout.text, callout.point))
            elif isinstance(callout, Note) and callout.hole is not None:
                text = self._resized(callout.text, callout.hole)
                yield replace(callout, text=text, zone=(*callout.zone, *self._within(callout.zone)))
            elif isinstance(callout, Length):
                start, end = self._moved(callout.start), self._moved(callout.end)
                yield replace(callout, start=start, end=end)
            else:
                yield callout

    @cached_property
    def _volumes(self) -> tuple[Volume, ...]:
        return (*(surface.cut(by) for surface, by in self.surfaces), *self.cuts)

    @cached_property
    def _cylinders(self) -> list[tuple[Cylinder, float]]:
        """Each with its new diameter."""
        return [
            (one, one.eased(by).diameter)
            for surface, by in self.surfaces
            for one in (surface.bores() if isinstance(surface, Opening) else [surface])
        ]

    def _diameter(self, callout: Diameter) -> Diameter:
        for one, size in self._cylinders:
            is_same = abs(one.diameter - callout.size) < 1e-4 and one.is_hole == callout.is_hole
            if is_same and one.holds(callout.centre) and is_parallel(one.frame.z, callout.axis):
                marked = Size(size, fit_of(callout.size))
                marked.finish = finish_of(callout.size)
                return replace(callout, size=marked)
        return callout

    def _resized(self, text: str, point: Vec) -> str:
        """With the new diameters of the holes round `point`."""
        sizes = {
            decimal(one.diameter): decimal(size)
            for one, size in self._cylinders
            if one.is_hole and np.hypot(*one.frame.local(point)[:2]) < one.diameter / 2 + _NEAR
        }
        return re.sub(rf"(?<=⌀){_NUMBER}", lambda found: sizes.get(found[0], found[0]), text)

    def _within(self, zone: Sequence[Volume]) -> Iterator[Volume]:
        """The room of the wider holes whose middles lie in a note's zone."""
        for one, size in self._cylinders if zone else ():
            middle = one.frame.outer([(0, 0, (one.bottom + one.top) / 2)])
            if one.is_hole and contains(zone, middle).all():
                yield cylinder(size + _NEAR, one.bottom, one.top, one.frame)

    def _moved(self, point: Vec) -> Vec:
        """A size across a shaft, such as that to a keyway's floor, starts from its new outside."""
        for one, size in self._cylinders:
            x, y, z = one.frame.local(point).tolist()
            is_on = abs(abs(x + y) - one.diameter / 2) < 1e-6 and abs(x * y) < 1e-9
            if is_on and not one.is_hole and one.holds(point):
                return vec(one.frame.point(x * size / one.diameter, y * size / one.diameter, z))
        return point


@dataclass(frozen=True)
class Unmachined(Feature):
    """Takes from a sheet what only a machine tool can hold: fits, tolerances and roughness."""

    note: str

    def callouts(self, views: Views) -> Iterator[Callout]:
        yield Note(self.note)

    def amended(self, asked: Iterable[Callout]) -> Iterator[Callout]:
        for callout in asked:
            if isinstance(callout, Diameter):
                yield replace(callout, size=float(callout.size))
            elif isinstance(callout, Length | Radius | Angle):
                yield replace(callout, fit="")
            elif isinstance(callout, Leader | Spot):
                yield replace(callout, text=untoleranced(callout.text))
            elif isinstance(callout, Data):
                yield replace(callout, table=_plain_table(callout.table))
            elif isinstance(callout, Note):
                yield from self._note(callout)
            elif not isinstance(callout, callouts.Surface):
                yield callout

    def _note(self, note: Note) -> Iterator[Note]:
        """Without its clauses on finish and form. If they are all, the model defines its zone."""
        clauses = re.split(r"(?=[,;] )", note.text.removesuffix("."))
        kept = [untoleranced(one) for one in clauses if not _OF_FINISH.search(one)]
        if not _OF_FINISH.search(clauses[0]):
            yield replace(note, text="".join(kept) + ".")
        elif note.zone:
            yield Note(self.note, note.zone)


def untoleranced(text: str) -> str:
    """
    >>> untoleranced("⌀22 through; counterbore ⌀26 K7, 8 deep; Ra 1.6"), untoleranced("R5 ±0.02")
    ('⌀22 through; counterbore ⌀26, 8 deep', 'R5')
    """
    return _MACHINIST_S.sub("", text)


def _plain_table(table: Table) -> Table:
    rows = [
        [untoleranced(cell) if isinstance(cell, str) else cell for cell in row]
        for row in table.rows
        if not (len(row) > 2 and row[1] in _INSPECTED)
    ]
    return replace(table, rows=[row for row in rows if row[-1] != ""])
