"""The four classes of voltage regulator of Jacovides (1965), each with unit gain.

A regulator is any ``control.TransferFunction`` R(s). It changes the field voltage by
``-gain * R(s)`` times the change of terminal voltage.
"""

import control

from syncgen._checks import non_negative

__all__ = ["delay", "derivative", "integrator", "simple"]


def simple() -> control.TransferFunction:
    """R(s) = 1: a regulator and exciter with no lag."""
    return control.tf([1.0], [1.0], dt=0)


def delay(lag: float = 1.0) -> control.TransferFunction:
    """R(s) = 1/(1 + s lag): one time constant, in seconds, such as a rotating exciter's."""
    return control.tf([1.0], [non_negative("lag", lag), 1.0], dt=0)


def integrator(lead: float = 2.0, lag: float = 0.5) -> control.TransferFunction:
    """R(s) = (1 + s lead)/(s (1 + s lag)), times in seconds; both zero is the plain 1/s."""
    return control.tf([non_negative("lead", lead), 1.0], [non_negative("lag", lag), 1.0, 0.0])


def derivative() -> control.TransferFunction:
    """The proportional, first- and second-derivative regulator of Jacovides's equation (7.14).

    R(s) = [1 + 0.2 s + 0.08 s²/((1 + 0.1 s)(1 + 0.01 s))] / (1 + 0.01 s).
    """
    s = control.tf("s")
    return (1 + 0.2 * s + 0.08 * s**2 / ((1 + 0.1 * s) * (1 + 0.01 * s))) / (1 + 0.01 * s)
