"""The machines of the book's sources, and the measurements published with them."""

from syncgen.examples._jacovides import MeasuredLimit, measured_limits, micro_alternator

__all__ = ["MeasuredLimit", "measured_limits", "micro_alternator"]
