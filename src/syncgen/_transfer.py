"""Checks and conversions of the transfer functions that users pass in."""

import control
import numpy as np

from syncgen._checks import Floats, finite


def coefficients(name: str, function: control.TransferFunction) -> tuple[Floats, Floats]:
    """The checked numerator and denominator of a transfer function."""
    if not isinstance(function, control.TransferFunction):
        raise TypeError(
            f"{name} must be a control.TransferFunction, such as syncgen.regulators.simple(), "
            f"not {type(function).__name__}."
        )
    if not function.issiso() or function.isdtime(strict=True):
        raise ValueError(f"{name} must be in continuous time, with one input and one output.")
    numerator = np.asarray(function.num_array[0, 0], dtype=float)
    denominator = np.asarray(function.den_array[0, 0], dtype=float)
    if not np.isfinite([*numerator, *denominator]).all():
        raise ValueError(f"{name} has a coefficient that is not a finite number.")
    return numerator, denominator


def loop_gain(regulator: control.TransferFunction | None, gain: float | None) -> float:
    """The checked gain: 1 if left out beside a regulator, and 0 without one."""
    if regulator is not None:
        return 1.0 if gain is None else finite("gain", gain)
    if gain:
        raise ValueError(f"gain = {gain} needs a regulator, such as regulators.simple().")
    return 0.0


def proper(name: str, function: control.TransferFunction) -> tuple[Floats, Floats]:
    """The coefficients of a transfer function that can be built."""
    numerator, denominator = coefficients(name, function)
    if len(numerator) > len(denominator):
        raise ValueError(
            f"{name} has more zeros than poles, so its response to a step is infinite: "
            "give each derivative a small lag."
        )
    return numerator, denominator


def realisation(regulator: control.TransferFunction, name: str = "regulator") -> control.StateSpace:
    return control.ss(control.tf(*proper(name, regulator), dt=0))
