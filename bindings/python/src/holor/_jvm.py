"""Starts the JVM on first use, and turns its exceptions into Python's."""

import atexit
import ctypes
import functools
import os
import re
import shlex
import signal
import threading
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeAlias, TypeVar

import jpype

from ._jdk import find_jvm
from ._terms import term

Java: TypeAlias = Any
"""A Java class or object."""

P = ParamSpec("P")
T = TypeVar("T")

JARS = [Path(__file__).with_name("jars") / f"holor-{name}.jar" for name in ("engine", "bindings")]
FLAGS = [
    "--add-modules=jdk.incubator.vector",
    "--enable-native-access=ALL-UNNAMED",
    # Ctrl-C stays Python's, and so does standard output.
    "-Xrs",
    "-XX:-UsePerfData",
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    "-Xlog:all=warning:stderr",
    # Or the JVM would cut the main thread's stack to 1 MB.
    "-Xss8m",
    # The fields are not in the heap. It starts small, and makes little garbage.
    "-XX:InitialRAMPercentage=0.1",
    "-XX:MaxRAMPercentage=75",
    "-XX:MaxNewSize=32m",
]
ERRORS: dict[str, type[Exception]] = {"ARGUMENT": ValueError, "FILE": OSError, "MEMORY": MemoryError}

_lock = threading.Lock()
_ready = False
_forked = False


@functools.cache
def java(name: str) -> Java:
    """Return one of Holor's classes, such as "mesh.Mesh"."""
    start()
    return jpype.JClass(f"org.holor.{name}")


def start() -> None:
    """Start a JVM, or add the jars to the one that runs."""
    global _ready
    with _lock:
        if _ready:
            return
        if not all(jar.exists() for jar in JARS):
            raise RuntimeError(f"Holor's jars are not in {JARS[0].parent}. Install the package with pip.")
        if jpype.isJVMStarted():
            for jar in JARS:
                jpype.addClassPath(jar)
        else:
            _start_jvm()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=_note_fork)
        _ready = True


def _start_jvm() -> None:
    given = shlex.split(os.environ.get("HOLOR_OPTS", ""))
    chosen = re.search(r"-XX:\+Use\w+GC\b", " ".join([*given, os.environ.get("JAVA_TOOL_OPTIONS", "")]))
    # Under G1 the kernels' scratch is aligned.
    flags = [*FLAGS, *([] if chosen else ["-XX:+UseG1GC"]), *given]
    classpath = [*map(str, JARS), *filter(None, jpype.getClassPath().split(os.pathsep))]
    # Debian keeps JPype's own jar where JPype does not look.
    if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        classpath.append("/usr/share/java/org.jpype.jar")
    on_interrupt = signal.getsignal(signal.SIGINT)
    jpype.startJVM(str(find_jvm()), *flags, classpath=classpath, interrupt=True)
    _keep_fault_handler()
    if threading.current_thread() is not threading.main_thread():
        # Or Python's exit would wait for this thread. Its next call attaches it as a daemon.
        jpype.JClass("java.lang.Thread").detach()
    elif on_interrupt is not None:
        signal.signal(signal.SIGINT, on_interrupt)


def _keep_fault_handler() -> None:
    """Give the JVM its SIGSEGV handler back at exit. pytest drops it with faulthandler."""
    if os.name == "posix":
        sigaction, handler = ctypes.CDLL(None).sigaction, ctypes.create_string_buffer(256)
        sigaction(signal.SIGSEGV, None, handler)
        atexit.register(sigaction, signal.SIGSEGV, handler, None)


def _note_fork() -> None:
    global _forked
    _forked = True


def calls_java(function: Callable[P, T]) -> Callable[P, T]:
    """Make a function raise Python's exceptions, in its own terms and with no Java stack trace."""

    @functools.wraps(function)
    def translating(*arguments: P.args, **keywords: P.kwargs) -> T:
        if _forked:
            raise RuntimeError("A JVM does not survive fork. Give multiprocessing the start method 'spawn'.")
        try:
            return function(*arguments, **keywords)
        except jpype.JException as thrown:
            error = _translated(thrown)
        raise error

    return translating


def _translated(thrown: Java) -> Exception:
    failure = java("bindings.Failure")
    kind = ERRORS.get(str(failure.of(thrown).name()), RuntimeError)
    if isinstance(thrown, jpype.JClass("java.nio.file.NoSuchFileException")):
        kind = FileNotFoundError
    terms = jpype.JProxy("java.util.function.Function", dict={"apply": term})
    return kind(str(failure.message(thrown, terms)))


def with_warnings(read: Callable[[Java], T]) -> T:
    """Call a reader with a Java consumer of warnings, and issue those as Python's."""
    start()
    heard: list[Java] = []
    result = read(jpype.JProxy("java.util.function.Consumer", dict={"accept": heard.append}))
    for warning in heard:
        warnings.warn(str(warning), stacklevel=4)
    return result


def java_path(path: str | os.PathLike[str]) -> Java:
    """Return a path for Java, whose working directory does not follow Python's."""
    start()
    return jpype.JClass("java.io.File")(os.path.abspath(path)).toPath()
