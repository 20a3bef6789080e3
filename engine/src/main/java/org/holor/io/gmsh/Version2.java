package org.holor.io.gmsh;

import java.io.IOException;
import org.holor.kernel.Heap;

/** The mesh in version 2, which has one list of nodes and one of elements. */
final class Version2 extends MeshSections {
  Version2(Numbers numbers, Model model, PeriodicSides periodic) {
    super(numbers, model, periodic);
  }

  @Override
  boolean read(String section) throws IOException {
    switch (section) {
      case "$PhysicalNames" -> readNames(true);
      case "$Nodes" -> readNodes(false);
      case "$ParametricNodes" -> readNodes(true);
      case "$Elements" -> readElements();
      // This section is text even in a binary file.
      case "$Periodic" -> periodic.read(new Numbers.Written(in), false);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readNodes(boolean parametric) throws IOException {
    int count = in.count("the number of nodes");
    numbers.begin();
    for (int n = 0; n < count; n++) {
      readPoint(readTag());
      if (parametric) {
        int dimension = numbers.integer("an entity's dimension", 0, 3);
        numbers.integer("an entity's tag");
        skipReals(dimension % 3, "a node's parameter");
      }
    }
  }

  private void readElements() throws IOException {
    // An element is listed once for each physical group that has it.
    model.expectRepeats();
    int left = in.count("the number of elements");
    numbers.begin();
    // In binary, a run of elements shares its type and its number of tags.
    boolean binary = numbers instanceof Numbers.Binary;
    while (left > 0) {
      long tag = binary ? 0 : numbers.size("an element's tag");
      int code = numbers.integer("an element's type");
      int run = binary ? numbers.integer("the length of a run of elements", 1, left) : 1;
      int marks = numbers.integer("an element's number of tags", 0, Heap.MAX_LENGTH);
      for (int e = 0; e < run; e++, left--) {
        tag = binary ? numbers.size("an element's tag") : tag;
        int group = marks == 0 ? 0 : readGroup();
        skipIntegers(marks - 1, "one of an element's tags");
        readElement(tag, code, group);
      }
    }
  }
}
