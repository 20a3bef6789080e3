package org.holor.verify;

import static org.holor.verify.Sketch.Family.HEXAHEDRA;
import static org.holor.verify.Sketch.Family.MIXED_2D;
import static org.holor.verify.Sketch.Family.MIXED_3D;
import static org.holor.verify.Sketch.Family.QUADRILATERALS;
import static org.holor.verify.Sketch.Family.SEGMENTS;
import static org.holor.verify.Sketch.Family.TETRAHEDRA;
import static org.holor.verify.Sketch.Family.TRIANGLES;
import static org.holor.verify.Sketch.Family.WEDGES;
import static org.holor.verify.Sketch.Geometry.AFFINE;
import static org.holor.verify.Sketch.Geometry.CURVED;
import static org.holor.verify.Sketch.Geometry.DISTORTED;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;

/**
 * Two unrelated meshes of the unit box, with the reference's pieces, which all tests share. Each
 * curved mesh has a map of its own.
 */
public final class MeshPair {
  private static final List<MeshPair> FLAT =
      List.of(
          flat("segments", box(SEGMENTS, DISTORTED, 5, 1), box(SEGMENTS, DISTORTED, 13, 2)),
          flat("triangles", box(TRIANGLES, DISTORTED, 3, 3), box(TRIANGLES, DISTORTED, 7, 4)),
          flat("squares", box(QUADRILATERALS, AFFINE, 4, 5), box(QUADRILATERALS, AFFINE, 6, 6)),
          flat("mixed 2D", box(MIXED_2D, AFFINE, 4, 7), box(TRIANGLES, DISTORTED, 5, 8)),
          flat("hanging 2D", box(TRIANGLES, DISTORTED, 3, 9), hanging(Mesh.box(4, 5))),
          flat("tetrahedra", box(TETRAHEDRA, AFFINE, 1, 10), box(TETRAHEDRA, DISTORTED, 2, 11)),
          flat("mixed 3D", box(WEDGES, AFFINE, 2, 12), box(MIXED_3D, AFFINE, 3, 13)),
          flat("hanging 3D", box(TETRAHEDRA, AFFINE, 1, 14), hanging(Mesh.box(3, 1, 1))));

  private static final List<MeshPair> BENT =
      List.of(
          curved("segments", SEGMENTS, 4, SEGMENTS, 11, 20),
          curved("quadrilaterals", QUADRILATERALS, 4, QUADRILATERALS, 7, 22),
          curved("triangles", TRIANGLES, 3, TRIANGLES, 6, 24),
          curved("mixed 2D", MIXED_2D, 4, MIXED_2D, 5, 26),
          curved("sizes far apart", MIXED_2D, 2, QUADRILATERALS, 22, 28),
          curved("hexahedra", HEXAHEDRA, 2, HEXAHEDRA, 3, 30),
          curved("tetrahedra", TETRAHEDRA, 1, TETRAHEDRA, 2, 32),
          curved("mixed 3D", WEDGES, 2, MIXED_3D, 3, 34),
          bent(
              "curved hanging 2D",
              box(TRIANGLES, CURVED, 3, 36),
              hanging(box(QUADRILATERALS, CURVED, 4, 37))),
          bent(
              "curved hanging 2D without parents",
              hanging(box(QUADRILATERALS, CURVED, 2, 38)).mapped(x -> x),
              box(MIXED_2D, CURVED, 6, 39)),
          bent(
              "curved hanging 3D",
              box(WEDGES, CURVED, 1, 40),
              hanging(box(HEXAHEDRA, CURVED, 2, 41))),
          bent(
              "wound",
              Mesh.box(4, 4).curved(3, winding(1.5)),
              box(QUADRILATERALS, DISTORTED, 9, 42)),
          bent(
              "jittered hexahedra",
              box(HEXAHEDRA, DISTORTED, 3, 43),
              box(HEXAHEDRA, DISTORTED, 4, 44)),
          bent("jittered wedges", box(WEDGES, DISTORTED, 2, 45), box(WEDGES, DISTORTED, 3, 46)));

  final String name;
  final Mesh source;
  final Mesh target;

  /** Whether every element is affine, so that the integrals are exact. */
  final boolean flat;

  /** The pieces for a total degree, which only flat pairs heed. */
  private final IntFunction<List<Piece>> cut;

  private MeshPair(
      String name, Mesh source, Mesh target, boolean flat, IntFunction<List<Piece>> cut) {
    this.name = name;
    this.source = source;
    this.target = target;
    this.flat = flat;
    this.cut = cut;
  }

  static MeshPair flat(String name, Mesh coarse, Mesh fine) {
    return new MeshPair(
        "flat " + name, coarse, fine, true, degree -> Slices.pieces(coarse, fine, degree));
  }

  static MeshPair bent(String name, Mesh coarse, Mesh fine) {
    int panels = coarse.dimension() == 3 ? 3 : fine.elementCount() > 200 ? 6 : 16;
    List<Piece> kept = new ArrayList<>();
    return new MeshPair(
        name,
        coarse,
        fine,
        false,
        degree -> {
          if (kept.isEmpty()) {
            kept.addAll(Rays.pieces(coarse, fine, panels));
          }
          return kept;
        });
  }

  private static MeshPair curved(String name, Family coarse, int m, Family fine, int n, int seed) {
    return bent("curved " + name, box(coarse, CURVED, m, seed), box(fine, CURVED, n, seed + 1));
  }

  /** Each pair from coarse to fine, and back. */
  static Stream<MeshPair> all() {
    return Stream.concat(flatOnes(), bentOnes());
  }

  static Stream<MeshPair> flatOnes() {
    return FLAT.stream().flatMap(MeshPair::bothWays);
  }

  static Stream<MeshPair> bentOnes() {
    return BENT.stream().flatMap(MeshPair::bothWays);
  }

  /** A few of each kind, for the options, which do not depend on the shapes. */
  static Stream<MeshPair> some() {
    List<String> names =
        List.of(
            "flat mixed 2D",
            "flat tetrahedra",
            "curved mixed 2D",
            "curved sizes far apart",
            "curved hexahedra",
            "jittered wedges");
    return Stream.concat(FLAT.stream(), BENT.stream())
        .filter(pair -> names.contains(pair.name))
        .flatMap(MeshPair::bothWays);
  }

  public static Mesh box(Family family, Geometry geometry, int side, int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return Sketch.ofUnitBox(family, geometry, side, random).mesh();
  }

  /** Every third element is split, and then the first child again. */
  public static Mesh hanging(Mesh mesh) {
    return mesh.refine(e -> e % 3 == 0 ? Split.ALL : Split.NONE)
        .refine(e -> e == 0 ? Split.ALL : Split.NONE);
  }

  /** Turns the centre of the unit square by an angle, as a Lagrangian code would. */
  static UnaryOperator<double[]> winding(double angle) {
    return x -> {
      double a = x[0] - 0.5;
      double b = x[1] - 0.5;
      double turn = angle * Math.pow(Math.max(0, 1 - 4 * (a * a + b * b)), 3);
      return new double[] {
        0.5 + a * Math.cos(turn) - b * Math.sin(turn), 0.5 + a * Math.sin(turn) + b * Math.cos(turn)
      };
    };
  }

  Stream<MeshPair> bothWays() {
    return Stream.of(this, reversed());
  }

  private MeshPair reversed() {
    return new MeshPair(
        name + ", back",
        target,
        source,
        flat,
        degree -> cut.apply(degree).stream().map(Piece::reversed).toList());
  }

  /** The same numbers at each call. */
  Random random() {
    return new Random(new SplittableRandom(name.hashCode()).nextLong());
  }

  ReferenceRemap reference(Space from, Space to) {
    return reference(new ReferenceSpace(from), new ReferenceSpace(to));
  }

  ReferenceRemap reference(ReferenceSpace from, ReferenceSpace to) {
    int degree =
        factors(source) * (from.space.degree() + from.densityDegree())
            + factors(target) * to.space.degree();
    return new ReferenceRemap(from, to, cut.apply(degree));
  }

  /** The total degree of the functions of degree 1. */
  private static int factors(Mesh mesh) {
    return IntStream.range(0, mesh.elementCount())
        .map(e -> mesh.dimension() + 1 - Element.simplexAxes(mesh.shape(e)))
        .max()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return name;
  }
}
