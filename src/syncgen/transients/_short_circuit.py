"""Sudden short circuits at constant speed, solved in the phase variables."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from syncgen._checks import Floats, one_of
from syncgen._table import Name, Summary, Table
from syncgen.machine import (
    FIELD,
    D,
    Machine,
    Q,
    abc_to_dq0,
    dq0_to_abc,
    warn_if_leakage_assumed,
    windings,
)
from syncgen.steady import OperatingPoint
from syncgen.transients._periodic import solve_turn
from syncgen.transients._prefault import Prefault, fault_times, passive_impedance, prefault

Kind = Literal["three-phase", "line-to-line", "line-to-ground", "double-line-to-ground"]

_ALPHA = np.array([2, -1, -1]) / math.sqrt(6)
_BETA = np.array([0, 1, -1]) / math.sqrt(2)
_PHASES = np.eye(3)
# Each row is a pattern of phase currents that can flow through the fault; they are orthonormal.
_FAULT_PATHS = {
    "three-phase": np.array([_ALPHA, _BETA]),
    "line-to-line": np.array([_BETA]),
    "line-to-ground": _PHASES[:1],
    "double-line-to-ground": _PHASES[1:],
}
_MAX_SALIENCY = 1000


@dataclass(frozen=True, eq=False, repr=False)
class ShortCircuit(Summary):
    """The waveforms of a short circuit, per unit of the rated peak values.

    Each waveform has the shape of ``t``. Rotor currents are scaled so that 1 gives rated voltage
    on open circuit: they are those of the equivalent circuit times X_md or X_mq.

    Attributes
    ----------
    t
        Time from the fault, s.
    theta
        The lead of the d axis over phase a, electrical radians.
    i_abc, v_abc
        Phase currents, positive outwards, and terminal voltages to earth; three rows.
    i_d, i_q
        Park's components of the stator current.
    i_fd
        Field current.
    i_kd, i_kq
        Damper currents: a row for each damper on the axis, the slowest first.
    torque
        Air-gap torque, positive when it brakes the rotor.
    """

    t: Floats
    theta: Floats
    i_abc: Floats
    v_abc: Floats
    i_d: Floats
    i_q: Floats
    i_fd: Floats
    i_kd: Floats
    i_kq: Floats
    torque: Floats

    def _table(self) -> Table:
        names = "i_abc", "v_abc", "i_fd", "torque"
        rows = [(Name(name), np.abs(getattr(self, name)).max(initial=0)) for name in names]
        return Table([f"Waveform, {self.t.size:,} samples", "Greatest size, pu"], rows)


def short_circuit(
    machine: Machine | OperatingPoint,
    kind: Kind,
    t: ArrayLike,
    theta_deg: float = 0.0,
    e_fd: float | None = None,
    *,
    load: complex | None = None,
    r_external: float = 0.0,
    x_external: float = 0.0,
    z_neutral: complex = 0,
) -> ShortCircuit:
    """The response to a short circuit at t = 0, with speed and field voltage held constant.

    No term of the winding equations is dropped, and the error is below about 1e-8 of the peak
    whatever the spacing of ``t``. The neutrals of the load and the bus are solidly earthed.

    Parameters
    ----------
    machine
        A machine, on open circuit unless ``load`` is given; or an operating point, whose line
        and bus stay connected throughout.
    kind
        ``"three-phase"``, ``"line-to-line"`` (b to c), ``"line-to-ground"`` (a) or
        ``"double-line-to-ground"`` (b and c).
    t
        Times, s, of any shape, order and spacing. Negative ones give the steady state before the
        fault. At most 2,000,000 samples, within 10,000,000 cycles of the fault.
    theta_deg
        The switching angle: the lead of the d axis over phase a at t = 0, degrees. At 0 on open
        circuit, phase a has its greatest flux linkage and no voltage.
    e_fd
        Field voltage, per unit; 1 if left out. An operating point brings its own.
    load
        The impedance R + jX, per unit, of each phase of a load at the fault's place. Neither part
        may be negative.
    r_external, x_external
        The impedance of each phase between the terminals and the fault, per unit. With an
        operating point it is that part of the line.
    z_neutral
        The impedance R + jX from the machine's neutral to earth, per unit, not multiplied by 3.

    Examples
    --------
    >>> import syncgen as sg
    >>> machine = sg.examples.kulkarni_machine()
    >>> fault = sg.short_circuit(machine, "three-phase", t=[0.005, 0.01])
    >>> fault.i_abc[0].round(1).tolist()  # phase a, a quarter and half a cycle after the fault
    [-3.7, -8.1]
    """
    if not isinstance(kind, str):
        raise ValueError(
            f"kind is of type {type(kind).__name__}, and must be a name such as 'three-phase'. "
            "The order is short_circuit(machine, kind, t)."
        )
    one_of("kind", kind, tuple(_FAULT_PATHS))
    before = prefault(machine, e_fd, load, r_external, x_external)
    times, theta_0 = fault_times(before.machine, t, theta_deg)
    if kind.endswith("ground"):
        warn_if_leakage_assumed(before.machine, "x0", "A ground fault")
    circuit = _FaultedCircuit(before, kind, theta_0, passive_impedance("z_neutral", z_neutral))

    angles = before.machine.omega * times.ravel()
    turn = solve_turn(circuit.matrices, circuit.smooth_over(), circuit.fastest_decay())
    early = angles < 0
    rows = turn.response(circuit.start(), angles[~early])
    if early.any():
        later, rows = rows, np.empty((len(rows), len(angles)))
        rows[:, early], rows[:, ~early] = circuit.steady_outputs(theta_0 + angles[early]), later
    rows = rows.reshape(len(rows), *times.shape)

    i_abc, v_abc, (psi_d, psi_q), (i_d, i_q, i_fd), dampers = np.split(rows, [3, 6, 8, 11])
    i_kd, i_kq = np.split(dampers, [len(before.machine.d_axis.branches) - 1])
    theta = theta_0 + angles.reshape(times.shape)
    torque = psi_d * i_q - psi_q * i_d
    return ShortCircuit(times, theta, i_abc, v_abc, i_d, i_q, i_fd, i_kd, i_kq, torque)


class _FaultedCircuit:
    """The closed loops of the faulted machine, as a linear system in the angle turned.

    Vectors over the coils list phases a, b and c and then the rotor windings. Vectors in Park's
    frame list d, q, the rotor windings and the zero sequence. The state is the flux linkage of
    each loop, followed by a constant 1 that carries the sources.
    """

    def __init__(self, before: Prefault, kind: Kind, theta_0: float, neutral: complex) -> None:
        machine, external = before.machine, before.external
        self.before, self.theta_0 = before, theta_0
        self.park = windings(machine, external.imag, external.real)
        self.rotor = len(self.park.reactance) - 2
        x0 = (machine.x0 or 0.0) + external.imag + 3 * neutral.imag
        self.reactance = _joined(self.park.reactance, np.array([[-x0]]))
        self.rotation = _joined(self.park.rotation, np.zeros((1, 1)))
        stator = before.r * _PHASES + neutral.real  # every phase's current crosses the neutral
        self.resistance = _joined(stator, self.park.resistance[FIELD:, FIELD:])
        self.field_voltage = before.e_fd * np.append(np.zeros(3), self.park.field_input[FIELD:])

        # The fault holds at zero the patterns of voltage that match its paths. The others
        # survive, and drive current through whatever lies beyond it.
        paths = _FAULT_PATHS[kind]
        self.surviving = _joined(_PHASES - paths.T @ paths, np.zeros((self.rotor, self.rotor)))
        if before.beyond is not None:
            earthed = kind.endswith("ground")
            if earthed and x0 < 1e-6:
                raise ValueError(
                    f"x0 = {machine.x0:g} must be at least 1e-06 for a ground fault under load, "
                    "so that every path to earth has some reactance."
                )
            paths = _PHASES if earthed else _FAULT_PATHS["three-phase"]
        self.loops = _joined(paths, np.eye(self.rotor))
        self.beyond = (before.beyond or 0j) * self.surviving

        mutuals = [axis.xm for axis in (machine.d_axis, machine.q_axis) for _ in axis.branches]
        self.scale = np.array([1, 1, *mutuals])
        self.at_the_fault = self._coil_matrices(np.array(theta_0))

    def matrices(self, angle: Floats) -> tuple[Floats, Floats]:
        """A and C at each angle. The outputs are ordered as in ``steady_outputs``."""
        theta = self.theta_0 + angle
        to_park, reactance, slope = self._coil_matrices(theta)
        loops, bus = self.loops, self.before.bus
        inverse = loops.T @ np.linalg.inv(loops @ (reactance - self.beyond.imag) @ loops.T)

        # Each quantity below is the matrix that gives it from the state.
        current = np.zeros((*inverse.shape[:-1], len(loops) + 1))
        current[..., :-1] = inverse
        rate = (self.resistance + self.beyond.real) @ current
        bus_abc = np.moveaxis(dq0_to_abc([bus.real, bus.imag, 0], theta), 0, -1)
        rate[..., -1] = bus_abc @ self.surviving[:3] + self.field_voltage
        a = np.zeros((*angle.shape, len(loops) + 1, len(loops) + 1))
        a[..., :-1, :] = loops @ rate

        current_rate = inverse @ loops @ (rate - slope @ current)
        emf = slope @ current + reactance @ current_rate
        at_fault = self.surviving @ (emf - self.resistance @ current)
        external = self.before.external
        voltage = at_fault + external.real * current + external.imag * current_rate
        in_park = (to_park @ current)[..., :-1, :]
        flux = self.park.reactance[[D, Q]] @ in_park
        outputs = current[..., :3, :], voltage[..., :3, :], flux, self.scale[:, None] * in_park
        return a, np.concatenate(outputs, axis=-2)

    def start(self) -> Floats:
        """The state at the fault: no current can jump."""
        to_park, reactance, _ = self.at_the_fault
        currents = np.linalg.solve(to_park, np.append(self._steady_currents(), 0))
        return np.append(self.loops @ (reactance - self.beyond.imag) @ currents, 1)

    def steady_outputs(self, theta: Floats) -> Floats:
        """Before the fault: i_abc, v_abc, psi_d and psi_q, then the currents in Park's frame."""
        before, currents = self.before, self._steady_currents()
        phasors = before.current, before.voltage + before.external * before.current
        constants = np.append(self.park.reactance[[D, Q]] @ currents, self.scale * currents)
        waves = [dq0_to_abc([phasor.real, phasor.imag, 0], theta) for phasor in phasors]
        return np.vstack([*waves, np.tile(constants[:, None], len(theta))])

    def smooth_over(self) -> float:
        """How near the stator's reactance comes to vanishing, as an imaginary rotor angle."""
        low, high = sorted(-1 / np.linalg.inv(self.park.reactance).diagonal()[[D, Q]])
        if high > _MAX_SALIENCY * low:
            raise ValueError(
                f"The two axes meet a sudden change with reactances of {low:.4g} and {high:.4g}; "
                f"their ratio must not be above {_MAX_SALIENCY}."
            )
        return math.atanh(min(math.sqrt(low / high), 0.99))

    def fastest_decay(self) -> float:
        """The highest rate, per radian, at which the loops' currents would die at standstill."""
        loops = self.loops
        reactance = loops @ (self.at_the_fault[1] - self.beyond.imag) @ loops.T
        resistance = loops @ (self.resistance + self.beyond.real) @ loops.T
        return np.abs(np.linalg.eigvals(np.linalg.solve(reactance, resistance))).max()

    def _steady_currents(self) -> Floats:
        before = self.before
        state = np.array([before.current.real, before.current.imag, before.e_fd])
        return self.park.steady_currents(*state)

    def _coil_matrices(self, theta: Floats) -> tuple[Floats, Floats, Floats]:
        """Park's transformation, the coils' reactances, and their derivative in theta."""
        size = self.rotor + 3
        to_park, to_coils = np.zeros((2, *theta.shape, size, size))
        stator, each = [D, Q, size - 1], theta[..., None]
        to_park[..., stator, :3] = np.moveaxis(abc_to_dq0(_PHASES, each), 0, -2)
        to_coils[..., :3, stator] = np.moveaxis(dq0_to_abc(_PHASES, each), 0, -2)
        to_park[..., FIELD:-1, 3:] = to_coils[..., 3:, FIELD:-1] = np.eye(self.rotor)
        slope = self.reactance @ self.rotation - self.rotation @ self.reactance
        return to_park, to_coils @ self.reactance @ to_park, to_coils @ slope @ to_park


def _joined(upper: Floats, lower: Floats) -> Floats:
    """Two blocks on a diagonal. SciPy's ``block_diag`` would take a sixth of a fault's time."""
    rows, columns = upper.shape
    matrix = np.zeros((rows + lower.shape[0], columns + lower.shape[1]))
    matrix[:rows, :columns], matrix[rows:, columns:] = upper, lower
    return matrix
