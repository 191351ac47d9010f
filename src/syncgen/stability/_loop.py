"""The voltage loop at one operating point: its transfer function and its eigenvalues."""

import math
from dataclasses import dataclass

import control
import numpy as np
from numpy.typing import ArrayLike

from syncgen._checks import Complexes, Floats
from syncgen._transfer import coefficients, loop_gain
from syncgen.stability._linear import LinearModels, linearise_point
from syncgen.stability._polynomials import multiply, padded
from syncgen.steady import OperatingPoint

MAX_ORDER = 20  # polynomial coefficients lose their accuracy beyond this


def regulator_polynomials(regulator: control.TransferFunction) -> tuple[Floats, Floats]:
    top, bottom = coefficients("regulator", regulator)
    order = max(len(top), len(bottom)) - 1
    if order > MAX_ORDER:
        raise ValueError(f"regulator is of order {order}; the limit is {MAX_ORDER}.")
    return top, bottom


def loop_polynomials(
    models: LinearModels, regulator: control.TransferFunction
) -> tuple[Floats, Floats]:
    """N and D of R(s) H(s), of one length, with nothing cancelled: the roots are of D + gain N."""
    top, bottom = regulator_polynomials(regulator)
    numerator, denominator = models.polynomials()
    numerator, denominator = multiply(numerator, top), multiply(denominator, bottom)
    size = max(numerator.shape[-1], denominator.shape[-1])
    return padded(numerator, size), padded(denominator, size)


def alternator_tf(
    point: OperatingPoint, stator_transients: bool = False
) -> control.TransferFunction:
    """H(s), the change of terminal voltage per change of field voltage, at constant shaft torque.

    Parameters
    ----------
    point
        The steady state about which the machine is linearised.
    stator_transients
        Keep the stator's and the line's flux derivatives, and the speed in the speed voltages.
    """
    numerator, denominator = linearise_point(point, stator_transients).polynomials()
    return control.tf(numerator[0], denominator[0])


def eigenvalues(
    point: OperatingPoint,
    regulator: control.TransferFunction | None = None,
    gain: float | None = None,
    *,
    stator_transients: bool = False,
) -> Complexes:
    """The eigenvalues of small motions about a steady state, in 1/s, rightmost first.

    With no regulator the field voltage is constant. With one, its change is
    ``-gain * regulator(s)`` times that of the terminal voltage; ``gain`` is 1 if left out.
    """
    models = linearise_point(point, stator_transients)
    gain = loop_gain(regulator, gain)
    if regulator is None:
        roots = np.linalg.eigvals(models.a[0])
    else:
        numerator, denominator = loop_polynomials(models, regulator)
        roots = np.roots(denominator[0] + gain * numerator[0])
    return np.sort_complex(roots)[::-1]


@dataclass(frozen=True)
class Mode:
    """One natural motion, exp(eigenvalue t), with the eigenvalue in 1/s."""

    eigenvalue: complex

    @property
    def frequency(self) -> float:
        """Frequency of the oscillation, Hz."""
        return abs(self.eigenvalue.imag) / (2 * math.pi)

    @property
    def damping(self) -> float:
        """Damping ratio: 1 for a plain decay, and negative for a motion that grows."""
        return -self.eigenvalue.real / abs(self.eigenvalue) if self.eigenvalue else 0.0


def least_damped(roots: ArrayLike) -> Mode:
    """Of these roots (1/s), the one with the least damping ratio; of equals, the rightmost."""
    values = np.ravel(roots)
    if not values.size or values.dtype.kind not in "iufc" or not np.isfinite(values).all():
        raise ValueError(f"roots = {roots!r} must hold at least one number, and only finite ones.")
    modes = [Mode(complex(root)) for root in values]
    return min(modes, key=lambda mode: (mode.damping, -mode.eigenvalue.real))


def describe(roots: ArrayLike) -> str:
    """Eigenvalues (1/s) in a few words, such as ``"stable; 0.87 Hz, damping 3.1 %"``."""
    mode = least_damped(roots)
    rate, swing = mode.eigenvalue.real, f"{mode.frequency:.2f} Hz"
    if abs(rate) < 1e-9:
        return f"on the limit; {swing}, undamped" if mode.frequency else "on the limit of drift"
    if rate > 0:
        motion = f"oscillation at {swing}" if mode.frequency else "drift"
        return f"unstable; {motion}, doubling in {_seconds(math.log(2) / rate)}"
    if mode.frequency:
        return f"stable; {swing}, damping {100 * mode.damping:.1f} %"
    return f"stable; no oscillation, time constant {_seconds(-1 / rate)}"


def _seconds(time: float) -> str:
    return f"{time:.1f} s" if 0.1 <= time < 1e4 else f"{time:.2g} s"
