package org.holor.transfer;

import java.util.Optional;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Refined;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.holor.remap.Supermesh;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/** Decides how two spaces' meshes are related, and refuses those that a transfer cannot join. */
final class Nesting {
  private Nesting() {}

  /** The low mesh as a descendant of the high one, if it is one on all ranks. It is collective. */
  static Optional<MeshGeometry> find(TransferOptions options) {
    Space high = options.high(), low = options.low();
    boolean across = options.across();
    if (across) {
      requireCrossable(high, low);
    }
    // The parts of polytopes are no mesh of the caller's, so none of their relations counts.
    // Partial data is handled pair by pair.
    if (across
        && (Meshes.open(high.mesh()).polytopal().isPresent()
            || options.partial().needsSupermesh())) {
      return Optional.empty();
    }
    Optional<MeshGeometry> own =
        across
            ? filling(Meshes.open(low.mesh()), Meshes.open(high.mesh()))
            : Optional.of(require(high, low));
    return Spaces.open(high).ranks().max(own.isPresent() ? 0 : 1) == 0 ? own : Optional.empty();
  }

  /** The low mesh as a descendant of the high one. Its last subcells may be straightened. */
  private static MeshGeometry require(Space high, Space low) {
    MeshGeometry coarse = Meshes.open(high.mesh());
    MeshGeometry fine = Meshes.open(low.mesh());
    Optional<MeshGeometry> nested = filling(fine, coarse).or(() -> below(fine, coarse));
    if (nested.isPresent()) {
      return nested.get();
    }
    String pair = "Cannot transfer between %s and %s: ".formatted(high, low);
    if (descends(coarse, fine) || filling(coarse, fine).isPresent()) {
      throw new IllegalArgumentException(
          pair + "the spaces are swapped. Give the high space, on the coarse mesh, first.");
    }
    throw descends(fine, coarse)
        ? new IllegalArgumentException(
            pair + "the low mesh is made from straightened subcells. Straighten it last.")
        : Refusal.of(
            pair + "the meshes are unrelated, or at least not nested.",
            "Use %s, or make the low mesh by subdividing or refining the high one, after any"
                + " mapping.",
            Option.TRANSFER.to("across"));
  }

  /** Refuses meshes that cannot be intersected. */
  private static void requireCrossable(Space source, Space target) {
    Mesh from = source.mesh();
    Mesh to = target.mesh();
    if (Supermesh.areRelated(Meshes.open(from), Meshes.open(to))) {
      return;
    }
    String fault;
    if (from.dimension() != to.dimension()) {
      fault = "the meshes differ in dimension";
    } else if (!from.communicator().equals(to.communicator())) {
      fault =
          "the meshes are not on one communicator. Distribute both over the same, and give a rank"
              + " that lacks one an empty part of it";
    } else {
      return;
    }
    throw new IllegalArgumentException(
        "Cannot transfer from %s to %s: %s.".formatted(source, target, fault));
  }

  /** A mesh as another, or as its descendant with the same curved shape, if it is. */
  private static Optional<MeshGeometry> filling(MeshGeometry fine, MeshGeometry coarse) {
    if (fine.equals(coarse)) {
      return Optional.of(fine);
    }
    if (!(fine instanceof Children children && children.inherits())) {
      return Optional.empty();
    }
    // An adapted mesh has forgotten those between it and its base.
    return below(fine, coarse)
        .or(() -> fine instanceof Refined refined ? refined.within(coarse) : Optional.empty());
  }

  private static Optional<MeshGeometry> below(MeshGeometry fine, MeshGeometry coarse) {
    return fine instanceof Children children
        ? filling(children.parent(), coarse)
            .map(parent -> parent.equals(children.parent()) ? fine : children.under(parent))
        : Optional.empty();
  }

  private static boolean descends(MeshGeometry fine, MeshGeometry coarse) {
    return fine instanceof Children children
        && (children.parent().equals(coarse) || descends(children.parent(), coarse));
  }
}
