"""VTK's data sets, and so PyVista's. VTK is imported only when one of them is met."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Field
from ._datasets import Block, DataSet, Lattice, Listing, Site
from ._vtk_cells import as_numpy, blocks_of

LEFT_OUT = 1 | 8 | 32
"""The flags of a cell that another piece has, that finer cells cover, or that is hidden."""
HIDDEN_POINT = 2

OF_THE_CELLS = ("HigherOrderDegrees", "RationalWeights", "vtkGhostType")
"""Arrays that describe the cells, and are no fields."""


def is_data_set(data: Any) -> bool:
    """Whether an object is a data set of VTK's, or a collection of those."""
    return hasattr(data, "GetDataObjectType") and (data.IsA("vtkDataSet") or data.IsA("vtkCompositeDataSet"))


class VtkData:
    """A data set, or all the parts of a composite one as a whole."""

    def __init__(self, data: Any) -> None:
        self._data, self._parts = data, list(_parts(data))

    def lattice(self) -> Lattice | None:
        if len(self._parts) != 1:
            return None
        (grid,) = self._parts
        found = _image(grid) if grid.IsA("vtkImageData") else None
        if grid.IsA("vtkRectilinearGrid") and grid.GetNumberOfCells() > 0:
            axes = grid.GetXCoordinates(), grid.GetYCoordinates(), grid.GetZCoordinates()
            found = Lattice([as_numpy(cuts).astype(np.float64) for cuts in axes], range(3))
        if found is None or grid.GetNumberOfPoints() != np.prod([len(cuts) for cuts in found.cuts]):
            return None
        is_monotone = all((np.diff(cuts) > 0).all() or (np.diff(cuts) < 0).all() for cuts in found.cuts)
        has_ghosts = (
            _flagged(grid, Site.CELL, LEFT_OUT).any() or _flagged(grid, Site.POINT, HIDDEN_POINT).any()
        )
        return found if is_monotone and not has_ghosts and grid.GetNumberOfPoints() > 1 else None

    def listing(self) -> Listing:
        points, ghosts = [np.empty((0, 3))], [np.empty(0, bool)]
        blocks: list[Block] = []
        for part in self._parts:
            own, first_point, first_cell = _listing(part), sum(map(len, points)), sum(map(len, ghosts))
            for block in own.blocks:
                cells = block.cells._replace(points=block.cells.points + first_point)
                blocks.append(block._replace(cells=cells, numbers=block.numbers + first_cell))
            points.append(own.points)
            ghosts.append(own.is_ghost)
        return Listing(np.concatenate(points), blocks, np.concatenate(ghosts))

    def arrays(self, site: Site) -> Mapping[str, NDArray[Any]]:
        of_parts = [_arrays(part, site) for part in self._parts]
        if len(of_parts) == 1:
            return of_parts[0]
        joined = {}
        for name, like in {name: array for arrays in of_parts for name, array in arrays.items()}.items():
            pieces = [
                arrays[name]
                if name in arrays and arrays[name].shape[1:] == like.shape[1:]
                else np.ma.masked_all((_count(part, site), *like.shape[1:]), like.dtype)
                for part, arrays in zip(self._parts, of_parts, strict=True)
            ]
            joined[name] = np.ma.concatenate(pieces)
        return joined

    def copy_with(self, arrays: Mapping[Site, Mapping[str, Field]], source: DataSet) -> Any:
        from vtkmodules.util.numpy_support import numpy_to_vtk

        if hasattr(self._data, "copy"):
            copy = self._data.copy(deep=True)
        else:
            copy = type(self._data)()
            copy.DeepCopy(self._data)
        for site, named in arrays.items():
            first = 0
            for part in _parts(copy):
                end = first + _count(part, site)
                for name, values in named.items():
                    array = numpy_to_vtk(np.asarray(values).reshape(len(values), -1)[first:end], deep=True)
                    array.SetName(name)
                    _attributes(part, site).AddArray(array)
                    if isinstance(source, VtkData):
                        source._describe(name, site, _attributes(part, site))
                first = end
        return copy

    def _describe(self, name: str, site: Site, attributes: Any) -> None:
        """Give an array's copy the names of its components, and its role if no other array has that."""
        for own in (_attributes(part, site) for part in self._parts):
            if own.HasArray(name):
                attributes.GetArray(name).CopyComponentNames(own.GetArray(name))
                for role in (own.SCALARS, own.VECTORS, own.TENSORS):
                    if own.GetAttribute(role) is own.GetArray(name) and attributes.GetAttribute(role) is None:
                        attributes.SetActiveAttribute(name, role)
                return


def _parts(data: Any) -> Iterator[Any]:
    if data.IsA("vtkDataSet"):
        yield data
        return
    if not data.IsA("vtkCompositeDataSet"):
        raise TypeError(f"A {data.GetClassName()} has no points and cells. Take it out of the data set.")
    cursor = data.NewIterator()
    cursor.InitTraversal()
    while not cursor.IsDoneWithTraversal():
        yield from _parts(cursor.GetCurrentDataObject())
        cursor.GoToNextItem()


def _image(image: Any) -> Lattice | None:
    matrix, extent = image.GetDirectionMatrix(), image.GetExtent()
    directions = np.array([[matrix.GetElement(axis, k) for axis in range(3)] for k in range(3)])
    axes = np.abs(directions).argmax(axis=1).tolist()
    if sorted(axes) != [0, 1, 2] or np.count_nonzero(np.abs(directions) > 1e-15) != 3:
        return None
    cuts = {
        axis: image.GetOrigin()[axis]
        + directions[k, axis] * image.GetSpacing()[k] * np.arange(extent[2 * k], extent[2 * k + 1] + 1)
        for k, axis in enumerate(axes)
    }
    return Lattice([cuts[axis] for axis in range(3)], axes)


def _listing(data: Any) -> Listing:
    is_ghost = _flagged(data, Site.CELL, LEFT_OUT)
    if data.GetNumberOfPoints() == 0:
        return Listing(np.empty((0, 3)), [], is_ghost)
    grid = data if data.IsA("vtkUnstructuredGrid") or data.IsA("vtkPolyData") else _unstructured(data)
    points, blocks = as_numpy(grid.GetPoints().GetData()).astype(np.float64), blocks_of(grid)
    # Only in a structured data set does a hidden point hide its cells.
    if hasattr(data, "GetExtent"):
        is_hidden = _flagged(data, Site.POINT, HIDDEN_POINT)
        for block in blocks:
            is_ghost[block.numbers[block.cells.owners()[is_hidden[block.cells.points]]]] = True
    return Listing(points, blocks, is_ghost)


def _unstructured(data: Any) -> Any:
    """The same points and cells in the same order, even the hidden ones."""
    from vtkmodules.vtkFiltersCore import vtkAppendFilter

    bare = data.NewInstance()
    bare.CopyStructure(data)
    bare.GetPointData().Initialize()
    bare.GetCellData().Initialize()
    append = vtkAppendFilter()
    append.SetOutputPointsPrecision(append.DOUBLE_PRECISION)
    append.AddInputData(bare)
    append.Update()
    return append.GetOutput()


def _attributes(data: Any, site: Site) -> Any:
    return data.GetPointData() if site is Site.POINT else data.GetCellData()


def _count(data: Any, site: Site) -> int:
    return int(data.GetNumberOfPoints() if site is Site.POINT else data.GetNumberOfCells())


def _flagged(data: Any, site: Site, bits: int) -> NDArray[np.bool_]:
    flags = _attributes(data, site).GetArray("vtkGhostType")
    return np.zeros(_count(data, site), bool) if flags is None else as_numpy(flags).astype(int) & bits != 0


def _arrays(data: Any, site: Site) -> dict[str, NDArray[Any]]:
    attributes = _attributes(data, site)
    arrays = [attributes.GetArray(k) for k in range(attributes.GetNumberOfArrays())]
    return {
        array.GetName(): as_numpy(array)
        for array in arrays
        if array is not None and array.GetName() not in (None, *OF_THE_CELLS) and not array.IsA("vtkBitArray")
    }
