package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.holor.basis.GradedFit;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * Fits each target element that the source covers only in part to that part C. With m the field's
 * mean over C, b its load from C, b_1 that of the constant 1, and G the modes' products over C, the
 * fit is
 *
 * <pre>m + G^-1 (b - m b_1),</pre>
 *
 * <p>in those modes that C can bear. Source elements may be missing, and others in each call. So G
 * is put together from the moments of each pair.
 */
public final class PartialFit {
  /**
   * A linear mode that has the mean square 1 over C may have this over its element, which takes
   * nearly half of a box.
   */
  private static final double BEARABLE_SLOPE = 8;

  /** The same for a higher one, whose square gathers at the far end. */
  private static final double BEARABLE = 3;

  /** No fit has a higher degree, since it needs the moments of twice that. */
  private static final int HIGHEST = 7;

  private static final int CHUNK = 256;

  /** The vectors of one field, in the modes of the source or the target. They are aimed anew. */
  public static final class Operands {
    private double[] field = {};
    private boolean[] missing = {};
    private double[] loads = {};
    private double[] ofOne = {};
    private double[] fits = {};

    /**
     * Aims them.
     *
     * @param absent for each source element, whether it is missing
     * @param b the loads from the other source elements. Those of the fitted elements are zeroed
     * @param one b_1
     * @param result gets the fits, and zeros elsewhere
     */
    public Operands on(double[] u, boolean[] absent, double[] b, double[] one, double[] result) {
      field = u;
      missing = absent;
      loads = b;
      ofOne = one;
      fits = result;
      return this;
    }
  }

  private final MixedMass matrix;
  private final PairRows rows;
  private final Cover cover;
  private final Topology topology;
  private final Offsets sources;
  private final Offsets targets;

  /** For each pair of a row that may be fitted, the integrals of the modes of twice the degree. */
  private final PairRows moments;

  /** Those of the elements that are partly covered while nothing is missing, once they are made. */
  private final @Nullable GradedFit[] kept;

  private final Team team;
  private final Worker[] workers;
  private final Team.Job job = this::runChunk;
  private final long effort;
  private @Nullable Operands operands;

  /** If {@code anywhere}, source elements may be missing. */
  public PartialFit(Integrand integrand, MixedMass matrix, boolean anywhere, Team team) {
    this.matrix = matrix;
    cover = Cover.of(matrix.rows, integrand.target(), integrand.search().tolerances);
    this.team = team;
    rows = matrix.rows;
    topology = integrand.target().topology;
    sources = Offsets.ofNodes(integrand.source().topology, integrand.sourceDegree());
    targets = Offsets.ofNodes(topology, integrand.targetDegree());
    int bearable = integrand.target().part().maxDegree() / 2;
    int degree = Math.min(integrand.targetDegree(), Math.min(HIGHEST, bearable));
    // A mean needs no moments, but beside a curved face it must know what the slivers sweep.
    boolean needed = degree > 0 || (integrand.sourceDegree() > 0 && integrand.search().isCurved());
    moments =
        new Integrand(integrand.search(), 0, 2 * degree, Integrand.Region.SHARED, true)
            .integrate(t -> needed && (anywhere || matrix.outcome.open().get(t)), team);
    Map<ReferenceCell, ModeProducts> shapes = new EnumMap<>(ReferenceCell.class);
    topology
        .cells()
        .forEach(cell -> shapes.put(cell, ModeProducts.of(cell, degree, integrand.targetDegree())));
    int room = 0;
    for (int k = 0; k < moments.pairs; k++) {
      Block block = moments.block(k);
      room = block == null ? room : Math.max(room, block.room());
    }
    workers = new Worker[team.size()];
    for (int worker = 0; worker < workers.length; worker++) {
      workers[worker] = new Worker(shapes, room);
    }
    boolean[] none = new boolean[integrand.source().count()];
    kept = new GradedFit[rows.count()];
    matrix.outcome.open().stream()
        .forEach(
            t -> {
              GradedFit fit =
                  new GradedFit(Objects.requireNonNull(shapes.get(topology.cell(t))).grading());
              kept[t] = workers[0].factor(t, none, cover.of(t, none), fit) ? fit : null;
            });
    effort = (long) rows.pairs * (targets.total() / Math.max(1, rows.count()));
    team.prepare(effort);
  }

  public Cover cover() {
    return cover;
  }

  /** Moves the loads of the partly covered elements of a field into its fits. */
  public void fit(Operands field) {
    operands = field;
    team.run(job, (rows.count() + CHUNK - 1) / CHUNK, effort);
    operands = null;
  }

  /** The transpose, with nothing missing: takes what is tested against the fits to the loads. */
  public void fitTranspose(Operands load) {
    BitSet open = matrix.outcome.open();
    for (int t = open.nextSetBit(0); t >= 0; t = open.nextSetBit(t + 1)) {
      workers[0].fitTranspose(t, load);
    }
  }

  /**
   * The rest of that: adds to the field what is tested against means that came straight from it.
   */
  public void addMeansTranspose(Operands load) {
    BitSet open = matrix.outcome.open();
    for (int t = open.nextSetBit(0); t >= 0; t = open.nextSetBit(t + 1)) {
      double volume = kept[t] == null ? cover.of(t, load.missing) : 0;
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && volume > 0; k++) {
        load.field[sources.start(rows.partners[k])] +=
            rows.volumes[k] / volume * load.fits[targets.start(t)];
      }
    }
  }

  private void runChunk(int chunk, int worker) {
    Operands field = Objects.requireNonNull(operands);
    for (int t = chunk * CHUNK; t < Math.min(rows.count(), (chunk + 1) * CHUNK); t++) {
      int start = targets.start(t), end = start + targets.size(t);
      Arrays.fill(field.fits, start, end, 0);
      boolean lacks = cover.meetsMissing(t, field.missing);
      if (lacks || matrix.outcome.open().get(t)) {
        workers[worker].fit(t, lacks, field);
        Arrays.fill(field.loads, start, end, 0);
      }
    }
  }

  /** One thread's scratch. */
  private final class Worker {
    private final Map<ReferenceCell, ModeProducts> products = new EnumMap<>(ReferenceCell.class);
    private final Map<ReferenceCell, GradedFit> fits = new EnumMap<>(ReferenceCell.class);
    private final Block.Work work;
    private final double[] one = {1};
    private final double[] sums;
    private final double[] gram;
    private final double[] sizes;
    private final double[] line;

    Worker(Map<ReferenceCell, ModeProducts> shapes, int room) {
      int modes = 0, most = 0;
      for (Map.Entry<ReferenceCell, ModeProducts> shape : shapes.entrySet()) {
        products.put(shape.getKey(), shape.getValue().copy());
        fits.put(shape.getKey(), new GradedFit(shape.getValue().grading()));
        modes = Math.max(modes, shape.getValue().grading().size());
        most = Math.max(most, shape.getValue().moments());
      }
      work = new Block.Work(room);
      sums = new double[most];
      gram = Heap.doubles((long) modes * modes, "the integrals of one element");
      line = new double[modes];
      sizes = new double[modes];
      Arrays.fill(sizes, 1);
    }

    void fit(int t, boolean lacks, Operands field) {
      double volume = cover.of(t, field.missing);
      if (volume == 0) {
        return;
      }
      ReferenceCell cell = topology.cell(t);
      GradedFit fit = lacks ? Objects.requireNonNull(fits.get(cell)) : kept[t];
      int start = targets.start(t);
      if (fit == null || (lacks && !factor(t, field.missing, volume, fit))) {
        for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
          field.fits[start] +=
              rows.volumes[k] / volume * field.field[sources.start(rows.partners[k])];
        }
        return;
      }
      int[] places = Objects.requireNonNull(products.get(cell)).places();
      double mean = field.loads[start] / volume;
      line[0] = 0;
      for (int j = 1; j < places.length; j++) {
        line[j] = (field.loads[start + places[j]] - mean * field.ofOne[start + places[j]]) / volume;
      }
      fit.solve(line);
      for (int j = 0; j < places.length; j++) {
        field.fits[start + places[j]] = line[j] + (j == 0 ? mean : 0);
      }
    }

    void fitTranspose(int t, Operands load) {
      int start = targets.start(t);
      Arrays.fill(load.loads, start, start + targets.size(t), 0);
      double volume = cover.of(t, load.missing), ofMean = load.fits[start];
      GradedFit fit = kept[t];
      if (fit == null) {
        return;
      }
      int[] places = Objects.requireNonNull(products.get(topology.cell(t))).places();
      for (int j = 0; j < places.length; j++) {
        line[j] = load.fits[start + places[j]];
      }
      fit.solve(line);
      for (int j = 1; j < places.length; j++) {
        load.loads[start + places[j]] = line[j] / volume;
        ofMean -= line[j] / volume * load.ofOne[start + places[j]];
      }
      load.loads[start] = ofMean / volume;
    }

    /**
     * Factors G over the volume of C. Returns false if C is no more than the error of the stand-ins
     * beside it: its load then says nothing, and the source elements' means serve.
     */
    boolean factor(int t, boolean[] missing, double volume, GradedFit fit) {
      Arrays.fill(sums, 0);
      double own = 0, swept = 0;
      for (int k = moments.starts[t]; k < moments.starts[t + 1]; k++) {
        Block block = moments.block(k);
        if (!missing[moments.partners[k]]) {
          own += moments.volumes[k];
          swept += moments.swept(k);
          if (block != null) {
            block.add(false, one, 0, sums, 0, work);
          }
        }
      }
      // An element with no moments has a mean alone, and flat faces.
      own = moments.starts[t] == moments.starts[t + 1] ? volume : own;
      if (!(volume > 0) || swept > volume || own < volume / 2 || own > 2 * volume) {
        return false;
      }
      sums[0] = own;
      for (int m = 0; m < sums.length; m++) {
        sums[m] /= own;
      }
      Objects.requireNonNull(products.get(topology.cell(t))).write(sums, gram);
      fit.factor(gram, sizes, BEARABLE_SLOPE, BEARABLE);
      return true;
    }
  }
}
