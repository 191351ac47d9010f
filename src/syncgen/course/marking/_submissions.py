"""A submitted notebook: its cells, the assignment that it answers, and the id typed in it."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from syncgen.course.marking._sources import ID_LINE, Assignment

MAX_BYTES = 20_000_000
# Patterns, and not a parser, since a student's cell need not be valid Python.
_FUNCTION = re.compile(r"^def\s+(\w+)", re.MULTILINE)
_TARGETS = re.compile(r"^(\w[\w, ]*|\([\w, ]+\) *)(?::[\w.\[\], |]+)?=[^=]", re.MULTILINE)


@dataclass(frozen=True)
class Cell:
    """A submitted cell: its place in the notebook, from 1, its name, and its code or text."""

    number: int
    name: str
    code: str
    is_code: bool = True


def read_cells(path: Path) -> list[Cell]:
    """A submission's cells. A ValueError gives the reason for the student if there are none."""
    if path.is_symlink() or not path.is_file():
        raise ValueError("This is a link or a folder, not a notebook file.")
    size = path.stat().st_size
    if size == 0:
        raise ValueError("The file is empty.")
    if size > MAX_BYTES:
        raise ValueError(f"The file is over the limit of {MAX_BYTES / 1e6:g} MB.")
    cells = []
    try:
        for number, cell in enumerate(json.loads(path.read_bytes())["cells"], start=1):
            # Some editors drop the metadata and others the id, so either will do.
            name = cell.get("metadata", {}).get("nbgrader", {}).get("grade_id", cell.get("id", ""))
            text = "".join(cell["source"]).encode(errors="replace").decode()
            cells.append(Cell(number, str(name), text, cell["cell_type"] == "code"))
    except UnicodeDecodeError as error:
        raise ValueError("The file is not UTF-8 text: save it again from Jupyter.") from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise ValueError("The file is corrupt, or is not a notebook.") from error
    return cells


def typed_id(cells: Sequence[Cell]) -> str:
    """The last ``STUDENT_ID`` in the notebook, which is the one that its answers were run with."""
    found = [each for cell in cells if cell.is_code for each in ID_LINE.findall(cell.code)]
    return found[-1].strip() if found else ""


def recognise(
    stem: str, cells: Sequence[Cell], assignments: Sequence[Assignment]
) -> tuple[Assignment | None, list[Cell]]:
    """The assignment that shares most cells with a submission, or else its file name.

    The cells come back with their names, which an editor such as Colab may have dropped.
    """

    def likeness(pair: tuple[Assignment, list[Cell]]) -> tuple[int, bool]:
        assignment, named = pair
        shared = {cell.name for cell in named} & {*assignment.locked, *assignment.answers}
        return len(shared), stem == assignment.name

    best = max(((each, _named(cells, each)) for each in assignments), key=likeness)
    return best if any(likeness(best)) else (None, list(cells))


def defined_in(code: str) -> set[str]:
    """The functions and variables that a cell makes at its top level."""
    return {*_FUNCTION.findall(code), *assigned_in(code)}


def assigned_in(code: str) -> set[str]:
    return set(re.findall(r"\w+", " ".join(_TARGETS.findall(code))))


def _named(cells: Sequence[Cell], assignment: Assignment) -> list[Cell]:
    known = {*assignment.locked, *assignment.answers, *(each.name for each in assignment.written)}
    lost = known - {cell.name for cell in cells}
    named = list(cells)

    def give(name: str, fitting: list[int]) -> None:
        free = [index for index in fitting if named[index].name not in known]
        if name in lost and free:
            named[free[-1]] = replace(named[free[-1]], name=name)

    code = {index: cell.code.strip() for index, cell in enumerate(cells) if cell.is_code}
    for name, locked in assignment.locked.items():
        give(name, [index for index, text in code.items() if text == locked.strip()])
    for question in assignment.questions:  # a test that was edited still has its title
        give(
            question.name,
            [k for k, text in code.items() if text.startswith(f"# {question.title}\n")],
        )
    for name, model in assignment.models.items():
        wanted = defined_in(model) & defined_in(assignment.shown)
        give(name, [index for index, text in code.items() if wanted and wanted <= defined_in(text)])
    for written in assignment.written:
        prompts = [k for k, cell in enumerate(cells[:-1]) if cell.code == written.prompt != ""]
        give(written.name, [] if written.is_task else [index + 1 for index in prompts])
    return named
