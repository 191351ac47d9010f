import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import simpson, solve_ivp
from scipy.linalg import expm
from scipy.optimize import brentq

import syncgen as sg
from syncgen.machine import abc_to_dq0, phase_reactances
from syncgen.transients import ResistiveLoad, build_up_and_short, modes
from tests.machines import random_machine

KULKARNI = sg.examples.kulkarni_machine()


def rotor_resistances(machine):
    return np.array([b.r for b in machine.d_axis.branches + machine.q_axis.branches])


def test_kulkarnis_eigenvalues_on_open_circuit():
    values = ResistiveLoad(KULKARNI, 1000).modes.eigenvalues
    assert not values.imag.any()
    assert values.real[:2] == pytest.approx([-0.2, -1.0], abs=5e-5)
    assert values.real[2:4] == pytest.approx([-14.286, -33.333], abs=5e-4)
    assert values.real[4:] == pytest.approx([-1.2567e6, -1.3659e6], abs=50)


def test_kulkarnis_eigenvalues_on_short_circuit():
    values = ResistiveLoad(KULKARNI, 0).modes.eigenvalues
    assert values.real[:4] == pytest.approx([-1.2086, -2.8491, -3.9138, -3.9138], abs=5e-5)
    assert values.real[4:] == pytest.approx([-34.122, -43.183], abs=5e-4)
    assert values.imag == pytest.approx([0, 0, 313.96, -313.96, 0, 0], abs=5e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_time_constants_earn_their_names(seed):
    machine = random_machine(np.random.default_rng(seed), ra=0.0)
    axes = machine.d_axis, machine.q_axis
    for r_load, name in [(math.inf, "open_circuit_times"), (0, "short_circuit_times")]:
        values = ResistiveLoad(machine, r_load).modes.eigenvalues
        times = sorted((time for axis in axes for time in getattr(axis, name)), reverse=True)
        assert -1 / values[values.imag == 0].real == pytest.approx(times)


@pytest.mark.parametrize(("seed", "r_load"), [(0, 0.0), (1, 0.05), (2, 1.0), (3, 0.0), (4, 0.4)])
def test_the_phase_variable_equations_give_the_same_transient(seed, r_load):
    machine = random_machine(np.random.default_rng(seed))
    rotor, xmd = rotor_resistances(machine), machine.d_axis.xm
    resistance = np.array([*[machine.ra + r_load] * 3, *rotor])
    excited = np.eye(len(resistance))[3] / xmd
    t, start = np.linspace(0, 0.05, 60), np.radians(35)

    def currents(time, psi):
        return np.linalg.solve(phase_reactances(machine, start + machine.omega * time), psi)

    def rates(time, psi):
        return machine.omega * resistance * (1.5 * excited - currents(time, psi))

    psi = phase_reactances(machine, start) @ excited
    solved = solve_ivp(rates, (0, t[-1]), psi, "DOP853", t, rtol=1e-10, atol=1e-12)
    inwards = np.transpose([currents(*pair) for pair in zip(t, solved.y.T, strict=True)])

    initial = ResistiveLoad(machine).steady_flux()
    run = ResistiveLoad(machine, r_load).response(t, 1.5, initial=initial, theta_deg=35)
    assert run.i_abc == pytest.approx(-inwards[:3], abs=1e-7)
    assert run.v_abc == pytest.approx(-r_load * inwards[:3], abs=1e-7)
    assert run.currents[2:] == pytest.approx(inwards[3:], abs=1e-7)
    assert run.i_fd == pytest.approx(xmd * inwards[3], abs=1e-7)
    assert run.psi[:2] == pytest.approx(abc_to_dq0(solved.y[:3], run.theta)[:2], abs=1e-7)


@pytest.mark.parametrize("seed", range(8))
def test_energy_balances(seed):
    rng = np.random.default_rng(seed)
    machine, t = random_machine(rng), np.linspace(0, 0.1, 4001)
    initial = ResistiveLoad(machine, 3.0).steady_flux()
    run = ResistiveLoad(machine, rng.uniform(0, 1)).response(t, 2.0, initial=initial)
    rotor = rotor_resistances(machine)
    supplied = run.torque + 2.0 * rotor[0] / machine.d_axis.xm * run.currents[2]
    spent = (run.v_dq * run.i_dq + machine.ra * run.i_dq**2).sum(0) + rotor @ run.currents[2:] ** 2
    linked = run.psi * run.currents
    stored = (linked[2:].sum(0) - linked[:2].sum(0)) / (2 * machine.omega)
    assert simpson(supplied - spent, x=t) == pytest.approx(stored[-1] - stored[0], rel=1e-6)


@pytest.mark.parametrize("r_load", [0.0, 0.7, 50.0])
def test_the_steady_state_is_the_phasor_diagrams(r_load):
    r = r_load + KULKARNI.ra
    i_q = 2 * r / (r**2 + 1.8 * 1.7)
    run = ResistiveLoad(KULKARNI, r_load).response(500, e_fd=2)
    assert run.i_dq[:, 0] == pytest.approx([1.7 * i_q / r, i_q])
    assert run.i_fd == pytest.approx(2)


@pytest.mark.parametrize("seed", range(8))
def test_the_largest_resistance_approaches_the_true_open_circuit(seed):
    machine, t = random_machine(np.random.default_rng(seed)), np.geomspace(1e-4, 60, 40)
    loaded = ResistiveLoad(machine, 1.0).steady_flux(2.0)
    large, infinite = (
        ResistiveLoad(machine, r_load).response(t, initial=loaded) for r_load in (1e6, math.inf)
    )
    assert large.v_dq == pytest.approx(infinite.v_dq, abs=2e-5)
    assert infinite.i_dq == pytest.approx(0)


def test_the_solution_holds_next_to_where_two_eigenvalues_meet():
    def gap_squared(r_load):
        first, second = np.sort(np.linalg.eigvals(ResistiveLoad(KULKARNI, r_load).state_matrix))[:2]
        return ((first - second) ** 2).real

    load = ResistiveLoad(KULKARNI, brentq(gap_squared, 2, 20) + 1e-10)
    start, steady = ResistiveLoad(KULKARNI).steady_flux(), load.steady_flux()
    expected = steady + expm(load.state_matrix * 2e-4) @ (start - steady)
    assert load.response(2e-4, initial=start).psi[:, 0] == pytest.approx(expected, abs=1e-6)


def test_without_stator_transients_a_short_circuit_follows_the_envelope():
    machine, t = replace(KULKARNI, ra=0.0), np.linspace(0, 2, 41)
    initial = ResistiveLoad(machine).steady_flux()
    run = ResistiveLoad(machine, 0, stator_transients=False).response(t, initial=initial)
    transient, subtransient = np.exp(-t / 0.82742), np.exp(-t / 0.023164)
    envelope = 1 / 1.8 + (1 / 0.3 - 1 / 1.8) * transient + (1 / 0.23 - 1 / 0.3) * subtransient
    assert run.i_dq[0] == pytest.approx(envelope, rel=1e-5)
    assert run.i_dq[1] == pytest.approx(0)


def test_without_stator_transients_an_open_circuit_has_the_speed_emf_alone():
    full, slow = (ResistiveLoad(KULKARNI, math.inf, kept).response(1.0) for kept in (True, False))
    assert full.v_dq[0] == pytest.approx(math.exp(-0.2) / 5 / KULKARNI.omega, rel=0.01)
    assert slow.v_dq[:, 0] == pytest.approx([0, full.v_dq[1, 0]])


def test_building_up_and_shorting():
    machine = replace(KULKARNI, xd2=None, td02=None)
    run = build_up_and_short(machine, [0, 5, 7 - 1e-9, 7, 7.01, 60], 7, theta_deg=90)
    built = 1 - math.exp(-7 / 5)
    assert run.v_dq[1] == pytest.approx([0, 1 - math.exp(-1), built, 0, 0, 0])
    assert run.psi[:, 3] == pytest.approx(run.psi[:, 2], abs=1e-8)
    assert run.i_dq[0, 4] == pytest.approx(2 * built / 0.3, rel=0.03)
    assert run.i_dq[0, 5] == pytest.approx(1 / 1.8, rel=1e-5)
    assert run.v_abc[0, 1] == pytest.approx(-run.v_dq[1, 1])


def test_participation_is_the_sensitivity_to_a_diagonal_element():
    matrix = ResistiveLoad(KULKARNI, 0.3).state_matrix
    found = modes(matrix)
    assert found.participation.sum(axis=0) == pytest.approx(1)
    assert found.participation.sum(axis=1) == pytest.approx(1)
    for nudge, row in zip(1e-4 * np.eye(6), found.participation, strict=True):
        up, down = (modes(matrix + sign * np.diag(nudge)).eigenvalues for sign in (1, -1))
        assert (up - down) / 2e-4 == pytest.approx(row, abs=1e-6)


def test_each_open_circuit_mode_belongs_to_one_winding():
    load = ResistiveLoad(KULKARNI)
    owners = np.abs(load.modes.participation).argmax(axis=0)
    assert [load.states[owner] for owner in owners] == ["fd", "kq1", "kq2", "kd"]


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: ResistiveLoad(KULKARNI, -1), "r_load = -1 must not be negative"),
        (lambda: ResistiveLoad(KULKARNI, math.nan), "r_load = nan"),
        (lambda: ResistiveLoad(KULKARNI, 1e9), "use math.inf"),
        (lambda: ResistiveLoad(sg.Machine(xd=1, xq=1, xl=0.1, frequency=50)), "xd1 and td01"),
        (lambda: ResistiveLoad(KULKARNI).response([-1, 0]), "t holds -1"),
        (lambda: ResistiveLoad(KULKARNI).response(1, initial=[1, 2]), "initial has 2"),
        (lambda: build_up_and_short(KULKARNI, [1], -2), "short_at = -2"),
        (lambda: modes(np.ones((2, 3))), "must be square"),
        (lambda: modes([[-1, 1], [0, -1]]), "lacks an eigenvector"),
    ],
)
def test_bad_input_is_refused(action, message):
    with pytest.raises(ValueError, match=message):
        action()


@pytest.mark.parametrize("seed", range(8))
def test_the_eigenvalues_satisfy_the_equation_in_the_operational_reactances(seed):
    rng = np.random.default_rng(seed)
    machine, r_load = random_machine(rng), rng.uniform(0.05, 2)
    s, r = ResistiveLoad(machine, r_load).modes.eigenvalues, machine.ra + r_load
    x_d, x_q, p = machine.operational_d(s), machine.operational_q(s), s / machine.omega
    assert r * p * (x_d + x_q) + (1 + p**2) * x_d * x_q == pytest.approx(-(r**2), rel=1e-6)


def test_the_leakage_reactance_changes_the_field_current_but_not_the_stators():
    t = np.linspace(0, 0.3, 50)
    first, second = (
        ResistiveLoad(machine, 0.1).response(t, initial=ResistiveLoad(machine).steady_flux())
        for machine in (replace(KULKARNI, xl=0.05), replace(KULKARNI, xl=0.2))
    )
    assert first.i_dq == pytest.approx(second.i_dq, abs=1e-9)
    assert np.abs(first.i_fd - second.i_fd).max() > 0.1


def test_kulkarnis_rotor_states_are_those_of_the_circuit_without_leakage():
    machine = replace(KULKARNI, xl=0)
    load = ResistiveLoad(machine, 0)
    slow, fast = machine.d_axis.short_circuit_times
    on_d = [load.states.index(name) for name in ("d", "fd", "kd")]
    lags = [[1 / slow, -1 / slow, 0], [1 / fast, 0, -1 / fast]]
    assert load.state_matrix[np.ix_(on_d[1:], on_d)] == pytest.approx(np.array(lags), abs=1e-9)
    assert load.input_vector[on_d[1]] == pytest.approx(0.3 / (1.8 - 0.3) / slow)
