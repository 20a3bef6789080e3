package org.holor.io.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.refusal.WayOut.Option;

/** The sides that a file's {@code $Periodic} section pairs. */
final class PeriodicSides {
  private static final String WAY_TO_JOIN =
      "so a continuous field may jump there. To join them, read the mesh as periodic: with"
          + " --periodic, readPeriodic or read_periodic.";

  private static final String DROPPED =
      "version 2 of the format drops the $Periodic section unless the sides are in physical groups";

  /** The entries of a map's 4 by 4 matrix. */
  private static final int AFFINE = 16;

  private final Input in;
  private final Model model;

  /** For each pair of entities, the tags of a node and of its partner, by turns. */
  private final List<long[]> links = new ArrayList<>();

  /**
   * The maps of the pairs of entities whose nodes Gmsh did not list, as on a transfinite surface.
   */
  private final List<double[]> maps = new ArrayList<>();

  private long line;

  PeriodicSides(Input in, Model model) {
    this.in = in;
    this.model = model;
  }

  /** Reads the section. */
  void read(Numbers numbers, boolean countsMap) throws IOException {
    line = in.line();
    numbers.begin();
    for (int left = numbers.count("the number of periodic links"); left > 0; left--) {
      numbers.integer("an entity's dimension");
      numbers.integer("an entity's tag");
      numbers.integer("the tag of an entity's master");
      int entries =
          countsMap
              ? numbers.count("the size of a periodic map")
              : in.accept("Affine") ? AFFINE : 0;
      Reals map = new Reals();
      for (int i = 0; i < entries; i++) {
        map.add(numbers.real("an entry of a periodic map"));
      }
      LongStream.Builder pairs = LongStream.builder();
      for (long i = 2L * numbers.count("the number of periodic nodes"); i > 0; i--) {
        pairs.add(numbers.size("the tag of a periodic node"));
      }
      long[] listed = pairs.build().toArray();
      links.add(listed);
      double[] matrix = map.toArray();
      if (listed.length == 0
          && entries == AFFINE
          && maps.stream().noneMatch(known -> Arrays.equals(known, matrix))) {
        maps.add(matrix);
      }
    }
  }

  /**
   * Joins the sides of the file's mesh, or warns that they are not joined.
   *
   * @param isVersion2 whether Gmsh may have left the section out of this file
   */
  MeshGeometry apply(ModelCells cells, boolean join, boolean isVersion2) {
    MeshGeometry mesh = cells.mesh();
    if (mesh instanceof NodalGeometry elements) {
      return apply(elements, cells, join, isVersion2 && model.hasGroupsButNoBoundary());
    }
    if (join) {
      throw Option.PERIODIC.refusal(
          String.valueOf(
              mesh.polytopal().orElseThrow().refusal("its sides cannot be joined.").getMessage()),
          "Drop %s.");
    }
    if (!links.isEmpty()) {
      in.warn(
          line,
          "the sides that $Periodic pairs cannot be joined on a polytopal mesh, so a continuous"
              + " field may jump there.");
    }
    return mesh;
  }

  private NodalGeometry apply(
      NodalGeometry mesh, ModelCells cells, boolean join, boolean mayBeDropped) {
    List<Map<Integer, Integer>> sides =
        Stream.concat(links.stream().map(pairs -> vertices(pairs, cells)), mapped(cells))
            .filter(side -> !side.isEmpty())
            .distinct()
            .toList();
    if (!sides.isEmpty()) {
      if (join) {
        return mesh.joined(sides);
      }
      in.warn(line, "the sides that $Periodic pairs are not joined, " + WAY_TO_JOIN);
      return mesh;
    }
    // The two ends of a segment always match, which is no sign of a period.
    Map<Character, Map<Integer, Integer>> opposite =
        mayBeDropped && links.isEmpty() && (join || mesh.topology().dimension() > 1)
            ? OppositeSides.of(mesh, cells.places())
            : Map.of();
    String axes =
        opposite.keySet().stream().map(String::valueOf).collect(Collectors.joining(" and "));
    if (!join) {
      if (!opposite.isEmpty()) {
        in.warn(
            0,
            "the mesh may be periodic: its opposite sides in %s match node for node, and %s. They are not joined, %s If it is not periodic, save it with -format msh41."
                .formatted(axes, DROPPED, WAY_TO_JOIN));
      }
      return mesh;
    }
    if (opposite.isEmpty()) {
      throw new Malformed(
          line,
          Option.PERIODIC.refusal(
              "there are no periodic sides to join: no $Periodic section pairs any vertices of this"
                  + " mesh.",
              "Make the sides periodic in Gmsh and save with -format msh41, or drop %s."));
    }
    in.warn(
        0,
        "%s, so the opposite sides in %s were joined because they match node for node. If others were meant, save the mesh with -format msh41."
            .formatted(DROPPED, axes));
    return mesh.joined(List.copyOf(opposite.values()));
  }

  private Stream<Map<Integer, Integer>> mapped(ModelCells cells) {
    return maps.isEmpty() ? Stream.empty() : maps.stream().map(cells.places()::partners);
  }

  /** Gmsh also pairs nodes that it did not save, as those of another partition. */
  private Map<Integer, Integer> vertices(long[] pairs, ModelCells cells) {
    Map<Integer, Integer> side = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      int node = model.tags.find(pairs[i]);
      int partner = model.tags.find(pairs[i + 1]);
      if (node >= 0 && partner >= 0 && cells.vertex(node) >= 0 && cells.vertex(partner) >= 0) {
        side.put(cells.vertex(node), cells.vertex(partner));
      }
    }
    return side;
  }
}
