"""Takes an array of a data set's points or cells to a field of a space, and back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Field, from_java
from ._cells import Indices
from ._jvm import java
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

    def field_of_totals(self, values: Field) -> Field:
        """The same for a total in each cell, which its parts share by their volumes."""
        (link,) = self.links
        field = self.field(values)
        if np.bincount(link.sites.ravel()).max() > 1:
            volumes = from_java(java("bindings.python.CellLists").volumes(self.space.mesh._java))
            field[link.dofs.ravel()] *= _shares(link.sites.ravel(), volumes[link.dofs.ravel()])[:, None]
        return field

    def totals(self, field: Field) -> Field:
        """Return the array of a field of totals, with 0 for the unused cells."""
        (link,) = self.links
        values = np.zeros((self.total, field.shape[1]))
        np.add.at(values, link.sites.ravel(), field[link.dofs.ravel()])
        return values

    def values(self, field: Field, masses: Callable[[], Field], skips_nan: bool) -> Field:
        """Return the array of a field, with NaN for the unused sites.

        A site with several values gets their mean. That of means is weighted by their elements' masses.
        """
        sites = np.concatenate([link.sites.ravel() for link in self.links])
        each = [applied(link.to_sites, field[link.dofs]).reshape(-1, field.shape[1]) for link in self.links]
        found, values = np.concatenate(each), np.full((self.total, field.shape[1]), np.nan)
        values[sites] = found
        shared = np.flatnonzero(np.bincount(sites)[sites] > 1)
        if shared.size > 0:
            is_of_means = self.space.degree == 0
            weights = masses()[self.links[0].dofs.ravel()[shared]] if is_of_means else np.ones(shared.size)
            for column, parts in zip(values.T, found[shared].T, strict=True):
                counts = ~np.isnan(parts) if skips_nan else slice(None)
                owners, own = sites[shared][counts], parts[counts]
                column[owners] = own
                # Only the differences are summed, so that equal values keep their bits.
                differences = _shares(owners, weights[counts]) * (own - column[owners])
                column += np.bincount(owners, differences, self.total)
        return values


def _shares(owners: Indices, weights: Field) -> Field:
    """Each part's share of its owner. Parts that all weigh nothing get equal ones."""
    positive = np.maximum(weights, 1e-100)
    shares: Field = positive / np.bincount(owners, positive)[owners]
    return shares


def applied(matrix: Field, values: Field) -> Field:
    """Multiply each cell's values by a matrix. A row that only picks one of them does so exactly."""
    picked = matrix.argmax(axis=1)
    blends = np.abs(matrix - np.eye(matrix.shape[1])[picked]).max(axis=1) > 1e-9
    results = values[:, picked]
    results[:, blends] = matrix[blends] @ values
    return results
