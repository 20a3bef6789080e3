package org.holor.operator.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Polynomials;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Refined;
import org.holor.loop.FieldOperator;
import org.holor.numbering.Forest;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.BoxBlocks;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * R between discontinuous spaces on two adaptations of one mesh, on the caller's own fields in
 * their own bases. Elements that did not change are copied, so that it costs little more than its
 * changes do.
 */
public final class Regrid implements FieldOperator {
  /** The most values in a run of copies, and about those that a thread takes at a time. */
  private static final int CHUNK = 1 << 14;

  private static final int[] WHOLE = {1, 1, 1};

  /** Makes one target element, or copies a run of them. */
  private static final class Step {
    final int source;
    final int target;

    /** One for each source element from the first on; none for copies. */
    final List<Block> blocks;

    /** What is left to solve with, if the blocks give only the load. */
    ElementProjection.@Nullable Mass mass;

    int copies;

    Step(int source, int target, List<Block> blocks) {
      this.source = source;
      this.target = target;
      this.blocks = blocks;
    }
  }

  /** One thread's buffers. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Buffers(
      double[] in, double[] out, Block.Work work, ElementProjection projection) {}

  private final Dofs source;
  private final Dofs target;
  private final Team team;
  private final int sourceSize;
  private final int targetSize;
  private final List<Step> steps = new ArrayList<>();
  private final Team.Job job = this::runChunk;
  private Buffers[] buffers = {};
  private int chunks;

  // The operands of the call under way, for the workers.
  private View input = View.internal();
  private View output = input;

  private Regrid(Dofs source, Dofs target, Team team) {
    this.source = source;
    this.target = target;
    this.team = team;
    sourceSize = source.offsets().size(0);
    targetSize = target.offsets().size(0);
  }

  /**
   * The operator, if on all ranks the two meshes come from one by splits of which none contradicts
   * another. It is collective.
   */
  public static Optional<FieldOperator> of(Dofs source, Dofs target, Team team) {
    Regrid regrid = new Regrid(source, target, team);
    boolean planned =
        !source.continuous()
            && !target.continuous()
            && !source.cells().equals(target.cells())
            && Refined.base(source.cells()).equals(Refined.base(target.cells()))
            && hasOneLine(source)
            && hasOneLine(target)
            && regrid.plan();
    return source.ranks().max(planned ? 0 : 1) == 0 ? Optional.of(regrid) : Optional.empty();
  }

  /** Whether an element's functions are products of the same ones along each axis. */
  private static boolean hasOneLine(Dofs dofs) {
    return dofs.blocks() == null
        && Set.copyOf(dofs.basis(dofs.cells().topology().cell(0)).factors()).size() == 1;
  }

  private static Polynomials line(Dofs dofs) {
    return dofs.basis(dofs.cells().topology().cell(0)).polynomials(0);
  }

  private boolean plan() {
    Planner planner = new Planner();
    if (!Refined.forest(source.cells()).compare(Refined.forest(target.cells()), planner)) {
      return false;
    }
    Block.Factor[] factors = new Block.Factor[planner.dimension];
    Arrays.fill(factors, new Block.Factor(planner.result.expand(planner.gauss::values)));
    Block fromGaussNodes = new Block.Separable(factors, 1);
    chunks = Math.min(steps.size(), target.size() / CHUNK + 1);
    buffers = new Buffers[team.size()];
    for (int worker = 0; worker < buffers.length; worker++) {
      Block.Work work = new Block.Work(planner.room);
      buffers[worker] =
          new Buffers(
              new double[sourceSize],
              new double[targetSize],
              work,
              new ElementProjection(targetSize, fromGaussNodes, work));
    }
    team.prepare(target.size());
    return true;
  }

  @Override
  public int apply(View x, View y) {
    input = x;
    output = y;
    team.run(job, chunks, target.size());
    return 0;
  }

  @Override
  public boolean knowsBases() {
    return true;
  }

  private void runChunk(int chunk, int worker) {
    Buffers own = buffers[worker];
    for (int i = (int) ((long) steps.size() * chunk / chunks);
        i < (long) steps.size() * (chunk + 1) / chunks;
        i++) {
      Step step = steps.get(i);
      if (step.copies > 0) {
        copy(step, own.in);
        continue;
      }
      Arrays.fill(own.out, 0);
      for (int k = 0; k < step.blocks.size(); k++) {
        source.read(input, (step.source + k) * sourceSize, own.in, 0, sourceSize);
        step.blocks.get(k).add(false, own.in, 0, own.out, 0, own.work);
      }
      if (step.mass != null) {
        own.projection.solve(step.mass, own.out);
      }
      target.write(own.out, 0, output, step.target * targetSize, targetSize);
    }
  }

  private void copy(Step step, double[] between) {
    if (target.isVector(output)) {
      source.read(
          input,
          step.source * sourceSize,
          output.data(),
          step.target * targetSize,
          step.copies * targetSize);
      return;
    }
    for (int k = 0; k < step.copies; k++) {
      source.read(input, (step.source + k) * sourceSize, between, 0, sourceSize);
      target.write(between, 0, output, (step.target + k) * targetSize, targetSize);
    }
  }

  /** Turns the differences of the two forests into steps. */
  private final class Planner implements Forest.Differences {
    private final int dimension = target.cells().topology().dimension();
    private final Polynomials given = line(source);
    private final Polynomials result = line(target);
    private final boolean alike = given.isSameAs(result);
    private final Polynomials modal = Polynomials.of(1, target.degree(), Family.MODAL);
    private final BoxBlocks projections = new BoxBlocks(modal, given, result.expand(modal::values));
    private final Polynomials gauss = Polynomials.of(1, target.degree(), Family.GAUSS);
    private final BoxBlocks loads = new BoxBlocks(gauss, given);
    private final BoxBlocks masses = new BoxBlocks(gauss, gauss);
    private @Nullable Kronecker toDiagonal;
    private final Map<List<Integer>, List<Block>> children = new HashMap<>();
    private final MeshGeometry.Reader reader = target.cells().reader();
    private final double[] measure = target.cells().measureBuffer();
    private final Polynomials measureBasis =
        target.cells().measureBasis(ReferenceCell.cube(dimension)).polynomials(0);
    private int room = Math.max(sourceSize, targetSize);

    @Override
    public void same(int from, int to) {
      Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
      if (!alike) {
        split(from, to, WHOLE);
      } else if (last != null && last.copies > 0 && last.copies * targetSize < CHUNK) {
        last.copies++;
      } else {
        steps.add(new Step(from, to, List.of()));
        steps.get(steps.size() - 1).copies = 1;
      }
    }

    @Override
    public void split(int from, int to, int[] spans) {
      if (target.degree() >= source.degree()) {
        // The child holds its parent's polynomial, so its measure does not matter.
        steps.add(
            new Step(
                from,
                to,
                children.computeIfAbsent(
                    List.of(spans[0], spans[1], spans[2]),
                    unused -> List.of(projections.separable(piece(spans, true), 1)))));
      } else {
        project(from, to, piece(spans, true));
      }
    }

    @Override
    public void merged(int from, int to, int[] spans) {
      project(from, to, piece(spans, false));
    }

    private void project(int from, int to, BoxBlocks.Span[] piece) {
      if (steps.isEmpty() || steps.get(steps.size() - 1).target != to) {
        Step step = new Step(from, to, new ArrayList<>());
        step.mass = reader.measure(to, measure) == 1 ? null : mass();
        steps.add(step);
      }
      Step step = steps.get(steps.size() - 1);
      Block block =
          step.mass == null
              ? projections.separable(piece, 1)
              : loads.atPoints(piece, measureBasis, measure);
      room = Math.max(room, block.room());
      step.blocks.add(block);
    }

    /** Under the measure that was read last. */
    private ElementProjection.Mass mass() {
      if (toDiagonal == null) {
        double[] weights = Quadrature.conical(gauss.size(), 1).weights();
        Matrix weighted = measureBasis.values(gauss.nodes()).scaleRows(g -> weights[g]);
        toDiagonal = Kronecker.of(ReferenceCell.cube(dimension), f -> weighted);
      }
      double[] inverse = new double[targetSize];
      toDiagonal.apply(measure, 0, inverse, 0);
      Arrays.setAll(inverse, i -> 1 / inverse[i]);
      Block matrix = masses.atPoints(piece(WHOLE, true), measureBasis, measure);
      room = Math.max(room, matrix.room());
      return new ElementProjection.Mass(matrix, inverse);
    }

    private BoxBlocks.Span[] piece(int[] spans, boolean inSource) {
      BoxBlocks.Span[] piece = new BoxBlocks.Span[dimension];
      for (int k = 0; k < dimension; k++) {
        double length = 1.0 / Integer.highestOneBit(spans[k]);
        double start = spans[k] * length - 1;
        piece[k] =
            inSource
                ? new BoxBlocks.Span(0, 1, start, start + length)
                : new BoxBlocks.Span(start, start + length, 0, 1);
      }
      return piece;
    }
  }
}
