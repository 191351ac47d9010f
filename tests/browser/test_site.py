"""The built site, and the PDF from the same runs, which draw every setting of every explorer."""

import re
import subprocess
import threading
from html.parser import HTMLParser

import pytest

from syncgen.gallery import practice
from syncgen.publish import _pdf, _site
from tests.chromium import dead_controls, raw_tex, watched_page
from tests.frames import faults, stored_explorers
from tests.latex import needs_latex
from tests.notebooks import BOOK, CHAPTERS, PAGES, ROOT, prose, stem

SOURCES = [*PAGES, *sorted(BOOK.rglob("*.md"))]
SIMPLE_REGULATOR = BOOK / "regulators" / "18-simple-regulator.ipynb"


@pytest.fixture(scope="module")
def site():
    return _site.build_site(ROOT)


@pytest.fixture(scope="module")
def visit(browser, site):
    with _site.server(site) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def open_page(source, **options):
            page, problems = watched_page(browser, **options)
            page.on("response", lambda reply: reply.status == 404 and problems.append(reply.url))
            name = source.relative_to(ROOT).with_suffix(".html").as_posix()
            page.goto(f"http://127.0.0.1:{server.server_port}/{name}")
            page.evaluate("window.MathJax?.startup?.promise")
            page.wait_for_function("!document.querySelector('.syncgen-explorer:not([data-ready])')")
            return page, problems

        yield open_page
        server.shutdown()


def built(site, source):
    return site / source.relative_to(ROOT).with_suffix(".html")


def images(html):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, pairs: tag == "img" and found.append(dict(pairs))
    parser.feed(html[html.index("<article") : html.index("</article>")])
    return found


@pytest.mark.parametrize("source", SOURCES, ids=stem)
def test_a_page_is_light_and_its_pictures_are_described(site, source):
    page = built(site, source)
    pictures = images(page.read_text(encoding="utf-8"))
    files = [page, *(page.parent / each["src"] for each in pictures if ":" not in each["src"])]
    assert sum(path.stat().st_size for path in files) < 3e6
    assert not [each["alt"] for each in pictures if each["alt"].endswith(".png")]


@pytest.mark.parametrize("source", PAGES, ids=stem)
def test_every_setting_of_every_explorer_is_a_picture_or_a_sentence(site, source):
    explorers = stored_explorers(built(site, source).read_text(encoding="utf-8"))
    assert explorers or source not in CHAPTERS
    assert not [fault for explorer in explorers for fault in faults(explorer)]


@pytest.mark.parametrize("source", CHAPTERS, ids=stem)
def test_every_figure_has_a_caption(site, source):
    html = built(site, source).read_text(encoding="utf-8")
    before_exercises = html[: html.index('id="exercises"')] + "</article>"
    count = len(images(before_exercises)) + len(stored_explorers(before_exercises))
    assert count == prose(source).split("\n## Exercises\n")[0].count("> **Figure ")


def test_no_assignment_reaches_the_site(site):
    pages = [*site.rglob("*.html"), *site.rglob("*.ipynb"), site / "searchindex.js"]
    assert not [page for page in pages if re.search(b"BEGIN (SOLUT|HIDDEN)", page.read_bytes())]
    assert not list(site.rglob("assignments"))


@pytest.mark.parametrize("source", SOURCES, ids=stem)
def test_a_page_works_offline_on_a_phone_and_its_sliders_live(visit, source):
    page, problems = visit(source, viewport={"width": 390, "height": 800})
    with page:
        assert not raw_tex(page.locator("article").first)
        assert not page.locator("mjx-merror, mjx-mtext[style*='color: red']").count()
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        for explorer in page.locator(".syncgen-explorer").all():
            assert not dead_controls(explorer)
        assert not problems


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_gain_takes_the_machine_from_drift_to_oscillation(visit, theme):
    page, problems = visit(SIMPLE_REGULATOR, color_scheme=theme)
    with page:
        explorer = page.locator(".syncgen-explorer").first
        pictures = set()
        for index, verdict in (("0", "unstable; drift"), ("16", "stable"), ("40", "unstable; osc")):
            explorer.locator("input").fill(index)
            assert explorer.get_by_role("status").inner_text().startswith(verdict)
            pictures.add(explorer.locator(".panels").screenshot())
        assert len(pictures) == 3
        explorer.get_by_role("button", name="Play").press("Enter")
        page.wait_for_function("document.querySelector('.syncgen-explorer input').value != 40")
        assert not problems


def test_a_solution_and_its_code_are_folded_together(visit):
    page, _ = visit(SIMPLE_REGULATOR)
    with page:
        answer = page.locator(".solution", has=page.locator(".cell_output")).first
        assert "toggle-hidden" in answer.get_attribute("class")
        assert not page.locator(":not(.solution) > .tag_solution").count()


def test_practice_is_checked_on_the_site_and_offers_no_code(visit):
    page, problems = visit(SIMPLE_REGULATOR, viewport={"width": 390, "height": 800})
    with page:
        assert not page.locator("#practice .cell_input").count()
        box = page.get_by_role("group", name="Practice 18.1")
        answer = practice.problems(18).problems[0].draws[0].answer
        box.get_by_role("textbox").press_sequentially(f"{answer:.4g}\n")
        assert "is right" in box.get_by_role("status").inner_text()
        assert not problems


def test_search_finds_a_chapter(visit):
    page, problems = visit(ROOT / "search.html")
    with page:
        page.goto(f"{page.url}?q=artificial+stability")
        page.locator("#search-results").get_by_role(
            "link", name="The simple regulator"
        ).first.wait_for()
        assert not problems


@needs_latex
def test_the_whole_book_prints_with_nothing_lost_or_far_into_the_margin(site):
    pdf = _pdf.build_pdf(ROOT)
    printed = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    for chapter in CHAPTERS:
        for kind, number in re.findall(
            r"(?:\*\*|### )(Figure|Exercise) (\d+\.\d+)", prose(chapter)
        ):
            assert re.search(rf"^\s*{kind} {number}\b", printed, re.MULTILINE), (kind, number)
    # Only print has letters for the appendices, and their figures must bear them.
    lettered = set(re.findall(r"\f\s*([A-Z]) [^\f]*Figure ([A-Z])\.\d", printed))
    assert lettered == {(letter, letter) for letter, _ in lettered} != set()
    log = (pdf.parent / "latex" / pdf.name).with_suffix(".log").read_text("utf-8", "replace")
    assert not re.findall("Missing character.*|.*undefined.*|Float too large.*", log)
    assert not [pt for pt in re.findall(r"Overfull \\.box \(([\d.]+)pt", log) if float(pt) > 10]


def test_the_reference_shows_no_private_argument(site):
    page = built(site, BOOK / "appendices" / "api.md").read_text(encoding="utf-8")
    arguments = re.findall(r'sig-param"><span class="n"><span class="pre">(\w+)', page)
    assert "z_fault" in arguments
    assert not [name for name in arguments if name.startswith("_")]
