package org.holor.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.holor.transfer.Invariant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape the R of a remap, whatever the values that it is applied to. */
final class RemapOptions {
  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      description =
          "Where the two domains differ: mass, constants, overlap-mass (zero outside the source) or"
              + " overlap-mean (the mean over the covered part, and NaN where there is none).")
  @Nullable Invariant keep;

  @Option(
      names = "--regions",
      paramLabel = "NAME",
      description =
          "Move values only between cells of one label: that in the cell array NAME of both meshes,"
              + " or with 'attribute' that of MFEM or Gmsh.")
  @Nullable String regions;

  @Option(
      names = "--totals",
      description = "The values are totals for each cell, and not means. Keep their sum.")
  boolean totals;

  @Option(
      names = "--reconstruct",
      paramLabel = "K",
      description = "From cell means, first recover a polynomial of degree 1 to 3 in each cell.")
  @Nullable Integer reconstruct;

  @Option(
      names = "--period",
      paramLabel = "X[,Y[,Z]]",
      converter = Period.Parser.class,
      description = "The length after which space repeats along each axis, or 0 if it does not.")
  @Nullable Period period;

  @Option(
      names = "--gap",
      paramLabel = "DISTANCE",
      description =
          "How far apart two meshes of a surface or a curve may lie. Default: a third of the larger"
              + " element.")
  @Nullable Double gap;

  void validate(SpaceOptions spaces) {
    spaces.require(
        gap == null || gap >= 0, "--gap must be a distance of 0 or more, not " + gap + ".");
    spaces.require(
        reconstruct == null || (reconstruct >= 1 && reconstruct <= 3),
        "--reconstruct must be from 1 to 3, not " + reconstruct + ".");
    spaces.require(
        regions == null || !regions.isBlank(),
        "--regions needs a cell array's name, or attribute.");
    if (regions != null) {
      spaces.preferDiscontinuousTarget();
    }
  }

  boolean anyGiven() {
    return totals || Stream.of(keep, regions, reconstruct, period, gap).anyMatch(Objects::nonNull);
  }

  /** Whether they make sense only for a source of degree 0. */
  boolean needMeans() {
    return totals || reconstruct != null;
  }
}
