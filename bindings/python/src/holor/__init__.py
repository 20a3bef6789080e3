"""Move a field between a high-order finite element space and a low-order space on a finer mesh.

The transfer goes both ways, and keeps the field's mass and its order of accuracy. Fields are NumPy
arrays, which are read and written where they lie. Start at `Transfer`, or at `remap` for the
data sets of meshio, VTK and PyVista.
"""

from . import _pickles
from ._choices import Basis, Invariant, NodeSet, Preconditioner, Shape, Split
from ._files import read_field, write_field
from ._mesh import ElementSet, Mesh
from ._momentum import MomentumTransfer
from ._remap import remap
from ._space import Space
from ._transfer import Transfer

_pickles.register()

__version__ = "0.1.0"

__all__ = [
    "Basis",
    "ElementSet",
    "Invariant",
    "Mesh",
    "MomentumTransfer",
    "NodeSet",
    "Preconditioner",
    "Shape",
    "Space",
    "Split",
    "Transfer",
    "read_field",
    "remap",
    "write_field",
]
