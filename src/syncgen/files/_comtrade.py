"""Waveforms from a COMTRADE record (IEEE C37.111), through the ``comtrade`` package."""

import math
import re
from pathlib import Path

import comtrade

from syncgen.files._record import Channel, Record, assemble
from syncgen.files._text import FALLBACK, FilePath, checked_path, detect_encoding

LIMIT_MB = 500

_SECTION = re.compile(rb"--- *file type: *(\w+)[^\r\n]*---[ \t]*(?:\r\n|\n|\r)", re.IGNORECASE)
_VALUE_BYTES = {"BINARY": 2, "BINARY32": 4, "FLOAT32": 4}
_PARSE_ERRORS = (ValueError, IndexError, TypeError, OverflowError, comtrade.ComtradeError)


def is_comtrade(file: Path) -> bool:
    suffix = file.suffix.lower()
    return suffix in (".cfg", ".cff") or (suffix == ".dat" and _sibling(file, ".cfg") is not None)


def read_comtrade(file: Path, data_file: FilePath | None, encoding: str | None) -> Record:
    raw_settings, raw_data = _parts(file, data_file)
    notes = []
    if encoding is None and detect_encoding(raw_settings) == FALLBACK:
        notes.append("Names were read as Windows-1252; pass encoding if they look wrong.")
    settings = _lines(raw_settings, encoding)
    config = _configuration(settings)
    data = _checked_data(raw_data, config)
    record = comtrade.Comtrade(
        use_numpy_arrays=True, use_double_precision=True, ignore_warnings=True
    )
    try:
        record.read("\n".join(settings), data)
    except _PARSE_ERRORS as error:
        raise ValueError(f"its data are not valid COMTRADE ({error}).") from None

    channels = []
    for channel, values in zip(config.analog_channels, record.analog, strict=True):
        name = channel.name or f"analogue {channel.n}"
        channels.append(Channel(name, channel.uu, values))
        if channel.pors.upper() == "S" and channel.primary != channel.secondary:
            ratio = f"{channel.primary:g}:{channel.secondary:g}"
            notes.append(f"{name!r} holds the secondary values of a {ratio} transformer.")
        if channel.skew:
            notes.append(f"{name!r} was sampled {channel.skew:g} µs after the times given.")
    for channel, values in zip(config.status_channels, record.status, strict=True):
        channels.append(Channel(channel.name or f"status {channel.n}", "", values.astype(float)))
    return assemble(record.time, channels, notes)


def _sibling(file: Path, suffix: str) -> Path | None:
    candidates = (file.with_suffix(spelling) for spelling in (suffix, suffix.upper()))
    return next(filter(Path.is_file, candidates), None)


def _parts(file: Path, data_file: FilePath | None) -> tuple[bytes, bytes]:
    """The configuration and the data, from a pair of files or from one combined file."""
    if file.suffix.lower() != ".cff":
        settings, data = _sibling(file, ".cfg"), data_file or _sibling(file, ".dat")
        if settings is None or data is None:
            raise FileNotFoundError(f"{file.name} needs {file.stem}.dat beside it, or data_file.")
        return checked_path(settings, 10).read_bytes(), checked_path(data, LIMIT_MB).read_bytes()
    content = checked_path(file, LIMIT_MB).read_bytes()
    if (encoding := detect_encoding(content[:1000])).startswith(("utf-16", "utf-32")):
        content = content.decode(encoding, "replace").encode()
    pieces = _SECTION.split(content)
    sections = dict(zip(map(bytes.upper, pieces[1::2]), pieces[2::2], strict=True))
    for name in (b"CFG", b"DAT"):
        if name not in sections:
            raise ValueError(f"it has no section headed '--- file type: {name.decode()} ---'.")
    return sections[b"CFG"], sections[b"DAT"]


def _lines(content: bytes, encoding: str | None = None) -> list[str]:
    text = content.decode(detect_encoding(content, encoding), "replace").replace("\x1a", "")
    return re.split(r"\r*\n|\r", text.strip())


def _configuration(lines: list[str]) -> comtrade.Cfg:
    counts = re.fullmatch(r"\d+,(\d+)A,(\d+)D", "".join("".join(lines[1:2]).upper().split()))
    if not counts or int(counts[1]) + int(counts[2]) > len(lines):
        raise ValueError(
            "line 2 of the configuration must count the channels that follow, as in '8,4A,4D'."
        )
    for number, line in enumerate(lines[2 : 2 + int(counts[1])], start=3):
        if (fields := line.rstrip(", ").count(",") + 1) > 13:  # the package would shift them
            raise ValueError(
                f"line {number} of the configuration has {fields} fields, and an analogue channel "
                "has 13: look for a decimal comma, or a comma in a name."
            )
    config = comtrade.Cfg(ignore_warnings=True)
    try:
        config.read("\n".join(lines))
    except _PARSE_ERRORS as error:
        raise ValueError(f"its configuration is not valid COMTRADE ({error}).") from None
    if config.ft.upper() not in ("ASCII", *_VALUE_BYTES):
        raise ValueError(f"the data format {config.ft!r} is not one of COMTRADE's four.")
    if not config.sample_rates or config.sample_rates[-1][1] < 1:
        raise ValueError("its configuration announces no samples.")
    return config


def _checked_data(content: bytes, config: comtrade.Cfg) -> bytes | list[str]:
    """The data, if they match the configuration: the package pads a short file with zeros."""
    data: bytes | list[str]
    if config.ft.upper() == "ASCII":
        data = ["".join(line.split()) for line in _lines(content) if line.strip()]
        held, fields = len(data), 2 + config.analog_count + config.status_count
        for number, line in enumerate(data, start=1):
            if line.count(",") + 1 != fields:
                raise ValueError(
                    f"row {number} of the data has {line.count(',') + 1} fields, but the "
                    f"configuration calls for {fields}."
                )
    else:
        analogue = config.analog_count * _VALUE_BYTES[config.ft.upper()]
        row_bytes = 8 + analogue + 2 * math.ceil(config.status_count / 16)
        data, held = content, len(content) // row_bytes
    announced = config.sample_rates[-1][1]
    if held != announced:
        raise ValueError(
            f"the configuration announces {announced} samples, but the data hold {held}: the "
            "data were cut short, or belong to another record."
        )
    return data
