"""The one place where bytes become text, and where text safely becomes a file."""

import codecs
import io
import os
import shutil
import uuid
from pathlib import Path

FilePath = str | os.PathLike[str]

FALLBACK = "cp1252"
HEAD_BYTES = 1_000_000

_MARKS = (  # UTF-32 first, because its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x1f\x8b": "a gzip archive",
}


def checked_path(path: FilePath, limit_mb: int) -> Path:
    """The path of a file that exists, is not empty and is within the size limit."""
    file = Path(path).expanduser()
    size = file.stat().st_size
    if not file.is_file():
        raise ValueError(f"{file} is not a file: give the path of one file.")
    if size == 0:
        raise ValueError(f"{file.name} is empty.")
    if size > limit_mb * 1e6:
        raise ValueError(
            f"{file.name} has {size / 1e6:,.1f} MB; the limit for such a file is {limit_mb:,} MB."
        )
    return file


def detect_encoding(head: bytes, encoding: str | None = None) -> str:
    """A byte-order mark decides, then ``encoding``, then what the bytes can be."""
    for mark, marked in _MARKS:
        if head.startswith(mark):
            return marked
    if encoding is not None:
        try:
            b"a".decode(encoding, "ignore")
        except LookupError:
            raise ValueError(f"encoding = {encoding!r} is not a known text encoding.") from None
        return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return FALLBACK
    return "utf-8"


def open_text(file: Path, encoding: str | None = None) -> io.TextIOWrapper:
    """Open a text file, whatever its encoding and line endings."""
    with file.open("rb") as stream:
        head = stream.read(HEAD_BYTES)
    for signature, kind in _NOT_TEXT.items():
        if head.startswith(signature):
            raise ValueError(f"{file.name} is {kind}: save or unpack it as plain text.")
    encoding = detect_encoding(head, encoding)
    if "\0" in head.decode(encoding, "replace").rstrip("\0"):
        raise ValueError(f"{file.name} holds binary data: save or export it as plain text.")
    return file.open(encoding=encoding, errors="replace")


def read_text(file: Path) -> str:
    with open_text(file) as stream:
        return stream.read().rstrip("\x1a\0")  # DOS programs end a file with Ctrl-Z


def replace_text(path: FilePath, text: str) -> None:
    """Write beside the target and then rename, so that a failure leaves an old file whole."""
    target = Path(path).expanduser().resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"The folder {target.parent} does not exist.")
    if target.exists() and not target.is_file():
        raise ValueError(f"{target} is not a file: give the path of the file to write.")
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(f"{target} is read-only.")
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("x", encoding="utf-8", newline="\n") as stream:
            stream.write(text)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
