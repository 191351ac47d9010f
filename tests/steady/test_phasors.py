import numpy as np
import pytest

import syncgen as sg
from syncgen.steady import isolated_load, phasors, v_curve
from tests.machines import random_machine, random_system

ROUND, SALIENT = sg.examples.round_rotor(), sg.examples.salient_pole()


def drift(point):
    """The real eigenvalue furthest to the right."""
    roots = sg.eigenvalues(point)
    return roots[np.abs(roots.imag) < 1e-9].real.max()


@pytest.mark.parametrize("seed", range(8))
def test_diagram_closes_and_curves_pass_through_the_point(seed):
    rng = np.random.default_rng(seed)
    system, load = random_system(rng), complex(rng.uniform(-0.5, 0.8), rng.uniform(0, 0.6))
    point = system.at_reactive(load.real, load.imag)
    state = phasors(point)
    drop = system.r * state.current + 1j * (
        system.xd * state.current_d + system.xq * state.current_q
    )
    assert state.bus + drop == pytest.approx(state.emf)
    assert state.bus * np.conj(state.current) == pytest.approx(load)
    assert (state.behind_xq / state.q_axis).imag == pytest.approx(0, abs=1e-12)
    for curve in (point.power_angle(), point.power_angle(transient=True)):
        angle = point.delta_deg
        assert complex(curve.power(angle), curve.reactive(angle)) == pytest.approx(load)
        assert curve.torque(angle) == pytest.approx(point.torque)
        rise = curve.torque(angle + 1e-4) - curve.torque(angle - 1e-4)
        assert curve.slope(angle) == pytest.approx(rise / np.radians(2e-4), rel=1e-6)
    assert system.at_excitation(load.real, point.e_fd).reactive == pytest.approx(load.imag)


@pytest.mark.parametrize("seed", range(8))
def test_the_peak_is_where_an_eigenvalue_crosses_zero(seed):
    system = random_system(np.random.default_rng(seed))
    curve = system.power_angle(1.8)
    angles = curve.peak_deg + np.array([-0.01, 0.01])
    before, after = (system.at_angle(float(curve.power(a)), a) for a in angles)
    assert drift(before) < 0 < drift(after)


def test_peaks_in_closed_form():
    round_curve = sg.InfiniteBus(ROUND, x_line=0.2).power_angle(2.5)
    assert (round_curve.peak_deg, round_curve.peak) == pytest.approx((90, 1.25))
    unexcited = sg.InfiniteBus(SALIENT).power_angle(0)
    assert (unexcited.peak_deg, unexcited.peak) == pytest.approx((45, 1 / 3))
    assert sg.InfiniteBus(SALIENT).at_excitation(0, -0.3).reactive == pytest.approx(-1.3)


def test_a_reversed_field_pulls_out_at_the_first_peak_not_the_highest():
    curve = sg.InfiniteBus(SALIENT).power_angle(-0.3)
    cos = np.roots([4 / 3, -0.3, -2 / 3]).max()  # -0.3 cos(delta) + (2/3) cos(2 delta) = 0
    assert curve.peak_deg == pytest.approx(np.degrees(np.arccos(cos)))
    assert curve.peak < curve.power(-125)


def test_the_1965_limits_are_the_peaks_of_the_two_curves():
    system = sg.examples.micro_alternator(damping=False, resistance=False)
    for angle, transient in ((83.47, False), (132.12, True)):
        curve = system.at_angle(0.8, angle).power_angle(transient)
        assert curve.peak_deg == pytest.approx(angle, abs=0.02)


@pytest.mark.parametrize("power", [0, 0.3, 0.8])
def test_v_curve_of_a_round_rotor(power):
    curve = v_curve(sg.InfiniteBus(ROUND), power, 3)
    assert curve.e_fd[[0, -1]] == pytest.approx([1.8 * power, 3], abs=1e-6)
    assert curve.i_t.min() == pytest.approx(power)
    assert curve.e_fd[curve.i_t.argmin()] == pytest.approx(np.hypot(1, 1.8 * power))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("power", [0, 0.5])
def test_v_curve_is_stable_from_its_first_point(seed, power):
    system = random_system(np.random.default_rng(seed))
    curve = v_curve(system, power, 3)
    assert (np.diff(curve.reactive) > 0).all()
    assert all(drift(system.at_reactive(power, q)) < 0 for q in curve.reactive[1::40])


@pytest.mark.parametrize("impedance", [1, 0.8 + 0.6j, 2 - 1j, -4j])
def test_isolated_load_takes_its_own_power(impedance):
    point = isolated_load(random_machine(np.random.default_rng(1)), 2, impedance)
    assert point.e_fd == pytest.approx(2)
    assert complex(point.power, point.reactive) == pytest.approx(point.v_t**2 / np.conj(impedance))


def test_impossible_states_are_refused():
    system = sg.InfiniteBus(ROUND)
    with pytest.raises(ValueError, match="falls out of step"):
        system.at_excitation(0.8, 1.4)
    with pytest.raises(ValueError, match="no saliency"):
        system.at_excitation(0, 0)
    with pytest.raises(ValueError, match="excites itself"):
        isolated_load(SALIENT, 1, -0.8j)
    with pytest.raises(ValueError, match="resistance = -1"):
        isolated_load(SALIENT, 1, -1)
    bare = sg.InfiniteBus(sg.Machine(xd=1, xq=1, xl=0.1, frequency=50))
    with pytest.raises(ValueError, match="needs xd1"):
        bare.at_reactive(0.5, 0).power_angle(transient=True)


@pytest.mark.parametrize("power", [0.2, 0.6, 0.8, -0.8, 0.9])
def test_a_machine_can_be_put_exactly_at_pull_out(power):
    system = sg.InfiniteBus(sg.examples.round_rotor())
    field = round(1.8 * abs(power), 2)
    assert system.at_excitation(power, field).delta_deg == pytest.approx(np.sign(power) * 90)
    with pytest.raises(ValueError, match="falls out of step"):
        system.at_excitation(power, field - 1e-9)
