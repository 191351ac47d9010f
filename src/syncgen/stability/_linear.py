"""Park's equations linearised about a batch of operating points."""

from dataclasses import dataclass

import numpy as np

from syncgen._checks import Floats
from syncgen.machine._windings import D, Q, require_inertia, windings
from syncgen.stability._polynomials import characteristic
from syncgen.steady import InfiniteBus, OperatingPoint
from syncgen.steady._bus import currents_at_angle, excitation, require_point

INPUTS = ("e_fd", "torque_m")
OUTPUTS = ("v_t", "delta", "speed", "torque_e", "i_d", "i_q")


@dataclass(frozen=True)
class LinearModels:
    """State-space matrices, with one operating point along the first axis of each.

    The states are the winding fluxes, then the load angle, then the speed.
    """

    a: Floats
    b: Floats
    c: Floats
    d: Floats

    def polynomials(self, output: str = "v_t", source: str = "e_fd") -> tuple[Floats, Floats]:
        """Numerators and denominators, from  det(sI - A + BC) = det(sI - A) (1 + C(sI - A)⁻¹B)."""
        row, column = OUTPUTS.index(output), INPUTS.index(source)
        loop = self.b[:, :, column, None] * self.c[:, None, row, :]
        denominator = characteristic(self.a)
        size = np.abs(loop).max(axis=(1, 2))
        scale = 1 / np.where(size > 0, size, 1.0)  # keeps the difference clear of rounding error
        numerator = characteristic(self.a - scale[:, None, None] * loop) - denominator
        numerator /= scale[:, None]
        numerator[:, 1] = np.trace(loop, axis1=1, axis2=2)  # CB, exactly: it may well be zero
        return numerator + self.d[:, row, column, None] * denominator, denominator


def linearise_point(point: OperatingPoint, stator_transients: bool = False) -> LinearModels:
    require_point(point)
    delta, i_d, i_q = np.array([[point.delta], [point.i_d], [point.i_q]])
    return _linearise(point.system, delta, i_d, i_q, stator_transients)


def linearise_angles(
    system: InfiniteBus, power: float, delta_deg: Floats, stator_transients: bool = False
) -> LinearModels:
    delta = np.radians(delta_deg)
    return _linearise(system, delta, *currents_at_angle(system, power, delta), stator_transients)


def _linearise(
    system: InfiniteBus, delta: Floats, i_d: Floats, i_q: Floats, stator_transients: bool
) -> LinearModels:
    """Write each small change as a row of weights on the states and inputs."""
    machine, x, r = system.machine, system.x_line, system.r_line
    inertia = 2 * require_inertia(machine)
    coils = windings(machine, x, r)
    count = len(coils.reactance)
    unit = np.eye(count + 2 + len(INPUTS))
    d_flux, (d_angle, d_speed, d_field, d_shaft) = unit[:count], unit[count:]
    d_current = np.linalg.solve(coils.reactance, d_flux)

    # Steady values, as columns that broadcast against the rows of weights.
    currents = coils.steady_currents(i_d, i_q, excitation(system, delta, i_d, i_q))
    psi_d, psi_q = (currents @ coils.reactance.T).T[:2, :, None]
    i_d, i_q = i_d[:, None], i_q[:, None]
    bus_d, bus_q = system.voltage * np.sin(delta)[:, None], system.voltage * np.cos(delta)[:, None]
    d_speed_emf = d_speed if stator_transients else 0 * d_speed

    # The voltage across each winding's inductance, which is dpsi/dt over omega.
    fixed = coils.resistance @ d_current + coils.rotation @ d_flux
    emf = np.tile(fixed + np.outer(coils.field_input, d_field), (len(delta), 1, 1))
    emf[:, D] += bus_q * d_angle + psi_q * d_speed_emf
    emf[:, Q] += -bus_d * d_angle - psi_d * d_speed_emf
    d_torque = i_q * d_flux[D] - i_d * d_flux[Q] + psi_d * d_current[Q] - psi_q * d_current[D]

    d_vd = bus_q * d_angle + r * d_current[D] - x * (d_current[Q] + i_q * d_speed_emf)
    d_vq = -bus_d * d_angle + r * d_current[Q] + x * (d_current[D] + i_d * d_speed_emf)
    if stator_transients:  # the line's own L di/dt
        d_vd = d_vd + x * d_current[D, :count] @ emf
        d_vq = d_vq + x * d_current[Q, :count] @ emf
    v_d, v_q = bus_d + r * i_d - x * i_q, bus_q + r * i_q + x * i_d
    v_t = np.hypot(v_d, v_q)
    if (v_t < 1e-9).any():
        raise ValueError("v_t = 0 at this operating point, so a small change of it has no slope.")

    mechanics = [machine.omega * d_speed, (d_shaft - d_torque) / inertia]
    outputs = [(v_d * d_vd + v_q * d_vq) / v_t, d_angle, d_speed, d_torque, *d_current[:2]]
    others = np.stack(np.broadcast_arrays(*mechanics, *outputs), axis=1)
    rows = np.concatenate([machine.omega * emf, others], axis=1)
    if not stator_transients:  # the two stator equations become algebraic: eliminate their fluxes
        stator_flux = np.linalg.solve(rows[:, :2, :2], rows[:, :2, 2:])
        rows = rows[:, 2:, 2:] - rows[:, 2:, :2] @ stator_flux
    n = rows.shape[1] - len(OUTPUTS)
    return LinearModels(rows[:, :n, :n], rows[:, :n, n:], rows[:, n:, :n], rows[:, n:, n:])
