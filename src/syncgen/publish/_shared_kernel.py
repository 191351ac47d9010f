"""Runs inside a kernel that is used for one page after another."""

import gc
import os
import warnings
from functools import cache
from typing import Any

import matplotlib.pyplot as plt
import numpy as np


def start_page(shell: Any, folder: str) -> None:
    """Undo whatever the last page may have set."""
    os.chdir(folder)
    np.set_printoptions(precision=8, suppress=False, linewidth=75)
    warnings.filters[:] = _first_state(shell)  # type: ignore[index]
    shell.reset(new_session=False)


@cache
def _first_state(shell: Any) -> list[Any]:
    """Set the kernel up, once, and return its warning filters."""
    # Matplotlib makes so many objects that the collector would search the libraries all the time.
    gc.freeze()
    gc.set_threshold(100_000)
    shell.events.register("post_execute", _spare_a_drawing)
    return list(warnings.filters)


def _spare_a_drawing() -> None:
    """After a cell, Matplotlib draws each figure for a window, and then again for the notebook."""
    for figure in map(plt.figure, plt.get_fignums()):
        engine = figure.get_layout_engine()
        if engine and any(ax.get_aspect() != "auto" for ax in figure.axes):
            engine.execute(figure)  # these settle only in a second pass
        figure.stale = False
