package org.holor.geometry;

import java.util.Optional;
import org.holor.basis.Cuts;
import org.holor.basis.Piece;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Subdivision;
import org.holor.sphere.Chart;
import org.jspecify.annotations.Nullable;

/** A mesh whose elements are cut into n^d subcells each, curved like their parent or straight. */
public final class Subcells extends Children {
  private final Subdivision subdivision;
  private final boolean straight;

  /** Their own, if they are on a sphere and do not inherit. */
  private final @Nullable Chart chart;

  /** Those of very large elements of a sphere count as straight, and so have their exact areas. */
  public Subcells(MeshGeometry parent, Cuts cuts) {
    this(parent, new Subdivision(parent.topology(), cuts), parent.blursMeasure());
  }

  private Subcells(MeshGeometry parent, Subdivision subdivision, boolean straight) {
    super(parent, subdivision, straight ? 1 : parent.degree());
    this.subdivision = subdivision;
    this.straight = straight;
    chart =
        straight && parent.chart().isPresent()
            ? Spheres.chartOf(
                new Subcells(parent, subdivision, false), parent.chart().get().radius())
            : null;
  }

  @Override
  public Optional<Chart> chart() {
    return chart == null ? super.chart() : Optional.of(chart);
  }

  @Override
  public Children under(MeshGeometry other) {
    return new Subcells(other, subdivision, straight);
  }

  public Cuts cuts() {
    return subdivision.cuts();
  }

  @Override
  public boolean inherits() {
    return !straight;
  }

  @Override
  public MeshGeometry straightened() {
    if (degree() == 1) {
      return this;
    }
    Subcells straightened = new Subcells(parent(), subdivision, true);
    // A straight subcell can be tangled, or wholly inverted, where its curved parent is not.
    try {
      straightened.measure();
    } catch (BrokenElement broken) {
      throw tooCurved(broken.element(), "tangled or collapsed");
    }
    Orientation before = new Orientation(this);
    Orientation after = new Orientation(straightened);
    for (int child = 0; child < topology().count(); child++) {
      if (after.isTurnedOver(child, before)) {
        throw tooCurved(child, "inverted");
      }
    }
    return straightened;
  }

  private IllegalArgumentException tooCurved(int child, String fault) {
    return new IllegalArgumentException(
        ("Element %s of the coarse mesh is valid, but too curved for straight subcells: with"
                + " straight sides, its subcell near %s is %s. Use more subcells, or subcells that"
                + " are curved like their parent.")
            .formatted(parentOf(child), position(child), fault));
  }

  @Override
  public int parentOf(int child) {
    return child / subdivision.perParent();
  }

  @Override
  public Piece place(int child, int factor) {
    ReferenceCell cell = subdivision.cell(child);
    return cuts()
        .partition(cell.dimension(factor))
        .piece(cuts().piece(cell, child % subdivision.perParent(), factor));
  }
}
