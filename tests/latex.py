"""The mark for tests that typeset a PDF."""

import shutil

import pytest

needs_latex = pytest.mark.skipif(
    not all(map(shutil.which, ("xelatex", "latexmk", "pdftotext", "pdfimages"))),
    reason="LaTeX or Poppler is not installed",
)
