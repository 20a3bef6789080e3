package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Polynomials;
import org.holor.kernel.Lanes;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of the mass matrix of a discontinuous space.
 *
 * <p>On an affine element it is a Kronecker product. Otherwise, if the matrix is diagonal, as for
 * degree 0, its inverse is stored. So are small {@link InverseBlocks} that never change. For the
 * rest, one number for each value scales the affine inverse into a preconditioner, and each batch
 * iterates to round-off.
 */
public final class ElementMassInverse {
  private final ElementLoop loop;
  private final BatchType type;
  private final ElementBasis basis;
  private final List<Coefficient> density;
  private final int slots;
  private final boolean diagonal;
  private final double[] stored;
  private final ElementKernel refresh;
  private final ElementKernel inverse;
  private final Supplier<Form> form;

  /**
   * @param against gives the mass matrix's form against any trial basis
   * @param fixed whether the density never changes
   */
  public ElementMassInverse(
      ElementLoop loop,
      BatchType type,
      ElementBasis basis,
      List<Coefficient> density,
      Function<ElementBasis, Form> against,
      boolean fixed) {
    this.loop = loop;
    this.type = type;
    this.basis = basis;
    this.density = density;
    ScratchLayout layout = loop.layout();
    slots = basis.size();
    boolean constant = Form.isConstant(type, density);
    diagonal = !constant && isDiagonal(type, basis, density);
    boolean blocks = !constant && !diagonal && fixed && InverseBlocks.suits(basis);
    form = () -> against.apply(basis);
    stored =
        constant || blocks
            ? new double[0]
            : loop.store(type, slots, "the inverse masses of the subcells");
    if (constant) {
      refresh = (s, in, out) -> {};
      inverse = affine(layout, basis, density.get(0));
    } else if (diagonal) {
      // A diagonal matrix is its own row sums, which take far fewer points.
      ElementKernel sums = against.apply(ElementBasis.of(type.cell(), 0, Family.GAUSS)).onOne();
      refresh =
          (s, in, out) -> {
            sums.apply(s, in, out);
            for (int i = 0, at = storedAt(s); i < slots * LANES; i++) {
              stored[at + i] = 1 / positive(s, i, s.data[out + i]);
            }
          };
      inverse = (s, in, out) -> KERNELS.multiply(s.data, in, stored, storedAt(s), out, slots);
    } else if (blocks) {
      InverseBlocks inverses = new InverseBlocks(loop, type, basis, form.get());
      refresh = inverses::fill;
      inverse = inverses;
    } else {
      Form mass = form.get();
      refresh = storeScaling(mass.diagonal(), basis);
      inverse = iterative(layout, basis, mass);
    }
  }

  /** On Gauss nodes the matrix is diagonal if those nodes integrate it exactly. */
  private static boolean isDiagonal(BatchType type, ElementBasis basis, List<Coefficient> density) {
    return IntStream.range(0, type.cell().factors())
        .allMatch(
            f -> {
              Polynomials polynomials = basis.polynomials(f);
              int extra =
                  density.stream()
                      .mapToInt(coefficient -> coefficient.basis().apply(type).factor(f).degree())
                      .sum();
              return polynomials.degree() == 0
                  || (extra <= 1
                      && polynomials.equals(Polynomials.of(1, polynomials.degree(), Family.GAUSS)));
            });
  }

  private static TensorProduct blockInverses(ScratchLayout layout, ElementBasis basis) {
    return new TensorProduct(
        layout,
        ElementBasis.each(
            basis.cell(),
            f ->
                new TensorProduct.Factor(
                    basis.factor(f).inversePieceMass(), basis.factor(f).pieces())));
  }

  private ElementKernel affine(ScratchLayout layout, ElementBasis basis, Coefficient measure) {
    TensorProduct blocks = blockInverses(layout, basis);
    double[] inverseShares =
        Lanes.broadcast(Arrays.stream(basis.shares()).map(share -> 1 / share).toArray());
    int scale = layout.take(1);
    return (s, in, out) -> {
      measure.gather(s, scale);
      for (int lane = 0; lane < LANES; lane++) {
        s.data[scale + lane] = 1 / s.data[scale + lane];
      }
      blocks.apply(s, in, out, inverseShares, 0);
      KERNELS.scale(s.data, scale, out, out, slots);
    };
  }

  /** Keeps the square root of the reference subcell's diagonal over the true one. */
  private ElementKernel storeScaling(ElementKernel trueDiagonal, ElementBasis basis) {
    double[] reference = basis.massDiagonal();
    double[] shares = basis.shares();
    return (s, in, out) -> {
      trueDiagonal.apply(s, in, out);
      for (int i = 0, at = storedAt(s); i < slots * LANES; i++) {
        stored[at + i] =
            Math.sqrt(reference[i / LANES] / shares[i / LANES] / positive(s, i, s.data[out + i]));
      }
    };
  }

  private ElementKernel iterative(ScratchLayout layout, ElementBasis basis, Form mass) {
    TensorProduct blocks = blockInverses(layout, basis);
    int scaled = layout.take(slots);
    LaneSolver solver =
        new LaneSolver(
            layout,
            slots,
            (s, in, out) -> mass.apply(s, in, out, null, 0),
            (s, in, out) -> {
              KERNELS.multiply(s.data, in, stored, storedAt(s), scaled, slots);
              blocks.apply(s, scaled, out, stored, storedAt(s));
            });
    return (s, in, out) -> {
      mass.bind(s);
      solver.solve(s, in, out);
    };
  }

  private double positive(Scratch s, int i, double mass) {
    if (!(mass > 0)) {
      throw new IllegalArgumentException(
          "The weight must be positive, but part of element %s has the mass %s."
              .formatted(loop.batches().element(s, i % LANES), mass));
    }
    return mass;
  }

  /**
   * The kernel that computes what is stored. It must run first, and again when a weight changes.
   */
  public ElementKernel refresh() {
    return refresh;
  }

  /** The kernel that applies the inverse. It keeps its input. */
  public ElementKernel inverse() {
    return inverse;
  }

  /** Builds the kernel that applies the matrix itself, and writes its row sums at an offset. */
  ElementKernel productAndRowSums(int sums) {
    if (diagonal) {
      ElementKernel rowSums =
          isCheap(density.get(0))
              ? moments(density.get(0))
              : (s, in, out) -> KERNELS.reciprocal(stored, storedAt(s), s.data, out, slots);
      return (s, in, out) -> {
        rowSums.apply(s, in, sums);
        KERNELS.multiply(s.data, in, s.data, sums, out, slots);
      };
    }
    Form mass = form.get();
    return (s, in, out) -> {
      mass.bind(s);
      s.fill(out, slots, 1);
      mass.apply(s, out, sums, null, 0);
      mass.apply(s, in, out, null, 0);
    };
  }

  /** Whether the density is one polynomial of so few values that to stream the sums costs more. */
  private boolean isCheap(Coefficient measure) {
    ElementBasis own = measure.basis().apply(type);
    return density.size() == 1 && own.subcells() == 1 && 2 * own.size() <= slots;
  }

  /** The kernel that writes the integrals of the basis functions against such a polynomial. */
  private ElementKernel moments(Coefficient measure) {
    ElementBasis own = measure.basis().apply(type);
    TensorProduct moments =
        TensorProduct.dense(
            loop.layout().specializing(),
            type.cell(),
            f -> basis.factor(f).moments(own.polynomials(f)));
    return (s, in, out) -> moments.apply(s, measure.gather(s), out);
  }

  /** The inverse as pointwise factors from {@link #storedAt} on, if it is just that. */
  double @Nullable [] factors() {
    return diagonal ? stored : null;
  }

  int storedAt(Scratch s) {
    return loop.readAt(s, stored, slots);
  }
}
