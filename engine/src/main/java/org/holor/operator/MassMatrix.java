package org.holor.operator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.holor.basis.Basis;
import org.holor.basis.Matrix;
import org.holor.basis.Nodes;
import org.holor.basis.Piecewise;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.element.Form;
import org.holor.element.MassInverse;
import org.holor.krylov.Pcg;
import org.holor.krylov.Stopping;
import org.holor.krylov.Vectors;
import org.holor.sweep.Kind;
import org.holor.sweep.Side;
import org.holor.sweep.Step;
import org.holor.sweep.Sweep;
import org.holor.sweep.Sweeper;
import org.holor.sweep.Transform;

/** The mass matrix of a space under a density. Each method builds an operator. */
public final class MassMatrix {
  /** A reference mass below this is a zero and its round-off. */
  private static final double NO_MASS = 1e-12;

  private final Workshop workshop;
  private final Side side;
  private final List<Coefficient> density;
  private final boolean lumped;
  private final Function<Kind, Form> form;

  MassMatrix(Workshop workshop, Side side, List<Coefficient> density) {
    this(workshop, side, density, false);
  }

  /** If {@code lumped}, each row is summed onto its diagonal. */
  MassMatrix(Workshop workshop, Side side, List<Coefficient> density, boolean lumped) {
    this.lumped = lumped;
    this.workshop = workshop;
    this.side = side;
    this.density = density;
    this.form =
        Sweeper.perKind(
            kind ->
                Form.of(side.sweeper().arena(), kind, side.basis(kind), side.basis(kind), density));
  }

  /** That of a space alone. */
  public static MassMatrix of(Workshop workshop, Dofs dofs) {
    Patches patches = Patches.of(dofs.cells());
    Sweeper sweeper =
        workshop.adopt(Sweeper.over(workshop.team(), patches, dofs.degree(), dofs.continuous()));
    return new MassMatrix(
        workshop,
        Side.of(sweeper, dofs, patches),
        List.of(Coefficient.measure(sweeper, patches.coarse())));
  }

  public Side side() {
    return side;
  }

  /** The mass matrix of the same space under its measure alone. */
  MassMatrix unweighted() {
    return new MassMatrix(workshop, side, density.subList(0, 1));
  }

  public boolean isWeighted() {
    return density.size() > 1;
  }

  /** The mass matrix of each factor of the reference element. */
  List<Matrix> referenceFactors(Kind kind) {
    return side.basis(kind).factors().stream().map(Piecewise::pieceMass).toList();
  }

  private Step elementProduct(Kind kind) {
    return form.apply(kind).forward();
  }

  Step elementDiagonal(Kind kind) {
    return form.apply(kind).diagonal();
  }

  public Transform product() {
    return lumped ? lumped(false) : Sweep.of(side, this::elementProduct, side);
  }

  public Sweep diagonal() {
    return Sweep.intoDiagonal(this::elementDiagonal, side);
  }

  /** The integral of each basis function, as an own vector that is kept fresh. */
  public double[] rowSums() {
    Sweep sums =
        Sweep.into(
            kind -> {
              Form form =
                  Form.of(
                      side.sweeper().arena(),
                      kind,
                      side.basis(kind),
                      Basis.of(kind.cell(), 0, Nodes.GAUSS),
                      density);
              return (s, in, out) -> {
                s.fill(in, 1, 1);
                form.bind(s);
                form.apply(s, in, out, null, 0);
              };
            },
            side);
    double[] masses = side.vectors().create();
    workshop.keepFresh(() -> sums.write(masses));
    return masses;
  }

  /** The inverse, to round-off. */
  public Transform inverse() {
    if (lumped) {
      return lumped(true);
    }
    Sweeper sweeper = side.sweeper();
    if (!side.dofs().continuous()) {
      Function<Kind, MassInverse> local =
          Sweeper.perKind(kind -> new MassInverse(sweeper, kind, side.basis(kind), density));
      workshop.keepFresh(Sweep.visiting(sweeper, kind -> local.apply(kind).refresh())::run);
      return Sweep.of(side, kind -> local.apply(kind).inverse(), side);
    }
    Vectors vectors = side.vectors();
    double[] inverseDiagonal = vectors.create();
    Sweep diagonal = diagonal();
    workshop.keepFresh(
        () -> {
          diagonal.write(inverseDiagonal);
          invert(inverseDiagonal, "mass matrix");
        });
    Pcg solver =
        new Pcg(vectors, product().onOwnVectors(), inverseDiagonal, null, Stopping.ROUND_OFF);
    double[] load = vectors.create();
    double[] solution = vectors.create();
    return (x, y) -> {
      side.dofs().load(x, load);
      int iterations = solver.solve(load, solution, false);
      side.dofs().store(solution, y);
      return iterations;
    };
  }

  private Transform lumped(boolean inverted) {
    for (ReferenceCell cell : side.dofs().cells().topology().cells()) {
      if (Arrays.stream(side.dofs().basis(cell).integrals()).min().orElseThrow() < NO_MASS) {
        throw new IllegalArgumentException(
            "Degree %s on a %s has nodes with no positive mass, so it cannot be lumped. Use degree 1."
                .formatted(side.dofs().degree(), cell.label()));
      }
    }
    double[] factors = rowSums();
    if (inverted) {
      workshop.keepFresh(() -> invert(factors, "lumped mass matrix"));
    }
    double[] field = side.vectors().create();
    return (x, y) -> {
      side.dofs().load(x, field);
      side.vectors().multiply(factors, field, field);
      side.dofs().store(field, y);
      return 0;
    };
  }

  private void invert(double[] diagonal, String what) {
    for (int i = 0; i < diagonal.length; i++) {
      if (!(diagonal[i] > 0)) {
        int element = side.dofs().elementOf(i);
        throw new IllegalArgumentException(
            "The %s is not positive at a node of element %s, near %s. Any weight must be positive."
                .formatted(what, element, side.dofs().cells().position(element)));
      }
      diagonal[i] = 1 / diagonal[i];
    }
  }
}
