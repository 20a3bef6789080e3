package org.holor.verify.ranks;

import java.util.Random;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.geometry.Distribution;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.ranks.Ranks;

/** The ways in which the tests deal two meshes out. */
enum Partition {
  /** Runs of the source's elements, and of the target's from the last rank down. */
  RUNS,
  /** Each element to a random rank. */
  SCATTERED,
  /**
   * The source on the lower ranks and the target on the upper ones, with none on the one between.
   */
  TWO_CODES;

  /** The elements of a rank, in a random order. */
  int[] elements(Mesh whole, boolean ofTarget, Communicator ranks) {
    int count = whole.elementCount(), size = ranks.size(), half = Math.max(1, size / 2);
    Random random = new Random(count + (ofTarget ? 1 : 0));
    int[] owners = new int[count];
    for (int e = 0; e < count; e++) {
      int run = e * (this == TWO_CODES ? half : size) / count;
      owners[e] = this == SCATTERED ? random.nextInt(size) : ofTarget ? size - 1 - run : run;
    }
    int[] own = IntStream.range(0, count).filter(e -> owners[e] == ranks.rank()).toArray();
    for (int i = own.length - 1; i > 0; i--) {
      int j = random.nextInt(i + 1), swapped = own[i];
      own[i] = own[j];
      own[j] = swapped;
    }
    return own;
  }

  Mesh.Part of(Mesh whole, boolean ofTarget, Communicator ranks) {
    int[] elements = elements(whole, ofTarget, ranks);
    Ranks all = Ranks.of(ranks);
    return new Mesh.Part(
        Meshes.wrap(all.together(() -> Distribution.of(all, Meshes.open(whole), elements))),
        elements);
  }
}
