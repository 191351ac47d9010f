"""A small table that a notebook shows as HTML and a terminal as text."""

from __future__ import annotations

import cmath
import html
import math
import re
from collections.abc import Iterable, Sequence
from numbers import Real

_SUBSCRIPT = re.compile(r"(?<![^\W\d_]{2})(?<=[^\s_])_([^\W_]+)")
_PREFIXES = ((1e6, "M"), (1e3, "k"), (1, ""))
_NUMBER = re.compile(r"[−+-]?(\d[\d.]*(e[−+-]?\d+)?|∞)( ?[%°])?|–|")


class Name(str):
    """A name that people type, such as an argument or a channel, whose underscores must stay."""


class Table:
    """Rows under a heading.

    Parameters
    ----------
    heading
        One title for each column.
    rows
        Text is shown as text, except that a symbol such as ``X_d`` gets its subscript.
        ``None`` is a dash.
    number_format
        The format of real numbers: one for all, or one for each column.
    """

    def __init__(
        self,
        heading: Sequence[str],
        rows: Iterable[Iterable[object]],
        number_format: str | Sequence[str] = ".4g",
    ) -> None:
        self._heading = list(heading)
        if isinstance(number_format, str):
            number_format = [number_format] * len(heading)
        self._rows = []
        for row in map(list, rows):
            if len(row) != len(heading):
                raise ValueError(f"A row has {len(row)} cells but the heading has {len(heading)}.")
            self._rows.append([_text(*pair) for pair in zip(row, number_format, strict=True)])

    def __repr__(self) -> str:
        lines = [self._heading, *self._rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)

    def _repr_html_(self) -> str:
        sides = [
            "right" if all(_NUMBER.fullmatch(row[column]) for row in self._rows) else "left"
            for column in range(len(self._heading))
        ]

        def line(tag: str, cells: list[str]) -> str:
            tagged = (
                f'<{tag} style="text-align:{side}">{subscripted(cell)}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
            return f"<tr>{''.join(tagged)}</tr>"

        body = "".join(line("td", row) for row in self._rows)
        return (
            '<table class="syncgen-table tex2jax_ignore mathjax_ignore">'
            f"<thead>{line('th', self._heading)}</thead><tbody>{body}</tbody></table>"
        )


class Summary:
    """A result that prints as its ``_table``: as text in a terminal, and as HTML in a notebook."""

    def _table(self) -> Table:
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def with_prefix(value: float, unit: str) -> str:
    """Four figures and a unit, with k or M where it helps, as in "16.9 kV"."""
    size, prefix = next((s, p) for s, p in _PREFIXES if abs(value) >= s or s == 1)
    scaled = round(value / size, 9)
    return f"{_text(scaled, '.4g' if abs(scaled) < 1e3 else '.0f')} {prefix}{unit}"


def polar(phasor: complex, unit: str = "") -> str:
    """A phasor as its size and its angle, as in "4.686 kA ∠ −90.0°"."""
    size = with_prefix(abs(phasor), unit) if unit else _text(abs(phasor), ".5g")
    angle = round(math.degrees(cmath.phase(phasor)), 1)
    return f"{size} ∠ {_text(180 if angle == -180 else angle, '.1f')}°" if phasor else size


def subscripted(text: str) -> str:
    """Escape text for HTML, and set what follows a one-letter symbol's underscore as subscript."""
    escaped = html.escape(text, quote=False)
    return escaped if isinstance(text, Name) else _SUBSCRIPT.sub(r"<sub>\1</sub>", escaped)


def _text(cell: object, number_format: str) -> str:
    if cell is None:
        return "–"
    if isinstance(cell, bool) or not isinstance(cell, Real):
        return cell if isinstance(cell, Name) else str(cell)
    number = float(cell)
    if math.isnan(number):
        return "–"
    text = format(number, number_format).replace("inf", "∞")
    return (text.lstrip("-") if not re.search("[1-9∞]", text) else text).replace("-", "−")
