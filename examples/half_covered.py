"""A source that covers half of its target, under each of the four choices of what to keep.

Run it as python examples/half_covered.py. It writes half-covered.png.
"""

import holor
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

CHOICES = ("mass", "constants", "overlap_mass", "overlap_mean")


def turned(x: np.ndarray) -> np.ndarray:
    """Turn the unit square about its centre, and move it to the left."""
    cos, sin = np.cos(0.35), np.sin(0.35)
    return (x - 0.5) @ np.array([[cos, sin], [-sin, cos]]) + [0.05, 0.5]


def draw(axes: Axes, mesh: holor.Mesh, means: np.ndarray, title: str) -> PolyCollection:
    """Colour each quadrilateral by its mean, and leave it blank if that is NaN."""
    corners = holor.Space.discontinuous(mesh, 1, "gauss-lobatto").points.reshape(-1, 4, 2)[:, [0, 1, 3, 2]]
    cells = PolyCollection(corners, array=means, clim=(0, 3), edgecolors="0.6", linewidths=0.4)
    axes.add_collection(cells)
    axes.add_patch(Polygon(turned(square), fill=False, edgecolor="tab:red", linewidth=1.5))
    axes.set(title=title, aspect="equal", xlim=(-0.02, 1.02), ylim=(-0.2, 1.2))
    axes.axis("off")
    return cells


square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
source = holor.Space.discontinuous(holor.Mesh.box(12, 12).mapped(turned), 0)
target = holor.Space.discontinuous(holor.Mesh.box(8, 8), 0)
u = 1.7 + 0.7 * np.sin(5 * source.points[:, 1])

figure = Figure(figsize=(13, 3.5), layout="constrained")
first, *others = figure.subplots(1, 5, width_ratios=[1.66, 1.04, 1.04, 1.04, 1.04])
cells = draw(
    first, source.mesh, u, f"the source, and the target's outline\nintegral {source.integral(u):.2f}"
)
first.add_patch(Polygon(square, fill=False, linewidth=1.5))
first.set(xlim=(-0.64, 1.02))
for axes, keep in zip(others, CHOICES, strict=True):
    with holor.Transfer.across(source, target, keep=keep) as remap:
        v = remap.restrict(u)
    mass = target.integral(np.nan_to_num(v))
    draw(axes, target.mesh, v, f"keep {keep.replace('_', '-')}\nintegral {mass:.2f}")
    print(f"{keep}: {mass}")
figure.colorbar(cells, ax=[first, *others], extend="max", shrink=0.8)
figure.savefig("half-covered.png")
