"""A recorded set of waveforms, whatever file it came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from syncgen._checks import Floats
from syncgen._table import Name, Table

OVERRANGE = 9e37  # instruments that follow SCPI write 9.9e37 for infinity, and 9.91e37 for NaN


@dataclass(frozen=True, eq=False)
class Record:
    """Waveforms on one time base, as :func:`~syncgen.read_record` returns them.

    Attributes
    ----------
    time
        The instant of each sample, s.
    channels
        Each channel's samples under its name, in the file's own unit. A missing sample is NaN.
    units
        Each channel's unit as the file gives it, or an empty string.
    notes
        What the reader assumed or left out.
    """

    time: Floats
    channels: dict[str, Floats]
    units: dict[str, str]
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        return "\n".join(map(repr, self._tables()))

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self._tables())

    def _tables(self) -> list[Table]:
        rows = [("time", "s", len(self.time), self.time[0], self.time[-1])]
        for name, values in self.channels.items():
            present = values[~np.isnan(values)]
            extremes = present.min(), present.max()
            rows.append((Name(name), self.units[name], len(present), *extremes))
        heading = ["Channel", "Unit", "Samples", "Least", "Greatest"]
        tables = [Table(heading, rows, ["", "", ".0f", ".5g", ".5g"])]
        if self.notes:
            tables.append(Table(["Notes"], [[Name(note)] for note in self.notes]))
        return tables


class Channel(NamedTuple):
    name: str
    unit: str
    values: Floats


def assemble(time: Floats, channels: list[Channel], notes: list[str]) -> Record:
    """Check the time base, set empty channels aside and make the names distinct."""
    notes = notes + _check_time(time)
    samples: dict[str, Floats] = {}
    units = {}
    for name, unit, values in channels:
        present = np.abs(values) < OVERRANGE
        if not present.any():
            notes.append(f"{name!r} is empty and was left out.")
            continue
        key, copy = name, 1
        while key in samples:
            copy += 1
            key = f"{name} #{copy}"
        samples[key] = values if present.all() else np.where(present, values, np.nan)
        units[key] = unit
    if not samples:
        raise ValueError("it holds no channel beside the time.")
    return Record(time, samples, units, tuple(notes))


def _check_time(time: Floats) -> list[str]:
    if not (known := np.abs(time) < OVERRANGE).all():
        raise ValueError(f"sample {np.argmin(known) + 1} has no time.")
    steps = np.diff(time)
    if (steps < 0).any():
        k = int(np.argmax(steps < 0))
        raise ValueError(
            f"the time goes back from {time[k]:g} s to {time[k + 1]:g} s at sample {k + 2}; "
            "the rows must be one recording, in order of time."
        )
    repeats = int(np.sum(steps == 0))
    if repeats > max(2, len(time) / 100):  # a simulator repeats only the instants of its events
        raise ValueError(
            f"{repeats} of the {len(time)} samples repeat the time before them, so the time was "
            "saved with too few digits: save it again, or pass sample_rate for a CSV file."
        )
    return [f"{repeats} sample(s) repeat the time before them."] if repeats else []
