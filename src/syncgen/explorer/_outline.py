"""A Matplotlib path as SVG path data on a grid, relative to its first point."""

from typing import NamedTuple

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Transform

_COMMANDS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE3: "q", Path.CURVE4: "c"}
# Steps to a pixel. Letters and markers need the finer grid.
_LINE_GRID, _DETAIL_GRID = 2, 8
_SMALL = 24  # pixels
_FAR = 1e5  # pixels

Shape = tuple[int, str]  # the grid and the data
Box = tuple[float, float, float, float]


class Outline(NamedTuple):
    shape: Shape
    x: float
    y: float


def outline(path: Path, transform: Transform, clip: Box | None = None) -> Outline | None:
    """None if nothing of the path is left to draw."""
    given = np.asarray(() if path.codes is None else path.codes)
    curved = Path.CURVE3 in given or Path.CURVE4 in given
    path = path.cleaned(transform, True, clip, simplify=not curved, curves=True)
    codes = np.asarray(path.codes)
    vertices = np.asarray(path.vertices).clip(-_FAR, _FAR)
    drawn = vertices[(codes != Path.STOP) & (codes != Path.CLOSEPOLY)]
    if len(drawn) < 2:
        return None
    grid = _DETAIL_GRID if curved or np.ptp(drawn, axis=0).max() < _SMALL else _LINE_GRID
    points = np.rint((vertices - vertices[0]) * grid).astype(int)
    if (codes[1:-1] == Path.LINETO).all():  # one unbroken line, as most are
        steps = np.diff(points[:-1], axis=0).ravel().tolist()
        data = "m0 0l" + " ".join(map(str, steps))
    else:
        data = _path_data(points.tolist(), codes.tolist())
    return Outline((grid, data.replace(" -", "-")), *vertices[0].tolist())


def _path_data(points: list[list[int]], codes: list[int]) -> str:
    parts, here, start, last, index = [], [0, 0], [0, 0], "", 0
    while index < len(codes) and codes[index] != Path.STOP:
        code = Path.code_type(codes[index])
        group = points[index : index + Path.NUM_VERTICES_FOR_CODE[code]]
        index += len(group)
        if code == Path.CLOSEPOLY:
            parts.append("z")
            here, last = start, "z"
            continue
        command = _COMMANDS[code]
        parts.append(" " if command == last != "m" else command)
        parts.append(" ".join(f"{x - here[0]} {y - here[1]}" for x, y in group))
        here, last = group[-1], command
        if command == "m":
            start = here
    return "".join(parts)
