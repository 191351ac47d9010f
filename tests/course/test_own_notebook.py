"""A lecturer's own notebook, released and marked by us and by nbgrader itself."""

import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.api import Gradebook

from syncgen import publish
from syncgen.course import marking
from syncgen.course.marking._submissions import assigned_in, defined_in
from tests.course.small_class import cell, hand_in

KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
TEST = {"grade": True, "locked": True, "points": 2}
SCHEME = "Draw it.\n=== BEGIN MARK SCHEME ===\nOne mark for the arrow.\n=== END MARK SCHEME ==="
HIDDEN = "### BEGIN HIDDEN TESTS\n{}\n### END HIDDEN TESTS"
CELLS = [
    cell(
        "given", "from pathlib import Path\nbase = int(Path('base.txt').read_text())", locked=True
    ),
    cell("answer", "# YOUR CODE HERE\nx = 41 + base", solution=True),
    cell("plain", "assert x > 0\n" + HIDDEN.format("assert x == 42"), **TEST),
    cell("nought", "0 if x != 42 else 2", **TEST),
    cell("half", HIDDEN.format("0.5 + (x == 42)"), **TEST),
    cell("words", "'a text is no credit'", **TEST),
    cell("warns", "import sys\nif x != 42: print('Oh', file=sys.stderr)", **TEST),
    new_code_cell("x = None"),
    cell("later", "assert x is None", **TEST),
    cell("essay", "The model essay.", new_markdown_cell, grade=True, solution=True, points=3),
    cell("task", SCHEME, new_markdown_cell, task=True, locked=True, points=4),
]
ANSWERS = {"right": "x = 42", "wrong": "x = 7", "broken": "x = 1 / 0"}


def nbgrader(course, *arguments):
    command = [sys.executable, "-m", "nbgrader", *arguments, "--CourseDirectory.course_id=c"]
    subprocess.run(command, cwd=course, check=True, capture_output=True)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    hand_in(folder / "source/ps1/base.txt", b"1")
    nbformat.write(new_notebook(cells=CELLS, metadata=KERNEL), folder / "source/ps1/own.ipynb")
    nbgrader(folder, "generate_assignment", "ps1")
    return folder


def test_students_get_what_nbgrader_releases(course, tmp_path):
    publish.assign(course / "source/ps1", tmp_path)
    ours, theirs = (nbformat.read(f / "own.ipynb", 4) for f in (tmp_path, course / "release/ps1"))
    assert [each.source for each in ours.cells] == [each.source for each in theirs.cells]
    text = (tmp_path / "own.ipynb").read_text(encoding="utf-8")
    assert not [secret for secret in ("arrow", "41", "model essay", "1.5") if f" {secret}" in text]


def test_each_test_earns_what_nbgrader_gives_and_marks_by_hand_are_kept(course, tmp_path):
    for student, answer in ANSWERS.items():
        work = nbformat.read(course / "release/ps1/own.ipynb", 4)
        work.cells[1].source, work.cells[-2].source = answer, "My essay."
        hand_in(course / "submitted" / student / "ps1/own.ipynb", nbformat.writes(work).encode())
    rows = marking.grade(course, course / "source/ps1", tmp_path, timeout=60)
    nbgrader(course, "autograde", "ps1")
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "c") as book:
        for row in rows:
            theirs = book.find_submission_notebook("own", "ps1", row.student)
            marks = {grade.name: grade.score for grade in theirs.grades}
            assert {score.title: score.mark for score in row.result.scores} == marks
            assert row.result.out_of == theirs.max_score == 19
            assert row.unmarked == 7
    assert {row.student: row.result.mark for row in rows} == {
        "right": 11.5,
        "wrong": 4.5,
        "broken": 4,
    }


@pytest.mark.parametrize(
    ("code", "values", "functions"),
    [
        ("%time f()\nx = 1\ndef f(a=2):\n    y = 3", {"x"}, {"f"}),
        ("low, high = 1, 2\n(a, b) = 3, 4", {"low", "high", "a", "b"}, set()),
        ("design: tuple[float, float] = (1, 2)", {"design"}, set()),
        ("x == 1\nprint(x, end='')\nplot(a, b=1)", set(), set()),
    ],
)
def test_the_names_that_a_cell_makes_are_found_however_they_are_assigned(code, values, functions):
    assert assigned_in(code) == values
    assert defined_in(code) == values | functions
