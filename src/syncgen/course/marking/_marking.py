"""Marks one submission.

Text from the kernel is passed on only until the first hidden test is sent, so that a notebook
cannot read the tests and print them into its own feedback.
"""

import ast
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from nbformat.v4 import new_code_cell, new_output
from nbgrader.utils import determine_grade

from syncgen.course._draws import canonical
from syncgen.course.marking._kernel import Outcome, Run, Stopped
from syncgen.course.marking._sources import FRESH_ID, ID_LINE, Assignment, Question
from syncgen.course.marking._submissions import Cell, assigned_in, defined_in, typed_id
from syncgen.publish import digest

_MAX_MESSAGE = 300  # characters
_MAX_ERRORS = 5
UNANSWERED = "Not answered, or it needs an earlier answer that is missing."
_OWN_METHOD = "The question asks for your own method, and this answer calls the package's."
_REPLACED = "The notebook replaced a function that the tests use."
_USUAL_TOLERANCE = 0.005
_MOST_FOR_PARTS = 0.75  # of a question's marks
_PROBE = "__import__('_marking_probe')"
_PROBE_SOURCE = Path(__file__).with_name("_probe.py").read_text(encoding="utf-8")
_SEND_PROBE = f"""
__import__('sys').modules['_marking_probe'] = __import__('types').ModuleType('_marking_probe')
exec({_PROBE_SOURCE!r}, vars({_PROBE}))
"""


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
        return tidy(sum(score.mark for score in self.scores))

    @property
    def out_of(self) -> float:
        return tidy(sum(score.out_of for score in self.scores))


def tidy(mark: float) -> float:
    """To a hundredth, and a whole number if it is one."""
    return int(mark) if mark == int(mark) else round(mark, 2)


def unmarked(assignment: Assignment | None, reason: str) -> Result:
    questions = assignment.questions if assignment else ()
    return Result(tuple(Score(each.title, 0, each.points, "") for each in questions), (reason,))


def mark(
    assignment: Assignment, cells: Sequence[Cell], student: str, run: Run, secret: str = ""
) -> Result:
    """Run a submission with this student's data, against the source's tests.

    The ``secret`` decides the cases that hidden tests draw with ``coursework.fresh``.
    """
    code = [cell for cell in cells if cell.is_code]
    marking = _Marking(assignment, code, student, run, secret)
    remarks = _alterations(assignment, code, student)
    try:
        if assignment.personal:
            marking.with_follow_through()
        else:
            marking.in_order()
    except Stopped as reason:
        remarks.append(str(reason))
    comments = [score.comment for score in marking.scores.values()]
    if comments and all(comment == UNANSWERED for comment in comments):
        remarks.append("No question is answered.")
    if any(comment.startswith("TimeoutError") for comment in comments):
        remarks.append("An answer ran past the time limit.")
    return Result(tuple(marking.scores.values()), (*remarks, *marking.errors[:_MAX_ERRORS]))


class _Marking:
    def __init__(
        self, assignment: Assignment, cells: list[Cell], student: str, run: Run, secret: str
    ) -> None:
        self._assignment, self._cells, self._run, self._secret = assignment, cells, run, secret
        self._identity = f"STUDENT_ID = {student!r}"
        self._given = "\n".join([self._identity, *assignment.given.values()])
        self.scores = {q: Score(q.title, 0, q.points, "Not reached.") for q in assignment.questions}
        self.errors: list[str] = []

    def in_order(self) -> None:
        """As nbgrader marks: each test runs where it stands, with the source's code in it."""
        waiting = {question.name: question for question in self._assignment.questions}
        secrets_sent = False
        for cell in [*self._cells, *(Cell(0, name, "") for name in waiting)]:
            if question := waiting.pop(cell.name, None):
                secrets_sent |= bool(question.hidden)
                outcome = self._run(self._with_fresh_ids(question.whole))
                self._score(question, outcome, "" if secrets_sent else _hint(outcome.failure))
            elif cell.number:
                self._run_cell(cell, self._assignment.given.get(cell.name), quiet=secrets_sent)

    def with_follow_through(self) -> None:
        """The student's cells, every visible check, the hidden tests, and then second chances."""
        assignment, given = self._assignment, self._given
        if failure := self._run(given).failure:
            raise ValueError(f"The locked cells of {assignment.name} do not run: {failure}")
        self._run(_SEND_PROBE)
        for cell in self._cells:
            # An edited or copied locked cell may hold an import that the answers need.
            if cell.code.strip() != assignment.locked.get(cell.name, "").strip():
                self._run_cell(cell)
        if self._run(f"{_PROBE}.restore_tools()").failure:
            self.errors.insert(0, _REPLACED)
        self._run(given)  # again, in case the student has reused its names
        visible = {question: self._run(question.visible) for question in assignment.questions}
        for question, outcome in visible.items():
            if outcome.failure:
                self._score(question, outcome, _hint(outcome.failure))
        self._run(f"_probe = {_PROBE}.Probe(globals(), {given!r})")
        for question, outcome in visible.items():
            if not outcome.failure:
                self._score(question, self._hidden(question, outcome))
        self._second_chances()

    def _second_chances(self) -> None:
        """Try each lost question with the model's answers to earlier ones, and then by parts."""
        models: list[str] = []
        lent: list[str] = []
        for question in self._assignment.questions:
            own = [self._assignment.models[name] for name in question.answers]
            names = sorted(defined_in("\n".join(own)) & defined_in(self._assignment.shown))
            score = self.scores[question]
            lost = score.mark < question.points
            if lost and not score.comment.startswith((_OWN_METHOD, "TimeoutError")):
                if lent and not self._run(f"_probe.lend({models!r}, {lent!r})").failure:
                    self._follow_through(question)
                if not self.scores[question].mark and self.scores[question].comment != UNANSWERED:
                    self._by_parts(question, [*models, *own], names)
            models += own
            if self.scores[question].mark < question.points:
                lent += names

    def _follow_through(self, question: Question) -> None:
        for cell in self._cells:  # an answer that is a value must be worked out again
            if cell.name in question.answers and assigned_in(cell.code):
                self._run_cell(cell, quiet=True)
                self._run(self._given)  # the cell may have changed the data, or eased a limit
        visible = self._run(question.visible)
        outcome = visible if visible.failure else self._hidden(question, visible)
        if not outcome.failure and _credit(question, outcome) > self.scores[question].mark:
            self._score(question, outcome)
            remark = "Right once your earlier answers are put right, so the slip counts only once."
            self._comment(question, self.scores[question].mark, remark)

    def _by_parts(self, question: Question, models: list[str], names: list[str]) -> None:
        stated = re.findall(r"tolerance=([\d.]+)", question.visible)
        tolerance = min(map(float, stated), default=_USUAL_TOLERANCE)
        arguments = self._with_fresh_ids(question.hidden), question.forbidden, models, names
        outcome = self._run(f"_probe.share_right(*{arguments!r}, {tolerance})")
        if outcome.failure.startswith("OwnMethodError"):
            self._comment(question, 0, _OWN_METHOD)
        elif not outcome.failure and re.fullmatch(r"0\.\d+", outcome.value):
            share = min(float(outcome.value), _MOST_FOR_PARTS)
            if mark := math.floor(4 * share * question.points + 1e-9) / 4:
                comment = f"{self.scores[question].comment} The parts that are right earn marks."
                self._comment(question, mark, comment)

    def _hidden(self, question: Question, visible: Outcome) -> Outcome:
        """A warning in a student's own numerical work costs no marks here."""
        if not question.hidden.strip():
            return visible._replace(complained=False)
        hidden = self._with_fresh_ids(question.hidden)
        outcome = self._run(f"_probe.test({hidden!r}, {question.forbidden!r})")
        return outcome._replace(complained=False)

    def _with_fresh_ids(self, code: str) -> str:
        """The ids are written into the test, so that no call in the kernel can return them."""
        return FRESH_ID.sub(lambda call: repr(digest(f"{self._secret} {call[1]}".encode())), code)

    def _run_cell(self, cell: Cell, restored: str | None = None, quiet: bool = False) -> None:
        code = ID_LINE.sub(lambda _: self._identity, cell.code if restored is None else restored)
        failure = self._run(code).failure
        if failure and not quiet and not failure.startswith("NotImplementedError"):
            self.errors.append(f"Cell {cell.number} failed with {_brief(failure)}")

    def _score(self, question: Question, outcome: Outcome, hint: str = "") -> None:
        credit = _credit(question, outcome)
        if outcome.failure:
            comment = hint or _verdict(question, outcome.failure)
        elif outcome.complained:
            comment = "The test printed a warning, which nbgrader counts as a failure."
        else:
            comment = "The test gave part credit." * (credit < question.points)
        self._comment(question, credit, comment)

    def _comment(self, question: Question, mark: float, comment: str) -> None:
        self.scores[question] = Score(question.title, tidy(mark), question.points, comment)


def _credit(question: Question, outcome: Outcome) -> float:
    """nbgrader's own reading of a test cell's output, in which a number is part credit."""
    flags = {"grade": True, "solution": False, "points": question.points}
    cell = new_code_cell(metadata={"nbgrader": flags})
    if outcome.failure or outcome.complained:
        cell.outputs.append(new_output("stream", name="stderr"))
    elif outcome.value:
        cell.outputs.append(new_output("execute_result", {"text/plain": outcome.value}))
    try:
        return float(determine_grade(cell)[0])
    except ValueError:  # more than the question is worth, which only tampering can give
        return 0.0


def _alterations(assignment: Assignment, cells: Sequence[Cell], student: str) -> list[str]:
    remarks = []
    submitted = {cell.name: cell.code.strip() for cell in cells}
    changed = [
        name for name, code in assignment.locked.items() if submitted.get(name) != code.strip()
    ]
    if changed:
        remarks.append(f"Changed or deleted cells were restored: {', '.join(changed)}.")
    if (typed := typed_id(cells)) and canonical(typed) != canonical(student):
        remarks.append(
            f"The notebook gives the id '{_brief(typed)}' but was marked for '{student}'."
        )
    return remarks


def _hint(failure: str) -> str:
    if failure.startswith("NotImplementedError"):
        return UNANSWERED
    return _brief(failure.removeprefix("AssertionError: ")) or "The visible check failed."


def _verdict(question: Question, failure: str) -> str:
    """The remark that the failed assertion carries in the source; never the kernel's own words."""
    if failure.startswith("TimeoutError"):
        return "TimeoutError: the further tests ran past the time limit."
    if failure.startswith("OwnMethodError"):
        return _OWN_METHOD
    if failure.startswith("ReplacedToolError"):
        return _REPLACED
    if failure.startswith("NotImplementedError"):
        return UNANSWERED
    try:
        tree = ast.parse(question.whole)
    except SyntaxError:  # it holds one of IPython's magics
        tree = ast.parse("")
    for node in ast.walk(tree):
        remark = node.msg if isinstance(node, ast.Assert) else None
        if isinstance(remark, ast.Constant) and failure == f"AssertionError: {remark.value!s}":
            return str(remark.value)
    return "The answer failed on other data than the visible check's."


def _brief(text: str) -> str:
    line = "".join(filter(str.isprintable, " ".join(text.split())))
    return line if len(line) <= _MAX_MESSAGE else line[:_MAX_MESSAGE] + "…"
