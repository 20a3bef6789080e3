"""Takes a mesh from meshio. Curved cells go through a file, since Holor's readers know their nodes."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arguments import as_array, reals, wrong_type
from ._choices import Shape
from ._jvm import Java, java
from ._reading import java_path, with_warnings

SHAPES = {
    "line": Shape.SEGMENT,
    "triangle": Shape.TRIANGLE,
    "quad": Shape.QUADRILATERAL,
    "tetra": Shape.TETRAHEDRON,
    "wedge": Shape.WEDGE,
    "hexahedron": Shape.HEXAHEDRON,
}
LAGRANGE = {
    f"VTK_LAGRANGE_{name}"
    for name in ("CURVE", "TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "WEDGE", "HEXAHEDRON")
}
WEDGE_EDGES = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 4], [2, 5], [3, 4], [3, 5], [4, 5]]
"""In Gmsh's order."""
WEDGE_NODES_IN_VTK = [0, 1, 2, 3, 4, 5, 6, 8, 12, 7, 13, 14, 9, 11, 10, 15, 17, 16]
"""For each node of Gmsh's quadratic wedge, its place in VTK's."""


class Block(NamedTuple):
    """Cells of one of meshio's types, with a row of point numbers for each."""

    type: str
    data: NDArray[Any]


def convert(mesh: Any, from_arrays: Callable[[Any, Any], Java]) -> Java:
    """Make a mesh of the cells of the highest dimension, in their order."""
    if not (hasattr(mesh, "points") and isinstance(getattr(mesh, "cells", None), list)):
        raise wrong_type(mesh, "mesh", "a meshio.Mesh")
    points = reals(mesh.points, "points")
    points = points[:, None] if points.ndim == 1 else points
    if points.ndim != 2 or points.shape[1] > 3:
        raise ValueError(f"The points have the shape {points.shape}, but need rows of 1 to 3 coordinates.")
    dimension = max((block.dim for block in mesh.cells if len(block.data) > 0), default=0)
    if dimension == 0:
        raise ValueError("The mesh has no cells but vertices.")
    blocks = [_checked(b, len(points)) for b in mesh.cells if b.dim == dimension and len(b.data) > 0]
    if any(block.type not in SHAPES for block in blocks):
        return _through_file(np.pad(points, [(0, 0), (0, 3 - points.shape[1])]), blocks)
    while points.shape[1] > dimension and not points[:, -1].any():
        points = points[:, :-1]
    if "gmsh:physical" in getattr(mesh, "cell_data", ()):
        blocks = _without_repeats(blocks)
    return from_arrays(points, [(SHAPES[block.type], block.data) for block in blocks])


def _checked(block: Any, points: int) -> Block:
    if block.type not in LAGRANGE and block.type.rstrip("0123456789") not in SHAPES:
        raise ValueError(f"Cells of the type {block.type} are not supported. Use {', '.join(SHAPES)}.")
    data = as_array(block.data, "cells")
    if data.dtype.kind not in "iu" or data.min() < 0 or data.max() >= points:
        raise ValueError(f"The {block.type} cells must hold point numbers, from 0 to {points - 1}.")
    return Block(block.type, data.astype(np.int64))


def _without_repeats(blocks: list[Block]) -> list[Block]:
    """Keep the first listing of each cell. Version 2 of Gmsh's format has one for each physical group."""
    kept = list(blocks)
    for kind in {block.type for block in blocks}:
        places = [i for i, block in enumerate(blocks) if block.type == kind]
        cells = np.sort(np.concatenate([blocks[i].data for i in places]))
        order = np.lexsort(cells.T)
        is_first = np.ones(len(cells), dtype=bool)
        is_first[order[1:]] = np.diff(cells[order], axis=0).any(axis=1)
        for i in places:
            own, is_first = np.split(is_first, [len(blocks[i].data)])
            kept[i] = Block(kind, blocks[i].data[own])
    return kept


def _through_file(points: NDArray[np.float64], blocks: list[Block]) -> Java:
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


def _write(file: Path, points: NDArray[np.float64], blocks: list[Block]) -> None:
    """Only VTK's format has Lagrange cells and mixed degrees, and only Gmsh's has such as triangle10."""
    import meshio

    if any(block.type in LAGRANGE or block.type in SHAPES for block in blocks):
        try:
            meshio.write(file, meshio.Mesh(points, blocks), file_format="vtu", compression=None)
        except KeyError as kind:
            raise ValueError(f"Cells of the type {kind} cannot be mixed with another degree.") from None
        return
    blocks = [_as_gmsh_wedges(points, block) if block.type == "wedge18" else block for block in blocks]
    # With no physical group, the reader does not suspect that periodic sides were dropped.
    tags = [np.zeros(len(block.data), dtype=np.int32) for block in blocks]
    cells = meshio.Mesh(points, blocks, cell_data={"gmsh:physical": tags, "gmsh:geometrical": tags})
    meshio.write(file, cells, file_format="gmsh22", binary=True)


def _as_gmsh_wedges(points: NDArray[np.float64], block: Block) -> Block:
    """meshio leaves these in their file's order. Take that in which the nodes lie nearer to their edges."""

    def distance(cells: NDArray[Any]) -> float:
        return float(np.square(points[cells[:, 6:15]] - points[cells[:, WEDGE_EDGES]].mean(axis=2)).sum())

    return Block(block.type, min(block.data, block.data[:, WEDGE_NODES_IN_VTK], key=distance))
