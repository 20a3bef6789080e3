"""Finite element spaces."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import as_array, instance, integer, reals, wrong_type
from ._arrays import Field, as_input, doubles, from_java, ints
from ._choices import Basis, to_java
from ._functions import PointFunction, point_function
from ._jvm import Java, calls_java, calls_java_briefly, java
from ._mesh import Immutable, Mesh
from ._operands import Operands
from ._ranks import collective


class Space(Immutable):
    """The piecewise polynomials of one degree on a mesh. A space is immutable, and can be pickled.

    A field is an array of the shape (size,) or (size, components). A discontinuous one runs element
    by element, x fastest. A continuous one has an order chosen for speed, which `dofs` tells and
    `numbered` replaces.
    """

    def __init__(self, _java: Java) -> None:
        if not isinstance(_java, jpype.JObject):
            raise TypeError("Make a space with Space.continuous, Space.discontinuous or Space.from_nodes.")
        self._java = _java
        self._size = int(_java.size())

    @staticmethod
    @calls_java
    @collective
    def continuous(mesh: Mesh, degree: int, basis: Basis | str = Basis.GAUSS_LOBATTO) -> Space:
        """Make a space whose neighbouring elements share their nodes."""
        return Space(java("space.Space").continuous(*_described(mesh, degree, basis)))

    @staticmethod
    @calls_java
    @collective
    def discontinuous(mesh: Mesh, degree: int, basis: Basis | str = Basis.GAUSS) -> Space:
        """Make a space whose elements each have their own values. Degree 0 holds their means."""
        return Space(java("space.Space").discontinuous(*_described(mesh, degree, basis)))

    @staticmethod
    @calls_java
    @collective
    def from_nodes(mesh: Mesh, dofs: ArrayLike | Iterable[ArrayLike], points: ArrayLike) -> Space:
        """Take another code's Lagrange space as it is. Its degree, continuity and nodes follow from these.

        Args:
            mesh: its mesh, with the elements in the other code's order.
            dofs: a row for each element, with the indices of its values in any order. On a mixed mesh
                the rows differ in length.
            points: a row of coordinates for each value. Those that the mesh lacks must be zero.
        """
        java_mesh = instance(mesh, Mesh, "mesh")._java
        indices = ints(_element_by_element(dofs, mesh.element_count), "indices")
        places = doubles(_coordinates(points, mesh.space_dimension), "points")
        return Space(java("space.Space").fromNodes(java_mesh, indices, places))

    @calls_java
    @collective
    def numbered(self, dofs: ArrayLike, length: int) -> Space:
        """Give the space the caller's numbering. Entries that it does not name are never touched.

        Args:
            dofs: for each node of each element, x fastest, its index in the caller's array.
            length: that of the caller's array.
        """
        return Space(self._java.numbered(ints(dofs, "indices"), integer(length, "length")))

    @property
    def size(self) -> int:
        """The values in one component of a field."""
        return self._size

    @property
    @calls_java_briefly
    def mesh(self) -> Mesh:
        """The mesh."""
        return Mesh(self._java.mesh())

    @property
    @calls_java_briefly
    def degree(self) -> int:
        """The degree of the polynomials."""
        return int(self._java.degree())

    @property
    @calls_java_briefly
    def basis(self) -> Basis:
        """The functions whose coefficients a field holds. Nodes of no named basis raise RuntimeError."""
        return Basis(self._java.basis())

    @property
    @calls_java_briefly
    def is_continuous(self) -> bool:
        """Whether neighbours share their nodes."""
        return bool(self._java.isContinuous())

    @property
    @calls_java
    def points(self) -> Field:
        """The coordinates of each value, in a new array of the shape (size, dimension)."""
        return from_java(self._java.points()).reshape(self.size, self.mesh.space_dimension)

    @property
    @calls_java
    def dofs(self) -> NDArray[np.int32]:
        """For each node of each element, x fastest, its index in a field; -1 if it hangs."""
        return from_java(self._java.dofs())

    @calls_java
    def interpolate(self, function: PointFunction) -> Field:
        """Interpolate a function of one point, as in `x[0]`, or of a row for each point, as in `x[:, 0]`.

        One that is only arithmetic and NumPy's ufuncs is evaluated at many points in one call too.
        """
        return from_java(self._java.interpolate(point_function(function)))

    @calls_java
    @collective
    def project(self, function: PointFunction) -> Field:
        """Find the field nearest to such a function in the L2 norm."""
        return from_java(self._java.project(point_function(function)))

    @calls_java
    @collective
    def integral(self, field: ArrayLike, *, axis: int | None = None) -> float | Field:
        """Integrate a field exactly. One of several components gives an array.

        With `axis`, its values run along that axis of an array of any rank. The result has the others.
        """
        fields = Operands(field, "field", (self.size, 1), axis=axis)
        fields.output[0:] = [
            self._java.integral(doubles(own, "field")) for own in np.atleast_2d(fields.input.T)
        ]
        integrals = fields.result().squeeze(axis or 0)
        return integrals if integrals.ndim > 0 else float(integrals)

    @calls_java
    @collective
    def l2_error(self, field: ArrayLike, function: PointFunction) -> float:
        """Return the L2 norm of the difference between a field of one component and a function."""
        values = as_input(field, self.size, "field")
        if values.size != self.size:
            raise ValueError(f"The field has {values.shape[1]} components. Give one at a time.")
        return float(self._java.l2Error(doubles(values, "field"), point_function(function)))

    @calls_java
    @collective
    def synchronize(self, field: ArrayLike) -> Field:
        """Return a copy of a field, in which each value that ranks share is that of the lowest rank."""
        copy = np.array(as_input(field, self.size, "field"))
        for component in np.atleast_2d(copy.T):
            values = doubles(component, "field")
            self._java.synchronize(values)
            component[:] = from_java(values)
        return copy

    @calls_java
    def evaluate(self, field: ArrayLike, points: ArrayLike) -> Field:
        """Evaluate a field anywhere: NaN outside the mesh, and where it jumps, either element's value.

        Args:
            field: of one component or several.
            points: their coordinates, along the last axis. In 1D that axis may be left out.

        Returns:
            For each point a number, or a row of components.
        """
        values, places = as_input(field, self.size, "field"), reals(points, "points")
        dimension = self.mesh.space_dimension
        if dimension == 1 and (places.ndim < 2 or places.shape[-1] != 1):
            places = places[..., None]
        if places.shape[-1:] != (dimension,):
            raise ValueError(
                f"The points have the shape {places.shape}, but need rows of {dimension} coordinates."
            )
        copied = doubles(places, "points")
        columns = np.atleast_2d(values.T)
        found = [from_java(self._java.evaluate(doubles(column, "field"), copied)) for column in columns]
        return np.stack(found, axis=-1).reshape(places.shape[:-1] + values.shape[1:])

    @calls_java_briefly
    def __repr__(self) -> str:
        return f"<{self._java}>"


def _described(mesh: Mesh, degree: int, basis: Basis | str) -> tuple[Java, int, Java]:
    return instance(mesh, Mesh, "mesh")._java, integer(degree, "degree"), to_java(Basis, basis)


def _element_by_element(dofs: Any, elements: int) -> NDArray[Any]:
    """Return the indices in one list. They may come as that, in rows, or in blocks of rows."""
    if not np.iterable(dofs):
        raise wrong_type(dofs, "indices", "a row of integers for each element")
    is_table = hasattr(dofs, "__array__") and np.asanyarray(dofs).dtype.kind != "O"
    parts = [as_array(part, "indices") for part in ([dofs] if is_table else dofs)]
    if (is_table and parts[0].ndim == 1) or not any(part.ndim for part in parts):
        return np.ravel(parts)
    rows = sum(len(part) if part.ndim > 1 else 1 for part in parts)
    if rows != elements:
        raise ValueError(
            f"The indices have {rows} rows, but the mesh has {elements} elements. "
            "Give a row for each: transpose an array that has a column for each."
        )
    return np.concatenate([part.ravel() for part in parts])


def _coordinates(points: ArrayLike, dimension: int) -> NDArray[np.float64]:
    """Return a row for each point, without its spare zeros."""
    rows = reals(points, "points")
    if rows.ndim == 1:
        return rows
    if rows.ndim != 2 or not dimension <= rows.shape[1] <= 3 or rows[:, dimension:].any():
        raise ValueError(
            f"The points have the shape {rows.shape}, but each needs a row of the mesh's {dimension} "
            "coordinates, and any others must be zero. Transpose an array that has a column for each."
        )
    return rows[:, :dimension]


def java_space(space: object, name: str) -> Java:
    """Return Java's side of an argument that must be a space."""
    return instance(space, Space, name)._java
