package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.holor.space.Layout;
import org.holor.transfer.Transfer;

/**
 * Measures how well a transfer keeps each {@link Law}.
 *
 * <pre>{@code
 * Map<Law, Double> residuals = Laws.of(transfer).residuals();
 * }</pre>
 *
 * <p>The data are random, from a fixed seed. The laws are those of the linear operators, so a
 * transfer with bounds keeps them only on data that stay within. A monotone one keeps the integral,
 * constants and scale. Where P gives a lower degree than the high space has, the high fields are of
 * that degree. On a distributed mesh, every measurement is collective and global.
 */
public final class Laws {
  private static final long SEED = 2021;

  /** The laws that no limiter can keep. */
  private static final Set<Law> LINEAR =
      EnumSet.of(Law.ROUND_TRIP, Law.PROJECTION, Law.RESTRICT_ADJOINT, Law.PROLONG_ADJOINT);

  private final Transfer transfer;
  private final Measured high;
  private final Measured low;

  /**
   * A field there and back.
   *
   * @param low R u
   * @param back P R u
   * @param iterations those that P took
   * @param error the largest |P R u - u|, over the largest |u|
   * @param massError the most that R or P changed the integral, over that of |u|
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are the caller's to keep.
  public record RoundTrip(
      double[] low, double[] back, int iterations, double error, double massError) {}

  private Laws(Transfer transfer) {
    this.transfer = transfer;
    boolean ownMeasure = transfer.isWeighted() || transfer.isMoving();
    high = new Measured(transfer.high(), transfer::highMass, ownMeasure);
    low = new Measured(transfer.low(), transfer::lowMass, ownMeasure);
  }

  /**
   * Prepares to measure a transfer.
   *
   * @param transfer the transfer, which must stay open
   * @return its laws
   */
  public static Laws of(Transfer transfer) {
    return new Laws(transfer);
  }

  /** {@return the residual of every law that applies: only those of R, if P does not exist} */
  public Map<Law, Double> residuals() {
    Map<Law, Double> residuals = new EnumMap<>(Law.class);
    for (Law law : Law.values()) {
      if ((transfer.canProlong() || !law.needsProlongation())
          && !(transfer.isMonotone() && LINEAR.contains(law))) {
        residuals.put(law, residual(law));
      }
    }
    return residuals;
  }

  /**
   * Measures one law.
   *
   * @param law which
   * @return its relative residual
   */
  public double residual(Law law) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] u = high.fill(() -> random.nextDouble(-1, 2));
    double[] v = low.fill(() -> random.nextDouble(-1, 2));
    return switch (law) {
      case ROUND_TRIP -> roundTrip(recoverable(u)).error();
      case RESTRICT_CONSERVES -> ratio(low.integral(restrict(u)) - high.integral(u), high.size(u));
      case PROLONG_CONSERVES -> ratio(high.integral(prolong(v)) - low.integral(v), low.size(v));
      case RESTRICT_KEEPS_CONSTANTS -> distance(restrict(high.one()), low.one());
      case PROLONG_KEEPS_CONSTANTS -> distance(prolong(low.one()), high.one());
      case PROJECTION -> projection(recoverable(u), v);
      case RESTRICT_ADJOINT ->
          adjoint(transfer::restrict, transfer::restrictTranspose, high, u, low, v);
      case PROLONG_ADJOINT ->
          adjoint(transfer::prolong, transfer::prolongTranspose, low, v, high, u);
      case SCALE -> scale(v);
    };
  }

  /**
   * Restricts a field and prolongs the result.
   *
   * @param u a high field
   * @return what came of it
   */
  public RoundTrip roundTrip(double[] u) {
    return roundTrips(List.of(u)).get(0);
  }

  /**
   * Does the same with the components of one field, in one call each way, as fractions need.
   *
   * @param components each a high field
   * @return what came of each; the iterations are those of the slowest
   */
  public List<RoundTrip> roundTrips(List<double[]> components) {
    int count = components.size();
    Layout layout = Layout.blocks(count);
    double[] all =
        count == 1
            ? components.get(0)
            : components.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] lows = new double[Math.multiplyExact(count, transfer.low().size())];
    double[] backs = new double[all.length];
    transfer.restrict(all, layout, lows, layout);
    int iterations = transfer.prolong(lows, layout, backs, layout);
    List<RoundTrip> trips = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      double[] u = components.get(c), v = part(lows, c, count), back = part(backs, c, count);
      double mass = low.integral(v);
      double drift =
          Math.max(Math.abs(mass - high.integral(u)), Math.abs(high.integral(back) - mass));
      trips.add(
          new RoundTrip(
              v, back, iterations, distance(back, high.named(u)), ratio(drift, high.size(u))));
    }
    return trips;
  }

  private static double[] part(double[] blocks, int index, int count) {
    int size = blocks.length / count;
    return count == 1 ? blocks : Arrays.copyOfRange(blocks, index * size, (index + 1) * size);
  }

  /** A high field of the degree that P gives. */
  private double[] recoverable(double[] u) {
    return transfer.prolongationDegree() < transfer.high().degree() ? prolong(restrict(u)) : u;
  }

  private double projection(double[] u, double[] v) {
    double[] projected = restrict(prolong(v));
    double[] rest = IntStream.range(0, v.length).mapToDouble(i -> v[i] - projected[i]).toArray();
    double[] inRange = restrict(u);
    double[] load = low.load(inRange);
    double cosine =
        ratio(low.dot(rest, load), Math.sqrt(low.dot(v, low.load(v)) * low.dot(inRange, load)));
    return Math.max(cosine, distance(restrict(prolong(projected)), projected));
  }

  private static double adjoint(
      BiConsumer<double[], double[]> operator,
      BiConsumer<double[], double[]> transpose,
      Measured from,
      double[] x,
      Measured to,
      double[] w) {
    double[] image = new double[w.length];
    double[] pulledBack = new double[x.length];
    operator.accept(x, image);
    transpose.accept(w, pulledBack);
    return ratio(
        to.dot(image, w) - from.dot(x, pulledBack),
        Math.max(
            Math.sqrt(to.dot(image, image) * to.dot(w, w)),
            Math.sqrt(from.dot(x, x) * from.dot(pulledBack, pulledBack))));
  }

  private double scale(double[] v) {
    double[] u = prolong(v);
    double worst = 0;
    for (double c : new double[] {1e-200, 1e200, 0}) {
      worst =
          Math.max(
              worst,
              distance(
                  prolong(Arrays.stream(v).map(x -> c * x).toArray()),
                  Arrays.stream(u).map(x -> c * x).toArray()));
    }
    return worst;
  }

  private double[] restrict(double[] u) {
    double[] v = new double[transfer.low().size()];
    transfer.restrict(u, v);
    return v;
  }

  private double[] prolong(double[] v) {
    double[] u = new double[transfer.high().size()];
    transfer.prolong(v, u);
    return u;
  }

  private double distance(double[] found, double[] right) {
    double error = 0;
    double size = 0;
    for (int i = 0; i < right.length; i++) {
      error = Math.max(error, Math.abs(found[i] - right[i]));
      size = Math.max(size, Math.abs(right[i]));
    }
    double[] both = {Double.isNaN(error) ? Double.POSITIVE_INFINITY : error, size};
    transfer.high().mesh().communicator().ifPresent(ranks -> ranks.max(both));
    return ratio(both[0], both[1]);
  }

  private static double ratio(double error, double size) {
    return error == 0 ? 0 : Math.abs(error) / size;
  }
}
