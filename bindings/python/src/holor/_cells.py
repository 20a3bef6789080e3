"""Cells of any shapes in flat arrays, which go to Java in one call."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arguments import as_array, wrong_type
from ._arrays import Field, doubles, ints, whole_numbers
from ._choices import Shape, to_java
from ._jvm import Java, java

Indices: TypeAlias = NDArray[Any]


class Cells(NamedTuple):
    """Cells of one shape. Each has lists of point numbers: a polyhedron its faces, and any other just one."""

    shape: Shape
    lists: Indices
    """How many each cell has."""
    sizes: Indices
    """The length of each list."""
    points: Indices
    """The entries of all lists."""

    @staticmethod
    def of_rows(shape: Shape, rows: Indices) -> Cells:
        """Take a row for each cell."""
        return Cells(shape, np.ones(len(rows), int), np.full(len(rows), rows.shape[1]), rows.reshape(-1))

    @staticmethod
    def of(shape: Shape, listed: Any) -> Cells:
        """Take what a caller lists for a shape, which for polygons and polyhedra may be ragged."""
        if shape is Shape.POLYGON:
            sizes, corners = _flattened(listed, "polygons", "a list of vertex numbers for each")
            return Cells(shape, np.ones_like(sizes), sizes, _vertex_numbers(corners))
        if shape is Shape.POLYHEDRON:
            counts, faces = _flattened(listed, "polyhedra", "a list of faces for each")
            sizes, corners = _flattened(faces, "faces of a polyhedron", "a list of vertex numbers for each")
            return Cells(shape, counts, sizes, _vertex_numbers(corners))
        rows, width = as_array(listed, "vertex numbers"), int(to_java(Shape, shape).nodes(1))
        if rows.ndim > 1 and rows.shape[-1] != width:
            raise ValueError(f"A {shape.value} has {width} vertices, not {rows.shape[-1]}.")
        numbers = whole_numbers(rows, "vertex numbers")
        if numbers.size % width != 0:
            raise ValueError(
                f"A {shape.value} has {width} vertices, so {numbers.size} numbers are not whole elements."
            )
        return Cells.of_rows(shape, numbers.reshape(-1, width))

    @property
    def rows(self) -> Indices:
        """The points of each cell, if all have equally many."""
        return self.points.reshape(len(self.lists), -1)

    def owners(self) -> Indices:
        """For each entry of `points`, its cell."""
        return np.repeat(np.repeat(np.arange(len(self.lists)), self.lists), self.sizes)

    def where(self, is_kept: NDArray[np.bool_]) -> Cells:
        """Keep some cells."""
        of_lists = np.repeat(is_kept, self.lists)
        points = self.points[np.repeat(of_lists, self.sizes)]
        return Cells(self.shape, self.lists[is_kept], self.sizes[of_lists], points)


def builder(vertices: Field, blocks: Sequence[Cells], order: Indices | None = None) -> Java:
    """Return Java's builder with the cells of some blocks: one after another, or in an order of those."""
    started = java("mesh.Mesh").builder(vertices.shape[1], doubles(vertices, "vertices"))
    if blocks:
        ordinals = [list(Shape).index(block.shape) for block in blocks]
        shapes = np.repeat(ordinals, [len(block.lists) for block in blocks])
        _, *columns = zip(*blocks, strict=True)
        arrays = shapes, *map(np.concatenate, columns), np.arange(len(shapes)) if order is None else order
        java("bindings.python.CellLists").add(started, *(ints(array, "vertex numbers") for array in arrays))
    return started


def degree_of(shape: Shape, nodes: int) -> int:
    """Return the degree at which a shape has so many nodes, or 0 if there is none."""
    cell = java("basis.ReferenceCell").valueOf(shape.name)
    return next((degree for degree in range(1, cell.maxDegree() + 1) if cell.nodes(degree) == nodes), 0)


def ranges(starts: Indices, counts: Indices) -> Indices:
    """Return so many numbers from each start, one run after another."""
    ends = np.cumsum(counts)
    numbers: Indices = np.repeat(starts - ends + counts, counts) + np.arange(counts.sum())
    return numbers


def _flattened(lists: Any, name: str, wanted: str) -> tuple[Indices, Any]:
    """Return the length of each list, and the entries of all."""
    lists = as_array(lists, name) if hasattr(lists, "__array__") else lists
    if isinstance(lists, np.ndarray) and lists.ndim > 1:
        count, length, *rest = lists.shape
        return np.full(count, length), lists.reshape(count * length, *rest)
    if not np.iterable(lists) or isinstance(lists, str):
        raise wrong_type(lists, name, f"given as {wanted}")
    each = [entry.tolist() if type(entry) is np.ndarray else entry for entry in lists]
    try:
        lengths = np.fromiter(map(len, each), int, len(each))
    except TypeError:
        raise TypeError(f"The {name} must be given as {wanted}, but one of them is no list.") from None
    return lengths, list(itertools.chain.from_iterable(each))


def _vertex_numbers(entries: Any) -> Indices:
    numbers = as_array(entries, "vertex numbers")
    if numbers.ndim != 1:
        raise ValueError("A polygon or a face must list vertex numbers, not further lists.")
    return whole_numbers(numbers, "vertex numbers")
