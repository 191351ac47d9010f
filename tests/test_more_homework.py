"""More published problems, each typed as it is printed, and checks of the calls that they need.

The data are restated from the Scilab textbook companions (FOSSEE) of the books named. Those are
programs, so the answers here are what their formulas give.
"""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import syncgen as sg
from syncgen import steady, transients
from syncgen.machine import Bases
from syncgen.measure import Characteristics
from syncgen.steady import Droop, Losses, PowerTriangle

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_bakshi_5_12_the_same_field_and_current_at_unity_power_factor():
    machine = sg.Machine.from_ohms(mva=1.5, kv=6.6, xd=5, ra=0.5)
    rated = sg.InfiniteBus(machine).at_load(power_factor=0.8)
    unity = steady.isolated_load(machine, rated.e_fd, current=1, power_factor=1)
    assert rated.si.winding_emf == approx(4284.2, abs=0.05)
    # The solution's quadratic, whose last coefficient has four figures.
    assert unity.si.winding_voltage == approx(max(np.roots([1, 131.215, -1.791e7])), rel=5e-4)


def test_bakshi_6_2_emf_of_a_salient_pole_generator():
    point = sg.InfiniteBus(sg.Machine(xd=0.7, xq=0.4)).at_load(power_factor=0.8)
    assert point.e_fd == approx(1.5149, abs=5e-5)


def test_bakshi_5_9_regulation_when_the_short_circuit_test_is_at_full_load():
    tests = Characteristics(mva=1, kv=11, ra=0.45, open_circuit=433, short_circuit="rated")
    assert 100 * tests.regulation(power_factor=0.8).regulation == approx(2.69, abs=0.005)
    leading = tests.regulation(power_factor=0.8, leading=True)
    assert 100 * leading.regulation == approx(-2.0, abs=0.005)


def test_drives_7_1_a_motor_at_three_loads_and_fields():
    """Companion 3731, on electric drives. Rated load, at 0.8 lagging, takes 10 A of field."""
    motor = sg.Machine.from_ohms(kv=3.3, xd=15, poles=4, frequency=50)
    system, power = sg.InfiniteBus(motor), motor.pu(kw=500)
    emf = system.at_load(power=power, power_factor=0.8, motor=True).e_fd
    half = system.at_emf(emf, torque=power / 2, motor=True)
    assert (half.si.i_t, half.power_factor) == approx((52.76, 0.829), rel=5e-4)
    unity = system.at_load(power=power, power_factor=1, motor=True)
    assert 10 * unity.e_fd / emf == approx(14.43, abs=0.005)
    assert system.at_emf(1.25 * emf, power_factor=1, motor=True).si.torque == approx(-1507, abs=0.5)


def test_bakshi_7_10_greatest_output_of_a_delta_motor():
    motor = sg.Machine.from_ohms(kv=0.415, xd=4, ra=0.5, connection="delta")
    point = sg.InfiniteBus(motor).pull_out(motor.pu(volts=520), motor=True)
    flow = steady.losses(point, friction=1000)
    assert (flow.output / 746, point.si.i_t) == approx((180.5, 268.0), abs=0.05)
    assert (point.power_factor, flow.efficiency) == approx((0.891, 0.7848), abs=5e-4)
    # The solution says leading. But Q drawn is 3V(VX - EZ sin(θ + δ))/Z², and here δ = θ.
    z, theta = abs(0.5 + 4j), math.atan2(4, 0.5)
    drawn = 3 * 415 * (415 * 4 - 520 * z * math.sin(2 * theta)) / z**2
    assert drawn > 0 and not point.leading
    assert -point.si.reactive == approx(drawn)


def test_kosow_12_12_efficiency_with_no_reactance():
    rotational = 6000 - 3 * 8**2 * 0.45  # running light, it takes 6 kW and 8 A
    full = Losses.from_rating(0.1, 1.1, 0.9, ra=0.45, friction=rotational, field=125 * 18)
    efficiencies = [100 * full.at_fraction(load).efficiency for load in (0.25, 0.5, 0.75, 1)]
    assert efficiencies == approx([72.8, 83.2, 86.8, 88.3], abs=0.05)
    assert full.best_fraction == approx(1.48, abs=0.005)
    assert 100 * full.at_fraction(full.best_fraction).efficiency == approx(89.1, abs=0.05)


def test_bakshi_6_8_the_second_of_two_alternators():
    first = PowerTriangle.given(kw=750, amperes=45, kv=11)
    second = PowerTriangle.given(kw=1500, power_factor=0.8) - first
    assert second.amperes(kv=11) == approx(54.19, abs=0.01)
    assert (first.power_factor, second.power_factor) == approx((0.8748, 0.7264), abs=2e-4)


def test_bakshi_7_5_a_motor_that_corrects_a_works():
    works = PowerTriangle.given(kw=800, power_factor=0.6)
    motor = PowerTriangle.given(kw=800 + 200 / 0.91, power_factor=0.92) - works
    assert motor.kva == approx(669.35, abs=0.01) and motor.leading
    assert "0.328 leading" in repr(motor)


def test_bakshi_6_7_shares_and_the_greatest_load():
    sets = [Droop.from_rating(2000, 50, 47.5), Droop.from_rating(2000, 50, 48)]
    share = steady.share_load(3000, sets)
    assert share.powers == approx([1333.33, 1666.67], abs=0.005)
    assert share.greatest_load == approx(3600)
    assert "exceeds" not in repr(share) and "exceeds" in repr(steady.share_load(3700, sets))


def test_mehta_17_4_fault_levels_with_no_voltage():
    base = Bases.from_rating(mva=10)
    sets = [base.rebase(0.12j, mva=10), base.rebase(0.12j, mva=10), base.rebase(0.18j, mva=5)]
    beyond = transients.shared_fault(sets, z_fault=base.rebase(0.05j, mva=5), bases=base)
    assert transients.shared_fault(sets, bases=base).mva == approx(194.44, abs=0.005)
    assert beyond.mva == approx(66.04, abs=0.005)
    assert "66.04 MVA" in repr(beyond) and "kA" not in repr(beyond)
    with pytest.raises(ValueError, match="with their kv"):
        _ = beyond.si


def test_chakrabarti_part_3_4_3_an_earth_fault_beyond_a_line():
    line, emf = (0.36 + 0.25j, 0.36 + 0.25j, 2.9 + 0.95j), 6600 / math.sqrt(3)
    fault = transients.sequence_fault(
        "line-to-ground", 0.5 + 4.7j, 0.2 + 0.6j, 0.43j, emf=emf, feeder=line
    )
    assert abs(fault.i_abc[0]) == approx(1364, abs=0.5)
    assert abs(fault.v_abc[1:]) == approx([2638, 3255], abs=0.5)


def test_companion_3035_15_3_a_fault_that_is_never_cleared():
    swing = transients.sudden_change(0.25, peak=1 / 0.55, new_peak=1 / 1.45)
    assert swing.stable and swing.start_deg == approx(7.9, abs=0.005)
    assert swing.margin == approx(38.3, abs=0.05)
    # The published limit of 0.5648, found by trial, is a little high: the areas fail to balance.
    assert swing.power_limit == approx(0.5632, abs=5e-5)
    for power, lost in ((0.5648, True), (0.5631, False)):
        start, end = math.asin(0.55 * power), math.pi - math.asin(1.45 * power)
        assert (power * (end - start) > (math.cos(start) - math.cos(end)) / 1.45) == lost


def test_bakshi_6_5_synchronising_power_and_torque_for_a_mechanical_degree():
    system = sg.InfiniteBus(sg.Machine.from_ohms(mva=3, kv=6.6, xd=2.9, poles=8, frequency=50))
    idle, loaded = system.at_load(0, 1).si, system.at_load(power_factor=0.85).si
    assert idle.synchronising_power(mechanical=True) == approx(1048.64e3, abs=5)
    assert idle.synchronising_torque(mechanical=True) == approx(13.35e3, abs=5)
    # On load the solution takes the sine of the 4° where we take the slope.
    his = math.sin(math.radians(4)) / math.radians(4)
    assert his * loaded.synchronising_power(mechanical=True) == approx(1158e3, abs=500)
    assert loaded.synchronising_power() == approx(loaded.synchronising_power(True) / 4)


def swing_angles(power, peak, new_power, new_peak):
    def rates(t, x):
        return x[1], new_power - new_peak * math.sin(x[0])

    start, t = [math.asin(power / peak), 0], np.linspace(0, 25, 5001)
    return np.degrees(solve_ivp(rates, (0, 25), start, t_eval=t, rtol=1e-9, atol=1e-11).y[0])


@pytest.mark.parametrize("seed", range(8))
def test_a_sudden_change_agrees_with_the_swing_equation(seed):
    power, new_power, new_peak = np.random.default_rng(seed).uniform([0, 0, 1], [1.9, 1.6, 1.9])
    swing = transients.sudden_change(power, 2, new_power=new_power, new_peak=new_peak)
    angles = swing_angles(power, 2, new_power, new_peak)
    assert swing.stable == (angles.max() < 180) == (swing.margin > 1)
    if swing.stable:
        furthest = angles[np.argmax(abs(angles - angles[0]))]
        assert swing.furthest_deg == approx(furthest, abs=0.01)
    for share in (0.995, 1.005):
        step, steady_power = share * swing.greatest_new_power, share * swing.power_limit
        assert (swing_angles(power, 2, step, new_peak).max() < 180) == (share < 1)
        assert (swing_angles(steady_power, 2, steady_power, new_peak).max() < 180) == (share < 1)


def test_with_no_change_the_rotor_stays_where_it_is():
    assert transients.sudden_change(1, peak=2).furthest_deg == approx(30)


@pytest.mark.parametrize("motor", [False, True])
@pytest.mark.parametrize("connection", ["star", "delta"])
def test_losses_from_a_rating_are_those_of_a_machine_and_peak_where_they_say(motor, connection):
    fixed = {"core": 5e3, "friction": 3e3, "field": 9e3}
    machine = sg.Machine.from_ohms(mva=0.5, kv=3.3, xd=20, ra=0.9, connection=connection)
    full = Losses.from_rating(0.5, 3.3, 0.8, ra=0.9, connection=connection, motor=motor, **fixed)
    half = steady.losses(sg.InfiniteBus(machine).at_load(0.5, 0.8, motor=motor), **fixed)
    assert vars(full.at_fraction(0.5)) == approx(vars(half))
    loads = np.arange(0.5, 2, 0.001)
    best = loads[np.argmax([full.at_fraction(load).efficiency for load in loads])]
    assert full.best_fraction == approx(best, abs=0.001)


@pytest.mark.parametrize("per_winding", [False, True])
def test_rated_current_on_short_circuit_in_a_delta(per_winding):
    given = {"kv": 0.4, "amperes": 52, "connection": "delta", "per_winding": per_winding}
    tests = Characteristics(open_circuit=(2, 300), short_circuit=(2, "rated"), **given)
    assert tests.zs == approx(300 / (52 / math.sqrt(3)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PowerTriangle.given(kw=5), "Give two"),
        (lambda: PowerTriangle.given(kw=5, kva=4), "must not be above"),
        (lambda: PowerTriangle.given(kw=5, amperes=4), "give both"),
        (lambda: PowerTriangle.given(kw=5, power_factor=0), "give kva"),
        (lambda: transients.sudden_change(2, peak=1), "never in step"),
        (lambda: transients.three_curves(0.25, 1.8, 0.7, 0.7), "use sudden_change"),
        (lambda: Bases.from_rating(10).rebase(0.1j, 5, kv=11), "no base voltage"),
        (lambda: Losses.from_rating(1, 11, 0.8, ra=0.5).best_fraction, "has a peak only"),
        (lambda: Characteristics(open_circuit=400, short_circuit="full").zs, "rated"),
    ],
)
def test_refusals_name_the_cure(call, message):
    with pytest.raises(ValueError, match=message):
        call()
