"""meshio's meshes."""

import copy
import itertools
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arguments import as_array, reals, wrong_type
from ._arrays import Field
from ._cells import Cells, Indices, builder, degree_of
from ._choices import Shape
from ._datasets import POLYTOPES, Block, DataSet, Listing, Site, supported
from ._jvm import Java, java
from ._reading import java_path, with_warnings

SHAPES = {
    "line": Shape.SEGMENT,
    "triangle": Shape.TRIANGLE,
    "quad": Shape.QUADRILATERAL,
    "tetra": Shape.TETRAHEDRON,
    "wedge": Shape.WEDGE,
    "hexahedron": Shape.HEXAHEDRON,
    "pyramid": Shape.PYRAMID,
    "polygon": Shape.POLYGON,
    "polyhedron": Shape.POLYHEDRON,
}
"""A type of a higher degree has its number of nodes after one of these names."""
LAGRANGE = {
    "VTK_LAGRANGE_CURVE": Shape.SEGMENT,
    "VTK_LAGRANGE_TRIANGLE": Shape.TRIANGLE,
    "VTK_LAGRANGE_QUADRILATERAL": Shape.QUADRILATERAL,
    "VTK_LAGRANGE_TETRAHEDRON": Shape.TETRAHEDRON,
    "VTK_LAGRANGE_WEDGE": Shape.WEDGE,
    "VTK_LAGRANGE_HEXAHEDRON": Shape.HEXAHEDRON,
}
SERENDIPITY = ("quad8", "wedge15", "hexahedron20")
WEDGE_EDGES = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 4], [2, 5], [3, 4], [3, 5], [4, 5]]
"""In Gmsh's order."""
WEDGE_NODES_IN_VTK = [0, 1, 2, 3, 4, 5, 6, 8, 12, 7, 13, 14, 9, 11, 10, 15, 17, 16]
"""For each node of Gmsh's quadratic wedge, its place in VTK's."""


def is_mesh(data: Any) -> bool:
    """Whether an object is like a `meshio.Mesh`."""
    return hasattr(data, "points") and isinstance(getattr(data, "cells", None), list)


class MeshioData:
    """A mesh with its arrays. Its cells are counted through all of its blocks."""

    def __init__(self, mesh: Any) -> None:
        self._mesh = mesh

    def lattice(self) -> None:
        return None

    def listing(self) -> Listing:
        return _listing(self._mesh, self._mesh.cells)

    def arrays(self, site: Site) -> Mapping[str, NDArray[Any]]:
        if site is Site.POINT:
            return {name: np.asanyarray(array) for name, array in self._mesh.point_data.items()}
        return {
            name: _concatenated([block for block in blocks if len(block) > 0])
            for name, blocks in self._mesh.cell_data.items()
            if any(map(len, blocks))
        }

    def copy_with(self, arrays: Mapping[Site, Mapping[str, Field]], source: DataSet) -> Any:
        mesh = copy.deepcopy(self._mesh)
        mesh.point_data.update(arrays.get(Site.POINT, {}))
        ends = np.cumsum([len(block.data) for block in mesh.cells])
        for name, values in arrays.get(Site.CELL, {}).items():
            mesh.cell_data[name] = np.split(values, ends[:-1])
        return mesh


def _concatenated(blocks: list[Any]) -> NDArray[Any]:
    joined: NDArray[Any] = np.ma.concatenate(blocks)
    return joined if any(map(np.ma.isMaskedArray, blocks)) else np.asarray(joined)


def convert(mesh: Any) -> Java:
    """Make a mesh of the cells of the highest dimension, in their order."""
    if not is_mesh(mesh):
        raise wrong_type(mesh, "mesh", "a meshio.Mesh")
    dimension = max((block.dim for block in mesh.cells if len(block.data) > 0), default=0)
    given = [block for block in mesh.cells if block.dim == dimension and len(block.data) > 0]
    listing = _listing(mesh, given)
    points, blocks = listing.points, supported(listing.elements())
    if not any(block.cells.shape in POLYTOPES for block in blocks) and any(
        b.type not in SHAPES for b in given
    ):
        return _through_file(points, [_Rows(block.type, np.asarray(block.data, np.int64)) for block in given])
    while points.shape[1] > dimension and not points[:, -1].any():
        points = points[:, :-1]
    order = np.argsort(np.concatenate([block.numbers for block in blocks]))
    return builder(points, [block.cells for block in blocks], order).build()


def _listing(mesh: Any, given: Sequence[Any]) -> Listing:
    points = reals(mesh.points, "points")
    points = points[:, None] if points.ndim == 1 else points
    if points.ndim != 2 or points.shape[1] > 3:
        raise ValueError(f"The points have the shape {points.shape}, but need rows of 1 to 3 coordinates.")
    points = np.pad(points, [(0, 0), (0, 3 - points.shape[1])])
    # meshio starts a block whenever the type or the size changes, which among polygons is at most cells.
    alike: dict[tuple[str, int, int], list[tuple[Any, range]]] = {}
    count = 0
    for block in given:
        if len(block.data) > 0:
            key = block.type, block.dim, 0 if block.type.startswith("polyhedron") else np.size(block.data[0])
            alike.setdefault(key, []).append((block.data, range(count, count + len(block.data))))
            count += len(block.data)
    blocks = []
    for (kind, dimension, _), pieces in alike.items():
        data, numbers = zip(*pieces, strict=True)
        blocks.append(_block(kind, dimension, data, np.fromiter(itertools.chain(*numbers), int), points))
    is_ghost = np.zeros(count, bool)
    if "gmsh:physical" in getattr(mesh, "cell_data", ()):
        for block in blocks:
            is_ghost[_repeats(block)] = True
    return Listing(points, blocks, is_ghost)


def _block(kind: str, dimension: int, data: Sequence[Any], numbers: Indices, points: Field) -> Block:
    shape = LAGRANGE.get(kind) or SHAPES.get(kind.rstrip("0123456789"))
    if shape is Shape.POLYHEDRON:
        cells = Cells.of(shape, list(itertools.chain(*data)))
    else:
        rows = np.concatenate([as_array(piece, "cells") for piece in data])
        cells = Cells.of_rows(shape or Shape.POLYGON, rows.reshape(len(rows), -1))
    if cells.points.dtype.kind not in "iu" or ((cells.points < 0) | (cells.points >= len(points))).any():
        raise ValueError(f"The {kind} cells must hold point numbers, from 0 to {len(points) - 1}.")
    cells = cells._replace(points=cells.points.astype(int))
    if shape in (Shape.POLYGON, Shape.POLYHEDRON):
        return Block(cells, numbers, dimension)
    if kind in SHAPES:
        return Block(Cells.of(SHAPES[kind], cells.rows), numbers, dimension)
    is_mapped = shape not in (None, Shape.PYRAMID)
    degree = 2 if kind in SERENDIPITY else degree_of(cells.shape, cells.sizes[0]) if is_mapped else 0
    if kind == "wedge18":
        cells = Cells.of_rows(Shape.WEDGE, _as_gmsh_wedges(points, cells.rows))
    # meshio puts quadratic cells in VTK's order. Only Gmsh has the higher ones, such as triangle10.
    is_gmsh = kind == "wedge18" or (degree > 2 and kind not in LAGRANGE)
    refusal = "" if degree > 0 else f"of the type {kind}, with {cells.sizes[0]} points"
    return Block(cells, numbers, dimension, degree, is_gmsh, refusal)


def _repeats(block: Block) -> Indices:
    """All but the first listing of each cell. Version 2 of Gmsh's format has one for each physical group."""
    if block.cells.shape is Shape.POLYHEDRON:
        return block.numbers[:0]
    cells = np.sort(block.cells.rows)
    order = np.lexsort(cells.T)
    repeats: Indices = block.numbers[order[1:][~np.diff(cells[order], axis=0).any(axis=1)]]
    return repeats


class _Rows(NamedTuple):
    """Cells of one of meshio's types, with a row of point numbers for each."""

    type: str
    data: Indices


def _through_file(points: NDArray[np.float64], blocks: list[_Rows]) -> Java:
    """Read curved cells as those of a file are, with its checks and its joining of points."""
    with tempfile.TemporaryDirectory() as directory:
        file = Path(directory, "curved")
        _write(file, points, blocks)
        path = java_path(file)

        def unnamed(message: str) -> str:
            return message.replace(str(path), "In the meshio mesh")

        try:
            return with_warnings(lambda heard: java("io.MeshFile").read(path, heard), unnamed)
        except java("io.FormatException") as fault:
            raise ValueError(unnamed(str(fault.getMessage()))) from None


def _write(file: Path, points: NDArray[np.float64], blocks: list[_Rows]) -> None:
    """Only VTK's format has Lagrange cells and mixed degrees, and only Gmsh's has such as triangle10."""
    import meshio

    if any(block.type in LAGRANGE or block.type in SHAPES for block in blocks):
        try:
            meshio.write(file, meshio.Mesh(points, blocks), file_format="vtu", compression=None)
        except KeyError as kind:
            raise ValueError(f"Cells of the type {kind} cannot be mixed with another degree.") from None
        return
    blocks = [
        _Rows(kind, _as_gmsh_wedges(points, rows) if kind == "wedge18" else rows) for kind, rows in blocks
    ]
    # With no physical group, the reader does not suspect that periodic sides were dropped.
    tags = [np.zeros(len(block.data), dtype=np.int32) for block in blocks]
    cells = meshio.Mesh(points, blocks, cell_data={"gmsh:physical": tags, "gmsh:geometrical": tags})
    meshio.write(file, cells, file_format="gmsh22", binary=True)


def _as_gmsh_wedges(points: NDArray[np.float64], rows: Indices) -> Indices:
    """meshio leaves these in their file's order. Take that in which the nodes lie nearer to their edges."""

    def distance(cells: NDArray[Any]) -> float:
        return float(np.square(points[cells[:, 6:15]] - points[cells[:, WEDGE_EDGES]].mean(axis=2)).sum())

    return min(rows, rows[:, WEDGE_NODES_IN_VTK], key=distance)
