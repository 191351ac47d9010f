import csv
import math
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest

import syncgen as sg
from tests.machines import random_machine

SHEET = {
    "xd": 1.8, "xq": 1.7, "xl": 0.15, "ra": 0.003, "h": 3.5, "frequency": 50,
    "xd1": 0.3, "td01": 5.0, "xd2": 0.23, "td02": 0.03,
    "xq1": 0.65, "tq01": 1.0, "xq2": 0.25, "tq02": 0.07,
}  # fmt: skip


def parallel(*reactances):
    return 1 / sum(1 / x for x in reactances)


def times(roots):
    return sorted(-1 / roots.real, reverse=True)


@pytest.mark.parametrize("seed", range(20))
def test_the_operational_reactance_is_the_circuits_impedance(seed):
    machine = random_machine(np.random.default_rng(seed))
    s = 1j * np.geomspace(0.01, 1000, 9)
    for axis, x in (
        (machine.d_axis, machine.operational_d),
        (machine.q_axis, machine.operational_q),
    ):
        rotor = [branch.x + branch.r * machine.omega / s for branch in axis.branches]
        assert x(s) == pytest.approx(axis.xl + parallel(axis.xm + 0 * s, *rotor), rel=1e-9)
        assert all(branch.x > 0 and branch.r > 0 for branch in axis.branches)
    assert machine.operational_d(0) == pytest.approx(machine.xd)
    assert machine.operational_d(1e12) == pytest.approx(machine.xd2 or machine.xd1)
    assert machine.operational_q(1e12) == pytest.approx(machine.xq2 or machine.xq)


def test_exact_convention_has_true_poles_and_partial_fraction_steps():
    x = sg.Machine(**SHEET).operational_d
    slow, fast = times(x.zeros())
    s = 3j
    steps = (1 / 0.3 - 1 / 1.8) * s * slow / (1 + s * slow)
    steps += (1 / 0.23 - 1 / 0.3) * s * fast / (1 + s * fast)
    assert times(x.poles()) == pytest.approx([5, 0.03])
    assert 1 / x(s) == pytest.approx(1 / 1.8 + steps)


def test_ratio_convention_has_true_poles_and_proportional_zeros():
    x = sg.Machine(**SHEET, convention="ratio").operational_d
    assert times(x.poles()) == pytest.approx([5, 0.03])
    assert times(x.zeros()) == pytest.approx([5 * 0.3 / 1.8, 0.03 * 0.23 / 0.3])


def test_classical_convention_takes_one_branch_at_a_time():
    machine = sg.Machine(**SHEET, convention="classical")
    axis, omega = machine.d_axis, machine.omega
    field, damper = axis.branches
    assert axis.xl + parallel(axis.xm, field.x) == pytest.approx(0.3)
    assert (axis.xm + field.x) / (omega * field.r) == pytest.approx(5)
    assert (damper.x + parallel(axis.xm, field.x)) / (omega * damper.r) == pytest.approx(0.03)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"xl": 0.23}, r"xl = 0.23.*xd2"),
        ({"xd2": 0.35}, r"xd2 = 0.35.*xd1"),
        ({"xq1": 1.9}, r"xq1 = 1.9.*xq"),
        ({"xd": -1.8}, r"xd = -1.8"),
        ({"ra": -0.1}, r"ra = -0.1"),
        ({"td01": math.nan}, r"td01 = nan"),
        ({"h": 0}, r"h = 0"),
        ({"frequency": math.inf}, r"frequency = inf"),
        ({"td02": None}, r"xd2.*td02"),
        ({"xq1": None}, r"tq01.*xq1"),
        ({"td02": 6}, r"td0[12]"),
        ({"convention": "psse"}, r"convention.*classical"),
    ],
)
def test_an_impossible_machine_is_refused_by_name(change, message):
    with pytest.raises(ValueError, match=message):
        sg.Machine(**SHEET | change)


@pytest.mark.parametrize("convention", ["exact", "ratio", "classical"])
def test_a_reactance_equal_to_the_one_before_means_no_branch(convention):
    sheet = SHEET | {"convention": convention}
    equal = sg.Machine(**sheet | {"xq1": 1.7, "xd2": 0.3})
    absent = sg.Machine(**sheet | dict.fromkeys(["xq1", "tq01", "xd2", "td02"]))
    assert len(equal.d_axis.branches) == len(equal.q_axis.branches) == 1
    assert (equal.d_axis, equal.q_axis) == (absent.d_axis, absent.q_axis)


def test_real_units_give_a_passive_circuit_or_a_reason(data):
    columns = {
        "xd": "Xd", "xq": "Xq", "xl": "Xl", "xd1": "Xpd", "td01": "Tpd0",
        "xd2": "Xppd", "td02": "Tppd0",
    }  # fmt: skip
    path = data / "textbook" / "anderson_fouad_appendix_d.csv"
    too_leaky, accepted = 0, 0
    for unit in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
        sheet = {name: float(unit[column]) for name, column in columns.items() if unit[column]}
        if sheet.get("xl", 0) >= sheet.get("xd2", math.inf):
            # Typical values fill the blanks, so that the leakage is the only fault.
            sheet = {"xd1": 1.2 * sheet["xd2"], "td01": 5, "td02": 0.03} | sheet
            too_leaky += 1
            with pytest.raises(ValueError, match=r"xl = "):
                sg.Machine(**sheet, frequency=60, convention="classical")
        elif len(sheet) == len(columns):
            machine = sg.Machine(**sheet, frequency=60, convention="classical")
            assert all(branch.x > 0 and branch.r > 0 for branch in machine.d_axis.branches)
            accepted += 1
    assert too_leaky == 11
    assert accepted > 25


def test_a_machine_is_frozen_and_shows_as_a_table():
    machine = sg.Machine(**SHEET)
    with pytest.raises(FrozenInstanceError):
        machine.xd = 2
    assert machine.x0 == machine.xl
    assert "T″<sub>d0</sub>" in machine._repr_html_()
    assert "T″<sub>d0</sub>" not in replace(machine, xd2=None, td02=None)._repr_html_()
