package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.POINTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holor.basis.Modes;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;
import org.holor.kernel.PointKernels.OuterProducts;
import org.holor.kernel.Product;
import org.holor.kernel.WarmUp;

/** Sums the block B_LK = sum of w psi_L phi_K^T of each pair. It serves one thread. */
final class BlockSums implements PointSums {
  private static final String WHAT = "the integrals of two elements";
  private static final int NONE = -1;

  /** Blocks share arrays of up to this length, which are too large for the collector to copy. */
  private static final int SLAB = (1 << 22) - 16;

  /** What the pairs of two shapes share. A block has whole tiles and vectors until it is stored. */
  private record Shapes(
      Modes target, Modes source, OuterProducts products, int width, Product fit) {}

  private final TargetModes target;
  private final SourceModes sources;
  private final List<Shapes> known = new ArrayList<>();

  // The blocks of the row at hand, one after another. Each source element has the place of its own.
  private double[] blocks = {};
  private int end;
  private final int[] places;
  private int[] met = new int[16];
  private int count;

  private double[] fitted = {};
  private double[] slab = {};
  private int used;

  BlockSums(Integrand integrand, TargetModes target) {
    this.target = target;
    sources = new SourceModes(integrand);
    places = Heap.ints(integrand.source().count(), WHAT);
    Arrays.fill(places, NONE);
  }

  @Override
  public void start(int element) {
    for (int i = 0; i < count; i++) {
      places[met[i]] = NONE;
    }
    count = 0;
    end = 0;
  }

  @Override
  public void add(int source, Samples samples) {
    target.add(samples);
    Shapes shapes = shapes(source);
    int rows = shapes.target.rows();
    int place = places[source] == NONE ? open(source, rows * shapes.width) : places[source];
    double[] weighted = shapes.source.at(samples.inSource, samples.points, samples.count);
    shapes.products.add(target.values(), rows, weighted, blocks, place, samples.count);
  }

  @Override
  public void finish(PairRows rows, int firstPair) {
    double[] fit = target.fits() && count > 0 ? target.fitMatrix() : null;
    for (int k = firstPair; k < rows.pairs; k++) {
      int place = places[rows.partners[k]];
      if (place != NONE && rows.block(k) == null) {
        Shapes shapes = shapes(rows.partners[k]);
        int size = shapes.target.size();
        if (fit != null) {
          fitted =
              fitted.length < size * shapes.width
                  ? Heap.doubles((long) size * shapes.width, WHAT)
                  : fitted;
          shapes.fit.apply(fit, 0, blocks, place, fitted, 0, size, 1);
        }
        rows.setBlock(k, fit == null ? store(blocks, place, shapes) : store(fitted, 0, shapes));
      }
    }
  }

  private int open(int source, int size) {
    if (end + (long) size > blocks.length) {
      double[] larger = Heap.doubles(2L * end + size, WHAT);
      System.arraycopy(blocks, 0, larger, 0, end);
      blocks = larger;
    }
    met = count < met.length ? met : Arrays.copyOf(met, 2 * count);
    met[count++] = source;
    places[source] = end;
    Arrays.fill(blocks, end, end + size, 0);
    end += size;
    return places[source];
  }

  private Block store(double[] entries, int at, Shapes shapes) {
    int rows = shapes.target.size(), columns = shapes.source.size();
    if (used + rows * columns > slab.length) {
      slab = Heap.doubles(Math.max((long) rows * columns, Math.min(SLAB, 4L * slab.length)), WHAT);
      used = 0;
    }
    Block block = new Block.Dense(rows, columns, slab, used);
    // Rows with no padding move as one.
    int length = shapes.width == columns ? rows * columns : columns;
    for (int from = at, last = used + rows * columns; used < last; from += shapes.width) {
      System.arraycopy(entries, from, slab, used, length);
      used += length;
    }
    return block;
  }

  private Shapes shapes(int source) {
    Modes own = target.modes(), other = sources.of(source);
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).target.equals(own) && known.get(i).source.equals(other)) {
        return known.get(i);
      }
    }
    int width = PointKernels.padded(other.rows());
    known.add(
        new Shapes(
            own,
            other,
            POINTS.outerProducts(other.rows()),
            width,
            WarmUp.product(own.size(), own.size(), width)));
    return known.get(known.size() - 1);
  }
}
