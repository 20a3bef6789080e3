"""Has Maven build the jars that the package holds."""

import os
import runpy
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
JARS = HERE / "src" / "holor" / "jars"
MODULES = {"holor-engine": "engine", "holor-bindings": "bindings/java"}


def build_jars() -> None:
    """Build them in a checkout. A source distribution has them already."""
    if (HERE / "PKG-INFO").exists():
        return
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building holor needs Maven 3.8 and JDK 17 or later. Install them, or use a wheel.")
    flags = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-am", "-pl"]
    # The MPI module needs a newer JDK than the others, and is left out if there is none.
    newer = runpy.run_path(str(JARS.with_name("_jdk.py")))["find_compiler"](22)
    subprocess.run(
        [maven, *flags, "bindings/java,mpi" if newer else "bindings/java", "package"],
        cwd=ROOT,
        env={**os.environ, "JAVA_HOME": str(newer)} if newer else None,
        stdin=subprocess.DEVNULL,
        check=True,
    )
    shutil.rmtree(JARS, ignore_errors=True)
    JARS.mkdir()
    if newer:
        shutil.copy(ROOT / "mpi" / "target" / "holor-mpi.jar", JARS)
    for name, module in MODULES.items():
        built = (ROOT / module / "target").glob(f"{name}-*[0-9].jar")
        shutil.copyfile(max(built, key=lambda jar: jar.stat().st_mtime), JARS / f"{name}.jar")


class Build(build_py):
    def run(self) -> None:
        build_jars()
        super().run()


class Source(sdist):
    def run(self) -> None:
        build_jars()
        super().run()


setup(cmdclass={"build_py": Build, "sdist": Source})
