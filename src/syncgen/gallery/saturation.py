"""Saturation curves, and four ways to allow for them on load: chapter 3."""

import matplotlib.pyplot as plt
import numpy as np

from syncgen import figures
from syncgen.examples import round_rotor, salient_pole, saturation_curves
from syncgen.explorer import Choice, Explorer, Slider, panels
from syncgen.figures import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, note, pen, phasor
from syncgen.machine import magnetising_currents
from syncgen.steady import InfiniteBus, phasors, saturate
from syncgen.steady._saturated import Method

_MACHINES = {"round": round_rotor(), "salient": salient_pole()}
_D_CURVE, _Q_CURVE = saturation_curves("round")
_VOLTS = np.linspace(0, 1.45, 146)
_METHODS: dict[Method, str] = {
    "reactance": "one factor",
    "d-increment": "d axis only",
    "two-factor": "two factors",
    "cross": "cross-magnetising",
}


def open_circuit_curve() -> None:
    """The open-circuit curve, with the increment and the factor at a voltage of 1.2."""
    ax = plt.subplots(figsize=(6.8, 3.8))[1]
    ax.plot(_D_CURVE.current(_VOLTS), _VOLTS, color=BLUE, linewidth=2.2)
    ax.plot(_VOLTS, _VOLTS, color=GREY, linestyle="--", linewidth=1.2)
    whole = float(_D_CURVE.current(1.2))
    phasor(ax, 1.2, start=1.2j, color=GREEN)
    phasor(ax, whole - 1.2, start=1.2 + 1.2j, color=ORANGE)
    ax.vlines([1.2, whole], 0, 1.2, color=GREY, linewidth=0.8, linestyle=":")
    note(ax, "air gap: 1.20", (0.6, 1.2), (0, 3), color=GREEN)
    note(ax, f"iron: {whole - 1.2:.2f}", (1.33, 1.2), (0, 5), color=ORANGE, ha="left")
    note(ax, "air-gap line", (1.36, 1.38), (-6, 2), color=GREY)
    note(ax, "open-circuit curve", (2.15, 1.28), (0, -9), color=BLUE)
    note(ax, f"$K = {whole:.2f}/1.20 = {whole / 1.2:.2f}$", (whole, 0.6), (6, 0))
    ax.set(xlim=(0, 2.5), xlabel="Field current $i_{fd}$ (pu)")
    ax.set(ylim=(0, 1.5), ylabel="Voltage, or flux (pu)")


def axis_curves() -> None:
    """The d- and q-axis curves of both rotors, against the stator current that magnetises them."""
    axes = plt.subplots(1, 2, figsize=(7.6, 3.4), sharey=True)[1]
    for ax, (rotor, machine) in zip(axes, _MACHINES.items(), strict=True):
        reactances = machine.d_axis.xm, machine.q_axis.xm
        for index, (curve, xm) in enumerate(zip(saturation_curves(rotor), reactances, strict=True)):
            ax.plot(curve.current(_VOLTS) / xm, _VOLTS, label=f"{'dq'[index]} axis", **pen(index))
            ax.plot(_VOLTS / xm, _VOLTS, color=GREY, linewidth=0.7, linestyle=":")
        ax.set(xlim=(0, 1.4 if rotor == "round" else 3.4), ylim=(0, 1.4))
        ax.set(title=f"{rotor.capitalize()} rotor", xlabel="Magnetising current $i_m$ (pu)")
        ax.legend(loc="lower right")
    axes[0].set_ylabel("Air-gap flux (pu)")


def one_factor() -> None:
    """The increment and the saturated reactance, as phasor diagrams of the same load."""
    point = InfiniteBus(round_rotor()).at_reactive(0.8, 0.6)
    state, result = phasors(point), saturate(point, _D_CURVE)
    field = complex(result.i_fd * np.exp(1j * np.radians(result.delta_deg)))
    inner = field / result.k_d
    left, right = plt.subplots(1, 2, figsize=(7.8, 3.5))[1]
    for ax, title in ((left, "Add an increment"), (right, "Use a saturated reactance")):
        figures.phasor_plane(ax, (-0.05, 2.6), (-0.72, 1.72))
        ax.set_title(title)
        phasor(ax, state.bus)
        note(ax, r"$\tilde V$", 0.9 * state.bus, (0, -6), fontsize=12)
        phasor(ax, state.current, r"$\tilde I$", color=ORANGE)
        phasor(ax, state.air_gap, color=PURPLE)
        note(ax, r"$\tilde E_l$", state.air_gap, (7, -2), color=PURPLE, fontsize=12)
        phasor(ax, field, r"$\tilde\imath_{fd}$", color=BLUE, linewidth=2.2)
    phasor(left, state.emf - state.bus, start=state.bus, color=GREEN)
    note(
        left,
        r"$jX_d\tilde I$",
        state.bus + 0.38 * (state.emf - 1),
        (7, -3),
        color=GREEN,
        fontsize=12,
    )
    phasor(left, state.emf, r"$\tilde E$", side=1, color=GREY, linewidth=1.1)
    phasor(left, field - state.emf, start=state.emf, color=PURPLE)
    note(left, r"$\Delta i$", (field + state.emf) / 2, (-2, 5), color=PURPLE, fontsize=12)
    drop = r"$jX_\mathrm{sat}\tilde I$"
    phasor(right, inner - state.bus, drop, start=state.bus, side=-1, color=GREEN)
    phasor(right, inner, color=INK, linewidth=1.1, zorder=5)
    note(right, r"$\tilde E_\mathrm{sat}$", inner, (-5, 5), fontsize=12)
    note(right, r"$\times K$", (inner + field) / 2, (4, -4), color=BLUE, fontsize=12)


def cross_magnetising() -> None:
    """How flux on the q axis lowers the d-axis curve, and what separate axes would miss."""
    machine = round_rotor()
    left, right = plt.subplots(1, 2, figsize=(7.6, 3.5))[1]
    for index, psi_q in enumerate([0, 0.5, 0.8]):
        current = magnetising_currents(machine, _D_CURVE, _Q_CURVE, _VOLTS, psi_q)[0]
        left.plot(current, _VOLTS, label=rf"$\psi_q = {psi_q}$", **pen(index))
    left.set(xlim=(0, 1.3), ylim=(0, 1.35), xlabel="$i_{md}$ (pu)", ylabel=r"$\psi_d$ (pu)")
    left.set_title("The d-axis curve")
    left.legend(loc="lower right")
    degrees = np.linspace(0, 90, 91)
    flux = 1.1 * np.exp(1j * np.radians(degrees))
    sizes = {
        "coupled axes": magnetising_currents(machine, _D_CURVE, _Q_CURVE, flux.real, flux.imag),
        "separate axes": (
            magnetising_currents(machine, _D_CURVE, _Q_CURVE, flux.real, 0)[0],
            magnetising_currents(machine, _D_CURVE, _Q_CURVE, 0, flux.imag)[1],
        ),
        "no saturation": (flux.real / machine.d_axis.xm, flux.imag / machine.q_axis.xm),
    }
    for index, (name, currents) in enumerate(sizes.items()):
        right.plot(degrees, np.hypot(*currents), label=name, **pen(index))
    right.set(xticks=range(0, 91, 15), xlabel="Angle of the flux from the d axis (degrees)")
    right.set(ylim=(0.6, 1.05), ylabel="Magnetising current (pu)", title="A flux of 1.1 pu")
    right.legend(loc="upper left")


def energy_areas() -> None:
    """The energy and the co-energy, as the two areas beside a magnetising curve."""
    ax = plt.subplots(figsize=(5.4, 3))[1]
    flux = np.linspace(0, 1.25, 126)
    current = _D_CURVE.current(flux) / round_rotor().d_axis.xm
    ax.fill_betweenx(flux, current, color=BLUE, alpha=0.15, linewidth=0)
    ax.fill_between(current, flux, color=ORANGE, alpha=0.12, linewidth=0)
    ax.plot(current, flux, color=INK)
    ax.plot([0, current[-1], current[-1]], [1.25, 1.25, 0], ":", color=GREY, linewidth=0.9)
    note(ax, "energy\n" r"$W = \int i_m\,d\psi$", (0.21, 0.93), color=BLUE, fontsize=12)
    note(ax, "co-energy\n" r"$W′ = \int\psi\,di_m$", (0.75, 0.5), color=ORANGE, fontsize=12)
    ax.set(xlim=(0, 1.25), xlabel="Magnetising current $i_m$ (pu)")
    ax.set(ylim=(0, 1.35), ylabel=r"Flux $\psi$ (pu)")
    ax.grid(visible=False)


def cross_phasors() -> None:
    """The phasor diagram of a saturated round rotor, with the cross-magnetising voltages."""
    point = InfiniteBus(round_rotor()).at_reactive(0.8, 0.6)
    result, state = saturate(point, _D_CURVE, _Q_CURVE, "cross"), phasors(point)
    q_axis = complex(np.exp(1j * np.radians(result.delta_deg)))
    on_axes = 1j * state.current / q_axis  # i_d + j i_q
    ax = plt.subplots(figsize=(6.8, 4.3))[1]
    figures.phasor_plane(ax, (-0.1, 2.85), (-0.76, 1.6))
    for name, end in (("q", 2.9 * q_axis), ("d", -0.7j * q_axis)):
        ax.plot([0, end.real], [0, end.imag], color=GREY, linewidth=0.7, linestyle="-.")
        note(ax, name, end, (4, 0), color=GREY)
    phasor(ax, state.bus)
    note(ax, r"$\tilde V$", 0.9 * state.bus, (0, -6), fontsize=12)
    phasor(ax, state.current, r"$\tilde I$", color=ORANGE)
    start = state.bus
    for step, name, colour, offset in (
        (result.xd * on_axes.real, r"$X_{d,\mathrm{sat}}\,i_d$", GREEN, (4, -5)),
        (result.e_qd, "$E_{qd}$", PURPLE, (4, -5)),
        (1j * result.xq * on_axes.imag, r"$X_{q,\mathrm{sat}}\,i_q$", GREEN, (6, 0)),
    ):
        phasor(ax, step * q_axis, start=start, color=colour)
        note(ax, name, start + step * q_axis / 2, offset, color=colour, fontsize=12)
        start += step * q_axis
    aside = start - 0.03 * q_axis  # the last step turns back, so it is drawn beside the others
    phasor(ax, -1j * result.e_dq * q_axis, start=aside, color=PURPLE)
    note(ax, "$E_{dq}$", aside, (-5, -2), color=PURPLE, fontsize=12)
    inner = result.i_fd / result.k_d * q_axis
    phasor(ax, inner, r"$\tilde E_\mathrm{sat}$", side=1, color=BLUE, linewidth=2)
    figures.angle_mark(ax, state.bus, q_axis, r"$\delta$", 0.4)


def methods_explorer() -> Explorer:
    """What each method adds to the field current and to the load angle, against reactive power."""
    field, angle = panels(2, height=3.9)
    field.set(ylim=(-0.02, 0.62), ylabel="Extra field current (pu)")
    angle.set(ylim=(-13, 1), ylabel="Change of load angle (degrees)")
    reactive = np.linspace(-0.3, 0.6, 7)
    for ax in (field, angle):
        ax.set(xlim=(-0.3, 0.6), xticks=reactive[::2], xlabel="Reactive power $Q$ (pu)")

    def draw(power: float, voltage: float, rotor: str) -> str:
        system, curves = InfiniteBus(_MACHINES[rotor], voltage=voltage), saturation_curves(rotor)
        points = [system.at_reactive(power, each) for each in reactive]
        for index, (method, name) in enumerate(_METHODS.items()):
            results = [saturate(point, *curves, method) for point in points]
            extra = [result.i_fd - result.unsaturated.e_fd for result in results]
            turn = [result.delta_deg - result.unsaturated.delta_deg for result in results]
            field.plot(reactive, extra, label=name, **pen(index))
            angle.plot(reactive, turn, label=name, **pen(index))
        low, high = points[0], points[-1]
        return (
            f"Without saturation, from left to right: i_fd = {low.e_fd:.2f} to {high.e_fd:.2f}, "
            f"δ = {low.delta_deg:.0f}° to {high.delta_deg:.0f}°"
        )

    return Explorer(
        draw,
        [field, angle],
        "The corrections of four methods to the field current and the load angle.",
        voltage=Slider("Voltage V", [0.9, 0.95, 1, 1.05, 1.1], 1, unit="pu"),
        power=Slider("Power P", [0.2, 0.4, 0.6, 0.8], 0.8, unit="pu"),
        rotor=Choice("Rotor", list(_MACHINES)),
    )
