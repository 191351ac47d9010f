"""The quick way of running the book's own notebooks gives what the slow way gives."""

import base64
import io
from contextlib import closing

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from PIL import Image

from syncgen.publish._drawings import Drawings, cache_folder, calls
from syncgen.publish._execute import Press, run

IMPORT = "from syncgen.gallery import winding"
SETUP = "from syncgen import figures\nfigures.use_style()\nfrom syncgen.gallery import "


def notebook(*sources):
    return new_notebook(cells=list(map(new_code_cell, sources)))


def shown(executed):
    return [each.get("data") or each["text"] for cell in executed.cells for each in cell.outputs]


def pixels(data):
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(data["image/png"]))), int)


def test_a_call_is_known_by_its_function_and_arguments():
    first = calls([IMPORT, "winding.f(1, a='b')", "winding.f(2, a='b')", "winding.f(1, a='b');"])
    second = calls([f"{IMPORT} as pictures", 'pictures.f(1,a="b")  # the same'])
    assert first[1] == second[1] == "syncgen.gallery.winding.f(1, a='b')"
    assert len(set(first)) == 4


@pytest.mark.parametrize(
    "sources",
    [
        ["winding.f(machine)"],
        ["winding.f(a=[x])"],
        ["figure = winding.f()"],
        ["winding.f()\nwinding.g()"],
        ["winding = other", "winding.f()"],
        ["from mine import winding", "winding.f()"],
        ["%run mine.py", "winding.f()"],
    ],
    ids=str,
)
def test_a_cell_that_may_depend_on_its_notebook_is_always_run(sources):
    assert calls([IMPORT, *sources])[-1] is None


def test_a_drawing_is_made_once_and_is_what_a_new_kernel_draws(tmp_path):
    path = tmp_path / "page.ipynb"
    page = notebook(f"{SETUP}motors", "motors.correction()", "motors.field_explorer()")
    earlier = notebook(f"{SETUP}winding", "winding.design_explorer();", "winding.np.zeros(1)")
    with closing(Press(tmp_path, "site")) as press:
        press.run(earlier, path)
        (figure, explorer), slowly = shown(press.run(page, path)), shown(run(page, path, "site"))
        assert explorer == slowly[1]
        # With one pass of the layout spared, an edge may be shaded a little differently.
        assert abs(pixels(figure) - pixels(slowly[0])).max() < 64
        mark = {"output_type": "stream", "name": "stdout", "text": "kept"}
        Drawings(tmp_path / "drawings-site").keep("syncgen.gallery.motors.correction()", [mark])
        assert shown(press.run(page, path))[0] == "kept"


def test_a_figure_is_painted_once_and_one_of_equal_aspect_is_still_laid_out_twice(tmp_path):
    draw = """\
figure, axes = plt.subplots(1, 2)
axes[0].set(aspect="equal", ylim=(0, 3), xlabel="a long label " * 4, ylabel="y")
passes = []
figure.canvas.mpl_connect("draw_event", passes.append);"""
    page = notebook(f"import matplotlib.pyplot as plt\n{SETUP}motors", draw, "print(len(passes))")
    with closing(Press(tmp_path, "site")) as press:
        quick, quick_passes = shown(press.run(page, tmp_path / "page.ipynb"))
    slow, slow_passes = shown(run(page, tmp_path / "page.ipynb", "site"))
    assert quick == slow
    assert int(quick_passes) == int(slow_passes) - 1


def test_a_kernel_is_used_again_but_keeps_nothing_of_the_last_page(tmp_path):
    (tmp_path / "next").mkdir()
    start = "import os, warnings, numpy as np\nprint(os.getpid())"
    change = "x = 1\nnp.set_printoptions(precision=2)\nwarnings.filterwarnings('ignore', 'odd')"
    look = "print('x' in dir(), np.array([1 / 3]), 'odd' in str(warnings.filters), os.listdir())"
    with closing(Press(tmp_path, "site")) as press:
        (process,) = shown(press.run(notebook(start, change), tmp_path / "a.ipynb"))
        later = shown(press.run(notebook(start, look), tmp_path / "next" / "b.ipynb"))
        assert later == [process, "False [0.33333333] False []\n"]
        with pytest.raises(ValueError, match="ZeroDivisionError"):
            press.run(notebook("1 / 0"), tmp_path / "c.ipynb")
        assert shown(press.run(notebook(start), tmp_path / "d.ipynb")) != [process]


def test_the_drawings_of_an_older_package_are_removed(tmp_path):
    (tmp_path / "executed" / "older").mkdir(parents=True)
    Drawings(cache_folder(tmp_path)).keep("call", [])
    assert list((tmp_path / "executed").iterdir()) == [cache_folder(tmp_path)]


@pytest.mark.parametrize(("second", "expected"), [("two", ["one", "two"]), ("", ["1\n", "2\n"])])
def test_solutions_run_only_if_one_has_no_stored_result(tmp_path, second, expected):
    page = notebook("print(x := 1)", "print(x + 1)")
    for cell, text in zip(page.cells, ("one", second), strict=True):
        cell.metadata["tags"] = ["solution"]
        cell.outputs = [nbformat.v4.new_output("stream", text=text)] * bool(text)
    with closing(Press(tmp_path, "site")) as press:
        assert shown(press.run(page, tmp_path / "page.ipynb")) == expected
