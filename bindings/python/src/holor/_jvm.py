"""Starts the JVM on first use, and turns its exceptions into Python's."""

import functools
import gc
import os
import threading
import types
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeAlias, TypeVar

import _jpype
import jpype

from ._interrupts import interruptibly
from ._launch import launch
from ._terms import term
from ._threads import detach_at_end

Java: TypeAlias = Any
"""A Java class or object."""

P = ParamSpec("P")
T = TypeVar("T")

JARS = [Path(__file__).with_name("jars") / f"holor-{name}.jar" for name in ("engine", "bindings")]
MPI_JAR = JARS[0].with_name("holor-mpi.jar")
"""Only JDK 22 and later build it."""
ERRORS: dict[str, type[Exception]] = {"ARGUMENT": ValueError, "FILE": OSError, "MEMORY": MemoryError}

_lock = threading.Lock()
_thread = threading.local()
_started = False
_forked = False


@functools.cache
def java(name: str) -> Java:
    """Return one of Holor's classes, such as "mesh.Mesh"."""
    return jpype.JClass(f"org.holor.{name}")


def implementing(interface: str, **methods: Callable[..., object]) -> Java:
    """Return an object of one of the interfaces in java.util.function."""
    # JPype looks into a dict by Python code, and takes a KeyboardInterrupt there for a missing method.
    return jpype.JProxy(f"java.util.function.{interface}", inst=types.SimpleNamespace(**methods))


def calls_java(function: Callable[P, T]) -> Callable[P, T]:
    """Make a function start the JVM, heed Ctrl-C, and raise Python's exceptions in Python's terms."""

    @functools.wraps(function)
    def heeding(*arguments: P.args, **keywords: P.kwargs) -> T:
        return interruptibly(function, *arguments, **keywords)

    return calls_java_briefly(heeding)


def calls_java_briefly(function: Callable[P, T]) -> Callable[P, T]:
    """The same, but Ctrl-C waits for the call's end, which saves a few system calls."""

    @functools.wraps(function)
    def translating(*arguments: P.args, **keywords: P.kwargs) -> T:
        if _forked:
            raise RuntimeError("A JVM does not survive fork. Give multiprocessing the start method 'spawn'.")
        if not hasattr(_thread, "is_known"):
            _start()
            detach_at_end()
            _thread.is_known = True
        try:
            return function(*arguments, **keywords)
        except jpype.JException as thrown:
            error = _translated(thrown)
        raise error

    return translating


def is_forked() -> bool:
    """Whether this is a forked child, whose JVM is lost."""
    return _forked


def close(resource: Java) -> None:
    """Close a Java object. A forked child has nothing to close, but may leave a `with` statement."""
    if not _forked:
        calls_java_briefly(lambda: resource.close())()


def _start() -> None:
    """Start a JVM, or add the jars to the one that runs."""
    global _started
    with _lock:
        if _started:
            return
        if not all(jar.exists() for jar in JARS):
            raise RuntimeError(f"Holor's jars are not in {JARS[0].parent}. Install the package with pip.")
        jars = [*JARS, MPI_JAR] if MPI_JAR.exists() else JARS
        if jpype.isJVMStarted():
            for jar in jars:
                jpype.addClassPath(jar)
        else:
            launch(jars)
        _started = True


def _abandon() -> None:
    """Keep JPype from a forked JVM, where a collection, a release or the exit would wait for lost threads."""
    global _forked
    if jpype.isJVMStarted():
        _forked = True
        gc.callbacks[:] = [call for call in gc.callbacks if getattr(call, "__self__", None) is not _jpype]
        # It forgets the JVM without destroying it, for which JPype has no public call.
        _jpype.shutdown(False, True)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_abandon)


def _translated(thrown: Java) -> BaseException:
    if isinstance(thrown, jpype.JClass("java.util.concurrent.CancellationException")):
        jpype.JClass("java.lang.Thread").interrupted()
        return KeyboardInterrupt()
    failure = java("bindings.Failure")
    kind = ERRORS.get(str(failure.of(thrown).name()), RuntimeError)
    if isinstance(thrown, jpype.JClass("java.nio.file.NoSuchFileException")):
        kind = FileNotFoundError
    return kind(str(failure.message(thrown, implementing("Function", apply=term))))
