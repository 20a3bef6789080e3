"""A host on mpi4py, which CI runs with `mpirun -np N python -m mpi4py on_ranks.py` for N of 2 or more."""

import pickle

import numpy as np
import pytest
from holor import Mesh, Space, Transfer
from mpi4py import MPI
from numpy.testing import assert_allclose

WORLD = MPI.COMM_WORLD
RANK, LAST = WORLD.rank, WORLD.size - 1


def noise(*shape):
    return np.random.default_rng(1).random(shape)


def segments(cuts, cells, communicator):
    """Some consecutive segments between the cuts, of which there may be none."""
    if len(cells) == 0:
        return Mesh.from_arrays([], {}, communicator=communicator)
    ends = np.arange(cells[0], cells[-1] + 2)
    corners = np.c_[cells, cells + 1] - cells[0]
    return Mesh.from_arrays(
        cuts[ends], {"segment": corners}, communicator=communicator, global_vertices=ends + 2**40
    )


def two_codes_couple(communicator):
    """The last rank has the target, and the others share the source."""
    old, new = np.linspace(0, 1, 12) ** 2, np.linspace(0, 1, 8)
    is_last = communicator.rank == communicator.size - 1
    none = np.arange(0)
    given = none if is_last else np.array_split(np.arange(11), communicator.size - 1)[communicator.rank]
    wanted = np.arange(7) if is_last else none
    source = Space.discontinuous(segments(old, given, communicator), 0)
    target = Space.discontinuous(segments(new, wanted, communicator), 0)
    overlaps = np.maximum(0, np.minimum.outer(new[1:], old[1:]) - np.maximum.outer(new[:-1], old[:-1]))
    weights, u, load = overlaps / np.diff(new)[:, None], noise(11, 3), noise(7)
    with Transfer.across(source, target) as remap:
        assert_allclose(remap.restrict(u[given]), (weights @ u)[wanted], atol=1e-13)
        assert_allclose(remap.restrict(u[given].T, axis=1), (weights @ u)[wanted].T, atol=1e-13)
        assert_allclose(remap.restrict_transpose(load[wanted]), (load @ weights)[given], atol=1e-13)
        assert_allclose(remap.target_coverage, np.ones(len(wanted)))
    assert_allclose(source.integral(u[given]), np.diff(old) @ u)


def an_empty_part_takes_after_the_others():
    corners = np.eye(3)
    octant = dict(vertices=corners, elements={"triangle": [[0, 1, 2]]}, global_vertices=range(3))
    given = dict(octant, on_sphere=True) if RANK == LAST else dict(vertices=[], elements={})
    mesh = Mesh.from_arrays(**given, communicator=WORLD)
    assert (mesh.dimension, mesh.space_dimension) == (2, 3)
    assert mesh.volume == pytest.approx(np.pi / 2)


def dealt_meshes_give_the_serial_result():
    wholes = Mesh.box(5, 4), Mesh.rectilinear([0, 0.2, 0.7, 1], [0, 0.4, 1])
    (old, given), (new, wanted) = (mesh.distribute(WORLD) for mesh in wholes)
    u = noise(20, 9)
    serial = Transfer.across(Space.discontinuous(wholes[0], 2), Space.continuous(wholes[1], 1))
    right = serial.restrict(u.ravel())[serial.low.dofs].reshape(-1, 4)
    with Transfer.across(Space.discontinuous(old, 2), Space.continuous(new, 1)) as remap:
        v = remap.restrict(u[given].ravel())
        assert_allclose(v[remap.low.dofs], right[wanted].ravel(), atol=1e-10)
        ranks = remap.low.synchronize(np.full(remap.low.size, RANK))
        assert ranks.max() <= RANK
        assert WORLD.allreduce(ranks.min() < RANK) > 0
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(old)


def a_mistake_on_one_rank_is_raised_on_all():
    def refused(words):
        return pytest.raises(ValueError, match=f"On rank {LAST}: .*{words}")

    is_wrong = RANK == LAST
    with refused("needs global_vertices"):
        numbers = None if is_wrong else [RANK, RANK + 1]
        Mesh.from_arrays([RANK, RANK + 1], {"segment": [0, 1]}, communicator=WORLD, global_vertices=numbers)
    old, new = (Mesh.box(cells).distribute(WORLD).mesh for cells in (7, 5))
    with refused("degree"):
        Space.discontinuous(old, "one" if is_wrong else 1)
    source, target = Space.discontinuous(old, 0), Space.discontinuous(new, 0)
    with refused("no option"):
        Transfer.across(source, target, **({"treads": 2} if is_wrong else {}))
    with Transfer.across(source, target) as remap:
        with refused("has the shape"):
            remap.restrict(np.ones(source.size + is_wrong))
        with refused("has the shape"):
            remap.low_mass()(np.ones(target.size + is_wrong))
        assert_allclose(remap.restrict(np.ones(source.size)), 1)
    with pytest.raises(TypeError, match="mpi4py"):
        Mesh.box(2).distribute(0)
    with pytest.raises(ValueError, match="not on one communicator"):
        Transfer.across(source, Space.discontinuous(Mesh.box(3), 0))


# MPI gives the second communicator the handle of the first, but its ranks are in another order.
for order in (RANK, -RANK):
    own = WORLD.Split(0, order)
    two_codes_couple(own)
    own.Free()
an_empty_part_takes_after_the_others()
# More ranks than cores take turns slowly, so the rest runs on two alone.
if WORLD.size == 2:
    dealt_meshes_give_the_serial_result()
    a_mistake_on_one_rank_is_raised_on_all()
