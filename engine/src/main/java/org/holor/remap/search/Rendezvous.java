package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.holor.kernel.Heap;
import org.holor.polytope.Ints;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.NearestElements.Elements;
import org.holor.threads.Interruption;

/**
 * Finds the elements of other ranks that each rank needs, however the two meshes are partitioned.
 * Each element's box goes to the ranks whose {@link Territories} it meets. Those pair off the
 * boxes, and tell the owners (S. Plimpton, B. Hendrickson and J. Stewart's rendezvous). No rank
 * sees more than its share of the boxes. One that lies outside the {@link Extents} of all other
 * ranks is not sent.
 */
public final class Rendezvous {
  /**
   * Which ghosts a rank gets.
   *
   * @param all whether it gets the elements of both meshes that come near any of its own. Else it
   *     gets only the source elements that may meet its targets
   * @param share how far each box is widened, in its own size
   * @param margins by how much more that of each target element is, if any is
   * @param nearest which elements get those of the other mesh that are nearest too
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Reach(boolean all, double share, double[] margins, List<Nearest> nearest) {}

  /**
   * Says that the owner of each element of one mesh gets every element of the other that may be
   * nearest to one of its points, however far that is.
   *
   * @param ofTarget whether the points are the target's
   * @param inRegion whether only the elements of its own region count
   * @param mutual whether their owners get it in turn
   * @param margins for each element, if for any, how much further than the nearest they may lie
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Nearest(boolean ofTarget, boolean inRegion, boolean mutual, double[] margins) {
    /** Stray mass goes to the nearest target, whose owner must then have the pair. */
    public static final Nearest FOR_MASS = new Nearest(false, true, true, NO_MARGINS);

    /** A target is filled from the nearest source. */
    public static final Nearest FOR_CONSTANTS = new Nearest(true, true, false, NO_MARGINS);

    /** Those that tell how far apart two surfaces lie. */
    public static final List<Nearest> FOR_SEPARATION =
        List.of(
            new Nearest(true, false, false, NO_MARGINS),
            new Nearest(false, false, false, NO_MARGINS));

    /** The same with margins, which are zero as yet, for so many elements. */
    public Nearest withMargins(int elements) {
      return new Nearest(ofTarget, inRegion, mutual, new double[elements]);
    }
  }

  public static final double[] NO_MARGINS = {};

  /** Those of the two meshes. */
  public record Halos(Halo source, Halo target) {}

  private static final int LARGEST_BUNDLE = 8;

  private final ElementMaps source;
  private final ElementMaps target;
  private final Reach reach;
  private final Ranks ranks;

  private Rendezvous(ElementMaps source, ElementMaps target, Reach reach) {
    this.source = source;
    this.target = target;
    this.reach = reach;
    ranks = source.halo.ranks();
  }

  /** For two meshes that have no ghosts yet. It is collective. */
  public static Halos of(ElementMaps source, ElementMaps target, Matching matching, Reach reach) {
    Rendezvous meeting = new Rendezvous(source, target, reach);
    Ranks ranks = meeting.ranks;
    Letter[] boxes = meeting.send(Periods.translations(source, target, matching));
    Letters answers = meeting.pairOff(boxes);
    reach.nearest.forEach(nearest -> meeting.addNearest(nearest, matching, answers));
    LongStream.Builder sources = LongStream.builder(), targets = LongStream.builder();
    for (Letter letter : answers.post(ranks)) {
      while (letter.hasMore()) {
        long name = letter.next();
        (name < 0 ? targets : sources).add(name < 0 ? ~name : name);
      }
    }
    return new Halos(
        Halo.of(ranks, source.owned(), sources.build()),
        reach.all ? Halo.of(ranks, target.owned(), targets.build()) : target.halo);
  }

  private void addNearest(Nearest nearest, Matching matching, Letters answers) {
    Matching regions = nearest.inRegion ? matching : matching.withoutRegions();
    // A wider box has both a further bound and a shorter way to what lies within it.
    double[] halves = Arrays.stream(nearest.margins).map(margin -> margin / 2).toArray();
    Elements sources =
        new Elements(
            widened(source, 0, nearest.ofTarget ? NO_MARGINS : halves), regions.source(), false);
    Elements targets =
        new Elements(
            widened(target, 0, nearest.ofTarget ? halves : NO_MARGINS), regions.target(), true);
    if (nearest.ofTarget) {
      NearestElements.introduce(
          targets,
          sources,
          nearest.mutual,
          Periods.translations(source, target, matching),
          ranks,
          answers);
    } else {
      NearestElements.introduce(
          sources,
          targets,
          nearest.mutual,
          Periods.translations(target, source, matching),
          ranks,
          answers);
    }
  }

  /** Boxes that hold a mesh's elements whole, and a share of their size and any margins more. */
  private double[] widened(ElementMaps mesh, double share, double[] margins) {
    double[] tight = mesh.hulls.boxes(), boxes = Heap.doubles(tight.length, "the elements' boxes");
    double slack = Tolerances.of(source, target, 0).slack();
    for (int e = 0, at = 0; at < boxes.length; e++, at += 6) {
      double beyond = mesh.degree > 1 && !mesh.isAffine(e) ? Tolerances.BEYOND_NODES : 0;
      double margin = slack + (margins.length == 0 ? 0 : margins[e]);
      margin += share + beyond > 0 ? (share + beyond) * mesh.hulls.longestSide(e) : 0;
      for (int i = at; i < at + 3; i++) {
        boxes[i] = tight[i] - margin;
        boxes[i + 3] = tight[i + 3] + margin;
      }
    }
    return boxes;
  }

  private Letter[] send(double[][] translations) {
    double[] sources = widened(source, reach.share, NO_MARGINS);
    double[] targets = widened(target, reach.share, reach.margins);
    int[] ofSource = IntStream.range(0, source.owned()).toArray();
    int[] ofTarget = IntStream.range(0, target.owned()).toArray();
    if (Arrays.stream(translations).flatMapToDouble(Arrays::stream).allMatch(x -> x == 0)) {
      Extents one = Extents.of(sources, ranks), other = Extents.of(targets, ranks);
      ofSource = (reach.all ? other.with(one) : other).meetingOthers(sources, one);
      ofTarget = (reach.all ? one.with(other) : one).meetingOthers(targets, other);
    }
    // A ghost too many costs little, unless it must be cut into tiles.
    int most = reach.share > 0 ? 1 : LARGEST_BUNDLE;
    Bundles from = Bundles.of(sources, ofSource, most), to = Bundles.of(targets, ofTarget, most);
    double[] both = Arrays.copyOf(from.boxes(), from.boxes().length + to.boxes().length);
    System.arraycopy(to.boxes(), 0, both, from.boxes().length, to.boxes().length);
    Territories territories = Territories.of(both, ranks);
    List<double[]> still = List.of(new double[3]), images = new ArrayList<>(List.of(translations));
    if (reach.all) {
      // Neighbours in one mesh meet across its periodic sides too.
      Arrays.stream(translations)
          .forEach(way -> images.add(Arrays.stream(way).map(x -> -x).toArray()));
      images.removeIf(way -> Arrays.stream(way).allMatch(x -> x == 0));
      images.addAll(still);
    }
    Letters letters = new Letters();
    send(from, false, reach.all ? images : still, territories, letters);
    send(to, true, images, territories, letters);
    return letters.post(ranks);
  }

  private void send(
      Bundles bundles,
      boolean ofTarget,
      List<double[]> images,
      Territories territories,
      Letters letters) {
    double[] box = new double[6];
    double[] ofSource = source.bounds(), ofOther = target.bounds();
    for (int b = 0; b < bundles.firsts().length; b++) {
      Interruption.check();
      long name = NamedBoxes.name(Halo.name(ranks.rank(), bundles.firsts()[b]), ofTarget);
      int size = bundles.sizes()[b];
      for (double[] way : images) {
        for (int i = 0; i < 6; i++) {
          box[i] = bundles.boxes()[6 * b + i] + way[i % 3];
        }
        boolean moved = way[0] != 0 || way[1] != 0 || way[2] != 0;
        if (!moved || BoxTree.meet(box, 0, ofSource, 0) || BoxTree.meet(box, 0, ofOther, 0)) {
          territories.meeting(
              box, 0, rank -> letters.to(rank).add(name).add(size).addReals(box, 0, 6));
        }
      }
    }
  }

  /** Tells each rank the names of the elements that come near its own. */
  private Letters pairOff(Letter[] received) {
    NamedBoxes needy = new NamedBoxes(), offered = reach.all ? needy : new NamedBoxes();
    Ints sizes = new Ints();
    for (Letter letter : received) {
      while (letter.hasMore()) {
        long name = letter.next();
        int size = letter.nextInt();
        if (reach.all || name >= 0) {
          sizes.add(size);
        }
        (name < 0 ? needy : offered).add(name, letter);
      }
    }
    Hulls hulls = needy.hulls();
    double[] offers = offered.hulls().boxes();
    BoxGrid grid = BoxGrid.of(hulls.boxes(), source.cells.spaceDimension());
    BoxTree tree = grid == null ? BoxTree.of(hulls, false) : null;
    Probe probe = new Probe(hulls, 0, 0, false);
    Letters answers = new Letters();
    // For each rank, the last offer that it has been told of, from 1.
    int[] told = new int[ranks.size()];
    for (int k = 0; k < offered.count(); k++) {
      Interruption.check();
      int offer = k + 1;
      told[offered.owner(k)] = offer;
      IntConsumer found =
          other -> {
            if (told[needy.owner(other)] != offer) {
              told[needy.owner(other)] = offer;
              tell(answers.to(needy.owner(other)), offered.name(offer - 1), sizes.get(offer - 1));
            }
          };
      System.arraycopy(offers, 6 * k, probe.box, 0, 6);
      if (grid != null) {
        grid.meeting(probe.box, found);
      } else if (tree != null) {
        tree.meeting(probe, found);
      }
    }
    return answers;
  }

  /** Writes the names of a bundle's elements. Those of the target's count downwards. */
  private static void tell(Letter answer, long first, int size) {
    for (int k = 0; k < size; k++) {
      answer.add(first < 0 ? first - k : first + k);
    }
  }
}
