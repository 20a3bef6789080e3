package org.holor.bindings.c;

import java.util.function.BiFunction;
import org.holor.bindings.c.HostTransfer.Role;
import org.holor.mesh.ElementSet;
import org.holor.space.FieldView;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;

/** holor_momentum_... */
final class HostMomentum implements AutoCloseable {
  private final MomentumTransfer both;
  private final HostTransfer density;
  private final HostTransfer velocity;

  private HostMomentum(MomentumTransfer both, int positions) {
    this.both = both;
    density = new HostTransfer(both.density(), positions, HostField.ANY, HostField.ANY, true);
    velocity =
        new HostTransfer(
            both.velocity(),
            positions,
            both.density().high().size(),
            both.density().low().size(),
            true);
  }

  static void between(
      long highDensity,
      long lowDensity,
      long densityOptions,
      long highVelocity,
      long lowVelocity,
      long velocityOptions,
      long result) {
    create(
        Transfer::between,
        highDensity,
        lowDensity,
        densityOptions,
        highVelocity,
        lowVelocity,
        velocityOptions,
        result);
  }

  static void across(
      long highDensity,
      long lowDensity,
      long densityOptions,
      long highVelocity,
      long lowVelocity,
      long velocityOptions,
      long result) {
    create(
        HostTransfer::joined,
        highDensity,
        lowDensity,
        densityOptions,
        highVelocity,
        lowVelocity,
        velocityOptions,
        result);
  }

  private static void create(
      BiFunction<Space, Space, Transfer.Builder> start,
      long highDensity,
      long lowDensity,
      long densityOptions,
      long highVelocity,
      long lowVelocity,
      long velocityOptions,
      long result) {
    MomentumTransfer both =
        MomentumTransfer.of(
            HostTransfer.builder(start, highDensity, lowDensity, densityOptions),
            HostTransfer.builder(start, highVelocity, lowVelocity, velocityOptions));
    int positions =
        Math.max(
            Options.orDefaults(densityOptions).positions,
            Options.orDefaults(velocityOptions).positions);
    Handles.give(new HostMomentum(both, positions), both.density().high().mesh(), result);
  }

  static void restrict(
      long handle,
      HostField highDensity,
      HostField highVelocity,
      HostField lowDensity,
      HostField lowVelocity,
      long elements) {
    of(handle).move(true, highDensity, highVelocity, lowDensity, lowVelocity, elements);
  }

  static void prolong(
      long handle,
      HostField lowDensity,
      HostField lowVelocity,
      HostField highDensity,
      HostField highVelocity,
      long elements) {
    of(handle).move(false, highDensity, highVelocity, lowDensity, lowVelocity, elements);
  }

  static void updatePositions(long handle, HostField positions) {
    HostMomentum host = of(handle);
    host.both.updatePositions(host.velocity.view(positions, Role.POSITIONS));
  }

  static long size(long handle, int role) {
    return of(handle).velocity.size(role);
  }

  static void density(long handle, long result) {
    of(handle).density.give(result);
  }

  static void velocity(long handle, long result) {
    of(handle).velocity.give(result);
  }

  @Override
  public void close() {
    both.close();
  }

  private void move(
      boolean down,
      HostField highDensity,
      HostField highVelocity,
      HostField lowDensity,
      HostField lowVelocity,
      long elements) {
    FieldView rho = velocity.view(highDensity, Role.HIGH_DENSITY);
    FieldView u = velocity.view(highVelocity, Role.HIGH);
    FieldView lowRho = velocity.view(lowDensity, Role.LOW_DENSITY);
    FieldView v = velocity.view(lowVelocity, Role.LOW);
    ElementSet set = velocity.set(elements);
    if (!down) {
      velocity.iterations =
          set == null ? both.prolong(lowRho, v, rho, u) : both.prolong(lowRho, v, rho, u, set);
    } else if (set == null) {
      both.restrict(rho, u, lowRho, v);
    } else {
      both.restrict(rho, u, lowRho, v, set);
    }
  }

  private static HostMomentum of(long handle) {
    return Handles.get(handle, HostMomentum.class, "momentum transfer");
  }
}
