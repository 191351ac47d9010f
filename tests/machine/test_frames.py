import numpy as np
import pytest
import sympy
from scipy.linalg import block_diag

import syncgen as sg
from syncgen.machine import (
    abc_to_alpha_beta0,
    abc_to_dq0,
    alpha_beta0_to_abc,
    dq0_to_abc,
    phase_reactances,
)
from syncgen.machine._windings import windings
from tests.machines import random_machine

AXES = np.radians([0, 120, 240])
POWER_WEIGHTS = {"amplitude": [1.5, 1.5, 3], "power": [1, 1, 1]}


def test_phase_a_follows_the_stated_convention():
    theta = np.linspace(0, 7, 15)
    a, b, _ = dq0_to_abc([0.3, -0.8, 0.1], theta)
    assert a == pytest.approx(0.3 * np.cos(theta) + 0.8 * np.sin(theta) + 0.1)
    assert b == pytest.approx(dq0_to_abc([0.3, -0.8, 0.1], theta - AXES[1])[0])


@pytest.mark.parametrize(("scaling", "length"), [("amplitude", 2), ("power", 2 * 1.5**0.5)])
def test_a_balanced_set_is_constant_and_q_leads_d(scaling, length):
    theta = np.linspace(0, 7, 15)
    dq0 = abc_to_dq0(2 * np.cos(theta + 0.4 - AXES[:, None]), theta, scaling)
    assert dq0[0] + 1j * dq0[1] == pytest.approx(length * np.exp(0.4j))
    assert dq0[2] == pytest.approx(0)


@pytest.mark.parametrize("scaling", POWER_WEIGHTS)
def test_unbalanced_power_is_the_same_in_every_frame(scaling):
    rng = np.random.default_rng(0)
    (v, i), theta = rng.normal(size=(2, 3, 50)), rng.uniform(-9, 9, 50)
    power, weights = (v * i).sum(axis=0), POWER_WEIGHTS[scaling]
    turning = abc_to_dq0(v, theta, scaling) * abc_to_dq0(i, theta, scaling)
    standing = abc_to_alpha_beta0(v, scaling) * abc_to_alpha_beta0(i, scaling)
    assert weights @ turning == pytest.approx(power)
    assert weights @ standing == pytest.approx(power)


@pytest.mark.parametrize("scaling", POWER_WEIGHTS)
@pytest.mark.parametrize("shape", [(), (0,), (3,), (3, 3), (2, 5)])
def test_each_transformation_has_its_inverse(scaling, shape):
    rng = np.random.default_rng(1)
    abc, theta = rng.normal(size=(3, *shape)), rng.normal(size=shape)
    assert dq0_to_abc(abc_to_dq0(abc, theta, scaling), theta, scaling) == pytest.approx(abc)
    assert alpha_beta0_to_abc(abc_to_alpha_beta0(abc, scaling), scaling) == pytest.approx(abc)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((np.ones((5, 3)), 0), r"abc has shape \(5, 3\)"),
        ((1.0, 0), r"abc has shape \(\)"),
        ((np.ones((3, 5)), np.ones(4)), r"theta has shape \(4,\)"),
        (([1, np.nan, 0], 0), "abc holds nan"),
        (([1, 0, 0], np.inf), "theta holds inf"),
        (([1j, 0, 0], 0), "real numbers"),
        (([1, 0, 0], 0, "rms"), "scaling = 'rms'"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        abc_to_dq0(*arguments)


@pytest.mark.parametrize("seed", range(20))
def test_park_turns_the_phase_reactances_into_the_two_circuits(seed):
    rng = np.random.default_rng(seed)
    machine, angles = random_machine(rng, x0=0.07), rng.uniform(-7, 7, 4)
    expected = block_diag(np.abs(windings(machine).reactance), 0.07)
    size = len(expected)
    zero_last = [0, 1, *range(3, size), 2]
    for theta, matrix in zip(angles, phase_reactances(machine, angles), strict=True):
        park = block_diag(abc_to_dq0(np.eye(3), theta), np.eye(size - 3))[zero_last]
        assert park @ matrix @ np.linalg.inv(park) == pytest.approx(expected)


def test_a_machine_without_rotor_windings_has_the_stator_matrix_alone():
    machine = sg.Machine(xd=1.0, xq=0.6, xl=0.1, frequency=60)
    assert np.linalg.eigvalsh(phase_reactances(machine, 0.3)) == pytest.approx([0.1, 0.6, 1.0])


def test_the_identities_of_parks_transformation_symbolically():
    theta, own, mutual, swing = sympy.symbols("theta L_s M_s L_2", real=True)
    angles = [theta - 2 * sympy.pi * k / 3 for k in range(3)]
    rows = [[sympy.cos(a), -sympy.sin(a), sympy.Rational(1, 2)] for a in angles]
    park = sympy.Matrix(rows).T * 2 / 3
    inverse = sympy.Matrix([[*row[:2], 1] for row in rows])
    stator = sympy.Matrix(
        3, 3, lambda j, k: (own if j == k else -mutual) + swing * sympy.cos(angles[j] + angles[k])
    )

    def reduced(matrix):
        expanded = matrix.applyfunc(lambda entry: sympy.expand(entry, trig=True))
        return expanded.applyfunc(lambda entry: entry.rewrite(sympy.exp).expand())

    salient = swing * 3 / 2
    diagonal = sympy.diag(own + mutual + salient, own + mutual - salient, own - 2 * mutual)
    assert reduced(park * inverse) == sympy.eye(3)
    assert reduced(park * stator * inverse) == diagonal
    assert reduced(park * inverse.diff(theta)) == sympy.Matrix([[0, -1, 0], [1, 0, 0], [0, 0, 0]])
    assert np.array(park.subs(theta, 0.7), float) == pytest.approx(abc_to_dq0(np.eye(3), 0.7))


def test_a_constant_component_may_stand_beside_waveforms():
    theta = np.linspace(0, 6, 7)
    assert dq0_to_abc([theta, 0, 1], theta)[0] == pytest.approx(theta * np.cos(theta) + 1)
    with pytest.raises(ValueError, match="components of dq0 differ in length"):
        dq0_to_abc([theta, theta[1:], 0], 0)
