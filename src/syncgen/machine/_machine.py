"""A machine, described as its data sheet describes it."""

import math
from dataclasses import dataclass
from functools import cached_property

import control

from syncgen._checks import non_negative, one_of, positive
from syncgen._table import Table
from syncgen.machine._circuit import Axis
from syncgen.machine._conventions import CONVENTIONS, Convention, Stage, build_axis, checked_stages

_DESCRIPTIONS = {
    "xd": ("X_d", "pu", "d-axis synchronous reactance"),
    "xd1": ("X′_d", "pu", "d-axis transient reactance"),
    "xd2": ("X″_d", "pu", "d-axis subtransient reactance"),
    "xq": ("X_q", "pu", "q-axis synchronous reactance"),
    "xq1": ("X′_q", "pu", "q-axis transient reactance"),
    "xq2": ("X″_q", "pu", "q-axis subtransient reactance"),
    "xl": ("X_l", "pu", "stator leakage reactance"),
    "x0": ("X_0", "pu", "zero-sequence reactance"),
    "ra": ("r_a", "pu", "stator resistance"),
    "td01": ("T′_d0", "s", "d-axis transient time constant, open circuit"),
    "td02": ("T″_d0", "s", "d-axis subtransient time constant, open circuit"),
    "tq01": ("T′_q0", "s", "q-axis transient time constant, open circuit"),
    "tq02": ("T″_q0", "s", "q-axis subtransient time constant, open circuit"),
    "h": ("H", "s", "inertia constant"),
    "frequency": ("f", "Hz", "rated frequency"),
    "convention": ("", "", "how the time constants are defined"),
}


@dataclass(frozen=True, kw_only=True)
class Machine:
    """A synchronous machine: a field, up to one d-axis damper and up to two q-axis dampers.

    Each rotor winding is given by a pair, a reactance and a time constant. Leave the pair out,
    or make its reactance equal to the one before it, and the winding is absent. Without ``xd1``
    and ``td01`` the machine serves for the steady state only.

    Parameters
    ----------
    xd, xq
        Synchronous reactances, per unit.
    xl
        Stator leakage reactance, per unit; smaller than every other d- and q-axis reactance.
    frequency
        Rated frequency, Hz.
    ra
        Stator resistance, per unit.
    h
        Inertia constant, s. Needed only where the rotor swings.
    xd1, td01
        X'd, per unit, and T'd0, s: the field.
    xd2, td02
        X''d and T''d0: the d-axis damper.
    xq1, tq01, xq2, tq02
        X'q, T'q0, X''q and T''q0: the q-axis dampers.
    x0
        Zero-sequence reactance, per unit; set to ``xl`` if left out, and then kept by
        ``dataclasses.replace`` like any other value.
    convention
        ``"exact"``: the time constants are the true poles of X(s), and 1/X' and 1/X'' are the
        steps of its partial fractions. ``"ratio"``: true poles, with zeros at T'0 X'/X and
        T''0 X''/X'. ``"classical"``: one rotor branch at a time, as in PSS/E and ANDES.
    """

    xd: float
    xq: float
    xl: float
    frequency: float
    ra: float = 0.0
    h: float | None = None
    xd1: float | None = None
    td01: float | None = None
    xd2: float | None = None
    td02: float | None = None
    xq1: float | None = None
    tq01: float | None = None
    xq2: float | None = None
    tq02: float | None = None
    x0: float | None = None
    convention: Convention = "exact"

    def __post_init__(self) -> None:
        one_of("convention", self.convention, CONVENTIONS)
        for name in ("xd", "xq", "frequency"):
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        for name in ("xl", "ra"):
            object.__setattr__(self, name, non_negative(name, getattr(self, name)))
        x0 = self.xl if self.x0 is None else non_negative("x0", self.x0)
        object.__setattr__(self, "x0", x0)
        if self.h is not None:
            object.__setattr__(self, "h", positive("h", self.h))
        if self.xd1 is None and self.td01 is None and self.xd2 is not None:
            raise ValueError(
                f"xd2 = {self.xd2} describes a damper, which needs a field beside it: "
                "give xd1 and td01 too."
            )
        if self.xd1 == self.xd:
            raise ValueError(
                f"xd1 = {self.xd1:g} equals xd, which leaves no field winding: "
                "xd1 must be below xd."
            )
        _ = self.d_axis, self.q_axis  # refuse an impossible circuit now

    @property
    def omega(self) -> float:
        """Rated angular frequency, rad/s."""
        return 2 * math.pi * self.frequency

    @cached_property
    def d_axis(self) -> Axis:
        """The d-axis equivalent circuit."""
        return build_axis(self.xd, self.xl, self._stages("d"), self.omega, self.convention)

    @cached_property
    def q_axis(self) -> Axis:
        """The q-axis equivalent circuit."""
        return build_axis(self.xq, self.xl, self._stages("q"), self.omega, self.convention)

    @property
    def operational_d(self) -> control.TransferFunction:
        """The operational reactance X_d(s), per unit."""
        return self.d_axis.operational

    @property
    def operational_q(self) -> control.TransferFunction:
        """The operational reactance X_q(s), per unit."""
        return self.q_axis.operational

    def _stages(self, axis: str) -> list[Stage]:
        return checked_stages(vars(self), axis, f"t{axis}0")

    def _repr_html_(self) -> str:
        rows = [
            (symbol, getattr(self, name), unit, meaning, name)
            for name, (symbol, unit, meaning) in _DESCRIPTIONS.items()
            if getattr(self, name) is not None
        ]
        return Table(["Symbol", "Value", "Unit", "Meaning", "Argument"], rows)._repr_html_()
