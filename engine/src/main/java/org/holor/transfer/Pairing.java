package org.holor.transfer;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.holor.dofs.Dofs;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.FieldOperator;
import org.holor.operator.ChildOverlap;
import org.holor.operator.Crossing;
import org.holor.operator.MeanRestriction;
import org.holor.operator.MovingMesh;
import org.holor.operator.OperatorContext;
import org.holor.operator.Overlap;
import org.holor.operator.Regrid;
import org.holor.operator.TransferMatrices;
import org.holor.operator.Weighting;
import org.holor.remap.Supermesh;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/**
 * A transfer's two spaces as the engine has them, and their matrices, which are built when first
 * asked for.
 */
final class Pairing {
  final Dofs high;
  final Dofs low;
  final @Nullable MovingMesh moving;
  final OperatorContext context;
  private final Settings settings;
  private final Dofs nodalHigh;
  private final boolean nested;
  private @Nullable Function<Dofs, TransferMatrices> matricesOf;
  private @Nullable TransferMatrices matrices;
  private @Nullable Supermesh supermesh;

  Pairing(Settings settings, OperatorContext context) {
    this.settings = settings;
    this.context = context;
    Dofs source = Spaces.open(settings.high);
    Dofs target = Spaces.open(settings.low);
    if (settings.across) {
      Nesting.requireCrossable(settings.high, settings.low);
    }
    Optional<MeshGeometry> inside =
        settings.across
            ? Nesting.filling(target.cells(), source.cells())
            : Optional.of(Nesting.require(settings.high, settings.low));
    settings.check();
    nested = source.ranks().max(inside.isPresent() ? 0 : 1) == 0;
    moving =
        settings.positions == null
            ? null
            : new MovingMesh(context, Spaces.open(settings.positions));
    UnaryOperator<Dofs> adopt = moving == null ? UnaryOperator.identity() : moving::adopt;
    high = adopt.apply(source);
    low = adopt.apply(nested ? target.on(inside.orElseThrow()) : target);
    nodalHigh = high.nodal();
  }

  /**
   * Whether a call goes through the elements once, and needs nothing from other ranks before its
   * end.
   */
  boolean isOnePass() {
    return !high.continuous() && !low.continuous() && ChildOverlap.isOneLevel(high, low);
  }

  /**
   * An R that needs none of the matrices, if the spaces allow one: a regrid, or compressed rows
   * between means.
   */
  Optional<FieldOperator> shortcut() {
    if (!settings.across || settings.function != null || settings.densities != null) {
      return Optional.empty();
    }
    Optional<FieldOperator> own = Regrid.of(high, Spaces.open(settings.low), context.team());
    if (high.ranks().max(own.isPresent() ? 0 : 1) == 0) {
      return own;
    }
    return !nested && high.degree() == 0 && low.degree() == 0
        ? Optional.of(new MeanRestriction(supermesh(0, 0), high, low, context.team()))
        : Optional.empty();
  }

  Overlap overlap() {
    return matrices().overlap();
  }

  TransferMatrices matrices() {
    if (matrices == null) {
      matrices = matricesOf(nodalHigh);
    }
    return matrices;
  }

  /** The matrices for the high space in another basis, or of a lower degree. */
  TransferMatrices matricesOf(Dofs other) {
    if (matricesOf == null) {
      Weighting weighting = settings.weighting(moving);
      Dofs nodalLow = low.nodal();
      matricesOf =
          nested
              ? dofs ->
                  TransferMatrices.of(
                      context,
                      dofs,
                      nodalLow,
                      weighting,
                      settings.lumped,
                      settings.invariant == Invariant.CONSTANTS)
              : new Crossing(
                      context,
                      nodalHigh,
                      nodalLow,
                      weighting,
                      settings::weightOnLow,
                      settings.lumped,
                      this::supermesh)
                  ::matrices;
    }
    return matricesOf.apply(other);
  }

  /** A transfer has one, so the degrees are the same each time. */
  private Supermesh supermesh(int sourceDegree, int targetDegree) {
    if (supermesh == null) {
      Supermesh.Keep keep =
          settings.invariant == null
              ? Supermesh.Keep.BOTH
              : Supermesh.Keep.valueOf(settings.invariant.name());
      supermesh =
          Supermesh.of(high.cells(), sourceDegree, low.cells(), targetDegree, keep, context.team());
    }
    return supermesh;
  }
}
