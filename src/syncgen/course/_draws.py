"""Random numbers and machines that depend on a student's id and on nothing else."""

import hashlib
import unicodedata
from collections.abc import Sequence
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from syncgen._checks import Floats
from syncgen._table import Name, Table
from syncgen.machine import Bases, Machine

T = TypeVar("T")


def canonical(student_id: str) -> str:
    """Capitals, outer spaces and the way an accent is encoded make no difference to an id."""
    if not isinstance(student_id, str) or not student_id.strip():
        raise ValueError(f'STUDENT_ID = {student_id!r} must be text in quotes, such as "ab123".')
    return unicodedata.normalize("NFKC", student_id).strip().casefold()


class Dice:
    """One student's stream of random numbers for one topic."""

    def __init__(self, student_id: str, topic: str) -> None:
        seed = hashlib.sha256(ascii((canonical(student_id), topic)).encode()).digest()
        # NumPy promises that this generator's streams, unlike the newer ones', will never change.
        self._stream = np.random.RandomState(np.frombuffer(seed, dtype="<u4"))

    def between(self, low: float, high: float, scale: float = 1.0) -> float:
        """A number from ``low`` to ``high``, times ``scale``, to three figures."""
        return float(f"{scale * self._stream.uniform(low, high):.3g}")

    def pick(self, choices: Sequence[T]) -> T:
        return choices[int(self._stream.uniform(0, len(choices)))]

    def noisy(self, values: Floats, deviation: float) -> Floats:
        return values + deviation * self._stream.standard_normal(values.shape)

    def machine(self, *, salient: bool) -> Machine:
        """A hydro or a turbine generator, with a field and one damper on each axis."""
        between = self.between
        xd = between(0.95, 1.4) if salient else between(1.7, 2.1)
        xd1 = between(0.28, 0.38) if salient else between(0.24, 0.32)
        xd2 = between(0.62, 0.75, xd1)
        return Machine(
            xd=xd, xd1=xd1, xd2=xd2, td01=between(5, 8), td02=between(0.035, 0.055),
            xq=between(0.58, 0.7, xd) if salient else between(0.92, 0.97, xd),
            xq2=between(1.02, 1.15, xd2), tq02=between(0.07, 0.13),
            xl=between(0.65, 0.8, xd2), x0=between(0.35, 0.55, xd2), ra=between(0.002, 0.004),
            h=between(3, 5), frequency=self.pick([50, 60]),
        )  # fmt: skip

    def bases(self, frequency: float, poles: Sequence[int]) -> Bases:
        return Bases(
            power=self.pick(range(40, 205, 5)) * 1e6,
            line_voltage=self.pick([10.5e3, 11e3, 13.8e3, 15.75e3]),
            frequency=frequency,
            poles=self.pick(poles),
        )


class Case:
    """A dataclass that a notebook shows as a table of its attributes."""

    def __post_init__(self) -> None:
        # An answer that changed a record in place would spoil the answers after it.
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def _repr_html_(self: Any) -> str:
        rows = []
        for name in (field.name for field in fields(self)):
            value = getattr(self, name)
            if isinstance(value, np.ndarray):
                value = f"an array of shape {value.shape}"
            elif hasattr(value, "_repr_html_"):
                value = f"a {type(value).__name__}, with a table of its own"
            rows.append((Name(name), value))
        return Table(["Attribute", "Value"], rows)._repr_html_()
