"""A machine as a commented TOML file."""

import difflib
import re
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from syncgen._checks import finite, instance, one_of, positive
from syncgen.files._text import FilePath, checked_path, read_text, replace_text
from syncgen.machine import Bases, Machine, from_short_circuit_times
from syncgen.machine._machine import _DESCRIPTIONS

FORMAT_VERSION = 1
LIMIT_MB = 1

_IMPEDANCES = tuple(name for name, (_, unit, _) in _DESCRIPTIONS.items() if unit == "pu")
_RATING = ("rated_mva", "rated_kv")
_REQUIRED = ("format_version", "units", "frequency", "xd", "xq", "xl")
_PARAMETERS = (*_DESCRIPTIONS, "td1", "td2", "tq1", "tq2")
_KEYS = ("format_version", "units", *_RATING, *_PARAMETERS)
_OTHER_NAMES = {
    "f": "frequency", "r": "ra", "rs": "ra", "xa": "xl", "td0": "td01", "tq0": "tq01",
    "version": "format_version", "ratedkva": "rated_mva",
}  # fmt: skip


def write_machine(machine: Machine, path: FilePath, *, bases: Bases | None = None) -> None:
    """Write a machine as a commented TOML file, which :func:`read_machine` reads back.

    A file already at ``path`` is replaced only once the new one is complete.

    Parameters
    ----------
    machine
        The machine.
    path
        The file to write.
    bases
        If given, the file holds this rating, and impedances in ohms in place of per unit.
    """
    instance("machine", machine, Machine, "The order is write_machine(machine, path).")
    document = tomlkit.document()

    def add(key: str, value: object, comment: str) -> None:
        item = tomlkit.item(value)
        item.comment(comment)
        item.trivia.comment_ws = " " * max(2, 24 - len(key) - len(item.as_string()))
        document.add(key, item)

    document.add(tomlkit.comment("A synchronous machine, for syncgen.read_machine."))
    document.add(tomlkit.comment("For a winding that is absent, leave out its x and its t."))
    add("format_version", FORMAT_VERSION, "of this kind of file")
    add("units", "ohm" if bases else "pu", '"pu", or "ohm" with rated_mva and rated_kv')
    if bases is not None:
        instance("bases", bases, Bases)
        add("rated_mva", bases.power / 1e6, "apparent power of the three phases, MVA")
        add("rated_kv", bases.line_voltage / 1e3, "voltage between lines, kV rms")
    add("convention", machine.convention, 'of the time constants: "exact", "ratio" or "classical"')
    document.add(tomlkit.nl())
    for name, (_, unit, meaning) in _DESCRIPTIONS.items():
        value = getattr(machine, name)
        if value is None or name == "convention":
            continue
        if bases is not None and name in _IMPEDANCES:
            value, unit = value * bases.impedance, "ohm"
        add(name, float(value), f"{meaning}, {unit}")
    replace_text(path, tomlkit.dumps(document))


def read_machine(path: FilePath) -> Machine:
    """Read a machine file of up to 1 MB, in per unit or in ohms.

    The keys are the arguments of :class:`~syncgen.Machine`, with ``format_version`` and ``units``.
    A file in ohms also gives ``rated_mva`` and ``rated_kv``. The result is always in per unit.
    Either axis may have short-circuit time constants, ``td1`` and ``td2`` or ``tq1`` and ``tq2``,
    in place of open-circuit ones.
    """
    file = checked_path(path, LIMIT_MB)
    text = read_text(file).replace("\u00a0", " ")  # as pasted from a data sheet
    try:
        return _machine(_parse(text))
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomlkit.parse(text).unwrap()
    except TOMLKitError as error:
        lines = text.split("\n")
        line = lines[min(getattr(error, "line", 0), len(lines)) - 1].partition("#")[0].strip()
        quoted = f" The line reads {line[:60]!r}." if line else ""
        raise ValueError(
            f"this is not valid TOML: {error}.{quoted} Write each key once, as in xd1 = 0.3 or "
            'units = "pu", with a decimal point and straight quotes.'
        ) from None


def _machine(values: dict[str, Any]) -> Machine:
    version = values.get("format_version", FORMAT_VERSION)
    if finite("format_version", version) != FORMAT_VERSION:
        raise ValueError(
            f"format_version = {version}, but this syncgen reads version {FORMAT_VERSION}: "
            "a later version needs a later syncgen."
        )
    if unknown := [_complaint(key, value) for key, value in values.items() if key not in _KEYS]:
        raise ValueError(" ".join(unknown[:5]))
    if missing := [key for key in _REQUIRED if key not in values]:
        raise ValueError(
            f"it lacks {', '.join(missing)}. Every machine file has format_version = "
            f'{FORMAT_VERSION}, units = "pu" or "ohm", frequency, xd, xq and xl.'
        )
    one_of("units", values["units"], ("pu", "ohm"))
    rating = [positive(key, values[key]) for key in _RATING if key in values]
    arguments: dict[str, Any] = {
        key: value if key == "convention" else finite(key, value)
        for key, value in values.items()
        if key in _PARAMETERS
    }
    # First in the file's units, so that a refusal quotes its numbers.
    machine = from_short_circuit_times(**arguments)
    if values["units"] == "pu":
        return machine
    if len(rating) < 2:
        raise ValueError('units = "ohm" needs both rated_mva and rated_kv, to fix the base.')
    bases = Bases(power=rating[0] * 1e6, line_voltage=rating[1] * 1e3, frequency=machine.frequency)
    scaled = {key: arguments[key] / bases.impedance for key in _IMPEDANCES if key in arguments}
    return from_short_circuit_times(**arguments | scaled)


def _complaint(key: str, value: object) -> str:
    if isinstance(value, dict):
        return f"[{key}] starts a table, and a machine file has none: remove that line."
    nearest = _nearest_key(key)
    advice = f"did you mean {nearest!r}?" if nearest else f"the keys are {', '.join(_KEYS)}."
    return f"{key!r} is not a key of a machine file: {advice}"


def _nearest_key(key: str) -> str | None:
    """Knows how data sheets and other programs spell primes: X''d, Xdpp, Tdo' and Tpd0."""
    key = key.lower()
    letters = re.sub('["″]', "pp", re.sub("['′]", "p", key)).replace("_", "")
    primes, stem = letters.count("p"), letters.replace("p", "").replace("o", "0")
    spelling = stem + (str(primes) if primes else "")
    spelling = _OTHER_NAMES.get(key) or _OTHER_NAMES.get(spelling, spelling)
    if spelling in _KEYS:
        return spelling
    for candidate in _KEYS:
        if sorted(candidate) == sorted(spelling):
            return candidate
    return next(iter(difflib.get_close_matches(key, _KEYS, n=1, cutoff=0.5)), None)
