package org.holor.remap.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;

/**
 * Two meshes that descend from one. In that one's reference cells their elements are affine,
 * however it is curved.
 */
public final class CommonAncestor {
  private CommonAncestor() {}

  /** The last mesh that both are or descend from, with its curved shape. */
  public static Optional<MeshGeometry> of(MeshGeometry one, MeshGeometry other) {
    return lineage(one).filter(mesh -> lineage(other).anyMatch(mesh::equals)).findFirst();
  }

  /** A mesh's elements as they lie in the reference cells of an ancestor. */
  public static ElementMaps within(MeshGeometry ancestor, MeshGeometry mesh) {
    Topology topology = mesh.topology();
    List<Children> levels =
        lineage(mesh).takeWhile(each -> !each.equals(ancestor)).map(Children.class::cast).toList();
    int[] ancestors = Heap.ints(topology.count(), "the ancestors of the elements");
    return ElementMaps.of(
        mesh,
        1,
        (element, out) -> {
          ReferenceCell cell = topology.cell(element);
          List<double[][]> corners = ElementBasis.of(cell, 1, Family.GAUSS_LOBATTO).nodes();
          int e = element;
          for (Children level : levels) {
            for (int f = 0; f < corners.size(); f++) {
              corners.set(f, level.place(e, f).place(corners.get(f)));
            }
            e = level.parentOf(e);
          }
          ancestors[element] = e;
          double[][] points = cell.product(corners);
          for (int i = 0; i < points.length * cell.dimension(); i++) {
            out[i] = points[i % points.length][i / points.length];
          }
        },
        ancestors);
  }

  private static Stream<MeshGeometry> lineage(MeshGeometry mesh) {
    List<MeshGeometry> lineage = new ArrayList<>(List.of(mesh));
    while (lineage.get(lineage.size() - 1) instanceof Children children && children.inherits()) {
      lineage.add(children.parent());
    }
    return lineage.stream();
  }
}
