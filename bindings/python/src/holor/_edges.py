"""The edges of a lat-lon grid's cells along one axis, from the forms in which files hold them."""

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import reals
from ._arrays import Field

ROUNDING = 1e-4
"""Single precision moves a bound by less than this, in degrees."""


def edges(given: ArrayLike, name: str) -> Field:
    """Take the edges themselves, or a row of two bounds for each cell, as the CF conventions have them."""
    values = reals(given, name)
    if values.ndim == 1:
        return values
    if values.shape[1:] != (2,) or len(values) == 0:
        raise ValueError(
            f"The {name} have the shape {values.shape}, but must be one list of the cells' edges, or a row"
            " of two bounds for each cell. For a curvilinear grid, use from_arrays with on_sphere=True."
        )
    for cell in np.flatnonzero(~np.isfinite(values).all(axis=1))[:1]:
        raise ValueError(f"The {name} of cell {cell} are {values[cell].tolist()}, but must be finite.")
    # Where the cells fall, some files still give the lower bound of each first.
    bounds = min(values, values[:, ::-1], key=lambda own: len(_breaks(own)))
    for cell in _breaks(bounds)[:1]:
        raise ValueError(
            f"The {name} of cells {cell} and {cell + 1} are {values[cell].tolist()} and"
            f" {values[cell + 1].tolist()}, but each cell must start where the one before it ends."
        )
    ends = bounds[:, 1] - 360 * np.r_[0, np.cumsum(_turns(bounds))]
    return np.insert(ends, 0, bounds[0, 0])


def _turns(bounds: Field) -> Field:
    """The whole turns from each cell's end to the start of the next, as at the date line."""
    turns: Field = np.rint((bounds[1:, 0] - bounds[:-1, 1]) / 360)
    return turns


def _breaks(bounds: Field) -> list[int]:
    """The cells that do not end where the next one starts."""
    misses = bounds[1:, 0] - bounds[:-1, 1] - 360 * _turns(bounds)
    return [int(cell) for cell in np.flatnonzero(np.abs(misses) > ROUNDING)]
