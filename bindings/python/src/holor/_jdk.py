"""Finds a JDK on this machine."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST = 17
ADVICE = (
    "Install JDK 17 or later, such as Debian's openjdk-17-jre-headless or conda-forge's openjdk,"
    " and name it in JAVA_HOME."
)
LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


def find_jvm() -> Path:
    """Return the JVM's library: that of JAVA_HOME, or else the newest."""
    named = os.environ.get("JAVA_HOME")
    found = _usable([Path(named)]) if named else _usable(_installed()) or _usable(_behind_script())
    if found:
        return max(found)[1]
    if named:
        raise RuntimeError(f"JAVA_HOME is {named}, which holds no JDK 17 or later. {ADVICE}")
    raise RuntimeError(f"Holor needs Java, and found none. {ADVICE}")


def find_compiler(oldest: int) -> Path | None:
    """Return the home of a JDK of at least some version, that of JAVA_HOME first, if there is one."""
    named = [Path(home) for home in [os.environ.get("JAVA_HOME")] if home]
    homes = [library.parents[2] for version, library in _usable(named + _installed()) if version >= oldest]
    return next((home for home in homes if shutil.which("javac", path=home / "bin")), None)


def _installed() -> list[Path]:
    java = shutil.which("java")
    return [
        *([Path(java).resolve().parent.parent] if java else []),
        Path(sys.prefix, "lib/jvm"),
        *Path("/usr/lib/jvm").glob("*"),
        *Path("/Library/Java/JavaVirtualMachines").glob("*/Contents/Home"),
    ]


def _behind_script() -> list[Path]:
    """Ask the java on the PATH for its home, since it may be a version manager's script."""
    java = shutil.which("java")
    if java is None:
        return []
    command = [java, "-XshowSettings:properties", "-version"]
    said = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)
    return [Path(home) for home in re.findall(r"java\.home = (.*)", said.stderr)]


def _usable(homes: list[Path]) -> list[tuple[int, Path]]:
    found = []
    for home in homes:
        try:
            version = re.search(r'JAVA_VERSION="(\d+)', (home / "release").read_text(errors="replace"))
        except OSError:
            continue
        if version and int(version[1]) >= OLDEST:
            found += [(int(version[1]), home / name) for name in LIBRARIES if (home / name).exists()]
    return found
