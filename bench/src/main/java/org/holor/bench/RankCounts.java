package org.holor.bench;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.holor.bench.Traffic.Counts;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * Counts what each rank of a remap sends and stores, on k^3 simulated ranks for each argument k. It
 * prints a table with the greatest count of any rank.
 *
 * <p>Each rank has 8^3 hexahedra of the source and 7^3 of the target, of degree 2. The target's
 * blocks are shifted cyclically by 0.4 of their width, and go to the ranks in reverse order.
 */
public final class RankCounts {
  private static final int SOURCE_CELLS = 8;
  private static final int TARGET_CELLS = 7;
  private static final int DEGREE = 2;
  private static final double SHIFT = 0.4;

  private record Rank(Counts setUp, long stored, Counts call) {}

  private RankCounts() {}

  /** Runs it, by default on 8, 27 and 64 ranks. */
  public static void main(String[] arguments) {
    List<List<Rank>> runs =
        Arrays.stream(arguments.length > 0 ? arguments : new String[] {"2", "3", "4"})
            .map(Integer::parseInt)
            .map(k -> SimulatedRanks.run(k * k * k, ranks -> count(new Traffic(ranks), k)))
            .toList();
    System.out.print("| ranks |");
    runs.forEach(run -> System.out.print(" " + run.size() + " |"));
    System.out.println("\n|---|" + "---|".repeat(runs.size()));
    print("set-up: messages", runs, rank -> rank.setUp.messages());
    print("set-up: bytes", runs, rank -> rank.setUp.bytes());
    print("set-up: all-to-all calls", runs, rank -> rank.setUp.allToAlls());
    print("set-up: reductions", runs, rank -> rank.setUp.reductions());
    print("stored values", runs, Rank::stored);
    print("a call: messages", runs, rank -> rank.call.messages());
    print("a call: bytes", runs, rank -> rank.call.bytes());
    print("a call: all-to-all calls", runs, rank -> rank.call.allToAlls());
    print("a call: reductions", runs, rank -> rank.call.reductions());
  }

  private static Rank count(Traffic ranks, int k) {
    RemapProblem problem =
        new RemapProblem(Shape.HEXAHEDRON, SOURCE_CELLS * k, TARGET_CELLS * k, 0, false);
    Mesh source = problem.part(problem.sourceCells(), ranks, x -> block(x, k, 0));
    Mesh target =
        problem.part(problem.targetCells(), ranks, x -> ranks.size() - 1 - block(x, k, SHIFT));
    Space from = Space.discontinuous(source, DEGREE), to = Space.discontinuous(target, DEGREE);
    ranks.take();
    try (Transfer remap = Transfer.across(from, to).build()) {
      double[] u = from.interpolate(Problem::field), v = new double[to.size()];
      // The first call may finish the set-up.
      remap.restrict(u, v);
      Counts setUp = ranks.take();
      remap.restrict(u, v);
      return new Rank(setUp, stored(remap), ranks.take());
    }
  }

  private static int block(double[] x, int k, double shift) {
    int block = 0;
    for (double coordinate : x) {
      block = block * k + (int) (coordinate * k + shift) % k;
    }
    return block;
  }

  private static void print(String name, List<List<Rank>> runs, ToLongFunction<Rank> count) {
    System.out.print("| " + name + " |");
    for (List<Rank> run : runs) {
      long most = run.stream().mapToLong(count).max().orElseThrow();
      System.out.printf(Locale.ROOT, " %,d |", most);
    }
    System.out.println();
  }

  /** The entries of all arrays and collections that a transfer reaches, its meshes' among them. */
  private static long stored(Transfer transfer) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> left = new ArrayDeque<>(List.of(transfer));
    long entries = 0;
    while (!left.isEmpty()) {
      Object next = left.pop();
      if (!(next instanceof Communicator) && seen.add(next)) {
        entries += entries(next);
        for (Object held : heldBy(next)) {
          if (held != null) {
            left.push(held);
          }
        }
      }
    }
    return entries;
  }

  private static int entries(Object object) {
    if (object instanceof Collection<?> collection) {
      return collection.size();
    }
    if (object instanceof BitSet bits) {
      return bits.size() / Long.SIZE;
    }
    return object.getClass().isArray() ? Array.getLength(object) : 0;
  }

  private static Collection<? extends @Nullable Object> heldBy(Object object) {
    if (object instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (object instanceof Collection<?> collection) {
      return collection;
    }
    if (object instanceof Map<?, ?> map) {
      return List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
    }
    if (object instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    List<@Nullable Object> held = new ArrayList<>();
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          try {
            held.add(field.get(object));
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
    return held;
  }
}
