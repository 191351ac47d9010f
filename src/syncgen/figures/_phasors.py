"""Phasor diagrams."""

import cmath
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from syncgen.figures._loci import Limits
from syncgen.figures._style import BLUE, GREEN, GREY, INK, ORANGE, note
from syncgen.steady._phasors import Phasors

_SHORT = 0.07  # per unit: a shorter phasor has no room for a label


def phasor_plane(ax: Axes, xlim: Limits, ylim: Limits) -> None:
    """Set up ``ax`` as a bare sheet on which angles are true."""
    ax.set(xlim=xlim, ylim=ylim, aspect="equal")
    ax.set_axis_off()


def phasor(
    ax: Axes,
    value: complex,
    label: str = "",
    *,
    start: complex = 0,
    side: int = 0,
    color: str = INK,
    **style: Any,
) -> None:
    """Draw ``value`` as an arrow from ``start``.

    The label goes beyond the tip, or beside the middle: on the left of the arrow for
    ``side = 1`` and on its right for ``side = -1``.
    """
    if abs(value) < 1e-9:
        return
    end = start + value
    defaults: dict[str, Any] = {"linewidth": 1.6, "zorder": 4, "joinstyle": "miter"}
    arrow = FancyArrowPatch(
        (start.real, start.imag),
        (end.real, end.imag),
        arrowstyle="-|>,head_length=0.55,head_width=0.19",
        mutation_scale=11,
        shrinkA=0,
        shrinkB=0,
        color=color,
        **defaults | style,
    )
    ax.add_artist(arrow).set_in_layout(False)
    if label and abs(value) > (3 * _SHORT if side else _SHORT):
        away = 5 * value / abs(value) * (1j * side or 1)
        at = complex(start + value / 2 if side else end)
        note(ax, label, at, (away.real, away.imag), color=color, fontsize=12, zorder=6)


def angle_mark(
    ax: Axes, first: complex, second: complex, label: str, radius: float, centre: complex = 0
) -> None:
    """Draw and name the smaller arc between the directions of two phasors."""
    sweep = cmath.phase(second * first.conjugate())
    if abs(sweep) < math.radians(2) or abs(first * second) < 1e-9:
        return
    directions = np.exp(1j * (cmath.phase(first) + np.linspace(0, sweep, 25)))
    arc = centre + radius * directions
    ax.plot(arc.real, arc.imag, color=GREY, linewidth=0.9)
    if abs(sweep) * radius > _SHORT:
        away = 7 * directions[12]
        note(ax, label, complex(arc[12]), (away.real, away.imag), ha="center", va="center")


def phasor_diagram(ax: Axes, state: Phasors, axes: bool | None = None) -> None:
    """Draw the phasors of :func:`~syncgen.steady.phasors` on a :func:`phasor_plane`.

    ``axes`` splits the current and the reactance drop along the d and q axes. If it is left
    out, that is done for a salient rotor only.
    """
    split = abs(state.emf - state.behind_xq) > 1e-9 if axes is None else axes
    inner, q_axis, line = state.behind_resistance, state.q_axis, state.terminal - state.bus
    turn = 1 if q_axis.imag >= 0 else -1  # the outer side of the triangle
    phasor(ax, state.bus)
    note(ax, r"$\tilde V$", 0.92 * state.bus, (0, -7), fontsize=12)
    if abs(line) > 1e-9:
        phasor(ax, state.terminal, color=GREY, linewidth=1.2)
        note(ax, r"$\tilde V_t$", state.terminal, (7, -3), color=GREY, fontsize=12)
        phasor(ax, line, start=state.bus, color=GREEN, linewidth=1.2)
    phasor(ax, inner - state.terminal, start=state.terminal, color=GREEN, linewidth=1.2)
    if split:
        _two_reactions(ax, state, turn)
    else:
        name = r"$jX_d\tilde I$"
        phasor(ax, state.emf - inner, name, start=inner, side=-turn, color=GREEN)
    phasor(ax, state.emf, color=BLUE, linewidth=2)
    away = 5 * q_axis * (1j * turn if split else cmath.exp(0.5j * turn))
    note(ax, r"$\tilde E$", state.emf, (away.real, away.imag), color=BLUE, fontsize=12)
    leading = state.current.imag > 0.1  # then the drop passes the tip, where the label would go
    phasor(ax, state.current, "" if leading else r"$\tilde I$", color=ORANGE, linewidth=2)
    if leading:
        note(ax, r"$\tilde I$", state.current, (-4, 3), color=ORANGE, fontsize=12)
    angle_mark(ax, state.bus, q_axis, r"$\delta$", 0.24 if abs(q_axis.imag) > 0.5 else 0.6)
    angle_mark(ax, state.current, state.bus, r"$\varphi$", 0.46)


def _two_reactions(ax: Axes, state: Phasors, turn: int) -> None:
    inner, q_axis = state.behind_resistance, state.q_axis
    reach = max(abs(state.emf), abs(state.behind_xq), 1) + 0.2
    d_reach = max((state.current_d / (-1j * q_axis)).real + 0.25, 0.6)
    for name, end in (("q", reach * q_axis), ("d", -1j * d_reach * q_axis)):
        ax.plot([0, end.real], [0, end.imag], color=GREY, linewidth=0.7, linestyle="-.")
        away = 3 * end / abs(end)
        note(ax, name, end, (away.real, away.imag), color=GREY)
    corner = state.emf + 1j * q_axis * (inner / q_axis).imag
    d_drop, q_drop = corner - inner, state.emf - corner
    outer = -turn if (d_drop / q_axis).real > 0 else turn
    phasor(ax, d_drop, r"$jX_d\tilde I_d$", start=inner, side=outer, color=GREEN)
    phasor(ax, q_drop, r"$jX_q\tilde I_q$", start=corner, side=-turn, color=GREEN)
    parts = np.array([state.current_d, state.current, state.current_q])
    ax.plot(parts.real, parts.imag, color=ORANGE, linewidth=0.7, linestyle=":")
    phasor(ax, state.current_d, r"$\tilde I_d$", side=-1, color=ORANGE, linewidth=1, zorder=5)
    phasor(ax, state.current_q, r"$\tilde I_q$", side=1, color=ORANGE, linewidth=1.3, zorder=5)
