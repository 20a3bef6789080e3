package org.holor.remap.tessellate;

import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.threads.Interruption;

/**
 * Which faces of a mesh are curved or warped, and how many tiles they need beside another mesh.
 * With m tiles along a factor, a face strays 1 / m^2 as far from its stand-in. The arrays are empty
 * if all faces are flat, on every rank.
 *
 * @param faces for each element, a bit for each such face
 * @param ratios for each own element, the largest bulge of those over the least width of an element
 *     near them
 * @param needs three places for each element: the m that it needs along each factor, not yet
 *     rounded
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Curvature(boolean isCurved, int[] faces, double[] ratios, double[] needs) {
  static final Curvature NONE = new Curvature(false, new int[0], new double[0], new double[0]);

  private static final String WHAT = "the curvature of the elements";

  /** A face is near the elements within this share of its own element's width. */
  private static final double MARGIN = 0.01;

  /** It is collective. Only its owner has all that is near an element, so ghosts take from that. */
  static Curvature of(
      ElementMaps maps, Tessellation.Surroundings surroundings, Tolerances tolerances) {
    Curvature own = ofOwn(maps, surroundings, tolerances);
    if (!maps.halo.ranks().any(own.isCurved)) {
      return NONE;
    }
    Curvature all = own.isCurved ? own : withRoomFor(maps.count());
    maps.halo.describe(
        (letter, e) -> letter.add(all.faces[e]).addReals(all.needs, 3 * e, 3),
        (letter, e) -> {
          all.faces[e] = letter.nextInt();
          letter.nextReals(all.needs, 3 * e, 3);
        });
    return all;
  }

  private static Curvature ofOwn(
      ElementMaps maps, Tessellation.Surroundings surroundings, Tolerances tolerances) {
    Curvature found = NONE;
    if (maps.dimension == 1 || (maps.dimension == 2 && maps.degree == 1)) {
      return found;
    }
    Map<ReferenceCell, FaceSamples> shapes = new EnumMap<>(ReferenceCell.class);
    MeshGeometry.Reader reader = maps.cells.reader();
    Widths widths = new Widths(maps);
    double[] nodes = maps.cells.nodeBuffer();
    double[] origins = maps.hulls.origins();
    double[] box = new double[6];
    for (int e = 0; e < maps.owned(); e++) {
      Interruption.check();
      if (maps.isAffine(e)) {
        continue;
      }
      ReferenceCell cell = maps.topology.cell(e);
      FaceSamples samples = shapes.computeIfAbsent(cell, c -> new FaceSamples(maps, c));
      reader.nodes(e, nodes);
      double reach = 0;
      for (int i = 0, count = cell.nodes(maps.degree); i < maps.dimension * count; i++) {
        reach = Math.max(reach, Math.abs(nodes[i]));
        nodes[i] -= origins[3 * e + i / count];
      }
      samples.sample(nodes);
      double flat = maps.flatness(e, Tolerances.noise(reach));
      double width = 0;
      for (int face = 0; face < samples.count(); face++) {
        if (samples.warp(face) <= flat) {
          continue;
        }
        found = found.isCurved() ? found : withRoomFor(maps.count());
        found.faces[e] |= 1 << face;
        width = width > 0 ? width : widths.of(e);
        samples.enclose(face, origins, 3 * e, MARGIN * width, box);
        double least = surroundings.leastWidth(box, width);
        double length = Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
        for (int f = 0; f < cell.factors(); f++) {
          double bow = samples.bow(face, f) / least, twist = samples.twist(face, f) / least;
          found.ratios[e] = Math.max(found.ratios[e], bow + twist);
          found.needs[3 * e + f] =
              Math.max(
                  found.needs[3 * e + f],
                  tolerances.tilesFor(bow, twist, length / least, width / least));
        }
      }
    }
    return found;
  }

  private static Curvature withRoomFor(int elements) {
    return new Curvature(
        true,
        Heap.ints(elements, WHAT),
        Heap.doubles(elements, WHAT),
        Heap.doubles(3L * elements, WHAT));
  }
}
