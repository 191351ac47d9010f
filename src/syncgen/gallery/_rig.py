"""The settings of the 1965 laboratory, which several modules share."""

from functools import cache
from typing import Any

from syncgen.examples import micro_alternator
from syncgen.stability import regulators
from syncgen.steady import OperatingPoint

POWER = 0.8
SIMPLE, DERIVATIVE = regulators.simple(), regulators.derivative()
CEILING = 7.8
RIG: dict[str, Any] = {"ceiling": (-CEILING, CEILING), "windup": True, "tolerance": 1e-6}
ANGLE = r"Load angle $\delta$ (degrees)"


@cache
def point_at(angle: float) -> OperatingPoint:
    return micro_alternator().at_angle(POWER, angle)
