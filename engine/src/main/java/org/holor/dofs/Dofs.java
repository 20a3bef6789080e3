package org.holor.dofs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.CutGeometry;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;
import org.holor.numbering.Constraints;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Selection;
import org.holor.numbering.Topology;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * A space's degrees of freedom, under two numberings.
 *
 * <p>The internal one is dense, and is what the solver's vectors use. The caller's is that of the
 * arrays passed in. They differ only once a caller has given its own.
 */
public final class Dofs {
  private final MeshGeometry cells;
  private final int degree;
  private final Family family;
  private final Offsets offsets;
  private final @Nullable NodeTable shared;
  private final Sharing sharing;

  // For each internal number, the caller's.
  private final int @Nullable [] callerIndices;
  private final int length;

  private final @Nullable CellValues cellValues;

  // The caller's own nodes, if no family has them.
  private final @Nullable GivenNodes given;

  private Dofs(
      MeshGeometry cells,
      int degree,
      Family family,
      Offsets offsets,
      @Nullable NodeTable shared,
      Sharing sharing,
      int @Nullable [] callerIndices,
      int length,
      @Nullable CellValues cellValues,
      @Nullable GivenNodes given) {
    this.cellValues = cellValues;
    this.given = given;
    this.cells = cells;
    this.degree = degree;
    this.family = family;
    this.offsets = offsets;
    this.shared = shared;
    this.sharing = sharing;
    this.callerIndices = callerIndices;
    this.length = length;
  }

  public static Dofs continuous(MeshGeometry cells, int degree, Family family) {
    if (family == Family.GAUSS || family == Family.LEGENDRE) {
      throw new IllegalArgumentException(
          "Neighbours share no values in the %s basis, so no continuous space has it. Use the Gauss-Lobatto, Bernstein or uniform basis, or a discontinuous space."
              .formatted(family.label()));
    }
    Topology topology = cells.topology();
    topology.cells().forEach(cell -> cell.requireDegree(degree, 1));
    topology.ranks().requireSame(degree, "degree");
    if (!topology.joinsRanks()) {
      throw new IllegalArgumentException(
          "A refined or adapted mesh that is distributed carries no continuous space: hanging nodes"
              + " across ranks are not supported. Use a discontinuous one.");
    }
    NodeTable table = topology.number(degree, family);
    int[] renamed = table.streamingOrder(topology, degree);
    Sharing sharing = topology.share(degree).renumbered(renamed);
    return new Dofs(
        cells,
        degree,
        family,
        table.offsets(),
        table.renumbered(renamed),
        sharing,
        null,
        table.size(),
        null,
        null);
  }

  public static Dofs discontinuous(MeshGeometry cells, int degree, Family family) {
    cells.topology().cells().forEach(cell -> cell.requireDegree(degree, 0));
    for (ReferenceCell cell : cells.topology().cells()) {
      if (family == Family.LEGENDRE && !cell.isCube()) {
        throw new IllegalArgumentException(
            "The Legendre basis is for segments, quadrilaterals and hexahedra, but the mesh has a %s. Use another basis."
                .formatted(cell.label()));
      }
    }
    Offsets offsets = Offsets.ofNodes(cells.topology(), degree);
    return new Dofs(
        cells,
        degree,
        family,
        offsets,
        null,
        Sharing.none(cells.topology().ranks()),
        null,
        offsets.total(),
        null,
        null);
  }

  /** The same space, with each element's nodes at these places in an array of this length. */
  public Dofs numbered(int[] places, int arrayLength) {
    return numbered(
        places,
        arrayLength,
        "Nodes run x fastest, and the numbering must agree with how the mesh shares them.");
  }

  /** The same, with this advice at the end of a refusal. */
  public Dofs numbered(int[] places, int arrayLength, String advice) {
    Heap.length(arrayLength, "the caller's array");
    if (cellValues != null) {
      return with(cellValues.numbered(places, arrayLength), arrayLength);
    }
    if (places.length != offsets.total()) {
      throw miscounted(offsets.total(), places.length);
    }
    int[] named = new int[size()];
    Arrays.fill(named, -1);
    BitSet taken = new BitSet();
    for (int i = 0; i < places.length; i++) {
      int dof = dof(i);
      if (dof >= named.length || (named[dof] == places[i] && places[i] >= 0)) {
        continue;
      }
      if (places[i] < 0 || places[i] >= arrayLength) {
        throw misnumbered(i, places[i], "but the array has " + arrayLength + " values", advice);
      }
      if (named[dof] >= 0) {
        throw misnumbered(
            i, places[i], "but a neighbour that shares the node gives it " + named[dof], advice);
      }
      if (taken.get(places[i])) {
        throw misnumbered(i, places[i], "which a different node has too", advice);
      }
      taken.set(places[i]);
      named[dof] = places[i];
    }
    return indexed(named, arrayLength, null);
  }

  /** The same space on a polytopal mesh, with its sites at their places in an array. */
  Dofs with(CellValues values, int arrayLength) {
    int[] named = Arrays.stream(values.sites()).map(site -> values.indices()[site]).toArray();
    return indexed(named, arrayLength, values);
  }

  /** A numbering that changes nothing is dropped, so that fields still move in runs. */
  private Dofs indexed(int[] named, int arrayLength, @Nullable CellValues values) {
    boolean plain =
        named.length == arrayLength && IntStream.range(0, arrayLength).allMatch(i -> named[i] == i);
    return new Dofs(
        cells,
        degree,
        family,
        offsets,
        shared,
        sharing,
        plain ? null : named,
        arrayLength,
        values,
        given);
  }

  /**
   * The same space on elements that a function may vary in. The parts of a polytope then share its
   * mean, as the elements of a continuous space share their nodes.
   */
  public Dofs onParts() {
    if (!(cells instanceof PolytopalGeometry whole)) {
      return this;
    }
    CutGeometry cut = whole.cut();
    Offsets one = Offsets.ofNodes(cut.topology(), 0);
    int[] owners = IntStream.range(0, one.total()).map(cut::owner).toArray();
    NodeTable table = new NodeTable(one, owners, size(), Constraints.NONE);
    return new Dofs(
        cut, 0, Family.GAUSS, one, table, sharing, callerIndices, length, cellValues, null);
  }

  /** The values as the caller has them, if the mesh is polytopal. */
  public Optional<CellValues> cellValues() {
    return Optional.ofNullable(cellValues);
  }

  /** The same degrees of freedom on a mesh of the same topology. */
  public Dofs on(MeshGeometry other) {
    return new Dofs(
        other, degree, family, offsets, shared, sharing, callerIndices, length, cellValues, given);
  }

  /** The same numberings, for values at the caller's own nodes. None of them may hang. */
  public Dofs at(GivenNodes nodes) {
    Family own = degree == 0 ? Family.GAUSS : Family.GIVEN;
    return new Dofs(
        cells, degree, own, offsets, shared, sharing, callerIndices, length, cellValues, nodes);
  }

  /** The same functions and numberings, in another basis. */
  public Dofs in(Family other) {
    NodeTable table = shared;
    if (other.plainest(degree) != family.plainest(degree) && hanging().count() > 0) {
      table = continuous(cells, degree, other).shared;
    }
    return new Dofs(
        cells, degree, other, offsets, table, sharing, callerIndices, length, cellValues, null);
  }

  /** The same in the basis that the engine solves in. The others are too badly conditioned. */
  public Dofs nodal() {
    Family plain = family.plainest(degree);
    return in(
        (continuous() && degree > 0) || plain == Family.GAUSS_LOBATTO
            ? Family.GAUSS_LOBATTO
            : Family.GAUSS);
  }

  /** Whether the basis is that of {@link #nodal}. */
  public boolean isNodal() {
    return family.plainest(degree) == Family.GAUSS
        || family.plainest(degree) == Family.GAUSS_LOBATTO;
  }

  public MeshGeometry cells() {
    return cells;
  }

  public int degree() {
    return degree;
  }

  public Family family() {
    return family;
  }

  public boolean continuous() {
    return shared != null;
  }

  public boolean renumbered() {
    return callerIndices != null;
  }

  /** Where each element's nodes start among those of all elements. */
  public Offsets offsets() {
    return offsets;
  }

  public Constraints hanging() {
    return shared == null ? Constraints.NONE : shared.hanging();
  }

  public Sharing sharing() {
    return sharing;
  }

  public Ranks ranks() {
    return sharing.ranks();
  }

  /** Gives each value that several ranks share the sum of their parts. */
  public void assemble(View field) {
    if (shared != null && !ranks().isAlone()) {
      int[] nodes = sharing.nodes();
      double[] values = sharing.values();
      for (int i = 0; i < nodes.length; i++) {
        values[i] = get(field, nodes[i]);
      }
      sharing.combine(Double::sum, 0);
      for (int i = 0; i < nodes.length; i++) {
        set(field, nodes[i], values[i]);
      }
    }
  }

  /** Gives each value that several ranks share its owner's. */
  public void synchronize(View field) {
    for (int ghost : sharing.ghosts()) {
      set(field, ghost, 0);
    }
    assemble(field);
  }

  /** The inner product of two fields over all ranks, by a compensated sum that is lent to it. */
  public double dot(View x, View y, Sum sum) {
    sum.clear();
    int[] ghosts = sharing.ghosts();
    for (int i = 0, ghost = 0, size = size(); i < size; i++) {
      if (ghost < ghosts.length && ghosts[ghost] == i) {
        ghost++;
      } else {
        sum.add(get(x, i) * get(y, i));
      }
    }
    for (int k = 0; cellValues != null && k < cellValues.massless().length; k++) {
      int site = cellValues.massless()[k], index = cellValues.indices()[site];
      sum.add(
          x.isInternal() || y.isInternal() || cellValues.isCopy(site)
              ? 0
              : x.value(index) * y.value(index));
    }
    return ranks().sum(sum.value());
  }

  /** The length of an internal vector. */
  public int size() {
    return shared == null ? offsets.total() : shared.size();
  }

  /** The length of an internal vector with the hanging values after it. */
  public int extendedSize() {
    return size() + hanging().count();
  }

  /** The length of the caller's array. */
  public int length() {
    return length;
  }

  /** The basis of a field's values or, if there are {@link #blocks}, of what those make of them. */
  public ElementBasis basis(ReferenceCell cell) {
    return given == null ? ElementBasis.of(cell, degree, family) : given.basis(cell);
  }

  /** The function of each of an element's values, at a reference point. */
  public double[] valuesAt(int element, double[] point) {
    double[] ofBasis = basis(cells.topology().cell(element)).valuesAt(point);
    NodeBlocks blocks = blocks();
    return blocks == null
        ? ofBasis
        : Matrix.of(1, ofBasis.length, (i, j) -> ofBasis[j])
            .times(blocks.of(element).toBasis())
            .entries();
  }

  /** What takes each element's values to its {@link #basis}, where they are not in it already. */
  public @Nullable NodeBlocks blocks() {
    return given == null ? null : given.blocks();
  }

  /** Where each value lies, by its internal number, if the basis does not tell. */
  double @Nullable [] points() {
    return given == null ? null : given.points();
  }

  /** The internal number of one of all the elements' nodes. */
  public int dof(int node) {
    return shared == null ? node : shared.nodes()[node];
  }

  /** The caller's number for an internal one. */
  public int callerIndex(int dof) {
    return callerIndices == null ? dof : callerIndices[dof];
  }

  /** The value with this internal number. */
  public double get(View view, int dof) {
    return view.get(index(view, dof));
  }

  /** Whether that value is not finite or, if it hangs, one that it follows. */
  public boolean isMissing(View view, int dof) {
    if (dof < size()) {
      return !Double.isFinite(get(view, dof));
    }
    for (int k = 0; k < hanging().sourceCount(dof - size()); k++) {
      if (!Double.isFinite(get(view, hanging().source(dof - size(), k)))) {
        return true;
      }
    }
    return false;
  }

  public void set(View view, int dof, double value) {
    view.set(index(view, dof), value);
  }

  private int index(View view, int dof) {
    return view.offset() + view.stride() * (view.isInternal() ? dof : callerIndex(dof));
  }

  /**
   * Copies a field into an internal vector. One that is long enough gets the hanging values too.
   */
  public void load(View from, double[] vector) {
    read(from, 0, vector, 0, size());
    if (vector.length > size()) {
      hanging().extend(vector);
    }
  }

  /** Copies an internal vector into a field. */
  public void store(double[] vector, View to) {
    write(vector, 0, to, 0, size());
  }

  /** Copies out so many values from an internal number on. */
  public void read(View from, int first, double[] to, int at, int count) {
    if (isDense(from)) {
      from.read(from.offset() + first, to, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        to[at + i] = get(from, first + i);
      }
    }
  }

  /** Copies in such a run. */
  public void write(double[] from, int at, View to, int first, int count) {
    if (isDense(to)) {
      to.write(from, at, to.offset() + first, count);
    } else {
      for (int i = 0; i < count; i++) {
        set(to, first + i, from[at + i]);
      }
    }
  }

  /** Whether the view holds the values side by side, in the internal order. */
  private boolean isDense(View view) {
    return view.stride() == 1 && (view.isInternal() || callerIndices == null);
  }

  /** Whether the view's array can serve as an internal vector. */
  public boolean isVector(View view) {
    return isDense(view) && view.offset() == 0 && view.isArray();
  }

  /**
   * A field's coefficients in the {@link #basis}, as an internal vector with its hanging values. It
   * may be the same array.
   */
  public double[] extended(View field) {
    if (blocks() != null) {
      return new Conversion(this, nodal()).of(field);
    }
    if (isVector(field) && hanging().count() == 0) {
      return field.data();
    }
    double[] vector = Heap.doubles(extendedSize(), "a field");
    load(field, vector);
    return vector;
  }

  /** Where an element's nodes start among those of all elements. One past the last may be asked. */
  public int firstNode(int element) {
    return element == cells.topology().count() ? offsets.total() : offsets.start(element);
  }

  /**
   * Copies the values of some coarse elements into an internal vector, and leaves the others. Of a
   * continuous field, on which elements depend in many ways, it takes all that are finite.
   *
   * @param firstElement for each coarse element, and one past the last, this space's first in it
   */
  public void load(View from, double[] vector, Selection some, IntUnaryOperator firstElement) {
    for (int dof = 0; continuous() && dof < size(); dof++) {
      vector[dof] = Double.isFinite(get(from, dof)) ? get(from, dof) : vector[dof];
    }
    for (int k = 0; k < some.size(); k++) {
      int end = firstNode(firstElement.applyAsInt(some.element(k) + 1));
      for (int node = firstNode(firstElement.applyAsInt(some.element(k))); node < end; node++) {
        if (dof(node) < size()) {
          vector[dof(node)] = get(from, dof(node));
        }
      }
    }
    if (vector.length > size()) {
      hanging().extend(vector);
    }
  }

  /** The first element that has the node with this internal number. This searches. */
  public int elementOf(int dof) {
    for (int e = 0; ; e++) {
      for (int i = offsets.start(e), end = i + offsets.size(e); i < end; i++) {
        if (dof(i) == dof) {
          return e;
        }
      }
    }
  }

  static IllegalArgumentException miscounted(int nodes, int named) {
    return new IllegalArgumentException(
        "The elements have %s nodes in all, but the numbering names %s. Give one index for each node of each element."
            .formatted(nodes, named));
  }

  private IllegalArgumentException misnumbered(int node, int place, String fault, String advice) {
    int element = 0;
    while (offsets.start(element) + offsets.size(element) <= node) {
      element++;
    }
    return new IllegalArgumentException(
        "Node %s of element %s has the index %s, %s. %s"
            .formatted(node - offsets.start(element), element, place, fault, advice));
  }
}
