import numpy as np
import pytest
from scipy.integrate import quad

import syncgen as sg
from syncgen.machine import SaturationCurve, magnetising_currents

AMPS = [0, 200, 400, 600, 830, 1100, 1680, 2400]
VOLTS = [0, 0.2, 0.4, 0.6, 0.8, 1.0, 1.2, 1.3]
MEASURED = SaturationCurve.from_points(AMPS, VOLTS)


@pytest.mark.parametrize("factors", [(0.1, 0.4), (0, 0.3), (0.1, 0.12), (0.06, 1.0), (0, 0)])
def test_curve_has_the_factors_it_was_given(factors):
    curve = SaturationCurve.from_factors(*factors)
    assert curve.factor([0, 1.0, -1.2]) - 1 == pytest.approx([0, *factors], abs=1e-9)


def test_curve_passes_through_its_readings_and_keeps_rising():
    assert MEASURED.base_current == pytest.approx(1000)
    assert 1000 * MEASURED.current(VOLTS) == pytest.approx(AMPS)
    assert MEASURED.factor(np.linspace(0, 0.6, 50)) == pytest.approx(1)
    assert (np.diff(MEASURED.current(np.linspace(-3, 3, 2000))) > 0).all()


def test_readings_that_are_all_saturated_take_a_given_air_gap_line():
    curve = SaturationCurve.from_points(AMPS[4:], VOLTS[4:], base_current=1000)
    assert curve.factor([1.0, 1.2]) == pytest.approx([1.1, 1.4])


def test_scatter_is_kept():
    amps = np.array(AMPS) * [1, 1.006, 0.995, 1.004, 1, 1, 1, 1]
    curve = SaturationCurve.from_points(amps, VOLTS, base_current=1000)
    assert 1000 * curve.current(VOLTS) == pytest.approx(amps)


@pytest.mark.parametrize("curve", [MEASURED, SaturationCurve.from_factors(0.15, 0.5)])
def test_inverse_and_energy(curve):
    voltages = np.linspace(-2, 2, 21)
    assert curve.voltage(curve.current(voltages)) == pytest.approx(voltages, abs=1e-12)
    area = quad(curve.current, 0, 1.5, points=VOLTS)[0]
    assert curve.energy_factor(1.5) == pytest.approx(area / (1.5**2 / 2))


@pytest.mark.parametrize(
    ("current", "voltage", "reason"),
    [
        ([1, 2, 3], [0.5, 1.0, 0.9], "voltage = 0.9 follows 1"),
        ([1, 2, 2], [0.5, 0.9, 1.0], "current = 2 follows 2"),
        ([-1, 2], [0.5, 1.0], "current = -1 follows 0"),
        ([1, 2, 3], [0.3, 0.8, 1.0], "At voltage = 0.8 the saturation factor falls"),
        ([0, 1, 2], [0.02, 0.5, 1.0], "remanence"),
        ([1, 2, 3], [0.5, 1.0], "one voltage for each current"),
        ([0, 1], [0, 1], "2 or more"),
        ([], [], "2 or more"),
        ([1, np.nan], [0.5, 1], "finite"),
        ([0.5, 0.91, 0.9101, 1.1], [0.5, 0.9, 0.91, 1.0], "too close for their scatter"),
    ],
)
def test_inconsistent_readings_are_refused(current, voltage, reason):
    with pytest.raises(ValueError, match=reason):
        SaturationCurve.from_points(current, voltage)


def test_inconsistent_factors_and_lines_are_refused():
    with pytest.raises(ValueError, match="swapped"):
        SaturationCurve.from_factors(0.4, 0.1)
    with pytest.raises(ValueError, match=r"s10 = -0\.1"):
        SaturationCurve.from_factors(-0.1, 0.1)
    with pytest.raises(ValueError, match="starts at 1 on the air-gap line"):
        SaturationCurve.from_points(AMPS, VOLTS, base_current=1200)


@pytest.mark.parametrize("rotor", ["round", "salient"])
def test_cross_magnetising_is_reciprocal_and_follows_each_curve(rotor):
    machine = sg.examples.round_rotor() if rotor == "round" else sg.examples.salient_pole()
    d_curve, q_curve = sg.examples.saturation_curves(rotor)

    def currents(psi_d, psi_q):
        return np.array(magnetising_currents(machine, d_curve, q_curve, psi_d, psi_q))

    d, q = np.random.default_rng(0).uniform(-1.2, 1.2, (2, 200))
    d_by_q = (currents(d, q + 1e-6) - currents(d, q - 1e-6))[0] / 2e-6
    q_by_d = (currents(d + 1e-6, q) - currents(d - 1e-6, q))[1] / 2e-6
    assert np.abs(d_by_q).max() > 0.3
    assert d_by_q == pytest.approx(q_by_d, abs=1e-6)
    assert machine.d_axis.xm * currents(d, 0)[0] == pytest.approx(d_curve.current(d))
    assert machine.q_axis.xm * currents(0, q)[1] == pytest.approx(q_curve.current(q))
    assert (currents(0, 0) == 0).all()


def test_data_in_the_wrong_unit_are_refused():
    with pytest.raises(ValueError, match="divide the readings by the rated voltage"):
        SaturationCurve.from_points(AMPS, 11e3 * np.array(VOLTS))
    for factors in ((10, 40), (1.1, 1.4)):
        with pytest.raises(ValueError, match="must be below 1"):
            SaturationCurve.from_factors(*factors)
