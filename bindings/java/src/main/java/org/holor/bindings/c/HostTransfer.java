package org.holor.bindings.c;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.holor.bindings.Communicators;
import org.holor.mesh.ElementSet;
import org.holor.mesh.NodeSet;
import org.holor.ranks.Ranks;
import org.holor.solver.LinearOperator;
import org.holor.space.FieldView;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/** holor_transfer_..., and the functions whose names start with no handle's. */
final class HostTransfer implements AutoCloseable {
  /** What a field is for, in the order of the Fortran module's list. */
  enum Role {
    HIGH("high field"),
    LOW("low field"),
    POSITIONS("positions"),
    BOUNDS("bounds"),
    HIGH_DENSITY("high density"),
    LOW_DENSITY("low density");

    private final String label;

    Role(String label) {
      this.label = label;
    }
  }

  private final Transfer transfer;
  private final Ranks ranks;
  private final Map<Role, Integer> sizes = new EnumMap<>(Role.class);
  private final boolean borrowed;
  private final Map<Role, LinearOperator> masses = new EnumMap<>(Role.class);
  int iterations;

  /** One that is {@code borrowed} is closed by its owner. */
  HostTransfer(
      Transfer transfer, int positions, int highDensity, int lowDensity, boolean borrowed) {
    this.transfer = transfer;
    this.borrowed = borrowed;
    ranks = Spaces.open(transfer.high()).ranks();
    sizes.put(Role.HIGH, transfer.high().size());
    sizes.put(Role.LOW, transfer.low().size());
    sizes.put(Role.POSITIONS, positions);
    sizes.put(Role.BOUNDS, transfer.high().mesh().elementCount());
    sizes.put(Role.HIGH_DENSITY, highDensity);
    sizes.put(Role.LOW_DENSITY, lowDensity);
  }

  static void between(long high, long low, long options, long result) {
    create(Transfer::between, high, low, options, result);
  }

  static void across(long source, long target, long options, long result) {
    create(HostTransfer::joined, source, target, options, result);
  }

  /**
   * Starts a remap, for which two distributed meshes must have one duplicate of their communicator.
   */
  static Transfer.Builder joined(Space source, Space target) {
    // No rank joins them unless all have come so far.
    SpaceFunctions.together(source, target.mesh()::communicator)
        .ifPresent(
            other -> source.mesh().communicator().ifPresent(own -> Communicators.join(own, other)));
    return Transfer.across(source, target);
  }

  private static void create(
      BiFunction<Space, Space, Transfer.Builder> start,
      long high,
      long low,
      long handle,
      long result) {
    Transfer transfer = builder(start, high, low, handle).build();
    Options options = Options.orDefaults(handle);
    new HostTransfer(transfer, options.positions, options.highDensity, options.lowDensity, false)
        .give(result);
  }

  static Transfer.Builder builder(
      BiFunction<Space, Space, Transfer.Builder> start, long high, long low, long options) {
    Space space = SpaceFunctions.space(high);
    return SpaceFunctions.together(
        space,
        () -> Options.orDefaults(options).applyTo(start.apply(space, SpaceFunctions.space(low))));
  }

  void give(long result) {
    Handles.give(this, transfer.high().mesh(), result);
  }

  static long subcellsNeeded(long high, int lowDegree, int lowContinuous, int nodes) {
    return Transfer.subcellsNeeded(
        SpaceFunctions.space(high),
        lowDegree,
        lowContinuous != 0,
        Pointers.choice(NodeSet.values(), nodes, "holor_node_set"));
  }

  static void restrictView(long handle, HostField high, HostField low, long elements) {
    HostTransfer host = of(handle);
    FieldView x = host.view(high, Role.HIGH);
    FieldView y = host.view(low, Role.LOW);
    ElementSet set = host.set(elements);
    if (set == null) {
      host.transfer.restrict(x, y);
    } else {
      host.transfer.restrict(x, y, set);
    }
  }

  static void prolongView(long handle, HostField low, HostField high, long elements) {
    HostTransfer host = of(handle);
    FieldView x = host.view(low, Role.LOW);
    FieldView y = host.view(high, Role.HIGH);
    ElementSet set = host.set(elements);
    host.iterations = set == null ? host.transfer.prolong(x, y) : host.transfer.prolong(x, y, set);
  }

  static void restrictTransposeView(long handle, HostField low, HostField high) {
    HostTransfer host = of(handle);
    host.transfer.restrictTranspose(host.view(low, Role.LOW), host.view(high, Role.HIGH));
  }

  static void prolongTransposeView(long handle, HostField high, HostField low) {
    HostTransfer host = of(handle);
    host.iterations =
        host.transfer.prolongTranspose(host.view(high, Role.HIGH), host.view(low, Role.LOW));
  }

  static void prolongFromGuessView(long handle, HostField low, HostField high) {
    HostTransfer host = of(handle);
    host.iterations =
        host.transfer.prolongFromGuess(host.view(low, Role.LOW), host.view(high, Role.HIGH));
  }

  static void updatePositions(long handle, HostField positions) {
    HostTransfer host = of(handle);
    host.transfer.updatePositions(host.view(positions, Role.POSITIONS));
  }

  static void updateBounds(long handle, HostField min, HostField max) {
    HostTransfer host = of(handle);
    host.transfer.updateBounds(host.view(min, Role.BOUNDS), host.view(max, Role.BOUNDS));
  }

  static void updateWeights(long handle, HostField high, HostField low) {
    HostTransfer host = of(handle);
    host.transfer.updateWeights(
        host.view(high, Role.HIGH_DENSITY), host.view(low, Role.LOW_DENSITY));
  }

  static void highMass(long handle, HostField field, HostField load) {
    of(handle).mass(Role.HIGH, Transfer::highMass, field, load);
  }

  static void lowMass(long handle, HostField field, HostField load) {
    of(handle).mass(Role.LOW, Transfer::lowMass, field, load);
  }

  static void restrictionMatrix(long handle, long result) {
    Handles.give(of(handle).transfer.restrictionMatrix(), null, result);
  }

  static void prolongationMatrix(long handle, long result) {
    Handles.give(of(handle).transfer.prolongationMatrix(), null, result);
  }

  static void mixedMassMatrix(long handle, long result) {
    Handles.give(of(handle).transfer.mixedMassMatrix(), null, result);
  }

  static void lowMassMatrix(long handle, long result) {
    Handles.give(of(handle).transfer.lowMassMatrix(), null, result);
  }

  static void sourceCoverage(long handle, long shares, long length) {
    Pointers.put(of(handle).transfer.sourceCoverage(), shares, length, "source's coverage");
  }

  static void targetCoverage(long handle, long shares, long length) {
    Pointers.put(of(handle).transfer.targetCoverage(), shares, length, "target's coverage");
  }

  static long iterations(long handle) {
    return of(handle).iterations;
  }

  static long canProlong(long handle) {
    return of(handle).transfer.canProlong() ? 1 : 0;
  }

  static long prolongationDegree(long handle) {
    return of(handle).transfer.prolongationDegree();
  }

  static void noiseAmplification(long handle, long result) {
    Pointers.put(of(handle).transfer.noiseAmplification(), result);
  }

  /** The values in one component of a field, by which Fortran tells how an array is laid out. */
  static long size(long handle, int role) {
    return of(handle).size(role);
  }

  /** Checks a field. If it is wrong, this tells the other ranks. */
  FieldView view(HostField field, Role role) {
    try {
      return field.sized(size(role), role.label);
    } catch (IllegalArgumentException e) {
      ranks.fail(e);
      throw e;
    }
  }

  @Nullable ElementSet set(long elements) {
    try {
      return HostSet.orNull(elements);
    } catch (IllegalArgumentException e) {
      ranks.fail(e);
      throw e;
    }
  }

  @Override
  public void close() {
    if (!borrowed) {
      transfer.close();
    }
  }

  int size(int role) {
    return size(Pointers.choice(Role.values(), role, "role"));
  }

  private int size(Role role) {
    return Objects.requireNonNull(sizes.get(role));
  }

  private synchronized void mass(
      Role role, Function<Transfer, LinearOperator> build, HostField field, HostField load) {
    LinearOperator mass = masses.computeIfAbsent(role, unused -> build.apply(transfer));
    double[][] components = ranks.together(() -> field.read(size(role), role.label));
    for (double[] component : components) {
      mass.apply(component.clone(), component);
    }
    load.write(role == Role.HIGH ? transfer.high() : transfer.low(), components, "load");
  }

  private static HostTransfer of(long handle) {
    return Handles.get(handle, HostTransfer.class, "transfer");
  }
}
