package org.holor.remap.maps;

/**
 * The thresholds by which a remap judges geometry.
 *
 * @param distance how far apart two points may lie and be one
 * @param slack how far apart two boundaries may lie and be one, to the rounding of the input
 * @param bow how deep a sliver may be against the least width nearby. At 0.06 a mean is off by up
 *     to 0.15 of a jump
 * @param bulge how far a stand-in may stray from its element, against the least width nearby, for R
 *     to be stable
 * @param gap the share of a curved element that may lie outside the other mesh, and still be taken
 *     for an error of the stand-ins
 */
public record Tolerances(double distance, double slack, double bow, double bulge, double gap) {
  /** Points that differ by this share of the largest coordinate differ by round-off. */
  public static final double SAME_POINT = 1e-13;

  /** A deviation below this, in an element's own coordinates, is a mesher's round-off. */
  public static final double STRAIGHT = 1e-11;

  /** The rounding of coordinates moves an element by at most this share of its size. */
  public static final double ROUNDED = 1e-3;

  /** A piece below this share of the smaller element is the round-off of a contact. */
  public static final double NEGLIGIBLE = 1e-14;

  /**
   * The pairs of a target element may miss its volume by this share. Constants are off by as much.
   */
  public static final double DEFECT = 3e-13;

  /**
   * Newton's method squares its error, so after steps this short on average it has reached
   * round-off.
   */
  public static final double LAST_STEP = 1e-8;

  /** A polynomial is trusted up to this far outside its reference cell. */
  public static final double OUTSIDE = 0.5;

  /** A quadrilateral has all but collapsed where det J is below this share of its mean. */
  public static final double PINCHED = 0.1;

  /** Two bodies only touch if they share less than this part of what their slivers sweep. */
  public static final double CONTACT = 0.1;

  /** Between domains that differ, up to this share of a pair may move to close a gap far away. */
  public static final double SLIGHT_FLUX = 1e-3;

  /** Up to this share of a pair may move to share out what the borders of two facetings leave. */
  public static final double BORDER_FLUX = 0.5;

  /** A trade continues a polynomial only if that adds at most this much to the norm of R. */
  public static final double CONTINUED_TRADE = 0.05;

  /** Two elements of one mesh overlap if they share more than this part of the smaller. */
  public static final double OVERLAP = 1e-3;

  /** A curved element reaches at most this share of its size beyond the box of its nodes. */
  public static final double BEYOND_NODES = 0.25;

  /**
   * Beside curved or rounded elements, a rank has those that meet its own once each box is widened
   * by this share of its size. Tiles and trades reach that far.
   */
  public static final double NEARBY = 0.2;

  /**
   * A trade passes over a pair that has less than this share of what it could take from another.
   */
  public static final double SLIGHT_TRADE = 0.0618;

  /**
   * Unless the caller says, two surfaces may lie this share of their larger element apart. The
   * faces of an octahedron lie 0.3 of their edges below its sphere.
   */
  public static final double APART = 1.0 / 3;

  /**
   * Facets whose angle has a cosine above this meet in a blade, whose bisector parts them badly.
   */
  public static final double BLADE = 0.7;

  /** A curved element of a surface has at most so many facets along an edge. */
  public static final int MOST_FACETS = 24;

  /** Past so many tiles an element, the user is warned of the cost. */
  public static final int MANY_TILES = 100;

  /** A mesh may have so many tiles an element, or {@link #TILES_IN_ALL} if that is more. */
  public static final int MOST_TILES = 1000;

  public static final int TILES_IN_ALL = 10_000_000;

  /** A refined mesh is tiled through its roots if that takes at most so many times the tiles. */
  public static final int TILES_FOR_ROOTS = 16;

  /** Those for two meshes, and the larger degree of the spaces on them. */
  public static Tolerances of(ElementMaps source, ElementMaps target, int degree) {
    // A polynomial of degree p changes p^2 times as fast near a face, where the slivers lie.
    double steepness = Math.pow(Math.max(1, degree / 2.0), 2);
    double distance = SAME_POINT * Math.max(source.reach(), target.reach());
    // Rounding may move both of an element's facets along each axis.
    double slack = distance + 2 * source.dimension * (source.rounding + target.rounding);
    return new Tolerances(
        distance, slack, Math.min(0.06, 0.3 / steepness), 0.3 / steepness, 0.1 / steepness);
  }

  /**
   * The tiles along a face. All is measured in the least width of an element near it.
   *
   * @param length that of the face
   * @param width that of its own element
   */
  public double tilesFor(double bowed, double twist, double length, double width) {
    // An element that is about as large as a tile sees only the mean depth of its slivers.
    double ofTwist = twist / Math.max(bow, Math.min(bulge, 20 * bow / (width * width)));
    double forLarge = Math.sqrt(bowed / Math.min(bulge, 3 * bow) + ofTwist);
    return Math.max(forLarge, Math.min(Math.sqrt(bowed / bow + ofTwist), length / 2));
  }

  /**
   * The most of an element's volume that round-off can add or take. A quarter is a gap, but in a
   * polytopal mesh, whose cells and parts may be as thin as the rounding.
   */
  public double doubtfulVolume(ElementMaps maps, int element) {
    double volume = maps.volumes[element];
    double doubt = maps.liesInAncestors() ? 0 : slack * maps.hulls.facetSize(element);
    return 10 * STRAIGHT * volume
        + (maps.cells.polytopal().isPresent() ? doubt : Math.min(doubt, volume / 4));
  }

  /** The most of an element's volume that may be missing where nothing is. */
  public double allowedGap(ElementMaps maps, int element, boolean curved) {
    return curved ? gap * maps.volumes[element] : doubtfulVolume(maps, element);
  }

  /** The error of a few operations on coordinates of up to some size. */
  public static double noise(double reach) {
    return 16 * Math.ulp(reach);
  }
}
