"""Remaps the arrays of another library's data set."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._arguments import flag, instance, reals, wrong_type
from ._arrays import Field, doubles, from_java
from ._datasets import DataSet, Site
from ._frames import TiltedFrame, common_frame
from ._jvm import calls_java, java
from ._meshio import MeshioData, is_mesh
from ._options import Options
from ._sides import Boxes, Footprint, Listed
from ._sites import Sites
from ._space import Space
from ._transfer import Transfer
from ._vtk import VtkData, is_data_set

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")


@calls_java
def remap(source: Any, target: T, arrays: str | Iterable[str] | None = None, **options: Unpack[Options]) -> T:
    """Return a copy of a data set, with the arrays of another one remapped onto it conservatively.

    Point data stays point data, and cell data stays cell data. All arrays of one kind share one
    `Transfer.across`, and come out in double precision. Neither argument is changed.

    Args:
        source: a `meshio.Mesh`, or a data set of VTK or PyVista.
        target: another, of any of those kinds. Its own arrays stay, unless one has a name that is remapped.
        arrays: the names of those to remap; by default, all that hold floating-point numbers.
        **options: those of `Transfer`, such as keep="constants" if the two domains differ.
    """
    origin, goal = _data_set(source, "source"), _data_set(target, "target")
    chosen = _chosen(origin, arrays)
    sides = _sides(origin, goal, options)
    moved = {site: _moved(named, site, *sides, options) for site, named in chosen.items() if named}
    copy: T = goal.copy_with(moved, origin)
    return copy


def _data_set(data: Any, name: str) -> DataSet:
    if is_data_set(data):
        return VtkData(data)
    if is_mesh(data):
        return MeshioData(data)
    raise wrong_type(data, name, "a meshio.Mesh, or a data set of VTK or PyVista")


def _chosen(source: DataSet, names: str | Iterable[str] | None) -> dict[Site, dict[str, NDArray[Any]]]:
    arrays = {site: source.arrays(site) for site in Site}
    if names is None:
        return {
            site: {name: array for name, array in named.items() if array.dtype.kind in "fc"}
            for site, named in arrays.items()
        }
    if not np.iterable(names):
        raise wrong_type(names, "argument arrays", "a list of names")
    wanted = [instance(name, str, "array's name") for name in ([names] if isinstance(names, str) else names)]
    known = list(dict.fromkeys(name for named in arrays.values() for name in named))
    for name in wanted:
        if name not in known:
            listed = ", ".join(map(repr, known)) or "none"
            raise ValueError(f"The source has no array {name!r} of numbers. It has {listed}.")
    return {site: {name: named[name] for name in wanted if name in named} for site, named in arrays.items()}


def _sides(source: DataSet, target: DataSet, options: Options) -> tuple[Boxes | Listed, Boxes | Listed]:
    old, new = _of("source", Footprint, source), _of("target", Footprint, target)
    if old.dimension != new.dimension:
        raise ValueError(
            f"The source's cells have {old.dimension} dimensions and the target's {new.dimension},"
            " but a remap needs the same in both."
        )
    frame = common_frame(old.dimension, old.points, new.points)
    if isinstance(frame, TiltedFrame) and options.get("weight") is not None:
        raise ValueError("A weight needs flat meshes to lie along the axes. Turn them so, or drop it.")
    return _of("source", old.side, frame, False), _of("target", new.side, frame, True)


def _of(side: str, make: Callable[..., T], *arguments: Any) -> T:
    """Make something of one side, and say which it is if that is refused."""
    try:
        return make(*arguments)
    except ValueError as fault:
        raise ValueError(f"In the {side}: {fault}") from None


def _moved(
    arrays: Mapping[str, NDArray[Any]],
    site: Site,
    source: Boxes | Listed,
    target: Boxes | Listed,
    options: Options,
) -> dict[str, Field]:
    old, new = source.sites(site), target.sites(site)
    columns = [_columns(array, f"{site.value} array {name!r}", old) for name, array in arrays.items()]
    own = options.copy()
    own["lumped"] = flag(options.get("lumped"), "option lumped") and new.space.is_continuous
    if new.space.is_continuous and not own["lumped"]:
        _require_finite(dict(zip(arrays, columns, strict=True)), old)
    before = old.field(np.hstack(columns))
    with Transfer.across(old.space, new.space, **own) as transfer:
        after = transfer.restrict(before)
        values = new.values(after, lambda: transfer.low_mass()(np.ones(new.space.size)))
    left_out = np.flatnonzero(~new.is_used())
    if left_out.size > 0:
        values[left_out] = _beside(target.places(site, left_out), new.space, after, old.space, before)
    pieces = np.split(values, np.cumsum([piece.shape[1] for piece in columns])[:-1], axis=1)
    return {
        name: piece.copy().reshape(new.total, *array.shape[1:])
        for (name, array), piece in zip(arrays.items(), pieces, strict=True)
    }


def _columns(array: NDArray[Any], name: str, sites: Sites) -> Field:
    if array.shape[:1] != (sites.total,) or array.size == 0:
        raise ValueError(f"The {name} has the shape {array.shape}, but needs {sites.total} rows of numbers.")
    if np.ma.is_masked(array) and np.ma.getmaskarray(array)[sites.is_used()].any():
        raise ValueError(
            f"The {name} is masked or missing in a part of the source."
            " Give it values there, or name the others in arrays."
        )
    return reals(np.ma.getdata(array), name).reshape(sites.total, -1)


def _require_finite(arrays: Mapping[str, Field], sites: Sites) -> None:
    """A projection onto a continuous space takes each value everywhere."""
    is_used = sites.is_used()
    for name, values in arrays.items():
        for point in np.flatnonzero(is_used & ~np.isfinite(values).all(axis=1))[:1]:
            raise ValueError(
                f"The point array {name!r} is not finite at point {point}, which would spoil all of it."
                " Mend it, name the others in arrays, or keep the damage local with lumped=True."
            )


def _beside(places: Field, target: Space, after: Field, source: Space, before: Field) -> Field:
    """The values for what is no part of the mesh: the result's, else the source's, else the nearest."""
    values = _nearest(target, after, places)
    outside = np.flatnonzero(~_holds(target, places))
    if outside.size > 0:
        covered = outside[_holds(source, places[outside])]
        values[covered] = _nearest(source, before, places[covered])
    return values


def _holds(space: Space, places: Field) -> NDArray[np.bool_]:
    held: NDArray[np.bool_] = space.evaluate(np.zeros(space.size), places) == 0
    return held


def _nearest(space: Space, field: Field, places: Field) -> Field:
    probe = java("bindings.python.Probe")
    values = probe.nearest(space._java, doubles(field, "field"), doubles(places, "points"))
    return from_java(values).reshape(len(places), field.shape[1])
