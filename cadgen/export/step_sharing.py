"""A smaller STEP text. The kernel writes a point or a curve anew for each face that uses it."""

import re

_ENTITY = re.compile(r"^(#\d+) = ((?:[^;]+|;(?!$))*+);$", re.MULTILINE)
# Quoted names are matched too, so that nothing in them is taken for a reference.
_REFERENCE = re.compile(r"('[^']*'|#\d+)")
_SHARED = ("CARTESIAN_POINT(''", "DIRECTION(''", "VECTOR(''", "B_SPLINE_CURVE_WITH_KNOTS(''")
# Decimals past 1e-9 mm, which is a hundredth of the kernel's finest tolerance.
_IDLE_DIGITS = re.compile(r"(?<=\.\d{9})\d+")


def with_geometry_shared(text: str) -> str:
    """Equal points, directions and curves are written once, and the entities are renumbered."""
    start, end = text.index("\nDATA;\n") + len("\nDATA;\n"), text.rindex("ENDSEC;")
    entities = _ENTITY.findall(text, start, end)
    stand_in: dict[str, str] = {}
    by_content: dict[str, str] = {}
    kept = []
    # From the end, because the kernel writes a curve before its points.
    for number, body in reversed(entities):
        if body.startswith(_SHARED):
            body = body.replace("\n", "").replace(" ", "")
            if body.startswith("CARTESIAN_POINT"):
                body = _IDLE_DIGITS.sub("", body)
            elif "#" in body:
                body = _with_numbers(body, stand_in)
            stand_in[number] = by_content.setdefault(body, number)
            if stand_in[number] != number:
                continue
        kept.append((number, body))
    kept.reverse()
    renumbered = {number: f"#{place}" for place, (number, _body) in enumerate(kept, 1)}
    renumbered |= {number: renumbered[other] for number, other in stand_in.items()}
    lines = "".join([f"{number} = {body};\n" for number, body in kept])
    return text[:start] + _with_numbers(lines, renumbered) + text[end:]


def _with_numbers(text: str, numbers: dict[str, str]) -> str:
    pieces = _REFERENCE.split(text)
    found = pieces[1::2]
    pieces[1::2] = map(numbers.get, found, found)
    return "".join(pieces)
