"""Transfers across meshes, and VTK files."""

import holor
import meshio
import numpy as np
import pytest


def plane(space):
    return 1 + space.points @ [1, 2]


def test_adapting_refines_and_coarsens_and_a_field_follows():
    fine = holor.Mesh.box(2, 1).refine([True, False])
    following = fine.adapt(lambda e: "x" if e == 4 else False, np.arange(5) < 4)
    assert [following.level(e) for e in range(following.element_count)] == [0, 1, 1]
    source, target = (holor.Space.discontinuous(mesh, 1) for mesh in (fine, following))
    with holor.Transfer.across(source, target, threads=2) as remap:
        np.testing.assert_allclose(remap.restrict(plane(source)), plane(target))
        np.testing.assert_allclose(remap.restriction_matrix() @ plane(source), plane(target))


def test_a_matrix_free_remap_gives_what_the_stored_one_does():
    source, target = (
        holor.Space.discontinuous(holor.Mesh.box(n, n).mapped(lambda x: x + 0.2 * x.prod() * (1 - x)), 2)
        for n in (4, 3)
    )
    u = np.random.default_rng(1).random((source.size, 3))
    stored, free = (holor.Transfer.across(source, target, matrix_free=flag) for flag in (False, True))
    np.testing.assert_allclose(free.restrict(u), stored.restrict(u), atol=1e-13)


def test_domains_that_differ_need_keep():
    source = holor.Space.continuous(holor.Mesh.box(3, 3), 1)
    target = holor.Space.discontinuous(holor.Mesh.box(2, 2).mapped(lambda x: 0.5 * x), 1)
    with pytest.raises(ValueError, match=r"75\.0 % of the source"):
        holor.Transfer.across(source, target)
    kept = holor.Transfer.across(source, target, keep="mass").restrict(plane(source))
    assert target.integral(kept) == pytest.approx(2.5)
    continued = holor.Transfer.across(source, target, keep="constants").restrict(plane(source))
    np.testing.assert_allclose(continued, plane(target))


def test_a_uniform_velocity_stays_so_across_meshes():
    source, target = (holor.Space.discontinuous(holor.Mesh.box(n, n), 1) for n in (3, 2))
    with holor.MomentumTransfer.across(source, target) as both:
        density, velocity = both.restrict(plane(source), np.full(source.size, 3.0))
    np.testing.assert_allclose(density, plane(target))
    np.testing.assert_allclose(velocity, 3)


@pytest.mark.parametrize("name", ["grid.vtu", "grid.vtk"])
def test_an_array_of_a_vtk_file_is_a_field(tmp_path, name):
    points = np.array([[0.0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]])
    cells = [("triangle", np.array([[0, 1, 2], [1, 3, 2]]))]
    meshio.write_points_cells(tmp_path / name, points, cells, {"u": 1 + points @ [1, 2, 0]}, {"p": [[5, 7]]})
    mesh = holor.Mesh.read(tmp_path / name)
    space, values = holor.read_field(tmp_path / name, mesh, array="u")
    np.testing.assert_allclose(values, plane(space))
    assert list(holor.read_field(tmp_path / name, mesh, array="p")[1]) == [5, 7]
    with pytest.raises(OSError, match="several arrays"):
        holor.read_field(tmp_path / name, mesh)
