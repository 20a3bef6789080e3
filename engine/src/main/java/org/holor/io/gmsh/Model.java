package org.holor.io.gmsh;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.holor.io.bytes.Reals;

/** What a Gmsh file lists of its mesh. A node is known by its place in that list. */
final class Model {
  /** A coordinate that is listed again agrees to this, relatively, as text of 16 digits does. */
  private static final double SAME = 1e-14;

  /** The name of a physical group. */
  record Name(int dimension, int group, String text) {}

  final Tags tags = new Tags();
  final Reals coordinates = new Reals();
  final List<Name> names = new ArrayList<>();
  private final List<Layer> layers = Stream.generate(Layer::new).limit(4).toList();

  // The nodes from before the last header, which may be listed again.
  private int earlierNodes;
  private boolean hasRepeats;

  /** Says that another file is appended, which may list the same nodes and elements. */
  void beginAgain() {
    earlierNodes = tags.count();
    expectRepeats();
  }

  void expectRepeats() {
    hasRepeats = true;
  }

  /** The node of a tag, or -1 if the tag is taken. */
  int addNode(long tag) {
    if (tags.add(tag)) {
      return tags.count() - 1;
    }
    return tags.find(tag) < earlierNodes ? tags.find(tag) : -1;
  }

  /** Places a new node, and tells of an earlier one whether it has that place. */
  boolean setCoordinate(int node, int axis, double value) {
    if (node < earlierNodes) {
      return Math.abs(coordinates.get(3 * node + axis) - value) <= SAME * Math.abs(value);
    }
    coordinates.add(value);
    return true;
  }

  Layer layer(int dimension) {
    return layers.get(dimension);
  }

  /** That of the highest elements, or 0 if there are none. */
  int dimension() {
    int dimension = 3;
    while (dimension > 0 && layer(dimension).entries().isEmpty()) {
      dimension--;
    }
    return dimension;
  }

  /** Leaves each of the highest elements, and each of their facets, listed once. */
  void dropRepeats() {
    if (hasRepeats) {
      layer(dimension()).dropRepeats();
      layer(dimension() - 1).dropRepeats();
    }
  }

  /** Whether the elements are in physical groups, and none of their facets is. */
  boolean hasGroupsButNoBoundary() {
    return layer(dimension() - 1).entries().isEmpty()
        && layer(dimension()).entries().get(0).group() != 0;
  }
}
