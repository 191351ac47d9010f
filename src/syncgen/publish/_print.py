"""The Sphinx extension that turns the web book into a printed one. Only LaTeX builds use it."""

import base64
import gzip
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.latex.nodes import thebibliography
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import solution_node
from sphinxcontrib.bibtex.nodes import bibliography

from syncgen.publish._print_practice import gather_answers, problems

_LINE = 104  # characters of a table that fit across the page
_GUTTER = 3  # and between two of its columns
_SHORT = 16  # a column no wider than this is never wrapped
_LONG_TABLE = 16  # a table with more rows may run over a page
_MONOSPACE = ("", "-Bold", "-Oblique", "-BoldOblique")


class Outputs(SphinxPostTransform):
    """Drops folded code, and prints what the site shows as HTML."""

    default_priority = 3  # before MyST-NB picks one form of each output
    formats = ("latex",)

    def run(self, **_: Any) -> None:
        for block in self.document.findall(nodes.literal_block):
            if "output" in block["classes"]:  # LaTeX breaks an output only at spaces and signs
                block.rawsource = re.sub(r"(\S{90})(?=\S)", r"\1\n", block.astext())
                block[:] = [nodes.Text(block.rawsource)]
        if references := self.document.next_node(bibliography):
            references.parent["lists_references"] = True  # Sphinx will move them to the end
        for node in list(self.document.findall(nodes.container)):
            if "cell_input" in node["classes"] and "tag_hide-input" in node.parent["classes"]:
                node.parent.remove(node)
            elif node.get("mime_type") == "text/html":
                page, bundle = BeautifulSoup(node.astext(), "html.parser"), node.parent
                if tables := page.select("table.syncgen-table"):
                    bundle.replace_self([table(each) for each in tables])
                elif practice := page.select_one(".syncgen-practice"):
                    bundle.replace_self(list(problems(practice)))
                elif explorer := page.select_one(".syncgen-explorer"):
                    bundle.parent.insert(bundle.parent.index(bundle) + 1, setting(explorer))


class Layout(SphinxPostTransform):
    """Makes parts and numbered chapters, keeps figures with captions, and fits tables."""

    default_priority = 900
    formats = ("latex",)

    def run(self, **_: Any) -> None:
        self._divide()
        for quote in list(self.document.findall(nodes.block_quote)):
            if re.match(r"Figure \w+\.\d+\.", quote.astext()):
                _attach_caption(quote)
        for picture in list(self.document.findall(nodes.image)):
            _keep_with_introduction(picture)
        for node in list(self.document.findall(nodes.table)):
            _fit(node)
        for section in self.document.findall(nodes.section):
            if section.get("lists_references"):
                for references in list(self.document.findall(thebibliography)):
                    references.parent.remove(references)
                    section += references

    def _divide(self) -> None:
        """The first page becomes a preface, and each caption in the contents opens a part."""
        trees = self.env.get_doctree(self.config.root_doc).findall(addnodes.toctree)
        parts = {tree["includefiles"][0]: tree["caption"] for tree in trees if tree["caption"]}
        files = list(self.document.findall(addnodes.start_of_file))
        preface = self.document.next_node(nodes.section)
        book = nodes.section("", preface[0])
        preface[0] = nodes.title(text="Preface")
        preface.parent.replace(preface, book)
        book += [preface, _latex(r"\setcounter{secnumdepth}{0}")]
        in_appendices = False
        for file in files:
            file.parent.remove(file)
            title = file.next_node(nodes.title)
            number = re.match(r"(\d+)\. ", title.astext())
            if not (number or in_appendices):
                in_appendices = True
                book += _latex(r"\appendix")
            if caption := parts.get(file["docname"]):
                name = re.sub(r"^(Part )?[IVX]+\. ", "", caption)
                book += _latex(rf"\{'part' if number else 'unnumberedpart'}{{{name}}}")
            if number:
                title[0] = nodes.Text(title[0].astext().removeprefix(number[0]))
                book += _latex(rf"\setcounter{{chapter}}{{{int(number[1]) - 1}}}")
            book += file
            gather_answers(title.parent)
            _gather_solutions(title.parent)


def table(html: Tag) -> nodes.table:
    """A ``figures.Table`` as a table that Sphinx can print."""

    def row(line: Tag) -> nodes.row:
        entries = nodes.row()
        for cell in line.select("th, td"):
            side = ["text-right"] if "right" in str(cell.get("style")) else []
            entries += nodes.entry("", nodes.paragraph("", "", *_inline(cell)), classes=side)
        return entries

    heading, *body = map(row, html.select("tr"))
    columns = [nodes.colspec(colwidth=1) for _ in heading]
    parts = nodes.thead("", heading), nodes.tbody("", *body)
    return nodes.table("", nodes.tgroup("", *columns, *parts, cols=len(columns)))


def setting(explorer: Tag) -> nodes.Element:
    """The line under a still: where the controls stand, and what the explorer says there."""
    packed = str(explorer.select("script")[0]["data-frames"])
    data = json.loads(gzip.decompress(base64.b64decode(packed)))
    line, start = [], []
    for label, texts in zip(explorer.select("label"), data["texts"], strict=True):
        start.append(int(str(label.select("input, option[selected]")[0]["value"])))
        line += [*_inline(label.select("span")[0]), nodes.Text(f": {texts[start[-1]]}. ")]
    said = data["frames"][np.ravel_multi_index(start, [len(each) for each in data["texts"]])][0]
    line += _inline(BeautifulSoup(f"<p>{said}</p>", "html.parser").select("p")[0])
    opening = _latex(r"\begin{explorersetting}")
    return nodes.container(
        "", opening, nodes.inline("", "", *line), _latex(r"\end{explorersetting}")
    )


def _inline(html: Tag) -> Iterable[nodes.Node]:
    for part in html.children:
        yield nodes.subscript(text=part.text) if isinstance(part, Tag) else nodes.Text(part.text)


def _gather_solutions(chapter: nodes.Element) -> None:
    """Paper cannot fold a solution, so they all move to the chapter's end."""
    if solutions := list(chapter.findall(solution_node)):
        for solution in solutions:
            solution.parent.remove(solution)
        chapter += nodes.section("", nodes.title(text="Solutions"), *solutions)


def _attach_caption(caption: nodes.block_quote) -> None:
    """The picture is the last output of the cell before its caption."""
    cell = caption.previous_sibling()
    pictures = list(cell.findall(nodes.image)) if isinstance(cell, nodes.container) else []
    if not pictures:
        return
    outputs = pictures[-1].parent
    shown = outputs[outputs.index(pictures[-1]) :]
    del outputs[-len(shown) :]
    # A figure may float, unless it is boxed in or follows the code that draws it.
    floats = isinstance(caption.parent, nodes.section) and not cell.astext().strip()
    kind = "floatingfigure" if floats else "fixedfigure"
    opening, closing = _latex(rf"\begin{{{kind}}}"), _latex(rf"\end{{{kind}}}")
    caption.replace_self([opening, *shown, _latex(r"\figurecaption"), *caption.children, closing])


def _keep_with_introduction(picture: nodes.image) -> None:
    """A picture with no caption is known only by the heading and the words above it."""
    if "cell_output" in picture.parent["classes"] and picture.parent[0] is picture:
        picture.parent.insert(0, _latex(r"\par\nopagebreak"))


def _fit(node: nodes.table) -> None:
    """Sphinx wraps no line in a long table, and stretches a short one: give both their widths."""
    for entry in node.findall(nodes.entry):
        if not entry.astext():
            entry.clear()  # an empty paragraph would double the row's height
    rows = list(node.findall(nodes.row))
    columns = list(zip(*(row.children for row in rows), strict=True))
    texts = [[_visible(entry) for entry in column] for column in columns]
    longest = np.array([max(map(len, column)) for column in texts]) + _GUTTER
    words = np.array([max(map(len, " ".join(column).split() or [""])) for column in texts])
    fullness = np.sqrt([sum(map(len, column)) + 1 for column in texts])
    least = np.where(longest <= _SHORT, longest, words + _GUTTER) + 1
    # Narrow the columns until the table fits, leaving most room to those with most to say.
    caps = np.outer(np.arange(4 * _LINE, 0, -1), fullness / fullness.max())
    trials = np.maximum(least, np.minimum(longest + 1, caps))
    shares = next((trial for trial in trials if trial.sum() <= _LINE), least)
    specs = []
    for column, share in zip(columns, shares, strict=True):
        right = "text-right" in column[-1]["classes"]
        side = r"\raggedleft" if right else r"\raggedright"
        wrapped = rf">{{{side}\arraybackslash}}\Y{{{share / shares.sum():.3f}}}"
        specs.append(wrapped if longest.sum() > 0.85 * _LINE else "r" if right else "l")
    if len(rows) > _LONG_TABLE:
        node["classes"].append("longtable")
    place = node.parent.index(node)
    node.parent.insert(place + 1, _latex(r"\endgroup"))
    node.parent.insert(place, addnodes.tabular_col_spec(spec="".join(specs)))
    node.parent.insert(place, _latex(r"\par\nopagebreak\begingroup\small"))


def _visible(entry: nodes.Element) -> str:
    """About as many characters as the entry prints, although mathematics is still TeX."""
    text = entry.astext()
    if entry.next_node(nodes.literal):
        return text + "x" * (len(text) // 6)  # code is set wider
    text = re.sub(r"[A-Z]{2}", "xxx", text)  # and so are capitals
    return re.sub(r"[{}_^]", "", re.sub(r"\\[A-Za-z]+ ?", "x", text))


def _index_in_columns(app: Sphinx, doctree: nodes.document, _: str) -> None:
    blocks = [
        each for each in doctree.findall(nodes.line_block) if "subject-index" in each["classes"]
    ]
    if blocks and app.builder.format == "latex":
        page = blocks[0].parent
        page.insert(page.index(blocks[0]), _latex(r"\begin{subjectindex}"))
        page.insert(page.index(blocks[-1]) + 1, _latex(r"\end{subjectindex}"))


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _add_files(_: Sphinx, config: Config) -> None:
    """Matplotlib's monospaced font has the Greek letters and symbols that outputs use."""
    fonts = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
    files = [fonts / f"DejaVuSansMono{style}.ttf" for style in _MONOSPACE]
    config.latex_additional_files = [*map(str, files), str(Path(__file__).with_name("syncgen.sty"))]


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _add_files)
    app.connect("doctree-resolved", _index_in_columns, priority=900)
    app.add_post_transform(Outputs)
    app.add_post_transform(Layout)
    return {"parallel_read_safe": True}
