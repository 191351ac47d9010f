"""Each device against its transfer function, its limits, and its steady state."""

from dataclasses import replace

import control
import numpy as np
import pytest

from syncgen import controls as c
from syncgen import figures
from tests.controls.bench import closed, lag, lead, respond, s, signals, wash
from tests.notebooks import ROOT

ALL = [*c.MODELS.values(), c.UnderexcitationLimiter, c.OverexcitationLimiter]


# At E = 2, the curve through (1, 0.25) and (4, 1) is (0.5 E)², whose slope is 1.
IRON = {"e1": 1, "se1": 0.25, "e2": 4, "se2": 1}
DC = 50 * lag(0.05) / (1 + 1 + 0.5 * s), 0.06 * s * lag(1)
AC = closed(400 * lag(0.02) / (2 + 0.8 * s), 2 * 0.03 * s * lag(1))
ST, PI = 200 * lead(1, 10), (4 + 4 / s) * lag(0.01)
GATE = closed(lag(0.05) * (1 + 6 * s) / (0.4 * 6 * s), 0.05) * lag(0.5)
G0 = 0.8 / 1.1 + 0.08
WATER = 1.1 * (1 - (G0 - 0.08) * 1.2 * s) / (1 + G0 * 0.6 * s)
RAMP, LEADS = (1 + 0.5 * s) * lag(0.1) ** 5, 10 * lead(0.15, 0.03) ** 2
STAGES = lag(0.3) * (0.3 + lag(7) * (0.3 + 0.4 * lag(0.5)))
PSS = 20 * wash(10) * lead(0.05, 0.02)
NOTCH = (1 + 0.003 * s**2) * lag(0.03) * PSS
CASES = [
    (c.SEXS(), None, 100 * lead(1, 10) * lag(0.1)),
    (c.SEXS(tb=0, te=0), "v_t", -100 + 0 * s),
    (c.SCRX(), "v_t", 2 - 100 * lead(1, 10) * lag(0.1)),
    (c.IEEET1(**IRON), "v_t", -lag(0.02) * closed(*DC)),
    (c.ESDC1A(tc=1, tb=3, **IRON), None, closed(DC[0] * lead(1, 3), DC[1])),
    (c.ESDC2A(**IRON), None, closed(*DC)),
    (c.EXAC1(kc=0, **IRON), None, AC),
    (c.ESAC1A(kc=0, **IRON), "v_t", -lag(0.02) * AC),
    (c.EXAC1(kc=0, **IRON), "i_fd", -0.38 / (2 + 0.8 * s / (1 + 400 * lag(0.02) * 0.03 * wash(1)))),
    (c.EXST1(kf=0.1), None, closed(ST * lag(0.02), 0.1 * s * lag(1))),
    (c.ESST1A(kf=0.1, ta=0, tc1=2, tb1=1), None, closed(ST * lead(2, 1), 0.1 * s * lag(1))),
    (c.ESST1A(klr=4, ilr=1), "i_fd", -4 + 0 * s),
    (c.ESST4B(kc=0, kg=0.1, kim=2), None, PI * closed(6.5 * (1 + 2 / s), 0.1)),
    (c.TGOV1(dt=0.3), None, -20 * lag(0.5) * lead(2.1, 7) - 0.3),
    (c.IEEEG1(t2=0.05), None, -20 * lead(0.05, 0.1) * lag(0.2) * STAGES),
    (c.HYGOV(), None, -GATE * WATER - 0.3 * G0),
    (c.GAST(dturb=0.2), None, -20 * lag(0.4) * lag(0.1) - 0.2),
    (c.STAB1(), None, PSS),
    (c.IEEEST(a1=0.03, a3=0.1, a4=0.002, a6=0.003), None, NOTCH / (1 + 0.1 * s + 0.002 * s**2)),
    (c.IEEEST(a1=0.03, a3=0.1, a6=0.003, ics=3), "power", NOTCH * lag(0.1)),
    (c.PSS2A(), "speed", wash(10) ** 2 * RAMP * LEADS),
    (c.PSS2A(), "power", wash(10) * lag(10) * (RAMP - 1) * LEADS),
    (c.PSS2A(ks3=0.5), "power", wash(10) * lag(10) * (0.5 * RAMP - 1) * LEADS),
]


@pytest.mark.parametrize(("device", "signal", "expected"), CASES)
def test_the_transfer_function_is_the_diagrams(device, signal, expected):
    error = device.transfer_function(signal)(s) - expected
    assert np.abs(error).max() < 1e-5 * np.abs(expected).max()


@pytest.mark.parametrize("seed", range(40))
def test_a_unit_starts_flat_and_its_sampled_outputs_are_its_instant_ones(seed):
    rng = np.random.default_rng(seed)

    def pick(kind):
        models = [model for model in ALL if issubclass(model, kind)]
        device = models[seed % len(models)]()
        times = [name for name, about in device.parameters().items() if about.unit == "s"]
        return replace(device, **{n: getattr(device, n) * rng.uniform(0.5, 2) for n in times})

    v_t, power, reactive, e_fd = rng.uniform([0.95, 0.1, -0.1, 1], [1.05, 0.9, 0.4, 2.8])
    rest = signals(v_t, power, reactive, e_fd)
    unit = c.Controls(
        rest, e_fd, power, exciter=pick(c.Exciter), governor=pick(c.Governor),
        stabiliser=pick(c.Stabiliser), limiters=[pick(c.Limiter)],
        compensation=c.LoadCompensation(),
    )  # fmt: skip
    *outputs, rates = unit.evaluate(unit.x0, rest)
    assert [*outputs, *rates] == pytest.approx([e_fd, power] + [0] * len(rates), abs=1e-9)

    x = np.array(unit.x0)[:, None] + rng.normal(0, 0.5, (len(rates), 20))
    moved = rng.uniform([0.2, 0, -1, -1, 0.98], [1.2, 1, 1, 5, 1.02], (20, 5))
    each = [unit.evaluate(x[:, i].tolist(), signals(*moved[i]))[:2] for i in range(20)]
    assert np.transpose(unit.outputs(x, signals(*moved.T))) == pytest.approx(np.array(each))


def test_a_limited_lag_leaves_its_ceiling_at_once():
    exciter = c.SEXS(tb=0, te=0.1, emax=5)
    ceiling, x = respond(exciter, signals(), 2, signals(0.5), 10)
    assert ceiling == pytest.approx(5)
    assert respond(exciter, signals(), 2, signals(), 0.1, x)[0] == pytest.approx(2 + 3 / np.e)


def test_a_pi_regulator_holds_its_integral_at_the_limit():
    exciter = c.ESST4B(tr=0, ta=0, kc=0)
    ceiling, x = respond(exciter, signals(), 2, signals(0.5), 10)
    assert ceiling == pytest.approx(6.5 * 0.5)
    assert respond(exciter, signals(), 2, signals(), 0.01, x)[0] == pytest.approx(2)


@pytest.mark.parametrize("model", [c.EXST1, c.ESST1A])
def test_a_static_exciters_ceiling_falls_with_the_voltage_and_the_field_current(model):
    ceiling = respond(model(vrmax=7, kc=0.2), signals(), 2, signals(0.5, i_fd=3), 2)[0]
    assert ceiling == pytest.approx(7 * 0.5 - 0.2 * 3)


@pytest.mark.parametrize(("i_n", "f_ex"), [(0.2, 0.8846), (0.6, 0.6245), (0.9, 0.1732)])
def test_the_rectifier_has_the_standards_three_modes(i_n, f_ex):
    exciter = c.EXAC1(kc=1)
    x, _ = exciter.start(signals(i_fd=2 * i_n), 2 * f_ex)
    assert x[exciter.states.index("v_e")] == pytest.approx(2, abs=3e-4)


def test_the_manuals_new_device_runs():
    page = (ROOT / "docs" / "controls.md").read_text(encoding="utf-8")
    names = {"__name__": __name__}
    exec(page.split("```python")[1].split("```")[0], names)
    expected = -200 * lag(0.02) * lag(0.05)
    assert names["exciter"].transfer_function("v_t")(s) == pytest.approx(expected, rel=1e-5)


def test_governors_keep_to_their_limits():
    slow = signals(speed=0.95)
    valve = c.IEEEG1(t1=0, t4=0, t5=0, t6=0, uo=0.1)
    assert respond(valve, signals(), 0.5, slow, 2)[0] == pytest.approx(0.7)
    assert respond(c.GAST(at=0.9), signals(), 0.5, slow, 60)[0] == pytest.approx(0.9)


def test_the_limiters_act_only_beyond_their_limits():
    over, under = c.OverexcitationLimiter(), c.UnderexcitationLimiter()
    assert respond(over, signals(), None, signals(i_fd=4), 9.9)[0] == 0
    assert respond(over, signals(), None, signals(i_fd=5), 6)[0] == pytest.approx(-0.1)
    assert respond(under, signals(), None, signals(reactive=-0.27), 5)[0] == 0
    assert respond(under, signals(), None, signals(reactive=-0.38), 5)[0] == pytest.approx(0.05)


def test_a_pi_regulator_holds_its_integral_at_the_floor_too():
    exciter = c.ESST4B(tr=0, ta=0, kc=0, vrmin=-0.8, vbmax=8)
    floor, x = respond(exciter, signals(), 2, signals(1.5), 10)
    assert floor == pytest.approx(-0.8 * 8)
    assert respond(exciter, signals(), 2, signals(), 0.01, x)[0] == pytest.approx(2)


def test_on_the_ceiling_a_regulators_poles_go_to_its_zero_and_far_left_and_the_last_stays():
    shape = control.zpk([-1], [-0.5, -2, -10], 10)
    device = c.Regulator(transfer=shape, gain=20, ceiling=(-3, 3)).adjusted(signals(), 2)

    def rates(x):
        return np.array(device.evaluate(x.tolist(), signals(), 1.0)[1])

    beyond = np.array([5.0, 0, 0])
    slopes = [rates(beyond + step) - rates(beyond) for step in np.eye(3)]
    far, *others = np.sort(np.linalg.eigvals(slopes))
    assert others == pytest.approx([-10, -1])
    assert far < -100


@pytest.mark.parametrize(
    ("exciter", "v_t", "limit"),
    [
        (c.EXST1(vrmin=-6, kc=0.2), 1.5, -6 * 1.5 - 0.2 * 3),
        (c.ESST1A(vrmin=-6, kc=0.2), 1.5, -6 * 1.5),
        (c.ESDC1A(vrmax=7, se1=0, se2=0), 0.5, 7),
        (c.ESDC2A(vrmax=7, se1=0, se2=0), 0.5, 7 * 0.5),
        (c.ESAC1A(vrmax=5, kc=0, kd=0.5, se1=0, se2=0), 0.5, 5 - 0.5 * 3),
    ],
)
def test_each_exciter_stops_where_its_own_supply_does(exciter, v_t, limit):
    assert respond(exciter, signals(), 2, signals(v_t, i_fd=3), 15)[0] == pytest.approx(limit)


def test_a_compound_source_adds_voltage_and_current_as_phasors():
    exciter = c.ESST4B(tr=0, ta=0, kp=4, ki=1, xl=0.2, thetap_deg=20, kc=0)
    k_p, current = 4 * np.exp(1j * np.radians(20)), (0.8 - 0.2j) / 0.5
    expected = abs(k_p * 0.5 + 1j * (1 + k_p * 0.2) * current)
    assert respond(exciter, signals(), 2, signals(0.5), 10)[0] == pytest.approx(expected)


def test_a_crowbar_opposes_a_reversed_field_current():
    assert respond(c.SCRX(rc_rfd=10), signals(), 2, signals(i_fd=-0.3), 1)[0] == pytest.approx(3)


def test_a_late_stabiliser_passes_round_the_rate_feedback_and_may_start_away_from_zero():
    exciter, m = c.ESST1A(vos=2, ta=0, tc=0, tb=0, ka=50, kf=0.1, tf=1), signals()
    m.v_s = 0.02
    x, reference = exciter.start(m, 2)
    m.v_s += 0.06
    assert exciter.evaluate(x, m, reference + 0.06)[0] == pytest.approx(2 + 0.06 / (1 + 50 * 0.1))


def test_a_stabiliser_that_enters_after_the_regulator_is_not_amplified():
    exciter, m = c.ESST1A(vos=2), signals()
    x, reference = exciter.start(m, 2)
    m.v_s = 0.05
    e_fd, rates = exciter.evaluate(x, m, reference + m.v_s)
    assert e_fd == pytest.approx(2.05)
    assert rates == pytest.approx([0] * len(x), abs=1e-9)


@pytest.mark.parametrize(("v_t", "acts"), [(0.85, False), (1.05, True), (1.15, False)])
def test_a_stabiliser_is_cut_off_outside_its_band_of_voltage(v_t, acts):
    stabiliser = c.IEEEST(vcl=0.9, vcu=1.1)
    assert bool(respond(stabiliser, signals(), None, signals(v_t, speed=1.001), 0.1)[0]) == acts


def test_a_steam_valve_closes_at_its_own_rate():
    valve = c.IEEEG1(t1=0, t4=0, t5=0, t6=0, uo=0.1, uc=-0.3)
    assert respond(valve, signals(), 0.8, signals(speed=1.05), 1)[0] == pytest.approx(0.5)


def test_a_cool_gas_turbine_is_overloaded_until_its_exhaust_has_warmed():
    turbine = c.GAST(t1=0, t2=0, t3=3, at=0.9, kt=2, vmax=5)
    fuel = respond(turbine, signals(), 0.5, signals(speed=0.9), 1)[0]
    assert fuel == pytest.approx(0.9 + 2 * (0.9 - 0.5) * np.exp(-(1 + 2) / 3))


def test_the_underexcitation_limit_shrinks_with_the_square_of_the_voltage():
    held = signals(0.9, reactive=-0.4 * 0.81 + 0.15 * 0.8 - 0.1)
    assert respond(c.UnderexcitationLimiter(), signals(), None, held, 5)[0] == pytest.approx(0.05)


def test_the_overexcitation_limiter_takes_off_no_more_than_its_most():
    limiter = c.OverexcitationLimiter(vmax=0.3)
    assert respond(limiter, signals(), None, signals(i_fd=5), 60)[0] == pytest.approx(-0.3)


def test_compensation_adds_the_drop_as_a_phasor():
    held = c.LoadCompensation(rc=0.02, xc=0.1).evaluate([], signals(1.05))[0]
    assert held == pytest.approx(abs(1.05 + (0.02 + 0.1j) * (0.8 - 0.2j) / 1.05))


def test_a_self_excited_exciter_starts_with_its_regulator_at_zero():
    unit = c.Controls(signals(), 2, 0.8, exciter=c.ESDC1A(ke=0, **IRON))
    assert unit.x0[unit.states.index("exciter.v_r")] == pytest.approx(0)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: c.SEXS(emax=1.5).start(signals(), 2), "e_fd = 2, above .* of 1.5, .* emax = 1.5"),
        (lambda: c.TGOV1(vmin=0.3).start(signals(), 0.1), "valve = 0.1, below .* vmin"),
        (lambda: c.GAST(at=0.7).start(signals(), 0.8), "at = 0.7"),
        (lambda: c.OverexcitationLimiter().start(signals(i_fd=3.1)), "ifdlim = 3"),
        (lambda: c.SEXS(te=-1), "SEXS: te = -1 must not be negative"),
        (lambda: c.SEXS(emin=6), "emin = 6 must not be above emax"),
        (lambda: c.EXST1(tb=0), "tc = 1 with tb = 0"),
        (lambda: c.IEEEST(ics=2), "bus's frequency"),
        (lambda: c.IEEET1(e1=3, se1=0.1, e2=4, se2=0.07), "must rise"),
        (lambda: c.IEEEST(vcl=1.05, vcu=1), "must be below vcu"),
        (lambda: c.SEXS.from_record([1, 2]), "2 constants, and needs 6"),
        (lambda: c.IEEEG1.from_record([7] + [0] * 21), "JBUS = 7 .* cross-compound"),
        (lambda: c.Controls(signals(), 2, 1, stabiliser=c.STAB1()), "through an exciter"),
    ],
)
def test_refusals_say_what_is_wrong(attempt, words):
    with pytest.raises(ValueError, match=words):
        attempt()


@pytest.mark.parametrize("model", ALL)
def test_each_model_has_a_table_and_a_diagram(model):
    assert len(str(model()).splitlines()) == len(model.parameters()) + 1
    figures.block_diagram(model)
