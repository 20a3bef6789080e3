"""Runs the Python in the README, the manual and the examples."""

import importlib.util
import re
import runpy
import shutil
from pathlib import Path

import holor
import numpy as np
import pytest

ROOT = Path(__file__).parents[3]
BLOCK = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [page for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")] if BLOCK.search(page.read_text())]


@pytest.fixture(autouse=True)
def _beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def can_run(block):
    """A recipe for another package needs that, which only one of CI's two Pythons has."""
    return all(map(importlib.util.find_spec, re.findall(r"^import (pyvista|skfem)\b", block, re.MULTILINE)))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_snippets_of_a_page_run_in_order(page):
    names = {}
    exec("".join(filter(can_run, BLOCK.findall(page.read_text()))), names)
    assert "holor" in names


def test_the_picture_of_the_ring_is_drawn(capsys):
    runpy.run_path("examples/ring.py", run_name="__main__")
    high, low = map(float, re.findall(r"mass: (\S+)", capsys.readouterr().out))
    assert high == pytest.approx(low, abs=1e-13)
    assert Path("ring.png").stat().st_size > 10_000


def test_the_picture_of_partial_cover_is_drawn(capsys):
    names = runpy.run_path("examples/half_covered.py", run_name="__main__")
    masses = {keep: float(mass) for keep, mass in re.findall(r"(\w+): (\S+)", capsys.readouterr().out)}
    # The source's cells are equal, and fill an area of 1.
    assert masses["mass"] == pytest.approx(names["u"].mean(), abs=1e-13)
    assert 0 < masses["overlap_mass"] < masses["overlap_mean"] < masses["constants"]
    assert Path("half-covered.png").stat().st_size > 10_000


@pytest.mark.parametrize("degree", [1, 2])
@pytest.mark.parametrize("shape", list(holor.Shape)[:6])
def test_the_manuals_numbering_makes_point_data_a_field(shape, degree):
    (snippet,) = [
        block for block in BLOCK.findall((ROOT / "docs/python.md").read_text()) if "x_fastest" in block
    ]
    shutil.copy(
        ROOT / f"engine/src/test/resources/org/holor/io/gmsh/{shape.value}-{degree}.msh", "examples/ring.msh"
    )
    names = {"holor": holor, "np": np}
    exec(snippet, names)
    space, field = names["nodal"], names["temperature"]
    # The snippet's temperature is x, and the corners tell where each value must lie.
    corners = holor.Space.discontinuous(space.mesh, 1, "gauss-lobatto").points
    np.testing.assert_allclose(field[space.dofs], corners[:, 0], atol=1e-14)
