"""Generators from a PSS/E dynamic data file."""

import re
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from syncgen._checks import finite, positive
from syncgen._table import Table
from syncgen.files._text import FilePath, checked_path, read_text
from syncgen.machine import Machine

LIMIT_MB = 50

Unit = tuple[int, str]

_FIELDS = {
    "GENROU": ("td01", "td02", "tq01", "tq02", "h", "D", "xd", "xq", "xd1", "xq1", "xd2", "xl"),
    "GENSAL": ("td01", "td02", "tq02", "h", "D", "xd", "xq", "xd1", "xd2", "xl"),
}
_SATURATION = ("S(1.0)", "S(1.2)")
_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|/.*|@!.*|[^\s,/'"]+""")
_COMMENT_LINE = re.compile(r"\s*(//|[#!@])")
_MODEL = re.compile(r"[A-Za-z]\w+")
_TYPESET = str.maketrans("‘’“”−", "''\"\"-")


@dataclass(frozen=True, eq=False, repr=False)
class DyrUnits(Mapping[Unit, Machine]):
    """The generators of a .dyr file: a mapping from ``(bus, id)`` to :class:`~syncgen.Machine`.

    Attributes
    ----------
    machines
        The same mapping as a plain dictionary.
    not_carried
        For each unit, those of D, S(1.0) and S(1.2) that are not zero. A ``Machine`` has no
        place for them.
    skipped
        How many records of each other model the file holds.
    problems
        One message, with its line, for each record that could not be used.
    """

    machines: dict[Unit, Machine]
    not_carried: dict[Unit, dict[str, float]]
    skipped: dict[str, int]
    problems: tuple[str, ...]

    def __getitem__(self, unit: Unit) -> Machine:
        if unit not in self.machines:
            some = ", ".join(map(repr, list(self.machines)[:5])) or "none"
            raise KeyError(f"No unit {unit!r} was read. Units are (bus, 'id'); the first: {some}.")
        return self.machines[unit]

    def __iter__(self) -> Iterator[Unit]:
        return iter(self.machines)

    def __len__(self) -> int:
        return len(self.machines)

    def __repr__(self) -> str:
        return repr(self._summary())

    def _repr_html_(self) -> str:
        return self._summary()._repr_html_()

    def _summary(self) -> Table:
        units = ", ".join(map(repr, list(self)[:8])) + (", ..." if len(self) > 8 else "")
        dropped = sorted({name for values in self.not_carried.values() for name in values})
        rows = [
            (f"Units read: {len(self)}", units),
            ("Not in the file", "rating, r_a (taken as 0), X_0 (taken as X_l)"),
            ("Not carried over", ", ".join(dropped)),
            ("Models skipped", ", ".join(f"{n} {model}" for model, n in self.skipped.items())),
            *(("Not read", problem) for problem in self.problems),
        ]
        return Table(["Item", "Detail"], [(item, detail or "none") for item, detail in rows])


def read_dyr(path: FilePath, frequency: float = 60) -> DyrUnits:
    """Read the GENROU and GENSAL units of a PSS/E .dyr file of up to 50 MB.

    The machines are on their own bases, in the ``"classical"`` convention, with X''q = X''d as
    both models assume. The file holds no stator resistance, so ``ra`` is 0. The damping factor D
    and saturation are not carried over, and other models are skipped. A record that describes no
    possible machine is left out, with a warning that gives its line; the rest are read.

    Parameters
    ----------
    path
        The file.
    frequency
        The system's frequency, Hz, which the file does not hold.
    """
    frequency = positive("frequency", frequency)
    file = checked_path(path, LIMIT_MB)
    machines: dict[Unit, Machine] = {}
    not_carried: dict[Unit, dict[str, float]] = {}
    first_lines: dict[Unit, int] = {}
    skipped: Counter[str] = Counter()
    problems = []
    for line, fields in _records(read_text(file)):
        model = fields[1].upper() if len(fields) > 1 else ""
        if model not in _FIELDS and _starts_record(fields):
            skipped[model] += 1
            continue
        try:
            unit = _unit(fields)
            if first_lines.setdefault(unit, line) != line:
                raise ValueError(f"this unit is already defined on line {first_lines[unit]}.")
            machines[unit], not_carried[unit] = _machine(model, fields[3:], frequency)
        except ValueError as error:
            problems.append(f"line {line} ({' '.join(fields[:3])[:40]}): {error}")
    if not first_lines and not skipped:
        raise ValueError(
            f"{file.name} holds no dynamic data record, such as  1 'GENROU' 1  8.0 0.03 ... /"
        )
    if problems:
        listing = "\n".join(problems[:10])
        warnings.warn(
            f"{file.name}: {len(problems)} record(s) left out; .problems lists all.\n{listing}",
            stacklevel=2,
        )
    return DyrUnits(machines, not_carried, dict(skipped), tuple(problems))


def _records(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each record's first line and fields. A slash ends it, and the rest of that line is comment.

    The start of another record ends it too, so that one lost slash does not hide a unit.
    """
    first, fields = 0, list[str]()
    for number, line in enumerate(text.translate(_TYPESET).split("\n"), start=1):
        if _COMMENT_LINE.match(line):
            continue
        tokens = _TOKEN.findall(line)
        new = [token.strip("'\" \t") for token in tokens if not token.startswith(("/", "@!"))]
        if fields and _starts_record(new):
            yield first, fields
            fields = []
        if not fields:
            first = number
        fields += new
        if fields and tokens and tokens[-1].startswith("/"):
            yield first, fields
            fields = []
    if fields:
        yield first, fields


def _starts_record(fields: list[str]) -> bool:
    if len(fields) < 2 or not fields[0].isdecimal() or fields[1].lower() in ("nan", "inf"):
        return False
    return _MODEL.fullmatch(fields[1]) is not None


def _unit(fields: list[str]) -> Unit:
    if len(fields) < 3 or not _starts_record(fields):
        raise ValueError("a record must begin with a bus number, a model's name and an id.")
    return int(fields[0]), fields[2]


def _machine(model: str, fields: list[str], frequency: float) -> tuple[Machine, dict[str, float]]:
    names = _FIELDS[model] + _SATURATION
    if len(fields) != len(names):
        raise ValueError(f"{model} takes {len(names)} values after its id, not {len(fields)}.")
    values: dict[str, Any] = dict(zip(names, map(_number, names, fields), strict=True))
    unused = {name: value for name in ("D", *_SATURATION) if (value := values.pop(name))}
    machine = Machine(**values, xq2=values["xd2"], frequency=frequency, convention="classical")
    return machine, unused


def _number(name: str, field: str) -> float:
    try:
        value = float(field.upper().replace("D", "E"))  # Fortran writes 0.3D-01
    except ValueError:
        raise ValueError(f"{name} = {field!r} is not a number.") from None
    return finite(name, value)
