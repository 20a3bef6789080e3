package org.holor.polytope;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns the faces of a polyhedron outwards, however they were listed. They may form several shells,
 * of which one inside another bounds a cavity.
 */
final class Shells {
  /** A face at an edge, and whether it runs from the edge's lower corner to its higher. */
  private record Side(int face, boolean rises) {}

  private record Edge(int lower, int higher) {}

  private final Outline outline;
  private final Points points;
  private final List<int[]> faces;
  private final BitSet reached = new BitSet();
  private final BitSet reversed = new BitSet();

  Shells(Outline outline) {
    this.outline = outline;
    points = outline.points;
    faces = outline.faces();
  }

  List<int[]> oriented() {
    splitAtHangingCorners();
    Map<Edge, List<Side>> edges = edges();
    List<int[]> shells = new ArrayList<>();
    for (int f = 0; f < faces.size(); f = reached.nextClearBit(f)) {
      shells.add(shellFrom(f, edges));
    }
    reversed.stream().forEach(this::reverse);
    for (int[] shell : shells) {
      int inside = points.addMean(outline.corners, outline.starts.get(shell[0]), end(shell[0]));
      long around =
          shells.stream()
              .filter(other -> other != shell && Math.abs(winding(other, inside)) > 0.75)
              .count();
      points.truncate(inside);
      if (volume(shell) > 0 == (around % 2 == 1)) {
        Arrays.stream(shell).forEach(this::reverse);
      }
    }
    requireClosed();
    return faces;
  }

  private int end(int face) {
    return outline.starts.get(face + 1);
  }

  /** Where one face lists a corner on an edge and its neighbour does not, that gets it too. */
  private void splitAtHangingCorners() {
    Map<Edge, List<Side>> open = edges();
    open.values().removeIf(sides -> sides.size() % 2 == 0);
    int[] ends =
        open.keySet().stream()
            .flatMapToInt(edge -> IntStream.of(edge.lower, edge.higher))
            .distinct()
            .toArray();
    faces.replaceAll(
        face ->
            IntStream.range(0, face.length)
                .flatMap(
                    k -> {
                      int a = face[k], b = face[(k + 1) % face.length];
                      return IntStream.concat(
                          IntStream.of(a),
                          open.containsKey(edge(a, b)) ? between(a, b, ends) : IntStream.empty());
                    })
                .toArray());
  }

  private IntStream between(int a, int b, int[] candidates) {
    double length = Math.sqrt(points.dot(a, b, b));
    double[] plane = new double[4];
    return Arrays.stream(candidates)
        .filter(
            c ->
                points.dot(c, a, b) < 0
                    && points.plane(a, b, c, plane) <= outline.coarseRounding() * length)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> points.dot(a, b, c)))
        .mapToInt(c -> c);
  }

  private Map<Edge, List<Side>> edges() {
    Map<Edge, List<Side>> edges = new LinkedHashMap<>();
    for (int f = 0; f < faces.size(); f++) {
      int[] face = faces.get(f);
      for (int k = 0; k < face.length; k++) {
        int a = face[k], b = face[(k + 1) % face.length];
        edges.computeIfAbsent(edge(a, b), edge -> new ArrayList<>()).add(new Side(f, a < b));
      }
    }
    return edges;
  }

  /** The faces that hang together with one. Neighbours must run through their edge both ways. */
  private int[] shellFrom(int first, Map<Edge, List<Side>> edges) {
    IntStream.Builder shell = IntStream.builder();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
    reached.set(first);
    while (!waiting.isEmpty()) {
      int f = waiting.pop();
      shell.add(f);
      int[] face = faces.get(f);
      for (int k = 0; k < face.length; k++) {
        int a = face[k], b = face[(k + 1) % face.length];
        List<Side> sides = edges.getOrDefault(edge(a, b), List.of());
        for (Side side : sides) {
          if (sides.size() == 2 && !reached.get(side.face)) {
            reached.set(side.face);
            reversed.set(side.face, reversed.get(f) ^ (side.rises == a < b));
            waiting.push(side.face);
          }
        }
      }
    }
    return shell.build().toArray();
  }

  private void requireClosed() {
    edges()
        .forEach(
            (edge, sides) -> {
              if (2 * sides.stream().filter(Side::rises).count() != sides.size()) {
                throw new BrokenCell(
                    "is not closed: its edge between vertices %s and %s has %s. List each of its faces once, with the corners in order round it"
                        .formatted(
                            outline.vertex(edge.lower),
                            outline.vertex(edge.higher),
                            sides.size() == 1
                                ? "a face on one side only"
                                : sides.size() + " faces that do not pair up"));
              }
            });
  }

  private double volume(int[] shell) {
    return Arrays.stream(shell)
        .mapToObj(faces::get)
        .flatMapToDouble(
            face ->
                IntStream.range(2, face.length)
                    .mapToDouble(k -> points.determinant(0, face[0], face[k - 1], face[k])))
        .sum();
  }

  private double winding(int[] shell, int point) {
    return Arrays.stream(shell)
        .mapToObj(faces::get)
        .flatMapToDouble(
            face ->
                IntStream.range(2, face.length)
                    .mapToDouble(k -> points.winding(point, face[0], face[k - 1], face[k])))
        .sum();
  }

  private void reverse(int f) {
    int[] face = faces.get(f);
    faces.set(f, IntStream.rangeClosed(1, face.length).map(k -> face[face.length - k]).toArray());
  }

  private static Edge edge(int a, int b) {
    return new Edge(Math.min(a, b), Math.max(a, b));
  }
}
