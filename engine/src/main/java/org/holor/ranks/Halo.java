package org.holor.ranks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.holor.ranks.Letters.Letter;

/**
 * The elements of a mesh that one rank works with: first its own, and then the <i>ghosts</i>, which
 * other ranks own. An element's <i>name</i> is the same on every rank. Whatever moves values is
 * collective, and does nothing on one process.
 */
public final class Halo {
  private final Ranks ranks;
  private final int owned;

  /** The names of the ghosts, in ascending order. */
  private final long[] ghosts;

  // The ranks that it exchanges with, its own elements that each has, and its ghosts of each.
  private final int[] neighbours;
  private final int[][] lent;
  private final int[][] borrowed;

  private Halo(Ranks ranks, int owned, long[] ghosts, int[][] lentTo, int[][] borrowedFrom) {
    this.ranks = ranks;
    this.owned = owned;
    this.ghosts = ghosts;
    neighbours =
        IntStream.range(0, lentTo.length)
            .filter(rank -> lentTo[rank].length + borrowedFrom[rank].length > 0)
            .toArray();
    lent = Arrays.stream(neighbours).mapToObj(rank -> lentTo[rank]).toArray(int[][]::new);
    borrowed = Arrays.stream(neighbours).mapToObj(rank -> borrowedFrom[rank]).toArray(int[][]::new);
  }

  /** So many elements, and no ghost on any rank. */
  public static Halo none(Ranks ranks, int owned) {
    return new Halo(ranks, owned, new long[0], new int[0][], new int[0][]);
  }

  /** So many elements, and some more by their names. Those may come twice, and may be its own. */
  public static Halo of(Ranks ranks, int owned, LongStream wanted) {
    long[] names = wanted.toArray();
    Arrays.sort(names);
    int count = 0;
    for (long name : names) {
      if (owner(name) != ranks.rank() && (count == 0 || names[count - 1] != name)) {
        names[count++] = name;
      }
    }
    long[] ghosts = Arrays.copyOf(names, count);
    BitSet all = new BitSet();
    all.set(owned, owned + ghosts.length);
    return new Halo(ranks, owned, ghosts, new int[0][], new int[0][]).only(all);
  }

  /** The name of a rank's own element. A double holds it exactly. */
  public static long name(int rank, int element) {
    return (long) rank << Integer.SIZE | element;
  }

  public static int owner(long name) {
    return (int) (name >> Integer.SIZE);
  }

  /** The same elements, but values move to and from some of the ghosts alone. */
  public Halo only(BitSet used) {
    if (ranks.isAlone()) {
      return this;
    }
    int[][] lentTo = new int[ranks.size()][], borrowedFrom = new int[ranks.size()][];
    for (int rank = 0, first = owned; rank < ranks.size(); rank++) {
      int place = Arrays.binarySearch(ghosts, name(rank + 1, 0));
      int end = owned + (place < 0 ? ~place : place);
      borrowedFrom[rank] = members(used, first, end);
      first = end;
    }
    long[][] requests = ranks.allToAll(rank -> names(borrowedFrom[rank]));
    Arrays.setAll(lentTo, rank -> numbers(requests[rank]));
    return new Halo(ranks, owned, ghosts, lentTo, borrowedFrom);
  }

  public Ranks ranks() {
    return ranks;
  }

  public int owned() {
    return owned;
  }

  /** With the ghosts. */
  public int count() {
    return owned + ghosts.length;
  }

  public long name(int element) {
    return element < owned ? name(ranks.rank(), element) : ghosts[element - owned];
  }

  /** The element of a name, or -1 if this rank lacks it. */
  public int find(long name) {
    if (owner(name) == ranks.rank()) {
      return (int) name;
    }
    int place = Arrays.binarySearch(ghosts, name);
    return place < 0 ? -1 : owned + place;
  }

  /** Lets the owners describe their elements, and hands over each ghost's description in turn. */
  public void describe(ObjIntConsumer<Letter> write, ObjIntConsumer<Letter> read) {
    pass(lent, write, borrowed, read);
  }

  /** The other way: each owner hears of its element from every rank that has it, in their order. */
  public void report(ObjIntConsumer<Letter> write, ObjIntConsumer<Letter> read) {
    pass(borrowed, write, lent, read);
  }

  /** Makes the buffers for one number of each element. */
  public Channel channel() {
    return channel(element -> element);
  }

  /** The same for values that start at some place for each element, and end at the next one's. */
  public Channel channel(IntUnaryOperator start) {
    return new Channel(ranks, neighbours, places(lent, start), places(borrowed, start));
  }

  /** Makes a number of each element the sum of those on all ranks, and returns them. */
  public double[] sum(double[] parts) {
    return combine(parts, Double::sum);
  }

  /** The same by any operation. */
  public double[] combine(double[] parts, DoubleBinaryOperator operation) {
    channel().combine(parts, operation);
    return parts;
  }

  /**
   * Gives some numbers of each element the greatest in their classes, which may span ranks. Each
   * rank knows the joins of its own elements.
   *
   * @param start where each element's numbers start. They end at the next one's
   * @param classOf for each number, one below some count that those in its class share on this rank
   */
  public double[] spread(
      double[] values, IntUnaryOperator start, IntUnaryOperator classOf, int classes) {
    Channel channel = channel(start);
    double[] most = new double[classes];
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    boolean changed;
    do {
      for (int i = 0; i < values.length; i++) {
        most[classOf.applyAsInt(i)] = Math.max(most[classOf.applyAsInt(i)], values[i]);
      }
      Arrays.setAll(values, i -> most[classOf.applyAsInt(i)]);
      channel.combine(values, Math::max);
      changed =
          IntStream.range(0, values.length).anyMatch(i -> values[i] > most[classOf.applyAsInt(i)]);
    } while (ranks.any(changed));
    return values;
  }

  /** Makes the ghosts in a set those that their owners have in it, and returns it. */
  public BitSet extend(BitSet own) {
    describe(
        (letter, e) -> letter.add(own.get(e) ? 1 : 0),
        (letter, e) -> own.set(e, letter.next() == 1));
    return own;
  }

  /** Adds to a set the elements that are in it on any rank, and returns it. */
  public BitSet union(BitSet elements) {
    report(
        (letter, e) -> letter.add(elements.get(e) ? 1 : 0),
        (letter, e) -> add(letter, e, elements));
    return extend(elements);
  }

  /** A number for each own element, followed by those that the ghosts have at their owners. */
  public int[] extend(int[] own) {
    int[] all = ranks.isAlone() ? own : Arrays.copyOf(own, count());
    describe((letter, e) -> letter.add(own[e]), (letter, e) -> all[e] = letter.nextInt());
    return all;
  }

  /** The same for so many real numbers of each. */
  public double[] extend(double[] own, int each) {
    double[] all = ranks.isAlone() ? own : Arrays.copyOf(own, Math.multiplyExact(each, count()));
    describe(
        (letter, e) -> letter.addReals(own, each * e, each),
        (letter, e) -> letter.nextReals(all, each * e, each));
    return all;
  }

  /** The sum over the whole mesh of a number for each element. */
  public double total(double[] values) {
    return ranks.sum(Arrays.stream(values, 0, owned).sum());
  }

  private static void add(Letter flag, int element, BitSet elements) {
    if (flag.next() == 1) {
      elements.set(element);
    }
  }

  private void pass(
      int[][] from, ObjIntConsumer<Letter> write, int[][] to, ObjIntConsumer<Letter> read) {
    Letters letters = new Letters();
    for (int k = 0; k < neighbours.length; k++) {
      Letter letter = letters.to(neighbours[k]);
      for (int element : from[k]) {
        write.accept(letter, element);
      }
    }
    Letter[] received = letters.post(ranks);
    for (int k = 0; k < neighbours.length; k++) {
      Letter letter = received[neighbours[k]];
      for (int element : to[k]) {
        read.accept(letter, element);
      }
    }
  }

  private static int[] members(BitSet set, int from, int to) {
    BitSet some = set.get(from, to);
    int[] members = new int[some.cardinality()];
    for (int i = 0, e = some.nextSetBit(0); e >= 0; e = some.nextSetBit(e + 1)) {
      members[i++] = from + e;
    }
    return members;
  }

  private long[] names(int[] elements) {
    long[] names = new long[elements.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = name(elements[i]);
    }
    return names;
  }

  private int[] numbers(long[] names) {
    int[] numbers = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      numbers[i] = find(names[i]);
    }
    return numbers;
  }

  private static Spans[] places(int[][] elements, IntUnaryOperator start) {
    return Arrays.stream(elements).map(some -> new Spans(some, start)).toArray(Spans[]::new);
  }
}
