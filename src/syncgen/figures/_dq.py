"""The machine's cross-section, its windings on two axes, and their equivalent circuits."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Wedge
from schemdraw import elements

from syncgen._checks import one_of
from syncgen.figures._sketch import Point, Sketch, sketch
from syncgen.figures._style import BLUE, GREY, INK, ORANGE

PHASE_AXES = np.exp(2j * np.pi * np.arange(3) / 3)
_IRON = "#dfe4ea"


def vector(ax: Axes, tip: complex, tail: complex = 0, head: float = 0.12, **style: Any) -> None:
    """An arrow made of two plain lines, which an explorer draws quickly."""
    if (length := abs(tip - tail)) > 1e-6:
        back = (tail - tip) / length * min(head, length)
        barbs = tip + back * np.array([1 + 0.35j, 0, 1 - 0.35j])
        ax.plot([tail.real, tip.real], [tail.imag, tip.imag], **style)
        style.update(linestyle="-", label=None)
        ax.plot(barbs.real, barbs.imag, **style)


def named_axis(ax: Axes, tip: complex, name: str, color: str = GREY, **style: Any) -> None:
    vector(ax, tip, color=color, linewidth=0.9, **style)
    at = tip * (1 + 0.17 / abs(tip))
    ax.text(at.real, at.imag, name, color=color, ha="center", va="center", **style)


def stator(ax: Axes) -> None:
    """The stator's iron, the two sides of a coil for each phase, and the axes of the phases."""
    ax.set(xlim=(-1.95, 1.95), ylim=(-1.95, 1.95), aspect="equal")
    ax.set_axis_off()
    ax.add_patch(Wedge((0, 0), 1.4, 0, 360, width=0.4, facecolor=_IRON, linewidth=0))
    for radius in (1, 1.4):
        ax.add_patch(Circle((0, 0), radius, fill=False, edgecolor=GREY, linewidth=0.8))
    for name, direction in zip("abc", PHASE_AXES, strict=True):
        named_axis(ax, 1.68 * direction, f"${name}$", zorder=3)
        for side, text in ((1j, f"${name}$"), (-1j, f"${name}′$")):
            at = 1.19 * side * direction
            ax.add_patch(Circle((at.real, at.imag), 0.15, fc="white", ec=GREY, linewidth=0.8))
            ax.text(at.real, at.imag, text, ha="center", va="center", fontsize=9.5)


def rotor(ax: Axes, theta: float, waist: float = 0.45) -> None:
    """A two-pole rotor, with its axes. It is round when ``waist``, its half-width, reaches 0.92."""
    outline = 0.92 * np.exp(1j * np.linspace(0, 2 * np.pi, 73))
    turn = np.exp(1j * theta)
    outline = (outline.real + 1j * outline.imag.clip(-waist, waist)) * turn
    corners = np.column_stack([outline.real, outline.imag])
    ax.add_patch(Polygon(corners, facecolor=(BLUE, 0.1), edgecolor=BLUE, zorder=2))
    named_axis(ax, 1.68 * turn, "$d$", BLUE, zorder=4)
    named_axis(ax, 1.68j * turn, "$q$", ORANGE, zorder=4)


def two_axis_windings() -> None:
    """The coils of the dq model, on their axes."""
    with sketch((-2.1, 12.2), (-1.9, 8.1)) as sheet:
        for tip, name, colour in ((11, "$d$ axis", BLUE), (7.4j, "$q$ axis", ORANGE)):
            vector(sheet.ax, tip, head=0.3, color=colour, linewidth=0.9, linestyle=":")
            sheet.text((tip.real, tip.imag + 0.45), name, color=colour)
        for centre, name, closed in ((2.2, "kd", True), (5.2, "f", False), (8.6, "d", False)):
            _coil_on_axis(sheet, centre, 1, name, closed)
        for centre, name, closed in ((1.5, "kq2", True), (3.6, "kq1", True), (5.9, "q", False)):
            _coil_on_axis(sheet, centre, 1j, name, closed)
        for across, text in ((2.2, "damper"), (5.2, "field"), (8.6, "stator")):
            sheet.text((across, 0.85), text)
        for up, text in ((1.5, "damper 2"), (3.6, "damper 1"), (5.9, "stator")):
            sheet.text((0.6, up), text, ha="left")
        sweep = 9.2 * np.exp(1j * np.radians(np.linspace(22, 46, 20)))
        sheet.ax.plot(sweep.real, sweep.imag, color=INK, linewidth=1)
        vector(sheet.ax, sweep[-1], sweep[-3], head=0.3, color=INK, linewidth=1)
        sheet.text((8.3, 5.6), "everything turns\nat speed $\\omega$", ha="left")


def _coil_on_axis(sheet: Sketch, centre: float, along: complex, name: str, closed: bool) -> None:
    outwards = -1j if along == 1 else -1

    def at(position: float, offset: float) -> Point:
        point = (centre + position) * along + offset * outwards
        return point.real, point.imag

    sheet.add(elements.Inductor2(loops=3).endpoints(at(-0.8, 0), at(0.8, 0)))
    for side in (-0.8, 0.8):
        sheet.wire(at(side, 0), at(side, 1.4))
    if closed:
        sheet.wire(at(-0.8, 1.4), at(0.8, 1.4))
        sheet.text(at(0, 0.88), f"$i_{{{name}}}$")
    else:
        _terminals(sheet, at(-0.8, 1.4), at(0.8, 1.4))
        sheet.text(at(0, 1.4), f"$v_{name}$")


def equivalent_circuits(axes: str = "dq") -> None:
    """Park's circuits: a field and a damper on the d axis, and two dampers on the q axis.

    ``axes`` is ``"dq"`` for both, or ``"d"`` or ``"q"`` for one.
    """
    one_of("axes", axes, ("dq", "d", "q"))
    bottom, top = -0.3 if "q" in axes else 5.7, 12.1 if "d" in axes else 5.4
    with sketch((-0.6, 16.6), (bottom, top)) as sheet:
        if "d" in axes:
            _axis_circuit(sheet, (6, 10.8), "d", ("kd", "f"))
        if "q" in axes:
            _axis_circuit(sheet, (0, 4.1), "q", ("kq2", "kq1"))


def _axis_circuit(sheet: Sketch, rails: Point, axis: str, rotor_names: Sequence[str]) -> None:
    bottom, top = rails
    middle = (bottom + top) / 2
    sheet.wire((0, bottom), (14.6, bottom))
    sheet.wire((8.2, top), (14.6, top))
    sheet.arrow((1.4, top), (0.5, top))
    sheet.wire((0.6, top), (0, top))
    _terminals(sheet, (0, bottom), (0, top))
    for up, text in ((top - 0.6, "$+$"), (middle, f"$v_{axis}$"), (bottom + 0.6, "$-$")):
        sheet.text((0, up), text)
    sheet.text((0.8, top + 0.55), f"$i_{axis}$")
    sheet.text((3.6, middle - 0.3), f"${axis}$ axis", color=BLUE if axis == "d" else ORANGE)
    _part(sheet, elements.Resistor(), (1.4, top), (3.4, top), "$r_a$")
    ends = [(3.4, top), (5.8, top)]
    plus, minus = ends[::-1] if axis == "d" else ends
    other = "q" if axis == "d" else "d"
    _source(sheet, plus, minus, rf"$(\omega/\omega_0)\,\psi_{other}$")
    _part(sheet, elements.Inductor2(loops=3), (5.8, top), (8.2, top), "$X_l$")
    _part(sheet, elements.Inductor2(loops=4), (8.6, bottom), (8.6, top), f"$X_{{m{axis}}}$")
    for across, name in zip((11.6, 14.6), rotor_names, strict=True):
        foot = bottom + 1.3 if name == "f" else bottom
        joint = (foot + top - 0.9) / 2
        if name == "f":
            _source(sheet, (across, foot), (across, bottom), "$v_f$")
        _part(sheet, elements.Resistor(), (across, foot), (across, joint), f"$r_{{{name}}}$")
        coil = elements.Inductor2(loops=3)
        _part(sheet, coil, (across, joint), (across, top - 0.9), f"$X_{{{name}}}$")
        sheet.arrow((across, top - 0.9), (across, top - 0.3))
        sheet.wire((across, top - 0.4), (across, top))
        sheet.text((across + 0.45, top - 0.5), f"$i_{{{name}}}$", ha="left")
    for across in (8.6, 11.6):
        sheet.dot((across, top))
        sheet.dot((across, bottom))


def three_reactances() -> None:
    """The d-axis circuit as slow, medium and fast changes see it."""
    cases = (
        ("$X_d$: slow", ("md",)),
        ("$X′_d$: faster", ("md", "f")),
        ("$X″_d$: fastest", ("md", "f", "kd")),
    )
    with sketch((-0.3, 17.2), (-1.1, 3.5)) as sheet:
        for left, (title, names) in zip((0, 4.2, 10), cases, strict=True):
            places = left + 2 + 1.7 * np.arange(len(names))
            sheet.wire((left, 0), (places[-1], 0))
            _part(sheet, elements.Inductor2(loops=3), (left, 2.4), (left + 2, 2.4), "$X_l$")
            for across, name in zip(places, names, strict=True):
                coil = elements.Inductor2(loops=3)
                _part(sheet, coil, (across, 0), (across, 2.4), f"$X_{{{name}}}$")
            if len(names) > 1:
                sheet.wire((places[0], 2.4), (places[-1], 2.4))
            _terminals(sheet, (left, 0), (left, 2.4))
            sheet.text(((left + places[-1]) / 2, -0.65), title, color=BLUE)


def loaded_machine() -> None:
    """The field on its supply, and the stator feeding a star of resistors."""
    with sketch((-1.4, 15.6), (-2.3, 2.7)) as sheet:
        _source(sheet, (0, 1.4), (0, -1.4), "")
        sheet.text((-0.7, 0), "$e_{fd}$", ha="right")
        sheet.add(elements.Switch().endpoints((0, 1.4), (2.8, 1.4)))
        sheet.text((1.4, 2.2), "closes at $t = 0$")
        sheet.add(elements.Inductor2(loops=4).endpoints((2.8, 1.4), (2.8, -1.4)))
        sheet.wire((0, -1.4), (2.8, -1.4))
        sheet.text((2.4, 0), "field", ha="right")
        for across, text in ((1.4, "rotor, at rated speed"), (6.4, "stator"), (13, "load")):
            sheet.text((across, -2.1), text)
        for up, phase in zip((1.4, 0, -1.4), "abc", strict=True):
            sheet.add(elements.Inductor2(loops=4).endpoints((4.8, up), (8, up)))
            sheet.arrow((8, up), (9.2, up))
            sheet.wire((9.1, up), (11.4, up))
            sheet.text((9, up + 0.45), f"$i_{phase}$")
            _terminals(sheet, (10.4, up))
            _part(sheet, elements.Resistor(), (11.4, up), (14.6, up), "$R_L$")
        for across in (4.8, 14.6):
            sheet.wire((across, -1.4), (across, 1.4))
            sheet.dot((across, 0))


def _part(sheet: Sketch, element: Any, start: Point, end: Point, name: str) -> None:
    """Place an element, with its name above it or, if it stands upright, to its right."""
    sheet.add(element.endpoints(start, end))
    across, up = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    clearance = 0.9 if isinstance(element, elements.Source) else 0.62
    if start[0] == end[0]:
        sheet.text((across + clearance - 0.17, up), name, ha="left")
    else:
        sheet.text((across, up + clearance), name)


def _source(sheet: Sketch, plus: Point, minus: Point, name: str) -> None:
    _part(sheet, elements.Source(), minus, plus, name)
    centre, towards = np.add(plus, minus) / 2, np.sign(np.subtract(plus, minus))
    sheet.text(tuple(centre + 0.22 * towards), "$+$", fontsize=9)
    sheet.text(tuple(centre - 0.22 * towards), "$-$", fontsize=9)


def _terminals(sheet: Sketch, *points: Point) -> None:
    for point in points:
        sheet.add(elements.Dot(radius=0.09, open=True).at(point))
