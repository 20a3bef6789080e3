"""Checks arguments before JPype sees them, since it would answer with a list of Java's overloads."""

import operator
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

SCALARS = frozenset({bool, int, float, str, np.float64, np.int32, np.int64, type(None)})


def wrong_type(value: object, name: str, wanted: str) -> TypeError:
    """Return the error for an argument that is not what is wanted."""
    return TypeError(f"The {name} must be {wanted}, not {'None' if value is None else type(value).__name__}.")


def instance(value: object, kind: type[T], name: str) -> T:
    """Return an argument that must be of a class."""
    if not isinstance(value, kind):
        raise wrong_type(value, name, f"a {kind.__name__}")
    return value


def function_of_point(value: T, name: str) -> T:
    """Return an argument that must be callable."""
    if not callable(value):
        raise wrong_type(value, name, "a callable that takes a point")
    return value


def entries(value: Any, count: int, name: str, wanted: str) -> tuple[Any, ...]:
    """Return the entries of an argument that must have so many."""
    if not np.iterable(value) or isinstance(value, str):
        raise wrong_type(value, name, wanted)
    found = tuple(value)
    if len(found) != count:
        raise ValueError(f"The {name} must be {wanted}: {count} entries, not {len(found)}.")
    return found


def integer(value: Any, name: str) -> int:
    """Return an argument for Java's int."""
    refuse_masked(value, name)
    try:
        whole = operator.index(value)
    except TypeError:
        raise wrong_type(value, name, "an integer") from None
    if not -(2**31) <= whole < 2**31:
        raise ValueError(f"The {name} must fit in 32 bits, but is {whole}.")
    return whole


def real(value: Any, name: str) -> float:
    """Return an argument for Java's double. An array of one number will do."""
    if isinstance(value, float):
        return float(value)
    if value is None:
        raise wrong_type(value, name, "a number")
    array = reals(value, name)
    if array.size != 1:
        raise TypeError(f"The {name} must be one number, but has the shape {array.shape}.")
    return float(array.item())


def flag(value: Any, name: str) -> bool:
    """Return an argument's truth. A string or a list is refused, since "no" and [False] are true."""
    refuse_masked(value, name)
    if isinstance(value, str) or np.iterable(value) or callable(value):
        raise wrong_type(value, name, "True or False")
    return bool(value)


def reals(values: object, name: str) -> NDArray[np.float64]:
    """Return numbers as a float64 array: the same array, if it is one."""
    array = as_array(values, name)
    if array.dtype.kind == "c":
        raise ValueError(f"The {name} must be real, not complex. A field can hold two parts as components.")
    # NumPy would take None for NaN, and a date for a count.
    if array.dtype.kind in "mM" or (array.dtype.kind == "O" and any(entry is None for entry in array.flat)):
        raise _no_numbers(values, array, name)
    try:
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError):
        raise _no_numbers(values, array, name) from None


def _no_numbers(values: object, array: NDArray[Any], name: str) -> TypeError:
    if array.ndim == 0:
        return wrong_type(values, name, "numeric")
    return TypeError(f"The {name} must hold only numbers, but has entries of the type {array.dtype}.")


def as_array(values: object, name: str) -> NDArray[Any]:
    """Return a plain array, with no mask lost on the way."""
    if isinstance(values, Sequence):
        refuse_masked(values, name)
    try:
        array = np.asanyarray(values)
    except ValueError as fault:
        raise ValueError(f"The {name} must be an array, whose rows have one length.") from fault
    refuse_masked(array, name)
    return np.asarray(array)


def refuse_masked(value: object, name: str, or_else: str = "") -> None:
    """Refuse an argument with a masked entry at any depth. What lies under a mask is no data."""
    if has_masked(value):
        raise ValueError(
            f"Masked entries in the {name} have no value to use."
            f" Give them one, as numpy.ma.filled does{or_else}."
        )


def has_masked(value: object) -> bool:
    """Whether an argument has a masked entry at any depth."""
    if type(value) in SCALARS:
        return False
    if hasattr(value, "__array__"):
        # A netCDF variable is no array, but gives a masked one.
        array = np.asanyarray(value)
        if np.count_nonzero(getattr(array, "mask", False)):
            return True
        return array.dtype.kind == "O" and any(map(has_masked, array.flat))
    if isinstance(value, Mapping):
        return any(map(has_masked, value.values()))
    if isinstance(value, Sequence) and not isinstance(value, str | memoryview):
        return not SCALARS.issuperset(map(type, value)) and any(map(has_masked, value))
    return False
