"""The system matrix and its determinants, against the state-space model and closed forms."""

from dataclasses import replace

import control
import numpy as np
import pytest

import syncgen as sg
from syncgen import stability
from tests.machines import random_regulator, random_system

S = np.array([0, 0.05j, 1j, 6j, 40j, 0.4 - 3j])
NO_DAMPERS = dict.fromkeys(["xd2", "td02", "xq1", "tq01", "xq2", "tq02"])


def random_point(rng, system=None):
    system = system or random_system(rng)
    return system.at_angle(rng.uniform(0.2, 1.0), rng.uniform(20, 160))


@pytest.mark.parametrize("seed", range(40))
def test_h_from_the_determinants_is_h_from_the_state_space_model(seed):
    point = random_point(np.random.default_rng(seed))
    blocks, expected = stability.aijk(point), sg.alternator_tf(point)(S)
    swing = blocks.inertia * S**2
    by_parts = -(blocks.a235(S) - swing * blocks.a245(S)) / (
        blocks.a135(S) - swing * blocks.a145(S)
    )
    assert by_parts == pytest.approx(expected, rel=1e-7)
    assert blocks.alternator(S) == pytest.approx(expected, rel=1e-7)
    assert blocks.numerator(S) / blocks.denominator(S) == pytest.approx(expected, rel=1e-7)
    poles = np.sort_complex(blocks.alternator.poles())[::-1]
    assert poles == pytest.approx(sg.eigenvalues(point), rel=1e-7)


@pytest.mark.parametrize("source", ["e_fd", "torque_m"])
@pytest.mark.parametrize("seed", range(8))
def test_every_forced_response_is_that_of_the_state_space_model(seed, source):
    point = random_point(np.random.default_rng(seed))
    motion, model = stability.forced_oscillation(point, S, source), stability.linear_model(point)
    for name in ("i_d", "delta", "i_q", "v_t", "torque_e"):
        assert getattr(motion, name) == pytest.approx(model[name, source](S), rel=1e-7, abs=1e-10)


@pytest.mark.parametrize("seed", range(8))
def test_the_q_axis_field_drives_the_slowest_q_axis_winding(seed):
    rng = np.random.default_rng(seed)
    system = random_system(rng, xq=0.85, xq1=0.6, tq01=1.5, xq2=0.42, tq02=0.05)
    point, machine = random_point(rng, system), system.machine
    model = stability.linear_model(point)
    drive = np.zeros((model.nstates, 1))
    drive[len(machine.d_axis.branches)] = (
        machine.omega * machine.q_axis.branches[0].r / machine.q_axis.xm
    )
    expected = control.ss(model.A, drive, model.C, 0)(S)[:, 0]
    motion = stability.forced_oscillation(point, S, "e_fq")
    for name in ("i_d", "delta", "i_q", "v_t"):
        assert getattr(motion, name) == pytest.approx(expected[model.output_index[name]], rel=1e-7)


def test_at_no_load_only_a_q_axis_field_can_move_the_rotor():
    point = sg.examples.micro_alternator(resistance=False).at_reactive(0, -0.3)
    assert stability.forced_oscillation(point, S, "e_fd").delta == pytest.approx(0 * S, abs=1e-12)
    assert (abs(stability.forced_oscillation(point, S, "e_fq").delta) > 1e-4).all()


@pytest.mark.parametrize("seed", range(20))
def test_the_closed_forms_without_dampers(seed):
    """Equations (4.8), (4.14), (4.15), (6.8), (6.13), (6.15) and (IV.5) of Jacovides (1965)."""
    rng = np.random.default_rng(seed)
    system = replace(random_system(rng, ra=0.0, **NO_DAMPERS), r_line=0.0)
    point, machine, xe, v = random_point(rng, system), system.machine, system.x_line, system.voltage
    sin, cos, delta_t = np.sin(point.delta), np.cos(point.delta), np.arctan2(point.v_d, point.v_q)
    xd1 = machine.xd1 + xe
    td1, j = machine.td01 * xd1 / system.xd, 2 * machine.h / machine.omega
    s0, s1 = (point.reactive + v**2 * (cos**2 / system.xq + sin**2 / x) for x in (system.xd, xd1))
    b = xe * point.power * np.cos(point.delta - delta_t) / (system.xd * sin)
    c = xe * np.cos(delta_t) / system.xd

    blocks, lag = stability.aijk(point), 1 + S * td1
    assert stability.torque_slopes(point) == pytest.approx((s0, s1))
    assert blocks.a135(S) == pytest.approx(-(s0 + S * td1 * s1) / lag)
    assert blocks.a235(S) == pytest.approx(b / lag)
    assert blocks.a245(S) == pytest.approx(-c / lag)
    assert blocks.a145(S) == pytest.approx(np.ones(len(S)))
    cubic = np.array([j * td1, j, s1 * td1, s0])
    assert sg.alternator_tf(point)(S) == pytest.approx((b + c * j * S**2) / np.polyval(cubic, S))

    gain = rng.uniform(1, 50)
    roots = np.sort_complex(np.roots(cubic + gain * np.array([0, j * c, 0, b])))[::-1]
    assert sg.eigenvalues(point, sg.regulators.simple(), gain) == pytest.approx(roots)

    marks, crossing = stability.landmarks(point), -(b - c * s1) / (s1 - s0)
    expected = (np.sqrt(s1 / j), crossing) if s1 > 0 and crossing < 0 else (None, None)
    assert (marks.h0, marks.lambda1, marks.h1) == pytest.approx((b / s0, *expected))


@pytest.mark.parametrize("seed", range(10))
def test_the_slopes_are_those_of_the_nonlinear_torque_angle_curves(seed):
    point = random_point(np.random.default_rng(seed))
    system, v, r = point.system, point.system.voltage, point.system.r

    def torque(x, angle):
        emf = v * np.cos(point.delta) + r * point.i_q + x * point.i_d
        bus = v * np.array([np.sin(angle), np.cos(angle)])
        current = np.linalg.solve([[-r, system.xq], [x, r]], [bus[0], emf - bus[1]])
        return bus @ current + r * current @ current

    expected = [
        (torque(x, point.delta + 1e-5) - torque(x, point.delta - 1e-5)) / 2e-5
        for x in (system.xd, system.machine.xd1 + system.x_line)
    ]
    assert stability.torque_slopes(point) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("seed", range(15))
def test_the_torque_coefficients_are_those_of_the_state_space_model(seed):
    rng = np.random.default_rng(seed)
    point, regulator, gain = random_point(rng), random_regulator(rng), rng.uniform(0.5, 40)
    loop, w = stability.torque_loop(point, regulator, gain), np.array([0.1, 2, 7, 30])
    model = stability.linear_model(point, regulator, gain)
    spring = model["torque_e", "torque_m"](1j * w) / model["delta", "torque_m"](1j * w)
    assert loop.phi(1j * w) == pytest.approx(-spring, rel=1e-6)
    assert loop.synchronising(w) + 1j * w * loop.damping(w) == pytest.approx(spring, rel=1e-6)
    assert loop.damping(0) == pytest.approx(loop.damping(1e-7), rel=1e-6)


def test_an_integrator_of_zero_gain_leaves_the_unregulated_machine():
    point = sg.examples.micro_alternator().at_angle(0.8, 60)
    loop = stability.torque_loop(point, sg.regulators.integrator(), 0)
    assert loop.synchronising(0) == pytest.approx(stability.torque_slopes(point)[0])


def test_the_matrix_takes_the_shape_of_s():
    point = sg.examples.micro_alternator().at_angle(0.8, 60)
    assert stability.system_matrix(point, 0).shape == (5, 3)
    assert stability.system_matrix(point, np.ones((2, 4))).shape == (2, 4, 5, 3)
    assert stability.forced_oscillation(point, np.ones((2, 4)), "e_fd").v_t.shape == (2, 4)


def test_refusals():
    system = sg.examples.micro_alternator(damping=False)
    point = system.at_angle(0.8, 60)
    with pytest.raises(ValueError, match="needs a rotor winding on the q axis"):
        stability.forced_oscillation(point, 1j, "e_fq")
    with pytest.raises(ValueError, match="source = 'speed'"):
        stability.forced_oscillation(point, 1j, "speed")
    with pytest.raises(ValueError, match="finite"):
        stability.system_matrix(point, [1j, np.nan])
    with pytest.raises(ValueError, match="pole of an operational reactance"):
        stability.system_matrix(point, [1j, -1 / system.machine.d_axis.open_circuit_times[0]])
    with pytest.raises(ValueError, match="needs a regulator"):
        stability.torque_loop(point, gain=5)
    with pytest.raises(TypeError, match="OperatingPoint"):
        stability.aijk(system)
    for missing, message in [({"h": None}, "inertia"), ({"xd1": None, "td01": None}, "xd1")]:
        lacking = replace(system, machine=replace(system.machine, **missing))
        with pytest.raises(ValueError, match=message):
            stability.aijk(lacking.at_angle(0.8, 60))


@pytest.mark.parametrize("roots", [[], [np.nan], [-1, np.inf], "a", None])
def test_no_verdict_is_given_on_roots_that_are_not_finite_numbers(roots):
    with pytest.raises(ValueError, match="roots = "):
        stability.describe(roots)


def test_a_verdict_keeps_the_digits_of_a_short_time():
    assert stability.describe([-100]) == "stable; no oscillation, time constant 0.01 s"
    assert stability.describe([-3, 50]) == "unstable; drift, doubling in 0.014 s"
