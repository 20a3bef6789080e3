package org.holor.space;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.holor.basis.Family;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.dofs.Interpolation;
import org.holor.dofs.NodePoints;
import org.holor.dofs.View;
import org.holor.dofs.given.LagrangeSpace;
import org.holor.geometry.HangingVertex;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.operator.direct.PointValues;
import org.holor.operator.mass.MassMatrix;
import org.holor.ranks.Ranks;
import org.holor.refusal.Refusal;
import org.holor.remap.search.PointLocator;
import org.jspecify.annotations.Nullable;

/**
 * The piecewise polynomials of one degree on a mesh. A field of the space is a plain array of its
 * coefficients, which in most bases are its values at the nodes. A space is immutable.
 *
 * <p>A discontinuous field runs element by element, and x fastest within each. A continuous one is
 * in an order chosen for speed: {@link #dofs} tells it, and {@link #numbered} replaces it.
 *
 * <p>A {@linkplain Mesh polytopal} mesh has two spaces. The discontinuous one of degree 0 has a
 * value for each element, and the continuous one of degree 1 a value for each vertex, both in the
 * order in which those were given.
 *
 * <p>A function of a point is handed an array of its coordinates, which it must not keep.
 *
 * <p>On a distributed mesh a field holds the values of this rank's elements, shared ones too.
 * Making or numbering a space, projecting, and all that returns a sum, are collective.
 */
public final class Space {
  /** The functions of an element, whose coefficients a field holds. */
  public enum Basis {
    /** Values at the Gauss nodes, which are all inside the element. For discontinuous spaces. */
    GAUSS,

    /** Values at the Gauss-Lobatto nodes, which include its boundary. */
    GAUSS_LOBATTO,
    /**
     * The coefficients of Bernstein's polynomials, MFEM's positive basis. The field lies between
     * the least and the greatest of them.
     */
    BERNSTEIN,
    /** Values at equally spaced nodes that include the boundary, MFEM's closed uniform basis. */
    UNIFORM,
    /**
     * The coefficients of products of Legendre's polynomials P_k on [-1, 1], with P_k(1) = 1 and x
     * fastest. For discontinuous spaces on segments, quadrilaterals and hexahedra.
     */
    LEGENDRE
  }

  private final Mesh mesh;
  private final Dofs dofs;

  /** It is made when a field is first evaluated. */
  private volatile @Nullable PointLocator locator;

  private Space(Mesh mesh, Dofs dofs) {
    this.mesh = mesh;
    this.dofs = dofs;
  }

  /**
   * Makes a continuous space, on Gauss-Lobatto nodes.
   *
   * <p>The hanging nodes that {@link Mesh#refine} and {@link Mesh#adapt} leave are constrained. One
   * among the elements of a file or a {@link Mesh.Builder} is refused with an {@link
   * IllegalArgumentException}.
   *
   * @param mesh its mesh
   * @param degree from 1 to 32; to 14 on triangles and wedges, and to 10 on tetrahedra
   * @return the space
   */
  public static Space continuous(Mesh mesh, int degree) {
    return continuous(mesh, degree, Basis.GAUSS_LOBATTO);
  }

  /**
   * Makes a continuous space in the Gauss-Lobatto, Bernstein or uniform basis. All three number
   * their values alike.
   *
   * @param mesh its mesh
   * @param degree as for {@link #continuous(Mesh, int)}
   * @param basis its basis
   * @return the space
   */
  public static Space continuous(Mesh mesh, int degree, Basis basis) {
    return new Space(
        mesh,
        ranks(mesh)
            .together(() -> Heap.within("the space", () -> continuousDofs(mesh, degree, basis))));
  }

  private static Dofs continuousDofs(Mesh mesh, int degree, Basis basis) {
    MeshGeometry cells = Meshes.open(mesh);
    if (cells instanceof PolytopalGeometry polytopes) {
      return CellValues.space(polytopes, true, degree, Family.valueOf(basis.name()));
    }
    HangingVertex hanging = cells.hangingVertex().orElse(null);
    if (hanging != null) {
      throw Refusal.of(
          "No continuous space can be made on this mesh, whose listed elements have %s. Use a discontinuous space on it. Hanging nodes are constrained only where Holor itself refines a conforming mesh."
              .formatted(hanging.description()),
          "");
    }
    return Dofs.continuous(cells, degree, Family.valueOf(basis.name()));
  }

  /**
   * Makes a discontinuous space on Gauss nodes. Degree 0 holds the elements' means.
   *
   * @param mesh its mesh
   * @param degree from 0 to 32; to 14 on triangles and wedges, and to 10 on tetrahedra
   * @return the space
   */
  public static Space discontinuous(Mesh mesh, int degree) {
    return discontinuous(mesh, degree, Basis.GAUSS);
  }

  /**
   * Makes a discontinuous space in any basis.
   *
   * @param mesh its mesh
   * @param degree as for {@link #discontinuous(Mesh, int)}
   * @param basis its basis
   * @return the space
   */
  public static Space discontinuous(Mesh mesh, int degree, Basis basis) {
    MeshGeometry cells = Meshes.open(mesh);
    Family family = Family.valueOf(basis.name());
    return new Space(
        mesh,
        ranks(mesh)
            .together(
                () ->
                    cells instanceof PolytopalGeometry polytopes
                        ? CellValues.space(polytopes, false, degree, family)
                        : Dofs.discontinuous(cells, degree, family)));
  }

  /**
   * Takes another code's Lagrange space as it is. The degree follows from the number of indices,
   * and the nodes from the points: any that determine the polynomial on each element will do. The
   * space is continuous if elements share indices, on any rank.
   *
   * <p>Points that fit no such space are refused with an {@link IllegalArgumentException} that
   * names the element.
   *
   * @param mesh its mesh
   * @param dofs element by element, the indices of its values in the caller's array, in any order
   *     within the element. That of a hanging node may be -1.
   * @param points for each entry of that array, the coordinates of its node. Those that the mesh
   *     lacks may follow as zeros, up to three in all. Where periodic sides are joined, a point may
   *     lie on either.
   * @return the space, whose size is the number of points
   */
  public static Space fromNodes(Mesh mesh, int[] dofs, double[] points) {
    IntFunction<Dofs> continuous = degree -> continuousDofs(mesh, degree, Basis.GAUSS_LOBATTO);
    Supplier<Dofs> found = () -> LagrangeSpace.of(Meshes.open(mesh), dofs, points, continuous);
    return new Space(mesh, ranks(mesh).together(() -> Heap.within("the space", found)));
  }

  /**
   * Gives the space the caller's numbering. Entries of the array that it does not name, such as
   * ghost cells, are never read or written.
   *
   * @param dofs for each node of each element, x fastest, its index in the caller's array. Two must
   *     be equal exactly when the mesh shares the node. Those of hanging nodes are ignored.
   * @param length the length of that array
   * @return the same space, whose size is that length
   */
  public Space numbered(int[] dofs, int length) {
    return new Space(mesh, ranks(mesh).together(() -> this.dofs.numbered(dofs, length)));
  }

  /** {@return for each node of each element, x fastest, its index in a field; -1 if it hangs} */
  public int[] dofs() {
    if (dofs.cellValues().isPresent()) {
      return dofs.cellValues().get().ofNodes();
    }
    int[] indices = Heap.ints(dofs.offsets().total(), "the numbers of the nodes");
    Arrays.setAll(
        indices, node -> dofs.dof(node) < dofs.size() ? dofs.callerIndex(dofs.dof(node)) : -1);
    return indices;
  }

  /** {@return the length of a field's array} */
  public int size() {
    return dofs.length();
  }

  /** {@return the mesh} */
  public Mesh mesh() {
    return mesh;
  }

  /** {@return the degree of the polynomials} */
  public int degree() {
    return dofs.degree();
  }

  /** {@return whether neighbours share their nodes} */
  public boolean isContinuous() {
    return dofs.continuous();
  }

  /**
   * {@return the basis}
   *
   * @throws IllegalStateException if {@link #fromNodes} was given nodes that are those of none
   */
  public Basis basis() {
    if (dofs.family() == Family.GIVEN) {
      throw new IllegalStateException(
          "The nodes of %s are the caller's own, so its basis has no name. Its points say where they lie."
              .formatted(this));
    }
    return Basis.valueOf(dofs.family().name());
  }

  /**
   * Returns the coordinates of each value's node, value by value, and 0 for entries with none.
   * Bernstein coefficients belong to equally spaced points. Legendre's belong to none, and get the
   * Gauss nodes.
   */
  public double[] points() {
    int dimension = mesh.spaceDimension();
    double[] points = Heap.doubles((long) size() * dimension, "the points of a space");
    NodePoints.forEach(
        dofs, (index, x) -> System.arraycopy(x, 0, points, index * dimension, dimension));
    return points;
  }

  /**
   * Interpolates a function at the nodes: for Bernstein's basis at the Gauss-Lobatto ones. This
   * does not keep its integral.
   *
   * @param f the function
   * @return a new field
   */
  public double[] interpolate(ToDoubleFunction<double[]> f) {
    double[] field = Heap.doubles(size(), "a field");
    Interpolation.into(dofs, f, field);
    return field;
  }

  /**
   * Finds the field nearest to a function in the L2 norm, with at least max(degree + 3, 6) Gauss
   * points a direction. For degree 0 these are its means.
   *
   * @param f the function
   * @return a new field
   */
  public double[] project(ToDoubleFunction<double[]> f) {
    double[] field = Heap.doubles(size(), "a field");
    View view = View.callers().on(field);
    return ranks(mesh)
        .together(
            () -> {
              MassMatrix.project(dofs.onParts(), f, view);
              dofs.cellValues()
                  .ifPresent(
                      values -> {
                        values.forEachMassless((i, x) -> field[i] = f.applyAsDouble(x));
                        values.synchronize(view);
                      });
              return field;
            });
  }

  /**
   * Integrates a field exactly, with a compensated sum.
   *
   * @param field its values
   * @return its integral over the mesh
   */
  public double integral(double[] field) {
    return ranks(mesh).together(() -> Integrals.of(dofs, dofs.extended(view(field))));
  }

  /**
   * Measures how far a field is from a function, with the points of {@link #project}.
   *
   * @param field its values
   * @param f the function
   * @return the L2 norm of their difference
   */
  public double l2Error(double[] field, ToDoubleFunction<double[]> f) {
    return ranks(mesh)
        .together(() -> Integrals.distance(dofs.onParts(), dofs.extended(view(field)), f));
  }

  /**
   * Evaluates a field anywhere. Where it jumps, either element's value may be given. On a
   * distributed mesh, each rank looks in its own elements alone.
   *
   * @param field its values
   * @param points their coordinates, point by point
   * @return the value at each, or NaN if the mesh does not hold it
   */
  public double[] evaluate(double[] field, double[] points) {
    int dimension = mesh.spaceDimension();
    if (points.length % dimension != 0) {
      throw new IllegalArgumentException(
          "Points have %s coordinates each on this mesh, so %s numbers are not whole points."
              .formatted(dimension, points.length));
    }
    view(field);
    double[] values = Heap.doubles(points.length / dimension, "the values at the points");
    Arrays.fill(values, Double.NaN);
    if (dofs.cells().topology().count() > 0) {
      PointLocator known = locator;
      known = known == null ? PointLocator.of(dofs.cells()) : known;
      locator = known;
      new PointValues(dofs, known).evaluate(field, points, values);
    }
    return values;
  }

  /**
   * Returns the inner product of two arrays of the space, counting each value once on all ranks.
   */
  public double dot(double[] x, double[] y) {
    return ranks(mesh).together(() -> dofs.dot(view(x), view(y), new Sum()));
  }

  /** Makes each value that several ranks share the same on all: that of the lowest rank. */
  public void synchronize(double[] field) {
    ranks(mesh)
        .together(
            () -> {
              dofs.synchronize(view(field));
              dofs.cellValues().ifPresent(values -> values.synchronize(view(field)));
              return field;
            });
  }

  @Override
  public String toString() {
    return "the %s space of degree %s on %s"
        .formatted(isContinuous() ? "continuous" : "discontinuous", degree(), mesh);
  }

  private static Ranks ranks(Mesh mesh) {
    return Meshes.open(mesh).topology().ranks();
  }

  private View view(double[] field) {
    if (field.length != size()) {
      throw new IllegalArgumentException(
          "The field has %s values, but %s has %s.".formatted(field.length, this, size()));
    }
    return View.callers().on(field);
  }
}
