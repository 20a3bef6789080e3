package org.holor.bindings.c;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/** holor_options_...: calls to make on a builder, once there are spaces to start one. */
final class Options {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Regions(int[] source, int[] target) {}

  /** By name, so that a later setting replaces an earlier one. */
  private final Map<String, Consumer<Transfer.Builder>> settings = new LinkedHashMap<>();

  private @Nullable Regions regions;

  // The sizes of the fields that a transfer is updated with.
  int positions = HostField.ANY;
  int highDensity = HostField.ANY;
  int lowDensity = HostField.ANY;

  /** Null options are the defaults. */
  static Options orDefaults(long handle) {
    return handle == 0 ? new Options() : of(handle);
  }

  Transfer.Builder applyTo(Transfer.Builder builder) {
    settings.values().forEach(setting -> setting.accept(builder));
    return regions == null ? builder : builder.regions(regions.source, regions.target);
  }

  static void create(long result) {
    Handles.give(new Options(), null, result);
  }

  static void threads(long options, int count) {
    set(options, "threads", builder -> builder.threads(count));
  }

  static void tolerance(long options, double tolerance) {
    set(options, "tolerance", builder -> builder.tolerance(tolerance));
  }

  static void maxIterations(long options, int count) {
    set(options, "iterations", builder -> builder.maxIterations(count));
  }

  static void preconditioner(long options, int value) {
    Preconditioner choice = Pointers.choice(Preconditioner.values(), value, "holor_preconditioner");
    set(options, "preconditioner", builder -> builder.preconditioner(choice));
  }

  static void keep(long options, int value) {
    Invariant choice = Pointers.choice(Invariant.values(), value, "holor_invariant");
    set(options, "keep", builder -> builder.keep(choice));
  }

  static void lumped(long options, int lump) {
    set(options, "lumped", builder -> builder.lumped(lump != 0));
  }

  static void weights(
      long options,
      long highSpace,
      long high,
      long highLength,
      long lowSpace,
      long low,
      long lowLength) {
    Space ofHigh = SpaceFunctions.space(highSpace);
    Space ofLow = SpaceFunctions.space(lowSpace);
    double[] highValues = Pointers.doubles(high, highLength, ofHigh.size(), "high density");
    double[] lowValues = Pointers.doubles(low, lowLength, ofLow.size(), "low density");
    set(options, "weights", builder -> builder.weights(ofHigh, highValues, ofLow, lowValues));
    of(options).highDensity = ofHigh.size();
    of(options).lowDensity = ofLow.size();
  }

  static void weight(long options, long function, long context) {
    ToDoubleFunction<double[]> weight = Pointers.function(function, context);
    set(options, "weight", builder -> builder.weight(weight));
  }

  static void bounds(long options, double min, double max) {
    set(options, "bounds", builder -> builder.bounds(min, max));
  }

  static void componentBounds(long options, int component, double min, double max) {
    set(options, "bounds of " + component, builder -> builder.bounds(component, min, max));
  }

  static void elementBounds(long options) {
    set(options, "element bounds", Transfer.Builder::elementBounds);
  }

  static void monotone(long options) {
    set(options, "monotone", Transfer.Builder::monotone);
  }

  static void moving(long options, long handle) {
    Space positions = SpaceFunctions.space(handle);
    set(options, "moving", builder -> builder.moving(positions));
    of(options).positions = positions.size();
  }

  static void allowFewerSubcells(long options) {
    set(options, "fewer subcells", Transfer.Builder::allowFewerSubcells);
  }

  static void matrixFree(long options) {
    set(options, "matrix-free", Transfer.Builder::matrixFree);
  }

  static void skipMissing(long options) {
    set(options, "skip missing", Transfer.Builder::skipMissing);
  }

  static void regions(
      long options, long source, long sourceLength, long target, long targetLength) {
    of(options).regions =
        new Regions(
            Pointers.ints(source, sourceLength, "source's labels"),
            Pointers.ints(target, targetLength, "target's labels"));
  }

  /** Element e of each mesh takes the label that was given at the place that its list names. */
  static void orderRegions(
      long options, long source, long sourceLength, long target, long targetLength) {
    Regions given = of(options).regions;
    if (given != null) {
      of(options).regions =
          new Regions(
              picked(given.source, Pointers.ints(source, sourceLength, "source's elements")),
              picked(given.target, Pointers.ints(target, targetLength, "target's elements")));
    }
  }

  /** Too many labels, or too few, stay as they are, for the builder to refuse. */
  private static int[] picked(int[] labels, int[] places) {
    return labels.length == places.length
        ? Arrays.stream(places).map(place -> labels[place]).toArray()
        : labels;
  }

  static void totals(long options) {
    set(options, "totals", Transfer.Builder::totals);
  }

  static void reconstruct(long options, int degree) {
    set(options, "reconstruct", builder -> builder.reconstruct(degree));
  }

  static void fractions(long options) {
    set(options, "fractions", Transfer.Builder::fractions);
  }

  static void period(long options, long address, long count) {
    double[] lengths = Pointers.doubles(address, count, "period");
    set(options, "period", builder -> builder.period(lengths));
  }

  static void gap(long options, double distance) {
    set(options, "gap", builder -> builder.gap(distance));
  }

  private static void set(long options, String name, Consumer<Transfer.Builder> setting) {
    of(options).settings.put(name, setting);
  }

  private static Options of(long handle) {
    return Handles.get(handle, Options.class, "options");
  }
}
