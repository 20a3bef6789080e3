package org.holor.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Chooses the template for a contraction or a line form, by the size and form of its matrices. */
final class SimdTemplates {
  /** Up to this size, computing addresses is a good part of a contraction's work. */
  private static final int SMALL = 12;

  /** The most rows and columns of a {@link SimdShortContraction}. */
  private static final int SHORT = 8;

  /** The longest line of a {@link SimdShortLineForm}, which takes {@link #SHORT} points. */
  private static final int SHORT_LINE = 6;

  private static final Specializer<Contraction> MIRRORED =
      new Specializer<>(Contraction.class, SimdEvenOddContraction.class);
  private static final Specializer<Contraction> SHORT_MIRRORED =
      new Specializer<>(Contraction.class, SimdShortContraction.class);
  private static final Specializer<Contraction> DENSE =
      new Specializer<>(Contraction.class, SimdDenseContraction.class);
  private static final Specializer<LineForm> LINE_FORM =
      new Specializer<>(LineForm.class, SimdLineForm.class);
  private static final Specializer<LineForm> SHORT_LINE_FORM =
      new Specializer<>(LineForm.class, SimdShortLineForm.class);
  private static final Specializer<Contraction> EDGE =
      new Specializer<>(Contraction.class, SimdEdgeContraction.class);
  private static final Specializer<LineForm> BORDERED_LINE_FORM =
      new Specializer<>(LineForm.class, SimdBorderedLineForm.class);

  private SimdTemplates() {}

  static Contraction contraction(int rows, int columns, double[] m, int lines) {
    if (Contraction.isMirrored(columns, m)
        || (columns <= LineForm.LONGEST && Coefficients.alternates(columns, m))) {
      return mirrored(rows, columns, m, lines, false);
    }
    Optional<Border> border =
        isShort(rows - 1, columns, lines) ? Border.ofRow(rows, columns, m) : Optional.empty();
    if (border.isPresent()) {
      return bordered(border.get(), lines, false);
    }
    int blocks = (rows + 7) / 8;
    int block = (rows + blocks - 1) / blocks;
    return create(
        DENSE, List.of(rows, columns, block), (Object) Coefficients.byColumn(rows, columns, m));
  }

  static Contraction backContraction(int rows, int columns, double[] m, int lines) {
    Optional<Border> border =
        isShort(rows, columns - 1, lines) && !Coefficients.mirrored(m)
            ? Border.ofColumn(rows, columns, m)
            : Optional.empty();
    return border.isPresent()
        ? bordered(border.get(), lines, true)
        : mirrored(rows, columns, m, lines, true);
  }

  private static boolean isShort(int rows, int columns, int lines) {
    return Math.max(rows, columns) <= SHORT && lines > 0;
  }

  private static Contraction mirrored(int rows, int columns, double[] m, int lines, boolean back) {
    boolean modal = Coefficients.modal(columns, m);
    long[] parts = Coefficients.parts(rows, columns, m);
    if (isShort(rows, columns, lines) && !modal) {
      return create(
          SHORT_MIRRORED, List.of(rows, columns, lines, bit(back), 0, 0, 0), parts, new long[0]);
    }
    return lines == 0 && !modal && WarmUp.waits()
        ? new InterimContraction(rows, columns, back, parts)
        : evenOdd(rows, columns, Math.max(rows, columns) <= SMALL ? lines : 0, back, modal, parts);
  }

  static Contraction evenOdd(
      int rows, int columns, int lines, boolean back, boolean modal, long[] parts) {
    return create(MIRRORED, List.of(rows, columns, lines, bit(back), bit(modal)), (Object) parts);
  }

  /** The edge is a row on the way to the points, and a column on the way back. */
  private static Contraction bordered(Border m, int lines, boolean back) {
    List<Integer> constants =
        List.of(m.rows(), m.columns(), lines, bit(back), bit(!back), bit(back), bit(m.isOdd()));
    return m.hasIdentityCore()
        ? create(EDGE, constants, (Object) m.edgeBits())
        : create(
            SHORT_MIRRORED,
            constants,
            Coefficients.parts(m.rows(), m.columns(), m.core()),
            m.edgeBits());
  }

  static LineForm lineForm(
      int points, double[] test, double[] trial, int lines, LineForm.Density density) {
    int rows = test.length / points;
    int columns = trial.length / points;
    int coefficients = density.toPoints().length / points;
    if (!Coefficients.mirrored(density.toPoints())) {
      return bordered(
          Border.ofColumn(rows, points, test).orElseThrow(),
          Border.ofRow(points, columns, trial).orElseThrow(),
          Border.ofRow(points, coefficients, density.toPoints()).orElseThrow(),
          lines);
    }
    boolean modal = Coefficients.modal(columns, trial);
    boolean isShort =
        Math.max(rows, columns) <= SHORT_LINE && points > 1 && points <= SHORT && !modal;
    long[] table = Coefficients.byPoint(points, test, trial);
    // The sum of the products at a pair of points is twice that of the parts' products.
    long[] toPoints = Coefficients.ofDensity(points, density.toPoints(), 2);
    List<Integer> constants =
        List.of(
            rows,
            points,
            columns,
            lines,
            bit(modal),
            density.step(),
            density.lineStep(),
            coefficients);
    Supplier<LineForm> lasting =
        () -> create(isShort ? SHORT_LINE_FORM : LINE_FORM, constants, table, toPoints);
    return isShort && WarmUp.waits()
        ? new InterimLineForm(rows, points, columns, density, table, toPoints, lasting)
        : lasting.get();
  }

  private static LineForm bordered(Border test, Border trial, Border density, int lines) {
    int nodes = trial.rows();
    boolean nodalTrial = trial.hasIdentityCore();
    boolean nodalTest = test.hasIdentityCore();
    // The halves of an identity are 1/2, which the kernel leaves to the density.
    double scale = 2 * (nodalTrial ? 0.5 : 1) * (nodalTest ? 0.5 : 1);
    return create(
        BORDERED_LINE_FORM,
        List.of(nodes, lines, bit(nodalTrial), bit(nodalTest)),
        Coefficients.byPoint(nodes, test.core(), trial.core()),
        Coefficients.ofDensity(nodes, density.core(), scale),
        Stream.of(trial, test, density).flatMapToLong(m -> Arrays.stream(m.edgeBits())).toArray());
  }

  static <K> K create(Specializer<K> template, List<Integer> constants, Object... arguments) {
    SimdKernels.start();
    return template.create(constants, arguments);
  }

  private static int bit(boolean set) {
    return set ? 1 : 0;
  }
}
