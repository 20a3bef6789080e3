package org.holor.remap;

import org.holor.geometry.MeshGeometry;
import org.holor.intersection.Intersection;
import org.holor.intersection.Relatives;
import org.holor.remap.search.ElementPairs;
import org.holor.threads.Team;

/**
 * M_LH between the modal functions of any two meshes: a sparse matrix with a block for each pair of
 * a source and a target element that meet.
 */
public final class Supermesh {
  /** What to keep where the two meshes do not cover the same domain. */
  public enum Keep {
    /** They must. */
    BOTH,
    MASS,
    CONSTANTS
  }

  private final Intersection intersection;

  private Supermesh(Intersection intersection) {
    this.intersection = intersection;
  }

  /** Intersects two meshes of one dimension, on a team's threads. */
  public static Supermesh of(
      MeshGeometry source,
      int sourceDegree,
      MeshGeometry target,
      int targetDegree,
      Keep keep,
      Team team) {
    return new Supermesh(
        new Intersection(
            source,
            sourceDegree,
            target,
            targetDegree,
            Intersection.Keep.valueOf(keep.name()),
            team));
  }

  /** Whether two meshes descend from one. */
  public static boolean areRelated(MeshGeometry one, MeshGeometry other) {
    return Relatives.ancestor(one, other).isPresent();
  }

  public int sourceDegree() {
    return intersection.sourceDegree();
  }

  public int targetDegree() {
    return intersection.targetDegree();
  }

  public double[] sourceVolumes() {
    return intersection.sourceVolumes();
  }

  public double[] targetVolumes() {
    return intersection.targetVolumes();
  }

  /** Whether it takes the constant 1 to the integrals of the target's modes. */
  public boolean keepsConstants() {
    return intersection.keepsConstants();
  }

  /** Whether the target gets the integral of the source's field, no more and no less. */
  public boolean keepsMass() {
    return intersection.keepsMass();
  }

  /** Whether the field counts as zero in a part of a target element. */
  public boolean isPartlyZero(int target) {
    return intersection.isPartlyZero(target);
  }

  /** Whether a target element's integrals are exact, as they are where no face is curved. */
  public boolean isExact(int target) {
    return intersection.isExact(target);
  }

  /** The pairs by target element. Their places here are their numbers. */
  public ElementPairs sourcesOfTargets() {
    return intersection.sourcesOfTargets();
  }

  /** The transpose needs these, so it allocates nothing once they have been asked for. */
  public ElementPairs targetsOfSources() {
    return intersection.targetsOfSources();
  }

  /**
   * For each source element, the target elements that have more in common with it than with any
   * other.
   */
  public ElementPairs ownedTargets() {
    return intersection.ownedTargets();
  }

  /** The volume of each pair. Between means these are the entries that {@link #apply} applies. */
  public double[] pairVolumes() {
    return intersection.pairVolumes();
  }

  /** The pair at a place of {@link #targetsOfSources}. */
  public int pairOfColumn(int place) {
    return intersection.pairOfColumn(place);
  }

  /** Whether a target element lies wholly in the source element of one of its pairs. */
  public boolean liesInside(int target, int pair) {
    return intersection.liesInside(target, pair);
  }

  /** Adds the transpose of a pair's block, times the target's modes in y, to the source's in x. */
  public void addTransposedBlock(int pair, double[] y, int from, double[] x, int to) {
    intersection.addTransposedBlock(pair, y, from, x, to);
  }

  /** Takes the source's coefficients to the target's load. */
  public void apply(double[] x, double[] y) {
    intersection.apply(x, y);
  }

  public void applyTranspose(double[] y, double[] x) {
    intersection.applyTranspose(y, x);
  }
}
