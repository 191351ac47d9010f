"""The command line."""

import argparse
import importlib.util
import sys
from collections.abc import Sequence
from pathlib import Path

from syncgen import __version__, publish

_GRADE_WARNING = (
    "Marking runs the students' code with your rights, your files and your network. "
    "Isolate it as docs/marking.md describes."
)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    try:
        options.run(options)
    except (ValueError, OSError) as error:
        print(f"syncgen: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="syncgen", description="Synchronous Generators: an interactive textbook."
    )
    parser.add_argument("--version", action="version", version=f"syncgen {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="copy the chapters to a folder and open them")
    _add_folder(lab, "syncgen-book")
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.set_defaults(run=_run_lab)

    site = commands.add_parser("site", help="build the web book in a checkout, and serve it")
    site.add_argument("--build-only", action="store_true", help="do not serve it")
    site.set_defaults(run=_run_site)

    for command in (lab, site):
        command.add_argument("--port", type=_port, help="the port on localhost")
        command.add_argument("--no-browser", action="store_true", help="only print the address")

    refresh = commands.add_parser(
        "refresh", help="in a checkout, run the chapters and store their outputs, numbers and links"
    )
    refresh.add_argument("notebooks", nargs="*", type=_path, help="those to run; default: all")
    refresh.add_argument("--text-only", action="store_true", help="run nothing: numbers and links")
    refresh.set_defaults(run=_run_refresh)

    pdf = commands.add_parser("pdf", help="typeset the whole book with LaTeX, in a checkout")
    pdf.set_defaults(run=_run_pdf)

    slides = commands.add_parser("slides", help="export the lectures as standalone HTML decks")
    _add_folder(slides, "slides")
    slides.add_argument(
        "--lecture", type=_count, action="append", metavar="N", help="repeatable; default: all"
    )
    copies = slides.add_mutually_exclusive_group()
    copies.add_argument(
        "--students", action="store_true", help="leave out the speaker's notes and the answers"
    )
    copies.add_argument(
        "--handout", action="store_true", help="print the students' copy as a PDF, three to a page"
    )
    slides.add_argument(
        "--with-answers", action="store_true", help="keep the answers in either, but not the notes"
    )
    slides.set_defaults(run=_run_slides)

    assign = commands.add_parser("assign", help="write the student versions of the assignments")
    _add_folder(assign, "assignments")
    assign.set_defaults(run=_run_assign)

    grade = commands.add_parser(
        "grade", help="mark a class's notebooks, by running them", description=_GRADE_WARNING
    )
    grade.add_argument(
        "folder",
        type=_path,
        help="the zip or folder from Moodle, Canvas, Blackboard or nbgrader, or a folder that "
        "holds ID/NAME.ipynb or ID.ipynb for each student",
    )
    grade.add_argument("--roster", type=_path, metavar="CSV", help="decides each student's id")
    grade.add_argument("--id-column", metavar="NAME", help="the roster's column of ids")
    grade.add_argument(
        "--sheet", type=_path, metavar="CSV", help="Moodle's or Canvas's grade sheet, to be filled"
    )
    grade.add_argument("--column", metavar="NAME", help="the assignment in Canvas's sheet")
    grade.add_argument("--jobs", type=_count, metavar="N", help="notebooks at once; default: cores")
    grade.add_argument("--output", type=_path, metavar="FOLDER", help="default: FOLDER-marks")
    grade.add_argument(
        "--timeout", type=_count, default=60, metavar="SECONDS", help="for a cell; default: 60"
    )
    grade.set_defaults(run=_run_grade)

    for command in (slides, assign, grade):
        command.add_argument(
            "--source", type=_path, metavar="FOLDER", help="source notebooks; default: the book's"
        )
    return parser


def _add_folder(command: argparse.ArgumentParser, default: str) -> None:
    command.add_argument(
        "folder", nargs="?", type=_path, default=default, help="default: %(default)s"
    )


def _path(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} must be a whole number, 1 or more")
    return int(text)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} must be a whole number up to 65535")
    return int(text)


def _run_lab(options: argparse.Namespace) -> None:
    for remark in publish.deliver(publish.book_folder(), options.folder):
        print(remark, flush=True)
    if not options.copy_only:
        publish.launch(options.folder, options.port, browser=not options.no_browser)


def _run_site(options: argparse.Namespace) -> None:
    pages = publish.build_site(Path.cwd())
    print(f"The web book is in {pages}", flush=True)
    if not options.build_only:
        publish.serve(pages, options.port, browser=not options.no_browser)


def _run_refresh(options: argparse.Namespace) -> None:
    _require_extra("site", "jupyter_book")
    from syncgen.publish.refresh import refresh

    for path in refresh(Path.cwd().resolve(), options.notebooks, outputs=not options.text_only):
        print(f"Rewrote {path}", flush=True)


def _run_pdf(_: argparse.Namespace) -> None:
    _require_extra("site", "jupyter_book")
    print(f"The PDF is {publish.build_pdf(Path.cwd())}")


def _run_slides(options: argparse.Namespace) -> None:
    _require_extra("teach", "sphinx_revealjs")
    from syncgen.publish import slides

    students = options.students or (options.with_answers and not options.handout)
    copy = slides.Copy(students, options.handout, options.with_answers)
    for deck in slides.export(_sources(options, "lectures"), options.folder, options.lecture, copy):
        print(deck, flush=True)


def _run_assign(options: argparse.Namespace) -> None:
    for remark in publish.assign(_sources(options, "assignments"), options.folder):
        print(remark)


def _run_grade(options: argparse.Namespace) -> None:
    _require_extra("teach", "nbgrader", "tqdm")
    from syncgen.course import marking

    handed_in = options.folder
    name = handed_in.stem if handed_in.is_file() else handed_in.name
    output = options.output or handed_in.parent / f"{name}-marks"
    chosen = marking.Options(
        options.roster, options.id_column, options.sheet, options.column, options.jobs
    )
    print(_GRADE_WARNING, flush=True)
    sources = _sources(options, "assignments")
    rows = marking.grade(handed_in, sources, output, options.timeout, chosen)
    students = len({row.label for row in rows})
    remarked = sum(bool(row.result.remarks) for row in rows)
    print(f"Students: {students}. Rows with remarks: {remarked}.")
    print(f"The marks are in {output / 'marks.csv'} and the feedback in {output / 'feedback'}")
    print(f"Read {output / 'class.html'} before you return them.")


def _sources(options: argparse.Namespace, default: str) -> Path:
    return options.source or publish.book_folder() / default


def _require_extra(extra: str, *modules: str) -> None:
    if missing := [name for name in modules if importlib.util.find_spec(name) is None]:
        raise ValueError(
            f"This command needs {' and '.join(missing)}, from the '{extra}' extra. Run it through "
            f"'python run.py' in a checkout, or add the extra where syncgen is installed: "
            f'python -m pip install "syncgen[{extra}]"'
        )
