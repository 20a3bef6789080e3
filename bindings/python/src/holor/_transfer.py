"""The transfer between a high-order and a low-order space."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NoReturn, Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import flag, integer
from ._arrays import Field, as_input, doubles, from_java, view
from ._choices import NodeSet, to_java
from ._interrupts import interruptibly
from ._jvm import Java, calls_java, calls_java_briefly, close, java
from ._mesh import ElementSet
from ._operands import Masks, Operands
from ._options import Options, configured, lists_options
from ._ranks import collective
from ._space import Space, java_space

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

FEW_VALUES = 4096
"""Between spaces this small, even a first call is over too soon to need interrupting."""


class Operator(Protocol):
    """A function that applies a matrix to each component of a field."""

    def __call__(self, values: ArrayLike, *, axis: int | None = None) -> Field: ...


class Built:
    """Holds operators and threads, which no pickle can."""

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"A {type(self).__name__} cannot be pickled. Pickle its spaces, and build it again.")

    def __copy__(self: T) -> T:
        return self


@lists_options
class Transfer(Built):
    """Moves fields between a high space and a low space on a finer mesh: R down, and P back.

    A float64 array with positive strides is never copied, and any other input is converted. Each
    call returns its result: `out` if that is given, or else a new array. A call releases the GIL,
    and a transfer serves one at a time. Close it, or use it in a `with` statement, to end its threads.

    A field has the shape (size,) or (size, components). With `axis`, a call takes an array of any rank
    whose values run along that axis. Its result has the same other axes.

    Args:
        high: the space on the coarse mesh.
        low: one on that mesh, or on a mesh made from it by `subdivide` and `refine`.

    Attributes:
        iterations: those of the last P or P^T.
    """

    @calls_java
    @collective
    def __init__(self, high: Space, low: Space, **options: Unpack[Options]) -> None:
        spaces = java_space(high, "high space"), java_space(low, "low space")
        self._build(java("transfer.Transfer").between(*spaces), options)

    @classmethod
    @calls_java
    @collective
    def across(cls, source: Space, target: Space, **options: Unpack[Options]) -> Transfer:
        """Make a transfer between any two meshes, adapted or unrelated, with the same options.

        The source plays the high space and the target the low one, so `restrict` moves a field to the
        target. Where the two domains differ, `keep` must say "mass", "constants", "overlap_mass" or
        "overlap_mean".
        """
        spaces = java_space(source, "source"), java_space(target, "target")
        transfer = cls.__new__(cls)
        transfer._build(java("transfer.Transfer").across(*spaces), options)
        return transfer

    def _build(self, builder: Java, options: Options) -> None:
        built, weights = configured(builder, options).build(), options.get("weights")
        self._adopt(built, options, options.get("moving"), (weights[0], weights[2]) if weights else None)

    @classmethod
    def _of(
        cls,
        built: Java,
        options: Mapping[str, Any],
        positions: Space | None,
        densities: tuple[Space, Space] | None,
    ) -> Transfer:
        transfer = cls.__new__(cls)
        transfer._adopt(built, options, positions, densities)
        return transfer

    def _adopt(
        self,
        built: Java,
        options: Mapping[str, Any],
        positions: Space | None,
        densities: tuple[Space, Space] | None,
    ) -> None:
        self._java = built
        self._restrict, self._prolong = built.restrict, built.prolong
        self._high, self._low = Space(built.high()), Space(built.low())
        self._positions = positions.size if positions else None
        self._densities = (densities[0].size, densities[1].size) if densities else (None, None)
        self._is_small = self._high.size + self._low.size <= FEW_VALUES
        self._masks = Masks.SKIPPED if options.get("skip_missing") else Masks.REFUSED_UNLESS_SKIPPED
        self._spare_sets: list[ElementSet] = []
        self.iterations = 0

    @staticmethod
    @calls_java
    def subcells_needed(
        high: Space,
        low_degree: int = 0,
        low_continuous: bool = False,
        nodes: NodeSet | str = NodeSet.GAUSS_LOBATTO,
    ) -> int:
        """Return the least n for `Mesh.subdivide` with which P exists."""
        return int(
            java("transfer.Transfer").subcellsNeeded(
                java_space(high, "high space"),
                integer(low_degree, "low degree"),
                flag(low_continuous, "argument low_continuous"),
                to_java(NodeSet, nodes),
            )
        )

    @staticmethod
    @calls_java_briefly
    def kernel() -> str:
        """Return the kernels chosen for this JVM: "scalar", or such as "simd-512"."""
        return str(java("transfer.Transfer").kernel())

    @calls_java_briefly
    def restrict(
        self,
        high: ArrayLike,
        out: Field | None = None,
        elements: ElementSet | ArrayLike | None = None,
        *,
        axis: int | None = None,
    ) -> Field:
        """Compute R high, the L2 projection onto the low space.

        With `elements`, which may be numbers or a mask, only the values of those coarse elements are written.
        Under `skip_missing`, masked entries are missing as NaN is, and a masked array gives a masked array.
        """
        return self._apply(self._restrict, True, high, out, axis, elements, self._masks)

    @calls_java_briefly
    def prolong(
        self,
        low: ArrayLike,
        out: Field | None = None,
        elements: ElementSet | ArrayLike | None = None,
        *,
        axis: int | None = None,
    ) -> Field:
        """Compute P low, the high field whose restriction is nearest to the low one."""
        return self._apply(self._prolong, False, low, out, axis, elements)

    @calls_java_briefly
    def prolong_from_guess(self, low: ArrayLike, out: Field, *, axis: int | None = None) -> Field:
        """Prolong, starting from what `out` holds, such as the last time step's result."""
        return self._apply(self._java.prolongFromGuess, False, low, out, axis)

    @calls_java_briefly
    def restrict_transpose(
        self, low: ArrayLike, out: Field | None = None, *, axis: int | None = None
    ) -> Field:
        """Compute R^T low, which takes a load to the high space and keeps its total."""
        return self._apply(self._java.restrictTranspose, False, low, out, axis)

    @calls_java_briefly
    def prolong_transpose(
        self, high: ArrayLike, out: Field | None = None, *, axis: int | None = None
    ) -> Field:
        """Compute P^T high, which takes a load to the low space and keeps its total."""
        return self._apply(self._java.prolongTranspose, True, high, out, axis)

    @calls_java
    @collective
    def update_positions(self, positions: ArrayLike) -> None:
        """Move the mesh, to coordinates in the space given as `moving`. The spaces stay as they were."""
        field = as_input(positions, self._positions, "array of positions")
        self._java.updatePositions(view(field))

    @calls_java
    @collective
    def update_bounds(self, min: ArrayLike, max: ArrayLike) -> None:
        """Set the bounds of each coarse element and component. They may be infinite."""
        count = self._high.mesh.element_count
        least, most = as_input(min, count, "minimum"), as_input(max, count, "maximum")
        self._java.updateBounds(view(least), view(most))

    @calls_java
    @collective
    def update_weights(self, high: ArrayLike, low: ArrayLike) -> None:
        """Replace the two densities given as `weights`."""
        of_high = as_input(high, self._densities[0], "high density")
        of_low = as_input(low, self._densities[1], "low density")
        self._java.updateWeights(view(of_high), view(of_low))

    @calls_java
    def restriction_matrix(self) -> Any:
        """Assemble R, without any bounds, as a `scipy.sparse.csr_matrix`."""
        return _compressed_rows(self._java.restrictionMatrix())

    @calls_java
    def prolongation_matrix(self) -> Any:
        """Assemble P in the same way. Both spaces must be discontinuous."""
        return _compressed_rows(self._java.prolongationMatrix())

    @calls_java
    def mixed_mass_matrix(self) -> Any:
        """Assemble M_LH in the same way. With `low_mass_matrix` it gives R where that is dense."""
        return _compressed_rows(self._java.mixedMassMatrix())

    @calls_java
    def low_mass_matrix(self) -> Any:
        """Assemble M_L in the same way."""
        return _compressed_rows(self._java.lowMassMatrix())

    @calls_java
    def high_mass(self) -> Operator:
        """Return the function that applies M_H, under any weight and on the mesh as it moves."""
        return _applying(self, self._java.highMass())

    @calls_java
    def low_mass(self) -> Operator:
        """Return the function that applies M_L."""
        return _applying(self, self._java.lowMass())

    @calls_java
    def mixed_mass(self) -> Operator:
        """Return the function that applies M_LH."""
        return _applying(self, self._java.mixedMass())

    @calls_java
    def normal_operator(self) -> Operator:
        """Return the function that applies A = R^T M_L R."""
        return _applying(self, self._java.normalOperator())

    @property
    def high(self) -> Space:
        """The high space."""
        return self._high

    @property
    def low(self) -> Space:
        """The low space."""
        return self._low

    @property
    @calls_java
    def can_prolong(self) -> bool:
        """Whether there are enough subcells for P to exist."""
        return bool(self._java.canProlong())

    @property
    @calls_java
    def prolongation_degree(self) -> int:
        """The degree of the fields that P gives; -1 if there is no P."""
        return int(self._java.prolongationDegree())

    @property
    @calls_java
    def noise_amplification(self) -> float:
        """By how much P may magnify noise."""
        return float(self._java.noiseAmplification())

    @property
    @calls_java
    def source_coverage(self) -> Field:
        """For each element of the source, the share of it that the target covers, in a new array."""
        return from_java(self._java.sourceCoverage())

    @property
    @calls_java
    def target_coverage(self) -> Field:
        """The same for each element of the target. Neither takes account of missing values."""
        return from_java(self._java.targetCoverage())

    def close(self) -> None:
        """End the worker threads. Later calls raise RuntimeError."""
        close(self._java)

    def __enter__(self) -> Transfer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @collective
    def _apply(
        self,
        method: Java,
        down: bool,
        values: ArrayLike,
        out: Field | None,
        axis: int | None,
        elements: ElementSet | ArrayLike | None = None,
        masks: Masks = Masks.REFUSED,
    ) -> Field:
        fields = Operands(values, "high field" if down else "low field", self._sizes(down), out, axis, masks)
        self._call(method, (fields.input, fields.output), elements)
        return fields.result()

    def _sizes(self, down: bool) -> tuple[int, int]:
        return (self._high.size, self._low.size) if down else (self._low.size, self._high.size)

    def _call(self, method: Java, fields: tuple[Field, ...], elements: ElementSet | ArrayLike | None) -> None:
        iterations = self._run(method, fields, elements)
        if iterations is not None:
            self.iterations = int(iterations)

    def _run(self, method: Java, fields: tuple[Field, ...], elements: ElementSet | ArrayLike | None) -> Java:
        if not self._is_small:
            method = functools.partial(interruptibly, method)
        if elements is None:
            return method(*map(view, fields))
        if isinstance(elements, ElementSet):
            return method(*map(view, fields), elements._java)
        # It is lent for the call, so that a second caller cannot change it meanwhile.
        chosen = self._spare_sets.pop() if self._spare_sets else ElementSet(self._high.mesh)
        try:
            chosen.assign(elements)
            return method(*map(view, fields), chosen._java)
        finally:
            self._spare_sets.append(chosen)


def _compressed_rows(matrix: Java) -> Any:
    from scipy.sparse import csr_matrix

    arrays = tuple(
        from_java(array) for array in (matrix.values(), matrix.columnIndices(), matrix.rowStarts())
    )
    return csr_matrix(arrays, shape=(matrix.rows(), matrix.columns()))


def _applying(transfer: Transfer, matrix: Java) -> Operator:
    @collective
    def apply_in(_: Transfer, values: ArrayLike, *, axis: int | None = None) -> Field:
        fields = Operands(values, "field", (int(matrix.columns()), int(matrix.rows())), axis=axis)
        load = doubles(np.zeros(matrix.rows()), "result")
        for given, result in zip(*map(np.atleast_2d, (fields.input.T, fields.output.T)), strict=True):
            matrix.apply(doubles(given, "field"), load)
            result[:] = from_java(load)
        return fields.result()

    return calls_java(functools.partial(apply_in, transfer))
