"""Runs a student's code in a kernel of its own, against the clock. This is no sandbox."""

import logging
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbgrader.preprocessors import Execute

CELLS_IN_BUDGET = 5  # a whole notebook may take this many times the limit for one cell
_SILENT = logging.Logger("marking", logging.CRITICAL)

Run = Callable[[str], str]  # runs code, and returns "" or "ErrorName: message"


class Stopped(Exception):
    """The kernel can run nothing more, for the reason given."""


class _Marker(Execute):
    """Keeps each cell's verdict and none of its output, which may be endless."""

    failure = ""

    def process_message(self, msg: dict[str, Any], cell: Any, cell_index: int) -> None:
        if msg["msg_type"] == "status":
            super().process_message(msg, cell, cell_index)

    def on_cell_executed(self, **details: Any) -> None:
        reply = details["execute_reply"]["content"]
        passed = reply["status"] == "ok"
        self.failure = "" if passed else f"{reply.get('ename')}: {reply.get('evalue')}"


@contextmanager
def kernel(timeout: int) -> Iterator[Run]:
    """A new kernel of this Python, in an empty folder, that allows ``timeout`` seconds a cell."""
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), log=_SILENT)
    marker = _Marker(km=manager, log=_SILENT, timeout=timeout, shutdown_kernel="immediate")
    marker.nb = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell()])
    marker.km = manager
    marker.error_on_timeout = {
        "ename": "TimeoutError",
        "evalue": f"interrupted after {timeout} s. Is there a loop that never ends?",
        "traceback": [],
    }

    def run(code: str) -> str:
        if time.monotonic() > deadline:
            raise Stopped(f"The notebook ran for more than {CELLS_IN_BUDGET * timeout} s in all.")
        marker.failure = ""
        try:
            marker.execute_cell(nbformat.v4.new_code_cell(code), 0, store_history=False)
        except DeadKernelError as error:
            raise Stopped("The notebook ended or crashed its kernel.") from error
        except CellTimeoutError as error:
            raise Stopped(f"A cell ran past {timeout} s and could not be interrupted.") from error
        return marker.failure

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        options = {
            "cwd": scratch,
            "env": os.environ | {"IPYTHONDIR": scratch},
            "stdout": subprocess.DEVNULL,
            "stderr": subprocess.DEVNULL,
        }
        with marker.setup_kernel(cleanup_kc=True, **options):
            deadline = time.monotonic() + CELLS_IN_BUDGET * timeout
            yield run
