package org.holor.io.array;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.nodes.NodeOrder;
import org.holor.io.table.StoredField;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.polytope.Cells;
import org.holor.refusal.WayOut.Option;
import org.holor.space.Layout;
import org.jspecify.annotations.Nullable;

/**
 * A file's array as a field. It is a function on the file's cells, so it can be placed in any space
 * on those that holds it.
 */
public final class ArrayField implements StoredField {
  /**
   * Values that should be one agree to this, in the size of their component, which single precision
   * allows.
   */
  public static final double AGREEMENT = 1e-6;

  /** Copies of a node that differ by no more, in the size of their component, are no jump. */
  private static final double ROUND_OFF = 1e-13;

  private final FileArray array;
  private final FileCells cells;
  private final int width;
  private final int degree;

  /** The largest absolute value of each component. */
  private final double[] sizes;

  private final boolean continuous;
  private final int size;

  /** Refuses values that are neither finite nor missing. The array has read any fill as NaN. */
  public ArrayField(FileArray array, Missing missing) {
    this.array = array;
    cells = array.cells();
    width = array.components();
    degree = array.degree();
    sizes = new double[width];
    long nodes = 0;
    for (int e = 0; e < cells.count(); e++) {
      for (int c = 0; c < width; c++) {
        for (double value : array.atNodes(e, c)) {
          if (!missing.admits(value)) {
            throw Missing.refusal(
                0,
                "the array %s is not finite in %s, where it is %s."
                    .formatted(Malformed.quote(array.name()), cells.label(e), value),
                value);
          }
          sizes[c] = Double.isNaN(value) ? sizes[c] : Math.max(sizes[c], Math.abs(value));
          nodes++;
        }
      }
    }
    OptionalInt shared = degree == 0 ? OptionalInt.empty() : array.continuousSize(share(ROUND_OFF));
    continuous = shared.isPresent();
    size = continuous ? shared.getAsInt() : Heap.length(nodes / width, "the cells' nodes");
  }

  /** For each component, this share of its largest absolute value. */
  public double[] share(double ofSize) {
    return Arrays.stream(sizes).map(largest -> ofSize * largest).toArray();
  }

  /** The basis whose coefficients are the values at a cell's equally spaced nodes. */
  public static ElementBasis basis(ReferenceCell cell, int degree) {
    return ElementBasis.of(cell, degree, degree == 0 ? Family.GAUSS : Family.UNIFORM);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Layout layout() {
    return width == 1 ? Layout.SCALAR : Layout.interleaved(width);
  }

  @Override
  public Table.Description space() {
    return new Table.Description(
        cells.shape(0).dimension(),
        degree,
        continuous,
        continuous ? Family.GAUSS_LOBATTO : Family.GAUSS);
  }

  @Override
  public Stream<String> doubts(Dofs dofs) {
    return Stream.empty();
  }

  @Override
  public double[] place(Dofs dofs, String name) {
    CellMatch match = new CellMatch(cells, dofs.cells(), name);
    Placed placed = new Placed(dofs, name);
    dofs.cellValues()
        .ifPresentOrElse(
            sites -> placeOnPolytopes(sites, match, placed),
            () -> placeOnElements(dofs, match, placed));
    return placed.values;
  }

  private void placeOnElements(Dofs dofs, CellMatch match, Placed placed) {
    Map<ReferenceCell, Change> changes = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < cells.count(); e++) {
      boolean mirrored = match.isMirrored(e);
      Change change =
          changes.computeIfAbsent(
              dofs.cells().topology().cell(e), cell -> new Change(cell, degree, dofs));
      for (int c = 0; c < width; c++) {
        double[] own = array.atNodes(e, c);
        for (int n = 0; n < own.length; n++) {
          change.given[n] = own[mirrored ? change.mirror[n] : n];
        }
        if (change.apply() > AGREEMENT * sizes[c]) {
          throw placed.notHeld(e);
        }
        for (int n = 0; n < change.result.length; n++) {
          int dof = dofs.dof(dofs.offsets().start(e) + n);
          if (dof < dofs.size()) {
            placed.put(dofs.callerIndex(dof), c, change.result[n], e);
          }
        }
      }
    }
  }

  /** A cell's mean is given once by each of its corners, so those must agree. */
  private void placeOnPolytopes(CellValues sites, CellMatch match, Placed placed) {
    if (degree > 1) {
      throw placed.notHeld(0);
    }
    Cells polytopes = sites.mesh().cells();
    for (int e = 0; e < cells.count(); e++) {
      int[] vertices = polytopes.corners(e);
      int[] corners = match.cornersOf(polytopes, e);
      ReferenceCell cell = cells.shape(e).reference().orElse(null);
      for (int c = 0; c < width; c++) {
        double[] own = array.atNodes(e, c);
        for (int k = 0; k < corners.length; k++) {
          int node = degree == 0 ? 0 : cell == null ? corners[k] : cell.corner(corners[k]);
          placed.put(sites.indices()[sites.atVertices() ? vertices[k] : e], c, own[node], e);
        }
      }
    }
  }

  /** An array of a space, in which all elements must give a value that they share alike. */
  private final class Placed {
    final double[] values;
    private final BitSet taken = new BitSet();
    private final Dofs dofs;
    private final String space;

    Placed(Dofs dofs, String space) {
      this.dofs = dofs;
      this.space = space;
      values = Heap.doubles((long) dofs.length() * width, "a field");
    }

    void put(int index, int component, double value, int element) {
      int at = index * width + component;
      if (!taken.get(at)) {
        values[at] = value;
        taken.set(at);
      } else if (Missing.differ(values[at], value, AGREEMENT * sizes[component])) {
        throw continuous && dofs.cells().topology().unjoined().isPresent()
            ? notPeriodic(element, value, values[at])
            : notHeld(element);
      }
    }

    Malformed notHeld(int element) {
      return new Malformed(
          0,
          "the field is %s of degree %s, and %s cannot hold it in element %s. %s"
              .formatted(
                  continuous ? "continuous" : "discontinuous",
                  degree,
                  space,
                  element,
                  dofs.cellValues().isPresent() && degree > 0 && !continuous
                      ? "A polytopal mesh has one value at each vertex, so save it as cell data."
                      : "Read it in its own space."));
    }

    private Malformed notPeriodic(int element, double value, double partner) {
      return new Malformed(
          0,
          Option.PERIODIC.refusal(
              "the field is not periodic: it is %s in %s, but %s on the other side."
                  .formatted(value, cells.label(element), partner),
              "Drop %s."));
    }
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
          dofs.degree() == degree
              && dofs.family().plainest(degree) == Family.UNIFORM.plainest(degree);
      toSpace =
          Kronecker.of(
              cell,
              f ->
                  same
                      ? Matrix.identity(basis.polynomials(f).size())
                      : basis.polynomials(f).expand(uniform.polynomials(f)::values));
      fromLowerSpace = dofs.degree() < degree ? basis.at(uniform.nodes()) : null;
    }

    /** Computes the result, and returns the most that it misses of a given value. */
    double apply() {
      Missing.through((x, y) -> toSpace.apply(x, 0, y, 0), given, result);
      if (fromLowerSpace == null) {
        return 0;
      }
      fromLowerSpace.apply(result, 0, back, 0);
      return IntStream.range(0, back.length)
          .mapToDouble(n -> Math.abs(back[n] - given[n]))
          .filter(gap -> !Double.isNaN(gap))
          .max()
          .orElse(0);
    }
  }
}
