"""Hands NumPy's arrays to Java.

JPype would copy an array that is passed as double[], and an output would be lost. So a field goes
as a view of its own memory. Only the arrays that describe meshes and spaces are copied.
"""

import ctypes
import functools
from typing import Any, TypeAlias

import jpype
import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import as_array, reals, refuse_masked, wrong_type
from ._jvm import Java, java

Field: TypeAlias = NDArray[np.float64]

DOUBLE = np.dtype(np.float64)


def as_input(values: ArrayLike, size: int | None, name: str, advice: str = "") -> Field:
    """Return a field that can be viewed: the same array, if that can."""
    array = values if type(values) is np.ndarray and values.dtype == DOUBLE else reals(values, name)
    if array.ndim not in (1, 2) or size not in (None, len(array)) or 0 in array.shape[1:]:
        count = "size" if size is None else size
        raise ValueError(
            f"The {name} has the shape {array.shape}, but must have ({count},) or ({count}, components)."
            + advice
        )
    return array if _is_viewable(array) else np.array(array, order="C")


def as_output(out: Field | None, shape: tuple[int, ...], like: Field) -> Field:
    """Return the array for a result: the caller's, or zeros in the order of another array's memory."""
    if out is None:
        return np.zeros(shape, order="F" if like.flags.f_contiguous else "C")
    if type(out) is not np.ndarray:
        if not isinstance(out, np.ndarray):
            raise wrong_type(out, "argument out", "a NumPy array")
        refuse_masked(out, "argument out")
    if out.shape != shape:
        raise ValueError(f"out has the shape {out.shape}, but the result has {shape}.")
    if not out.flags.writeable:
        raise ValueError("out is read-only.")
    if not _is_viewable(out):
        raise ValueError(
            f"out must be an aligned float64 array with positive strides,"
            f" but has the type {out.dtype} and the strides {out.strides}."
        )
    return out


def _is_viewable(array: NDArray[Any]) -> bool:
    flags = array.flags
    if array.dtype != DOUBLE or not flags.aligned:
        return False
    return flags.forc or all(
        stride > 0 or extent == 1 for stride, extent in zip(array.strides, array.shape, strict=True)
    )


def view(field: Field) -> Java:
    """Return a FieldView of an array, which the caller must keep alive while the view is used."""
    try:
        # This is the quicker way, but needs an array that is writable, in C's order and not empty.
        address = ctypes.addressof(ctypes.c_char.from_buffer(field))
    except (TypeError, ValueError):
        address = field.ctypes.data
    return _view(address, field.shape, field.strides)


@functools.lru_cache(maxsize=256)
def _view(address: int, shape: tuple[int, ...], strides: tuple[int, ...]) -> Java:
    """Hold the address alone, so that Python frees an array without waiting for Java's collector."""

    def wrap(length: int) -> Java:
        return jpype.nio.convertToDirectBuffer(
            np.frombuffer((ctypes.c_char * length).from_address(address), np.uint8)
        )

    steps = [
        stride // DOUBLE.itemsize if extent > 1 else 1 for stride, extent in zip(strides, shape, strict=True)
    ]
    components = shape[1] if len(shape) > 1 else 1
    return java("bindings.NativeFields").view(address, shape[0], components, steps[0], steps[-1], wrap)


def doubles(values: ArrayLike, name: str) -> Java:
    """Copy numbers into a double[]."""
    return jpype.JArray(jpype.JDouble)(np.require(reals(values, name), requirements=["C", "A"]).reshape(-1))


def ints(values: ArrayLike, name: str) -> Java:
    """Copy whole numbers into an int[]."""
    return jpype.JArray(jpype.JInt)(whole_numbers(values, name))


def longs(values: ArrayLike, name: str) -> Java:
    """Copy whole numbers into a long[]."""
    return jpype.JArray(jpype.JLong)(_narrowed(values, name, np.int64))


def whole_numbers(values: ArrayLike, name: str) -> NDArray[np.int32]:
    """Copy whole numbers into a flat array of Java's width."""
    return _narrowed(values, name, np.int32)


def _narrowed(values: ArrayLike, name: str, kind: type[np.signedinteger[Any]]) -> NDArray[Any]:
    given = as_array(values, name).reshape(-1)
    if given.size > 0 and given.dtype.kind not in "iu":
        raise ValueError(f"The {name} must be integers, not {given.dtype}.")
    narrow = given.astype(kind)
    if not np.array_equal(narrow, given):
        raise ValueError(f"The {name} must fit in {8 * narrow.itemsize} bits.")
    return narrow


def from_java(array: Java) -> NDArray[Any]:
    """Copy a Java array of numbers."""
    with memoryview(array) as memory:
        return np.array(memory)
