"""The experiments of Jacovides (1965, section 9), on the nonlinear model: chapter 21."""

from functools import cache
from typing import Any

import control
import matplotlib.pyplot as plt
import numpy as np
from schemdraw import elements
from scipy.optimize import brentq

from syncgen import figures, stability, transients
from syncgen.examples import measured_limits, measuring_filter, micro_alternator
from syncgen.explorer import Choice, Explorer, Slider, panels
from syncgen.figures import BLUE, GREEN, GREY, INK, ORANGE, Table, note
from syncgen.figures._sketch import sketch
from syncgen.stability import regulators
from syncgen.steady import OperatingPoint

_POWER = 0.8
_SIMPLE, _DERIVATIVE = regulators.simple(), regulators.derivative()
_CEILING = 7.8
_RIG: dict[str, Any] = {"ceiling": (-_CEILING, _CEILING), "windup": True, "tolerance": 1e-6}
_ANGLE = r"Load angle $\delta$ (degrees)"
_HUNTING = {110: 1, 112: 1.5, 114: 10}  # half the swing seen at K = 19.5, by angle: section 9.1.1


@cache
def _point(angle: float) -> OperatingPoint:
    return micro_alternator().at_angle(_POWER, angle)


@cache
def _trial(gain: float, angle: float, damping: float = 0.0) -> stability.Trial:
    return stability.watch(_point(angle), _SIMPLE, gain, damping=damping, **_RIG)


def rig() -> None:
    """The machine and its regulator, with the gain of each part."""
    with sketch((-0.2, 18.6), (-5, 1.7)) as sheet:
        sheet.box((1.1, 0), "d.c.\nmotor", 2.2, 1.4)
        sheet.ax.plot([2.2, 3.7], [0, 0], color=GREY, linewidth=4, solid_capstyle="butt")
        sheet.add(elements.SourceSin().scale(1.6).endpoints((4.5, -0.8), (4.5, 0.8)))
        sheet.text((4.5, 1.25), "micro-alternator")
        sheet.wire((5.3, 0), (13.4, 0))
        sheet.dot((12.9, 0))
        sheet.text((12.9, 0.45), "$v_t$")
        sheet.add(elements.Inductor2(loops=4).scale(1.4).endpoints((13.4, 0), (17.8, 0)))
        sheet.text((15.6, 1.25), "$X_e = 0.321$")
        sheet.ax.plot([17.8, 17.8], [-0.8, 0.8], color=INK, linewidth=4, solid_capstyle="butt")
        sheet.text((17.8, 1.25), "mains")
        sheet.arrow((12.9, 0), (12.9, -1.2), (16.8, -1.2), (16.8, -2.1))
        chain = [
            (16.8, 2.8, "rectifier\nand filter", "0.193"),
            (11.3, 2.8, "analogue\ncomputer", "$K_cR(s)$"),
            (8.1, 2.0, "limiter", "0.385"),
            (4.5, 3.6, "time-constant\nregulator", "0.5"),
        ]
        for centre, width, name, gain in chain:
            sheet.box((centre, -2.8), name, width, 1.4)
            sheet.text((centre, -3.95), gain, color=BLUE)
        sheet.junction((14, -2.8), below="+")
        sheet.text((14.6, -2.45), "$-$")
        sheet.arrow((14, -4.3), (14, -3.1))
        sheet.text((14, -4.65), r"$v_\mathrm{ref}$")
        for start, end in ((15.4, 14.3), (13.7, 12.7), (9.9, 9.1), (7.1, 6.3)):
            sheet.arrow((start, -2.8), (end, -2.8))
        sheet.arrow((4.5, -2.1), (4.5, -0.8))
        sheet.text((4.7, -1.45), "$e_{fd}$", ha="left")


def lowering_the_reference() -> None:
    """The two ways of losing stability, as the reference falls steadily for two minutes."""
    t, start = np.linspace(0, 120, 6001), _point(96)
    nudges = [
        transients.Step(time + delay, "torque_m", size)
        for time in range(0, 120, 20)
        for delay, size in ((0, 0.003), (0.5, -0.003))
    ]
    axes = plt.subplots(1, 2, sharey=True)[1]
    for ax, gain, fall in zip(axes, (2.5, 19.5), (0.02, 0.055), strict=True):
        events: list[Any] = [transients.Ramp(0, 120, "v_ref", -fall), *nudges]
        run = transients.simulate(start, t, _SIMPLE, gain, events, until_slip=True, **_RIG)
        ax.plot(run.t, run.delta_deg, linewidth=1.5 if gain < 5 else 0.7)
        limit = _linear_limit(_SIMPLE, gain)
        ax.axhline(limit, color=ORANGE, linestyle="--", linewidth=1.1)
        note(ax, "linear limit", (0, limit), (4, 3), color=ORANGE)
        ax.set(xlim=(0, 120), ylim=(60, 145), xlabel="Time (s)")
        ax.set_title(f"$K = {gain}$: reference lowered by {fall} pu")
    axes[0].set_ylabel(_ANGLE)


def bench_explorer() -> Explorer:
    """One minute's watch with the simple regulator, at any gain and angle."""
    trace, orbit = panels(2)
    trace.set(xlim=(0, 60), ylim=(50, 160), xlabel="Time (s)", ylabel=_ANGLE)
    orbit.set(xlim=(50, 160), ylim=(-1.5, 1.5), xlabel=r"$\delta$ (degrees)")
    orbit.set(ylabel="Speed above synchronism (%)", title="The last 5 s")

    def draw(gain: float, angle: float) -> str:
        trial = _trial(gain, angle)
        run, tail = trial.run, slice(-250, None)
        trace.fill_between([0, 60], angle - 2, angle + 2, color=GREEN, alpha=0.2, linewidth=0)
        trace.plot(run.t[::2], run.delta_deg[::2], color=BLUE, linewidth=0.9)
        orbit.plot(run.delta_deg[tail], 100 * (run.speed[tail] - 1), color=BLUE, linewidth=1)
        orbit.plot(angle, 0, "+", color=INK)
        theory = stability.describe(stability.eigenvalues(_point(angle), _SIMPLE, gain))
        return f"{trial.verdict} (linear: {theory})"

    return Explorer(
        draw,
        [trace, orbit],
        "The load angle for one minute after a nudge, and speed against angle at the end of it.",
        gain=Slider("Gain K", [2.5, 5, 10, 19.5], 19.5),
        angle=Slider(
            "Load angle δ", [100, 102, 103, 104, 106, 108, 110, 114, 120, 126], 106, unit="°"
        ),
    )


def limit_cycles() -> None:
    """The size of the hunting at K = 19.5, with and without the driving motor's damping."""
    ax = plt.subplots(figsize=(6.8, 3.5))[1]
    sweeps = {0: [100, 102, 103, 104, 106, 108, 110], 5: [106, 108, 109, 110, 111, 112, 114]}
    for n, (damping, angles) in enumerate(sweeps.items()):
        runs = [_trial(19.5, angle, damping).run for angle in angles]
        sizes = [np.nan if run.slipped else np.ptp(run.delta_deg[-250:]) / 2 for run in runs]
        label = f"model, $D = {damping}$"
        ax.plot(angles, sizes, marker="s^"[n], markersize=4, label=label, **figures.pen(n))
    seen: dict[str, Any] = {"color": INK, "mfc": "white", "mew": 1.4, "label": "seen in 1965"}
    ax.plot(list(_HUNTING), list(_HUNTING.values()), "o", **seen)
    ax.set(xlabel="Load angle set (degrees)", ylabel="Half the swing (degrees)", xlim=(99.5, 115))
    ax.legend(loc="upper left")


def injection_locus() -> None:
    """H at 110°, measured in closed loop with a small signal and with a large one."""
    point, gain = _point(110), 8
    to_angle = stability.linear_model(point, _SIMPLE, gain)["delta", "v_ref"]
    ax = plt.subplots(figsize=(7.2, 4.4))[1]
    figures.complex_plane(ax, r"$H(j\lambda)$", (-0.38, 0.04), (-0.19, 0.06))
    labels = {
        0.01: (-7, -4),
        0.03: (-6, -6),
        0.05: (0, -8),
        0.1: (6, -6),
        0.2: (9, 0),
        0.5: (9, -2),
    }
    labels |= {0.8: (-8, 0), 0.9: (-8, 3), 1.0: (0, 7)}
    figures.locus(
        ax,
        stability.alternator_tf(point),
        labels,
        marks=(),
        arrows=(0.16, 0.48),
        label="linear theory",
    )
    for swing, marker, colour in ((3, "o", INK), (12, "x", ORANGE)):
        found = []
        for frequency in labels:
            amplitude = min(np.radians(swing) / abs(to_angle(2j * np.pi * frequency)), 0.08)
            found.append(stability.inject(point, _SIMPLE, gain, frequency, amplitude, **_RIG))
        label = f"injection, ±{swing}° swing"
        ax.plot(np.real(found), np.imag(found), marker, color=colour, mfc="none", ms=8, label=label)
    ax.legend(loc="upper left", labelspacing=0.15)


@cache
def _same_torque(angle: float) -> OperatingPoint:
    system, torque = micro_alternator(), _point(110).torque
    return system.at_angle(
        brentq(lambda p: system.at_angle(p, angle).torque - torque, 0.5, 1), angle
    )


def _step(
    t: np.ndarray, angles: tuple[float, float], loop: tuple[Any, float], **options: Any
) -> transients.Swing:
    points = [_same_torque(angle) for angle in angles]
    events = stability.steer(points, [0, 0], *loop)
    return transients.simulate(points[0], t, *loop, events, until_slip=True, **_RIG | options)


def step_explorer() -> Explorer:
    """A step of reference applied and removed, about 110°, against the linear response."""
    scaled, angle = panels(2)
    scaled.set(xlim=(0, 12), ylim=(-0.2, 2), xlabel="Time (s)")
    scaled.set_ylabel(r"$\Delta v_t$ over its final value")
    angle.set(xlim=(0, 12), ylim=(85, 135), xlabel="Time (s)", ylabel=_ANGLE)
    t = np.linspace(0, 12, 361)

    def draw(loop: tuple[control.TransferFunction, float], size: float) -> str:
        closed = stability.closed_loop_tf(_point(110), *loop)
        linear = control.step_response(closed, t).outputs / closed.dcgain()
        scaled.plot(t, linear, color=GREY, linewidth=1, label="linear")
        ends, gaps = (110 - size, 110 + size), []
        for n, (name, angles) in enumerate([("applied", ends), ("removed", ends[::-1])]):
            run, (old, new) = _step(t, angles, loop), map(_same_torque, angles)
            response = (run.v_t - old.v_t) / (new.v_t - old.v_t)
            scaled.plot(run.t, response, label=name, **figures.pen(n))
            angle.plot(run.t, run.delta_deg, label=name, **figures.pen(n))
            gap = np.abs(response - linear[: len(response)]).max()
            gaps.append(f"{name}: " + ("slips a pole" if run.slipped else f"largest gap {gap:.0%}"))
        return "; ".join(gaps)

    loops = {
        "simple, K = 8": (_SIMPLE, 8),
        "delay 1 s, K = 8": (regulators.delay(1), 8),
        "integrator, K = 5": (regulators.integrator(2, 0.1), 5),
        "derivative, K = 18.5": (_DERIVATIVE, 18.5),
    }
    return Explorer(
        draw,
        [scaled, angle],
        "The scaled change of terminal voltage, and the load angle, for a step in each direction.",
        loop=Choice("Regulator", loops),
        size=Slider("From 110°, each way", [0.2, 1, 3, 6, 10], 10, unit="°"),
    )


def limited_steps() -> None:
    """The derivative regulator's large step, with three readings of the limiter."""
    t = np.linspace(0, 2.5, 501)
    ceilings = {"no limiter": None, "±7.8 pu": _RIG["ceiling"], "0 to 7.8 pu": (0, _CEILING)}
    figure, axes = plt.subplots(1, 2, sharey=True)
    for ax, angles in zip(axes, [(100, 120), (120, 100)], strict=True):
        for n, (name, ceiling) in enumerate(ceilings.items()):
            run = _step(t, angles, (_DERIVATIVE, 18.5), ceiling=ceiling)
            ax.plot(t, run.delta_deg, label=name, **figures.pen(n))
        ax.set(xlabel="Time (s)", title=f"From {angles[0]}° to {angles[1]}°")
    axes[0].set_ylabel(_ANGLE)
    figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=3)


def _suspects() -> dict[str, tuple[control.TransferFunction, bool]]:
    filtered = _DERIVATIVE * measuring_filter()
    return {
        "neither": (_DERIVATIVE, False),
        "stator transients": (_DERIVATIVE, True),
        "filter": (filtered, False),
        "both": (filtered, True),
    }


def fast_loop() -> None:
    """The gain and phase of the derivative regulator's loop at 50°, from 5 to 45 Hz."""
    frequency = np.linspace(5, 45, 300)
    figure, (size, phase) = plt.subplots(1, 2)
    for n, (name, (regulator, stator)) in enumerate(_suspects().items()):
        loop = (regulator * stability.alternator_tf(_point(50), stator))(2j * np.pi * frequency)
        size.plot(frequency, 1 / np.abs(loop), label=name, **figures.pen(n))
        phase.plot(frequency, np.degrees(np.unwrap(np.angle(loop))), **figures.pen(n))
    phase.axhline(-180, color=INK, linewidth=0.9)
    size.set(ylabel=r"Gain for unit loop gain, $1/|RH|$", ylim=(0, 300))
    phase.set(ylabel="Phase of $RH$ (degrees)", yticks=range(-270, 1, 90), ylim=(-280, 0))
    for ax in (size, phase):
        ax.axvline(17, color=GREY, linewidth=0.9)
        ax.set_xlabel("Frequency (Hz)")
    note(phase, "17 Hz", (17, -10), (3, 0), color=GREY)
    figure.legend(loc="outside lower center", ncols=4)


def fast_oscillation() -> None:
    """The fast oscillation growing until the limiter holds it, at 50° and K = 100."""
    t, point = np.linspace(0, 1.4, 2801), _point(50)
    events = [transients.Step(0, "v_ref", 2e-5)]
    run = transients.simulate(point, t, _DERIVATIVE, 100, events, sensor=measuring_filter(), **_RIG)
    field, voltage = plt.subplots(2, sharex=True)[1]
    field.plot(t, run.e_fd, linewidth=1)
    field.axhline(_CEILING, color=GREY, linestyle=":")
    note(field, "ceiling", (0, _CEILING), (3, -3), color=GREY)
    field.set_ylabel("$e_{fd}$ (pu)")
    voltage.plot(t, 100 * (run.v_t / point.v_t - 1), color=ORANGE, linewidth=1)
    voltage.set(xlabel="Time (s)", ylabel=r"$\Delta v_t$ (%)")


def _linear_limit(regulator: control.TransferFunction, gain: float) -> float:
    return stability.limit_point(micro_alternator(), regulator, gain, _POWER).delta_deg


def source_numbers() -> Table:
    """The observations of Jacovides (1965, section 9) beside the nonlinear model's."""
    system, rows = micro_alternator(), []
    for name, regulator in (("simple", _SIMPLE), ("derivative", _DERIVATIVE)):
        for seen in measured_limits(name):
            linear = _linear_limit(regulator, seen.gain)
            angles = int(linear) + np.arange(10)
            ours = stability.limit_by_trial(system, regulator, seen.gain, _POWER, angles, **_RIG)
            quantity = f"Limit, {name}, K = {seen.gain} (°)"
            rows.append((quantity, seen.delta_deg, ours, f"linear theory: {linear:.1f}"))
    filtered = _suspects()["filter"][0]
    onset = stability.stable_gains(_point(50), filtered)[0][1]
    fast = stability.least_damped(stability.eigenvalues(_point(50), filtered, onset)).frequency
    return figures.comparison(
        [
            *rows,
            ("Terminal voltage at 110° (V)", "about 145", 186 * _point(110).v_t, ""),
            ("Fast oscillation (Hz)", 17, fast, "ours rests on a guessed filter"),
        ]
    )
