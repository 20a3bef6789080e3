"""A density and a velocity in one call."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from ._arguments import entries, flag, wrong_type
from ._arrays import Field, as_input, view
from ._jvm import Java, calls_java, calls_java_briefly, close, java
from ._mesh import ElementSet
from ._operands import Masks, Operands
from ._options import configured
from ._ranks import collective
from ._space import Space, java_space
from ._transfer import Built, Transfer

LIMITS = ("bounds", "element_bounds", "monotone", "fractions")


class MomentumTransfer(Built):
    """Moves a density and a velocity together, keeping the mass and the momentum.

    Args:
        high: the velocity's space on the coarse mesh.
        low: its space on the fine one.
        density_spaces: the density's high and low spaces, if they are others.
        density_options: the density's own options. Give a rough one a positive lower bound.
        **options: those of `Transfer`, for the velocity. All but its limits serve the density too.

    Attributes:
        density: the density's transfer.
        velocity: the velocity's, weighted by the densities of the last call.
    """

    @calls_java
    @collective
    def __init__(
        self,
        high: Space,
        low: Space,
        *,
        density_spaces: tuple[Space, Space] | None = None,
        density_options: Mapping[str, Any] | None = None,
        **options: Any,
    ) -> None:
        self._build("between", high, low, density_spaces, density_options, options)

    @classmethod
    @calls_java
    @collective
    def across(
        cls,
        source: Space,
        target: Space,
        *,
        density_spaces: tuple[Space, Space] | None = None,
        density_options: Mapping[str, Any] | None = None,
        **options: Any,
    ) -> MomentumTransfer:
        """Make one between any two meshes, as `Transfer.across` does."""
        transfer = cls.__new__(cls)
        transfer._build("across", source, target, density_spaces, density_options, options)
        return transfer

    def _build(
        self,
        kind: str,
        high: Space,
        low: Space,
        density_spaces: tuple[Space, Space] | None,
        density_options: Mapping[str, Any] | None,
        options: Mapping[str, Any],
    ) -> None:
        names = ("source", "target") if kind == "across" else ("high space", "low space")
        of_velocity = java_space(high, names[0]), java_space(low, names[1])
        given = (high, low) if density_spaces is None else density_spaces
        first, second = entries(given, 2, "density_spaces", "a pair of spaces")
        own = java_space(first, f"density's {names[0]}"), java_space(second, f"density's {names[1]}")
        if not isinstance(density_options, Mapping | None):
            raise wrong_type(density_options, "density_options", "a dict")
        shared = {name: value for name, value in options.items() if name not in LIMITS}
        shared["lumped"] = flag(options.get("lumped"), "option lumped") and second.is_continuous
        of_density = {**shared, **(density_options or {})}
        start = getattr(java("transfer.Transfer"), kind)
        builders = configured(start(*own), of_density), configured(start(*of_velocity), options)
        self._positions = of_density.get("moving") or options.get("moving")
        if self._positions and self._positions._java != (options.get("moving") or self._positions)._java:
            raise ValueError(
                "The density and the velocity move with one mesh. Drop moving from density_options."
            )
        self._java = java("transfer.MomentumTransfer").of(*builders)
        self.density = Transfer._of(self._java.density(), of_density, self._positions, None)
        self.velocity = Transfer._of(self._java.velocity(), options, self._positions, (first, second))

    @calls_java_briefly
    @collective
    def restrict(
        self,
        density: ArrayLike,
        velocity: ArrayLike,
        out: tuple[Field, Field] | None = None,
        elements: ElementSet | ArrayLike | None = None,
        *,
        axis: int | None = None,
    ) -> tuple[Field, Field]:
        """Return the low density and the low velocity. The values of both run along any `axis`."""
        return self._apply(self._java.restrict, True, density, velocity, out, elements, axis)

    @calls_java_briefly
    @collective
    def prolong(
        self,
        density: ArrayLike,
        velocity: ArrayLike,
        out: tuple[Field, Field] | None = None,
        elements: ElementSet | ArrayLike | None = None,
        *,
        axis: int | None = None,
    ) -> tuple[Field, Field]:
        """Return the high density and the high velocity."""
        return self._apply(self._java.prolong, False, density, velocity, out, elements, axis)

    @calls_java
    @collective
    def update_positions(self, positions: ArrayLike) -> None:
        """Move the mesh of both transfers."""
        field = as_input(positions, self._positions.size if self._positions else None, "array of positions")
        self._java.updatePositions(view(field))

    def close(self) -> None:
        """End the worker threads."""
        close(self._java)

    def __enter__(self) -> MomentumTransfer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _apply(
        self,
        method: Java,
        down: bool,
        density: ArrayLike,
        velocity: ArrayLike,
        out: tuple[Field, Field] | None,
        elements: ElementSet | ArrayLike | None,
        axis: int | None,
    ) -> tuple[Field, Field]:
        parts = zip(
            (self.density, self.velocity),
            (density, velocity),
            (None, None) if out is None else entries(out, 2, "argument out", "a pair of arrays"),
            ("density", "velocity"),
            strict=True,
        )
        first, second = (
            Operands(
                values, name, transfer._sizes(down), target, axis, transfer._masks if down else Masks.REFUSED
            )
            for transfer, values, target, name in parts
        )
        self.velocity._call(method, (first.input, second.input, first.output, second.output), elements)
        return first.result(), second.result()
