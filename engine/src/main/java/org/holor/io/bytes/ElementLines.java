package org.holor.io.bytes;

import java.util.Objects;
import java.util.function.Supplier;
import org.holor.geometry.BrokenElement;
import org.holor.geometry.Folds;
import org.holor.geometry.MeshGeometry;

/** The line on which a file gives each element, so that a broken one can be pointed at. */
public final class ElementLines {
  private final Reals lines = new Reals();
  private final Input in;

  public ElementLines(Input in) {
    this.in = in;
  }

  public void add(long line) {
    lines.add((double) line);
  }

  /** Builds a mesh as {@link #blame} does, and warns if it is folded. */
  public <T extends MeshGeometry> T build(Supplier<T> build) {
    T mesh = blame(build);
    Folds.find(mesh)
        .ifPresent(
            fold ->
                in.warn(
                    (long) lines.toArray()[fold.other()],
                    "the mesh is folded: elements %s and %s, near %s, lie on the same side of the facet that they share%s. The overlap counts twice in every integral. Move the vertices there, remove an element that is listed twice, or mesh it again."
                        .formatted(
                            fold.element(),
                            fold.other(),
                            mesh.position(fold.other()),
                            fold.pairs() == 1
                                ? ""
                                : ", as %s pairs do in all".formatted(fold.pairs()))));
    return mesh;
  }

  /** Checks the elements, and blames a refusal on its line. */
  public void check(Runnable check) {
    blame(
        () -> {
          check.run();
          return check;
        });
  }

  /** Builds a mesh or its connectivity, and blames a refusal on its line. */
  public <T> T blame(Supplier<T> build) {
    try {
      return build.get();
    } catch (BrokenElement broken) {
      String message = Objects.requireNonNull(broken.getMessage());
      throw new Malformed((long) lines.toArray()[broken.element()], "e" + message.substring(1));
    }
  }
}
