"""The options of a transfer. Each is declared once, as its type, its meaning and how Java is told."""

import inspect
import math
import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, TypeAlias, TypedDict, TypeVar, get_args

from numpy.typing import ArrayLike

from ._arrays import PointFunction, doubles, point_function
from ._choices import Choice, Invariant, Preconditioner, to_java
from ._jvm import Java
from ._space import Space

Range: TypeAlias = tuple[float | None, float | None]
Bounds: TypeAlias = Range | Sequence[Range | None] | Mapping[int, Range]
Weights: TypeAlias = tuple[Space, ArrayLike, Space, ArrayLike]

Tell: TypeAlias = Callable[[Java, Any], None]
"""Calls a method of Java's builder for an option's value."""

T = TypeVar("T")


def _as(convert: Callable[[Any], object]) -> Tell:
    return lambda method, value: method(convert(value))


def _choice(kind: type[Choice]) -> Tell:
    return _as(lambda value: to_java(kind, value))


def _flag(method: Java, wanted: bool) -> None:
    if wanted:
        method()


def _weights(method: Java, weights: Weights) -> None:
    high_space, high, low_space, low = weights
    method(high_space._java, doubles(high), low_space._java, doubles(low))


def _bounds(method: Java, bounds: Any) -> None:
    if not isinstance(bounds, Mapping) and not any(hasattr(entry, "__len__") for entry in bounds):
        method(*_ends(bounds))
        return
    for component, own in bounds.items() if isinstance(bounds, Mapping) else enumerate(bounds):
        if own is not None:
            method(operator.index(component), *_ends(own))


def _ends(bounds: Range) -> tuple[float, float]:
    if len(bounds) != 2:
        raise ValueError(f"Bounds are a minimum and a maximum, either of which may be None, not {bounds}.")
    least, most = bounds
    return -math.inf if least is None else float(least), math.inf if most is None else float(most)


class Options(TypedDict, total=False):
    """The methods of Java's builder, in snake case. None leaves Java's default."""

    threads: Annotated[
        int | None,
        "how many share each call; 1 by default. Results have the same bits on any number.",
        _as(operator.index),
    ]
    tolerance: Annotated[
        float | None, "the relative residual at which the global solve stops; 1e-12 by default.", _as(float)
    ]
    max_iterations: Annotated[int | None, "after which that solve fails.", _as(operator.index)]
    preconditioner: Annotated[Preconditioner | str | None, "what speeds it up.", _choice(Preconditioner)]
    keep: Annotated[
        Invariant | str | None,
        "what to keep if the low mesh is straightened, or if two domains differ.",
        _choice(Invariant),
    ]
    lumped: Annotated[bool, "whether to lump the mass matrix of a continuous low space.", _as(bool)]
    weights: Annotated[
        Weights | None,
        "(high space, high density, low space, low density), to keep a velocity's momentum.",
        _weights,
    ]
    weight: Annotated[
        PointFunction | None,
        "a positive function of one point under every integral, such as r about an axis.",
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
        _as(lambda space: space._java),
    ]
    allow_fewer_subcells: Annotated[bool, "whether P may give a lower degree on too few subcells.", _flag]


_DECLARED = {name: get_args(annotated) for name, annotated in Options.__annotations__.items()}


def configured(builder: Java, options: Mapping[str, Any]) -> Java:
    """Tell one of Java's builders the options, and return it."""
    for name in options:
        if name not in _DECLARED:
            raise TypeError(f"There is no option {name!r}. Choose from {', '.join(_DECLARED)}.")
    for name, (_, _, tell) in _DECLARED.items():
        if options.get(name) is not None:
            first, *rest = name.split("_")
            tell(getattr(builder, first + "".join(map(str.title, rest))), options[name])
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
