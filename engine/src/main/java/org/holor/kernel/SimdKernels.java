package org.holor.kernel;

import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels on the Vector API, at the widest vectors that the JVM offers.
 *
 * <p>Vector code is kept out of its callers, so that it is compiled once, and never as part of a
 * method so large that C2 gives up inlining and boxes the vectors. The templates are too long to be
 * inlined. The short loops are called through handles in fields, which C2 does not see through.
 */
final class SimdKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private static final int WIDTH = SPECIES.length();

  /** Well past the few hundred calls after which the JVM starts to profile a method. */
  private static final int MIXED_CALLS = 2000;

  private static final Specializer<Product> PRODUCT =
      new Specializer<>(Product.class, SimdProduct.class);
  private static final Specializer<Product> SMALL_PRODUCT =
      new Specializer<>(Product.class, SimdSmallProduct.class);

  private static final Specializer<LaneMatrix> LANE_MATRIX =
      new Specializer<>(LaneMatrix.class, SimdLaneMatrix.class);
  private static final Specializer<LaneMatrix> SYMMETRIC =
      new Specializer<>(LaneMatrix.class, SimdSymmetricMatrix.class);

  /** Its loops over a batch round as the vector ones do, and serve while the warm-up waits. */
  private static final Kernels INTERIM = new ScalarKernels(WIDTH);

  /** What the first vector code needs. */
  private static final class Loops {
    static final Loops HANDLES = new Loops();

    private final MethodHandle gatherSlots = loop("gatherSlots");
    private final MethodHandle scatterSlots = loop("scatterSlots");
    private final MethodHandle multiply = loop("multiply");
    private final MethodHandle reciprocal = loop("reciprocal");
    private final MethodHandle correct = loop("correct");
    private final MethodHandle scale = loop("scale");
    private final MethodHandle addScaled = loop("addScaled");
    private final MethodHandle dotLanes = loop("dotLanes");
    private final MethodHandle sizeLanes = loop("sizeLanes");
    private final MethodHandle rangeLanes = loop("rangeLanes");
    private final MethodHandle substitute = loop("substitute");
    private final MethodHandle dot = loop("dot");
    private final MethodHandle compensatedDot = loop("compensatedDot");
    private final MethodHandle updateResidual = loop("updateResidual");

    // The JDK casts every operator in one place, and add and sub are of different classes. If C2
    // meets only one class there at first, it bets on it, and the lost bet then counts against each
    // operation of any kernel that it compiles later. A long kernel passes the limit for such
    // losses, and boxes its vectors for good. So the profile gets the classes mixed first.
    private Loops() {
      WarmUp.begin();
      DoubleVector zero = DoubleVector.zero(SPECIES);
      for (int i = 0; i < MIXED_CALLS; i++) {
        zero = zero.add(zero).sub(zero);
      }
    }
  }

  /** Must come before any vector code runs. */
  static void start() {
    Objects.requireNonNull(Loops.HANDLES);
  }

  @Override
  public String name() {
    return "simd-" + SPECIES.vectorBitSize();
  }

  @Override
  public int lanes() {
    return WIDTH;
  }

  @Override
  public PointKernels points() {
    start();
    return new SimdPointKernels();
  }

  @Override
  public Contraction contraction(int rows, int columns, double[] entries, int lines) {
    return SimdTemplates.contraction(rows, columns, entries, lines);
  }

  @Override
  public Contraction backContraction(int rows, int columns, double[] entries, int lines) {
    return SimdTemplates.backContraction(rows, columns, entries, lines);
  }

  @Override
  public LineForm lineForm(
      int points, double[] test, double[] trial, int lines, LineForm.Density density) {
    return SimdTemplates.lineForm(points, test, trial, lines, density);
  }

  @Override
  public HankelCube hankelCube(double ofX, double ofY) {
    start();
    return new SimdHankelCube(ofX, ofY);
  }

  @Override
  public Product product(int rowUnit, int depth, int width) {
    return SimdTemplates.create(PRODUCT, List.of(depth, width, rowUnit % 4 == 0 ? 1 : 0));
  }

  @Override
  public Product productOfRows(int rows, int depth, int width) {
    return Math.max(rows, depth) <= SimdSmallProduct.LARGEST
        ? SimdTemplates.create(SMALL_PRODUCT, List.of(rows, depth, width))
        : product(rows, depth, width);
  }

  @Override
  public LaneMatrix laneMatrix(int columns, int[] places) {
    return Arrays.equals(places, LaneMatrix.triangle(columns))
        ? SimdTemplates.create(SYMMETRIC, List.of(columns))
        : SimdTemplates.create(
            LANE_MATRIX, List.of(places.length / columns, columns), (Object) places);
  }

  @Override
  public void gatherSlots(double[] x, int from, int[] pairs, double[] s, int to) {
    if (WarmUp.waits()) {
      INTERIM.gatherSlots(x, from, pairs, s, to);
      return;
    }
    try {
      Loops.HANDLES.gatherSlots.invokeExact(x, from, pairs, s, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void scatterSlots(double[] s, int from, int[] pairs, double[] y, int to, boolean add) {
    if (WarmUp.waits()) {
      INTERIM.scatterSlots(s, from, pairs, y, to, add);
      return;
    }
    try {
      Loops.HANDLES.scatterSlots.invokeExact(s, from, pairs, y, to, add);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void multiply(double[] s, int x, double[] factors, int at, int out, int slots) {
    if (WarmUp.waits()) {
      INTERIM.multiply(s, x, factors, at, out, slots);
      return;
    }
    try {
      Loops.HANDLES.multiply.invokeExact(s, x, factors, at, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void reciprocal(double[] x, int at, double[] s, int out, int slots) {
    if (WarmUp.waits()) {
      INTERIM.reciprocal(x, at, s, out, slots);
      return;
    }
    try {
      Loops.HANDLES.reciprocal.invokeExact(x, at, s, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void correct(double[] s, int b, int y, int x, int out, int size, int slots) {
    if (WarmUp.waits()) {
      INTERIM.correct(s, b, y, x, out, size, slots);
      return;
    }
    try {
      Loops.HANDLES.correct.invokeExact(s, b, y, x, out, size, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void scale(double[] s, int a, int x, int out, int slots) {
    if (WarmUp.waits()) {
      INTERIM.scale(s, a, x, out, slots);
      return;
    }
    try {
      Loops.HANDLES.scale.invokeExact(s, a, x, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void addScaled(double[] s, int a, int x, int y, int out, int slots) {
    try {
      Loops.HANDLES.addScaled.invokeExact(s, a, x, y, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void dotLanes(double[] s, int x, int y, int out, int slots) {
    if (WarmUp.waits()) {
      INTERIM.dotLanes(s, x, y, out, slots);
      return;
    }
    try {
      Loops.HANDLES.dotLanes.invokeExact(s, x, y, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void sizeLanes(double[] s, int x, int out, int slots) {
    if (WarmUp.waits()) {
      INTERIM.sizeLanes(s, x, out, slots);
      return;
    }
    try {
      Loops.HANDLES.sizeLanes.invokeExact(s, x, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void rangeLanes(double[] s, int x, int out, int slots) {
    if (WarmUp.waits()) {
      INTERIM.rangeLanes(s, x, out, slots);
      return;
    }
    try {
      Loops.HANDLES.rangeLanes.invokeExact(s, x, out, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void substitute(Substitution steps, double[] s, int at, int rowStep, int slots) {
    try {
      Loops.HANDLES.substitute.invokeExact(steps, s, at, rowStep, slots);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void dot(double[] x, double[] y, int from, int to, double[] sums, int at) {
    try {
      Loops.HANDLES.dot.invokeExact(x, y, from, to, sums, at);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void compensatedDot(
      double[] x, double @Nullable [] y, int from, int to, double[] sums, int at) {
    try {
      Loops.HANDLES.compensatedDot.invokeExact(x, y, from, to, sums, at);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void updateResidual(
      double[] r,
      double alpha,
      double[] q,
      double[] d,
      double @Nullable [] z,
      int from,
      int to,
      double[] sums,
      int at) {
    try {
      Loops.HANDLES.updateResidual.invokeExact(r, alpha, q, d, z, from, to, sums, at);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle loop(String name) {
    try {
      for (java.lang.reflect.Method method : SimdLoops.class.getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          return MethodHandles.lookup().unreflect(method);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("SimdLoops has changed.", e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
