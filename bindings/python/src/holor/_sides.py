"""A data set as one side of a remap: its mesh, and the spaces of its point data and its cell data."""

from __future__ import annotations

import re

import numpy as np

from ._arrays import Field, doubles, from_java, ints
from ._cells import Cells, Indices, builder
from ._choices import Basis, Shape, to_java
from ._datasets import Block, DataSet, Lattice, Listing, Site, supported
from ._jvm import Java, calls_java, java
from ._mesh import Mesh
from ._sites import Link, Sites, applied
from ._space import Space


class Footprint:
    """What is known of a data set before its mesh is made.

    Attributes:
        dimension: that of its cells.
        ends: the least and the largest coordinate of those cells, along each of three axes.
    """

    def __init__(self, data: DataSet) -> None:
        self._data, self._lattice = data, data.lattice()
        self._listing = None if self._lattice else data.listing()
        if self._listing:
            blocks = _elements(self._listing)
            self.dimension = blocks[0].dimension
            used = _used(len(self._listing.points), [block.cells for block in blocks])
            points = self._listing.points[used]
            for point in used[~np.isfinite(points).all(axis=1)][:1]:
                raise ValueError(f"A coordinate of point {point} is not finite.")
            along_axes = list(points.T)
        elif self._lattice:
            self.dimension = sum(len(cuts) > 1 for cuts in self._lattice.cuts)
            along_axes = list(self._lattice.cuts)
        self.ends = np.array([[own.min(), own.max()] for own in along_axes])

    def in_space(self, width: int, is_target: bool) -> Boxes | Listed:
        """Make the mesh, with so many coordinates."""
        if self._lattice:
            return Boxes(self._lattice, width)
        return Listed(self._listing or self._data.listing(), width, is_target)

    def on_sphere(self, is_target: bool) -> Spherical:
        """Make the mesh of great circles between the same corners."""
        return Spherical(self._listing or self._data.listing(), 3, is_target)


class Boxes:
    """A rectilinear mesh."""

    def __init__(self, lattice: Lattice, width: int) -> None:
        self._lattice = lattice
        self._axes = [axis for axis, cuts in enumerate(lattice.cuts) if len(cuts) > 1]
        self._cuts = [lattice.cuts[axis] for axis in self._axes]
        self.mesh = Mesh.rectilinear(*self._cuts)
        if width > len(self._axes):
            self.mesh = self.mesh.mapped(lambda rows: self._placed(rows)[:, :width])

    def sites(self, site: Site, by_cell: bool = False) -> Sites:
        """Return the space of the point data or the cell data. `by_cell` asks for a discontinuous one."""
        numbers = self._lattice.numbers(site).ravel()
        total = len(numbers)
        if site is Site.CELL:
            space = Space.discontinuous(self.mesh, 0)
        else:
            space = (Space.discontinuous if by_cell else Space.continuous)(self.mesh, 1, Basis.GAUSS_LOBATTO)
            # The space has an order of its own, which the places of its values tell.
            indices = [
                np.rint(np.interp(along * sense, cuts * sense, np.arange(len(cuts)))).astype(int)
                for along, cuts in zip(space.points.T[self._axes], self._cuts, strict=True)
                for sense in [np.sign(cuts[1] - cuts[0])]
            ]
            numbers = numbers[np.ravel_multi_index(indices, [len(cuts) for cuts in self._cuts], order="F")]
        return Sites.paired(space, total, numbers, np.arange(space.size))

    def places(self, site: Site, numbers: Indices) -> Field:
        """Return where some sites lie that are no part of the mesh. There are none."""
        return np.empty((0, self.mesh.space_dimension))

    def _placed(self, rows: Field) -> Field:
        """Give points the coordinates along which the grid is flat."""
        points = np.tile([cuts[0] for cuts in self._lattice.cuts], (len(rows), 1))
        for own, axis in enumerate(self._axes):
            points[:, axis] = rows[:, own]
        return points


class Listed:
    """A mesh of listed cells, in their order. If their degrees differ, all are raised to the highest."""

    def __init__(self, listing: Listing, width: int, is_target: bool) -> None:
        self._listing, self._is_target = listing, is_target
        self._points = listing.points[:, :width]
        self._blocks = [_with_edges_in_order(block, self._points) for block in _elements(listing)]
        self._degree = max(block.degree for block in self._blocks)
        numbers = np.concatenate([block.numbers for block in self._blocks])
        self._order = np.argsort(numbers, kind="stable")
        self._cells = numbers[self._order]
        corners = [_corners(block) for block in self._blocks]
        self._corners = _used(len(self._points), corners)
        # A source needs no joining, which would only lose the jumps of its fields.
        first = _joined(self._points, self._corners, corners) if is_target else self._corners
        own, self._vertices = np.unique(first, return_inverse=True)
        vertex_of = np.empty(len(self._points), int)
        vertex_of[self._corners] = self._vertices
        try:
            self.mesh = self._built(own, [c._replace(points=vertex_of[c.points]) for c in corners])
        except ValueError as fault:
            raise ValueError(self._in_own_numbers(str(fault), own)) from None

    def sites(self, site: Site, by_cell: bool = False) -> Sites:
        """Return the space of the point data or the cell data. `by_cell` asks for a discontinuous one."""
        if site is Site.CELL:
            means = Space.discontinuous(self.mesh, 0)
            return Sites.paired(means, len(self._listing.is_ghost), self._cells, np.arange(means.size))
        helper, total = java("bindings.python.CellLists"), len(self._points)
        if helper.isPolytopal(self.mesh._java):
            if by_cell:
                return Sites.paired(Space.discontinuous(self.mesh, 0), total, *self._points_and_elements())
            return Sites.paired(Space.continuous(self.mesh, 1), total, self._corners, self._vertices)
        # Neighbours that share their corners need not share their other nodes.
        jumps = (
            by_cell or (self._degree > 1 and not self._is_target) or helper.hasHangingNode(self.mesh._java)
        )
        space = (Space.discontinuous if jumps else Space.continuous)(self.mesh, self._degree, Basis.UNIFORM)
        dofs, links = space.dofs, []
        for block, nodes in zip(self._blocks, self._nodes(), strict=True):
            listed, arguments = _listed_nodes(block), (self._degree, to_java(Basis, Basis.UNIFORM))
            to_dofs = from_java(listed.toElement(*arguments)).reshape(-1, nodes.shape[1]).T
            to_sites = from_java(listed.fromElement(*arguments)).reshape(nodes.shape[1], -1).T
            links.append(Link(block.cells.rows, dofs[nodes], to_dofs, to_sites))
        if jumps or self._degree > 1:
            return Sites(space, total, links)
        dof_of = np.empty(total, int)
        for link in links:
            dof_of[link.sites] = link.dofs[:, link.to_sites.argmax(axis=1)]
        return Sites.paired(space, total, self._corners, dof_of[self._corners])

    def places(self, site: Site, numbers: Indices) -> Field:
        """Return where some points or cells lie."""
        return self._listing.places(site)[numbers, : self._points.shape[1]]

    @calls_java
    def _built(self, vertices: Indices, corners: list[Cells]) -> Mesh:
        return Mesh(self._builder(vertices, corners).build())

    def _builder(self, vertices: Indices, corners: list[Cells]) -> Java:
        started = builder(self._points[vertices], corners, self._order)
        if self._degree > 1:
            of_blocks = self._nodes()
            places = np.empty((sum(nodes.size for nodes in of_blocks), self._points.shape[1]))
            for block, nodes in zip(self._blocks, of_blocks, strict=True):
                matrix = _listed_nodes(block).toElement(self._degree, to_java(Basis, Basis.GAUSS_LOBATTO))
                listed = self._points[block.cells.rows]
                places[nodes] = applied(from_java(matrix).reshape(-1, nodes.shape[1]).T, listed)
            started.nodes(self._degree, doubles(places, "nodes"))
        return started

    def _points_and_elements(self) -> tuple[Indices, Indices]:
        """Each pair of a point and an element that names it, once."""
        starts = np.cumsum([0] + [len(block.numbers) for block in self._blocks])
        owners = [start + block.cells.owners() for start, block in zip(starts, self._blocks, strict=False)]
        elements = np.argsort(self._order)[np.concatenate(owners)]
        points = np.concatenate([block.cells.points for block in self._blocks])
        return np.divmod(np.unique(points * len(self._order) + elements), len(self._order))

    def _nodes(self) -> list[Indices]:
        """For each cell of each block, the places of its nodes among those of all elements."""
        widths = [int(to_java(Shape, block.cells.shape).nodes(self._degree)) for block in self._blocks]
        counts = [len(block.numbers) for block in self._blocks]
        in_order = np.repeat(widths, counts)[self._order]
        starts = np.empty_like(in_order)
        starts[self._order] = np.cumsum(in_order) - in_order
        of_blocks = np.split(starts, np.cumsum(counts)[:-1])
        return [first[:, None] + np.arange(width) for first, width in zip(of_blocks, widths, strict=True)]

    def _in_own_numbers(self, message: str, vertices: Indices) -> str:
        """The engine counts only the cells and the points of the mesh."""

        def renumbered(found: re.Match[str]) -> str:
            numbers = self._cells if found[1].lower().startswith("element") else vertices
            return found[1] + re.sub(r"\d+", lambda number: str(numbers[int(number[0])]), found[2])

        return re.sub(r"\b([Ee]lements?|vertex|vertices)( \d+(?: and \d+)?)", renumbered, message)


class Spherical(Listed):
    """Listed cells on a sphere about the origin, with great circles as their edges."""

    def scale_to(self, other: Spherical) -> None:
        """Move the cells onto the sphere of another mesh."""
        self.mesh = Mesh(java("bindings.python.OnSphere").of(self.mesh._java, other._radius()))

    def places(self, site: Site, numbers: Indices) -> Field:
        """Return where some points or cells lie on the sphere, as they are seen from its centre."""
        places = super().places(site, numbers)
        lengths = np.linalg.norm(places, axis=1, keepdims=True)
        scaled: Field = places * self._radius() / np.where(lengths > 0, lengths, 1)
        return scaled

    def _builder(self, vertices: Indices, corners: list[Cells]) -> Java:
        return super()._builder(vertices, corners).onSphere()

    def _radius(self) -> float:
        return float(java("bindings.python.OnSphere").radius(self.mesh._java))


def _elements(listing: Listing) -> list[Block]:
    """Polygons of three and four corners are the usual elements, as VTK's polygonal data has those."""
    blocks = listing.elements()
    for k, block in enumerate(blocks):
        if block.cells.shape is Shape.POLYGON and block.cells.sizes[0] in (3, 4):
            shape = Shape.TRIANGLE if block.cells.sizes[0] == 3 else Shape.QUADRILATERAL
            blocks[k] = block._replace(cells=block.cells._replace(shape=shape))
    return supported(blocks)


def _used(count: int, blocks: list[Cells]) -> Indices:
    is_used = np.zeros(count, bool)
    for cells in blocks:
        is_used[cells.points] = True
    return np.flatnonzero(is_used)


def _corners(block: Block) -> Cells:
    if block.degree == 1:
        return block.cells
    shape = block.cells.shape
    return Cells.of_rows(shape, block.cells.rows[:, : to_java(Shape, shape).nodes(1)])


def _listed_nodes(block: Block) -> Java:
    nodes = java("bindings.python.ListedNodes")
    of = nodes.ofGmsh if block.is_gmsh else nodes.ofVtk
    return of(to_java(Shape, block.cells.shape), block.degree, block.cells.rows.shape[1])


def _with_edges_in_order(block: Block, points: Field) -> Block:
    """VTK's hexahedra differ in their last two edges, by type and by version. The nodes' places tell how."""
    if block.cells.shape is not Shape.HEXAHEDRON or block.degree == 1 or block.is_gmsh:
        return block
    rows, inner = block.cells.rows.copy(), block.degree - 1
    first, second = 8 + 10 * inner + np.arange(2 * inner).reshape(2, -1)
    side = points[rows[:, [2, 6]]].sum(axis=1) - points[rows[:, [3, 7]]].sum(axis=1)
    across = (points[rows[:, second]] - points[rows[:, first]]).sum(axis=1)
    swapped = np.flatnonzero((side * across).sum(axis=1) < 0)[:, None]
    rows[swapped, first], rows[swapped, second] = rows[swapped, second], rows[swapped, first]
    return block._replace(cells=Cells.of_rows(Shape.HEXAHEDRON, rows))


def _joined(points: Field, corners: Indices, blocks: list[Cells]) -> Indices:
    """For each corner, the first that it is joined to.

    Corners in one place are joined if no cells connect them, as between pieces. Otherwise they are the two
    sides of a slit.
    """
    order = np.lexsort(points[corners].T)
    is_new = np.r_[True, np.diff(points[corners[order]], axis=0).any(axis=1)]
    if is_new.all():
        return corners
    place = np.empty_like(order)
    place[order] = np.cumsum(is_new)
    entries = np.concatenate([cells.points for cells in blocks])
    in_one_cell = np.concatenate([np.diff(cells.owners(), prepend=-1) == 0 for cells in blocks])
    pairs = entries[in_one_cell], np.roll(entries, 1)[in_one_cell]
    parts = java("bindings.python.CellLists").parts(len(points), *(ints(ends, "cells") for ends in pairs))
    leaders = np.unique(place * len(points) + from_java(parts)[corners], return_index=True)[1]
    least = np.full(len(corners) + 1, len(points))
    np.minimum.at(least, place[leaders], corners[leaders])
    first = corners.copy()
    first[leaders] = least[place[leaders]]
    return first
