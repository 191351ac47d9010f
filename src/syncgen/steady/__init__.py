"""The steady state: a machine on an infinite bus, and its operating points."""

from syncgen.steady._bus import InfiniteBus, OperatingPoint
from syncgen.steady._capability import CapabilityChart, Verdict
from syncgen.steady._phasors import Phasors, VCurve, isolated_load, phasors, v_curve
from syncgen.steady._power_angle import PowerAngleCurve
from syncgen.steady._saturated import SaturatedPoint, saturate, voltage_regulation

__all__ = [
    "CapabilityChart",
    "InfiniteBus",
    "OperatingPoint",
    "Phasors",
    "PowerAngleCurve",
    "SaturatedPoint",
    "VCurve",
    "Verdict",
    "isolated_load",
    "phasors",
    "saturate",
    "v_curve",
    "voltage_regulation",
]
