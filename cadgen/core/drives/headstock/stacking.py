"""A headstock's stages along its shafts. Each lies as near to one end wall as it can."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from cadgen.core.drives.drive.hubs import GROOVE_SETBACK, SHAFT_GAP
from cadgen.core.drives.drive.layout import Layout
from cadgen.core.drives.drive.packing import RADIAL_GAP, WALL_GAP, Sweep, sweeps
from cadgen.core.drives.headstock.units import GAP, Unit, Units
from cadgen.core.geometry.contour import Point

THIRD_BEARING_LEAD = 3.0
"""By which the sleeve of a third bearing stands out of the partition on each side."""
_KEPT = 14
_ROUNDING = 1e-6
# Of a cavity. The spindle needs a span, and the lid needs room for what stands on it.
_SHORTEST = 110.0
_X, _Y, _RADIUS, _START, _END, _IS_FIXED, _IS_COLLAR = range(7)
Span = tuple[float, float]
Rooms = NDArray[np.float64]
"""A row for each cylinder, with those columns."""


@dataclass(frozen=True)
class Stacked:
    layout: Layout
    partition: tuple[float, float] | None


class _Piece:
    """A unit in one fold, with what the many trials ask of it."""

    def __init__(self, unit: Unit, axes: Mapping[str, Point]) -> None:
        self.unit, self.rooms = unit, _rooms(unit, axes)
        solid = self.rooms[self.rooms[:, _IS_COLLAR] == 0]
        beyond = np.where(self.rooms[:, _IS_COLLAR], THIRD_BEARING_LEAD, GAP)
        # For the bay of each way: the shift to its wall, and how far it reaches unshifted.
        self.nearest = {
            1: WALL_GAP - float(solid[:, _START].min()),
            -1: -WALL_GAP - float(solid[:, _END].max()),
        }
        self.reach = {
            1: float((beyond + self.rooms[:, _END]).max()),
            -1: float((beyond - self.rooms[:, _START]).max()),
        }
        self._barred: dict[_Piece, list[Span]] = {}

    def barred_by(self, placed: "_Piece") -> list[Span]:
        if placed not in self._barred:
            self._barred[placed] = _merged(_barred(placed.rooms, self.rooms))
        return self._barred[placed]


@dataclass(frozen=True)
class _Bay:
    """Its wall is at z = 0. The input bay reaches from there along +Z, and the other along -Z."""

    way: int
    pieces: tuple[tuple[_Piece, float], ...]
    """Each with its shift."""

    @cached_property
    def depth(self) -> float:
        """To where a partition may begin."""
        ends = (piece.reach[self.way] + self.way * shift for piece, shift in self.pieces)
        return math.ceil(max([0.0, *ends]) - _ROUNDING)

    def barred(self, added: _Piece, offset: float = 0.0) -> list[Span]:
        return [
            (low + shift - offset, high + shift - offset)
            for piece, shift in self.pieces
            for low, high in added.barred_by(piece)
        ]

    def with_(self, piece: _Piece) -> "_Bay":
        shift = _first_free(self.barred(piece), piece.nearest[self.way], self.way)
        return _Bay(self.way, (*self.pieces, (piece, shift)))


def stack(units: Units, axes: Mapping[str, Point], partition: float) -> tuple[Stacked, Stacked]:
    """Without a partition, and with one of this thickness."""

    def bay(way: int, own: Sequence[Unit]) -> _Bay:
        return _Bay(way, tuple((_Piece(unit, axes), 0.0) for unit in own))

    boxes = [(bay(1, units.at_input), bay(-1, [units.at_nose]))]
    for ways in sorted(units.free, key=lambda ways: -len(ways[0].blocks)):
        trials = []
        for piece in (_Piece(unit, axes) for unit in ways):
            for first, second in boxes:
                trials += [(first.with_(piece), second), (first, second.with_(piece))]
        boxes = _most_promising(trials)
    length, bays = min(((_closed_up(*both), both) for both in boxes), key=lambda found: found[0])
    before, beyond = _depths(boxes[0])
    wall = before, before + partition
    return _stacked(bays, axes, length, None), _stacked(boxes[0], axes, wall[1] + beyond, wall)


def _depths(bays: tuple[_Bay, _Bay]) -> tuple[float, float]:
    """A partition near an end wall would carry nothing."""
    first, second = (bay.depth for bay in bays)
    return max(first, math.ceil(second / 3)), max(second, math.ceil(first / 3))


def _stacked(
    bays: tuple[_Bay, _Bay],
    axes: Mapping[str, Point],
    length: float,
    wall: tuple[float, float] | None,
) -> Stacked:
    placed = [piece.unit.moved(shift) for piece, shift in bays[0].pieces]
    placed += [piece.unit.moved(length + shift) for piece, shift in bays[1].pieces]
    blocks = tuple(block for unit in placed for block in unit.blocks)
    fixtures = tuple(fixture for unit in placed for fixture in unit.fixtures)
    return Stacked(Layout(axes, blocks, length, fixtures=fixtures), wall)


def _most_promising(trials: list[tuple[_Bay, _Bay]]) -> list[tuple[_Bay, _Bay]]:
    """The shortest, with bays of like depth first. Few of one kind are kept, for variety."""
    trials.sort(key=lambda both: sum(_depths(both)) + max(_depths(both)) / 4)
    kinds: dict[tuple[float, float], list[tuple[_Bay, _Bay]]] = {}
    for both in trials:
        kinds.setdefault((both[0].depth, both[1].depth), []).append(both)
    return [both for alike in kinds.values() for both in alike[:2]][:_KEPT]


def _closed_up(first: _Bay, second: _Bay) -> float:
    """The length of a box without a partition."""
    least = max(max(first.depth, second.depth) + WALL_GAP - GAP, _SHORTEST)
    barred = [span for piece, shift in second.pieces for span in first.barred(piece, shift)]
    return math.ceil(_first_free(barred, least, 1) - _ROUNDING)


def _rooms(unit: Unit, axes: Mapping[str, Point]) -> Rooms:
    own = [*sweeps(unit.blocks)]
    own += [
        Sweep(f.shaft, f.start, f.end, f.radius + SHAFT_GAP - RADIAL_GAP, True)
        for f in unit.fixtures
    ]
    return np.array(
        [(*axes[s.shaft], s.radius, s.start, s.end, s.is_fixed, s.is_collar) for s in own]
    )


def _barred(placed: Rooms, added: Rooms) -> list[Span]:
    """The spans of shifts at which `added` would come too near to `placed`."""
    old, new = placed[:, None, :], added[None, :, :]
    distance = np.hypot(old[..., _X] - new[..., _X], old[..., _Y] - new[..., _Y])
    on_one_shaft = distance < 1e-9
    has_collar = old[..., _IS_COLLAR] + new[..., _IS_COLLAR] > 0
    # No collar stands between two sliding blocks.
    needless = has_collar & on_one_shaft & (old[..., _IS_FIXED] + new[..., _IS_FIXED] == 0)
    meet = (old[..., _RADIUS] + new[..., _RADIUS] + RADIAL_GAP > distance + 1e-9) & ~needless
    apart = np.where(has_collar, np.where(on_one_shaft, 0.0, GROOVE_SETBACK), GAP)
    lows, highs = (
        old[..., _START] - new[..., _END] - apart,
        old[..., _END] - new[..., _START] + apart,
    )
    return list(zip(lows[meet].tolist(), highs[meet].tolist(), strict=True))


def _merged(spans: Sequence[Span]) -> list[Span]:
    """Two that only touch stay apart, as a unit fits just between them."""
    found: list[Span] = []
    for low, high in sorted(spans):
        if found and low + _ROUNDING < found[-1][1]:
            found[-1] = found[-1][0], max(high, found[-1][1])
        else:
            found.append((low, high))
    return found


def _first_free(barred: Sequence[Span], start: float, way: int) -> float:
    """From `start` on, that way."""
    place = way * start
    for low, high in sorted(barred if way > 0 else [(-high, -low) for low, high in barred]):
        if low + _ROUNDING < place < high:
            place = high
    return way * place
