"""An order of assembly, found by taking the assembly apart along straight paths."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from cadgen.core.geometry.frame import Frame, Vec, X, Y, Z, axis_index, minus
from cadgen.core.geometry.gaps import GRAZE, gaps_ahead
from cadgen.core.geometry.volumes import box_of
from cadgen.core.parts.assembly import Hold, Instance
from cadgen.core.parts.contacts import Contacts, Flags, reached
from cadgen.core.parts.retention import direction_name
from cadgen.core.record.table import Table
from cadgen.i18n import _

_WAYS = (Y, Z, minus(Z), X, minus(X), minus(Y))
# How many of a part's exits are along its own axis, and with the next one, upward.
_OWN_AXIS, _OR_UPWARD = 2, 3
_TOUCHING, _PICKED_UP = 0.25, 5.0


@dataclass(frozen=True)
class Move:
    """One part, or with `along` those that were fitted to it on the bench, goes onto `base`."""

    part: int
    along: tuple[int, ...]
    base: int
    side: Vec
    """From which it comes."""


class Dismantling:
    """`moves` build the assembly. `stuck` are the parts that cannot be taken out."""

    def __init__(self, contacts: Contacts, with_tools: bool = True) -> None:
        self.contacts, count = contacts, len(contacts.instances)
        self.moves: list[Move] = []
        self.stuck: list[int] = []
        self.out_of_reach: list[int] = []
        """Those of them whose tool meets a part that is left with them."""
        self._tools = contacts.in_tools_way if with_tools else np.zeros((count, count), dtype=bool)
        self._screwed = contacts.joined(Hold.SCREWED)
        self._fastened = contacts.mutually(Hold.SCREWED)
        # What a tool presses in does not come out with a set that leaves its seat behind.
        needs_tool = np.array([one.part.tool is not None for one in contacts.instances])
        self._pressed = contacts.joined(Hold.FITTED) & needs_tool[:, None]
        self._on_bench = _bench_mates(contacts.instances)
        self._blocks = {way: np.isfinite(contacts.gaps(way)) for way in _WAYS}
        self._sizes = np.array([one.size for one in contacts.instances])
        touches = np.minimum.reduce([contacts.gaps(way) for way in _WAYS]) < _TOUCHING
        # [i, j] if j lies against i and is the smaller, or is screwed into it.
        self._carries = touches & (self._sizes[:, None] > self._sizes) & ~self._fastened
        self._carries |= self._screwed.T
        exits = [list(self._exits_of(number)) for number in range(count)]
        self._ways = [[way for way, _ahead in own] for own in exits]
        # [i, exit, j] if j blocks that exit of i.
        self._blockers = np.array([[ahead for _way, ahead in own] for own in exits])
        self._take_apart(np.ones(count, dtype=bool), 0)
        self.moves.reverse()

    def table(self) -> Table:
        labels = [instance.label for instance in self.contacts.instances]
        rows: list[tuple[int, str, int, str, str]] = []
        for (name, base, side), alike in groupby(self.moves, lambda move: _worded(move, labels)):
            rows.append((len(rows) + 1, name, len(list(alike)), base, side))
        header = _("Step"), _("Part"), _("Qty"), _("Onto"), _("From")
        return Table(_("Order of assembly"), header, rows)

    def _exits_of(self, number: int) -> Iterator[tuple[Vec, Flags]]:
        """The ways by which it may leave alone, each with what blocks it. Its own axis is first."""
        contacts, instance = self.contacts, self.contacts.instances[number]
        axis, threads = instance.frame.direction(instance.part.way_out), self._fastened[number]
        seats = np.zeros_like(threads)
        if (
            instance.part.is_elastic and not instance.part.tool
        ):  # A belt is slackened and lifted off.
            seats = ~seats
        elif instance.part.is_elastic:
            # It is opened to pass over what it sits on.
            nearest = np.minimum.reduce(
                [contacts.gaps(way)[number] for way in _WAYS if axis_index(way) != axis_index(axis)]
            )
            seats = nearest < 3 * GRAZE
        # It unscrews from what it is in or on, but not from what is screwed to it.
        passed = self._screwed[number] | seats
        # A screw is picked up as soon as it is out of its hole.
        is_screw = instance.part.tool and passed.any() and not instance.part.is_elastic
        travel = self._sizes[number] + _PICKED_UP if is_screw else np.inf
        for way in (axis, minus(axis)):
            if way in self._blocks:
                yield way, ((contacts.gaps(way)[number] < travel) | threads) & ~passed
            elif way == axis or not instance.part.tool:
                yield way, ((contacts.gaps_of(number, way) < travel) | threads) & ~passed
            else:  # A screw leaves head first.
                yield way, np.ones_like(threads)
        for way in _WAYS:
            yield way, self._blocks[way][number] | threads

    def _take_apart(self, present: Flags, base: int) -> None:
        """What a fitter would do first is tried first, or the order would be merely possible."""
        while present.sum() > 1:
            bare = present & ~(self._carries & present).any(axis=1)
            if moves := (
                self._singles(bare, present, base, ways=_OWN_AXIS)
                or self._singles(bare, present, base, ways=_OR_UPWARD)
                or self._singles(present, present, base, ways=_OWN_AXIS)[:1]
            ):
                self._take(moves, present)
            elif found := min(self._sets(present, base), key=lambda s: s[0].sum(), default=None):
                self._take_set(*found, present, base)
            elif moves := self._singles(present, present, base, ways=None)[:1]:
                self._take(moves, present)
            elif (members := self._slid_and_lifted(present, base)) is not None:
                self._take_set(members, Y, present, base)
            elif base and (way := self._exit(base, present, _OWN_AXIS)):
                # A yoke leaves along its own slot, which none of the others would try.
                yoke, base = base, next(n for n in np.flatnonzero(present).tolist() if n != base)
                self._take([Move(yoke, (), base, way)], present)
            else:
                left = [n for n in np.flatnonzero(present).tolist() if n != base]
                self.stuck += left
                self.out_of_reach += [n for n in left if (self._tools[n] & present).any()]
                return

    def _exit(self, number: int, present: Flags, ways: int | None) -> Vec | None:
        blocked = (self._blockers[number, :ways] & present).any(axis=1)
        return None if blocked.all() else self._ways[number][blocked.argmin()]

    def _singles(self, wanted: Flags, present: Flags, base: int, ways: int | None) -> list[Move]:
        """Those that can leave alone by one of their first `ways`, with like parts together."""
        free: dict[tuple[str, Vec], list[Move]] = {}
        waits = (self._tools & present).any(axis=1)
        waits |= self._on_bench.any(axis=1) & ~self._on_bench[:, base]
        waits[base] = True
        numbers = np.flatnonzero(wanted & ~waits)[::-1]
        is_shut_in = (self._blockers[numbers, :ways] & present).any(axis=2).all(axis=1)
        for number in numbers[~is_shut_in].tolist():
            if way := self._exit(number, present, ways):
                name = self.contacts.instances[number].part.name
                free.setdefault((name, way), []).append(Move(number, (), base, way))
        return [move for alike in free.values() for move in alike]

    def _take(self, moves: Sequence[Move], present: Flags) -> None:
        """Each is said to go onto the smallest part that carries it, if one is left."""
        for move in moves:
            present[[move.part, *move.along]] = False
        for move in moves:
            carriers = np.flatnonzero(self._carries[:, move.part] & present).tolist()
            onto = min(carriers, key=self._sizes.__getitem__, default=move.base)
            self.moves.append(replace(move, base=onto))

    def _take_set(self, members: Flags, way: Vec, present: Flags, base: int) -> None:
        numbers = np.flatnonzero(members).tolist()
        chief = max(numbers, key=self._sizes.__getitem__)
        self._take([Move(chief, tuple(n for n in numbers if n != chief), base, way)], present)
        self._take_apart(members, chief)

    def _slid_and_lifted(self, present: Flags, base: int) -> Flags | None:
        """A set from the bench that slides out of its seat along Z, and then has room to rise."""
        instances = self.contacts.instances
        for members in np.unique(self._on_bench[present & ~self._on_bench[base]], axis=0):
            others = present & ~members
            own = [
                volume for number in np.flatnonzero(members) for volume in instances[number].volumes
            ]
            for way in (Z, minus(Z)) if own else ():
                low, high = box_of(own)
                travel = high[2] - low[2]
                if self.contacts.gaps(way)[np.ix_(members, others)].min() < travel:
                    continue
                moved = [volume.placed(Frame.at(z=way[2] * travel)) for volume in own]
                above = [instances[number].volumes for number in np.flatnonzero(others)]
                if np.isinf(gaps_ahead(moved, above, Y)).all():
                    return np.asarray(members)
        return None

    def _sets(self, present: Flags, base: int) -> Iterator[tuple[Flags, Vec]]:
        """Each part with all that it would push out, unless the base is among them."""
        numbers = np.arange(len(present))
        bonded = self._fastened | self._pressed | (self._on_bench & ~self._on_bench[base])
        for way in _WAYS:
            pushes = (self._blocks[way] | bonded) & present & present[:, None]
            for number in np.flatnonzero(present & ~reached(pushes.T, numbers == base)):
                members = reached(pushes, numbers == number)
                if members.sum() > 1:
                    yield members, way


def _bench_mates(instances: Sequence[Instance]) -> Flags:
    """[i, j] within one group inside another: it is put together first, and goes in as one."""
    groups = [one.group if len(one.group) > 1 else None for one in instances]
    flags = np.array([[own is not None and own == other for other in groups] for own in groups])
    return flags & (flags.sum(axis=1) > 1)


def _worded(move: Move, labels: Sequence[str]) -> tuple[str, str, str]:
    name = labels[move.part]
    if move.along:
        name = _("{part}, with what is on it").format(part=name)
    return name, labels[move.base], direction_name(move.side)
