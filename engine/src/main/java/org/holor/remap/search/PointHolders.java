package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.remap.search.NearestElements.Elements;
import org.holor.threads.Interruption;

/**
 * Finds the rank that has the element of a mesh in which a point lies, or to which it is nearest.
 * The point goes as a ghost to each rank that may have it. Those offer their best elements, and the
 * point's owner chooses as one process would.
 */
public final class PointHolders {
  /**
   * A point to look for.
   *
   * @param place its three coordinates
   * @param region the label of the elements that count, of which the mesh has some
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Point(double[] place, OptionalInt region) {}

  /** One rank's best element for a point. */
  private record Offer(int rank, double distance, double level) {}

  private final PointLocator locator;
  private final int[] labels;

  /** The rank's own, and then the ghosts. */
  private final List<Point> points;

  private final BitSet held = new BitSet();
  private final Halo halo;

  /**
   * It is collective.
   *
   * @param labels the region of each of the rank's elements, or none
   */
  public PointHolders(PointLocator locator, int[] labels, List<Point> own, Ranks ranks) {
    this.locator = locator;
    this.labels = labels;
    points = new ArrayList<>(own);
    if (ranks.isAlone()) {
      held.set(0, own.size());
      halo = Halo.none(ranks, own.size());
    } else {
      Halo near = Halo.of(ranks, own.size(), nearby(ranks));
      near.describe(this::write, (letter, point) -> read(letter));
      choose(near);
      halo = near.only(held);
    }
  }

  /** That of the points. It joins each to the rank that holds it. */
  public Halo halo() {
    return halo;
  }

  /** Whether this rank has the element of one of those. */
  public boolean holds(int point) {
    return held.get(point);
  }

  public double[] place(int point) {
    return points.get(point).place;
  }

  /** The elements that count for it. */
  public IntPredicate admitted(int point) {
    OptionalInt region = points.get(point).region;
    return element -> region.isEmpty() || labels[element] == region.getAsInt();
  }

  /** The names of the points to which one of this rank's elements may be nearest. */
  private LongStream nearby(Ranks ranks) {
    PointLocator.Finder finder = locator.finder();
    double[] boxes = new double[6 * points.size()];
    for (int k = 0; k < points.size(); k++) {
      double[] place = finder.settled(place(k));
      for (int i = 0; i < 6; i++) {
        boxes[6 * k + i] = place[i % 3] + (i < 3 ? -1 : 1) * locator.margin();
      }
    }
    Letters answers = new Letters();
    introduce(boxes, new int[0], new int[0], ranks, answers);
    if (ranks.any(points.stream().anyMatch(point -> point.region.isPresent()))) {
      int[] regions = points.stream().mapToInt(point -> point.region.orElse(0)).toArray();
      introduce(boxes, regions, labels, ranks, answers);
    }
    return Arrays.stream(answers.post(ranks))
        .flatMapToLong(letter -> Arrays.stream(letter.words()))
        .filter(name -> name < 0)
        .map(name -> ~name);
  }

  private void introduce(
      double[] boxes, int[] ofPoints, int[] ofElements, Ranks ranks, Letters answers) {
    NearestElements.introduce(
        new Elements(boxes, ofPoints, true),
        new Elements(locator.boxes(), ofElements, false),
        true,
        new double[1][3],
        ranks,
        answers);
  }

  private void write(Letter letter, int point) {
    OptionalInt region = points.get(point).region;
    letter.addReals(place(point), 0, 3).add(region.isPresent() ? 1 : 0).add(region.orElse(0));
  }

  private void read(Letter letter) {
    double[] place = letter.nextReals(new double[3], 0, 3);
    boolean labelled = letter.next() == 1;
    int label = letter.nextInt();
    points.add(new Point(place, labelled ? OptionalInt.of(label) : OptionalInt.empty()));
  }

  private void choose(Halo near) {
    int rank = near.ranks().rank();
    List<List<Offer>> offers = offers(rank);
    near.report(
        (letter, point) -> {
          Offer own = offers.get(point).get(0);
          letter.add(own.rank).addReal(own.distance).addReal(own.level);
        },
        (letter, point) ->
            offers
                .get(point)
                .add(new Offer(letter.nextInt(), letter.nextReal(), letter.nextReal())));
    int[] holders = new int[near.owned()];
    Ties ties = new Ties(locator.margin());
    for (int point = 0; point < holders.length; point++) {
      List<Offer> all = offers.get(point);
      ties.clear();
      for (int k = 0; k < all.size(); k++) {
        ties.offer(k, all.get(k).distance * all.get(k).distance);
      }
      holders[point] = all.get(ties.lowest(k -> all.get(k).level)).rank;
    }
    int[] ofAll = near.extend(holders);
    for (int point = 0; point < ofAll.length; point++) {
      held.set(point, ofAll[point] == rank);
    }
  }

  /** For each point, a list that starts with this rank's. That is infinitely far if it has none. */
  private List<List<Offer>> offers(int rank) {
    PointLocator.Finder finder = locator.finder();
    Set<Integer> present = new HashSet<>();
    Arrays.stream(labels).forEach(present::add);
    List<List<Offer>> offers = new ArrayList<>();
    for (int point = 0; point < points.size(); point++) {
      Interruption.check();
      Offer own = new Offer(rank, Double.POSITIVE_INFINITY, 0);
      if (locator.boxes().length > 0
          && points.get(point).region.stream().allMatch(present::contains)) {
        int element = finder.findLowest(place(point), admitted(point));
        own = new Offer(rank, finder.distance(), finder.level(element));
      }
      offers.add(new ArrayList<>(List.of(own)));
    }
    return offers;
  }
}
