package org.holor.io.gmsh;

import java.io.IOException;
import java.util.Objects;
import org.holor.io.bytes.Input;

/** Reads the sections that describe the mesh into a model. This is what all versions share. */
abstract sealed class MeshSections permits Version2, Version4 {
  final Input in;
  final Numbers numbers;
  final Model model;
  final PeriodicSides periodic;

  MeshSections(Numbers numbers, Model model, PeriodicSides periodic) {
    this.in = numbers.in();
    this.numbers = numbers;
    this.model = model;
    this.periodic = periodic;
  }

  /** Reads a section up to its end mark, and tells whether it is one that matters. */
  abstract boolean read(String section) throws IOException;

  /** Version 2.0 may give no dimension, and the name then holds in each. */
  final void readNames(boolean mayLackDimension) throws IOException {
    for (int left = in.count("the number of physical names"); left > 0; left--) {
      int first =
          in.integer("a physical group's dimension or tag", -Integer.MAX_VALUE, Integer.MAX_VALUE);
      boolean anyDimension = mayLackDimension && in.hasWord() && in.peek(1).equals("\"");
      int group =
          anyDimension
              ? first
              : in.integer("a physical group's tag", -Integer.MAX_VALUE, Integer.MAX_VALUE);
      String name = readName(in);
      for (int dimension = 0; dimension <= 3; dimension++) {
        if (anyDimension || dimension == first) {
          model.names.add(new Model.Name(dimension, Math.abs(group), name));
        }
      }
    }
  }

  /** The rest of the line, or what it has in quotes. */
  static String readName(Input in) throws IOException {
    return Objects.requireNonNullElse(in.restOfLine(), "")
        .strip()
        .replaceFirst("^\"([^\"]*+)\".*", "$1");
  }

  /** Reads a node's tag, and returns the node. */
  final int readTag() throws IOException {
    long tag = numbers.size("a node's tag");
    int node = model.addNode(tag);
    if (node < 0) {
      throw in.fault("two nodes have the tag %s. Give each its own.", tag);
    }
    return node;
  }

  final void readPoint(int node) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      if (!model.setCoordinate(node, axis, numbers.real("a coordinate"))) {
        throw in.fault(
            "the file holds a second mesh, whose nodes are not those of the first. Save each mesh,"
                + " with its views, in a file of its own.");
      }
    }
  }

  // A sign gives the orientation of an entity in its group.
  final int readGroup() throws IOException {
    return Math.abs(numbers.integer("a physical group", -Integer.MAX_VALUE, Integer.MAX_VALUE));
  }

  /** Reads the nodes of an element. */
  final void readElement(long tag, int code, int group) throws IOException {
    ElementType type = code == ElementType.POINT ? null : ElementType.of(code, in);
    Layer layer = model.layer(type == null ? 0 : type.shape().dimension());
    layer.begin(type, tag, group, in.line());
    for (int k = 0; k < (type == null ? 1 : type.nodes()); k++) {
      long nodeTag = numbers.size("the tag of an element's node");
      int node = model.tags.find(nodeTag);
      if (node < 0) {
        throw in.fault(
            "an element names node %s, which no $Nodes section above it has. Save the mesh again.",
            nodeTag);
      }
      layer.addNode(node);
    }
  }

  final void skipIntegers(long count, String what) throws IOException {
    for (long i = 0; i < count; i++) {
      numbers.integer(what);
    }
  }

  final void skipReals(int count, String what) throws IOException {
    for (int i = 0; i < count; i++) {
      numbers.skipReal(what);
    }
  }
}
