import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import syncgen as sg
from syncgen import steady, transients
from syncgen.machine import abc_to_sequence, sequence_to_abc
from syncgen.transients import Infeed, fault_duty, sequence_fault, shared_fault
from tests.transients.test_published_faults import kundur_machine

KINDS = ["three-phase", "line-to-line", "line-to-ground", "double-line-to-ground"]
TURBO = sg.examples.turbogenerator()


def in_phases(z1, z2, z0):
    return np.column_stack([sequence_to_abc([z0, z1, z2] * abc_to_sequence(e)) for e in np.eye(3)])


@pytest.mark.parametrize("seed", range(12))
def test_the_networks_agree_with_the_circuit_solved_in_phases(seed):
    rng, kind = np.random.default_rng(seed), KINDS[seed % 4]
    *source, neutral, z_f, f1, f2, f0 = rng.uniform(0, 0.1, 8) + 1j * rng.uniform(0.05, 0.4, 8)
    fault = sequence_fault(kind, *source, neutral, z_f, 1.05j, feeder=(f1, f2, f0))
    (ia, ib, ic), (va, vb, vc) = fault.i_abc, fault.v_abc
    conditions = {
        "three-phase": fault.v_abc - z_f * fault.i_abc,
        "line-to-line": [ia, ib + ic, vb - vc - z_f * ib],
        "line-to-ground": [ib, ic, va - z_f * ia],
        "double-line-to-ground": [ia, vb - vc, vb - z_f * (ib + ic)],
    }
    assert conditions[kind] == approx([0, 0, 0], abs=1e-12)
    emfs = 1.05j * np.exp(-2j * np.pi / 3 * np.arange(3))
    terminals = emfs - in_phases(*source) @ fault.i_abc - neutral * fault.i_abc.sum()
    for share in (0, 0.3, 1):
        there = terminals - share * in_phases(f1, f2, f0) @ fault.i_abc
        assert fault.along(share).v_abc == approx(there)
    assert fault.v_neutral == approx(-neutral * fault.i_earth)


@pytest.mark.parametrize("kind", KINDS)
def test_an_unearthed_neutral_is_the_limit_of_a_large_resistance(kind):
    none, large = (sequence_fault(kind, 0.2j, 0.3j, 0.1j, z, 0.1) for z in (math.inf, 1e8))
    assert np.r_[none.i_abc, none.v_abc, none.v_neutral] == approx(
        np.r_[large.i_abc, large.v_abc, large.v_neutral], abs=1e-6
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("neutral", [0, 0.3, 0.05 + 0.2j])
def test_the_phasors_are_the_fundamentals_of_the_exact_sustained_waveforms(kind, neutral):
    """With like axes there are no harmonics, and the networks are exact."""
    like = {"xq1": TURBO.xd1, "xq2": TURBO.xd2, "tq01": TURBO.td01, "tq02": TURBO.td02}
    machine, outside = replace(TURBO, **like), 0.01 + 0.1j
    t = 200 + np.arange(64) / 64 / 50
    run = sg.short_circuit(machine, kind, t, r_external=0.01, x_external=0.1, z_neutral=neutral)
    z2 = 1j * machine.operational_d(2j * machine.omega)
    source = machine.ra + np.array([1j * machine.xd, z2, 1j * machine.x0])
    fault = sequence_fault(kind, *source, neutral, emf=1j, feeder=outside).along(0)
    turn = 2 * np.exp(-1j * run.theta) / len(t)
    assert run.i_abc @ turn == approx(fault.i_abc, abs=1e-6)
    assert run.v_abc @ turn == approx(fault.v_abc, abs=1e-6)


@pytest.mark.parametrize("kind", ["line-to-line", "line-to-ground"])
def test_unbalanced_faults_agree_with_dpsim(kind):
    """Our own runs of DPsim 1.4.0, on the circuit of Kundur's 555 MVA machine."""
    omega = 120 * np.pi
    machine = kundur_machine(q_dampers=2).with_rating(555, 24)
    file = Path(__file__).parent / "dpsim" / f"{kind.replace('-', '_')}.csv"
    t, *waves = np.loadtxt(file, delimiter=",", skiprows=1, encoding="utf-8").T
    theta_deg = np.degrees(omega * 0.02) - 180 + steady.isolated_load(machine, 1, 200).delta_deg
    currents, voltages = np.array(waves[:3]), np.array(waves[3:])

    def error(machine):
        run = sg.short_circuit(machine, kind, t - 0.02, theta_deg, load=200)
        return (
            abs(run.i_abc * machine.bases.peak_current - currents).max() / abs(currents).max(),
            abs(run.v_abc * machine.bases.peak_voltage - voltages).max() / abs(voltages).max(),
        )

    print(kind, "errors in current and voltage, as shares of the peak:", error(machine))
    assert max(error(machine)) < 0.006
    assert max(error(replace(machine, xq2=1.1 * machine.xq2))) > 0.006


def test_a_fault_on_an_isolated_load_is_not_fed_by_a_bus():
    t = np.linspace(-0.02, 0.1, 50)
    point = steady.isolated_load(TURBO, 2, 0.8 + 0.6j)
    same = sg.short_circuit(TURBO, "line-to-line", t, e_fd=2, load=0.8 + 0.6j)
    assert sg.short_circuit(point, "line-to-line", t).i_abc == approx(same.i_abc, abs=1e-8)


@pytest.mark.parametrize("x_external", [0, 0.12])
def test_the_duty_follows_the_exact_waveform(x_external):
    t = np.linspace(0, 0.5, 10001)
    exact = np.sqrt(2) * sg.short_circuit(TURBO, "three-phase", t, x_external=x_external).i_abc[0]
    duty = fault_duty(TURBO, [0.06, 0.3], x_external=x_external)
    assert duty.peak == approx(abs(exact).max(), rel=0.01)
    cycles = np.array([exact[abs(t - middle) < 0.00999] for middle in duty.t])
    assert duty.dc == approx(abs(cycles.mean(axis=1)), rel=0.06)  # X''q lowers the true offset
    assert duty.asymmetrical == approx(np.sqrt(np.mean(cycles**2, axis=1)), rel=0.04)
    assert duty.si.peak == approx(duty.peak * 200e6 / (3**0.5 * 16.9e3))


def test_the_subtransient_current_under_load_is_that_of_the_exact_waveform():
    slow = replace(TURBO, xq2=TURBO.xd2, td01=1e5, td02=1e3, tq01=1e5, tq02=1e3, ra=0)
    point = sg.InfiniteBus(slow, x_line=0.3).at_terminals(0.85, 0.5)
    t = np.arange(64) / 64 / 50
    run, duty = sg.short_circuit(point, "three-phase", t), fault_duty(point)
    assert abs(run.i_abc[0] @ np.exp(-1j * run.theta)) / 32 == approx(duty.subtransient, rel=1e-4)
    offset = abs(abc_to_sequence(run.i_abc.mean(axis=1))[1]) * 2
    assert np.sqrt(2) * offset == approx(duty.dc, rel=1e-4)


def test_an_external_reactance_lengthens_both_of_a_dutys_time_constants():
    machine = sg.Machine(xd=1.2, xq=0.8, xd1=0.3, td01=5, ra=0.004, frequency=50)
    duty = fault_duty(machine, 0.25, x_external=0.2)
    td1, ta = 5 * 0.5 / 1.4, 2 * 0.5 * 1.0 / (0.5 + 1.0) / (100 * math.pi * 0.004)
    assert duty.symmetrical == approx(1 / 1.4 + (1 / 0.5 - 1 / 1.4) * math.exp(-0.25 / td1))
    assert duty.dc == approx(math.sqrt(2) / 0.5 * math.exp(-0.25 / ta))


def test_a_duty_gives_what_its_data_allow():
    duty = fault_duty(sg.Machine(xd=1.2, xd1=0.3, xd2=0.2), t=0.1)
    assert (duty.subtransient, duty.transient, duty.sustained) == approx((5, 1 / 0.3, 1 / 1.2))
    assert "needs more data" in repr(duty)
    with pytest.raises(ValueError, match="without td01"):
        _ = duty.symmetrical


def test_shares_of_a_fault_are_the_load_plus_thevenins_currents():
    loaded = [Infeed(0.2j, power=0.8, power_factor=0.8), Infeed(0.3j, power=0.2, motor=True)]
    fault = shared_fault(loaded, z_fault=0.1j)
    static_load = (0.6 - 0.6j) * fault.voltage
    assert fault.shares.sum() == approx(fault.current + static_load)
    assert fault.shares == approx([0.8 - 0.6j, -0.2] + (1 - fault.voltage) / np.array([0.2j, 0.3j]))


@pytest.mark.parametrize("seed", range(5))
def test_three_curves_give_the_clearing_time_of_the_swing_equation(seed):
    before, during, after = np.random.default_rng(seed).uniform([1.8, 0, 1.3], [2.4, 0.5, 1.7])
    areas = transients.three_curves(1, before, during, after, h=4, frequency=50)

    def furthest(clearing):
        state = [math.asin(1 / before), 0]
        for peak, span in ((during, clearing), (after, 2)):
            rates = lambda t, x, p=peak: [x[1], np.pi * 50 / 4 * (1 - p * np.sin(x[0]))]  # noqa: E731
            swing = solve_ivp(rates, (0, span), state, rtol=1e-9, atol=1e-9)
            state = swing.y[:, -1]
        return np.degrees(swing.y[0].max())

    assert furthest(0.999 * areas.clearing_time) < areas.limit_deg
    assert furthest(1.001 * areas.clearing_time) > 180
    assert transients.three_curves(1, before, during, after).clearing_time is None


def test_a_reactance_typed_as_a_real_number_is_remarked():
    with pytest.warns(UserWarning, match=r"0\.2j"):
        sequence_fault("three-phase", 0.2, 0.2j)
    assert "assumed" in repr(sequence_fault("line-to-line", 0.2j))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: sequence_fault("line-to-ground", 0.2j), "needs z0"),
        (lambda: sequence_fault("earth", 0.2j), "line-to-ground"),
        (lambda: sequence_fault("three-phase", 0), "Nothing limits"),
        (lambda: sequence_fault("three-phase", 0.2j, z_fault=-1), "negative resistance"),
        (lambda: sequence_fault("three-phase", 0.2j, feeder=(1j, 2j)), "feeder has 2"),
        (lambda: sequence_fault("three-phase", 0.2j).si, "pass bases"),
        (lambda: shared_fault([0.2, 0.3]), "0.2j"),
        (lambda: fault_duty(sg.Machine(xd=1)).subtransient, "xd2"),
        (lambda: transients.critical_angle_deg(1, 0.7, 3.1, 1), "never in step"),
        (lambda: transients.critical_angle_deg(0.5, 0.7, 3.1, 1), "not reactances"),
        (lambda: transients.critical_angle_deg(1, 2, 1.6, 1.8), "never cleared"),
        (lambda: transients.critical_angle_deg(1, 2, 0.2, 0.9), "however soon"),
        (lambda: sg.short_circuit(TURBO, np.arange(3.0), "three-phase"), "The order is"),
        (lambda: sg.short_circuit(TURBO, "line-to-ground", [0], z_neutral=-1j), "z_neutral"),
    ],
)
def test_a_misstated_fault_is_refused_with_its_cure(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()


def test_the_sustained_duty_is_the_emf_over_the_synchronous_reactance():
    assert fault_duty(TURBO, e_fd=1.7, x_external=0.2).sustained == approx(1.7 / (TURBO.xd + 0.2))


def test_a_fault_between_two_lines_leaves_no_voltage_between_them():
    fault = sequence_fault("line-to-line", z1=0.2j, z2=0.2j, z0=0.05j)
    assert fault.v_lines == approx([1.5, 0, -1.5])


def test_the_neutral_rises_by_its_own_drop_in_volts():
    impedances = {"z1": 0.2j, "z2": 0.2j, "z0": 0.05j, "z_neutral": 0.1}
    bases = sg.machine.Bases.from_rating(30, 11)
    fault = sequence_fault("line-to-ground", **impedances, bases=bases).si
    assert abs(fault.v_neutral) == approx(abs(fault.i_abc[0]) * 0.1 * 11**2 / 30)


def test_a_load_on_a_low_bus_takes_its_share_during_a_resistive_fault():
    z, z_fault, voltage, power = 0.2j, 0.1 + 0.05j, 0.9, 0.7
    fault = shared_fault([Infeed(z, power=power)], voltage, z_fault)
    beyond = 1 / (power / voltage**2 + 1 / z_fault)
    emf = voltage + z * power / voltage
    assert fault.current == approx(emf * beyond / (z + beyond) / z_fault)
