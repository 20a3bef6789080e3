package org.holor.geometry;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;
import org.holor.numbering.Topology;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.sphere.Chart;
import org.holor.sphere.Graticule;
import org.holor.threads.Interruption;

/**
 * The elements of a mesh, each a polynomial map from its reference cell.
 *
 * <p>The mesh owns its measure: on each element a polynomial, |det J| where J is square and an
 * interpolant on a curve or surface. Children inherit it, so every space and transfer integrates
 * the same polynomial, exactly. On a tetrahedron of order 7 or more it is the L2 projection of |det
 * J| onto degree 15, which has the same integral against every polynomial up to that degree.
 *
 * <p>On a sphere the maps lead into a {@link Chart}, and the measure is the sphere's. {@link
 * Positions} gives the points in space either way.
 */
public abstract sealed class MeshGeometry
    permits NodalGeometry,
        MovingGeometry,
        Children,
        PolytopalGeometry,
        CutGeometry,
        SphericalGeometry,
        InPlane,
        WithGhosts {
  /** Reads elements one at a time. It keeps scratch, so it serves one thread. */
  public interface Reader {
    /**
     * Writes the element's nodes in its {@link MeshGeometry#shapeBasis}, one coordinate after
     * another.
     */
    void nodes(int element, double[] out);

    /**
     * Writes the element's measure in its {@link MeshGeometry#measureBasis}, and returns the number
     * of values. A constant measure has one.
     */
    int measure(int element, double[] out);
  }

  /** The degrees beyond that of det J with which a square root is interpolated. */
  private static final int EXTRA_FOR_ROOT = 4;

  /**
   * The highest degree of a tetrahedron's measure, which is that of det J at order 6. At order 10
   * it would have 4060 values, and dense matrices of that size. So det J is projected there.
   */
  private static final int HIGHEST_ON_TETRAHEDRA = 15;

  /** The same on the sphere, where only triangles of over 60 degrees would need more. */
  private static final int HIGHEST_ON_SPHERICAL_TRIANGLES = 24;

  private final Topology topology;
  private final int spaceDimension;
  private final int degree;

  MeshGeometry(Topology topology, int spaceDimension, int degree) {
    this.topology = topology;
    this.spaceDimension = spaceDimension;
    this.degree = degree;
  }

  public Topology topology() {
    return topology;
  }

  public int spaceDimension() {
    return spaceDimension;
  }

  /** The degree of the elements' maps. */
  public int degree() {
    return degree;
  }

  /** Whether the elements may move, so that none counts as affine unless its shape always is. */
  public boolean moves() {
    return false;
  }

  /** The mesh of polytopes that these elements are, or are cut from. */
  public Optional<PolytopalGeometry> polytopal() {
    return Optional.empty();
  }

  /** What takes the elements' maps onto a sphere, if the mesh lies on one. */
  public Optional<Chart> chart() {
    return Optional.empty();
  }

  /** The grid whose cells the elements are, if they are those of a lat-lon grid. */
  public Optional<Graticule> graticule() {
    return Optional.empty();
  }

  /**
   * Which of its elements are ghosts of other ranks', while it is intersected with another mesh.
   */
  public Halo halo() {
    return Halo.none(Ranks.ALONE, topology.count());
  }

  /** The mesh of the others. */
  public MeshGeometry withoutGhosts() {
    return this;
  }

  /** Whether it is a curve or a surface in a higher dimension. */
  public boolean isEmbedded() {
    return spaceDimension > topology.dimension();
  }

  /** The cells as the caller counts them. They differ from the elements only if polytopal. */
  public int cellCount() {
    return topology.count();
  }

  /** The caller's cell that an element is, or is a part of. */
  public int cellOf(int element) {
    return element;
  }

  /** Whether its points are known to be its vertices, so that it is not periodic. */
  public boolean placesEachVertexOnce() {
    return false;
  }

  public abstract Reader reader();

  /** The measure of every element. A fine mesh computes it when first asked. */
  public abstract Measure measure();

  /** The labels of the mesh that these elements come from. */
  public abstract Labels labels();

  /** A vertex that hangs among the listed elements that these come from, if there is one. */
  public abstract Optional<HangingVertex> hangingVertex();

  public ElementBasis shapeBasis(ReferenceCell cell) {
    return ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO);
  }

  /** The basis that holds a measure that is not constant. */
  public ElementBasis measureBasis(ReferenceCell cell) {
    return exactMeasureBasis(cell);
  }

  /** Whether that basis falls short of the sphere's measure, as it does on very large elements. */
  final boolean blursMeasure() {
    int needed = chart().map(Chart::measureDegree).orElse(0);
    // On a quadrilateral, two thirds of the degree reach round-off.
    return topology.cells().stream()
        .anyMatch(
            cell ->
                needed
                    > (cell.isCube() ? cell.maxDegree() * 3 / 2 : HIGHEST_ON_SPHERICAL_TRIANGLES));
  }

  /** The basis that holds it as it is computed from the nodes. */
  final ElementBasis exactMeasureBasis(ReferenceCell cell) {
    if (chart().isPresent()) {
      int most = cell.isCube() ? cell.maxDegree() : HIGHEST_ON_SPHERICAL_TRIANGLES;
      return ElementBasis.of(cell, Math.min(most, chart().get().measureDegree()), Family.SAMPLES);
    }
    boolean flat = spaceDimension == cell.dimension() || (degree == 1 && cell.factors() == 1);
    int highest = cell == ReferenceCell.TETRAHEDRON ? HIGHEST_ON_TETRAHEDRA : Integer.MAX_VALUE;
    // Along a factor, each of its own columns of J has one degree less than the others.
    return ElementBasis.of(
        cell,
        f ->
            Math.min(
                highest,
                cell.dimension() * degree - cell.dimension(f) + (flat ? 0 : EXTRA_FOR_ROOT)),
        Family.SAMPLES);
  }

  public ElementBasis measureBasis(ReferenceCell cell, boolean constant) {
    return constant ? ElementBasis.of(cell, 0, Family.SAMPLES) : measureBasis(cell);
  }

  /** An array that holds the nodes of any one element. */
  public double[] nodeBuffer() {
    return new double[spaceDimension * largest(cell -> cell.nodes(degree))];
  }

  /** An array that holds the measure of any one element. */
  public double[] measureBuffer() {
    return new double[largest(cell -> exactMeasureBasis(cell).size())];
  }

  /** The same elements with straight sides between their corners. */
  public MeshGeometry straightened() {
    return degree == 1 ? this : NodalGeometry.through(this, 1, UnaryOperator.identity());
  }

  /** The mean of an element's nodes, for a message. */
  public String position(int element) {
    double[] nodes = nodeBuffer();
    reader().nodes(element, nodes);
    int count = topology.cell(element).nodes(degree);
    return position(
        IntStream.range(0, spaceDimension)
            .mapToDouble(
                axis -> Arrays.stream(nodes, axis * count, (axis + 1) * count).sum() / count));
  }

  static String position(DoubleStream coordinates) {
    return coordinates
        .mapToObj(x -> String.format(Locale.ROOT, "%.4g", x))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Refuses points that have too few coordinates for their elements, or too many. */
  static void requireCoordinates(int dimension, int spaceDimension) {
    if (spaceDimension < dimension || spaceDimension > 3) {
      throw new IllegalArgumentException(
          "Elements of dimension %s need points with %s to 3 coordinates, not %s."
              .formatted(dimension, dimension, spaceDimension));
    }
  }

  public double volume() {
    IntToDoubleFunction ofElement = volumeReader();
    Sum volume = new Sum();
    for (int e = 0; e < topology.count(); e++) {
      volume.add(ofElement.applyAsDouble(e));
    }
    return volume.value();
  }

  /** The volume of each element. */
  public double[] volumes() {
    double[] volumes = Heap.doubles(topology.count(), "the volumes of the elements");
    Arrays.setAll(volumes, volumeReader());
    return volumes;
  }

  /** Gives the volume of any element. It serves one thread. */
  public IntToDoubleFunction volumeReader() {
    Reader reader = reader();
    double[] measure = measureBuffer();
    Map<ReferenceCell, double[]> weights = new EnumMap<>(ReferenceCell.class);
    return element -> {
      Interruption.check();
      ReferenceCell cell = topology.cell(element);
      if (reader.measure(element, measure) == 1) {
        return cell.volume() * measure[0];
      }
      double[] weight = weights.computeIfAbsent(cell, c -> measureBasis(c).integrals());
      double volume = 0;
      for (int i = 0; i < weight.length; i++) {
        volume += weight[i] * measure[i];
      }
      return volume;
    };
  }

  /** The size of a measure that is not constant, on each shape of the mesh. */
  @SuppressWarnings("EnumOrdinal")
  ToIntFunction<ReferenceCell> measureSizes() {
    int[] sizes = new int[ReferenceCell.values().length];
    topology.cells().forEach(cell -> sizes[cell.ordinal()] = measureBasis(cell).size());
    return cell -> sizes[cell.ordinal()];
  }

  private int largest(ToIntFunction<ReferenceCell> size) {
    return topology.cells().stream().mapToInt(size).max().orElseThrow();
  }
}
