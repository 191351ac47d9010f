"""What a simulation gives."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from syncgen._checks import Complexes, Floats
from syncgen._table import Name, Summary, Table
from syncgen.grid._keys import ByUnit, suffix
from syncgen.grid._model import OUTPUTS
from syncgen.grid._network import listed
from syncgen.grid._parts import Bus, Key


@dataclass(frozen=True, eq=False, repr=False)
class Readings(Summary):
    """One unit's quantities, per unit on its own rating: numbers at rest, and arrays in a run.

    Attributes
    ----------
    delta_deg
        The angle of the q axis in the power flow's frame, which turns at rated speed.
    speed
        1 at rest.
    v_t, i_t, i_d, i_q
        The terminal voltage and current, and the current's two components.
    e_fd, i_fd
        The field's voltage and current. 1 gives rated voltage on the air-gap line. For a
        classical machine both are E'.
    power, reactive
        At the terminals.
    torque_e, torque_m
        The air-gap torque, and the turbine's.
    power_m
        The turbine's power, which is its torque times the speed.
    """

    delta_deg: Any
    speed: Any
    v_t: Any
    i_t: Any
    i_d: Any
    i_q: Any
    e_fd: Any
    i_fd: Any
    power: Any
    reactive: Any
    torque_e: Any
    torque_m: Any
    power_m: Any

    def _table(self) -> Table:
        values = {Name(field.name): getattr(self, field.name) for field in fields(self)}
        if np.ndim(self.speed) == 0:
            return Table(["Quantity", "Value"], values.items(), ".5g")
        rows = [(name, x[0], x.min(), x.max(), x[-1]) for name, x in values.items()]
        return Table(["Quantity", "First", "Least", "Greatest", "Last"], rows, ".5g")


def readings(outputs: Any) -> Readings:
    """From one unit's outputs, in the order of ``OUTPUTS``."""
    named = dict(zip(OUTPUTS, outputs, strict=True))
    return Readings(delta_deg=named.pop("delta") * (180 / math.pi), **named)


class Run(ByUnit[Readings]):
    """A simulation. ``run[bus, id]``, or ``run[bus]``, holds a unit's :class:`Readings`.

    Attributes
    ----------
    t
        The times, s.
    frequency
        The frequency of the connected units' centre of inertia, Hz.
    lost_step
        The first time, s, at which two connected rotors, or a rotor and an infinite bus, had
        moved more than 180 degrees apart; or ``None``.
    """

    def __init__(
        self,
        t: Floats,
        units: dict[Key, Readings],
        voltages: dict[Bus, Complexes],
        frequency: Floats,
        lost_step: float | None,
    ) -> None:
        super().__init__(units)
        self.t, self.frequency, self.lost_step = t, frequency, lost_step
        self._voltages = voltages

    def voltage(self, bus: Bus) -> Floats:
        """The size of a bus's voltage, per unit."""
        return np.abs(self.phasor(bus))

    def phasor(self, bus: Bus) -> Complexes:
        """A bus's voltage as a complex number, in the power flow's frame."""
        if bus not in self._voltages:
            raise ValueError(f"bus = {bus!r} must be one of the grid's: {listed(self._voltages)}.")
        return self._voltages[bus]

    def __repr__(self) -> str:
        return f"{self._verdict()}\n{self._table()!r}"

    def _repr_html_(self) -> str:
        return f"<p>{self._verdict()}</p>{self._table()._repr_html_()}"

    def _verdict(self) -> str:
        step = "no loss of step"
        if self.lost_step is not None:
            step = f"out of step at {self.lost_step:.3g} s"
        return (
            f"Run from {self.t[0]:g} to {self.t[-1]:g} s: {step}; frequency between "
            f"{self.frequency.min():.3f} and {self.frequency.max():.3f} Hz."
        )

    def _table(self) -> Table:
        def span(values: Floats, digits: int) -> str:
            return f"{values.min():.{digits}f} to {values.max():.{digits}f}".replace("-", "−")

        rows = [
            (suffix(key), span(u.delta_deg, 1), span(u.speed, 4), span(u.v_t, 3), span(u.power, 3))
            for key, u in self.items()
        ]
        return Table(["Unit", "Angle (°)", "Speed", "V_t", "Power"], rows)
