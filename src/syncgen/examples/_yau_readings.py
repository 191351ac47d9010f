"""The readings from which Yau (1963, chapter V) found his alternator's parameters."""

from dataclasses import dataclass

import numpy as np

from syncgen._checks import Floats


@dataclass(frozen=True, eq=False)
class YauReadings:
    """Yau's slip test and his two decay tests.

    Attributes
    ----------
    slip_voltage, slip_currents
        The voltage between lines, V, and the least and the greatest current, A.
    cycles
        The times of the decay readings, in cycles of 60 Hz.
    open_voltage, residual_voltage
        His Table 1: the envelope with the stator open, and its final value, V.
    short_current, residual_current
        His Table 2: the envelope with the stator short-circuited, and its final value, A.
    """

    slip_voltage: float
    slip_currents: tuple[float, float]
    cycles: Floats
    open_voltage: Floats
    residual_voltage: float
    short_current: Floats
    residual_current: float


def yau_readings() -> YauReadings:
    """What Yau (1963) read from his meters and oscillograms in chapter V."""
    return YauReadings(
        slip_voltage=23.0,
        slip_currents=(1.28, 2.10),
        cycles=np.arange(8.0),
        open_voltage=np.array([26.5, 25.0, 23.2, 22.0, 20.6, 19.2, 18.0, 16.6]),
        residual_voltage=0.19,
        short_current=np.array([2.30, 2.10, 1.82, 1.60, 1.38, 1.20, 1.00, 0.84]),
        residual_current=0.06,
    )
