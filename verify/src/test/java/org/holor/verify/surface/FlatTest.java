package org.holor.verify.surface;

import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.surface.Figures.point;
import static org.holor.verify.surface.Figures.shift;
import static org.holor.verify.surface.Remaps.noise;
import static org.holor.verify.surface.Remaps.ofMeans;
import static org.holor.verify.surface.Remaps.once;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.ReferenceRemap;
import org.holor.verify.ReferenceSpace;
import org.holor.verify.Slices;
import org.holor.verify.surface.Patchwork.Cut;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flat and folded flat meshes need no keep, and remap as they would if laid out in the plane. */
class FlatTest {
  static Stream<Named<List<UnaryOperator<double[]>>>> figures() {
    return Stream.of(
        named("square", Figures.SQUARE),
        named("upright square", Figures.book(90)),
        named("all but flat", Figures.book(0, 179.9999)),
        named("shallow roof", Figures.book(0, 170)),
        named("right angle", Figures.book(0, 90)),
        named("steep roof", Figures.book(0, 50)),
        named("blade", Figures.book(0, 20)),
        named("razor", Figures.book(0, 0.01)),
        named("T-junction", Figures.book(0, 90, 180)),
        named("star", Figures.book(0, 30, 100, 200, 290)),
        named("cube", Figures.CUBE),
        named("thin box", Figures.plate(1e-3, 0)));
  }

  @ParameterizedTest
  @MethodSource("figures")
  void meansAreTheExactOverlaps(List<UnaryOperator<double[]>> figure) {
    Cut[][] pairs = {
      {Cut.TRIANGLES, Cut.QUADRILATERALS}, {Cut.JIGSAW, Cut.TRIANGLES}, {Cut.RECTANGLES, Cut.JIGSAW}
    };
    for (Cut[] cuts : pairs) {
      Patchwork source = Patchwork.of(figure, cuts[0], 2);
      Patchwork target = Patchwork.of(figure, cuts[1], patch -> 3 - patch % 2);
      assertExactAnywhere(source, target);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {180, 179, 90, 30, 0.1})
  void meansOnLinesAreTheExactOverlaps(double angle) {
    for (List<UnaryOperator<double[]>> figure :
        List.of(Figures.book(0, angle), Figures.book(0, angle, 250))) {
      assertExactAnywhere(
          Patchwork.of(figure, Cut.SEGMENTS, 5), Patchwork.of(figure, Cut.SEGMENTS, 7));
    }
  }

  private static void assertExactAnywhere(Patchwork source, Patchwork target) {
    double[] u = noise(source.count()), v = target.sharesOf(source).means(u);
    assertClose(once(ofMeans(source, target), u), v, 1e-12);
    Patchwork from = source.mapped(Figures::tilted), to = target.mapped(Figures::tilted);
    assertClose(once(ofMeans(from.unwelded(), to.mesh()), u), v, 1e-11);
    UnaryOperator<double[]> far = shift(1e4, -2e4, 3e4);
    assertClose(once(ofMeans(from.mesh().mapped(far), to.unwelded().mapped(far)), u), v, 1e-7);
    UnaryOperator<double[]> small = x -> Figures.scaled(x, 1e-9);
    assertClose(once(ofMeans(from.mesh().mapped(small), to.mesh().mapped(small)), u), v, 1e-11);
    assertClose(once(ofMeans(from.mesh().mapped(Figures::single), to.mesh()), u), v, 1e-3);
    assertClose(once(ofMeans(from.mesh(), to.mesh().mapped(Figures::single)), u), v, 1e-3);
  }

  @ParameterizedTest
  @MethodSource("figures")
  void polynomialsAreProjectedExactly(List<UnaryOperator<double[]>> figure) {
    Patchwork source = Patchwork.of(figure, Cut.TRIANGLES, 2).mapped(Figures::tilted);
    Patchwork target = Patchwork.of(figure, Cut.RECTANGLES, 3).mapped(Figures::tilted);
    Mesh from = source.flat().mesh(), to = target.flat().mesh();
    ReferenceRemap reference =
        new ReferenceRemap(
            new ReferenceSpace(Space.discontinuous(from, 3)),
            new ReferenceSpace(Space.discontinuous(to, 2)),
            Slices.pieces(from, to, 7));
    Space high = Space.discontinuous(source.mesh(), 3), low = Space.discontinuous(target.mesh(), 2);
    double[] u = noise(high.size());
    assertClose(once(Transfer.across(high, low), u), reference.restrict(u), 1e-11);
  }

  @Test
  void continuousSpacesOnARoofHaveTheOperatorsOfThePlane() {
    Mesh from = Patchwork.of(Figures.SQUARE, Cut.RECTANGLES, 2).flat().mesh();
    Mesh to = Mesh.box(10, 9);
    UnaryOperator<double[]> fold =
        x -> Figures.tilted(point(0.6 * x[0], x[1], 0.8 * Math.abs(x[0] - 0.5)));
    ReferenceRemap reference =
        new ReferenceRemap(
            new ReferenceSpace(Space.continuous(from, 2)),
            new ReferenceSpace(Space.continuous(to, 1)),
            Slices.pieces(from, to, 6));
    Space high = Space.continuous(from.mapped(fold), 2), low = Space.continuous(to.mapped(fold), 1);
    double[] u = noise(high.size()), v = noise(low.size());
    try (Transfer transfer = Transfer.across(high, low).tolerance(1e-14).build()) {
      assertClose(restrict(transfer, u), reference.restrict(u), 1e-11);
      assertClose(prolong(transfer, v), reference.prolong(v), 1e-10);
      assertClose(
          image(transfer::restrictTranspose, v, u.length), reference.restrictTranspose(v), 1e-11);
    }
  }

  /** Its patches are bilinear, so the flat layout has other overlaps. A linear field does not. */
  @Test
  void aFoldedMoebiusBandKeepsLinearFields() {
    List<UnaryOperator<double[]>> band = Figures.foldedMoebius();
    Space source = Space.continuous(Patchwork.of(band, Cut.TRIANGLES, 2).mesh(), 1);
    Space target = Space.discontinuous(Patchwork.of(band, Cut.QUADRILATERALS, 3).mesh(), 1);
    assertClose(
        once(Transfer.across(source, target), source.interpolate(Remaps::linear)),
        target.interpolate(Remaps::linear),
        1e-11);
  }

  @Test
  void refinedCubesKeepQuadraticFields() {
    Mesh from = MeshPair.hanging(Patchwork.of(Figures.CUBE, Cut.QUADRILATERALS, 2).mesh());
    Mesh to = Patchwork.of(Figures.CUBE, Cut.TRIANGLES, 2).mesh().subdivide(2);
    Space source = Space.continuous(from, 2), target = Space.discontinuous(to, 2);
    assertClose(
        once(Transfer.across(source, target), source.interpolate(x -> x[0] * x[1] + x[2])),
        target.interpolate(x -> x[0] * x[1] + x[2]),
        1e-8);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEGMENTS", "RECTANGLES"})
  void unevenNodesOnARoofKeepLinearFields(Cut cut) {
    List<UnaryOperator<double[]>> roof = Figures.mapped(Figures.book(0, 70), Figures::tilted);
    Patchwork even = Patchwork.of(roof, cut, 1);
    // Each cell keeps its straight edges, but its nodes move within it.
    Mesh uneven =
        even.flat()
            .mesh()
            .curved(
                2,
                x -> {
                  double s = x[0] % 2, t = x.length > 1 ? x[1] : 0;
                  return even.place(new double[] {x[0] + 0.3 * s * (1 - s), t + 0.2 * t * (1 - t)});
                });
    Space source = Space.discontinuous(uneven, 2);
    Space target = Space.discontinuous(Patchwork.of(roof, cut, 3).mesh(), 1);
    assertClose(
        once(Transfer.across(source, target), source.interpolate(Remaps::linear)),
        target.interpolate(Remaps::linear),
        1e-11);
  }

  @Test
  void curvedEdgesInATiltedPlaneRemapAsInTwoDimensions() {
    Mesh from =
        Mesh.box(3, 4).curved(3, x -> new double[] {x[0] + x[0] * (1 - x[0]) * x[1] / 3, x[1]});
    Mesh to = Patchwork.of(Figures.SQUARE, Cut.TRIANGLES, 3).flat().mesh();
    double[] u = noise(Space.discontinuous(from, 2).size());
    double[] v = once(Transfer.across(Space.discontinuous(from, 2), Space.discontinuous(to, 1)), u);
    Space source = Space.discontinuous(from.mapped(Figures::tilted), 2);
    Space target = Space.discontinuous(to.mapped(Figures::tilted), 1);
    assertClose(once(Transfer.across(source, target), u), v, 1e-4);
    Space cubic = Space.discontinuous(source.mesh(), 3);
    assertClose(
        once(Transfer.across(cubic, target), cubic.interpolate(Remaps::linear)),
        target.interpolate(Remaps::linear),
        1e-9);
  }

  @ParameterizedTest
  @EnumSource(Cut.class)
  void aMeshWithFewerCoordinatesMeetsOneWithThree(Cut cut) {
    Patchwork plain = Patchwork.of(Figures.SQUARE, cut, 3);
    Patchwork other = Patchwork.of(Figures.SQUARE, cut == Cut.SEGMENTS ? cut : Cut.TRIANGLES, 4);
    double[] u = noise(plain.count()), w = noise(other.count());
    // A slight offset takes them out of one plane.
    for (double height : new double[] {0, 0.01}) {
      Mesh flat = plain.flat().mesh(), raised = other.mapped(shift(0, 0, height)).mesh();
      assertClose(once(ofMeans(flat, raised), u), other.sharesOf(plain).means(u), 1e-12);
      assertClose(once(ofMeans(raised, flat), w), plain.sharesOf(other).means(w), 1e-12);
    }
  }
}
