"""Diagrams for the theory of small oscillations."""

import control
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from schemdraw import elements

from syncgen.figures._contours import contour_parts, squeezed
from syncgen.figures._loci import curve
from syncgen.figures._phasors import angle_mark, phasor
from syncgen.figures._sketch import sketch
from syncgen.figures._style import BLUE, GREEN, GREY, ORANGE, PURPLE, note
from syncgen.steady import Phasors


def modified_alternator() -> None:
    """Draw the d-axis circuit, with the line counted as part of the stator's leakage."""
    with sketch((-0.8, 16.4), (-5, 2.1)) as sheet:
        for start, name in ((0, "line $X_e$"), (3.6, "leakage $X_l$")):
            sheet.add(elements.Inductor2(loops=3).endpoints((start, 0), (start + 3.6, 0)))
            sheet.text((start + 1.8, 0.7), name)
        sheet.wire((7.2, 0), (14, 0))
        sheet.wire((0, -4.5), (14, -4.5))
        sheet.add(elements.Inductor2(loops=3).endpoints((8, 0), (8, -4.5)))
        sheet.text((8.5, -2.25), "$X_{md}$", ha="left")
        for x, name, foot in ((11.0, "kd", -4.5), (14.0, "fd", -3.1)):
            sheet.add(elements.Inductor2(loops=3).endpoints((x, 0), (x, -1.7)))
            sheet.add(elements.Resistor().endpoints((x, -1.7), (x, -3.1)))
            sheet.wire((x, -3.1), (x, foot - 0.01))
            sheet.text((x + 0.5, -0.85), f"$X_{{{name}}}$", ha="left")
            sheet.text((x + 0.5, -2.4), rf"$r_{{{name}}}\,\omega_0/s$", ha="left")
        sheet.add(elements.Source().endpoints((14, -3.1), (14, -4.5)))
        sheet.text((14.7, -3.8), "field", ha="left")
        for x, name in ((0, "bus"), (3.6, "terminals")):
            sheet.dot((x, 0))
            sheet.dot((x, -4.5))
            sheet.text((x, -1.05), name)
        sheet.arrow((0, -2.6), (1.2, -2.6))
        sheet.text((0.6, -3.2), r"$\bar X_d(s)$")
        sheet.arrow((3.6, -2.6), (4.8, -2.6))
        sheet.text((4.2, -3.2), "$X_d(s)$")
        sheet.ax.add_patch(Rectangle((0.6, -0.55), 6.2, 1.8, fill=False, color=ORANGE, ls="--"))
        sheet.text((3.7, 1.7), "leakage of the modified alternator", color=ORANGE)


def three_inputs() -> None:
    """Draw the alternator as a block with three inputs, three unknowns and a voltage sensor."""
    inputs = [r"field $\Delta e_{fd}$", r"shaft $\Delta T_m$", r"q-axis field $\Delta e_{fq}$"]
    unknowns = [r"$\Delta i_d$", r"$\Delta\delta$", r"$\Delta i_q$"]
    with sketch((-0.2, 16.4), (-1.8, 1.8)) as sheet:
        for y, given, unknown in zip((1, 0, -1), inputs, unknowns, strict=True):
            sheet.text((3.2, y), given, ha="right")
            sheet.arrow((3.4, y), (4.6, y))
            sheet.arrow((8.6, y), (11, y))
            sheet.text((9.7, y + 0.38), unknown)
        sheet.box((6.6, 0), "machine and line\nrows 1, 3 + 4, 5", 4, 3.1)
        sheet.box((12.5, 0), "voltmeter\nrow 2", 3, 3.1)
        sheet.arrow((14, 0), (15.2, 0))
        sheet.text((15.4, 0), r"$\Delta v_t$", ha="left")


def bus_phasors(ax: Axes, state: Phasors) -> None:
    """Draw the voltages at both ends of the line, and the bus voltage's d and q components."""
    bus, terminal, q_axis = state.bus, state.terminal, state.q_axis
    d_axis = -1j * q_axis
    for axis, name in ((d_axis, "d"), (q_axis, "q")):
        length = (bus / axis).real
        tail, tip, foot = (
            min(1.15 * length, 0) * axis,
            max(length + 0.2, 0.85) * axis,
            length * axis,
        )
        ax.plot([tail.real, tip.real], [tail.imag, tip.imag], "-.", color=GREY, linewidth=0.8)
        note(ax, name, tip + 0.06 * axis, color=GREY)
        ax.plot([foot.real, bus.real], [foot.imag, 0], ":o", color=GREY, lw=0.8, markersize=2.5)
        away = 5 * (foot - bus) / abs(foot - bus)
        note(ax, f"$V_{name}$", foot, (away.real, away.imag), color=GREY, fontsize=12)
    phasor(ax, bus, r"$\tilde V$")
    phasor(ax, terminal, color=BLUE)
    note(ax, r"$\tilde V_t$", terminal, (-2, 3), color=BLUE, fontsize=12)
    drop = terminal - bus
    phasor(ax, drop, start=bus, color=GREEN)
    clear = (-3, -3) if q_axis.real < 0 else (5, 0)  # the side away from the dotted lines
    note(ax, r"$jX_e\tilde I$", bus + 0.65 * drop, clear, color=GREEN, fontsize=12)
    angle_mark(ax, bus, q_axis, r"$\delta$", 0.22)
    angle_mark(ax, terminal, q_axis, r"$\delta_t$", 0.42)


def whole_locus(ax: Axes, loop: control.TransferFunction, detour: float) -> None:
    """Draw a closed Nyquist locus on the squeezed plane, for a loop with poles at the origin.

    ``detour`` is the radius, in 1/s, of the contour's semicircle round the origin.
    """
    arc, rising, _, falling = (squeezed(loop(part)) for part in contour_parts(detour, 100))
    curve(ax, arc, (0.25, 0.75), color=PURPLE, linewidth=1.3, linestyle="--")
    curve(ax, falling, (0.55,), color=BLUE, linewidth=0.9, alpha=0.55)
    curve(ax, rising, (0.45,), color=BLUE)
