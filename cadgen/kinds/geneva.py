"""External and internal Geneva drives."""

from cadgen.core.mechanisms.geneva.design import design_geneva
from cadgen.core.mechanisms.geneva.proof import prove_outlines, with_loose_outlines_refused
from cadgen.core.record.table import quantity_keys
from cadgen.drawings.geneva import animation, motion_charts
from cadgen.kinds import Kind, deferred, with_parts
from cadgen.specs.geneva import GenevaSpec

_KIND = Kind(
    spec=GenevaSpec,
    design=lambda spec: with_loose_outlines_refused(design_geneva(spec)),
    results=lambda drive: quantity_keys(drive.figures),
    tables=lambda drive: [drive.table, drive.order] if drive.order else [drive.table],
    drawings=lambda drive: {"motion": motion_charts(drive)},
    profiles=lambda drive: drive.profiles,
    check_profiles=prove_outlines,
    animations=lambda drive: {"animation": animation(drive)},
    model=deferred("geneva", "geneva_model"),
)
KIND = with_parts(_KIND, lambda drive: drive.assembly)
