"""Runs a notebook for a page that will have no kernel behind it."""

import os
import threading
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbclient.util import run_sync

from syncgen.explorer import TARGET_VARIABLE
from syncgen.publish._drawings import Drawings, calls
from syncgen.publish._solutions import TAG
from syncgen.publish._this_python import kernel_manager

CELL_SECONDS = 600
_FRESH_START = """\
from syncgen.publish._shared_kernel import start_page
start_page(get_ipython(), {folder!r})"""


def run(notebook: Any, path: Path, target: str) -> Any:
    """A copy of ``notebook``, run in the folder of ``path`` with explorers for ``target``."""
    client = _Client(nbformat.from_dict(notebook), kernel_manager())
    return _execute(client, path, target, cleanup_kc=True)


class Press:
    """Runs the book's own notebooks quickly, from any number of threads.

    A kernel is used again, which spares its imports and its typeset text; a call to the gallery
    is drawn once for all the pages; and the solutions keep their stored results. The tests run
    every cell of each notebook, in a kernel of its own.
    """

    def __init__(self, cache: Path, target: str) -> None:
        self._target, self._drawings = target, Drawings(cache / f"drawings-{target}")
        self._kernels: dict[int, AsyncKernelManager] = {}

    def run(self, notebook: Any, path: Path) -> Any:
        notebook = nbformat.from_dict(notebook)
        start = _FRESH_START.format(folder=str(path.parent.resolve()))
        notebook.cells.insert(0, nbformat.v4.new_code_cell(start))
        kernel = self._kernels.pop(threading.get_ident(), None) or kernel_manager()
        client = _Client(notebook, kernel, self._drawings)
        try:
            _execute(client, path, self._target, cleanup_kc=False)
        except BaseException:
            _stop(kernel)
            raise
        finally:
            if client.kc:
                client.kc.stop_channels()
        self._kernels[threading.get_ident()] = kernel
        del notebook.cells[0]
        return notebook

    def close(self) -> None:
        while self._kernels:
            _stop(self._kernels.popitem()[1])


class _Client(NotebookClient):
    def __init__(self, notebook: Any, kernel: Any, drawings: Drawings | None = None) -> None:
        super().__init__(notebook, kernel, timeout=CELL_SECONDS, record_timing=False)
        sources = [cell.source if cell.cell_type == "code" else "" for cell in notebook.cells]
        self._drawings, self._calls = drawings, calls(sources)
        self._stored = _stored_solutions(notebook.cells) if drawings else set()

    async def async_execute_cell(self, cell: Any, cell_index: int, *more: Any, **named: Any) -> Any:
        if cell_index in self._stored:
            return cell
        if not (self._drawings and (call := self._calls[cell_index])):
            return await super().async_execute_cell(cell, cell_index, *more, **named)
        if (outputs := self._drawings.recall(call)) is None:
            outputs = (await super().async_execute_cell(cell, cell_index, *more, **named)).outputs
            self._drawings.keep(call, outputs)
        cell.outputs = outputs
        return cell


def _stored_solutions(cells: list[Any]) -> set[int]:
    """None if one has not been refreshed, since it may need what an earlier one defines."""
    places = {at for at, cell in enumerate(cells) if TAG in cell.metadata.get("tags", ())}
    return places if all(cells[at].get("outputs") for at in places) else set()


def _stop(kernel: AsyncKernelManager) -> None:
    if kernel.has_kernel:
        run_sync(kernel.shutdown_kernel)(now=True)


def _execute(client: _Client, path: Path, target: str, cleanup_kc: bool) -> Any:
    settings = {TARGET_VARIABLE: target, "OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}
    try:
        return client.execute(
            cwd=str(path.parent), env=os.environ | settings, cleanup_kc=cleanup_kc
        )
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        raise ValueError(f"{path} did not run to its end.\n{error}") from error
