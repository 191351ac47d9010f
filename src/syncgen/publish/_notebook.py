"""A notebook's file, read with each cell's text as one string, and written as Jupyter writes it."""

import copy
import json
from pathlib import Path
from typing import Any

import nbformat


def parse(content: str | bytes, name: str | Path) -> Any:
    try:
        return nbformat.v4.to_notebook_json(json.loads(content))
    except (ValueError, AttributeError, KeyError, TypeError) as error:
        raise ValueError(f"{name} is not a notebook: {error}") from error


def read(path: Path) -> Any:
    return parse(path.read_bytes(), path)


def read_any_version(path: Path) -> Any:
    """A notebook that may come from another program, and be in an older format."""
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a notebook: {error}") from error


def serialise(notebook: Any) -> bytes:
    return f"{nbformat.v4.writes_json(nbformat.from_dict(copy.deepcopy(notebook)))}\n".encode()
