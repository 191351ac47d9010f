"""Runs a student's code in a kernel of its own, against the clock. This is no sandbox."""

import logging
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbgrader.preprocessors import Execute

from syncgen.publish import kernel_manager, write

CELLS_IN_BUDGET = 5  # a whole notebook may take this many times the limit for one cell
_SETTINGS = {"OPENBLAS_NUM_THREADS": "1", "NBGRADER_EXECUTION": "autograde"}
_SILENT = logging.Logger("marking", logging.CRITICAL)


class Outcome(NamedTuple):
    """What running a cell gave: "" or "ErrorName: message", its value's text, and any stderr."""

    failure: str = ""
    value: str = ""
    complained: bool = False


Run = Callable[[str], Outcome]


class Stopped(Exception):
    """The kernel can run nothing more, for the reason given."""


class _Marker(Execute):
    """Keeps each cell's outcome and no more of its output, which may be endless."""

    outcome = Outcome()

    def process_message(self, msg: dict[str, Any], cell: Any, cell_index: int) -> None:
        if msg["msg_type"] == "status":
            super().process_message(msg, cell, cell_index)
        elif msg["msg_type"] == "execute_result":
            value = str(msg["content"]["data"].get("text/plain", ""))[:100]
            self.outcome = self.outcome._replace(value=value)
        elif msg["msg_type"] == "stream" and msg["content"]["name"] == "stderr":
            self.outcome = self.outcome._replace(complained=True)

    def on_cell_executed(self, **details: Any) -> None:
        reply = details["execute_reply"]["content"]
        if reply["status"] != "ok":
            failure = f"{reply.get('ename')}: {reply.get('evalue')}"
            self.outcome = self.outcome._replace(failure=failure)


@contextmanager
def kernel(timeout: int, files: Mapping[str, bytes]) -> Iterator[Run]:
    """A new kernel of this Python, in a folder of ``files``, with ``timeout`` seconds a cell."""
    manager = kernel_manager(log=_SILENT)
    marker = _Marker(km=manager, log=_SILENT, timeout=timeout, shutdown_kernel="immediate")
    marker.nb = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell()])
    marker.km = manager
    marker.error_on_timeout = {
        "ename": "TimeoutError",
        "evalue": f"interrupted after {timeout} s. Is there a loop that never ends?",
        "traceback": [],
    }

    def run(code: str) -> Outcome:
        if time.monotonic() > deadline:
            raise Stopped(f"The notebook ran for more than {CELLS_IN_BUDGET * timeout} s in all.")
        marker.outcome = Outcome()
        try:
            marker.execute_cell(nbformat.v4.new_code_cell(code), 0, store_history=False)
        except DeadKernelError as error:
            raise Stopped("The notebook ended or crashed its kernel.") from error
        except CellTimeoutError as error:
            raise Stopped(f"A cell ran past {timeout} s and could not be interrupted.") from error
        return marker.outcome

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for name, content in files.items():
            write(Path(scratch, name), content)
        options = {
            "cwd": scratch,
            "env": os.environ | _SETTINGS | {"IPYTHONDIR": scratch},
            "stdout": subprocess.DEVNULL,
            "stderr": subprocess.DEVNULL,
        }
        with marker.setup_kernel(cleanup_kc=True, **options):
            deadline = time.monotonic() + CELLS_IN_BUDGET * timeout
            yield run
