"""The ``subject-index`` directive: where the bold terms and the glossary's terms are used."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode

_TERM = re.compile(r"(?!Figure )[^\W\d][\w'’–-]*( [\w'’–-]+){0,4}")  # not a sentence or a caption
_OTHER_CHAPTERS = 4  # besides those that define a term, the ones that use it most


class _Placeholder(nodes.General, nodes.Element):
    pass


class _SubjectIndex(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        return [_Placeholder()]


@dataclass(frozen=True)
class _Section:
    chapter: int
    document: str
    anchor: str
    text: str
    terms: frozenset[str]

    @cached_property
    def lower_text(self) -> str:
        return self.text.lower()


def _sections(env: BuildEnvironment) -> Iterator[_Section]:
    for document in sorted(env.found_docs):
        if not (chapter := re.match(r"\d+", Path(document).name)):
            continue
        for section in env.get_doctree(document).findall(nodes.section):
            if section[0].astext() in ("Summary", "Exercises"):
                continue
            if not isinstance(section.parent, nodes.section | nodes.document):
                continue  # the inside of an exercise or a solution, which has no anchor of its own
            own = [part for part in section.children if not isinstance(part, nodes.section)]
            prose = [each for part in own for each in part.findall(nodes.paragraph)]
            bold = (each for part in prose for each in part.findall(nodes.strong))
            words = (each.astext() for each in bold if not each.next_node(nodes.math))
            text = " ".join(part.astext() for part in (section[0], *prose))
            terms = frozenset(filter(_TERM.fullmatch, words))
            yield _Section(int(chapter[0]), document, section["ids"][0], text, terms)


def _terms(env: BuildEnvironment, sections: list[_Section]) -> dict[str, str]:
    """Each term that the chapters use, by its key, and spelt as they mostly spell it."""
    terms = {term for section in sections for term in section.terms}
    for document in env.found_docs:
        if Path(document).name == "glossary":
            terms |= {each.astext() for each in env.get_doctree(document).findall(nodes.term)}
    spellings = {}
    for term in terms:
        if uses := Counter(use for section in sections for use in _uses(term, section)):
            # A capital that only starts a sentence or a heading is not part of the term.
            spellings[_key(term)] = max(sorted(uses), key=lambda use: (use[0].islower(), uses[use]))
    return spellings


def _uses(term: str, section: _Section) -> list[str]:
    if _key(term) not in section.lower_text:
        return []
    return re.findall(rf"\b{re.escape(_key(term))}s?\b", section.text, re.IGNORECASE)


def _places(term: str, sections: list[_Section]) -> list[tuple[_Section, bool]]:
    """One section of each chapter worth a look, and whether it defines the term."""
    counts = Counter({section: len(_uses(term, section)) for section in sections})
    places = {
        section.chapter: (section, True)
        for section in reversed(sections)
        if _key(term) in map(_key, section.terms)
    }
    room = len(places) + _OTHER_CHAPTERS
    for section, count in counts.most_common():
        if count and len(places) < room:
            places.setdefault(section.chapter, (section, False))
    return [places[chapter] for chapter in sorted(places)]


def _key(term: str) -> str:
    """Singular and plural, and either case, make one entry."""
    return term.lower().removesuffix("s")


def _fill(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for placeholder in list(doctree.findall(_Placeholder)):
        sections = list(_sections(app.env))
        terms = _terms(app.env, sections)
        blocks = []
        for _, keys in groupby(sorted(terms), key=lambda key: key[0]):
            blocks.append(block := nodes.line_block(classes=["subject-index"]))
            for key in keys:
                block += (line := nodes.line(text=terms[key]))
                for section, defines in _places(terms[key], sections):
                    number = (nodes.strong if defines else nodes.inline)(text=str(section.chapter))
                    line += nodes.Text(", ")
                    line += make_refnode(
                        app.builder, page, section.document, section.anchor, number
                    )
        placeholder.replace_self(blocks)


def add_to(app: Sphinx) -> None:
    app.add_directive("subject-index", _SubjectIndex)
    app.connect("doctree-resolved", _fill)
