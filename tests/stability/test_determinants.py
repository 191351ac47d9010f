"""The identities of chapters 14 to 17, proved from the nonlinear equations with SymPy."""

import numpy as np
import pytest
import sympy as sp

from syncgen import stability
from tests.machines import random_system

i_d, i_q, delta, s = sp.symbols("i_d i_q delta s", real=True)
V, xd, xq, xe, re, r, J, G, K, v_t = sp.symbols("V X_d X_q X_e r_e r J G K v_t", positive=True)
Vd, Vq = sp.symbols("V_d V_q", real=True)
P, Q = Vd * i_d + Vq * i_q, Vq * i_d - Vd * i_q
v_d, v_q = Vd + re * i_d - xe * i_q, Vq + re * i_q + xe * i_d


def linearised():
    """Differentiate the five equations. Row 2 is from v_t², and row 4 from J s² delta."""
    equations = sp.Matrix(
        [
            Vq + r * i_q + xd * i_d,
            (v_d**2 + v_q**2) / (2 * v_t),
            P + r * (i_d**2 + i_q**2),
            J * s**2 * delta,
            xq * i_q - r * i_d - Vd,
        ]
    ).subs({Vd: V * sp.sin(delta), Vq: V * sp.cos(delta)})
    slopes = equations.jacobian([i_d, delta, i_q])
    return slopes.subs({sp.sin(delta): Vd / V, sp.cos(delta): Vq / V}).applyfunc(sp.expand)


M = linearised()


def minor(*rows):
    return M.extract([row - 1 for row in rows], [0, 1, 2]).det(method="berkowitz")


A135 = -minor(1, 3, 5) / (xd * xq)
A235 = G * minor(2, 3, 5) / (xd * xq)
A245 = -G * minor(2, 4, 5) / (J * s**2 * xd * xq)
A145 = minor(1, 4, 5) / (J * s**2 * xd * xq)


def vanishes(expression):
    return sp.expand(sp.together(expression).as_numer_denom()[0]) == 0


@pytest.mark.parametrize("seed", range(5))
def test_the_package_holds_the_matrix_and_determinants_that_are_proved_here(seed):
    system = random_system(np.random.default_rng(seed))
    point, machine, at = system.at_angle(0.7, 100), system.machine, 0.3 + 4j
    values = {
        i_d: point.i_d, i_q: point.i_q, v_t: point.v_t, s: at, J: 2 * machine.h / machine.omega,
        Vd: system.voltage * np.sin(point.delta), Vq: system.voltage * np.cos(point.delta),
        xe: system.x_line, re: system.r_line, r: system.r,
        xd: machine.operational_d(at) + system.x_line,
        xq: machine.operational_q(at) + system.x_line,
    }  # fmt: skip
    assert stability.system_matrix(point, at) == pytest.approx(np.array(M.subs(values), complex))
    blocks = stability.aijk(point)
    assert blocks.a135(at) == pytest.approx(complex(A135.subs(values)))
    assert blocks.a145(at) == pytest.approx(complex(A145.subs(values)))
    assert blocks.a235(at) / blocks.a245(at) == pytest.approx(complex((A235 / A245).subs(values)))


def test_the_four_determinants_without_resistance():
    f = G / xd
    expected = {
        A135: -(Q + Vq**2 / xq + Vd**2 / xd),
        A235: xe * (Q * xe + Vd**2 + Vq**2) * (i_d + Vq / xq) * f / v_t,
        A245: -xe * (Vq + xe * i_d) * f / v_t,
        A145: 1,
    }
    for determinant, formula in expected.items():
        assert vanishes(determinant.subs({r: 0, re: 0}) - formula)


def test_the_four_determinants_with_armature_resistance():
    f, yd, yq = G / xd, 1 / xd, 1 / xq
    line = Vd**2 + Vq**2 + 2 * r * P + xe * Q
    expected = {
        A135: -(Q * (1 - r**2 * yd * yq) + Vd * (Vd + 2 * r * i_d) * yd)
        - Vq * (Vq + 2 * r * i_q) * yq,
        A235: xe * line * (i_d + (Vq + r * i_q) * yq) * f / v_t,
        A245: -xe * (v_q - r * v_d * yq) * f / v_t,
        A145: 1 + r**2 * yd * yq,
    }
    for determinant, formula in expected.items():
        assert vanishes((determinant - formula).subs(re, 0))


def test_cramers_rule_gives_both_open_loops():
    square = sp.Matrix([M[0, :], M[2, :] + M[3, :], M[4, :]])
    voltage = (M[1, :] * square.adjugate() * sp.Matrix([G, 0, 0]))[0] / square.det("berkowitz")
    assert vanishes(voltage + (A235 - J * s**2 * A245) / (A135 - J * s**2 * A145))

    # Close the regulator's loop, and move the rotor by one radian.
    square = sp.Matrix([M[0, :] + K * G * M[1, :], [0, 1, 0], M[4, :]])
    torque = (M[2, :] * square.adjugate() * sp.Matrix([0, 1, 0]))[0] / square.det("berkowitz")
    assert vanishes(torque + (A135 - K * A235) / (A145 - K * A245))


def test_both_loops_have_the_closed_systems_characteristic_equation():
    closed = sp.Matrix([M[0, :] + K * G * M[1, :], M[2, :] + M[3, :], M[4, :]]).det("berkowitz")
    four = minor(1, 3, 5) + minor(1, 4, 5) + K * G * (minor(2, 3, 5) + minor(2, 4, 5))
    assert vanishes(closed - four)
    voltage = (A135 - J * s**2 * A145) - K * (A235 - J * s**2 * A245)
    torque = J * s**2 * (A145 - K * A245) - (A135 - K * A235)
    assert vanishes(closed + xd * xq * voltage)
    assert vanishes(closed - xd * xq * torque)


def test_without_dampers_the_determinants_reduce_to_a_semicircle_and_two_lags():
    """Equations (4.8), (4.14) and (4.15) of Jacovides (1965), in the book's b and c."""
    steady, transient, lag = sp.symbols("X X' T", positive=True)
    opened = 1 + s * lag * steady / transient
    bare = {r: 0, re: 0, xd: steady * (1 + s * lag) / opened, G: 1 / opened}
    s0, s1 = (Q + Vq**2 / xq + Vd**2 / x for x in (steady, transient))
    b = xe * P * (v_d * Vd + v_q * Vq) / (v_t * steady * Vd)  # cos(delta - delta_t)/sin(delta)
    c = xe * v_q / (v_t * steady)
    for determinant, top in ((A135, -(s0 + s * lag * s1)), (A235, b), (A245, -c)):
        assert vanishes((determinant - top / (1 + s * lag)).subs(bare).subs(i_q, Vd / xq))


def test_the_landmarks_and_torque_coefficients_follow_from_the_semicircle_and_lags():
    s0, b, c = sp.symbols("S_0 b c", real=True)
    s1, lag, w = sp.symbols("S_1 T lambda", positive=True)
    a135, a235, a245 = (top / (1 + s * lag) for top in (-(s0 + s * lag * s1), b, -c))

    h = -(a235 - J * s**2 * a245) / (a135 - J * s**2)
    assert vanishes(h - (b + c * J * s**2) / (J * lag * s**3 + J * s**2 + s1 * lag * s + s0))
    assert vanishes(h.subs(s, 0) - b / s0)
    assert vanishes(h.subs(s, sp.I * sp.sqrt(s1 / J)) + (b - c * s1) / (s1 - s0))

    phi = ((a135 - K * a235) / (1 - K * a245)).subs(s, sp.I * w)
    below = (1 + K * c) ** 2 + (w * lag) ** 2
    synchronising = ((s0 + K * b) * (1 + K * c) + (w * lag) ** 2 * s1) / below
    damping = lag * (s1 - s0 - K * (b - c * s1)) / below
    assert vanishes(phi + synchronising + sp.I * w * damping)
