"""Small oscillations: linear models, regulators and stability limits."""

from syncgen.stability import regulators
from syncgen.stability._limits import (
    StabilityLimit,
    max_stable_angle,
    stability_map,
    stable_gains,
)
from syncgen.stability._loop import Mode, alternator_tf, describe, eigenvalues, least_damped
from syncgen.stability._model import linear_model
from syncgen.stability._regions import StableRegion, limit_point, limit_reactive, stable_region

__all__ = [
    "Mode",
    "StabilityLimit",
    "StableRegion",
    "alternator_tf",
    "describe",
    "eigenvalues",
    "least_damped",
    "limit_point",
    "limit_reactive",
    "linear_model",
    "max_stable_angle",
    "regulators",
    "stability_map",
    "stable_gains",
    "stable_region",
]
