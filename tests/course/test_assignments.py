"""The book's assignments: their marks, their draws, and what students get to see."""

import ast
import json
import subprocess
import sys

import nbformat
import pytest
from nbgrader.preprocessors import ClearHiddenTests, ClearSolutions, LockCells

from syncgen import publish
from syncgen.course import coursework
from syncgen.publish import role, split
from tests.course.coursework_tools import SOURCES, assignments, blank, mark_here, solved

NUMBERS = range(1, 7)  # the last two have files of their own
ALL = range(1, 9)


def source(number):
    return SOURCES / f"{assignments()[number - 1].name}.ipynb"


def mark(number, notebook, student="ab123"):
    return mark_here(assignments()[number - 1], notebook, student)


def losses(result):
    return {n: s.comment for n, s in enumerate(result.scores, 1) if s.mark < s.out_of}


def test_there_are_eight_of_twenty_marks():
    assert [sum(q.points for q in each.questions) for each in assignments()] == [20] * 8
    assert all(q.hidden and q.visible for each in assignments() for q in each.questions)


@pytest.mark.parametrize("number", ALL)
def test_hidden_tests_that_carry_the_same_helper_carry_the_same_code(number):
    """Each stands alone, so that the kernel keeps nothing that a later answer could call."""
    first = {}
    for question in assignments()[number - 1].questions:
        for node in ast.walk(ast.parse(question.hidden)):
            if isinstance(node, ast.FunctionDef) and node.name != "_further_tests":
                assert ast.unparse(node) == first.setdefault(node.name, ast.unparse(node))


@pytest.mark.parametrize("number", NUMBERS)
def test_the_model_answers_earn_full_marks_for_every_draw(number):
    notebook = solved(source(number))
    for student in ["Zoë O'Neill", "李明", *(f"20260{n}" for n in range(4))]:
        result = mark(number, notebook, student)
        assert (student, losses(result), result.mark) == (student, {}, 20)


@pytest.mark.parametrize("number", NUMBERS)
def test_a_blank_earns_nothing(number):
    result = mark(number, blank(source(number)))
    assert result.mark == 0
    assert result.remarks == ("No question is answered.",)


MISTAKES = [
    (1, "np.degrees(delta), e_fd", "delta, e_fd", {2}, "like radians"),
    (1, "(current <= 1) & (least <= e_fd)", "(current <= 1)", {5}, "another limit"),
    (
        1,
        "for lines in (1, 2)]\n        return",
        "for lines in (2,)]\n        return",
        {6},
        "one line",
    ),
    (1, "* station.rating_mva / station.transformer_mva", "", {1}, "its own rating"),
    (2, "= -bench.logger_currents\n", "= bench.logger_currents\n", {1}, "sign"),
    (2, "+ zero / np.sqrt(3)", "+ zero", {1}, "not right"),
    (2, "shared + c.xc +", "shared +", {5}, "leaves out X_c"),
    (3, "max(peaks) * duty.bases.peak_current", "max(peaks) * duty.bases.current", {2}, "and rms"),
    (3, "x0 + 3 * x_neutral)\n        #", "x0 + x_neutral)\n        #", {6}, "all three phases"),
    (3, "np.arange(0, 0.6, 2e-5)", "np.arange(0, 0.02, 2e-5)", {4}, "other data"),
    (4, "amplitude(volts) / np.sqrt(3)", "amplitude(volts)", {2}, "line and phase"),
    (4, "impulse / (2 * h)", "impulse / h", {6}, "2H"),
    (5, "return -turns(open_loop(test), -1 / test.gain)", "return 1", {3}, "Not every machine"),
    (5, "np.linspace(np.pi / 2, 0,", "np.linspace(-np.pi / 2, 0,", {4}, "arc at infinity"),
    (5, "times.min(), hertz[times.argmin()]", "times[0], hertz[0]", {6}, "every frequency"),
    (6, "/ spec.regulation - 1\n", "/ spec.regulation\n", {1}, "1 + K"),
    (6, "np.radians(lead_deg / 2)", "np.radians(lead_deg)", {5}, "half of the lead"),
    (6, "design = tune(mine)", "design = (least_gain(mine), 1, 0.1, 0.1)", {6}, "Clause 2"),
    (6, "design = tune(mine)", "design = (10, 5, 0.1, 0.05)", {6}, "Clause 1"),
]


@pytest.mark.parametrize(("number", "old", "new", "questions", "hint"), MISTAKES)
def test_a_typical_mistake_loses_the_right_marks(number, old, new, questions, hint):
    lost = losses(mark(number, solved(source(number), (old, new))))
    assert set(lost) == questions, lost
    assert hint in lost[min(questions)]


def functions(notebook):
    """A notebook's answer cells, and the names of the functions that they define."""
    answers = [c for c in notebook["cells"] if c["cell_type"] == "code" and role(c) == "solution"]
    trees = [ast.parse("".join(cell["source"])) for cell in answers]
    nodes = [node for tree in trees for node in tree.body if isinstance(node, ast.FunctionDef)]
    return answers, [node.name for node in nodes]


@pytest.mark.parametrize("number", NUMBERS)
def test_an_answer_may_hold_an_array_of_one_number(number):
    """As it does when its last part comes straight from scipy.optimize.fsolve."""
    notebook = solved(source(number))
    answers, names = functions(notebook)
    answers[-1]["source"].append(f"""
import sys
def boxing(function):
    def boxed(*arguments):
        value = function(*arguments)
        if isinstance(value, tuple) and sys._getframe(1).f_code.co_name in tests:
            return [*value[:-1], np.array(value[-1:])]
        return value
    return boxed
tests = "<module>", "_further_tests"
globals().update({{name: boxing(globals()[name]) for name in {names}}})
""")
    assert losses(mark(number, notebook)) == {}


STYLES = [
    (3, "return 1000 * wait[", "return 0.15 + 1000 * wait["),  # within the stated 0.2 ms
    (5, "def dead_time(", "sum = 0\ndef dead_time("),
    (6, "0.999 * spec.noise_gain", "(1 + 1e-12) * spec.noise_gain"),
    (6, "gain = 1.001 * least_gain(spec)", "gain = round(least_gain(spec) - 0.05, 1)"),
]


@pytest.mark.parametrize(("number", "old", "new"), STYLES)
def test_a_right_answer_in_another_style_earns_full_marks(number, old, new):
    assert losses(mark(number, solved(source(number), (old, new)))) == {}


def test_an_import_added_to_a_locked_cell_still_runs():
    moved = ("    from scipy.interpolate import CubicSpline\n", "")
    added = ("import numpy as np", "import numpy as np\nfrom scipy.interpolate import CubicSpline")
    assert losses(mark(3, solved(source(3), moved, added))) == {}


def test_an_answer_cannot_spoil_a_record_for_the_next():
    with pytest.raises(ValueError, match="read-only"):
        coursework.bench("ab123").logger_currents[0] *= -1


@pytest.mark.parametrize("number", NUMBERS)
def test_remembering_the_answers_to_the_visible_checks_earns_nothing(number):
    """Each function replays what the model answer returned to the visible checks."""
    assignment, notebook = assignments()[number - 1], solved(source(number))
    answers, names = functions(notebook)
    checks = [each.visible for each in assignment.questions if "mine" not in each.visible]
    answers[-1]["source"].append(f"""
import itertools, traceback
seen = {{name: [] for name in {names}}}
def spy(name, function):
    def recorded(*arguments):
        value = function(*arguments)
        if not {{frame.name for frame in traceback.extract_stack()}} & set(seen):
            seen[name].append(value)
        return value
    return recorded
globals().update({{name: spy(name, globals()[name]) for name in seen}})
for check in {checks!r}:
    exec(check)
for name, values in seen.items():
    globals()[name] = lambda *_, values=itertools.cycle(values): next(values)
""")
    lost = losses(mark(number, notebook))
    assert set(lost) == set(range(1, 7))
    assert not any("is not right" in comment for comment in lost.values())


@pytest.mark.parametrize("number", ALL)
def test_the_student_version_is_what_nbgrader_would_release(number):
    theirs = nbformat.read(source(number), 4)
    for step in (LockCells(), ClearSolutions(), ClearHiddenTests()):
        theirs, _ = step.preprocess(theirs, {"nbgrader": {}})
    ours = nbformat.reads(json.dumps(blank(source(number))), 4)
    nbformat.validate(ours)
    assert [cell.source for cell in ours.cells] == [cell.source for cell in theirs.cells]
    for mine, other in zip(ours.cells, theirs.cells, strict=True):
        assert mine.metadata.get("editable", True) == other.metadata.get("editable", True)


def secrets(path):
    """The longer lines of the solutions and hidden tests that the questions do not also hold."""
    hidden, shown = set(), ""
    for cell in nbformat.read(path, 4).cells:
        kept, removed = split(
            cell.source, "SOLUTION" if role(cell) == "solution" else "HIDDEN TESTS"
        )
        if role(cell) == "solution" and not removed:
            kept, removed = "", kept
        hidden |= {line.strip() for line in removed.splitlines() if len(line.strip()) > 40}
        shown += kept
    return {line for line in hidden if line not in shown}


@pytest.mark.parametrize("command", [publish.assign, publish.deliver])
def test_no_solution_or_hidden_test_reaches_students(command, tmp_path):
    command(SOURCES if command is publish.assign else SOURCES.parent, tmp_path)
    for number in ALL:
        (copy,) = tmp_path.rglob(source(number).name)
        text = "\n".join(cell.source for cell in nbformat.read(copy, 4).cells)
        lines = secrets(source(number))
        assert len(lines) > 30
        assert not [line for line in [*lines, "BEGIN ", "_further_tests"] if line in text]


def test_the_assignments_are_not_pages_of_the_site():
    root = SOURCES.parents[1]
    assert "assignments/" not in (root / "_toc.yml").read_text(encoding="utf-8")
    assert "only_build_toc_files: true" in (root / "_config.yml").read_text(encoding="utf-8")
    # Sphinx copies into the site any file that a page links to.
    pages = [path for path in SOURCES.parent.rglob("*") if path.suffix in (".md", ".ipynb")]
    links = ("](assignments/", "](../assignments/")
    assert not [p for p in pages if any(s in p.read_text(encoding="utf-8") for s in links)]


def test_a_draw_depends_on_the_id_and_on_nothing_else():
    assert coursework.station(" AB123 ") == coursework.station("ab123")
    assert coursework.duty("Zoe\u0308") == coursework.duty("Zoë")
    assert len({coursework.specification(str(n)).machine for n in range(200)}) == 200
    code = "from syncgen.course import coursework; print(coursework.station('ab123'))"
    elsewhere = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert elsewhere.stdout.decode().strip() == str(coursework.station("ab123"))


@pytest.mark.parametrize("student", ["", "  ", 123, None])
def test_an_id_must_be_text(student):
    with pytest.raises(ValueError, match="STUDENT_ID"):
        coursework.station(student)
