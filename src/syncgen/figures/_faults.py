"""Diagrams of short circuits, and the strips of an oscillogram."""

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike
from schemdraw import elements

from syncgen.figures._phasors import phasor
from syncgen.figures._sections import conductors, rotor_section, stator_section
from syncgen.figures._sketch import Sketch, sketch
from syncgen.figures._style import BLUE, GREY, INK, ORANGE, note

_LEVELS = {"a": 1.0, "b": 0.0, "c": -1.0}


def oscillogram(
    t: ArrayLike, channels: Mapping[str, ArrayLike], time_label: str = "Time from the fault (s)"
) -> list[Axes]:
    """Draw each channel on its own strip, over one time axis, and return the strips.

    The keys of ``channels`` label the strips.
    """
    size = (7.6, 0.9 + 1.1 * len(channels))
    figure, grid = plt.subplots(len(channels), sharex=True, squeeze=False, figsize=size)
    strips = list(grid[:, 0])
    for ax, (label, values) in zip(strips, channels.items(), strict=True):
        ax.axhline(0, color=GREY, linewidth=0.6)
        ax.plot(t, values, color=BLUE, linewidth=1.1)
        ax.set_ylabel(label)
    strips[-1].set_xlabel(time_label)
    figure.align_ylabels()
    return strips


def trapped_flux() -> None:
    """The flux linkages of stator and field in the first half turn of a three-phase fault."""
    # Each coil is the direction of its mmf, and the size at which its conductors are drawn.
    stages: list[tuple[int, str, str, dict[complex, int]]] = [
        (0, "At the fault", "no stator current", {}),
        (90, "A quarter of a turn later", "$i_d = E/X′_d$,  $i_q = E/X_q$", {1: 9, -1j: 13}),
        (180, "Half a turn later", "$i_d = 2E/X′_d$,  $i_q = 0$", {1: 18}),
    ]
    strips = plt.subplots(1, 3, figsize=(7.6, 3.1))[1]
    for ax, (angle, title, current, coils) in zip(strips, stages, strict=True):
        stator_section(ax)
        rotor_section(ax, "salient", angle_deg=angle)
        for mmf, size in coils.items():
            conductors(ax, [1.27j * mmf, -1.27j * mmf], [1, -1], BLUE, size)
        for text in list(ax.texts):
            text.remove()  # the arrows show the polarity
        turn = np.exp(1j * np.radians(angle))
        phasor(ax, 1.35 * turn, start=-0.62 * turn, color=ORANGE, linewidth=2.4)
        for start in (1 + 0.36j, 1 - 0.36j, -1.44 + 0.36j, -1.44 - 0.36j):
            phasor(ax, 0.44, start=start, color=BLUE, linewidth=2)
        ax.set_title(title, loc="center")
        ax.text(0, -1.85, current, ha="center", va="center")
        ax.set_ylim(-2.05, 1.62)
    note(strips[0], "stator's\nflux", (-1.3, 0.39), (-3, 44), color=BLUE, fontsize=10)
    strips[0].text(-0.1, 0.17, "field's flux", color=ORANGE, ha="center", va="center", fontsize=10)


def fault_connections() -> None:
    """The four kinds of short circuit, on a star whose neutral is earthed."""
    kinds = [
        ("Three-phase", "abc", False),
        ("Line-to-line", "bc", False),
        ("Line-to-ground", "a", True),
        ("Double line-to-ground", "bc", True),
    ]
    with sketch((-0.6, 18.4), (-2.9, 2.5)) as sheet:
        for index, (title, joined, earthed) in enumerate(kinds):
            _faulted_star(sheet, 4.7 * index, joined, earthed)
            sheet.text((4.7 * index + 1.75, 2.1), title)


def _faulted_star(sheet: Sketch, left: float, joined: str, earthed: bool) -> None:
    sheet.wire((left, 1), (left, -1.7))
    sheet.add(elements.Ground().right().at((left, -1.7)))
    bar = left + 3.4
    for phase, up in _LEVELS.items():
        sheet.add(elements.Inductor2(loops=3).endpoints((left, up), (left + 2.4, up)))
        sheet.add(elements.Dot(radius=0.09, open=True).at((left + 2.4, up)))
        sheet.text((left + 2.4, up + 0.38), f"${phase}$")
        if phase != "a":
            sheet.dot((left, up))
        if phase in joined:
            sheet.ax.plot([left + 2.5, bar], [up, up], color=ORANGE, linewidth=2.4)
    levels = [_LEVELS[phase] for phase in joined] + [-1.7] * earthed
    sheet.ax.plot([bar, bar], [min(levels), max(levels)], color=ORANGE, linewidth=2.4)
    if earthed:
        sheet.add(elements.Ground().right().at((bar, -1.7)).color(ORANGE))


def harmonic_ladder() -> None:
    """How stator and field hand each other ever higher harmonics in an unbalanced fault."""
    with sketch((-3.2, 15.2), (-1.1, 4.1)) as sheet:
        for up, name in ((3, "Stator current"), (0, "Field current")):
            sheet.text((-3.1, up), name, ha="left")
        names = ["dc", r"$\omega_0$", *(rf"${order}\omega_0$" for order in range(2, 6))]
        for order, name in enumerate(names):
            across = 1.2 + 2.3 * order
            for first, colour, dashes in ((0, BLUE, "-"), (3, ORANGE, "--")):
                up = first if order % 2 == 0 else 3 - first
                frame = {"boxstyle": "round,pad=0.35", "fc": "white", "ec": colour, "ls": dashes}
                sheet.text((across, up), name, color=colour, bbox=frame)
                step = complex(2.3, 3 - 2 * up)
                start = complex(across, up) + 0.2 * step
                phasor(sheet.ax, 0.6 * step, start=start, color=colour, linestyle=dashes)
        for up in (0, 3):
            sheet.text((14.8, up), "…", color=INK)
