"""The locus of H for the 1965 machine, at a power of 0.8 per unit: chapter 17."""

from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np

from syncgen import figures, stability
from syncgen.examples import micro_alternator
from syncgen.explorer import Choice, Explorer, Slider, panels
from syncgen.figures import BLUE, GREY, ORANGE, Table, note
from syncgen.gallery.aijk_loci import models
from syncgen.steady import InfiniteBus

_POWER = 0.8
_H = r"$H(j\lambda)$"


def family() -> None:
    """The locus of H at load angles from 60° to 165°, at two scales."""
    system = micro_alternator()
    wide, close = plt.subplots(2, 1, figsize=(7.4, 7.7), height_ratios=(1, 1.5))[1]
    figures.complex_plane(wide, _H, (-1.55, 2), (-1.08, 0.2))
    figures.complex_plane(close, _H, (-0.38, 0.13), (-0.175, 0.105))
    for index, angle in enumerate((60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 165)):
        plant = stability.alternator_tf(system.at_angle(_POWER, angle))
        style, start = figures.pen(index % 5), complex(plant(0))
        if angle <= 110:
            side = 1 if angle == 80 else -1
            labels = {0.01: (5 * side, 4), 0.03: (5 * side, 1)} if angle in (80, 90) else {}
            figures.locus(wide, plant, labels, lw=1.3, **style)
            note(wide, f"{angle}°", start, (3 if angle == 110 else 0, 3), color=style["color"])
        named = {110: {0.05: (0, 5), 0.1: (-2, 5), 0.2: (-5, 1)}, 140: {0.3: (0, 4)}}
        figures.locus(close, plant, named.get(angle, {}), arrows=(0.3,), lw=1.3, **style)
        if angle >= 110:
            offsets = {130: (-2, 3), 140: (-1, -3), 150: (3, -3)}
            note(close, f"{angle}°", start, offsets.get(angle, (0, 3)), color=style["color"])
    close.set_title("Near the origin")


def locus_explorer() -> Explorer:
    """The locus of H at each load angle, with its two crossings of the real axis."""
    wide, close = panels(2, height=3.5)
    figures.complex_plane(wide, _H, (-0.62, 0.62), (-0.78, 0.26))
    figures.complex_plane(close, _H, (-0.22, 0.08), (-0.125, 0.125))
    wide.set_title("The locus")
    close.set_title("Near the origin")

    def draw(angle: float, system: InfiniteBus) -> str:
        point = system.at_angle(_POWER, angle)
        plant, marks = stability.alternator_tf(point), stability.landmarks(point)
        for ax, labels in ((wide, [0.05]), (close, [0.5])):
            figures.locus(ax, plant, labels, color=BLUE)
            ax.plot(marks.h0, 0, "s", color=GREY, label="$H(0)$" if ax is wide else None)
            if marks.h1 is not None:
                name = r"$H(j\lambda_1)$" if ax is close else None
                ax.plot(marks.h1, 0, "D", color=ORANGE, markersize=5, label=name)
        text = f"H(0) = {marks.h0:.3f}; "
        if marks.lambda1 is None:
            text += "no crossing of the negative real axis"
        else:
            text += f"crosses at {marks.h1:.3f} and {marks.lambda1 / (2 * np.pi):.2f} Hz"
        return text.replace("-", "−")

    angles = [50, 60, 70, 75, 80, 83, 86, *range(90, 131, 5), 135, 140, 150, 160, 165]
    choices = {
        "dampers and resistance": micro_alternator(),
        "dampers only": micro_alternator(resistance=False),
        "neither": micro_alternator(False, False),
    }
    return Explorer(
        draw,
        [wide, close],
        "The locus of H at two scales, with its crossings of the real axis marked.",
        angle=Slider("Load angle δ", angles, 110, unit="°", play=True),
        system=Choice("Model", choices),
    )


def components() -> None:
    """The terms of H's denominator, and its numerator, as phasors at 110° and 0.9 Hz."""
    s = 2j * np.pi * 0.9
    axes = plt.subplots(3, 1, figsize=(6, 6), sharex=True)[1]
    for ax, (name, system) in zip(axes, models().items(), strict=True):
        point = system.at_angle(_POWER, 110)
        blocks, matrix = stability.aijk(point), stability.system_matrix(point, s)
        (xd, bus_d, _), (_, bus_q, xq) = matrix[0], matrix[4]
        corners = np.cumsum([0, -point.reactive, -(bus_q**2) / xq, -(bus_d**2) / xd])
        chain = [*corners, *([blocks.a135(s)] if system.r else []), blocks.denominator(s)]
        figures.complex_plane(ax, "", (-1.05, 0.95), (-0.4, 0.26))
        for tail, head in pairwise(chain):
            figures.phasor(ax, head - tail, start=tail, color=BLUE, linewidth=1.1)
        note(ax, "$-Q$", 0.6 * chain[1], (0, 3), color=BLUE)
        note(ax, r"$-V_d^2\,\bar Y_d(j\lambda)$", chain[3] + 0.3, (0, 12), color=BLUE)
        note(ax, r"$J\lambda^2$", (chain[-1] + chain[-2]) / 2, (0, -3), color=BLUE)
        for text, value in (
            ("denominator", chain[-1]),
            ("numerator × 10", 10 * blocks.numerator(s)),
        ):
            figures.phasor(ax, value, color=ORANGE, linewidth=1.8)
            note(ax, text, complex(value), (6, 0), color=ORANGE)
        phase = np.angle(blocks.alternator(s), deg=True)
        ax.set(title=f"{name}: the phase of $H$ is {phase:.0f}°", yticks=(-0.2, 0, 0.2))
        ax.set(xlabel="Real part (pu)", ylabel="Imag. (pu)")
        ax.label_outer()


def source_numbers() -> Table:
    """The numbers of Jacovides (1965, section 6) beside ours."""
    bare, full = micro_alternator(False, False), micro_alternator()
    without, both = (stability.transition_angles(each, _POWER) for each in (bare, full))
    tip = stability.max_stable_angle(full, stability.regulators.simple(), _POWER)

    def lead(angle: float) -> float:
        point = bare.at_angle(_POWER, angle)
        return angle - np.degrees(np.arctan2(point.v_d, point.v_q))

    def second_term(angle: float) -> float:
        point = bare.at_angle(_POWER, angle)
        blocks = stability.aijk(point)
        return 100 * abs(blocks.a245(0) / blocks.a235(0) * stability.torque_slopes(point)[1])

    def damping(system: InfiniteBus) -> float:
        point = system.at_angle(_POWER, 110)
        return float(stability.torque_loop(point).damping(2 * np.pi * 0.9))

    point = full.at_angle(_POWER, 110)
    drift = 1 / stability.eigenvalues(point)[0].real
    share = damping(bare) / damping(micro_alternator(resistance=False))
    return figures.comparison(
        [
            ("δ_k, no dampers (degrees)", 71.5, without.delta_k_deg or "none", ""),
            ("δ_k, dampers and r_a (degrees)", "70 to 80", both.delta_k_deg or "none", ""),
            ("δ_s, dampers and r_a (degrees)", "80 to 90", both.delta_s_deg or "none", ""),
            ("δ′_s, no dampers (degrees)", 132, without.delta_s1_deg or "none", ""),
            ("Last crossing, dampers and r_a (degrees)", 133.8, tip.delta_deg, "his δ′_s"),
            ("δ_l, no r_a (degrees)", 163.2, without.delta_l_deg or "none", "no reason found"),
            ("δ_l, with r_a (degrees)", 163.2, both.delta_l_deg or "none", "he gives one value"),
            ("δ − δ_t at 70° (degrees)", 15.5, lead(70), ""),
            ("δ − δ_t at 140° (degrees)", 26, lead(140), ""),
            (
                "Largest |c S′_0/b|, 100° to 132° (%)",
                "under 20",
                max(map(second_term, range(100, 133))),
                "",
            ),
            ("Terminal voltage at 110° (V, of 186)", "about 145", 186 * point.v_t, ""),
            ("Time constant of the drift at 110° (s)", "about 3", drift, ""),
            (
                "The field's share of the damping, 110°, 0.9 Hz",
                "about 0.5",
                share,
                "no reason found",
            ),
        ]
    )
