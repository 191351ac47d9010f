"""The regulator, its sensor, its extra signals and its ceiling, as state equations."""

import math
from dataclasses import dataclass

import control
import numpy as np
from scipy.linalg import block_diag

from syncgen._checks import Complexes, Floats
from syncgen._transfer import loop_gain, proper
from syncgen.transients._feedback import SIGNALS, Feedback

_TRACKING_RATE = 1e4  # 1/s: how closely a limited regulator's states follow the ceiling
_UNITY = control.tf([1.0], [1.0])


@dataclass(frozen=True)
class Exciter:
    """Blocks side by side: the regulator at unit gain, the sensor, then each extra path.

    The columns of ``rates`` act on the states, then each block's input, then the field voltage
    that the ceiling cuts off. A block's output is its row of ``outputs`` times the states, plus
    its entry of ``direct`` times its input.
    """

    gain: float
    low: float
    high: float
    rates: Floats
    outputs: Floats
    direct: list[float]
    paths: list[tuple[int, float]]  # the index in SIGNALS, and the limit


def exciter(
    regulator: control.TransferFunction | None,
    gain: float | None,
    sensor: control.TransferFunction | None,
    feedback: list[Feedback],
    ceiling: tuple[float, float] | None,
    windup: bool,
) -> Exciter:
    gain = loop_gain(regulator, gain)
    functions = [
        proper("regulator", _UNITY if regulator is None else regulator),
        proper("sensor", _UNITY if sensor is None else sensor),
        *(proper("transfer", path.transfer) for path in feedback),
    ]
    a, b, c, direct, tracking = zip(*(_observer_form(*each) for each in functions), strict=True)
    states = block_diag(*a)
    unwind = np.zeros((len(states), 1))
    if gain and not windup:
        unwind[: len(tracking[0]), 0] = -tracking[0] / gain
    paths = [(SIGNALS.index(path.signal), path.limit or math.inf) for path in feedback]
    rates = np.hstack([states, block_diag(*b), unwind])
    return Exciter(gain, *_bounds(ceiling), rates, block_diag(*c), list(direct), paths)


def _bounds(ceiling: tuple[float, float] | None) -> tuple[float, float]:
    if ceiling is None:
        return -math.inf, math.inf
    bounds = np.asarray(ceiling)
    if bounds.shape != (2,) or bounds.dtype.kind not in "iuf" or not bounds[0] < bounds[1]:
        raise ValueError(f"ceiling = {ceiling} must be a pair (lowest, highest), such as (-6, 6).")
    return float(bounds[0]), float(bounds[1])


def _observer_form(top: Floats, bottom: Floats) -> tuple[Floats, Floats, Floats, float, Floats]:
    """A, B, C and D with the output as first state, and the gains that stop wind-up."""
    order, settling = len(bottom) - 1, _poles_on_ceiling(top, bottom)
    top, bottom = np.pad(top, (order + 1 - len(top), 0)) / bottom[0], bottom / bottom[0]

    # Each state is a derivative of the one before: scale them alike, for the step control.
    speeds = np.sort(np.maximum(np.abs(np.roots(bottom)), 1))[::-1]
    scale = np.cumprod([1.0, *speeds])[:order]
    c = np.eye(1, order)
    a = (np.eye(order, k=1) - bottom[1:, None] * c) * scale / scale[:, None]
    b = (top - top[0] * bottom)[1:] / scale
    tracking = (np.atleast_1d(np.poly(settling)).real - bottom)[1:] / scale
    return a, b[:, None], c, float(top[0]), tracking


def _poles_on_ceiling(top: Floats, bottom: Floats) -> Complexes:
    """Where feeding back what the ceiling cuts off is to move the block's poles, while it acts.

    The slowest go to the block's own zeros, so that the states are those that some smaller input
    would have given. The next goes far to the left, so that a lag simply stops at the ceiling.
    The rest keep their speeds: with several far to the left, the clamp itself would oscillate.
    """
    zeros, poles = np.roots(top), np.roots(bottom)
    kept = np.sort(np.abs(poles))[len(zeros) + 1 :]
    stable = np.where(zeros.real < -1e-9, zeros, -np.abs(zeros))
    moved = np.concatenate([stable, -kept], dtype=complex)
    return np.append(moved[moved != 0], np.full(len(poles), -_TRACKING_RATE))[: len(poles)]
