package org.holor.transfer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.geometry.MeshGeometry;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;
import org.holor.refusal.WayOut.Option;
import org.holor.remap.Supermesh;
import org.holor.remap.repair.Keep;
import org.holor.remap.repair.Outcome;
import org.holor.remap.search.Matching;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/**
 * What a builder had been told of data that is partial, or is no plain field.
 *
 * @param regions the label of each source cell and of each target cell, if they have any
 * @param reconstruction the degree that is recovered from means, or 0
 * @param periods the length after which space repeats along each axis, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PartialData(
    boolean skipsMissing,
    @Nullable Regions regions,
    boolean totals,
    int reconstruction,
    double[] periods) {
  /** The labels of the cells, as the caller counts those. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Regions(int[] source, int[] target) {
    /** Refuses too many or too few. */
    void requireOn(Mesh from, Mesh to) {
      if (source.length != from.elementCount() || target.length != to.elementCount()) {
        throw new IllegalArgumentException(
            "The regions have %s and %s labels, but the source has %s elements and the target %s. Give one label for each element."
                .formatted(source.length, target.length, from.elementCount(), to.elementCount()));
      }
    }
  }

  /** Refuses a degree that cannot be recovered. */
  static int reconstruction(int degree) {
    if (degree < 1 || degree > 3) {
      throw new IllegalArgumentException(
          "A polynomial of degree 1 to 3 is recovered from means, not one of degree %s."
              .formatted(degree));
    }
    return degree;
  }

  /** Three lengths from those given for a mesh's axes. */
  static double[] periods(double[] lengths, Mesh mesh) {
    boolean tooMany = Arrays.stream(lengths).skip(mesh.spaceDimension()).anyMatch(x -> x != 0);
    if (tooMany
        || lengths.length > 3
        || !Arrays.stream(lengths).allMatch(x -> x >= 0 && Double.isFinite(x))) {
      throw new IllegalArgumentException(
          "A period is a length for each of the %s axes, positive or else 0, so it cannot be %s."
              .formatted(mesh.spaceDimension(), Arrays.toString(lengths)));
    }
    if (Meshes.open(mesh).chart().isPresent() && Arrays.stream(lengths).sum() > 0) {
      throw Option.PERIOD.refusal("A sphere closes on itself, and needs no period.", "Drop %s.");
    }
    return Arrays.copyOf(lengths, 3);
  }

  /** Whether meshes that are nested must be intersected all the same. */
  boolean needsSupermesh() {
    return skipsMissing || regions != null || reconstruction > 0;
  }

  /** On the elements that a transfer works with. */
  Matching matching(MeshGeometry source, MeshGeometry target) {
    return new Matching(labels(source, false), labels(target, true), periods);
  }

  /** The label of each such element of the source or the target, if there are regions. */
  int[] labels(MeshGeometry cells, boolean ofTarget) {
    if (regions == null) {
      return new int[0];
    }
    int[] labels = ofTarget ? regions.target : regions.source;
    return IntStream.range(0, cells.topology().count()).map(e -> labels[cells.cellOf(e)]).toArray();
  }

  /** The degree of the polynomials that a remap finds in the source's elements. */
  int sourceDegree(Dofs source) {
    // A curved element holds a linear function only at its own degree.
    return reconstruction == 0
        ? source.degree()
        : Math.min(
            source.cells().topology().maxDegree(),
            Math.max(reconstruction, source.cells().degree()));
  }

  /** Refuses what has no meaning with the other options. */
  void check(TransferOptions options) {
    Space target = options.low();
    Invariant invariant = options.invariant();
    if (regions != null) {
      regions.requireOn(options.high().mesh(), target.mesh());
    }
    if (!options.across()) {
      firstGiven(options.keep())
          .ifPresent(
              option -> {
                throw forRemapAlone(option);
              });
    }
    if (skipsMissing && (invariant == Invariant.MASS || invariant == Invariant.CONSTANTS)) {
      throw Refusal.of(
          "Where values are missing, nothing is made up for them, so only the overlap can be kept.",
          "With %s, use %s or %s.",
          Option.SKIP_MISSING.any(),
          WayOut.KEEP_OVERLAP_MEAN,
          WayOut.KEEP_OVERLAP_MASS);
    }
    if (skipsMissing && target.isContinuous()) {
      throw Refusal.of(
          "A continuous target has no element to leave out where values are missing.",
          "With %s, use %s.",
          Option.SKIP_MISSING.any(),
          Option.LOW_SPACE.to("discontinuous"));
    }
    if (skipsMissing && options.keep() == Keep.OVERLAP_MEAN && options.isWeighted()) {
      throw weightedMean();
    }
    if (totals) {
      checkTotals(options);
    }
    if (reconstruction > 0) {
      checkReconstruction(options);
    }
    if (regions != null && target.isContinuous()) {
      requireApart(Spaces.open(target), regions.target);
    }
  }

  static Refusal forRemapAlone(WayOut option) {
    return Refusal.of(
        "This option is for a remap.",
        "Drop %s, or use %s, which takes nested meshes too.",
        option,
        Option.TRANSFER.to("across"));
  }

  private static Refusal weightedMean() {
    return Refusal.of(
        "A weight or a density is not supported where the target is fitted to a part of it.",
        "Remap the weight and its product with the field, and divide them, or use %s.",
        WayOut.KEEP_OVERLAP_MASS);
  }

  /** Refuses what has no meaning for the way in which two meshes overlap. */
  void check(TransferOptions options, Supermesh supermesh) {
    if (options.isWeighted() && supermesh.fit().isPresent()) {
      throw weightedMean();
    }
    if (totals && !supermesh.keepsMass()) {
      throw totalsOfMeans();
    }
    Outcome outcome = supermesh.outcome();
    boolean losesVolume =
        outcome.kept() == Keep.MASS
            || (options.keep() == Keep.OVERLAP_MASS && (skipsMissing || !outcome.open().isEmpty()));
    if (options.bounds().fractions() && losesVolume) {
      throw Refusal.of(
          "Fractions cannot both add up to 1 and keep their masses, where the target has another"
              + " volume than they fill.",
          "With %s, use %s or %s.",
          Option.FRACTIONS.any(),
          WayOut.KEEP_OVERLAP_MEAN,
          WayOut.KEEP_CONSTANTS);
    }
  }

  /** The first of the options given that only a remap has. */
  Optional<WayOut> firstGiven(Keep keep) {
    Map<WayOut, Boolean> given = new LinkedHashMap<>();
    given.put(Option.SKIP_MISSING.any(), skipsMissing);
    given.put(Option.KEEP.to(keep), keep.isOfOverlap());
    given.put(Option.REGIONS.any(), regions != null);
    given.put(Option.TOTALS.any(), totals);
    given.put(Option.RECONSTRUCT.any(), reconstruction > 0);
    given.put(Option.PERIOD.any(), Arrays.stream(periods).sum() > 0);
    return given.keySet().stream().filter(way -> given.getOrDefault(way, false)).findFirst();
  }

  private void checkTotals(TransferOptions options) {
    if (options.high().degree() > 0 || options.low().degree() > 0) {
      throw Option.TOTALS.refusal(
          "A total is one number for each cell, but the degrees are %s and %s."
              .formatted(options.high().degree(), options.low().degree()),
          "Use discontinuous spaces of degree 0, or drop %s.");
    }
    if (options.isWeighted()) {
      throw Option.TOTALS.refusal(
          "A total holds its weight or density already.", "Drop the weights, or %s.");
    }
    if (options.role() == TransferOptions.Role.DENSITY) {
      throw Option.TOTALS.refusal(
          "A density that weighs a velocity is a mass per unit volume, and no total.",
          "Divide each total by its cell's volume, and drop %s.");
    }
    if (options.bounds().fractions()) {
      throw Refusal.of(
          "Totals grow with their cells, so they cannot add up to 1.",
          "Drop %s or %s.",
          Option.TOTALS.any(),
          Option.FRACTIONS.any());
    }
    if (skipsMissing && options.keep() == Keep.OVERLAP_MEAN) {
      throw totalsOfMeans();
    }
  }

  private static Refusal totalsOfMeans() {
    return Refusal.of(
        "A field that is continued or averaged over more than its own cells does not keep its sum.",
        "With %s, use %s.",
        Option.TOTALS.any(),
        WayOut.KEEP_OVERLAP_MASS);
  }

  private static void checkReconstruction(TransferOptions options) {
    Space source = options.high();
    if (source.degree() > 0) {
      throw Option.RECONSTRUCT.refusal(
          "Only means need a polynomial recovered, but the source is %s.".formatted(source),
          "Drop %s.");
    }
    TransferOptions.Densities densities = options.densities();
    if (densities != null && densities.highSpace().degree() > 0) {
      throw Option.RECONSTRUCT.refusal(
          "A recovered polynomial would change a cell's momentum under a density of degree %s."
              .formatted(densities.highSpace().degree()),
          "Give the source's density as means, or drop %s.");
    }
  }

  /** Refuses a continuous space that has a value in two regions. */
  private static void requireApart(Dofs space, int[] labels) {
    MeshGeometry cells = space.cells();
    double[] least = new double[space.extendedSize()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int e = 0; e < cells.topology().count(); e++) {
      for (int node = space.firstNode(e); node < space.firstNode(e + 1); node++) {
        least[space.dof(node)] = Math.min(least[space.dof(node)], labels[cells.cellOf(e)]);
      }
    }
    space.sharing().combine(least, Math::min, Double.POSITIVE_INFINITY);
    for (int e = 0; e < cells.topology().count(); e++) {
      for (int node = space.firstNode(e); node < space.firstNode(e + 1); node++) {
        if (least[space.dof(node)] != labels[cells.cellOf(e)]) {
          throw Refusal.of(
              "The continuous target would mix regions %s and %s, which share a node of element %s."
                  .formatted(
                      (int) least[space.dof(node)], labels[cells.cellOf(e)], cells.cellOf(e)),
              "With %s, use %s.",
              Option.REGIONS.any(),
              Option.LOW_SPACE.to("discontinuous"));
        }
      }
    }
  }
}
