"""Tables and notes on a drawing."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate

from cadgen.core.record.table import Table
from cadgen.drawings.fonts import text_width, wrap
from cadgen.drawings.items import Box
from cadgen.drawings.layers import Layer
from cadgen.drawings.scene import TEXT_HEIGHT, Scene

_MOST_ROWS = 45


def draw_table(table: Table, height: float = TEXT_HEIGHT) -> Scene:
    """A ruled table in mm on paper, for `Scene.place`. An empty title or header is left out."""
    scene = Scene()
    pad, pitch = 0.6 * height, 2.1 * height
    rows = [(row, False) for row in table.printed_rows()]
    if table.header:
        rows.insert(0, (list(table.header), True))
    widths = [
        2 * pad + max(text_width(row[column], height, bold) for row, bold in rows)
        for column in range(len(rows[0][0]))
    ]
    widths[0] += max(0.0, text_width(table.title, height, True) + 2 * pad - sum(widths))
    edges = [0.0, *accumulate(widths)]
    top = pitch if table.title else 0.0
    scene.text(table.title, (edges[-1] / 2, pitch / 2), "centre", "middle", height, bold=True)
    numeric = [table.is_numeric(column) for column in range(len(widths))]
    for index, (row, bold) in enumerate(rows):
        y = -index * pitch
        if y < top:
            scene.line((0, y), (edges[-1], y), Layer.THIN)
        for column, cell in enumerate(row):
            x = edges[column + 1] - pad if numeric[column] else edges[column] + pad
            at = x, y - pitch / 2
            scene.text(
                cell, at, "right" if numeric[column] else "left", "middle", height, bold=bold
            )
    bottom = -len(rows) * pitch
    for x in edges[1:-1]:
        scene.line((x, 0), (x, bottom), Layer.THIN)
    scene.rectangle(Box(0, bottom, edges[-1], top), Layer.MEDIUM)
    return scene


def draw_tables(tables: Iterable[Table], height: float = TEXT_HEIGHT) -> list[Scene]:
    """Those that have rows. A long one comes in pieces, each of which fits an A3 sheet."""
    return [draw_table(piece, height) for table in tables for piece in _pieces(table)]


def _pieces(table: Table) -> Iterator[Table]:
    """Of like length, so that the last is no stub."""
    total = len(table.rows)
    count = math.ceil(total / _MOST_ROWS)
    for piece in range(count):
        first, last = piece * total // count, (piece + 1) * total // count
        yield replace(table, rows=table.rows[first:last])


def draw_notes(notes: Iterable[str], width: float, height: float = TEXT_HEIGHT) -> Scene:
    """Paragraphs wrapped to `width` mm, for `Scene.place`."""
    scene = Scene()
    lines = (line for note in notes for line in wrap(note, height, width))
    for index, line in enumerate(lines):
        scene.text(line, (0, -1.8 * height * index), height=height)
    return scene


def draw_numbered_notes(notes: Iterable[str], width: float, height: float) -> Scene:
    scene, y, indent = Scene(), 0.0, text_width("10. ", height)
    for number, note in enumerate(notes, 1):
        scene.text(f"{number}.", (indent - height / 2, y), "right", height=height)
        for line in wrap(note, height, width - indent):
            scene.text(line, (indent, y), height=height)
            y -= 1.8 * height
        y -= 0.4 * height
    return scene
