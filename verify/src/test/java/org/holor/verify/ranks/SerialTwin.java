package org.holor.verify.ranks;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;

/** One remap on one process and on ranks, whose results on white noise must agree. */
final class SerialTwin {
  /** A space on a whole mesh, or on a rank's part of it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Side(Space whole, Space own, int[] elements) {
    /** The space may be on children of the mesh that is given. */
    static Side of(Function<Mesh, Space> space, Mesh mesh, Mesh.Part part) {
      Space whole = space.apply(mesh);
      Map<Integer, List<Integer>> children =
          IntStream.range(0, whole.mesh().elementCount())
              .boxed()
              .collect(groupingBy(e -> holder(Meshes.open(whole.mesh()), e, Meshes.open(mesh))));
      return new Side(
          whole,
          space.apply(part.mesh()),
          Arrays.stream(part.elements())
              .flatMap(e -> children.get(e).stream().mapToInt(child -> child))
              .toArray());
    }

    private static int holder(MeshGeometry fine, int element, MeshGeometry coarse) {
      return !fine.equals(coarse) && fine instanceof Children children
          ? holder(children.parent(), children.parentOf(element), coarse)
          : element;
    }

    /** The rank's values of a field on the whole. */
    double[] slice(double[] field) {
      Dofs all = Spaces.open(whole), part = Spaces.open(own);
      double[] values = new double[own.size()];
      CellValues sites = all.cellValues().orElse(null);
      if (sites != null) {
        int[] from =
            sites.atVertices()
                ? Arrays.stream(elements)
                    .flatMap(cell -> Arrays.stream(sites.mesh().cells().nodes(cell)))
                    .toArray()
                : elements;
        int[] to = own.dofs();
        IntStream.range(0, to.length).forEach(n -> values[to[n]] = field[sites.indices()[from[n]]]);
        return values;
      }
      for (int e = 0; e < elements.length; e++) {
        for (int n = 0; n < part.offsets().size(e); n++) {
          values[part.callerIndex(part.dof(part.firstNode(e) + n))] =
              field[all.callerIndex(all.dof(all.firstNode(elements[e]) + n))];
        }
      }
      return values;
    }

    /** The same for a number of each element. */
    int[] slice(int[] labels) {
      return Arrays.stream(elements).map(e -> labels[e]).toArray();
    }

    double[] density(long seed) {
      return Arrays.stream(noise(seed)).map(x -> 1 + x).toArray();
    }

    double[] noise(long seed) {
      return slice(new Random(seed).doubles(whole.size()).toArray());
    }
  }

  /** What a rank works with. One process has all the elements. */
  record Sides(Side source, Side target) {
    Transfer.Builder across() {
      return Transfer.across(source.own, target.own);
    }
  }

  /** What to do with a transfer, and on which side its result lies. */
  record Job(boolean onTarget, BiFunction<Transfer, Sides, double[]> run) {
    static final Job R = restricting(sides -> sides.source.noise(1));
    static final Job R_WITH_HOLES =
        restricting(
            sides ->
                Arrays.stream(sides.source.noise(1)).map(x -> x < 0.05 ? Double.NaN : x).toArray());
    static final Job TRANSPOSE =
        new Job(
            false,
            (transfer, sides) -> {
              double[] load = new double[transfer.high().size()];
              transfer.restrictTranspose(sides.target.noise(2), load);
              return load;
            });
    static final Job P =
        new Job(
            false,
            (transfer, sides) -> {
              double[] u = new double[transfer.high().size()];
              transfer.prolong(sides.target.noise(3), u);
              return u;
            });

    static Job restricting(Function<Sides, double[]> input) {
      return new Job(
          true,
          (transfer, sides) -> {
            double[] v = new double[transfer.low().size()];
            transfer.restrict(input.apply(sides), v);
            return v;
          });
    }
  }

  private final Mesh source;
  private final Mesh target;
  private final Function<Mesh, Space> from;
  private final Function<Mesh, Space> to;

  SerialTwin(Mesh source, Function<Mesh, Space> from, Mesh target, Function<Mesh, Space> to) {
    this.source = source;
    this.target = target;
    this.from = from;
    this.to = to;
  }

  static Function<Mesh, Space> discontinuous(int degree) {
    return mesh -> Space.discontinuous(mesh, degree);
  }

  static Function<Mesh, Space> continuous(int degree) {
    return mesh -> Space.continuous(mesh, degree);
  }

  Sides on(Communicator ranks, Partition partition) {
    return new Sides(
        Side.of(from, source, partition.of(source, false, ranks)),
        Side.of(to, target, partition.of(target, true, ranks)));
  }

  /** Under every partition on so many ranks, to a share of the largest value. */
  void check(int size, Function<Sides, Transfer.Builder> options, double tolerance, Job... jobs) {
    Sides serial = new Sides(whole(from.apply(source)), whole(to.apply(target)));
    Transfer alone = options.apply(serial).build();
    double[][] expected =
        Arrays.stream(jobs).map(job -> job.run.apply(alone, serial)).toArray(double[][]::new);
    for (Partition partition : Partition.values()) {
      ThreadRanks.run(
          size,
          ranks -> {
            Sides sides = on(ranks, partition);
            try (Transfer transfer = options.apply(sides).build()) {
              for (int j = 0; j < jobs.length; j++) {
                double[] found = jobs[j].run.apply(transfer, sides);
                double[] right =
                    (jobs[j].onTarget ? sides.target : sides.source).slice(expected[j]);
                assertThat(distance(found, right))
                    .as("job %s, %s, rank %s", j, partition, ranks.rank())
                    .isLessThanOrEqualTo(tolerance * largest(expected[j]));
              }
            }
          });
    }
  }

  private static Side whole(Space space) {
    return new Side(space, space, IntStream.range(0, space.mesh().elementCount()).toArray());
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
  }

  /** It is NaN unless both have their NaNs in the same places. */
  private static double distance(double[] found, double[] right) {
    return IntStream.range(0, found.length)
        .filter(i -> !Double.isNaN(found[i]) || !Double.isNaN(right[i]))
        .mapToDouble(i -> Math.abs(found[i] - right[i]))
        .max()
        .orElse(0);
  }
}
