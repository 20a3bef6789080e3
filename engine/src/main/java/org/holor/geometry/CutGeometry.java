package org.holor.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Constraints;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Tabulated;
import org.holor.polytope.Cells;
import org.holor.polytope.Interpolants;
import org.holor.polytope.Ints;
import org.holor.polytope.Outline;
import org.holor.polytope.Points;
import org.holor.polytope.Simplices;
import org.holor.polytope.Surface;
import org.holor.polytope.Vec3;
import org.holor.sphere.Chart;
import org.holor.threads.Interruption;

/**
 * The cells of a polytopal mesh cut into simplices, on which functions that vary in a cell live. A
 * quadrilateral, wedge or hexahedron with flat faces stays whole. The points that the cuts add
 * hang: the value at each follows from those at its cell's corners.
 */
public final class CutGeometry extends MeshGeometry {
  private final PolytopalGeometry whole;

  /** For each element, the element of the whole that it is a part of. */
  private final int[] owners;

  private final NodeTable table;

  /** The place of each node. */
  private final Points points;

  /** The mesh's vertex at each node that does not hang. */
  private final int[] vertices;

  private final Measure measure;

  private CutGeometry(PolytopalGeometry whole, Cutter cutter, NodeTable table, int[] vertices) {
    super(
        new Tabulated(
            whole.topology().dimension(),
            cutter.shapes.toArray(new ReferenceCell[0]),
            table,
            whole.shared(),
            node -> vertices[node]),
        whole.spaceDimension(),
        1);
    this.whole = whole;
    this.table = table;
    owners = cutter.owners.toArray();
    this.vertices = vertices;
    points = cutter.places();
    double[] constants = cutter.measures.build().toArray();
    measure =
        whole.chart().isPresent()
            ? Measure.of(this, new MeasureOnSphere(this, reader()))
            : flatMeasure(constants);
  }

  /** Those of the simplices are known. */
  private Measure flatMeasure(double[] constants) {
    MeasureFromNodes mapped = new MeasureFromNodes(this);
    return Measure.of(
        topology(),
        Integer.MAX_VALUE,
        topology().cells().size() == 1 && topology().cell(0).factors() == 1
            ? 1
            : measureBuffer().length,
        (element, out) -> {
          out[0] = constants[element];
          return topology().cell(element).factors() == 1 ? 1 : mapped.measure(element, out);
        });
  }

  static CutGeometry of(PolytopalGeometry whole) {
    return Heap.within(
        "the parts of the cells",
        () -> {
          Cutter cutter = new Cutter(whole);
          for (int e = 0; e < whole.topology().count(); e++) {
            Interruption.check();
            cutter.add(e, whole.cellOf(e), whole.isMapped(whole.cellOf(e)));
          }
          return new CutGeometry(whole, cutter, cutter.table(), cutter.vertices.toArray());
        });
  }

  /** The element of the whole that one is a part of. */
  public int owner(int element) {
    return owners[element];
  }

  /** The mesh's vertex at a node of the topology's, if that does not hang. */
  public int vertex(int node) {
    return vertices[node];
  }

  @Override
  public Optional<PolytopalGeometry> polytopal() {
    return Optional.of(whole);
  }

  @Override
  public Optional<Chart> chart() {
    return whole.chart();
  }

  @Override
  public int cellCount() {
    return whole.cellCount();
  }

  @Override
  public int cellOf(int element) {
    return whole.cellOf(owners[element]);
  }

  @Override
  public boolean placesEachVertexOnce() {
    return true;
  }

  @Override
  public Measure measure() {
    return measure;
  }

  @Override
  public Labels labels() {
    return whole.labels();
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return Optional.empty();
  }

  @Override
  public Reader reader() {
    ToIntFunction<ReferenceCell> sizes = measureSizes();
    return new Reader() {
      @Override
      public void nodes(int element, double[] out) {
        int start = table.offsets().start(element), count = table.offsets().size(element);
        for (int axis = 0; axis < spaceDimension(); axis++) {
          for (int n = 0; n < count; n++) {
            out[axis * count + n] = points.get(table.nodes()[start + n], axis);
          }
        }
      }

      @Override
      public int measure(int element, double[] out) {
        return measure.get(element, sizes.applyAsInt(topology().cell(element)), out);
      }
    };
  }

  /** Collects the parts of one cell after another. */
  private static final class Cutter {
    final List<ReferenceCell> shapes = new ArrayList<>();
    final Ints owners = new Ints();
    final DoubleStream.Builder measures = DoubleStream.builder();
    final Ints vertices = new Ints();

    private final Cells cells;
    private final Outline outline;
    private final Surface surface;
    private final Simplices simplices;

    /** The nodes of all parts. The number of a hanging one is complemented. */
    private final Ints nodes = new Ints();

    private final Ints starts = new Ints();

    /** The node of each vertex, or -1. */
    private final int[] nodeOf;

    // The hanging nodes: their places, and their constraints.
    private final Points added = new Points();
    private final Ints ends = new Ints();
    private final Ints sources = new Ints();
    private final DoubleStream.Builder weights = DoubleStream.builder();

    Cutter(PolytopalGeometry whole) {
      cells = whole.cells();
      outline = whole.outline();
      surface = new Surface(outline);
      simplices = new Simplices(surface);
      nodeOf = Heap.ints(cells.vertexCount(), "the vertices of the mesh");
      Arrays.fill(nodeOf, -1);
      starts.add(0);
      ends.add(0);
    }

    void add(int owner, int cell, boolean staysWhole) {
      if (staysWhole) {
        Arrays.stream(cells.nodes(cell)).forEach(vertex -> nodes.add(node(vertex)));
        endPart(cells.shapes()[cell].reference().orElseThrow(), owner, 0);
        return;
      }
      outline.load(cell);
      // On a parallelogram, a fan gives each corner the mass of its bilinear function.
      surface.triangulate(ReferenceCell.QUADRILATERAL.corners());
      simplices.cut();
      Interpolants interpolants = new Interpolants(surface, simplices);
      // No hanging node has the number 0, once that is complemented.
      int[] hanging = new int[outline.points.size()];
      ReferenceCell simplex = ReferenceCell.simplex(cells.dimension());
      for (int at = 0; at < simplices.corners.size(); at += simplex.corners()) {
        for (int i = at; i < at + simplex.corners(); i++) {
          int point = simplices.corners.get(i);
          if (point >= outline.cornerCount() && hanging[point] == 0) {
            hanging[point] = ~hang(point, interpolants.weights(point));
          }
          nodes.add(point < outline.cornerCount() ? node(outline.vertex(point)) : hanging[point]);
        }
        endPart(simplex, owner, simplices.measure(at));
      }
    }

    NodeTable table() {
      int[] all = nodes.toArray();
      Arrays.setAll(all, i -> all[i] < 0 ? vertices.size() + ~all[i] : all[i]);
      return new NodeTable(
          new Offsets(starts.toArray()),
          all,
          vertices.size(),
          new Constraints(ends.toArray(), sources.toArray(), weights.build().toArray()));
    }

    Points places() {
      Points places = new Points();
      for (int node = 0; node < vertices.size(); node++) {
        int v = vertices.get(node);
        places.add(cells.coordinate(v, 0), cells.coordinate(v, 1), cells.coordinate(v, 2));
      }
      for (int h = 0; h < added.size(); h++) {
        places.add(added.get(h, 0), added.get(h, 1), added.get(h, 2));
      }
      return places;
    }

    private int node(int vertex) {
      if (nodeOf[vertex] < 0) {
        nodeOf[vertex] = vertices.size();
        vertices.add(vertex);
      }
      return nodeOf[vertex];
    }

    private int hang(int point, double[] ofCorners) {
      for (int corner = 0; corner < ofCorners.length; corner++) {
        if (ofCorners[corner] != 0) {
          sources.add(node(outline.vertex(corner)));
          weights.add(ofCorners[corner]);
        }
      }
      ends.add(sources.size());
      Vec3 place = outline.place(point);
      return added.add(place.x(), place.y(), place.z());
    }

    private void endPart(ReferenceCell shape, int owner, double measure) {
      shapes.add(shape);
      owners.add(owner);
      measures.add(measure);
      starts.add(nodes.size());
    }
  }
}
