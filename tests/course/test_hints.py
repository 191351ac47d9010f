import math

import numpy as np
import pytest

from syncgen.course.coursework import check, fingerprint

RIGHT = 0.7312


@pytest.mark.parametrize(
    ("answer", "hint"),
    [
        (math.degrees(RIGHT), "looks like degrees"),
        (math.radians(RIGHT), "looks like radians"),
        (-RIGHT, "sign"),
        (RIGHT * math.sqrt(2), "peak and rms"),
        (RIGHT / math.sqrt(3), "line and phase"),
        (RIGHT * math.tau, "rad/s"),
        (RIGHT * 100, "per cent"),
        (1 / RIGHT, "reciprocal"),
        (RIGHT * 1.04, "close"),
        (5.5, "by hand"),
        (0.25, "A known slip"),
        (math.nan, "finite"),
        (math.inf, "finite"),
        (None, "return"),
        (1 + 2j, "real number"),
        ((1.0, 2.0), "1 part"),
        ([[1.0], [1.0, 2.0]], "1 part"),
        ("big", "words"),
    ],
)
def test_a_wrong_answer_gets_a_hint_and_not_the_value(answer, hint):
    with pytest.raises(AssertionError, match=hint) as failure:
        check(answer, angle=fingerprint(RIGHT), mistakes={fingerprint(0.25): "A known slip."})
    assert f"= {RIGHT}" not in str(failure.value)


def test_parts_in_the_wrong_order_are_pointed_out():
    with pytest.raises(AssertionError, match=r"right order\? It is \(tap, q_c\)"):
        check((9.57, 1.025), tap=fingerprint(1.025), q_c=fingerprint(9.57))


def test_a_reciprocal_is_not_taken_for_a_stray_two_pi():
    with pytest.raises(AssertionError, match="reciprocal"):
        check(-2.5, factor=fingerprint(-0.4), tolerance=0.01)


def test_the_tolerance_holds_at_every_size_and_sign():
    random = np.random.default_rng(0)
    for right in random.choice([-1, 1], 200) * 10 ** random.uniform(-2, 6, 200):
        for side in (-1, 1):
            check(right * (1 + side * 0.0049), value=fingerprint(right))
            with pytest.raises(AssertionError):
                check(right * (1 + side * 0.007), value=fingerprint(right))


def test_answers_may_be_words_arrays_and_integers():
    keys = {"line": fingerprint("b"), "count": fingerprint(2), "size": fingerprint(0.5)}
    check((" B", np.int64(2), np.array(0.5)), **keys)
    check(np.array([[2.0], [0.5]]), count=keys["count"], size=keys["size"])
    with pytest.raises(AssertionError, match="count = 3 is not right"):
        check(("b", 3, 0.5), **keys)
