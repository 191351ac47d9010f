"""The notebooks of a cold build, the site's and then the decks', against a new kernel for each.

The peer is nbclient running every cell, as Jupyter Book and nbconvert would. Both sides use all
the cores. Sphinx and the browser's check of the decks are the same on both, and are left out.

Run with ``python -m benchmarks.build``, on an idle machine.
"""

import os
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from syncgen.publish import _myst, _notebook
from syncgen.publish._execute import Press, run
from tests.notebooks import LECTURES, PAGES

Execute = Callable[[Any, Path], Any]


def run_site(execute: Execute) -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda path: execute(_myst.for_sphinx(path.read_bytes(), path), path), PAGES))


def run_decks(execute: Execute) -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda path: execute(_notebook.read(path), path), LECTURES))


def main() -> None:
    ours = peers = 0.0
    with tempfile.TemporaryDirectory() as cache:
        for part in (run_site, run_decks):
            began = time.perf_counter()
            with closing(Press(Path(cache), "site")) as press:
                part(press.run)
            between = time.perf_counter()
            part(partial(run, target="site"))
            our, peer = between - began, time.perf_counter() - between
            print(f"{part.__name__:10}{our:5.0f} s against {peer:4.0f} s", flush=True)
            ours, peers = ours + our, peers + peer
    print(f"{peers / ours:.2f} times faster")


if __name__ == "__main__":
    main()
