package org.holor.cli;

import java.io.IOException;
import java.util.Arrays;
import org.holor.cli.Regions.Side;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/** The two meshes of a remap, with what the options say of them. */
record MeshPair(RemapOptions options, @Nullable Regions regions) {
  static MeshPair of(RemapOptions options, Side source, Side target, Progress progress)
      throws IOException {
    String name = options.regions;
    return new MeshPair(
        options, name == null ? null : Regions.read(name, source, target, progress));
  }

  /** Starts a remap between spaces on them, with {@code --reconstruct} if it {@code recovers}. */
  Transfer.Builder across(Space source, Space target, boolean recovers) {
    Transfer.Builder builder = Transfer.across(source, target);
    if (options.keep != null) {
      builder.keep(options.keep);
    }
    if (regions != null) {
      builder.regions(regions.source(), regions.target());
    }
    if (options.totals) {
      builder.totals();
    }
    if (options.reconstruct != null && recovers) {
      builder.reconstruct(options.reconstruct);
    }
    if (options.period != null) {
      builder.period(options.period.toArray());
    }
    if (options.gap != null) {
      builder.gap(options.gap);
    }
    return builder;
  }

  /** Adds the share of each mesh's volume that the other covers. */
  static Report reportCoverage(Report report, Transfer transfer) {
    return report
        .put("source_coverage", share(transfer.high().mesh(), transfer.sourceCoverage()))
        .put("target_coverage", share(transfer.low().mesh(), transfer.targetCoverage()));
  }

  private static double share(Mesh mesh, double[] ofElements) {
    Space means = Space.discontinuous(mesh, 0);
    return Spaces.open(means).ranks().any(Arrays.stream(ofElements).anyMatch(share -> share != 1))
        ? means.integral(ofElements) / mesh.volume()
        : 1;
  }
}
