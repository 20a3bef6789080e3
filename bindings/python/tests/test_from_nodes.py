"""Other codes' spaces, held against those codes' own evaluation of rough fields."""

import holor
import numpy as np
import pytest

SHAPES = {
    "interval": "segment",
    "triangle": "triangle",
    "quadrilateral": "quadrilateral",
    "tetrahedron": "tetrahedron",
    "prism": "wedge",
    "hexahedron": "hexahedron",
}
CLOSED = ["equispaced", "gll_warped", "gll_isaac", "gll_centroid"]
OPEN = [f"{line}_{rule}" for line in ("chebyshev", "gl") for rule in ("warped", "isaac", "centroid")]
SCIKIT_FEM = {
    "Line": ("segment", [0, 1], ["LineP0", "LineP1", "LineP2"]),
    "Tri": ("triangle", [0, 1, 2], ["TriP0", "TriP1", "TriP2", "TriP3", "TriP4"]),
    "Quad": ("quadrilateral", [0, 1, 2, 3], ["Quad0", "Quad1", "Quad2"]),
    "Tet": ("tetrahedron", [0, 1, 2, 3], ["TetP0", "TetP1", "TetP2"]),
    "Wedge1": ("wedge", [0, 1, 2, 3, 4, 5], ["Wedge1"]),
    "Hex": ("hexahedron", [7, 4, 1, 5, 6, 2, 0, 3], ["Hex0", "Hex1", "Hex2"]),
}
HOUSE = [[0, 0], [1, 0], [1, 1], [0, 1], [2, 0]], {"quadrilateral": [[0, 1, 2, 3]], "triangle": [[1, 4, 2]]}


def bend(x):
    return x + 0.1 * np.roll(x, 1, axis=0) * (x + np.roll(x, 1, axis=0))


def assert_holds(space, field, expected):
    """The field has the values that a function gives at the points of each element's Gauss nodes."""
    gauss = holor.Space.discontinuous(space.mesh, space.degree)
    points = gauss.points.reshape(space.mesh.element_count, -1, space.mesh.space_dimension)
    with holor.Transfer.across(space, gauss) as transfer:
        np.testing.assert_allclose(transfer.restrict(field), expected(points).ravel(), atol=1e-10)


def assert_returns_from_subcells(space, field):
    low = holor.Space.discontinuous(space.mesh.subdivide(2), space.degree)
    with holor.Transfer(space, low, tolerance=1e-14) as transfer:
        np.testing.assert_allclose(transfer.prolong(transfer.restrict(field)), field, atol=1e-9)


def in_scikit_fem(basis, field, points):
    """Evaluate a field at some points of each element."""
    reference = basis.mapping.invF(points.transpose(2, 0, 1), tind=np.arange(len(points)))
    functions = [basis.elem.lbasis(reference.reshape(len(reference), -1), i)[0] for i in range(basis.Nbfun)]
    values = np.reshape(functions, (basis.Nbfun, *points.shape[:2]))
    return np.einsum("ie,ieq->eq", field[basis.element_dofs], values)


def check_scikit_fem(skfem, mesh, theirs, element):
    for each in (element, skfem.ElementDG(element)):
        basis = skfem.Basis(theirs, each, intorder=8)
        space = holor.Space.from_nodes(mesh, basis.element_dofs.T, basis.doflocs.T)
        field = np.random.default_rng(1).random(basis.N)
        assert space.is_continuous == (basis.element_dofs.size > basis.N)
        np.testing.assert_allclose(space.points, basis.doflocs.T, atol=1e-13)
        # The weights of scikit-fem's rule on a wedge do not add up to its volume.
        if mesh.shape(0) != holor.Shape.WEDGE:
            mass = skfem.Functional(lambda w: w["u"]).assemble(basis, u=field)
            assert space.integral(field) == pytest.approx(mass, rel=1e-12)
        assert_holds(space, field, lambda points, b=basis, u=field: in_scikit_fem(b, u, points))
        assert_returns_from_subcells(space, field)


@pytest.mark.parametrize("kind", SCIKIT_FEM)
def test_the_spaces_of_scikit_fem_are_taken_as_they_are(kind):
    skfem = pytest.importorskip("skfem")
    shape, corners, elements = SCIKIT_FEM[kind]
    if kind == "Wedge1":
        theirs = skfem.MeshTri().refined() * skfem.MeshLine().refined()
    else:
        theirs = getattr(skfem, f"Mesh{kind}")().refined()
    theirs = type(theirs)(bend(theirs.p), theirs.t)
    mesh = holor.Mesh.from_arrays(theirs.p.T, {shape: theirs.t[corners].T})
    for name in elements:
        check_scikit_fem(skfem, mesh, theirs, getattr(skfem, f"Element{name}")())


@pytest.mark.parametrize("kind", ["Tri", "Quad", "Tet", "Hex"])
def test_so_are_those_on_its_curved_meshes(kind):
    skfem = pytest.importorskip("skfem")
    shape, corners, elements = SCIKIT_FEM[kind]
    straight = getattr(skfem, f"Mesh{kind}")().refined()
    theirs = getattr(skfem, f"Mesh{kind}2").from_mesh(straight)
    theirs = type(theirs)(bend(theirs.doflocs), theirs.t, sort_t=False)
    mesh = holor.Mesh.from_arrays(straight.p.T, {shape: straight.t[corners].T}).curved(2, bend)
    for name in elements:
        check_scikit_fem(skfem, mesh, theirs, getattr(skfem, f"Element{name}")())


@pytest.mark.parametrize("name", ["TriMini", "TriP2B", "TriCR", "TriHermite", "TriArgyris", "QuadS2"])
def test_its_other_spaces_are_refused_with_an_element(name):
    skfem = pytest.importorskip("skfem")
    kind = "Quad" if name.startswith("Quad") else "Tri"
    theirs = getattr(skfem, f"Mesh{kind}")().refined()
    basis = skfem.Basis(theirs, getattr(skfem, f"Element{name}")())
    mesh = holor.Mesh.from_arrays(theirs.p.T, {SCIKIT_FEM[kind][0]: theirs.t.T})
    with pytest.raises(ValueError, match=r"element \d"):
        holor.Space.from_nodes(mesh, basis.element_dofs.T, basis.doflocs.T)


def basix_variants(basix, cell, degree):
    """Yield each of the cell's Lagrange elements that Basix has, and whether it can be continuous."""
    for name in CLOSED + OPEN:
        variant = basix.LagrangeVariant[name]
        try:
            element = basix.create_element(
                basix.ElementFamily.P, basix.CellType[cell], degree, variant, discontinuous=name in OPEN
            )
        except RuntimeError:
            continue
        yield element, name in CLOSED


@pytest.mark.parametrize("degree", range(1, 6))
@pytest.mark.parametrize("cell", SHAPES)
def test_the_node_sets_of_basix_hold_on_curved_cells(cell, degree):
    basix = pytest.importorskip("basix")
    # The reference cell, and its mirror image in x = 0.
    corners = basix.geometry(basix.CellType[cell])
    signs = np.ones((2, 1, corners.shape[1]))
    signs[1, 0, 0] = -1
    vertices, cells = distinct(signs * corners)
    in_turn = {"quadrilateral": [0, 1, 3, 2], "hexahedron": [0, 1, 3, 2, 4, 5, 7, 6]}.get(cell, slice(None))
    straight = holor.Mesh.from_arrays(vertices, {SHAPES[cell]: cells[:, in_turn]})
    mesh = straight.curved(2, bend)
    gauss = signs * holor.Space.discontinuous(straight, degree).points.reshape(2, -1, corners.shape[1])
    variants = list(basix_variants(basix, cell, degree))
    assert len(variants) >= 2
    for element, continuous in variants:
        nodes = signs * element.points
        points, dofs = distinct(nodes)
        if not continuous:
            points, dofs = nodes.reshape(-1, nodes.shape[2]), np.arange(dofs.size).reshape(dofs.shape)
        spare = np.zeros((len(points), 3 - points.shape[1]))
        space = holor.Space.from_nodes(mesh, dofs, np.hstack([bend(points.T).T, spare]))
        assert (space.degree, space.is_continuous) == (degree, continuous)
        field = np.random.default_rng(degree).random(len(points))
        expected = np.array([element.tabulate(0, gauss[e])[0, :, :, 0] @ field[dofs[e]] for e in range(2)])
        assert_holds(space, field, lambda _, values=expected: values)
    if degree == 3:
        assert_returns_from_subcells(space, field)


def distinct(points):
    """Return the distinct ones of each element's points, and their numbers in each element."""
    rows = points.reshape(-1, points.shape[2])
    _, first, numbers = np.unique(rows.round(10) + 0.0, axis=0, return_index=True, return_inverse=True)
    return rows[first], numbers.reshape(points.shape[:2])


@pytest.mark.parametrize(
    "dofs",
    [
        [[3, 1, 0, 2], [2, 4, 1]],
        [np.array([[3, 1, 0, 2]]), np.array([[2, 4, 1]])],
        np.array([np.array([3, 1, 0, 2]), np.array([2, 4, 1])], dtype=object),
        [3, 1, 0, 2, 2, 4, 1],
        np.array([3, 1, 0, 2, 2, 4, 1], dtype=np.uint64),
    ],
)
def test_a_mixed_mesh_takes_rows_blocks_or_one_list(dofs):
    space = holor.Space.from_nodes(holor.Mesh.from_arrays(*HOUSE), dofs, np.float32(HOUSE[0]))
    assert space.basis == holor.Basis.GAUSS_LOBATTO
    assert space.integral(np.array(HOUSE[0])[:, 0]) == pytest.approx(1 / 2 + 2 / 3)


def test_arrays_of_the_wrong_shape_are_refused():
    mesh = holor.Mesh.box(3, 2)
    own = holor.Space.continuous(mesh, 1)
    dofs, points = own.dofs.reshape(6, 4), own.points
    with pytest.raises(ValueError, match="4 rows, but the mesh has 6 elements"):
        holor.Space.from_nodes(mesh, dofs.T, points)
    with pytest.raises(ValueError, match=r"shape \(2, 12\).*Transpose"):
        holor.Space.from_nodes(mesh, dofs, points.T)
    with pytest.raises(ValueError, match="others must be zero"):
        holor.Space.from_nodes(mesh, dofs, np.hstack([points, points[:, :1]]))
    with pytest.raises(ValueError, match="must be integers"):
        holor.Space.from_nodes(mesh, dofs + 0.5, points)
    with pytest.raises(TypeError, match="a row of integers"):
        holor.Space.from_nodes(mesh, None, points)


def test_nodes_of_no_family_have_no_named_basis():
    space = holor.Space.from_nodes(holor.Mesh.box(1), [[1, 0]], [0.1, 0.6])
    assert space.integral([0.1, 0.6]) == pytest.approx(0.5)
    with pytest.raises(RuntimeError, match="has no name"):
        _ = space.basis
