"""Loading what a build will need, while a fork searches for its design."""

import string
from contextlib import suppress
from functools import partial
from importlib import import_module

from cadgen.drawings.fonts import text_extent
from cadgen.kinds import find_kind
from cadgen.pipeline.background import can_fork, in_background
from cadgen.pipeline.building import SOLID_FORMATS
from cadgen.pipeline.designing import Design, design
from cadgen.specs.base import Spec


def design_while_loading(spec: Spec, lang: str, formats: set[str]) -> Design:
    if not (find_kind(spec.kind).searches and can_fork()):
        return design(spec, lang=lang)
    with in_background([partial(design, spec, lang=lang)]) as results:
        _load(formats)
        return results()[0]


def _load(formats: set[str]) -> None:
    """No more than takes as long as a search, or a spec with no design would be refused late."""
    if formats & SOLID_FORMATS:
        with suppress(ImportError):  # It is reported when the solids are due.
            import_module("OCP")
        return
    from cadgen.report.html import compile_templates

    compile_templates()
    import_module("numpy.ma")  # numpy.unique would, in each of the processes that draw.
    if "dxf" in formats:
        import_module("cadgen.export.dxf")
    for bold in (False, True):
        text_extent(string.printable, 1, bold)
