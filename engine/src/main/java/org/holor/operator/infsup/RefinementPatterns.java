package org.holor.operator.infsup;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holor.basis.Cuts;
import org.holor.basis.ElementBasis;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.Piece;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.element.ReferenceTransfer;
import org.holor.numbering.Topology;
import org.holor.operator.expand.Descent;
import org.jspecify.annotations.Nullable;

/**
 * A on the reference element, from all the low elements in a high one. It is added up from the
 * leaves to the root, in an orthonormal basis, once for each pattern of refinement.
 */
final class RefinementPatterns {
  /** An element and all below it. Equal patterns are the same object. */
  private static final class Pattern {
    final ReferenceCell cell;
    final List<Child> children;
    @Nullable Matrix normal;

    Pattern(ReferenceCell cell, List<Child> children) {
      this.cell = cell;
      this.children = children;
    }
  }

  private record Child(List<Piece> place, Pattern pattern) {}

  private final int degree;
  private final Dofs low;
  private final Cuts cuts;
  private final Map<Pattern, Double> eigenvalues = new HashMap<>();
  private final List<Pattern> patterns;

  private RefinementPatterns(int degree, Dofs low, Cuts cuts, List<Pattern> patterns) {
    this.degree = degree;
    this.low = low;
    this.cuts = cuts;
    this.patterns = patterns;
  }

  /** The descent leads to the low elements' parents, which have these cuts. */
  static RefinementPatterns of(Descent descent, int degree, Dofs low, Cuts cuts) {
    Topology leaves = descent.stages().get(descent.stages().size() - 1).fine().topology();
    Map<ReferenceCell, Pattern> whole = new EnumMap<>(ReferenceCell.class);
    List<Pattern> level =
        IntStream.range(0, leaves.count())
            .mapToObj(
                e -> whole.computeIfAbsent(leaves.cell(e), cell -> new Pattern(cell, List.of())))
            .toList();
    for (int k = descent.stages().size() - 1; k >= 0; k--) {
      level = ancestors(descent.stages().get(k), level);
    }
    return new RefinementPatterns(degree, low, cuts, level);
  }

  double leastEigenvalue(int element) {
    return eigenvalues.computeIfAbsent(
        patterns.get(element), root -> Factorizations.smallestSingularValue(normal(root)));
  }

  private static List<Pattern> ancestors(Descent.Stage stage, List<Pattern> below) {
    Map<List<Child>, Pattern> known = new HashMap<>();
    List<Pattern> above = new ArrayList<>();
    for (int e = 0; e < below.size(); ) {
      List<Child> children = new ArrayList<>();
      for (; e < below.size() && stage.ancestors()[e] == above.size(); e++) {
        children.add(new Child(stage.places().get(stage.placeOf()[e]), below.get(e)));
      }
      above.add(known.computeIfAbsent(children, all -> new Pattern(all.get(0).pattern.cell, all)));
    }
    return above;
  }

  private Matrix normal(Pattern pattern) {
    ElementBasis basis = ElementBasis.of(pattern.cell, degree, Family.GAUSS);
    if (pattern.children.isEmpty()) {
      List<ReferenceTransfer> factors =
          ReferenceTransfer.between(basis, low.basis(pattern.cell).on(cuts));
      return product(
          basis, f -> inBasis(factors.get(f).normal(), basis.polynomials(f).inverseMassRoot()));
    }
    Matrix sum = Matrix.of(basis.size(), basis.size(), (i, j) -> 0);
    for (Child child : pattern.children) {
      if (child.pattern.normal == null) {
        child.pattern.normal = normal(child.pattern);
      }
      sum =
          sum.plus(
              inBasis(
                  child.pattern.normal,
                  product(basis, f -> injection(basis.polynomials(f), child.place.get(f)))));
    }
    return sum;
  }

  /** From the orthonormal polynomials of a simplex to those of a piece of it. */
  private static Matrix injection(Polynomials polynomials, Piece piece) {
    return polynomials
        .massRoot()
        .times(polynomials.values(piece.place(polynomials.nodes())))
        .times(polynomials.inverseMassRoot())
        .scaleRows(i -> Math.sqrt(piece.share()));
  }

  private static Matrix inBasis(Matrix form, Matrix change) {
    return change.transpose().times(form).times(change);
  }

  private static Matrix product(ElementBasis basis, IntFunction<Matrix> factor) {
    return ElementBasis.each(basis.cell(), factor).stream().reduce(Matrix::within).orElseThrow();
  }
}
