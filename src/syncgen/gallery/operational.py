"""Reactances that depend on frequency: chapter 7."""

from dataclasses import replace
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from syncgen import figures
from syncgen.examples import kulkarni_machine, micro_alternator
from syncgen.explorer import Explorer, Slider, panels
from syncgen.figures import BLUE, GREY, INK, ORANGE, Table, _dq, note, pen
from syncgen.machine import Axis, field_transfer, standard_parameters, typical_ranges
from syncgen.machine._conventions import Convention

_HZ = np.geomspace(1e-3, 1e3, 241)
_S = 2j * np.pi * _HZ
_MISREADINGS: tuple[Convention, ...] = "classical", "ratio"
_SYMBOLS = {
    "xd": "X_d", "xd1": "X′_d", "xd2": "X″_d", "xq": "X_q", "xq1": "X′_q", "xq2": "X″_q",
    "xl": "X_l", "ra": "r_a", "td01": "T′_d0 (s)", "td02": "T″_d0 (s)", "tq01": "T′_q0 (s)",
    "tq02": "T″_q0 (s)",
}  # fmt: skip


def frequency_explorer() -> Explorer:
    """The d-axis reactance at each frequency, and the branches that carry the stator's current."""
    axis = kulkarni_machine().d_axis
    graph, plane = panels(2)
    _reactance_plane(graph, "$|X_d|$ (pu)")
    graph.plot(_HZ, np.abs(axis.operational(_S)))
    for level, name in ((1.8, "$X_d$"), (0.3, "$X′_d$"), (0.23, "$X″_d$")):
        graph.axhline(level, color=GREY, linewidth=0.7, linestyle=":")
        note(graph, name, (1e3, level) if level > 0.25 else (4e-3, level), (-2, 0.8), va="bottom")
    plane.set(xlim=(-0.1, 1.1), ylim=(-0.65, 0.5), aspect="equal")
    plane.set(xlabel="In phase with $i_d$", ylabel="In quadrature")
    _dq.vector(plane, 1, head=0.05, color=GREY, linewidth=0.8)
    note(plane, "$i_d$", 1 + 0j, (3, 4))

    def draw(frequency: float) -> str:
        s = 2j * np.pi * frequency
        reactance = axis.operational(s)
        graph.plot(frequency, abs(reactance), "o", color=INK)
        branches = [axis.xm, *(branch.x + axis.omega * branch.r / s for branch in axis.branches)]
        shares = (reactance - axis.xl) / np.array(branches)
        names = "$X_{md}$", "field", "damper"
        for index, (share, tip, name) in enumerate(
            zip(shares, shares.cumsum(), names, strict=True)
        ):
            _dq.vector(plane, tip, tip - share, head=0.05, label=name, **pen(index))
        parts = "magnetising {:.2f}, field {:.2f}, damper {:.2f}".format(*np.abs(shares))
        return f"|X_d| = {abs(reactance):.2f}; currents: {parts}"

    steps = [step * 10.0**power for power in range(-3, 2) for step in (1, 2, 5)]
    return Explorer(
        draw,
        [graph, plane],
        "The reactance against frequency, and the three branch currents as phasors, tip to tail.",
        frequency=Slider("Frequency", [*steps, 100, 200], 0.05, unit="Hz", play=True),
    )


def bode_diagram() -> None:
    """X_d(s), X_q(s) and G(s) of Kulkarni's machine, in magnitude and phase."""
    machine = kulkarni_machine()
    figure, (size, phase) = plt.subplots(1, 2, figsize=(7.4, 3.6))
    functions = machine.operational_d, machine.operational_q, field_transfer(machine)
    for index, (function, name) in enumerate(zip(functions, ("X_d", "X_q", "G"), strict=True)):
        size.plot(_HZ, np.abs(function(_S)), label=rf"${name}(j\lambda)$", **pen(index))
        phase.plot(_HZ, np.angle(function(_S), deg=True), **pen(index))
    _frequency_axis(size)
    _frequency_axis(phase)
    figures.log_axis(size, "Magnitude (pu)", (0.02, 2.5), "y")
    phase.set(ylabel="Phase (degrees)", ylim=(-120, 0), yticks=range(-120, 1, 30))
    figure.legend(loc="outside lower center", ncols=3)


def admittance_explorer() -> Explorer:
    """The locus of 1/X_d and its two semicircles, as the damper changes."""
    plane, graph = panels(2, height=3.3)
    figures.complex_plane(plane, "$Y_d$", (0, 6), (-1, 3.2))
    _reactance_plane(graph, "$|X_d|$ (pu)")
    half_turn = np.exp(1j * np.linspace(0, np.pi, 50))

    def draw(td02: float, xd2: float) -> str:
        axis = replace(kulkarni_machine(), td02=td02, xd2=xd2).d_axis
        sheet, reactance = standard_parameters(axis), axis.operational
        levels = np.array(sheet.reactances)
        for left, right in zip(1 / levels, 1 / levels[1:], strict=False):
            arc = (left + right + (right - left) * half_turn) / 2
            plane.fill(arc.real, arc.imag, color=ORANGE, alpha=0.18, linewidth=0)
        for level, name in zip(levels, ("$Y_d$", "$Y′_d$", "$Y″_d$"), strict=False):
            note(plane, name, (1 / level, 0), (0, -5))
            graph.axhline(level, color=GREY, linewidth=0.7, linestyle=":")
        figures.locus(plane, lambda s: 1 / reactance(s), [0.2, 1], marks=(), color=BLUE)
        graph.plot(_HZ, np.abs(reactance(_S)), color=BLUE)
        times = zip(("T′_d", "T″_d"), sheet.short_circuit_times, strict=False)
        return ", ".join(f"{name} = {time:.3g} s" for name, time in times)

    return Explorer(
        draw,
        [plane, graph],
        "The admittance locus over two shaded semicircles, and the reactance against frequency.",
        td02=Slider("T″_d0", [0.003, 0.01, 0.03, 0.1, 0.2, 0.4], 0.03, unit="s"),
        xd2=Slider("X″_d", [0.18, 0.2, 0.23, 0.26, 0.3], 0.23, unit="pu"),
    )


def admittance_loci() -> None:
    """The admittances of both axes of the 1965 machine, with its line."""
    axes = plt.subplots(1, 2, figsize=(7.4, 2.7), sharey=True)[1]
    labels: Any = (
        {0.15: (0, 4), 0.03: (5, -2), 0.5: (-4, -2), 1: (-3, -4), 3: (3, 3), 10: (4, 1)},
        {6.5: (0, 4), 1: (5, -1), 3: (4, -3), 20: (4, 2)},
    )
    for ax, name, axis, marked in zip(axes, "dq", _modified_axes(), labels, strict=True):
        figures.complex_plane(ax, rf"$\bar Y_{name}$", (0, 2.4), (-0.3, 1.05))
        figures.locus(ax, 1 / axis.operational, marked, marks=(), arrows=(0.58,), color=BLUE)
        for primes, value in (("", axis.operational(0)), ("″", axis.operational(1e9))):
            note(ax, rf"$1/\bar X{primes}_{name}$", (1 / value.real, 0), (0, -4))


def misread_conventions() -> None:
    """The error in X(s) when Kulkarni's data sheet is read in another convention."""
    machine = kulkarni_machine()
    axes = plt.subplots(1, 2, figsize=(7.4, 3.2), sharey=True)[1]
    for ax, name in zip(axes, "dq", strict=True):
        for index, convention in enumerate(_MISREADINGS):
            true, read = (
                getattr(each, f"operational_{name}")(_S)
                for each in (machine, replace(machine, convention=convention))
            )
            ax.plot(_HZ, 100 * np.abs(read / true - 1), label=f"read as {convention}", **pen(index))
        _frequency_axis(ax)
        ax.set(title=f"${name}$ axis", ylim=(0, 10))
    axes[0].set_ylabel(r"Error in $X(j\lambda)$ (%)")
    axes[0].legend(loc="upper left")


def typical_table() -> Table:
    """The typical ranges of the standard parameters, and the book's two main machines."""
    kinds = typical_ranges("hydro"), typical_ranges("thermal")
    machines = kulkarni_machine(), micro_alternator().machine
    rows = [
        [
            symbol,
            *("{:g} to {:g}".format(*kind[name]) if name in kind else None for kind in kinds),
            *(getattr(machine, name) for machine in machines),
        ]
        for name, symbol in _SYMBOLS.items()
    ]
    return Table(["", "Hydro", "Thermal", "Kulkarni's", "1965, without its line"], rows, ".3g")


def source_numbers() -> Table:
    """The short-circuit time constants of Jacovides (1965, Table II), beside the book's."""
    d_axis, q_axis = _modified_axes()
    (transient, subtransient), (on_q,) = d_axis.short_circuit_times, q_axis.short_circuit_times
    exact = standard_parameters(d_axis, "exact").reactances[1]
    return figures.comparison(
        [
            ("T′_d with the line (s)", 1.11, transient, ""),
            ("T″_d with the line (s)", 0.0533, subtransient, ""),
            ("T″_q with the line (s)", 0.0244, on_q, ""),
            ("X′_d with the line (pu)", 0.544, exact, "his is a ratio, ours the exact step"),
        ]
    )


def _modified_axes() -> list[Axis]:
    system = micro_alternator()
    axes = system.machine.d_axis, system.machine.q_axis
    return [replace(axis, xl=axis.xl + system.x_line) for axis in axes]


def _frequency_axis(ax: Axes) -> None:
    figures.log_axis(ax, "Frequency (Hz)", (_HZ[0], _HZ[-1]))
    ax.set_xticks([0.01, 0.1, 1, 10, 100])


def _reactance_plane(ax: Axes, label: str) -> None:
    _frequency_axis(ax)
    figures.log_axis(ax, label, (0.15, 2.4), "y")
