import math

import pytest

import syncgen as sg
from syncgen import controls
from syncgen.figures import Table, comparison


def test_text_stays_text_but_symbols_get_subscripts():
    html = Table(["X_d", "file_name"], [["<script>", "a & b"]])._repr_html_()
    assert "X<sub>d</sub>" in html
    assert "file_name" in html
    assert "&lt;script&gt;" in html


def test_names_that_are_typed_keep_their_underscores(tmp_path):
    (tmp_path / "test.csv").write_text("t,I_a\n0,1\n1,2\n", encoding="utf-8")
    point = sg.InfiniteBus(sg.examples.turbogenerator()).at_load(1.0, 0.8)
    tables = {
        "t1_t3": controls.STAB1(),
        "I_a": sg.read_record(tmp_path / "test.csv"),
        "v_t": point.si,
    }
    for name, table in tables.items():
        assert f">{name}<" in table._repr_html_()


def test_numbers_are_written_as_in_print():
    rows = [[-1.234], [-0.001], [math.inf], [math.nan], [None]]
    assert repr(Table(["x"], rows, ".2f")).split() == ["x", "−1.23", "0.00", "∞", "–", "–"]


def test_a_ragged_row_is_refused():
    with pytest.raises(ValueError, match="1 cells but the heading has 2"):
        Table(["a", "b"], [[1]])


def test_a_comparison_gives_differences_from_the_published_numbers():
    _, exact, vague = repr(comparison([("a", 200, 190.0, ""), ("b", "about 2", 2.1, "")])).split(
        "\n"
    )
    assert exact.endswith("−5.0 %")
    assert vague.endswith("–")
