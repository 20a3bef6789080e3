"""Remaps the arrays of another library's data set."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import as_array, entries, flag, instance, reals, wrong_type
from ._arrays import Field, doubles, from_java
from ._cells import Indices
from ._choices import Invariant
from ._datasets import DataSet, Site
from ._jvm import calls_java, java
from ._meshio import MeshioData, is_mesh
from ._operands import masked_like, with_nan
from ._options import CommonOptions, Options, labels
from ._sides import Boxes, Footprint, Listed
from ._sites import Sites
from ._space import Space
from ._transfer import Transfer
from ._vtk import VtkData, is_data_set

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")


@calls_java
def remap(
    source: Any,
    target: T,
    arrays: str | Iterable[str] | None = None,
    *,
    on_sphere: bool = False,
    regions: str | tuple[str | ArrayLike, str | ArrayLike] | None = None,
    **options: Unpack[CommonOptions],
) -> T:
    """Return a copy of a data set, with the arrays of another one remapped onto it conservatively.

    Point data stays point data, and cell data stays cell data. All arrays of one kind share one
    `Transfer.across`, and come out in double precision. Neither argument is changed.

    Args:
        source: a `meshio.Mesh`, or a data set of VTK or PyVista.
        target: another, of any of those kinds. Its own arrays stay, unless one has a name that is remapped.
        arrays: the names of those to remap; by default, all that hold floating-point numbers.
        on_sphere: whether the points of each lie on a sphere about the origin, with great circles as the
            cells' edges. The source is scaled to the target's radius.
        regions: the name of a cell array of labels that both have. Or a pair, of which each is such a name
            or a label for each cell. Cells trade only within one label.
        **options: those of `Transfer`, such as keep="constants" if the two domains differ. `totals` and
            `reconstruct` are for the cell data, and `lumped` is for the point data.
    """
    origin, goal = _data_set(source, "source"), _data_set(target, "target")
    chosen, own = _chosen(origin, arrays), cast(Options, options)
    old, new = _sides(origin, goal, flag(on_sphere, "argument on_sphere"), own)
    if regions is not None:
        wanted = "the name of a cell array, or a pair of names or labels"
        pair = (
            (regions, regions) if isinstance(regions, str) else entries(regions, 2, "option regions", wanted)
        )
        own["regions"] = (
            _of("source", _labels, pair[0], origin, old),
            _of("target", _labels, pair[1], goal, new),
        )
        for name in pair:
            if arrays is None and isinstance(name, str):
                chosen[Site.CELL].pop(name, None)
    moved = {site: _moved(named, site, old, new, own) for site, named in chosen.items() if named}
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


def _sides(
    source: DataSet, target: DataSet, on_sphere: bool, options: Options
) -> tuple[Boxes | Listed, Boxes | Listed]:
    old, new = _of("source", Footprint, source), _of("target", Footprint, target)
    if old.dimension != new.dimension:
        raise ValueError(
            f"The source's cells have {old.dimension} dimensions and the target's {new.dimension},"
            " but a remap needs the same in both."
        )
    if on_sphere:
        sphere, other = _of("source", old.on_sphere, False), _of("target", new.on_sphere, True)
        sphere.scale_to(other)
        return sphere, other
    # Meshes are made sooner without the last coordinates, if those never vary and no weight may read them.
    is_needed = (np.ptp(np.hstack([old.ends, new.ends]), axis=1) > 0) | (options.get("weight") is not None)
    width = max([old.dimension, *(np.flatnonzero(is_needed) + 1).tolist()])
    return _of("source", old.in_space, width, False), _of("target", new.in_space, width, True)


def _labels(given: str | ArrayLike, data: DataSet, side: Boxes | Listed) -> Indices:
    """The label of each element, from those of the data set's cells."""
    if isinstance(given, str):
        known = data.arrays(Site.CELL)
        if given not in known:
            listed = ", ".join(map(repr, known)) or "none"
            raise ValueError(f"There is no cell array {given!r} for the regions. It has {listed}.")
        given = known[given]
    cells = side.sites(Site.CELL)
    # A cell that is no part of the mesh needs no label, so it may be masked.
    each = np.ravel(given if np.ma.isMaskedArray(given) else as_array(given, "labels"))
    if len(each) != cells.total:
        raise ValueError(
            f"The regions have {len(each)} labels, but need one for each of {cells.total} cells."
        )
    (link,) = cells.links
    return labels(each[link.sites.ravel()], "labels of the regions")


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
    skips = flag(options.get("skip_missing"), "option skip_missing")
    # A continuous target can neither leave out an element nor keep two regions apart.
    old, new = source.sites(site), target.sites(site, by_cell=skips or "regions" in options)
    columns = [_columns(array, f"{site.value} array {name!r}", old, skips) for name, array in arrays.items()]
    own = options.copy()
    own["lumped"] = flag(options.get("lumped"), "option lumped") and new.space.is_continuous
    if site is Site.POINT:
        own["totals"], own["reconstruct"] = False, None
    if new.space.is_continuous and not own["lumped"]:
        _require_finite(dict(zip(arrays, columns, strict=True)), old)
    with Transfer.across(old.space, new.space, **own) as transfer:
        if own.get("totals"):
            values = new.totals(transfer.restrict(old.field_of_totals(np.hstack(columns))))
        else:
            before = old.field(np.hstack(columns))
            after = transfer.restrict(before)
            values = _at_sites(after, new, transfer, own)
            left_out = np.flatnonzero(~new.is_used())
            if left_out.size > 0:
                values[left_out] = _beside(target.places(site, left_out), new.space, after, old.space, before)
    pieces = np.split(values, np.cumsum([piece.shape[1] for piece in columns])[:-1], axis=1)
    return {
        name: masked_like(piece.copy().reshape(new.total, *array.shape[1:]), array if skips else None)
        for (name, array), piece in zip(arrays.items(), pieces, strict=True)
    }


def _at_sites(field: Field, sites: Sites, transfer: Transfer, options: Options) -> Field:
    """Where the target is fitted to its covered part, only that part counts in a mean."""
    keep = options.get("keep")
    fits = bool(options.get("skip_missing")) if keep is None else Invariant(keep) is Invariant.OVERLAP_MEAN

    def masses() -> Field:
        whole = transfer.low_mass()(np.ones(sites.space.size))
        return whole * transfer.target_coverage if fits else whole

    return sites.values(field, masses, skips_nan=fits)


def _columns(array: NDArray[Any], name: str, sites: Sites, skips_missing: bool) -> Field:
    if array.shape[:1] != (sites.total,) or array.size == 0:
        raise ValueError(f"The {name} has the shape {array.shape}, but needs {sites.total} rows of numbers.")
    if not skips_missing and np.ma.is_masked(array) and np.ma.getmaskarray(array)[sites.is_used()].any():
        raise ValueError(
            f"The {name} is masked or missing in a part of the source."
            " Give it values there, name the others in arrays, or use skip_missing=True."
        )
    return reals(with_nan(array, name)[0], name).reshape(sites.total, -1)


def _require_finite(arrays: Mapping[str, Field], sites: Sites) -> None:
    """A projection onto a continuous space takes each value everywhere."""
    is_used = sites.is_used()
    for name, values in arrays.items():
        for point in np.flatnonzero(is_used & ~np.isfinite(values).all(axis=1))[:1]:
            raise ValueError(
                f"The point array {name!r} is not finite at point {point}, which would spoil all of it."
                " Mend it, name the others in arrays, keep the damage local with lumped=True,"
                " or leave it out with skip_missing=True."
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
