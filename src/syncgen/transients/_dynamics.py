"""The nonlinear equations of the regulated machine, between two events."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from syncgen._checks import Floats
from syncgen.machine._windings import require_inertia
from syncgen.steady import InfiniteBus
from syncgen.transients._exciter import Exciter
from syncgen.transients._network import READINGS, network
from syncgen.transients._schedule import Interval

ANGLE, SLIP = 0, 1  # rad and rad/s; the exciter's states and then the fluxes follow


class Arithmetic(NamedTuple):
    """The equations are written once, for one instant (where floats are fastest) or for many."""

    sin: Callable[..., Any]
    cos: Callable[..., Any]
    hypot: Callable[..., Any]
    clip: Callable[..., Any]
    rows: Callable[..., Any]
    stack: Callable[..., Any]


def _clip(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


def _stack(rows: list[Any]) -> Floats:
    return np.array(np.broadcast_arrays(*rows))


ONE = Arithmetic(math.sin, math.cos, math.hypot, _clip, np.ndarray.tolist, np.array)
MANY = Arithmetic(np.sin, np.cos, np.hypot, np.clip, list, _stack)


@dataclass(frozen=True)
class Rest:
    """The values from which the inputs and the regulator's signals are counted."""

    e_fd: float
    v_t: float
    torque: float
    signals: tuple[float, ...]  # in the order of SIGNALS


@dataclass(frozen=True)
class Plant:
    """What stays the same throughout a simulation."""

    system: InfiniteBus
    exciter: Exciter
    rest: Rest
    damping: float
    stator_transients: bool


class Dynamics:
    def __init__(self, plant: Plant, interval: Interval) -> None:
        machine = plant.system.machine
        self._plant, self._interval, self._omega = plant, interval, machine.omega
        self._network = network(machine, interval.connection, plant.stator_transients)
        self._first_flux = 2 + len(plant.exciter.rates)
        self._mobility = 0 if interval.waiting else self._omega / (2 * require_inertia(machine))
        by_field = self._network.by_field.tolist()
        self._field_to_v_d = by_field[READINGS.index("v_d")]
        self._field_to_rates = by_field[len(READINGS) :]

    def state(self, others: Floats, currents: Floats) -> Floats:
        """The state just after a switching, from what :meth:`handover` gave just before it."""
        return np.concatenate([others, self._network.from_currents @ currents])

    def handover(self, t: float, state: Floats) -> tuple[Floats, Floats]:
        terms = self._equations(t, state, ONE)[2]
        return state[: self._first_flux], self._network.to_currents @ terms

    def rates(self, t: float, state: Floats) -> list[float]:
        return self._equations(t, state, ONE)[0]

    def outputs(self, t: Floats, states: Floats) -> Floats:
        """One row each of delta, speed, v_t, e_fd, torque, i_d, i_q and i_fd."""
        return _stack(self._equations(t, states, MANY)[1])

    def _equations(self, t: Any, state: Floats, do: Arithmetic) -> tuple[list, list, Floats]:
        plant, circuit, first_flux = self._plant, self._network, self._first_flux
        exciter, rest = plant.exciter, plant.rest
        reference, field, shaft, voltage, bus_angle_deg = self._interval.changes(t, do.sin)
        values = do.rows(state)
        delta = values[ANGLE] - bus_angle_deg * (math.pi / 180)
        slip = values[SLIP] / self._omega
        bus = plant.system.voltage + voltage

        terms = do.stack([*values[first_flux:], bus * do.sin(delta), bus * do.cos(delta)])
        linear = circuit.fixed.dot(terms)
        if plant.stator_transients:
            linear += slip * circuit.by_slip.dot(terms)
        i_d, i_q, i_fd, psi_d, psi_q, v_d, v_q, *flux_rates = do.rows(linear)
        torque = psi_d * i_q - psi_q * i_d

        # The regulator's input, but for the terminal voltage that passes straight to it.
        stored, sensed, *extras = do.rows(exciter.outputs.dot(state[2:first_flux]))
        error, inputs = reference - sensed, []
        if extras:
            signals = (delta, 1 + slip, torque, do.hypot(i_d, i_q))
            for (k, limit), extra, direct in zip(
                exciter.paths, extras, exciter.direct[2:], strict=True
            ):
                inputs.append(signals[k] - rest.signals[k])
                error = error + do.clip(extra + direct * inputs[-1], -limit, limit)
        through, sensor_through = exciter.direct[:2]
        stiffness = exciter.gain * through * sensor_through
        offer = rest.e_fd + field + exciter.gain * (stored + through * error) + stiffness * rest.v_t

        if self._field_to_v_d:  # the line's L di/dt carries e_fd to the terminals at once
            e_fd = _solve_field(offer, stiffness, v_d, v_q, self._field_to_v_d, do)
            v_d = v_d + self._field_to_v_d * do.clip(e_fd, exciter.low, exciter.high)
        v_t = do.hypot(v_d, v_q)
        demand = offer - stiffness * v_t
        e_fd = do.clip(demand, exciter.low, exciter.high)

        acceleration = self._mobility * (rest.torque + shaft - torque - plant.damping * slip)
        rates = [values[SLIP], acceleration]
        if first_flux > 2:
            rise = v_t - rest.v_t
            drives = [error - sensor_through * rise, rise, *inputs, demand - e_fd]
            rates += do.rows(exciter.rates.dot(do.stack(values[2:first_flux] + drives)))
        rates += [rate + k * e_fd for rate, k in zip(flux_rates, self._field_to_rates, strict=True)]
        return rates, [delta, 1 + slip, v_t, e_fd, torque, i_d, i_q, i_fd], terms


def _solve_field(
    offer: Any, stiffness: float, v_d: Any, v_q: Any, coupling: float, do: Arithmetic
) -> Any:
    """Solve  e = offer - stiffness |v_d + coupling e + j v_q|  by Newton's method."""
    e_fd = 0.0
    for _ in range(4):  # the coupling is about 1e-3, so the equation is very nearly linear
        v_t = do.hypot(v_d + coupling * e_fd, v_q) + 1e-300
        slope = 1 + stiffness * coupling * (v_d + coupling * e_fd) / v_t
        e_fd = e_fd - (e_fd - offer + stiffness * v_t) / slope
    return e_fd
