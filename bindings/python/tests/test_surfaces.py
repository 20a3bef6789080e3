"""Surfaces and the sphere. A lat-lon cell's area is its width times the difference of two sines."""

import holor
import numpy as np
import pytest
from holor import Mesh, Space, Transfer
from numpy.testing import assert_allclose

OCTANTS = [[x, y, z] for z in (4, 5) for x, y in [(0, 1), (1, 2), (2, 3), (3, 0)]]
"""Those of the north from longitude 0 eastwards, and then those of the south."""
POLES = np.array([[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]], float)


def means(mesh):
    return Space.discontinuous(mesh, 0)


def areas(mesh):
    return means(mesh).integral(np.eye(mesh.element_count))


def shares(old, new):
    """For each new interval, the part of it that each old one covers."""
    (low, high), (start, end) = np.sort([old[:-1], old[1:]], axis=0), np.sort([new[:-1], new[1:]], axis=0)
    return (np.minimum(end[:, None], high) - np.maximum(start[:, None], low)).clip(0) / (end - start)[:, None]


def sines(latitudes):
    return np.sin(np.radians(latitudes))


def test_lat_lon_cells_run_along_the_longitudes_and_have_their_true_areas():
    longitudes, latitudes = [170, 180, -150, -100], [90, 50, -10]
    mesh = Mesh.lat_lon(longitudes, latitudes)
    assert (mesh.dimension, mesh.space_dimension) == (2, 3)
    assert_allclose(areas(mesh), np.kron(-np.diff(sines(latitudes)), np.radians([10, 30, 50])), rtol=1e-13)


def test_a_masked_series_goes_between_grids_by_the_product_of_two_overlaps():
    old, new = (
        (np.arange(0, 361, 45), np.arange(90, -91, -30)),
        (np.arange(-180, 181, 72), [-90, -20, 35, 90]),
    )
    series = np.ma.masked_greater(np.random.default_rng(1).random((3, 6, 8)), 0.7)
    along = shares(old[0], new[0]) + shares(old[0] - 360, new[0])
    matrix = np.kron(shares(sines(old[1]), sines(new[1])), along)
    sea = series.reshape(3, -1)
    right = sea.filled(0) @ matrix.T / (~sea.mask @ matrix.T)
    with Transfer.across(means(Mesh.lat_lon(*old)), means(Mesh.lat_lon(*new)), skip_missing=True) as remap:
        assert_allclose(remap.restrict(sea, axis=1).filled(np.nan), right, rtol=1e-12)


@pytest.mark.parametrize(
    ("bounds", "edges"),
    [
        ([[-10, 10], [10, 20], [20, 50]], [-10, 10, 20, 50]),
        ([[50, 20], [20, 10], [10, -10]], [50, 20, 10, -10]),
        ([[20, 50], [10, 20], [-10, 10]], [50, 20, 10, -10]),
        ([[350, 10], [10, 20]], [-10, 10, 20]),
        ([[170, 180], [-180, -150]], [170, 180, 210]),
        ([[180, 360], [0, 180]], [180, 360, 540]),
        ([[0, 10.000001], [10, 20]], [0, 10.000001, 20]),
        ([[5, 15]], [5, 15]),
    ],
)
def test_the_bounds_of_cells_stand_for_their_edges(bounds, edges):
    found = means(Mesh.lat_lon(np.ma.array(bounds), [[60, 90], [0, 60]])).points
    longitudes, latitudes = np.radians(np.meshgrid(np.convolve(edges, [0.5, 0.5], "valid"), [75, 30]))
    right = [
        np.cos(latitudes) * np.cos(longitudes),
        np.cos(latitudes) * np.sin(longitudes),
        np.sin(latitudes),
    ]
    assert_allclose(found, np.reshape(right, (3, -1)).T, atol=1e-14)


def test_the_faces_of_a_cubed_sphere_come_in_their_order():
    cube = means(Mesh.cubed_sphere(1))
    assert_allclose(cube.points, POLES[[0, 1, 2, 3, 5, 4]], atol=1e-15)
    assert_allclose(areas(cube.mesh), 2 * np.pi / 3, rtol=1e-13)
    # Two of these cover a quarter each of a face about the equator, and all four share the northern face.
    quarters = means(Mesh.lat_lon([0, 90, 180, 270, 360], [0, 90]))
    with Transfer.across(quarters, cube, keep="overlap_mass") as remap:
        assert_allclose(remap.restrict([4, 8, 16, 32]), [9, 3, 6, 12, 0, 15], atol=1e-12)


@pytest.mark.parametrize("shape", ["triangle", "polygon"])
def test_listed_cells_on_the_sphere_have_great_circles_as_edges(shape):
    octants = Mesh.from_arrays(3 * POLES, {shape: OCTANTS}, on_sphere=True)
    assert_allclose(areas(octants), 9 * np.pi / 2, rtol=1e-13)
    assert Mesh.from_arrays(3 * POLES, {shape: OCTANTS}).volume == pytest.approx(36 * np.sqrt(3))
    new, rough = (np.array([0, 50, 200, 360]), [-90, 30, 90]), np.arange(8.0) ** 2
    matrix = np.kron(shares(np.array([1, 0, -1]), sines(new[1])), shares(np.arange(0, 361, 90), new[0]))
    with Transfer.across(means(octants), means(Mesh.lat_lon(*new).mapped(lambda x: 3 * x))) as remap:
        assert_allclose(remap.restrict(rough), matrix @ rough, rtol=1e-12)


def test_a_field_on_the_sphere_is_evaluated_and_prolonged():
    high = Space.continuous(Mesh.cubed_sphere(2), 2)
    rough = np.random.default_rng(1).random(high.size)
    assert_allclose(np.linalg.norm(high.points, axis=1), 1)
    assert_allclose(high.evaluate(rough, high.points), rough, atol=1e-12)
    assert np.isnan(high.evaluate(rough, [0.5, 0, 0]))
    with Transfer(high, means(high.mesh.subdivide(3))) as transfer:
        assert_allclose(transfer.prolong(transfer.restrict(rough)), rough, atol=1e-9)


def roof(cuts, lift=0.0):
    """Strips between some cuts along x, folded at x = 0."""
    return Mesh.rectilinear(cuts, [0, 1]).mapped(lambda x: [x[0], x[1], lift - abs(x[0])])


def test_a_folded_surface_is_remapped_exactly():
    old, new, rough = np.array([-1, -0.3, 0, 0.5, 1]), np.array([1, 0.2, 0, -1]), np.array([3.0, -1, 8, 2])
    with Transfer.across(means(roof(old)), means(roof(new))) as remap:
        assert_allclose(remap.restrict(rough), shares(old, new) @ rough, rtol=1e-13)


def plate(cuts, height):
    return means(Mesh.rectilinear(cuts, [0, 1]).mapped(lambda x: [x[0], x[1], height]))


def test_a_gap_is_refused_with_its_keyword_and_then_allowed():
    source, target = plate([0, 0.5, 1], 0), plate([0, 0.25, 1], 2)
    with pytest.raises(ValueError, match=r"up to 2\.00 apart.* with the keyword gap\."):
        Transfer.across(source, target)
    with pytest.raises(ValueError, match=r"the gap is 1\.50"):
        Transfer.across(source, target, gap=1.5)
    assert_allclose(Transfer.across(source, target, gap=2.5).restrict([3, 6]), [3, 5])
    density, velocity = holor.MomentumTransfer.across(source, target, gap=2.5).restrict([3, 6], [5, 0])
    assert_allclose([density, velocity], [[3, 5], [5, 1]])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Mesh.lat_lon([-90, 90], [0, 360]), "Give the longitudes first"),
        (lambda: Mesh.lat_lon(np.zeros((3, 4)), [0, 1]), r"longitudes have the shape \(3, 4\)"),
        (lambda: Mesh.lat_lon([0, 1], 5), r"latitudes have the shape \(\)"),
        (lambda: Mesh.lat_lon([[0, 1], [1, 2], [3, 4]], [0, 1]), "longitudes of cells 1 and 2"),
        (lambda: Mesh.lat_lon([0, 1], [[0, 1], [np.nan, 2]]), "latitudes of cell 1 .* finite"),
        (lambda: Mesh.lat_lon(np.ma.masked_equal([0, 1, 9], 9), [0, 1]), "Masked entries in the longitudes"),
        (lambda: Mesh.cubed_sphere(0), "at least 1"),
        (lambda: Mesh.from_arrays(POLES + 1, {"triangle": OCTANTS}, on_sphere=True), "not on one sphere"),
        (lambda: Transfer.across(plate([0, 1], 0), plate([0, 1], 0), gap=-1), "0 or more"),
    ],
)
def test_bad_arguments_are_refused(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def test_refusals_on_the_sphere_name_their_keywords():
    cube = Mesh.cubed_sphere(1)
    source, finer = means(cube), means(cube.subdivide(2))
    with pytest.raises(ValueError, match=r"radii 1\.0 and 2\.0.* the keyword gap"):
        Transfer.across(source, means(cube.mapped(lambda x: 2 * x)))
    with pytest.raises(ValueError, match="Drop the keyword period"):
        Transfer.across(source, finer, period=360)
    with pytest.raises(ValueError, match="Drop the keyword moving"):
        Transfer(source, finer, moving=Space.continuous(cube, 1))
    with pytest.raises(ValueError, match=r"Drop the keyword gap, or use Transfer\.across"):
        Transfer(source, finer, gap=1)
    with pytest.raises(TypeError, match="on_sphere must be True or False"):
        Mesh.from_arrays(POLES, {"triangle": OCTANTS}, on_sphere="no")
