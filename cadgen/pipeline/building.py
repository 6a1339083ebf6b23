"""From a design through gate 2 to its files."""

import os
import pickle
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from cadgen.core.geometry.contour import Profile, check_profiles
from cadgen.core.record.checks import failed
from cadgen.errors import CheckError, InputError, KernelError, NoDesignError
from cadgen.export.csv import csv_bytes
from cadgen.export.folder import write_folder
from cadgen.hosting import in_turn
from cadgen.i18n import SOURCE_LANGUAGE, speaking
from cadgen.pipeline.designing import Design, SpecSource, design
from cadgen.pipeline.printing import print_files
from cadgen.pipeline.sharing import start, start_each
from cadgen.pipeline.sheets import drawing_files
from cadgen.specs.base import suggestion
from cadgen.version import __version__

if TYPE_CHECKING:
    from cadgen.report.content import Figure
    from cadgen.solids.model import Model, Part

DEFAULT_FORMATS = ("svg", "dxf", "step")
FORMATS = (*DEFAULT_FORMATS, "stl", "3mf", "glb", "png", "pdf", "docx")
SOLID_FORMATS = {"step", "stl", "3mf", "glb"}
_ALWAYS_WRITTEN = ("json", "html", "csv")

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Build:
    """What was written. The design's checks include those of gate 2."""

    design: Design
    folder: Path
    files: tuple[Path, ...]


@dataclass(frozen=True)
class Output:
    """A build's files, before they are written."""

    files: Mapping[str, bytes]
    fingerprint: bytes
    """The same for two builds whose files belong together."""

    def write(self, folder: Path) -> tuple[Path, ...]:
        write_folder(folder, self.files, self.fingerprint)
        return tuple(folder / name for name in sorted(self.files))


def build(
    spec: SpecSource | Design,
    out: str | os.PathLike[str],
    *,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    force: bool = False,
    lang: str | None = None,
    progress: Progress = lambda stage: None,
) -> Build:
    """Design, check, and write the files into the folder `out`.

    A failed check raises CheckError and writes nothing, unless `force` is set. `lang` is English
    if absent, or that of a Design. `progress` is called with a few words at each stage.
    """
    chosen = parse_formats(formats)
    progress("designing")
    if not isinstance(spec, Design):
        spec = design(spec, lang=lang or SOURCE_LANGUAGE)
    elif lang and lang != spec.lang:
        spec = design(spec.spec, lang=lang)
    designed, output = generate(spec, chosen, force, progress)
    return Build(designed, Path(out), output.write(Path(out)))


def generate(
    designed: Design,
    formats: set[str],
    force: bool,
    progress: Progress = lambda stage: None,
    pool: Executor | None = None,
) -> tuple[Design, Output]:
    """The design with the checks of gate 2, and its files. They are the same with a `pool`."""
    if designed._core is None:
        raise NoDesignError(failed(designed.checks))
    _pass_gate(designed, force)
    fingerprint = __version__ + designed.lang + repr(designed.spec) + designed.to_json()
    with speaking(designed.lang):
        kind, checks = designed._kind, list(designed.checks)
        if profiles := kind.profiles(designed._core):
            progress("checking contours")
            checks.append(check_profiles(dict(profiles)))
            proofs = kind.check_profiles(designed._core, profiles)
            checks += [check for check in proofs if check not in checks]  # Gate 1 may have some.
        drawn_as_passed, draw = designed.passed, partial(drawing_files, designed, formats)
        # While this process makes solids, the pool draws all the sheets.
        solid = kind.model and formats & SOLID_FORMATS
        drawn = start(pool, draw) if solid else partial(draw, pool)
        designed = replace(designed, checks=tuple(checks))
        solids: dict[str, bytes] = {}
        if model := _model(designed, formats, progress):
            progress("checking and writing solids")
            designed, solids = _checked_solids(designed, model, formats, force, pool)
        _pass_gate(designed, force)
        progress("drawing")
        as_foreseen = designed.passed == drawn_as_passed
        figures, files = drawn() if as_foreseen else drawing_files(designed, formats)
        files |= solids | _documents(designed, figures, profiles, model, formats)
    return designed, Output(files, fingerprint.encode("utf-8", "replace"))


def parse_formats(formats: str | Iterable[str]) -> set[str]:
    names = formats.split(",") if isinstance(formats, str) else formats
    chosen = {name.strip().lower() for name in names} - {""}
    for name in sorted(chosen - {*FORMATS, *_ALWAYS_WRITTEN}):
        raise InputError(f"there is no format '{name}'; {suggestion(name, FORMATS)}", "formats")
    return chosen


def _pass_gate(designed: Design, force: bool) -> None:
    if not (designed.passed or force):
        raise CheckError(failed(designed.checks))


def _model(designed: Design, formats: set[str], progress: Progress) -> "Model | None":
    if not (designed._kind.model and formats & {*SOLID_FORMATS, "png"}):
        return None
    progress("modelling")
    try:
        return designed._model()
    except KernelError as error:
        if formats & SOLID_FORMATS:
            raise
        warnings.warn(f"the shaded picture is left out: {error}", stacklevel=4)
        return None


@in_turn()
def _checked_solids(
    designed: Design, model: "Model", formats: set[str], force: bool, pool: Executor | None
) -> tuple[Design, dict[str, bytes]]:
    """The pool writes the single parts, while this process measures and writes the whole."""
    from cadgen.solids.measure import check_solids

    with_files = "step" in formats and len(model.instances) > 1
    made = [part for part in model.parts if part.made and with_files]
    part_files = start(pool, partial(_part_files, pickle.dumps(made)))
    faults = start_each(pool, partial(_fault_of, designed.lang), model.parts)
    designed = replace(designed, checks=(*designed.checks, *model.checks))
    _pass_gate(designed, force)
    files = _solid_files(model, designed.name, formats)
    files |= print_files(model, designed.name, designed.spec, formats)
    soundness = check_solids(faults())
    return replace(designed, checks=(*designed.checks, soundness)), files | part_files()


def _fault_of(lang: str, part: "Part") -> str:
    from cadgen.solids.measure import solid_fault

    with speaking(lang):
        return solid_fault(part)


def _part_files(pickled_parts: bytes) -> dict[str, bytes]:
    """The parts come as a pickle even with no pool, since a copy's last digits may differ."""
    from cadgen.export.step import step_bytes
    from cadgen.solids.model import Model, Placed

    return {
        f"parts/{part.name}.step": step_bytes(Model([Placed(part)]), part.name)
        for part in pickle.loads(pickled_parts)
    }


def _solid_files(model: "Model", name: str, formats: set[str]) -> dict[str, bytes]:
    """All but the STEP files in parts/."""
    from cadgen.export.mesh import glb_bytes, stl_bytes
    from cadgen.export.step import step_bytes
    from cadgen.solids.model import Model, Placed

    whole, files = _whole(model), {}
    models = {whole: (model, name)}
    if model.main and len(model.instances) > 1:
        models["model"] = Model([Placed(model.main)]), model.main.name
    for stem, (content, title) in models.items():
        if "step" in formats:
            files[f"{stem}.step"] = step_bytes(content, title)
        if "stl" in formats:
            files[f"{stem}.stl"] = stl_bytes(content)
    if "stl" in formats and len(model.instances) > 1:
        made = (part for part in model.parts if part.made)
        files |= {f"parts/{part.name}.stl": stl_bytes(Model([Placed(part)])) for part in made}
    if "glb" in formats:
        files[f"{whole}.glb"] = glb_bytes(model)
    return files


@in_turn()
def _documents(
    designed: Design,
    figures: "Sequence[Figure]",
    profiles: Mapping[str, Profile],
    model: "Model | None",
    formats: set[str],
) -> dict[str, bytes]:
    from cadgen.report.html import html_page

    # The report's 3D view would cost more than a lone part's STEP file, and shows no more.
    is_lone_step = model and formats == {"step"} and len(model.instances) == 1
    shown = model.opened if model and not is_lone_step else None
    report, picture, files = designed._report(figures, shown), None, {}
    if model and formats & {"png", "pdf", "docx"}:
        from cadgen.export.shaded import shaded_png_bytes

        picture = shaded_png_bytes(model.opened)
        if "png" in formats:
            files[f"{_whole(model)}.png"] = picture
    if "pdf" in formats:
        from cadgen.report.pdf import report_pdf_bytes

        files["report.pdf"] = report_pdf_bytes(report, picture)
        if assembly := designed._kind.parts(designed._core):
            from cadgen.export.pdf import pdf_bytes

            svgs = {figure.stem: figure.svg for figure in figures}
            files["drawings.pdf"] = pdf_bytes(*(svgs[stem] for stem in assembly.sheet_stems))
    if "docx" in formats:
        from cadgen.report.word.document import report_docx_bytes

        files["report.docx"] = report_docx_bytes(report, picture)
    if "dxf" in formats:
        from cadgen.export.dxf import cutting_dxf_bytes

        files |= {f"{name}.dxf": cutting_dxf_bytes(cut) for name, cut in profiles.items()}
        layouts = designed._kind.layouts(designed._core)
        files |= {f"{name}.dxf": cutting_dxf_bytes(*cuts) for name, cuts in layouts.items()}
    data = designed._kind.data(designed._core)
    files |= {f"{name}.csv": csv_bytes(table) for name, table in data.items()}
    files["results.json"] = designed.to_json().encode()
    files["report.html"] = html_page(report).encode()
    return files


def _whole(model: "Model") -> str:
    return "assembly" if len(model.instances) > 1 else "model"
