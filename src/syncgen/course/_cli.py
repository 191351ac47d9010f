"""The command line."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from syncgen.course import _chapters, _lab, _site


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
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="copy the chapters to a folder and open them")
    lab.add_argument(
        "folder", nargs="?", type=Path, default=Path("syncgen-book"), help="default: %(default)s"
    )
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.set_defaults(run=_run_lab)

    site = commands.add_parser("site", help="build the web book in a checkout, and serve it")
    site.add_argument("--build-only", action="store_true", help="do not serve it")
    site.set_defaults(run=_run_site)

    for command in (lab, site):
        command.add_argument("--port", type=_port, help="the port on localhost")
        command.add_argument("--no-browser", action="store_true", help="only print the address")
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} must be a whole number up to 65535")
    return int(text)


def _run_lab(options: argparse.Namespace) -> None:
    folder = options.folder.expanduser().resolve()
    for remark in _chapters.deliver(_chapters.book_folder(), folder):
        print(remark, flush=True)
    if not options.copy_only:
        _lab.launch(folder, options.port, browser=not options.no_browser)


def _run_site(options: argparse.Namespace) -> None:
    pages = _site.build(Path.cwd())
    print(f"The web book is in {pages}", flush=True)
    if not options.build_only:
        _site.serve(pages, options.port, browser=not options.no_browser)
