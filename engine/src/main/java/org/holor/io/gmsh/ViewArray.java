package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.io.array.ArrayField;
import org.holor.io.array.FileArray;
import org.holor.io.array.FileCells;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.polytope.CellShape;

/**
 * A view on the elements of the mesh. Its other rows are passed over. Where the elements' degrees
 * differ, all are raised to the highest.
 */
final class ViewArray implements FileArray {
  /** What decides an element's basis. */
  private record Listing(ElementType type, int count) {}

  private record Raising(ReferenceCell cell, int from) {}

  private final View view;
  private final ModelCells cells;
  private final Missing missing;
  private final ElementRows rows;
  private final RowBasis[] bases;
  private final int degree;
  private final Map<Raising, Kronecker> raisings = new HashMap<>();

  ViewArray(View view, ModelCells cells, Missing missing) {
    this.missing = missing;
    this.view = view;
    this.cells = cells;
    rows = ElementRows.of(view, cells);
    Map<Listing, RowBasis> known = new HashMap<>();
    bases =
        IntStream.range(0, cells.count())
            .mapToObj(
                e ->
                    known.computeIfAbsent(
                        new Listing(rows.entry(e).shaped(), rows.count(e)), key -> basis(e, key)))
            .toArray(RowBasis[]::new);
    degree = known.values().stream().mapToInt(RowBasis::degree).max().orElseThrow();
    // The scheme of a pyramid is no polynomial, and is taken to be nodal if the others are.
    boolean modal = known.values().stream().anyMatch(RowBasis.Given.class::isInstance);
    if ((degree > 1 || (degree == 1 && modal)) && cells.pyramid().isPresent()) {
      throw beyondPyramids();
    }
    for (Listing listing : known.keySet()) {
      listing.type.shape().reference().ifPresent(cell -> cell.requireDegree(degree, 0));
    }
  }

  @Override
  public FileCells cells() {
    return cells;
  }

  @Override
  public String name() {
    return view.name;
  }

  @Override
  public int components() {
    return view.components;
  }

  @Override
  public int degree() {
    return degree;
  }

  @Override
  public double[] atNodes(int element, int component) {
    double[] listed = new double[rows.count(element)];
    Arrays.setAll(listed, k -> missing.read(rows.value(element, k, component)));
    RowBasis basis = bases[element];
    double[] own = rows.aligned(element, basis.degree(), basis.atNodes(listed));
    return basis.degree() == degree ? own : raised(cells.shape(element), basis.degree(), own);
  }

  @Override
  public OptionalInt continuousSize(double[] allowed) {
    if (view.kind != View.Kind.NODES) {
      return OptionalInt.empty();
    }
    return degree == 1
        ? OptionalInt.of(cells.vertexCount())
        : sizeIfContinuous(cells.connected().number(degree), allowed);
  }

  private double[] raised(CellShape shape, int from, double[] own) {
    ReferenceCell cell = shape.reference().orElse(null);
    double[] raised = new double[cell == null ? shape.corners() : cell.nodes(degree)];
    if (cell == null || from == 0) {
      Arrays.fill(raised, own[0]);
    } else {
      Kronecker raising =
          raisings.computeIfAbsent(
              new Raising(cell, from),
              key -> ArrayField.basis(cell, from).at(ArrayField.basis(cell, degree).nodes()));
      Missing.through((x, y) -> raising.apply(x, 0, y, 0), own, raised);
    }
    return raised;
  }

  private RowBasis basis(int element, Listing listing) {
    return RowBasis.of(listing.type, listing.count, view.scheme)
        .orElseThrow(
            () ->
                listing.type.shape() == CellShape.PYRAMID
                    ? beyondPyramids()
                    : miscounted(element, listing));
  }

  private Malformed beyondPyramids() {
    return new Malformed(
        0,
        "the mesh has pyramids, so the view %s must have one value in each element, or one at each corner. Save it on a mesh of order 1, with no $InterpolationScheme of its own."
            .formatted(Malformed.quote(view.name)));
  }

  private Malformed miscounted(int element, Listing listing) {
    return new Malformed(
        0,
        "the view %s has %s values in element %s, which has %s nodes%s. Give a value for each node, or an $InterpolationScheme with a function for each value."
            .formatted(
                Malformed.quote(view.name),
                listing.count,
                rows.entry(element).tag(),
                listing.type.nodes(),
                view.scheme
                    .on(listing.type.cell())
                    .map(functions -> " and " + functions.count() + " functions in the scheme")
                    .orElse("")));
  }
}
