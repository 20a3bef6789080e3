package org.holor.transfer;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.dofs.Aliasing;
import org.holor.dofs.FieldMemory;
import org.holor.kernel.Heap;
import org.holor.mesh.ElementSet;
import org.holor.numbering.Selection;
import org.holor.refusal.WayOut.Option;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.transfer.TransferOptions.Densities;
import org.holor.transfer.TransferOptions.Role;
import org.holor.transfer.TransferOptions.WeightFunction;
import org.jspecify.annotations.Nullable;

/**
 * Moves a density and a velocity in one call, keeping the mass and the momentum. A uniform velocity
 * stays uniform, in both directions and for any spaces, and fluid at rest stays at rest, far from
 * any motion. Where a limiter has changed the density, a restricted velocity is held within the
 * range of the high one in its element. Across curved meshes, it is held within that of the source
 * elements met, which comes before the momentum if no element has room for that. It allocates as
 * little as a {@link Transfer}, and fails as one does.
 */
public final class MomentumTransfer implements AutoCloseable {
  private final CallGuard guard;
  private final Transfer density;
  private final Transfer velocity;

  // The caller's arrays in a call: the two densities, then the two velocities, each input first.
  private final FieldMemory[] arrays =
      Stream.generate(FieldMemory::new).limit(4).toArray(FieldMemory[]::new);

  private MomentumTransfer(Transfer density, Transfer velocity) {
    this.density = density;
    this.velocity = velocity;
    guard = new CallGuard(velocity.plan.entrance().ranks());
  }

  /**
   * Builds the two transfers, which must be between the same two meshes. Give the density's a
   * positive lower bound if it is rough: that bound is then kept between the nodes too.
   *
   * <p>The velocity's is weighted by the density, in place of any densities of its own. A {@link
   * Transfer.Builder#weight} on either builder serves both, and the density is per unit volume. So
   * does {@link Transfer.Builder#moving}.
   */
  public static MomentumTransfer of(Transfer.Builder density, Transfer.Builder velocity) {
    if (density.densities != null) {
      throw Option.WEIGHTS.refusal(
          "The density's transfer must have no densities of its own.", "Drop %s from it.");
    }
    Densities ones =
        new Densities(density.high, ones(density.high), density.low, ones(density.low))
            .requireOn(velocity.high, velocity.low);
    WeightFunction ofMass = density.function == null ? velocity.function : density.function;
    WeightFunction ofMomentum = velocity.function == null ? ofMass : velocity.function;
    Space positions = density.positions == null ? velocity.positions : density.positions;
    if (velocity.positions != null && !velocity.positions.equals(positions)) {
      throw new IllegalArgumentException(
          "The two builders have different spaces of positions. Give both the same, or only one of"
              + " them any.");
    }
    Transfer ofDensity = density.build(Role.DENSITY, ofMass, null, positions);
    try {
      return new MomentumTransfer(
          ofDensity, velocity.build(Role.VELOCITY, ofMomentum, ones, positions));
    } catch (RuntimeException | Error e) {
      ofDensity.close();
      throw e;
    }
  }

  /** Restricts a density and a velocity of one component. */
  public void restrict(
      double[] highDensity, double[] highVelocity, double[] lowDensity, double[] lowVelocity) {
    requireLengths(velocity, highVelocity, lowVelocity);
    restrict(highDensity, highVelocity, Layout.SCALAR, lowDensity, lowVelocity, Layout.SCALAR);
  }

  /** Restricts a density and a velocity of any components. */
  public void restrict(
      double[] highDensity,
      double[] highVelocity,
      Layout highLayout,
      double[] lowDensity,
      double[] lowVelocity,
      Layout lowLayout) {
    move(true, highDensity, highVelocity, highLayout, lowDensity, lowVelocity, lowLayout);
  }

  /**
   * Restricts a density and a velocity in views. Each may be moved in place, as by a {@link
   * Transfer}.
   */
  public void restrict(
      FieldView highDensity, FieldView highVelocity, FieldView lowDensity, FieldView lowVelocity) {
    move(true, highDensity, highVelocity, lowDensity, lowVelocity, null);
  }

  /** Restricts them on some coarse elements. */
  public void restrict(
      FieldView highDensity,
      FieldView highVelocity,
      FieldView lowDensity,
      FieldView lowVelocity,
      ElementSet elements) {
    move(
        true,
        highDensity,
        highVelocity,
        lowDensity,
        lowVelocity,
        Objects.requireNonNull(elements, "elements"));
  }

  /** Prolongs a density and a velocity of one component. Returns the velocity's iterations. */
  public int prolong(
      double[] lowDensity, double[] lowVelocity, double[] highDensity, double[] highVelocity) {
    requireLengths(velocity, highVelocity, lowVelocity);
    return prolong(
        lowDensity, lowVelocity, Layout.SCALAR, highDensity, highVelocity, Layout.SCALAR);
  }

  /** Prolongs a density and a velocity of any components. Returns the velocity's iterations. */
  public int prolong(
      double[] lowDensity,
      double[] lowVelocity,
      Layout lowLayout,
      double[] highDensity,
      double[] highVelocity,
      Layout highLayout) {
    return move(false, lowDensity, lowVelocity, lowLayout, highDensity, highVelocity, highLayout);
  }

  /** Prolongs a density and a velocity in views. Returns the velocity's iterations. */
  public int prolong(
      FieldView lowDensity, FieldView lowVelocity, FieldView highDensity, FieldView highVelocity) {
    return move(false, lowDensity, lowVelocity, highDensity, highVelocity, null);
  }

  /** Prolongs them on some coarse elements. */
  public int prolong(
      FieldView lowDensity,
      FieldView lowVelocity,
      FieldView highDensity,
      FieldView highVelocity,
      ElementSet elements) {
    return move(
        false,
        lowDensity,
        lowVelocity,
        highDensity,
        highVelocity,
        Objects.requireNonNull(elements, "elements"));
  }

  /** Moves the mesh of both transfers, as {@link Transfer#updatePositions} does. */
  public void updatePositions(FieldView positions) {
    guard.enter();
    try {
      density.updatePositions(positions);
      velocity.updatePositions(positions);
    } finally {
      guard.leave();
    }
  }

  /** Returns the density's transfer. */
  public Transfer density() {
    return density;
  }

  /** Returns the velocity's transfer, weighted by the densities of the last call. */
  public Transfer velocity() {
    return velocity;
  }

  /** Ends the worker threads. */
  @Override
  public void close() {
    if (guard.close()) {
      density.close();
      velocity.close();
    }
  }

  private int move(
      boolean down,
      double[] rho,
      double[] u,
      Layout layout,
      double[] newRho,
      double[] newU,
      Layout newLayout) {
    guard.enter();
    try {
      requireLengths(density, down ? rho : newRho, down ? newRho : rho);
      return move(
          down,
          Spaces.aim(arrays[0], rho, Layout.SCALAR),
          Spaces.aim(arrays[2], u, layout),
          Spaces.aim(arrays[1], newRho, Layout.SCALAR),
          Spaces.aim(arrays[3], newU, newLayout),
          null);
    } finally {
      for (FieldMemory array : arrays) {
        array.release();
      }
      guard.leave();
    }
  }

  private int move(
      boolean down,
      FieldView rho,
      FieldView u,
      FieldView newRho,
      FieldView newU,
      @Nullable ElementSet set) {
    guard.enter();
    try {
      return move(
          down, Spaces.open(rho), Spaces.open(u), Spaces.open(newRho), Spaces.open(newU), set);
    } finally {
      guard.leave();
    }
  }

  private int move(
      boolean down,
      FieldMemory rho,
      FieldMemory u,
      FieldMemory newRho,
      FieldMemory newU,
      @Nullable ElementSet set) {
    Call ofDensity = down ? density.plan.restrict() : density.plan.prolong().product();
    Call ofVelocity = down ? velocity.plan.restrict() : velocity.plan.prolong().product();
    Selection some;
    try {
      ofDensity.check(rho, newRho);
      ofVelocity.check(u, newU);
      ofVelocity.select(set);
      some = ofDensity.select(set);
      requireApart(u, ofVelocity.columns(), newRho, ofDensity.rows());
      requireApart(rho, ofDensity.columns(), newU, ofVelocity.rows());
      requireApart(newRho, ofDensity.rows(), newU, ofVelocity.rows());
    } catch (RuntimeException e) {
      velocity.plan.entrance().ranks().fail(e);
      throw e;
    }
    Updating weights = velocity.plan.updating();
    weights.draftDensity(down, rho, some);
    ofDensity.run(rho, newRho, set);
    weights.draftDensity(!down, newRho, some);
    weights.commitDensities();
    return ofVelocity.run(u, newU, set);
  }

  /** Refuses arrays that are not exactly one field each. */
  private static void requireLengths(Transfer transfer, double[] high, double[] low) {
    Entrance entrance = transfer.plan.entrance();
    try {
      Arguments.requireLength(entrance.high(), high.length, entrance.low());
      Arguments.requireLength(entrance.low(), low.length, entrance.high());
    } catch (IllegalArgumentException e) {
      entrance.ranks().fail(e);
      throw e;
    }
  }

  private static void requireApart(
      FieldMemory other, int otherLength, FieldMemory output, int length) {
    if (Aliasing.of(other, otherLength, output, length) != Aliasing.APART) {
      throw new IllegalArgumentException(
          "An output overlaps another argument, in the same array or buffer. Give each output room"
              + " of its own.");
    }
  }

  private static double[] ones(Space space) {
    if (Spaces.open(space).family() == Family.LEGENDRE) {
      return space.interpolate(x -> 1);
    }
    double[] ones = Heap.doubles(space.size(), "a density");
    Arrays.fill(ones, 1);
    return ones;
  }
}
