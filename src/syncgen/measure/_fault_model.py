"""Park's equations of a three-phase fault, written in what the terminals can reveal.

Each axis is an admittance, 1/X(s) = y + the sum of a sT/(1 + sT), so no leakage reactance is
needed. The current is then a sum of modes, whose derivatives make the fit quick.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy.interpolate import BSpline
from scipy.optimize import least_squares

from syncgen._checks import Complexes, Floats
from syncgen.measure._fit import Solution, best_stages, principal_axes
from syncgen.measure._waveforms import PHASE_AXES, Survey

_Parts = dict[str, Floats]
_CIRCUIT = ("d", "q", "r", "delta", "slack")  # these fix the modes; d, q and r are logarithms
# How far each part may stray from its first guess. These loose bounds matter only where the record
# says nothing, and there they turn into large standard errors.
_LATITUDE = {
    "d": 3,
    "q": 1.5,
    "r": 3,
    "delta": 1,
    "slack": 3,
    "instant": 3,
    "theta": 10,
    "drift": 30,
}
_STEP = 1e-7


@dataclass(frozen=True, eq=False)
class FaultModel:
    """One choice of model for a record.

    Its parameters are, in order: y and each (a, T) of the d axis and of the q axis; the stator's
    resistance; the load angle; the slack; the fault's instant, in radians after the onset; the
    rotor's angle; its drift from rated speed; the load current; and the offset of each probe.

    The offset and the second harmonic meet the rotor at rated frequency, where a real one may not
    follow two windings on each axis. With ``slack`` their angle at the fault and their slow
    turning are free, so that they cannot distort the subtransient stage.
    """

    record: Survey
    voltage: float
    omega: float
    stages: int = 2
    steady_speed: bool = False
    slack: bool = False

    @cached_property
    def guess(self) -> _Parts:
        record, middles, envelope = self.record, self.record.middles, self.record.envelope
        times = np.geomspace(3 / self.omega, 2 * middles[-1], 14)
        ones, admittance = np.ones_like(middles), envelope / self.voltage
        late = middles[0] * self.omega > 15  # clipping hides the first cycles, and the damper
        seen = 1 if late else self.stages
        d = best_stages(lambda time: np.exp(-middles / time), ones, admittance, times, seen)
        if seen < self.stages:
            d = np.append(d, [0.3 * (d[0] + d[1]), min(0.03, d[2] / 3)])
        first = d[0] + d[1::2].sum()
        ta = min(
            np.geomspace(max(1 / self.omega, middles[0] / 8), 5, 40),
            key=lambda time: np.sum(
                (first * self.voltage * np.exp(-middles / time) - record.offset) ** 2
            ),
        )
        basis = np.column_stack([ones, self._drift_basis(middles)])
        ridge = (10 if late else 0.1) * np.eye(basis.shape[1])[2:]  # for splines that no cycle sees
        turning = np.linalg.lstsq(
            np.vstack([basis, ridge]), np.append(record.angle, np.zeros(len(ridge)))
        )[0]
        return {
            "d": np.log(d),
            "q": np.log([1.3 * d[0], 0.2 * first, 0.31, 0.5 * first, 0.021]),
            "r": np.log([1 / (self.omega * ta * first)]),
            "delta": np.full(int(record.loaded), 0.4),
            "slack": np.zeros(2 * self.slack),
            "instant": np.zeros(1),
            "theta": turning[:1],
            "drift": turning[1:],
            "load": np.zeros(2 * record.loaded),
            "offset": np.zeros(3),
        }

    def parts(self, parameters: Floats) -> _Parts:
        ends = np.cumsum([len(part) for part in self.guess.values()])
        return dict(zip(self.guess, np.split(parameters, ends[:-1]), strict=True))

    def varied(self, parameters: Floats, **changes: Any) -> tuple["FaultModel", Floats]:
        """Another model, and a start for it that keeps what still applies."""
        model, old = replace(self, **changes), self.parts(parameters)
        start = {n: old[n] if len(old[n]) == len(new) else new for n, new in model.guess.items()}
        if model.steady_speed != self.steady_speed:
            start["theta"] = model.guess["theta"]
        return model, np.concatenate(list(start.values()))

    def modes(self, parameters: Floats) -> tuple[Complexes, Complexes]:
        """Poles, 1/s, and amplitudes of the change in i_d + j i_q, by their imaginary parts."""
        parts = self.parts(parameters)
        size = 2 + self.stages + 2
        a, current = np.zeros((size, size)), np.zeros((2, size))
        lags = iter(range(2, size))  # after psi_d and psi_q, each stage's lagging copy of its flux
        for axis, name in enumerate("dq"):
            steady, *stages = np.exp(parts[name])
            current[axis, axis] = -steady - sum(stages[::2])
            for step, time in zip(stages[::2], stages[1::2], strict=True):
                lag = next(lags)
                current[axis, lag], a[lag, axis], a[lag, lag] = step, 1 / time, -1 / time
        a[:2] = self.omega * np.exp(parts["r"]) * current
        a[:2, :2] += self.omega * np.array([[0, 1], [-1, 0]])
        delta, drive = parts["delta"].sum(), np.zeros(size)
        drive[:2] = -self.omega * self.voltage * np.array([math.sin(delta), math.cos(delta)])
        poles, vectors = np.linalg.eig(a)
        amplitudes = (current[0] + 1j * current[1]) @ vectors * np.linalg.solve(vectors, drive)
        amplitudes = np.append(amplitudes / poles, -np.sum(amplitudes / poles))
        poles = np.append(poles, 0j)
        order = np.lexsort((poles.real, poles.imag))
        poles, amplitudes = poles[order], amplitudes[order]
        if self.slack:  # equal and opposite, so that the current still starts from its old value
            poles[[0, -1]] += np.array([1j, -1j]) * parts["slack"][0]
            amplitudes[[0, -1]] += np.array([1j, -1j]) * parts["slack"][1] * amplitudes[0]
        return poles, amplitudes

    def currents(self, parameters: Floats, t: Floats) -> Floats:
        return self._evaluate(parameters, t, self._drift_basis(t), derivatives=False)[0]

    def fit(self, start: Floats | None, samples: np.ndarray, evaluations: int) -> Solution:
        """Least squares on these samples of the record."""
        t, measured = self.record.t[samples], self.record.currents[:, samples]
        known, basis = ~np.isnan(measured), self._drift_basis(t)
        centre = np.concatenate(list(self.guess.values()))
        peak = self.record.envelope.max()
        latitude = np.concatenate(
            [np.full(len(part), _LATITUDE.get(name, peak)) for name, part in self.guess.items()]
        )
        noise = max(self.record.noise, 1e-4 * peak)

        def residuals(parameters: Floats) -> Floats:
            strayed = (parameters - centre) / latitude
            model = self._evaluate(_within(parameters, centre, latitude), t, basis, False)[0]
            return np.append((model - measured)[known] / noise, strayed)

        def jacobian(parameters: Floats) -> Floats:
            slopes = self._evaluate(_within(parameters, centre, latitude), t, basis, True)[1:]
            return np.vstack([slopes[:, known].T / noise, np.diag(1 / latitude)])

        start = centre if start is None else start
        result = least_squares(
            residuals, start, jacobian, ftol=0.05 / known.sum(), max_nfev=evaluations
        )
        misfit = result.fun[: known.sum()] * noise
        result.jac[: len(misfit)] *= noise / max(effective_noise(misfit), 1e-6 * peak)
        return Solution(_within(result.x, centre, latitude), principal_axes(result.jac), misfit)

    def _drift_basis(self, t: Floats) -> Floats:
        """Shapes of the rotor's lead over rated speed: a ramp, and splines from the fault on."""
        end, cycle = self.record.t[-1], math.tau / self.omega
        if self.steady_speed:
            return t[:, None] / end
        inner = [3 * cycle]
        while inner[-1] < 0.8 * end:
            inner.append(inner[-1] + min(inner[-1], max(end / 8, 3 * cycle)))
        knots = np.array([0, 0, 0, 0, *inner[:-1], end, end, end, end])
        splines = BSpline.design_matrix(np.clip(t, 0, end), knots, 3).toarray()
        return np.column_stack([t / end, splines[:, 2:]])

    def _evaluate(self, parameters: Floats, t: Floats, basis: Floats, derivatives: bool) -> Floats:
        """The phase currents, and then their derivative in each parameter: shape (m, 3, n)."""
        parts = self.parts(parameters)
        poles, amplitudes = self.modes(parameters)
        since = np.maximum(t - parts["instant"] / self.omega, 0)
        drift, end = basis @ parts["drift"], self.record.t[-1]
        after = np.column_stack([since / end, basis[:, 1:]])  # the drift's shapes, from the fault
        # The offset stays with the stator when the rotor lags, and the second harmonic lags twice.
        harmonic = np.round(poles.imag / self.omega)
        rotor = np.exp(1j * (self.omega * t + drift + parts["theta"]))
        waves = rotor * np.exp(
            np.outer(poles, since) + 1j * np.outer(harmonic, after @ parts["drift"])
        )
        load = complex(*parts["load"]) * rotor
        rows = [amplitudes @ waves + load]
        if derivatives:
            for index in range(sum(len(parts[name]) for name in _CIRCUIT)):
                moved = self.modes(parameters + _STEP * (np.arange(len(parameters)) == index))
                shift, change = (moved[0] - poles) / _STEP, (moved[1] - amplitudes) / _STEP
                rows.append(change @ waves + since * ((amplitudes * shift) @ waves))
            rates = poles + 1j * harmonic * parts["drift"][0] / end
            rows.append(-((amplitudes * rates) @ waves) * (since > 0) / self.omega)
            rows.append(1j * rows[0])
            rows.extend(1j * (rows[0] * basis.T + (amplitudes * harmonic) @ waves * after.T))
            rows.extend([rotor, 1j * rotor][: len(parts["load"])])
        vectors = np.array(rows)[:, None, :]
        phases = vectors.real * PHASE_AXES.real[:, None] + vectors.imag * PHASE_AXES.imag[:, None]
        phases[0] += parts["offset"][:, None]
        if not derivatives:
            return phases
        return np.concatenate([phases, np.broadcast_to(np.eye(3)[..., None], (3, 3, len(t)))])


def _within(parameters: Floats, centre: Floats, latitude: Floats) -> Floats:
    """Keep a wild trial step from overflowing."""
    return np.clip(parameters, centre - 5 * latitude, centre + 5 * latitude)


def effective_noise(residuals: Floats) -> float:
    """The rms residual, enlarged where neighbours are alike and so say less than their number."""
    power = np.mean(residuals**2) + 1e-300
    likeness = np.clip(np.mean(residuals[1:] * residuals[:-1]) / power, 0, 0.99)
    return math.sqrt(power * (1 + likeness) / (1 - likeness))
