"""mpi4py's communicators as Java's, and failures that every rank must hear of."""

import functools
import sys
from collections.abc import Callable, Iterable
from typing import ParamSpec, TypeVar

import jpype

from ._arguments import wrong_type
from ._jvm import Java, java

P = ParamSpec("P")
T = TypeVar("T")


def adopt(communicator: object) -> Java:
    """Return Holor's duplicate of a communicator, which lasts as long as MPI does. It is collective."""
    mpi = sys.modules.get("mpi4py.MPI")
    if mpi is None or not isinstance(communicator, mpi.Comm):
        raise wrong_type(communicator, "communicator", "one of mpi4py's, such as MPI.COMM_WORLD")
    if not mpi.Is_initialized() or mpi.Is_finalized():
        raise RuntimeError("MPI is not running. Call Holor between MPI.Init and MPI.Finalize.")
    return java("bindings.Communicators").adoptForGood(communicator.py2f())


def collective(function: Callable[P, T]) -> Callable[P, T]:
    """Make a function fail on all ranks if it fails on one, where an argument is distributed."""

    @functools.wraps(function)
    def together(*arguments: P.args, **keywords: P.kwargs) -> T:
        try:
            return function(*arguments, **keywords)
        except Exception as fault:
            tell(_communicator([*arguments, *keywords.values()]), fault)
            raise

    return together


def tell(communicator: Java | None, fault: Exception) -> None:
    """Raise a failure on all ranks, unless they know of it. The others meet it in their next collective."""
    if communicator is not None:
        kind = "IllegalArgument" if isinstance(fault, TypeError | ValueError) else "IllegalState"
        is_javas = isinstance(fault, jpype.JException)
        thrown = fault if is_javas else jpype.JClass(f"java.lang.{kind}Exception")(str(fault))
        java("ranks.Ranks").of(communicator).fail(thrown)


def _communicator(arguments: Iterable[object]) -> Java | None:
    """That of the first distributed mesh, space or transfer."""
    for argument in arguments:
        held: Java = getattr(argument, "_java", None)
        for step in ("velocity", "high", "mesh"):
            held = getattr(held, step)() if hasattr(held, step) else held
        if hasattr(held, "communicator") and held.communicator().isPresent():
            return held.communicator().get()
    return None
