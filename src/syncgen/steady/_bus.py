"""A machine joined by a line to an infinite bus."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from syncgen._checks import Floats, finite, instance, non_negative, positive
from syncgen._table import Table
from syncgen.machine import Machine
from syncgen.steady._power_angle import PowerAngleCurve


@dataclass(frozen=True)
class InfiniteBus:
    """A machine that feeds a bus of fixed voltage and frequency through a line.

    Power and reactive power are those delivered to the bus, per unit.

    Parameters
    ----------
    machine
        The generator.
    x_line, r_line
        The line's reactance and resistance, per unit on the machine's base.
    voltage
        The bus voltage, per unit.
    """

    machine: Machine
    x_line: float = 0.0
    r_line: float = 0.0
    voltage: float = 1.0

    def __post_init__(self) -> None:
        instance("machine", self.machine, Machine)
        object.__setattr__(self, "x_line", non_negative("x_line", self.x_line))
        object.__setattr__(self, "r_line", non_negative("r_line", self.r_line))
        object.__setattr__(self, "voltage", positive("voltage", self.voltage))

    @property
    def xd(self) -> float:
        """The d-axis synchronous reactance of machine and line together, per unit."""
        return self.machine.xd + self.x_line

    @property
    def xq(self) -> float:
        """The q-axis synchronous reactance of machine and line together, per unit."""
        return self.machine.xq + self.x_line

    @property
    def r(self) -> float:
        """The resistance of stator and line together, per unit."""
        return self.machine.ra + self.r_line

    def at_angle(self, power: float, delta_deg: float) -> "OperatingPoint":
        """The steady state at this power and load angle (q axis ahead of the bus, degrees).

        Zero power at zero angle gives the machine that floats on the bus with no current.
        """
        power, delta_deg = finite("power", power), finite("delta_deg", delta_deg)
        i_d, i_q = currents_at_angle(self, power, np.radians([delta_deg]))
        return OperatingPoint(self, delta_deg, float(i_d[0]), float(i_q[0]))

    def at_reactive(self, power: float, reactive: float) -> "OperatingPoint":
        """The steady state at this power and reactive power (positive when overexcited)."""
        current = complex(finite("power", power), -finite("reactive", reactive)) / self.voltage
        delta = cmath.phase(self.voltage + complex(self.r, self.xq) * current)
        i_dq = 1j * current * cmath.exp(-1j * delta)
        return OperatingPoint(self, math.degrees(delta), i_dq.real, i_dq.imag)

    def at_voltage(self, power: float, v_t: float) -> "OperatingPoint":
        """Of the two steady states at this power and terminal voltage, that with less current."""
        power, v_t = finite("power", power), positive("v_t", v_t)
        z_squared = self.r_line**2 + self.x_line**2
        if z_squared == 0:
            raise ValueError(
                f"v_t = {v_t:g} fixes no operating point, because with no line impedance the "
                "terminal voltage is always the bus voltage: use at_reactive or at_angle."
            )
        # At a fixed terminal voltage, P + jQ lies on a circle.
        centre = -(self.voltage**2) * complex(self.r_line, self.x_line) / z_squared
        radius = self.voltage * v_t / math.sqrt(z_squared)
        if abs(power - centre.real) > radius * (1 + 1e-12):
            limit = centre.real + math.copysign(radius, power - centre.real)
            raise ValueError(
                f"power = {power:g} is beyond the line's limit of {limit:.4g} at v_t = {v_t:g}: "
                "raise v_t, or lower the power or the line's impedance."
            )
        rise = math.sqrt(max(radius**2 - (power - centre.real) ** 2, 0))
        return self.at_reactive(power, centre.imag + rise)

    def at_excitation(self, power: float, e_fd: float) -> "OperatingPoint":
        """The steady state at this power and field voltage, on the rising side of the curve."""
        curve = self.power_angle(e_fd)
        delta_deg = curve.angle_at(power)
        return OperatingPoint(self, delta_deg, *map(float, curve.currents(delta_deg)))

    def power_angle(self, e_fd: float) -> PowerAngleCurve:
        """The steady power-angle curve at this field voltage, per unit."""
        return PowerAngleCurve(finite("e_fd", e_fd), self.voltage, self.xd, self.xq, self.r)


def currents_at_angle(system: InfiniteBus, power: float, delta: Floats) -> tuple[Floats, Floats]:
    """Solve  P = V (i_d sin + i_q cos)  and  V sin = Xq i_q - r i_d  at each angle."""
    sin, cos, voltage = np.sin(delta), np.cos(delta), system.voltage
    determinant = system.xq * sin + system.r * cos
    floating = (delta == 0) & (power == 0)
    impossible = (np.abs(determinant) < 1e-9) & ~floating
    if impossible.any():
        raise ValueError(
            f"At delta_deg = {np.degrees(delta[impossible][0]):g} the excitation has no hold on "
            f"the power, so power = {power:g} fixes no operating point: choose another angle."
        )
    determinant = np.where(floating, 1.0, determinant)
    i_d = (system.xq * power / voltage - voltage * sin * cos) / determinant
    i_q = (system.r * power / voltage + voltage * sin**2) / determinant
    return i_d, i_q


def excitation(system: InfiniteBus, delta: Floats, i_d: Floats, i_q: Floats) -> Floats:
    """The field voltage that the steady q-axis voltage equation calls for."""
    return system.voltage * np.cos(delta) + system.r * i_q + system.xd * i_d


@dataclass(frozen=True)
class OperatingPoint:
    """A steady state, as the ``at_...`` methods of :class:`~syncgen.InfiniteBus` return it.

    Attributes
    ----------
    system
        The machine, line and bus.
    delta_deg
        Load angle: the lead of the q axis over the bus voltage, degrees.
    i_d, i_q
        Stator current, per unit.
    """

    system: InfiniteBus
    delta_deg: float
    i_d: float
    i_q: float

    @property
    def delta(self) -> float:
        """Load angle, radians."""
        return math.radians(self.delta_deg)

    @property
    def e_fd(self) -> float:
        """Field voltage, per unit; 1 gives rated voltage on open circuit."""
        state = np.array([[self.delta], [self.i_d], [self.i_q]])
        return float(excitation(self.system, *state)[0])

    @property
    def v_d(self) -> float:
        """The d component of the terminal voltage, per unit."""
        return self._terminal.real

    @property
    def v_q(self) -> float:
        """The q component of the terminal voltage, per unit."""
        return self._terminal.imag

    @property
    def v_t(self) -> float:
        """Terminal voltage, per unit."""
        return abs(self._terminal)

    @property
    def i_t(self) -> float:
        """Stator current, per unit."""
        return abs(self._current)

    @property
    def power(self) -> float:
        """Power delivered to the bus, per unit."""
        return (self._bus * self._current.conjugate()).real

    @property
    def reactive(self) -> float:
        """Reactive power delivered to the bus, per unit."""
        return (self._bus * self._current.conjugate()).imag

    @property
    def torque(self) -> float:
        """Air-gap torque, per unit: the power at the bus plus the stator and line losses."""
        return self.power + self.system.r * self.i_t**2

    def power_angle(self, transient: bool = False) -> PowerAngleCurve:
        """The power-angle curve through this point.

        The steady curve holds the field current. The ``transient`` curve holds the field's flux
        linkage, and ignores the dampers; its ``emf`` is e'q.
        """
        system, xd1 = self.system, self.system.machine.xd1
        if not transient:
            return system.power_angle(self.e_fd)
        if xd1 is None:
            raise ValueError("The transient curve needs xd1, which this machine is not given.")
        e_q1 = self.e_fd - (system.machine.xd - xd1) * self.i_d
        return PowerAngleCurve(e_q1, system.voltage, xd1 + system.x_line, system.xq, system.r)

    @property
    def _current(self) -> complex:
        return complex(self.i_d, self.i_q)

    @property
    def _bus(self) -> complex:
        return self.system.voltage * complex(math.sin(self.delta), math.cos(self.delta))

    @property
    def _terminal(self) -> complex:
        return self._bus + complex(self.system.r_line, self.system.x_line) * self._current

    def _repr_html_(self) -> str:
        rows = [
            ("δ", self.delta_deg, "degrees", "load angle"),
            ("P", self.power, "pu", "power at the bus"),
            ("Q", self.reactive, "pu", "reactive power at the bus"),
            ("e_fd", self.e_fd, "pu", "field voltage"),
            ("v_t", self.v_t, "pu", "terminal voltage"),
            ("i_t", self.i_t, "pu", "stator current"),
        ]
        formats = ["", ".3f", "", ""]
        return Table(["Symbol", "Value", "Unit", "Meaning"], rows, formats)._repr_html_()


def require_system(system: object) -> None:
    instance("system", system, InfiniteBus, "Put the machine on a bus: InfiniteBus(machine).")


def require_point(point: object) -> None:
    hint = "Get one from the system, as in system.at_angle(power=0.8, delta_deg=110)."
    instance("point", point, OperatingPoint, hint)
