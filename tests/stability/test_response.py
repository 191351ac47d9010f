"""Step responses, the integral square error, the best gain and regulation."""

import math

import control
import numpy as np
import pytest
from scipy import integrate

import syncgen as sg
from syncgen import regulators, stability
from tests.machines import random_regulator, random_system

POINT = sg.examples.micro_alternator().at_angle(0.8, 110)
SIMPLE = regulators.simple()


def stable_cases(seed, count):
    rng = np.random.default_rng(seed)
    while count:
        point = random_system(rng).at_angle(rng.uniform(0.3, 0.9), rng.uniform(30, 115))
        case = point, random_regulator(rng), 10 ** rng.uniform(0, 1.7)
        if sg.eigenvalues(*case).real.max() < -0.02:
            count -= 1
            yield case


@pytest.mark.parametrize(
    ("regulator", "gain", "error"),
    [
        (SIMPLE, 12.4, 0.601),
        (regulators.delay(0.5), 17.8, 0.752),
        (regulators.delay(1), 13.5, 1.313),
        (regulators.delay(2), 6.1, 4.148),
        (regulators.integrator(2, 0.5), 9.0, 2.072),
        (regulators.integrator(2, 0.1), 7.0, 0.882),
        (regulators.derivative(), 23.9, 0.292),
    ],
)
def test_best_gains_of_the_1965_machine_match_a_separate_implementation(regulator, gain, error):
    best = stability.best_gain(POINT, regulator)
    assert best.gain == pytest.approx(gain, abs=0.05)
    assert best.error == pytest.approx(error, abs=0.0005)


@pytest.mark.parametrize("fast", [False, True])
def test_step_response_and_its_error_against_the_state_space_modes(fast):
    t = np.array([0, 0.01, 0.3, 2, 17])
    for case in stable_cases(20, 25):
        path = stability.linear_model(*case, stator_transients=fast)["v_t", "v_ref"]
        rates, shapes = np.linalg.eig(path.A)
        exact = sg.integral_square_error(*case, stator_transients=fast)
        if rates.real.max() > 0:
            assert exact == math.inf
            continue
        sizes = (path.C @ shapes).ravel() * np.linalg.solve(shapes, path.B).ravel() / rates
        final = path.dcgain()
        response = stability.step_response(*case, t, stator_transients=fast)
        assert response == pytest.approx(final + np.exp(np.outer(t, rates)) @ sizes, abs=1e-7)
        expected = -np.sum(np.outer(sizes, sizes) / np.add.outer(rates, rates)).real / final**2
        assert exact == pytest.approx(expected, rel=1e-6)


def test_error_is_the_integral_that_defines_it():
    t = np.linspace(0, 60, 6001)
    closed = stability.closed_loop_tf(POINT, regulators.delay(1), 10)
    error = 1 - control.step_response(closed, t).outputs / closed.dcgain()
    exact = sg.integral_square_error(POINT, regulators.delay(1), 10)
    assert exact == pytest.approx(integrate.simpson(error**2, x=t), rel=1e-7)


def test_error_is_infinite_outside_the_window_and_on_its_edges():
    ((low, high),) = sg.stable_gains(POINT, SIMPLE)
    errors = sg.integral_square_error(POINT, SIMPLE, [[0, 0.999 * low, 8], [high, 15, -4]])
    assert np.isfinite(errors).tolist() == [[False, False, True], [False, False, False]]
    assert sg.integral_square_error(POINT, SIMPLE, low) == math.inf


def test_step_response_is_zero_before_the_step():
    assert not stability.step_response(POINT, regulators.derivative(), 10, [-2, -1e-9]).any()


def test_no_sampled_gain_beats_the_best():
    for point, regulator, _ in stable_cases(21, 10):
        best = stability.best_gain(point, regulator, max_gain=200)
        sampled = sg.integral_square_error(point, regulator, np.geomspace(0.05, 200, 150))
        assert best.gain <= 200
        assert best.error <= sampled.min() * (1 + 1e-4)


def test_best_gain_searches_the_second_window_unless_told_not_to():
    point = sg.examples.micro_alternator().at_angle(0.8, 80)
    assert stability.best_gain(point, SIMPLE).gain > 492.3
    assert stability.best_gain(point, SIMPLE, max_gain=400).gain < 85.84


def test_fourier_sum_converges_to_the_exact_result():
    case, t = (POINT, regulators.derivative(), 20), np.linspace(0.2, 30, 80)
    fine = {"fundamental": 0.01, "highest": 40}
    summed = stability.fourier_step_response(*case, t, **fine)
    assert summed == pytest.approx(stability.step_response(*case, t), abs=5e-3)
    exact = sg.integral_square_error(*case)
    gaps = [abs(stability.fourier_square_error(*case, highest=top) / exact - 1) for top in (2, 10)]
    assert gaps[1] < 0.005 < gaps[0]


def test_fourier_sum_prefers_an_unstable_gain():
    assert sg.eigenvalues(POINT, SIMPLE, 20).real.max() > 0
    least = stability.best_gain(POINT, SIMPLE).error
    assert stability.fourier_square_error(POINT, SIMPLE, 20) < least


def test_regulation_is_the_steady_state_of_the_open_circuit():
    for gain in (0, 3, 40):
        rise = stability.regulation(POINT, 2 * regulators.delay(1), gain)
        v_open = POINT.v_t * (1 + rise)
        assert POINT.e_fd + 2 * gain * (POINT.v_t - v_open) == pytest.approx(v_open)
    inherent = 2.08689 / 0.77512 - 1
    with_integrator = stability.regulation(POINT, regulators.integrator(), [0, 1])
    assert with_integrator == pytest.approx([inherent, 0], abs=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stability.best_gain(POINT, regulators.integrator(0, 0)), "No gain"),
        (lambda: sg.integral_square_error(POINT, SIMPLE, math.nan), "finite"),
        (lambda: sg.integral_square_error(POINT.system.at_angle(0.8, 60), SIMPLE, 0), "at zero"),
        (lambda: sg.integral_square_error(POINT, SIMPLE, np.ones(100_001)), "limit"),
        (lambda: stability.step_response(POINT, SIMPLE, 50, [1e5]), "overflows"),
        (lambda: stability.fourier_square_error(POINT, SIMPLE, 5, highest=1e3), "highest = 1000"),
        (lambda: stability.regulation(POINT, SIMPLE, -1), "gain = -1"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
