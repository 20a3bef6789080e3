"""What `remap` needs to know of another library's data set."""

from __future__ import annotations

import enum
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ._arrays import Field
from ._cells import Cells, Indices
from ._choices import Shape

POLYTOPES = (Shape.PYRAMID, Shape.POLYGON, Shape.POLYHEDRON)


class Site(enum.Enum):
    """Where an array has its values."""

    POINT = "point"
    CELL = "cell"


class Block(NamedTuple):
    """Cells of one type. Unless they are polyhedra, they have equally many points."""

    cells: Cells
    numbers: Indices
    """For each, its number in the data set. The parts of a strip or a polyline share one."""
    dimension: int
    degree: int = 1
    is_gmsh: bool = False
    """Whether the nodes are in Gmsh's order, and not in VTK's."""
    refusal: str = ""
    """What the cells are, if they can be no part of a mesh."""

    def where(self, is_kept: NDArray[np.bool_]) -> Block:
        """Keep some cells."""
        if is_kept.all():
            return self
        return self._replace(cells=self.cells.where(is_kept), numbers=self.numbers[is_kept])


def supported(blocks: list[Block]) -> list[Block]:
    """Return some blocks, if they can make one mesh."""
    is_curved = any(block.degree > 1 for block in blocks)
    for block in blocks:
        if block.refusal:
            raise ValueError(
                f"Cell {block.numbers[0]} is {block.refusal}, which is not supported. Use linear cells, or"
                " quadratic or Lagrange cells of one degree in all directions that are no pyramids."
            )
        if is_curved and block.cells.shape in POLYTOPES:
            raise ValueError(
                f"Cell {block.numbers[0]} is a {block.cells.shape.value}, so no other cell may have a"
                " degree above 1. Make them all linear."
            )
    return blocks


class Listing(NamedTuple):
    """Points of three coordinates, and cells that name them."""

    points: Field
    blocks: Sequence[Block]
    is_ghost: NDArray[np.bool_]
    """For each cell, whether it is hidden, or another stands for it."""

    def elements(self) -> list[Block]:
        """Return the cells that make the mesh: those of the highest dimension, without the ghosts."""
        own = [block.where(~self.is_ghost[block.numbers]) for block in self.blocks]
        dimension = max((block.dimension for block in own if len(block.numbers) > 0), default=0)
        if dimension == 0:
            raise ValueError("The mesh has no cells but vertices.")
        return [block for block in own if block.dimension == dimension and len(block.numbers) > 0]

    def places(self, site: Site) -> Field:
        """Return the points, or for each cell the mean of its points."""
        if site is Site.POINT:
            return self.points
        owners = np.concatenate([block.numbers[block.cells.owners()] for block in self.blocks])
        points = self.points[np.concatenate([block.cells.points for block in self.blocks])]
        counts = np.bincount(owners, minlength=len(self.is_ghost))
        sums = np.stack([np.bincount(owners, along, len(counts)) for along in points.T], axis=1)
        return sums / np.where(counts > 0, counts, np.nan)[:, None]


class Lattice(NamedTuple):
    """The boxes between planes across the three axes."""

    cuts: Sequence[Field]
    """Along x, y and z. A flat direction has one."""
    axes: Sequence[int]
    """The axes, from that along which the points and cells run fastest."""

    def numbers(self, site: Site) -> Indices:
        """Return the number of each point or cell, in an array that is indexed by z, y and x."""
        counts = [len(cuts) if site is Site.POINT else max(len(cuts) - 1, 1) for cuts in self.cuts]
        slowest_first = list(self.axes)[::-1]
        numbers = np.arange(np.prod(counts)).reshape([counts[axis] for axis in slowest_first])
        return numbers.transpose([slowest_first.index(axis) for axis in (2, 1, 0)])


class DataSet(Protocol):
    """A mesh with its arrays."""

    def lattice(self) -> Lattice | None:
        """Return its boxes, if it is a grid along the axes in which every cell counts."""

    def listing(self) -> Listing:
        """Return its points and cells."""

    def arrays(self, site: Site) -> Mapping[str, NDArray[Any]]:
        """Return its arrays of numbers, masked where a part of the data set lacks one."""

    def copy_with(self, arrays: Mapping[Site, Mapping[str, Field]], source: DataSet) -> Any:
        """Return a copy of the library's own object, with further arrays that have come from a source."""
