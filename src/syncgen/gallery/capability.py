"""Capability charts of a round and of a salient rotor: chapter 4."""

from dataclasses import replace
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from syncgen import figures
from syncgen._checks import one_of
from syncgen.examples import round_rotor, salient_pole
from syncgen.explorer import Explorer, Slider, panels
from syncgen.figures import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, note, pen, phasor
from syncgen.figures._capability import THEORETICAL_PEN
from syncgen.steady import CapabilityChart, InfiniteBus, Phasors, phasors

_TURBO = CapabilityChart(InfiniteBus(round_rotor()), power_factor=0.85, turbine=0.9, min_field=0.4)
_HYDRO = CapabilityChart(
    InfiniteBus(replace(salient_pole(), xd=1.4, xq=0.8)),
    power_factor=0.9,
    turbine=0.95,
    min_field=-0.3,
)


def scaled_triangle() -> None:
    """The phasor triangle of a round rotor, and the same triangle on the power plane."""
    state = phasors(_TURBO.system.at_reactive(0.7, 0.4))
    left, right = plt.subplots(1, 2, figsize=(7.8, 3.3))[1]
    figures.phasor_plane(left, (-0.15, 2), (-0.55, 1.45))
    figures.phasor_diagram(left, state)
    left.set_title("Voltages")
    figures.power_plane(right, (-0.7, 0.65), (-0.16, 0.85))
    right.set_title("The same, multiplied by $V/X_d$")
    centre, load = -1 / _TURBO.system.xd, 0.4 + 0.7j
    phasor(right, -centre, "$V^2/X_d$", start=centre, side=-1)
    phasor(right, load, "$VI$", side=-1, color=GREEN)
    phasor(right, load - centre, "$EV/X_d$", start=centre, side=1, color=BLUE, linewidth=2)
    figures.angle_mark(right, 1, load - centre, r"$\delta$", 0.14, centre)
    figures.angle_mark(right, load, 1j, r"$\varphi$", 0.2)
    note(right, "$(Q, P)$", load, (4, 2))
    note(right, "C", (centre, 0), (-4, 0))
    note(right, "O", (0, 0), (5, -3))


def round_chart() -> None:
    """The five limits of the turbogenerator."""
    figure, ax = plt.subplots(figsize=(7.6, 4.5))
    figures.capability_chart(ax, _TURBO)
    note(ax, "allowed", (0.28, 0.45), color=BLUE, fontsize=12)
    note(ax, "underexcited", (-0.75, 0.3), color=GREY)
    note(ax, "overexcited", (0.58, 0.3), color=GREY)
    note(ax, "C", (-1 / _TURBO.system.xd, 0), (-3, 3))
    note(ax, "O", (0, 0), (3, 3))
    figure.legend(loc="outside lower center", ncols=4)


def practical_limit() -> None:
    """The construction of the practical stability limit from circles of constant field."""
    ax = plt.subplots(figsize=(6.4, 3.9))[1]
    figures.power_plane(ax, (-0.95, 0.45), (0, 0.9))
    system, curves = _TURBO.system, _TURBO.curves
    for peak in (0.2, 0.4, 0.6, 0.8):
        _curve(ax, _TURBO.field_curve(peak * system.xd), color=GREY, linewidth=0.8)
        below = peak - _TURBO.margin
        reactive = replace(_TURBO, min_field=0).reactive_range(below)[0]
        ax.plot([-1 / system.xd] * 2 + [reactive], [peak, below, below], color=ORANGE, lw=2.2)
        ax.plot(reactive, below, "o", color=PURPLE, zorder=5)
    _curve(ax, curves["theoretical stability"], **THEORETICAL_PEN)
    _curve(ax, curves["stability"], **pen(3))
    note(ax, "margin $M$", (-1 / system.xd, 0.735), (5, 0), color=ORANGE)
    note(ax, "C", (-1 / system.xd, 0), (-3, 3))
    note(ax, "practical limit", (-0.14, 0.85), (-3, 0), color=PURPLE)
    note(ax, "constant field", (0.08, 0.5), (8, 3), color=GREY)


def point_explorer(rotor: str = "round") -> Explorer:
    """A point on the chart of the ``"round"`` or ``"salient"`` rotor, with its phasor diagram."""
    one_of("rotor", rotor, ("round", "salient"))
    chart = _TURBO if rotor == "round" else _HYDRO
    (plane,), (sheet,) = panels(1, width=4.4), panels(1, width=3.1)
    figures.capability_chart(plane, chart)
    if rotor == "salient":
        _curve(plane, chart.field_curve(0), color=INK, linewidth=0.8, label="zero field")
    limits = ((-0.8, 2.85), (-1.15, 2.1)) if rotor == "round" else ((-0.5, 2.5), (-1.15, 1.6))
    figures.phasor_plane(sheet, *limits)
    centre = -1 / chart.system.xq

    def draw(power: float, reactive: float) -> str:
        point, verdict = chart.system.at_reactive(power, reactive), chart.check(power, reactive)
        plane.plot([centre, reactive], [0, power], color=BLUE, linewidth=1)
        plane.plot([0, reactive], [0, power], color=GREEN, linewidth=1)
        plane.plot(reactive, power, "o" if verdict.allowed else "X", color=INK, markersize=8)
        (figures.phasor_diagram if rotor == "round" else _behind_xq)(sheet, phasors(point))
        state = f"e_fd = {point.e_fd:.2f}, δ = {abs(point.delta_deg):.0f}°, I = {point.i_t:.2f}"
        return f"{state}: {verdict}".replace("-", "−")

    return Explorer(
        draw,
        [plane, sheet],
        f"An operating point on a {rotor} rotor's capability chart, and its phasor diagram.",
        power=Slider("Power P", np.arange(11) / 10, 0.7, unit="pu"),
        reactive=Slider("Reactive power Q", np.arange(-9, 10) / 10, 0.4, unit="pu"),
    )


def _behind_xq(ax: Axes, state: Phasors) -> None:
    """The triangle that the salient chart copies, and the emf along its q axis."""
    phasor(ax, state.bus)
    note(ax, r"$\tilde V$", state.bus, (2, -5), fontsize=12)
    ahead = (state.current / state.q_axis).imag > 0  # each label keeps away from the other arrow
    phasor(ax, state.current, color=ORANGE, linewidth=2)
    if abs(state.current) > 0.25:
        beside = (5j if ahead else -5j) * state.current / abs(state.current)
        at, offset = 0.9 * state.current, (beside.real, beside.imag)
        note(ax, r"$\tilde I$", at, offset, color=ORANGE, fontsize=12)
    drop = state.behind_xq - state.bus
    phasor(ax, drop, start=state.bus, color=GREEN)
    if drop.imag > 0.3:
        away = (7, 2) if drop.real < 0.2 else (5, -5)
        note(ax, r"$jX_q\tilde I$", state.bus + 0.4 * drop, away, color=GREEN, fontsize=12)
    phasor(ax, state.behind_xq, color=BLUE, linewidth=0.8)
    phasor(ax, state.emf, color=BLUE, linewidth=2.4, zorder=5)
    e_fd = (state.emf / state.q_axis).real
    if e_fd < 0.3:
        note(ax, r"$\tilde E$", min(e_fd, 0) * state.q_axis, (-4, -4), color=BLUE, fontsize=12)
    else:
        note(ax, r"$\tilde E$", state.emf, (2, 6), color=BLUE, fontsize=12)


def salient_construction() -> None:
    """The reluctance semicircle, the curves of constant field and the stability limit."""
    ax = plt.subplots(figsize=(7.6, 4.3))[1]
    figures.power_plane(ax, (-1.38, 0.5), (0, 1.05))
    system, centre = _HYDRO.system, -1 / _HYDRO.system.xq
    for e_fd in (-0.3, 0.5, 1.0):
        curve = _HYDRO.field_curve(e_fd)
        _curve(ax, np.where(curve.imag > centre - 1e-9, curve, np.nan), color=GREY, linewidth=0.9)
        note(ax, f"$E = {e_fd:g}$", (curve[0].imag, 0.04), (3 if e_fd < 0 else -4, 0), color=GREY)
    _curve(ax, _HYDRO.field_curve(0), color=ORANGE, linewidth=2)
    _curve(ax, _HYDRO.curves["theoretical stability"], **THEORETICAL_PEN | {"linewidth": 1.8})
    point, load = system.at_reactive(0.8, 0.3), 0.3 + 0.8j
    on_circle = load - point.e_fd / system.xd * np.exp(1j * point.delta)
    ax.plot([centre, on_circle.real, -1 / system.xd], [0, on_circle.imag, 0], color=INK, lw=1)
    phasor(ax, load - on_circle, "$EV/X_d$", start=on_circle, side=1, color=BLUE, linewidth=2)
    phasor(ax, load, "$VI$", side=-1, color=GREEN)
    figures.angle_mark(ax, 1, load - centre, r"$\delta$", 0.16, centre)
    ax.plot(on_circle.real, on_circle.imag, "o", color=INK, zorder=5)
    note(ax, "B", complex(on_circle), (1, 6))
    note(ax, "O", (0, 0.04), (7, 0))
    note(ax, "C", (centre, 0.04), (-5, 0))
    note(ax, "D", (-1 / system.xd, 0.04), (4, 0))
    note(ax, "$(Q, P)$", load, (4, 2))
    note(ax, "$E = 0$", (-1.17, 0.2), (-4, 4), color=ORANGE)
    note(ax, "theoretical\nstability limit", (-0.81, 0.96), (-6, 0), color=GREY)


def salient_chart() -> None:
    """The hydrogenerator's chart, with the region that needs a reversed field hatched."""
    figure, ax = plt.subplots(figsize=(7.6, 4.3))
    figures.capability_chart(ax, _HYDRO)
    circle = _HYDRO.field_curve(0)
    _curve(ax, circle, color=INK, linewidth=0.8, label="zero field")
    inside = ax.fill(circle.imag, circle.real, visible=False)[0]
    edge = _HYDRO.outline
    hatched = ax.fill(edge.imag, edge.real, fc="none", ec=GREY, hatch="////", linewidth=0)[0]
    hatched.set_clip_path(inside)
    note(ax, "allowed", (0.2, 0.45), color=BLUE, fontsize=12)
    note(ax, "negative excitation", (-0.78, 0.07), (34, 6))
    figure.legend(loc="outside lower center", ncols=4)


def network_explorer() -> Explorer:
    """The turbogenerator's chart at the bus, as the bus voltage and the line change."""
    (ax,) = panels(1, width=7, height=4.3)
    figures.power_plane(ax, (-1.15, 1.15), (0, 1.15))

    def draw(voltage: float, x_line: float) -> str:
        chart = replace(_TURBO, system=InfiniteBus(round_rotor(), x_line, voltage=voltage))
        figures.capability_chart(ax, chart, plane=False)
        low, high = chart.reactive_range(0.5)
        return f"At P = 0.5, Q may run from {low:.2f} to {high:.2f}".replace("-", "−")

    return Explorer(
        draw,
        [ax],
        "A capability chart whose limits move with the bus voltage and the line.",
        voltage=Slider("Bus voltage V", [0.85, 0.9, 0.95, 1, 1.05, 1.1], 1, unit="pu"),
        x_line=Slider("Line X_e", [0, 0.15, 0.3, 0.45, 0.6], unit="pu"),
    )


def _curve(ax: Axes, loads: np.ndarray, **style: Any) -> None:
    ax.plot(loads.imag, loads.real, **style)
