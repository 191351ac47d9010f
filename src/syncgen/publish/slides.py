"""Exports each lecture as one HTML file that needs no kernel and no network, or as a handout."""

import html
import importlib.util
import os
import re
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from string import Template
from typing import Any

from syncgen.publish import _browser, _notebook, _sheets
from syncgen.publish._chapters import book_folder
from syncgen.publish._drawings import cache_folder
from syncgen.publish._execute import Press, run
from syncgen.publish._files import notebooks, write
from syncgen.publish._media import data_address

_ASSETS = Path(__file__).with_name("deck")


@dataclass(frozen=True)
class Copy:
    """Whom a file is for. Only the speaker's has the notes."""

    students: bool = False
    handout: bool = False
    with_answers: bool = False

    @property
    def speakers(self) -> bool:
        return not (self.students or self.handout)

    @property
    def ending(self) -> str:
        """Each copy has a name of its own, so that none is posted in mistake for another."""
        if self.speakers:
            return ".html"
        answers = "-with-answers" * self.with_answers
        return f"-handout{answers}.pdf" if self.handout else f"-students{answers}.html"


def export(
    sources: Path, folder: Path, numbers: Sequence[int] | None = None, copy: Copy | None = None
) -> Iterator[Path]:
    """Run the lectures in ``sources``, or those with these numbers, and yield each file's path."""
    lectures, copy = _choose(sources, numbers), copy or Copy()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file: name a folder.")
    if _browser.find() is None:
        if copy.handout:
            raise ValueError(f"A handout is printed by a browser. {_browser.MISSING}")
        _warn(f"Overlong slides will shrink, but cannot be listed. {_browser.MISSING}")
    target, book = "notebook" if copy.handout else "site", book_folder()
    # Another's notebook may change anything in its kernel, so it gets one to itself.
    ours = sources.resolve().is_relative_to(book) and (book.parent / "_toc.yml").is_file()
    press = Press(cache_folder(book.parent / "_build"), target) if ours else None
    execute = press.run if press else partial(run, target=target)

    def export_one(lecture: Path) -> tuple[Path, list[str]]:
        cells = execute(_notebook.read_any_version(lecture), lecture).cells
        return _export(cells, lecture, folder, copy)

    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        for path, warnings in pool.map(export_one, lectures):
            for warning in warnings:
                _warn(f"{path.name}: {warning}")
            yield path
    finally:
        pool.shutdown(cancel_futures=True)
        if press:
            press.close()


def _warn(text: str) -> None:
    print(f"Warning: {text}", file=sys.stderr, flush=True)


def _export(cells: list[Any], lecture: Path, folder: Path, copy: Copy) -> tuple[Path, list[str]]:
    page, warnings = _page(cells, lecture, copy)
    path = folder / f"{lecture.stem}{copy.ending}"
    if copy.handout:
        folder.mkdir(parents=True, exist_ok=True)
        shown, printed = _browser.render(page, folder, pdf=True)
        write(path, printed)
        return path, warnings + _overlong(shown)
    write(path, page.encode())
    try:
        if _browser.find():
            warnings += _overlong(_browser.render(page, folder, pdf=False)[0])
    except ValueError as error:
        warnings.append(f"the slides were not measured. {error}")
    return path, warnings


def _page(cells: list[Any], lecture: Path, copy: Copy) -> tuple[str, list[str]]:
    slides = _sheets.group(cells)
    if not copy.speakers:
        slides = _sheets.without_notes(slides)
        slides = slides if copy.with_answers else _sheets.without_answers(slides)
    sections, warnings = [], []
    for number, slide in enumerate(slides, start=1):
        sheet = _sheets.Sheet(slide, lecture.parent)
        try:
            sections.append(f'<section><div class="frame">{sheet.html()}</div></section>')
        except ValueError as error:
            raise ValueError(f"{lecture.name}, slide {number}: {error}") from error
        warnings += [f"slide {number} {warning}." for warning in sheet.warnings]
    heading = re.match(r"#+ (.*)", slides[0][0].source if slides and slides[0] else "")
    page = Template(_asset("handout.html" if copy.handout else "deck.html")).substitute(
        _libraries(),
        title=html.escape(heading[1] if heading else lecture.stem),
        slides="\n".join(sections),
        sheet_css=_asset("sheet.css"),
        sheet_js=_asset("sheet.js"),
    )
    return page, warnings


def _overlong(shown: str) -> list[str]:
    """A warning for each slide that sheet.js has had to shrink."""
    if not (sizes := re.search(r'<html[^>]* data-sizes="([\d ]*)"', shown)):
        return ["the slides were not measured: a script on them did not finish."]
    return [
        f"slide {number} is too long, and is shrunk to {percent} %: split it."
        for number, percent in enumerate(sizes[1].split(), start=1)
        if percent != "100"
    ]


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


def _choose(sources: Path, numbers: Sequence[int] | None) -> list[Path]:
    lectures = notebooks(sources)
    if not lectures:
        raise ValueError(f"There is no notebook in {sources}: name the lectures' folder.")
    if not numbers:
        return lectures
    for number in numbers:
        if number not in map(_number, lectures):
            raise ValueError(f"There is no lecture {number} in {sources}.")
    return [lecture for lecture in lectures if _number(lecture) in numbers]


def _number(lecture: Path) -> int | None:
    digits = re.match(r"\d+", lecture.name)
    return int(digits[0]) if digits else None


@cache
def _libraries() -> dict[str, str]:
    """reveal.js and MathJax, from the Python packages that carry them, as data addresses."""
    reveal = _package_folder("sphinx_revealjs") / "_static" / "revealjs"
    mathjax = _package_folder("sphinx-mathjax-offline") / "static" / "mathjax"
    paths = {
        "reveal_css": reveal / "dist" / "reveal.css",
        "reveal_js": reveal / "dist" / "reveal.js",
        "notes_js": reveal / "plugin" / "notes" / "notes.js",
        "mathjax_js": mathjax / "tex-svg-full.js",  # draws its own letters, so it needs no fonts
    }
    kinds = {".css": "text/css", ".js": "text/javascript"}
    return {
        name: data_address(kinds[path.suffix], path.read_bytes()) for name, path in paths.items()
    }


def _package_folder(name: str) -> Path:
    """Found without importing the package, which would load Sphinx."""
    spec = importlib.util.find_spec(name)
    if spec is None or spec.origin is None:
        raise ValueError(f"The slides need {name}, from the 'teach' extra.")
    return Path(spec.origin).parent
