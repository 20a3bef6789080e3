package org.holor.io.array;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.io.bytes.Malformed;
import org.holor.io.nodes.NodeOrder;
import org.holor.io.table.StoredField;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;
import org.holor.refusal.WayOut.Option;
import org.holor.space.Layout;
import org.jspecify.annotations.Nullable;

/**
 * An array as a field: a polynomial on each of the file's cells, given at its equally spaced nodes.
 * It is a function, so it can be placed in any space on those cells that holds it.
 */
public final class ArrayField implements StoredField {
  /**
   * Values that should be one agree to this, in the size of their component, which single precision
   * allows.
   */
  public static final double AGREEMENT = 1e-6;

  private final FileCells cells;
  private final int width;
  private final int degree;
  private final Offsets offsets;
  private final double[] values;

  /** The largest absolute value of each component. */
  private final double[] sizes;

  /** The nodes that the cells share, if the field is continuous. */
  private final @Nullable NodeTable shared;

  /**
   * Refuses values that are not finite.
   *
   * @param values at each cell's equally spaced nodes, x fastest, with their components together
   * @param ofPoints whether the file gives them at points that its cells share. The field is then
   *     continuous, unless the cells disagree.
   */
  public ArrayField(FileCells cells, String name, int degree, double[] values, boolean ofPoints) {
    Connectivity elements = cells.elements();
    this.cells = cells;
    this.degree = degree;
    this.values = values;
    offsets = Offsets.ofNodes(elements, degree);
    width = values.length / offsets.total();
    sizes = new double[width];
    for (int e = 0, i = 0; e < elements.count(); e++) {
      for (int end = i + offsets.size(e) * width; i < end; i++) {
        if (!Double.isFinite(values[i])) {
          throw new Malformed(
              0,
              "the array %s is not finite in %s. Mend the program that wrote it."
                  .formatted(Malformed.quote(name), cells.label(e)));
        }
        sizes[i % width] = Math.max(sizes[i % width], Math.abs(values[i]));
      }
    }
    NodeTable table = ofPoints ? elements.number(degree) : null;
    shared = table != null && agreeAt(table) ? table : null;
  }

  /** By how much two values of a component may differ, and still be one. */
  public double tolerance(int component) {
    return AGREEMENT * sizes[component];
  }

  /** The basis whose coefficients are the values at a cell's equally spaced nodes. */
  public static ElementBasis basis(ReferenceCell cell, int degree) {
    return ElementBasis.of(cell, degree, degree == 0 ? Family.GAUSS : Family.UNIFORM);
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
        cells.elements().dimension(),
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
    if (topology.count() != cells.elements().count()) {
      throw new Malformed(
          0,
          "the field is on %s cells, and does not fit %s. %s"
              .formatted(cells.elements().count(), name, CellMatch.WAY_OUT));
    }
    double[] placed = Heap.doubles((long) dofs.length() * width, "a field");
    BitSet taken = new BitSet();
    CellMatch match = new CellMatch(cells, dofs.cells());
    Map<ReferenceCell, Change> changes = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < topology.count(); e++) {
      boolean mirrored = match.isMirrored(e);
      Change change =
          changes.computeIfAbsent(topology.cell(e), cell -> new Change(cell, degree, dofs));
      for (int c = 0; c < width; c++) {
        for (int n = 0; n < change.given.length; n++) {
          change.given[n] =
              values[(offsets.start(e) + (mirrored ? change.mirror[n] : n)) * width + c];
        }
        if (!(change.apply() <= tolerance(c))) {
          throw notHeld(name, e);
        }
        for (int n = 0; n < change.result.length; n++) {
          int dof = dofs.dof(dofs.offsets().start(e) + n);
          int at = dof < dofs.size() ? dofs.callerIndex(dof) * width + c : -1;
          if (at >= 0 && !taken.get(at)) {
            placed[at] = change.result[n];
            taken.set(at);
          } else if (at >= 0 && !(Math.abs(placed[at] - change.result[n]) <= tolerance(c))) {
            throw shared != null && topology.unjoined().isPresent()
                ? notPeriodic(e, change.result[n], placed[at])
                : notHeld(name, e);
          }
        }
      }
    }
    return placed;
  }

  private Malformed notHeld(String space, int element) {
    return new Malformed(
        0,
        "the field is %s of degree %s, and %s cannot hold it in element %s. Read it in its own space."
            .formatted(shared == null ? "discontinuous" : "continuous", degree, space, element));
  }

  private Malformed notPeriodic(int element, double value, double partner) {
    return new Malformed(
        0,
        Option.PERIODIC.refusal(
            "the field is not periodic: it is %s in %s, but %s on the other side."
                .formatted(value, cells.label(element), partner),
            "Drop %s."));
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

  /** From the values at one shape's equally spaced nodes to the coefficients of a space. */
  private static final class Change {
    final int[] mirror;
    final double[] given;
    final double[] result;
    private final double[] back;
    private final Kronecker toSpace;
    private final @Nullable Kronecker fromLowerSpace;

    Change(ReferenceCell cell, int degree, Dofs dofs) {
      ElementBasis uniform = basis(cell, degree);
      ElementBasis basis = dofs.basis(cell);
      mirror = NodeOrder.mirror(cell, degree);
      given = new double[uniform.size()];
      back = new double[given.length];
      result = new double[basis.size()];
      // Values at the space's own nodes keep their bits.
      boolean same =
          dofs.degree() == degree && dofs.family().plainest(degree) == Family.UNIFORM.plainest(degree);
      toSpace =
          Kronecker.of(cell, f -> same ? Matrix.identity(basis.polynomials(f).size()) : basis.polynomials(f).expand(uniform.polynomials(f)::values));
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
