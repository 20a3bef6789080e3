package org.holor.transfer;

import org.holor.bounds.ElementBounds;
import org.holor.dofs.FieldMemory;
import org.holor.loop.OperatorContext;
import org.holor.numbering.Selection;
import org.holor.operator.mass.MovingMesh;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut.Option;
import org.holor.space.Layout;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/**
 * The calls that change what a transfer stores: its positions, its densities and its element
 * bounds. Each checks its input on all ranks before it changes anything.
 */
final class Updating {
  private final Entrance entrance;
  private final CallGuard guard;
  private final Ranks ranks;
  private final OperatorContext context;
  private final @Nullable MovingMesh mesh;
  private final Weighting.@Nullable Densities densities;
  private final Limiting limiting;
  private final FieldMemory array = new FieldMemory();

  Updating(
      Entrance entrance,
      OperatorContext context,
      @Nullable MovingMesh mesh,
      Weighting.@Nullable Densities densities,
      Limiting limiting) {
    this.entrance = entrance;
    this.guard = entrance.guard();
    this.ranks = entrance.ranks();
    this.context = context;
    this.densities = densities;
    this.mesh = mesh;
    this.limiting = limiting;
  }

  /** If the new mesh is refused, the transfer goes back to the old one. */
  void positions(FieldMemory positions) {
    if (mesh == null) {
      throw lacks("positions", Option.MOVING);
    }
    guard.enter();
    boolean moved = false;
    try {
      mesh.draft(positions);
      ranks.finish(0);
      mesh.exchange();
      moved = true;
      follow(mesh);
    } catch (RuntimeException e) {
      try {
        ranks.fail(e);
      } finally {
        if (moved) {
          mesh.exchange();
          follow(mesh);
        }
      }
      throw e;
    } finally {
      guard.leave();
    }
  }

  void bounds(FieldMemory min, FieldMemory max) {
    ElementBounds bounds = limiting.elementBounds();
    if (bounds == null) {
      throw lacks("element bounds", Option.ELEMENT_BOUNDS);
    }
    guard.enterToMend();
    try {
      bounds.check(min, max, limiting.bounds());
      ranks.finish(0);
      bounds.set(min, max);
    } catch (RuntimeException e) {
      ranks.fail(e);
      throw e;
    } finally {
      guard.leave();
    }
  }

  /** Reads the density of one side from an array that is exactly one field. */
  void draftDensity(boolean high, double[] values) {
    Weight weight = density(high);
    guard.enterToMend();
    try {
      weight.requireLength(values);
      weight.draft(Spaces.aim(array, values, Layout.SCALAR));
      ranks.finish(0);
    } catch (RuntimeException e) {
      ranks.fail(e);
      throw e;
    } finally {
      array.release();
      guard.leave();
    }
  }

  /** Reads it on all the coarse elements, or on some. */
  void draftDensity(boolean high, FieldMemory values, @Nullable Selection some) {
    Weight weight = density(high);
    guard.enterToMend();
    try {
      weight.draft(values, some, (high ? entrance.high() : entrance.low()).firstElement());
      ranks.finish(0);
    } catch (RuntimeException e) {
      ranks.fail(e);
      throw e;
    } finally {
      guard.leave();
    }
  }

  /** Puts the two densities that were read in force. */
  void commitDensities() {
    guard.enterToMend();
    try {
      density(true).commit();
      density(false).commit();
      guard.setSound(false);
      recompute();
      guard.setSound(true);
    } catch (RuntimeException e) {
      ranks.fail(e);
      throw e;
    } finally {
      guard.leave();
    }
  }

  private Weight density(boolean high) {
    if (densities == null) {
      throw lacks("densities", Option.WEIGHTS);
    }
    return high ? densities.high() : densities.low();
  }

  private static IllegalStateException lacks(String what, Option option) {
    String reason = "This transfer has no %s to update.".formatted(what);
    return option.refusal(reason, "Build it with %s.").asState();
  }

  private void follow(MovingMesh moving) {
    moving.remeasure();
    recompute();
  }

  private void recompute() {
    context.invalidate();
    context.update();
    ranks.finish(0);
  }
}
