"""Stable gains and largest angles: a separate implementation's values, and the eigenvalues."""

import math

import numpy as np
import pytest
from pytest import approx

import syncgen as sg
from syncgen import regulators, stability
from tests.machines import random_regulator, random_system

FULL = sg.examples.micro_alternator()
SIMPLE = regulators.simple()


def test_the_1965_machine_at_110_degrees():
    point = FULL.at_angle(0.8, 110)
    plant = sg.alternator_tf(point)
    roots = [0.33128, -0.84581 + 5.61010j, -0.84581 - 5.61010j, -18.444, -40.658]
    assert (point.v_t, point.e_fd) == approx((0.77512, 2.08689), abs=5e-6)
    assert plant(0) == approx(-0.332546, abs=5e-7)
    assert plant(2j * np.pi * 0.9) == approx(-0.063045 + 0.016002j, abs=7e-7)
    assert sg.eigenvalues(point)[:3] == approx(roots[:3], abs=7e-6)
    assert sg.eigenvalues(point)[3:] == approx(roots[3:], abs=5e-4)


@pytest.mark.parametrize(
    ("regulator", "angle", "gain", "window"),
    [
        (SIMPLE, 133.78, "5.20", (3.007, 14.783)),
        (regulators.delay(0.5), 127.48, "4.67", (3.007, 41.622)),
        (regulators.delay(1), 122.51, "4.23", (3.007, 48.711)),
        (regulators.delay(2), 115.02, "3.52", (3.007, 30.570)),
        (regulators.integrator(2, 0.5), 118.75, "5.0", (2.349, 17.386)),
        (regulators.integrator(2, 0.1), 127.19, "3.2", (1.663, 9.073)),
        (regulators.derivative(), 145.18, "18.65", (3.007, 46.075)),
    ],
)
def test_the_limits_of_each_regulator(regulator, angle, gain, window):
    tip = sg.max_stable_angle(FULL, regulator, power=0.8)
    assert tip.delta_deg == approx(angle, abs=0.005)
    assert tip.gain == approx(float(gain), abs=0.5 * 10 ** -len(gain.split(".")[1]))
    assert sg.stable_gains(FULL.at_angle(0.8, 110), regulator) == [approx(window, abs=5e-4)]


def test_the_limits_without_dampers_or_resistance():
    bare = sg.examples.micro_alternator(damping=False, resistance=False)
    damped = sg.examples.micro_alternator(resistance=False)
    assert sg.max_stable_angle(bare, SIMPLE, 0.8).delta_deg == approx(132.12, abs=0.005)
    assert sg.stable_gains(bare.at_angle(0.8, 110), SIMPLE) == [approx((3.354, 11.003), abs=5e-4)]
    assert sg.stable_gains(damped.at_angle(0.8, 110), SIMPLE) == [approx((3.354, 15), abs=5e-4)]


def test_a_plain_integrator_adds_nothing():
    plain = regulators.integrator(0, 0)
    assert sg.max_stable_angle(FULL, plain, 0.8).delta_deg == approx(84.29, abs=0.005)
    assert sg.stable_gains(FULL.at_angle(0.8, 110), plain) == []


def test_both_windows_are_found_at_80_degrees():
    first, second = sg.stable_gains(FULL.at_angle(0.8, 80), SIMPLE)
    assert first == approx((0, 85.84), abs=0.005)
    assert second == approx((492.3, math.inf), abs=0.05)


@pytest.mark.parametrize("seed", range(60))
def test_windows_and_map_agree_with_the_eigenvalues(seed):
    rng = np.random.default_rng(seed)
    system, regulator, power = random_system(rng), random_regulator(rng), rng.uniform(0.1, 1)
    angle, options = rng.uniform(20, 140), {"stator_transients": bool(seed % 2)}
    point = system.at_angle(power, angle)
    windows = sg.stable_gains(point, regulator, **options)
    edges = [edge for window in windows for edge in window if 0 < edge < 1e6]
    gains = [*10 ** rng.uniform(-2, 4, 15), *np.outer(edges, [1 - 1e-5, 1 + 1e-5]).flat]
    stable = [sg.eigenvalues(point, regulator, k, **options).real.max() < 0 for k in gains]
    assert [any(low < k < high for low, high in windows) for k in gains] == stable
    assert sg.stability_map(system, regulator, power, angle, gains, **options).tolist() == [stable]


@pytest.mark.parametrize("seed", range(12))
def test_the_largest_angle_is_stable_and_is_the_tip(seed):
    rng = np.random.default_rng(seed)
    system, regulator, power = random_system(rng), random_regulator(rng), rng.uniform(0.3, 1)
    tip = sg.max_stable_angle(system, regulator, power)
    at_tip = sg.eigenvalues(system.at_angle(power, tip.delta_deg), regulator, tip.gain)
    nearby = np.geomspace(tip.gain / 1.4, min(tip.gain * 1.4, 1000), 400)
    assert at_tip.real.max() < 1e-9
    assert not sg.stability_map(system, regulator, power, tip.delta_deg + 0.01, nearby).any()


def test_the_limit_at_a_fixed_gain_has_a_root_on_the_axis():
    drift, hunting = (stability.limit_point(FULL, SIMPLE, gain, 0.8) for gain in (2.5, 19.5))
    assert (drift.delta_deg, hunting.delta_deg) == approx((105, 102), abs=0.5)
    assert sg.eigenvalues(drift, SIMPLE, 2.5)[0] == approx(0, abs=1e-5)
    assert sg.eigenvalues(hunting, SIMPLE, 19.5)[0].real == approx(0, abs=1e-5)


def test_the_map_has_a_row_for_each_angle_and_a_size_limit():
    stable = sg.stability_map(FULL, SIMPLE, power=0.8, delta_deg=[60, 110], gain=[1, 8, 20])
    assert stable.dtype == bool
    assert stable.tolist() == [[True, True, True], [False, True, False]]
    with pytest.raises(ValueError, match="25,000,000"):
        sg.stability_map(FULL, SIMPLE, 0.8, np.full(6000, 60), np.ones(6000))
