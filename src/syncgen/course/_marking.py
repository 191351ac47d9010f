"""Marks one submission.

The student's cells run first, then every visible check, and only then the hidden tests. Text
from the kernel is passed on only until the first hidden test is sent, so that a notebook cannot
read the tests and print them into its own feedback.
"""

import ast
from collections.abc import Sequence
from dataclasses import dataclass

from syncgen.course._draws import canonical
from syncgen.course._kernel import Run, Stopped
from syncgen.course._submissions import ID_LINE, Assignment, Cell, Question

_MAX_MESSAGE = 300  # characters
_MAX_ERRORS = 5
_UNANSWERED = "Not answered, or it needs an earlier answer that is missing."
# The hidden tests see the student's names, but Python's own `max` and `sum`: those are often
# rebound, as by `from numpy import *`.
_SCOPE = "_scope = {k: v for k, v in globals().items() if k not in vars(__import__('builtins'))}"


@dataclass(frozen=True)
class Score:
    """The marks for one question, and why if they were lost."""

    title: str
    mark: float
    out_of: float
    comment: str


@dataclass(frozen=True)
class Result:
    """The scores for one file, and remarks on the file as a whole."""

    scores: tuple[Score, ...]
    remarks: tuple[str, ...]

    @property
    def mark(self) -> float:
        return sum(score.mark for score in self.scores)


def unmarked(assignment: Assignment | None, reason: str) -> Result:
    questions = assignment.questions if assignment else ()
    return Result(tuple(Score(each.title, 0, each.points, "") for each in questions), (reason,))


def mark(assignment: Assignment, cells: Sequence[Cell], student: str, run: Run) -> Result:
    """Run a submission's own cells with this student's data, and then the source's tests."""
    remarks = _alterations(assignment, cells, student)
    identity = f"STUDENT_ID = {student!r}"
    given = "\n".join([identity, *assignment.given.values()])
    comments = dict.fromkeys(assignment.questions, "Not reached.")
    errors = []
    try:
        if failure := run(given):
            raise ValueError(f"The locked cells of {assignment.name} do not run: {failure}")
        for cell in cells:
            # An edited or copied locked cell may hold an import that the answers need.
            if cell.code.strip() != assignment.locked.get(cell.name, "").strip():
                failure = run(ID_LINE.sub(lambda _: identity, cell.code))
                if failure and not failure.startswith("NotImplementedError"):
                    errors.append(f"Cell {cell.number} failed with {_brief(failure)}")
        run(given)  # again, in case the student has reused its names
        visible = {question: run(question.visible) for question in assignment.questions}
        comments |= {each: _hint(failure) for each, failure in visible.items() if failure}
        run(_SCOPE)
        for question in assignment.questions:
            if not visible[question]:
                failure = run(f"exec({question.hidden!r}, _scope)")
                comments[question] = _verdict(question, failure) if failure else ""
    except Stopped as reason:
        remarks.append(str(reason))
    if all(comment == _UNANSWERED for comment in comments.values()):
        remarks.append("No question is answered.")
    if any(comment.startswith("TimeoutError") for comment in comments.values()):
        remarks.append("An answer ran past the time limit.")
    scores = (
        Score(question.title, 0 if comment else question.points, question.points, comment)
        for question, comment in comments.items()
    )
    return Result(tuple(scores), (*remarks, *errors[:_MAX_ERRORS]))


def _alterations(assignment: Assignment, cells: Sequence[Cell], student: str) -> list[str]:
    remarks = []
    submitted = {cell.name: cell.code.strip() for cell in cells}
    changed = [
        name for name, code in assignment.locked.items() if submitted.get(name) != code.strip()
    ]
    if changed:
        remarks.append(f"Changed or deleted cells were restored: {', '.join(changed)}.")
    typed = [match[1] for cell in cells if (match := ID_LINE.search(cell.code))]
    if typed and canonical(typed[0]) != canonical(student):
        remarks.append(
            f"The notebook gives the id '{_brief(typed[0])}' but was marked for '{student}'."
        )
    return remarks


def _hint(failure: str) -> str:
    if failure.startswith("NotImplementedError"):
        return _UNANSWERED
    return _brief(failure.removeprefix("AssertionError: ")) or "The visible check failed."


def _verdict(question: Question, failure: str) -> str:
    """The remark that the failed assertion carries in the source; never the kernel's own words."""
    if failure.startswith("TimeoutError"):
        return "TimeoutError: the further tests ran past the time limit."
    for node in ast.walk(ast.parse(question.hidden)):
        remark = node.msg if isinstance(node, ast.Assert) else None
        if isinstance(remark, ast.Constant) and failure == f"AssertionError: {remark.value!s}":
            return str(remark.value)
    return "The visible check passed, but the answer failed on other data."


def _brief(text: str) -> str:
    line = "".join(filter(str.isprintable, " ".join(text.split())))
    return line if len(line) <= _MAX_MESSAGE else line[:_MAX_MESSAGE] + "…"
