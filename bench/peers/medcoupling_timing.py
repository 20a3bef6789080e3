"""Times MEDCoupling from cell means to cell means, and fails unless its matrix is Holor's.

The arguments are the shape, the most that an entry may differ, and then files of raw doubles: the vertices
and the corners of the source and of the target, and Holor's matrix in compressed rows. It prints one line of
key=value pairs.
"""

import sys
import time

import medcoupling
import numpy as np
from scipy.sparse import csr_matrix

# The dimension, MEDCoupling's type, and the order in which it takes the corners, if they have a fixed number.
SHAPES = {
    "QUADRILATERAL": (2, medcoupling.NORM_QUAD4, [0, 1, 2, 3]),
    "HEXAHEDRON": (3, medcoupling.NORM_HEXA8, [0, 3, 2, 1, 4, 7, 6, 5]),
    "TETRAHEDRON": (3, medcoupling.NORM_TETRA4, [0, 2, 1, 3]),
    "POLYGON": (2, medcoupling.NORM_POLYGON, None),
    "POLYHEDRON": (3, medcoupling.NORM_POLYHED, None),
}
END_OF_CELL = -2


def mesh_of(shape, vertices, corners):
    dimension, kind, order = SHAPES[shape]
    mesh = medcoupling.MEDCouplingUMesh(shape, dimension)
    mesh.setCoords(medcoupling.DataArrayDouble(vertices.tolist(), vertices.size // dimension, dimension))
    mesh.allocateCells()
    corners = corners.astype(int)
    if order is None:
        cells = [cell[:-1] for cell in np.split(corners, np.flatnonzero(corners == END_OF_CELL)[:-1] + 1)]
    else:
        cells = corners.reshape(-1, len(order))[:, order]
    for cell in cells:
        mesh.insertNextCell(kind, cell.tolist())
    if kind == medcoupling.NORM_POLYHED:
        mesh.orientCorrectlyPolyhedrons()
    return mesh


def best_time(work, seconds):
    times, deadline = [], time.perf_counter() + seconds
    while time.perf_counter() < deadline:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main(shape, tolerance, *files):
    arrays = [np.fromfile(name) for name in files]
    source, target = mesh_of(shape, *arrays[:2]), mesh_of(shape, *arrays[2:4])
    remapper = medcoupling.MEDCouplingRemapper()
    prepare = best_time(lambda: remapper.prepare(source, target, "P0P0"), 5)
    volumes = np.array(target.getMeasureField(True).getArray().getValues())
    rows = remapper.getCrudeMatrix()
    entries = [(shared / volumes[i], i, j) for i, row in enumerate(rows) for j, shared in row.items()]
    values, targets, sources = zip(*entries, strict=True)
    theirs = csr_matrix((values, (targets, sources)), shape=(len(rows), source.getNumberOfCells()))
    ours = csr_matrix((arrays[4], arrays[5].astype(int), arrays[6].astype(int)), shape=theirs.shape)
    difference = abs(theirs - ours).max()
    field = np.ones(theirs.shape[1])
    print(f"prepare={prepare} product={best_time(lambda: theirs @ field, 1)} difference={difference}")
    return 0 if difference < float(tolerance) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
