"""`holor.remap` on the data sets of meshio, VTK and PyVista.

A linear field is its own projection, which checks point data. Cell data is checked against the overlaps of
intervals.
"""

import itertools
from pathlib import Path

import holor
import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

model = pytest.importorskip("vtkmodules.vtkCommonDataModel")
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy  # noqa: E402
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints  # noqa: E402

GMSH = Path(__file__).parents[3] / "engine/src/test/resources/org/holor/io/gmsh"
CORNERS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]])
FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def linear(x):
    return 1 + np.pad(x, [(0, 0), (0, 3 - x.shape[1])]) @ [2, -3, 5]


def points_of(data):
    if isinstance(data, meshio.Mesh):
        return data.points
    return np.array([data.GetPoint(k) for k in range(data.GetNumberOfPoints())])


def with_array(data, on, name, values):
    if isinstance(data, meshio.Mesh):
        ends = np.cumsum([len(block.data) for block in data.cells])[:-1]
        getattr(data, f"{on}_data")[name] = values if on == "point" else np.split(values, ends)
    else:
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        (data.GetPointData() if on == "point" else data.GetCellData()).AddArray(array)
    return data


def array_of(data, on, name):
    if isinstance(data, meshio.Mesh):
        return data.point_data[name] if on == "point" else np.concatenate(data.cell_data[name])
    return vtk_to_numpy((data.GetPointData() if on == "point" else data.GetCellData()).GetArray(name))


def with_points(data, points):
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(points, float), deep=True))
    return data


def listed(points, cells, kind=model.vtkUnstructuredGrid):
    grid = with_points(kind(), points)
    grid.Allocate()
    for code, entries in cells:
        ids = vtkIdList()
        for entry in [len(entries), *(k for f in entries for k in (len(f), *f))] if code == 42 else entries:
            ids.InsertNextId(int(entry))
        grid.InsertNextCell(code, ids)
    return grid


def lattice(cuts):
    """The points of a grid, and the corners of its boxes."""
    counts = [len(along) for along in cuts]
    points = np.array([point[::-1] for point in itertools.product(*cuts[::-1])], float)
    first = np.arange(len(points)).reshape(counts[::-1])[: max(counts[2] - 1, 1), :-1, :-1].ravel()
    steps = CORNERS[: 8 if counts[2] > 1 else 4] @ [1, counts[0], counts[0] * counts[1]]
    return points, first[:, None] + steps


def image(cuts):
    grid = model.vtkImageData()
    steps = [along[1] - along[0] if len(along) > 1 else 1 for along in cuts]
    grid.SetExtent(*(end for along in cuts for end in (2, len(along) + 1)))
    grid.SetSpacing(*steps)
    grid.SetOrigin(*(along[0] - 2 * step for along, step in zip(cuts, steps, strict=True)))
    return grid


def rectilinear(cuts):
    grid = model.vtkRectilinearGrid()
    grid.SetDimensions(*map(len, cuts))
    for axis, along in zip("XYZ", cuts, strict=True):
        getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(np.array(along, float), deep=True))
    return grid


def structured(cuts):
    grid = with_points(model.vtkStructuredGrid(), lattice(cuts)[0])
    grid.SetDimensions(*map(len, cuts))
    return grid


def explicit(cuts):
    grid = with_points(model.vtkExplicitStructuredGrid(), lattice(cuts)[0])
    grid.SetDimensions(*map(len, cuts))
    grid.SetCells(hexahedra(cuts).GetCells())
    return grid


def hexahedra(cuts):
    points, boxes = lattice(cuts)
    return listed(points, [(12, box) for box in boxes])


def mixed(cuts):
    points, boxes = lattice(cuts)
    kinds = itertools.cycle([(42, FACES), (11, [0, 1, 3, 2, 4, 5, 7, 6]), (12, list(range(8)))])
    return listed(points, [(code, box[np.array(at)]) for box, (code, at) in zip(boxes, kinds, strict=False)])


def meshio_polyhedra(cuts):
    points, boxes = lattice(cuts)
    polyhedra = [list(box[np.array(FACES)]) for box in boxes[3:]]
    return meshio.Mesh(points, [("hexahedron", boxes[:3]), ("polyhedron8", polyhedra)])


def polydata(cuts):
    points, boxes = lattice(cuts)
    kinds = itertools.cycle([(9, [0, 1, 2, 3]), (6, [0, 1, 3, 2])])
    cells = [(code, box[at]) for box, (code, at) in zip(boxes, kinds, strict=False)]
    return listed(points, cells, model.vtkPolyData)


def meshio_polygons(cuts):
    """Every other box has a further corner, on its boundary."""
    points, boxes = lattice(cuts)
    bottom = len(cuts[0]) - 1
    middles = points[boxes[:bottom, :2]].mean(axis=1)
    five = np.insert(boxes[:bottom], 1, len(points) + np.arange(bottom), axis=1)
    cells = [("polygon", five[:1]), ("polygon", five[1:]), ("quad", boxes[bottom:])]
    return meshio.Mesh(np.vstack([points, middles]), cells)


def shares(old, new):
    """For each box of the new cuts, the part of it that each box of the old ones covers."""
    matrix = np.ones((1, 1))
    for a, b in zip(old, new, strict=True):
        if len(a) > 1:
            (low, high), (start, end) = np.sort([a[:-1], a[1:]], axis=0), np.sort([b[:-1], b[1:]], axis=0)
            overlaps = np.minimum(end[:, None], high) - np.maximum(start[:, None], low)
            matrix = np.kron(overlaps.clip(0) / (end - start)[:, None], matrix)
    return matrix


def even(*cells, z=0.25):
    return [np.linspace(0, 1, n + 1) if n else np.array([z]) for n in cells]


def assert_remapped(source, target, matrix, **options):
    rough = np.random.default_rng(1).random((matrix.shape[1], 3))
    with_array(with_array(source, "cell", "u", rough), "point", "u", linear(points_of(source)))
    moved = holor.remap(source, target, **options)
    assert type(moved) is type(target)
    assert_array_equal(points_of(moved), points_of(target))
    assert_allclose(array_of(moved, "cell", "u"), matrix @ rough, atol=1e-12)
    assert_allclose(array_of(moved, "point", "u"), linear(points_of(target)), atol=1e-9)


SOLID = [image, rectilinear, structured, explicit, hexahedra, mixed, meshio_polyhedra]
FLAT = [image, rectilinear, structured, polydata, meshio_polygons]


@pytest.mark.parametrize(("source", "target"), list(itertools.pairwise([*SOLID, image])))
def test_solid_data_sets_of_every_kind_are_remapped(source, target):
    old, new = even(3, 2, 4), even(2, 3, 3)
    assert_remapped(source(old), target(new), shares(old, new))


@pytest.mark.parametrize(("source", "target"), list(itertools.pairwise([*FLAT, image])))
def test_flat_data_sets_of_every_kind_are_remapped(source, target):
    old, new = even(3, 4, 0), even(5, 3, 0)
    assert_remapped(source(old), target(new), shares(old, new))


@pytest.mark.parametrize("cells", [(3, 0, 4), (0, 3, 4), (0, 5, 0), (3, 4, 2)])
def test_grids_are_rectilinear_meshes_in_any_plane_and_either_sense(cells, monkeypatch):
    made, make = [], holor.Mesh.rectilinear
    monkeypatch.setattr(holor.Mesh, "rectilinear", lambda *cuts: made.append(cuts) or make(*cuts))
    old = even(*cells)
    new = [np.array([1, 0.7, 0.1, 0]) if n else along for n, along in zip(cells, old, strict=True)]
    assert_remapped(image(old), rectilinear(new), shares(old, new))
    assert_remapped(rectilinear(new), image(old), shares(new, old))
    assert len(made) == 4


@pytest.mark.parametrize(
    "turn", [[[0, 0, 1], [-1, 0, 0], [0, 1, 0]], [[0.6, 0, -0.8], [0, 1, 0], [0.8, 0, 0.6]]]
)
@pytest.mark.parametrize("layers", [0, 2])
def test_an_image_may_be_turned(turn, layers):
    old, new = even(3, 4, layers), even(4, 5, 2 * layers)
    source = image(old)
    source.SetDirectionMatrix(*np.ravel(turn))
    source.SetOrigin(*(turn @ np.array(source.GetOrigin())))
    target = with_points(structured(new), lattice(new)[0] @ np.transpose(turn))
    assert_remapped(source, target, shares(old, new))
    assert_remapped(target, source, shares(new, old))


def test_pyramids_and_prisms_are_remapped():
    pyramids = listed([*CORNERS, [0.5, 0.5, 0.5]], [(14, [*face, 8]) for face in FACES])
    layers = [np.array([0, 1]), np.array([0, 1]), np.array([0, 0.5, 1])]
    assert_remapped(image(layers), pyramids, np.array([[1, 0], [0, 1], *[[0.5, 0.5]] * 4]))
    base = [[0, 0], [1, 0], [1, 0.5], [0.5, 1], [0, 1], [1, 1]]
    cells = [(15, [0, 1, 2, 3, 4, 6, 7, 8, 9, 10]), (13, [2, 5, 3, 8, 11, 9])]
    prisms = listed([[*x, z] for z in (0, 1) for x in base], cells)
    assert_remapped(prisms, image(layers), np.array([[7 / 8, 1 / 8]] * 2))


def test_a_layer_may_pinch_out():
    cuts = even(3, 2, 3)
    points = lattice(cuts)[0]
    points[(points[:, 2] == cuts[2][2]) & (points[:, 0] < 0.5), 2] = cuts[2][1]
    layers, grid = with_points(structured(cuts), points), image(even(6, 1, 1))
    with_array(
        with_array(grid, "cell", "u", np.repeat([1.0, 4, 2], 2)), "point", "u", linear(points_of(grid))
    )
    moved = holor.remap(grid, layers)
    assert_allclose(array_of(moved, "cell", "u"), [1, 4, 2] * 6)
    assert_allclose(array_of(moved, "point", "u"), linear(points), atol=1e-9)
    back = holor.remap(moved, image(even(6, 1, 1)))
    for on in ("point", "cell"):
        assert_allclose(array_of(back, on, "u"), array_of(grid, on, "u"), atol=1e-9)


def test_a_polyline_gets_the_mean_of_its_parts():
    points = np.outer([0, 0.1, 0.5, 1], [1, 0, 0])
    line = listed(points, [(4, [0, 1, 2]), (3, [2, 3])], model.vtkPolyData)
    old = even(5, 0, 0, z=0)
    assert_remapped(image(old), line, shares(old, even(2, 0, 0)))


def one_cell(code, size):
    """A cell of VTK's, with its nodes at their own parametric coordinates."""
    nodes = listed(np.zeros((size, 3)), [(code, range(size))]).GetCell(0).GetParametricCoords()
    return listed(np.reshape(nodes, (-1, 3)), [(code, range(size))])


QUADRATIC = [(21, 3), (22, 6), (23, 8), (28, 9), (24, 10), (25, 20), (29, 27), (26, 15), (32, 18)]
LAGRANGE = [(35, 4), (68, 5), (69, 15), (70, 16), (71, 35), (72, 27), (72, 64), (73, 40)]


@pytest.mark.parametrize(("code", "size"), QUADRATIC + LAGRANGE)
def test_quadratic_and_lagrange_cells_carry_quadratic_fields(code, size):
    def quadratic(x):
        return linear(x) ** 2 + x[:, 0] * x[:, 1]

    cell = one_cell(code, size)
    dimension = cell.GetCell(0).GetCellDimension()
    cube, corner = [(21, 3), (28, 9), (29, 27)][dimension - 1], np.arange(3) < dimension
    unit = points_of(one_cell(*cube))
    small = with_points(one_cell(*cube), 0.1 * corner + 0.2 * unit)
    large = with_points(one_cell(*cube), 2 * unit - 0.5 * corner)
    for source, target in [(cell, small), (large, cell)]:
        moved = holor.remap(
            with_array(source, "point", "u", quadratic(points_of(source))), target, keep="constants"
        )
        assert_allclose(array_of(moved, "point", "u"), quadratic(points_of(target)), atol=1e-9)


@pytest.mark.parametrize(
    "name",
    ["triangle-3", "quadrilateral-2-serendipity", "tetrahedron-2", "wedge-2", "hexahedron-2", "hexahedron-3"],
)
def test_gmshs_curved_cells_keep_their_fields_on_their_own_mesh(name):
    mesh = meshio.gmsh.read(GMSH / f"{name}.msh")
    mesh.point_data["u"] = linear(mesh.points)
    assert_allclose(holor.remap(mesh, mesh).point_data["u"], linear(mesh.points), atol=1e-8)
    means = holor.Space.discontinuous(holor.Mesh.read(GMSH / f"{name}.msh"), 0)
    count = sum(len(block.data) for block in mesh.cells)
    is_own = np.concatenate([[block.dim == means.mesh.dimension] * len(block.data) for block in mesh.cells])
    with_array(mesh, "cell", "v", np.arange(count, dtype=float))
    assert_allclose(
        array_of(holor.remap(mesh, mesh, "v"), "cell", "v")[is_own], np.flatnonzero(is_own), atol=1e-9
    )


def test_cells_of_several_degrees_make_one_mesh():
    points = [[0, 0], [0.5, 0], [0.5, 1], [0, 1], [0.25, 0], [0.5, 0.5], [0.25, 1], [0, 0.5], [1, 0], [1, 1]]
    mesh = meshio.Mesh(np.array(points), [("quad8", [np.arange(8)]), ("quad", [[1, 8, 9, 2]])])
    old = even(3, 2, 0, z=0)
    assert_remapped(image(old), mesh, shares(old, even(2, 1, 0)))
    assert_remapped(mesh, image(old), shares(even(2, 1, 0), old))


def test_point_data_is_projected_and_not_sampled():
    source = with_array(image(even(2, 0, 0)), "point", "hat", np.array([0.0, 1, 0]))
    assert_allclose(array_of(holor.remap(source, image(even(1, 0, 0))), "point", "hat"), [0.5, 0.5])


def test_a_nan_is_refused_by_name_unless_it_stays_local():
    source, target = image(even(8, 0, 0)), image(even(4, 0, 0))
    with_array(with_array(source, "point", "u", np.r_[np.nan, np.ones(8)]), "point", "v", np.ones(9))
    with_array(source, "cell", "u", np.r_[np.nan, np.ones(7)])
    with pytest.raises(ValueError, match="point array 'u' is not finite at point 0"):
        holor.remap(source, target)
    moved = holor.remap(source, target, lumped=True)
    assert_allclose(array_of(moved, "point", "u"), [np.nan, np.nan, 1, 1, 1])
    assert_allclose(array_of(moved, "point", "v"), 1)
    assert_allclose(array_of(moved, "cell", "u"), [np.nan, 1, 1, 1])


def test_all_arrays_of_a_kind_share_one_call_and_the_arguments_stay(monkeypatch):
    calls, restrict = [], holor.Transfer.restrict
    monkeypatch.setattr(
        holor.Transfer, "restrict", lambda self, u: calls.append(u.shape) or restrict(self, u)
    )
    source, target = meshio_polygons(even(2, 2, 0)), meshio_polygons(even(3, 2, 0))
    x = linear(source.points)
    source.point_data = {
        "a": x.astype(np.float32),
        "b": x[:, None, None] * np.eye(2),
        "id": np.arange(len(x)),
    }
    with_array(with_array(source, "cell", "a", np.ones((4, 1))), "cell", "c", np.ones((4, 3)))
    target.point_data = {"a": np.zeros(15), "own": np.arange(15)}
    moved = holor.remap(source, target, lumped=False)
    assert calls == [(11, 5), (4, 4)]
    assert (list(moved.point_data), list(moved.cell_data)) == (["a", "own", "b"], ["a", "c"])
    assert_allclose(moved.point_data["b"], linear(target.points)[:, None, None] * np.eye(2), atol=1e-10)
    assert [block.shape for block in moved.cell_data["a"]] == [(1, 1), (2, 1), (3, 1)]
    assert (list(target.point_data), target.point_data["a"].any(), target.cell_data) == (
        ["a", "own"],
        False,
        {},
    )
    assert not np.shares_memory(moved.points, target.points)
    picked = holor.remap(source, target, ["id", "c"], lumped=True)
    assert (list(picked.point_data), list(picked.cell_data)) == (["a", "own", "id"], ["c"])


def test_what_is_no_part_of_the_targets_mesh_gets_the_value_at_its_place():
    points, boxes = lattice(even(4, 1, 0))
    unused = [[0.1, 0.5, 0.25], [-3, 0, 0.25]]
    cells = [(3, [0, 5]), *((9, box) for box in boxes), (9, boxes[1])]
    target = listed([*points, *unused], cells)
    with_array(target, "cell", "vtkGhostType", np.array([0, 0, 0, 0, 1, 1], np.uint8))
    source = image(even(8, 1, 0))
    with_array(
        with_array(source, "cell", "u", np.repeat([1.0, 2, 3, 4], 2)), "point", "u", linear(points_of(source))
    )
    moved = holor.remap(source, target, keep="constants")
    assert_allclose(array_of(moved, "cell", "u"), [1, 1, 2, 3, 4, 2])
    assert_allclose(array_of(moved, "point", "u"), linear(np.array([*points, unused[0], points[0]])))


@pytest.mark.parametrize("grid", [image, structured])
def test_the_sources_hidden_cells_are_left_out(grid):
    source = with_array(grid(even(3, 1, 0)), "cell", "u", np.array([1, 2, np.nan]))
    target = rectilinear([[0, 2 / 3], [0, 1], [0.25]])
    for on, flags in [("cell", [0, 0, 32]), ("point", [0, 0, 0, 2, 0, 0, 0, 0])]:
        source.GetCellData().RemoveArray("vtkGhostType")
        with_array(source, on, "vtkGhostType", np.array(flags, np.uint8))
        assert_allclose(array_of(holor.remap(source, target), "cell", "u"), [1.5])


def apart(cuts):
    points, boxes = lattice(cuts)
    return meshio.Mesh(points[boxes.ravel()], [("quad", np.arange(boxes.size).reshape(-1, 4))])


def test_a_targets_duplicated_points_are_one_and_a_sources_hold_a_jump():
    source, cuts = apart(even(2, 1, 0)), even(3, 2, 0)
    source.point_data["step"] = np.repeat([0.0, 1], 4)
    # The projection of a step onto the hats of three intervals.
    expected = np.linalg.solve(
        np.array([[2, 1, 0, 0], [1, 4, 1, 0], [0, 1, 4, 1], [0, 0, 1, 2]]) / 6, [0, 1 / 8, 7 / 8, 1 / 2]
    )
    moved = holor.remap(source, apart(cuts))
    assert_allclose(
        moved.point_data["step"], expected[np.rint(3 * moved.points[:, 0]).astype(int)], atol=1e-11
    )


def test_a_slit_in_the_target_stays_open():
    points, boxes = lattice(even(2, 2, 0))
    boxes[1, 0] = 9
    source = apart(even(2, 1, 0))
    source.point_data["step"] = np.repeat([0.0, 1], 4)
    step = holor.remap(source, meshio.Mesh(points[[*range(9), 1]], [("quad", boxes)])).point_data["step"]
    assert step[9] - step[1] > 0.5


def test_a_mesh_may_have_hanging_nodes():
    points = [[0, 0], [0.5, 0], [0.5, 1], [0, 1], [1, 0], [1, 0.5], [0.5, 0.5], [1, 1]]
    mesh = meshio.Mesh(np.array(points), [("quad", [[0, 1, 2, 3], [1, 4, 5, 6], [6, 5, 7, 2]])])
    grid = image(even(2, 2, 0, z=0))
    assert_remapped(grid, mesh, np.array([[0.5, 0, 0.5, 0], [0, 1, 0, 0], [0, 0, 0, 1]]))
    assert_remapped(mesh, grid, np.array([[1, 0, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1]]))


def test_the_parts_of_a_composite_data_set_are_one_mesh():
    x, _, z = even(2, 0, 0)
    whole, cuts = model.vtkMultiBlockDataSet(), even(3, 3, 0)
    whole.SetBlock(0, image([x, np.array([0, 0.5]), z]))
    whole.SetBlock(2, polydata([x, np.array([0.5, 1]), z]))
    source, rough = image(cuts), np.arange(9.0) ** 2
    with_array(with_array(source, "cell", "u", rough), "point", "u", linear(points_of(source)))
    moved = holor.remap(source, whole)
    means = shares(cuts, even(2, 2, 0)) @ rough
    assert_allclose([array_of(moved.GetBlock(k), "cell", "u") for k in (0, 2)], means.reshape(2, 2))
    assert whole.GetBlock(0).GetCellData().GetNumberOfArrays() == 0
    back = holor.remap(moved, image(cuts))
    assert_allclose(array_of(back, "cell", "u"), shares(even(2, 2, 0), cuts) @ means)
    assert_allclose(array_of(back, "point", "u"), linear(points_of(source)), atol=1e-10)
    moved.GetBlock(2).GetCellData().RemoveArray("u")
    with pytest.raises(ValueError, match="cell array 'u' is masked or missing in a part"):
        holor.remap(moved, source)


def test_pyvistas_data_sets_keep_their_types():
    pv = pytest.importorskip("pyvista")
    old, new = even(3, 2, 2), even(2, 2, 3)
    grid = pv.RectilinearGrid(*new)
    kinds = pv.wrap(image(new)), grid, grid.cast_to_structured_grid(), grid.cast_to_unstructured_grid()
    for target in (*kinds, pv.wrap(explicit(new))):
        assert_remapped(pv.wrap(image(old)), target, shares(old, new))
        assert target.array_names == []
    source = pv.Plane(i_resolution=3, j_resolution=4, direction=(1, 2, 3), center=(1, 0, 2))
    source.point_data["u"] = linear(source.points)
    triangles = pv.Plane(direction=(1, 2, 3), center=(1, 0, 2)).triangulate()
    (moved,) = holor.remap(source, pv.MultiBlock({"plate": triangles}), "u")
    assert (type(moved), moved.active_scalars_name) == (pv.PolyData, "u")
    assert_allclose(moved["u"], linear(triangles.points), atol=1e-5)


def test_refusals_name_the_side_and_its_own_cell():
    source = with_array(image(even(1, 1, 1)), "cell", "u", np.ones(1))
    with pytest.raises(ValueError, match=r"^In the target: Element 1, .* is not closed"):
        holor.remap(source, listed(CORNERS, [(3, [0, 1]), (42, FACES[1:])]))
    with pytest.raises(ValueError, match=r"^In the target: Cell 0 is of VTK's type 27"):
        holor.remap(source, one_cell(27, 13))
    with pytest.raises(ValueError, match="3 dimensions and the target's 2"):
        holor.remap(source, image(even(1, 1, 0)))
    with pytest.raises(ValueError, match='keep="constants"'):
        holor.remap(source, image([[0, 2]] * 3))
    with pytest.raises(ValueError, match=r"no array 'v' of numbers\. It has 'u'"):
        holor.remap(source, source, ["v"])
    with pytest.raises(TypeError, match="no option 'kep'"):
        holor.remap(source, source, kep="mass")
    with pytest.raises(TypeError, match=r"^The target must be a meshio.Mesh, or .*, not Mesh"):
        holor.remap(source, holor.Mesh.box(1))


def strip(cuts, kind="quad"):
    """Cells between some cuts along x, of height 1. The points run along the bottom, and then the top."""
    n = len(cuts)
    points = [[x, y, 0] for y in (0.0, 1.0) for x in cuts]
    cells = [[k, k + 1, n + k + 1, n + k] for k in range(n - 1)]
    if kind == "polygon":
        # A corner that is named twice leaves the cells with no reference element.
        cells = [[*cell, cell[-1]] for cell in cells]
    if kind != "grid":
        return meshio.Mesh(points, [(kind, cells)])
    grid = model.vtkRectilinearGrid()
    grid.SetDimensions(n, 2, 1)
    for put, along in zip(
        (grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates), (cuts, [0, 1], [0]), strict=True
    ):
        put(numpy_to_vtk(np.array(along, float), deep=True))
    return grid


@pytest.mark.parametrize("kind", ["quad", "polygon", "grid"])
def test_missing_cells_and_points_are_left_out(kind):
    source = with_array(strip([0, 1, 2, 3]), "cell", "c", np.ma.masked_equal([3.0, -9, -9], -9))
    with_array(source, "point", "p", np.array([0, 1, 2, np.nan] * 2))
    moved = holor.remap(source, strip([0, 0.5, 2, 2.5, 3], kind), skip_missing=True)
    assert_allclose(np.asarray(array_of(moved, "cell", "c")), [3, 3, np.nan, np.nan])
    # A vertex of polygons gets the mean of the cells round it.
    right = [0.25, 1, 1.25] if kind == "polygon" else [0, 0.5, 2]
    assert_allclose(array_of(moved, "point", "p"), [*right, np.nan, np.nan] * 2, atol=1e-13)
    if kind != "grid":
        assert_array_equal(moved.cell_data["c"][0].mask, [False, False, True, True])
        assert type(moved.point_data["p"]) is np.ndarray


@pytest.mark.parametrize("regions", ["rock", ("rock", [5, 8]), ([1, 2], np.array([1, 2]))])
def test_regions_are_named_or_listed(regions):
    source = with_array(strip([0, 1, 2]), "cell", "u", np.array([10.0, 4]))
    with_array(with_array(source, "cell", "rock", np.array([5, 8])), "point", "x", source.points[:, 0])
    target = with_array(strip([0, 1.25, 2]), "cell", "rock", np.array([5.0, 8]))
    moved = holor.remap(source, target, regions=regions, keep="overlap_mean")
    assert_allclose(array_of(moved, "cell", "u"), [10, 4])
    assert_allclose(array_of(moved, "point", "x")[[0, 2]], [0, 2], atol=1e-13)


def test_the_labels_of_regions_are_not_remapped_and_must_be_on_both():
    source = with_array(strip([0, 1, 2]), "cell", "rock", np.array([5.0, 8]))
    target = with_array(strip([0, 1.25, 2]), "cell", "rock", np.array([5, 8]))
    assert_array_equal(
        array_of(holor.remap(source, target, regions="rock", keep="mass"), "cell", "rock"), [5, 8]
    )
    with pytest.raises(ValueError, match="In the target: There is no cell array 'rock'"):
        holor.remap(source, strip([0, 2]), regions="rock")
    with pytest.raises(ValueError, match="In the target: The regions have 3 labels"):
        holor.remap(source, target, regions=("rock", [1, 2, 3]))


def test_totals_are_kept_through_the_parts_of_a_cell():
    points = np.outer([0, 1, 4, 6], [1, 0, 0])
    lines = with_array(
        listed(points, [(4, [0, 1, 2]), (3, [2, 3]), (1, [0])]), "cell", "n", np.array([8.0, 2, 0])
    )
    with_array(lines, "point", "x", points[:, 0] * 1.0)
    halves = listed(np.outer([0, 3, 5, 6], [1, 0, 0]), [(3, [0, 1]), (1, [0]), (4, [1, 2, 3])])
    moved = holor.remap(lines, halves, totals=True)
    assert_allclose(array_of(moved, "cell", "n"), [6, 0, 4])
    assert_allclose(array_of(moved, "point", "x"), [0, 3, 5, 6], atol=1e-11)


def test_a_strip_has_the_mean_of_its_covered_part():
    source = listed(np.outer([0, 1, 2], [1, 0, 0]), [(3, [0, 1]), (3, [1, 2])])
    target = listed(np.outer([0, 1, 4, 5], [1, 0, 0]), [(4, [0, 1, 2, 3])])
    moved = holor.remap(with_array(source, "cell", "u", np.array([2.0, 6])), target, keep="overlap_mean")
    assert_allclose(array_of(moved, "cell", "u"), [4])


def test_cell_data_is_reconstructed_beside_point_data():
    source = with_array(strip([0, 1, 2, 4]), "cell", "x", np.array([0.5, 1.5, 3]))
    moved = holor.remap(
        with_array(source, "point", "x", source.points[:, 0]), strip([0, 0.5, 3, 4]), reconstruct=1
    )
    assert_allclose(array_of(moved, "cell", "x"), [0.25, 1.75, 3.5])
    assert_allclose(array_of(moved, "point", "x"), moved.points[:, 0], atol=1e-10)


def test_a_period_runs_along_the_data_sets_own_axes():
    source, target = with_array(strip([0, 90, 360]), "cell", "u", np.array([1.0, 5])), strip([-180, 0, 180])
    for mesh in (source, target):
        mesh.points = mesh.points[:, ::-1]
    assert_allclose(array_of(holor.remap(source, target, period=(0, 0, 360)), "cell", "u"), [5, 3])
    with pytest.raises(ValueError, match="same domain"):
        holor.remap(source, target, period=360)


@pytest.mark.parametrize("kind", [image, polydata])
@pytest.mark.parametrize("z", [0, 0.25])
def test_surfaces_that_lie_apart_need_a_gap(kind, z):
    old, new = even(3, 4, 0, z=z), even(5, 3, 0, z=2)
    source = with_array(kind(old), "cell", "u", np.arange(12.0) ** 2)
    with pytest.raises(ValueError, match=f"up to {2 - z:.2f} apart.* the keyword gap"):
        holor.remap(source, kind(new))
    moved = holor.remap(source, kind(new), gap=2.5)
    assert_allclose(array_of(moved, "cell", "u"), shares(old, new) @ np.arange(12) ** 2, rtol=1e-12)


def folded(data):
    """Lifts the points into a roof, whose ridge is at x = 1 / 2."""
    points = points_of(data).copy()
    points[:, 2] = -np.abs(points[:, 0] - 0.5)
    return meshio.Mesh(points, data.cells) if isinstance(data, meshio.Mesh) else with_points(data, points)


@pytest.mark.parametrize(("source", "target"), [(structured, meshio_polygons), (meshio_polygons, polydata)])
def test_folded_surfaces_are_remapped_exactly(source, target):
    old, new = even(4, 3, 0), even(6, 2, 0)
    assert_remapped(folded(source(old)), folded(target(new)), shares(old, new))


def test_bent_lines_are_remapped_exactly():
    def line(n):
        points = np.outer(np.linspace(0, 1, n + 1), [1, 2, 0])
        return folded(listed(points, [(3, [k, k + 1]) for k in range(n)], model.vtkPolyData))

    assert_remapped(line(4), line(6), shares(even(4, 0, 0), even(6, 0, 0)))


@pytest.mark.parametrize("kind", [image, structured])
@pytest.mark.parametrize(("old", "new"), [((0, 1, 2), (0, 1, 1)), ((2, 1, 0), (1, 1, 0))])
def test_a_weight_gets_the_data_sets_own_three_coordinates(kind, old, new):
    source = with_array(kind(even(*old, z=3)), "cell", "u", np.array([0.0, 1]))
    moved = holor.remap(source, kind(even(*new, z=3)), weight=lambda x: x[0] + x[2])
    assert_allclose(array_of(moved, "cell", "u"), [3.75 / 2 / 3.5])


def octahedron(radius):
    """The northern faces from longitude 0 eastwards, and then the southern ones."""
    points = np.array([[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]], np.float32)
    faces = [[k, (k + 1) % 4, pole] for pole in (4, 5) for k in range(4)]
    return meshio.Mesh(points * np.float32(radius), [("triangle", faces)])


def globe(longitudes, latitudes, radius):
    """A structured grid, whose cells are collapsed at the poles."""
    cuts = [np.radians(longitudes), np.radians(latitudes), [0]]
    along, up, _ = lattice(cuts)[0].T
    points = np.transpose([np.cos(up) * np.cos(along), np.cos(up) * np.sin(along), np.sin(up)])
    return with_points(structured(cuts), radius * points)


@pytest.mark.parametrize(("one", "other"), [(1, 1), (6371.0088, 1), (0.5, 6371229)])
def test_data_sets_on_spheres_of_any_radii_meet_on_one(one, other):
    longitudes, rough = np.array([0, 50, 170, 250, 360]), np.arange(8.0) ** 2
    source = with_array(with_array(octahedron(one), "cell", "u", rough), "point", "u", np.full(6, 7.0))
    target = globe(longitudes, [90, 0, -90], other)
    moved = holor.remap(source, target, on_sphere=True)
    matrix = shares([np.arange(0, 361, 90), np.arange(3)], [longitudes, np.arange(3)])
    assert_allclose(array_of(moved, "cell", "u"), matrix @ rough, rtol=1e-12)
    assert_allclose(array_of(moved, "point", "u"), 7, rtol=1e-11)
    assert_array_equal(points_of(moved), points_of(target))
    totals = array_of(holor.remap(source, target, on_sphere=True, totals=True), "cell", "u")
    assert_allclose(totals, np.tile(np.diff(longitudes), 2) / 90 * (matrix @ rough), rtol=1e-12)


def test_a_ghost_cell_on_the_sphere_gets_the_sources_value_there():
    source, faces = with_array(octahedron(2), "cell", "u", np.arange(8.0)), octahedron(5)
    target = listed(faces.points, [(5, face) for face in faces.cells[0].data])
    with_array(target, "cell", "vtkGhostType", np.array([0] * 7 + [1], np.uint8))
    moved = holor.remap(source, target, on_sphere=True, keep="overlap_mean")
    assert_allclose(array_of(moved, "cell", "u"), np.arange(8), atol=1e-12)


def test_a_data_set_that_is_on_no_sphere_is_refused():
    with pytest.raises(ValueError, match=r"^In the target: The vertices are not on one sphere"):
        holor.remap(octahedron(1), image(even(2, 2, 0)), on_sphere=True)
