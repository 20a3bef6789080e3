package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.holor.io.Field;
import org.holor.mesh.ElementSet;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.solver.SparseMatrix;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Views of the caller's memory, sets of elements, and calls in place. */
class ViewsTest {
  private final Mesh mesh = Mesh.box(5, 4).mapped(Setups::warp);
  private final Space high = Space.discontinuous(mesh, 2);
  private final Space low = Space.discontinuous(mesh.subdivide(3), 0);
  private final Transfer transfer = Transfer.between(high, low).build();
  private final int size = high.size();
  private final double[] u = Setups.data(size, 1);

  static ByteBuffer direct(double[] values) {
    ByteBuffer buffer =
        ByteBuffer.allocateDirect(Double.BYTES * values.length).order(ByteOrder.nativeOrder());
    buffer.asDoubleBuffer().put(values);
    return buffer;
  }

  static double[] values(ByteBuffer buffer) {
    double[] values = new double[buffer.remaining() / Double.BYTES];
    buffer.asDoubleBuffer().get(values);
    return values;
  }

  static FieldView view(double[] field) {
    return FieldView.of(field, Layout.SCALAR);
  }

  private static FieldView view(ByteBuffer field) {
    return FieldView.of(field.order(ByteOrder.nativeOrder()), Layout.SCALAR);
  }

  static Stream<Transfer.Builder> squareTransfers() {
    Mesh box = Mesh.box(3, 3, 2);
    Mesh warped = Mesh.box(5, 4).mapped(Setups::warp);
    Space high = Space.discontinuous(warped, 3, Space.Basis.LEGENDRE);
    Space low = Space.discontinuous(warped.subdivide(4), 0);
    Space density = Space.discontinuous(warped, 0);
    return Stream.of(
        Transfer.between(Space.discontinuous(box, 3), Space.discontinuous(box.subdivide(4), 0)),
        Transfer.between(
            Space.discontinuous(box, 1, Space.Basis.BERNSTEIN),
            Space.discontinuous(box.subdivide(2), 0)),
        Transfer.between(high, low).monotone(),
        Transfer.between(high, low)
            .weights(density, Setups.data(density.size(), 2), low, Setups.data(low.size(), 3)),
        Transfer.between(
            high, Space.discontinuous(warped.refine(e -> Split.ALL), 1, Space.Basis.BERNSTEIN)),
        Transfer.between(high, Space.discontinuous(warped.refine(e -> Split.NONE), 3)));
  }

  @ParameterizedTest
  @MethodSource("squareTransfers")
  void aCallInPlaceGivesWhatOneApartGives(Transfer.Builder builder) {
    Transfer square = builder.build();
    ElementSet set = ElementSet.on(square.high().mesh());
    set.assign(new int[] {7, 2, 11, 2}, 4);
    List<BiConsumer<FieldView, FieldView>> calls =
        List.of(
            square::restrict,
            square::prolong,
            square::restrictTranspose,
            square::prolongTranspose,
            (x, y) -> square.restrict(x, y, set),
            (x, y) -> square.prolong(x, y, set));
    for (BiConsumer<FieldView, FieldView> call : calls) {
      for (Layout layout : List.of(Layout.blocks(2), Layout.interleaved(5))) {
        double[] x = Setups.data(layout.components() * square.high().size(), 4);
        double[] apart = x.clone();
        ByteBuffer buffer = direct(x);
        call.accept(FieldView.of(x, layout), FieldView.of(apart, layout));
        FieldView same = FieldView.of(x, layout);
        call.accept(same, same);
        call.accept(FieldView.of(buffer, layout), FieldView.of(buffer, layout));
        assertThat(x).containsExactly(apart, within(1e-12));
        assertThat(values(buffer)).containsExactly(apart, within(1e-12));
      }
    }
  }

  @Test
  void fieldsMayInterleaveInOneArrayOrLieSideBySideInOneBuffer() {
    double[] v = new double[size];
    transfer.restrict(u, v);
    double[] both = IntStream.range(0, 2 * size).mapToDouble(i -> u[i / 2]).toArray();
    transfer.restrict(FieldView.strided(both, 0, 1, 2, 0), FieldView.strided(both, 1, 1, 2, 0));
    assertThat(IntStream.range(0, size).mapToDouble(i -> both[2 * i + 1]).toArray()).isEqualTo(v);

    ByteBuffer buffer = direct(Arrays.copyOf(u, 2 * size));
    ByteBuffer second = buffer.duplicate().position(Double.BYTES * size);
    transfer.restrict(view(buffer.asReadOnlyBuffer()), view(second));
    assertThat(values(second)).isEqualTo(v);
  }

  @Test
  void anyOtherOverlapIsRefusedBeforeAnythingIsWritten() {
    double[] array = Setups.data(4 * size, 2);
    double[] kept = array.clone();
    ByteBuffer heap =
        ByteBuffer.allocate(Double.BYTES * array.length).order(ByteOrder.nativeOrder());
    heap.asDoubleBuffer().put(array);
    for (ByteBuffer buffer : List.of(direct(array), heap)) {
      for (int bytes : new int[] {3, 8, Double.BYTES * (size - 1)}) {
        FieldView later = view(buffer.slice(bytes, Double.BYTES * size));
        assertOverlap(() -> transfer.restrict(view(buffer), later));
        assertOverlap(() -> transfer.restrict(later, view(buffer)));
        assertOverlap(
            () ->
                transfer.restrict(
                    view(buffer.asReadOnlyBuffer()), view(buffer.duplicate().position(bytes))));
      }
      assertThat(values(buffer)).isEqualTo(kept);
    }
    assertOverlap(
        () ->
            transfer.restrict(
                FieldView.strided(array, 0, 1, 2, 1), FieldView.strided(array, 1, 1, 3, 1)));
    assertOverlap(
        () ->
            transfer.restrict(
                FieldView.of(array, Layout.blocks(2)), FieldView.of(array, Layout.interleaved(2))));
    assertOverlap(
        () ->
            transfer.restrict(
                FieldView.of(kept, Layout.blocks(2)), FieldView.strided(array, 0, 2, 1, 1)));
    Space reversed = low.numbered(IntStream.range(0, size).map(i -> size - 1 - i).toArray(), size);
    for (Transfer other :
        List.of(
            Transfer.between(high, reversed).build(),
            Transfer.between(Space.continuous(mesh, 2), low).build())) {
      assertOverlap(() -> other.restrict(view(array), view(array)));
    }
    assertThat(array).isEqualTo(kept);
  }

  private static void assertOverlap(ThrowableAssert.ThrowingCallable call) {
    assertRefused(call, "overlap");
  }

  static void assertRefused(ThrowableAssert.ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void wrongViewsAreRefused() {
    double[] v = new double[size];
    assertRefused(() -> FieldView.strided(u, 0, 1, 0, 1), "strides must be positive");
    assertRefused(() -> FieldView.strided(direct(u), 0, 2, 1, 0), "strides must be positive");
    assertRefused(() -> FieldView.strided(u, -1, 1, 1, 1), "offset");
    ByteOrder other =
        ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN)
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    assertRefused(() -> FieldView.of(direct(u).order(other), Layout.SCALAR), "byte order");
    assertRefused(
        () -> transfer.restrict(view(u), view(direct(v).asReadOnlyBuffer())),
        "low buffer is read-only");
    assertRefused(
        () -> transfer.restrict(view(direct(u).position(8)), view(v)), "179 values", "need 180");
    assertRefused(
        () -> transfer.restrict(FieldView.strided(u, 0, 1, Integer.MAX_VALUE, 1), view(v)),
        "high array has 180");
    assertThat(v).containsOnly(0);
  }

  @Test
  void aSetCountsEachElementOnceAndSurvivesAWrongList() {
    ElementSet set = ElementSet.on(mesh);
    double[] v = new double[size];
    transfer.restrict(view(u), view(v), set);
    assertThat(v).containsOnly(0);
    set.assign(new int[] {19, 3, 19, 99}, 3);
    assertRefused(() -> set.assign(new int[] {1, 20}, 2), "element 20", "has 20 elements");
    assertRefused(() -> set.assign(new int[] {-1}, 1), "element -1");
    assertRefused(() -> set.assign(new int[1], 2), "2 elements from an array of 1");
    assertThat(set.size()).isEqualTo(2);
    transfer.restrict(view(u), view(v), set);
    assertThat(IntStream.range(0, size).filter(i -> v[i] != 0).map(i -> i / 9).distinct())
        .containsExactly(3, 19);

    assertRefused(
        () -> transfer.restrict(view(u), view(v), ElementSet.on(low.mesh())), "another mesh");
    Transfer global = Transfer.between(Space.continuous(mesh, 2), low).build();
    assertRefused(() -> global.prolong(view(v), view(u), set), "two discontinuous spaces");
    Transfer nodal = Transfer.between(high, Space.continuous(low.mesh(), 1)).build();
    assertRefused(
        () -> nodal.restrict(view(u), view(new double[nodal.low().size()]), set),
        "a discontinuous low space");
  }

  @Test
  void aMatrixIsInTheCallersNumberingAndOfferedOnlyWhereItIsSparse() {
    Space spaced =
        low.numbered(IntStream.range(0, size).map(i -> 2 * (size - i)).toArray(), 2 * size + 1);
    Transfer numbered = Transfer.between(high, spaced).build();
    SparseMatrix r = numbered.restrictionMatrix();
    double[] v = new double[spaced.size()];
    double[] product = new double[spaced.size()];
    numbered.restrict(u, v);
    r.apply(u, product);
    assertThat(product).containsExactly(v, within(1e-14));
    assertThat(r.values()).hasSize(9 * size);
    double[] back = new double[size];
    numbered.prolongationMatrix().apply(v, back);
    assertThat(back).containsExactly(u, within(1e-13));

    Transfer dense =
        Transfer.between(Space.continuous(mesh, 2), Space.continuous(low.mesh(), 1)).build();
    assertThatIllegalStateException()
        .isThrownBy(dense::restrictionMatrix)
        .withMessageContaining("lumped");
    assertThatIllegalStateException()
        .isThrownBy(dense::prolongationMatrix)
        .withMessageContaining("discontinuous");
    Mesh cube = Mesh.box(2, 1, 1);
    Transfer huge =
        Transfer.between(Space.discontinuous(cube, 32), Space.discontinuous(cube.subdivide(33), 0))
            .build();
    assertRefused(huge::restrictionMatrix, "Cannot hold the matrix");
  }

  @ParameterizedTest
  @CsvSource({"1, 7", "2, 2", "2, 5", "3, 1", "3, 3"})
  void interleavedComponentsOnABoxAreEachMovedAsAlone(int dimension, int degree) {
    Mesh box = Mesh.box(IntStream.range(0, dimension).map(axis -> 3 + axis).toArray());
    Transfer affine =
        Transfer.between(
                Space.discontinuous(box, degree),
                Space.discontinuous(box.subdivide(degree + 1 + degree % 3), 0))
            .build();
    for (int components : new int[] {2, 3, 4, 5, 6, 7, 8, dimension == 1 ? 70 : 9}) {
      Layout layout = Layout.interleaved(components).at(3);
      Field from =
          new Field(affine.high(), Setups.data(3 + components * affine.high().size(), 1), layout);
      Field to = new Field(affine.low(), new double[3 + components * affine.low().size()], layout);
      ByteBuffer back = direct(from.values());
      back.putDouble(3 * Double.BYTES, Double.NaN);
      affine.restrict(from.values(), layout, to.values(), layout);
      affine.prolong(FieldView.of(to.values(), layout), FieldView.of(back, layout));
      assertThat(values(back)).containsExactly(from.values(), within(1e-11));
      double[] alone = new double[affine.low().size()];
      for (int c = 0; c < components; c++) {
        affine.restrict(from.component(c), alone);
        assertThat(to.component(c)).containsExactly(alone, within(1e-13));
      }
    }
  }
}
