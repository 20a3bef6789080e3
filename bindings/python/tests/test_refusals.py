"""A refusal names its ways out in Python's terms, and following them works."""

import inspect
import re

import holor
import numpy as np
import pytest


def refused(kind, words):
    return pytest.raises(kind, match=re.escape(words))


def test_domains_that_differ_name_the_keyword():
    source = holor.Space.discontinuous(holor.Mesh.box(2), 0)
    target = holor.Space.discontinuous(holor.Mesh.box(2).mapped(lambda x: 2 * x), 0)
    with pytest.raises(ValueError, match="same domain") as caught:
        holor.Transfer.across(source, target)
    choices = re.findall(r'keep="(\w+)"', str(caught.value))
    assert sorted(choices) == ["constants", "mass", "overlap_mass", "overlap_mean"]
    with refused(ValueError, "Use Transfer.across,"):
        holor.Transfer(source, target)


def test_a_dense_matrix_names_lumping():
    mesh = holor.Mesh.box(2)
    high, low = holor.Space.continuous(mesh, 2), holor.Space.continuous(mesh.subdivide(2), 1)
    with refused(RuntimeError, "Use a discontinuous low space or lumped=True."):
        holor.Transfer(high, low).restriction_matrix()
    assert holor.Transfer(high, low, lumped=True).restriction_matrix().shape == (5, 5)


def test_updates_name_the_options_that_allow_them(thirds):
    with refused(RuntimeError, "Build it with element_bounds=True."):
        thirds.update_bounds(np.zeros(2), np.ones(2))
    with refused(RuntimeError, "Build it with the keyword moving."):
        thirds.update_positions(np.zeros(2))
    with refused(RuntimeError, "Call update_bounds first."):
        holor.Transfer(thirds.high, thirds.low, element_bounds=True).restrict(np.zeros(6))


def test_a_stalled_solve_names_its_keywords():
    mesh = holor.Mesh.box(8, 8)
    high, low = holor.Space.continuous(mesh, 3), holor.Space.discontinuous(mesh.subdivide(4), 0)
    with refused(RuntimeError, "a higher max_iterations"):
        holor.Transfer(high, low, max_iterations=1, preconditioner="diagonal").prolong(
            np.arange(low.size) % 7
        )


def test_a_file_names_the_keyword_of_its_reader(thirds, tmp_path):
    holor.write_field(tmp_path / "u.csv", thirds.low, np.zeros(6))
    with refused(
        OSError, "u.csv: this is no VTK or Gmsh file, so it has no named arrays. Drop the keyword array."
    ):
        holor.read_field(tmp_path / "u.csv", thirds.low, array="u")


def test_a_mistyped_option_is_answered_with_those_that_help_lists(thirds):
    with refused(TypeError, "no option 'monotonic'. Choose from threads, "):
        holor.Transfer(thirds.high, thirds.low, monotonic=True)
    assert inspect.signature(holor.Transfer).parameters["monotone"].default is False
    assert "monotone: whether to make no new extrema." in holor.Transfer.__doc__


def test_two_spaces_of_positions_name_the_keyword(thirds):
    first, second = (holor.Space.continuous(thirds.high.mesh, degree) for degree in (1, 2))
    with refused(ValueError, "Drop moving from density_options."):
        holor.MomentumTransfer(thirds.high, thirds.low, moving=first, density_options={"moving": second})


def test_a_field_of_the_wrong_size_is_not_told_of_layouts(thirds):
    with refused(ValueError, "2 components. Give one at a time."):
        thirds.high.l2_error(np.ones((6, 2)), np.sum)
    with refused(ValueError, "The low density has 12 values, but its space has 6."):
        holor.Transfer(
            thirds.high, thirds.low, weights=(thirds.high, np.ones(6), thirds.low, np.ones((6, 2)))
        )
