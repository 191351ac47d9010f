"""The printed book, tried on one small chapter that has each kind of content."""

import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from syncgen._cli import main
from syncgen.publish import _pdf
from syncgen.publish._markup import solution
from tests.latex import needs_latex

ROOT = Path(__file__).resolve().parents[2]

EXPLORER = """
from syncgen import figures
from syncgen.explorer import Choice, Explorer, Slider, panels

(folded_axes,) = panels()

def draw(gain, kind):
    folded_axes.plot([0, gain])
    return f"{kind} at {2 * gain}"

Explorer(draw, [folded_axes], "A line.", gain=Slider("Gain", [1, 2, 3], 2),
         kind=Choice("Kind", ["steady", "drifting"], "drifting"))
"""
CELLS = [
    new_markdown_cell(
        '# 7. A trial\n\nThe **air gap**.\n\n<a id="trial"></a>\n\n$$\nx = 90°\n\\tag{7.1}\n$$\n\n'
        "See [(7.1)](#trial)."
    ),
    new_code_cell(EXPLORER, metadata={"tags": ["hide-input"]}),
    new_markdown_cell("> **Figure 7.1.** A line."),
    new_code_cell('print("δ → X″ ∞", "word " * 60, "y" * 200, "fin" + "ish")'),
    new_code_cell('figures.Table(["a", "b"], [(f"{n} % & #", "long " * 40) for n in range(40)])'),
    new_code_cell("import control\ncontrol.tf([8642], [1, 9753])"),
    new_markdown_cell("### Exercise 7.1\n\nFirst question, on one air gap or another air gap."),
    new_markdown_cell(solution("7.1", "First answer.\n\n```python\nprint(6 * 7 * 101)\n```")),
    new_markdown_cell("### Exercise 7.2\n\nSecond question, on the **yoke**."),
]
BACK = """# Signs

## Sources

See {cite}`yau1963`.

```{bibliography}
```

## Terms

```{subject-index}
```
"""
CONTENTS = """
format: jb-book
root: front
parts:
  - {caption: II. Trials, chapters: [file: 07-trial]}
  - {caption: Appendices, chapters: [file: back]}
"""


@needs_latex
def test_every_kind_of_content_prints(tmp_path, monkeypatch, capfd):
    shutil.copy(ROOT / "_config.yml", tmp_path)
    shutil.copytree(ROOT / "book" / "_static", tmp_path / "book" / "_static")
    shutil.copy(ROOT / "book" / "references.bib", tmp_path / "book")
    pages = {"_toc.yml": CONTENTS, "front.md": "# Book\n\nWelcome.", "back.md": BACK}
    for name, text in pages.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python", "language": "python"}}
    nbformat.write(new_notebook(cells=CELLS, metadata=kernel), tmp_path / "07-trial.ipynb")
    monkeypatch.chdir(tmp_path)

    assert main(["pdf"]) == 0
    assert "fonts lack" not in capfd.readouterr().out
    pdf = tmp_path / "_build" / "synchronous-generators.pdf"
    printed = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    text = " ".join(printed.split())
    for expected in (
        *("Preface", "7 A trial", "A Signs", "See (7.1)", "Exercise 7.2", "Figure 7.1. A line."),
        *("8642", "Gain: 2. Kind: drifting. drifting at 4", "δ → X″ ∞", "finish", "39 % & #"),
    ):
        assert expected in text
    assert "folded_axes" not in text
    assert "dfrac" not in text
    assert text.index("Second question") < text.index("First answer") < text.index("4242")
    assert text.index("Transient analysis") < text.rindex("Terms") < text.index("air gap, 7")
    assert b" image " in subprocess.check_output(["pdfimages", "-list", pdf])
    log = (tmp_path / "_build" / "latex" / pdf.name).with_suffix(".log").read_bytes()
    assert rb"Overfull \hbox" not in log
    assert b"undefined" not in log
    assert list((tmp_path / "_build" / "executed").iterdir())  # where the site's cache is


@needs_latex
def test_a_latex_error_is_named_and_leaves_no_pdf(tmp_path):
    source = tmp_path / "bad.tex"
    text = r"\documentclass{article}\begin{document}Good.\newpage $\cancel x$\end{document}"
    source.write_text(text, encoding="utf-8")
    source.with_suffix(".pdf").write_bytes(b"an old edition")
    with pytest.raises(ValueError, match=r"(?s)Undefined control sequence.*cancel"):
        _pdf.typeset(source)
    assert not source.with_suffix(".pdf").exists()


def test_without_latex_it_says_what_to_install(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["pdf"]) == 1
    message = capsys.readouterr().err
    assert all(word in message for word in ("lacks xelatex", "texlive-xetex", "MacTeX", "Windows"))


def test_outside_a_checkout_it_says_so(tmp_path):
    with pytest.raises(ValueError, match="checkout"):
        _pdf.build_pdf(tmp_path)
