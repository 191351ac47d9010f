from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path

import syncgen as sg
from syncgen.steady import CapabilityChart
from tests.machines import random_system

ROUND = sg.InfiniteBus(sg.examples.round_rotor())
SALIENT = sg.InfiniteBus(sg.examples.salient_pole())


def random_chart(seed):
    rng = np.random.default_rng(seed)
    return CapabilityChart(
        replace(random_system(rng, ra=0), r_line=0),
        power_factor=rng.uniform(0.8, 0.95),
        turbine=rng.uniform(0.7, 1.1),
        min_field=rng.uniform(-0.3, 0.5),
        margin=rng.choice([0, 0.05, 0.1]).item(),
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_theoretical_limit_is_where_the_drift_begins(seed):
    chart = random_chart(seed)
    for load in chart.curves["theoretical stability"][20::30]:
        for step, stable in ((1e-4, True), (-1e-4, False)):
            roots = sg.eigenvalues(chart.system.at_reactive(load.real, load.imag + step))
            assert (roots.real.max() < 0) == stable
            verdict = replace(chart, margin=0).check(load.real, load.imag + step)
            assert (verdict.margins["stability"] > 0) == stable


@pytest.mark.parametrize("seed", range(8))
def test_curves_agree_with_the_phasor_solution(seed):
    chart = replace(random_chart(seed), margin=0.1)
    for load in chart.curves["stability"][::30]:
        peak = chart.system.at_reactive(load.real, load.imag).power_angle().peak
        assert peak == pytest.approx(load.real + 0.1)
    for e_fd in (2.0, 0.1, 0.0, -0.01):
        for load in chart.field_curve(e_fd)[:-1:20]:
            point = chart.system.at_reactive(load.real, load.imag)
            assert point.e_fd == pytest.approx(e_fd, abs=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_the_query_and_the_outline_agree(seed):
    chart = random_chart(seed)
    assert all(chart.check(load.real, load.imag).allowed for load in chart.outline)
    region = Path(np.column_stack([chart.outline.real, chart.outline.imag]))
    for load in np.random.default_rng(seed).uniform([-0.1, -1.5], [1.2, 1.2], (300, 2)):
        verdict = chart.check(*load)
        if abs(verdict.margins[verdict.limit]) > 0.002:
            assert verdict.allowed == region.contains_point(load)


@pytest.mark.parametrize(
    ("power", "reactive", "limit"),
    [
        (0.3, 0.85, "rotor"),
        (0.97, 0.0, "turbine"),
        (-0.1, 0.0, "turbine"),
        (0.92, 0.42, "stator"),
        (0.6, -0.4, "stability"),
        (0.0, -0.42, "minimum field"),
    ],
)
def test_each_limit_is_named(power, reactive, limit):
    verdict = CapabilityChart(ROUND, turbine=0.95, min_field=0.3).check(power, reactive)
    assert verdict.broken == (limit,)
    assert verdict.limit == limit
    assert str(verdict) == f"not allowed: {limit}"


def test_round_rotor_in_closed_form():
    chart = CapabilityChart(ROUND)
    assert chart.check(chart.rated.real, chart.rated.imag).allowed
    radius = abs(chart.rated + 1j / 1.8)
    expected = np.sqrt([0.6**2 - 0.5**2, radius**2 - 0.5**2]) - 1 / 1.8
    assert chart.reactive_range(0.5) == pytest.approx(expected)


def test_negative_excitation_extends_the_chart():
    for min_field, least in ((0, -1), (-0.3, -1.3), (-5, -1 / 0.6)):
        chart = CapabilityChart(SALIENT, min_field=min_field, margin=0, max_current=2)
        assert chart.reactive_range(0)[0] == pytest.approx(least)


def test_a_condenser_has_a_rated_power_of_almost_nothing():
    chart = CapabilityChart(SALIENT, power_factor=1e-6)
    assert chart.reactive_range(0) == pytest.approx((-1, 1))


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"power_factor": 1.1}, "above 1"),
        ({"min_field": 3}, "below the greatest"),
        ({"margin": -0.1}, "margin = -0.1"),
        ({"margin": 2}, "No load is allowed"),
        ({"turbine": 0.4}, "above the chart's top"),
    ],
)
def test_impossible_charts_are_refused(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        CapabilityChart(ROUND, **arguments).reactive_range(0.5)
