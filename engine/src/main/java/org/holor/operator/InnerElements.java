package org.holor.operator;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.remap.Supermesh;
import org.holor.remap.search.ElementPairs;

/**
 * A condition that suffices for P: in each source element, the target's functions that lie wholly
 * inside it determine its polynomial. It adds up A from those alone, in the modes.
 */
public final class InnerElements {
  /** An eigenvalue of A below this is a zero and its round-off, or too near one to solve with. */
  private static final double RANK_GAP = 1e-12;

  /** A source element is filled if it lacks no more than this share of its volume. */
  private static final double STRAY = 1e-9;

  /** About the largest eigenvalue of a continuous space's mass matrix over its diagonal. */
  private static final double OVERLAP_OF_FUNCTIONS = 4;

  private final Supermesh supermesh;

  private final Dofs source;
  private final Dofs target;
  private final int degree;
  private final Map<ReferenceCell, Kronecker> toLower = new EnumMap<>(ReferenceCell.class);
  private final Map<ReferenceCell, Matrix> toModes = new EnumMap<>(ReferenceCell.class);

  /**
   * For each value of a continuous target, the nodes that have it; more, if it lives elsewhere too.
   */
  private final int[] uses;

  private double least = 1;
  private int undetermined = -1;

  /** Tests the polynomials of some degree on the source's elements. */
  public InnerElements(Supermesh supermesh, Dofs source, Dofs target, int degree) {
    this.supermesh = supermesh;
    this.source = source;
    this.target = target;
    this.degree = degree;

    uses = new int[target.continuous() ? target.extendedSize() : 0];
    for (int node = 0; target.continuous() && node < target.offsets().total(); node++) {
      uses[target.dof(node)]++;
    }
    IntStream.range(0, target.hanging().count())
        .flatMap(
            h -> IntStream.concat(IntStream.of(target.size() + h), target.hanging().sources(h)))
        .forEach(dof -> uses[dof]++);
    Arrays.stream(target.sharing().nodes()).forEach(dof -> uses[dof]++);
    int count = supermesh.sourceVolumes().length;
    boolean contained =
        (!target.continuous() || joinsAlike()) && IntStream.range(0, count).allMatch(this::isTiled);
    for (int s = 0; s < count && !contained && undetermined < 0; s++) {
      least = Math.min(least, !target.continuous() && isTiled(s) ? 1 : leastEigenvalue(s));
      undetermined = least < RANK_GAP ? s : -1;
    }
  }

  /** The first source element whose polynomial they do not determine. */
  public OptionalInt firstUndetermined() {
    return undetermined < 0 ? OptionalInt.empty() : OptionalInt.of(undetermined);
  }

  /** About a lower bound of |R u| / |u| in the L2 norms. */
  public double lowerBound() {
    return Math.sqrt(least);
  }

  /**
   * Whether a continuous target surely joins no nodes that the source keeps apart, as a periodic
   * one or a slit might.
   */
  private boolean joinsAlike() {
    return source.continuous()
        && (Supermesh.areRelated(source.cells(), target.cells())
            || (source.cells().topology().count() == target.cells().topology().count()
                && source.cells().topology().number(1).size()
                    == target.cells().topology().number(1).size()));
  }

  /** The places among the columns of the pairs that hold all of their target element. */
  private int[] inner(int s) {
    ElementPairs columns = supermesh.targetsOfSources();
    return IntStream.range(columns.starts()[s], columns.starts()[s + 1])
        .filter(
            place -> supermesh.liesInside(columns.partners()[place], supermesh.pairOfColumn(place)))
        .toArray();
  }

  /** Whether it is filled by target elements of its own shape that can hold its polynomial. */
  private boolean isTiled(int s) {
    ReferenceCell cell = source.cells().topology().cell(s);
    return target.degree() >= degree
        && Arrays.stream(inner(s))
                .map(place -> supermesh.targetsOfSources().partners()[place])
                .filter(t -> target.cells().topology().cell(t) == cell)
                .mapToDouble(t -> supermesh.targetVolumes()[t])
                .sum()
            >= (1 - STRAY) * supermesh.sourceVolumes()[s];
  }

  private double leastEigenvalue(int s) {
    ReferenceCell cell = source.cells().topology().cell(s);
    Kronecker lower =
        toLower.computeIfAbsent(
            cell,
            c ->
                Kronecker.of(
                    c,
                    f ->
                        Polynomials.of(c.dimension(f), supermesh.sourceDegree(), Family.MODAL)
                            .expand(Polynomials.of(c.dimension(f), degree, Family.MODAL)::values)
                            .transpose()));
    int size = lower.rows();
    List<Moments> functions = functionsIn(s, lower.columns());
    if (functions.size() < size) {
      return 0;
    }
    double[] normal = new double[size * size];
    double[] row = new double[size];
    for (Moments function : functions) {
      lower.apply(function.moments, 0, row, 0);
      double scale =
          1
              / (function.mass
                  * supermesh.sourceVolumes()[s]
                  * (target.continuous() ? OVERLAP_OF_FUNCTIONS : 1));
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          normal[i * size + j] += scale * row[i] * row[j];
        }
      }
    }
    return Factorizations.leastEigenvalue(normal, size);
  }

  /** The target's functions that live in one source element alone. */
  private List<Moments> functionsIn(int s, int modes) {
    Map<Integer, Moments> functions = new LinkedHashMap<>();
    for (int place : inner(s)) {
      int t = supermesh.targetsOfSources().partners()[place];
      Matrix basis = toModes.computeIfAbsent(target.cells().topology().cell(t), this::inModes);
      for (int i = 0; i < basis.rows(); i++) {
        Moments function =
            functions.computeIfAbsent(
                target.dof(target.offsets().start(t) + i), dof -> new Moments(modes));
        supermesh.addTransposedBlock(
            supermesh.pairOfColumn(place),
            basis.entries(),
            i * basis.columns(),
            function.moments,
            0);
        function.nodes++;
        for (int j = 0; j < basis.columns(); j++) {
          function.mass += supermesh.targetVolumes()[t] * basis.at(i, j) * basis.at(i, j);
        }
      }
    }
    return functions.entrySet().stream()
        .filter(each -> !target.continuous() || each.getValue().nodes == uses[each.getKey()])
        .map(Map.Entry::getValue)
        .toList();
  }

  /**
   * The modes of each of a target element's functions, by row. A discontinuous element takes the
   * modes themselves.
   */
  private Matrix inModes(ReferenceCell cell) {
    ElementBasis modal = ElementBasis.of(cell, supermesh.targetDegree(), Family.MODAL);
    ElementBasis own =
        target.continuous()
            ? target.basis(cell)
            : ElementBasis.of(cell, target.degree(), Family.MODAL);
    return ElementBasis.each(
            cell, f -> modal.polynomials(f).expand(own.polynomials(f)::values).transpose())
        .stream()
        .reduce(Matrix::within)
        .orElseThrow();
  }

  /**
   * One function's integrals against the source element's modes and against itself, over so many of
   * its nodes' elements.
   */
  private static final class Moments {
    final double[] moments;
    double mass;
    int nodes;

    Moments(int modes) {
      moments = new double[modes];
    }
  }
}
