"""The 1965 machine with delay, integrator and derivative regulators, at 0.8 pu: chapter 19."""

from collections.abc import Mapping, Sequence
from functools import cache

import control
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from syncgen import figures, stability
from syncgen.examples import measured_limits, micro_alternator, practical_regulators
from syncgen.explorer import Choice, Explorer, Slider, panels
from syncgen.figures import BLUE, GREEN, GREY, Table, note
from syncgen.figures._loci import Limits
from syncgen.stability import regulators

_POWER = 0.8
_SYSTEM = micro_alternator()
_LOOP = r"$R\,H$"
_Labels = Mapping[float, tuple[float, float]]

#: The regulators that Jacovides (1965, section 7.3) computes, by name.
REGULATORS = {
    "simple": regulators.simple(),
    "delay 0.5 s": regulators.delay(0.5),
    "delay 1 s": regulators.delay(1),
    "delay 2 s": regulators.delay(2),
    "weak integrator": regulators.integrator(2, 0.5),
    "strong integrator": regulators.integrator(2, 0.1),
    "derivative": regulators.derivative(),
}


@cache
def _region(name: str) -> stability.StableRegion:
    return stability.stable_region(_SYSTEM, REGULATORS[name], _POWER)


@cache
def _plant(angle: float) -> control.TransferFunction:
    return stability.alternator_tf(_SYSTEM.at_angle(_POWER, angle))


def regulator_loci() -> None:
    """The locus of each class of regulator by itself."""
    cases: list[tuple[str, str, Limits, Limits, _Labels]] = [
        ("Delay, 1 s", "delay 1 s", (-0.15, 1.15), (-0.8, 0.2),
         {0.1: (3, -4), 0: (0, 5), 0.3: (-3, -4), 1: (5, 2)}),
        ("Weak integrator", "weak integrator", (-1.6, 3.6), (-3.7, 0.3),
         {0.1: (5, 0), 0.2: (5, 2), 0.5: (4, 3), 2: (5, 0)}),
        ("Derivative, to 2 Hz", "derivative", (-7.5, 7.5), (-1, 10.5),
         {1: (-6, -2), 0: (3, 4), 1.5: (-5, 0), 2: (-5, 0)}),
        ("Derivative, all frequencies", "derivative", (-12, 66), (-23, 37),
         {17: (5, 0), 2: (-5, 0), 5: (-4, 3), 10: (3, 4), 100: (-4, -4)}),
    ]  # fmt: skip
    axes = plt.subplots(2, 2, figsize=(7.4, 6))[1]
    for ax, (title, name, across, up, labels) in zip(axes.flat, cases, strict=True):
        figures.complex_plane(ax, r"$R(j\lambda)$", across, up, unit="")
        ax.set_title(title)
        span = (0, 2 if title.endswith("2 Hz") else 1e4)
        figures.locus(ax, REGULATORS[name], labels, span=span, arrows=(0.56,), color=BLUE)


def delay_loci() -> None:
    """The open loop with a lag of 1 s, at four load angles."""
    wide, close = _two_scales(((-0.56, 0.03), (-0.22, 0.1)), ((-0.11, 0.012), (-0.022, 0.026)))
    angles = (100, 110, 120, 130)
    _family(wide, "delay 1 s", angles, {100: {0.01: (5, 2), 0.1: (5, -2)}})
    _family(close, "delay 1 s", angles, {110: {0.3: (-2, 4)}, 120: {0.2: (0, 5)}}, legend=True)


def integrator_loci() -> None:
    """The open loop with the weakly stabilised integrator, at four load angles."""
    wide, close = _two_scales(((-1.25, 0.06), (-0.4, 0.45)), ((-0.2, 0.03), (-0.06, 0.05)))
    angles = (80, 100, 110, 120)
    _family(wide, "weak integrator", angles, {100: {0.05: (-4, -2), 0.1: (-2, -4)}})
    labels = {110: {0.3: (-2, 4)}, 120: {0.3: (0, 8)}}
    _family(close, "weak integrator", angles, labels, legend=True)


def derivative_loci() -> None:
    """The open loop with the derivative regulator at four load angles, the last two enlarged."""
    wide, close = _two_scales(((-0.27, 0.07), (-0.165, 0.06)), ((-0.09, -0.02), (-0.03, 0.03)))
    labels = {120: {0.1: (-3, -4), 0.3: (-3, 4), 0.7: (3, -4)}}
    _family(wide, "derivative", (120, 130, 140, 150), labels, legend=True)
    labels = {140: {0.4: (3, 4), 1: (5, -2), 2: (-4, 2)}, 150: {0.5: (5, 0), 1: (3, -4)}}
    _family(close, "derivative", (140, 150), labels, first_pen=2)


def _two_scales(*views: tuple[Limits, Limits]) -> tuple[Axes, Axes]:
    wide, close = plt.subplots(1, 2, figsize=(7.6, 3.9))[1]
    for ax, view, title in zip((wide, close), views, ("The loci", "Near the origin"), strict=True):
        figures.complex_plane(ax, _LOOP, *view, equal=False)
        ax.set_title(title)
    return wide, close


def _family(
    ax: Axes,
    name: str,
    angles: Sequence[int],
    labels: Mapping[int, _Labels],
    legend: bool = False,
    first_pen: int = 0,
) -> None:
    for index, angle in enumerate(angles, first_pen):
        loop, style = REGULATORS[name] * _plant(angle), figures.pen(index)
        figures.locus(ax, loop, labels.get(angle, ()), label=f"$\\delta$ = {angle}°", **style)
    if legend:
        ax.figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=4)


def delay_limits() -> None:
    """The stable regions of three lags, and of the simple regulator."""
    _limits(["delay 0.5 s", "delay 1 s", "delay 2 s"], (0.2, 400), (70, 140))


def integrator_limits() -> None:
    """The stable regions of the two stabilised integrators, and of the simple regulator."""
    _limits(["weak integrator", "strong integrator"], (0.2, 400), (70, 140))


def derivative_limits() -> None:
    """The stable region of the derivative regulator, with the one measured limit."""
    ax = _limits(["derivative"], (0.2, 400), (70, 170))
    figures.measured_points(ax, measured_limits("derivative"))
    line = stability.transition_angles(_SYSTEM, _POWER).delta_l_deg or np.nan
    ax.axhline(line, color=GREY, linestyle=":", linewidth=1)
    note(ax, r"$\delta_l$: the limit of the line", (60, line), (0, 3))
    note(ax, "drift", (2.6, 116))
    note(ax, "slow oscillation", (9, 140), (-24, 16))
    note(ax, "fast oscillation", (65, 122))
    ax.legend(loc="upper left", bbox_to_anchor=(0, 0.88))


def _limits(names: Sequence[str], gains: Limits, angles: Limits) -> Axes:
    ax = plt.subplots(figsize=(7.2, 3.8))[1]
    figures.gain_plane(ax, gains, angles)
    ax.set_xticks([0.3, 1, 3, 10, 30, 100, 300])
    figures.limit_curve(ax, _region("simple"), label="simple", color=GREY, linewidth=1)
    for index, name in enumerate(names):
        figures.limit_curve(
            ax, _region(name), fill=len(names) == 1, label=name, **figures.pen(index)
        )
    ax.legend(loc="upper left")
    return ax


def lag_explorer() -> Explorer:
    """The open loop with one lag, and its spare phase, at each load angle."""
    plane, phase = panels(2)
    figures.complex_plane(plane, _LOOP, (-0.56, 0.04), (-0.36, 0.24))
    _phase_plane(phase, (0.01, 2), (-60, 90))

    def draw(lag: float, angle: float) -> str:
        return _draw_loop(plane, phase, regulators.delay(lag), angle)

    return Explorer(
        draw,
        [plane, phase],
        "The locus of the loop with a lag, and its spare phase against frequency.",
        lag=Slider("Lag T_1", [0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 5], 0.5, unit="s"),
        angle=Slider("Load angle δ", range(100, 136, 5), 110, unit="°"),
    )


def lead_explorer() -> Explorer:
    """The open loop with first and second derivatives, near and beyond the transient limit."""
    plane, phase = panels(2)
    figures.complex_plane(plane, _LOOP, (-0.27, 0.02), (-0.17, 0.12))
    _phase_plane(phase, (0.02, 5), (-45, 45))

    def draw(first: float, second: float, angle: float) -> str:
        return _draw_loop(plane, phase, regulators.derivative(first, second), angle)

    return Explorer(
        draw,
        [plane, phase],
        "The locus of the loop with derivative terms, and its spare phase against frequency.",
        first=Slider("First, k_α", [0, 0.1, 0.2, 0.3, 0.4, 0.55, 0.7, 1], 0.2, unit="s"),
        second=Slider("Second, k_β", [0, 0.02, 0.04, 0.06, 0.08, 0.12], 0.08, unit="s²"),
        angle=Slider("Load angle δ", [130, 140, 145, 150], 140, unit="°"),
    )


def _phase_plane(ax: Axes, hertz: Limits, degrees: Limits) -> None:
    figures.log_axis(ax, "Frequency (Hz)", hertz)
    ax.set(ylim=degrees, ylabel="Spare phase (degrees)")
    ax.axhspan(0, degrees[1], color=GREEN, alpha=0.07, linewidth=0)
    ax.axhline(0, color=GREY, linewidth=0.7)
    note(ax, "locus below the real axis", (hertz[0], degrees[1]), (4, -4), color=GREEN)


def _draw_loop(plane: Axes, phase: Axes, regulator: control.TransferFunction, angle: float) -> str:
    loop = regulator * _plant(angle)
    figures.locus(plane, loop, [0.1], color=BLUE)
    hertz = np.geomspace(*phase.get_xlim(), 150)
    phase.plot(hertz, np.degrees(np.unwrap(np.angle(-loop(2j * np.pi * hertz)))), color=BLUE)
    windows = stability.stable_gains(_SYSTEM.at_angle(_POWER, angle), regulator)
    if not windows:
        return "no gain is stable"
    low, high = windows[0]
    plane.plot([-1 / low, -1 / high], [0, 0], "-o", color=GREEN, linewidth=3, markersize=4)
    margin = stability.margins(np.sqrt(low * high) * loop).phase_deg
    return f"K from {low:.1f} to {high:.1f}; G = {high / low:.2f}; phase margin {margin:.0f}°"


def first_derivative_loci() -> None:
    """One lead by itself, and the loops that it makes at 140°."""
    alone, loops = plt.subplots(1, 2, figsize=(7.6, 4), width_ratios=(1, 1.7))[1]
    figures.complex_plane(alone, r"$R(j\lambda)$", (-0.6, 6.2), (-0.6, 7.4), unit="")
    alone.set_title(r"The regulator, $k_\alpha$ = 0.55 s")
    figures.locus(alone, regulators.general(0.55), {1.5: (5, 0)}, color=GREY, linewidth=1.1)
    figures.locus(alone, regulators.general(0.55, 0.1), {1.5: (0, 5)}, color=BLUE)
    note(alone, "ideal", (1, 6.5), (5, 0), color=GREY)
    note(alone, "with a lag\nof 0.1 s", (3.4, 1.1), color=BLUE)
    figures.complex_plane(loops, _LOOP, (-0.31, 0.02), (-0.13, 0.11))
    loops.set_title("The loop at 140°")
    for index, lead in enumerate((0, 0.2, 0.55, 1)):
        loop = regulators.general(lead, 0.01) * _plant(140)
        labels = {0.3: (-5, -3), 0.5: (-5, 2)} if lead == 1 else {}
        figures.locus(loops, loop, labels, label=f"$k_\\alpha$ = {lead} s", **figures.pen(index))
    loops.figure.legend(loc="outside lower center", ncols=4)


def natural_frequencies() -> None:
    """The frequency of the oscillation on the edge of each regulator's stable region."""
    ax = plt.subplots(figsize=(7.4, 3.9))[1]
    names = ("simple", "delay 1 s", "weak integrator", "strong integrator", "derivative")
    for index, name in enumerate(names):
        region = _region(name)
        rows = np.flatnonzero(region.delta_deg > 86)[::-6]
        rows = np.concatenate([rows[::-1], rows])  # up the right edge and down the left
        gains = np.where(np.arange(len(rows)) < len(rows) / 2, region.high[rows], region.low[rows])
        angles = region.delta_deg[rows]
        hertz = np.array([_frequency(name, *pair) for pair in zip(angles, gains, strict=True)])
        if name == "derivative":  # its two edges meet at a corner, with different frequencies
            angles, hertz = (np.insert(each, len(rows) // 2, np.nan) for each in (angles, hertz))
        ax.plot(angles, hertz, label=name, **figures.pen(index))
    ax.set(xlim=(85, 150), xlabel=r"Load angle $\delta$ (degrees)")
    ax.set(ylim=(0, 2.3), ylabel=r"Natural frequency $\mu/2\pi$ (Hz)")
    ax.figure.legend(loc="outside right center")


def _frequency(name: str, angle: float, gain: float) -> float:
    """Of the root on the axis, in Hz; NaN for a drift, or where the window has no edge."""
    if np.isinf(gain):
        return np.nan
    root = stability.eigenvalues(_SYSTEM.at_angle(_POWER, angle), REGULATORS[name], gain)[0]
    return float(abs(root.imag) / (2 * np.pi)) or np.nan


def stability_explorer() -> Explorer:
    """Each regulator's stable region, and the roots at any point of the plane."""
    chart, plane = panels(2)
    figures.gain_plane(chart, (1, 100), (80, 150))
    figures.s_plane(plane, (-3, 2), (-14, 14))

    def draw(name: str, angle: float, gain: float) -> str:
        figures.limit_curve(chart, _region(name), fill=True, color=BLUE)
        chart.plot(gain, angle, "o", color=figures.INK)
        roots = stability.eigenvalues(_SYSTEM.at_angle(_POWER, angle), REGULATORS[name], gain)
        figures.roots(plane, roots, color=BLUE)
        return stability.describe(roots)

    return Explorer(
        draw,
        [chart, plane],
        "A stable region with a chosen point, and the closed loop's roots at that point.",
        name=Choice("Regulator", ["simple", "delay 1 s", "weak integrator", "derivative"]),
        angle=Slider("Load angle δ", range(100, 141, 10), 110, unit="°"),
        gain=Slider("Gain K", [1.5, 2.5, 4, 6, 10, 16, 20, 30, 40, 60], 10),
    )


def survey() -> Table:
    """What the regulators in use by 1965 would do for the 1965 machine."""
    point, rows = _SYSTEM.at_angle(_POWER, 110), []
    for name, regulator in practical_regulators().items():
        tip = stability.max_stable_angle(_SYSTEM, regulator, _POWER)
        windows = [f"{a:.1f} to {b:.1f}" for a, b in stability.stable_gains(point, regulator)]
        kind = regulators.classify(regulator)
        rows.append((name, kind, tip.delta_deg, tip.gain, ", ".join(windows) or "none"))
    return Table(["Regulator", "Class", "Largest δ (°)", "K_ss", "Gains at 110°"], rows, ".1f")


def source_numbers() -> Table:
    """The results of Jacovides (1965, section 7.3) beside the book's."""
    published: dict[str, float | str] = {
        "delay 0.5 s": 126.5,
        "delay 1 s": 122,
        "delay 2 s": 117,
        "weak integrator": "under 120",
        "strong integrator": "about 123",
        "derivative": 147,
    }
    tips = {name: _region(name).tip for name in REGULATORS}
    derivative = REGULATORS["derivative"]
    tops = {
        name: stability.crossings(REGULATORS[name] * _plant(110))[-1]
        for name in ("simple", "delay 1 s", "derivative")
    }
    hertz = np.geomspace(1, 100, 2001)
    peak = hertz[np.abs(derivative(2j * np.pi * hertz)).argmax()]
    lag = np.degrees(np.arctan(0.1 * 2 * np.pi * tops["delay 1 s"].frequency))
    best_ratio = tips["derivative"].gain / tips["simple"].gain
    top_ratio = tops["derivative"].gain / tops["simple"].gain
    limit = stability.limit_point(_SYSTEM, derivative, 26.5, _POWER).delta_deg
    return figures.comparison(
        [
            *(
                (f"Largest angle, {name} (°)", value, tips[name].delta_deg, "")
                for name, value in published.items()
            ),
            ("Angle of a 0.1 s lag at μ; delay 1 s, 110° (°)", 14, lag, ""),
            ("K_ss, derivative over simple", "about 4", best_ratio, ""),
            ("K_max, derivative over simple", "3 to 4", top_ratio, "ours is at 110°"),
            ("Peak of the derivative regulator (Hz)", "about 17", peak, ""),
            ("Limit, derivative, K = 26.5 (°)", 146, limit, "his is measured"),
        ]
    )
