package org.holor.cli;

import static org.holor.cli.SpaceOptions.like;

import org.holor.io.FieldFile;
import org.holor.io.FormatException;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.space.Space;

/** Tells from the length of a low field how many subcells it has in each direction. */
final class SubcellCount {
  static final int MOST = 64;

  private SubcellCount() {}

  /** The model is the field's kind of space, on the coarse mesh. */
  static int of(FieldFile field, Space model, NodeSet nodes) {
    Mesh coarse = model.mesh();
    int n = 1;
    int fewer = 0;
    int size = model.size();
    while (size < field.size() && n < MOST) {
      fewer = size;
      size = like(model, coarse.subdivide(++n, nodes)).size();
    }
    if (size != field.size()) {
      throw new IllegalArgumentException(
          "%s Nor does another number of subcells fit: %sn = %s gives %s. Give the coarse mesh, and check -q and --low."
              .formatted(
                  miscount(field, like(model, coarse.subdivide(n, nodes))),
                  n == 1 ? "" : "n = %s gives %s and ".formatted(n - 1, fewer),
                  n,
                  size));
    }
    return n;
  }

  /**
   * Why a file does not fit a space of another size. It knows which of its lines may be at fault.
   */
  private static String miscount(FieldFile field, Space space) {
    try {
      field.in(space);
      return space.isContinuous()
          ? "The field is stored on the mesh with its sides not joined. Drop --periodic."
          : "The field is stored as continuous, on a mesh with hanging nodes. Remap it onto its own"
              + " mesh, and give the result.";
    } catch (FormatException refusal) {
      return Holor.describe(refusal);
    }
  }
}
