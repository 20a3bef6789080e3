"""Pickles meshes and spaces. Pickles name this module, `load_mesh` and `load_space`, so those must stay."""

from __future__ import annotations

import copy
import copyreg
import pickle
import threading
import weakref
from typing import Any, TypeAlias

import numpy as np

from ._arrays import Field
from ._cells import Indices
from ._contents import MESHES, Content, content_of, made
from ._jvm import Java, calls_java, is_forked, java
from ._mesh import Mesh
from ._space import Space

VERSION = 1
"""Raise it in a release that writes what the one before cannot read."""

Reduced: TypeAlias = tuple[Any, tuple[Any, ...]]


class _Stored:
    """Stands for one of Java's meshes while a pickle is written.

    Many `Mesh` objects may wrap that mesh, and none need wrap a parent. A pickle holds each object once,
    so meshes that were related are so again.
    """

    _known: weakref.WeakValueDictionary[int, _Stored] = weakref.WeakValueDictionary()
    _lock = threading.Lock()

    def __init__(self, cells: Java) -> None:
        self._cells = cells

    @classmethod
    def of(cls, cells: Java) -> _Stored:
        serial = int(java("bindings.python.MeshContents").serial(cells))
        with cls._lock:
            return cls._known.setdefault(serial, cls(cells))

    @calls_java
    def __reduce__(self) -> Reduced:
        return load_mesh, (VERSION, content_of(self._cells, _Stored.of))


@calls_java
def _reduce_mesh(mesh: Mesh) -> Reduced:
    if mesh._java.communicator().isPresent():
        raise TypeError(
            "A distributed mesh cannot be pickled. Pickle the arrays or the mesh that it came from."
        )
    # The copy of a mesh is that mesh.
    return copy.copy, (_Stored.of(java("mesh.inside.Meshes").open(mesh._java)),)


@calls_java
def _reduce_space(space: Space) -> Reduced:
    content: dict[str, Any] = dict(mesh=space.mesh, size=space.size)
    dofs, points = space.dofs, _own_points(space)
    if points is not None:
        return load_space, (VERSION, dict(content, dofs=dofs, points=points))
    # The order of a continuous space is chosen for speed, so another release may choose another.
    if space.is_continuous or not np.array_equal(dofs, np.arange(space.size)):
        content["dofs"] = dofs
    content.update(continuous=space.is_continuous, degree=space.degree, basis=space.basis.value)
    return load_space, (VERSION, content)


def _own_points(space: Space) -> Field | None:
    """The points that `from_nodes` was given, if no basis tells them."""
    if str(java("space.inside.Spaces").open(space._java).family().name()) == "GIVEN":
        return space.points
    if space.degree > 0:
        return None
    points = space.points
    return None if np.array_equal(points[space.dofs], Space.discontinuous(space.mesh, 0).points) else points


def load_mesh(version: int, content: Content) -> Mesh:
    """Make a pickled mesh."""
    _require_known(version)
    # A worker that raised here would hang its pool. This way it raises when it uses the mesh.
    return Mesh.__new__(Mesh) if is_forked() else Mesh(calls_java(made)(MESHES, content))


def load_space(version: int, content: dict[str, Any]) -> Space:
    """Make a pickled space."""
    _require_known(version)
    if is_forked():
        unusable = Space.__new__(Space)
        unusable._size = content["size"]
        return unusable
    if "points" in content:
        return Space.from_nodes(content["mesh"], content["dofs"], content["points"])
    return _in_basis(**content)


def _in_basis(
    mesh: Mesh, size: int, continuous: bool, degree: int, basis: str, dofs: Indices | None = None
) -> Space:
    space = (Space.continuous if continuous else Space.discontinuous)(mesh, degree, basis)
    if dofs is None or (space.size == size and np.array_equal(space.dofs, dofs)):
        return space
    return space.numbered(dofs, size)


def _require_known(version: int) -> None:
    if version > VERSION:
        raise pickle.UnpicklingError(
            f"This pickle is in version {version} of Holor's format, but this release reads up to {VERSION}."
            " Upgrade Holor."
        )


def register() -> None:
    """Tell `pickle` of meshes and spaces."""
    copyreg.pickle(Mesh, _reduce_mesh)
    copyreg.pickle(Space, _reduce_space)
