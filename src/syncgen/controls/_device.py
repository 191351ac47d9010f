"""The protocol that every control obeys."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, fields
from functools import cached_property
from typing import ClassVar, Self

import control
import numpy as np

from syncgen._checks import Floats, finite
from syncgen._table import Name, Table
from syncgen.controls._blocks import Blocks, RestingBlocks, SampledBlocks
from syncgen.controls._linear import transfer_function
from syncgen.controls._parameters import Parameter
from syncgen.controls._signals import Signals, Value

_AT_REST = 1e-6  # the largest rate, or error of the output, that counts as rounding


@dataclass(frozen=True, kw_only=True)
class Device:
    """A control: a frozen dataclass of parameters, with a block diagram.

    A new device writes `diagram` and `at_rest`. What a simulation calls follows from those two:
    `states`, `start`, `evaluate` and `output`.

    Attributes
    ----------
    limits
        For each limited signal, the parameters that set its lower and upper limits.
    leads
        Each lead or derivative gain, with the time constant that it cannot do without.
    record
        The constants of the PSS/E record in order, where they are not just the parameters.
    unmodelled
        Those of them that must be zero, with what each would switch on.
    """

    limits: ClassVar[Mapping[str, tuple[str, str]]] = {}
    leads: ClassVar[Mapping[str, str]] = {}
    record: ClassVar[str] = ""
    unmodelled: ClassVar[Mapping[str, str]] = {}
    _usual_input: ClassVar[str] = "v_t"
    _usual_output: ClassVar[float] = 0.0

    def diagram(self, b: Blocks, m: Signals, reference: Value) -> Value:
        """Pass the measurements ``m`` through the blocks ``b``, and return the output."""
        raise NotImplementedError(f"{type(self).__name__} must define diagram(b, m, reference).")

    def at_rest(self, m: Signals, output: float) -> dict[str, float]:
        """The ``"reference"`` that holds this output, and each state that is fed back or is an
        integrator's. What is left out is zero. Lags, leads and washouts find their own states."""
        return {}

    def check(self) -> None:
        """Refuse parameters that do not go together."""

    def adjusted(self, m: Signals, output: float) -> Self:
        """The device as it runs, if it has a parameter that is set from the starting point."""
        return self

    @cached_property
    def states(self) -> tuple[str, ...]:
        """The names of the states."""
        blocks = RestingBlocks({})
        self.diagram(blocks, Signals(), 0.0)
        return tuple(blocks.values)

    def start(self, m: Signals, output: float | None = None) -> tuple[list[float], float]:
        """The states and the reference that hold this output steady.

        A device that has no reference, such as a stabiliser, is given no output.
        A start beyond a limit is refused, and so is one whose rates are not zero.
        """
        given = self.at_rest(m, output or 0.0)
        blocks, reference = RestingBlocks(given), float(given.get("reference", 0.0))
        self.diagram(blocks, m, reference)
        if blocks.beyond:
            raise ValueError(self._beyond(*blocks.beyond[0]))
        x = [float(blocks.values[name]) for name in self.states]
        result, rates = self.evaluate(x, m, reference)
        errors = {f"the rate of {n}": rate for n, rate in zip(self.states, rates, strict=True)}
        errors["the error of its output"] = 0.0 if output is None else result - output
        for what, error in errors.items():
            if not abs(error) < _AT_REST:
                raise ValueError(
                    f"{type(self).__name__} does not start at rest: {what} is {error:.3g}, and "
                    "must be zero. Its at_rest must give the steady state of its diagram."
                )
        return x, reference

    def evaluate(
        self, x: Sequence[float], m: Signals, reference: float = 0.0
    ) -> tuple[float, list[float]]:
        """The output and the states' rates at one instant. It is quickest on plain floats."""
        blocks = Blocks(self._index, x)
        return self.diagram(blocks, m, reference), blocks.rates

    def output(self, x: Floats, m: Signals, reference: Value = 0.0) -> Floats:
        """The output at many instants. ``x`` has a row for each state, and a column for each."""
        result = self.diagram(SampledBlocks(self._index, list(x)), m, reference)
        return result + np.zeros(np.shape(x)[1:])

    def transfer_function(
        self, signal: str | None = None, at: Signals | None = None, output: float | None = None
    ) -> control.TransferFunction:
        """The response of the output to small changes of one signal, with the others held.

        Parameters
        ----------
        signal
            ``"reference"``, or a field of `Signals`. If left out: an exciter's reference, and
            the speed for a governor or a stabiliser. A governor's gain is then negative.
        at, output
            The steady state. If left out: rated voltage and speed, a power of 0.8 at unity power
            factor, and a field voltage of 2.

        Examples
        --------
        >>> from syncgen import controls
        >>> round(float(controls.TGOV1(r=0.05).transfer_function().dcgain()), 6)
        -20.0
        """
        if output is None and self._usual_output:
            output = self._usual_output
        if output is not None:
            output = finite("output", output)
        m = copy(at) if at else self._usual_signals(output)
        device = self.adjusted(m, output or 0.0)
        x, reference = device.start(m, output)
        return transfer_function(device.evaluate, x, m, reference, signal or self._usual_input)

    @classmethod
    def parameters(cls) -> dict[str, Parameter]:
        """The ``description``, ``unit`` and ``tex`` of each parameter, by its name."""
        return {f.name: f.metadata[Parameter] for f in fields(cls) if Parameter in f.metadata}

    @classmethod
    def record_names(cls) -> list[str]:
        """The constants of the model's PSS/E record, in order."""
        return cls.record.split() or list(cls.parameters())

    @classmethod
    def from_record(cls, constants: Sequence[float]) -> Self:
        """Build the device from the numbers that follow the machine's id in a .dyr record."""
        names = cls.record_names()
        if len(constants) != len(names):
            raise ValueError(
                f"{cls.__name__} has {len(constants)} constants, and needs {len(names)}: "
                f"{' '.join(names).upper()}."
            )
        values = dict(zip(names, constants, strict=True))
        for name, meaning in cls.unmodelled.items():
            if finite(f"{cls.__name__}: {name.upper()}", values[name]):
                raise ValueError(
                    f"{cls.__name__}: {name.upper()} = {values[name]:g} asks for {meaning}, "
                    "which is not modelled. It must be 0."
                )
        return cls(**{name: values[name] for name in cls.parameters()})

    def table(self) -> Table:
        """The parameters, with their units and meanings."""
        about = self.parameters()
        names = [name for name in self.record_names() if name in about]
        rows = [(Name(n), getattr(self, n), about[n].unit, about[n].description) for n in names]
        return Table([type(self).__name__, "Value", "Unit", "Meaning"], rows, ".6g")

    def __str__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()

    def __post_init__(self) -> None:
        try:
            for name, about in self.parameters().items():
                object.__setattr__(self, name, about.rule(name, getattr(self, name)))
            self._check_pairs()
            self.check()
        except ValueError as error:
            raise ValueError(f"{type(self).__name__}: {error}") from None

    def _check_pairs(self) -> None:
        value = vars(self)
        for low, high in self.limits.values():
            if low and high and low != high and value[low] > value[high]:
                raise ValueError(
                    f"{low} = {value[low]:g} must not be above {high} = {value[high]:g}."
                )
        for lead, lag in self.leads.items():
            if value[lead] and not value[lag]:
                raise ValueError(
                    f"{lead} = {value[lead]:g} with {lag} = 0 is a pure derivative, whose response "
                    f"to a step is infinite. Give {lag} a small value, or set {lead} to 0."
                )

    @cached_property
    def _index(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.states)}

    def _usual_signals(self, output: float | None) -> Signals:
        return Signals(i_t=0.8, power=0.8, torque_e=0.8, i_fd=2.0)

    def _beyond(self, name: str, value: float, limit: float) -> str:
        above = bool(value > limit)
        setting = self.limits.get(name, ("", ""))[above]
        source = f", set by {setting} = {getattr(self, setting):g}" if setting else ""
        return (
            f"{type(self).__name__} starts beyond a limit: it needs {name} = {value:.4g}, "
            f"{'above' if above else 'below'} the limit of {limit:.4g}{source}. "
            "Widen the limit, or change the unit's load or voltage."
        )


class Exciter(Device):
    """A device whose output is the field voltage, and which holds ``m.v_c`` to its reference.

    The reference that it is given includes the outputs of the stabiliser and the limiters.
    """

    _usual_input = "reference"
    _usual_output = 2.0

    def _usual_signals(self, output: float | None) -> Signals:
        return Signals(i_t=0.8, power=0.8, torque_e=0.8, i_fd=output)


class Governor(Device):
    """A governor and its turbine. The reference is the power to be given at rated speed."""

    _usual_input = "speed"
    _usual_output = 0.8


class Stabiliser(Device):
    """A device whose output is added to the exciter's reference, to damp the rotor's swings."""

    _usual_input = "speed"


class Limiter(Device):
    """A device whose output is added to the exciter's reference, and is zero in normal running."""
