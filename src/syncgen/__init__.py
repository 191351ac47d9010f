"""Synchronous generators: the package behind the textbook.

Per unit on the machine's base, time in seconds, generator convention. Angles are in radians,
except in names that end in ``_deg``.
"""

from syncgen import examples
from syncgen.machine import Machine
from syncgen.stability import (
    alternator_tf,
    eigenvalues,
    integral_square_error,
    max_stable_angle,
    regulators,
    stability_map,
    stable_gains,
)
from syncgen.steady import InfiniteBus

__all__ = [
    "InfiniteBus",
    "Machine",
    "alternator_tf",
    "eigenvalues",
    "examples",
    "integral_square_error",
    "max_stable_angle",
    "regulators",
    "stability_map",
    "stable_gains",
]
