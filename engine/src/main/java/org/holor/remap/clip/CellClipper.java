package org.holor.remap.clip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holor.polytope.Polytope;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.StandIns;
import org.holor.threads.Interruption;

/**
 * Clips stand-ins with any number of corners and facets, as the cells of a polytopal mesh have.
 * Those of the target are shaped once, and copied for each source stand-in that no facet parts from
 * them.
 */
final class CellClipper implements StandInClipper {
  /** So many stand-ins are passed between two looks for an interruption. */
  private static final int AT_ONCE = 64;

  private final StandIns sources;
  private final StandIns targets;
  private final int dimension;
  private final Polytope piece;

  // The stand-ins of the target tile at hand, and their boxes after that of all.
  private final List<Polytope> shapes = new ArrayList<>();
  private double[] boxes = new double[12];
  private int tile = -1;

  /** The facets of the source stand-in at hand that cut, as their places among the planes. */
  private int[] cutting = new int[32];

  CellClipper(Search search) {
    sources = search.source.standIns();
    targets = search.target.standIns();
    dimension = search.target.maps.dimension;
    piece = Polytope.of(dimension);
  }

  @Override
  public void clip(int targetTile, int sourceTile, double[] shift, Pieces pieces) {
    if (targetTile != tile) {
      turnTo(targetTile);
    }
    int first = targets.first(tile), count = targets.first(tile + 1) - first;
    for (int other = sources.first(sourceTile); other < sources.first(sourceTile + 1); other++) {
      if (other % AT_ONCE == 0) {
        Interruption.check();
      }
      if (count > 1 && !sources.mayMeet(other, boxes, 0, shift)) {
        continue;
      }
      for (int k = 0; k < count; k++) {
        if (sources.mayMeet(other, boxes, 6 * k + 6, shift)) {
          int sign = sources.sign(other) * targets.sign(first + k);
          double measure = sign != 0 && clip(shapes.get(k), other, shift) ? piece.measure() : 0;
          if (measure > 0) {
            pieces.addPolytope(piece, sign * measure);
          }
        }
      }
    }
  }

  private void turnTo(int targetTile) {
    tile = targetTile;
    int first = targets.first(tile), count = targets.first(tile + 1) - first;
    boxes = 6 * count < boxes.length ? boxes : new double[12 * count];
    for (int at = 0; at <= 6 * count; at += 6) {
      Arrays.fill(boxes, at, at + 3, Double.POSITIVE_INFINITY);
      Arrays.fill(boxes, at + 3, at + 6, Double.NEGATIVE_INFINITY);
    }
    for (int k = 0; k < count; k++) {
      if (k == shapes.size()) {
        shapes.add(Polytope.of(dimension));
      }
      Polytope shape = shapes.get(k);
      targets.shape(tile, first + k, shape);
      for (int at = 0; at < 3 * shape.count; at += 3) {
        widen(6 * k + 6, shape.vertices, at);
      }
      if (shape.count > 0) {
        widen(0, boxes, 6 * k + 6);
        widen(0, boxes, 6 * k + 9);
      }
    }
  }

  private void widen(int box, double[] points, int at) {
    for (int axis = 0; axis < 3; axis++) {
      double x = points[at + axis];
      boxes[box + axis] = x < boxes[box + axis] ? x : boxes[box + axis];
      boxes[box + 3 + axis] = x > boxes[box + 3 + axis] ? x : boxes[box + 3 + axis];
    }
  }

  /** Makes the piece what a source stand-in holds of a shape, and returns whether any is left. */
  private boolean clip(Polytope shape, int standIn, double[] shift) {
    double[] planes = sources.planes(), x = shape.vertices;
    int facets = sources.facets(standIn), found = 0, fewest = shape.count;
    cutting = facets <= cutting.length ? cutting : new int[2 * facets];
    for (int at = sources.plane(standIn, 0), end = at + 4 * facets; at != end; at += 4) {
      double a = planes[at], b = planes[at + 1], c = planes[at + 2], d = offset(at, shift);
      int inside = 0;
      for (int i = 0; i != 3 * shape.count; i += 3) {
        inside += Polytope.signBit(0.0 - (a * x[i] + b * x[i + 1] + c * x[i + 2] + d));
      }
      if (inside == 0) {
        return false;
      }
      // The facet that leaves the fewest corners goes first, which shortens all other cuts.
      if (inside < shape.count) {
        cutting[found++] = inside < fewest ? cutting[0] : at;
        cutting[0] = inside < fewest ? at : cutting[0];
        fewest = Math.min(fewest, inside);
      }
    }
    piece.set(shape);
    for (int k = 0; k < found; k++) {
      int at = cutting[k];
      if (!piece.clip(planes[at], planes[at + 1], planes[at + 2], offset(at, shift))) {
        return false;
      }
    }
    return true;
  }

  /** The height of the target's origin over the source's plane at a place. */
  private double offset(int at, double[] shift) {
    double[] planes = sources.planes();
    return planes[at] * shift[0]
        + planes[at + 1] * shift[1]
        + planes[at + 2] * shift[2]
        + planes[at + 3];
  }
}
