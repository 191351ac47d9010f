"""Settings for every test, the notebooks' included."""

import os
from pathlib import Path

import pytest

TESTS = Path(__file__).parent / "tests"
EDITIONS = TESTS / "browser", TESTS / "publish" / "test_pdf.py"  # these need Chromium or LaTeX

os.environ["PYTHONSTARTUP"] = str(TESTS / "strict_kernel.py")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also test the site, the decks and the PDF")
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


def pytest_ignore_collect(collection_path, config):
    """pytest does not ask about a path that the command names, so that one still runs."""
    return (collection_path in EDITIONS and not config.getoption("all")) or None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("no_skips"):
        report.outcome, report.longrepr = "failed", f"No skips are allowed: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(file_path, parent):
    """nbval runs the book's pages with their solutions, and checks what they have stored."""
    collectors = yield
    if not collectors or file_path.suffix != ".ipynb":
        return collectors
    from tests.notebooks import PAGES
    from tests.stale import Page

    return [Page.from_parent(parent, path=file_path)] if file_path in PAGES else collectors
