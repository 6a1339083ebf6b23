"""Moment, torque and deflection diagrams under a sketch of the shaft."""

from collections.abc import Sequence

import numpy as np

from cadgen.core.elements.shaft.design import Shaft
from cadgen.core.elements.shaft.loads import stations, torques_at
from cadgen.core.geometry.beam import Beam
from cadgen.drawings.charts import Axes, Curve, line_chart, stack
from cadgen.drawings.layers import Layer
from cadgen.drawings.scene import Scene
from cadgen.drawings.sheet import captioned
from cadgen.i18n import _

CHART_SIZE = (160.0, 36.0)


def under_sketch(charts: Sequence[Axes], beam: Beam, loaded: Sequence[float] = ()) -> Scene:
    """`charts` along the axis, under the beam with its supports and arrows at `loaded`."""
    scene = stack(charts)

    def x(z: float) -> float:
        return charts[0].at(z, 0)[0]

    largest = max(segment.diameter for segment in beam.segments)
    scale = min(x(1) - x(0), 30 / largest)
    sketch = Scene()
    for side in (1, -1):
        for layer, size in ((Layer.MEDIUM, "diameter"), (Layer.HIDDEN, "bore")):
            line = [
                (x(z), side * scale * getattr(segment, size) / 2)
                for segment in beam.segments
                for z in (segment.start, segment.end)
            ]
            if size == "diameter":
                sketch.polyline([(line[0][0], 0), *line, (line[-1][0], 0)], layer)
            elif any(y for _x, y in line):
                sketch.polyline(line, layer)
    sketch.line((x(beam.ends[0]) - 2, 0), (x(beam.ends[1]) + 2, 0), Layer.CENTRE)

    def surface(z: float) -> float:
        segment = next((s for s in beam.segments if z <= s.end), beam.segments[-1])
        return scale * segment.diameter / 2

    for support in beam.supports:
        at, y = x(support.position), -surface(support.position)
        sketch.polyline([(at, y), (at - 1.8, y - 3.2), (at + 1.8, y - 3.2)], Layer.MEDIUM, True)
    for z in loaded:
        sketch.arrow((x(z), surface(z) + 8), (x(z), surface(z)), Layer.MEDIUM)
    scene.insert(sketch, (0, 3 - sketch.bounds().bottom))
    return scene


def load_diagrams(shaft: Shaft, subtitle: str = "") -> Scene:
    """The case with the largest bending moment, and the envelope of all cases."""
    z = stations(shaft.beam, shaft.cases)
    moments, deflections = shaft.bending.moment(z) / 1000, 1000 * abs(shaft.bending.deflection(z))
    torques = torques_at(shaft.cases, z)
    worst = int(abs(moments).max(axis=1).argmax())
    name = shaft.cases[worst].name[:40]

    def chart(curves: Sequence[Curve], title: str) -> Axes:
        return line_chart(curves, _("Position, mm"), title, size=CHART_SIZE)

    def with_envelope(sizes: np.ndarray) -> list[Curve]:
        envelope = Curve(z, sizes.max(axis=0), _("Largest of all cases"))
        return [Curve(z, sizes[worst], name), *([envelope] if len(sizes) > 1 else [])]

    planes = (
        Curve(z, moments[worst].real, _("Plane XZ")),
        Curve(z, moments[worst].imag, _("Plane YZ")),
    )
    charts = [
        chart(planes, _("Bending moment, N·m")),
        chart(with_envelope(abs(moments)), _("Resultant moment, N·m")),
        chart(with_envelope(torques), _("Torque, N·m")),
        chart(with_envelope(deflections), _("Deflection, µm")),
    ]
    loaded = [load.position for load in shaft.cases[worst].loads if load.force]
    title = _("Shaft loads: {case}").format(case=name)
    return captioned(under_sketch(charts, shaft.beam, loaded), title, subtitle)
