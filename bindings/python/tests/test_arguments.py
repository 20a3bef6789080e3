"""Every argument of every call refuses a wrong type and a masked entry, in Python's words."""

import re

import holor
import meshio
import numpy as np
import pytest
from holor import ElementSet, Mesh, MomentumTransfer, Space, Transfer
from numpy.testing import assert_allclose

JAVA = re.compile(r"overload|[Jj]ava|org\.holor|[a-z][A-Z]\w*\(|Layout|builder|has no attribute")


@pytest.fixture(scope="module")
def calls(tmp_path_factory):
    """For each argument, a call that takes it and a value that is right."""
    mesh = Mesh.box(2)
    high, low = Space.discontinuous(mesh, 1), Space.discontinuous(mesh.subdivide(2), 0)
    nodal = Space.continuous(mesh, 1)
    plain, ones = Transfer(high, low), np.ones(4)
    moving, both = Transfer(high, low, moving=nodal), MomentumTransfer(high, low, moving=nodal)
    bounded = Transfer(high, low, element_bounds=True)
    weighted = Transfer(high, low, weights=(high, ones, low, ones))
    file = tmp_path_factory.mktemp("arguments") / "u.vtu"
    holor.write_field(file, high, ones)

    def from_meshio(points):
        data = meshio.Mesh([[0.0], [1.0]], [("line", [[0, 1]])])
        data.points = points
        return Mesh.from_meshio(data)

    def option(name, right):
        return lambda x: Transfer(high, low, **{name: x}), right

    return {
        "cells": (Mesh.box, 2),
        "periodic": (lambda x: Mesh.box(3, periodic=x), [True]),
        "mesh path": (Mesh.read, file),
        "vertices": (lambda x: Mesh.from_arrays(x, {"segment": [[0, 1]]}), [[0.0], [1.0]]),
        "blocks": (lambda x: Mesh.from_arrays([0, 1], x), {"segment": [[0, 1]]}),
        "corners": (lambda x: Mesh.from_arrays([0, 1], {"segment": x}), [[0, 1]]),
        "polygons": (lambda x: Mesh.from_arrays(np.eye(3), {"polygon": x}), [[0, 1, 2]]),
        "cuts": (Mesh.rectilinear, [0.0, 1.0]),
        "nodes": (lambda x: Mesh.from_arrays([0, 1], {"segment": [0, 1]}, degree=2, nodes=x), [0, 0.4, 1]),
        "meshio": (Mesh.from_meshio, meshio.Mesh([[0.0], [1.0]], [("line", [[0, 1]])])),
        "meshio points": (from_meshio, [[0.0], [1.0]]),
        "map": (mesh.mapped, np.exp),
        "curved degree": (lambda x: mesh.curved(x, np.exp), 2),
        "subcells": (mesh.subdivide, 2),
        "splits": (mesh.refine, [True, False]),
        "split": (lambda x: mesh.refine(lambda e: x), True),
        "coarsen": (lambda x: mesh.adapt([False, False], x), [False, False]),
        "level": (mesh.level, 1),
        "shape": (mesh.shape, 1),
        "set's mesh": (ElementSet, mesh),
        "set's elements": (lambda x: ElementSet(mesh, x), [0, 1]),
        "space's mesh": (lambda x: Space.continuous(x, 1), mesh),
        "degree": (lambda x: Space.discontinuous(mesh, x), 1),
        "dofs": (lambda x: high.numbered(x, 4), [3, 2, 1, 0]),
        "length": (lambda x: high.numbered([3, 2, 1, 0], x), 4),
        "function": (high.project, np.sum),
        "value": (lambda x: high.interpolate(lambda p: x), 1.0),
        "integrand": (high.integral, ones),
        "error's field": (lambda x: high.l2_error(x, np.sum), ones),
        "evaluated field": (lambda x: high.evaluate(x, [0.5]), ones),
        "evaluated points": (lambda x: high.evaluate(ones, x), [[0.5]]),
        "high": (lambda x: Transfer(x, low), high),
        "target": (lambda x: Transfer.across(high, x), low),
        "needed": (Transfer.subcells_needed, high),
        "threads": option("threads", 1),
        "tolerance": option("tolerance", 1e-9),
        "monotone": option("monotone", True),
        "moving": option("moving", nodal),
        "weight": option("weight", lambda p: 1),
        "weight's value": (lambda x: Transfer(high, low, weight=lambda p: x), 1.0),
        "weights": option("weights", (high, ones, low, ones)),
        "density": (lambda x: Transfer(high, low, weights=(high, ones, low, x)), ones),
        "bounds": option("bounds", [0.0, 1.0]),
        "bounds of each": option("bounds", [[0.0, 1.0], [0.0, 2.0]]),
        "bounds by number": (lambda x: Transfer(high, low, bounds={1: x}), [0.0, 1.0]),
        "regions": (lambda x: Transfer.across(high, low, regions=x), ((1, 1), (1, 1, 1, 1))),
        "labels": (lambda x: Transfer.across(high, low, regions=(x, [1] * 4)), [1, 1]),
        "period": (lambda x: Transfer.across(high, low, period=x), [1.0]),
        "reconstruct": (lambda x: Transfer.across(low, high, reconstruct=x), 1),
        "axis": (lambda x: plain.restrict(ones, axis=x), 0),
        "along an axis": (lambda x: plain.restrict(x, axis=1), np.ones((2, 4))),
        "missing value": (lambda x: holor.read_field(file, mesh, "field", missing_value=x), -99.0),
        "restrict": (plain.restrict, np.ones((4, 2))),
        "prolong": (plain.prolong, ones),
        "load": (plain.restrict_transpose, ones),
        "elements": (lambda x: plain.restrict(ones, elements=x), [False, True]),
        "mass": (plain.high_mass(), ones),
        "positions": (moving.update_positions, nodal.points),
        "maxima": (lambda x: bounded.update_bounds([0, 0], x), [1.0, 1.0]),
        "new density": (lambda x: weighted.update_weights(x, ones), ones),
        "momentum's low": (lambda x: MomentumTransfer(high, x), low),
        "density_spaces": (lambda x: MomentumTransfer(high, low, density_spaces=x), (high, low)),
        "density_options": (lambda x: MomentumTransfer(high, low, density_options=x), {}),
        "velocity": (lambda x: both.restrict(ones, x), ones),
        "pair": (lambda x: both.restrict(ones, ones, out=x), (ones.copy(), ones.copy())),
        "momentum's positions": (both.update_positions, nodal.points),
        "written space": (lambda x: holor.write_field(file.with_name("v.csv"), x, ones), high),
        "written field": (lambda x: holor.write_field(file.with_name("v.csv"), high, x), ones),
        "on": (lambda x: holor.read_field(file, x, array="field"), mesh),
        "array": (lambda x: holor.read_field(file, mesh, array=x), "field"),
    }


def outcome(call, value):
    try:
        call(value)
    except Exception as error:
        return error
    return None


class Variable:
    """Like netCDF4's, it is no array but gives a masked one."""

    def __init__(self, array):
        self.array = array

    def __array__(self, dtype=None, copy=None):
        return self.array


def with_a_masked_entry(values):
    array = np.ma.array(values, copy=True)
    array[(-1,) * array.ndim] = np.ma.masked
    return [array, Variable(array), list(array), tuple(array)] if array.ndim else [array, np.ma.masked]


def numeric(calls):
    return {
        name: (call, right)
        for name, (call, right) in calls.items()
        if name not in ("weights", "pair", "regions") and np.asarray(right).dtype.kind in "bif"
    }


def test_the_right_values_are_taken(calls):
    assert {name: error for name, given in calls.items() if (error := outcome(*given))} == {}


def test_a_masked_entry_is_refused_in_every_argument(calls):
    outcomes = [
        (name, outcome(call, masked))
        for name, (call, right) in numeric(calls).items()
        for masked in with_a_masked_entry(right)
        if name not in ("splits", "coarsen") or not isinstance(masked, Variable)
    ]
    assert len(outcomes) > 100
    assert [(n, e) for n, e in outcomes if not (isinstance(e, ValueError) and "Masked" in str(e))] == []


def test_a_mask_that_hides_nothing_is_taken(calls):
    outcomes = {
        name: outcome(call, np.ma.array(right, mask=False))
        for name, (call, right) in numeric(calls).items()
        if np.ndim(right) > 0
    }
    assert {name: error for name, error in outcomes.items() if error} == {}


def test_an_output_is_written_only_if_nothing_in_it_is_masked(thirds):
    out = np.ma.zeros(6)
    assert thirds.restrict(np.ma.ones(6), out=out) is out
    assert_allclose(out, 1)
    out[2] = np.ma.masked
    with pytest.raises(ValueError, match="Masked entries in the argument out"):
        thirds.prolong_from_guess(np.ones(6), out)


@pytest.mark.parametrize("result", [np.ma.masked_all(2), [0.0, np.ma.masked], [None, 1], "xy", [1j, 0]])
def test_a_map_must_give_numbers(result):
    with pytest.raises((TypeError, ValueError), match="function's result"):
        holor.Mesh.box(1, 1).mapped(lambda x: result)


@pytest.mark.parametrize(
    "wrong", [None, "seven", 2.5, 1 << 40, 1j, object(), [None], [[1], [1, 2]], {"a": 1}, len]
)
def test_any_argument_is_taken_or_refused_in_pythons_words(calls, wrong):
    outcomes = {name: outcome(call, wrong) for name, (call, _) in calls.items()}
    assert sum(error is not None for error in outcomes.values()) > len(calls) / 2
    assert {
        name: error
        for name, error in outcomes.items()
        if error and (not isinstance(error, TypeError | ValueError | OSError) or JAVA.search(str(error)))
    } == {}


def test_a_wrong_type_is_named_beside_the_right_one(thirds):
    with pytest.raises(TypeError, match=r"^The low space must be a Space, not Mesh\.$"):
        Transfer(thirds.high, thirds.low.mesh)
    with pytest.raises(TypeError, match=r"^The mesh must be a Mesh, not Space\.$"):
        Space.continuous(thirds.high, 2)
    with pytest.raises(TypeError, match=r"^The option monotone must be True or False, not str\.$"):
        Transfer(thirds.high, thirds.low, monotone="no")
    with pytest.raises(TypeError, match="must hold only numbers"):
        thirds.restrict([1, 2, 3, 4, 5, None])
    with pytest.raises(TypeError, match=r"Mesh\.read"):
        Mesh("plate.mesh")
    with pytest.raises(TypeError, match=r"Space\.continuous"):
        Space(thirds.high.mesh)
