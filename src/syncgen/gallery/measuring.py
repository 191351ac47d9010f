"""The standard tests on an illustrative salient-pole machine, and Yau's readings: chapter 11."""

import math
import warnings
from dataclasses import replace
from functools import cache

import matplotlib.pyplot as plt
import numpy as np

from syncgen import figures, measure
from syncgen._checks import Floats
from syncgen.examples import yau_bases, yau_decays
from syncgen.explorer import Choice, Explorer, Slider, panels
from syncgen.figures import BLUE, GREEN, GREY, INK, ORANGE, Table, note
from syncgen.machine import Machine, SaturationCurve, standard_parameters
from syncgen.steady import InfiniteBus
from syncgen.transients import ResistiveLoad, short_circuit_envelope

#: The machine on which the tests are simulated. It describes no real unit.
MACHINE = Machine(
    xd=1.2, xd1=0.3, xd2=0.2, td01=5.0, td02=0.05, xq=0.7, xq2=0.24, tq02=0.06,
    xl=0.15, ra=0.005, h=3.0, frequency=50,
)  # fmt: skip
#: Its open-circuit curve; 400 A of field gives rated voltage on the air-gap line.
CURVE = replace(SaturationCurve.from_factors(0.15, 0.5), base_current=400)


def curves() -> None:
    """The open- and short-circuit curves, with the two field currents whose ratio is X_d."""
    fit = measure.identify_curves(*measure.simulate_curves(MACHINE, CURVE, noise=0.003, seed=1))
    left, right = plt.subplots(1, 2, figsize=(7.6, 3.5), sharex=True, sharey=True)[1]
    base, rated = CURVE.base_current, CURVE.base_current * float(CURVE.current(1))
    for ax, trace, index in zip((left, right), fit.traces, (0, 1), strict=True):
        ax.plot(trace.x, trace.fitted, **figures.pen(index) | {"linestyle": "-"}, linewidth=1.1)
        ax.plot(trace.x, trace.measured, "o", markerfacecolor="white", markersize=4, color=INK)
        ax.set(xlabel="Field current (A)", xlim=(0, 950), ylim=(0, 1.4))
    left.set(ylabel="Voltage (pu)", title="Open circuit")
    right.set(ylabel="Stator current (pu)", title="Short circuit")
    left.plot([0, 1.4 * base], [0, 1.4], "--", color=GREY, linewidth=1)
    note(left, "air-gap line", (1.28 * base, 1.28), (-6, 2), color=GREY)
    marks = [(left, base, "$I_g$", -4), (left, rated, "$I_o$", 4)]
    for ax, field, name, side in (*marks, (right, base * MACHINE.xd, "$I_s$", 4)):
        ax.plot([0, field, field], [1, 1, 0], ":", color=INK, linewidth=1)
        note(ax, name, (field, 0.08), (side, 0))


def potier_triangle() -> None:
    """The open-circuit and zero-power-factor curves, and the triangle that slides between them."""
    fit = measure.identify_potier(*measure.simulate_potier(MACHINE, CURVE, noise=0.003, seed=2))
    ax = plt.subplots(figsize=(6.6, 3.9))[1]
    figures.fit_plot(fit, ax)
    reaction = CURVE.base_current * MACHINE.d_axis.xm
    for voltage in (0.0, 1.0):
        top = voltage + MACHINE.xl
        field = CURVE.base_current * float(CURVE.current(top))
        ax.fill([field, field, field + reaction], [top, voltage, voltage], color=GREEN, alpha=0.3)
    foot = field - CURVE.base_current * MACHINE.xl
    ax.plot([field + reaction, foot, field], [1, 1, top], ":", color=INK, linewidth=1.3)
    note(ax, "$X_l I$", (field, 1.06), (3, 0), color=GREEN)
    note(ax, "$X_{md} I$", (field + 0.35 * reaction, 1), (0, -3), color=GREEN)
    note(ax, "the same triangle", (230, 0.1), (14, 22), color=GREEN)
    ax.set(xlabel="Field current (A)", xlim=(0, 1250), ylim=(-0.03, 1.4))


def slip_explorer() -> Explorer:
    """The slip test's envelopes and its two results, at each slip."""
    waves, results = panels(2)
    waves.set(xlim=(0, 3), ylim=(0, 0.6), xlabel="Poles slipped", ylabel="Amplitude (pu)")
    figures.log_axis(results, "Slip (%)", (0.04, 6))
    results.set(ylim=(0, 1.35), ylabel="Reactance found (pu)")
    for name, value in (("$X_d$", MACHINE.xd), ("$X_q$", MACHINE.xq)):
        results.axhline(value, color=GREY, linestyle=":")
        note(results, f"true {name}", (0.045, value), (3, 3), color=GREY)
    slips = [0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5]
    bare = replace(MACHINE, xd2=None, td02=None, xq2=None, tq02=None)

    @cache
    def found(machine: Machine) -> Floats:
        tests = (measure.simulate_slip(machine, percent / 100) for percent in slips)
        return np.array([[fit.xd, fit.xq] for fit in (measure.identify_slip(*r) for r in tests)])

    def draw(slip: float, machine: Machine) -> str:
        t, voltage, current = measure.simulate_slip(machine, slip / 100)
        waves.plot(3 * t / t[-1], current, label="current", **figures.pen(0))
        waves.plot(3 * t / t[-1], voltage, label="voltage", **figures.pen(1))
        xd, xq = found(machine)[slips.index(slip)]
        results.plot(slips, found(machine), color=GREEN, linewidth=1)
        results.plot([slip, slip], [xd, xq], "o", color=GREEN)
        return f"X_d = {xd:.3f}, X_q = {xq:.3f}; one pole slips in {t[-1] / 3:.2g} s"

    return Explorer(
        draw,
        [waves, results],
        "The beating envelopes of a slip test, and the reactances found against the slip.",
        slip=Slider("Slip", slips, 0.2, unit="%"),
        machine=Choice("Dampers", {"with": MACHINE, "without": bare}),
    )


def bus_tests() -> None:
    """The maximum lagging current, and the reactance drops on load."""
    left, right = plt.subplots(1, 2, figsize=(7.6, 3.6))[1]
    steps = measure.simulate_lagging_current(MACHINE, step=0.04, noise=0.003, seed=4)
    figures.fit_plot(measure.identify_lagging_current(*steps), left)
    left.axvline(0, color=GREY, linewidth=0.7)
    note(left, "a pole slips:\n$I = V/X_q$", (steps.field[-1], steps.current[-1]), (5, 5))
    note(left, "no field: $I = V/X_d$", (0, steps.voltage / MACHINE.xd), (7, 5))
    left.set(xlabel="Field current (pu)", ylim=(0, 1.3))
    system = InfiniteBus(MACHINE, x_line=0.3)
    states = measure.simulate_on_load(system, 0.8, range(20, 65, 5), noise=0.003, seed=5)
    figures.fit_plot(measure.identify_on_load(*states), right)
    right.set(xlim=(0, 1.5), ylim=(0, 1.8))


def decays() -> None:
    """Yau's two decays on a logarithmic scale, each as a share of its fitted first value."""
    t, *rows = yau_decays()
    ax = plt.subplots(figsize=(6.2, 3.5))[1]
    names = ("stator open: voltage", "stator shorted: current")
    for index, (row, name) in enumerate(zip(rows, names, strict=True)):
        fit, pen = measure.identify_decay(60 * t, row, final=0), figures.pen(index)
        ax.plot(60 * t, fit.traces[0].fitted / fit.initial, label=name, linewidth=1.1, **pen)
        ax.plot(60 * t, row / fit.initial, "os"[index], color=pen["color"], mfc="white")
    figures.log_axis(ax, "Share of the first value", (0.3, 1.1), "y")
    ax.axhline(1 / math.e, color=GREY, linestyle=":")
    note(ax, "$1/e$", (0.3, 1 / math.e), (0, 2), color=GREY)
    ax.set(xlabel="Time (cycles)", xlim=(-0.2, 7.3), yticks=[0.3, 0.4, 0.5, 0.6, 0.8, 1])
    ax.legend(loc="lower left", bbox_to_anchor=(0, 0.25))


def peeling() -> None:
    """The alternating current's envelope, with the sustained and then the transient part off."""
    t, i_abc, *_ = _record()
    middles = t.reshape(-1, 40).mean(axis=1)
    vector = 2 / 3 * np.exp(2j * np.pi * np.arange(3) / 3) @ i_abc
    envelope = abs((vector * np.exp(-1j * MACHINE.omega * t)).reshape(-1, 40).mean(axis=1))
    excess = envelope - 1 / MACHINE.xd
    slow, fast = MACHINE.d_axis.short_circuit_times
    steps = np.diff(1 / np.array(standard_parameters(MACHINE.d_axis).reactances))
    transient = steps[0] * np.exp(-middles / slow)
    left, right = plt.subplots(1, 2, figsize=(7.6, 3.5))[1]
    left.plot(middles, excess, "o", color=BLUE, markersize=2.2)
    left.plot(middles, transient, "--", color=ORANGE, linewidth=1.2)
    figures.log_axis(left, "$I - E/X_d$ (pu)", (0.4, 5), "y")
    left.set(xlabel="Time (s)", xlim=(-0.04, 2), title="Take away the sustained part")
    note(left, "slope $-1/T′_d$", (1, 1.05), (6, 6), color=ORANGE)
    note(left, "the damper's share", (0.02, 3.2), (10, 3), color=BLUE)
    right.plot(middles[:7], (excess - transient)[:7], "o", color=BLUE)
    early = np.array([0, 0.15])
    right.plot(early, steps[1] * np.exp(-early / fast), "--", color=ORANGE, lw=1.2)
    figures.log_axis(right, "What is left (pu)", (0.02, 2.5), "y")
    right.set(xlabel="Time (s)", xlim=(0, 0.15), title="Then the transient part")
    note(right, "slope $-1/T″_d$", (0.06, 0.3), (6, 6), color=ORANGE)


def short_circuit_fit() -> None:
    """Park's equations fitted to a noisy record of 5 s."""
    fit = measure.identify_short_circuit(*_record())
    for ax in figures.fit_plot(fit):
        ax.set_ylabel("Current (pu)")


def _record() -> tuple[Floats, Floats, float, float]:
    return measure.simulate_short_circuit(MACHINE, np.arange(0, 5, 5e-4), noise=0.01, seed=6)


def record_explorer() -> Explorer:
    """What a sudden short circuit fixes, as its record is cut short or clipped."""
    wave, errors = panels(2)
    figures.log_axis(wave, "Time from the fault (s)", (0.004, 6))
    wave.set(ylim=(-10, 3), ylabel="Current in phase a (pu)")
    slow, fast = MACHINE.d_axis.short_circuit_times
    roots = np.linalg.eigvals(ResistiveLoad(MACHINE, 0).state_matrix)
    ta = -1 / roots[roots.imag.argmax()].real
    truth = {name: getattr(MACHINE, name) for name in ("xd", "xd1", "xd2")}
    truth |= {"td1": slow, "td2": fast, "ta": ta}
    errors.set(xlim=(-0.6, 5.6), ylim=(-15, 15), ylabel="Error (%)", xticks=range(6))
    errors.set_xticklabels(["$X_d$", "$X′_d$", "$X″_d$", "$T′_d$", "$T″_d$", "$T_a$"])
    errors.axhline(0, color=GREY, linewidth=0.7)

    @cache
    def identified(length: float, clip: float) -> measure.ShortCircuitFit:
        t = np.arange(-0.02, length, 1e-3)
        record = measure.simulate_short_circuit(MACHINE, t, clip=clip, noise=0.03, seed=3)
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # the picture says it
            return measure.identify_short_circuit(*record)

    def draw(length: float, clip: float) -> str:
        fit, t = identified(length, clip), np.geomspace(0.004, length, 120)
        trace, parts = fit.traces[0], short_circuit_envelope(MACHINE, t)
        early = (trace.x > 0) & (trace.x < 0.4)
        wave.plot(trace.x[early], trace.measured[early], color=BLUE, linewidth=0.8)
        # At the crests and troughs of phase a, the second harmonic is at its first phase.
        second = short_circuit_envelope(MACHINE, 0).second_harmonic[0] * np.exp(-t / parts.ta)
        for sign in (1, -1):
            outline = parts.dc[0] + sign * parts.ac + second
            wave.plot(t, np.clip(outline, -clip, clip), color=INK, lw=1)
        for place, (name, true) in enumerate(truth.items()):
            if (value := getattr(fit, name)) is None:
                errors.plot(place, 0, "x", color=ORANGE, markersize=10, markeredgewidth=2)
                continue
            error, spread = 100 * (value / true - 1), 200 * fit.uncertainty[name] / true
            errors.plot([place, place], [error - spread, error + spread], color=BLUE)
            errors.plot(place, error, "o", color=BLUE)
        withheld = sum(getattr(fit, name) is None for name in truth)
        return f"{6 - withheld} of the 6 parameters are fixed; {fit.clipped} samples clipped"

    return Explorer(
        draw,
        [wave, errors],
        "A short-circuit record, and the error of each parameter found from it.",
        length=Slider("Length", [0.1, 0.3, 0.7, 1.5, 5], 5, unit="s"),
        clip=Choice("Full scale", {"10 pu": 10.0, "4 pu": 4.0, "2 pu": 2.0}),
    )


def standstill_explorer() -> Explorer:
    """The operational reactance found at standstill, when the resistance taken off is wrong."""
    size, phase = panels(2)
    hertz = np.geomspace(0.002, 100, 95)
    for ax in (size, phase):
        figures.log_axis(ax, "Frequency (Hz)", (0.002, 100))
    figures.log_axis(size, r"$|X(j\lambda)|$ (pu)", (0.15, 5), "y")
    phase.set(ylim=(-90, 90), yticks=range(-90, 91, 45), ylabel="Phase (degrees)")

    def draw(error: float, axis: str) -> str:
        impedance = measure.simulate_standstill(
            MACHINE, "d" if axis == "d" else "q", hertz
        ).impedance
        for index, (name, share) in enumerate((("true", 0), ("found", error / 100))):
            found = (impedance - MACHINE.ra * (1 + share)) * MACHINE.frequency / (1j * hertz)
            size.plot(hertz, abs(found), label=name, **figures.pen(index))
            phase.plot(hertz, np.angle(found, deg=True), **figures.pen(index))
        return f"At 0.002 Hz the magnitude found is {abs(found[0]):.2f}"

    return Explorer(
        draw,
        [size, phase],
        "The magnitude and phase of the operational reactance, true and as found.",
        error=Slider("Error in r_a", [-3, -2, -1, -0.5, -0.2, 0, 0.2, 0.5, 1, 2, 3], 0, unit="%"),
        axis=Choice("Axis", ["d", "q"]),
    )


def source_numbers() -> Table:
    """The results of Yau (1963, chapter V), worked out again from his readings."""
    t, volts, amperes = yau_decays()
    opened, shorted = (
        measure.identify_decay(60 * t, row, final=0).time_constant or math.nan
        for row in (volts, amperes)
    )
    lines = [-1 / np.polyfit(60 * t, np.log(row), 1)[0] for row in (volts, amperes)]
    xd, xq = 23.0 / math.sqrt(3) / 1.28, 23.0 / math.sqrt(3) / 2.10
    omega = yau_bases().omega
    self_inductance, mutual = 17.12 * opened / 60, math.sqrt(2) * 14.25 / (omega * 0.224)
    transient = xd - 1.5 * omega * mutual**2 / self_inductance
    return figures.comparison(
        [
            ("X_d by slip (Ω)", 10.36, xd, ""),
            ("X_q by slip (Ω)", 6.33, xq, ""),
            ("T′_d0, line through the logarithms (cycles)", 15.2, lines[0], "his is from a graph"),
            ("T′_d0, fitted exponential (cycles)", 15.2, opened, "used in the rows below"),
            ("T′_d, line through the logarithms (cycles)", 6.5, lines[1], "his is from a graph"),
            ("T′_d, fitted exponential (cycles)", 6.5, shorted, "not quite one exponential"),
            ("L_ff (H)", 4.34, self_inductance, "follows T′_d0"),
            ("L_afm (H)", 0.238, mutual, "his chapter V has 0.325"),
            ("X′_d from the inductances (Ω)", 2.98, transient, "follows T′_d0"),
            ("X′_d from the decays (Ω)", 2.98, xd * shorted / opened, "resistance neglected"),
        ]
    )
