import json

import pytest

from syncgen.machine import Bases

RATING = {"power": 555e6, "line_voltage": 24e3, "frequency": 60}


def test_the_bases_of_kundurs_machine(data):
    book = json.loads((data / "textbook/kundur_555mva.json").read_text(encoding="utf-8"))
    given, derived = book["example_3_1_inputs_SI"], book["example_3_1_derived"]
    bases = Bases(**RATING, poles=2)
    assert bases.peak_voltage == pytest.approx(derived["Vsbase"])
    assert bases.peak_current == pytest.approx(derived["Isbase"])
    assert bases.to_per_unit("impedance", given["Rs"]) == pytest.approx(derived["Rs_pu"])
    assert bases.to_si("inductance", derived["Lmd_pu"]) == pytest.approx(given["Lmd"])
    assert bases.inertia_constant(derived["J"]) == pytest.approx(given["H"])


def test_the_bases_obey_the_laws_that_join_their_quantities():
    bases = Bases(power=4e3, line_voltage=220, frequency=60, poles=6)
    assert bases.speed == pytest.approx(1200 * 6.283185 / 60)
    assert 1.5 * bases.peak_voltage * bases.peak_current == pytest.approx(4e3)
    assert bases.current * bases.impedance == pytest.approx(bases.phase_voltage)
    assert bases.inductance * bases.peak_current == pytest.approx(bases.flux_linkage)
    assert 1.5 * 3 * bases.flux_linkage * bases.peak_current == pytest.approx(bases.torque)
    assert bases.to_si("line_voltage", [0.5, 1]) == pytest.approx([110, 220])


def test_the_table_lists_the_shaft_only_if_the_poles_are_known():
    assert "torque" in Bases(**RATING, poles=2)._repr_html_()
    assert "torque" not in Bases(**RATING)._repr_html_()


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: Bases(**RATING | {"power": 0}), "power = 0 must be positive"),
        (lambda: Bases(**RATING, poles=3), "poles = 3 must be an even"),
        (lambda: Bases(**RATING).torque, "need poles"),
        (lambda: Bases(**RATING).to_si("voltage", 1), "quantity = 'voltage' must be one of"),
        (lambda: Bases(**RATING).to_per_unit("current", float("nan")), "current holds nan"),
    ],
)
def test_bad_input_is_refused(action, message):
    with pytest.raises(ValueError, match=message):
        action()
