"""NumPy 2.5 gives even real eigenvalues a complex type. It needs Python 3.12, so imitate it."""

import subprocess
import sys

import numpy as np
import pytest

import syncgen as sg
from syncgen.course import coursework
from tests.course.coursework_tools import SOURCES, assignments, mark_here, solved
from tests.notebooks import ROOT

IMITATION = """
import sys, numpy as np, pytest
eig, eigvals = np.linalg.eig, np.linalg.eigvals
np.linalg.eig = lambda a: type(found := eig(a))(*(part + 0j for part in found))
np.linalg.eigvals = lambda a: eigvals(a) + 0j
sys.exit(pytest.main(["-q", "tests/test_prompt.py", "-k", "examples_run or short_summary"]))
"""


def test_every_example_runs_and_every_kind_of_result_is_made():
    run = subprocess.run([sys.executable, "-c", IMITATION], cwd=ROOT, capture_output=True)
    assert not run.returncode, run.stdout.decode(errors="replace")


def test_a_complex_type_is_refused_only_if_it_has_an_imaginary_part():
    assert sg.Machine(xd=np.complex128(1.5)).xd == 1.5
    coursework.check(np.complex128(2), x=coursework.fingerprint(2))
    with pytest.raises(ValueError, match="real number"):
        sg.Machine(xd=1.5 + 1e-9j)
    with pytest.raises(AssertionError, match="real number"):
        coursework.check(2 + 1e-9j, x=coursework.fingerprint(2))


def test_time_constants_that_are_eigenvalues_earn_their_marks():
    assignment, edit = assignments()[1], (".real)[::-1]", " + 0j)[::-1]")
    notebook = solved(SOURCES / f"{assignment.name}.ipynb", edit)
    assert mark_here(assignment, notebook, "ab123").mark == 20
