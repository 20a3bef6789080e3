package org.holor.operator.direct;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Hash;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;
import org.holor.polytope.Cells;
import org.holor.ranks.Channel;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;

/**
 * R between the same space on two partitions of one mesh. Each element's values are copied from the
 * element with the very same nodes, which a hash of those finds.
 */
public final class Repartition implements FieldOperator {
  private static final long NONE = -1;

  /** Two hashes of an element's shape and nodes. */
  private record Fingerprint(long first, long second) {}

  private final Dofs source;
  private final Dofs target;
  private final Channel ghosts;

  /** The values of the rank's own source elements, one after another, and then of the ghosts. */
  private final double[] values;

  /** For each target element, where its original starts among those. */
  private final int[] firsts;

  /** For each value of the target, its place among them. */
  private final int[] places;

  private Repartition(Dofs source, Dofs target, long[] originals) {
    this.source = source;
    this.target = target;
    int owned = source.cells().topology().count();
    Halo halo = Halo.of(source.ranks(), owned, Arrays.stream(originals));
    int[] starts = new int[halo.count() + 1];
    for (int t = 0; t < originals.length; t++) {
      starts[halo.find(originals[t]) + 1] = target.offsets().size(t);
    }
    Arrays.setAll(starts, e -> e <= owned ? source.firstNode(e) : starts[e - 1] + starts[e]);
    ghosts = halo.channel(e -> starts[e]);
    values = Heap.doubles(starts[halo.count()], "a field");
    places = Heap.ints(target.size(), "the nodes of the space");
    firsts = Arrays.stream(originals).mapToInt(name -> starts[halo.find(name)]).toArray();
    for (int t = 0; t < firsts.length; t++) {
      for (int i = 0; i < target.offsets().size(t); i++) {
        int dof = target.dof(target.firstNode(t) + i);
        if (dof < places.length) {
          places[dof] = firsts[t] + i;
        }
      }
    }
  }

  /** The operator, if the two spaces are that. It is collective. */
  public static Optional<FieldOperator> of(Dofs source, Dofs target) {
    Ranks ranks = source.ranks();
    if (ranks.isAlone()
        || ranks.any(!areAlike(source, target))
        || ranks.sum(source.cells().topology().count() - target.cells().topology().count()) != 0
        || ranks.sum(ownValues(source) - ownValues(target)) != 0) {
      return Optional.empty();
    }
    long[] originals = originals(source.cells(), target.cells(), ranks);
    return ranks.any(Arrays.stream(originals).anyMatch(name -> name == NONE))
        ? Optional.empty()
        : Optional.of(new Repartition(source, target, originals))
            .filter(Repartition::joinsAlike)
            .map(FieldOperator.class::cast);
  }

  /** Whether the nodes that share a value of the target do in the source. It is collective. */
  private boolean joinsAlike() {
    if (!source.continuous()) {
      return true;
    }
    long[] names = source.sharing().names(source.extendedSize());
    for (int node = 0; node < source.offsets().total(); node++) {
      values[node] = (double) names[source.dof(node)];
    }
    ghosts.fetch(values);
    double[] given = Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    target.sharing().combine(given, Math::max, Double.NEGATIVE_INFINITY);
    boolean alike = true;
    for (int t = 0; t < firsts.length; t++) {
      for (int i = 0; i < target.offsets().size(t); i++) {
        int dof = target.dof(target.firstNode(t) + i);
        alike &= dof >= given.length || given[dof] == values[firsts[t] + i];
      }
    }
    return !source.ranks().any(!alike);
  }

  private static boolean areAlike(Dofs source, Dofs target) {
    return source.degree() == target.degree()
        && source.continuous() == target.continuous()
        && source.family() == target.family()
        && source.cells().chart().equals(target.cells().chart())
        && source.cells().polytopal().isPresent() == target.cells().polytopal().isPresent()
        && source.blocks() == null
        && target.blocks() == null
        && target.cells().topology().cells().stream()
            .allMatch(cell -> source.basis(cell).equals(target.basis(cell)));
  }

  private static int ownValues(Dofs dofs) {
    return dofs.size() - dofs.sharing().ghosts().length;
  }

  /** For each target element, the name of a source element like it that no other has taken. */
  private static long[] originals(MeshGeometry source, MeshGeometry target, Ranks ranks) {
    Map<Fingerprint, Long> offered = new HashMap<>();
    Letter[] offers = fingerprints(source, ranks), requests = fingerprints(target, ranks);
    for (int rank = 0; rank < offers.length; rank++) {
      while (offers[rank].hasMore()) {
        Fingerprint key = new Fingerprint(offers[rank].next(), offers[rank].next());
        offered.put(key, Halo.name(rank, offers[rank].nextInt()));
      }
    }
    Letters answers = new Letters();
    for (int rank = 0; rank < requests.length; rank++) {
      while (requests[rank].hasMore()) {
        Long name = offered.remove(new Fingerprint(requests[rank].next(), requests[rank].next()));
        answers.to(rank).add(requests[rank].next()).add(name == null ? NONE : name);
      }
    }
    long[] originals = new long[target.topology().count()];
    for (Letter letter : answers.post(ranks)) {
      while (letter.hasMore()) {
        originals[letter.nextInt()] = letter.next();
      }
    }
    return originals;
  }

  /** Sends each element's to the rank that keeps it, with the element's number. */
  private static Letter[] fingerprints(MeshGeometry mesh, Ranks ranks) {
    MeshGeometry.Reader reader = mesh.reader();
    double[] nodes = mesh.nodeBuffer();
    Letters letters = new Letters();
    for (int e = 0; e < mesh.topology().count(); e++) {
      reader.nodes(e, nodes);
      double[] shape = mesh instanceof PolytopalGeometry whole ? listing(whole, e) : nodes;
      int count =
          mesh instanceof PolytopalGeometry
              ? shape.length
              : mesh.spaceDimension() * mesh.topology().cell(e).nodes(mesh.degree());
      long first = count, second = mesh.topology().cell(e).corners();
      for (int i = 0; i < count; i++) {
        // Adding zero takes the sign from a negative one.
        long bits = Double.doubleToLongBits(shape[i] + 0.0);
        first = Hash.of(first ^ bits);
        second = Hash.of(second + bits) + i;
      }
      letters.to(ranks.keeperOf(first)).add(first).add(second).add(e);
    }
    return letters.post(ranks);
  }

  /** The coordinates of a polytope's corners as they are listed, with NaN after each face. */
  private static double[] listing(PolytopalGeometry mesh, int element) {
    Cells cells = mesh.cells();
    return cells
        .entriesOf(mesh.cellOf(element))
        .boxed()
        .flatMapToDouble(
            vertex ->
                vertex == Cells.END_OF_FACE
                    ? DoubleStream.of(Double.NaN)
                    : IntStream.range(0, 3).mapToDouble(axis -> cells.coordinate(vertex, axis)))
        .toArray();
  }

  @Override
  public int apply(View x, View y) {
    for (int node = 0; node < source.offsets().total(); node++) {
      values[node] = source.dof(node) < source.size() ? source.get(x, source.dof(node)) : 0;
    }
    ghosts.fetch(values);
    for (int dof = 0; dof < places.length; dof++) {
      target.set(y, dof, values[places[dof]]);
    }
    return 0;
  }

  @Override
  public boolean knowsBases() {
    return true;
  }
}
