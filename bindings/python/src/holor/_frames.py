"""Finds the plane or the line in which two flat meshes lie, since a remap needs as many coordinates."""

from typing import NamedTuple

import numpy as np

from ._arrays import Field

FLAT = 1e-6
"""A mesh that strays from a plane by this share of its size has the area of its shadow, to 1e-12."""
SINGLE = 2e-7
"""The rounding of single precision."""


class AxisFrame(NamedTuple):
    """Some of the axes."""

    axes: list[int]

    def coordinates(self, points: Field) -> Field:
        return points[:, self.axes]

    def period(self, lengths: Field) -> Field:
        """Take a period's lengths along x, y and z to these axes."""
        along = np.pad(lengths, (0, 3 - len(lengths)))
        for axis in set(np.flatnonzero(along)) - set(self.axes):
            raise ValueError(f"The meshes are flat along {'xyz'[axis]}, so the period there must be 0.")
        return along[self.axes]


class TiltedFrame(NamedTuple):
    """Orthonormal directions, one in each row."""

    directions: Field

    def coordinates(self, points: Field) -> Field:
        along = points @ self.directions.T
        # The engine allows for rounding where it sees it in the coordinates, so they must still show it.
        return along.astype(np.float32).astype(np.float64) if _are_rounded(points) else along


Frame = AxisFrame | TiltedFrame


def common_frame(dimension: int, source: Field, target: Field) -> Frame:
    """Return coordinates for two meshes of a dimension, given the points of each."""
    if dimension == 3:
        return AxisFrame([0, 1, 2])
    both = np.concatenate([source, target])
    spreads, reach = np.ptp(both, axis=0), np.abs(both).max(axis=0)
    widest = np.argsort(-spreads, kind="stable")
    kept, flat = widest[:dimension], widest[dimension:]
    near = FLAT * spreads[kept].min()
    is_each_flat = all((np.ptp(points[:, flat], axis=0) <= near).all() for points in (source, target))
    if is_each_flat and (spreads[flat] <= near + SINGLE * reach[flat]).all():
        return AxisFrame(sorted(kept.tolist()))
    centred = both - both.mean(axis=0)
    directions = np.linalg.svd(centred, full_matrices=False)[2]
    gap = np.abs(centred @ directions[dimension:].T).max()
    rounding = SINGLE * reach.max() if _are_rounded(source) or _are_rounded(target) else 0
    if gap > FLAT * spreads.max() + rounding:
        kinds, place = ("curves", "on one straight line") if dimension == 1 else ("surfaces", "in one plane")
        raise ValueError(
            f"Two {kinds} can be remapped only if they lie {place}, but these stray from the nearest"
            f" by {gap:.3g}. Move their points there."
        )
    return TiltedFrame(directions[:dimension])


def _are_rounded(points: Field) -> bool:
    """Whether they are in single precision, and use its last bits."""
    single = points.astype(np.float32)
    return np.array_equal(single, points, equal_nan=True) and bool((single.view(np.uint32) & 63).any())
