"""Gate 1 for an assembly: whether a workshop can cut its parts, put them together and run them."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import numpy as np

from cadgen.core.geometry.frame import Z
from cadgen.core.geometry.gaps import GRAZE, gaps_along
from cadgen.core.parts.assembly import Assembly, Instance
from cadgen.core.parts.contacts import Contacts
from cadgen.core.parts.order import Dismantling
from cadgen.core.parts.part import Part
from cadgen.core.parts.retention import check_retention
from cadgen.core.parts.walls import check_walls
from cadgen.core.record.checks import Check, none_of
from cadgen.core.record.table import Table
from cadgen.i18n import _

_is_postponed = ContextVar("is_postponed", default=False)


@dataclass(frozen=True)
class Buildability:
    checks: tuple[Check, ...]
    order: Table
    """Of assembly, for the report."""


@contextmanager
def postponed() -> Iterator[None]:
    """Leaves these slow checks out of a draft, which may give diagrams but no verdict or file."""
    token = _is_postponed.set(True)
    try:
        yield
    finally:
        _is_postponed.reset(token)


def check_buildable(
    assembly: Assembly, mounted: Collection[Instance] = (), resting: Collection[Instance] = ()
) -> Buildability:
    """The first instance stands still. So do the `mounted` ones, which the user's machine holds.

    Their weight holds the `resting` ones down against +Z, as it holds a table in open vees.
    """
    if _is_postponed.get():
        return Buildability((), Table("", (), ()))
    contacts, instances = Contacts(assembly), assembly.instances
    fixed = np.array([one is instances[0] or one in mounted for one in instances])
    is_resting = np.array([one in resting for one in instances])
    made = [item.part for item in assembly.items.values() if item.part.is_made]
    with_tools = Dismantling(contacts)
    by_hand = Dismantling(contacts, with_tools=False) if with_tools.stuck else with_tools
    clashes = (
        _("{first} runs into {second}").format(first=instances[a].label, second=instances[b].label)
        for a, b in contacts.clashes()
    )
    shut_in = (_("{part} has no way in").format(part=instances[n].label) for n in by_hand.stuck)
    out_of_reach = (
        _("No tool reaches {part}").format(part=instances[n].label)
        for n in with_tools.out_of_reach
        if n not in by_hand.stuck
    )
    checks = (
        check_retention(contacts, assembly.joints, fixed, is_resting),
        none_of(
            "assembly-order",
            dict.fromkeys([*clashes, *shut_in]),
            _("Each part goes in along a free path."),
            _("Give it room."),
        ),
        none_of(
            "tool-access",
            dict.fromkeys(
                [*(fault for part in made for fault in _uncuttable(part)), *out_of_reach]
            ),
            _("Each cutter runs out, and a tool reaches each fastener."),
            _("Give it room."),
        ),
        check_walls(made),
    )
    return Buildability(checks, by_hand.table())


def _uncuttable(part: Part) -> Iterator[str]:
    if room := [[volume] for feature in part.features for volume in feature.run_out()]:
        gaps = gaps_along([part.volumes, *room], Z)
        if np.minimum(gaps[0], gaps[:, 0]).min() < -GRAZE:
            yield _("A cutter cannot run out on {part}").format(part=part.title)
