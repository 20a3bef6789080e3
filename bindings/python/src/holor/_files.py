"""Fields in files."""

import math
import os

from numpy.typing import ArrayLike

from ._arguments import flag, instance, real, wrong_type
from ._arrays import Field, as_input, doubles, from_java
from ._jvm import Java, calls_java, java
from ._mesh import Mesh
from ._reading import java_path, with_warnings
from ._space import Space


@calls_java
def read_field(
    path: str | os.PathLike[str],
    on: Mesh | Space,
    array: str | None = None,
    *,
    skip_missing: bool = False,
    missing_value: float | None = None,
) -> tuple[Space, Field]:
    """Read a .gf, .npy, .csv, VTK or Gmsh file, and return its space and its values in that space's order.

    Args:
        path: the file.
        on: the field's space, or its mesh if the file names the space, as .gf, VTK and Gmsh files do.
        array: which array of a VTK file, or view of a Gmsh file, is the field, where it has several.
        skip_missing: whether NaN may mark missing values. Otherwise it is refused.
        missing_value: a number that marks them too, and is read as NaN. It implies `skip_missing`.
    """
    if not isinstance(on, Mesh | Space):
        raise wrong_type(on, "argument on", "a Mesh or a Space")
    if array is not None:
        instance(array, str, "array's name")
    fill = math.nan if missing_value is None else real(missing_value, "argument missing_value")
    may_miss = flag(skip_missing, "argument skip_missing") or missing_value is not None

    def read(heard: Java) -> Java:
        files, place = java("io.FieldFile"), java_path(path)
        if may_miss:
            file = files.readWithMissing(place, array, fill, heard)
        else:
            file = files.read(place, heard) if array is None else files.readArray(place, array)
        return file.in_(on._java) if isinstance(on, Space) else file.on(on._java)

    field = with_warnings(read)
    space, values, components = (
        Space(field.space()),
        from_java(field.values()),
        int(field.layout().components()),
    )
    if components == 1:
        return space, values
    in_blocks = str(field.layout().ordering()) == "BLOCKS"
    return space, values.reshape(components, -1).T if in_blocks else values.reshape(-1, components)


@calls_java
def write_field(
    path: str | os.PathLike[str], space: Space, field: ArrayLike, array: str | None = None
) -> None:
    """Write a .gf, .npy, .csv or .vtu file. The first three list the values in MFEM's order.

    Args:
        path: the file.
        space: the field's space.
        field: its values, with a column for each component.
        array: what a .vtu file calls it, in place of "field".
    """
    values = as_input(field, instance(space, Space, "space").size, "field")
    layout = java("space.Layout").interleaved(values.shape[1] if values.ndim == 2 else 1)
    written = java("io.Field")(space._java, doubles(values, "field"), layout)
    if array is None:
        java("io.FieldFile").write(written, java_path(path))
    else:
        java("io.FieldFile").writeArray(written, java_path(path), instance(array, str, "array's name"))
