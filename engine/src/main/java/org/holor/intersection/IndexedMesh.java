package org.holor.intersection;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.holor.geometry.MeshGeometry;
import org.jspecify.annotations.Nullable;

/**
 * A mesh made ready for intersection. Threads may share it. Its parts are built when first asked
 * for.
 */
final class IndexedMesh {
  final MeshGeometry cells;
  final Extents extents;

  /** Whether each element is its own bounding box. */
  final boolean cartesian;

  /** Whether any element differs from its stand-ins. */
  final boolean curved;

  private final Once<ElementMaps> maps;
  private final Once<StandIns> standIns;
  private final Once<AtomicReferenceArray<double[]>> series;
  private final Once<BoxTree> tree;
  private final Once<Optional<BoxGrid>> grid;

  /** A mesh as it lies in space. */
  static IndexedMesh of(MeshGeometry cells) {
    Extents boxes = CartesianOverlaps.extentsOf(cells);
    return boxes == null
        ? of(cells, ElementMaps.of(cells))
        : new IndexedMesh(cells, boxes, true, () -> ElementMaps.of(cells));
  }

  static IndexedMesh of(MeshGeometry cells, ElementMaps maps) {
    return new IndexedMesh(cells, maps.extents, false, () -> maps);
  }

  private IndexedMesh(
      MeshGeometry cells, Extents extents, boolean cartesian, Supplier<ElementMaps> mapper) {
    this.cells = cells;
    this.extents = extents;
    this.cartesian = cartesian;
    maps = new Once<>(mapper);
    curved = !cartesian && maps().isCurved();
    standIns = new Once<>(() -> new StandIns(maps()));
    series = new Once<>(() -> new AtomicReferenceArray<>(count()));
    tree = new Once<>(() -> new BoxTree(extents.boxes));
    grid = new Once<>(() -> Optional.ofNullable(BoxGrid.of(extents.boxes, extents.dimension)));
  }

  int count() {
    return extents.volumes.length;
  }

  ElementMaps maps() {
    return maps.get();
  }

  StandIns standIns() {
    return standIns.get();
  }

  /** The {@link MapSeries} of each element, once any thread has needed it. */
  AtomicReferenceArray<double[]> series() {
    return series.get();
  }

  /** Hands over each element whose box meets the one at an index. */
  void meeting(double[] box, int at, IntConsumer found) {
    Optional<BoxGrid> even = grid.get();
    if (even.isPresent()) {
      even.get().meeting(box, at, found);
    } else {
      tree.get().meeting(box, at, found);
    }
  }

  /** The element with the least squared distance from a point. */
  int nearest(double[] point, int guess, BoxTree.Distance squaredDistance) {
    return tree.get().nearest(point, guess, squaredDistance);
  }

  /** A thing that the first thread to need it makes. */
  private static final class Once<T> {
    private final Supplier<T> make;
    private volatile @Nullable T made;

    Once(Supplier<T> make) {
      this.make = make;
    }

    T get() {
      T known = made;
      return known != null ? known : makeNow();
    }

    private synchronized T makeNow() {
      T known = made == null ? make.get() : made;
      made = known;
      return known;
    }
  }
}
