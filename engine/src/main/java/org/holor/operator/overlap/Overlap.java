package org.holor.operator.overlap;

import java.util.List;
import java.util.Optional;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.holor.loop.OperatorContext;
import org.holor.numbering.Topology;
import org.holor.operator.expand.Expansion;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.mass.Weighting;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.search.ElementPairs;

/**
 * Which low elements meet which high ones, and where: all that an operator may ask of how the two
 * meshes are related. The low elements come in runs, each of which fills one <i>holder</i>.
 */
public sealed interface Overlap permits ChildOverlap, SupermeshOverlap {
  /**
   * The overlap's part in the three matrices.
   *
   * @param low the measure in M_L, and any weight function
   * @param keepConstants whether R 1 = 1 under those
   */
  record Integrals(
      Coefficient highMeasure,
      List<Coefficient> low,
      MixedMassMatrix mixed,
      boolean keepConstants) {}

  OperatorContext context();

  /** The high space, in batches of its elements. */
  BatchedSpace high();

  /** The low space, in batches. */
  BatchedSpace low();

  /** The same overlap for the high space in another basis, or of a lower degree. */
  Overlap withHigh(Dofs other);

  Integrals integrate(Weighting weighting);

  /** The estimate for the high space at its degree, or at a lower one. */
  InfSupEstimate infSup(int degree);

  /** The high mesh if the meshes are nested, and else the low one. */
  MeshGeometry holders();

  /** The holders, with a vertex in common only where mass may pass between them. */
  default Topology touchingHolders() {
    return holders().topology();
  }

  /** The same for the high elements. */
  default Topology touchingHigh() {
    return high().dofs().cells().topology();
  }

  /** The first low element in a holder. One past the last may be asked. */
  int firstLowElement(int holder);

  /** The high elements that the pairs name. On ranks, the last may be ghosts. */
  default Halo highElements() {
    return Halo.none(Ranks.ALONE, high().dofs().cells().topology().count());
  }

  /** For each holder, the high elements that it meets. */
  ElementPairs highOfHolders();

  /** The same with all that their values depend on. */
  default ElementPairs reachOfHolders() {
    return highOfHolders();
  }

  /** For each high element, the holders that have more in common with it than with any other. */
  ElementPairs ownedHolders();

  /** Where the mass of a restricted field lies among the holders. */
  Limiter.Mass restrictedMass();

  /** Whether P cannot go element by element. */
  boolean couplesElements();

  /** Whether the integrals over a holder are exact. */
  default boolean isExact(int holder) {
    return true;
  }

  /** Whether a high field counts as zero in a part of a holder. */
  default boolean isPartlyZero(int holder) {
    return false;
  }

  /** Whether R may leave NaN in the holders that nothing covers. */
  default boolean leavesUncovered() {
    return false;
  }

  /** Whether the low elements are the high ones or their subcells, and so share their batches. */
  default boolean isSubdivision() {
    return false;
  }

  /** The injection into the low space, if that is on a refined mesh and contains the high one. */
  default Optional<Expansion> injection() {
    return Optional.empty();
  }
}
