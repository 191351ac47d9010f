"""Other signals and designed regulators for the 1965 machine: chapter 22."""

from functools import cache
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from syncgen import figures, stability, transients
from syncgen.examples import micro_alternator
from syncgen.explorer import Explorer, Slider, panels
from syncgen.figures import BLUE, GREY, INK, ORANGE, Table, note
from syncgen.gallery._rig import ANGLE, POWER, RIG
from syncgen.stability._limits import gain_windows
from syncgen.stability._linear import linearise_point
from syncgen.stability._polynomials import is_hurwitz, padded

_TRIAL: dict[str, Any] = RIG | {"until_slip": True, "tolerance": 1e-7}


@cache
def _design(lowest: float, highest: float) -> stability.Design:
    design = stability.design_regulator(micro_alternator(), "derivative", POWER, (lowest, highest))
    if design is None:
        raise RuntimeError(f"The search found no regulator for {lowest}° to {highest}°.")
    return design


def other_signals() -> None:
    """The windows of gain when the field follows the voltage, the angle or the current."""
    system, tip = micro_alternator(), 133.75
    rows: dict[str, list[tuple[float, ...]]] = {"voltage": [], "load angle": [], "current": []}
    for angle in tip - (tip - 70) * np.linspace(1, 0, 90) ** 1.5:
        point = system.at_angle(POWER, angle)
        models = linearise_point(point)
        top = {name: models.polynomials(name)[0][0] for name in ("v_t", "delta", "i_d", "i_q")}
        current = (point.i_d * top["i_d"] + point.i_q * top["i_q"]) / point.i_t
        for found, numerator in zip(
            rows.values(), (top["v_t"], -top["delta"], -current), strict=True
        ):
            if windows := gain_windows(numerator, models.polynomials()[1][0]):
                found.append((angle, *windows[0]))
    ax = plt.subplots(figsize=(7, 3.7))[1]
    figures.gain_plane(ax, (0.1, 100))
    ax.set_xlabel("Gain (pu of field voltage for each pu or radian)")
    for n, (name, found) in enumerate(rows.items()):
        angles, low, high = np.transpose(found)
        ax.plot(
            [*np.maximum(low, 0.01), *high[::-1]],
            [*angles, *angles[::-1]],
            label=name,
            **figures.pen(n),
        )
    ax.legend(loc="upper left", title="Signal")


def domain_explorer() -> Explorer:
    """The stable domain in the plane of the first- and second-derivative gains."""
    (ax,) = panels(1, width=6, height=3.8)
    ax.set(
        xlim=(-2, 22),
        ylim=(-0.25, 1.5),
        xticks=range(0, 21, 5),
        xlabel="First-derivative gain $g_1$ (s)",
    )
    ax.set_ylabel("Second-derivative gain $g_2$ (s²)")
    ax.plot(0, 0, "o", color=INK)
    note(ax, "no derivatives", (0, 0), (0, 5))
    g1, g2 = np.meshgrid(np.linspace(-2, 22, 161), np.linspace(-0.25, 1.5, 141))
    frequencies = np.geomspace(0.3, 200, 400)

    def draw(angle: float, gain: float) -> str:
        plant = stability.alternator_tf(micro_alternator().at_angle(POWER, angle))
        top, bottom = plant.num_array[0, 0], np.convolve(plant.den_array[0, 0], [1e-4, 0.02, 1])
        plain, first, second = (padded(np.pad(top, (0, n)), len(bottom)) for n in range(3))
        fixed = bottom + gain * plain
        stable = is_hurwitz(fixed + g1[..., None] * first + g2[..., None] * second)
        if stable.any():
            ax.contourf(g1, g2, stable, levels=[0.5, 1.5], colors=[BLUE], alpha=0.2)
        a, b = stability.domain_boundary(fixed, first, second, frequencies)
        figures.curve(ax, a + 1j * b, color=BLUE)
        for mark in (5, 10, 20):
            (x,), (y,) = stability.domain_boundary(fixed, first, second, [mark])
            ax.plot(x, y, ".", color=BLUE)
            note(ax, f"{mark} rad/s", (x, y), (3, -4), color=BLUE, fontsize=9.5)
        return "stable where shaded" if stable.any() else "nothing in view is stable"

    return Explorer(
        draw,
        [ax],
        "A curve divides the plane of two derivative gains, and one of the pieces is stable.",
        angle=Slider("Load angle δ", [110, 120, 130, 140, 150, 155, 160], 150, unit="°"),
        gain=Slider("Gain K", [5, 8, 12, 16, 24], 12),
    )


def towards_the_limit() -> None:
    """One regulator led from 60° to 158°, and another holding 162° against two nudges."""
    system, design = micro_alternator(), _design(60, 158)
    walk, hold = plt.subplots(1, 2)[1]
    angles = np.arange(60, 158.1, 1)
    points, loop = [system.at_angle(POWER, a) for a in angles], (design.regulator, design.gain)
    events = stability.steer(points, np.interp(angles, [60, 150, 158], [0, 45, 77]), *loop)
    run = transients.simulate(points[0], np.linspace(0, 100, 501), *loop, events, **_TRIAL)
    walk.plot(run.t, run.delta_deg)
    for level, name in ((162.6, "the line's limit"), (146, "1965")):
        walk.axhline(level, color=GREY, linestyle=":")
        note(walk, name, (0, level), (3, 2), color=GREY)
    walk.set(xlabel="Time (s)", ylabel=ANGLE, ylim=(55, 172), title="One regulator all the way")

    design, t = _design(162, 162), np.linspace(0, 4, 801)
    for n, size in enumerate((0.0005, 0.001)):
        events = [transients.Step(0, "torque_m", size), transients.Step(0.5, "torque_m", -size)]
        point = system.at_angle(POWER, 162)
        run = transients.simulate(point, t, design.regulator, design.gain, events, **_TRIAL)
        hold.plot(run.t, run.delta_deg, label=f"nudge of {size} pu", **figures.pen(n))
    hold.set(xlabel="Time (s)", ylabel=ANGLE, xlim=(0, 4), ylim=(161.5, 163.5))
    hold.set_title("A regulator for 162° alone")
    hold.legend(loc="lower right")


def gain_schedule() -> None:
    """The window of gain of one regulator at every angle, and a schedule that stays inside it."""
    system, regulator = micro_alternator(), _design(155, 155).regulator
    angles = np.linspace(90, 160, 71)
    windows = [stability.stable_gains(system.at_angle(POWER, a), regulator)[0] for a in angles]
    low, high = np.minimum(windows, 1e4).T
    ax = plt.subplots(figsize=(7, 3.7))[1]
    figures.log_axis(ax, "Regulator gain $K$ (pu)", (2, 200), "y")
    ax.fill_between(angles, low, high, color=BLUE, alpha=0.12, linewidth=0)
    ax.plot(angles, low, angles, high, color=BLUE)
    ax.plot(angles, np.clip(np.sqrt(low * high), 0, 50), **figures.pen(1))
    note(ax, "schedule", (96, 50), (0, 3), color=ORANGE)
    note(ax, "stable", (108, 10), color=BLUE)
    note(ax, "oscillation", (138, 40))
    note(ax, "drift", (135, 3.2))
    ax.set_xlabel(ANGLE)


def source_numbers() -> Table:
    """The outlook of Jacovides (1965, sections 7.3.3 and 10) beside what a search finds."""
    system, derivative = micro_alternator(), stability.regulators.derivative()
    tip = stability.max_stable_angle(system, derivative, POWER).delta_deg
    tried = (163, 162.5, 162, 161, 160)
    held = next(a for a in tried if stability.design_regulator(system, "derivative", POWER, (a, a)))
    return figures.comparison(
        [
            ("Largest angle with his regulator (°)", 147, tip, ""),
            ("Angle that a better one might hold (°)", "160", held, "ours is found by search"),
        ]
    )
