"""Finite element spaces."""

from __future__ import annotations

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import instance, integer
from ._arrays import Field, PointFunction, as_input, doubles, from_java, ints, point_function
from ._choices import Basis, to_java
from ._jvm import Java, calls_java, calls_java_briefly, java
from ._mesh import Mesh


class Space:
    """The piecewise polynomials of one degree on a mesh. A space is immutable.

    A field is an array of the shape (size,) or (size, components). A discontinuous one runs element
    by element, x fastest. A continuous one has an order chosen for speed, which `dofs` tells and
    `numbered` replaces.
    """

    def __init__(self, _java: Java) -> None:
        if not isinstance(_java, jpype.JObject):
            raise TypeError("Make a space with Space.continuous or Space.discontinuous.")
        self._java = _java
        self._size = int(_java.size())

    @staticmethod
    @calls_java
    def continuous(mesh: Mesh, degree: int, basis: Basis | str = Basis.GAUSS_LOBATTO) -> Space:
        """Make a space whose neighbouring elements share their nodes."""
        return Space(java("space.Space").continuous(*_described(mesh, degree, basis)))

    @staticmethod
    @calls_java
    def discontinuous(mesh: Mesh, degree: int, basis: Basis | str = Basis.GAUSS) -> Space:
        """Make a space whose elements each have their own values. Degree 0 holds their means."""
        return Space(java("space.Space").discontinuous(*_described(mesh, degree, basis)))

    @calls_java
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
        """The functions whose coefficients a field holds."""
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
        """Interpolate a function, which is called with one point's coordinates at a time."""
        return from_java(self._java.interpolate(point_function(function)))

    @calls_java
    def project(self, function: PointFunction) -> Field:
        """Find the field nearest to such a function in the L2 norm."""
        return from_java(self._java.project(point_function(function)))

    @calls_java
    def integral(self, field: ArrayLike) -> float | Field:
        """Integrate a field exactly. One of several components gives an array."""
        values = as_input(field, self.size, "field")
        if values.ndim == 1:
            return float(self._java.integral(doubles(values, "field")))
        return np.array([self.integral(component) for component in values.T])

    @calls_java
    def l2_error(self, field: ArrayLike, function: PointFunction) -> float:
        """Return the L2 norm of the difference between a field of one component and a function."""
        values = as_input(field, self.size, "field")
        if values.size != self.size:
            raise ValueError(f"The field has {values.shape[1]} components. Give one at a time.")
        return float(self._java.l2Error(doubles(values, "field"), point_function(function)))

    @calls_java_briefly
    def __repr__(self) -> str:
        return f"<{self._java}>"


def _described(mesh: Mesh, degree: int, basis: Basis | str) -> tuple[Java, int, Java]:
    return instance(mesh, Mesh, "mesh")._java, integer(degree, "degree"), to_java(Basis, basis)


def java_space(space: object, name: str) -> Java:
    """Return Java's side of an argument that must be a space."""
    return instance(space, Space, name)._java
