package org.holor.operator.overlap;

import java.util.Arrays;
import java.util.stream.Stream;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.loop.BatchedSpace;
import org.holor.loop.FieldOperator;
import org.holor.numbering.Offsets;
import org.holor.operator.expand.Expansion;
import org.holor.remap.Supermesh;
import org.holor.remap.repair.PartialFit;
import org.holor.remap.repair.PartialFit.Operands;
import org.jspecify.annotations.Nullable;

/**
 * The product with a supermesh's blocks, from the source's modes to the target's loads, where data
 * may be partial. A source element that holds NaN may count as missing. An element that is covered
 * in part may take the load of its {@link PartialFit}, as if that field covered all of it.
 */
final class CoveredBlocks {
  private final Supermesh supermesh;
  private final Offsets sources;
  private final int targetSize;
  private final boolean skipsMissing;
  private final @Nullable Fitting fitting;

  /** Whether a fit needs the load of what is present, which it does not if it is a mean. */
  private final boolean needsOne;

  // One field's operands. The lists of what goes through the blocks are as long as the last call's.
  private final boolean[] missing;
  private final double[] fits;
  private final View ofFits;
  private final View extra;
  private double[] ofOne = {};
  private double[] present = {};
  private double[] ofPresent = {};
  private final double[][][] inputs = {new double[1][], new double[2][]};
  private final double[][][] outputs = {new double[1][], new double[2][]};
  private final Operands operands = new Operands();

  /**
   * How the partly covered elements are fitted.
   *
   * @param mass from the modes of a field to its load
   */
  record Fitting(PartialFit fit, FieldOperator mass) {}

  CoveredBlocks(
      Supermesh supermesh,
      BatchedSpace targetModes,
      boolean skipsMissing,
      @Nullable Fitting fitting) {
    this.supermesh = supermesh;
    this.skipsMissing = skipsMissing;
    this.fitting = fitting;
    sources = supermesh.sourceOffsets();
    targetSize = targetModes.dofs().size();
    needsOne = fitting != null && targetModes.dofs().degree() > 0;
    missing = new boolean[supermesh.sources().count()];
    fits = Heap.doubles(fitting == null ? 0 : targetSize, "a field");
    ofFits = View.of(fits);
    extra = View.of(fits.clone());
    if (needsOne) {
      present = Heap.doubles(sources.total(), "a field");
      ofOne = fits.clone();
      ofPresent = fits.clone();
      markPresent(present);
      supermesh.apply(new double[][] {present}, new double[][] {ofOne});
    }
  }

  Expansion expansion() {
    return new Expansion(new Direction(false), new Direction(true));
  }

  private void apply(double[] x, double[] y) {
    // Ranks that integrate again exchange values for each field, and so must have as many.
    int lacks = skipsMissing && (takeMissing(x) || supermesh.integratesAgain()) && needsOne ? 1 : 0;
    double[][] in = inputs[lacks], out = outputs[lacks];
    in[0] = x;
    out[0] = y;
    if (lacks == 1) {
      in[1] = markPresent(present);
      out[1] = ofPresent;
    }
    supermesh.apply(in, out);
    fit(x, y, lacks == 1 ? ofPresent : ofOne);
  }

  /** All fields go through the blocks at once, each with what is present of it. */
  private void apply(double[][] x, double[][] y) {
    int count = x.length, all = skipsMissing && needsOne ? 2 * count : count;
    double[][] in = Arrays.copyOf(x, all), out = Arrays.copyOf(y, all);
    boolean[][] absent = new boolean[count][];
    for (int c = 0; c < count; c++) {
      if (skipsMissing) {
        takeMissing(x[c]);
      }
      absent[c] = missing.clone();
      if (all > count) {
        in[count + c] = markPresent(present.clone());
        out[count + c] = ofPresent.clone();
      }
    }
    supermesh.apply(in, out);
    for (int c = 0; c < count; c++) {
      System.arraycopy(absent[c], 0, missing, 0, missing.length);
      fit(x[c], y[c], all > count ? out[count + c] : ofOne);
    }
  }

  private void fit(double[] x, double[] y, double[] one) {
    if (fitting != null) {
      fitting.fit.fit(operands.on(x, missing, y, one, fits));
      fitting.mass.apply(ofFits, extra);
      add(extra.data(), y);
    }
  }

  /** The loads are used up. */
  private void applyTranspose(double[][] y, double[][] x) {
    if (fitting == null) {
      supermesh.applyTranspose(y, x);
      return;
    }
    Arrays.fill(missing, false);
    for (int c = 0; c < y.length; c++) {
      System.arraycopy(y[c], 0, extra.data(), 0, targetSize);
      fitting.mass.apply(extra, ofFits);
      fitting.fit.fitTranspose(operands.on(x[c], missing, y[c], ofOne, fits));
      inputs[0][0] = y[c];
      outputs[0][0] = x[c];
      supermesh.applyTranspose(inputs[0], outputs[0]);
      fitting.fit.addMeansTranspose(operands);
    }
  }

  /** Notes which elements hold NaN, and zeroes them. Returns whether any does. */
  private boolean takeMissing(double[] x) {
    boolean any = false;
    for (int e = 0; e < missing.length; e++) {
      int start = sources.start(e), end = start + sources.size(e);
      double sum = 0;
      for (int i = start; i < end; i++) {
        sum += x[i];
      }
      missing[e] = Double.isNaN(sum);
      if (missing[e]) {
        Arrays.fill(x, start, end, 0);
        any = true;
      }
    }
    return any;
  }

  /** Makes a field, whose higher modes are zero, 1 on the elements that are not missing. */
  private double[] markPresent(double[] field) {
    for (int e = 0; e < missing.length; e++) {
      field[sources.start(e)] = missing[e] ? 0 : 1;
    }
    return field;
  }

  private static void add(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += x[i];
    }
  }

  /** The product or its transpose, between internal vectors of which the input may be changed. */
  private final class Direction implements FieldOperator {
    private final boolean transposed;
    private final double[][] input = new double[1][];
    private final double[][] output = new double[1][];

    Direction(boolean transposed) {
      this.transposed = transposed;
    }

    @Override
    public int apply(View x, View y) {
      if (transposed) {
        input[0] = x.data();
        output[0] = y.data();
        applyTranspose(input, output);
      } else {
        CoveredBlocks.this.apply(x.data(), y.data());
      }
      return 0;
    }

    @Override
    public int apply(View[] x, View[] y, int count) {
      if (transposed) {
        applyTranspose(arrays(x, count), arrays(y, count));
      } else {
        CoveredBlocks.this.apply(arrays(x, count), arrays(y, count));
      }
      return 0;
    }

    @Override
    public boolean wantsAllComponents() {
      return supermesh.integratesAgain();
    }

    private static double[][] arrays(View[] views, int count) {
      return Stream.of(views).limit(count).map(View::data).toArray(double[][]::new);
    }
  }
}
