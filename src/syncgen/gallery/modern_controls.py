"""Fast exciters, stabilisers, other signals and designed regulators: chapter 22."""

from functools import cache
from typing import Any

import control
import matplotlib.pyplot as plt
import numpy as np

from syncgen import figures, stability, transients
from syncgen.examples import kulkarni_machine, micro_alternator
from syncgen.explorer import Explorer, Slider, panels
from syncgen.figures import BLUE, GREY, INK, ORANGE, Table, note
from syncgen.figures._sketch import sketch
from syncgen.stability._limits import gain_windows
from syncgen.stability._linear import linearise_point
from syncgen.stability._polynomials import is_hurwitz, padded
from syncgen.steady import InfiniteBus, OperatingPoint

_POWER = 0.8
_EXCITER = (stability.static_exciter(), 200)
_ANGLE = r"Load angle $\delta$ (degrees)"
_RIG: dict[str, Any] = {"ceiling": (-7.8, 7.8), "until_slip": True, "tolerance": 1e-7}


def _station(power: float = 0.9, x_line: float = 0.65) -> OperatingPoint:
    return InfiniteBus(kulkarni_machine(), x_line).at_voltage(power, 1.0)


@cache
def _design(lowest: float, highest: float) -> stability.Design:
    design = stability.design_regulator(micro_alternator(), "derivative", _POWER, (lowest, highest))
    if design is None:
        raise RuntimeError(f"The search found no regulator for {lowest}° to {highest}°.")
    return design


def heffron_phillips_diagram() -> None:
    """The six constants as a block diagram, with the regulator and the stabiliser's input."""
    with sketch((-0.3, 19.2), (-7.5, 2.3)) as sheet:
        sheet.junction((9, 0), left="-", above="-")
        sheet.text((9.3, -0.6), "$+$")
        sheet.arrow((9, -1.2), (9, -0.3))
        sheet.text((9, -1.5), r"$\Delta T_m$")
        sheet.arrow((9.3, 0), (10.4, 0))
        sheet.box((11.4, 0), r"$\dfrac{1}{Js}$", 2, 1.5)
        sheet.arrow((12.4, 0), (14.6, 0))
        sheet.text((13.5, 0.4), r"$\Delta\omega$")
        sheet.box((15.6, 0), r"$\dfrac{1}{s}$", 2, 1.5)
        sheet.arrow((16.6, 0), (19, 0))
        sheet.text((18.6, 0.4), r"$\Delta\delta$")
        sheet.arrow((17.8, 0), (17.8, 1.6), (14.2, 1.6))
        sheet.box((13.5, 1.6), "$K_1$", 1.4, 1)
        sheet.arrow((12.8, 1.6), (9, 1.6), (9, 0.3))

        sheet.arrow((17.8, 0), (17.8, -6.6), (16.9, -6.6))
        sheet.box((16.2, -6.6), "$K_5$", 1.4, 1)
        sheet.arrow((15.5, -6.6), (13.3, -6.6))
        sheet.arrow((17.8, -2.3), (12.1, -2.3))
        sheet.box((11.4, -2.3), "$K_4$", 1.4, 1)
        sheet.arrow((10.7, -2.3), (6.6, -2.3), (6.6, -3.9))

        sheet.junction((13, -4.2), below="-")
        sheet.text((13.6, -3.9), "$+$")
        sheet.arrow((14.6, -4.2), (13.3, -4.2))
        sheet.text((14.7, -4.2), r"$\Delta v_\mathrm{ref} + v_s$", ha="left")
        sheet.arrow((12.7, -4.2), (11.3, -4.2))
        sheet.box((10, -4.2), "$K\\,R(s)$", 2.6, 1.3)
        sheet.arrow((8.7, -4.2), (6.9, -4.2))
        sheet.text((7.9, -3.75), r"$\Delta e_{fd}$")
        sheet.junction((6.6, -4.2), above="-")
        sheet.text((7.15, -4.6), "$+$")
        sheet.arrow((6.3, -4.2), (5.2, -4.2))
        sheet.box((3.7, -4.2), r"$\dfrac{K_3}{1 + sT_3}$", 3, 1.7)
        sheet.wire((2.2, -4.2), (1, -4.2))
        sheet.text((0.85, -4.2), r"$\Delta e′_q$", ha="right")
        sheet.arrow((1, -4.2), (1, 0), (3, 0))
        sheet.box((3.7, 0), "$K_2$", 1.4, 1)
        sheet.arrow((4.4, 0), (8.7, 0))
        sheet.arrow((1, -4.2), (1, -6.6), (3, -6.6))
        sheet.box((3.7, -6.6), "$K_6$", 1.4, 1)
        sheet.arrow((4.4, -6.6), (12.7, -6.6))
        sheet.junction((13, -6.6))
        sheet.arrow((13, -6.3), (13, -4.5))
        sheet.text((12.85, -5.6), r"$\Delta v_t$", ha="right")
        for branch in ((17.8, 0), (17.8, -2.3), (1, -4.2)):
            sheet.dot(branch)


def lost_damping() -> None:
    """K5 against load, and the damping of the swing with and without a fast exciter."""
    powers = np.linspace(0.1, 1, 19)
    figure, (constant, damping) = plt.subplots(1, 2)
    for n, x_line in enumerate((0.2, 0.4, 0.65)):
        points = [_station(power, x_line) for power in powers]
        k5 = [stability.heffron_phillips(point).k5 for point in points]
        constant.plot(powers, k5, label=f"$X_e = {x_line}$", **figures.pen(n))
        modes = [stability.least_damped(stability.eigenvalues(p, *_EXCITER)) for p in points]
        damping.plot(powers, [100 * mode.damping for mode in modes], **figures.pen(n))
    for ax, name in ((constant, "$K_5$ (pu per radian)"), (damping, "Damping at $K = 200$ (%)")):
        ax.axhline(0, color=INK, linewidth=0.8)
        ax.set(xlabel="Power $P$ (pu)", ylabel=name)
    figure.legend(loc="outside lower center", ncols=3)


def stabiliser_explorer() -> Explorer:
    """The root locus of the stabiliser's gain, and the swing after a step of torque."""
    point, t = _station(), np.linspace(0, 6, 400)
    gains = [0, 1, 2, 5, 10, 15, 20, 30, 50, 80]
    plane, trace = panels(2)
    figures.s_plane(plane, (-19, 6), (0, 40))
    trace.set(xlim=(0, 6), ylim=(-1, 3), xlabel="Time (s)", ylabel=r"$\Delta\delta$ (degrees)")

    def model(gain: float, lead: float) -> control.StateSpace:
        path = stability.stabiliser(gain, lead, 0.05)
        return stability.linear_model(point, *_EXCITER, feedback=[path])

    @cache
    def paths(lead: float) -> np.ndarray:
        one, two = model(1, lead).A, model(2, lead).A  # the matrix is linear in the gain
        extra = np.geomspace(0.3, 100, 45)[:, None, None] - 1
        return np.linalg.eigvals(one + extra * (two - one)).ravel()

    def draw(gain: float, lead: float) -> str:
        closed, dots = model(gain, lead), paths(lead)[paths(lead).imag > 0]
        plane.plot(dots.real, dots.imag, ".", color=GREY, markersize=2)
        figures.roots(plane, closed.poles()[closed.poles().imag > 0], color=BLUE)
        response = control.step_response(closed["delta", "torque_m"], t).outputs
        trace.plot(t, np.clip(np.degrees(0.01 * response), -2, 4))
        return stability.describe(closed.poles())

    return Explorer(
        draw,
        [plane, trace],
        "The two oscillatory modes in the s plane, and the load angle after a step of torque.",
        gain=Slider("Stabiliser gain K_p", gains, play=True),
        lead=Slider("Lead T_1", [0.05, 0.1, 0.2, 0.4], 0.2, unit="s"),
    )


def fault_with_stabiliser() -> None:
    """A 60 ms fault on the nonlinear machine, with three kinds of excitation."""
    point, t = _station(), np.linspace(0, 6, 1201)
    fast = {"regulator": _EXCITER[0], "gain": _EXCITER[1], "ceiling": (-6, 6)}
    path = stability.stabiliser(15, 0.2, 0.05, limit=0.1)
    cases: dict[str, dict[str, Any]] = {
        "constant field": {},
        "fast exciter": fast,
        "with stabiliser": fast | {"feedback": [path]},
    }
    figure, (angle, field) = plt.subplots(2, sharex=True, figsize=(7.6, 4.3))
    for n, (name, options) in zip((2, 1, 0), cases.items(), strict=True):
        events = [transients.Fault(0.3, 0.36)]
        run = transients.simulate(
            point, t, events=events, until_slip=True, tolerance=1e-6, **options
        )
        angle.plot(run.t, run.delta_deg, label=name, linewidth=1.4, **figures.pen(n))
        field.plot(run.t, run.e_fd, linewidth=1.2, **figures.pen(n))
    angle.set(ylabel=r"$\delta$ (degrees)", ylim=(20, 180))
    field.set(xlabel="Time (s)", ylabel="$e_{fd}$ (pu)")
    figure.legend(loc="outside lower center", ncols=3)


def other_signals() -> None:
    """The windows of gain when the field follows the voltage, the angle or the current."""
    system, tip = micro_alternator(), 133.75
    rows: dict[str, list[tuple[float, ...]]] = {"voltage": [], "load angle": [], "current": []}
    for angle in tip - (tip - 70) * np.linspace(1, 0, 90) ** 1.5:
        point = system.at_angle(_POWER, angle)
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
        xlabel="First-derivative gain $k_1$ (s)",
    )
    ax.set_ylabel("Second-derivative gain $k_2$ (s²)")
    ax.plot(0, 0, "o", color=INK)
    note(ax, "no derivatives", (0, 0), (0, 5))
    k1, k2 = np.meshgrid(np.linspace(-2, 22, 161), np.linspace(-0.25, 1.5, 141))
    frequencies = np.geomspace(0.3, 200, 400)

    def draw(angle: float, gain: float) -> str:
        plant = stability.alternator_tf(micro_alternator().at_angle(_POWER, angle))
        top, bottom = plant.num_array[0, 0], np.convolve(plant.den_array[0, 0], [1e-4, 0.02, 1])
        plain, first, second = (padded(np.pad(top, (0, n)), len(bottom)) for n in range(3))
        fixed = bottom + gain * plain
        stable = is_hurwitz(fixed + k1[..., None] * first + k2[..., None] * second)
        if stable.any():
            ax.contourf(k1, k2, stable, levels=[0.5, 1.5], colors=[BLUE], alpha=0.2)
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
    points, loop = [system.at_angle(_POWER, a) for a in angles], (design.regulator, design.gain)
    events = stability.steer(points, np.interp(angles, [60, 150, 158], [0, 45, 77]), *loop)
    run = transients.simulate(points[0], np.linspace(0, 100, 501), *loop, events, **_RIG)
    walk.plot(run.t, run.delta_deg)
    for level, name in ((162.6, "the line's limit"), (146, "1965")):
        walk.axhline(level, color=GREY, linestyle=":")
        note(walk, name, (0, level), (3, 2), color=GREY)
    walk.set(xlabel="Time (s)", ylabel=_ANGLE, ylim=(55, 172), title="One regulator all the way")

    design, t = _design(162, 162), np.linspace(0, 4, 801)
    for n, size in enumerate((0.0005, 0.001)):
        events = [transients.Step(0, "torque_m", size), transients.Step(0.5, "torque_m", -size)]
        point = system.at_angle(_POWER, 162)
        run = transients.simulate(point, t, design.regulator, design.gain, events, **_RIG)
        hold.plot(run.t, run.delta_deg, label=f"nudge of {size} pu", **figures.pen(n))
    hold.set(xlabel="Time (s)", ylabel=_ANGLE, xlim=(0, 4), ylim=(161.5, 163.5))
    hold.set_title("A regulator for 162° alone")
    hold.legend(loc="lower right")


def gain_schedule() -> None:
    """The window of gain of one regulator at every angle, and a schedule that stays inside it."""
    system, regulator = micro_alternator(), _design(155, 155).regulator
    angles = np.linspace(90, 160, 71)
    windows = [stability.stable_gains(system.at_angle(_POWER, a), regulator)[0] for a in angles]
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
    ax.set_xlabel(_ANGLE)


def source_numbers() -> Table:
    """The outlook of Jacovides (1965, sections 7.3.3 and 10) beside what a search finds."""
    system, derivative = micro_alternator(), stability.regulators.derivative()
    tip = stability.max_stable_angle(system, derivative, _POWER).delta_deg
    tried = (163, 162.5, 162, 161, 160)
    held = next(
        a for a in tried if stability.design_regulator(system, "derivative", _POWER, (a, a))
    )
    return figures.comparison(
        [
            ("Largest angle with his regulator (°)", 147, tip, ""),
            ("Angle that a better one might hold (°)", "160", held, "ours is found by search"),
        ]
    )
