package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.kernel.WarmUp;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.solver.LinearOperator;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CallsTest {
  private interface Call {
    void run(Transfer transfer, double[] x, Layout xLayout, double[] y, Layout yLayout);
  }

  private static final List<Call> DOWN = List.of(Transfer::restrict, Transfer::prolongTranspose);
  private static final List<Call> UP = List.of(Transfer::prolong, Transfer::restrictTranspose);

  /** More than one loop takes. */
  private static final int COMPONENTS = 6;

  private static double[] run(Call call, Transfer transfer, double[] x) {
    double[] y = new double[(DOWN.contains(call) ? transfer.low() : transfer.high()).size()];
    call.run(transfer, x, Layout.SCALAR, y, Layout.SCALAR);
    return y;
  }

  private static double[] nans(int length) {
    return DoubleStream.generate(() -> Double.NaN).limit(length).toArray();
  }

  /** The space under a numbering that runs backwards, with a ghost between any two values. */
  private static Space scattered(Space space) {
    return space.numbered(
        Arrays.stream(space.dofs()).map(dof -> slot(space, dof)).toArray(), 2 * space.size());
  }

  private static int slot(Space space, int dof) {
    return 2 * (space.size() - dof) - 1;
  }

  @ParameterizedTest
  @EnumSource
  void layoutsAndNumberingsOnlyMoveTheValues(Setups setup) {
    Space high = setup.high(3);
    Space low = setup.low(high);
    Transfer plain = setup.builder(high, low).build();
    for (boolean numbered : new boolean[] {false, true}) {
      Transfer moved = numbered ? setup.builder(scattered(high), scattered(low)).build() : plain;
      for (Call call : Stream.concat(DOWN.stream(), UP.stream()).toList()) {
        Space from = DOWN.contains(call) ? high : low;
        Space to = DOWN.contains(call) ? low : high;
        int spread = numbered ? 2 : 1;
        for (Layout.Ordering ordering : Layout.Ordering.values()) {
          // Both fields lie in one array of NaN, so that any stray read or write shows.
          Layout in = new Layout(3, COMPONENTS, ordering);
          Layout out =
              new Layout(
                  5 + COMPONENTS * spread * from.size(),
                  COMPONENTS,
                  numbered ? Layout.Ordering.BLOCKS : ordering);
          double[] array = nans(out.offset() + COMPONENTS * spread * to.size() + 1);
          double[] right = array.clone();
          for (int c = 0; c < COMPONENTS; c++) {
            double[] x = Setups.data(from.size(), c);
            double[] y = run(call, plain, x);
            for (int i = 0; i < x.length; i++) {
              int at = in.index(spread * x.length, numbered ? slot(from, i) : i, c);
              array[at] = x[i];
              right[at] = x[i];
            }
            for (int i = 0; i < y.length; i++) {
              right[out.index(spread * y.length, numbered ? slot(to, i) : i, c)] = y[i];
            }
          }
          call.run(moved, array, in, array, out);
          assertThat(IntStream.range(0, array.length))
              .allMatch(
                  i ->
                      Double.isNaN(right[i])
                          ? Double.isNaN(array[i])
                          : Math.abs(array[i] - right[i]) < 1e-12);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CONTINUOUS_LOW")
  void resultsHaveTheSameBitsOnAnyNumberOfThreads(Setups setup) {
    Space high = setup.high(86);
    Space low = setup.low(high);
    try (Transfer one = setup.builder(high, low).tolerance(1e-3).build();
        Transfer three = setup.builder(high, low).tolerance(1e-3).threads(3).build()) {
      for (Call call : Stream.concat(DOWN.stream(), UP.stream()).toList()) {
        double[] x = Setups.data((DOWN.contains(call) ? high : low).size(), 1);
        assertThat(Arrays.equals(run(call, three, x), run(call, one, x))).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WARPED_LOCAL", "GRID"})
  void interleavedComponentsHaveTheSameBitsOnAnyNumberOfThreads(Setups setup) {
    Space high = setup.high(86);
    Space low = setup.low(high);
    Layout layout = Layout.interleaved(3);
    try (Transfer one = setup.builder(high, low).build();
        Transfer three = setup.builder(high, low).threads(3).build()) {
      for (Call call : Stream.concat(DOWN.stream(), UP.stream()).toList()) {
        double[] x = Setups.data(3 * (DOWN.contains(call) ? high : low).size(), 1);
        double[] y = nans(3 * (DOWN.contains(call) ? low : high).size());
        double[] alone = new double[y.length];
        call.run(three, x, layout, y, layout);
        call.run(one, x, layout, alone, layout);
        assertThat(Arrays.equals(y, alone)).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "2, false", "2, true"})
  void callsAcrossMeshesAllocateNothing(int degree, boolean adapted) {
    Mesh root =
        Mesh.box(3, 3).curved(2, x -> new double[] {x[0], x[1] + 0.5 * x[0] * x[1] * (1 - x[1])});
    Mesh before = root.refine(e -> e < 4 ? Split.ALL : Split.NONE);
    Mesh after =
        adapted ? before.adapt(e -> e > 17 ? Split.X : Split.NONE, e -> true) : Mesh.box(23, 23);
    Transfer.Builder builder =
        Transfer.across(Space.discontinuous(before, degree), Space.discontinuous(after, degree));
    Transfer transfer = builder.build();
    Transfer monotone = builder.monotone().build();
    double[] u = Setups.data(transfer.high().size(), 1);
    double[] high = u.clone();
    double[] low = new double[transfer.low().size()];
    assertAllocatesNothing(
        () -> {
          monotone.restrict(u, low);
          transfer.restrict(u, low);
          transfer.restrictTranspose(low, high);
          if (!adapted) {
            transfer.prolong(low, high);
          }
        });
  }

  @Test
  void momentumAcrossCurvedMeshesAllocatesNothing() {
    Mesh source = Mesh.box(4, 4).curved(2, x -> new double[] {x[0], x[1] + 0.3 * x[0] * x[0]});
    Mesh target = Mesh.box(7, 9).curved(2, x -> new double[] {x[0], x[1] + 0.3 * x[0] * x[0]});
    Transfer.Builder builder =
        Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0));
    MomentumTransfer both =
        MomentumTransfer.of(
            builder,
            Transfer.across(Space.discontinuous(source, 1), Space.discontinuous(target, 1)));
    double[] density = both.density().high().interpolate(x -> 1 + x[0]);
    double[] velocity = Setups.data(both.velocity().high().size(), 1);
    double[] newDensity = new double[63];
    double[] newVelocity = new double[4 * 63];
    assertAllocatesNothing(() -> both.restrict(density, velocity, newDensity, newVelocity));
  }

  @Test
  void remapsOfPolygonsAllocateNothing() {
    Mesh mesh =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1, 0.3, 0.6, 0.5, 0})
            .addPolygon(0, 1, 2, 4)
            .addPolygon(0, 4, 2, 3)
            .addPolygon(0, 5, 1)
            .build();
    Space box = Space.discontinuous(Mesh.box(3, 3), 1);
    double[] u = Setups.data(box.size(), 1), load = u.clone();
    for (Space space : List.of(Space.discontinuous(mesh, 0), Space.continuous(mesh, 1))) {
      Transfer transfer = Transfer.across(box, space).monotone().build();
      double[] v = new double[space.size()];
      assertAllocatesNothing(
          () -> {
            transfer.restrict(u, v);
            transfer.restrictTranspose(v, load);
          });
    }
  }

  @ParameterizedTest
  @EnumSource
  void hotCallsAllocateNothing(Setups setup) {
    Transfer transfer = setup.builder(3).build();
    double[] u = Setups.data(transfer.high().size(), 1);
    double[] v = Setups.data(transfer.low().size(), 2);
    double[] high = u.clone();
    double[] low = v.clone();
    double[] density = Setups.data(4 * transfer.high().mesh().elementCount(), 3);
    LinearOperator normal = transfer.normalOperator();
    Layout pairs = Layout.interleaved(2);
    double[] highPairs = Setups.data(2 * u.length, 4);
    double[] lowPairs = new double[2 * v.length];
    assertAllocatesNothing(
        () -> {
          transfer.restrict(u, low);
          transfer.restrict(highPairs, pairs, lowPairs, pairs);
          transfer.prolong(v, high);
          transfer.prolongFromGuess(low, high);
          transfer.restrictTranspose(v, high);
          transfer.prolongTranspose(u, low);
          normal.apply(u, high);
          if (setup == Setups.WEIGHTED) {
            transfer.updateWeights(density, v);
          }
        });
  }

  @Test
  void threadsAndMomentumAllocateNothing() {
    Transfer.Builder velocity = Setups.GRID.builder(86).tolerance(1e-2).threads(2);
    Space high = velocity.high;
    Space low = velocity.low;
    Space density = Space.discontinuous(high.mesh(), 0);
    double[] rhoH = Setups.data(density.size(), 1);
    double[] u = Setups.data(high.size(), 2);
    double[] rhoL = new double[low.size()];
    double[] v = new double[low.size()];
    try (MomentumTransfer both = MomentumTransfer.of(Transfer.between(density, low), velocity)) {
      assertAllocatesNothing(
          () -> {
            both.restrict(rhoH, u, rhoL, v);
            both.prolong(rhoL, v, rhoH, u);
          });
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0, false, false", "1, 2, false, false", "0, 1, true, false", "0, 1, true, true"})
  void otherHolesInEachCallAllocateNothing(int from, int to, boolean recovered, boolean onSphere) {
    Mesh grid = Mesh.latLon(new double[] {0, 90, 200, 360}, new double[] {-90, 10, 50, 90});
    Space source = Space.discontinuous(onSphere ? Mesh.cubedSphere(3) : Mesh.box(7, 6), from);
    Space target = Space.discontinuous(onSphere ? grid : Mesh.box(5, 8), to);
    Transfer.Builder builder = Transfer.across(source, target).skipMissing();
    Transfer plain = (recovered ? builder.reconstruct(2) : builder).build();
    Transfer monotone = builder.monotone().build(), fractions = builder.fractions().build();
    double[] u = new double[2 * source.size()], v = new double[2 * target.size()];
    Layout two = Layout.interleaved(2);
    int[] calls = {0};
    assertAllocatesNothing(
        () -> {
          for (int i = 0; i < source.size(); i++) {
            u[2 * i] = (i + calls[0]) % 11 == 0 ? Double.NaN : i / 5 % 2;
            u[2 * i + 1] = 1 - u[2 * i];
          }
          calls[0]++;
          plain.restrict(u, two, v, two);
          monotone.restrict(u, two, v, two);
          fractions.restrict(u, two, v, two);
        });
  }

  /** The Vector API allocates until C2 has compiled it, so this goes on until some calls do not. */
  static void assertAllocatesNothing(Runnable calls) {
    WarmUp.begin();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] ids =
        Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
            .filter(thread -> thread != null && thread.getThreadName().startsWith("holor"))
            .mapToLong(thread -> thread.getThreadId())
            .toArray();
    long bytes = 1;
    // A busy compiler asks for many more calls before it takes a method, so they are not counted.
    long deadline = System.nanoTime() + 120_000_000_000L;
    while (bytes != 0 && System.nanoTime() < deadline) {
      long helpers = Arrays.stream(threads.getThreadAllocatedBytes(ids)).sum();
      long own = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 3; i++) {
        calls.run();
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - own;
      bytes += Arrays.stream(threads.getThreadAllocatedBytes(ids)).sum() - helpers;
    }
    assertThat(bytes).isZero();
  }

  @Test
  void aGoodGuessSavesIterationsAndABadOneDoesNoHarm() {
    Transfer transfer = Setups.WARPED_GLOBAL.builder(5).build();
    double[] v = Setups.data(transfer.low().size(), 1);
    double[] u = new double[transfer.high().size()];
    int cold = transfer.prolong(v, u);
    double[] near = Arrays.stream(u).map(x -> x + 1e-8 * Math.sin(1e3 * x)).toArray();
    assertThat(transfer.prolongFromGuess(v, near)).isLessThan(cold / 2);
    assertThat(near).containsExactly(u, within(1e-8));
    for (double wild : new double[] {1e30, Double.NaN}) {
      Arrays.fill(near, wild);
      assertThat(transfer.prolongFromGuess(v, near)).isEqualTo(cold);
      assertThat(near).isEqualTo(u);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "BOUNDED.*", mode = EnumSource.Mode.MATCH_NONE)
  void zeroTakesNoIteration(Setups setup) {
    Transfer transfer = setup.builder(2).build();
    double[] u = nans(transfer.high().size());
    assertThat(transfer.prolong(new double[transfer.low().size()], u)).isZero();
    assertThat(Arrays.stream(u).allMatch(value -> value == 0)).isTrue();
  }

  @Test
  void strongerPreconditionersTakeFewerIterations() {
    int[] warped =
        Stream.of(Setups.WARPED_GLOBAL, Setups.ELEMENT, Setups.GRID)
            .mapToInt(setup -> iterations(setup.builder(16)))
            .toArray();
    assertThat(warped[1]).isLessThan(warped[0] / 2);
    assertThat(warped[2]).isLessThan(7);
    for (Mesh box :
        List.of(
            Mesh.box(5),
            Mesh.box(40, 3),
            Mesh.box(new int[] {3, 4, 2}, new boolean[] {true, false, true}))) {
      assertThat(
              iterations(
                  Setups.GRID.builder(
                      Space.continuous(box, 3), Space.discontinuous(box.subdivide(5), 0))))
          .isOne();
    }
  }

  private static int iterations(Transfer.Builder builder) {
    Transfer transfer = builder.build();
    return transfer.prolong(
        Setups.data(transfer.low().size(), 1), new double[transfer.high().size()]);
  }

  @ParameterizedTest
  @EnumSource
  void aGuessThatHoldsNanIsDropped(Setups setup) {
    try (Transfer transfer = setup.builder(3).build()) {
      double[] v =
          Arrays.stream(Setups.data(transfer.low().size(), 1)).map(x -> 1 + x / 3).toArray();
      double[] plain = new double[transfer.high().size()];
      transfer.prolong(v, plain);
      for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e308}) {
        double[] guess = plain.clone();
        guess[5] = bad;
        transfer.prolongFromGuess(v, guess);
        assertThat(guess).containsExactly(plain, within(1e-9));
      }
    }
  }
}
