from pathlib import Path

import holor
import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

ROOT = Path(__file__).parents[3]
GMSH = ROOT / "engine/src/test/resources/org/holor/io/gmsh"


def test_arrays_give_a_mixed_mesh_in_their_order():
    vertices = [[0, 0], [1, 0], [1, 1], [0, 1], [2, 0]]
    mesh = holor.Mesh.from_arrays(
        vertices, {"quadrilateral": [[0, 1, 2, 3]], holor.Shape.TRIANGLE: [[1, 4, 2]]}
    )
    assert (mesh.element_count, mesh.dimension, mesh.shape(1)) == (2, 2, holor.Shape.TRIANGLE)
    assert mesh.volume == pytest.approx(1.5)
    with pytest.raises(ValueError, match="3 vertices, not 4"):
        holor.Mesh.from_arrays(vertices, {"triangle": [[0, 1, 2, 3]] * 3})


def test_nodes_or_a_map_curve_a_mesh():
    assert holor.Mesh.from_arrays(
        [0, 1], {"segment": [[0, 1]]}, degree=2, nodes=[0, 1, 3]
    ).volume == pytest.approx(3)
    assert holor.Mesh.box(2, 2).curved(2, lambda x: [x[0], x[1] * (1 + x[0] ** 2)]).volume == pytest.approx(
        4 / 3
    )


def test_boxes_are_joined_and_refined():
    assert holor.Space.continuous(holor.Mesh.box(3, 1, periodic=[True, False]), 1).size == 6
    assert holor.Mesh.box(2, 1).refine([True, "x"]).element_count == 6
    assert holor.Mesh.box(2, 1).refine(lambda e: holor.Split.Y if e else holor.Split.NONE).element_count == 3


@pytest.mark.parametrize(
    "name",
    [
        "segment-1",
        "triangle-1",
        "quadrilateral-1",
        "tetrahedron-1",
        "wedge-1",
        "hexahedron-1",
        "triangle-3",
        "quadrilateral-2",
        "quadrilateral-2-serendipity",
        "tetrahedron-2",
        "wedge-2",
        "hexahedron-2",
        "hexahedron-3",
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_meshio_gives_the_mesh_of_the_file(name):
    read, taken = (
        holor.Mesh.read(GMSH / f"{name}.msh"),
        holor.Mesh.from_meshio(meshio.gmsh.read(GMSH / f"{name}.msh")),
    )
    assert_allclose(
        holor.Space.discontinuous(taken, 2).points, holor.Space.discontinuous(read, 2).points, atol=1e-14
    )


CUBE = [[x, y, z] for z in (0, 1) for y in (0, 1) for x in (0, 1)]
SIDES = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]]
HOUSE = [[0, 0], [2, 0], [2, 1], [1, 2], [0, 1], [3, 0], [2, 2]]


def volumes(mesh):
    return holor.Space.discontinuous(mesh, 0).integral(np.eye(mesh.element_count))


def test_polygons_are_ragged_and_keep_their_places():
    cells = [("polygon", [[0, 1, 2, 3, 4]]), ("triangle", [[1, 5, 2]]), ("polygon", [[2, 6, 3]])]
    for mesh in (holor.Mesh.from_arrays(HOUSE, cells), holor.Mesh.from_meshio(meshio.Mesh(HOUSE, cells))):
        assert [mesh.shape(e).value for e in range(3)] == ["polygon", "triangle", "polygon"]
        assert_allclose(volumes(mesh), [3, 0.5, 0.5])
    assert_allclose(volumes(holor.Mesh.from_arrays(HOUSE, {"polygon": [(2, 6, 3), np.arange(5)]})), [0.5, 3])


def test_polyhedra_are_lists_of_faces():
    points, cap = (
        [*CUBE, [0.5, 0.5, 2], [0.5, 0.5, -3]],
        [[0, 1, 3, 2], [0, 1, 9], [1, 3, 9], [3, 2, 9], [2, 0, 9]],
    )
    roof = ("pyramid", [[4, 5, 7, 6, 8]])
    given = holor.Mesh.from_arrays(points, [("polyhedron", [cap, SIDES]), roof])
    taken = holor.Mesh.from_meshio(
        meshio.Mesh(points, [("polyhedron5", [cap]), ("polyhedron8", [SIDES]), roof])
    )
    for mesh in (given, taken):
        assert [mesh.shape(e).value for e in range(3)] == ["polyhedron", "polyhedron", "pyramid"]
        assert_allclose(volumes(mesh), [1, 1, 1 / 3])
    assert holor.Mesh.from_arrays(CUBE, {"polyhedron": np.array([SIDES])}).volume == pytest.approx(1)


@pytest.mark.parametrize(
    ("cells", "error", "words"),
    [
        ({"polyhedron": [SIDES, SIDES[1:]]}, ValueError, "Element 1, .* is not closed"),
        ({"polyhedron": [[]]}, ValueError, "it has no face"),
        ({"polyhedron": [[[0, 1, -1]]]}, ValueError, "vertex -1"),
        ({"polyhedron": SIDES}, TypeError, "faces of a polyhedron must be given as a list"),
        ({"polygon": [0, 1, 2]}, TypeError, "polygons must be given as a list"),
        ({"polygon": [SIDES]}, ValueError, "not further lists"),
        ({"polygon": [[0, 1, 2.5]]}, ValueError, "must be integers"),
        ({"polygon": [np.ma.masked_equal([0, 1, 2], 2)]}, ValueError, "Masked"),
        ({"polygon": [[0, 1, 2], [0, 1]]}, ValueError, "Element 1 is a polygon of 2 corners"),
    ],
)
def test_wrong_polytopes_are_refused(cells, error, words):
    with pytest.raises(error, match=words):
        holor.Mesh.from_arrays(CUBE, cells)


def test_a_rectilinear_mesh_runs_x_fastest():
    assert_allclose(volumes(holor.Mesh.rectilinear([0, 1, 3], np.array([9, 4, 3]))), [5, 10, 1, 2])
    with pytest.raises(ValueError, match="an argument of its own"):
        holor.Mesh.rectilinear([[0, 1], [0, 1]])


def test_the_version_is_that_of_the_java_library():
    assert f"<version>{holor.__version__}</version>" in (ROOT / "bindings/java/pom.xml").read_text()


def test_a_doubt_is_a_warning():
    with pytest.warns(UserWarning, match=r"To join them, .* read_periodic\.$"):
        apart = holor.Mesh.read(GMSH / "periodic-square-41.msh")
    joined = holor.Mesh.read_periodic(GMSH / "periodic-square-41.msh")
    assert holor.Space.continuous(joined, 1).size < holor.Space.continuous(apart, 1).size


@pytest.mark.parametrize("name", ["u.gf", "u.npy", "é.csv"])
def test_fields_go_through_files_in_the_working_directory(tmp_path, monkeypatch, name):
    space = holor.Space.continuous(holor.Mesh.box(2, 3), 2)
    monkeypatch.chdir(tmp_path)
    holor.write_field(name, space, space.points)
    assert (tmp_path / name).exists()
    assert_array_equal(holor.read_field(name, space)[1], space.points)


def test_a_written_array_has_its_name(tmp_path):
    space = holor.Space.discontinuous(holor.Mesh.box(2, 1), 0)
    holor.write_field(tmp_path / "u.vtu", space, [5, 7], array="é & T")
    assert_array_equal(meshio.read(tmp_path / "u.vtu").cell_data["é & T"], [[5, 7]])
    with pytest.raises(ValueError, match=r"End it in \.vtu"):
        holor.write_field(tmp_path / "u.csv", space, [5, 7], array="rho")


def test_a_file_in_blocks_names_its_space(tmp_path):
    file = tmp_path / "u.gf"
    file.write_text(
        "FiniteElementSpace\nFiniteElementCollection: L2_1D_P0\nVDim: 2\nOrdering: 0\n\n1 2 3 4 5 6\n"
    )
    space, values = holor.read_field(file, holor.Mesh.box(3))
    assert (space.degree, space.is_continuous) == (0, False)
    assert_array_equal(values, [[1, 4], [2, 5], [3, 6]])


def test_a_files_fault_is_an_os_error(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"none\.mesh"):
        holor.Mesh.read(tmp_path / "none.mesh")
    (tmp_path / "bad.mesh").write_text("MFEM mesh v1.0\ndimension\nseven\n")
    with pytest.raises(OSError, match=r"bad\.mesh"):
        holor.Mesh.read(tmp_path / "bad.mesh")


def test_a_space_takes_the_callers_numbering():
    space = holor.Space.continuous(holor.Mesh.box(1), 2, "bernstein").numbered([3, 2, 0], 4)
    assert (space.size, space.basis, list(space.dofs)) == (4, holor.Basis.BERNSTEIN, [3, 2, 0])
    assert_allclose(space.interpolate(lambda x: x[0] ** 2), [1, 0, 0, 0], atol=1e-15)
    assert space.l2_error(space.project(lambda x: x[0]), lambda x: x[0]) < 1e-14
    assert_allclose(space.integral(np.ones((4, 2)) * [1, 2]), [1, 2])


def assert_same(taken, read):
    points = [holor.Space.discontinuous(mesh, 3).points for mesh in (taken, read)]
    assert_allclose(*points, atol=1e-14)
    assert holor.Space.continuous(taken, 2).size == holor.Space.continuous(read, 2).size


@pytest.mark.parametrize("shape", list(holor.Shape)[:6])
@pytest.mark.parametrize("degree", [1, 2, 3])
def test_meshio_gives_the_lagrange_cells_of_a_vtk_file(tmp_path, shape, degree):
    file = tmp_path / "mesh.vtu"
    holor.Mesh.read(GMSH / f"{shape.value}-{degree}.msh").write(file)
    assert_same(holor.Mesh.from_meshio(meshio.read(file)), holor.Mesh.read(file))


def test_quadratic_wedges_may_be_in_vtks_order_too():
    corners = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1]])
    between = ["01", "12", "20", "34", "45", "53", "03", "14", "25", "0143", "1254", "2035"]
    x = np.array([*corners, *(corners[list(map(int, ends))].mean(axis=0) for ends in between)])
    x[:, 2] *= 1 + x[:, 0] ** 2
    wedge = holor.Mesh.from_meshio(meshio.Mesh(x, [("wedge18", [np.arange(18)])]))
    assert wedge.volume == pytest.approx(1 / 2 + 1 / 12)


SQUARE = [[0, 0], [2, 0], [2, 2], [0, 2], [1, 0], [2, 1], [1, 2], [0, 1], [1, 1], [3, 1]]


def test_meshios_cells_may_have_several_degrees():
    cells = [("quad9", [np.arange(9)]), ("triangle", [[1, 9, 2]])]
    assert holor.Mesh.from_meshio(meshio.Mesh(SQUARE, cells)).volume == pytest.approx(5)


def test_a_cell_in_two_of_gmshs_groups_is_taken_once():
    file = GMSH / "groups-22.msh"
    assert_same(holor.Mesh.from_meshio(meshio.gmsh.read(file)), holor.Mesh.read(file))


def test_what_is_wrong_with_meshios_cells_names_no_file():
    with pytest.raises(ValueError, match=r"^In the meshio mesh: .*tangled"):
        holor.Mesh.from_meshio(meshio.Mesh(SQUARE, [("quad9", [[0, 1, 2, 3, 6, 5, 4, 7, 8]])]))
    points = [[0, 0], [2, 0], [0, 2], [2, 2], [1, 0], [1, 1], [0, 1], [2, 1]]
    folded = meshio.Mesh(points, [("triangle6", [[0, 1, 2, 4, 5, 6], [0, 1, 3, 4, 7, 5]])])
    with pytest.warns(UserWarning, match="^In the meshio mesh: the mesh is folded") as heard:
        holor.Mesh.from_meshio(folded)
    assert heard.pop(UserWarning).filename == __file__
