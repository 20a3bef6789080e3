package org.holor.sweep;

import static org.holor.kernel.Kernels.LANES;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.dofs.View;
import org.holor.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * Where the slots of each element lie in an array: at a base, plus a pattern.
 *
 * <p>Elements with equal patterns share one. In the regular parts of any mesh nearly all do, and
 * the indices then stay in cache rather than stream from memory.
 */
public final class Port {
  private final Batches batches;
  private final int[] bases;
  private final int[][] patterns;

  /** Whether every pattern is 0, 1, 2 and so on. */
  private final boolean runs;

  /** For each full batch, a faster way than lane by lane, if there is one. */
  private final @Nullable Route[] routes;

  private final boolean[] oneRun;
  private @Nullable Lookahead lookahead;

  private Port(Batches batches, int[] bases, int[][] patterns, boolean runs) {
    this.batches = batches;
    this.bases = bases;
    this.patterns = patterns;
    this.runs = runs;
    this.oneRun = new boolean[batches.count()];
    this.routes = new Route[batches.count()];
  }

  /** Finds the routes and what to read ahead. Batches that are laid out alike share a route. */
  public Port prepared() {
    lookahead = new Lookahead(batches, this);
    Map<List<Object>, Optional<Route>> known = new HashMap<>();
    for (int batch = 0, first = 0; batch < routes.length; batch++, first += LANES) {
      oneRun[batch] = runs;
      for (int i = first + 1; i < first + batches.filled(batch); i++) {
        oneRun[batch] &= bases[i] == bases[i - 1] + patterns[i].length;
      }
      if (batches.filled(batch) < LANES) {
        continue;
      }
      int[] relative = new int[LANES];
      int[][] own = Arrays.copyOfRange(patterns, first, first + LANES);
      for (int lane = 0; lane < LANES; lane++) {
        relative[lane] = bases[first + lane] - bases[first];
      }
      // Equal patterns are the same array, so a list of them compares as it should.
      routes[batch] =
          known
              .computeIfAbsent(
                  List.of(IntBuffer.wrap(relative), Arrays.asList(own)),
                  key -> Optional.ofNullable(Route.of(relative, own)))
              .orElse(null);
    }
    return this;
  }

  /** For values that lie together, from each element's start on, in one order for each kind. */
  public static Port blocked(Batches batches, Function<Kind, int[]> order, IntUnaryOperator start) {
    List<int[]> orders = batches.kinds().stream().map(order).toList();
    int[] bases = new int[batches.count() * LANES];
    int[][] patterns = new int[bases.length][];
    for (int i = 0; i < bases.length; i++) {
      bases[i] = start.applyAsInt(batches.element(i / LANES, i % LANES));
      patterns[i] = orders.get(batches.kind(i / LANES));
    }
    boolean runs =
        orders.stream()
            .allMatch(pattern -> IntStream.range(0, pattern.length).allMatch(i -> pattern[i] == i));
    return new Port(batches, bases, patterns, runs);
  }

  /** The port that finds each value at the image of where this one does. */
  public Port through(IntUnaryOperator index) {
    int[] newBases = new int[bases.length];
    int[][] newPatterns = new int[bases.length][];
    Map<IntBuffer, int[]> known = new HashMap<>();
    int[] pattern = {};
    for (int i = 0; i < bases.length; i++) {
      int[] old = patterns[i];
      pattern = pattern.length == old.length ? pattern : new int[old.length];
      newBases[i] = index.applyAsInt(bases[i] + old[0]);
      for (int slot = 0; slot < old.length; slot++) {
        pattern[slot] = index.applyAsInt(bases[i] + old[slot]) - newBases[i];
      }
      int[] same =
          i > 0 && Arrays.equals(pattern, newPatterns[i - 1])
              ? newPatterns[i - 1]
              : known.get(IntBuffer.wrap(pattern));
      if (same == null) {
        same = pattern.clone();
        known.put(IntBuffer.wrap(same), same);
      }
      newPatterns[i] = same;
    }
    return new Port(batches, newBases, newPatterns, false);
  }

  public void gather(Scratch s, View from, int to) {
    double[] x = from.data();
    int stride = from.stride();
    int first = s.batch * LANES;
    Route route = routes[s.batch];
    if (lookahead != null) {
      lookahead.reach(s, from);
    }
    if (route != null && stride == 1) {
      route.gather(x, from.offset() + bases[first], s.data, to);
    } else if (runs && stride == 1) {
      for (int lane = 0; lane < LANES; lane++) {
        Lanes.gather(
            x, from.offset() + bases[first + lane], s.data, to + lane, patterns[first].length);
      }
    } else {
      for (int lane = 0; lane < LANES; lane++) {
        Lanes.gather(
            x,
            from.offset() + stride * bases[first + lane],
            stride,
            patterns[first + lane],
            s.data,
            to + lane);
      }
    }
  }

  void scatter(Scratch s, int from, View to, boolean add) {
    double[] y = to.data();
    int stride = to.stride();
    int first = s.batch * LANES;
    Route route = routes[s.batch];
    if (lookahead != null) {
      lookahead.reach(s, to);
    }
    if (route != null && stride == 1) {
      route.scatter(s.data, from, y, to.offset() + bases[first], add);
      return;
    }
    for (int lane = 0, filled = batches.filled(s.batch); lane < filled; lane++) {
      int base = to.offset() + stride * bases[first + lane];
      if (add) {
        Lanes.scatterAdd(s.data, from + lane, y, base, stride, patterns[first + lane]);
      } else if (runs && stride == 1) {
        Lanes.scatter(s.data, from + lane, y, base, patterns[first].length);
      } else {
        Lanes.scatter(s.data, from + lane, y, base, stride, patterns[first + lane]);
      }
    }
  }

  /** Whether the values of all the batch's elements form one run. */
  boolean isOneRun(int batch) {
    return oneRun[batch];
  }

  int base(int batch, int lane) {
    return bases[batch * LANES + lane];
  }

  int[] pattern(int batch, int lane) {
    return patterns[batch * LANES + lane];
  }
}
