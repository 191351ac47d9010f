"""A 5 s line-to-line fault sampled at 10 kHz: ``short_circuit`` against ``solve_ivp``.

The machine is Kulkarni's, with three dampers. ``solve_ivp`` runs with whichever of its methods is
fastest at the loosest tolerance that keeps the current within 1e-5 of its peak, on two forms of
the problem. The target applies to the first: the same loop equations, with a matrix of reactances
that depends on the angle. The second is reduced by hand for this one fault, so that no matrix is
left to solve. Either returns one current, where ``short_circuit`` returns every waveform.

Run with ``python benchmarks/unbalanced_fault.py``.
"""

import math
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
from scipy.integrate import solve_ivp
from scipy.linalg import block_diag
from timing import seconds

import syncgen as sg

ACCURACY, TARGET, THETA_DEG = 1e-5, 50, 30.0
MACHINE = sg.examples.kulkarni_machine()
D_AXIS, Q_AXIS = MACHINE.d_axis, MACHINE.q_axis
OMEGA, THETA_0 = MACHINE.omega, math.radians(THETA_DEG)

ROTOR = block_diag(D_AXIS.reactances[1:, 1:], Q_AXIS.reactances[1:, 1:])
MUTUAL = block_diag(D_AXIS.reactances[0, 1:], Q_AXIS.reactances[0, 1:])
RATES = OMEGA * np.array([branch.r for branch in D_AXIS.branches + Q_AXIS.branches])
SUPPLY = RATES * np.eye(len(ROTOR))[0] / D_AXIS.xm
BEHIND = MUTUAL @ np.linalg.inv(ROTOR)  # rotor flux linkages -> each axis's subtransient one
XD2, XQ2 = np.array([MACHINE.xd, MACHINE.xq]) - (BEHIND @ MUTUAL.T).diagonal()


def ours(t: np.ndarray) -> np.ndarray:
    return sg.short_circuit(MACHINE, "line-to-line", t, THETA_DEG).i_abc[1]


def same_equations(t: np.ndarray, method: str, tolerance: float) -> np.ndarray:
    """Integrate the flux linkages of the beta loop and of the rotor; return i_b."""
    to_d, to_q = (np.zeros((1 + len(ROTOR), 1 + len(ROTOR))) for _ in "dq")
    to_d[0, 1:], to_q[0, 1:] = MUTUAL
    mean, half_difference = (MACHINE.xd + MACHINE.xq) / 2, (MACHINE.xq - MACHINE.xd) / 2
    parts = np.stack([block_diag(mean, ROTOR), to_d + to_d.T, to_q + to_q.T, 0 * to_d], axis=-1)
    parts[0, 0, -1] = half_difference
    rates, supply = np.append(OMEGA * MACHINE.ra, RATES), np.append(0, SUPPLY)

    def derivative(now: float, flux: np.ndarray) -> np.ndarray:
        theta = THETA_0 + OMEGA * now
        reactances = parts @ (1, math.sin(theta), math.cos(theta), math.cos(2 * theta))
        return supply - rates * np.linalg.solve(reactances, flux)

    return integrate(derivative, t, method, tolerance)


def reduced_by_hand(t: np.ndarray, method: str, tolerance: float) -> np.ndarray:
    decay = -RATES[:, None] * np.hstack([np.linalg.inv(ROTOR), BEHIND.T])

    def derivative(now: float, flux: np.ndarray) -> np.ndarray:
        sin, cos = math.sin(THETA_0 + OMEGA * now), math.cos(THETA_0 + OMEGA * now)
        current = i_beta(sin, cos, flux)
        change = np.empty(len(flux))
        change[0] = OMEGA * MACHINE.ra * current
        change[1:] = SUPPLY + decay @ (*flux[1:], current * sin, current * cos)
        return change

    return integrate(derivative, t, method, tolerance)


def i_beta(sin: np.ndarray | float, cos: np.ndarray | float, flux: np.ndarray) -> np.ndarray:
    psi_d, psi_q = BEHIND @ flux[1:]
    return (psi_d * sin + psi_q * cos - flux[0]) / (XD2 * sin**2 + XQ2 * cos**2)


def integrate(derivative: Callable, t: np.ndarray, method: str, tolerance: float) -> np.ndarray:
    start = np.append(math.sin(THETA_0), ROTOR[:, 0] / D_AXIS.xm)
    run = solve_ivp(derivative, (0, t[-1]), start, method, t, rtol=tolerance, atol=tolerance)
    theta = THETA_0 + OMEGA * t
    return math.sqrt(3) / 2 * i_beta(np.sin(theta), np.cos(theta), run.y)


def main() -> None:
    t = np.arange(50_001) / 10_000
    reference = reduced_by_hand(t, "DOP853", 1e-12)

    def error(current: np.ndarray) -> float:
        return abs(current - reference).max() / abs(reference).max()

    own_error, own_time = error(ours(t)), seconds(partial(ours, t), 50)
    print(f"{'short_circuit':42}{own_time:8.4f} s   error {own_error:.1e}")
    for peer in (same_equations, reduced_by_hand):
        peer_times = []
        for method in ("RK45", "DOP853", "LSODA"):
            for tolerance in 10 ** -np.arange(4, 12, 0.5):
                if (found := error(peer(t, method, tolerance))) <= ACCURACY:
                    peer_times.append(seconds(partial(peer, t, method, tolerance), 2))
                    name = f"{peer.__name__}, {method} at {tolerance:.0e}"
                    print(f"{name:42}{peer_times[-1]:8.4f} s   error {found:.1e}")
                    break
        target = f" (target {TARGET})" if peer is same_equations else ""
        print(f"  short_circuit is {min(peer_times) / own_time:.0f} times faster{target}")

    print("\n  samples   spacing   time per sample   peak memory per sample")
    for spacing, count in product(("even", "uneven"), (50_000, 200_000, 800_000)):
        t = (np.arange(count) / 10_000) ** (1 if spacing == "even" else 1.01)
        each = seconds(partial(ours, t), 3) / count
        tracemalloc.start()
        ours(t)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{count:9,}{spacing:>10}{each * 1e9:15.0f} ns{peak / count:19.0f} bytes")


if __name__ == "__main__":
    main()
