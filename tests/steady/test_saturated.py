import csv
from dataclasses import replace

import numpy as np
import pytest

import syncgen as sg
from syncgen.machine import SaturationCurve, magnetising_currents
from syncgen.steady import phasors, saturate, voltage_regulation
from tests.machines import random_system

METHODS = ["increment", "d-increment", "reactance", "two-factor", "cross"]
CURVES = sg.examples.saturation_curves("round")


def points(lossless=False):
    rng = np.random.default_rng(3)
    for _ in range(8):
        system = random_system(rng)
        if lossless:
            system = replace(system, machine=replace(system.machine, ra=0), r_line=0)
        yield system.at_reactive(rng.uniform(-1, 1), rng.uniform(-0.5, 0.7))
    yield from (system.at_reactive(0, reactive) for reactive in (0, 0.5, -0.3))
    yield system.at_angle(0.8, 140)


@pytest.mark.parametrize("method", METHODS)
def test_a_straight_curve_gives_the_linear_answer(method):
    straight = SaturationCurve.from_points([1, 2, 3], [0.4, 0.8, 1.2])
    for point in points():
        result = saturate(point, straight, straight, method)
        assert (result.i_fd, result.delta_deg) == pytest.approx((point.e_fd, point.delta_deg))


@pytest.mark.parametrize("method", METHODS)
def test_no_load_lies_on_the_open_circuit_curve(method):
    point = sg.InfiniteBus(sg.examples.salient_pole(), voltage=1.2).at_reactive(0, 0)
    assert saturate(point, *CURVES, method).i_fd == pytest.approx(1.2 * 1.4)


def test_the_one_factor_methods_agree():
    for point in points():
        one, other = (saturate(point, CURVES[0], method=m) for m in ("increment", "reactance"))
        assert (one.i_fd, one.delta_deg) == pytest.approx((other.i_fd, other.delta_deg))


@pytest.mark.parametrize("method", ["increment", "reactance", "two-factor", "cross"])
def test_a_uniform_rotor_obeys_the_triangle_of_ampere_turns(method):
    point = sg.InfiniteBus(sg.examples.round_rotor()).at_reactive(0.8, 0.6)
    air_gap = 1 + 0.15j * (0.8 - 0.6j)
    field = CURVES[0].current(abs(air_gap)) * air_gap / abs(air_gap) + 1.65j * (0.8 - 0.6j)
    result = saturate(point, CURVES[0], CURVES[0], method)
    assert result.i_fd * np.exp(1j * np.radians(result.delta_deg)) == pytest.approx(field)


def test_the_coupled_solution_balances_the_ampere_turns_on_both_axes():
    for point in points():
        result, state = saturate(point, *CURVES, "cross"), phasors(point)
        machine, to_dq = point.system.machine, 1j * np.exp(-1j * np.radians(result.delta_deg))
        flux, current = state.air_gap * to_dq / 1j, state.current * to_dq
        needed = magnetising_currents(machine, *CURVES, flux.real, flux.imag)
        supplied = result.i_fd / machine.d_axis.xm - current.real, -current.imag
        assert needed == pytest.approx(supplied, abs=1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_the_terms_of_equation_4_add_up_to_the_power(method):
    for point in points(lossless=True):
        total = sum(saturate(point, *CURVES, method).power_terms)
        assert total == pytest.approx(point.power, abs=1e-9)


def test_kundur_example_12_3():
    """Kundur (1994) prints K_sd = 0.8491, an internal angle of 43.13 degrees and E_fd = 2.395."""
    machine = sg.Machine(xd=1.81, xq=1.76, xl=0.16, ra=0.003, frequency=60)
    flux = np.linspace(0.85, 1.3, 46)
    curve = SaturationCurve.from_points(flux + 0.031 * np.exp(6.93 * (flux - 0.8)), flux, 1)
    result = saturate(sg.InfiniteBus(machine).at_reactive(0.9, 0.3), curve)
    assert 1 / result.k_d == pytest.approx(0.8491, abs=5e-5)
    assert result.delta_deg == pytest.approx(43.13, abs=5e-3)
    assert result.i_fd == pytest.approx(2.395, abs=5e-4)


def test_saturation_halves_the_error_in_the_excitation_of_real_units(data):
    path = data / "textbook" / "anderson_fouad_appendix_d.csv"
    rows = {row["unit"]: row for row in csv.DictReader(path.read_text("utf-8").splitlines())}
    # Two unlike machines have the same three entries, which suit H4 and put H2 out by 48 %.
    copied = rows.pop("H2")
    assert all(copied[name] == rows["H4"][name] for name in ("S10", "S12", "Efdfl"))
    errors = []
    for row in rows.values():
        values = [row[name] for name in ("Xd", "Xq", "Xl", "P_f", "S10", "S12", "Efdfl")]
        if not all(values) or float(row["Xl"]) >= float(row["Xq"]):
            continue
        xd, xq, xl, power, s10, s12, published = map(float, values)
        system = sg.InfiniteBus(sg.Machine(xd=xd, xq=xq, xl=xl, frequency=60))
        point = system.at_reactive(power, np.sqrt(1 - power**2))
        saturated = saturate(point, SaturationCurve.from_factors(s10, s12))
        errors.append([point.e_fd / published - 1, saturated.i_fd / published - 1])
    linear, saturated = np.median(np.abs(errors), axis=0)
    print(len(errors), "units; median errors", linear, saturated, "largest", np.abs(errors).max(0))
    assert len(errors) > 50
    assert saturated < linear / 2
    worst_linear, worst_saturated = np.abs(errors).max(0)
    assert worst_saturated < worst_linear


def test_regulation():
    point = sg.InfiniteBus(sg.examples.round_rotor()).at_reactive(0, 0.5)
    assert voltage_regulation(point) == pytest.approx(1.8 * 0.5)
    unloaded = 1 + voltage_regulation(point, CURVES[0])
    assert CURVES[0].current(unloaded) == pytest.approx(CURVES[0].current(1.075) + 1.65 * 0.5)


def test_bad_requests_are_refused():
    point = next(points())
    with pytest.raises(ValueError, match="needs q_curve"):
        saturate(point, CURVES[0], method="cross")
    with pytest.raises(ValueError, match="must be one of"):
        saturate(point, CURVES[0], method="potier")
    with pytest.raises(TypeError, match="SaturationCurve"):
        saturate(point, (0.1, 0.4))
    with pytest.raises(TypeError, match="curve must be of type SaturationCurve"):
        voltage_regulation(point, CURVES)
