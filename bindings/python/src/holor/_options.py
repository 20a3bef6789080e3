"""The options of a transfer. Each is declared once, as its type, its meaning and how Java is told."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, TypeAlias, TypedDict, TypeVar, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import as_array, entries, flag, integer, real, reals, refuse_masked
from ._arrays import Field, doubles, ints, whole_numbers
from ._choices import Choice, Invariant, Preconditioner, to_java
from ._functions import PointFunction, point_function
from ._jvm import Java
from ._space import Space, java_space

Range: TypeAlias = tuple[float | None, float | None]
Bounds: TypeAlias = Range | Sequence[Range | None] | Mapping[int, Range]
Weights: TypeAlias = tuple[Space, ArrayLike, Space, ArrayLike]

Tell: TypeAlias = Callable[[Java, Any, str], None]
"""Calls a method of Java's builder for an option's value, which a refusal calls by the name."""

T = TypeVar("T")


def _as(convert: Callable[[Any, str], object]) -> Tell:
    return lambda method, value, name: method(convert(value, name))


def _choice(kind: type[Choice]) -> Tell:
    return _as(lambda value, _: to_java(kind, value))


def _flag(method: Java, wanted: bool, name: str) -> None:
    if flag(wanted, name):
        method()


def _weights(method: Java, weights: Weights, name: str) -> None:
    wanted = "(high space, high density, low space, low density)"
    high_space, high, low_space, low = entries(weights, 4, name, wanted)
    method(*_density(high_space, high, "high density"), *_density(low_space, low, "low density"))


def _density(space: Space, values: ArrayLike, name: str) -> tuple[Java, Java]:
    own, copied = java_space(space, f"{name}'s space"), doubles(values, name)
    if len(copied) != space.size:
        raise ValueError(f"The {name} has {len(copied)} values, but its space has {space.size}.")
    return own, copied


def _bounds(method: Java, bounds: Any, name: str) -> None:
    refuse_masked(bounds, name)
    if isinstance(bounds, Mapping):
        ranges = list(bounds.items())
    elif np.iterable(bounds) and any(map(np.iterable, bounds)) and not isinstance(bounds, str):
        ranges = list(enumerate(bounds))
    else:
        method(*_ends(bounds))
        return
    for component, own in ranges:
        if own is not None:
            method(integer(component, "component of the bounds"), *_ends(own))


def _ends(bounds: Range) -> tuple[float, float]:
    least, most = entries(bounds, 2, "bounds", "a minimum and a maximum, either of which may be None")
    return (
        -math.inf if least is None else real(least, "minimum"),
        math.inf if most is None else real(most, "maximum"),
    )


def _regions(method: Java, regions: tuple[ArrayLike, ArrayLike], name: str) -> None:
    source, target = entries(regions, 2, name, "(source labels, target labels)")
    method(
        *(
            ints(labels(*side), "labels")
            for side in [(source, "source's labels"), (target, "target's labels")]
        )
    )


def labels(values: ArrayLike, name: str) -> NDArray[np.int32]:
    """Return the labels of regions. Files often hold them as floats, and a mask tells two regions."""
    given = as_array(values, name)
    if given.dtype.kind == "b" or (given.dtype.kind == "f" and np.all(np.trunc(given) == given)):
        given = np.clip(given.astype(np.float64), -(2**32), 2**32).astype(np.int64)
    return whole_numbers(given, name)


def _lengths(period: Any, name: str) -> Field:
    """Return a period's length along each axis. One number is that along x."""
    if isinstance(period, list | tuple):
        period = [0 if length is None else length for length in period]
    given = np.atleast_1d(reals(period, name))
    if given.ndim != 1 or len(given) > 3:
        raise ValueError(f"The {name} has the shape {given.shape}, but needs one length for each axis.")
    return given


class CommonOptions(TypedDict, total=False):
    """The options that a transfer and `remap` take in the same form."""

    threads: Annotated[
        int | None,
        "how many share each call; 1 by default. Results have the same bits on any number.",
        _as(integer),
    ]
    tolerance: Annotated[
        float | None, "the relative residual at which the global solve stops; 1e-12 by default.", _as(real)
    ]
    max_iterations: Annotated[int | None, "after which that solve fails.", _as(integer)]
    preconditioner: Annotated[Preconditioner | str | None, "what speeds it up.", _choice(Preconditioner)]
    keep: Annotated[
        Invariant | str | None,
        '"mass" or "constants", if the low mesh is straightened or two domains differ;'
        ' for those also "overlap_mass" or "overlap_mean".',
        _choice(Invariant),
    ]
    lumped: Annotated[bool, "whether to lump the mass matrix of a continuous low space.", _as(flag)]
    weights: Annotated[
        Weights | None,
        "(high space, high density, low space, low density), to keep a velocity's momentum.",
        _weights,
    ]
    weight: Annotated[
        PointFunction | None,
        "a positive function of a point under every integral, such as r about an axis.",
        _as(point_function),
    ]
    bounds: Annotated[
        Bounds | None,
        "(min, max), of which either may be None; or a list or dict of those, by component.",
        _bounds,
    ]
    element_bounds: Annotated[
        bool, "whether `update_bounds` gives each coarse element bounds of its own.", _flag
    ]
    monotone: Annotated[bool, "whether to make no new extrema.", _flag]
    moving: Annotated[
        Space | None,
        "the space of the coordinates that `update_positions` will give.",
        _as(java_space),
    ]
    allow_fewer_subcells: Annotated[bool, "whether P may give a lower degree on too few subcells.", _flag]
    matrix_free: Annotated[bool, "whether a remap stores no blocks, and integrates in each call.", _flag]
    skip_missing: Annotated[
        bool, "whether a remap leaves out each source element that holds NaN or a masked entry.", _flag
    ]
    totals: Annotated[bool, "whether the values are totals for each cell, whose sum is kept.", _flag]
    reconstruct: Annotated[
        int | None, "the degree, 1 to 3, of the polynomials that a remap recovers from means.", _as(integer)
    ]
    fractions: Annotated[bool, "whether the components stay in [0, 1] and add up to 1.", _flag]
    period: Annotated[
        ArrayLike | None,
        "the length after which space repeats along each axis; 0 or None where it does not.",
        _as(lambda value, name: doubles(_lengths(value, name), name)),
    ]
    gap: Annotated[
        float | None,
        "how far apart two meshes of a surface or a curve may lie. The default follows from their elements.",
        _as(real),
    ]


class Options(CommonOptions, total=False):
    """The methods of Java's builder, in snake case. None leaves Java's default."""

    regions: Annotated[
        tuple[ArrayLike, ArrayLike] | None,
        "(source labels, target labels), one for each element. Elements trade only within one label.",
        _regions,
    ]


_DECLARED = {name: get_args(annotated) for name, annotated in Options.__annotations__.items()}


def configured(builder: Java, options: Mapping[str, Any]) -> Java:
    """Tell one of Java's builders the options, and return it."""
    for name in options:
        if name not in _DECLARED:
            raise TypeError(f"There is no option {name!r}. Choose from {', '.join(_DECLARED)}.")
    for name, (_, _, tell) in _DECLARED.items():
        if options.get(name) is not None:
            first, *rest = name.split("_")
            tell(getattr(builder, first + "".join(map(str.title, rest))), options[name], f"option {name}")
    return builder


def lists_options(cls: type[T]) -> type[T]:
    """Spell out the `**options` of a class in its signature and its docstring, for `help` and notebooks."""
    constructor: Any = cls.__init__
    signature = inspect.signature(constructor)
    *own, _ = signature.parameters.values()
    keywords = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=False if kind is bool else None)
        for name, (kind, _, _) in _DECLARED.items()
    ]
    constructor.__signature__ = signature.replace(parameters=[*own, *keywords])
    meanings = "".join(f"\n    {name}: {meaning}" for name, (_, meaning, _) in _DECLARED.items())
    cls.__doc__ = f"{inspect.getdoc(cls)}\n\nKeyword Args:{meanings}"
    return cls
