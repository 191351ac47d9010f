"""The exact short circuit, against a separate integration of the coil equations."""

from dataclasses import fields, replace

import numpy as np
import pytest
from scipy.integrate import simpson, solve_ivp
from scipy.linalg import block_diag, expm

import syncgen as sg
from syncgen.machine import abc_to_dq0
from tests.machines import random_machine, random_system

KINDS = ["three-phase", "line-to-line", "line-to-ground", "double-line-to-ground"]
SHIFTS = np.radians([0, 120, 240])
# Columns: the phase currents of each mesh that closes through the fault.
MESHES = {
    "three-phase": [[1, 0], [-1, 1], [0, -1]],
    "line-to-line": [[0], [1], [-1]],
    "line-to-ground": [[1], [0], [0]],
    "double-line-to-ground": [[0, 0], [1, 0], [0, 1]],
}


def coil_reactances(machine, theta):
    """Phases a, b, c and the rotor windings, from the cosine laws, with every current inwards."""
    d, q = machine.d_axis, machine.q_axis
    cos, sin = np.cos(theta - SHIFTS), -np.sin(theta - SHIFTS)
    on_d = np.r_[cos, np.ones(len(d.branches)), np.zeros(len(q.branches))]
    on_q = np.r_[sin, np.zeros(len(d.branches)), np.ones(len(q.branches))]
    x = d.xm * np.outer(on_d, on_d) + q.xm * np.outer(on_q, on_q)
    x[:, :3] *= 2 / 3
    x[:3, :3] += (machine.x0 - machine.xl) / 3
    return x + np.diag([machine.xl] * 3 + [branch.x for branch in d.branches + q.branches])


def mesh_solution(machine, kind, t, theta_0, e_fd, near, far=None, bus=0j, i_dq=0j):
    """Mesh analysis with the fault's currents and the load's as separate unknowns."""
    rotor = machine.d_axis.branches + machine.q_axis.branches
    n, fault = len(rotor), np.array(MESHES[kind], float)
    # Branches: three phases, the rotor windings, and the three lines beyond the fault.
    columns = [np.vstack([fault, np.zeros((n + 3, fault.shape[1]))]), np.eye(n + 6)[:, 3:-3]]
    if far is not None:
        columns.append(np.vstack([np.eye(3), np.zeros((n, 3)), np.eye(3)]))
    meshes, far = np.hstack(columns), far or 0j
    r = np.r_[[machine.ra + near.real] * 3, [branch.r for branch in rotor], [far.real] * 3]

    def reactances(theta):
        x = np.diag(np.r_[[near.imag] * 3, np.zeros(n), [far.imag] * 3])
        x[:-3, :-3] += coil_reactances(machine, theta)
        return x

    def currents(theta, flux):
        return meshes @ np.linalg.solve(meshes.T @ reactances(theta) @ meshes, flux)

    def rates(theta, flux):
        source = np.zeros(n + 6)
        source[3] = e_fd * rotor[0].r / machine.d_axis.xm
        source[-3:] = (bus * np.exp(1j * (theta - SHIFTS))).real
        return meshes.T @ (source - r * currents(theta, flux))

    inwards = -(i_dq * np.exp(1j * (theta_0 - SHIFTS))).real
    start = np.r_[inwards, e_fd / machine.d_axis.xm, np.zeros(n - 1), inwards]
    thetas = theta_0 + machine.omega * t
    run = solve_ivp(
        rates, thetas[[0, -1]], meshes.T @ reactances(theta_0) @ start,
        "DOP853", thetas, rtol=1e-11, atol=1e-12,
    )  # fmt: skip
    i = np.array([currents(*pair) for pair in zip(thetas, run.y.T, strict=True)]).T
    return -i[:3], i[3:-3]


def circuit_rotor_currents(machine, fault):
    xmd, xmq = machine.d_axis.xm, machine.q_axis.xm
    return np.vstack([fault.i_fd / xmd, fault.i_kd / xmd, fault.i_kq / xmq])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("start", ["open circuit", "load", "bus"])
def test_agrees_with_a_mesh_analysis_of_the_coils(kind, start):
    rng = np.random.default_rng([KINDS.index(kind), len(start)])
    system = random_system(rng, x0=rng.uniform(0.03, 0.15))
    machine, theta_deg = system.machine, rng.uniform(0, 360)
    near = rng.uniform(0, 0.5) * complex(system.r_line, system.x_line)
    options = {"theta_deg": theta_deg, "r_external": near.real, "x_external": near.imag}
    t = np.sort(np.r_[0, rng.uniform(0, 0.045, 60)])

    if start == "bus":
        point = system.at_reactive(0.7, -0.1)
        fault = sg.short_circuit(point, kind, t, **options)
        far = complex(system.r_line, system.x_line) - near
        bus = 1j * system.voltage * np.exp(-1j * point.delta)
        state = point.e_fd, near, far, bus, complex(point.i_d, point.i_q)
    else:
        load = 0.9 + 0.5j if start == "load" else None
        fault = sg.short_circuit(machine, kind, t, e_fd=1.3, load=load, **options)
        i_dq = 0j
        if load:
            z = machine.ra + near + load
            steady = [[z.real, -machine.xq - z.imag], [machine.xd + z.imag, z.real]]
            i_dq = complex(*np.linalg.solve(steady, [0, 1.3]))
        state = 1.3, near, load, 0j, i_dq

    i_abc, rotor = mesh_solution(machine, kind, t, np.radians(theta_deg), *state)
    assert fault.i_abc == pytest.approx(i_abc, abs=1e-8 * abs(i_abc).max())
    assert circuit_rotor_currents(machine, fault) == pytest.approx(rotor, abs=1e-7)
    assert abc_to_dq0(i_abc, fault.theta)[:2] == pytest.approx(
        np.array([fault.i_d, fault.i_q]), abs=1e-7
    )


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_parks_equations(seed):
    """A balanced fault has constant coefficients on the rotor's axes, so expm solves it."""
    rng = np.random.default_rng(seed)
    machine, r, t = random_machine(rng), rng.uniform(0, 0.2), rng.uniform(0, 1, 12) ** 3
    d, q = machine.d_axis, machine.q_axis
    reactance = block_diag(d.reactances, q.reactances)
    size, first_q = len(reactance), len(d.reactances)
    ohms = [[machine.ra + r, *(branch.r for branch in axis.branches)] for axis in (d, q)]

    # The state is every flux linkage and then e_fd; every current is counted inwards.
    a = block_diag(-np.diag(ohms[0] + ohms[1]) @ np.linalg.inv(reactance), 0.0)
    a[0, first_q], a[first_q, 0], a[1, size] = 1, -1, d.branches[0].r / d.xm
    start = np.append(reactance[:, 1] / d.xm, 1)
    flux = (expm(a * machine.omega * t[:, None, None]) @ start)[:, :size]
    i = np.linalg.solve(reactance, flux.T)

    fault = sg.short_circuit(machine, "three-phase", t, rng.uniform(0, 360), r_external=r)
    assert np.array([fault.i_d, fault.i_q]) == pytest.approx(-i[[0, first_q]], abs=1e-8)
    rotor = np.delete(i, [0, first_q], axis=0)
    assert circuit_rotor_currents(machine, fault) == pytest.approx(rotor, abs=1e-8)


def test_great_saliency_loses_no_accuracy():
    machine = sg.Machine(xd=2, xq=2, xl=0.01, ra=0.01, xd1=0.02, td01=3, frequency=50)
    t = np.linspace(0, 0.03, 200)
    expected, _ = mesh_solution(machine, "line-to-line", t, 1.0, 1.0, 0j)
    fault = sg.short_circuit(machine, "line-to-line", t, np.degrees(1.0))
    assert fault.i_abc == pytest.approx(expected, abs=1e-8 * abs(expected).max())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("load", [None, 1.2 + 0.3j])
def test_energy_balances(kind, load):
    """Shaft work and exciter work become heat, output and stored magnetic energy."""
    machine = random_machine(np.random.default_rng(KINDS.index(kind) + 10), x0=0.07)
    t = np.linspace(0, 0.047, 4001)
    fault = sg.short_circuit(machine, kind, t, 37, 1.1, load=load, r_external=0.03, x_external=0.1)
    rotor = circuit_rotor_currents(machine, fault)
    r = np.array([branch.r for branch in machine.d_axis.branches + machine.q_axis.branches])

    supplied = fault.torque + 1.1 * r[0] / machine.d_axis.xm * rotor[0]
    stator = 2 / 3 * ((fault.v_abc + machine.ra * fault.i_abc) * fault.i_abc).sum(axis=0)
    left_over = simpson(supplied - stator - r @ rotor**2, x=fault.theta)

    def stored(k):
        i = np.r_[-fault.i_abc[:, k], rotor[:, k]]
        weights = np.r_[[2 / 3] * 3, np.ones(len(r))]
        return (weights * i) @ coil_reactances(machine, fault.theta[k]) @ i / 2

    assert left_over == pytest.approx(stored(-1) - stored(0), abs=1e-7)


@pytest.mark.parametrize("kind", KINDS)
def test_terminal_voltage_is_the_rate_of_change_of_flux(kind):
    system = random_system(np.random.default_rng(4), x0=0.05)
    machine, step = system.machine, 1e-7
    for source in (machine, system.at_reactive(0.8, 0.2)):
        for time in (-0.004, 0.0123):
            t = time + np.array([-step, 0, step])
            fault = sg.short_circuit(source, kind, t, 50, x_external=0.05)
            i = np.vstack([-fault.i_abc, circuit_rotor_currents(machine, fault)])
            before, after = (coil_reactances(machine, fault.theta[k]) @ i[:, k] for k in (0, 2))
            emf = (after - before)[:3] / (2 * step * machine.omega)
            expected = emf - machine.ra * fault.i_abc[:, 1]
            assert fault.v_abc[:, 1] == pytest.approx(expected, abs=1e-6)


def test_each_kind_keeps_its_terminal_conditions():
    machine, t = sg.examples.kulkarni_machine(), np.linspace(0, 0.3, 500)
    three, pair, single, double = (sg.short_circuit(machine, kind, t, 20) for kind in KINDS)
    zeros = [
        *three.v_abc, three.i_abc.sum(axis=0),
        pair.i_abc[0], pair.i_abc[1] + pair.i_abc[2], pair.v_abc[1] - pair.v_abc[2],
        single.v_abc[0], *single.i_abc[1:],
        double.i_abc[0], *double.v_abc[1:],
    ]  # fmt: skip
    assert np.abs(zeros).max() < 1e-11


@pytest.mark.parametrize("kind", KINDS)
def test_without_resistance_the_stator_flux_stays_trapped(kind):
    machine = replace(sg.examples.kulkarni_machine(), ra=0.0)
    fault = sg.short_circuit(machine, kind, [0, 0.0137, 3.21, 1000.003], 40)
    i = np.vstack([-fault.i_abc, circuit_rotor_currents(machine, fault)])
    flux = [(coil_reactances(machine, theta) @ i[:, k])[:3] for k, theta in enumerate(fault.theta)]
    assert np.ptp(np.array(flux) @ MESHES[kind], axis=0).max() < 1e-8


@pytest.mark.parametrize("r", [3.0, 1e3, 1e6])
def test_a_large_resistance_gives_the_fast_rise_of_an_rl_circuit(r):
    machine = sg.examples.kulkarni_machine()
    rise = machine.xq2 / (machine.omega * r)
    t = rise * np.array([0, 0.3, 1, 2, 5, 9])
    fault = sg.short_circuit(machine, "three-phase", t, r_external=r)
    assert r * fault.i_q == pytest.approx(1 - np.exp(-t / rise), abs=0.15 / r)
    settled = sg.short_circuit(machine, "three-phase", 200.0, r_external=r)
    total = r + machine.ra
    assert settled.i_q == pytest.approx(total / (total**2 + machine.xd * machine.xq), rel=1e-7)


def test_any_array_of_times_gives_the_same_values():
    machine, t = sg.examples.kulkarni_machine(), np.linspace(-0.05, 2, 120_000)
    whole = sg.short_circuit(machine, "line-to-line", t, 30, load=2.0)
    picks = np.random.default_rng(0).integers(len(t), size=(5, 40))
    for chosen in (picks, 7, 100_000, slice(0)):
        part = sg.short_circuit(machine, "line-to-line", t[chosen], 30, load=2.0)
        for field in fields(part):
            expected = getattr(whole, field.name)[..., chosen]
            assert getattr(part, field.name).shape == expected.shape
            np.testing.assert_allclose(getattr(part, field.name), expected, atol=1e-11)


@pytest.mark.parametrize(("frequency", "rate"), [(50, 10_000), (60, 10_000), (60, 7), (50, 50)])
def test_a_steady_sampling_rate_gives_the_same_values_as_shuffled_times(frequency, rate):
    machine = replace(sg.examples.kulkarni_machine(), frequency=frequency)
    t = np.arange(-123, 5000) / rate + 0.00037
    order = np.random.default_rng(1).permutation(len(t))
    even, shuffled = (sg.short_circuit(machine, "line-to-ground", x, 30) for x in (t, t[order]))
    np.testing.assert_allclose(even.i_abc[:, order], shuffled.i_abc, atol=1e-8)
    np.testing.assert_allclose(even.v_abc[:, order], shuffled.v_abc, atol=1e-8)


def test_before_the_fault_the_operating_point_holds():
    point = random_system(np.random.default_rng(2)).at_reactive(0.8, -0.2)
    fault = sg.short_circuit(point, "line-to-ground", np.linspace(-1, -1e-9, 50), x_external=0.05)
    assert fault.torque == pytest.approx(point.torque)
    assert fault.i_fd == pytest.approx(point.e_fd)
    v_d, v_q, _ = abc_to_dq0(fault.v_abc, fault.theta)
    assert v_d + 1j * v_q == pytest.approx(complex(point.v_d, point.v_q))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"kind": "two-phase"}, "kind = 'two-phase' must be one of"),
        ({"t": [0, np.nan]}, "t holds nan"),
        ({"t": np.broadcast_to(0.0, 2_000_001)}, "limit is 2,000,000"),
        ({"t": 1e12}, "the limit is 1e.07 cycles"),
        ({"theta_deg": np.inf}, "theta_deg = inf"),
        ({"e_fd": "1"}, "e_fd = '1'"),
        ({"r_external": -0.1}, "r_external = -0.1 must not be negative"),
        ({"x_external": 1e9}, "x_external = 1e.09 must not be above"),
        ({"load": 1 - 1j}, "load's reactance = -1"),
        ({"load": [1, 2]}, "must be one impedance"),
        ({"machine": sg.Machine(xd=1, xq=1, xl=0.1, frequency=50)}, "xd1 and td01"),
        ({"machine": replace(sg.examples.kulkarni_machine(), x0=0), "load": 1}, "x0 = 0"),
        ({"machine": sg.Machine(xd=2, xq=2, xl=0, xd1=1e-4, td01=1, frequency=50)}, "ratio"),
        ({"machine": sg.examples.micro_alternator().at_angle(0.8, 50), "e_fd": 1}, "e_fd = 1"),
        (
            {"machine": sg.examples.micro_alternator().at_angle(0.8, 50), "x_external": 1},
            "above x_line = 0.321",
        ),
    ],
)
def test_bad_input_is_refused(arguments, message):
    usual = {"machine": sg.examples.kulkarni_machine(), "kind": "line-to-ground", "t": 0.1}
    with pytest.raises(ValueError, match=message):
        sg.short_circuit(**usual | arguments)
