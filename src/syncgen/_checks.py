"""Input checks. Each refusal names the quantity, its value and the rule."""

import math
import reprlib
from numbers import Complex, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]


def real_if_exactly(value: Any) -> Any:
    """From NumPy 2.5, eigenvalues have a complex type even where every one is real."""
    is_complex = isinstance(value, complex | np.ndarray) and np.iscomplexobj(value)
    return value.real if is_complex and not np.any(value.imag) else value


def finite(name: str, value: object) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    value = real_if_exactly(value)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise ValueError(f"{name} = {value!r} must be a single real number.")
    if not math.isfinite(value):
        raise ValueError(f"{name} = {value} must be a finite number.")
    return float(value)


def positive(name: str, value: object) -> float:
    number = finite(name, value)
    if number <= 0:
        raise ValueError(f"{name} = {number:g} must be positive.")
    return number


def non_negative(name: str, value: object) -> float:
    number = finite(name, value)
    if number < 0:
        raise ValueError(f"{name} = {number:g} must not be negative.")
    return number


def finite_complex(name: str, value: object) -> complex:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Complex):
        raise ValueError(f"{name} = {value!r} must be a single number, such as 0.1 + 0.2j.")
    return complex(finite(name, value.real), finite(name, value.imag))


def flag(name: str, value: object, hint: str = "") -> bool:
    if not isinstance(value, int | np.integer | np.bool_) or value not in (0, 1):
        raise ValueError(f"{name} = {value!r} must be True or False. {hint}".rstrip())
    return bool(value)


def finite_array(name: str, values: ArrayLike) -> Floats:
    array = real_if_exactly(np.asarray(values))
    if array.dtype.kind not in "iuf":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype.name} values.")
    if not np.isfinite(array).all():
        bad = array[~np.isfinite(array)].flat[0]
        raise ValueError(f"{name} holds {bad}; every value must be a finite number.")
    return array.astype(float)


def finite_vector(name: str, values: ArrayLike) -> Floats:
    array = np.atleast_1d(finite_array(name, values))
    if array.ndim != 1:
        raise ValueError(f"{name} has shape {array.shape}; it must be one-dimensional.")
    return array


def complex_vector(name: str, values: ArrayLike) -> Complexes:
    array = np.asarray(values)
    if not np.iscomplexobj(array):
        return finite_vector(name, array).astype(complex)
    return (finite_vector(name, array.real) + 1j * finite_vector(name, array.imag)).astype(complex)


def instance(name: str, value: object, kind: type, hint: str = "") -> None:
    if not isinstance(value, kind):
        message = f"{name} must be of type {kind.__name__}, not {type(value).__name__}. {hint}"
        raise TypeError(message.rstrip())


def one_of(name: str, value: object, choices: tuple[str, ...]) -> None:
    if not isinstance(value, str) or value not in choices:
        shown = reprlib.repr(value) if isinstance(value, np.ndarray | list) else repr(value)
        raise ValueError(f"{name} = {shown} must be one of {', '.join(map(repr, choices))}.")
