from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path
from pytest import approx

import syncgen as sg
from syncgen import steady
from syncgen.steady import CapabilityChart, Droop
from tests.machines import random_system

TURBO = sg.InfiniteBus(sg.examples.turbogenerator())


def random_load(seed):
    rng = np.random.default_rng(seed)
    load = {"power_factor": rng.uniform(0.93, 1), "leading": seed % 2 == 1, "motor": seed % 4 > 1}
    return random_system(rng), rng.uniform(0.2, 0.6), load


@pytest.mark.parametrize("seed", range(12))
def test_every_way_of_stating_a_load_gives_the_same_point(seed):
    system, current, load = random_load(seed)
    point = system.at_load(current, **load)
    assert (point.i_t, point.power_factor) == approx((current, load["power_factor"]))
    assert (point.leading, point.motor) == (load["leading"], load["motor"])
    terminal = complex(point.v_d, point.v_q) * complex(point.i_d, -point.i_q)
    motor = {"motor": load["motor"]}
    for other in (
        system.at_load(power=abs(point.power), **load),
        system.at_load(torque=abs(point.torque), **load),
        replace(system, voltage=3).at_terminals(terminal.real, terminal.imag, point.v_t),
        system.at_emf(point.e_fd, delta_deg=point.delta_deg),
        system.at_emf(point.e_fd, torque=abs(point.torque), **motor),
        system.at_emf(point.e_fd, current=current, **motor),
    ):
        assert (other.delta_deg, other.i_d, other.i_q) == approx(
            (point.delta_deg, point.i_d, point.i_q), abs=1e-7
        )
    other = system.at_emf(point.e_fd, **load)
    assert (other.power_factor, other.leading) == (approx(point.power_factor), point.leading)
    assert abs(other.delta_deg) <= abs(point.delta_deg) + 1e-7


def test_a_leading_motor_and_a_lagging_generator_are_overexcited():
    for leading, motor in ((True, True), (False, False)):
        assert TURBO.at_load(0.5, 0.8, leading, motor).reactive == approx(0.3)
    assert TURBO.at_load(0.5, 0, leading=True, motor=True).reactive == approx(0.5)


@pytest.mark.parametrize("seed", range(8))
def test_an_isolated_load_by_its_current_or_power_is_that_of_its_impedance(seed):
    system, current, load = random_load(seed)
    del load["motor"]
    point = sg.InfiniteBus(system.machine).at_load(current / 2, **load)
    for size in ({"current": point.i_t}, {"power": point.power}):
        found = steady.isolated_load(system.machine, point.e_fd, **size, **load)
        impedance = found.v_t**2 / complex(found.power, -found.reactive)
        assert found.v_t == approx(1)
        assert steady.isolated_load(system.machine, point.e_fd, impedance).v_t == approx(1)


def test_results_in_si_obey_the_circuit_in_ohms():
    machine = sg.Machine.from_ohms(mva=2, kv=3.3, xd=4, ra=0.1, poles=6, frequency=50)
    point = sg.InfiniteBus(machine).at_load(machine.pu(amperes=300), 0.8)
    si, current = point.si, 300 * (0.8 - 0.6j)
    assert si.winding_emf == approx(abs(3300 / 3**0.5 + (0.1 + 4j) * current))
    assert complex(si.power, -si.reactive) == approx(3**0.5 * 3300 * current)
    assert si.torque * 1000 * np.pi / 30 == approx(si.power + 3 * 0.1 * 300**2)
    assert TURBO.at_load(0, 1).si.field_current == approx(800)
    for shown in ("1.372 MW", "1.029 Mvar", "0.800 lagging", "300 A", "3.3 kV", "°"):
        assert shown in repr(point)


@pytest.mark.parametrize("motor", [False, True])
def test_losses_balance(motor):
    machine = sg.Machine.from_ohms(mva=1, kv=2.3, xd=1.1, ra=0.15)
    point = sg.InfiniteBus(machine).at_load(machine.pu(amperes=200), 0.8, motor=motor)
    flow = steady.losses(point, core=18e3, friction=24e3, field=2e3)
    electrical, lost = 3**0.5 * 2300 * 200 * 0.8, 18e3 + 24e3 + 18e3
    output, taken = (electrical - lost, electrical) if motor else (electrical, electrical + lost)
    assert (flow.copper, flow.efficiency) == approx((18e3, output / (taken + 2e3)))


@pytest.mark.parametrize("seed", range(6))
def test_pull_out_is_the_extreme_of_the_torque(seed):
    system = random_system(np.random.default_rng(seed))
    torque = system.power_angle(1.5).torque(np.linspace(-180, 180, 20001))
    found = [system.pull_out(1.5, motor).torque for motor in (True, False)]
    assert found == approx([torque.min(), torque.max()])


def test_a_motors_v_curve_runs_from_pull_out_through_unity_power_factor():
    system = sg.InfiniteBus(sg.Machine(xd=1.0, xq=0.7, ra=0.04))
    curve = steady.v_curve(system, -0.6, 2.5)
    assert curve.i_t.min() == approx(0.6)
    assert system.pull_out(curve.e_fd[0], motor=True).power == approx(-0.6)


@pytest.mark.parametrize("motor", [False, True])
@pytest.mark.parametrize("xq", [1.2, 0.7])
def test_a_chart_with_resistance(motor, xq):
    system = sg.InfiniteBus(sg.Machine(xd=1.2, xq=xq, ra=0.05))
    chart = CapabilityChart(system, 0.8, motor=motor, resistance=True, min_field=0.1)
    assert chart.field_limit == approx(system.at_load(1, 0.8, motor, motor).e_fd)
    for power in np.array([0.3, 0.7]) * chart.rated.real / 0.8:
        low, high = (system.at_reactive(power, q) for q in chart.reactive_range(power))
        assert high.e_fd == approx(chart.field_limit)
        spare = abs(system.pull_out(low.e_fd, motor).torque - low.torque)
        assert min(spare - 0.1, 1 - low.i_t, low.e_fd - 0.1) == approx(0, abs=1e-8)
    faint = sg.InfiniteBus(replace(system.machine, ra=1e-7))
    numerical, closed = (replace(chart, system=faint, resistance=each) for each in (True, False))
    power = chart.rated.real / 2
    assert numerical.reactive_range(power) == approx(closed.reactive_range(power), abs=1e-5)


def test_a_motors_chart_mirrors_a_generators():
    generator = CapabilityChart(sg.InfiniteBus(sg.examples.salient_pole()))
    motor = replace(generator, motor=True)
    assert motor.outline == approx(-generator.outline.conj())
    assert Path(np.c_[motor.outline.real, motor.outline.imag]).contains_point((-0.5, 0.2))
    assert motor.check(-0.5, 0.2).allowed
    assert motor.check(0.5, 0.2).broken == ("shaft",)


def test_a_condensers_chart_is_a_stretch_of_the_reactive_axis():
    chart = CapabilityChart(sg.InfiniteBus(sg.Machine(xd=1.6, xq=1.0)), power_factor=0, margin=0)
    assert chart.reactive_range(0) == approx((-1 / 1.6, 1))
    assert chart.check(0, -0.6).limit == "minimum field"
    assert chart.check(0.1, 0).broken == ("turbine",)


@pytest.mark.parametrize("seed", range(4))
def test_machines_in_parallel_obey_kirchhoff(seed):
    rng = np.random.default_rng(seed)
    emfs, impedances = rng.normal(230, 9, 3) + 9j * rng.normal(size=3), 0.2 + 5j * rng.random(3)
    running = steady.in_parallel(emfs, impedances, 6 + 2j)
    assert emfs - impedances * running.currents == approx(running.load_current * (6 + 2j))
    assert running.circulating == approx(steady.in_parallel(emfs, impedances).currents)
    assert running.circulating.sum() == approx(0, abs=1e-9)


def test_droop():
    sets = [Droop.from_rating(100, full_load_hz=50, percent=4), Droop.from_rating(50, 52, 50)]
    assert sets[0] == Droop(52, 50)
    assert steady.share_load(75, sets).powers == approx([50, 25])
    restored = steady.share_load(75, [sets[0].set_for(25, 50), sets[1]])
    assert (restored.frequency, sets[0].frequency_at(100)) == approx((50, 50))
    assert "motors" in repr(steady.share_load(0, [Droop(50, 1), Droop(51, 1)]))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: TURBO.at_load(1), "needs its power_factor"),
        (lambda: TURBO.at_load(1, -0.8), "leading=True"),
        (lambda: TURBO.at_load(1, 0.8, "lagging"), "True or False"),
        (lambda: TURBO.at_load(1, 0.8, power=0.5), "exactly one"),
        (lambda: TURBO.at_load(power=-0.5, power_factor=1), "motor=True"),
        (lambda: TURBO.at_load(power=0.5, power_factor=0), "give current"),
        (lambda: TURBO.at_emf(1.0, torque=0.9), "no steady state of a generator"),
        (lambda: TURBO.at_emf(1.0, delta_deg=20, motor=True), "negative for a motor"),
        (lambda: steady.isolated_load(TURBO.machine, 1, current=1, power_factor=1), "collapses"),
        (lambda: steady.isolated_load(TURBO.machine, 1, 2, power_factor=1), "fixes the load"),
        (lambda: steady.in_parallel([220, 220], [3, 4]), "as 3j"),
        (lambda: steady.share_load(300e3, [Droop(60, 150)]), "one unit of power"),
        (lambda: Droop.from_rating(100, 50, 52), "must be below"),
        (lambda: CapabilityChart(TURBO).reactive_range(-0.5), "motor=True"),
    ],
)
def test_a_misstated_problem_is_refused_with_its_cure(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()


def test_the_greatest_load_is_that_at_which_the_first_set_is_full():
    sets = [Droop.from_rating(100, 52, 50), Droop.from_rating(80, 52, 51)]
    assert steady.share_load(60, sets).greatest_load == pytest.approx(50 + 80)


def test_copper_and_stray_losses_go_as_the_square_of_the_load():
    full = steady.Losses.from_rating(1, 6.6, 0.8, ra=0.5, core=9e3, stray=4e3, field=6e3)
    half = full.at_fraction(0.5)
    assert half.total == pytest.approx(9e3 + 6e3 + (full.copper + 4e3) / 4)


@pytest.mark.parametrize("motor", [False, True])
def test_the_best_fraction_of_the_load_has_the_greatest_efficiency(motor):
    full = steady.Losses.from_rating(1, 6.6, 0.8, ra=0.5, motor=motor, core=3e3, field=6e3)
    fractions = np.linspace(0.5, 1.2, 701)
    best = max(fractions, key=lambda fraction: full.at_fraction(fraction).efficiency)
    assert full.best_fraction == pytest.approx(best, abs=1e-3)


def test_a_mechanical_degree_is_as_many_electrical_ones_as_there_are_pole_pairs():
    machine = sg.Machine.from_ohms(mva=2, kv=6, frequency=50, xd=4, poles=8)
    floating = sg.InfiniteBus(machine).at_reactive(0, 0).si
    watts = 6000**2 / 4 * np.pi / 180
    assert floating.synchronising_power() == pytest.approx(watts)
    assert floating.synchronising_power(mechanical=True) == pytest.approx(4 * watts)


@pytest.mark.parametrize(("leading", "kvar"), [(False, 60), (True, -60)])
def test_a_load_given_by_two_sides_of_its_triangle_may_lead(leading, kvar):
    assert steady.PowerTriangle.given(kw=80, kva=100, leading=leading).kvar == approx(kvar)


@pytest.mark.parametrize("motor", [False, True])
def test_a_low_power_factor_is_found_again_from_its_emf(motor):
    load = {"power_factor": 0.4, "leading": motor, "motor": motor}
    point = TURBO.at_load(current=0.5, **load)
    assert TURBO.at_emf(point.e_fd, **load).delta_deg == approx(point.delta_deg)


def test_the_stray_loss_moves_the_best_load_as_the_copper_loss_does():
    full = steady.Losses.from_rating(1, 6.6, 0.8, ra=0.5, core=9e3, stray=5e3)
    best = full.at_fraction(full.best_fraction)
    assert best.copper + best.stray == approx(9e3)


def test_a_capacitor_that_resonates_with_the_machines_is_refused():
    with pytest.raises(ValueError, match="resonates"):
        steady.in_parallel([1, 1], [2j, 2j], load=-1j)
