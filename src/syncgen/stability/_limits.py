"""Stability limits in gain and in load angle."""

import math
from dataclasses import dataclass
from itertools import pairwise

import control
import numpy as np
from numpy.typing import ArrayLike, NDArray

from syncgen._checks import Floats, finite, finite_vector, positive
from syncgen.stability._linear import linearise_angles, linearise_point
from syncgen.stability._loop import loop_polynomials
from syncgen.stability._polynomials import CANCELLATION, is_hurwitz, real_axis_frequencies
from syncgen.steady import InfiniteBus, OperatingPoint
from syncgen.steady._bus import require_system

MAX_MAP_POINTS = 25_000_000
_BLOCK_POINTS = 20_000  # map points tested at once, which bounds the memory
_STEP_DEG = 0.5
_NEAR_ZERO = 1e-8  # a crossing beside a zero on the axis is found to only half the digits

Window = tuple[float, float]


def stable_gains(
    point: OperatingPoint, regulator: control.TransferFunction, *, stator_transients: bool = False
) -> list[tuple[float, float]]:
    """The windows of positive gain in which the operating point is stable.

    The edges are the gains at which a root crosses the imaginary axis, found without a grid.

    Returns
    -------
    list of (low, high)
        Open intervals, ascending: none, one or several. ``low`` may be 0 and ``high`` ``inf``.
    """
    models = linearise_point(point, stator_transients)
    numerator, denominator = loop_polynomials(models, regulator)
    return gain_windows(numerator[0], denominator[0])


def gain_windows(numerator: Floats, denominator: Floats) -> list[Window]:
    """The intervals of K > 0 in which D + K N is stable; N and D are of one length."""
    edges = [0.0, *_critical_gains(numerator, denominator), math.inf]
    intervals = list(pairwise(edges))
    trials = np.array([_inside(low, high) for low, high in intervals])
    verdicts = is_hurwitz(denominator + trials[:, None] * numerator)
    windows: list[Window] = []
    for (low, high), stable in zip(intervals, verdicts, strict=True):
        if stable:
            joins = windows and windows[-1][1] == low  # a root only touched the axis
            windows.append((windows.pop()[0] if joins else low, high))
    return windows


def axis_crossings(numerator: Floats, denominator: Floats) -> list[tuple[float, float]]:
    """Each positive gain that puts a root on the imaginary axis, with its frequency in rad/s."""
    frequencies = np.append(0.0, real_axis_frequencies(numerator, denominator))
    top, bottom = np.polyval(numerator, 1j * frequencies), np.polyval(denominator, 1j * frequencies)
    # A zero or a pole on the axis is met only at infinite or zero gain.
    usable = (np.abs(top) > _NEAR_ZERO * np.polyval(np.abs(numerator), frequencies)) & (
        np.abs(bottom) > CANCELLATION * np.polyval(np.abs(denominator), frequencies)
    )
    gains = (-bottom[usable] / top[usable]).real.tolist()
    return [pair for pair in zip(gains, frequencies[usable].tolist(), strict=True) if pair[0] > 0]


def _critical_gains(numerator: Floats, denominator: Floats) -> list[float]:
    """Positive gains that put a root on the imaginary axis, or send one through infinity."""
    gains = [gain for gain, _ in axis_crossings(numerator, denominator)]
    leading = np.flatnonzero((numerator != 0) | (denominator != 0))[0]
    if numerator[leading]:
        gains.append(float(-denominator[leading] / numerator[leading]))
    return sorted({gain for gain in gains if gain > 0})


def _inside(low: float, high: float) -> float:
    if math.isinf(high):
        return max(2 * low, 1.0)
    return math.sqrt(low * high) if low else high / 2


@dataclass(frozen=True)
class StabilityLimit:
    """The largest stable load angle ``delta_deg``, in degrees, and the ``gain`` that holds it."""

    delta_deg: float
    gain: float


def max_stable_angle(
    system: InfiniteBus,
    regulator: control.TransferFunction,
    power: float,
    *,
    max_gain: float = 1000.0,
    stator_transients: bool = False,
) -> StabilityLimit:
    """The largest load angle that the regulator can hold at this power (per unit).

    This is the tip of the stable region that grows out of the unregulated machine's: the angle
    is raised, and the gain adjusted below ``max_gain``, without ever losing stability. The model
    can also have islands of stability at extreme angles and gains, which no operator could reach
    in this way; :func:`stable_gains` and :func:`stability_map` show those.
    """
    ceiling = largest_angle(system)
    power, max_gain = positive("power", power), positive("max_gain", max_gain)

    def windows_at(angle: float) -> list[Window]:
        models = linearise_angles(system, power, np.array([angle]), stator_transients)
        numerator, denominator = loop_polynomials(models, regulator)
        found = gain_windows(numerator[0], denominator[0])
        return [(low, min(high, max_gain)) for low, high in found if low < max_gain]

    for angle in _starting_angles(system, power, ceiling):
        if windows := windows_at(angle):
            break
    else:
        raise ValueError(
            f"No gain of this regulator below max_gain = {max_gain:g} is stable at any angle at "
            f"power = {power:g}."
        )
    step = _STEP_DEG
    while step > 1e-6:
        ahead = windows_at(angle + step) if angle + step < ceiling else []
        if joined := [new for new in ahead if any(_near(new, old) for old in windows)]:
            angle, windows = angle + step, joined
        else:
            step /= 2
    return StabilityLimit(angle, _inside(*windows[0]))


def largest_angle(system: InfiniteBus) -> float:
    """Just short of the angle, in degrees, at which a given power needs infinite excitation."""
    require_system(system)
    return 180 - math.degrees(math.atan2(system.r, system.xq)) - 1e-3


def _starting_angles(system: InfiniteBus, power: float, ceiling: float) -> list[float]:
    """Down from the unregulated machine's limit of drift, and failing that, up from it."""
    angles = np.arange(_STEP_DEG, ceiling, _STEP_DEG)
    drifts = linearise_angles(system, power, angles).polynomials()[1][:, -1] <= 0
    limit = int(np.argmax(drifts)) if drifts.any() else len(angles)
    return [*angles[:limit][::-1].tolist(), *angles[limit:].tolist()]


def _near(new: Window, old: Window) -> bool:
    """Whether one window continues another. Near a tip they are too narrow to overlap."""
    return new[0] < 1.5 * old[1] and old[0] < 1.5 * new[1]


def stability_map(
    system: InfiniteBus,
    regulator: control.TransferFunction,
    power: float,
    delta_deg: ArrayLike,
    gain: ArrayLike,
    *,
    stator_transients: bool = False,
) -> NDArray[np.bool_]:
    """Whether each pair of load angle (degrees) and gain is stable, at this power (per unit).

    The result has one row for each angle and one column for each gain, 25 million points at
    most. A root on the imaginary axis counts as not stable.
    """
    require_system(system)
    power = finite("power", power)
    angles, gains = finite_vector("delta_deg", delta_deg), finite_vector("gain", gain)
    if angles.size * gains.size > MAX_MAP_POINTS:
        raise ValueError(
            f"{angles.size} angles by {gains.size} gains is beyond the limit of "
            f"{MAX_MAP_POINTS:,} points: use a coarser grid, or stable_gains for the exact edges."
        )
    stable = np.zeros((angles.size, gains.size), dtype=bool)
    step = max(1, _BLOCK_POINTS // max(gains.size, 1))
    for row in range(0, angles.size, step):
        models = linearise_angles(system, power, angles[row : row + step], stator_transients)
        numerator, denominator = loop_polynomials(models, regulator)
        for column in range(0, gains.size, _BLOCK_POINTS):
            block = gains[column : column + _BLOCK_POINTS]
            # Built with the coefficients first in memory, which Routh's rows then read in order.
            closed = denominator.T.copy()[..., None] + numerator.T.copy()[..., None] * block
            verdicts = is_hurwitz(np.moveaxis(closed, 0, -1))
            stable[row : row + step, column : column + _BLOCK_POINTS] = verdicts
    return stable
