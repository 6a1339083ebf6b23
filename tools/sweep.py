"""Build seeded random variations of the templates. Each must give valid files or a named refusal.

`--first N --cases 1`, with the same seed and kinds, repeats case N. The exit code is 1 if any case
shows a fault, and those specs are saved.
"""

import argparse
import io
import json
import os
import re
import shutil
import sys
import tempfile
import tomllib
import traceback
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import count, islice
from pathlib import Path
from random import Random
from typing import Any
from xml.etree import ElementTree

import tomli_w

import cadgen
from cadgen.core.record.checks import failed
from cadgen.kinds import find_kind, kind_names
from cadgen.pipeline.building import DEFAULT_FORMATS, generate
from cadgen.pipeline.designing import parse
from cadgen.pipeline.schema import spec_schema
from cadgen.pipeline.workers import Crash, core_count, run_all
from cadgen.specs.templates import FOLDER, list_templates
from tools.variation import Variation

# Its build costs ten times that of another kind.
_LAPS_OF_A_LARGE_KIND = 4
# The kernel takes many minutes to read a gear of 2000 teeth, so a larger part is only parsed.
_MOST_FACES = 4000
_NO_NUMBER = re.compile(rb"(?<![a-z])(?:nan|inf)(?![a-z])")


class Ending(StrEnum):
    BUILT = "built"
    BAD_INPUT = "input refused"
    GATE_1 = "refused at gate 1"
    GATE_2 = "failed gate 2"
    TIMEOUT = "timed out"
    BAD_FILE = "invalid file"
    CRASH = "crashed"

    @property
    def is_fault(self) -> bool:
        return self not in (Ending.BUILT, Ending.BAD_INPUT, Ending.GATE_1)


@dataclass(frozen=True)
class Case:
    template: str
    number: int
    keys: dict[str, Any]

    @property
    def name(self) -> str:
        return f"{self.template}-{self.number}"


@dataclass(frozen=True)
class Result:
    ending: Ending
    cause: str = ""


def make_cases(numbers: range, seed: int, kinds: Sequence[str] = ()) -> list[Case]:
    """The kinds take turns, and within a kind its templates. A large kind sits out most laps."""
    by_kind = defaultdict(list)
    for template in list_templates():
        if not kinds or template.kind in kinds:
            by_kind[template.kind].append(template.name)
    cases = []
    turns = islice(_turns(sorted(by_kind)), numbers.start, numbers.stop)
    for number, (kind, lap) in zip(numbers, turns, strict=True):
        names = by_kind[kind]
        name = names[(lap + seed) % len(names)]
        variation = Variation(_schema(kind), _words(), Random(f"{seed} {name} {lap}"))
        cases.append(Case(name, number, _mostly_readable(variation, _template(name))))
    return cases


def _turns(kinds: Sequence[str]) -> Iterator[tuple[str, int]]:
    """Each kind with the count of its earlier turns."""
    for lap in count():
        for kind in kinds:
            every = _LAPS_OF_A_LARGE_KIND if find_kind(kind).large else 1
            if lap % every == 0:
                yield kind, lap // every


def _mostly_readable(variation: Variation, template: dict[str, Any]) -> dict[str, Any]:
    """A spec that the reader refuses tries little else, so it gets a second draw."""
    keys = variation.of(template)
    try:
        parse(keys, FOLDER)
    except cadgen.InputError:
        return variation.of(template)
    except Exception:  # Its attempt reports the crash.
        pass
    return keys


def run_cases(
    cases: Sequence[Case], workers: int, patience: float
) -> Iterator[tuple[Case, Result]]:
    with closing(run_all(attempt, [case.keys for case in cases], workers, patience)) as finished:
        for index, result in finished:
            if isinstance(result, Crash):
                result = Result(Ending.TIMEOUT if result.timed_out else Ending.CRASH, result.cause)
            yield cases[index], result


def attempt(keys: dict[str, Any]) -> Result:
    try:
        design = cadgen.design(parse(keys, FOLDER))
        design.to_json()
        design._tables()
        if not design.passed:
            return Result(Ending.GATE_1, failed(design.checks)[0].id)
        files = generate(design, set(DEFAULT_FORMATS), force=False)[1].files
    except cadgen.InputError as error:
        return Result(Ending.BAD_INPUT, str(error))
    except cadgen.CheckError as error:
        return Result(Ending.GATE_2, str(error))
    except Exception:
        return Result(Ending.CRASH, traceback.format_exc())
    for name, content in files.items():
        try:
            read_back(name, content)
        except Exception as error:
            return Result(Ending.BAD_FILE, f"{name}: {type(error).__name__}: {error}")
    return Result(Ending.BUILT)


def read_back(name: str, content: bytes) -> None:
    """Raises if the file does not open. An assembly's solids are read in their own files."""
    suffix = Path(name).suffix
    if not content:
        raise ValueError("it is empty")
    if suffix in (".svg", ".dxf", ".csv") and _NO_NUMBER.search(content):
        raise ValueError("it has nan or inf for a number")
    if suffix == ".svg":
        ElementTree.fromstring(content)
    elif suffix == ".json":
        json.loads(content)
    elif suffix == ".dxf":
        import ezdxf

        if errors := ezdxf.read(io.StringIO(content.decode())).audit().errors:
            raise ValueError(errors[0].message)
    elif suffix == ".step" and name != "assembly.step":
        _read_solid(content)


def _read_solid(content: bytes) -> None:
    import cadquery as cq
    from OCP.IFSelect import IFSelect_ReturnStatus
    from OCP.STEPControl import STEPControl_Reader

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "part.step"
        path.write_bytes(content)
        if content.count(b"ADVANCED_FACE") > _MOST_FACES:
            is_read = (
                STEPControl_Reader().ReadFile(str(path)) == IFSelect_ReturnStatus.IFSelect_RetDone
            )
            if not is_read or content.count(b"MANIFOLD_SOLID_BREP") != 1:
                raise ValueError("it does not parse as one solid")
            return
        solids = cq.Compound.makeCompound(cq.importers.importStep(str(path))).Solids()
    if len(solids) != 1 or not solids[0].isValid():
        raise ValueError("it does not read back as one valid solid")


def save(case: Case, result: Result, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for data in FOLDER.glob(f"{case.template}.*"):
        if data.suffix != ".toml":
            shutil.copy(data, folder)
    comment = "".join(f"# {line}\n" for line in [result.ending, *result.cause.splitlines()])
    path = folder / f"{case.name}.toml"
    path.write_text(comment + tomli_w.dumps(case.keys), encoding="utf-8")
    return path


@cache
def _schema(kind: str) -> dict[str, Any]:
    return spec_schema(kind)


@cache
def _template(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def _words() -> dict[str, list[str]]:
    """The texts that the templates give to each key."""
    words = defaultdict(set)

    def collect(key: str, value: Any) -> None:
        if isinstance(value, str):
            words[key].add(value)
        elif isinstance(value, list):
            for entry in value:
                collect(key, entry)
        elif isinstance(value, dict):
            for own_key, entry in value.items():
                collect(own_key, entry)

    for template in list_templates():
        collect("", _template(template.name))
    return {key: sorted(values) for key, values in words.items()}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.sweep", description=__doc__)
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--kinds", nargs="+", default=(), choices=kind_names(), metavar="KIND")
    parser.add_argument("--workers", type=int, default=min(core_count(), 4))
    parser.add_argument("--timeout", type=float, default=300, help="seconds for one case")
    parser.add_argument("--out", type=Path, default=Path("outputs/sweep"), help="for faulty specs")
    options = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The workers have the cores already.
    numbers = range(options.first, options.first + options.cases)
    cases = make_cases(numbers, options.seed, options.kinds)
    tally: Counter[Ending] = Counter()
    for case, result in run_cases(cases, options.workers, options.timeout):
        tally[result.ending] += 1
        if result.ending.is_fault:
            path, cause = save(case, result, options.out), result.cause.strip().splitlines()[-1]
            print(f"{path}: {result.ending}: {cause[:200]}", flush=True)
        if tally.total() % 100 == 0 or tally.total() == len(cases):
            counts = ", ".join(f"{tally[ending]} {ending}" for ending in Ending if tally[ending])
            print(f"{tally.total()} of {len(cases)}: {counts}", flush=True)
    return 1 if any(ending.is_fault for ending in tally) else 0


if __name__ == "__main__":
    sys.exit(main())
