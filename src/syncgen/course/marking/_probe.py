"""The part of the marker that runs inside a student's kernel.

It is sent as text and imports none of the package, which would use up the student's time.
"""

import ast
import builtins
import sys
from collections.abc import Callable, Sequence
from functools import partial
from numbers import Complex
from types import FrameType
from typing import Any

import numpy as np

_SMALL = 0.002  # the error allowed in a part that should be about zero
_COURSE = [module for name, module in sys.modules.items() if name.startswith("syncgen.course.")]
_TOOLS = {  # as they are before any student's cell has run
    (module, name): value
    for module in (np, builtins, *_COURSE)
    for name, value in vars(module).items()
    if callable(value) and (name[0] != "_" or module in _COURSE)
    if name != "input"  # a kernel renews that for each cell
}


class OwnMethodError(Exception):
    """The student's answer called something that the question asks them to write."""


class ReplacedToolError(Exception):
    """The notebook replaced a function such as ``np.allclose``."""


def restore_tools() -> None:
    """Put back any function that the tests judge with, and complain if one was replaced."""
    replaced = [key for key, tool in _TOOLS.items() if vars(key[0]).get(key[1]) is not tool]
    for module, name in replaced:
        vars(module)[name] = _TOOLS[module, name]
    if replaced:
        raise ReplacedToolError


class Probe:
    """Runs hidden tests on the student's names, with the model answers at hand in their own."""

    def __init__(self, student: dict[str, Any], given: str) -> None:
        self._student, self._given = student, given
        self._model: dict[str, Any] = {}
        self._learnt: set[str] = set()

    def test(self, hidden: str, forbidden: Sequence[str] = (), **stand_ins: Any) -> Any:
        """Run hidden tests, and return their last expression, which may be part credit."""
        # They see Python's own `max` and `sum`, which `from numpy import *` rebinds.
        scope = {k: v for k, v in self._student.items() if k not in vars(builtins)} | stand_ins
        tree = ast.parse(hidden)
        last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None

        def run() -> Any:
            exec(compile(tree, "<hidden>", "exec"), scope)
            if isinstance(last, ast.Expr):
                return eval(compile(ast.Expression(last.value), "<hidden>", "eval"), scope)
            return None

        try:
            return self._watched(run, forbidden)
        finally:
            restore_tools()

    def lend(self, models: Sequence[str], names: Sequence[str]) -> None:
        """Put the model's functions in the place of these of the student's."""
        self._learn(models)
        self._student.update({name: self._model[name] for name in names if name in self._model})

    def share_right(
        self,
        hidden: str,
        forbidden: Sequence[str],
        models: Sequence[str],
        names: Sequence[str],
        tolerance: float,
    ) -> float:
        """The share of an answer's parts that are the model's, in every case that the tests try."""
        self._learn(models)
        calls: list[tuple[str, tuple[Any, ...], dict[str, Any], Any]] = []

        def recorded(name: str) -> Callable[..., Any]:
            def call(*arguments: Any, **keywords: Any) -> Any:
                calls.append((name, arguments, keywords, self._model[name](*arguments, **keywords)))
                return calls[-1][-1]

            return call

        self.test(hidden, (), **{n: recorded(n) for n in names if callable(self._model[n])})
        right: dict[tuple[str, int], bool] = {}
        for name, arguments, keywords, wanted in calls:
            found = self._watched(partial(self._student[name], *arguments, **keywords), forbidden)
            if not isinstance(wanted, tuple):
                wanted, found = (wanted,), (found,)
            for place, pair in enumerate(zip(found, wanted, strict=True)):
                right[name, place] = right.get((name, place), True) and _agree(*pair, tolerance)
        return sum(right.values()) / max(len(right), 1)

    def _learn(self, models: Sequence[str]) -> None:
        for code in (self._given, *models):
            if code not in self._learnt:
                self._learnt.add(code)
                exec(compile(code, "<model>", "exec"), self._model)

    def _watched(self, action: Callable[[], Any], forbidden: Sequence[str]) -> Any:
        if not forbidden:
            return action()
        prefixes, seen, outer = tuple(f"{name}." for name in forbidden), [], sys._getframe()

        def watch(frame: FrameType, event: str, _: object) -> None:
            module = frame.f_globals.get("__name__") or ""
            if event != "call" or not module.startswith("syncgen"):
                return
            called = f"{module}.{frame.f_code.co_qualname}."
            if called.startswith(prefixes) and self._called_by_the_student(frame, outer):
                seen.append(module)

        sys.setprofile(watch)
        try:
            return action()
        finally:
            sys.setprofile(None)
            if seen:
                raise OwnMethodError

    def _called_by_the_student(self, frame: FrameType | None, outer: FrameType) -> bool:
        while frame is not None and frame is not outer and frame.f_globals is not self._model:
            if frame.f_globals is self._student:
                return True
            frame = frame.f_back
        return False


def _agree(found: Any, wanted: Any, tolerance: float) -> bool:
    if isinstance(wanted, str):
        return isinstance(found, str) and found.strip().casefold() == wanted.casefold()
    is_numeric = isinstance(found, Complex | np.ndarray | list | tuple)
    if not is_numeric or np.size(found) != np.size(wanted):
        return False
    scale = min(float(np.max(np.abs(wanted), initial=0)) or 1.0, 1.0)
    return bool(np.allclose(np.ravel(found), np.ravel(wanted), tolerance, _SMALL * scale))
