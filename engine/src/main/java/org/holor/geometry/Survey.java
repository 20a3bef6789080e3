package org.holor.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.polytope.BrokenCell;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.polytope.Outline;
import org.holor.polytope.Simplices;
import org.holor.polytope.Surface;
import org.holor.polytope.Vec3;
import org.holor.ranks.Ranks;
import org.holor.sphere.Chart;
import org.holor.sphere.Gnomonic;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/** Measures each cell of a polytopal mesh, and refuses a broken one. */
final class Survey {
  private static final String EMPTY = Jacobians.Fault.COLLAPSED.words;
  private static final String PINCHED = "is collapsed: two of its corners coincide";

  /** That of an empty cell is 0. */
  final double[] volumes;

  /** Three coordinates each. */
  final double[] centroids;

  final BitSet leftHanded = new BitSet();

  /** The cells that are just what the map from their reference element makes of it. */
  final BitSet mapped = new BitSet();

  private final Cells cells;

  /** What makes the mesh polytopal, as a sentence. */
  private String cause = "";

  private boolean causeIsSlight;

  /** Measures the cells from one on. On a sphere they are polygons of great circles. */
  private Survey(Cells cells, @Nullable Chart chart, int first) {
    this.cells = cells;
    volumes = Heap.doubles(cells.count(), "the volumes of the elements");
    centroids = Heap.doubles(3L * cells.count(), "the centroids of the elements");
    Surveyor surveyor = new Surveyor(chart == null ? new Outline(cells) : Outline.onSphere(cells));
    for (int cell = first; cell < cells.count(); cell++) {
      Interruption.check();
      try {
        surveyor.take(cell);
      } catch (BrokenCell fault) {
        throw broken(cell, String.valueOf(fault.getMessage()));
      }
      if (chart != null) {
        double angle = Math.abs(Gnomonic.signedArea(cells.places(cell)));
        volumes[cell] = volumes[cell] > 0 ? chart.radius() * chart.radius() * angle : 0;
        chart.toSphere(Vec3.at(centroids, 3 * cell)).write(centroids, 3 * cell);
      }
    }
  }

  /** On ranks it is collective, and all give the same cause. */
  static Survey of(Cells cells, @Nullable Chart chart, Ranks ranks) {
    Survey survey = new Survey(cells, chart, 0);
    if (!ranks.isAlone()) {
      survey.shareCause(ranks);
    }
    return survey;
  }

  /** That of these cells and some more after them. */
  Survey extendedTo(Cells all, @Nullable Chart chart) {
    Survey longer = new Survey(all, chart, cells.count());
    System.arraycopy(volumes, 0, longer.volumes, 0, volumes.length);
    System.arraycopy(centroids, 0, longer.centroids, 0, centroids.length);
    longer.leftHanded.or(leftHanded);
    longer.mapped.or(mapped);
    longer.cause = cause;
    return longer;
  }

  private void shareCause(Ranks ranks) {
    int claim = (cause.isEmpty() ? 2 : causeIsSlight ? 1 : 0) * ranks.size() + ranks.rank();
    int first = (int) -ranks.max(-claim) % ranks.size();
    long[] own = first == ranks.rank() ? cause.chars().asLongStream().toArray() : new long[0];
    int[] text = Arrays.stream(ranks.allToAll(rank -> own)[first]).mapToInt(c -> (int) c).toArray();
    cause =
        text.length == 0
            ? ""
            : "On rank %s, e%s".formatted(first, new String(text, 1, text.length - 1));
  }

  /** Those of the same cells in other coordinates. */
  private Survey(Survey same, double[] volumes, double[] centroids) {
    cells = same.cells;
    this.volumes = volumes;
    this.centroids = centroids;
    mapped.or(same.mapped);
    cause = same.cause;
  }

  Survey inPlane(Vec3[] axes) {
    return new Survey(this, volumes, InPlane.project(centroids, 3, axes, 3));
  }

  /** The cells that have a volume. */
  int[] solid() {
    return IntStream.range(0, volumes.length).filter(cell -> volumes[cell] > 0).toArray();
  }

  String cause() {
    return cause.isEmpty() ? "An element is all but collapsed" : cause;
  }

  BrokenElement broken(int cell, String fault) {
    return new BrokenElement(cell, "%s, %s.".formatted(name(cell), fault));
  }

  private String name(int cell) {
    int[] corners = cells.corners(cell);
    return "Element %s, the %s near %s"
        .formatted(
            cell,
            cells.shapes()[cell].label(),
            MeshGeometry.position(
                IntStream.range(0, cells.spaceDimension())
                    .mapToDouble(
                        axis ->
                            Arrays.stream(corners).mapToDouble(v -> cells.coordinate(v, axis)).sum()
                                / corners.length)));
  }

  /** The scratch of one pass. */
  private final class Surveyor {
    private final Outline outline;
    private final Surface surface;
    private final Simplices simplices;
    private final Map<ReferenceCell, Jacobians> jacobians = new EnumMap<>(ReferenceCell.class);
    private final double[] nodes = new double[3 * 8];

    Surveyor(Outline outline) {
      this.outline = outline;
      surface = new Surface(outline);
      simplices = new Simplices(surface);
    }

    void take(int cell) {
      for (int i = cells.starts()[cell]; i < cells.starts()[cell + 1]; i++) {
        for (int axis = 0; axis < 3 && cells.entries()[i] != Cells.END_OF_FACE; axis++) {
          if (!Double.isFinite(cells.coordinate(cells.entries()[i], axis))) {
            throw broken(cell, "has a coordinate that is not finite");
          }
        }
      }
      outline.load(cell);
      surface.triangulate(Integer.MAX_VALUE);
      if (!Double.isFinite(surface.volume())) {
        throw broken(cell, "is too large to measure. Give the coordinates in other units");
      }
      String fact = irregularity(cell);
      boolean solid = fact.isEmpty() || simplices.hasVolume();
      volumes[cell] = solid ? surface.volume() : 0;
      leftHanded.set(cell, solid && surface.isLeftHanded());
      for (int axis = 0; axis < 3; axis++) {
        centroids[3 * cell + axis] =
            solid ? outline.origin[axis] + surface.centroid[axis] : outline.middle(axis);
      }
      if (fact.isEmpty()) {
        mapped.set(cell, isUntangledMap(cell) && surface.hasFlatFaces());
      } else {
        fact = solid || !fact.equals(PINCHED) ? fact : EMPTY;
        // Coincident corners alone leave a cell its reference element.
        if (cause.isEmpty() || (causeIsSlight && !fact.equals(PINCHED))) {
          cause = name(cell) + ", " + fact;
          causeIsSlight = fact.equals(PINCHED);
        }
      }
    }

    /** Why a cell has no reference element, or nothing if it should have one. */
    private String irregularity(int cell) {
      CellShape shape = cells.shapes()[cell];
      if (shape.reference().isEmpty()) {
        return "has no reference element";
      }
      if (!surface.isThick()) {
        return EMPTY;
      }
      if (outline.cornerCount() < shape.corners()) {
        return "is collapsed: it names a vertex twice";
      }
      if (outline.isPinched() || outline.isNearlyPinched()) {
        return PINCHED;
      }
      // A hexahedron may stand on a concave quadrilateral.
      boolean concave =
          shape == CellShape.QUADRILATERAL
              ? surface.concaveFaces() > 0
              : shape == CellShape.HEXAHEDRON && surface.concaveFaces() == 2;
      return concave ? "is concave, which leaves its map tangled" : "";
    }

    /** Refuses a wedge or a hexahedron whose map is tangled. A simplex has no need of its map. */
    private boolean isUntangledMap(int cell) {
      ReferenceCell reference = cells.shapes()[cell].reference().orElseThrow();
      if (reference.factors() == 1) {
        return false;
      }
      int count = reference.corners();
      for (int i = 0; i < count * cells.spaceDimension(); i++) {
        int vertex = cells.entries()[cells.starts()[cell] + reference.corner(i % count)];
        nodes[i] = cells.coordinate(vertex, i / count);
      }
      Jacobians.Fault fault = jacobians.computeIfAbsent(reference, this::jacobiansOf).check(nodes);
      if (fault == Jacobians.Fault.TANGLED && reference.dimension() == 3) {
        throw broken(cell, fault.words + ". " + Jacobians.ADVICE);
      }
      return fault == null;
    }

    /**
     * Those of a straight element of a shape, as they are in a mesh of its reference cell alone.
     */
    private Jacobians jacobiansOf(ReferenceCell cell) {
      int[][] lattice = cell.lattice(1);
      int width = cells.spaceDimension();
      double[] corners = new double[lattice.length * width];
      Arrays.setAll(corners, i -> i % width < cell.dimension() ? lattice[i / width][i % width] : 0);
      Connectivity one =
          new Connectivity(
              new ReferenceCell[] {cell},
              IntStream.range(0, lattice.length).toArray(),
              lattice.length);
      return new Jacobians(NodalGeometry.straight(one, width, corners, Labels.NONE), cell);
    }
  }
}
