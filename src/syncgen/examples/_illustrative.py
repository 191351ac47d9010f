"""Two machines with round numbers, typical of their kinds. They describe no real unit."""

from syncgen._checks import one_of
from syncgen.machine import Machine
from syncgen.machine._saturation import SaturationCurve

# S(1.0) and S(1.2) of the d axis, then of the q axis.
_FACTORS = {"round": ((0.10, 0.40), (0.25, 0.65)), "salient": ((0.15, 0.50), (0.03, 0.10))}


def round_rotor() -> Machine:
    """An illustrative 50 Hz turbogenerator with Xd = Xq = 1.8, no resistance and no dampers."""
    return Machine(xd=1.8, xq=1.8, xl=0.15, xd1=0.3, td01=6.0, h=4.0, frequency=50)


def salient_pole() -> Machine:
    """An illustrative 50 Hz hydrogenerator with Xd = 1, Xq = 0.6, no resistance and no dampers."""
    return Machine(xd=1.0, xq=0.6, xl=0.15, xd1=0.3, td01=6.0, h=3.0, frequency=50)


def saturation_curves(rotor: str = "round") -> tuple[SaturationCurve, SaturationCurve]:
    """Illustrative d- and q-axis curves for the ``"round"`` or the ``"salient"`` rotor."""
    one_of("rotor", rotor, tuple(_FACTORS))
    d_axis, q_axis = _FACTORS[rotor]
    return SaturationCurve.from_factors(*d_axis), SaturationCurve.from_factors(*q_axis)
