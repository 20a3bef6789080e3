"""A function of a point gives the same values whether it takes one point or many."""

import functools
import itertools
import math

import holor
import numpy as np
import pytest
from holor import _functions
from numpy.testing import assert_allclose, assert_array_equal

CENTRE, SCALE = np.array([0.3, 0.4]), 2.5


@pytest.fixture(scope="module")
def space():
    return holor.Space.continuous(holor.Mesh.box(13, 11).mapped(lambda x: x + 0.1 * x[::-1] ** 2), 3)


@pytest.fixture
def single_calls(monkeypatch):
    """The points with which functions have been called one by one."""
    points, at_one = [], _functions._Caller._at_one
    monkeypatch.setattr(_functions._Caller, "_at_one", lambda self, x: points.append(x) or at_one(self, x))
    return points


def bump(x, width=0.2):
    a, b = x - CENTRE
    total = a * a
    total += b**2
    return np.exp(-total / width)


def moved(by):
    return lambda x: bump(x + by) * math.sqrt(SCALE)


FORMULAS = [
    lambda x: np.sin(x[0]) * x[1],
    lambda x: x[0] ** 2 + x[1] ** 3 + 2 ** x[0] + x[0] ** x[1],
    lambda x: (x**3)[1] + np.power(x[0], 1.7) + x[..., 0] ** 3,
    lambda x: np.where(x[0] < 0.5, 1, np.tanh(x[-1])),
    lambda x: (x[0] > 0.2) & (x.T[1] < 0.7),
    lambda x: sum(np.cos(k * np.pi * x[0]) / k for k in range(1, 4)),
    lambda x: abs(x[0] - 0.5) % 0.3 + np.arctan2(x[1], 1 + x[0]),
    lambda x: 3,
    len,
    bump,
    moved(0.1),
    functools.partial(bump, width=0.5),
]
OTHERS = [
    lambda x: math.sin(x[0]),
    lambda x: 1 if x[0] < 0.5 else x[1],
    lambda x: max(x[0], x[1]),
    lambda x: np.linalg.norm(x),
    lambda x: x[0] * np.linalg.norm(x),
    lambda x: x[0] + x.sum(),
    lambda x: np.dot(x, CENTRE),
    lambda x: x @ x,
    lambda x: x[0] - np.max(x),
    lambda x: x[0] / x.size,
    lambda x: np.sort(x)[0],
    lambda x: [5, 7, 9][int(2 * x[0])],
    lambda x: np.float32(x[0]) * x[1],
]


@pytest.mark.parametrize("function", FORMULAS)
def test_a_formula_takes_all_points_at_once_and_keeps_its_bits(space, function, single_calls):
    assert_array_equal(space.interpolate(function), [function(x) for x in space.points])
    assert single_calls == []


@pytest.mark.parametrize("function", OTHERS)
def test_any_other_function_of_one_point_keeps_its_bits(space, function):
    assert_array_equal(space.interpolate(function), [function(x) for x in space.points])


def test_more_points_than_one_call_takes_keep_their_order():
    means = holor.Space.discontinuous(holor.Mesh.box(1100, 1000), 0)
    x, y = means.points.T
    assert_array_equal(means.interpolate(lambda x: x[0] + 2 * x[1]), x + 2 * y)


def test_a_function_with_a_state_is_called_once_for_each_point():
    means = holor.Space.discontinuous(holor.Mesh.box(50), 0)
    centres, steps = means.points[:, 0], np.arange(1, 51)
    count, seen, tally, counter = 0, [], np.zeros(1), itertools.count(1)

    def rebinds(x):
        nonlocal count
        count += 1
        return x[0] + count

    def adds_in_place(x):
        own = tally
        own += 1
        return x[0] + own[0]

    for function in (rebinds, adds_in_place, lambda x: x[0] + next(counter)):
        assert_array_equal(means.interpolate(function), centres + steps)
    assert_array_equal(means.interpolate(lambda x: seen.append(x) or x[0]), centres)
    assert_array_equal(seen, means.points)
    np.random.seed(1)
    noisy = means.interpolate(lambda x: x[0] + np.random.rand())
    assert_array_equal(noisy, centres + np.random.RandomState(1).rand(50))


def test_a_function_may_catch_its_own_exceptions(space):
    def guarded(x):
        try:
            return math.log(x[0] - 0.999)
        except (TypeError, ValueError):
            return 0

    assert_array_equal(space.interpolate(guarded), [guarded(x) for x in space.points])


def test_a_functions_exception_reaches_the_caller(space):
    with pytest.raises(IndexError, match="index 2 is out of bounds"):
        space.interpolate(lambda x: x[2])
    with pytest.raises(IndexError, match="too many indices"):
        space.interpolate(lambda x: x[:, 2])
    with pytest.raises(TypeError, match="one number"):
        space.interpolate(lambda x: 2 * x)
    with np.errstate(divide="raise"), pytest.raises(FloatingPointError):
        space.interpolate(lambda x: 1 / x[0])
    with pytest.raises(ValueError, match="gave 2 and then 3"):
        space.mesh.mapped(lambda x: x if x[0] < 0.5 else [*x, 0])


@pytest.mark.parametrize("cells", [1, 2, 9])
@pytest.mark.parametrize(
    "function",
    [
        lambda x: np.hypot(x[:, 0], 2 * x[:, 1]),
        lambda x: np.linalg.norm(x * [1, 2], axis=1),
        lambda x: np.hypot(x[0, :], 2 * x[1, :]),
        lambda x: np.zeros(x.shape[1]) + np.hypot(x[0], 2 * x[1]),
    ],
)
def test_a_function_may_take_rows_or_columns_of_points(function, cells):
    means = holor.Space.discontinuous(holor.Mesh.box(cells, 1), 0)
    assert_allclose(means.interpolate(function), np.hypot((np.arange(cells) + 0.5) / cells, 1))


def test_a_function_of_rows_gets_them_in_one_call(space):
    shapes = []
    space.interpolate(lambda x: shapes.append(x.shape) or x[:, 0])
    assert shapes == [(2,), (5, 2), (space.size, 2)]


def test_a_function_of_rows_must_not_mix_them(space):
    with pytest.raises(ValueError, match="its own point alone"):
        space.interpolate(lambda x: x[:, 0] - x[:, 0].mean())


@pytest.mark.parametrize("function", [lambda x: x[0] ** 2 * x[1], lambda x: x[:, 0] ** 2 * x[:, 1]])
def test_integrals_take_many_points_at_once(function, single_calls):
    mesh = holor.Mesh.box(50, 30)
    means = holor.Space.discontinuous(mesh, 0)
    x, y = means.points.T
    assert_allclose(means.project(function), (x**2 + 1 / 12 / 50**2) * y, rtol=1e-12)
    assert means.l2_error(np.zeros(means.size), function) == pytest.approx(15**-0.5, rel=1e-12)
    modal = holor.Space.discontinuous(mesh, 2, "legendre")
    assert modal.l2_error(modal.interpolate(function), function) < 1e-14
    assert len(single_calls) <= 4


@pytest.mark.parametrize(
    "function",
    [
        lambda x: [x[0], x[1] * (1 + x[0])],
        lambda x: np.array([x[0], x[1] + x[1] * x[0]]),
        lambda x: x + x[0] * x * [0, 1],
        lambda x: np.column_stack([x[:, 0], x[:, 1] * (1 + x[:, 0])]),
        lambda x: (x[:, 0], x[:, 1] * (1 + x[:, 0])),
        lambda x: np.vstack([x[0, :], x[1, :] * (1 + x[0, :])]),
    ],
)
def test_a_map_takes_many_points_at_once(function, single_calls):
    box = holor.Mesh.box(5, 4)
    x, y = holor.Space.discontinuous(box, 1).points.T
    for mesh in (box.mapped(function), box.curved(2, function)):
        assert_allclose(holor.Space.discontinuous(mesh, 1).points.T, [x, y * (1 + x)])
    assert len(single_calls) <= 2


@pytest.mark.parametrize("weight", [lambda x: 1 + x[0], lambda x: 1 + x[:, 0]])
def test_a_weight_takes_many_points_at_once(weight, single_calls):
    def means_of_x(cuts):
        return np.diff(cuts**2 / 2 + cuts**3 / 3) / np.diff(cuts + cuts**2 / 2)

    mesh, cuts = holor.Mesh.box(20), np.linspace(0, 1, 21)
    linear, means = holor.Space.continuous(mesh, 1), holor.Space.discontinuous(mesh, 0)
    with holor.Transfer(linear, means, weight=weight, moving=linear) as transfer:
        transfer.update_positions(2 * linear.points)
        assert_allclose(transfer.restrict(2 * linear.points[:, 0]), means_of_x(2 * cuts))
    other = holor.Space.discontinuous(holor.Mesh.box(13), 0)
    with holor.Transfer.across(linear, other, weight=weight) as transfer:
        assert_allclose(transfer.restrict(linear.points[:, 0]), means_of_x(np.linspace(0, 1, 14)))
    assert len(single_calls) <= 2


def test_a_field_is_evaluated_anywhere(space):
    x = np.random.default_rng(0).uniform(0.2, 0.9, (4, 5, 2))
    field = space.points @ [[1, 2, 0], [3, -1, 1]]
    assert_allclose(space.evaluate(field, x), x @ [[1, 2, 0], [3, -1, 1]], atol=1e-13)
    assert_allclose(space.evaluate(field[:, 0], [[0.5, 0.5], [2, 0], [np.nan, 0]]), [2, np.nan, np.nan])
    assert space.evaluate(field[:, 0], [0.5, 0.5]).shape == ()
    assert space.evaluate(field, np.empty((0, 2))).shape == (0, 3)
    with pytest.raises(ValueError, match=r"\(2, 3\), but need rows of 2 coordinates"):
        space.evaluate(field, np.zeros((2, 3)))


def test_points_on_a_line_need_no_axis_of_coordinates():
    means = holor.Space.discontinuous(holor.Mesh.box(2), 0)
    for points in ([0.2, 0.7], [[0.2], [0.7]]):
        assert_array_equal(means.evaluate([3, 4], points), [3, 4])
