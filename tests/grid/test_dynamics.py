"""Rest, the linear model and the simulation, held to each other and to the rest of the package."""

import math
from dataclasses import replace

import control
import numpy as np
import pytest

import syncgen as sg
from syncgen import controls, grid
from syncgen.machine import SaturationCurve
from tests.machines import random_machine, random_system

EXCITERS = [m for m in controls.MODELS.values() if issubclass(m, controls.Exciter)]
GOVERNORS = [m for m in controls.MODELS.values() if issubclass(m, controls.Governor)]
STABILISERS = [m for m in controls.MODELS.values() if issubclass(m, controls.Stabiliser)]
RULES = ["GENROU", "GENROE", "GENSAL", "GENSAE", "air-gap"]
CLASSICAL = grid.Unit(sg.Machine.classical(xd1=0.2, h=5, frequency=60))


def random_pair(seed):
    """Two random units and a load. The seeds take the standard models in turn."""
    rng = np.random.default_rng(seed)
    first = grid.Unit(
        random_machine(rng, frequency=50),
        mva=rng.uniform(100, 200),
        saturation=(rng.uniform(0.03, 0.12), rng.uniform(0.2, 0.5)),
        saturation_model=RULES[seed % len(RULES)],
        damping=rng.uniform(0, 2),
        exciter=EXCITERS[seed % len(EXCITERS)](),
        governor=GOVERNORS[seed % len(GOVERNORS)](),
        stabiliser=STABILISERS[seed % len(STABILISERS)](),
    )
    parts = [
        grid.Generator(1, first, power=rng.uniform(0.3, 0.7), v_t=rng.uniform(0.98, 1.04)),
        grid.Generator(2, grid.Unit(random_machine(rng, frequency=50), mva=400)),
        grid.Transformer(1, 3, x=rng.uniform(0.1, 0.3), tap=0.98),
        grid.Line(2, 3, x=0.05, r=0.005, b=0.05),
        grid.Load(3, 2.0, 0.4),
    ]
    return grid.Grid(parts, shaft=("torque", "power")[seed % 2])


@pytest.mark.parametrize("seed", range(10))
def test_a_start_stays_flat(seed):
    state = random_pair(seed).solve()
    run = state.simulate([0, 2])
    for key in run:
        for name, values in vars(run[key]).items():
            assert values == pytest.approx(getattr(state[key], name), abs=1e-6), name
    assert run.phasor(3) == pytest.approx(state.flow.voltages[3])
    assert state[1].power * state.grid[1].mva == pytest.approx(100 * state.grid.generators[0].power)


@pytest.mark.parametrize("seed", range(10))
def test_small_steps_follow_the_linear_model(seed):
    case, t, size = random_pair(seed), np.linspace(0, 1, 21), 1e-5
    steps = [grid.VoltageStep(1, 0, size), grid.PowerStep(1, 0, size)]
    run = case.solve().simulate(t, steps, tolerance=1e-11)[1]
    names = ["speed", "v_t", "power", "i_fd", "torque_m"]
    exact = np.array([getattr(run, name) - getattr(run, name)[0] for name in names])[:, 1:]

    def error(case):
        model = case.solve().linear_model(["v_ref_1", "p_ref_1"], [f"{n}_1" for n in names])
        linear = control.forced_response(model, t, np.full((2, len(t)), size)).outputs[:, 1:]
        return (np.abs(linear - exact).max(axis=1) / np.abs(exact).max(axis=1)).max()

    assert error(case) < 2e-3
    for gone in (["governor"], ["stabiliser"], ["exciter", "stabiliser"], ["saturation"]):
        assert error(case.with_unit(1, **dict.fromkeys(gone))) > 2e-3, gone


@pytest.mark.parametrize("seed", range(10))
def test_on_bus_matches_simulate(seed):
    rng = np.random.default_rng(seed)
    system, power, t = random_system(rng), rng.uniform(0.3, 0.7), np.linspace(0, 2, 101)
    point = system.at_voltage(power, 1.02)
    theirs = sg.simulate(
        point, t, sg.regulators.delay(0.1), 20, [sg.Fault(0.1, 0.18, x=0.02)], damping=1.0
    )
    exciter = controls.SEXS(ta_tb=1, tb=1, k=20, te=0.1, emin=-99, emax=99)

    def error(**devices):
        unit = grid.Unit(system.machine, damping=1.0, **devices)
        line = {"x_line": system.x_line, "r_line": system.r_line, "voltage": system.voltage}
        state = grid.on_bus(
            unit, power=theirs.torque[0] - system.machine.ra * theirs.i_t[0] ** 2, v_t=1.02, **line
        )
        ours = state.simulate(t, [grid.BusFault(1, 0.1, 0.18, x=0.02)], tolerance=1e-9)[1]
        names = ("delta_deg", "speed", "v_t", "e_fd", "i_d", "i_q")
        return max(np.abs(getattr(ours, name) - getattr(theirs, name)).max() for name in names)

    assert error(exciter=exciter) < 1e-3
    assert error() > 0.1


def test_the_linear_model_gives_heffron_and_phillips_constants():
    machine = sg.examples.round_rotor()
    state = grid.on_bus(grid.Unit(machine), x_line=0.4, power=0.8)
    gep = state.linear_model("v_ref_1", ["torque_e_1", "v_t_1"], hold_rotors=True)
    k2 = math.sin(math.radians(state[1].delta_deg)) / (0.4 + machine.xd1)
    k3 = (0.4 + machine.xd1) / (0.4 + machine.xd)
    assert gep(2j)[0, 0] == pytest.approx(k2 * k3 / (1 + 2j * k3 * machine.td01), rel=1e-6)
    assert gep.state_labels == ["psi_fd_1"]


@pytest.mark.parametrize("rule", RULES)
def test_an_open_circuit_passes_through_both_saturation_factors(rule):
    unit = replace(sg.examples.modern_unit(), saturation=(0.1, 0.4), saturation_model=rule)
    assert grid.on_load(unit, 0, v_t=1.0)[1].e_fd == pytest.approx(1.1)
    assert grid.on_load(unit, 0, v_t=1.2)[1].e_fd == pytest.approx(1.2 * 1.4)


def test_a_curve_saturates_as_its_factors_do():
    unit = sg.examples.modern_unit()
    curved = replace(unit, saturation=SaturationCurve.from_factors(*unit.saturation))
    assert grid.on_bus(curved, 0.4, 0.8).eigenvalues() == pytest.approx(
        grid.on_bus(unit, 0.4, 0.8).eigenvalues(), rel=1e-6
    )


def test_the_two_area_modes_have_their_known_shapes():
    state = sg.examples.two_area("static").solve()
    between, first, second = state.modes().rotor
    assert between.damping_ratio < 0 < first.damping_ratio
    assert [np.sign(between.shape[bus].real) for bus in (1, 2, 3, 4)] == [-1, -1, 1, 1]
    assert first.unit_participation[1] + first.unit_participation[2] > 0.75
    assert second.unit_participation[3] + second.unit_participation[4] > 0.75
    assert sum(between.participation.values()) == pytest.approx(1)
    assert np.count_nonzero(state.eigenvalues() == 0) == 2
    assert "0.610" in state.modes()._repr_html_()


def test_the_critical_clearing_time_is_that_of_equal_areas():
    state = grid.on_bus(CLASSICAL, x_line=0.3, power=1.0)
    start = math.radians(state[1].delta_deg)
    critical = math.acos((math.pi - 2 * start) * math.sin(start) - math.cos(start))
    exact = math.sqrt(4 * 5 * (critical - start) / (120 * math.pi))
    assert state.critical_clearing_time(1) == pytest.approx(exact, abs=1e-4)
    assert state.simulate([0, 2], [grid.BusFault(1, 0, exact - 1e-3)]).lost_step is None
    assert 0.3 < state.simulate([0, 2], [grid.BusFault(1, 0, exact + 1e-3)]).lost_step < 2


def test_an_unstable_grid_has_no_plain_clearing_time():
    unit = grid.Unit(sg.examples.round_rotor(), exciter=controls.SEXS(ta_tb=1, k=200, te=0.05))
    state = grid.on_bus(unit, x_line=0.6, power=0.9)
    growth = state.eigenvalues()[0].real
    with pytest.raises(ValueError, match="no critical clearing time"):
        state.critical_clearing_time(1, watch=2 / growth)
    with pytest.warns(UserWarning, match="unstable at rest"):
        state.critical_clearing_time(1, watch=0.5)


def test_a_long_chain_that_spans_a_half_turn_is_in_step():
    parts = [grid.Generator(k, CLASSICAL, power=0 if k else 0.9) for k in range(9)]
    parts += [grid.Line(k, k + 1, x=0.5) for k in range(9)]
    state = grid.Grid([*parts, grid.Source(9)]).solve()
    assert state.simulate([0, 1], [grid.PowerStep(4, 0, 0.01)]).lost_step is None


@pytest.mark.parametrize("seed", range(10))
def test_on_bus_and_simulate_run_the_same_devices(seed):
    rng, t = np.random.default_rng(100 + seed), np.linspace(0, 1.5, 76)
    machine, devices = random_machine(rng, ra=0), random_pair(seed)[1].devices
    point = sg.InfiniteBus(machine, x_line=0.3).at_voltage(0.6, 1.0)
    theirs = sg.simulate(point, t, events=[sg.Fault(0.1, 0.18, x=0.05)], **devices).delta_deg

    def error(**changes):
        state = grid.on_bus(grid.Unit(machine, **devices | changes), x_line=0.3, power=0.6)
        ours = state.simulate(t, [grid.BusFault(1, 0.1, 0.18, x=0.05)], tolerance=1e-8)
        return np.abs(ours[1].delta_deg - theirs).max()

    assert error() < 1e-3 < min(error(governor=None), error(stabiliser=None))


def test_the_others_share_a_tripped_units_power_by_their_droops():
    units = [
        grid.Unit.ideal(
            h=4, frequency=50, mva=mva, governor=controls.TGOV1(r=r, t2=1, t3=1, vmin=-1)
        )
        for mva, r in ((200, 0.04), (100, 0.05))
    ]
    case = grid.Grid([
        grid.Generator(1, units[0]),
        grid.Generator(1, units[1], power=0.3, id=2),
        grid.Generator(1, units[1], power=0.35, id=3),
        grid.Load(1, 1.5),
    ])  # fmt: skip
    with pytest.raises(ValueError, match="no reactance between"):
        case.solve()
    case = case.with_units(machine=sg.Machine.classical(xd1=0.05, h=4, frequency=50))
    run = case.solve().simulate([0, 15], [grid.UnitTrip(1, 0, id=3)])
    lost = 0.35 + 2 * run[1, 1].power[-1] + run[1, 2].power[-1] - 1.5  # the voltage dips a little
    assert run.frequency[-1] == pytest.approx(50 * (1 - lost / (2 / 0.04 + 1 / 0.05)), abs=1e-3)
    assert run[1, 3].power[-1] == pytest.approx(0, abs=1e-12)
    assert run[1, 3].speed[-1] == pytest.approx(1 + 0.05 * 0.35, abs=1e-5)


def test_a_split_network_runs_as_islands_when_that_is_meant():
    state = sg.examples.two_area().solve()
    with pytest.raises(ValueError, match=r"At 1.2 s.*splits.*buses 1, 2, 5, 6, 7 "):
        state.simulate([0, 2], [grid.Trip(7, 8, 1.0), grid.Trip(7, 8, 1.2, "2")])
    run = state.simulate([0, 2], [grid.Trip(7, 8, 1.0, c, split=True) for c in "12"])
    assert run[3].speed[-1] < 0.999 and run[1].speed[-1] > 1.001
    assert run.lost_step is None
    assert len(repr(run)) < 600


def test_events_end_and_a_sample_at_one_holds_the_values_before_it():
    state = sg.examples.nine_bus().solve()
    run = state.simulate([1, 1.0001, 1.05, 1.0501], [grid.BusFault(7, 1, 1.05)])
    assert run.voltage(7)[:3] == pytest.approx([1.0258, 0, 0], abs=1e-4)
    assert run.voltage(7)[3] > 1


@pytest.mark.parametrize(
    ("event", "message"),
    [
        (grid.BusFault(1, 100, 200), "start = 100 s .* seconds"),
        (grid.BusFault(2, 1, 1.1), "infinite bus"),
        (grid.AddLoad(9, 1, 0.1), "bus = 9 must be one of"),
        (grid.Trip(1, 2, 1, circuit=2), "circuit = '2'"),
        (grid.VoltageStep(1, 1, 0.1), "classical"),
        (grid.PowerStep(2, 1, 0.1), "no unit at 2"),
        (grid.PowerStep(1, 0, -30), "speed of"),
        (sg.Fault(1, 1.1), "grid.BusFault"),
    ],
)
def test_an_impossible_event_is_refused(event, message):
    with pytest.raises(ValueError, match=message):
        grid.on_bus(CLASSICAL, 0.3, 0.5).simulate([0, 2], [event])


def test_an_impossible_unit_is_refused():
    with pytest.raises(ValueError, match=r"Unit \(1, '1'\) cannot start.*emax = 1.5"):
        sg.examples.two_area().with_units(exciter=controls.SEXS(emax=1.5)).solve()
    with pytest.raises(ValueError, match="classical"):
        replace(CLASSICAL, exciter=controls.SEXS())
    with pytest.raises(ValueError, match="td01"):
        grid.Unit(sg.Machine(xd=1.8, h=4, frequency=50))
    with pytest.raises(ValueError, match="must be the pair"):
        grid.Unit(sg.examples.round_rotor(), saturation=0.1)


@pytest.mark.parametrize("shaft", ["torque", "power"])
def test_damping_alone_settles_an_island_where_it_sheds_the_added_load(shaft):
    state = grid.on_load(grid.Unit.ideal(h=1, frequency=50, damping=2), 0.5, shaft=shaft)
    run = state.simulate([0, 20], [grid.AddLoad(1, 0, 0.05)])
    assert run[1].speed[-1] == pytest.approx(1 - 0.05 / 2, abs=1e-5)


def test_a_fault_through_an_impedance_is_a_load_of_that_impedance():
    state, t = grid.on_bus(CLASSICAL, 0.4, 0.8), np.linspace(0, 0.5, 11)
    events = grid.BusFault(1, 0, 0.2, x=0.1, r=0.3), grid.AddLoad(1, 0, 1 / (0.3 + 0.1j), end=0.2)
    fault, load = (state.simulate(t, [event])[1].delta_deg for event in events)
    assert np.ptp(fault) > 5
    assert fault == pytest.approx(load)


def test_the_frequency_of_an_island_falls_with_its_whole_stored_energy():
    small, large = (replace(CLASSICAL, mva=mva) for mva in (100, 400))
    parts = [grid.Generator(1, small, power=0.5), grid.Generator(2, large), grid.Line(1, 2, 0.3)]
    state = grid.Grid([*parts, grid.Load(2, 2.0)]).solve()
    run = state.simulate(np.linspace(0, 0.3, 7), [grid.AddLoad(1, 0, 0.3)])
    assert np.abs(run[1].speed - run[2].speed).max() > 1e-4
    assert run.frequency == pytest.approx(60 * (run[1].speed + 4 * run[2].speed) / 5)


def test_step_is_lost_when_the_rotor_is_half_a_turn_from_the_bus():
    state = grid.on_bus(CLASSICAL, 0.4, 0.8)
    run = state.simulate(np.linspace(0, 1, 1001), [grid.BusFault(1, 0)])
    to_go = math.radians(180 - state[1].delta_deg)  # at the constant acceleration of a dead short
    assert run.lost_step == pytest.approx(
        math.sqrt(4 * 5 * to_go / (120 * math.pi * 0.8)), abs=1e-3
    )


def test_gensal_saturates_with_the_voltage_behind_the_transient_reactance():
    machine = replace(sg.examples.kulkarni_machine(), xq1=None, tq01=None, convention="classical")
    iron = grid.Unit(machine, saturation=lambda flux: 0.1 * flux**5, saturation_model="GENSAL")
    bare, saturated = (grid.on_load(unit, 0.8, 0.5)[1] for unit in (grid.Unit(machine), iron))
    e_q1 = bare.e_fd - (machine.xd - machine.xd1) * bare.i_d
    assert saturated.e_fd == pytest.approx(bare.e_fd + 0.1 * e_q1**5)


def test_a_resistive_line_to_a_low_bus_carries_what_its_circle_diagram_allows():
    unit, z = grid.Unit(sg.Machine.classical(xd1=0.3, h=4, frequency=50)), 0.3 + 0.4j
    line = {"x_line": z.imag, "r_line": z.real, "v_t": 1.1, "voltage": 0.8}
    centre, radius = (1.1**2 / z).real, 1.1 * 0.8 / abs(z)
    for power in (centre - 0.99 * radius, centre + 0.99 * radius):
        near = grid.on_bus(unit, power=power, **line).flow.voltages[1]
        assert (near * np.conj((near - 0.8) / z)).real == pytest.approx(power)
    for power in (centre - 1.01 * radius, centre + 1.01 * radius):
        with pytest.raises(
            ValueError, match=f"between {centre - radius:.4g} and {centre + radius:.4g}"
        ):
            grid.on_bus(unit, power=power, **line)


def test_at_rest_the_buses_keep_the_power_flows_voltages_beside_an_infinite_bus():
    unit = grid.Unit(sg.Machine.classical(xd1=0.3, h=4, frequency=50))
    run = grid.on_bus(unit, x_line=0.4, power=0.8, v_t=1.05, voltage=0.97).simulate([0, 1])
    assert run.voltage(1) == pytest.approx([1.05, 1.05])
    assert run.voltage(2) == pytest.approx([0.97, 0.97])


def test_the_table_of_modes_names_the_units_that_swing():
    inter_area = sg.examples.two_area().solve().modes().rotor[0]
    assert all(f"{bus}: {abs(inter_area.shape[bus]):.2f}∠" in repr(inter_area) for bus in (1, 3))


def test_a_light_load_has_the_long_clearing_time_of_the_equal_areas():
    h, power, unit_x, line_x = 9, 0.1, 0.3, 0.4
    unit = grid.Unit(sg.Machine.classical(xd1=unit_x, h=h, frequency=50))
    state = grid.on_bus(unit, line_x, power)
    start = np.radians(state[1].delta_deg)
    critical = np.arccos((np.pi - 2 * start) * np.sin(start) - np.cos(start))
    by_areas = np.sqrt(4 * h * (critical - start) / (2 * np.pi * 50 * power))
    assert state.critical_clearing_time(1) == pytest.approx(by_areas, rel=2e-3)
