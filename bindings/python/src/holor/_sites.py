"""Takes an array of a data set's points or cells to a field of a space, and back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Field
from ._cells import Indices
from ._space import Space

SAME = np.ones((1, 1))


class Link(NamedTuple):
    """Cells of one kind, with a row of sites and a row of a field's indices for each."""

    sites: Indices
    dofs: Indices
    to_dofs: Field
    to_sites: Field


class Sites(NamedTuple):
    """A space, and how its values belong to the points or the cells of a data set."""

    space: Space
    total: int
    """How many the data set has."""
    links: Sequence[Link]

    @staticmethod
    def paired(space: Space, total: int, sites: Indices, dofs: Indices) -> Sites:
        """For sites that each hold one value of the field."""
        return Sites(space, total, [Link(sites.reshape(-1, 1), dofs.reshape(-1, 1), SAME, SAME)])

    def is_used(self) -> NDArray[np.bool_]:
        """For each site, whether it belongs to the mesh."""
        used = np.zeros(self.total, bool)
        for link in self.links:
            used[link.sites] = True
        return used

    def field(self, values: Field) -> Field:
        """Return the field of an array with a row for each site."""
        field = np.zeros((self.space.size, values.shape[1]))
        for link in self.links:
            field[link.dofs] = applied(link.to_dofs, values[link.sites])
        return field

    def values(self, field: Field, masses: Callable[[], Field]) -> Field:
        """Return the array of a field, with NaN for the unused sites.

        A site with several values gets their mean. That of a cell is weighted by the masses of its parts.
        """
        sites = np.concatenate([link.sites.ravel() for link in self.links])
        each = [applied(link.to_sites, field[link.dofs]).reshape(-1, field.shape[1]) for link in self.links]
        found, values = np.concatenate(each), np.full((self.total, field.shape[1]), np.nan)
        values[sites] = found
        shared = np.flatnonzero(np.bincount(sites)[sites] > 1)
        if shared.size > 0:
            weights = np.ones(shared.size)
            if self.space.degree == 0:
                of_parts = masses()[self.links[0].dofs.ravel()[shared]]
                weights = np.maximum(of_parts, 1e-100)
            sites = sites[shared]
            weights /= np.bincount(sites, weights)[sites]
            # Only the differences are summed, so that equal values keep their bits.
            for column, differences in zip(values.T, (found[shared] - values[sites]).T, strict=True):
                column += np.bincount(sites, weights * differences, self.total)
        return values


def applied(matrix: Field, values: Field) -> Field:
    """Multiply each cell's values by a matrix. A row that only picks one of them does so exactly."""
    picked = matrix.argmax(axis=1)
    blends = np.abs(matrix - np.eye(matrix.shape[1])[picked]).max(axis=1) > 1e-9
    results = values[:, picked]
    results[:, blends] = matrix[blends] @ values
    return results
