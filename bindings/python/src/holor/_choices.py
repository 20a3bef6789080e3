"""The enumerations. Wherever one is asked for, its name as a string will do, such as "gauss-lobatto"."""

import enum
from typing import TypeVar

from ._jvm import Java, java


class Choice(enum.Enum):
    """One of Java's enumerations."""

    @classmethod
    def _missing_(cls, value: object) -> "Choice":
        name = str(value).upper().replace("-", "_")
        if name not in cls.__members__:
            raise ValueError(
                f"{value!r} is no {cls.__name__}. Choose from {', '.join(c.value for c in cls)}."
            )
        return cls[name]


class Shape(Choice):
    """The shapes of elements. Their vertices are in the order of Gmsh's and MFEM's."""

    SEGMENT = "segment"
    TRIANGLE = "triangle"
    QUADRILATERAL = "quadrilateral"
    TETRAHEDRON = "tetrahedron"
    WEDGE = "wedge"
    HEXAHEDRON = "hexahedron"
    PYRAMID = "pyramid"
    POLYGON = "polygon"
    POLYHEDRON = "polyhedron"


class NodeSet(Choice):
    """Where the cuts between subcells lie. On uniform ones, P magnifies noise at a high degree."""

    GAUSS_LOBATTO = "gauss-lobatto"
    CHEBYSHEV_LOBATTO = "chebyshev-lobatto"
    GAUSS = "gauss"
    CHEBYSHEV = "chebyshev"
    UNIFORM = "uniform"


class Split(Choice):
    """The directions in which an element is halved, in its own axes."""

    NONE = "none"
    X = "x"
    Y = "y"
    Z = "z"
    XY = "xy"
    XZ = "xz"
    YZ = "yz"
    ALL = "all"


class Basis(Choice):
    """The functions of an element, whose coefficients a field holds."""

    GAUSS = "gauss"
    GAUSS_LOBATTO = "gauss-lobatto"
    BERNSTEIN = "bernstein"
    UNIFORM = "uniform"
    LEGENDRE = "legendre"


class Preconditioner(Choice):
    """What speeds up the solve inside P. It changes the time, not the result."""

    DIAGONAL = "diagonal"
    ELEMENT = "element"
    GRID = "grid"
    AUTO = "auto"


class Invariant(Choice):
    """What to keep where not both can be."""

    MASS = "mass"
    CONSTANTS = "constants"
    OVERLAP_MASS = "overlap_mass"
    OVERLAP_MEAN = "overlap_mean"


CLASSES: dict[type[Choice], str] = {
    Shape: "mesh.Shape",
    NodeSet: "mesh.NodeSet",
    Split: "mesh.Split",
    Basis: "space.Space$Basis",
    Preconditioner: "transfer.Preconditioner",
    Invariant: "transfer.Invariant",
}

C = TypeVar("C", bound=Choice)


def to_java(kind: type[C], choice: C | str) -> Java:
    """Return Java's constant for a choice, or for its name."""
    return java(CLASSES[kind]).valueOf(kind(choice).name)
