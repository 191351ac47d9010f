import numpy as np
import pytest

from syncgen.machine import StatorWinding, Wave, synchronous_speed

ORDERS = np.arange(1, 40, 2)
SHIFTS = np.radians([0, 120, 240])


def random_winding(seed):
    rng = np.random.default_rng(seed)
    belt, poles = rng.integers(1, 8), 2 * rng.integers(1, 5)
    return StatorWinding(
        slots=3 * belt * poles,
        poles=poles,
        span=rng.integers(1, 3 * belt + 1),
        turns=rng.integers(1, 200),
        skew=rng.uniform(0, 2),
    )


def conductor_sum(winding, phase, flux_density):
    """The mean of B over a phase's coil sides, and over slices of the skewed core."""
    nodes, weights = np.polynomial.legendre.leggauss(120)
    places = winding.slot_positions[:, None] + nodes * winding.skew * winding.slot_angle / 2
    sides = winding.layout[:, phase]
    return sides.sum(axis=0) @ flux_density(places) @ weights / 2 / np.abs(sides).sum()


@pytest.mark.parametrize("seed", range(12))
def test_factors_equal_a_direct_sum_over_the_coils(seed):
    winding = random_winding(seed)
    for phase, axis in enumerate(SHIFTS):
        for k in ORDERS:
            total = conductor_sum(winding, phase, lambda x, k=k, a=axis: np.exp(1j * k * (x - a)))
            assert total == pytest.approx(1j * winding.factor(k), abs=1e-10)


@pytest.mark.parametrize("seed", range(4))
def test_waveforms_equal_the_voltages_of_the_conductors(seed):
    winding, field = random_winding(seed), Wave([1, -0.3, 0.2, 0.1, -0.05, 0.04])
    for angle in (0.0, 0.4, 2.0):
        a, b = (
            conductor_sum(winding, n, lambda x, t=angle: field(x - np.pi / 2 - t)) for n in (0, 1)
        )
        assert winding.phase_voltage(field)(angle) == pytest.approx(a, abs=1e-10)
        assert winding.line_voltage(field)(angle + np.pi / 6) == pytest.approx(a - b, abs=1e-10)


def test_emf_is_the_sum_of_b_l_v():
    winding = StatorWinding(slots=72, poles=4, span=15, turns=48)
    peak, diameter, length = 0.8, 1.2, 3.0
    speed = np.pi * diameter * synchronous_speed(60, 4) / 60
    volts = 2 * 48 * peak * length * speed * conductor_sum(winding, 0, np.sin) / np.sqrt(2)
    assert winding.emf(2 * peak * diameter * length / 4, 60) == pytest.approx(volts)


def test_trapezoid_has_its_shape_and_distortion():
    angle = (np.arange(4000) + 0.5) * np.pi / 8000
    exact = np.clip((0.4 * np.pi - angle) / (0.2 * np.pi), 0, 1)
    wave = Wave.trapezoid(0.6, 0.2)
    assert wave(angle) == pytest.approx(exact, abs=0.006)
    fundamental = 2 * np.mean(exact * np.cos(angle))
    distortion = np.sqrt(2 * np.mean(exact**2) / fundamental**2 - 1)
    assert wave.distortion == pytest.approx(distortion, rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_balanced_currents_make_travelling_waves(seed):
    winding = random_winding(seed)
    count = 1200 * winding.belt
    angle = winding.slot_positions[0] + (np.arange(count) + 0.5) * 2 * np.pi / count
    mmf = winding.mmf(np.cos(0.7 - SHIFTS), angle)
    for k, direction in ((1, 1), (3, 0), (5, -1), (7, 1)):
        factor = winding.pitch_factor(k) * winding.distribution_factor(k)
        size = 6 / np.pi * winding.turns * factor / (winding.poles * k) * abs(direction)
        found = 2 * np.mean(mmf * np.exp(1j * k * angle))
        assert found == pytest.approx(size * np.exp(0.7j * direction), rel=1e-4, abs=1e-9)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"slots": 32}, "fractional-slot"),
        ({"slots": 6000}, "above 3000"),
        ({"poles": 3}, "poles = 3 must be even"),
        ({"span": 19}, "pole pitch, 18"),
        ({"span": 14.5}, "whole number"),
        ({"turns": 0}, "turns = 0"),
        ({"skew": -1}, "skew = -1"),
    ],
)
def test_impossible_windings_are_refused(changes, reason):
    with pytest.raises(ValueError, match=reason):
        StatorWinding(**{"slots": 36, "poles": 2, "span": 15} | changes)


def test_bad_arguments_are_refused():
    winding = random_winding(0)
    with pytest.raises(ValueError, match="order = 2"):
        winding.factor([1, 2])
    with pytest.raises(ValueError, match="must have 3"):
        winding.mmf([1, 0], 0)
    with pytest.raises(ValueError, match="do not fit"):
        Wave.trapezoid(0.9, 0.2)
    with pytest.raises(ValueError, match="fundamental is 0"):
        _ = Wave([0, 1]).distortion
