"""Identification from a sudden short circuit. The records come from the phase-variable solver."""

import warnings

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import syncgen as sg
from syncgen import measure
from syncgen.machine import (
    Axis,
    Branch,
    abc_to_dq0,
    dq0_to_abc,
    from_circuit,
    from_short_circuit_times,
    standard_parameters,
)
from syncgen.transients import ResistiveLoad, short_circuit_envelope
from tests.errors import largest_error
from tests.machines import random_machine

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

MACHINE = sg.examples.kulkarni_machine()
T = np.arange(0, 5, 1e-3)
LIMITS = {"xd": 0.02, "xd1": 0.02, "xd2": 0.02, "td1": 0.02, "td2": 0.1, "ta": 0.03, "ra": 0.03}


def true_values(machine):
    sheet = standard_parameters(machine.d_axis)
    roots = np.linalg.eigvals(ResistiveLoad(machine, 0).state_matrix)
    values = {"xd": machine.xd, "xd1": sheet.reactances[1], "xd2": sheet.reactances[-1]}
    times = dict(zip(("td1", "td2"), sheet.short_circuit_times, strict=False))
    return values | times | {"ta": -1 / roots[roots.imag.argmax()].real, "ra": machine.ra}


def assert_recovers(fit, machine=MACHINE):
    for name, value in true_values(machine).items():
        assert getattr(fit, name) == pytest.approx(value, rel=LIMITS[name]), name


def record(t=T, **options):
    options = {"fault_time": 0.1234, "theta_deg": 70, "noise": 0.01, "seed": 1} | options
    return measure.simulate_short_circuit(MACHINE, t, **options)


@pytest.mark.parametrize("seed", range(12))
def test_any_plausible_machine_comes_back(seed):
    rng = np.random.default_rng(seed)
    machine, instant = random_machine(rng), rng.uniform(0, 0.3) * (seed % 3 > 0)
    t, i_abc, *rest = measure.simulate_short_circuit(
        machine, T, fault_time=instant, theta_deg=rng.uniform(0, 360), noise=0.01, seed=seed
    )
    fit = sg.identify_short_circuit(t, i_abc[rng.permutation(3)] * rng.choice([-1, 1]), *rest)
    assert_recovers(fit, machine)
    assert fit.fault_time == pytest.approx(instant, abs=2e-5)
    assert fit.residual == pytest.approx(0.01, rel=0.05)
    assert (fit.td2 is None) == (machine.xd2 is None)
    assert fit.clipped == 0
    for name, value in true_values(machine).items():
        assert abs(getattr(fit, name) - value) < 5 * fit.uncertainty[name], name


def test_without_noise_the_fit_is_exact():
    fit = sg.identify_short_circuit(*record(noise=0))
    for name, value in true_values(MACHINE).items():
        assert getattr(fit, name) == pytest.approx(value, rel=1e-4)
    assert fit.notes == ()


def test_the_standard_errors_match_the_scatter():
    truth, t = true_values(MACHINE), T[:1500]
    fits = [sg.identify_short_circuit(*record(t, seed=seed)) for seed in range(8)]
    scores = [(getattr(f, n) - truth[n]) / f.uncertainty[n] for f in fits for n in truth]
    assert 0.6 < np.sqrt(np.mean(np.square(scores))) < 1.5


@pytest.mark.parametrize("seed", range(3))
def test_a_slow_field_is_found_as_well_as_the_noise_allows(seed):
    """The best possible estimate is the envelope's linear regression on the very same noise."""
    machine = from_short_circuit_times(
        xd=0.65, xd1=0.48, xd2=0.3, td1=6.8, td2=0.03, xq=0.5, xq2=0.32, tq2=0.03,
        xl=0.15, ra=0.004, frequency=50,
    )  # fmt: skip
    noise = np.random.default_rng(seed).normal(0, 0.01, (3, len(T)))
    fault = sg.short_circuit(machine, "three-phase", T, 37 * seed)
    slow, fast = np.exp(-T / 6.8), np.exp(-T / 0.03)
    slopes = np.column_stack([(1 / 0.48 - 1 / 0.65) * T / 6.8 * slow, T**0, slow, fast, T * fast])
    best = np.linalg.lstsq(slopes, abc_to_dq0(noise, fault.theta)[0])[0][0]
    bound = 0.01 * np.sqrt(2 / 3 * np.linalg.inv(slopes.T @ slopes)[0, 0])  # Cramér and Rao's
    assert bound == pytest.approx(0.016, abs=0.001)

    fit = sg.identify_short_circuit(T, fault.i_abc + noise, 1.0, 50)
    assert fit.td1 / 6.8 - 1 == pytest.approx(best, abs=bound / 4)
    assert fit.uncertainty["td1"] / 6.8 == pytest.approx(bound, rel=0.15)


@pytest.mark.parametrize(
    ("rate", "frequency", "start", "dampers"),
    [
        (5000, 60, 0, {}),
        (5000, 50, 0.0007, {"xd2": 0.2, "td02": 0.04}),
        (10_000, 60, -0.1, {"xd2": 0.2, "td02": 0.04, "xq2": 0.5, "tq02": 0.06}),
    ],
)
def test_fast_records_and_unequal_axes(rate, frequency, start, dampers):
    machine = sg.Machine(
        xd=1.2, xq=0.75, xd1=0.32, td01=6, xl=0.12, ra=0.004, frequency=frequency, **dampers
    )
    t = start + np.arange(0, 5, 1 / rate)
    readings = measure.simulate_short_circuit(machine, t, theta_deg=50, noise=0.01, seed=0)
    assert_recovers(sg.identify_short_circuit(*readings), machine)


def test_the_other_phase_order_is_noted_and_drawn_as_given():
    t, i_abc, *rest = record()
    fit = sg.identify_short_circuit(t, i_abc[[0, 2, 1]].T, *rest)
    assert "a, c, b" in fit.notes[0]
    assert fit.traces[1].measured[-1] == i_abc[2, -1]


def test_amperes_and_volts_give_ohms_despite_offsets_gaps_and_a_late_clock():
    t, i_abc, voltage, frequency = record(voltage=0.4, noise=0.003)
    amperes = 1000 * (i_abc + np.array([[0.05], [-0.02], [0.08]]))
    amperes[1, 300:340] = np.nan
    fit = sg.identify_short_circuit(t + 3600, amperes, 5000 * voltage, frequency)
    assert (fit.xd, fit.xd2) == pytest.approx((5 * 1.8, 5 * 0.23), rel=0.01)
    assert fit.fault_time == pytest.approx(3600.1234, abs=2e-5)


def test_a_fast_eight_bit_recorder():
    t, i_abc, *rest = record(np.arange(0, 3, 5e-5))
    fit = sg.identify_short_circuit(t, np.round(i_abc / 0.08) * 0.08, *rest)
    assert_recovers(fit)
    assert fit.clipped == 0


@pytest.mark.parametrize("noise_after", [False, True])
def test_clipped_samples_are_left_out(noise_after):
    t, i_abc, *rest = record(clip=2.5, noise=0.01 * (not noise_after))
    noise = np.random.default_rng(0).normal(0, 0.01 * noise_after, i_abc.shape)
    fit = sg.identify_short_circuit(t, i_abc + noise, *rest)
    assert_recovers(fit)
    assert fit.clipped == pytest.approx(np.sum(abs(i_abc) == 2.5), rel=0.1)


def test_a_whole_second_may_be_clipped():
    assert_recovers(sg.identify_short_circuit(*record(clip=0.7, noise=0.02, theta_deg=0)))


def test_clipping_that_hides_the_damper_is_reported():
    with pytest.warns(UserWarning, match="td2.*too clipped"):
        fit = sg.identify_short_circuit(*record(clip=1.2, noise=0.15))
    assert fit.td2 is None
    assert fit.xd == pytest.approx(1.8, abs=4 * fit.uncertainty["xd"])


@pytest.mark.parametrize("length", [0.08, 0.3])
def test_a_short_record_gives_only_what_it_holds(length):
    with pytest.warns(UserWarning, match="xd.*too short"):
        fit = sg.identify_short_circuit(*record(T[: int(1000 * length) + 123]))
    assert fit.xd is None
    assert fit.td1 is None
    assert fit.xd2 == pytest.approx(0.23, rel=0.01)
    assert "too short" in fit._repr_html_()


@pytest.mark.parametrize("seed", range(4))
def test_a_lucky_extrapolation_is_not_believed(seed):
    with pytest.warns(UserWarning, match="too short"):
        assert sg.identify_short_circuit(*record(T[:650], noise=0.04, seed=seed)).xd is None


def test_the_part_after_the_breaker_opens_is_ignored():
    t, i_abc, *rest = record()
    fit = sg.identify_short_circuit(t, i_abc * (t < 3.007), *rest)
    assert_recovers(fit)
    assert "The fault ends" in fit.notes[0]


def test_a_loaded_machine():
    point = sg.InfiniteBus(MACHINE, x_line=0.3).at_voltage(0.5, 1.0)
    i_abc = sg.short_circuit(point, "three-phase", T - 0.1, 20).i_abc
    noise = np.random.default_rng(0).normal(0, 0.01, i_abc.shape)
    fit = sg.identify_short_circuit(T, i_abc + noise, 1.0, 50)
    assert_recovers(fit)
    assert "on load" in fit.notes[0]


def test_a_rotor_that_slows_down():
    """Park's equations with a free shaft, integrated in time."""
    circuit = ResistiveLoad(MACHINE, 0)
    a, b, omega = circuit.state_matrix, circuit.input_vector, MACHINE.omega
    unit_fluxes = [circuit.response([0], initial=psi).i_dq[:, 0] for psi in np.eye(len(a))]
    to_current = np.transpose(unit_fluxes)

    def slope(_, x):
        psi, slip = x[:-2], x[-2]
        (i_d, i_q), rate = to_current @ psi, a @ psi + b
        rate[:2] += omega * slip * np.array([psi[1], -psi[0]])
        return [*rate, -(psi[0] * i_q - psi[1] * i_d) / (2 * 1.5), omega * (1 + slip)]

    t = T[:2500]
    start = [*ResistiveLoad(MACHINE).steady_flux(), 0, 0]
    x = solve_ivp(slope, (0, t[-1]), start, "DOP853", t, rtol=1e-6, atol=1e-7).y
    assert x[-2, -1] < -0.01
    fit = sg.identify_short_circuit(t, dq0_to_abc([*to_current @ x[:-2], 0 * t], x[-1]), 1, 50)
    assert_recovers(fit)
    assert "speed" in fit.notes[0]


def test_a_steady_speed_below_rated():
    """Stretching the clock slows the rotor and lengthens every time constant alike."""
    t, i_abc, *rest = record()
    fit = sg.identify_short_circuit(t / 0.97, i_abc, *rest)
    assert fit.td1 == pytest.approx(true_values(MACHINE)["td1"] / 0.97, rel=0.003)
    assert fit.residual == pytest.approx(0.01, rel=0.03)
    assert fit.notes == ()


def test_the_classical_formula_is_read_back_too():
    """Its offset does not turn, as that of Park's equations slowly does."""
    i_abc = short_circuit_envelope(MACHINE, T - 0.1, 30).i_abc
    noise = np.random.default_rng(0).normal(0, 0.01, i_abc.shape)
    fit = sg.identify_short_circuit(T, i_abc + noise, 1, 50)
    assert_recovers(fit)
    assert fit.td2 == pytest.approx(true_values(MACHINE)["td2"], rel=0.04)


def test_a_small_machine_with_much_resistance():
    machine = sg.examples.yau_machine()
    readings = measure.simulate_short_circuit(machine, T[:800], fault_time=0.05, noise=0.01, seed=0)
    assert_recovers(sg.identify_short_circuit(*readings), machine)


def refusals():
    t, i_abc, _, _ = record(T[:1000])
    two_lines = sg.short_circuit(MACHINE, "line-to-line", t - 0.1).i_abc
    noise = np.random.default_rng(0).normal(0, 0.01, i_abc.shape)
    return {
        "too short": (t[:150], i_abc[:, :150], 1, 50),
        "too clipped": (t, np.clip(i_abc, -0.3, 0.3), 1, 50),
        "in seconds": (1000 * t, i_abc, 1, 50),
        "must rise": (t[::-1], i_abc, 1, 50),
        "a row for each phase": (t, i_abc[:2], 1, 50),
        "reversed probe": (t, i_abc * [[1], [-1], [1]], 1, 50),
        "all three phases": (t, two_lines, 1, 50),
        "at about 50 Hz": (t, i_abc, 1, 60),
        "no sudden short circuit": (t, noise, 1, 50),
        "starts at 0 ": (t, 0 * noise, 1, 50),
        "at or before the fault": (t[300:], i_abc[:, 300:], 1, 50),
        "phase b": (t, i_abc * [[1], [np.nan], [1]], 1, 50),
        "voltage = 0": (t, i_abc, 0, 50),
    }


@pytest.mark.parametrize(("message", "arguments"), refusals().items(), ids=list(refusals()))
def test_a_refusal_names_the_cause(message, arguments):
    with pytest.raises(ValueError, match=message):
        sg.identify_short_circuit(*arguments)


def test_the_modelica_record(data):
    """Its rotor is free, its fault is cleared, and it has 0.001 ohm in each phase of the fault."""
    saved = sg.read_record(data / "emt_short_circuit" / "modelica_3ph_fault_no_load.csv")
    i_abc = np.array([saved.channels[f"i{phase}_A"] for phase in "abc"]) / 18881.48
    omega = 120 * np.pi
    machine = from_circuit(
        Axis(0.15, 1.6599, (Branch(0.1648, 0.0006), Branch(0.1713, 0.0284)), omega),
        Axis(0.15, 1.61, (Branch(0.7252, 0.0062),), omega),
        ra=0.003 + 0.001 / 1.03784,
    )
    fit = sg.identify_short_circuit(saved.time, i_abc, 1.0, 60)
    for name, value in true_values(machine).items():
        assert largest_error(name, getattr(fit, name), value) < LIMITS[name] * value
    assert fit.fault_time == pytest.approx(0.1, abs=1e-5)


def test_real_faults_are_too_short_for_xd(data):
    paths = sorted((data / "measured_faults").glob("*.csv"))
    assert len(paths) == 5
    for path in paths:
        saved = sg.read_record(path)
        i_abc = [saved.channels[name] for name in ("9-IGERAT", "10-IGERBT", "11-IGERCT")]
        if "_ABC_" not in path.name:
            with pytest.raises(ValueError, match="all three phases"):
                sg.identify_short_circuit(saved.time, i_abc, 187, 60)
            continue
        with warnings.catch_warnings(record=True, action="always") as caught:
            fit = sg.identify_short_circuit(saved.time, i_abc, 187, 60)
        assert "too short" in str(caught[0].message)
        assert fit.xd is None
        assert fit.td1 is None
        assert 0.164 < fit.fault_time < 0.176
