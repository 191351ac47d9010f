"""Each closed form approaches the exact short circuit as its assumptions come true."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import syncgen as sg
from syncgen import transients
from tests.machines import random_machine, random_system

NO_DAMPERS = dict.fromkeys(["xd2", "td02", "xq1", "tq01", "xq2", "tq02"])
WAVEFORMS = ["i_abc", "v_abc", "i_d", "i_q", "i_fd", "torque"]
SEEDS = range(5)


def largest_error(formula, exact, names=WAVEFORMS):
    pairs = [(getattr(formula, name), getattr(exact, name)) for name in names]
    return max(abs(ours - true).max() / abs(true).max() for ours, true in pairs)


def slowed(machine, factor):
    """Every resistance divided by ``factor``."""
    names = [name for name in ("td01", "td02", "tq01", "tq02") if getattr(machine, name)]
    times = {name: getattr(machine, name) * factor for name in names}
    return replace(machine, ra=machine.ra / factor, **times)


def times(rng, end):
    return np.r_[-0.003, 0, rng.uniform(0, 0.03, 200), rng.uniform(0, end, 800)]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_rigorous_solution_is_exact(seed):
    rng = np.random.default_rng(seed)
    system = random_system(rng, **NO_DAMPERS)
    t, theta_deg = times(rng, 3), rng.uniform(0, 360)
    for source, options in [
        (replace(system.machine, ra=0), {"e_fd": 1.2}),
        (system.machine, {"load": 0.7 + 0.4j, "r_external": rng.uniform(0, 3)}),
        (system.at_reactive(0.9, -0.1), {"r_external": system.r_line / 2}),
    ]:
        formula = transients.three_phase_formula(source, "rigorous", t, theta_deg, **options)
        exact = sg.short_circuit(source, "three-phase", t, theta_deg, **options)
        assert largest_error(formula, exact) < 1e-8


def test_the_rigorous_solution_holds_where_two_roots_meet():
    machine, t = sg.examples.yau_machine(), np.linspace(0, 0.02, 100)

    def gap_squared(r):
        return (np.diff(transients.three_phase_roots(machine, r)[1:])[0] ** 2).real

    options = {"r_external": brentq(gap_squared, 0.1, 3, xtol=1e-15)}
    formula = transients.three_phase_formula(machine, "rigorous", t, **options)
    assert largest_error(formula, sg.short_circuit(machine, "three-phase", t, **options)) < 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_the_small_resistance_form_has_an_error_in_proportion_to_resistance(seed):
    rng = np.random.default_rng(seed)
    machine, errors = random_machine(rng, **NO_DAMPERS), []
    for factor in (1, 100):
        slow, t = slowed(machine, factor), times(rng, factor)
        formula = transients.three_phase_formula(slow, "small-resistance", t, 70, load=1 + 0.5j)
        exact = sg.short_circuit(slow, "three-phase", t, 70, load=1 + 0.5j)
        errors.append(largest_error(formula, exact))
    assert errors[1] < errors[0] / 70 < 0.002


@pytest.mark.parametrize("seed", SEEDS)
def test_the_large_resistance_form_needs_only_a_slow_field(seed):
    rng = np.random.default_rng(seed)
    machine, errors = random_machine(rng, **NO_DAMPERS), []
    for factor in (1, 100):
        slow, t = replace(machine, td01=machine.td01 * factor), 0.1 + times(rng, 5 * factor)
        options = {"load": 1 + 0.5j, "r_external": 0.5}
        formula = transients.three_phase_formula(slow, "large-resistance", t, **options)
        errors.append(largest_error(formula, sg.short_circuit(slow, "three-phase", t, **options)))
    assert errors[1] < errors[0] / 70 < 1e-4


@pytest.mark.parametrize("seed", range(8))
def test_the_envelope_is_exact_in_the_limit_of_long_time_constants(seed):
    rng = np.random.default_rng(seed)
    machine, errors = random_machine(rng), []
    for factor in (10, 1000):
        slow, t = slowed(machine, factor), times(rng, factor)
        parts = transients.short_circuit_envelope(slow, t, 25, 0.8)
        errors.append(
            largest_error(parts, sg.short_circuit(slow, "three-phase", t, 25, 0.8), ["i_abc"])
        )
    assert errors[1] < errors[0] / 70 < 4e-4


def test_the_envelope_is_el_serafis_equation():
    machine, t = sg.examples.kulkarni_machine(), np.linspace(0, 2, 50)
    parts = transients.short_circuit_envelope(machine, t, theta_deg=90)
    steps = (1 / 0.3 - 1 / 1.8) * np.exp(-t / 0.82742) + (1 / 0.23 - 1 / 0.3) * np.exp(
        -t / 0.023164
    )
    assert parts.ac == pytest.approx(1 / 1.8 + steps, rel=1e-5)
    assert parts.dc[0] == pytest.approx(0, abs=1e-14)
    assert parts.i_abc[:, 0] == pytest.approx(0, abs=1e-14)
    assert 1 / parts.ta == pytest.approx(3.9138, rel=0.01)  # the damping of the exact eigenvalue
    assert transients.short_circuit_envelope(replace(machine, ra=0), 1.0).ta == np.inf


@pytest.mark.parametrize("seed", SEEDS)
def test_the_line_to_line_series_has_an_error_in_proportion_to_resistance(seed):
    rng = np.random.default_rng(seed)
    machine, errors = random_machine(rng, **NO_DAMPERS), []
    theta_deg = rng.uniform(0, 360)
    for factor in (1, 100):
        slow, t = slowed(machine, factor), times(rng, 3 * factor)
        options = {"e_fd": 1.1, "r_external": 0.004 / factor}
        formula = transients.line_to_line_formula(slow, t, theta_deg, **options)
        exact = sg.short_circuit(slow, "line-to-line", t, theta_deg, **options)
        errors.append(largest_error(formula, exact))
    assert errors[1] < errors[0] / 70 < 0.002


def test_the_series_holds_when_the_q_axis_has_the_smaller_reactance():
    machine = sg.Machine(xd=1, xq=0.3, xl=0.1, xd1=0.5, td01=1e4, frequency=50)
    t = np.linspace(0, 0.05, 200)
    assert transients.line_to_line_constants(machine).b < 0
    exact = sg.short_circuit(machine, "line-to-line", t, 60)
    assert largest_error(transients.line_to_line_formula(machine, t, 60), exact) < 1e-5


def test_sustained_harmonics_fall_by_b():
    machine = replace(sg.examples.yau_machine(), ra=1e-5, td01=500)
    constants = transients.line_to_line_constants(machine, 0.9)
    t = 1e4 + np.arange(64) / (64 * machine.frequency)
    orders, sizes = np.array([1, 3, 5]), constants.b ** np.arange(3)
    exact = sg.short_circuit(machine, "line-to-line", t, e_fd=0.9)
    three_terms = transients.line_to_line_formula(machine, t, e_fd=0.9, terms=3)
    for fault, seventh in ((exact, constants.b**3), (three_terms, 0)):
        current, voltage = abs(np.fft.rfft([fault.i_abc[1], fault.v_abc[0]])) / 32
        assert current[orders] == pytest.approx(constants.current * sizes, rel=1e-4)
        assert voltage[orders] == pytest.approx(constants.voltage * sizes * orders, rel=1e-4)
        assert current[7] == pytest.approx(constants.current * seventh, abs=1e-6)


def test_the_open_phase_peaks_at_twice_the_reactance_ratio_less_one():
    machine = sg.Machine(xd=1, xq=0.7, xl=0.1, xd1=0.25, td01=1e5, frequency=50)
    for theta_deg, peak in ((90, 2 * 0.7 / 0.25 - 1), (0, 0.7 / 0.25)):
        fault = sg.short_circuit(machine, "line-to-line", np.linspace(0, 0.02, 81), theta_deg)
        assert abs(fault.v_abc[0]).max() == pytest.approx(peak, rel=1e-5)


def test_a_single_time_gives_single_values():
    machine = sg.examples.yau_machine()
    for fault in (
        transients.three_phase_formula(machine, "rigorous", 0.01),
        transients.line_to_line_formula(machine, 0.01),
        transients.short_circuit_envelope(machine, 0.01),
    ):
        assert fault.i_abc.shape == (3,)


def test_bad_input_is_refused():
    damped, bare = sg.examples.kulkarni_machine(), sg.examples.yau_machine()
    with pytest.raises(ValueError, match="without dampers, and this one has 3"):
        transients.three_phase_formula(damped, "rigorous", 0.1)
    with pytest.raises(ValueError, match="without dampers"):
        transients.line_to_line_formula(damped, 0.1)
    with pytest.raises(ValueError, match="method = 'quick'"):
        transients.three_phase_formula(bare, "quick", 0.1)
    for terms in (0, 2.5):
        with pytest.raises(ValueError, match=f"terms = {terms} must be a whole number"):
            transients.line_to_line_formula(bare, 0.1, terms=terms)
