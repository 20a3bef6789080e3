package org.holor.io.gmsh;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.io.bytes.Malformed;

/** The mesh in version 4.1, which has a block of nodes and of elements for each entity. */
final class Version4 extends MeshSections {
  // The first physical group of each entity, by its dimension and tag.
  private final Map<List<Integer>, Integer> groups = new HashMap<>();

  // The tags of the entities that hold copies of other partitions' elements.
  private final Set<Integer> ghosts = new HashSet<>();
  private int partitionDimension;

  Version4(Numbers numbers, Model model, PeriodicSides periodic) {
    super(numbers, model, periodic);
  }

  @Override
  boolean read(String section) throws IOException {
    switch (section) {
      case "$PhysicalNames" -> readNames(false);
      case "$Entities" -> readEntities(false);
      case "$PartitionedEntities" -> readEntities(true);
      case "$Nodes" -> readBlocks("nodes", this::readNodeBlock);
      case "$Elements" -> readBlocks("elements", this::readElementBlock);
      case "$Periodic" -> periodic.read(numbers, true);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readEntities(boolean partitioned) throws IOException {
    numbers.begin();
    if (partitioned) {
      numbers.size("the number of partitions");
      for (int left = numbers.count("the number of ghost entities"); left > 0; left--) {
        ghosts.add(numbers.integer("a ghost entity"));
        numbers.integer("a ghost entity's partition");
      }
    }
    int[] counts = new int[4];
    for (int dimension = 0; dimension <= 3; dimension++) {
      counts[dimension] = numbers.count("the number of entities");
      partitionDimension = partitioned && counts[dimension] > 0 ? dimension : partitionDimension;
    }
    for (int dimension = 0; dimension <= 3; dimension++) {
      for (int left = counts[dimension]; left > 0; left--) {
        readEntity(dimension, partitioned);
      }
    }
  }

  private void readEntity(int dimension, boolean partitioned) throws IOException {
    int tag = numbers.integer("an entity's tag");
    int parentDimension = dimension;
    if (partitioned) {
      parentDimension = numbers.integer("the dimension of an entity's parent");
      numbers.integer("the tag of an entity's parent");
      skipIntegers(numbers.count("an entity's number of partitions"), "a partition");
    }
    skipReals(dimension == 0 ? 3 : 6, "an entity's bound");
    for (int left = numbers.count("an entity's number of physical groups"); left > 0; left--) {
      int group = readGroup();
      // A cut between partitions carries the groups of what it cuts, and is no part of them.
      if (parentDimension == dimension) {
        groups.putIfAbsent(List.of(dimension, tag), group);
      }
    }
    if (dimension > 0) {
      skipIntegers(numbers.count("the size of an entity's boundary"), "a bounding entity");
    }
  }

  /** Reads one block, and returns how many things it has. */
  private interface Block {
    int read(int dimension, int entity) throws IOException;
  }

  private void readBlocks(String things, Block block) throws IOException {
    numbers.begin();
    int blocks = numbers.count("the number of blocks");
    int stated = numbers.count("the number of " + things);
    long line = in.line();
    numbers.size("the least tag");
    numbers.size("the greatest tag");
    long found = 0;
    for (int b = 0; b < blocks; b++) {
      found +=
          block.read(
              numbers.integer("an entity's dimension", 0, 3), numbers.integer("an entity's tag"));
    }
    if (found != stated) {
      throw new Malformed(
          line,
          "the section counts %s %s, but its %s blocks have %s. Mend the counts."
              .formatted(stated, things, blocks, found));
    }
  }

  private int readNodeBlock(int dimension, int entity) throws IOException {
    int parameters = dimension * numbers.integer("the mark of parametric nodes", 0, 1);
    int count = numbers.count("the number of nodes in a block");
    IntStream.Builder nodes = IntStream.builder();
    for (int n = 0; n < count; n++) {
      nodes.add(readTag());
    }
    for (int node : nodes.build().toArray()) {
      readPoint(node);
      skipReals(parameters, "a node's parameter");
    }
    return count;
  }

  private int readElementBlock(int dimension, int entity) throws IOException {
    int code = numbers.integer("an element's type");
    int count = numbers.count("the number of elements in a block");
    int group = groups.getOrDefault(List.of(dimension, entity), 0);
    // Each dimension has its own tags, and ghosts are of the highest.
    boolean ghost = dimension >= partitionDimension && ghosts.contains(entity);
    for (int e = 0; e < count; e++) {
      long tag = numbers.size("an element's tag");
      if (ghost) {
        for (int k = ElementType.of(code, in).nodes(); k > 0; k--) {
          numbers.size("the tag of an element's node");
        }
      } else {
        readElement(tag, code, group);
      }
    }
    return count;
  }
}
