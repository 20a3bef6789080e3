package org.holor.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.holor.io.Field;
import org.holor.solver.LinearOperator;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * One field on its way from one space to the other, with a density if it is a velocity. It owns the
 * transfers that do it.
 */
final class Move implements AutoCloseable {
  private final ProcessGroup processes;
  private final Transfer transfer;
  private final Accounts accounts;
  private final @Nullable Momentum momentum;

  private record Momentum(MomentumTransfer transfer, Field high, Field low) {}

  /** Moves plain fields. */
  Move(ProcessGroup processes, Transfer.Builder builder, Accounts accounts) {
    this.accounts = accounts;
    this.processes = processes;
    transfer = builder.build();
    momentum = null;
  }

  /** Moves velocities. The density on the input's side is given, and the other is overwritten. */
  Move(
      ProcessGroup processes,
      Transfer.Builder velocity,
      Transfer.Builder density,
      Field highDensity,
      Field lowDensity) {
    this.processes = processes;
    accounts = Accounts.PLAIN;
    momentum = new Momentum(MomentumTransfer.of(density, velocity), highDensity, lowDensity);
    transfer = momentum.transfer.velocity();
  }

  Transfer transfer() {
    return transfer;
  }

  void restrict(Field high, Field low) {
    if (momentum == null) {
      transfer.restrict(high.values(), high.layout(), low.values(), low.layout());
    } else {
      momentum.transfer.restrict(
          momentum.high.values(),
          high.values(),
          high.layout(),
          momentum.low.values(),
          low.values(),
          low.layout());
      processes.gather(momentum.low, momentum.transfer.density().low());
    }
    complete(low, false);
  }

  /** Gives every rank the whole of a result that is on one side. */
  void complete(Field result, boolean high) {
    processes.gather(result, high ? transfer.high() : transfer.low());
  }

  int prolong(Field low, Field high) {
    int iterations =
        momentum == null
            ? transfer.prolong(low.values(), low.layout(), high.values(), high.layout())
            : momentum.transfer.prolong(
                momentum.low.values(),
                low.values(),
                low.layout(),
                momentum.high.values(),
                high.values(),
                high.layout());
    if (momentum != null) {
      processes.gather(momentum.high, momentum.transfer.density().high());
    }
    complete(high, true);
    return iterations;
  }

  /** The density on one side, if there is one. */
  Optional<Field> density(boolean high) {
    return Optional.ofNullable(momentum).map(both -> high ? both.high : both.low);
  }

  /** Adds the sizes of a field on its two sides, and what the transfer keeps of it. */
  Report report(Report report, Field high, Field low) {
    report
        .put("high_size", high.space().size())
        .put("low_size", low.space().size())
        .put("volume", high.space().mesh().volume())
        .put("high_integral", integrals(high, true))
        .put("low_integral", integrals(low, false));
    density(true).ifPresent(rho -> report.put("high_mass", rho.space().integral(rho.values())));
    density(false).ifPresent(rho -> report.put("low_mass", rho.space().integral(rho.values())));
    return accounts.reportMissing(report, new Ends(high, low));
  }

  /** What the transfer keeps of each component: its integral or, with a density, its momentum. */
  private List<Double> integrals(Field field, boolean high) {
    if (momentum == null) {
      return accounts.amounts(field);
    }
    LinearOperator mass = high ? transfer.highMass() : transfer.lowMass();
    Space space = high ? transfer.high() : transfer.low();
    return Accounts.components(field)
        .map(
            component -> {
              double[] load = new double[mass.rows()];
              mass.apply(component, load);
              return space.dot(load, space.interpolate(x -> 1));
            })
        .toList();
  }

  double massError(Field high, Field low) {
    return massError(
        new Ends(high, low), field -> integrals(field, true), field -> integrals(field, false));
  }

  /** The most that a component's integral differs between the sides, over that of its size. */
  static double massError(
      Ends ends, Function<Field, List<Double>> onHigh, Function<Field, List<Double>> onLow) {
    Field low = ends.low();
    Field size =
        new Field(
            low.space(),
            Accounts.components(low).flatMapToDouble(Arrays::stream).map(Math::abs).toArray(),
            Layout.blocks(low.layout().components()));
    List<Double> sizes = onLow.apply(size);
    List<Double> before = onHigh.apply(ends.high());
    List<Double> after = onLow.apply(low);
    double error = 0;
    for (int c = 0; c < sizes.size(); c++) {
      double change = Math.abs(after.get(c) - before.get(c));
      error = Math.max(error, change == 0 ? 0 : change / Math.abs(sizes.get(c)));
    }
    return error;
  }

  @Override
  public void close() {
    if (momentum == null) {
      transfer.close();
    } else {
      momentum.transfer.close();
    }
  }
}
