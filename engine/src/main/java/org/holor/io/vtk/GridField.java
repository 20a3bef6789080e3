package org.holor.io.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.geometry.Positions;
import org.holor.io.bytes.Malformed;
import org.holor.io.table.StoredField;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;
import org.holor.space.Layout;
import org.jspecify.annotations.Nullable;

/**
 * An array of a grid as a field: cell data of degree 0, or point data of the cells' degree. It is a
 * function on the file's cells, so it can be placed in any space on those that holds it.
 */
final class GridField implements StoredField {
  /**
   * Values that should be one agree to this, in the size of their component, which single precision
   * allows.
   */
  private static final double AGREEMENT = 1e-6;

  /**
   * Corners that should be one agree to this share of their cell, and to the digits that VTK
   * prints.
   */
  private static final double OF_CELL = 0.02;

  private static final double OF_COORDINATE = 1e-5;

  private final GridCells cells;
  private final Connectivity elements;
  private final int width;
  private final int degree;
  private final Offsets offsets;

  /** At each cell's equally spaced nodes, with their components together. */
  private final double[] values;

  /** The largest absolute value of each component. */
  private final double[] sizes;

  /** The nodes that the cells share, if the field is continuous. */
  private final @Nullable NodeTable shared;

  GridField(GridCells cells, GridVertices vertices, RepeatedCells repeats, ArrayChoice array) {
    this.cells = cells;
    elements = vertices.elements;
    width = array.in(cells.pieces.get(0)).components();
    if (width == 0
        || cells.pieces.stream().anyMatch(piece -> array.in(piece).components() != width)) {
      throw new Malformed(
          0,
          "the array %s must have the same number of components in all pieces, and at least 1."
              .formatted(Malformed.quote(array.name())));
    }
    double[] listed =
        GridCells.joined(
            cells.pieces.stream()
                .map(
                    piece ->
                        array
                            .in(piece)
                            .read(
                                array.ofPoints()
                                    ? piece.points().length / 3
                                    : piece.types().length))
                .toList());
    degree = array.ofPoints() ? cells.degree : 0;
    offsets = Offsets.ofNodes(elements, degree);
    values =
        array.ofPoints()
            ? cells.atNodes(listed, width, width)
            : IntStream.range(0, cells.count() * width)
                .mapToDouble(i -> listed[cells.numbers[i / width] * width + i % width])
                .toArray();
    sizes = new double[width];
    for (int e = 0, i = 0; e < cells.count(); e++) {
      for (int end = i + offsets.size(e) * width; i < end; i++) {
        if (!Double.isFinite(values[i])) {
          throw new Malformed(
              0,
              "the array %s is not finite in cell %s. Mend the program that wrote it."
                  .formatted(Malformed.quote(array.name()), cells.numbers[e]));
        }
        sizes[i % width] = Math.max(sizes[i % width], Math.abs(values[i]));
      }
    }
    repeats.requireAgreement(
        array, listed, Arrays.stream(sizes).map(size -> AGREEMENT * size).toArray());
    NodeTable table = degree == 0 || vertices.areCellsApart ? null : elements.number(degree);
    shared = table != null && agreeAt(table) ? table : null;
  }

  @Override
  public int size() {
    return shared == null ? offsets.total() : shared.size();
  }

  @Override
  public Layout layout() {
    return width == 1 ? Layout.SCALAR : Layout.interleaved(width);
  }

  @Override
  public Table.Description space() {
    return new Table.Description(
        elements.dimension(),
        degree,
        shared != null,
        shared == null ? Family.GAUSS : Family.GAUSS_LOBATTO);
  }

  @Override
  public Stream<String> doubts(Dofs dofs) {
    return Stream.empty();
  }

  @Override
  public double[] place(Dofs dofs, String name) {
    Topology topology = dofs.cells().topology();
    if (topology.count() != cells.count()) {
      throw new Malformed(
          0,
          "the field is on %s cells, and does not fit %s. Give the mesh that it was saved with, or this file as the mesh."
              .formatted(cells.count(), name));
    }
    double[] placed = Heap.doubles((long) dofs.length() * width, "a field");
    BitSet taken = new BitSet();
    Positions corners =
        new Positions(dofs.cells(), cell -> ElementBasis.of(cell, 1, Family.UNIFORM).nodes());
    Map<ReferenceCell, Change> changes = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < cells.count(); e++) {
      Change change =
          changes.computeIfAbsent(topology.cell(e), cell -> new Change(cell, degree, dofs));
      boolean mirrored = isMirrored(e, topology.cell(e), corners, change);
      for (int c = 0; c < width; c++) {
        for (int n = 0; n < change.given.length; n++) {
          change.given[n] =
              values[(offsets.start(e) + (mirrored ? change.mirror[n] : n)) * width + c];
        }
        boolean holds = change.apply() <= AGREEMENT * sizes[c];
        for (int n = 0; n < change.result.length; n++) {
          int dof = dofs.dof(dofs.offsets().start(e) + n);
          int at = dof < dofs.size() ? dofs.callerIndex(dof) * width + c : -1;
          if (at >= 0 && taken.get(at)) {
            holds &= Math.abs(placed[at] - change.result[n]) <= AGREEMENT * sizes[c];
          } else if (at >= 0) {
            placed[at] = change.result[n];
            taken.set(at);
          }
        }
        if (!holds) {
          throw new Malformed(
              0,
              "the field is %s of degree %s, and %s cannot hold it in element %s. Read it in its own space."
                  .formatted(shared == null ? "discontinuous" : "continuous", degree, name, e));
        }
      }
    }
    return placed;
  }

  private boolean agreeAt(NodeTable table) {
    int[] first = Heap.ints(table.size(), "the numbers of the nodes");
    for (int node = offsets.total() - 1; node >= 0; node--) {
      first[table.nodes()[node]] = node;
    }
    return IntStream.range(0, values.length)
        .allMatch(
            i ->
                Math.abs(values[i] - values[first[table.nodes()[i / width]] * width + i % width])
                    <= 1e-13 * sizes[i % width]);
  }

  /**
   * Whether the file has an element as its mirror image, as it has a left-handed one. It must have
   * it somehow.
   */
  private boolean isMirrored(int e, ReferenceCell cell, Positions corners, Change change) {
    double direct = 0;
    double mirrored = 0;
    double allowed = 0;
    double[] x = new double[3];
    for (int k = 0, count = cell == elements.cell(e) ? corners.enter(e) : 0; k < count; k++) {
      corners.get(k, x, 0);
      for (int axis = 0; axis < 3; axis++) {
        direct = Math.max(direct, Math.abs(x[axis] - cells.points[3 * cells.corner(e, k) + axis]));
        mirrored =
            Math.max(
                mirrored,
                Math.abs(
                    x[axis] - cells.points[3 * cells.corner(e, change.mirroredCorners[k]) + axis]));
        allowed =
            Math.max(
                allowed,
                OF_CELL * Math.abs(x[axis] - cells.points[3 * cells.corner(e, 0) + axis])
                    + OF_COORDINATE * Math.abs(x[axis]));
      }
    }
    if (!(Math.min(direct, mirrored) < allowed)) {
      throw new Malformed(
          0,
          "cell %s of this file is not element %s of the mesh, so the field belongs to another. Give the mesh that it was saved with, or this file as the mesh."
              .formatted(cells.numbers[e], e));
    }
    return mirrored < direct;
  }

  /** From the values at one shape's equally spaced nodes to the coefficients of a space. */
  private static final class Change {
    final int[] mirror;
    final int[] mirroredCorners;
    final double[] given;
    final double[] result;
    private final double[] back;
    private final Kronecker toSpace;
    private final @Nullable Kronecker fromLowerSpace;

    Change(ReferenceCell cell, int degree, Dofs dofs) {
      ElementBasis uniform =
          ElementBasis.of(cell, degree, degree == 0 ? Family.GAUSS : Family.UNIFORM);
      ElementBasis basis = dofs.basis(cell);
      mirror = CellType.mirror(cell, degree);
      mirroredCorners = CellType.mirror(cell, 1);
      given = new double[uniform.size()];
      back = new double[given.length];
      result = new double[basis.size()];
      toSpace =
          Kronecker.of(cell, f -> basis.polynomials(f).expand(uniform.polynomials(f)::values));
      fromLowerSpace = dofs.degree() < degree ? basis.at(uniform.nodes()) : null;
    }

    /** Computes the result, and returns the most that it misses of a given value. */
    double apply() {
      toSpace.apply(given, 0, result, 0);
      if (fromLowerSpace == null) {
        return 0;
      }
      fromLowerSpace.apply(result, 0, back, 0);
      return IntStream.range(0, back.length)
          .mapToDouble(n -> Math.abs(back[n] - given[n]))
          .max()
          .orElse(0);
    }
  }
}
