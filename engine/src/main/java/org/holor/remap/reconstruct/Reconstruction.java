package org.holor.remap.reconstruct;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.ranks.Channel;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.search.ElementPairs;
import org.holor.remap.search.Matching;
import org.holor.threads.Interruption;
import org.holor.threads.Team;

/**
 * Recovers in each cell K a polynomial from the means round it, by a {@link StencilFit}:
 *
 * <pre>u_K = mean_K + sum_a c_a (m_a - &lt;m_a&gt;_K).</pre>
 *
 * <p>It has the cell's mean, and is written at the nodes of a discontinuous space. Each cell stores
 * the matrix from its stencil's means to c. One with a missing cell in its stencil is fitted anew.
 */
public final class Reconstruction {
  private static final int CHUNK = 256;
  private static final DoubleBinaryOperator SUM = Double::sum;

  /**
   * What a cell stores.
   *
   * @param cells those of its stencil, itself first
   * @param weights for each of the others, what its mean less the cell's own adds to each c_a
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stencil(int[] cells, double[] frame, double[] weights) {}

  private final Dofs means;
  private final Dofs nodes;
  private final CellMoments cells;
  private final Stencil[] stencils;
  private final boolean skipsMissing;
  private final boolean[] missing;
  private final Channel ghosts;
  private final Team team;
  private final Worker[] workers;
  private final Team.Job job = this::runChunk;

  // The operands of the call under way, for the workers. The means are those of the ghosts too.
  private final double[] input;
  private double[] output = {};
  private boolean limited;

  /**
   * Finds all the stencils.
   *
   * @param means a space of degree 0, in which the parts of a polytope share their value
   * @param nodes a discontinuous Lagrange space, of no lower degree, that is to hold the
   *     polynomials
   * @param masses the integral of each of its functions
   */
  public Reconstruction(
      Dofs means,
      int degree,
      Dofs nodes,
      double[] masses,
      Matching matching,
      boolean skipsMissing,
      Team team) {
    this.means = means;
    this.nodes = nodes;
    this.skipsMissing = skipsMissing;
    this.team = team;
    cells = new CellMoments(means, nodes, masses, degree);
    Contacts contacts =
        Contacts.of(ElementMaps.of(nodes.cells()), cells, matching, StencilFit.mostRings(degree));
    ghosts = contacts.halo().channel();
    input = Heap.doubles(contacts.halo().count(), "a field");
    missing = new boolean[input.length];
    workers = new Worker[team.size()];
    Arrays.setAll(workers, worker -> new Worker(contacts, degree));
    stencils = new Stencil[cells.count];
    Heap.within(
        "the stencils of the cells",
        () -> {
          team.run(
              (chunk, worker) -> {
                for (int cell = chunk * CHUNK; cell < end(chunk); cell++) {
                  Interruption.check();
                  stencils[cell] = workers[worker].stencilOf(cell);
                }
              },
              chunks(),
              16L * nodes.size());
          return stencils;
        });
    team.prepare(nodes.size());
  }

  /** The space of the polynomials. */
  public Dofs nodes() {
    return nodes;
  }

  /** For each element, those that its polynomial takes from. */
  public ElementPairs stencils() {
    Topology topology = nodes.cells().topology();
    int[] starts = Heap.ints(topology.count() + 1L, "the stencils of the cells");
    Arrays.setAll(
        starts, e -> e == 0 ? 0 : starts[e - 1] + stencils[means.dof(e - 1)].cells.length);
    return new ElementPairs(
        starts,
        IntStream.range(0, topology.count())
            .flatMap(e -> Arrays.stream(stencils[means.dof(e)].cells))
            .map(cell -> cells.firstElements[cell])
            .toArray());
  }

  /**
   * Writes the values at the nodes. Those of a missing cell are NaN.
   *
   * @param limit whether each polynomial is shrunk towards its mean, until it lies within the range
   *     of the means of its cell and those that touch it (T. Barth and D. Jespersen, AIAA 89-0366)
   */
  public void apply(double[] x, double[] y, boolean limit) {
    System.arraycopy(x, 0, input, 0, cells.count);
    ghosts.fetch(input);
    for (int cell = 0; cell < input.length && skipsMissing; cell++) {
      missing[cell] = !Double.isFinite(input[cell]);
    }
    output = y;
    limited = limit;
    team.run(job, chunks(), nodes.size());
  }

  /** The transpose, with nothing missing and nothing limited. */
  public void applyTranspose(double[] y, double[] x) {
    Arrays.fill(input, 0);
    for (int cell = 0; cell < cells.count; cell++) {
      workers[0].addTranspose(cell, y, input);
    }
    ghosts.gather(input, SUM);
    System.arraycopy(input, 0, x, 0, cells.count);
  }

  private int chunks() {
    return (cells.count + CHUNK - 1) / CHUNK;
  }

  private int end(int chunk) {
    return Math.min(cells.count, (chunk + 1) * CHUNK);
  }

  private void runChunk(int chunk, int worker) {
    for (int cell = chunk * CHUNK; cell < end(chunk); cell++) {
      workers[worker].write(cell);
    }
  }

  /** One thread's scratch. */
  private final class Worker {
    private final StencilFit fit;
    private final Frame frame;
    private final int n;
    private final double[] coefficients;
    private final double[] ownMeans;
    private final double[] monomials;
    private final double[] centre = new double[3];

    /** From the values at the nodes to Bernstein's coefficients, which bound their polynomial. */
    private final Map<ReferenceCell, Kronecker> toBounds = new EnumMap<>(ReferenceCell.class);

    private final double[] bounds;

    Worker(Contacts contacts, int degree) {
      Topology topology = nodes.cells().topology();
      fit = new StencilFit(cells, contacts, topology.dimension(), degree);
      frame = fit.frame;
      n = frame.powers.length;
      coefficients = new double[n];
      ownMeans = new double[n];
      monomials = new double[n];
      bounds = new double[ReferenceCell.cube(topology.dimension()).nodes(nodes.degree())];
      for (ReferenceCell cell : topology.cells()) {
        ElementBasis own = nodes.basis(cell);
        ElementBasis positive = ElementBasis.of(cell, nodes.degree(), Family.BERNSTEIN);
        Kronecker change =
            Kronecker.of(cell, f -> positive.polynomials(f).expand(own.polynomials(f)::values));
        // It grows its scratch now, and not in a call.
        change.apply(bounds.clone(), 0, bounds, 0);
        toBounds.put(cell, change);
      }
    }

    Stencil stencilOf(int cell) {
      fit.turnTo(cell, missing);
      double[] weights = new double[n * (fit.count - 1)];
      for (int place = 1; place < fit.count; place++) {
        fit.column(place, coefficients);
        System.arraycopy(coefficients, 0, weights, n * (place - 1), n);
      }
      return new Stencil(Arrays.copyOf(fit.rings.cells, fit.count), frame.matrix.clone(), weights);
    }

    void write(int cell) {
      int first = cells.firstNodes[cell], end = cells.firstNodes[cell + 1];
      if (missing[cell]) {
        Arrays.fill(output, first, end, Double.NaN);
        return;
      }
      findCoefficients(cell);
      frame.meansOver(cell, centre, 0, ownMeans);
      for (int node = first; node < end; node++) {
        frame.at(cells.places, 3 * node, monomials);
        double sum = 0;
        for (int a = 0; a < n; a++) {
          sum += coefficients[a] * (monomials[a] - ownMeans[a]);
        }
        output[node] = sum;
      }
      double kept = limited ? bearableShare(cell) : 1;
      for (int node = first; node < end; node++) {
        output[node] = input[cell] + kept * output[node];
      }
    }

    void addTranspose(int cell, double[] y, double[] x) {
      Stencil stencil = stencils[cell];
      System.arraycopy(stencil.frame, 0, frame.matrix, 0, stencil.frame.length);
      frame.meansOver(cell, centre, 0, ownMeans);
      Arrays.fill(coefficients, 0);
      for (int node = cells.firstNodes[cell]; node < cells.firstNodes[cell + 1]; node++) {
        frame.at(cells.places, 3 * node, monomials);
        for (int a = 0; a < n; a++) {
          coefficients[a] += y[node] * (monomials[a] - ownMeans[a]);
        }
        x[cell] += y[node];
      }
      for (int place = 1; place < stencil.cells.length; place++) {
        double sum = 0;
        for (int a = 0; a < n; a++) {
          sum += stencil.weights[n * (place - 1) + a] * coefficients[a];
        }
        x[stencil.cells[place]] += sum;
        x[cell] -= sum;
      }
    }

    /** Also sets the frame that they belong to. */
    private void findCoefficients(int cell) {
      Stencil stencil = stencils[cell];
      for (int place = 1; place < stencil.cells.length && skipsMissing; place++) {
        if (missing[stencil.cells[place]]) {
          fit.turnTo(cell, missing);
          fit.solve(input, coefficients);
          return;
        }
      }
      System.arraycopy(stencil.frame, 0, frame.matrix, 0, stencil.frame.length);
      Arrays.fill(coefficients, 0);
      for (int place = 1; place < stencil.cells.length; place++) {
        double difference = input[stencil.cells[place]] - input[cell];
        for (int a = 0; a < n; a++) {
          coefficients[a] += stencil.weights[n * (place - 1) + a] * difference;
        }
      }
    }

    /**
     * The share of the variation that the output holds which stays within the neighbours' range.
     */
    private double bearableShare(int cell) {
      fit.rings.startAt(cell);
      fit.rings.widen(missing);
      double below = 0, above = 0, kept = 1;
      for (int place = 1; place < fit.rings.count(); place++) {
        below = Math.min(below, input[fit.rings.cells[place]] - input[cell]);
        above = Math.max(above, input[fit.rings.cells[place]] - input[cell]);
      }
      for (int e = cells.firstElements[cell]; e < cells.firstElements[cell + 1]; e++) {
        Kronecker change = Objects.requireNonNull(toBounds.get(nodes.cells().topology().cell(e)));
        change.apply(output, nodes.firstNode(e), bounds, 0);
        for (int i = 0; i < nodes.offsets().size(e); i++) {
          double room = bounds[i] > 0 ? above : below;
          kept = Math.abs(bounds[i]) * kept > Math.abs(room) ? room / bounds[i] : kept;
        }
      }
      return kept;
    }
  }
}
