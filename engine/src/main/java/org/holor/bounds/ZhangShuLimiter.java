package org.holor.bounds;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.NodeBlocks;

/**
 * Zhang and Shu's limiter: shrinks an element's polynomial towards its mean, just until it is
 * within a range at its nodes and its check points.
 */
final class ZhangShuLimiter {
  private final Dofs dofs;
  private final LumpedValues lumped;
  private final Map<ReferenceCell, Kronecker> toPoints = new EnumMap<>(ReferenceCell.class);

  // The values at the nodes, then those at the check points, less the mean.
  private final double[] values;

  /** What any block makes of the first of those. */
  private final double[] coefficients;

  ZhangShuLimiter(Dofs dofs, LumpedValues lumped, CheckPoints points) {
    this.dofs = dofs;
    this.lumped = lumped;
    dofs.cells()
        .topology()
        .cells()
        .forEach(
            cell ->
                toPoints.put(
                    cell, Kronecker.of(cell, f -> points.of(dofs.basis(cell).polynomials(f)))));
    values =
        new double
            [toPoints.values().stream()
                .mapToInt(map -> map.columns() + map.rows())
                .max()
                .orElseThrow()];
    coefficients = values.clone();
    // Each grows its scratch now, not in a hot call.
    toPoints.values().forEach(map -> map.apply(values, 0, values, map.columns()));
  }

  void apply(int element, double least, double most) {
    shrink(element, share(element, least, most), least, most);
  }

  /** The share of an element's variation about its mean that stays within a range. */
  double share(int element, double least, double most) {
    int first = dofs.offsets().start(element);
    int count = dofs.offsets().size(element);
    double mean = Range.clamp(lumped.value(element), least, most);
    double size = 0;
    for (int i = 0; i < count; i++) {
      values[i] = lumped.get(first + i) - mean * lumped.one(element, first + i);
      size = Math.max(size, Math.abs(lumped.get(first + i)));
    }
    Kronecker map = Objects.requireNonNull(toPoints.get(dofs.cells().topology().cell(element)));
    NodeBlocks blocks = dofs.blocks();
    if (blocks != null) {
      Kronecker.contract(blocks.of(element).toBasis(), values, 0, coefficients, 0, 1);
    }
    map.apply(blocks == null ? values : coefficients, 0, values, count);
    double kept = 1;
    for (int i = lumped.isModal() ? count : 0; i < count + map.rows(); i++) {
      double room = (values[i] > 0 ? most : least) - mean;
      if (Math.abs(values[i]) > Math.abs(room) + (i < count ? 0 : ElementRanges.ROUND_OFF * size)) {
        kept = Math.min(kept, room / values[i]);
      }
    }
    return kept;
  }

  /** Keeps a share of it. */
  void shrink(int element, double kept, double least, double most) {
    double mean = Range.clamp(lumped.value(element), least, most);
    for (int dof = dofs.firstNode(element), end = dofs.firstNode(element + 1); dof < end; dof++) {
      double level = mean * lumped.one(element, dof), given = lumped.get(dof);
      double value = kept < 1 ? level + kept * (given - level) : given;
      lumped.set(dof, lumped.isModal() ? value : Range.clamp(value, least, most));
    }
  }
}
