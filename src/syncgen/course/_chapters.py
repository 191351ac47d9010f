"""Copies the chapters to a reader's folder, without ever losing the reader's work."""

import hashlib
import json
from pathlib import Path

import syncgen

RECORD = ".syncgen.json"  # the digest of each file as it was delivered
FORMAT_VERSION = 1


def book_folder() -> Path:
    """The chapters: inside an installed package, or beside the source in a checkout."""
    package = Path(syncgen.__file__).resolve().parent
    for folder in (package / "_book", package.parents[1] / "book"):
        if (folder / "index.ipynb").is_file():
            return folder
    raise FileNotFoundError(f"The chapters are missing from {package}: install syncgen again.")


def deliver(book: Path, folder: Path) -> list[str]:
    """Copy each notebook that is new or untouched, and say what was done.

    Where the reader has changed a notebook and the book's copy has changed too, the new edition
    goes beside the reader's, as ``NAME.new.ipynb``.
    """
    if folder == book:
        return [f"Opening the book's own files in {folder}"]
    if folder.is_relative_to(book):
        raise ValueError(f"{folder} is inside the book itself: choose another folder.")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file: name a folder.")
    delivered = _read_record(folder / RECORD)
    remarks, copied = [], 0
    for source in sorted(book.rglob("*.ipynb")):
        name = source.relative_to(book)
        if any(part.startswith((".", "_")) for part in name.parts):
            continue
        content, original = source.read_bytes(), name
        edition = _digest(content)
        while _is_edited(folder / name, (edition, delivered.get(name.as_posix()))):
            if delivered.get(name.as_posix()) == edition:
                break  # the reader's copy began as this edition
            name = name.with_suffix(".new.ipynb")
        else:
            if not (folder / name).exists() or (folder / name).read_bytes() != content:
                _write(folder / name, content)
                copied += 1
                if name != original:
                    remarks.append(f"Kept your {original}; the new edition is {name.name}")
            delivered[name.as_posix()] = edition
    record = {"format_version": FORMAT_VERSION, "files": delivered}
    _write(folder / RECORD, json.dumps(record, indent=1).encode())
    return [*remarks, f"The book is in {folder} ({copied} copied, no edited notebook touched)"]


def _is_edited(path: Path, known: tuple[str | None, ...]) -> bool:
    return path.exists() and _digest(path.read_bytes()) not in known


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_record(path: Path) -> dict[str, str]:
    """Without a readable record, every notebook that differs from the book's counts as edited."""
    try:
        record = json.loads(path.read_text(encoding="utf-8-sig"))
        version, files = int(record["format_version"]), dict(record["files"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}
    if version > FORMAT_VERSION:
        raise ValueError(f"{path} is in format {version}, from a newer syncgen: upgrade syncgen.")
    return files


def _write(path: Path, content: bytes) -> None:
    """An interruption leaves the old file or the new one, never half of one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    partial.write_bytes(content)
    partial.replace(path)
