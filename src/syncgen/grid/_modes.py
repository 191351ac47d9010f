"""The oscillations of a system: how fast, how well damped, and which units take part."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import eig

from syncgen import transients
from syncgen._checks import Floats
from syncgen._table import Summary, Table
from syncgen.grid._keys import ByUnit, suffix
from syncgen.grid._linear import ZERO, cleaned
from syncgen.grid._model import SLIP
from syncgen.grid._system import Plant

_SHOWN = 4  # units in a row's shape
_ROWS = 20
_SLOWEST = 1e-2  # imaginary part over real: below it, a pair is two equal real roots, rounded


@dataclass(frozen=True, repr=False)
class Mode(Summary, transients.Mode):
    """One oscillation, with its ``frequency`` in Hz and its ``damping_ratio``.

    Attributes
    ----------
    eigenvalue
        The one of the pair with a positive imaginary part, 1/s.
    shape
        Each unit's speed in this mode as a phasor, the largest being 1, by bus or ``(bus, id)``.
    participation
        The size of each state's participation factor, by name, largest first. They sum to 1.
        Without an infinite bus, angles are counted from the centre of inertia.
    unit_participation
        The share of each unit's rotor in that sum: its angle and its speed together.
    is_rotor
        Whether this is a swing of rotors against each other or against an infinite bus. A system
        of n units has n of these with an infinite bus, and n - 1 without. They are taken to be
        the modes in which the rotors' angles participate most.
    """

    shape: ByUnit[complex]
    participation: dict[str, float]
    unit_participation: ByUnit[float]
    is_rotor: bool

    def _table(self) -> Table:
        return Modes([self])._table()

    def _row(self) -> list[object]:
        swings = sorted(self.shape.items(), key=lambda item: -round(abs(item[1]), 6))[:_SHOWN]
        shape = ", ".join(
            f"{suffix(key)}: {abs(speed):.2f}∠{round(math.degrees(cmath.phase(speed)))}°"
            for key, speed in swings
            if abs(speed) >= 0.05
        )
        states = list(self.participation.items())[:3]
        real = f"{round(self.eigenvalue.real, 4) + 0.0:.4f}"
        return [
            f"{real} ± j{self.eigenvalue.imag:.4f}".replace("-", "−"),
            self.frequency,
            self.damping_ratio,
            "rotor" if self.is_rotor else "other",
            shape.replace("-180", "180").replace("-", "−"),
            ", ".join(f"{name} {share:.2f}" for name, share in states),
        ]


class Modes(Summary, Sequence[Mode]):
    """Modes in a sequence that shows as a table: the rotors' first, each kind slowest first."""

    def __init__(self, modes: Iterable[Mode]) -> None:
        self._modes = sorted(modes, key=lambda mode: (not mode.is_rotor, mode.frequency))

    @property
    def rotor(self) -> Modes:
        """The rotors' modes alone."""
        return Modes(mode for mode in self if mode.is_rotor)

    def __getitem__(self, index: Any) -> Any:
        return Modes(self._modes[index]) if isinstance(index, slice) else self._modes[index]

    def __len__(self) -> int:
        return len(self._modes)

    def _table(self) -> Table:
        shown = sorted(self, key=lambda mode: mode.damping_ratio)[:_ROWS]
        rows = [mode._row() for mode in self if any(mode is other for other in shown)]
        if len(self) > _ROWS:
            rows.append([f"and {len(self) - _ROWS} better damped", "", "", "", "", ""])
        heading = ["Eigenvalue (1/s)", "Hz", "Damping ratio", "Kind", "Shape", "Participation"]
        return Table(heading, rows, ["", ".3f", ".3f", "", "", ""])


def find_modes(plant: Plant, matrix: Floats) -> Modes:
    values, left, right = eig(matrix, left=True)
    values = cleaned(values)
    found = np.flatnonzero(values.imag > np.maximum(ZERO, _SLOWEST * np.abs(values.real)))
    angles, floating = np.array(plant.angles), plant.floating()
    for units in floating:  # an island's angles count from its centre of inertia
        right[angles[units]] -= np.average(right[angles[units]], 0, plant.inertias[units])
    factors = np.abs(left[:, found] * right[:, found]).T
    factors /= np.maximum(factors.sum(axis=1, keepdims=True), 1e-300)
    in_angles = factors[:, angles].sum(axis=1)
    swings = [
        k for k in np.argsort(-in_angles)[: len(angles) - len(floating)] if in_angles[k] > 0.01
    ]
    modes = []
    for k, (column, shares) in enumerate(zip(found, factors, strict=True)):
        speeds = right[angles + SLIP, column]
        speeds = speeds / (speeds[np.abs(speeds).round(12).argmax()] or 1)
        of_rotors = shares[angles] + shares[angles + SLIP]
        by_size = np.argsort(-shares.round(9), kind="stable")  # equals keep the states' order
        mode = Mode(
            complex(values[column]),
            ByUnit(dict(zip(plant.keys, speeds.tolist(), strict=True))),
            {plant.names[j]: float(shares[j]) for j in by_size},
            ByUnit(dict(zip(plant.keys, of_rotors.tolist(), strict=True))),
            k in swings,
        )
        modes.append(mode)
    return Modes(modes)
