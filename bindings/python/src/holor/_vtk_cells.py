"""VTK's types of cell, and the blocks of the data sets that list their cells."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._cells import Cells, Indices, degree_of, ranges
from ._choices import Shape
from ._datasets import Block

POLYLINE, STRIP, POLYGON, PIXEL, VOXEL, POLYHEDRON = 4, 6, 7, 8, 11, 42
PRISMS = {15: 5, 16: 6}
"""The sides of each."""
LAGRANGE = {
    68: Shape.SEGMENT,
    69: Shape.TRIANGLE,
    70: Shape.QUADRILATERAL,
    71: Shape.TETRAHEDRON,
    72: Shape.HEXAHEDRON,
    73: Shape.WEDGE,
}
FIXED = {
    (3, 2): (Shape.SEGMENT, 1),
    (5, 3): (Shape.TRIANGLE, 1),
    (PIXEL, 4): (Shape.QUADRILATERAL, 1),
    (9, 4): (Shape.QUADRILATERAL, 1),
    (10, 4): (Shape.TETRAHEDRON, 1),
    (VOXEL, 8): (Shape.HEXAHEDRON, 1),
    (12, 8): (Shape.HEXAHEDRON, 1),
    (13, 6): (Shape.WEDGE, 1),
    (14, 5): (Shape.PYRAMID, 1),
    (21, 3): (Shape.SEGMENT, 2),
    (22, 6): (Shape.TRIANGLE, 2),
    (23, 8): (Shape.QUADRILATERAL, 2),
    (24, 10): (Shape.TETRAHEDRON, 2),
    (25, 20): (Shape.HEXAHEDRON, 2),
    (26, 15): (Shape.WEDGE, 2),
    (28, 9): (Shape.QUADRILATERAL, 2),
    (29, 27): (Shape.HEXAHEDRON, 2),
    (32, 18): (Shape.WEDGE, 2),
    (35, 4): (Shape.SEGMENT, 3),
}
"""The shape and the degree for a type and its number of points."""
LINES = {3, POLYLINE, 21, 35, 68, 75}
SURFACES = {5, STRIP, POLYGON, PIXEL, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77}


def as_numpy(array: Any) -> NDArray[Any]:
    """Return the numbers of one of VTK's arrays, which must not be changed."""
    from vtkmodules.util.numpy_support import vtk_to_numpy

    return np.asarray(vtk_to_numpy(array))


def blocks_of(grid: Any) -> list[Block]:
    """Sort the cells of a vtkUnstructuredGrid or a vtkPolyData by their types and sizes."""
    if grid.GetNumberOfCells() == 0:
        return []
    types, starts, sizes, points = _polygonal(grid) if grid.IsA("vtkPolyData") else _unstructured(grid)
    kinds = sizes << 8 | types
    blocks: list[Block] = []
    for kind in np.unique(kinds[types != POLYHEDRON]).tolist():
        numbers = np.flatnonzero(kinds == kind)
        block = _block(kind & 255, points[starts[numbers, None] + np.arange(kind >> 8)], numbers)
        blocks.extend(_of_one_degree(block, grid) if kind & 255 in LAGRANGE else [block])
    if (types == POLYHEDRON).any():
        numbers = np.flatnonzero(types == POLYHEDRON)
        blocks.append(Block(_polyhedra(grid, numbers), numbers, 3))
    count = grid.GetNumberOfPoints()
    if any(((block.cells.points < 0) | (block.cells.points >= count)).any() for block in blocks):
        raise ValueError(f"The cells must hold point numbers, from 0 to {count - 1}.")
    return blocks


def _block(code: int, rows: Indices, numbers: Indices) -> Block:
    dimension, size = 0 if code <= 2 else 1 if code in LINES else 2 if code in SURFACES else 3, rows.shape[1]
    if code in (PIXEL, VOXEL) and (code, size) in FIXED:
        rows = rows[:, [0, 1, 3, 2, 4, 5, 7, 6][:size]]
    if code in (POLYLINE, STRIP) and size > dimension:
        parts = np.lib.stride_tricks.sliding_window_view(rows, dimension + 1, axis=1)
        cells = Cells.of_rows(list(Shape)[dimension - 1], parts.reshape(-1, dimension + 1))
        return Block(cells, np.repeat(numbers, size - dimension), dimension)
    if 2 * PRISMS.get(code, -1) == size:
        return Block(_prisms(rows), numbers, 3)
    shape, degree = FIXED.get((code, size), (Shape.POLYGON, 1 if code == POLYGON else 0))
    if code in LAGRANGE:
        shape, degree = LAGRANGE[code], degree_of(LAGRANGE[code], size)
    refusal = "" if degree > 0 else f"of VTK's type {code}, with {size} points"
    return Block(Cells.of_rows(shape, rows), numbers, dimension, degree, refusal=refusal)


def _of_one_degree(block: Block, grid: Any) -> Iterator[Block]:
    """Set apart the Lagrange cells whose degree differs by direction, though their size does not show it."""
    degrees = grid.GetCellData().GetHigherOrderDegrees()
    if degrees is None or block.cells.shape not in (Shape.QUADRILATERAL, Shape.WEDGE, Shape.HEXAHEDRON):
        yield block
        return
    is_even = np.ptp(as_numpy(degrees)[block.numbers, : block.dimension], axis=1) == 0
    yield block.where(is_even)
    yield block.where(~is_even)._replace(refusal="of different degrees in its directions")


def _prisms(rows: Indices) -> Cells:
    """Each lists its base, and then its top."""
    sides = rows.shape[1] // 2
    base, ahead = np.arange(sides), np.roll(np.arange(sides), -1)
    faces = [base, base + sides, *np.stack([base, ahead, ahead + sides, base + sides], axis=1)]
    sizes = np.tile([len(face) for face in faces], len(rows))
    return Cells(Shape.POLYHEDRON, np.full(len(rows), len(faces)), sizes, rows[:, np.hstack(faces)].ravel())


def _polyhedra(grid: Any, numbers: Indices) -> Cells:
    is_recent = hasattr(grid, "GetPolyhedronFaces")
    if (grid.GetPolyhedronFaces() if is_recent else grid.GetFaces()) is None:
        raise ValueError(f"Cell {numbers[0]} is a polyhedron, but the grid lists no faces.")
    if is_recent:
        first_face, faces = _lists(grid.GetPolyhedronFaceLocations())
        first_point, points = _lists(grid.GetPolyhedronFaces())
        counts = np.diff(first_face)[numbers]
        own = faces[ranges(first_face[numbers], counts)]
        starts, sizes = first_point[own], np.diff(first_point)[own]
        return Cells(Shape.POLYHEDRON, counts, sizes, points[ranges(starts, sizes)])
    # Before VTK 9.4, one stream holds each cell's number of faces, and then each face after its size.
    stream, at = as_numpy(grid.GetFaces()), as_numpy(grid.GetFaceLocations())[numbers]
    counts, at = np.where(at < 0, 0, stream[at]), at + 1
    first_face, starts = np.cumsum(counts) - counts, np.empty(counts.sum(), int)
    for face in range(counts.max()):
        has_it = counts > face
        starts[first_face[has_it] + face] = at[has_it] + 1
        at[has_it] += stream[at[has_it]] + 1
    sizes = stream[starts - 1]
    return Cells(Shape.POLYHEDRON, counts, sizes, stream[ranges(starts, sizes)])


def _unstructured(grid: Any) -> tuple[Indices, Indices, Indices, Indices]:
    """Each cell's type, where its points start and how many they are, and the points of all."""
    try:
        types = as_numpy(grid.GetCellTypes())
    except TypeError:
        # Before VTK 9.6, that name has another meaning.
        types = as_numpy(grid.GetCellTypesArray())
    starts, points = _lists(grid.GetCells())
    return types, starts[:-1], np.diff(starts), points


def _polygonal(data: Any) -> tuple[Indices, Indices, Indices, Indices]:
    """The same for cells in four groups, which are numbered as they were added, and not always by group."""
    count = data.GetNumberOfCells()
    types = np.fromiter(map(data.GetCellType, range(count)), int, count)
    starts, sizes, points = np.zeros(count, int), np.zeros(count, int), np.empty(0, int)
    groups = data.GetLines(), data.GetPolys(), data.GetStrips(), data.GetVerts()
    for group, codes in zip(groups, ([3, POLYLINE], [5, POLYGON, 9], [STRIP], [1, 2]), strict=True):
        numbers = np.flatnonzero(np.isin(types, codes))
        if numbers.size > 0:
            offsets, entries = _lists(group)
            own = np.fromiter(map(data.GetCellIdRelativeToCellArray, numbers.tolist()), int)
            starts[numbers], sizes[numbers] = len(points) + offsets[own], np.diff(offsets)[own]
            points = np.concatenate([points, entries])
    return types, starts, sizes, points


def _lists(cells: Any) -> tuple[Indices, Indices]:
    """Where each list of a vtkCellArray starts, and the entries of all."""
    return as_numpy(cells.GetOffsetsArray()).astype(int), as_numpy(cells.GetConnectivityArray()).astype(int)
