"""Partial cover, missing values, regions, totals, means, fractions and periods, mostly on intervals."""

import re

import holor
import numpy as np
import pytest
from holor import Mesh, MomentumTransfer, Space, Transfer
from numpy import nan
from numpy.testing import assert_allclose, assert_array_equal


def means(*cuts):
    return Space.discontinuous(Mesh.rectilinear(cuts), 0)


def refused(kind, words):
    return pytest.raises(kind, match=re.escape(words))


@pytest.fixture
def skipping():
    """From four cells of length 1 to cells of the lengths 1.5, 1.5 and 1."""
    return Transfer.across(means(0, 1, 2, 3, 4), means(0, 1.5, 3, 4), skip_missing=True)


@pytest.mark.parametrize(
    ("keep", "right"),
    [
        ("overlap_mass", [13 / 3, 5 / 4, 0]),
        ("overlap-mass", [13 / 3, 5 / 4, 0]),
        ("overlap_mean", [13 / 3, 5, nan]),
        (holor.Invariant.OVERLAP_MEAN, [13 / 3, 5, nan]),
    ],
)
def test_an_overlap_keeps_its_mass_or_its_mean(keep, right):
    remap = Transfer.across(means(0, 1, 2.5), means(0.5, 2, 4, 5), keep=keep)
    assert_allclose(remap.restrict([3, 5]), right)
    assert_allclose(remap.source_coverage, [0.5, 1])
    assert_allclose(remap.target_coverage, [1, 0.25, 0])


def test_the_mass_matrices_are_those_of_the_hat_functions():
    target = Space.from_nodes(Mesh.rectilinear([0, 2]), [[0, 1]], [0, 2])
    remap = Transfer.across(means(0, 1, 2), target)
    assert_allclose(remap.mixed_mass_matrix().toarray(), np.array([[3, 1], [1, 3]]) / 4)
    assert_allclose(remap.low_mass_matrix().toarray(), np.array([[2, 1], [1, 2]]) / 3)


def test_nan_is_left_out_by_call_and_component(skipping):
    found = skipping.restrict([[3, nan], [6, 6], [nan, 9], [nan, 1]])
    assert type(found) is np.ndarray
    assert_allclose(found, [[4, 6], [6, 8], [nan, 1]])
    assert_allclose(skipping.restrict([3, 6, 9, 1]), [4, 8, 1])


class Variable:
    def __array__(self, dtype=None, copy=None):
        return np.ma.masked_equal([3, 6, -99, -99], -99)


@pytest.mark.parametrize(
    "given",
    [
        np.ma.masked_equal([3, 6, -99, -99], -99),
        np.ma.masked_greater(np.array([3, 6, 1e30, np.inf], np.float32), 1e20),
        np.ma.array([3, 6, nan, 7], mask=[0, 0, 0, 1]),
        np.ma.array([3, 6, nan, nan]),
        [3, 6, np.ma.masked, np.ma.masked],
        Variable(),
    ],
)
def test_a_masked_array_gives_a_masked_array(skipping, given):
    found = skipping.restrict(given)
    assert_array_equal(found.mask, [False, False, True])
    assert_allclose(found.compressed(), [4, 6])


def test_a_masked_input_is_not_changed_and_lends_its_fill_value(skipping):
    given = np.ma.masked_equal([3.0, 6, -99, -99], -99)
    assert_allclose(skipping.restrict(given).filled(), [4, 6, -99])
    assert_array_equal(given.data, [3, 6, -99, -99])


def test_a_masked_output_gets_the_mask_of_each_call(skipping):
    out = np.ma.zeros(3)
    assert skipping.restrict([nan, nan, 9, 1], out=out) is out
    assert out.tolist() == [None, pytest.approx(9), pytest.approx(1)]
    skipping.restrict(np.ma.masked_less([3, 6, 9, 1], 2), out=out)
    assert out.tolist() == [pytest.approx(4), pytest.approx(8), None]
    with refused(ValueError, "soften_mask"):
        skipping.restrict(np.ones(4), out=out.harden_mask())


def test_a_masked_ghost_of_the_output_stays_masked():
    remap = Transfer.across(means(0, 1, 2), means(0, 2).numbered([1], 3), skip_missing=True)
    out = np.ma.array([7.0, 7, 7], mask=[1, 1, 0])
    assert remap.restrict([1, 3], out=out).tolist() == [None, pytest.approx(2), 7]


def test_a_mask_is_refused_where_nothing_is_skipped(skipping):
    masked = np.ma.masked_less([3, 6, 9, 1], 2)
    with refused(ValueError, "leave them out with skip_missing=True"):
        Transfer.across(skipping.high, skipping.low).restrict(masked[None], axis=1)
    with refused(ValueError, "Masked entries in the low field"):
        skipping.restrict_transpose(masked[1:])


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("axis", [0, 1, 2, -1])
def test_the_values_run_along_any_axis(skipping, axis, order):
    rows = np.ma.masked_less(np.random.default_rng(1).random((4, 4, 2)), 0.4)
    overlaps = np.array([[1, 0.5, 0, 0], [0, 0.5, 1, 0], [0, 0, 0, 1]])
    covered = np.ma.masked_equal(np.tensordot(overlaps, ~rows.mask, 1), 0)
    right = np.moveaxis((np.tensordot(overlaps, rows.filled(0), 1) / covered).filled(nan), 0, axis)
    given = np.moveaxis(rows, 0, axis).copy(order)
    found = skipping.restrict(given, axis=axis)
    assert_array_equal(found.mask, np.isnan(right))
    assert_allclose(found.filled(nan), right)
    padded = np.full(np.add(right.shape, 2), 7.0, order=order)
    out = padded[1:-1, 1:-1, 1:-1]
    assert skipping.restrict(given.filled(nan), out=out, axis=axis) is out
    assert_allclose(padded, np.pad(right, 1, constant_values=7))


def test_every_call_takes_an_axis(thirds):
    scales = np.arange(1.0, 7).reshape(2, 1, 3)
    square, of_thirds = np.tile([0, 0.25, 1], 2)[:, None], np.tile([1, 7, 19], 2)[:, None] / 27
    high, low = scales * square, scales * of_thirds
    assert_allclose(thirds.prolong(low, axis=1), high, atol=1e-12)
    assert_allclose(thirds.prolong_from_guess(low, np.ones_like(high), axis=1), high, atol=1e-12)
    assert_allclose(thirds.low_mass()(low, axis=1), low / 6)
    assert_allclose(thirds.high.integral(high, axis=-2), scales[:, 0] / 3)
    assert thirds.high.integral(high[0, :, 0], axis=0) == pytest.approx(1 / 3)
    # Simpson's weights are the load of a constant.
    simpson = scales * np.tile([1, 4, 1], 2)[:, None] / 2
    assert_allclose(thirds.restrict_transpose(scales * np.ones((6, 1)), axis=1), simpson)
    assert_allclose(thirds.prolong_transpose(simpson, axis=1), scales * np.ones((6, 1)))
    state = high.copy()
    thirds.restrict(state, out=state, elements=[1], axis=1)
    assert_allclose(state, np.concatenate([high[:, :3], low[:, 3:]], axis=1))


def test_a_wrong_axis_is_named(thirds):
    with refused(ValueError, "say with axis= where"):
        thirds.restrict(np.ones((2, 3, 6)))
    with refused(ValueError, "(2, 6), but needs 6 values along axis 0"):
        thirds.restrict(np.ones((2, 6)), axis=0)
    with refused(ValueError, "no axis -3"):
        thirds.restrict(np.ones((2, 6)), axis=-3)
    with refused(ValueError, "out has the shape (6, 2), but the result has (2, 6)"):
        thirds.restrict(np.ones((2, 6)), out=np.ones((6, 2)), axis=1)


def test_a_momentum_takes_an_axis_and_masks():
    both = MomentumTransfer.across(means(0, 1, 2, 3), means(0, 3), skip_missing=True, keep="overlap_mass")
    density, velocity = both.restrict([1, 2, 3], np.ma.array([[6, 3, 0], [0, 0, 2]]), axis=-1)
    assert_allclose(density, [2])
    assert isinstance(velocity, np.ma.MaskedArray)
    assert_allclose(velocity, [[2], [1]])


@pytest.mark.parametrize(
    "labels", [([7, -2], [7, -2]), ([7.0, 3.0], np.uint8([7, 3])), ([True, False], [1, 0])]
)
def test_regions_do_not_mix(labels):
    remap = Transfer.across(means(0, 1, 2), means(0, 1.25, 2), regions=labels, keep="overlap_mass")
    assert_allclose(remap.restrict([10, 4]), [8, 4])
    assert_allclose(remap.source_coverage, [1, 0.75])


def test_totals_are_shared_by_length():
    assert_allclose(Transfer.across(means(0, 1, 4), means(0, 2, 4), totals=True).restrict([5, 9]), [8, 6])


def test_a_parabola_is_recovered_from_its_means():
    old, new = np.array([0, 1, 1.5, 3, 3.2, 4, 6]), np.array([0, 0.3, 2, 3.7, 5.5, 6])
    before, after = (np.diff(cuts**3 / 3) / np.diff(cuts) for cuts in (old, new))
    assert_allclose(Transfer.across(means(*old), means(*new), reconstruct=2).restrict(before), after)


def test_fractions_keep_their_range_their_sum_and_their_masses():
    target = Space.discontinuous(Mesh.rectilinear([0, 3]), 2, "gauss-lobatto")
    remap = Transfer.across(means(0, 1, 2, 3), target, fractions=True)
    found = remap.restrict(np.eye(3))
    assert found.min() >= 0
    assert_allclose(found.sum(axis=1), 1, atol=1e-12)
    assert_allclose([0.5, 2, 0.5] @ found, 1)
    with refused(ValueError, "add up to"):
        remap.restrict(0.5 * np.eye(3))


@pytest.mark.parametrize("period", [360, [360], (360.0, None), np.array([360, 0, 0])])
def test_longitudes_wrap(period):
    remap = Transfer.across(means(0, 90, 180, 270, 360), means(-180, 0, 180), period=period)
    assert_allclose(remap.restrict([1, 2, 3, 4]), [3.5, 1.5])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            {"skip_missing": True, "keep": "mass"},
            'skip_missing=True, use keep="overlap_mean" or keep="overlap_mass"',
        ),
        ({"totals": True, "fractions": True}, "Drop totals=True or fractions=True."),
        ({"regions": ([1], [1])}, "one label for each element"),
        ({"regions": ([1, 2.5], [1])}, "The source's labels must be integers"),
        ({"regions": ([1, 2], [1e12])}, "The target's labels must fit in 32 bits"),
        ({"period": [[1, 2]]}, "one length for each axis"),
        ({"reconstruct": 4}, "degree 1 to 3"),
    ],
)
def test_a_refusal_names_the_keywords(options, words):
    with refused(ValueError, words):
        Transfer.across(means(0, 1, 2), means(0, 2), **options)


def test_a_nested_transfer_names_the_remap(thirds):
    with refused(ValueError, "Drop the keyword reconstruct, or use Transfer.across,"):
        Transfer(thirds.high, thirds.low, reconstruct=1)


@pytest.mark.parametrize("name", ["u.csv", "u.npy", "u.gf", "u.vtu"])
def test_a_file_holds_missing_values(tmp_path, name):
    space, file = means(0, 1, 2, 3), tmp_path / name
    array = "field" if name == "u.vtu" else None
    holor.write_field(file, space, [nan, -99, 5])
    with refused(OSError, "use skip_missing=True."):
        holor.read_field(file, space, array)
    assert_array_equal(holor.read_field(file, space, array, skip_missing=True)[1], [nan, -99, 5])
    assert_array_equal(holor.read_field(file, space, array, missing_value=-99)[1], [nan, nan, 5])
