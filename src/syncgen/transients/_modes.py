"""The modes of a linear system, and the states that take part in each."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from syncgen._checks import Complexes, finite_array


@dataclass(frozen=True, eq=False)
class Modes:
    """The modes of dx/dt = A x, the most slowly decaying first.

    Attributes
    ----------
    eigenvalues
        In 1/s, if time is in seconds.
    vectors
        The right eigenvectors, as columns of unit length.
    """

    eigenvalues: Complexes
    vectors: Complexes

    @property
    def participation(self) -> Complexes:
        """The participation of each state (row) in each mode (column).

        Every row and every column adds up to 1. An entry is also the change in the eigenvalue
        per unit change in the state's diagonal element of A.
        """
        return self.vectors * np.linalg.inv(self.vectors).T


def modes(matrix: ArrayLike) -> Modes:
    """The modes of a real, square state matrix that has a full set of eigenvectors."""
    square = finite_array("matrix", matrix)
    if square.ndim != 2 or square.shape[0] != square.shape[1] or not square.size:
        raise ValueError(f"matrix has shape {square.shape}; it must be square and not empty.")
    values, vectors = np.linalg.eig(square)
    if np.linalg.matrix_rank(vectors, rtol=1e-12) < len(vectors):
        raise ValueError(
            "matrix has a repeated eigenvalue that lacks an eigenvector, so its modes cannot be "
            "separated: change a parameter slightly."
        )
    order = np.lexsort((-values.imag, -values.real))
    return Modes(values[order].astype(complex), vectors[:, order].astype(complex))
