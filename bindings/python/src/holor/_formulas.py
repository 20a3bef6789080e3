"""Evaluates a function of one point at many in one call, where that cannot change what it does.

Two things make that safe. The function's code is read first: it may compute, but may store nothing and
reach nothing that has a state. It is then called with a stand-in for the point, whose coordinates each hold
those of all points. The stand-in does entry by entry what a point would do, and raises at all else, such as
a branch on a coordinate. That call leaves no trace, so the caller can still take the points one by one.
"""

from __future__ import annotations

import builtins
import contextlib
import dis
import functools
import math
import re
import types
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

HARMLESS = re.compile(
    "(LOAD|STORE)_FAST|LOAD_(CONST|SMALL_INT|DEREF|CLOSURE)|BINARY_|INPLACE_|UNARY_|COMPARE_OP|TO_BOOL"
    "|BUILD_(TUPLE|LIST|SLICE)|LIST_|UNPACK_|GET_ITER|FOR_ITER|END_FOR|JUMP|NOT_TAKEN|POP_(TOP|JUMP|ITER)"
    "|PRECALL|CALL|KW_NAMES|RETURN_|RESUME|YIELD_VALUE|GEN_START|RERAISE|MAKE_|SET_FUNCTION_ATTRIBUTE"
    "|PUSH_NULL|COPY|SWAP|DUP_|ROT_|NOP|EXTENDED_ARG"
)
"""The instructions that change nothing outside a call, and catch no exception. A new one is not trusted."""

STATELESS = (abs, enumerate, float, int, len, pow, range, sum, zip, np.array, np.where)
TYPES = (np.dtype(np.float64), np.dtype(np.int64), np.dtype(np.bool_))
LONGEST_CONSTANT = 1024
RUN = 16384
"""The points in one call. Each may hold an array as long as a constant, so more could fill the memory."""


def at_once(function: Callable[[Any], Any], points: NDArray[np.float64]) -> NDArray[np.float64] | None:
    """Return a row of results for each row of points, or None if the function must take them one by one."""
    reach = _Reach()
    if not reach.is_inert(function):
        return None
    saved = [(constant, constant.copy()) for constant in reach.mutable]
    try:
        results = _confirmed(function, points)
    except Exception:
        results = None
    # An operator such as += changes a list or an array under any name.
    for constant, before in saved:
        if constant != before if isinstance(constant, list) else constant.tobytes() != before.tobytes():
            constant[slice(None) if isinstance(constant, list) else ...] = before
            results = None
    return results


def _confirmed(function: Callable[[Any], Any], points: NDArray[np.float64]) -> NDArray[np.float64] | None:
    """Call a formula with the stand-in. A few real points must agree, whatever NumPy's version."""
    runs = np.array_split(points, math.ceil(len(points) / RUN))
    results = np.concatenate([_rows(function(_Arrays(run.T.copy())), len(run)) for run in runs])
    for row in (0, len(points) // 3, -1):
        alone = np.asarray(function(points[row].copy()), np.float64).reshape(-1)
        if not np.array_equal(alone, results[row], equal_nan=True):
            return None
    return results


class _Reach:
    """Walks through all that a function can reach, and collects the lists and arrays in that."""

    def __init__(self) -> None:
        self.mutable: list[Any] = []
        self._functions: set[types.FunctionType] = set()

    def is_inert(self, value: Any) -> bool:
        kind = type(value)
        if kind in (list, np.ndarray):
            self.mutable.append(value)
            if kind is np.ndarray:
                return bool(value.dtype in TYPES and value.size <= LONGEST_CONSTANT)
            return len(value) <= LONGEST_CONSTANT and all(type(entry) in (int, float) for entry in value)
        if kind is tuple:
            return all(map(self.is_inert, value))
        if kind is functools.partial:
            return self.is_inert((value.func, *value.args, *value.keywords.values()))
        if kind is types.FunctionType and not any(value is known for known in STATELESS):
            return self._is_formula(value)
        if kind is np.ufunc:
            # One from frompyfunc calls Python, and takes only objects.
            return value.signature is None and any("O" not in loop for loop in value.types)
        return (
            kind in (bool, int, float, type(None), np.float64, np.int64, np.bool_)
            or any(value is known for known in STATELESS)
            or (kind is types.BuiltinFunctionType and value.__self__ is math)
        )

    def _is_formula(self, function: types.FunctionType) -> bool:
        if function in self._functions:
            return True
        self._functions.add(function)
        code = function.__code__
        names = {**vars(builtins), **function.__globals__}
        free = {}
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            with contextlib.suppress(ValueError):
                free[name] = cell.cell_contents
        given = (*free.values(), *(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values())
        return all(map(self._is_named_safely, given)) and self._only_computes(code, names, free)

    def _is_named_safely(self, value: Any) -> bool:
        """A module is judged by the attributes that are taken from it."""
        return type(value) is types.ModuleType or self.is_inert(value)

    def _only_computes(self, code: types.CodeType, names: dict[str, Any], free: dict[str, Any]) -> bool:
        # A variable of the code's own hides one from outside.
        free = {name: value for name, value in free.items() if name in code.co_freevars}
        unknown = last = object()
        for step in dis.get_instructions(code):
            name = step.argval
            if step.opname == "EXTENDED_ARG":
                continue
            if step.opname == "LOAD_GLOBAL":
                last = names.get(name, unknown)
                is_safe = self._is_named_safely(last)
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD"):
                is_in_module = type(last) is types.ModuleType and not step.is_jump_target
                last = vars(last).get(name, unknown) if is_in_module else unknown
                is_safe = self._is_named_safely(last) if is_in_module else name == "T"
            elif step.opname == "STORE_DEREF":
                last, is_safe = unknown, name not in code.co_freevars
            else:
                last = free.get(name, unknown) if step.opname == "LOAD_DEREF" else unknown
                is_product = "MATRIX" in step.opname or step.argrepr.startswith("@")
                is_safe = bool(HARMLESS.match(step.opname)) and not is_product
            if not is_safe:
                return False
        inner = [constant for constant in code.co_consts if isinstance(constant, types.CodeType)]
        return all(self._only_computes(each, names, free) for each in inner)


class _StandIn(np.lib.mixins.NDArrayOperatorsMixin):
    """What a formula holds at one point, for all of them. The points run along the last axis."""

    def __init__(self, values: NDArray[Any]) -> None:
        if values.dtype not in TYPES:
            raise TypeError
        self.values = values

    def __bool__(self) -> bool:
        raise TypeError

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **keywords: Any) -> _StandIn:
        # A number is rebound by +=, whereas an array is changed under all its names.
        is_rebound = list(keywords) == ["out"] and type(self) is _Numbers and keywords["out"][0] is self
        # NumPy's own numbers reach this by ** as well, which has other last bits than `power`.
        is_unclear = ufunc is np.power and isinstance(operands[0], np.generic)
        if method != "__call__" or (keywords and not is_rebound) or is_unclear:
            raise TypeError
        return _result(ufunc(*map(_operand, operands)))

    def __array_function__(self, function: Any, kinds: Any, operands: Any, keywords: Any) -> _StandIn:
        if function is not np.where or len(operands) != 3:
            raise TypeError
        return _Arrays(np.where(*map(_operand, operands)))


class _Numbers(_StandIn):
    """A number at each point."""

    def __pow__(self, exponent: Any) -> _StandIn:
        return _power(self, exponent)

    def __rpow__(self, base: Any) -> _StandIn:
        return _power(base, self)

    __ipow__ = __pow__


class _Arrays(_StandIn):
    """An array of one axis, or of none, at each point."""

    @property
    def T(self) -> _Arrays:
        return self

    def __array__(self, *arguments: Any, **keywords: Any) -> NDArray[Any]:
        raise TypeError

    def __pow__(self, exponent: Any) -> _StandIn:
        return _result(self.values ** _operand(exponent))

    def __len__(self) -> int:
        return len(self.values[..., 0])

    def __iter__(self) -> Iterator[_StandIn]:
        return (self[k] for k in range(len(self)))

    def __getitem__(self, index: Any) -> _StandIn:
        key = index if type(index) is tuple else (index,)
        if not all(type(entry) in (int, slice, types.EllipsisType) for entry in key):
            raise TypeError
        # This refuses an index that does not fit one point.
        at_one = self.values[..., 0][key]
        return (_Arrays if isinstance(at_one, np.ndarray) else _Numbers)(self.values[(*key, slice(None))])


def _power(base: Any, exponent: Any) -> _StandIn:
    """Between two numbers, ** is the C library's pow. So is `float_power`, whereas `power` need not be."""
    pair = _operand(base), _operand(exponent)
    are_numbers = all(isinstance(given, _Numbers | int | float) for given in (base, exponent))
    if not are_numbers or np.result_type(*pair) != np.float64:
        raise TypeError
    return _Numbers(np.float_power(*pair))


def _operand(given: Any) -> Any:
    if isinstance(given, _StandIn):
        return given.values
    if type(given) in (bool, int, float):
        return given
    constant = np.asarray(given)
    if constant.ndim > 1 or constant.dtype not in TYPES:
        raise TypeError
    return constant[:, None] if constant.ndim == 1 else constant


def _result(values: NDArray[Any]) -> _StandIn:
    return _Numbers(values) if values.ndim == 1 else _Arrays(values)


def _rows(result: Any, count: int) -> NDArray[np.float64]:
    is_list = type(result) in (list, tuple) or (type(result) is np.ndarray and result.dtype == object)
    entries = [_operand(entry) for entry in (result if is_list else [result])]
    if is_list and any(np.ndim(entry) > 1 for entry in entries):
        raise TypeError
    return np.vstack([entry * np.ones(count) for entry in entries]).T
