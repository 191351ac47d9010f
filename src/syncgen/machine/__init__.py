"""The machine: its data-sheet parameters and the equivalent circuit that they define."""

from syncgen.machine._circuit import Axis, Branch
from syncgen.machine._machine import Machine

__all__ = ["Axis", "Branch", "Machine"]
