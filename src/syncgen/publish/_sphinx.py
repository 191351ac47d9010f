"""The book's Sphinx extension: MyST, numbers by chapter, folded solutions and the API's links."""

import html
import inspect
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform
from sphinx.util.inspect import stringify_signature
from sphinx_exercise.nodes import solution_node

from syncgen.publish import _cache, _myst, _notebook, _subject_index

_FORMULA = re.compile(r"[^<$]*\$\$([^$]+)\$\$\s*")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|(?:pu|m?s|k?Hz|[kM]?(?:VA?|A|W)|Ω|H)\b)")


def _translate(app: Sphinx, document: str, source: list[str]) -> None:
    if (path := Path(app.env.doc2path(document))).suffix == ".ipynb":
        source[0] = _notebook.serialise(_myst.for_sphinx(source[0], path)).decode()


def _number_by_chapter(_: Sphinx, env: BuildEnvironment) -> list[str]:
    """Equations and exercises of ``18-name.ipynb`` are 18.1, 18.2 and so on."""
    for document, kinds in env.toc_fignumbers.items():
        chapter = re.match(r"\d+", Path(document).name)
        prefix = (int(chapter[0]),) if chapter else ()
        for numbers in kinds.values():
            for count, name in enumerate(sorted(numbers, key=numbers.__getitem__), start=1):
                numbers[name] = (*prefix, count)
    return []


def _fold_solution_code(_: Sphinx, doctree: nodes.document) -> None:
    """Move each code cell tagged ``solution`` into the folded solution before it."""
    for cell in list(doctree.findall(nodes.container)):
        solution = cell.previous_sibling()
        if "tag_solution" in cell["classes"] and isinstance(solution, solution_node):
            cell.parent.remove(cell)
            solution.append(cell)


class _TypesetOutputs(SphinxTransform):
    """python-control shows a transfer function as TeX inside HTML, where nothing would set it."""

    default_priority = 700  # before Sphinx notes which pages need MathJax

    def apply(self, **_: Any) -> None:
        place = {"docname": self.env.docname, "number": None, "label": None, "nowrap": False}
        for form in list(self.document.findall(nodes.container)):
            if form.get("mime_type") == "text/html" and (tex := _FORMULA.fullmatch(form.astext())):
                form.parent.replace_self(nodes.math_block("", html.unescape(tex[1]), **place))


def _tie_units(_: Sphinx, doctree: nodes.document) -> None:
    """No line of prose breaks between a number and its unit."""
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph) and _BEFORE_UNIT.search(text):
            text.parent.replace(text, nodes.Text(_BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)))


def _search_the_package(_: Sphinx, doctree: nodes.document) -> None:
    """Let a docstring's reference find a name in whichever subpackage documents it."""
    for reference in doctree.findall(addnodes.pending_xref):
        if reference.get("refdomain") == "py":
            reference["reftarget"] = reference["reftarget"].removeprefix("syncgen.")
            reference["refspecific"] = True


def _keep_colons(_: Sphinx, kind: str, *details: Any) -> None:
    """Napoleon takes what precedes a property's first colon for a type: give it an empty one."""
    lines = details[-1]
    if kind in ("property", "attribute") and lines and lines[0]:
        lines[0] = f": {lines[0]}"


def _hide_private_fields(_: Sphinx, kind: str, name: str, thing: Any, *details: Any) -> Any:
    """A dataclass's signature lists even the fields that only the package fills."""
    if kind != "class" or not re.search(r"[(, ]_", details[1] or ""):
        return None
    signature = inspect.signature(thing)
    shown = [each for each in signature.parameters.values() if not each.name.startswith("_")]
    return stringify_signature(signature.replace(parameters=shown), False, False), None


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("sphinx.ext.autodoc")
    app.connect("autodoc-process-docstring", _keep_colons, priority=400)
    app.connect("autodoc-process-signature", _hide_private_fields)
    _cache.add_to(app)
    _subject_index.add_to(app)
    app.connect("source-read", _translate)
    app.connect("doctree-read", _search_the_package)
    app.add_transform(_TypesetOutputs)
    app.connect("doctree-read", _tie_units)
    app.connect("doctree-read", _fold_solution_code)
    app.connect("env-get-updated", _number_by_chapter, priority=900)
    return {"parallel_read_safe": True}
