"""Hands a function of a point to Java, which asks for its values at many points in each call."""

from collections.abc import Callable
from typing import Any, TypeAlias

import jpype
import numpy as np
from numpy.typing import ArrayLike

from ._arguments import function_of_point, real, reals
from ._arrays import Field, doubles, from_java
from ._formulas import at_once
from ._jvm import Java, java

PointFunction: TypeAlias = Callable[[Field], ArrayLike]

FEW_POINTS = 16
"""So many are taken one by one sooner than a function's code is read."""

TRIAL = np.array([0.97, 0.61, 0.13, 0.83, 0.37])
"""Where some points lie among all. They outnumber the axes, so a shape tells rows from columns."""


def point_function(function: PointFunction, name: str = "function") -> Java:
    """Wrap a function whose value is a number."""
    return _in_java(_Caller(function_of_point(function, name), name, is_map=False))


def point_map(function: PointFunction) -> Java:
    """Wrap a function whose value is another point."""
    return _in_java(_Caller(function_of_point(function, "function"), "function", is_map=True))


def _in_java(caller: "_Caller") -> Java:
    return java("geometry.BatchFunction")(jpype.JProxy(java("geometry.BatchFunction$Values"), inst=caller))


class _Caller:
    """Calls a function in the way for which it is written: with one point, or with many."""

    def __init__(self, function: PointFunction, name: str, is_map: bool) -> None:
        self._function, self._name, self._is_map = function, name, is_map
        self._result = f"{name}'s result"
        self._takes_one = False
        self._on_many: Callable[[Field], Field] | None = None

    def at(self, coordinates: Java, dimension: int) -> Java:
        points = from_java(coordinates).reshape(-1, dimension)
        return doubles(self._values(points), self._result)

    def _values(self, points: Field) -> Field:
        if self._on_many:
            return self._on_many(_enough(points))[: len(points)]
        results = at_once(self._function, points) if len(points) > FEW_POINTS else None
        if results is not None and (self._is_map or results.shape[1] == 1):
            return results
        try:
            first = self._at_one(points[0])
        except IndexError as fault:
            if self._takes_one or not _lacks_an_axis(fault):
                raise
            return self._learn_to_take_many(_enough(points), fault)[: len(points)]
        self._takes_one = True
        results = np.empty((len(points), np.size(first)))
        results[0] = first
        for row in range(1, len(points)):
            result = self._at_one(points[row])
            if self._is_map and len(result) != len(first):
                raise ValueError(
                    "The map must give every point the same number of coordinates,"
                    f" but gave {len(first)} and then {len(result)}."
                )
            results[row] = result
        return results

    def _at_one(self, point: Field) -> Any:
        result = self._function(point.copy())
        return reals(result, self._result).reshape(-1) if self._is_map else real(result, self._result)

    def _learn_to_take_many(self, points: Field, fault: IndexError) -> Field:
        """Try a few points as rows and as columns. They must then get the same values among all."""
        trial = (TRIAL * len(points)).astype(int)
        failures = []
        for call in (self._on_rows, self._on_columns):
            try:
                alone = call(points[trial])
            except (IndexError, ValueError) as failure:
                failures.append(failure)
                continue
            results = call(points)
            size = np.abs(results[np.isfinite(results)]).max(initial=0)
            if np.allclose(results[trial], alone, rtol=0, atol=1e-6 * size, equal_nan=True):
                self._on_many = call
                return results
        if len(failures) < 2:
            raise ValueError(
                f"The {self._name} gives a point another value when other points come with it."
                " Make each value depend on its own point alone."
            ) from None
        raise fault from failures[0]

    def _on_rows(self, points: Field) -> Field:
        results = reals(self._function(points.copy()), self._result)
        # A list holds the coordinates of the images, one after another.
        return self._checked(results if results.shape[:1] == (len(points),) else results.T, len(points))

    def _on_columns(self, points: Field) -> Field:
        return self._checked(reals(self._function(points.T.copy()), self._result).T, len(points))

    def _checked(self, results: Field, count: int) -> Field:
        if results.shape[:1] != (count,) or results.size > count * (3 if self._is_map else 1):
            raise ValueError(f"The {self._result} has the shape {results.shape}, for {count} points.")
        return results.reshape(count, -1)


def _enough(points: Field) -> Field:
    """Repeat the points, if they are too few to be told from a point's coordinates."""
    return points if len(points) >= len(TRIAL) else np.resize(points, (len(TRIAL), points.shape[1]))


def _lacks_an_axis(fault: IndexError) -> bool:
    """Whether it is NumPy's answer, for one point, to x[:, 0], axis=1 or x.shape[1]."""
    return any(words in str(fault) for words in ("too many indices", "of dimension 1", "tuple index out of"))
