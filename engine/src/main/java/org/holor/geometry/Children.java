package org.holor.geometry;

import java.io.Reader;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Piece;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Topology;
import org.holor.sphere.Chart;
import org.jspecify.annotations.Nullable;

/**
 * A fine mesh: its parent, and a rule that says where each child lies in its parent's reference
 * element. Nothing is stored per child until someone asks for the table of measures.
 */
public abstract sealed class Children extends MeshGeometry permits Subcells, Refined {
  private final MeshGeometry parent;
  private @Nullable Measure measure;

  Children(MeshGeometry parent, Topology topology, int degree) {
    super(topology, parent.spaceDimension(), degree);
    this.parent = parent;
  }

  public MeshGeometry parent() {
    return parent;
  }

  /** The element of the parent that holds this child. */
  public abstract int parentOf(int child);

  /** Where the child lies in one factor of that element. */
  public abstract Piece place(int child, int factor);

  /** Whether a child's measure is its parent's, rather than that of its own nodes. */
  public boolean inherits() {
    return true;
  }

  /** The same children of a mesh with the same topology. */
  public abstract Children under(MeshGeometry other);

  @Override
  public ElementBasis measureBasis(ReferenceCell cell) {
    return inherits() ? parent.measureBasis(cell) : exactMeasureBasis(cell);
  }

  @Override
  public Optional<Chart> chart() {
    return parent.chart();
  }

  @Override
  public boolean placesEachVertexOnce() {
    return parent.placesEachVertexOnce();
  }

  @Override
  public boolean moves() {
    return parent.moves();
  }

  @Override
  public synchronized Measure measure() {
    if (measure == null) {
      measure = Measure.of(this, reader());
    }
    return measure;
  }

  /** Makes the task that brings the table of measures, if there is one, up to date after a move. */
  public Runnable remeasuring() {
    Reader reader = reader();
    double[] one = measureBuffer();
    return () -> {
      for (int e = 0; measure != null && e < topology().count(); e++) {
        measure.set(e, one, reader.measure(e, one));
      }
    };
  }

  @Override
  public Labels labels() {
    return parent.labels();
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return parent.hangingVertex();
  }

  @Override
  public double volume() {
    return inherits() ? parent.volume() : super.volume();
  }

  @Override
  public Reader reader() {
    return new Reader() {
      private final Reader above = parent.reader();
      private final ChildPolynomials shape =
          new ChildPolynomials(parent::shapeBasis, Children.this::shapeBasis);
      private final ChildPolynomials density =
          new ChildPolynomials(parent::measureBasis, Children.this::measureBasis);
      private final double[] parentNodes = parent.nodeBuffer();
      private final double[] parentMeasure = parent.measureBuffer();
      private @Nullable Reader own;

      @Override
      public void nodes(int child, double[] out) {
        above.nodes(parentOf(child), parentNodes);
        Kronecker map = shape.onto(child);
        for (int axis = 0; axis < spaceDimension(); axis++) {
          map.apply(parentNodes, axis * map.columns(), out, axis * map.rows());
        }
      }

      @Override
      public int measure(int child, double[] out) {
        if (!inherits()) {
          if (own == null) {
            own =
                chart().isPresent()
                    ? new MeasureOnSphere(Children.this, this)
                    : new MeasureFromNodes(Children.this);
          }
          return own.measure(child, out);
        }
        int size = above.measure(parentOf(child), parentMeasure);
        if (size == 1) {
          out[0] = parentMeasure[0];
        } else {
          density.onto(child).apply(parentMeasure, 0, out, 0);
        }
        double share = 1;
        for (int f = 0; f < topology().cell(child).factors(); f++) {
          share *= place(child, f).share();
        }
        for (int i = 0; i < size; i++) {
          out[i] *= share;
        }
        return size;
      }
    };
  }

  /** Takes a polynomial from a parent's basis to a child's. */
  private final class ChildPolynomials {
    private record Known(
        ElementBasis from, ElementBasis to, Kronecker map, List<Map<Piece, Matrix>> matrices) {}

    private final Function<ReferenceCell, Known> learn;
    private final Map<ReferenceCell, Known> known = new EnumMap<>(ReferenceCell.class);

    ChildPolynomials(
        Function<ReferenceCell, ElementBasis> from, Function<ReferenceCell, ElementBasis> to) {
      learn =
          cell ->
              new Known(
                  from.apply(cell),
                  to.apply(cell),
                  new Kronecker(new Matrix[cell.factors()]),
                  ElementBasis.each(cell, f -> new HashMap<>()));
    }

    Kronecker onto(int child) {
      Known maps = known.computeIfAbsent(topology().cell(child), learn);
      for (int f = 0; f < maps.matrices.size(); f++) {
        Piece piece = place(child, f);
        Matrix matrix = maps.matrices.get(f).get(piece);
        if (matrix == null) {
          matrix = maps.from.polynomials(f).values(piece.place(maps.to.polynomials(f).nodes()));
          maps.matrices.get(f).put(piece, matrix);
        }
        maps.map.set(f, matrix);
      }
      return maps.map;
    }
  }
}
