"""Linear systems whose coefficients repeat every turn of the rotor.

Solving  dx/dphi = A(phi) x  through one turn, for every starting state at once, gives the
transition matrices. Each later turn uses the same matrices on a new starting state.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from syncgen._checks import Floats

TURN = 2 * math.pi
System = Callable[[Floats], tuple[Floats, Floats]]  # angles -> A and C at each, where y = C x

_DEGREE = 8  # of the polynomial that stands for the solution on each piece of the turn
_WIDEST_PIECE = TURN / 24
_BLOCK = 4096  # samples handled together, so that the work arrays stay small


def _radau() -> tuple[Floats, Floats, Floats]:
    """Collocation on [-1, 1] at Radau's points, which stays stable however stiff the system is.

    Returns the points with -1 put first, the matrix that integrates from -1 to each of the
    others, and the matrix that turns values at the points into a polynomial's coefficients.
    """
    inner = legendre.legroots([0] * (_DEGREE - 1) + [-1, 1])
    powers = np.arange(1, _DEGREE + 1)
    integrals = (inner[:, None] ** powers - (-1.0) ** powers) / powers
    integrate = integrals @ np.linalg.inv(np.vander(inner, increasing=True))
    points = np.append(-1, inner)
    return points, integrate, np.linalg.inv(np.vander(points, increasing=True))


_POINTS, _INTEGRATE, _FIT = _radau()


def periodic_response(system: System, start: Floats, angles: Floats, smooth_over: float) -> Floats:
    """The outputs, one row each, at these angles from the start (radians, none negative).

    ``smooth_over`` is the least angle in which the coefficients change much.
    """
    edges = _piece_edges(system, smooth_over)
    polynomials, monodromy = _one_turn(system, edges)

    turns = np.floor(angles / TURN)
    within = angles - TURN * turns
    new_turn = np.diff(turns, prepend=-1) != 0
    states = _states_after(monodromy, start, turns[new_turn].astype(np.int64))
    state_of = np.cumsum(new_turn) - 1

    piece_of = np.searchsorted(edges[1:-1], within, side="right").astype(np.int16)
    by_piece = np.argsort(piece_of, kind="stable")  # a radix sort, linear in the samples
    bounds = np.append(0, np.cumsum(np.bincount(piece_of)))
    outputs = np.empty((len(angles), polynomials.shape[-1]))
    for piece in np.flatnonzero(np.diff(bounds)):
        left, right = edges[piece : piece + 2]
        for first in range(bounds[piece], bounds[piece + 1], _BLOCK):
            samples = by_piece[first : min(first + _BLOCK, bounds[piece + 1])]
            position = (2 * within[samples] - left - right) / (right - left)
            terms = np.empty((_DEGREE + 1, len(start), len(samples)))
            terms[0] = states[:, state_of[samples]]
            for power in range(_DEGREE):
                np.multiply(terms[power], position, out=terms[power + 1])
            outputs[samples] = terms.reshape(-1, len(samples)).T @ polynomials[piece]
    return outputs.T


def _piece_edges(system: System, smooth_over: float) -> Floats:
    """Equal pieces, after a run of widening ones if the start sets off a very fast decay."""
    widest = min(_WIDEST_PIECE, 0.3 * smooth_over)
    fastest = np.abs(np.linalg.eigvals(system(np.zeros(1))[0])).max()
    edges, width = [0.0], 0.3 / max(fastest, 1.0)
    while width < widest:
        edges.append(edges[-1] + width)
        width *= 1.4
    count = math.ceil((TURN - edges[-1]) / widest)
    return np.append(edges[:-1], np.linspace(edges[-1], TURN, count + 1))


def _one_turn(system: System, edges: Floats) -> tuple[Floats, Floats]:
    """Each piece's polynomial from starting state to outputs, and the whole turn's transition."""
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
    polynomials = np.einsum("kj,pjmn->pknm", _FIT, c @ transitions)
    return polynomials.reshape(pieces, (_DEGREE + 1) * size, -1), so_far


def _states_after(monodromy: Floats, start: Floats, turns: NDArray[np.int64]) -> Floats:
    """A column for each number of whole turns, by repeated squaring."""
    states = np.tile(start[:, None], len(turns))
    while turns.any():
        odd = turns % 2 == 1
        states[:, odd] = monodromy @ states[:, odd]
        monodromy, turns = monodromy @ monodromy, turns // 2
    return states
