"""The assignments' visible checks, which know the right answer only by its fingerprint."""

import hashlib
import math
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from syncgen._checks import real_if_exactly

_STEP = 0.001  # numbers share a fingerprint over this fraction of their size
_SMALL = 1e-4  # and below this size, over a fixed width
_NEAR = 0.1

# What a common slip multiplies the right answer by.
_SLIPS = (
    (-1, "The size is right but the sign is wrong: check the convention."),
    (180 / math.pi, "This looks like degrees where radians are wanted."),
    (math.pi / 180, "This looks like radians where degrees are wanted."),
    (math.tau, "This looks like rad/s where hertz are wanted, or a stray 2π."),
    (1 / math.tau, "This looks like hertz where rad/s are wanted, or a missing 2π."),
    (100, "This looks like per cent where a fraction is wanted."),
    (0.01, "This looks like a fraction where per cent is wanted."),
    *(
        (factor**power, hint)
        for power in (1, -1)
        for factor, hint in (
            (math.sqrt(2), "Have you mixed up peak and rms values?"),
            (math.sqrt(3), "Have you mixed up line and phase values?"),
            (math.sqrt(1.5), "Have you mixed up the two scalings of Park's transformation?"),
            (1000, "Check the prefixes of your units: milli, kilo, mega."),
        )
    ),
)


def fingerprint(value: float | str) -> str:
    """Eight characters that stand for a word, or for a number to about one part in 1,000."""
    return _hashed(_step(real_if_exactly(value)))


def check(
    answer: Any,
    /,
    *,
    tolerance: float = 0.005,
    mistakes: Mapping[str, str] | None = None,
    **expected: str,
) -> None:
    """Pass quietly, or raise an ``AssertionError`` that gives a hint and not the answer.

    Parameters
    ----------
    answer
        A number or a word, or a sequence with one for each name in ``expected``.
    tolerance
        The error allowed, as a fraction of the right value.
    mistakes
        The fingerprints of known wrong values, each with the hint that it should get.
    **expected
        The name of each part of the answer, in order, and the :func:`fingerprint` of its value.
    """
    __tracebackhide__ = True  # the student sees the hint and their own line
    if answer is None:
        raise AssertionError("The answer is None: does your function end with 'return'?")
    parts = np.array(answer, dtype=object).ravel().tolist()
    if len(parts) != len(expected):
        raise AssertionError(
            f"The answer should have {len(expected)} part(s), ({', '.join(expected)}), "
            f"but it has {len(parts)}."
        )
    for value, (name, key) in zip(parts, expected.items(), strict=True):
        if isinstance(value, np.ndarray | np.generic) and value.size == 1:
            value = value.item()
        value = real_if_exactly(value)
        if not isinstance(value, Real | str):
            raise AssertionError(f"{name} should be one real number or word, not {value!r}.")
        if not _matches(value, key, tolerance):
            shown = repr(value) if isinstance(value, str) else f"{float(value):.5g}"
            hint = _hint(value, key, tolerance, mistakes or {}, expected)
            raise AssertionError(f"{name} = {shown} is not right. {hint}")


def _hint(
    value: Any, key: str, tolerance: float, mistakes: Mapping[str, str], parts: Mapping[str, str]
) -> str:
    for wrong, hint in mistakes.items():
        if _matches(value, wrong, tolerance):
            return hint
    if isinstance(value, str):
        return "Use one of the words in the question."
    if not math.isfinite(value):
        return "A finite number is expected: look for a division by zero or an empty search."
    if value and _matches(1 / value, key, tolerance):
        return "This looks like the reciprocal of what is wanted."
    for factor, hint in _SLIPS:
        if _matches(value / factor, key, tolerance):
            return hint
    if isinstance(value, Integral):
        return "Count again, on a plot."
    if value % 1 and any(_matches(value, other, tolerance) for other in parts.values()):
        return f"Are the parts in the right order? It is ({', '.join(parts)})."
    if _matches(value, key, _NEAR):
        return "It is close: look for a neglected term, or a grid that is too coarse."
    return "Try a case that you can work by hand, and plot what your code computes on the way."


def _matches(value: Any, key: str, tolerance: float) -> bool:
    step = _step(value)
    if isinstance(step, str):
        return _hashed(step) == key
    reach = math.ceil(tolerance / _STEP)
    return any(_hashed(near) == key for near in range(step - reach, step + reach + 1))


def _step(value: float | str) -> int | str:
    if isinstance(value, str):
        return value.strip().casefold()
    scaled = float(value) / _SMALL
    return round(math.asinh(scaled) / _STEP) if math.isfinite(scaled) else str(scaled)


def _hashed(step: int | str) -> str:
    return hashlib.sha256(repr(step).encode()).hexdigest()[:8]
