"""Meshes, and sets of their elements."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _meshio
from ._arguments import (
    as_array,
    entries,
    flag,
    instance,
    integer,
    reals,
    refuse_masked,
    wrong_type,
)
from ._arrays import doubles, from_java, ints, longs
from ._cells import Cells, builder
from ._choices import NodeSet, Shape, Split, to_java
from ._edges import edges
from ._functions import PointFunction, point_map
from ._jvm import Java, calls_java, calls_java_briefly, implementing, java
from ._ranks import adopt, collective, tell
from ._reading import java_path, with_warnings

if TYPE_CHECKING:
    from mpi4py.MPI import Comm

T = TypeVar("T")
Elements: TypeAlias = Mapping[Shape | str, Any] | Iterable[tuple[Shape | str, Any]]


class Immutable:
    """Is its own copy, as a tuple of numbers is. So a copy is related to all that the original is."""

    def __copy__(self: T) -> T:
        return self

    def __deepcopy__(self: T, memo: object) -> T:
        return self


class Mesh(Immutable):
    """Elements of one dimension, straight or curved. A mesh is immutable, and can be pickled.

    Make one with `box`, `rectilinear`, `lat_lon`, `cubed_sphere`, `read`, `from_arrays` or `from_meshio`.
    """

    def __init__(self, _java: Java) -> None:
        if not isinstance(_java, jpype.JObject):
            raise TypeError("Make a mesh with Mesh.box, Mesh.read, Mesh.from_arrays or Mesh.from_meshio.")
        self._java = _java

    @staticmethod
    @calls_java
    def box(*cells: int, periodic: bool | Sequence[bool] = False) -> Mesh:
        """Make the unit interval, square or cube, with so many elements along each direction."""
        counts = ints(cells, "cells")
        given = as_array(periodic, "argument periodic")
        each = given.tolist() if given.ndim > 0 else [periodic] * len(counts)
        joined = [flag(entry, "argument periodic") for entry in each]
        return Mesh(java("mesh.Mesh").box(counts, jpype.JArray(jpype.JBoolean)(joined)))

    @staticmethod
    @calls_java
    def rectilinear(*axes: ArrayLike) -> Mesh:
        """Make the boxes between the cuts along each axis, which rise or fall. They run x fastest."""
        cuts = [reals(axis, "cuts along an axis") for axis in axes]
        for own in cuts:
            if own.ndim != 1:
                raise ValueError(
                    f"The cuts along an axis have the shape {own.shape}, but must be one list of numbers."
                    " Give each axis as an argument of its own."
                )
        lists = jpype.JArray(jpype.JDouble, 2)([doubles(own, "cuts") for own in cuts])
        return Mesh(java("mesh.Mesh").rectilinear(lists))

    @staticmethod
    @calls_java
    def lat_lon(longitudes: ArrayLike, latitudes: ArrayLike) -> Mesh:
        """Make the cells between meridians and true parallels, on the unit sphere. Longitude runs fastest.

        Args:
            longitudes: the cells' edges in degrees, rising or falling, from any meridian. Or a row of two
                bounds for each cell, such as a NetCDF file's `lon_bnds`.
            latitudes: the same, from -90 to 90.
        """
        axes = edges(longitudes, "longitudes"), edges(latitudes, "latitudes")
        return Mesh(java("mesh.Mesh").latLon(*(doubles(own, "edges") for own in axes)))

    @staticmethod
    @calls_java
    def cubed_sphere(n: int) -> Mesh:
        """Make the equiangular cubed sphere of radius 1, with n by n quadrilaterals on each face.

        The faces are those about +x, +y, -x, -y, -z and +z in turn.
        """
        return Mesh(java("mesh.Mesh").cubedSphere(integer(n, "number of elements along an edge")))

    @staticmethod
    @calls_java
    def read(path: str | os.PathLike[str]) -> Mesh:
        """Read an MFEM, Gmsh or VTK file. What is doubtful in it gives a warning."""
        return Mesh(with_warnings(lambda heard: java("io.MeshFile").read(java_path(path), heard)))

    @staticmethod
    @calls_java
    def read_periodic(path: str | os.PathLike[str]) -> Mesh:
        """Read a Gmsh file, and join the sides that it pairs."""
        return Mesh(with_warnings(lambda heard: java("io.MeshFile").readPeriodic(java_path(path), heard)))

    @staticmethod
    @calls_java
    def from_arrays(
        vertices: ArrayLike,
        elements: Elements,
        *,
        degree: int = 1,
        nodes: ArrayLike | None = None,
        on_sphere: bool = False,
        communicator: Comm | None = None,
        global_vertices: ArrayLike | None = None,
    ) -> Mesh:
        """Make a mesh from the caller's arrays, which are copied.

        Args:
            vertices: a row of coordinates for each vertex.
            elements: for each shape, a row of vertex numbers for each element. They keep their order.
                Polygons may differ in length, and a polyhedron is a list of faces, each like a polygon.
            degree: that of curved elements.
            nodes: for those, the coordinates of each element's Gauss-Lobatto nodes, x fastest.
            on_sphere: whether the vertices lie on a sphere about the origin, with great circles as edges.
            communicator: mpi4py's, if these elements are one rank's part of a larger mesh. The call is then
                collective. An empty part is `Mesh.from_arrays([], {}, communicator=...)`.
            global_vertices: for each vertex of a part, a number that is the same on every rank that has it.
        """
        if communicator is None and global_vertices is not None:
            raise ValueError(
                "The global vertices are those of a distributed mesh. Give its communicator too."
            )
        ranks = None if communicator is None else adopt(communicator)
        try:
            started = _listed(vertices, elements, degree, nodes, on_sphere)
            if ranks is not None:
                if global_vertices is None and np.size(vertices) > 0:
                    raise ValueError("A part of a mesh needs global_vertices, with a number for each vertex.")
                numbers = longs(() if global_vertices is None else global_vertices, "global vertices")
                started.distributed(ranks, numbers)
        except Exception as fault:
            tell(ranks, fault)
            raise
        return Mesh(started.build())

    @staticmethod
    @calls_java
    def from_meshio(mesh: Any) -> Mesh:
        """Take the cells of the highest dimension from a `meshio.Mesh`, straight or curved.

        A last coordinate that is zero throughout is dropped. A space has an order of its own, so
        `point_data` is a field only on one that `Space.numbered` has given the points' numbers.
        """
        return Mesh(_meshio.convert(mesh))

    @calls_java
    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a .mesh or a .vtu file."""
        java("io.MeshFile").write(self._java, java_path(path))

    def mapped(self, function: PointFunction) -> Mesh:
        """Move the vertices, and the other nodes of curved elements, by a function of a point.

        A mesh on a sphere stays on one if its vertices do. Unless it is only scaled, its parallels then
        become great circles.
        """
        return self.curved(self.degree, function)

    @calls_java
    @collective
    def curved(self, degree: int, function: PointFunction) -> Mesh:
        """Bend the elements, by interpolating a function of a point at their nodes.

        It takes one point or many, as for `Space.interpolate`, and gives each its new coordinates.
        """
        return Mesh(self._java.curved(integer(degree, "degree"), point_map(function)))

    @calls_java
    @collective
    def subdivide(self, n: int, nodes: NodeSet | str = NodeSet.GAUSS_LOBATTO) -> Mesh:
        """Cut each element into n subcells along each edge. They run parent by parent, x fastest."""
        return Mesh(self._java.subdivide(integer(n, "number of subcells"), to_java(NodeSet, nodes)))

    @calls_java
    @collective
    def refine(self, splits: Callable[[int], Split | str | bool] | Sequence[Split | str | bool]) -> Mesh:
        """Halve chosen elements, which leaves hanging nodes.

        Args:
            splits: one for each element, or a function of its number. True halves every direction.
        """
        return Mesh(self._java.refine(self._splitting(splits)))

    @calls_java
    @collective
    def adapt(
        self,
        refine: Callable[[int], Split | str | bool] | Sequence[Split | str | bool],
        coarsen: Callable[[int], bool] | Sequence[bool],
    ) -> Mesh:
        """Refine and coarsen in one step. `Transfer.across` moves a field to the new mesh.

        Args:
            refine: as for `refine`.
            coarsen: a flag for each element, or a function of its number. A family of children is merged
                if it holds for all of them, and none is to be split.
        """
        marks = [flag(mark, "flag to coarsen") for mark in self._for_each_element(coarsen, "flags")]
        merging = implementing("IntPredicate", test=marks.__getitem__)
        return Mesh(self._java.adapt(self._splitting(refine), merging))

    @calls_java_briefly
    def level(self, element: int) -> int:
        """Return how often an element has been split by `refine` and `adapt`."""
        return int(self._java.level(self._element(element)))

    @calls_java
    def straightened(self) -> Mesh:
        """Replace each element by the straight-sided one through its corners."""
        return Mesh(self._java.straightened())

    @calls_java
    def distribute(self, communicator: Comm) -> Part:
        """Deal a mesh that every rank has in full among the ranks of an mpi4py communicator.

        Returns:
            This rank's part as a mesh, and the numbers that its elements have in the whole.
        """
        part = self._java.distribute(adopt(communicator))
        return Part(Mesh(part.mesh()), from_java(part.elements()))

    @calls_java_briefly
    def shape(self, element: int) -> Shape:
        """Return an element's shape."""
        return Shape(self._java.shape(self._element(element)))

    @property
    @calls_java_briefly
    def dimension(self) -> int:
        """The dimension of the elements: 2 for a surface."""
        return int(self._java.dimension())

    @property
    @calls_java_briefly
    def space_dimension(self) -> int:
        """The number of coordinates of a point."""
        return int(self._java.spaceDimension())

    @property
    @calls_java_briefly
    def degree(self) -> int:
        """The degree of the elements' shapes: 1 if their sides are straight."""
        return int(self._java.degree())

    @property
    @calls_java_briefly
    def element_count(self) -> int:
        """The number of elements, on this rank."""
        return int(self._java.elementCount())

    @property
    @calls_java_briefly
    def volume(self) -> float:
        """The total length, area or volume, over all ranks."""
        return float(self._java.volume())

    @calls_java_briefly
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mesh) and bool(self._java.equals(other._java))

    @calls_java_briefly
    def __hash__(self) -> int:
        return int(self._java.hashCode())

    @calls_java_briefly
    def __repr__(self) -> str:
        return f"<{self._java}>"

    def _element(self, element: int) -> int:
        number, count = integer(element, "element"), self._java.elementCount()
        if not 0 <= number < count:
            raise ValueError(f"There is no element {number}. They run from 0 to {count - 1}.")
        return number

    def _for_each_element(self, given: Callable[[int], Any] | Sequence[Any], name: str) -> list[Any]:
        if not (callable(given) or np.iterable(given)):
            raise wrong_type(given, name, "a list with one for each element, or a function of its number")
        count = self.element_count
        values = [given(element) for element in range(count)] if callable(given) else list(given)
        if len(values) != count:
            raise ValueError(f"There are {len(values)} {name} for {count} elements.")
        refuse_masked(values, name)
        return values

    def _splitting(self, splits: Callable[[int], Any] | Sequence[Any]) -> Java:
        constants = {split: to_java(Split, split) for split in Split}
        chosen = [
            constants[Split(("all" if split else "none") if isinstance(split, bool | np.bool_) else split)]
            for split in self._for_each_element(splits, "splits")
        ]
        return implementing("IntFunction", apply=chosen.__getitem__)


class Part(NamedTuple):
    """One rank's part of a mesh."""

    mesh: Mesh
    """Its elements, as a distributed mesh."""
    elements: NDArray[np.int32]
    """Their numbers in the whole, in ascending order."""


def _listed(
    vertices: ArrayLike, elements: Elements, degree: int, nodes: ArrayLike | None, on_sphere: bool
) -> Java:
    """Return Java's builder with the arguments of `from_arrays`."""
    points = reals(vertices, "vertices")
    if points.ndim not in (1, 2):
        raise ValueError(f"The vertices have the shape {points.shape}, but need one row each.")
    if not np.iterable(elements):
        raise wrong_type(elements, "elements", "a dict from shapes to vertex numbers")
    blocks = []
    for block in elements.items() if isinstance(elements, Mapping) else elements:
        shape, listed = entries(block, 2, "block of elements", "a shape and its vertex numbers")
        blocks.append(Cells.of(Shape(shape), listed))
    started = builder(points if points.ndim == 2 else points[:, None], blocks)
    if nodes is not None:
        started.nodes(integer(degree, "degree"), doubles(nodes, "nodes"))
    elif integer(degree, "degree") != 1:
        raise ValueError(f"Elements of degree {degree} need their nodes.")
    if flag(on_sphere, "argument on_sphere"):
        started.onSphere()
    return started


class ElementSet:
    """Some elements of a mesh, such as the troubled cells, to which a transfer can confine a call."""

    @calls_java
    def __init__(self, mesh: Mesh, elements: ArrayLike = ()) -> None:
        self._java = java("mesh.ElementSet").on(instance(mesh, Mesh, "mesh")._java)
        self._count = mesh.element_count
        self.assign(elements)

    @calls_java_briefly
    def assign(self, elements: ArrayLike) -> None:
        """Replace the elements, by their numbers in any order or by a mask with an entry for each."""
        given = as_array(list(elements) if isinstance(elements, set | frozenset) else elements, "elements")
        if given.dtype == np.bool_:
            if given.shape != (self._count,):
                raise ValueError(
                    f"The mask has the shape {given.shape}, but there are {self._count} elements."
                )
            given = np.flatnonzero(given)
        self._java.assign(ints(given, "elements"), given.size)

    @property
    @calls_java_briefly
    def size(self) -> int:
        """The number of distinct elements."""
        return int(self._java.size())
