"""The gears of a headstock: its paths, its speeds and its feed take-off."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from cadgen.core.drives.drive.model import Drive, OutputSpeed, Path, Transmission
from cadgen.core.drives.gearbox.structure import Structure

Pairs = tuple[Transmission, ...]


@dataclass(frozen=True)
class Reversal:
    """Two ways between the same shafts, of which the second has an idler."""

    forward: Transmission
    reverse: Transmission
    idler: str
    """The name of the idler's axis."""

    @cached_property
    def meshes(self) -> tuple[Transmission, Transmission]:
        """Those of the reverse way, as plain pairs into the idler and out of it."""
        teeth, plain = self.reverse.idlers[0], replace(self.reverse, idlers=())
        return (
            replace(plain, target=self.idler, driven=teeth),
            replace(plain, source=self.idler, driver=teeth),
        )


@dataclass(frozen=True)
class Gearing:
    structure: Structure
    groups: tuple[Pairs, ...]
    """In the order of the structure's groups, each with its slowest pair first."""
    nominals: tuple[float, ...]
    """Of the spindle, with the motor at its rated speed."""
    drive: Drive
    """From the motor to the spindle, forwards."""
    clutches: Reversal | None
    """From shaft I to shaft II. Its forward pair is the first group."""
    take_off: Reversal | None
    """From the spindle to the shaft of the feed drive."""
    widths: Mapping[Transmission, float]
    """Of each plain pair."""

    @property
    def spindle(self) -> str:
        return self.drive.output

    @property
    def belt(self) -> Transmission:
        return self.drive.transmissions[0]

    @property
    def final(self) -> Transmission:
        """The last pair of the slow path."""
        return self.groups[len(self.structure.chain) - 1][0]

    @property
    def fast(self) -> Transmission | None:
        """The pair of the fast path; None where one range is enough."""
        return self.groups[-1][0] if self.structure.fast else None

    @property
    def reversals(self) -> list[Reversal]:
        return [reversal for reversal in (self.clutches, self.take_off) if reversal]

    @property
    def pairs(self) -> list[Transmission]:
        """Every mesh, as a plain pair."""
        own = [pair for group in self.groups for pair in group]
        own += [self.take_off.forward] if self.take_off else []
        return own + [mesh for reversal in self.reversals for mesh in reversal.meshes]

    @cached_property
    def settings(self) -> tuple[OutputSpeed, ...]:
        """Every position of the clusters, forwards."""
        found = []
        for setting in self.structure.settings():
            way = self.structure.ways[setting.way]
            steps = (self.groups[index][setting.choices[index]] for index in way)
            path = Path(self.drive.input_speeds[0], (self.belt, *steps))
            found.append(OutputSpeed(self.nominals[setting.place], path))
        return tuple(found)

    @cached_property
    def speeds(self) -> tuple[OutputSpeed, ...]:
        """Slowest first. Where two settings give one speed, the more accurate."""
        ordered = sorted(self.settings, key=lambda speed: -abs(speed.error_percent))
        best = {speed.nominal: speed for speed in ordered}
        return tuple(best[nominal] for nominal in self.nominals)

    @property
    def reverse_speeds(self) -> tuple[OutputSpeed, ...]:
        """A motor that reverses gives the same ones backwards."""
        return tuple(replace(speed, path=self.backwards(speed.path)) for speed in self.speeds)

    def backwards(self, path: Path) -> Path:
        if not self.clutches:
            return path
        belt, _forward, *rest = path.transmissions
        return replace(path, transmissions=(belt, self.clutches.reverse, *rest))

    @property
    def worst_error(self) -> float:
        """In percent."""
        return max(abs(speed.error_percent) for speed in self.speeds)
