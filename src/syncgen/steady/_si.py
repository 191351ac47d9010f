"""An operating point in volts, amperes and watts, and as a person reads it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from syncgen._checks import flag
from syncgen._table import Name, Summary, Table, with_prefix
from syncgen.machine import Bases, require_bases

if TYPE_CHECKING:
    from syncgen.steady._bus import OperatingPoint


@dataclass(frozen=True, repr=False)
class SIPoint(Summary):
    """An operating point in SI units, as its ``si`` returns it. Saturation is neglected.

    Attributes
    ----------
    emf, v_t
        The emf and the terminal voltage, V rms between lines.
    i_t
        The current in a line, A rms.
    power, reactive
        Delivered to the bus by the three phases together, W and var.
    winding_emf, winding_voltage, winding_current
        The "phase" values, in one winding of the star or delta, V and A.
    air_gap_power
        The power converted from mechanical form, W; negative in a motor.
    """

    emf: float
    v_t: float
    i_t: float
    power: float
    reactive: float
    winding_emf: float
    winding_voltage: float
    winding_current: float
    air_gap_power: float
    _bases: Bases = field(compare=False)
    _point: OperatingPoint = field(compare=False)

    @property
    def torque(self) -> float:
        """Air-gap torque, N m; negative in a motor. It needs the poles and the frequency."""
        return float(self._bases.to_si("torque", self.air_gap_power / self._bases.power))

    @property
    def field_current(self) -> float:
        """Field current, A, read on the air-gap line. It needs the base ``field_current``."""
        return float(self._bases.to_si("field_current", self.emf / self._bases.line_voltage))

    def synchronising_power(self, mechanical: bool = False) -> float:
        """The air-gap power that one degree more of angle adds, W, at a constant emf.

        The degree is electrical, or else ``mechanical``, which needs the poles.
        """
        slope = float(self._point.power_angle().slope(self._point.delta_deg))
        pairs = 1.0
        if flag("mechanical", mechanical):
            if self._bases.poles is None:
                raise ValueError("A mechanical degree needs the poles: give them to the machine.")
            pairs = self._bases.poles / 2
        return slope * math.radians(pairs) * self._bases.power

    def synchronising_torque(self, mechanical: bool = False) -> float:
        """The torque of :meth:`synchronising_power`, N m. It needs the poles and the frequency."""
        power = self.synchronising_power(mechanical)
        return float(self._bases.to_si("torque", power / self._bases.power))

    def _table(self) -> Table:
        units = {
            "power": "W", "reactive": "var", "air_gap_power": "W",
            "emf": "V", "v_t": "V", "i_t": "A",
            "winding_emf": "V", "winding_voltage": "V", "winding_current": "A",
        }  # fmt: skip
        rows = [(Name(n), with_prefix(getattr(self, n), unit)) for n, unit in units.items()]
        return Table(["Attribute", "Value"], rows)


def in_si(point: OperatingPoint) -> SIPoint:
    bases = require_bases(point.system.machine)
    return SIPoint(
        emf=point.e_fd * bases.line_voltage,
        v_t=point.v_t * bases.line_voltage,
        i_t=point.i_t * bases.current,
        power=point.power * bases.power,
        reactive=point.reactive * bases.power,
        winding_emf=point.e_fd * bases.winding_voltage,
        winding_voltage=point.v_t * bases.winding_voltage,
        winding_current=point.i_t * bases.winding_current,
        air_gap_power=point.torque * bases.power,
        _bases=bases,
        _point=point,
    )


def point_table(point: OperatingPoint) -> Table:
    machine = point.system.machine
    bases, place = machine.bases, "the load" if point.isolated else "the bus"
    behind = "emf E′, behind X′_d" if machine.is_classical else "emf, or field voltage"
    rows = []

    def add(symbol: str, value: float, base: str, unit: str, meaning: str) -> None:
        forms = [] if bases and bases.assumed else [f"{round(value, 3) + 0.0:.3f} pu"]
        if bases:
            forms.append(with_prefix(round(value, 12) * getattr(bases, base), unit))
        rows.append((symbol, " = ".join(forms).replace("-", "−"), meaning))

    role = ": a motor" if point.motor else ""
    add("P", point.power, "power", "W", f"active power delivered to {place}{role}")
    add("Q", point.reactive, "power", "var", f"reactive power delivered to {place}")
    sense = "" if abs(point.reactive) <= 1e-12 else " leading" if point.leading else " lagging"
    rows.append(("cos φ", f"{point.power_factor:.3f}{sense}", "power factor"))
    between = ", between lines" * bool(bases)
    add("e_fd", point.e_fd, "line_voltage", "V", behind + between)
    angle = f"{round(point.delta_deg, 2) + 0.0:.2f}°".replace("-", "−")
    rows.append(
        ("δ", angle, "load angle" + " (X_q assumed equal to X_d)" * ("xq" in machine.assumed))
    )
    add("v_t", point.v_t, "line_voltage", "V", "terminal voltage" + between)
    add("i_t", point.i_t, "current", "A", "stator current" + ", in a line" * bool(bases))
    return Table(["Symbol", "Value", "Meaning"], rows)
