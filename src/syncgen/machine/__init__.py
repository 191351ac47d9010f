"""The machine: its data-sheet parameters and the equivalent circuit that they define."""

from syncgen.machine._bases import Bases
from syncgen.machine._circuit import Axis, Branch
from syncgen.machine._frames import abc_to_alpha_beta0, abc_to_dq0, alpha_beta0_to_abc, dq0_to_abc
from syncgen.machine._machine import Machine

__all__ = [
    "Axis",
    "Bases",
    "Branch",
    "Machine",
    "abc_to_alpha_beta0",
    "abc_to_dq0",
    "alpha_beta0_to_abc",
    "dq0_to_abc",
]
