"""A sheet for schemdraw's symbols, wires and labels, in the book's style."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import matplotlib.pyplot as plt
import schemdraw
from matplotlib.axes import Axes
from schemdraw import dsp, elements

from syncgen.figures._style import BLUE, GREY, INK

Point = tuple[float, float]
_TINT = "#eaf1f9"


class Sketch:
    """Places symbols by their coordinates, one unit being about a centimetre on the page."""

    def __init__(self, ax: Axes) -> None:
        self.ax = ax
        self.drawing = schemdraw.Drawing(canvas=ax, show=False, color=INK, lw=1.2)

    def add(self, element: Any) -> None:
        self.drawing.add(element)

    def text(self, at: Point, text: str, ha: str = "center", **style: Any) -> None:
        defaults: dict[str, Any] = {"ha": ha, "va": "center", "zorder": 9}
        self.ax.text(*at, text, **defaults | style)

    def wire(self, *points: Point, arrow: bool = False) -> None:
        for start, end in pairwise(points):
            headed = arrow and end == points[-1]
            kind = elements.Arrow(headwidth=0.17, headlength=0.26) if headed else elements.Line()
            self.add(kind.at(start).to(end))

    def arrow(self, *points: Point) -> None:
        self.wire(*points, arrow=True)

    def dot(self, at: Point) -> None:
        self.add(elements.Dot(radius=0.06).at(at))

    def box(self, centre: Point, text: str, width: float = 2.4, height: float = 1.15) -> None:
        box = dsp.Box(w=width, h=height).right().anchor("W").at((centre[0] - width / 2, centre[1]))
        self.add(box.color(BLUE).fill(_TINT))
        self.text(centre, text)

    def shaft(self, left: float, right: float) -> None:
        """This and the next three make a one-line diagram, along y = 0."""
        self.ax.plot([left, right], [0, 0], color=GREY, linewidth=4, solid_capstyle="butt")

    def generator(self, x: float) -> None:
        self.add(elements.SourceSin().scale(1.6).endpoints((x, -0.8), (x, 0.8)))

    def line(self, left: float, right: float) -> None:
        self.add(elements.Inductor2(loops=4).scale(1.4).endpoints((left, 0), (right, 0)))

    def bus(self, x: float) -> None:
        self.ax.plot([x, x], [-0.8, 0.8], color=INK, linewidth=4, solid_capstyle="butt")

    def junction(self, centre: Point, **signs: str) -> None:
        """A summing point of radius 0.3, with signs at its ``left``, ``above`` and ``below``."""
        self.add(elements.Dot(radius=0.3).at(centre).fill("white"))
        self.text(centre, r"$\Sigma$", fontsize=9.5)
        places = {"left": (-0.55, 0.3), "above": (0.3, 0.55), "below": (0.3, -0.55)}
        for side, sign in signs.items():
            self.text((centre[0] + places[side][0], centre[1] + places[side][1]), f"${sign}$")


@contextmanager
def sketch(across: Point, up: Point, ax: Axes | None = None) -> Iterator[Sketch]:
    """A sheet with these limits, on ``ax`` or on a new figure."""
    if ax is None:
        ax = plt.subplots(figsize=((across[1] - across[0]) * 0.42, (up[1] - up[0]) * 0.42))[1]
    sheet = Sketch(ax)
    yield sheet
    sheet.drawing.draw(show=False)
    ax.set(xlim=across, ylim=up, aspect="equal")
    ax.set_axis_off()
