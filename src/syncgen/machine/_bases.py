"""The base values of the per-unit system."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from syncgen._checks import finite_array, one_of, positive
from syncgen._table import Table

_UNITS = {
    "power": "VA",
    "line_voltage": "V rms",
    "phase_voltage": "V rms",
    "peak_voltage": "V",
    "current": "A rms",
    "peak_current": "A",
    "impedance": "Ω",
    "inductance": "H",
    "flux_linkage": "Wb",
    "speed": "rad/s",
    "torque": "N m",
    "field_current": "A",
    "field_voltage": "V",
}
# The bases that need an optional argument, and that argument.
_NEEDS = {
    "speed": "poles",
    "torque": "poles",
    "field_current": "field_current",
    "field_voltage": "field_voltage",
}


@dataclass(frozen=True, kw_only=True)
class Bases:
    """The SI value of one per unit of each quantity, for a star-connected stator.

    Phasors are measured against the rms bases. Instantaneous values, d and q components among
    them, are measured against the peak bases. A delta is taken as its equivalent star.

    Parameters
    ----------
    power
        Rated apparent power of the three phases together, VA.
    line_voltage
        Rated voltage between lines, V rms.
    frequency
        Rated frequency, Hz.
    poles
        The number of poles. Needed only for speed, torque and inertia.
    field_current
        The base of ``i_fd``, A: the field current that would give rated voltage on open circuit
        if the iron did not saturate. It is read from the air-gap line, and is *not* the
        nameplate's field current, which is for rated load.
    field_voltage
        The base of ``e_fd``, V: ``field_current`` times the field's resistance.
    """

    power: float
    line_voltage: float
    frequency: float
    poles: int | None = None
    field_current: float | None = None
    field_voltage: float | None = None

    def __post_init__(self) -> None:
        for name in ("power", "line_voltage", "frequency"):
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        for name in ("field_current", "field_voltage"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, positive(name, getattr(self, name)))
        if self.poles is not None and positive("poles", self.poles) % 2:
            raise ValueError(f"poles = {self.poles} must be an even whole number.")

    @property
    def omega(self) -> float:
        """Rated angular frequency, electrical rad/s."""
        return 2 * math.pi * self.frequency

    @property
    def phase_voltage(self) -> float:
        """Voltage from line to neutral, V rms."""
        return self.line_voltage / math.sqrt(3)

    @property
    def peak_voltage(self) -> float:
        """Peak voltage from line to neutral, V."""
        return math.sqrt(2) * self.phase_voltage

    @property
    def current(self) -> float:
        """Line current, A rms."""
        return self.power / (3 * self.phase_voltage)

    @property
    def peak_current(self) -> float:
        """Peak line current, A."""
        return math.sqrt(2) * self.current

    @property
    def impedance(self) -> float:
        """Impedance of one phase, ohm."""
        return self.line_voltage**2 / self.power

    @property
    def inductance(self) -> float:
        """The inductance whose reactance at rated frequency is one per unit, H."""
        return self.impedance / self.omega

    @property
    def flux_linkage(self) -> float:
        """The peak flux linkage that induces rated voltage at rated speed, Wb."""
        return self.peak_voltage / self.omega

    @property
    def speed(self) -> float:
        """Synchronous speed of the shaft, mechanical rad/s."""
        if self.poles is None:
            raise ValueError("The shaft's speed, torque and inertia need poles: give it to Bases.")
        return 2 * self.omega / self.poles

    @property
    def torque(self) -> float:
        """The torque that carries rated power at synchronous speed, N m."""
        return self.power / self.speed

    def to_per_unit(self, quantity: str, value: ArrayLike) -> NDArray[Any]:
        """Convert real or complex values from SI, as in ``to_per_unit("impedance", 0.4 + 10j)``.

        ``quantity`` is the name of the attribute that holds the base.
        """
        return _numbers(quantity, value) / self._base(quantity)

    def to_si(self, quantity: str, value: ArrayLike) -> NDArray[Any]:
        """The inverse of :meth:`to_per_unit`, as in ``to_si("field_current", run.i_fd)``."""
        return _numbers(quantity, value) * self._base(quantity)

    def inertia_constant(self, moment_of_inertia: float) -> float:
        """H, in seconds, of a shaft with this moment of inertia in kg m²."""
        return positive("moment_of_inertia", moment_of_inertia) * self.speed**2 / (2 * self.power)

    def _base(self, quantity: str) -> float:
        one_of("quantity", quantity, tuple(_UNITS))
        if not self._knows(quantity):
            raise ValueError(
                f"The base of {quantity} is not known: give {_NEEDS[quantity]} to Bases."
            )
        return float(getattr(self, quantity))

    def _knows(self, quantity: str) -> bool:
        return quantity not in _NEEDS or getattr(self, _NEEDS[quantity]) is not None

    def _repr_html_(self) -> str:
        rows = [
            (name.replace("_", " "), self._base(name), unit)
            for name, unit in _UNITS.items()
            if self._knows(name)
        ]
        return Table(["Quantity", "One per unit", "Unit"], rows, ".5g")._repr_html_()


def _numbers(name: str, values: ArrayLike) -> NDArray[Any]:
    array = np.asarray(values)
    if np.iscomplexobj(array):
        return finite_array(name, array.real) + 1j * finite_array(name, array.imag)
    return finite_array(name, array)
