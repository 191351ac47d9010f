"""The recorder's short cuts for words and markers, against Matplotlib's one path at a time."""

import re

import numpy as np
import pytest
from matplotlib.backend_bases import RendererBase

from syncgen.explorer import panels
from syncgen.explorer._recorder import Recorder


class PathByPath(Recorder):
    draw_text, draw_markers = RendererBase.draw_text, RendererBase.draw_markers


def steps(recorder):
    return [int(step) for _, data in recorder.shapes for step in re.findall(r"-?\d+", data)]


@pytest.mark.parametrize("seed", range(10))
def test_words_and_markers_land_where_matplotlib_puts_them(seed):
    rng = np.random.default_rng(seed)
    (ax,) = panels(1, width=3, height=2)
    ax.set(xlim=(0, 1), ylim=(0, 1))
    artists = ax.plot(*rng.random((2, 5)), ls="", marker="o^+sx"[seed % 5], ms=rng.uniform(3, 9))
    for words in ("Lq", "Lq", r"$\delta_0$", r"\$5", " "):
        style = {
            "size": rng.choice([8, 14]),
            "rotation": rng.choice([0, 35, 90]),
            "c": rng.random(3),
        }
        artists.append(ax.text(*rng.uniform(0.2, 0.6, 2), words, **style))

    quick, slow = Recorder(), PathByPath()
    strokes = [each.record(artists, (576, 384)) for each in (quick, slow)]
    assert strokes[0] == strokes[1] != []
    assert quick.styles == slow.styles
    # A point half way between two steps of the grid may round to either.
    assert steps(quick) == pytest.approx(steps(slow), abs=1)
