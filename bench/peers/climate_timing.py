"""Times CDO's and ESMF's weights from a lat-lon grid to a cubed sphere, and fails unless CDO's are Holor's.

The arguments are files of raw doubles: the grid's longitudes and latitudes, the four corners of each of the
target's cells in order round it, and Holor's matrix in compressed rows. It prints one line of key=value
pairs.
"""

import shutil
import subprocess
import sys
import tempfile
import timeit
from functools import partial
from pathlib import Path

import esmpy
import netCDF4
import numpy as np
from scipy.sparse import csr_matrix

TOLERANCE = 1e-8
RUNS = 2


def degrees(points):
    x, y, z = np.moveaxis(points, -1, 0)
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))


def middles(edges):
    return (edges[1:] + edges[:-1]) / 2


def write_axes(file, sizes, centres, bounds):
    """Write a field of ones with its cells, by the CF conventions. The last two come axis by axis."""
    with netCDF4.Dataset(file, "w") as data:
        for name, size in (*sizes.items(), ("corners", bounds[0].shape[1])):
            data.createDimension(name, size)
        for name, units, own, edges in zip(("lon", "lat"), ("east", "north"), centres, bounds, strict=True):
            along = name if name in sizes else "cells"
            axis = data.createVariable(name, "f8", (along,))
            axis.setncatts({"units": f"degrees_{units}", "bounds": f"{name}_bnds"})
            axis[:] = own
            data.createVariable(f"{name}_bnds", "f8", (along, "corners"))[:] = edges
        field = data.createVariable("one", "f4", tuple(sizes))
        field.coordinates = "lat lon"
        field[:] = 1


def best_time(work):
    return min(timeit.repeat(work, number=1, repeat=RUNS))


def in_cdo(longitudes, latitudes, corners, shape):
    """Return the seconds of `cdo gencon`, which reads and writes files, and its matrix."""
    program = shutil.which("cdo", path=Path(sys.executable).parent) or "cdo"
    edges = (longitudes, latitudes)
    with tempfile.TemporaryDirectory() as scratch:
        grid, cubed, weights = (f"{scratch}/{name}.nc" for name in ("grid", "cubed", "weights"))
        sizes = {"lat": latitudes.size - 1, "lon": longitudes.size - 1}
        write_axes(grid, sizes, [middles(x) for x in edges], [np.stack([x[:-1], x[1:]], 1) for x in edges])
        write_axes(cubed, {"cells": len(corners)}, degrees(corners.sum(axis=1)), degrees(corners))
        command = [program, "-s", "-P", "1", f"gencon,{cubed}", grid, weights]
        seconds = best_time(lambda: subprocess.run(command, check=True))
        with netCDF4.Dataset(weights) as data:
            places = (data["dst_address"][:] - 1, data["src_address"][:] - 1)
            return seconds, csr_matrix((data["remap_matrix"][:, 0], places), shape=shape)


def esmf_grid(longitudes, latitudes):
    places = [esmpy.StaggerLoc.CENTER, esmpy.StaggerLoc.CORNER]
    grid = esmpy.Grid(np.array([longitudes.size - 1, latitudes.size - 1]), num_peri_dims=1, staggerloc=places)
    axes = ((middles(longitudes), middles(latitudes)), (longitudes[:-1], latitudes))
    for place, (x, y) in zip(places, axes, strict=True):
        grid.get_coords(0, place)[...] = x[:, None]
        grid.get_coords(1, place)[...] = y[None, :]
    return grid


def esmf_mesh(corners):
    vertices, numbers = np.unique(corners.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
    mesh = esmpy.Mesh(2, 2, coord_sys=esmpy.CoordSys.SPH_DEG)
    count = len(vertices)
    mesh.add_nodes(count, np.arange(1, count + 1), np.stack(degrees(vertices), 1).ravel(), np.zeros(count))
    count = len(corners)
    shapes = np.full(count, esmpy.MeshElemType.QUAD)
    mesh.add_elements(count, np.arange(1, count + 1), shapes, numbers.ravel())
    return mesh


def in_esmf(longitudes, latitudes, corners, shape):
    """Return the seconds for the weights alone, and their matrix. ESMF takes parallels for great circles."""
    source = esmpy.Field(esmf_grid(longitudes, latitudes))
    target = esmpy.Field(esmf_mesh(corners), meshloc=esmpy.MeshLoc.ELEMENT)
    regrid = partial(esmpy.Regrid, source, target, regrid_method=esmpy.RegridMethod.CONSERVE)
    seconds = best_time(regrid)
    weights = regrid(factors=True).get_weights_dict(deep_copy=True)
    places = (weights["row_dst"] - 1, weights["col_src"] - 1)
    return seconds, csr_matrix((weights["weights"], places), shape=shape)


def main(*files):
    longitudes, latitudes, corners, values, columns, starts = (np.fromfile(name) for name in files)
    corners = corners.reshape(-1, 4, 3)
    shape = (len(corners), (longitudes.size - 1) * (latitudes.size - 1))
    ours = csr_matrix((values, columns.astype(int), starts.astype(int)), shape=shape)
    differences = {}
    for name, peer in (("cdo", in_cdo), ("esmf", in_esmf)):
        seconds, theirs = peer(longitudes, latitudes, corners, shape)
        differences[name] = abs(theirs - ours).max()
        print(f"{name}={seconds} {name}_difference={differences[name]}", end=" ")
    print()
    return 0 if differences["cdo"] < TOLERANCE else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
