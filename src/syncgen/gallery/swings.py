"""Synchronising, swinging and losing step, on Kulkarni's machine: chapter 12."""

from dataclasses import replace
from functools import cache

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from schemdraw import elements
from scipy.optimize import brentq

from syncgen import figures, stability, transients
from syncgen.examples import kulkarni_machine
from syncgen.explorer import Choice, Explorer, Slider, panels
from syncgen.figures import BLUE, GREEN, GREY, INK, ORANGE, Table, note
from syncgen.figures._sketch import sketch
from syncgen.steady import InfiniteBus, OperatingPoint

_X_LINE = 0.4


def _system(lossless: bool = False) -> InfiniteBus:
    machine = kulkarni_machine()
    return InfiniteBus(replace(machine, ra=0.0) if lossless else machine, _X_LINE)


def _loaded(power: float = 0.8) -> OperatingPoint:
    return _system(lossless=True).at_voltage(power, 1.0)


def _closure(t: np.ndarray, angle_deg: float, slip_hz: float = 0.0) -> transients.Swing:
    events = [transients.CloseBreaker(0, angle_deg, slip_hz)]
    floating = _system().at_angle(0, 0)
    return transients.simulate(floating, t, events=events, stator_transients=True, tolerance=1e-5)


def open_breaker() -> None:
    """The generator behind its open breaker, and the voltage across the contacts."""
    above, ax = plt.subplots(2, figsize=(7.2, 4.5), height_ratios=(1.15, 1))[1]
    with sketch((-0.3, 16.3), (-3.2, 1.6), above) as sheet:
        sheet.box((1.1, 0), "turbine", 2.2)
        sheet.shaft(2.2, 3.4)
        sheet.generator(4.2)
        sheet.text((4.2, 1.25), "generator")
        sheet.wire((5, 0), (7.7, 0), (8.9, 0.6))
        sheet.wire((9, 0), (10.6, 0))
        sheet.text((8.35, 1.25), "breaker")
        sheet.line(10.6, 15)
        sheet.text((12.8, 1.25), "line $X_e$")
        sheet.bus(15)
        sheet.text((15, 1.25), "infinite bus")
        for tap, edge in ((6.2, 7.5), (10.5, 9.2)):
            sheet.dot((tap, 0))
            sheet.wire((tap, 0), (tap, -1.7), (edge, -1.7))
        sheet.add(elements.Dot(radius=0.85).at((8.35, -1.7)).fill("white"))
        above.plot([8.35, 8], [-1.7, -1.1], color=ORANGE, zorder=8)
        above.plot([8.35, 8.35], [-1.05, -0.85], color=INK, linewidth=1, zorder=8)
        sheet.text((8.35, -2.95), "synchroscope")
        sheet.text((6, -1.1), r"$E\angle\delta$", ha="right")
        sheet.text((10.7, -1.1), r"$V\angle 0$", ha="left")
    t = np.linspace(0, 20, 801)
    for n, (emf, label) in enumerate([(1.0, "$E = V$"), (1.2, "$E = 1.2\\,V$")]):
        across = np.abs(emf * np.exp(1j * np.pi * (1 + 0.2 * t)) - 1)
        ax.plot(t, across, label=label, **figures.pen(n))
    note(ax, "in phase:\nclose here", (5, 0.25), (0, 52))
    ax.set(
        xlabel="Time (s)", ylabel="Across the breaker (pu)", ylim=(0, 2.3), xticks=range(0, 21, 5)
    )
    ax.legend(loc="upper center", bbox_to_anchor=(0.75, 1.05))


def closing_explorer() -> Explorer:
    """The synchroscope at the instant of closing, and the air-gap torque that follows."""
    dial, trace = panels(2)
    figures.phasor_plane(dial, (-1.3, 1.3), (-1.35, 1.4))
    rim = 1.05 * np.exp(2j * np.pi * np.linspace(0, 1, 121))
    dial.plot(rim.real, rim.imag, color=GREY, linewidth=1)
    dial.plot(rim.real[::10], rim.imag[::10], ".", color=GREY)
    figures.phasor(dial, 1j)
    note(dial, "bus", 1.05j, (0, 4))
    trace.set(xlim=(0, 1), ylim=(-3.5, 4.5), xlabel="Time after closing (s)")
    trace.set_ylabel("Air-gap torque $T_e$ (pu)")
    trace.axhline(1, color=GREY, linestyle=":")
    note(trace, "rated", (1, 1), (-2, 2), color=GREY, ha="right")
    t, closure = np.linspace(0, 1, 1001), cache(lambda *given: _closure(t, *given))

    def draw(angle: float, slip: float) -> str:
        machine = 1j * np.exp(1j * np.radians(angle))
        figures.phasor(dial, machine, color=BLUE)
        note(dial, "machine", complex(machine / 2), (-4, -6), color=BLUE, ha="right")
        dial.plot([0, machine.real], [1, machine.imag], "--", color=ORANGE)
        run = closure(angle, slip)
        trace.plot(t, run.torque, color=BLUE, linewidth=0.8)
        return f"peak torque {np.abs(run.torque).max():.2f} pu, peak current {run.i_t.max():.2f} pu"

    return Explorer(
        draw,
        [dial, trace],
        "The phasors of machine and bus at the instant of closing, and the torque afterwards.",
        angle=Slider("Angle at closing", [0, 5, 10, 20, 30, 60, 90, 120, 150, 180], 30, unit="°"),
        slip=Slider("Slip frequency", [0, 0.1, 0.5, 1], unit="Hz"),
    )


def closing_peaks() -> None:
    """The first peaks of current and torque against the closing angle: formula and simulation."""
    angles, fine = range(0, 181, 15), np.linspace(0, 180, 181)
    runs = [_closure(np.linspace(0, 0.02, 101), angle) for angle in angles]
    reactance, chord = (kulkarni_machine().xd2 or 0) + _X_LINE, 2 * np.sin(np.radians(fine) / 2)
    shown = {
        "Peak current (pu)": (2 * chord, [run.i_t.max() for run in runs]),
        "Peak torque (pu)": (chord + np.sin(np.radians(fine)), [run.torque.max() for run in runs]),
    }
    for ax, (name, (formula, peaks)) in zip(plt.subplots(1, 2)[1], shown.items(), strict=True):
        ax.plot(fine, formula / reactance, label="constant flux")
        ax.plot(angles, peaks, "o", color=ORANGE, label="full model", clip_on=False)
        ax.set(xlabel="Angle at closing (degrees)", ylabel=name, xticks=range(0, 181, 30))
        ax.set_ylim(bottom=0)
    ax.legend(loc="lower right")


def small_swing() -> None:
    """The full model's answer to a step of torque, beside a mass on each of two springs."""
    point, t, size = _loaded(), np.linspace(0, 12, 1201), 0.02
    run = transients.simulate(point, t, events=[transients.Step(0, "torque_m", size)])
    swing = stability.least_damped(stability.eigenvalues(point)).eigenvalue
    loop = stability.torque_loop(point)
    stiff, soft = np.degrees(size / loop.synchronising([abs(swing.imag), 0]))
    ax = plt.subplots(figsize=(7.2, 3.5))[1]
    ax.plot(t, run.delta_deg - point.delta_deg, label="full model")
    ax.plot(
        t, stiff * (1 - np.exp(swing * t).real), label="mass on a fixed spring", **figures.pen(1)
    )
    ax.axhline(soft, color=GREY, linestyle=":")
    note(ax, r"$\Delta T_m/S_0$: where the steady curve puts it", (0.2, soft), (3, -3), color=GREY)
    note(ax, r"$\Delta T_m/K_s$", (10.5, stiff), (0, -5), color=ORANGE)
    ax.set(xlabel="Time (s)", ylabel=r"$\Delta\delta$ (degrees)", ylim=(0, 1.08 * soft))
    ax.legend(loc="center right")


def _areas_plane(ax: Axes) -> None:
    ax.set(xlim=(0, 180), ylim=(-0.05, 1.7), xticks=range(0, 181, 30), ylabel="Power (pu)")
    ax.set_xlabel("Angle $δ′$ of $E′$ (degrees)")


def _shade(ax: Axes, areas: transients.EqualAreas, cleared: float, furthest: float) -> None:
    parts = (
        (areas.during, areas.start_deg, cleared, ORANGE),
        (areas.after, cleared, furthest, GREEN),
    )
    for curve, start, end, colour in parts:
        span = np.linspace(start, end, 40)
        ax.fill_between(span, curve(np.radians(span)), areas.power, color=colour, alpha=0.3, lw=0)


def dip_areas() -> None:
    """The swing of the classical model when the bus voltage falls to 0.65 and stays there."""
    areas, angle = transients.equal_areas(_loaded()), np.linspace(0, np.pi, 181)
    dipped, power = replace(areas.before, peak=0.65 * areas.before.peak), areas.power
    start, balance = np.radians(areas.start_deg), np.arcsin(power / dipped.peak)
    furthest = brentq(lambda end: dipped.area(power, start, end), balance, np.pi - balance)
    ax = plt.subplots(figsize=(6.8, 3.6))[1]
    _areas_plane(ax)
    _shade(ax, replace(areas, during=dipped, after=dipped), *np.degrees([balance, furthest]))
    for n, (curve, name) in enumerate([(dipped, "$V = 0.65$"), (areas.before, "$V = 1$")]):
        ax.plot(np.degrees(angle), curve(angle), "-:"[n], color=BLUE)
        note(ax, name, (105, float(curve(np.radians(105)))), (4, 4), color=BLUE)
    ax.axhline(power, color=INK, linewidth=1, linestyle="--")
    marks = [
        ("a", start, areas.before, (-4, 4)),
        ("b", start, dipped, (4, -4)),
        ("c", balance, dipped, (-3, 5)),
        ("d", furthest, dipped, (0, 5)),
        ("e", np.pi - balance, dipped, (3, 5)),
    ]
    for name, delta, curve, offset in marks:
        place = float(np.degrees(delta)), float(curve(delta))
        ax.plot(*place, "o", color=INK, markersize=4)
        note(ax, name, place, offset, fontsize=12)
    note(ax, "$A_1$", (38, 0.72))
    note(ax, "$A_2$", (74, 0.875))
    note(ax, "$P_m$", (4, power), (0, 3))


def critical_areas() -> None:
    """The two areas of a solid fault that is cleared at the critical angle."""
    areas, angle = transients.equal_areas(_loaded()), np.linspace(0, 180, 181)
    start, cleared, limit = areas.start_deg, areas.critical_deg or 0, areas.limit_deg or 0
    ax = plt.subplots(figsize=(6.8, 3.6))[1]
    _areas_plane(ax)
    _shade(ax, areas, cleared, limit)
    ax.plot(angle, areas.before(np.radians(angle)))
    ax.axhline(areas.power, color=INK, linewidth=1, linestyle="--")
    onwards = np.linspace(cleared, limit, 60)
    after = onwards + 1j * areas.after(np.radians(onwards))
    corners = [complex(start, areas.power), start, cleared, after[0]]
    path = [*np.linspace(corners[:-1], corners[1:], 20).T.flat, *after]
    figures.curve(ax, path, (0.1, 0.26, 0.55, 0.85), color=INK, linewidth=1.2)
    note(ax, "$A_1$\nspeeding up", ((start + cleared) / 2, 0.4))
    note(ax, "$A_2$\nslowing down", (107, 1.08))
    note(ax, "$P_m$", (4, 0.8), (0, 3))
    note(ax, r"$\hat P\,\sin\,δ′$", (52, 1.2), (-5, 4), color=BLUE)
    note(ax, "$δ′_0$", (start, 0.8), (-3, 3))
    note(ax, "$δ′_c$", (cleared, 0), (4, 3))
    note(ax, "$δ′_u$", (limit, 0.8), (4, 3))


def clearing_explorer() -> Explorer:
    """The areas and the swing of the classical model, as the fault lasts longer."""
    frozen = replace(_loaded().system.machine, xd2=None, td02=None, xq2=None, tq02=None)
    frozen = replace(frozen, xq1=frozen.xd1, td01=1e6, tq01=1e6)  # constant E' behind X'd
    plane, trace = panels(2)
    _areas_plane(plane)
    trace.set(xlim=(0, 1.5), ylim=(-60, 200), xlabel="Time (s)", ylabel="$δ′$ (degrees)")
    t, angle = np.linspace(0, 1.5, 301), np.linspace(0, 180, 61)

    def draw(duration: float, power: float, x_after: float) -> str:
        point = InfiniteBus(frozen, _X_LINE).at_voltage(power, 1.0)
        areas = transients.equal_areas(point, x_after=x_after)
        events = (
            transients.Fault(0, duration / 1000),
            transients.LineChange(duration / 1000, x_after),
        )
        run = transients.simulate(point, t, events=events, tolerance=1e-6)
        swing = run.delta_deg - point.delta_deg + areas.start_deg
        cleared, limit = float(np.interp(duration / 1000, t, swing)), areas.limit_deg or 180
        _shade(plane, areas, cleared, max(min(swing.max(), limit), cleared))
        plane.plot(angle, areas.before(np.radians(angle)), ":", color=BLUE, linewidth=1)
        plane.plot(angle, areas.after(np.radians(angle)), color=BLUE)
        plane.plot([0, 180], [power, power], "--", color=INK, linewidth=1)
        trace.fill_betweenx([-60, 200], 0, duration / 1000, color=ORANGE, alpha=0.3, linewidth=0)
        trace.plot(t, swing, color=BLUE)
        trace.plot([0, 1.5], [limit, limit], ":", color=GREY)
        note(trace, "$δ′_u$", (1.5, limit), (-3, 3), color=GREY)
        fate = "slips a pole" if run.slipped else f"turns back at {swing.max():.0f}°"
        return f"cleared at {cleared:.0f}°; {fate}"

    return Explorer(
        draw,
        [plane, trace],
        "The accelerating and braking areas on the power-angle curve, and the angle against time.",
        duration=Slider("Fault lasts", range(40, 341, 20), 120, unit="ms", play=True),
        power=Slider("Power", [0.6, 0.8, 1.0], 0.8, unit="pu"),
        x_after=Choice("Line afterwards", {"as before": _X_LINE, "weaker (0.6 pu)": 0.6}),
    )


def clearing_times() -> None:
    """The critical clearing time against power, by equal areas and by simulation."""
    powers = np.linspace(0.5, 1.1, 5)
    points = [_loaded(power) for power in powers]
    fast = {"regulator": stability.static_exciter(), "gain": 200, "ceiling": (-6, 6)}
    times = {"equal areas": [transients.equal_areas(point).clearing_time for point in points]}
    for name, options in (("fast exciter", fast), ("constant field voltage", {})):
        times[f"full model, {name}"] = [
            transients.critical_clearing_time(point, watch=1.5, tolerance=1e-6, **options)
            for point in points
        ]
    ax = plt.subplots(figsize=(6.8, 3.5))[1]
    for n, (name, values) in enumerate(times.items()):
        ax.plot(powers, 1000 * np.array(values), marker="os^"[n], label=name, **figures.pen(n))
    ax.set(xlabel="Power $P$ (pu)", ylabel="Critical clearing time (ms)")
    ax.set(xlim=(0.48, 1.12), ylim=(0, 375))
    ax.legend(loc="lower left")


def source_numbers() -> Table:
    """El-Serafi's equation (10) for the swing frequency, as printed and as meant."""
    point = _loaded()
    swing = stability.least_damped(stability.eigenvalues(point))
    spring = float(stability.torque_loop(point).synchronising(abs(swing.eigenvalue.imag)))
    printed = np.sqrt(spring / (2 * (point.system.machine.h or 0))) / (2 * np.pi)
    remark = "his formula with our K_s; it lacks ω_0"
    return figures.comparison([("Swing frequency (Hz)", f"{printed:.3f}", swing.frequency, remark)])
