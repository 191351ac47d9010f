"""Short circuits against Yau (1963), and against traces from Simulink and Modelica."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

import syncgen as sg
from syncgen import transients
from syncgen.machine import Axis, Bases, Branch, from_circuit
from tests.errors import largest_error

MACHINE, BASES, YAU = sg.examples.yau_machine(), sg.examples.yau_bases(), sg.examples.yau_faults()
SETTINGS = {"e_fd": YAU.e_fd, "r_external": YAU.r_external}
LAST_CYCLE = 10 + np.arange(360) / (360 * 60)


def yaus_formula(t, point=YAU.loaded):
    """Phase a and the field, in amperes."""
    fault = transients.three_phase_formula(
        point, "large-resistance", t, YAU.theta_deg, r_external=YAU.r_external
    )
    return fault.i_abc[0] * BASES.peak_current, fault.i_fd * YAU.field_current / YAU.e_fd


@pytest.mark.parametrize(
    ("r", "slow", "fast"),
    [(0, -13.684, -35.37 + 376.16j), (YAU.r_external, -7.816, -503.47 + 325.48j)],
)
def test_roots_of_the_cubic(r, slow, fast):
    """The reference values take 60 Hz as 377 rad/s, which shows in their last digit."""
    roots = transients.three_phase_roots(replace(MACHINE, frequency=377 / (2 * np.pi)), r)
    assert np.round(roots[0], 3) == slow
    assert np.round(roots[1:], 2) == pytest.approx([fast, fast.conjugate()])


def test_time_constants_of_the_decay_tests():
    t, volts, amperes = sg.examples.yau_decays()
    slopes = np.polyfit(60 * t, np.log([volts, amperes]).T, 1)[0]
    assert -1 / slopes == pytest.approx([14.99, 6.61], abs=0.005)


def test_field_time_constant_with_resistance():
    excess = yaus_formula([0, 0.1])[1] - YAU.field_current
    assert 6 / np.log(excess[0] / excess[1]) == pytest.approx(7.69, abs=0.005)


def test_sustained_three_phase_current():
    fault = sg.short_circuit(MACHINE, "three-phase", LAST_CYCLE, **SETTINGS)
    assert fault.i_abc.std(axis=1) * BASES.peak_current == pytest.approx(1.252, abs=5e-4)


@pytest.mark.parametrize(
    ("r", "amperes", "volts"), [(0, 1.706, 9.78), (YAU.r_external, 1.383, 11.80)]
)
def test_sustained_line_to_line_values(r, amperes, volts):
    fault = sg.short_circuit(MACHINE, "line-to-line", LAST_CYCLE, e_fd=YAU.e_fd, r_external=r)
    assert fault.i_abc[1].std() * BASES.peak_current == pytest.approx(amperes, abs=5e-4)
    assert fault.v_abc[0].std() * BASES.peak_voltage == pytest.approx(volts, abs=5e-3)


def test_sustained_current_by_yaus_series():
    constants = transients.line_to_line_constants(MACHINE, **SETTINGS)
    assert constants.current * BASES.current == pytest.approx(1.68, abs=0.005)


def test_the_printed_rows_lie_on_one_curve():
    t, i_a = YAU.printed_i_a
    amplitude = 1.770 + 1.260 * np.exp(-60 * t / 6.5)
    assert i_a == pytest.approx(-amplitude * np.cos(BASES.omega * t + np.radians(97.35)), abs=3e-4)
    t, i_f = YAU.printed_i_f
    assert i_f == pytest.approx(0.224 + 0.160 * np.exp(-60 * t / 6.5), abs=5e-6)  # of 0.384 A


def test_the_constants_of_the_printout_recomputed():
    fault = transients.three_phase_formula(
        YAU.loaded, "large-resistance", [0, 100], YAU.theta_deg, r_external=YAU.r_external
    )
    first, last = (fault.i_d + 1j * fault.i_q) * BASES.peak_current
    assert abs(last) == pytest.approx(1.771, abs=5e-4)
    assert abs(first - last) == pytest.approx(1.268, abs=5e-4)
    assert YAU.theta_deg + np.degrees(np.angle(last)) - 180 == pytest.approx(97.36, abs=5e-3)
    # His rounded L_afm and L_ff give 0.161; the reactances give the 0.160 that was printed.
    assert yaus_formula(0)[1] - YAU.field_current == pytest.approx(0.160, abs=5e-4)


def test_with_his_time_constant_the_formula_gives_the_printout():
    r = YAU.loaded.system.r
    ratio = (r**2 + MACHINE.xd * MACHINE.xq) / (r**2 + MACHINE.xd1 * MACHINE.xq)
    his = replace(MACHINE, td01=YAU.decay_cycles / 60 * ratio)
    point = replace(YAU.loaded, system=replace(YAU.loaded.system, machine=his))
    t, i_a = YAU.printed_i_a
    assert yaus_formula(t, point)[0] == pytest.approx(i_a, abs=0.009)  # 1.268 against 1.260 A
    t, i_f = YAU.printed_i_f
    assert yaus_formula(t, point)[1] == pytest.approx(i_f, abs=5e-4)


KUNDUR = Bases(power=555e6, line_voltage=24e3, frequency=60)
FAULT_RESISTANCE = 0.001 / KUNDUR.impedance


def kundur_machine(q_dampers):
    d_axis = Axis(0.15, 1.6599, (Branch(0.1648, 0.0006), Branch(0.1713, 0.0284)), KUNDUR.omega)
    q_branches = (Branch(0.7252, 0.0062), Branch(0.125, 0.0237))[:q_dampers]
    return from_circuit(d_axis, Axis(0.15, 1.61, q_branches, KUNDUR.omega), ra=0.003)


def across_the_load(machine, load, t, start):
    """The fault resistance falls in parallel with the load; beforehand v_a = sin(omega t)."""
    near = FAULT_RESISTANCE * load / (FAULT_RESISTANCE + load)
    behind_xq = 1 + complex(machine.ra, machine.xq) / load
    delta = np.angle(behind_xq)
    e_fd = abs(behind_xq) + (machine.xd - machine.xq) * np.sin(delta) / load
    theta_deg = np.degrees(machine.omega * start + delta) - 180
    return sg.short_circuit(
        machine, "three-phase", t - start, theta_deg, e_fd, load=load - near, r_external=near
    )


def with_the_rotor_slowing(machine, load, t, start):
    """The traces' speed is free. Let our own torque brake a rotor with their H of 3.7 s."""
    fine = np.arange(0, t[-1] + 1e-4, 2e-5)
    torque = across_the_load(machine, load, fine, start).torque
    slip = cumulative_trapezoid(torque - torque[0], fine, initial=0) / (2 * 3.7)
    lag = np.interp(t, fine, cumulative_trapezoid(slip, fine, initial=0))
    return across_the_load(machine, load, t - lag, start)


def test_simulink_fault_under_load(data):
    path = data / "emt_short_circuit" / "simulink_3ph_fault_loaded.csv"
    trace = np.loadtxt(path, delimiter=",", skiprows=1).T
    trace = trace[:, trace[0] < 0.2]  # until the fault is cleared
    t, v_abc, i_abc = trace[0], trace[1:4] / KUNDUR.peak_voltage, trace[4:] / KUNDUR.peak_current
    case = kundur_machine(2), 1.92 / KUNDUR.impedance, t, 0.100075
    steady, slowing = across_the_load(*case), with_the_rotor_slowing(*case)
    peak, first = abs(i_abc).max(), t < 0.1 + 1 / 60
    assert steady.v_abc == pytest.approx(v_abc, abs=5e-4)
    assert largest_error("first cycle", steady.i_abc[:, first], i_abc[:, first]) < 0.005 * peak
    assert largest_error("rotor slowing", slowing.i_abc, i_abc) < 0.002 * peak


def test_modelica_fault_from_no_load(data):
    path = data / "emt_short_circuit" / "modelica_3ph_fault_no_load.csv"
    trace = np.genfromtxt(path, delimiter=",", names=True)
    trace = trace[trace["t"] < 2.1]  # until the fault is cleared
    t, machine = trace["t"], kundur_machine(1)
    i_abc = np.array([trace[f"i{phase}_A"] for phase in "abc"]) / KUNDUR.peak_current
    first = t < 0.1 + 1 / 60
    steady = across_the_load(machine, 1000, t[first], 0.1)
    assert largest_error("first cycle", steady.i_abc, i_abc[:, first]) < 0.006 * abs(i_abc).max()

    # Over two seconds the rotor falls 0.66 cycles behind, so follow its recorded speed.
    lag = cumulative_trapezoid(1 - trace["omega_e"], t, initial=0)
    fault = across_the_load(machine, 1000, t - lag, 0.1)
    for name, ours, theirs in [
        ("phase currents", fault.i_abc, i_abc),
        ("field current", fault.i_fd / machine.d_axis.xm, trace["i_fd"]),
        ("torque", fault.torque, trace["T_e"]),
    ]:
        assert largest_error(name, ours, theirs) < 0.005 * abs(theirs).max()
