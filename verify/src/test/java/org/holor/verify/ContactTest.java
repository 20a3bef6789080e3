package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.Remap.assertConserves;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Test;

/** Meshes that touch in degenerate ways, which is the ordinary case. */
@Tag("slow")
class ContactTest {
  private static final Geometry[] ANY = {Geometry.AFFINE, Geometry.DISTORTED, Geometry.CURVED};

  @Property(tries = 40, seed = "1")
  void aCopyOfAMeshOrOneThatDiffersByRoundOffGetsTheSameField(
      @ForAll long seed, @ForAll boolean shaken) {
    Remap remap = new Remap(seed, ANY);
    Mesh copy =
        remap
            .source
            .mesh()
            .mapped(
                x ->
                    Arrays.stream(x)
                        .map(t -> t + (shaken ? 1e-14 * Math.sin(1e3 * (t + sum(x))) : 0))
                        .toArray());
    Transfer transfer = Transfer.across(remap.source, Recast.like(remap.source, copy)).build();
    double[] u = remap.noise(remap.source);
    assertConserves(transfer);
    assertClose(restrict(transfer, u), u, 1e-10);
  }

  @Property(tries = 25, seed = "2")
  void meshesOnTheSameVerticesShareEdgesAndFaces(@ForAll long seed) {
    Random random = new Random(seed);
    List<Family> families =
        random.nextBoolean()
            ? List.of(Family.QUADRILATERALS, Family.TRIANGLES, Family.MIXED_2D)
            : List.of(Family.HEXAHEDRA, Family.TETRAHEDRA, Family.WEDGES);
    Space source =
        Remap.space(
            Sketch.ofUnitBox(families.get(random.nextInt(3)), Geometry.AFFINE, 3, random).mesh(),
            random);
    Space target =
        Remap.space(
            Sketch.ofUnitBox(families.get(random.nextInt(3)), Geometry.AFFINE, 3, random).mesh(),
            random);
    Transfer transfer = Transfer.across(source, target).build();
    assertConserves(transfer);
    Remap.assertReproduces(transfer, Remap.polynomial(source, target), 1e-11);
  }

  @Property(tries = 40, seed = "3")
  void sliversAndSizesAMillionApartKeepMassAndConstants(
      @ForAll long seed, @ForAll boolean ofSource) {
    Remap remap = new Remap(seed, Geometry.AFFINE);
    // A needle that thin would be refused as collapsed.
    int axes = remap.dimension == 2 ? 1 + remap.random.nextInt(2) : 1;
    Mesh graded =
        Sketch.ofUnitBox(
                List.of(Family.SEGMENTS, Family.MIXED_2D, Family.TETRAHEDRA)
                    .get(remap.dimension - 1),
                Geometry.AFFINE,
                2,
                remap.random)
            .mesh()
            .mapped(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(i -> i < axes && x[i] == 0.5 ? 1e-6 : x[i])
                        .toArray());
    Space source = ofSource ? Space.discontinuous(graded, remap.source.degree()) : remap.source;
    Space target = ofSource ? remap.target : Space.discontinuous(graded, remap.target.degree());
    Transfer transfer = Transfer.across(source, target).build();
    assertConserves(transfer);
    Remap.assertReproduces(transfer, Remap.polynomial(source, target), 1e-8);
  }

  @Property(tries = 6, seed = "5")
  void aMeshThatIsRefinedTwentyTimesAtAPointMeetsACoarseOne(@ForAll long seed) {
    Remap remap = new Remap(seed, Geometry.AFFINE);
    Mesh mesh = Mesh.box(IntStream.range(0, remap.dimension).map(axis -> 2).toArray());
    for (int level = 0; level < 20; level++) {
      mesh = mesh.refine(e -> e == (1 << remap.dimension) - 1 ? Split.ALL : Split.NONE);
    }
    Space graded = Space.discontinuous(mesh, 1);
    for (Transfer.Builder builder :
        List.of(Transfer.across(graded, remap.target), Transfer.across(remap.source, graded))) {
      Transfer transfer = builder.build();
      assertConserves(transfer);
      Remap.assertReproduces(transfer, Remap.polynomial(transfer.high(), transfer.low()), 1e-9);
    }
  }

  @Test
  void quadrilateralsThatHaveCollapsedToTrianglesCarryALinearField() {
    UnaryOperator<double[]> fan = x -> new double[] {x[0], x[0] * x[1]};
    for (int n = 1; n <= 4; n++) {
      Remap.assertReproduces(
          Transfer.across(
                  Space.discontinuous(Mesh.box(n, 2).mapped(fan), 1),
                  Space.discontinuous(Mesh.box(1, n + 2).mapped(fan), 1))
              .build(),
          x -> 1 + x[0] + 2 * x[1],
          1e-12);
    }
  }

  @Test
  void wavyElementsOnWhichNewtonsMethodCanFailCarryALinearField() {
    Remap.assertReproduces(
        Transfer.across(Space.discontinuous(wavy(21), 2), Space.discontinuous(wavy(16), 2)).build(),
        x -> x[0] + 2 * x[1],
        1e-12);
  }

  @Test
  void twoCurvingsOfOneMeshKeepBothMassAndConstants() {
    Mesh straight = Mesh.box(4, 4);
    Mesh bulging =
        straight.curved(
            2,
            x ->
                new double[] {
                  x[0] + 0.02 * x[0] * (1 - x[0]) * Math.sin(4 * Math.PI * x[1]), x[1]
                });
    assertConserves(
        Transfer.across(Space.discontinuous(straight, 0), Space.discontinuous(bulging, 0)).build());
  }

  @Property(tries = 40, seed = "4")
  void meshesFarFromTheOriginOrOfAnySizeKeepMassAndConstants(@ForAll long seed) {
    Remap remap = new Remap(seed, ANY);
    double scale = Math.pow(10, 6 * (remap.random.nextInt(3) - 1));
    double offset = Math.pow(10, 3 * remap.random.nextInt(3));
    double turn = remap.dimension == 1 ? 0 : remap.random.nextDouble();
    UnaryOperator<double[]> place =
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(
                    i ->
                        scale
                            * (offset + x[i] + (i % 2 == 0 ? turn : -turn) * x[(i + 1) % x.length]))
                .toArray();
    Transfer transfer =
        Transfer.across(
                Recast.like(remap.source, remap.source.mesh().mapped(place)),
                Recast.like(remap.target, remap.target.mesh().mapped(place)))
            .build();
    Laws laws = Laws.of(transfer);
    assertThat(laws.residual(Law.RESTRICT_CONSERVES)).isLessThan(1e-13);
    // The two volumes differ by the rounding of the coordinates, and the mass comes first.
    assertThat(laws.residual(Law.RESTRICT_KEEPS_CONSTANTS)).isLessThan(1e-12 + 1e-14 * offset);
  }

  private static Mesh wavy(int n) {
    Random random = new Random(n);
    return Mesh.box(n, n)
        .mapped(
            x ->
                Arrays.stream(x)
                    .map(t -> t == 0 || t == 1 ? t : t + 0.3 * (random.nextDouble() - 0.5) / n)
                    .toArray())
        .curved(
            2,
            x -> {
              double wave =
                  0.05
                      / 16
                      * Math.sin(Math.PI * x[0])
                      * Math.sin(Math.PI * x[1])
                      * Math.sin(16 * (7 * x[0] + 5 * x[1]));
              return new double[] {x[0] + wave, x[1] - wave};
            });
  }
}
