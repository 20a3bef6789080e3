"""Small data sets of each kind that VTK has, for check-data-sets."""

import numpy as np
import vtkmodules.all as vtk
from vtkmodules.util.numpy_support import numpy_to_vtk


def points_of(data):
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def add(attributes, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def with_points(data, points):
    data.SetPoints(vtk.vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(points, dtype=float), deep=True))
    return data


def image(extent, spacing=(0.5, 0.25, 0.125), origin=(0, 0, 0), direction=None):
    data = vtk.vtkImageData()
    data.SetExtent(extent)
    data.SetSpacing(spacing)
    data.SetOrigin(origin)
    if direction:
        data.SetDirectionMatrix(direction)
    return data


def rectilinear(*cuts):
    data = vtk.vtkRectilinearGrid()
    data.SetExtent([index for axis in cuts for index in (2, 1 + len(axis))])
    for name, axis in zip("XYZ", cuts, strict=True):
        getattr(data, f"Set{name}Coordinates")(numpy_to_vtk(np.array(axis, dtype=float), deep=True))
    return data


def structured(extent, move):
    data = vtk.vtkStructuredGrid()
    data.SetExtent(extent)
    return with_points(data, [move(*x) for x in points_of(image(extent))])


def polygonal(points, **groups):
    data = with_points(vtk.vtkPolyData(), points)
    for group, cells in groups.items():
        array = vtk.vtkCellArray()
        for cell in cells:
            array.InsertNextCell(len(cell), cell)
        getattr(data, f"Set{group}")(array)
    return data


def unstructured(points, *cells):
    data = with_points(vtk.vtkUnstructuredGrid(), points)
    for kind, nodes in cells:
        if kind == vtk.VTK_POLYHEDRON:
            nodes = [len(nodes), *(n for face in nodes for n in (len(face), *face))]
        listed = vtk.vtkIdList()
        for node in nodes:
            listed.InsertNextId(node)
        data.InsertNextCell(kind, listed)
    return data


def flagged(data, cells=(), points=()):
    """Sets the flags, which are given as pairs of a number and its bits."""
    for attributes, count, pairs in (
        (data.GetCellData(), data.GetNumberOfCells(), cells),
        (data.GetPointData(), data.GetNumberOfPoints(), points),
    ):
        if pairs:
            add(attributes, "vtkGhostType", np.array([dict(pairs).get(i, 0) for i in range(count)], "u1"))
    return data


def prism(base, first=0):
    """The faces of a prism whose base has so many corners, and whose top follows it."""
    low, high = list(range(first, first + base)), list(range(first + base, first + 2 * base))
    sides = [[low[k - 1], low[k], high[k], high[k - 1]] for k in range(base)]
    return [low[::-1], high, *sides]


def data_sets():
    solid, flat = (-1, 2, 1, 3, 0, 2), (1, 4, -1, 1, 0, 0)
    plane = [(x / 2, y / 2, 0) for y in range(3) for x in range(4)]
    cube = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    pentagon = [(0, 0), (1, 0), (1.25, 0.5), (0.5, 1), (-0.25, 0.5)]
    hexagon = [(-2, 0), (-1.5, -0.25), (-1, 0), (-1, 1), (-1.5, 1.25), (-2, 1)]
    columns = [(*x, z) for base in (pentagon, hexagon) for z in (0, 1) for x in base]
    return {
        "image": image(solid, origin=(0.25, -1, 0.5)),
        "image-falling": image(solid, spacing=(-0.5, 0.25, 0.125)),
        "image-turned": image(solid, direction=(0, 0, 1, 1, 0, 0, 0, -1, 0)),
        "image-tilted": image(solid, direction=(0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1)),
        "image-xy": image(flat),
        "image-xy-raised": image(flat, origin=(0, 0, 0.75)),
        "image-xz": image((0, 3, 2, 2, 0, 2)),
        "image-yz": image((0, 0, 0, 3, 0, 2)),
        "image-x": image((0, 4, 0, 0, 0, 0)),
        "image-z": image((0, 0, 0, 0, 1, 4)),
        "image-halo": flagged(image(flat), cells=[(0, 1), (3, 1)]),
        "rectilinear": rectilinear([0, 0.25, 1], [1, 0.5, -1, -1.5], [0, 2]),
        "rectilinear-xy": rectilinear([0, 0.25, 1], [0, 0.5, 2], [0]),
        "rectilinear-pinched": rectilinear([0, 0.5, 0.5, 0.5, 1], [0, 0.5, 2], [0]),
        "structured": structured(solid, lambda x, y, z: (y + x / 4, x * (1 + y), z)),
        "structured-xy": structured(flat, lambda x, y, z: (x + y * y, y, 0)),
        "structured-blanked": flagged(structured(flat, lambda *x: x), cells=[(5, 32)], points=[(0, 2)]),
        "polygons": polygonal(
            plane,
            Verts=[[0]],
            Lines=[[0, 1]],
            Polys=[[0, 1, 2, 6, 5, 9, 8, 4], [2, 3, 7, 6], [5, 6, 9]],
            Strips=[[9, 6, 10, 7, 11]],
        ),
        "strips": polygonal(plane, Strips=[[4, 0, 5, 1, 6, 2, 7, 3], [8, 4, 9, 5, 10, 6, 11, 7]]),
        "polylines": polygonal(plane[:4], Lines=[[0, 1, 2], [2, 3]]),
        "concave": unstructured(
            [(0, 0, 0), (1, 0, 0), (0.25, 0.25, 0), (0, 1, 0), (1, 1, 0), (2, 1, 0)],
            (9, [0, 1, 2, 3]),
            (7, [1, 4, 3, 2]),
            (9, [1, 5, 4, 4]),
        ),
        "hybrid": unstructured(
            [*cube, (0.5, 0.5, 1.5), (0.5, -1, 1.25)],
            (12, range(8)),
            (9, [0, 1, 2, 3]),
            (14, [4, 5, 6, 7, 8]),
            (10, [4, 5, 8, 9]),
        ),
        "prisms": unstructured(columns, (15, range(10)), (16, range(10, 22))),
        "polyhedra": unstructured(columns, (42, prism(5)), (42, prism(6, 10))),
        "mixed-polyhedra": unstructured([*cube, (0.5, 0.5, 1.5)], (14, [4, 5, 6, 7, 8]), (42, prism(4))),
    }
