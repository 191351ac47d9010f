import json
from dataclasses import asdict, replace

import numpy as np
import pytest

import syncgen as sg
from syncgen.machine import (
    Axis,
    Branch,
    convert,
    field_transfer,
    from_circuit,
    from_short_circuit_times,
    standard_parameters,
    typical_ranges,
    unusual_parameters,
)
from tests.machines import random_machine

CONVENTIONS = ["exact", "ratio", "classical"]
KULKARNI = sg.examples.kulkarni_machine()
S = 1j * np.geomspace(0.01, 1000, 12)
SHORTED = {"xd": 1.8, "xd1": 0.3, "xd2": 0.23, "td1": 0.8, "td2": 0.02}
REST = {"xq": 1.7, "xl": 0.15, "frequency": 50}


def machines(count=40):
    rng = np.random.default_rng(7)
    return [random_machine(rng) for _ in range(count)]


def branches(machine):
    return np.array([[b.x, b.r] for b in machine.d_axis.branches + machine.q_axis.branches])


def test_kulkarnis_short_circuit_time_constants():
    d_axis, q_axis = KULKARNI.d_axis, KULKARNI.q_axis
    times = d_axis.short_circuit_times + q_axis.short_circuit_times
    assert [f"{time:#.5g}" for time in times] == ["0.82742", "0.023164", "0.35098", "0.029330"]


def test_kundurs_circuit_gives_his_classical_data_sheet(data):
    book = json.loads((data / "textbook/kundur_555mva.json").read_text(encoding="utf-8"))
    circuit, sheet = book["circuit_pu"], book["standard_classical"]

    def axis(magnetising, names):
        rotor = tuple(Branch(circuit[f"Ll{name}"], circuit[f"R{name}"]) for name in names)
        return Axis(circuit["Ll"], circuit[magnetising], rotor, 120 * np.pi)

    d = standard_parameters(axis("Lmd", ["fd", "kd"]), "classical")
    q = standard_parameters(axis("Lmq", ["kq1", "kq2"]), "classical")
    ours = d.reactances + d.open_circuit_times + d.short_circuit_times
    ours += q.reactances + q.open_circuit_times
    names = "Ld Ld_t Ld_s Td0_t Td0_s Td_t Td_s Lq Lq_t Lq_s Tq0_t Tq0_s"
    assert ours == pytest.approx([sheet[name] for name in names.split()], abs=5e-5)


def test_a_data_sheet_survives_the_trip_through_its_circuit():
    for machine in machines():
        kept = {name: getattr(machine, name) for name in ("convention", "ra", "h", "x0")}
        rebuilt = from_circuit(machine.d_axis, machine.q_axis, **kept)
        assert asdict(rebuilt) == pytest.approx(asdict(machine))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_conversion_keeps_the_circuit_and_can_be_undone(convention):
    for machine in machines():
        converted = convert(machine, convention)
        assert converted.convention == convention
        assert branches(converted) == pytest.approx(branches(machine), rel=1e-8)
        assert asdict(convert(converted, machine.convention)) == pytest.approx(asdict(machine))


def test_short_circuit_times_give_the_same_machine():
    for machine in machines():
        arguments = asdict(machine)
        for letter, axis in (("d", machine.d_axis), ("q", machine.q_axis)):
            times = iter(standard_parameters(axis, machine.convention).short_circuit_times)
            for order in "12":
                if arguments.pop(f"t{letter}0{order}") is not None:
                    arguments[f"t{letter}{order}"] = next(times)
        assert asdict(from_short_circuit_times(**arguments)) == pytest.approx(asdict(machine))


def test_one_axis_may_keep_open_circuit_times_and_a_winding_may_be_absent():
    machine = from_short_circuit_times(**SHORTED | {"xd2": 0.3}, **REST, xq2=0.25, tq02=0.07)
    assert machine.d_axis.short_circuit_times == pytest.approx([0.8])
    assert machine.q_axis.open_circuit_times == pytest.approx([0.07])


def test_exact_reactances_are_the_steps_of_the_admittance():
    for machine in machines():
        sheet = standard_parameters(machine.d_axis, "exact")
        steps = np.diff(1 / np.array(sheet.reactances))
        s_t = np.outer(S, sheet.short_circuit_times)
        admittance = 1 / machine.xd + s_t / (1 + s_t) @ steps
        assert admittance == pytest.approx(1 / machine.operational_d(S))


def test_field_transfer_against_the_circuit_solved_at_each_frequency():
    for machine in machines():
        axis, p = machine.d_axis, S / machine.omega
        rotor = [branch.r + p * branch.x for branch in axis.branches]
        admittance = 1 / (p * axis.xm) + sum(1 / impedance for impedance in rotor)
        air_gap_voltage = axis.branches[0].r / axis.xm / rotor[0] / admittance
        assert field_transfer(machine)(S) == pytest.approx(air_gap_voltage / p)


def test_the_damper_leakage_time_of_the_1965_machine():
    (zero,) = field_transfer(sg.examples.micro_alternator().machine).zeros()
    assert -1 / zero == pytest.approx(0.02474, abs=5e-6)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_any_circuit_is_rebuilt_faithfully_or_refused(convention):
    rng, rebuilt = np.random.default_rng(3), 0
    for _ in range(200):
        rotor = tuple(Branch(10 ** rng.uniform(-2, 1), 10 ** rng.uniform(-3, -1)) for _ in "fk")
        axis = replace(KULKARNI.d_axis, branches=rotor)
        try:
            machine = from_circuit(axis, KULKARNI.q_axis, convention=convention)
        except ValueError:
            continue
        rebuilt += 1
        assert branches(machine)[:2] == pytest.approx(np.array([[b.x, b.r] for b in rotor]))
    assert 50 < rebuilt < 200


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"td2": None}, "xd2 = 0.23 is given without td2"),
        ({"td2": 0.9}, "td2 = 0.9 s must be below td1"),
        ({"td1": -1}, "td1 = -1 must not be negative"),
        ({"td01": 5}, "one kind for each axis"),
        ({"xd1": 1.7, "td2": 0.5}, "cannot tell apart"),
        ({"convention": "ieee"}, "convention = 'ieee'"),
    ],
)
def test_bad_short_circuit_data_are_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        from_short_circuit_times(**SHORTED | REST | changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"xl": 0.1}, "xl = 0.1 on the d axis"),
        ({"branches": (Branch(0.1, 0.0),)}, "r = 0 must be positive"),
        ({"branches": (Branch(0.1, 0.01),) * 3}, "two at most"),
        ({"branches": KULKARNI.d_axis.branches[::-1]}, "would exchange the two"),
    ],
)
def test_bad_circuits_are_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        from_circuit(replace(KULKARNI.d_axis, **changes), KULKARNI.q_axis)


def test_advice_depends_on_the_kind_of_unit():
    assert unusual_parameters(KULKARNI) == {}
    assert unusual_parameters(KULKARNI, "thermal") == {
        "tq02": "tq02 = 0.07 is above the range of thermal units, 0.02 to 0.05."
    }
    assert set(unusual_parameters(KULKARNI, "hydro")) == {"xd", "xq", "xq1", "tq01"}
    assert "below" in unusual_parameters(replace(KULKARNI, ra=0))["ra"]
    with pytest.raises(ValueError, match="kind = 'wind'"):
        unusual_parameters(KULKARNI, "wind")


@pytest.mark.parametrize("kind", ["hydro", "thermal"])
def test_the_middle_of_the_typical_ranges_is_a_typical_machine(kind):
    middle = {name: np.mean(limits) for name, limits in typical_ranges(kind).items()}
    assert unusual_parameters(sg.Machine(**middle, frequency=60), kind) == {}
