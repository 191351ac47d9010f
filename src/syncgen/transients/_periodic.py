"""Linear systems whose coefficients repeat every turn of the rotor.

Solving  dx/dphi = A(phi) x  through one turn, for every starting state at once, gives the
transition matrices. Each later turn uses the same matrices on a new starting state.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from syncgen._checks import Floats

TURN = 2 * math.pi
Integers = NDArray[np.int64]
System = Callable[[Floats], tuple[Floats, Floats]]  # angles -> A and C at each, where y = C x

_DEGREE = 8  # of the polynomial that stands for the solution on each piece of the turn
_WIDEST_PIECE = TURN / 16
_BLOCK = 4096  # samples handled together, so that the work arrays stay small


def _radau() -> tuple[Floats, Floats, Floats]:
    """Collocation on [-1, 1] at Radau's points, which stays stable however stiff the system is.

    Returns the points with -1 put first, the matrix that integrates from -1 to each of the
    others, and the matrix that turns values at the points into a polynomial's coefficients.
    """
    inner = legendre.legroots([0] * (_DEGREE - 1) + [-1, 1]).real
    powers = np.arange(1, _DEGREE + 1)
    integrals = (inner[:, None] ** powers - (-1.0) ** powers) / powers
    integrate = integrals @ np.linalg.inv(np.vander(inner, increasing=True))
    points = np.append(-1, inner)
    return points, integrate, np.linalg.inv(np.vander(points, increasing=True))


_POINTS, _INTEGRATE, _FIT = _radau()


@dataclass(frozen=True)
class Turn:
    """One turn of a periodic system, cut into pieces at the angles ``edges``.

    ``polynomials[piece, power]`` multiplies the state at the start of the turn, as a row, to give
    that power's share of the outputs. ``monodromy`` carries the state through the whole turn.
    """

    edges: Floats
    polynomials: Floats
    monodromy: Floats

    def response(self, start: Floats, angles: Floats) -> Floats:
        """The outputs, one row each, at these angles from the start (radians, none negative)."""
        if pattern := _repeating_pattern(angles):
            return self._at_repeating_angles(start, angles, pattern)
        return self._at_any_angles(start, angles)

    def _at_repeating_angles(self, start: Floats, angles: Floats, pattern: Fraction) -> Floats:
        """The samples fall at the same places again and again, so one product gives them all."""
        turns, piece, position = self._locate(angles[: pattern.denominator])
        powers = np.vander(position, _DEGREE + 1, increasing=True)
        from_turn = np.einsum("sk,sknm->snm", powers, self.polynomials[piece])
        from_start = self._after(turns, np.eye(len(start))) @ from_turn
        repeats = np.arange(math.ceil(len(angles) / pattern.denominator))
        states = self._after(pattern.numerator * repeats, start)
        outputs = states @ np.ascontiguousarray(from_start.T)
        return outputs.reshape(len(outputs), -1)[:, : len(angles)]

    def _at_any_angles(self, start: Floats, angles: Floats) -> Floats:
        turns, piece_of, position = self._locate(angles)
        new_turn = np.diff(turns, prepend=-1) != 0
        states, state_of = self._after(turns[new_turn], start).T, np.cumsum(new_turn) - 1

        by_piece = np.argsort(piece_of.astype(np.int16), kind="stable")  # radix: linear time
        bounds = np.append(0, np.cumsum(np.bincount(piece_of)))
        outputs = np.empty((len(angles), self.polynomials.shape[-1]))
        for piece in np.flatnonzero(np.diff(bounds)):
            for first in range(bounds[piece], bounds[piece + 1], _BLOCK):
                samples = by_piece[first : min(first + _BLOCK, bounds[piece + 1])]
                terms = np.empty((_DEGREE + 1, len(start), len(samples)))
                terms[0], places = states[:, state_of[samples]], position[samples]
                for power in range(_DEGREE):
                    np.multiply(terms[power], places, out=terms[power + 1])
                outputs[samples] = np.tensordot(terms, self.polynomials[piece], ((0, 1), (0, 1)))
        return outputs.T

    def _locate(self, angles: Floats) -> tuple[Integers, Integers, Floats]:
        """Whole turns made, the piece reached, and the place in that piece from -1 to 1."""
        turns = np.floor(angles / TURN)
        within = angles - TURN * turns
        piece = np.searchsorted(self.edges[1:-1], within, side="right")
        position = 2 * (within - self.edges[piece]) / np.diff(self.edges)[piece] - 1
        return turns.astype(np.int64), piece, position

    def _after(self, turns: Integers, start: Floats) -> Floats:
        """The row or rows ``start`` after each number of whole turns, by repeated squaring."""
        states, step = np.repeat(start[None], len(turns), axis=0), self.monodromy.T
        for bit in range(int(turns.max(initial=0)).bit_length()):
            odd = (turns >> bit) % 2 == 1
            states[odd] = states[odd] @ step
            step = step @ step
        return states


def solve_turn(system: System, smooth_over: float, fastest_decay: float) -> Turn:
    """Solve for the transition matrices through one turn.

    ``smooth_over`` is the least angle in which the coefficients change much, and
    ``fastest_decay`` is the highest rate, per radian, at which the starting state dies away.
    """
    edges = _piece_edges(min(_WIDEST_PIECE, 0.3 * smooth_over), 0.4 / max(fastest_decay, 1.0))
    half_widths = np.diff(edges)[:, None] / 2
    a, c = system(edges[:-1, None] + half_widths * (_POINTS + 1))
    pieces, size = len(half_widths), a.shape[-1]

    # On each piece the transition matrices obey  X_j = I + the integral of A X up to point j.
    coupling = np.einsum("jk,pkmn->pjmkn", _INTEGRATE, half_widths[..., None, None] * a[:, 1:])
    equations = np.eye(_DEGREE * size) - coupling.reshape(pieces, _DEGREE * size, -1)
    local = np.linalg.solve(equations, np.tile(np.eye(size), (1, _DEGREE, 1)))

    transitions = np.empty_like(a)
    so_far = np.eye(size)
    for piece, from_edge in enumerate(local.reshape(pieces, _DEGREE, size, size)):
        transitions[piece, 0], transitions[piece, 1:] = so_far, from_edge @ so_far
        so_far = transitions[piece, -1]
    at_points = (c @ transitions).swapaxes(-1, -2)
    polynomials = _FIT @ at_points.reshape(pieces, _DEGREE + 1, -1)
    return Turn(edges, polynomials.reshape(at_points.shape), so_far)


def _piece_edges(widest: float, first: float) -> Floats:
    """Equal pieces, after a run of widening ones that follows any very fast decay."""
    edges, width = [0.0], first
    while width < widest:
        edges.append(edges[-1] + width)
        width *= 1.4
    count = math.ceil((TURN - edges[-1]) / widest)
    return np.append(edges[:-1], np.linspace(edges[-1], TURN, count + 1))


def _repeating_pattern(angles: Floats) -> Fraction | None:
    """The step in turns, if it is constant and a whole number of steps soon makes whole turns."""
    longest = min(len(angles) // 8, _BLOCK)
    if longest == 0 or angles[-1] <= angles[0]:
        return None
    step = Fraction((angles[-1] - angles[0]) / (len(angles) - 1) / TURN).limit_denominator(longest)
    misfit = np.arange(len(angles)) * (TURN * float(step)) + angles[0] - angles
    return step if np.abs(misfit).max() <= 8 * np.spacing(angles[-1]) else None
