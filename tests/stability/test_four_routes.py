"""The voltage loop, the torque loop, Routh's table and the eigenvalues must agree."""

import numpy as np

import syncgen as sg
from syncgen import stability
from tests.machines import random_regulator, random_system


def test_four_routes_count_the_same_unstable_roots():
    rng = np.random.default_rng(1965)
    counts, voltage_poles, torque_poles = set(), set(), set()
    for case in range(200):
        point = random_system(rng).at_angle(rng.uniform(0.2, 1.0), rng.uniform(20, 170))
        regulator, gain = random_regulator(rng), 10 ** rng.uniform(-0.5, 2.7)
        loop = gain * regulator * stability.aijk(point).alternator
        voltage = stability.nyquist(loop)
        torque = stability.nyquist(stability.torque_loop(point, regulator, gain).open_loop)
        table = stability.routh(np.polyadd(loop.num[0][0], loop.den[0][0]))
        expected = int((stability.linear_model(point, regulator, gain).poles().real > 0).sum())
        assert (sg.eigenvalues(point, regulator, gain).real > 0).sum() == expected, case
        assert voltage.unstable_roots == torque.unstable_roots == expected, case
        assert table.unstable_roots == expected, case
        counts.add(expected)
        voltage_poles.add(voltage.unstable_poles)
        torque_poles.add(torque.unstable_poles)
    # The sample must hold stable, drifting and swinging cases, and unstable open loops.
    assert counts >= {0, 1, 2}
    assert voltage_poles >= {0, 1}
    assert torque_poles >= {0, 1}
