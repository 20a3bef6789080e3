package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/**
 * Two spaces on a {@link MeshPair}, with rough fields. The transfer and the reference are built
 * once, for all the tests.
 */
final class SpacePair {
  /** The degrees of the source and the target, which go round the pairs of meshes. */
  private static final int[][] DEGREES = {{2, 1}, {1, 2}, {1, 1}, {0, 2}, {2, 0}, {3, 2}, {1, 3}};

  private static final List<SpacePair> ALL = onEveryMeshPair();

  final MeshPair meshes;
  final Space source;
  final Space target;
  private Transfer transfer;
  private ReferenceRemap reference;

  SpacePair(MeshPair meshes, Space source, Space target) {
    this.meshes = meshes;
    this.source = source;
    this.target = target;
  }

  /** On each pair of meshes: means, two other discontinuous spaces, and a continuous one or two. */
  static Stream<SpacePair> all() {
    return ALL.stream();
  }

  static Stream<SpacePair> means() {
    return all().filter(pair -> pair.source.degree() + pair.target.degree() == 0);
  }

  static Stream<SpacePair> discontinuous() {
    return all().filter(pair -> !pair.source.isContinuous() && !pair.target.isContinuous());
  }

  static SpacePair discontinuous(MeshPair meshes, int sourceDegree, int targetDegree) {
    return new SpacePair(
        meshes,
        Space.discontinuous(meshes.source, sourceDegree),
        Space.discontinuous(meshes.target, targetDegree));
  }

  private static List<SpacePair> onEveryMeshPair() {
    List<SpacePair> pairs = new ArrayList<>();
    List<MeshPair> meshPairs = MeshPair.all().toList();
    for (int k = 0; k < meshPairs.size(); k++) {
      MeshPair meshes = meshPairs.get(k);
      int choices = meshes.source.dimension() == 3 ? 5 : DEGREES.length;
      int[] first = DEGREES[k % choices];
      int[] second = DEGREES[(k + 2) % choices];
      pairs.add(discontinuous(meshes, 0, 0));
      pairs.add(discontinuous(meshes, first[0], first[1]));
      // Bent solids are slow, so they have the third in one direction only, by turns.
      if (meshes.flat || meshes.source.dimension() < 3 || k % 4 == 0 || k % 4 == 3) {
        pairs.add(
            new SpacePair(
                meshes,
                space(meshes.source, second[0], k % 3 != 0),
                space(meshes.target, second[1], k % 3 != 1)));
      }
    }
    return pairs;
  }

  private static Space space(Mesh mesh, int degree, boolean continuous) {
    return continuous
        ? Space.continuous(mesh, Math.max(1, degree))
        : Space.discontinuous(mesh, degree, Space.Basis.BERNSTEIN);
  }

  Transfer.Builder builder() {
    return Transfer.across(source, target);
  }

  Transfer transfer() {
    if (transfer == null) {
      transfer = builder().build();
    }
    return transfer;
  }

  ReferenceRemap reference() {
    if (reference == null) {
      reference = meshes.reference(source, target);
    }
    return reference;
  }

  /** A step, a spike and white noise, in the values of a space. */
  List<double[]> roughFields(Space space) {
    Random random = meshes.random();
    double[] spike = new double[space.size()];
    spike[random.nextInt(spike.length)] = 1;
    return List.of(
        space.interpolate(SpacePair::step), spike, random.doubles(space.size(), -1, 1).toArray());
  }

  /** The same three in a discontinuous source, with 0 or 1 on each element. */
  List<double[]> zerosAndOnes() {
    Random random = meshes.random();
    ReferenceSpace space = new ReferenceSpace(source);
    int count = space.cells.size();
    int spike = random.nextInt(count);
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return List.of(
        space.byElement(e -> step(centre(space.cells.get(e)))),
        space.byElement(e -> e == spike ? 1 : 0),
        space.byElement(e -> order.get(e) % 2));
  }

  /** 0 or 1, on the two sides of an oblique plane near the centre of the unit box. */
  static double step(double[] x) {
    double height = IntStream.range(0, x.length).mapToDouble(a -> (x[a] - 0.48) / (a + 1)).sum();
    return height > 0 ? 1 : 0;
  }

  static double[] centre(Cell cell) {
    double[] xi = new double[cell.dimension];
    Arrays.setAll(
        xi,
        a ->
            a < Element.simplexAxes(cell.shape)
                ? 1.0 / (Element.simplexAxes(cell.shape) + 1)
                : 0.5);
    return cell.at(xi);
  }

  @Override
  public String toString() {
    return "%s: %s to %s".formatted(meshes, label(source), label(target));
  }

  private static String label(Space space) {
    return (space.isContinuous() ? "CG" : "DG") + space.degree();
  }
}
