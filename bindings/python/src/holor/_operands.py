"""The input and the output of a call: along any axis of an array, and with or without a mask."""

import enum
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import has_masked, integer, reals, refuse_masked
from ._arrays import Field, as_input, as_output


class Masks(enum.Enum):
    """What a call makes of masked entries."""

    REFUSED = ""
    REFUSED_UNLESS_SKIPPED = ", or leave them out with skip_missing=True in Transfer.across"
    SKIPPED = None


class Operands:
    """A field and its result, each with a row for each value and a column for each component.

    They share the memory of the caller's arrays, unless no two strides can describe that.
    """

    __slots__ = ("_axis", "_given", "_masked", "_result", "input", "output")

    def __init__(
        self,
        values: ArrayLike,
        name: str,
        sizes: tuple[int, int],
        out: Field | None = None,
        axis: int | None = None,
        masks: Masks = Masks.REFUSED,
    ) -> None:
        self._given, self._masked = out, None
        if masks is Masks.SKIPPED:
            values, self._masked = with_nan(values, name)
            out = _under_mask(out)
        elif type(values) is not np.ndarray:
            values = _as_given(values)
            refuse_masked(values, name, masks.value)
        if axis is None:
            self._axis = None
            self.input = as_input(values, sizes[0], name, " Or say with axis= where its values run.")
            self.output = self._result = as_output(out, (sizes[1], *self.input.shape[1:]), self.input)
        else:
            array = reals(values, name)
            self._axis = _axis_of(array, axis, sizes[0], name)
            shape = (*array.shape[: self._axis], sizes[1], *array.shape[self._axis + 1 :])
            self._result = as_output(out, shape, array)
            self.input = as_input(_columns(array, self._axis), sizes[0], name)
            self.output = _columns(self._result, self._axis)
        if masks is Masks.SKIPPED and isinstance(self._given, np.ma.MaskedArray):
            # What is masked stays so, unless the call writes it.
            self._result[np.ma.getmask(self._given)] = np.nan

    def result(self) -> Field:
        """Return the caller's array, once the output is written."""
        result = self._result
        if self._axis is not None and not np.may_share_memory(self.output, result):
            in_rows = np.moveaxis(result, self._axis, 0)
            in_rows[...] = self.output.reshape(in_rows.shape)
        if self._given is None:
            return masked_like(result, self._masked)
        if self._given is not result and isinstance(self._given, np.ma.MaskedArray):
            self._given.mask = np.isnan(result)
        return self._given


def with_nan(values: Any, name: str) -> tuple[Any, Any]:
    """Return numbers with NaN for those that are masked, and their masked array or else None."""
    if isinstance(values, Sequence) and has_masked(values):
        numbers = reals([with_nan(entry, name)[0] for entry in values], name)
        return numbers, np.ma.asarray(numbers)
    if values is np.ma.masked:
        return np.nan, None
    array = _as_given(values)
    if not isinstance(array, np.ma.MaskedArray):
        return array, None
    numbers = reals(array.filled(0), name)
    return np.where(array.mask, np.nan, numbers) if np.ma.is_masked(array) else numbers, array


def masked_like(result: Field, given: object) -> Field:
    """Mask the NaN in a result, if it comes from a masked array."""
    if not isinstance(given, np.ma.MaskedArray):
        return result
    return np.ma.MaskedArray(result, np.isnan(result), fill_value=given.fill_value)


def _as_given(values: Any) -> Any:
    """A netCDF variable is no array, but gives a masked one, which it reads from its file each time."""
    return np.asanyarray(values) if hasattr(values, "__array__") else values


def _under_mask(out: Field | None) -> Field | None:
    if not isinstance(out, np.ma.MaskedArray):
        return out
    if out.hardmask and np.ma.is_masked(out):
        raise ValueError("out has a hard mask, which would hide new values. Call its soften_mask first.")
    return np.asarray(out)


def _axis_of(array: Field, axis: int, size: int, name: str) -> int:
    number = integer(axis, "axis")
    if not -array.ndim <= number < array.ndim:
        raise ValueError(f"The {name} has the shape {array.shape}, so it has no axis {number}.")
    if array.shape[number] != size or 0 in np.delete(array.shape, number):
        raise ValueError(
            f"The {name} has the shape {array.shape}, but needs {size} values along axis {number},"
            " and at least one along each other."
        )
    return number % array.ndim


def _columns(array: Field, axis: int) -> Field:
    """The components count through the other axes, the last fastest."""
    in_rows = np.moveaxis(array, axis, 0)
    return in_rows.reshape(len(in_rows), math.prod(in_rows.shape[1:]))
