"""The steady state: a machine on an infinite bus, and its operating points."""

from syncgen.steady._bus import InfiniteBus, OperatingPoint

__all__ = ["InfiniteBus", "OperatingPoint"]
