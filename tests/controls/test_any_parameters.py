"""Each device with every parameter drawn at random, since a default of 0 or 1 can hide a fault."""

from dataclasses import replace

import numpy as np
import pytest

from syncgen import controls as c
from tests.controls.bench import closed, lag, lead, respond, s, signals, wash

E_FD, POWER = 2.0, 0.8  # where a transfer function is taken, with a field current of 2
KNEE, STEEPNESS = 0.7, 0.15  # an exciter's iron takes STEEPNESS (E - KNEE)² more field current
IRON = {"e1": 2.5, "e2": 3.7}
IRON |= {f"s{name}": STEEPNESS * (e - KNEE) ** 2 / e for name, e in IRON.items()}
LOWS = ("emin", "vrmin", "vamin", "vimin", "vmmin")
HIGHS = ("emax", "vrmax", "vamax", "vimax", "vmmax", "vbmax", "vmax", "pmax", "gmax")


def drawn(model, seed, **fixed):
    """The defaults scaled at random, with the zeros made positive and the limits far away."""
    rng, values = np.random.default_rng(seed), {}
    for name in model.parameters():
        if isinstance(default := getattr(model, name), float) and not name.endswith("min"):
            values[name] = (default or 0.1) * rng.uniform(0.7, 1.4)
    wide = dict.fromkeys(LOWS, -50) | dict.fromkeys(HIGHS, 50) | IRON | {"vcu": 0, "vcl": 0}
    return model(**values | {k: v for k, v in wide.items() if k in model.parameters()} | fixed)


def rate(d):
    return d.kf * s * lag(d.tf)


def field(d, volts):
    """The exciter's field current for each volt of a small change."""
    return d.ke + 2 * STEEPNESS * (volts - KNEE)


def simple(d):
    return -d.k * lead(d.ta_tb * d.tb, d.tb) * lag(d.te)


def dc(d):
    shaping = 1 if type(d) is c.IEEET1 else lead(d.tc, d.tb)
    return -lag(d.tr) * closed(shaping * d.ka * lag(d.ta) / (field(d, E_FD) + s * d.te), rate(d))


def ac(d):
    current = field(d, E_FD + d.kc * 2 / np.sqrt(3))
    forward = lead(d.tc, d.tb) * d.ka * lag(d.ta) / (current + s * d.te)
    return -lag(d.tr) * closed(forward, current * rate(d))


def st1(d):
    second = lead(d.tc1, d.tb1) if type(d) is c.ESST1A else 1
    return -lag(d.tr) * closed(lead(d.tc, d.tb) * second * d.ka * lag(d.ta), rate(d))


def st4(d):
    k_p = d.kp * np.exp(1j * np.radians(d.thetap_deg))
    bridge = abs(k_p + 1j * (d.ki + k_p * d.xl) * POWER) - d.kc * 2 / np.sqrt(3)
    return (d.kpr + d.kir / s) * lag(d.ta) * closed(bridge * (d.kpm + d.kim / s), d.kg)


def steam(d):
    stages = lag(d.t4) * (d.k1 + lag(d.t5) * (d.k3 + lag(d.t6) * (d.k5 + lag(d.t7) * d.k7)))
    return -d.k * lead(d.t2, d.t1) * lag(d.t3) * stages


def water(d):
    gate = POWER / d.at + d.qnl
    servo = closed(lag(d.tf) * (1 + s * d.tr) / (d.rt * d.tr * s), d.r) * lag(d.tg)
    return -servo * d.at * lead(-(gate - d.qnl) * d.tw, gate * d.tw / 2) - d.dturb * gate


def stab1(d):
    return d.k_t * wash(d.t) * lead(d.t1_t3 * d.t3, d.t3) * lead(d.t2_t4 * d.t4, d.t4)


def ieeest(d):
    poles = (1 + d.a1 * s + d.a2 * s**2) * (1 + d.a3 * s + d.a4 * s**2)
    washout = (d.t5 * s if d.t5 else 1) * lag(d.t6)
    return (
        (1 + d.a5 * s + d.a6 * s**2) / poles * lead(d.t1, d.t2) * lead(d.t3, d.t4) * washout * d.ks
    )


def ramp(d):
    return ((1 + s * d.t8) * lag(d.t9) ** d.m) ** d.n


def leads(d):
    return d.ks1 * lead(d.t1, d.t2) * lead(d.t3, d.t4)


def dual_speed(d):
    return wash(d.tw1) * wash(d.tw2) * lag(d.t6) * ramp(d) * leads(d)


def dual_power(d):
    return wash(d.tw3) * wash(d.tw4) * d.ks2 * lag(d.t7) * (d.ks3 * ramp(d) - 1) * leads(d)


DIAGRAMS = [
    (c.SEXS, {}, "v_t", simple),
    (c.SCRX, {"cswitch": 1}, "v_t", simple),
    *((model, {}, "v_t", dc) for model in (c.IEEET1, c.ESDC1A, c.ESDC2A)),
    *((model, {}, "v_t", ac) for model in (c.EXAC1, c.ESAC1A)),
    *((model, fixed, "v_t", st1) for model in (c.EXST1, c.ESST1A) for fixed in ({}, {"ta": 0})),
    *((c.ESST4B, fixed, "reference", st4) for fixed in ({}, {"kir": 0}, {"kim": 0})),
    (c.TGOV1, {}, "speed", lambda d: -lag(d.t1) * lead(d.t2, d.t3) / d.r - d.dt),
    (c.IEEEG1, {}, "speed", steam),
    (c.HYGOV, {}, "speed", water),
    (c.GAST, {"at": 1.1}, "speed", lambda d: -lag(d.t1) * lag(d.t2) / d.r - d.dturb),
    (c.STAB1, {}, "speed", stab1),
    *(
        (c.IEEEST, fixed, "speed", ieeest)
        for fixed in ({}, {"t5": 0}, {"a2": 0}, {"a2": 0, "a4": 0})
    ),
    (c.PSS2A, {"m": 3, "n": 2}, "speed", dual_speed),
    (c.PSS2A, {}, "power", dual_power),
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("model", "fixed", "signal", "diagram"), DIAGRAMS)
def test_the_transfer_function_is_the_diagrams(model, fixed, signal, diagram, seed):
    device = drawn(model, seed, **fixed)
    error = device.transfer_function(signal)(s) - diagram(device)
    assert np.abs(error).max() < 1e-5 * np.abs(diagram(device)).max()


def settled(device, output, **held):
    return respond(device, signals(), output, signals(**held), 200)[0]


BARE = {"se1": 0, "se2": 0, "ke": 1, "kf": 0}  # the field voltage settles at the regulator's output
BRUSHLESS = BARE | {"kc": 0, "kd": 0}
STATIC = {"kc": 0, "klr": 0}
DIGITAL = {"kp": 4, "ki": 0, "xl": 0, "kc": 0, "kg": 0, "kim": 0, "kpm": 1}
# The limits, their values, what else is fixed, and what multiplies them at this terminal voltage.
EXCITERS = [
    (c.SEXS, "emin emax", (0.6, 3.1), {}, lambda v_t: 1),
    (c.IEEET1, "vrmin vrmax", (-0.6, 3.1), BARE, lambda v_t: 1),
    (c.ESDC2A, "vrmin vrmax", (0.6, 3.1), BARE, lambda v_t: v_t),
    (c.EXAC1, "vrmin vrmax", (0.6, 3.1), BRUSHLESS, lambda v_t: 1),
    (c.ESAC1A, "vrmin vrmax", (0.6, 3.1), BRUSHLESS, lambda v_t: 1),
    (c.ESAC1A, "vamin vamax", (0.6, 3.1), BRUSHLESS, lambda v_t: 1),
    (c.ESST1A, "vamin vamax", (0.6, 3.1), STATIC, lambda v_t: 1),
    (c.ESST1A, "vimin vimax", (-0.01, 0.03), STATIC | {"ka": 150}, lambda v_t: 150),
    (c.ESST4B, "vrmin vrmax", (-0.3, 0.7), DIGITAL, lambda v_t: 4 * v_t),
    (c.ESST4B, "vmmin vmmax", (-0.3, 0.7), DIGITAL | {"kg": 0.1, "kim": 1}, lambda v_t: 4 * v_t),
]


@pytest.mark.parametrize(("model", "names", "limits", "fixed", "scale"), EXCITERS)
def test_an_exciter_stops_at_each_limit(model, names, limits, fixed, scale):
    exciter = drawn(model, 0, **fixed, **dict(zip(names.split(), limits, strict=True)))
    for v_t, limit in zip((1.4, 0.7), limits, strict=True):
        assert settled(exciter, E_FD, v_t=v_t) == pytest.approx(limit * scale(v_t), rel=1e-5)


@pytest.mark.parametrize(
    ("model", "names", "fixed", "power"),
    [
        (c.TGOV1, "vmin vmax", {"dt": 0}, lambda d, valve: valve),
        (c.GAST, "vmin vmax", {"dturb": 0, "at": 2}, lambda d, valve: valve),
        (c.IEEEG1, "pmin pmax", {}, lambda d, valve: valve * (d.k1 + d.k3 + d.k5 + d.k7)),
        (c.HYGOV, "gmin gmax", {"dturb": 0}, lambda d, gate: d.at * (gate - d.qnl)),
    ],
)
def test_a_governor_stops_at_each_limit(model, names, fixed, power):
    governor = drawn(model, 0, **fixed, **dict(zip(names.split(), (0.2, 0.9), strict=True)))
    for speed, limit in ((1.1, 0.2), (0.9, 0.9)):
        assert settled(governor, 0.5, speed=speed) == pytest.approx(power(governor, limit))


@pytest.mark.parametrize(
    ("stabiliser", "limits"),
    [
        (c.STAB1(hlim=0.07), (-0.07, 0.07)),
        (c.IEEEST(lsmin=-0.03, lsmax=0.08), (-0.03, 0.08)),
        (c.PSS2A(vstmin=-0.03, vstmax=0.08), (-0.03, 0.08)),
    ],
)
def test_a_stabiliser_stops_at_each_limit(stabiliser, limits):
    outputs = [respond(stabiliser, signals(), None, signals(speed=w), 1)[0] for w in (0.95, 1.05)]
    assert outputs == pytest.approx(limits)


def test_a_pi_regulator_at_its_floor_keeps_the_integral_that_it_had():
    exciter = c.ESST4B(tr=0, ta=0, kc=0, kpr=1, kir=2, vrmin=-0.3)
    _, x = respond(exciter, signals(), E_FD, signals(1.1), 20)
    assert x[exciter.states.index("v_r")] == pytest.approx(-0.3 + 0.1, abs=1e-4)


def test_the_digital_exciters_bridge_has_a_ceiling_of_its_own():
    exciter = replace(drawn(c.ESST4B, 0, **DIGITAL), vrmax=1, vbmax=2.5)
    assert settled(exciter, E_FD, v_t=0.7) == pytest.approx(2.5)


def test_the_underexcitation_limiter_acts_with_its_own_lag():
    limiter, rest = c.UnderexcitationLimiter(q0=-0.3, slope=0, k=0.7, t=0.4), signals(reactive=-0.3)
    added = respond(limiter, rest, None, signals(reactive=-0.4), 0.4)[0]
    assert added == pytest.approx(0.7 * 0.1 * (1 - 1 / np.e))


INSTANT = {"exciter": c.SEXS(tb=0, te=0, k=30), "governor": c.TGOV1(t1=0, t2=0, t3=0)}


@pytest.mark.parametrize("devices", [{}, INSTANT], ids=["held", "controlled"])
def test_steps_add_to_the_references_or_to_a_held_output(devices):
    unit = c.Controls(signals(), E_FD, POWER, **devices)
    expected = [E_FD + 0.02 * (30 if devices else 1), POWER + 0.1]
    assert unit.evaluate([], signals(), 0.02, 0.1)[:2] == pytest.approx(expected)
    assert np.ravel(unit.outputs(np.zeros((0, 1)), signals(), 0.02, 0.1)) == pytest.approx(expected)


def test_a_stabiliser_adds_to_the_reference():
    exciter, stabiliser = c.SEXS(tb=0, te=0, k=30), c.STAB1(k_t=5, t1_t3=1)
    unit = c.Controls(signals(), E_FD, POWER, exciter=exciter, stabiliser=stabiliser)
    expected = pytest.approx(E_FD + 30 * 5 * 0.002)
    assert unit.evaluate(unit.x0, signals(speed=1.002))[0] == expected
    assert unit.outputs(np.transpose([unit.x0]), signals(speed=1.002))[0][0] == expected
