"""The capability chart: the powers that a machine may deliver, and the limit that stops it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from syncgen._checks import Complexes, finite, non_negative, positive
from syncgen.steady._bus import InfiniteBus, require_system

_ROUNDING = 1e-9  # a point this near to a limit is on it


@dataclass(frozen=True)
class Verdict:
    """What a capability chart says of one point.

    Attributes
    ----------
    margins
        The room left under each limit, negative where it is broken: ``"stator"``, ``"rotor"``,
        ``"turbine"``, ``"minimum field"`` and ``"stability"``. All are per-unit powers; a
        margin of field voltage is multiplied by V/Xd.
    """

    margins: dict[str, float]

    @property
    def allowed(self) -> bool:
        """Whether every limit is kept."""
        return not self.broken

    @property
    def limit(self) -> str:
        """The limit that binds: that with the least margin."""
        return min(self.margins, key=self.margins.__getitem__)

    @property
    def broken(self) -> tuple[str, ...]:
        """The limits that the point breaks."""
        return tuple(name for name, margin in self.margins.items() if margin < -_ROUNDING)

    def __str__(self) -> str:
        if self.allowed:
            return f"allowed; nearest limit: {self.limit}"
        return f"not allowed: {', '.join(self.broken)}"


@dataclass(frozen=True)
class CapabilityChart:
    """The five limits on a generator's power and reactive power at the bus, per unit.

    Resistance and saturation are neglected, and the field current is taken to be set by hand.
    A curve of the chart is an array of complex powers, P + jQ.

    Parameters
    ----------
    system
        The machine on its bus. Its ``xq`` must not be above its ``xd``.
    power_factor
        The rated power factor, lagging.
    turbine
        The turbine's greatest power; the rated power if left out.
    max_field
        The greatest ``e_fd``; if left out, that of rated load at rated terminal voltage.
    min_field
        The least ``e_fd``. A salient-pole machine can use a negative one.
    margin
        The power that must be left between the load and pull-out, at constant field current.
        Zero gives the theoretical limit.
    max_current
        The greatest stator current.
    """

    system: InfiniteBus
    power_factor: float = 0.85
    turbine: float | None = None
    max_field: float | None = None
    min_field: float = 0.0
    margin: float = 0.1
    max_current: float = 1.0

    def __post_init__(self) -> None:
        require_system(self.system)
        machine = self.system.machine
        if machine.xq > machine.xd:
            raise ValueError(f"xq = {machine.xq:g} must not be above xd = {machine.xd:g}.")
        if positive("power_factor", self.power_factor) > 1:
            raise ValueError(f"power_factor = {self.power_factor:g} must not be above 1.")
        for name in ("turbine", "max_field"):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        positive("max_current", self.max_current)
        non_negative("margin", self.margin)
        if finite("min_field", self.min_field) >= self.field_limit:
            raise ValueError(
                f"min_field = {self.min_field:g} must be below the greatest field voltage, "
                f"{self.field_limit:.4g}."
            )

    @property
    def rated(self) -> complex:
        """The rated load, P + jQ."""
        return complex(self.power_factor, math.sqrt(1 - self.power_factor**2))

    @cached_property
    def field_limit(self) -> float:
        """The greatest ``e_fd`` in force."""
        if self.max_field is not None:
            return self.max_field
        return _field(InfiniteBus(self.system.machine), self.rated.real, self.rated.imag)

    @property
    def power_limit(self) -> float:
        """The turbine's limit in force."""
        return self.power_factor if self.turbine is None else self.turbine

    def check(self, power: float, reactive: float) -> Verdict:
        """Whether this point is allowed, and which limit binds. Motoring breaks the turbine's."""
        power, reactive = finite("power", power), finite("reactive", reactive)
        system = self.system
        e_fd, scale = _field(system, power, reactive), system.voltage / system.xd
        reserve = _pull_out(system, e_fd) - abs(power)
        if reactive < _drift(system, power):
            reserve = -reserve  # beyond the peak of the power-angle curve
        return Verdict(
            {
                "stator": system.voltage * self.max_current - math.hypot(power, reactive),
                "rotor": (self.field_limit - e_fd) * scale,
                "turbine": self.power_limit - power if power >= 0 else power,
                "minimum field": (e_fd - self.min_field) * scale,
                "stability": reserve - self.margin,
            }
        )

    def reactive_range(self, power: float) -> tuple[float, float]:
        """The least and the greatest reactive power allowed at this power."""
        low, high = self._span(non_negative("power", power))
        if power > self.max_power + _ROUNDING:
            raise ValueError(f"power = {power:g} is above the chart's top, {self.max_power:.4g}.")
        return min(low, high), high

    @cached_property
    def max_power(self) -> float:
        """The greatest power that keeps every limit."""

        def width(power: float) -> float:
            low, high = self._span(power)
            return high - low + _ROUNDING / 10

        top = min(
            self.power_limit,
            self.system.voltage * self.max_current,
            _pull_out(self.system, self.field_limit) - self.margin,
        )
        if top < 0 or width(0) < 0:
            raise ValueError(
                f"No load is allowed with margin = {self.margin:g}, max_current = "
                f"{self.max_current:g} and e_fd from {self.min_field:g} to {self.field_limit:.4g}."
            )
        return top if width(top) >= 0 else brentq(width, 0, top, xtol=1e-13)

    @cached_property
    def outline(self) -> Complexes:
        """The edge of the allowed region: up the underexcited side and down the other."""
        powers = self.max_power * (1 - np.cos(np.linspace(0, np.pi, 150))) / 2
        low, high = np.array([self.reactive_range(power) for power in powers]).T
        return np.concatenate([powers + 1j * low, (powers + 1j * high)[::-1]])

    @cached_property
    def curves(self) -> dict[str, Complexes]:
        """The whole curve of each of the five limits, and of ``"theoretical stability"``."""
        system = self.system
        radius = system.voltage * self.max_current
        powers = 1.25 * radius * np.linspace(0, 1, 120) ** 2
        return {
            "stator": radius * np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 120)),
            "rotor": self.field_curve(self.field_limit),
            "turbine": self.power_limit + 1j * radius * np.array([-1, 1]),
            "minimum field": self.field_curve(self.min_field),
            "stability": np.array([complex(p, self._practical(p)) for p in powers]),
            "theoretical stability": np.array([complex(p, _drift(system, p)) for p in powers]),
        }

    def field_curve(self, e_fd: float) -> Complexes:
        """The curve of constant ``e_fd``, from no load through pull-out; empty if there is none.

        At zero it is the reluctance semicircle, and a negative ``e_fd`` lies inside that.
        """
        centre, diameter = _geometry(self.system)
        radius = finite("e_fd", e_fd) * self.system.voltage / self.system.xd
        if radius <= -diameter:
            return np.empty(0, dtype=complex)
        last = math.acos(-radius / diameter) if radius < diameter else math.pi
        delta = np.linspace(0, last, 120)
        return 1j * (centre + (radius + diameter * np.cos(delta)) * np.exp(-1j * delta))

    def _span(self, power: float) -> tuple[float, float]:
        stator = math.sqrt(max((self.system.voltage * self.max_current) ** 2 - power**2, 0))
        low = max(-stator, _reactive(self.system, power, self.min_field), self._practical(power))
        return low, min(stator, _reactive(self.system, power, self.field_limit))

    def _practical(self, power: float) -> float:
        """The reactive power at the field current that would pull out at power + margin."""
        if self.margin == 0:
            return _drift(self.system, power)
        peak = power + self.margin
        return _reactive(self.system, power, _field(self.system, peak, _drift(self.system, peak)))


def _geometry(system: InfiniteBus) -> tuple[float, float]:
    """The reactive power from which the load angle is seen, and the semicircle's diameter."""
    square = system.voltage**2
    return -square / system.xq, square * (1 / system.xq - 1 / system.xd)


def _field(system: InfiniteBus, power: float, reactive: float) -> float:
    centre, diameter = _geometry(system)
    cos_delta = math.cos(math.atan2(power, reactive - centre))
    radius = math.hypot(power, reactive - centre) - diameter * cos_delta
    return radius * system.xd / system.voltage


def _pull_out(system: InfiniteBus, e_fd: float) -> float:
    """The peak of  a sin(delta) + d sin(delta) cos(delta)."""
    a, d = e_fd * system.voltage / system.xd, _geometry(system)[1]
    cos = min(2 * d / (a + math.sqrt(a**2 + 8 * d**2)), 1) if d else 0
    return (a + d * cos) * math.sqrt(1 - cos**2)


def _drift(system: InfiniteBus, power: float) -> float:
    """The theoretical limit: the real root of  q³ + P² q = d P², with q counted from the centre."""
    centre, diameter = _geometry(system)
    scale = 2 * abs(power) / math.sqrt(3)
    return centre + (scale * math.sinh(math.asinh(3 * diameter / scale) / 3) if scale else 0)


def _reactive(system: InfiniteBus, power: float, e_fd: float) -> float:
    """The least reactive power that is stable and needs at least this field voltage."""
    lowest = _drift(system, power)
    if _field(system, power, lowest) >= e_fd:
        return lowest
    highest = abs(e_fd) * system.voltage / system.xd
    return brentq(lambda q: _field(system, power, q) - e_fd, lowest, highest, xtol=1e-13)
