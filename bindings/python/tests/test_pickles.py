"""Meshes and spaces through `pickle`, `copy` and `multiprocessing`."""

import copy
import copyreg
import io
import pickle
import warnings
from pathlib import Path

import holor
import numpy as np
import pytest
from holor import Mesh, Space, Transfer
from numpy.testing import assert_allclose, assert_array_equal

ROOT = Path(__file__).parents[3]
FILES = ROOT / "engine/src/test/resources/org/holor/io"
ELL = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [2, 2], [9, 9]]


def bend(x):
    return x + 0.1 * np.sin(2 * x[::-1])


def crossed():
    """Two neighbours that are halved along x and y in opposite orders. Level by level, they would clash."""
    mesh = Mesh.box(1, 1, 2)
    for splits in ["x", "none"], ["y", "y", "none"], ["none"] * 4 + ["y"], ["none"] * 4 + ["x", "x"]:
        mesh = mesh.refine(splits)
    return mesh


def shuffled():
    corners = np.arange(25).reshape(5, 5)[:4, :4].reshape(-1, 1) + np.array([0, 1, 6, 5])
    return Mesh.from_arrays(np.argwhere(np.ones((5, 5))), {"quadrilateral": corners[np.arange(16) * 7 % 16]})


def hanging():
    points = [[0, 0], [1, 0], [1, 2], [0, 2], [2, 0], [2, 1], [1, 1], [2, 2]]
    return Mesh.from_arrays(points, {"quadrilateral": [[0, 1, 2, 3], [1, 4, 5, 6], [6, 5, 7, 2]]})


def turn(x):
    return [0.6 * x[0] - 0.8 * x[2], x[1], 0.8 * x[0] + 0.6 * x[2]]


def scale(x):
    return 6371.2 * x


def globe():
    return Mesh.lat_lon([170, -130, -20, 80, 170], [90, 20, -30, -90])


def region():
    return Mesh.lat_lon([40, 10, 0], [10, 30, 60])


def octants(shape, **curved):
    points = np.float32(6371.0088) * np.vstack([np.eye(3), [-1, 0, 0]])
    return Mesh.from_arrays(points, {shape: [[0, 1, 2], [1, 3, 2]]}, on_sphere=True, **curved)


SPHERES = {
    "lat-lon": globe,
    "scaled lat-lon": lambda: globe().mapped(scale).mapped(scale),
    "lat-lon subcells": lambda: region().mapped(scale).subdivide(2, "gauss"),
    "scaled lat-lon subcells": lambda: globe().subdivide(2).mapped(scale).mapped(scale),
    "refined, scaled and refined lat-lon": lambda: (
        region().refine(lambda e: e == 0).mapped(scale).refine(lambda e: e == 1)
    ),
    "turned lat-lon": lambda: region().mapped(turn),
    "turned band": lambda: Mesh.lat_lon(range(0, 361, 60), [-20, 0, 30]).mapped(turn),
    "polygons of a turned globe": lambda: globe().mapped(turn),
    "cubed sphere": lambda: Mesh.cubed_sphere(2),
    "adapted cubed sphere": lambda: Mesh.cubed_sphere(1).mapped(scale).refine(lambda e: e == 2),
    "turned cubed subcells": lambda: Mesh.cubed_sphere(1).subdivide(2).mapped(turn),
    "turned refined cubed sphere": lambda: Mesh.cubed_sphere(1).refine(lambda e: e == 2).mapped(turn),
    "great circles": lambda: octants("triangle"),
    "great circles of nodes": lambda: octants(
        "triangle", nodes=[*np.eye(3), [0, 1, 0], [-1, 0, 0], [0, 0, 1]]
    ),
    "polygons on a sphere": lambda: octants("polygon"),
    "polygons on a sphere, turned": lambda: octants("polygon").mapped(turn),
}
MESHES = {
    **SPHERES,
    "cubed sphere, curved off it": lambda: Mesh.cubed_sphere(1).curved(2, turn),
    "squashed lat-lon": lambda: region().mapped(lambda x: x * [1, 1, 0.5]),
    "box": lambda: Mesh.box(3, 2),
    "narrow periodic box": lambda: Mesh.box(1, 2, 2, periodic=[True, True, False]),
    "rectilinear": lambda: Mesh.rectilinear([0, 1, 3], [2, 1, -1], [0, 5]),
    "stretched periodic box": lambda: Mesh.box(2, periodic=True).mapped(np.exp),
    "mapped box": lambda: Mesh.box(3, 2).mapped(bend),
    "surface": lambda: Mesh.box(2, 2).curved(3, lambda x: [x[0], x[1], x[0] ** 3]),
    "straightened": lambda: Mesh.box(2, 2).curved(2, bend).straightened(),
    "shuffled": shuffled,
    "MFEM": lambda: Mesh.read(ROOT / "examples/plate.mesh"),
    "Gmsh": lambda: Mesh.read(ROOT / "examples/ring.msh"),
    "wedges": lambda: Mesh.read(FILES / "gmsh/wedge-2.msh"),
    "image": lambda: Mesh.read(FILES / "vtk/squares-text.vti"),
    "joined": lambda: Mesh.read_periodic(FILES / "gmsh/periodic-triangles.msh"),
    "joined and narrow": lambda: Mesh.read_periodic(FILES / "gmsh/periodic-narrow-cube.msh"),
    "own nodes": lambda: Mesh.from_arrays([0, 1], {"segment": [0, 1]}, degree=2, nodes=[0, 1, 3]),
    "straight subcells": lambda: Mesh.box(2, 1).curved(2, bend).subdivide(3, "gauss").straightened(),
    "mapped subcells": lambda: Mesh.read(FILES / "gmsh/tetrahedron-1.msh").subdivide(2).mapped(bend),
    "adapted": lambda: Mesh.box(2, 1).refine([True, "y"]).adapt(lambda e: e == 0, lambda e: True),
    "crossed": crossed,
    "crossed and mapped": lambda: crossed().mapped(bend),
    "refined, mapped and refined": lambda: (
        shuffled()
        .refine(lambda e: e < 3)
        .mapped(bend)
        .refine(lambda e: "x" if e % 3 else "none")
        .mapped(bend)
    ),
    "polygons": lambda: Mesh.from_arrays(
        ELL, [("triangle", [0, 1, 1]), ("polygon", [range(6)]), ("quadrilateral", [3, 2, 6, 4])]
    ),
    "polyhedra": lambda: Mesh.from_arrays(
        [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]],
        {"pyramid": range(5), "polyhedron": [[[0, 1, 2, 3], [0, 1, 5], [1, 2, 5], [2, 3, 5], [3, 0, 5]]]},
    ),
}


class Plain(pickle.Unpickler):
    """Takes only NumPy's arrays and the two loaders."""

    def find_class(self, module, name):
        known = ("holor._pickles.load_mesh", "holor._pickles.load_space", "copy.copy")
        assert module.startswith("numpy") or f"{module}.{name}" in known
        return super().find_class(module, name)


def again(value):
    return Plain(io.BytesIO(pickle.dumps(value))).load()


def assert_same(found, right):
    assert (found.size, found.degree, found.is_continuous) == (right.size, right.degree, right.is_continuous)
    assert_array_equal(found.dofs, right.dofs)
    assert_allclose(found.points, right.points, rtol=0, atol=1e-14)
    rough = np.random.default_rng(1).random(right.size)
    assert found.integral(rough) == pytest.approx(right.integral(rough), rel=1e-13)


def spaces_on(mesh, name):
    highest = 1 if name.startswith("poly") else 3
    return [Space.discontinuous(mesh, 0), Space.continuous(mesh, 1), Space.continuous(mesh, highest)]


@pytest.mark.parametrize("name", MESHES)
def test_a_mesh_comes_back_with_the_same_spaces(name):
    mesh = MESHES[name]()
    loaded, saved = again((mesh, spaces_on(mesh, name)))
    for right, *found in zip(spaces_on(mesh, name), saved, spaces_on(loaded, name), strict=True):
        for space in found:
            assert space.mesh == loaded
            assert_same(space, right)
    elements = range(mesh.element_count)
    assert [(loaded.shape(e), loaded.level(e)) for e in elements] == [
        (mesh.shape(e), mesh.level(e)) for e in elements
    ]


@pytest.mark.parametrize("name", SPHERES)
def test_a_mesh_on_a_sphere_comes_back_on_it_with_the_same_cells(name):
    """Were they not, the remap would be refused or would mix neighbours."""
    space = Space.discontinuous(SPHERES[name](), 0)
    loaded, rough = again(space), np.random.default_rng(1).random(space.size)
    assert_allclose(Transfer.across(space, loaded).restrict(rough), rough, atol=1e-12)
    with pytest.raises(ValueError, match="A sphere closes on itself"):
        Transfer.across(loaded, space, period=1)


@pytest.mark.parametrize("make", [globe, lambda: Mesh.cubed_sphere(1).mapped(scale)])
def test_a_nested_pair_on_a_sphere_stays_nested(make):
    mesh = make()
    high, low = again([Space.discontinuous(mesh, 1), Space.discontinuous(mesh.subdivide(2), 0)])
    assert Transfer(high, low).can_prolong


@pytest.mark.parametrize("nodes", holor.NodeSet)
def test_subcells_keep_their_cuts(nodes):
    fine = Space.continuous(Mesh.box(1).subdivide(5, nodes), 1)
    assert_same(again(fine), fine)


@pytest.mark.parametrize("file", ["plate.mesh", "plate.msh"])
def test_a_mesh_needs_no_file_and_keeps_its_attributes(tmp_path, file):
    source = tmp_path / file
    source.write_bytes((ROOT / "examples" / file).read_bytes())
    mesh = Mesh.read(source)
    source.unlink()
    mesh.write(tmp_path / "before.mesh")
    again(mesh).write(tmp_path / "after.mesh")
    assert (tmp_path / "after.mesh").read_text() == (tmp_path / "before.mesh").read_text()


def test_a_hanging_node_that_a_map_has_hidden_is_still_refused():
    with pytest.raises(ValueError, match="hanging node"):
        Space.continuous(again(hanging().mapped(bend)), 1)


def of_own_nodes():
    """Two cubic segments, with nodes of no family and an entry to spare."""
    return Space.from_nodes(Mesh.box(2), [[7, 1, 2, 3], [6, 5, 4, 3]], [0, 0.1, 0.2, 0.5, 0.6, 0.9, 1, 0])


SPACES = {
    "Bernstein with hanging nodes": lambda: Space.continuous(
        Mesh.box(2, 1).refine([True, False]), 3, "bernstein"
    ),
    "Legendre": lambda: Space.discontinuous(Mesh.box(2, 1), 2, "legendre"),
    "numbered": lambda: Space.continuous(Mesh.box(2), 1, "uniform").numbered([4, 0, 0, 2], 6),
    "with ghosts": lambda: Space.discontinuous(Mesh.box(2), 0).numbered([0, 1], 3),
    "numbered polygons": lambda: Space.discontinuous(MESHES["polygons"](), 0).numbered([2, 0, 1], 3),
    "own nodes": of_own_nodes,
    "own centres": lambda: Space.from_nodes(Mesh.box(2), [[1], [0]], [0.9, 0.3]),
}


@pytest.mark.parametrize("name", SPACES)
def test_a_space_keeps_its_basis_and_its_order(name):
    space = SPACES[name]()
    assert_same(again(space), space)


@pytest.mark.parametrize(
    "cut",
    [
        lambda mesh: mesh.subdivide(3),
        lambda mesh: mesh.refine(lambda e: True).refine(lambda e: True),
        lambda mesh: mesh.adapt(lambda e: True, lambda e: False).subdivide(2),
    ],
)
@pytest.mark.parametrize("clone", [again, copy.deepcopy])
def test_a_nested_pair_stays_nested(cut, clone):
    mesh = Mesh.box(2, 1).curved(2, bend).refine([True, False])
    low, high = clone([Space.discontinuous(cut(mesh), 0), Space.continuous(mesh, 2)])
    u = np.random.default_rng(1).random(high.size)
    transfer = Transfer(high, low)
    assert_allclose(transfer.prolong(transfer.restrict(u)), u, atol=1e-9)


def test_a_copy_is_related_to_what_its_original_is(thirds):
    assert Transfer(copy.deepcopy(thirds.high), copy.copy(thirds.low)).can_prolong


def test_the_size_of_a_pickle_does_not_follow_that_of_a_box_or_of_its_history():
    assert len(pickle.dumps(Mesh.box(40, 40, 40).subdivide(2))) < 500
    assert len(pickle.dumps(Mesh.lat_lon(range(361), range(-90, 91)).mapped(scale))) < 5000
    mesh = Mesh.box(2)
    for _ in range(50):
        mesh = mesh.refine(lambda e: e == 0).adapt(lambda e: False, lambda e: True).mapped(lambda x: x + 1)
    assert len(pickle.dumps(mesh)) < 1000


def test_the_pickles_of_the_first_version_still_open():
    """The file holds a space on each kind of mesh, with its points and its dofs. Never write it again."""
    with warnings.catch_warnings():
        # NumPy 1 wrote its arrays.
        warnings.simplefilter("ignore", DeprecationWarning)
        saved = pickle.loads((Path(__file__).parent / "version-1.pickle").read_bytes())
    assert len(saved) == 16
    for space, points, dofs in saved:
        assert_allclose(space.points, points, rtol=0, atol=1e-14)
        assert_array_equal(space.dofs, dofs)


def test_a_later_version_is_refused():
    load, (version, content) = copyreg.dispatch_table[Space](of_own_nodes())
    with pytest.raises(pickle.UnpicklingError, match="Upgrade Holor"):
        load(version + 1, content)


def test_a_transfer_is_refused_with_the_way_out(thirds):
    with pytest.raises(TypeError, match="Pickle its spaces"):
        pickle.dumps(thirds)
