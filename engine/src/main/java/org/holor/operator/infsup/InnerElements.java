package org.holor.operator.infsup;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.numbering.Topology;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters.Letter;
import org.holor.remap.Supermesh;
import org.holor.remap.search.ElementPairs;

/** A on a source element, in its modes, from the target's functions that lie wholly inside it. */
final class InnerElements {
  /** A source element is filled if it lacks no more than this share of its volume. */
  private static final double STRAY = 1e-9;

  /** About the largest eigenvalue of a continuous space's mass matrix over its diagonal. */
  private static final double OVERLAP_OF_FUNCTIONS = 4;

  /** The test on more modes would take hours, so those count as undetermined. */
  private static final int MOST_MODES = 5000;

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

  /** Whether the target space is known to contain the source's. */
  private final boolean contains;

  /** On every rank, a continuous target has these names for its values. */
  private final long[] names;

  /** For each source element, the volume of the target elements that could tile it. */
  private final double[] tiled;

  /** For some source elements, the parts of functions that other ranks have found in them. */
  private final Map<Integer, Map<Long, Moments>> elsewhere = new HashMap<>();

  private InnerElements(Supermesh supermesh, Dofs source, Dofs target, int degree, int[] uses) {
    this.supermesh = supermesh;
    this.source = source;
    this.target = target;
    this.degree = degree;
    this.uses = uses;
    Halo halo = supermesh.sources();
    names = target.continuous() ? target.sharing().names(uses.length) : new long[0];
    tiled = halo.sum(IntStream.range(0, halo.count()).mapToDouble(this::tiledVolume).toArray());
    contains =
        target.continuous()
            && joinsAlike()
            && !halo.ranks().any(!IntStream.range(0, halo.owned()).allMatch(this::isTiled));
    halo.report(
        (letter, s) -> {
          Map<Long, Moments> functions = isKnown(s) ? Map.of() : functionsIn(s);
          letter.add(functions.size());
          functions.forEach((name, function) -> function.write(letter.add(name)));
        },
        (letter, s) -> {
          for (long left = letter.next(); left > 0; left--) {
            elsewhere
                .computeIfAbsent(s, none -> new LinkedHashMap<>())
                .computeIfAbsent(letter.next(), name -> new Moments(modes(s)))
                .add(letter);
          }
        });
  }

  /** For the polynomials of some degree on the source's elements. It is collective. */
  static InnerElements of(Supermesh supermesh, Dofs source, Dofs target, int degree) {
    int[] uses = new int[target.continuous() ? target.extendedSize() : 0];
    for (int node = 0; target.continuous() && node < target.offsets().total(); node++) {
      uses[target.dof(node)]++;
    }
    IntStream.range(0, target.hanging().count())
        .flatMap(
            h -> IntStream.concat(IntStream.of(target.size() + h), target.hanging().sources(h)))
        .forEach(dof -> uses[dof]++);
    if (supermesh.sources().ranks().isAlone()) {
      Arrays.stream(target.sharing().nodes()).forEach(dof -> uses[dof]++);
    } else if (target.continuous()) {
      double[] everywhere = Arrays.stream(uses).asDoubleStream().toArray();
      target.sharing().combine(everywhere, Double::sum, 0);
      Arrays.setAll(uses, dof -> (int) everywhere[dof]);
    }
    return new InnerElements(supermesh, source, target, degree, uses);
  }

  /**
   * Whether a continuous target surely joins no nodes that the source keeps apart, as a periodic
   * one or a slit might.
   */
  private boolean joinsAlike() {
    return source.continuous()
        && source.degree() > 0
        && (Supermesh.areRelated(source.cells(), target.cells())
            || (total(source, Topology::count) == total(target, Topology::count)
                && total(source, InnerElements::vertices)
                    == total(target, InnerElements::vertices)));
  }

  private static double total(Dofs space, ToIntFunction<Topology> ofPart) {
    return space.ranks().sum(ofPart.applyAsInt(space.cells().topology()));
  }

  /** Those that no lower rank has. */
  private static int vertices(Topology part) {
    return part.number(1).size() - part.share(1).ghosts().length;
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
    return target.degree() >= degree && tiled[s] >= (1 - STRAY) * supermesh.sourceVolumes()[s];
  }

  private double tiledVolume(int s) {
    return Arrays.stream(inner(s))
        .map(place -> supermesh.targetsOfSources().partners()[place])
        .filter(t -> target.cells().topology().cell(t) == supermesh.sourceCell(s))
        .mapToDouble(t -> supermesh.targetVolumes()[t])
        .sum();
  }

  /** Whether the target holds all the polynomials of a source element. */
  private boolean isKnown(int s) {
    return contains || (!target.continuous() && isTiled(s));
  }

  private int modes(int s) {
    return supermesh.sourceOffsets().size(s);
  }

  double leastEigenvalue(int s) {
    if (isKnown(s)) {
      return 1;
    }
    ReferenceCell cell = source.cells().topology().cell(s);
    Kronecker lower = toLower.computeIfAbsent(cell, this::truncation);
    int size = lower.rows();
    List<Moments> functions = size > MOST_MODES ? List.of() : wholeFunctionsIn(s);
    if (functions.size() < size) {
      return 0;
    }
    double[] normal = new double[size * size];
    double[] row = new double[size];
    double volume = supermesh.sourceVolumes()[s] * (target.continuous() ? OVERLAP_OF_FUNCTIONS : 1);
    for (Moments function : functions) {
      lower.apply(function.moments, 0, row, 0);
      double scale = 1 / (function.mass * volume);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          normal[i * size + j] += scale * row[i] * row[j];
        }
      }
    }
    return Factorizations.leastEigenvalue(normal, size);
  }

  /** From integrals against the supermesh's source modes to those against the lower ones. */
  private Kronecker truncation(ReferenceCell cell) {
    ElementBasis all = ElementBasis.of(cell, supermesh.sourceDegree(), Family.MODAL);
    ElementBasis lower = ElementBasis.of(cell, degree, Family.MODAL);
    return Kronecker.of(
        cell, f -> all.polynomials(f).expand(lower.polynomials(f)::values).transpose());
  }

  /** The target's functions that live in one source element alone. */
  private List<Moments> wholeFunctionsIn(int s) {
    Map<Long, Moments> functions = functionsIn(s);
    elsewhere
        .getOrDefault(s, Map.of())
        .forEach((name, part) -> functions.merge(name, part, Moments::plus));
    return functions.values().stream().filter(function -> function.nodes == function.uses).toList();
  }

  /**
   * By their names, the parts of functions on this rank's target elements inside a source element.
   */
  private Map<Long, Moments> functionsIn(int s) {
    Map<Long, Moments> functions = new LinkedHashMap<>();
    for (int place : inner(s)) {
      int t = supermesh.targetsOfSources().partners()[place];
      int pair = supermesh.pairOfColumn(place);
      Matrix basis = toModes.computeIfAbsent(target.cells().topology().cell(t), this::inModes);
      for (int i = 0; i < basis.rows(); i++) {
        int dof = target.dof(target.offsets().start(t) + i);
        long name = target.continuous() ? names[dof] : Halo.name(target.ranks().rank(), dof);
        Moments function = functions.computeIfAbsent(name, none -> new Moments(modes(s)));
        function.uses = target.continuous() ? uses[dof] : 1;
        supermesh.addTransposedBlock(
            t, pair, basis.entries(), i * basis.columns(), function.moments, 0);
        function.nodes++;
        for (int j = 0; j < basis.columns(); j++) {
          function.mass += supermesh.targetVolumes()[t] * basis.at(i, j) * basis.at(i, j);
        }
      }
    }
    return functions;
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

  /** One function's integrals against the source's modes and itself, over so many of its nodes. */
  private static final class Moments {
    final double[] moments;
    double mass;
    int nodes;

    /** How many it has in all. */
    int uses;

    Moments(int modes) {
      moments = new double[modes];
    }

    Moments plus(Moments part) {
      Arrays.setAll(moments, i -> moments[i] + part.moments[i]);
      mass += part.mass;
      nodes += part.nodes;
      return this;
    }

    void write(Letter letter) {
      letter.addReals(moments, 0, moments.length).addReal(mass).add(nodes).add(uses);
    }

    /** Adds a part that another rank has written. */
    void add(Letter letter) {
      Arrays.setAll(moments, i -> moments[i] + letter.nextReal());
      mass += letter.nextReal();
      nodes += letter.nextInt();
      uses = letter.nextInt();
    }
  }
}
