import math

import pytest

from syncgen.figures import Table, comparison


def test_text_stays_text_but_symbols_get_subscripts():
    html = Table(["X_d", "file_name"], [["<script>", "a & b"]])._repr_html_()
    assert "X<sub>d</sub>" in html
    assert "file_name" in html
    assert "&lt;script&gt;" in html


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
