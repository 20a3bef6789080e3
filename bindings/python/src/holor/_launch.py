"""Starts a JVM that leaves Python its signals, its standard output and its life."""

import atexit
import contextlib
import ctypes
import locale
import os
import re
import shlex
import signal
import subprocess
import threading
from collections.abc import Iterator
from pathlib import Path

import jpype

from ._interrupts import deferred
from ._jdk import find_jvm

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
VARIABLES = ("HOLOR_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")


def launch(jars: list[Path]) -> None:
    """Start the JVM, or raise RuntimeError."""
    library = find_jvm()
    settings = " ".join(f"{name}={os.environ[name]!r}" for name in VARIABLES if os.environ.get(name))
    classpath = [*map(str, jars), *filter(None, jpype.getClassPath().split(os.pathsep))]
    # Debian keeps JPype's own jar where JPype does not look.
    if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        classpath.append("/usr/share/java/org.jpype.jar")
    try:
        flags = _flags()
        if settings or _is_memory_limited():
            _rehearse(library, flags)
        with deferred(), _unicode_file_names():
            jpype.startJVM(str(library), *flags, classpath=classpath, interrupt=True)
            _keep_fault_handler()
    except (RuntimeError, SystemError, ValueError) as fault:
        under = f" with {settings}" if settings else ""
        raise RuntimeError(f"Java cannot start{under}. Set other flags in HOLOR_OPTS.\n{fault}") from None
    if threading.current_thread() is not threading.main_thread():
        # Or Python's exit would wait for this thread. Its next call attaches it as a daemon.
        jpype.JClass("java.lang.Thread").detach()


def _flags() -> list[str]:
    chosen = any(re.search(r"-XX:\+Use\w+GC\b", os.environ.get(name, "")) for name in VARIABLES)
    # Under G1 the kernels' scratch is aligned.
    return [*FLAGS, *([] if chosen else ["-XX:+UseG1GC"]), *shlex.split(os.environ.get("HOLOR_OPTS", ""))]


def _is_memory_limited() -> bool:
    if os.name != "posix":
        return False
    import resource

    return resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY


def _rehearse(library: Path, flags: list[str]) -> None:
    """Try the flags in another process, since a JVM that cannot start ends the one that it is in."""
    java = library.parents[2] / "bin" / ("java.exe" if os.name == "nt" else "java")
    if not java.exists():
        return
    done = subprocess.run(
        [str(java), *flags, "-version"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
        check=False,
    )
    # Some flags print a text and exit with success, before there is a JVM to tell its version.
    if done.returncode != 0 or ' version "' not in done.stdout:
        raise RuntimeError(done.stdout.strip()[-2000:])


@contextlib.contextmanager
def _unicode_file_names() -> Iterator[None]:
    """Show a starting JVM a locale of UTF-8 if there is none, where it would take file names for ASCII."""
    before = os.environ.get("LC_ALL")
    if os.name == "posix" and locale.setlocale(locale.LC_CTYPE) in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"
    try:
        yield
    finally:
        if before is None:
            os.environ.pop("LC_ALL", None)
        else:
            os.environ["LC_ALL"] = before


def _keep_fault_handler() -> None:
    """Give the JVM its SIGSEGV handler back at exit. pytest drops it with faulthandler."""
    if os.name == "posix":
        sigaction, handler = ctypes.CDLL(None).sigaction, ctypes.create_string_buffer(256)
        sigaction(signal.SIGSEGV, None, handler)
        atexit.register(sigaction, signal.SIGSEGV, handler, None)
