package org.holor.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Constraints;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.SharedVertices;
import org.holor.numbering.Tabulated;
import org.holor.numbering.Topology;
import org.holor.polytope.Cells;
import org.holor.polytope.Ints;
import org.holor.polytope.Outline;
import org.holor.polytope.Vec3;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;
import org.holor.sphere.Chart;
import org.jspecify.annotations.Nullable;

/**
 * A mesh of which some cells have no reference element. All of its cells then count as polytopes.
 *
 * <p>Its elements are the cells that have a volume. Each poses as the cube of its own volume and
 * centroid, which is all that a field of means can tell of it. Only a remap asks for its true
 * shape. Any function that varies in a cell lives on the {@link #cut} mesh.
 *
 * <p>A distributed mesh is polytopal on all ranks if it is on any. A rank may have no element.
 */
public final class PolytopalGeometry extends MeshGeometry {
  /** Ranks may differ by this share of the mesh's reach on the place of a vertex. */
  private static final double SAME_VERTEX = 1e-5;

  /** A rank's part of a mesh, and the ghosts that follow its elements. */
  private record Ghosts(PolytopalGeometry own, Halo halo) {}

  private final Cells cells;
  private final Survey survey;
  private final SharedVertices shared;
  private final Labels labels;
  private final @Nullable Chart chart;
  private final @Nullable Ghosts ghosts;

  /** The cell of each element. */
  private final int[] solid;

  private final Measure measure;
  private @Nullable CutGeometry cut;

  private PolytopalGeometry(
      Topology topology,
      Cells cells,
      Survey survey,
      SharedVertices shared,
      Labels labels,
      @Nullable Chart chart,
      @Nullable Ghosts ghosts) {
    super(topology, cells.spaceDimension(), 1);
    this.cells = cells;
    this.survey = survey;
    this.shared = shared;
    this.labels = labels;
    this.chart = chart;
    this.ghosts = ghosts;
    solid = survey.solid();
    measure = Measure.ofConstants(topology, element -> survey.volumes[solid[element]]);
  }

  static PolytopalGeometry of(Cells cells, Labels labels) {
    return of(cells, SharedVertices.NONE, labels, null);
  }

  /** One rank's part, given a global number for each vertex. It is collective. */
  static PolytopalGeometry of(Cells cells, Ranks ranks, long[] globals, @Nullable Chart chart) {
    int[] used = cells.usedVertices(), all = IntStream.range(0, cells.vertexCount()).toArray();
    SharedVertices shared = SharedVertices.of(ranks, globals, used, all);
    PolytopalGeometry part = of(cells, shared, Labels.NONE, chart);
    part.requireOnePlaceEach(used);
    return part;
  }

  private static PolytopalGeometry of(
      Cells cells, SharedVertices shared, Labels labels, @Nullable Chart chart) {
    requireCoordinates(cells.dimension(), cells.spaceDimension());
    Survey survey = Survey.of(cells, chart, shared.ranks());
    Topology topology = topology(cells, survey, shared);
    if (!shared.ranks().any(topology.count() > 0) && cells.count() > 0) {
      throw survey.broken(
          0,
          "is collapsed: it has no volume, and nor has any other. Check the coordinates and the"
              + " order of the vertices");
    }
    return new PolytopalGeometry(topology, cells, survey, shared, labels, chart, null);
  }

  private static Topology topology(Cells cells, Survey survey, SharedVertices shared) {
    int[] solid = survey.solid();
    Ints vertices = new Ints();
    int[] starts = new int[solid.length + 1];
    for (int e = 0; e < solid.length; e++) {
      for (int vertex : cells.corners(solid[e])) {
        vertices.add(vertex);
      }
      starts[e + 1] = vertices.size();
    }
    ReferenceCell[] cubes = new ReferenceCell[solid.length];
    Arrays.fill(cubes, ReferenceCell.cube(cells.dimension()));
    NodeTable table =
        new NodeTable(
            new Offsets(starts), vertices.toArray(), cells.vertexCount(), Constraints.NONE);
    return new Tabulated(cells.dimension(), cubes, table, shared, vertex -> vertex);
  }

  /** Refuses global numbers that join the sides of the mesh. It is collective. */
  private void requireOnePlaceEach(int[] used) {
    Sharing sharing = shared.among(used);
    double reach = 0, gap = 0;
    int worst = 0;
    for (int axis = 0; axis < spaceDimension(); axis++) {
      int along = axis;
      double[] most = Arrays.stream(used).mapToDouble(v -> cells.coordinate(v, along)).toArray();
      sharing.combine(most, Math::max, Double.NEGATIVE_INFINITY);
      for (int k = 0; k < used.length; k++) {
        double way = most[k] - cells.coordinate(used[k], axis);
        worst = way > gap ? used[k] : worst;
        gap = Math.max(gap, way);
        reach = Math.max(reach, Math.abs(most[k]));
      }
    }
    if (gap > SAME_VERTEX * shared.ranks().max(reach)) {
      throw refusal(
          "the mesh cannot be periodic. But the vertex with the global number %s lies elsewhere on another rank."
              .formatted(shared.globals()[worst]));
    }
  }

  /** The polygons of great circles between the same corners. It is collective. */
  PolytopalGeometry inChart(Chart sphere) {
    return of(cells, shared, labels, sphere);
  }

  /** The same elements along some orthonormal axes of their plane or line. */
  PolytopalGeometry inPlane(Vec3[] axes) {
    double[] vertices = InPlane.project(cells.vertices(), spaceDimension(), axes, axes.length);
    Cells flat = cells.between(axes.length, vertices);
    return new PolytopalGeometry(
        topology(), flat, survey.inPlane(axes), shared, labels, null, ghosts);
  }

  PolytopalGeometry withNoGhosts(Halo none) {
    return new PolytopalGeometry(
        topology(), cells, survey, shared, labels, chart, new Ghosts(this, none));
  }

  /** The same elements, followed by those of other ranks. It is collective. */
  PolytopalGeometry withGhosts(Halo halo) {
    Cells all = GhostCells.after(this, halo);
    Survey longer = survey.extendedTo(all, chart);
    SharedVertices none = SharedVertices.NONE;
    return new PolytopalGeometry(
        topology(all, longer, none), all, longer, none, labels, chart, new Ghosts(this, halo));
  }

  @Override
  public Halo halo() {
    return ghosts == null ? super.halo() : ghosts.halo;
  }

  @Override
  public MeshGeometry withoutGhosts() {
    return ghosts == null ? this : ghosts.own;
  }

  /** Which of its vertices other ranks have too. */
  public SharedVertices shared() {
    return shared;
  }

  @Override
  public Optional<Chart> chart() {
    return Optional.ofNullable(chart);
  }

  /** All of them, with or without a volume. */
  public Cells cells() {
    return cells;
  }

  /** Makes what reads the faces of one after another. */
  public Outline outline() {
    return chart == null ? new Outline(cells) : Outline.onSphere(cells);
  }

  /** That of a cell, which is 0 if it has none. */
  public double volume(int cell) {
    return survey.volumes[cell];
  }

  /** One of three coordinates. A cell of no volume has the mean of its corners. */
  public double centroid(int cell, int axis) {
    return survey.centroids[3 * cell + axis];
  }

  /**
   * Whether a cell is listed clockwise. That of a polyhedron's faces may differ from face to face.
   */
  public boolean isLeftHanded(int cell) {
    return survey.leftHanded.get(cell);
  }

  /** The same cells cut into elements of the usual shapes. It is made when first asked for. */
  public synchronized CutGeometry cut() {
    cut = cut == null ? CutGeometry.of(this) : cut;
    return cut;
  }

  /**
   * The refusal of what needs reference elements, which is said in a sentence that follows "So".
   */
  public IllegalArgumentException refusal(String consequence) {
    return new IllegalArgumentException("%s. So %s".formatted(survey.cause(), consequence));
  }

  /** The same cells between the images of the vertices. They may all have reference elements. */
  public MeshGeometry mapped(UnaryOperator<double[]> map) {
    Images images = Images.of(cells.vertices(), spaceDimension(), map, false);
    MeshGeometry moved;
    if (shared.ranks().isAlone()) {
      requireCoordinates(cells.dimension(), images.dimension());
      moved = ElementList.of(cells).straight(images.dimension(), images.coordinates(), labels);
    } else {
      moved =
          Distribution.of(
              shared.ranks(),
              ElementList.of(cells),
              shared.globals(),
              cells.vertexCount(),
              images.dimension(),
              0,
              images.coordinates());
    }
    Folds.requireTurnedAlike(this, moved);
    return moved;
  }

  /** Whether a cell is the image of its reference element too. */
  boolean isMapped(int cell) {
    return survey.mapped.get(cell);
  }

  @Override
  public Optional<PolytopalGeometry> polytopal() {
    return Optional.of(this);
  }

  @Override
  public int cellCount() {
    return cells.count();
  }

  @Override
  public int cellOf(int element) {
    return solid[element];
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
    return labels;
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return Optional.empty();
  }

  @Override
  public Reader reader() {
    return new Reader() {
      @Override
      public void nodes(int element, double[] out) {
        int cell = solid[element], dimension = cells.dimension();
        double side = Math.pow(volume(cell), 1.0 / dimension);
        for (int axis = 0, at = 0; axis < spaceDimension(); axis++) {
          for (int corner = 0; corner < 1 << dimension; corner++) {
            double step = axis < dimension ? (corner >> axis & 1) - 0.5 : 0;
            out[at++] =
                centroid(cell, axis) + (axis == 0 && isLeftHanded(cell) ? -side : side) * step;
          }
        }
      }

      @Override
      public int measure(int element, double[] out) {
        out[0] = volume(solid[element]);
        return 1;
      }
    };
  }
}
