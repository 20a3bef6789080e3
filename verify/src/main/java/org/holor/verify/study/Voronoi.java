package org.holor.verify.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;

/**
 * The Voronoi cells of random sites in the unit square or cube. Each is that box, less what is
 * nearer to another site. Random sites have no ties, so each corner lies on just as many walls as
 * there are dimensions, and those name it.
 *
 * @param cells the faces of each polyhedron, which run anticlockwise from outside, or the corners
 *     of each polygon as its one face
 */
public record Voronoi(int dimension, List<double[]> vertices, List<int[][]> cells) {
  /** A wall is the bisector with another site, or if negative, a side of the box. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Corner(double[] place, List<Integer> walls) {}

  /** That of so many sites. The cells come in rows, as neighbours do in the files of most codes. */
  public static Voronoi random(int dimension, int count, long seed) {
    Random random = new Random(seed);
    int n = (int) Math.pow(count, 1.0 / dimension);
    List<double[]> sites = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      sites.add(random.doubles(dimension).toArray());
    }
    sites.sort(Comparator.comparingInt(x -> bin(x, n)));
    Map<Integer, List<Integer>> bins = new HashMap<>();
    for (int i = 0; i < count; i++) {
      bins.computeIfAbsent(bin(sites.get(i), n), b -> new ArrayList<>()).add(i);
    }
    Voronoi diagram = new Voronoi(dimension, new ArrayList<>(), new ArrayList<>());
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    for (int i = 0; i < count; i++) {
      double[] site = sites.get(i);
      List<Corner> corners = box(dimension);
      // No site beyond twice the cell's radius cuts it.
      for (int ring = 0; ring <= n && (ring - 1.0) / n < 2 * radius(corners, site); ring++) {
        for (int bin : ring(site, n, ring)) {
          for (int other : bins.getOrDefault(bin, List.of())) {
            corners = other == i ? corners : cut(corners, site, sites.get(other), other);
          }
        }
      }
      diagram.add(i, corners, numbers);
    }
    return diagram;
  }

  /** Returns it as a mesh of polygons or polyhedra. */
  public Mesh mesh() {
    Mesh.Builder builder =
        Mesh.builder(dimension, vertices.stream().flatMapToDouble(Arrays::stream).toArray());
    for (int[][] faces : cells) {
      if (dimension == 2) {
        builder.addPolygon(faces[0]);
      } else {
        builder.addPolyhedron(faces);
      }
    }
    return builder.build();
  }

  private static int bin(double[] x, int n) {
    return (int) (x[0] * n) + n * ((int) (x[1] * n) + (x.length == 2 ? 0 : n * (int) (x[2] * n)));
  }

  /** The bins that are so many steps from a site's. */
  private static List<Integer> ring(double[] site, int n, int steps) {
    List<Integer> bins = new ArrayList<>();
    int own = bin(site, n), depth = site.length == 2 ? 0 : steps;
    for (int k = -depth; k <= depth; k++) {
      for (int j = -steps; j <= steps; j++) {
        for (int i = -steps; i <= steps; i++) {
          int x = own % n + i, y = own / n % n + j, z = own / n / n + k;
          if (Math.max(Math.abs(i), Math.max(Math.abs(j), Math.abs(k))) == steps
              && Math.min(x, Math.min(y, z)) >= 0
              && Math.max(x, Math.max(y, z)) < n) {
            bins.add(x + n * (y + n * z));
          }
        }
      }
    }
    return bins;
  }

  private static List<Corner> box(int dimension) {
    return IntStream.range(0, 1 << dimension)
        .mapToObj(
            c ->
                new Corner(
                    IntStream.range(0, dimension).mapToDouble(k -> c >> k & 1).toArray(),
                    IntStream.range(0, dimension).mapToObj(k -> ~(2 * k + (c >> k & 1))).toList()))
        .toList();
  }

  private static double radius(List<Corner> corners, double[] site) {
    return Math.sqrt(corners.stream().mapToDouble(c -> square(c.place, site)).max().orElseThrow());
  }

  /** An edge joins two corners that share all their walls but one. */
  private static List<Corner> cut(List<Corner> corners, double[] site, double[] other, int wall) {
    double[] heights = new double[corners.size()];
    Arrays.setAll(
        heights, c -> square(corners.get(c).place, other) - square(corners.get(c).place, site));
    List<Corner> kept = new ArrayList<>();
    for (int out = 0; out < heights.length; out++) {
      if (heights[out] >= 0) {
        kept.add(corners.get(out));
        continue;
      }
      for (int in = 0; in < heights.length; in++) {
        List<Integer> walls =
            heights[in] < 0 ? List.of() : shared(corners.get(in), corners.get(out));
        if (walls.size() == site.length - 1) {
          double[] from = corners.get(in).place, to = corners.get(out).place, x = from.clone();
          double share = heights[in] / (heights[in] - heights[out]);
          Arrays.setAll(x, k -> from[k] + share * (to[k] - from[k]));
          walls.add(wall);
          kept.add(new Corner(x, walls));
        }
      }
    }
    return kept;
  }

  private void add(int site, List<Corner> corners, Map<List<Integer>, Integer> numbers) {
    List<List<Corner>> faces =
        dimension == 2
            ? List.of(corners)
            : corners.stream()
                .flatMap(corner -> corner.walls.stream())
                .distinct()
                .map(wall -> corners.stream().filter(c -> c.walls.contains(wall)).toList())
                .toList();
    cells.add(
        faces.stream()
            .map(face -> inOrder(face, corners))
            .map(face -> face.stream().mapToInt(corner -> number(site, corner, numbers)).toArray())
            .toArray(int[][]::new));
  }

  /** Walks round a face along its edges. */
  private List<Corner> inOrder(List<Corner> face, List<Corner> all) {
    List<Corner> left = new ArrayList<>(face), round = new ArrayList<>(List.of(left.remove(0)));
    while (!left.isEmpty()) {
      int next = 0;
      while (shared(left.get(next), round.get(round.size() - 1)).size() < dimension - 1) {
        next++;
      }
      round.add(left.remove(next));
    }
    double[] o = round.get(0).place;
    double turn = 0;
    for (int k = 2; k < round.size(); k++) {
      double[] a = round.get(k - 1).place, b = round.get(k).place;
      for (int axis = dimension == 2 ? 2 : 0; axis < 3; axis++) {
        int i = (axis + 1) % 3, j = (axis + 2) % 3, own = axis;
        double outwards =
            dimension == 2 ? 1 : all.stream().mapToDouble(c -> o[own] - c.place[own]).sum();
        turn += outwards * ((a[i] - o[i]) * (b[j] - o[j]) - (a[j] - o[j]) * (b[i] - o[i]));
      }
    }
    if (turn < 0) {
      Collections.reverse(round);
    }
    return round;
  }

  private int number(int site, Corner corner, Map<List<Integer>, Integer> numbers) {
    List<Integer> name = new ArrayList<>(corner.walls);
    name.add(site);
    name.sort(null);
    return numbers.computeIfAbsent(
        name,
        unknown -> {
          vertices.add(corner.place);
          return vertices.size() - 1;
        });
  }

  private static List<Integer> shared(Corner one, Corner other) {
    List<Integer> walls = new ArrayList<>(one.walls);
    walls.retainAll(other.walls);
    return walls;
  }

  private static double square(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += (x[k] - y[k]) * (x[k] - y[k]);
    }
    return sum;
  }
}
