"""The general regulator, the classifier, and the practical regulators of Jacovides (1965)."""

import control
import numpy as np
import pytest

import syncgen as sg
from syncgen import regulators, stability
from syncgen.examples import practical_regulators

s = control.tf("s")


@pytest.mark.parametrize(("first", "second"), [(0.2, 0.08), (0.55, 0), (0, 0.12)])
def test_derivative_regulator_is_equation_7_14(first, second):
    s = 0.3 + 4j
    bracket = 1 + first * s + second * s**2 / ((1 + 0.1 * s) * (1 + 0.01 * s))
    assert regulators.derivative(first, second)(s) == pytest.approx(bracket / (1 + 0.01 * s))


def test_general_form_is_equation_7_6():
    regulator = regulators.general((2, 0.1), (3, 0.02), (1, 0.2, 0.08), (0.5, 60, 4))
    p = np.array([0.3j, 2 + 5j])
    top = (1 + 2 * p) * (1 + 0.1 * p) * (1 + 0.2 * p + 0.08 * p**2)
    bottom = (1 + 3 * p) * (1 + 0.02 * p) * (0.5 + 60 * p + 4 * p**2)
    assert regulator(p) == pytest.approx(top / bottom)


@pytest.mark.parametrize(
    ("regulator", "kind"),
    [
        (regulators.simple(), "simple"),
        (50 * regulators.delay(0.030), "simple"),
        (regulators.delay(0.033), "delay"),
        (regulators.general(lags=(1, 0.5)), "delay"),
        (regulators.general(lags=(1, 1, 1)), "mixed"),
        (regulators.general(leads=(1, 1), lags=(10, 0.1)), "mixed"),
        (regulators.integrator(), "integrator"),
        (regulators.general(denominator=(0, 1)), "integrator"),
        (s / (s * (s + 1)), "delay"),
        (regulators.derivative(), "derivative"),
        (regulators.general(leads=0.2, lags=0.01), "derivative"),
    ],
)
def test_classes(regulator, kind):
    assert regulators.classify(regulator) == kind


def test_the_survey_s_regulators_are_of_the_class_that_it_lists_them_under():
    assert {regulators.classify(each) for each in practical_regulators().values()} == {"delay"}


@pytest.mark.parametrize("lag", [0.3, 1, 2])
def test_a_lag_s_largest_angle_balances_the_two_slopes_without_dampers(lag):
    system = sg.examples.micro_alternator(damping=False, resistance=False)
    tip = sg.max_stable_angle(system, regulators.delay(lag), 0.8)
    steady, transient = stability.torque_slopes(system.at_angle(0.8, tip.delta_deg))
    field_time = 4.75 * 0.544 / 2.321  # from Table II
    assert -field_time * transient / steady == pytest.approx(lag, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: regulators.general(lags=(1, -2)), "lags = -2"),
        (lambda: regulators.general(denominator=(0, 0)), "denominator"),
        (lambda: regulators.derivative(second=-1), "second = -1"),
        (lambda: regulators.classify(-regulators.simple()), "must be positive"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("lag", [0.5, 2])
def test_a_lag_s_largest_angle_is_where_the_loop_s_phase_starts_level(lag):
    system, regulator = sg.examples.micro_alternator(), regulators.delay(lag)
    tip = sg.max_stable_angle(system, regulator, 0.8)
    loop = regulator * sg.alternator_tf(system.at_angle(0.8, tip.delta_deg))
    assert np.angle(-loop(1e-4j)) / 1e-4 == pytest.approx(0, abs=1e-4)


def test_the_traced_region_passes_over_a_sliver_beside_it():
    system, regulator = sg.examples.micro_alternator(), regulators.derivative()
    region = stability.stable_region(system, regulator, 0.8, from_deg=130)
    windows = [sg.stable_gains(system.at_angle(0.8, a), regulator) for a in region.delta_deg]
    assert any(len(each) > 1 for each in windows)
    assert region.high == pytest.approx([each[-1][1] for each in windows])
    assert region.high.min() > 18


def test_the_traced_region_leaves_out_the_second_window_at_high_gain():
    region = stability.stable_region(sg.examples.micro_alternator(), regulators.simple(), 0.8, 80)
    assert (region.low[0], region.high[0]) == pytest.approx((0, 85.84), abs=0.005)
