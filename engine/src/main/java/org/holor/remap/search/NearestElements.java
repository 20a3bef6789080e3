package org.holor.remap.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
import org.holor.threads.Interruption;

/**
 * Finds the elements of one mesh that may be nearest to some point of an element of another,
 * however far away and on whichever rank they are.
 *
 * <p>Each box on offer goes to the territory of its centre, and each territory publishes the box of
 * those that it holds. An element asks the nearest territories how far it can be from one of them
 * at most. Then it asks for all that come within that bound.
 */
final class NearestElements {
  /**
   * A rank's own elements of one mesh.
   *
   * @param boxes each holds its element whole
   * @param labels their regions, or none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Elements(double[] boxes, int[] labels, boolean ofTarget) {
    int count() {
      return boxes.length / 6;
    }

    int label(int element) {
      return labels.length == 0 ? 0 : labels[element];
    }
  }

  /** The boxes of one region that a territory holds, and the last rank that was told of each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stock(NamedBoxes boxes, BoxTree tree, int[] told) {
    static Stock of(NamedBoxes boxes) {
      int[] told = new int[boxes.count()];
      Arrays.fill(told, -1);
      return new Stock(boxes, BoxTree.of(boxes.hulls(), false), told);
    }
  }

  private final Ranks ranks;
  private final Elements asking;
  private final double[][] translations;
  private final Map<Integer, Stock> stocks;

  /** The box of what each territory holds. */
  private final BoxTree holdings;

  private final double[] box = new double[6];

  private NearestElements(
      Ranks ranks,
      Elements asking,
      double[][] translations,
      Map<Integer, Stock> stocks,
      BoxTree holdings) {
    this.ranks = ranks;
    this.asking = asking;
    this.translations = translations;
    this.stocks = stocks;
    this.holdings = holdings;
  }

  /**
   * Adds to some letters what tells the owner of each element the names of those. It is collective.
   *
   * @param mutual whether their owners are told its name too
   * @param translations what may be added to an element that asks
   */
  static void introduce(
      Elements asking,
      Elements offered,
      boolean mutual,
      double[][] translations,
      Ranks ranks,
      Letters answers) {
    Map<Integer, NamedBoxes> held = deal(offered, ranks);
    Map<Integer, Stock> stocks = new HashMap<>();
    held.forEach((label, boxes) -> stocks.put(label, Stock.of(boxes)));
    Hulls published = publish(held.values(), ranks);
    NearestElements search =
        new NearestElements(ranks, asking, translations, stocks, BoxTree.of(published, false));
    double[] all = published.bounds();
    double step = Math.sqrt(BoxTree.squaredSpan(all, 0, all)) / ranks.size();
    search.answer(search.bounds(withPartners(asking, offered, ranks), step), mutual, answers);
  }

  /** Returns the boxes that come to this territory, by their regions. */
  private static Map<Integer, NamedBoxes> deal(Elements offered, Ranks ranks) {
    Territories territories = Territories.of(offered.boxes, ranks);
    Letters letters = new Letters();
    for (int e = 0; e < offered.count(); e++) {
      letters
          .to(territories.ofCentre(offered.boxes, 6 * e))
          .add(offered.label(e))
          .add(NamedBoxes.name(Halo.name(ranks.rank(), e), offered.ofTarget))
          .addReals(offered.boxes, 6 * e, 6);
    }
    Map<Integer, NamedBoxes> held = new HashMap<>();
    for (Letter letter : letters.post(ranks)) {
      while (letter.hasMore()) {
        held.computeIfAbsent(letter.nextInt(), label -> new NamedBoxes())
            .add(letter.next(), letter);
      }
    }
    return held;
  }

  private static Hulls publish(Collection<NamedBoxes> held, Ranks ranks) {
    double[] bounds =
        held.stream().flatMapToDouble(boxes -> Arrays.stream(boxes.hulls().bounds())).toArray();
    return Hulls.ofBoxes(Extents.of(bounds, ranks).boxes());
  }

  /** The elements whose region the other mesh has too. */
  private static BitSet withPartners(Elements asking, Elements offered, Ranks ranks) {
    Map<Long, Double> own = new HashMap<>();
    IntStream.range(0, asking.count()).forEach(e -> own.put((long) asking.label(e), 0.0));
    IntStream.range(0, offered.count()).forEach(e -> own.put((long) offered.label(e), 1.0));
    Map<Long, Double> present = ranks.merge(own, Math::max);
    BitSet found = new BitSet();
    IntStream.range(0, asking.count())
        .filter(e -> present.getOrDefault((long) asking.label(e), 0.0) > 0)
        .forEach(found::set);
    return found;
  }

  /**
   * For some elements, a squared distance within which each of their points has a partner, and -1
   * for the others. Where the nearest territories lack an element's region, it asks more than twice
   * as far, by some step.
   */
  private double[] bounds(BitSet waiting, double step) {
    double[] squares = new double[asking.count()];
    Arrays.setAll(squares, e -> waiting.get(e) ? toNearestTerritory(e) : -1);
    while (ranks.any(!waiting.isEmpty())) {
      Letter[] questions = ask(waiting.stream(), squares);
      Letters replies = new Letters();
      for (int rank = 0; rank < questions.length; rank++) {
        for (Letter letter = questions[rank]; letter.hasMore(); ) {
          int element = letter.nextInt();
          Stock stock = stocks.get(letter.nextInt());
          double unused = letter.nextReal();
          letter.nextReals(box, 0, 6);
          if (stock != null) {
            replies.to(rank).add(element).addReal(bound(stock));
          }
        }
      }
      for (Letter letter : replies.post(ranks)) {
        while (letter.hasMore()) {
          int e = letter.nextInt();
          squares[e] = Math.min(waiting.get(e) ? Double.MAX_VALUE : squares[e], letter.nextReal());
          waiting.clear(e);
        }
      }
      waiting.stream().forEach(e -> squares[e] = Math.pow(2 * Math.sqrt(squares[e]) + step, 2));
    }
    return squares;
  }

  private double toNearestTerritory(int element) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] way : translations) {
      least = Math.min(least, holdings.leastSquaredGap(moved(element, way)));
    }
    return least;
  }

  /** Sends each image of some elements to the territories within a squared distance of it. */
  private Letter[] ask(IntStream elements, double[] squares) {
    Letters letters = new Letters();
    elements.forEach(
        e -> {
          Interruption.check();
          for (double[] way : translations) {
            holdings.within(
                moved(e, way),
                squares[e],
                rank ->
                    letters
                        .to(rank)
                        .add(e)
                        .add(asking.label(e))
                        .addReal(squares[e])
                        .addReals(box, 0, 6));
          }
        });
    return letters.post(ranks);
  }

  private void answer(double[] squares, boolean mutual, Letters answers) {
    Letter[] questions = ask(IntStream.range(0, squares.length), squares);
    // For each rank, the last element that it has been told of.
    long[] told = new long[ranks.size()];
    Arrays.fill(told, Long.MAX_VALUE);
    for (int rank = 0; rank < questions.length; rank++) {
      int asker = rank;
      for (Letter letter = questions[rank]; letter.hasMore(); ) {
        long name = NamedBoxes.name(Halo.name(asker, letter.nextInt()), asking.ofTarget);
        Stock stock = stocks.get(letter.nextInt());
        double square = letter.nextReal();
        letter.nextReals(box, 0, 6);
        if (stock == null) {
          continue;
        }
        stock.tree.within(
            box,
            Math.min(square, bound(stock)),
            other -> {
              int owner = stock.boxes.owner(other);
              if (owner != asker && stock.told[other] != asker) {
                stock.told[other] = asker;
                answers.to(asker).add(stock.boxes.name(other));
              }
              if (mutual && owner != asker && told[owner] != name) {
                told[owner] = name;
                answers.to(owner).add(name);
              }
            });
      }
    }
  }

  /** That of the box at hand. It leaves room for the elements that are as near to round-off. */
  private double bound(Stock stock) {
    Interruption.check();
    return (1 + 10 * Tolerances.STRAIGHT) * stock.tree.leastSquaredSpan(box);
  }

  private double[] moved(int element, double[] way) {
    Arrays.setAll(box, i -> asking.boxes[6 * element + i] + way[i % 3]);
    return box;
  }
}
