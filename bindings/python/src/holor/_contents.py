"""What a mesh is made of, as plain data, and the mesh again from that.

Pickles hold this data, so what a release has written must stay readable: add kinds and optional keywords,
and change none. The content of a mesh is a kind and the keywords of that kind's function in `MESHES`.
So is that of its elements, in `ELEMENTS`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import jpype
import numpy as np

from ._arrays import Field, doubles, from_java, ints
from ._cells import Indices
from ._choices import NodeSet, Shape, to_java
from ._jvm import Java, java

Content: TypeAlias = tuple[str, dict[str, Any]]

SHAPES = [shape.value for shape in Shape]


def content_of(cells: Java, refer: Callable[[Java], object]) -> Content:
    """Describe a MeshGeometry. What `refer` makes of its parent must come back as a Mesh."""
    if isinstance(cells, java("geometry.Subcells")):
        return "subdivided", dict(parent=refer(cells.parent()), straight=not cells.inherits(), **_cuts(cells))
    if isinstance(cells, java("geometry.Refined")):
        refined = java("geometry.Refined")
        return "refined", dict(
            base=refer(refined.base(cells)), splits=from_java(refined.forest(cells).nodes())
        )
    if cells.chart().isPresent():
        return "spherical", dict(cells=_in_chart(cells, refer), radius=float(cells.chart().get().radius()))
    return _in_space(cells)


def _in_chart(cells: Java, refer: Callable[[Java], object]) -> Content:
    """The cells of a mesh on a sphere, at any radius. Those that are on none stand for great circles."""
    lines = cells.graticule().orElse(None)
    if lines is not None:
        return "lat-lon", dict(
            longitudes=from_java(lines.longitudes()), latitudes=from_java(lines.latitudes())
        )
    if isinstance(cells, java("geometry.SphericalGeometry")):
        return _in_chart(cells.straight(), refer)
    return content_of(cells, refer) if isinstance(cells, java("geometry.Children")) else _in_space(cells)


def _in_space(cells: Java) -> Content:
    """A mesh that has its own points."""
    if isinstance(cells, java("geometry.PolytopalGeometry")):
        listed = cells.cells()
        return "polytopes", dict(
            **_shapes(listed),
            starts=from_java(listed.starts()),
            entries=from_java(listed.entries()),
            vertices=from_java(listed.vertices()).reshape(-1, cells.spaceDimension()),
            labels=_labels(cells.labels()),
        )
    points = from_java(cells.points()).reshape(-1, cells.spaceDimension())
    elements, hanging = _elements(cells.topology()), cells.hangingVertex().orElse(None)
    labels, table = _labels(cells.labels()), cells.table()
    is_plain_grid = elements[0] == "grid" and table is not None and labels is None
    return (is_plain_grid and _boxes(points, **elements[1])) or (
        "nodal",
        dict(
            elements=elements,
            degree=int(cells.degree()),
            points=points,
            point_of_node=None if table is None else from_java(table),
            labels=labels,
            hanging=hanging
            and (str(hanging.place()), int(hanging.fine()), int(hanging.coarse()), bool(hanging.inFace())),
        ),
    )


def _boxes(points: Field, cells: list[int], periodic: list[bool]) -> Content | None:
    """The cuts, if they tell all of a grid's vertices."""
    if points.shape[1] != len(cells):
        return None
    strides = np.cumprod([1] + [count + 1 for count in cells])
    axes = [points[: strides[axis + 1] : strides[axis], axis].copy() for axis in range(len(cells))]
    for axis, cuts in enumerate(axes):
        if not (points[:, axis].reshape(-1, len(cuts), strides[axis]) == cuts[:, None]).all():
            return None
    if all(np.array_equal(cuts, np.arange(len(cuts)) / (len(cuts) - 1)) for cuts in axes):
        return "box", dict(cells=cells, periodic=periodic)
    return None if any(periodic) else ("rectilinear", dict(axes=axes))


def _elements(topology: Java) -> Content:
    if isinstance(topology, java("numbering.Grid")):
        axes = range(topology.dimension())
        return "grid", dict(
            cells=[int(topology.along(axis)) for axis in axes],
            periodic=[bool(topology.periodic(axis)) for axis in axes],
        )
    if isinstance(topology, java("numbering.Subdivision")):
        return "subdivided", dict(parent=_elements(topology.parent()), **_cuts(topology))
    if isinstance(topology, java("numbering.Refinement")):
        splits = from_java(_helper().forest(topology).nodes())
        return "refined", dict(base=_elements(topology.root()), splits=splits)
    if isinstance(topology, java("numbering.Periodic")):
        return "joined", dict(
            unjoined=_elements(topology.unjoined().get()),
            sides=[from_java(side).reshape(-1, 2) for side in _helper().sides(topology)],
            narrow=bool(topology.joined().isEmpty()),
        )
    return "listed", dict(
        **_shapes(topology),
        corners=from_java(topology.corners()),
        vertices=int(topology.vertices()),
        visits=from_java(_helper().visits(topology)),
        narrow=bool(topology.isNarrow()),
    )


def _cuts(subcells: Java) -> dict[str, Any]:
    return dict(n=int(subcells.cuts().count()), nodes=NodeSet(_helper().nodeSet(subcells.cuts())).value)


def _shapes(cells: Java) -> dict[str, Any]:
    return dict(names=SHAPES, shapes=from_java(_helper().shapes(cells, _in_java(SHAPES))).astype(np.int8))


def _labels(labels: Java) -> dict[str, Any] | None:
    """What a file has said of a mesh, which a file of it says again."""
    if labels == java("geometry.Labels").NONE:
        return None
    return dict(
        source=str(labels.source().name()).lower(),
        attributes=from_java(labels.attributes()),
        boundary=from_java(_helper().boundary(labels)),
        element_sets={str(name): from_java(own) for name, own in labels.elementSets().items()},
        boundary_sets={str(name): from_java(own) for name, own in labels.boundarySets().items()},
    )


def _box(cells: list[int], periodic: list[bool]) -> Java:
    return java("mesh.Mesh").box(ints(cells, "cells"), jpype.JArray(jpype.JBoolean)(periodic))


def _rectilinear(axes: list[Field]) -> Java:
    return java("mesh.Mesh").rectilinear(
        jpype.JArray(jpype.JDouble, 2)([doubles(own, "cuts") for own in axes])
    )


def _lat_lon(longitudes: Field, latitudes: Field) -> Java:
    return java("mesh.Mesh").latLon(doubles(longitudes, "edges"), doubles(latitudes, "edges"))


def _spherical(cells: Content, radius: float) -> Java:
    return java("bindings.python.OnSphere").of(made(MESHES, cells), radius)


def _subdivided(parent: Any, n: int, nodes: str, straight: bool) -> Java:
    subcells = parent._java.subdivide(n, to_java(NodeSet, nodes))
    return subcells.straightened() if straight else subcells


def _refined(base: Any, splits: Indices) -> Java:
    meshes = java("mesh.inside.Meshes")
    return meshes.wrap(java("geometry.Refined").on(meshes.open(base._java), _forest(splits)))


def _polytopes(
    names: list[str], shapes: Indices, starts: Indices, entries: Indices, vertices: Field, labels: Any
) -> Java:
    lists = (ints(array, "cells") for array in (shapes, starts, entries))
    places = vertices.shape[1], doubles(vertices, "vertices")
    return java("mesh.inside.Meshes").wrap(
        _helper().polytopes(_in_java(names), *lists, *places, _java_labels(labels))
    )


def _nodal(
    elements: Content, degree: int, points: Field, point_of_node: Indices | None, labels: Any, hanging: Any
) -> Java:
    cells = java("geometry.NodalGeometry").restored(
        made(ELEMENTS, elements),
        points.shape[1],
        degree,
        None if point_of_node is None else ints(point_of_node, "nodes"),
        doubles(points, "points"),
        _java_labels(labels),
        hanging and java("geometry.HangingVertex")(*hanging),
    )
    return java("mesh.inside.Meshes").wrap(cells)


def _grid(cells: list[int], periodic: list[bool]) -> Java:
    return java("numbering.Grid")(ints(cells, "cells"), jpype.JArray(jpype.JBoolean)(periodic))


def _subdivision(parent: Content, n: int, nodes: str) -> Java:
    return java("numbering.Subdivision")(made(ELEMENTS, parent), _helper().cuts(to_java(NodeSet, nodes), n))


def _refinement(base: Content, splits: Indices) -> Java:
    return java("numbering.Refinement")(made(ELEMENTS, base), _forest(splits))


def _joined(unjoined: Content, sides: list[Indices], narrow: bool) -> Java:
    pairs = jpype.JArray(jpype.JInt, 2)([ints(side, "sides") for side in sides])
    return _helper().joined(made(ELEMENTS, unjoined), pairs, narrow)


def _listed(
    names: list[str], shapes: Indices, corners: Indices, vertices: int, visits: Indices, narrow: bool
) -> Java:
    listed = _helper().listed(_in_java(names), ints(shapes, "shapes"), ints(corners, "corners"), vertices)
    if not np.array_equal(visits, np.arange(len(visits))):
        listed = listed.visitedIn(ints(visits, "elements"))
    return listed.narrow() if narrow else listed


def _forest(splits: Indices) -> Java:
    """The trees run depth first. A node has a bit for each axis that is halved, and x has the lowest."""
    return java("numbering.Forest").ofNodes(jpype.JArray(jpype.JByte)(splits))


def _java_labels(labels: Mapping[str, Any] | None) -> Java:
    if labels is None:
        return java("geometry.Labels").NONE
    sets = [jpype.JClass("java.util.LinkedHashMap")() for _ in range(2)]
    for named, key in zip(sets, ("element_sets", "boundary_sets"), strict=True):
        for name, attributes in labels[key].items():
            named.put(name, ints(attributes, "attributes"))
    source = java("geometry.Labels$Source").valueOf(labels["source"].upper())
    boundary = _helper().facets(ints(labels["boundary"], "boundary"))
    return java("geometry.Labels")(source, ints(labels["attributes"], "attributes"), boundary, *sets)


def _in_java(shapes: list[str]) -> Java:
    return jpype.JArray(jpype.JString)([name.upper() for name in shapes])


def _helper() -> Java:
    return java("bindings.python.MeshContents")


MESHES: dict[str, Callable[..., Java]] = {
    "box": _box,
    "rectilinear": _rectilinear,
    "lat-lon": _lat_lon,
    "spherical": _spherical,
    "subdivided": _subdivided,
    "refined": _refined,
    "polytopes": _polytopes,
    "nodal": _nodal,
}
ELEMENTS: dict[str, Callable[..., Java]] = {
    "grid": _grid,
    "subdivided": _subdivision,
    "refined": _refinement,
    "joined": _joined,
    "listed": _listed,
}


def made(kinds: Mapping[str, Callable[..., Java]], content: Content) -> Java:
    """Make what some content describes."""
    kind, keywords = content
    return kinds[kind](**keywords)
