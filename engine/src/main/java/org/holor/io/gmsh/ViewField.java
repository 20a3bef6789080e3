package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.io.array.ArrayField;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;

/** Makes a field of a view's rows, on the elements of the mesh. Other rows are passed over. */
final class ViewField {
  /** What decides an element's basis. */
  private record Listing(ElementType type, int count) {}

  private record Raising(ReferenceCell cell, int from) {}

  private final View view;
  private final ModelCells cells;
  private final ElementRows rows;
  private final Map<Listing, RowBasis> bases = new HashMap<>();
  private final Map<Raising, Kronecker> raisings = new HashMap<>();

  private ViewField(View view, ModelCells cells, ElementRows rows) {
    this.view = view;
    this.cells = cells;
    this.rows = rows;
  }

  static ArrayField of(View view, ModelCells cells) {
    return new ViewField(view, cells, ElementRows.of(view, cells)).field();
  }

  /** Where the elements' degrees differ, all are raised to the highest. */
  private ArrayField field() {
    int count = cells.elements().count();
    int degree = IntStream.range(0, count).map(e -> basis(e).degree()).max().orElseThrow();
    cells.elements().cells().forEach(cell -> cell.requireDegree(degree, 0));
    Offsets offsets = Offsets.ofNodes(cells.elements(), degree);
    int width = view.components;
    double[] values = Heap.doubles((long) offsets.total() * width, "a field");
    for (int e = 0; e < count; e++) {
      int[] places = rows.places(e, degree);
      for (int c = 0; c < width; c++) {
        double[] atNodes = atNodes(e, c, degree);
        for (int n = 0; n < atNodes.length; n++) {
          values[(offsets.start(e) + n) * width + c] = atNodes[places[n]];
        }
      }
    }
    return new ArrayField(cells, view.name, degree, values, view.kind == View.Kind.NODES);
  }

  private RowBasis basis(int element) {
    return bases.computeIfAbsent(
        new Listing(rows.entry(element).shaped(), rows.count(element)),
        listing ->
            RowBasis.of(listing.type, listing.count, view.scheme)
                .orElseThrow(() -> miscounted(element, listing)));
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

  /** One component at the equally spaced nodes of the entry that has the element's values. */
  private double[] atNodes(int element, int component, int degree) {
    ReferenceCell cell = cells.elements().cell(element);
    RowBasis basis = basis(element);
    double[] listed = new double[rows.count(element)];
    Arrays.setAll(listed, k -> rows.value(element, k, component));
    double[] own = new double[cell.nodes(basis.degree())];
    basis.apply(listed, own);
    if (basis.degree() == degree) {
      return own;
    }
    double[] raised = new double[cell.nodes(degree)];
    raisings
        .computeIfAbsent(
            new Raising(cell, basis.degree()),
            raising ->
                ArrayField.basis(cell, raising.from).at(ArrayField.basis(cell, degree).nodes()))
        .apply(own, 0, raised, 0);
    return raised;
  }
}
