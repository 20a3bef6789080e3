"""Gives Java's readers and writers their paths, and takes their warnings."""

import inspect
import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import jpype

from ._jvm import Java, implementing

T = TypeVar("T")


def java_path(path: str | os.PathLike[str]) -> Java:
    """Return a path for Java, whose working directory does not follow Python's."""
    # A URI carries the name's very bytes, whatever encoding the JVM takes file names to have.
    uri = Path(os.path.abspath(os.fsdecode(path))).as_uri()
    return jpype.JClass("java.nio.file.Paths").get(jpype.JClass("java.net.URI")(uri))


def with_warnings(read: Callable[[Java], T], edit: Callable[[str], str] = str) -> T:
    """Call a reader with a Java consumer of warnings, and issue those as Python's, at the user's line."""
    heard: list[Java] = []
    result = read(implementing("Consumer", accept=heard.append))
    for warning in heard:
        warnings.warn(edit(str(warning)), stacklevel=_depth_in_package())
    return result


def _depth_in_package() -> int:
    frame, depth = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth
