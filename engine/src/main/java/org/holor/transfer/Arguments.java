package org.holor.transfer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.dofs.Aliasing;
import org.holor.dofs.FieldMemory;
import org.holor.mesh.ElementSet;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.numbering.Selection;
import org.holor.operator.caller.CallerSpace;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/** Checks the arguments of a transfer's calls, before anything is written. */
final class Arguments {
  private final Mesh mesh;
  private final CallerSpace high;
  private final CallerSpace low;
  private final boolean across;
  private @Nullable Boolean sameIndices;

  Arguments(Mesh mesh, CallerSpace high, CallerSpace low, boolean across) {
    this.across = across;
    this.mesh = mesh;
    this.high = high;
    this.low = low;
  }

  /** Refuses an array that is not exactly one field. */
  static void requireLength(CallerSpace space, int length, CallerSpace other) {
    if (length != space.dofs().length()) {
      throw new IllegalArgumentException(
          "The %s array has %s values, but its space has %s. %s"
              .formatted(
                  space.name(),
                  length,
                  space.dofs().length(),
                  length == other.dofs().length()
                      ? "Are the arrays swapped? The input comes first."
                      : "For an offset or several components, pass a Layout."));
    }
  }

  /** Refuses an input and an output that do not fit. Returns whether they are the same memory. */
  boolean check(CallerSpace from, FieldMemory x, CallerSpace to, FieldMemory y) {
    if (x.components() != y.components()) {
      throw new IllegalArgumentException(
          "The %s field has %s components, but the %s field has %s."
              .formatted(from.name(), x.components(), to.name(), y.components()));
    }
    x.requireReadable(from.name(), from.dofs().length());
    y.requireWritable(to.name(), to.dofs().length());
    Aliasing aliasing = Aliasing.of(x, from.dofs().length(), y, to.dofs().length());
    if (aliasing == Aliasing.PARTIAL || (aliasing == Aliasing.SAME && !sameIndices())) {
      throw new IllegalArgumentException(
          "The input and the output overlap in memory. Give the output room of its own. They may be"
              + " the same view only between discontinuous spaces on nested meshes, where each"
              + " element has the same indices in both.");
    }
    return aliasing == Aliasing.SAME;
  }

  /** The elements of a set, for R or for P. */
  Selection select(ElementSet set, CallerSpace to) {
    if (across) {
      throw Refusal.of(
          "A transfer across meshes has no calls on sets of elements.",
          "Drop the set, or on nested meshes use %s.",
          Option.TRANSFER.to("between"));
    }
    Selection selection = Meshes.open(set, mesh);
    if (low.dofs().continuous() || to.dofs().continuous()) {
      throw new IllegalArgumentException(
          "A call on a set of elements needs %s, since a continuous result on one element depends on all the others. Drop the set."
              .formatted(
                  to.equals(low) ? "a discontinuous low space" : "two discontinuous spaces"));
    }
    return selection;
  }

  private boolean sameIndices() {
    if (sameIndices == null) {
      sameIndices =
          !across
              && !high.dofs().continuous()
              && !low.dofs().continuous()
              && IntStream.range(0, mesh.elementCount())
                  .allMatch(e -> Arrays.equals(indices(high, e), indices(low, e)));
    }
    return sameIndices;
  }

  private static int[] indices(CallerSpace space, int element) {
    return IntStream.range(space.firstNode(element), space.firstNode(element + 1))
        .map(space.dofs()::callerIndex)
        .sorted()
        .toArray();
  }
}
