"""Heffron-Phillips constants, further feedback, regulator design and the laboratory's tests."""

import math
from dataclasses import replace

import control
import numpy as np
import pytest

import syncgen as sg
from syncgen import stability
from syncgen.transients import Feedback
from tests.machines import random_regulator, random_system

RIG = sg.examples.micro_alternator()
SIMPLE = sg.regulators.simple()
NO_DAMPERS = dict.fromkeys(("xd2", "td02", "xq1", "tq01", "xq2", "tq02"))


def assert_same_roots(ours, theirs):
    assert np.poly(ours) == pytest.approx(np.poly(theirs), rel=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_the_six_constants_match_their_formulas(seed):
    rng = np.random.default_rng(seed)
    system = replace(random_system(rng, ra=0), r_line=0)
    point, m = system.at_reactive(rng.uniform(0.2, 1), rng.uniform(-0.3, 0.4)), system.machine
    v_sin, v_cos = system.voltage * math.sin(point.delta), system.voltage * math.cos(point.delta)
    xd1 = m.xd1 + system.x_line
    expected = {
        "k1": point.reactive + v_cos**2 / system.xq + v_sin**2 / xd1,
        "k2": v_sin / xd1,
        "k3": xd1 / system.xd,
        "k4": (m.xd - m.xd1) * v_sin / xd1,
        "k5": (point.v_d * m.xq * v_cos / system.xq - point.v_q * m.xd1 * v_sin / xd1) / point.v_t,
        "k6": point.v_q * system.x_line / (xd1 * point.v_t),
        "t3": m.td01 * xd1 / system.xd,
    }
    found = stability.heffron_phillips(point)
    assert {name: getattr(found, name) for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(10))
def test_each_linear_model_has_the_same_eigenvalues(seed):
    rng = np.random.default_rng(seed)
    point = random_system(rng, **NO_DAMPERS).at_reactive(0.7, rng.uniform(-0.3, 0.4))
    loop = random_regulator(rng), rng.uniform(1, 50)
    roots = sg.eigenvalues(point, *loop)
    assert_same_roots(stability.linear_model(point, *loop).poles(), roots)
    assert_same_roots(stability.heffron_phillips(point).linear_model(*loop).poles(), roots)


def test_swing_frequency_goes_as_the_root_of_the_rated_frequency():
    def swing(frequency):
        machine = replace(sg.examples.kulkarni_machine(), frequency=frequency, **NO_DAMPERS)
        return sg.eigenvalues(sg.InfiniteBus(machine, 0.4).at_voltage(0.8, 1)).imag.max()

    assert swing(60) / swing(50) == pytest.approx(math.sqrt(1.2), rel=1e-3)


def test_a_stabiliser_restores_the_damping_that_a_fast_exciter_takes():
    point = sg.InfiniteBus(sg.examples.kulkarni_machine(), 0.65).at_voltage(0.9, 1.0)
    loop, t = (stability.static_exciter(), 200), np.linspace(8, 10, 101)
    for paths, stable in (([], False), ([stability.stabiliser(10, 0.2, 0.05)], True)):
        assert (
            stability.linear_model(point, *loop, feedback=paths).poles().real < 0
        ).all() == stable
        run = sg.simulate(point, t, *loop, [sg.Fault(0, 0.01)], feedback=paths, ceiling=(-6, 6))
        assert (np.ptp(run.delta_deg) < 0.1) == stable


def test_angle_feedback_works_with_no_line_and_voltage_feedback_does_not():
    point = replace(RIG, x_line=0).at_angle(0.8, 110)
    assert sg.stable_gains(point, SIMPLE) == []
    model = stability.linear_model(point, SIMPLE, 1, feedback=[Feedback("delta", 2 * SIMPLE)])
    assert (model.poles().real < 0).all()


def test_exciter_and_stabiliser_transfer_functions():
    s = 3j
    reduced = stability.static_exciter(0.02, reduction=(1, 10))(s)
    assert reduced == pytest.approx((1 + s) / ((1 + 0.02 * s) * (1 + 10 * s)))
    path = stability.stabiliser(7, 0.2, 0.05, stages=2, washout=3)
    assert path.transfer(s) == pytest.approx(21 * s / (1 + 3 * s) * ((5 + s) / (5 + s / 4)) ** 2)


@pytest.mark.parametrize(
    ("kind", "angles", "damping", "regulation", "stator"),
    [
        ("simple", (60, 120), 0.05, None, False),
        ("delay", (60, 100), 0.02, 0.06, False),
        ("integrator", (60, 110), 0.05, 0.001, False),
        ("derivative", (100, 145), 0.05, 0.6, True),
    ],
)
def test_a_design_meets_its_specification(kind, angles, damping, regulation, stator):
    design = stability.design_regulator(
        RIG, kind, 0.8, angles, damping=damping, regulation=regulation, stator_transients=stator
    )
    loop, dampings, rises = (design.regulator, design.gain), [], []
    for angle in np.linspace(*angles, 37):
        point = RIG.at_angle(0.8, angle)
        roots = stability.linear_model(point, *loop, stator_transients=stator).poles()
        dampings.append(stability.least_damped(roots).damping)
        rises.append(abs(stability.regulation(point, *loop)))
    assert min(dampings) >= damping
    assert max(rises) <= (regulation or math.inf) * (1 + 1e-9)
    assert (design.damping, design.regulation) == pytest.approx((min(dampings), max(rises)), 0.02)


def test_the_search_finds_a_simple_regulator_just_when_one_exists():
    tip = sg.max_stable_angle(RIG, SIMPLE, 0.8).delta_deg
    assert stability.design_regulator(RIG, "simple", 0.8, (60, tip - 0.2)) is not None
    assert stability.design_regulator(RIG, "simple", 0.8, (60, tip + 0.2)) is None
    assert stability.design_regulator(RIG, "simple", 0.8, (60, 110), regulation=0.01) is None


def test_a_design_holds_the_machine_next_to_the_lines_limit_and_none_beyond():
    design = stability.design_regulator(RIG, "derivative", 0.8, (162, 162))
    trial = stability.watch(RIG.at_angle(0.8, 162), design.regulator, design.gain, nudge=1e-4)
    assert trial.verdict == "steady"
    assert stability.design_regulator(RIG, "derivative", 0.8, (163, 163)) is None


def test_a_design_allows_for_its_sensor():
    sensor = sg.examples.measuring_filter()
    design = stability.design_regulator(RIG, "derivative", 0.8, (155, 155), sensor=sensor)
    roots = sg.eigenvalues(RIG.at_angle(0.8, 155), design.regulator * sensor, design.gain)
    assert -roots.real.max() == pytest.approx(design.decay, rel=1e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "fuzzy"}, "kind = 'fuzzy'"),
        ({"delta_deg": (120, 60)}, "lowest, highest"),
        ({"damping": 5}, "must be below 1"),
        ({"regulation": 0}, "regulation = 0"),
        ({"sensor": 2 * SIMPLE}, "steady gain of 2"),
    ],
)
def test_a_bad_specification_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        stability.design_regulator(
            RIG, **{"kind": "simple", "power": 0.8, "delta_deg": (60, 90)} | options
        )


@pytest.mark.parametrize("regulator", [SIMPLE, sg.regulators.integrator()])
@pytest.mark.parametrize("times", [(1, 1, 1), (1, 10, 20)])
def test_steering_ends_at_the_last_point(regulator, times):
    points = [RIG.at_angle(0.8, 100), RIG.at_angle(0.7, 95), RIG.at_angle(0.8, 108)]
    run = sg.simulate(points[0], [90], regulator, 7, stability.steer(points, times, regulator, 7))
    assert (run.delta_deg[0], run.e_fd[0]) == pytest.approx((108, points[-1].e_fd), abs=1e-3)


@pytest.mark.parametrize(
    ("gain", "angle", "verdict"),
    [(8, 110, "steady"), (2.5, 109, "drift"), (19.5, 104, "hunting"), (1, 110, "slip")],
)
def test_the_four_verdicts(gain, angle, verdict):
    assert stability.watch(RIG.at_angle(0.8, angle), SIMPLE, gain).verdict == verdict


def test_a_limit_by_trial_lies_beside_the_linear_one():
    linear = stability.limit_point(RIG, SIMPLE, 19.5, 0.8).delta_deg
    assert stability.limit_by_trial(RIG, SIMPLE, 19.5, 0.8, range(101, 106)) == math.floor(linear)
    for angles, message in (([110], "start lower"), ([80], "go further")):
        with pytest.raises(ValueError, match=message):
            stability.limit_by_trial(RIG, SIMPLE, 19.5, 0.8, angles)


@pytest.mark.parametrize("frequency", [0.01, 0.2, 0.9, 2])
def test_injection_measures_the_unstable_plant(frequency):
    point = RIG.at_angle(0.8, 110)
    measured = stability.inject(point, SIMPLE, 8, frequency, 1e-3)
    assert measured == pytest.approx(sg.alternator_tf(point)(2j * math.pi * frequency), rel=2e-3)


def test_injection_refuses_a_machine_that_slips():
    with pytest.raises(ValueError, match="slipped a pole"):
        stability.inject(RIG.at_angle(0.8, 110), SIMPLE, 8, 0.05, 0.3)


def test_injection_refuses_a_machine_that_hunts():
    point = sg.examples.micro_alternator().at_angle(0.8, 106)
    with pytest.raises(ValueError, match="does not yet repeat"):
        stability.inject(point, sg.regulators.simple(), 19.5, 0.5, 0.01)


def test_the_measuring_filter_passes_the_swing_and_stops_the_ripple():
    response = control.frequency_response(
        sg.examples.measuring_filter(), math.tau * np.array([1, 300])
    )
    assert response.magnitude == pytest.approx([1, 0], abs=2e-3)


def test_the_domain_boundary_of_a_cubic_is_vyshnegradskys_hyperbola():
    """s³ + a s² + b s + 1 is on the edge where ab = 1, and then oscillates at the root of b."""
    a, b = stability.domain_boundary([1, 0, 0, 1], [1, 0, 0], [1, 0], [0.5, 1, 3])
    assert b == pytest.approx([0.25, 1, 9])
    assert a * b == pytest.approx(1)
    with pytest.raises(ValueError, match="angular_frequency = 0"):
        stability.domain_boundary([1, 0, 0, 1], [1, 0, 0], [1, 0], [0, 1])
