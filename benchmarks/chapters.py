"""Each chapter's running time, as a multiple of a notebook's that only imports the package.

Both are timed on the clock, from starting the kernel to the end of the last cell.

Run with ``python benchmarks/chapters.py``, on an idle machine.
"""

import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

LIMIT = 10
BOOK = Path(__file__).resolve().parents[1] / "book"


def run_time(notebook: nbformat.NotebookNode) -> float:
    began = time.perf_counter()
    NotebookClient(notebook, extra_arguments=["--log-level=ERROR"]).execute()
    return time.perf_counter() - began


def main() -> None:
    empty = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("import syncgen")])
    baseline = min(run_time(empty) for _ in range(3))
    print(f"{'import syncgen':36}{baseline:5.1f} s")
    for path in sorted(BOOK.glob("*/[0-9][0-9]-*.ipynb"), key=lambda path: path.name):
        if path.parent.name not in ("lectures", "assignments"):
            taken = run_time(nbformat.read(path, as_version=4))
            verdict = "" if taken <= LIMIT * baseline else f", over the limit of {LIMIT}"
            print(
                f"{path.stem:36}{taken:5.1f} s  {taken / baseline:4.1f} times{verdict}", flush=True
            )


if __name__ == "__main__":
    main()
