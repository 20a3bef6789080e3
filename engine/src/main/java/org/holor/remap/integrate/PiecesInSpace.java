package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Family;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.polytope.Polytope;
import org.holor.remap.clip.AlignedBoxes;
import org.holor.remap.clip.Clipper;
import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.clip.Pieces;
import org.holor.remap.clip.Sliver;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.jspecify.annotations.Nullable;

/**
 * Integrates over the pieces of one target element after another, as a Kronecker product where they
 * are boxes, and else by a rule. It serves one thread.
 */
final class PiecesInSpace implements RowPieces, Pieces {
  private final Integrand integrand;
  private final ElementMaps source;
  private final ElementMaps target;
  private final Clipper clipper;
  private final ElementMass mass;
  private final PairVolumes pairs;
  private final @Nullable PointSums sums;
  private final Sampler sampler;
  private final PieceRules rules;
  private final SliverRule sourceSlivers;
  private final SliverRule targetSlivers;
  private final BoxBlocks boxes;
  private final BoxBlocks.Span[] spans;
  private final double[] edges = Jacobian.identity();
  private final double[] inverse = new double[9];
  private final double unitSimplex;

  private int element;
  private int other;
  private Regularity regularity = Regularity.AFFINE;

  /** Whether it is affine only in its ancestor's coordinates, with a measure that varies. */
  private boolean measureVaries;

  /** The mean of its measure over that of its coordinates, or NaN until that is needed. */
  private double scale;

  // The slivers of the two tiles at hand, as {@link PairVolumes#addSlivers} takes them, and where
  // the target element lies from the source's along the askew direction.
  private double sliverVolume;
  private double swept;
  private double signature;
  private double sourceLevel;

  PiecesInSpace(Integrand integrand, PairVolumes pairs, @Nullable PointSums sums) {
    this.integrand = integrand;
    clipper = new Clipper(integrand.search());
    source = integrand.source();
    target = integrand.target();
    mass = new ElementMass(target.cells, integrand.targetDegree());
    this.pairs = pairs;
    this.sums = sums;
    sampler = new Sampler(integrand, pairs, sums, mass);
    rules = new PieceRules(integrand, sampler);
    int degree = Math.max(integrand.sourceDegree(), integrand.targetDegree());
    sourceSlivers = new SliverRule(source, degree, sums == null ? null : sampler::addFromSource);
    targetSlivers = new SliverRule(target, degree, sums == null ? null : sampler::add);
    boxes =
        new BoxBlocks(
            Polynomials.of(1, integrand.targetDegree(), Family.MODAL),
            Polynomials.of(1, integrand.sourceDegree(), Family.MODAL));
    spans = new BoxBlocks.Span[target.dimension];
    unitSimplex = ReferenceCell.simplex(target.dimension).volume();
  }

  @Override
  public Regularity start(int e) {
    element = e;
    regularity = clipper.start(e);
    measureVaries = target.liesInAncestors() && mass.read(e);
    scale = target.liesInAncestors() ? Double.NaN : 1;
    if (takesPoints() || integrand.region().reachesOutside()) {
      sampler.start(e, measureVaries);
      rules.start(e, regularity, measureVaries ? mass.measureDegree(target.topology.cell(e)) : 0);
    }
    return regularity;
  }

  @Override
  public void addCovered() {
    clipper.clip(this);
    flush();
  }

  @Override
  public void addUncovered(boolean all) {
    clipper.clipUncovered(all, this);
    flush();
  }

  /** Slivers that cancel make no pair, but their points still count in the fit. */
  @Override
  public boolean mayMeet(int candidate) {
    return sums == null || regularity == Regularity.CURVED || sums.mayPair(candidate);
  }

  @Override
  public void meet(int targetTile, int sourceTile, double[] shift) {
    flush();
    other = integrand.search().source.tiles.element(sourceTile);
    sourceLevel = regularity == Regularity.CURVED ? Vertices.askew(shift, 0) : 0;
    if (takesPoints()) {
      sampler.meet(targetTile, sourceTile, shift);
    }
  }

  @Override
  public void addBox(int holder, AlignedBoxes box) {
    double volume = box.share * target.volumes[element];
    if (integrand.isConstant() && !measureVaries) {
      pairs.addPair(holder, volume, null);
      return;
    }
    for (int k = 0; k < spans.length; k++) {
      double start = box.starts[k], length = box.lengths[k];
      spans[k] =
          new BoxBlocks.Span(
              box.from[k], box.to[k], (box.from[k] - start) / length, (box.to[k] - start) / length);
    }
    if (measureVaries) {
      Block.AtPoints block = mass.onBox(boxes, spans);
      pairs.addPair(
          holder,
          Arrays.stream(block.weights()).sum(),
          integrand.isConstant() ? null : boxes.turned(block, box.axes, spans.length));
    } else {
      pairs.addPair(
          holder,
          volume,
          boxes.turned(boxes.separable(spans, target.volumes[element]), box.axes, spans.length));
    }
  }

  @Override
  public void addPolytope(Polytope piece, double measure) {
    double volume = measure * unitSimplex * scale();
    if (Math.abs(volume) <= Tolerances.NEGLIGIBLE * target.volumes[element]
        && Math.abs(volume) <= Tolerances.NEGLIGIBLE * source.volumes[other]) {
      return;
    }
    if (!measureVaries) {
      pairs.addVolume(other, volume);
    }
    if (takesPoints()) {
      rules.cover(piece, other, Math.signum(measure) * scale());
    }
  }

  @Override
  public void addSourceSliver(Sliver sliver) {
    add(sourceSlivers, other, sliver, sourceLevel);
  }

  @Override
  public void addTargetSliver(Sliver sliver) {
    add(targetSlivers, element, sliver, 0);
  }

  private void add(SliverRule rule, int owner, Sliver sliver, double origin) {
    rule.add(owner, sliver);
    sliverVolume += rule.volume;
    swept += rule.swept;
    for (int corner = 0; corner < target.dimension && !integrand.isConstant(); corner++) {
      signature += sliver.sign * rule.swept * (Vertices.askew(sliver.foot, 3 * corner) - origin);
    }
  }

  @Override
  public void addUncovered(int targetTile, Polytope piece, double measure) {
    rules.coverOutside(targetTile, piece, measure * unitSimplex / target.volumes[element]);
  }

  /** Whether pieces need points. Else their volumes are all that is asked. */
  private boolean takesPoints() {
    return sums != null || measureVaries;
  }

  private double scale() {
    if (Double.isNaN(scale)) {
      double determinant = Math.abs(Jacobian.invert(target.edges(element, edges), inverse));
      scale = target.volumes[element] / (determinant * target.topology.cell(element).volume());
    }
    return scale;
  }

  private void flush() {
    if (swept > 0) {
      double[] box = target.hulls.boxes();
      double size = Vertices.askew(box, 6 * element + 3) - Vertices.askew(box, 6 * element);
      pairs.addSlivers(other, sliverVolume, swept, signature / (target.dimension * size));
      sliverVolume = swept = signature = 0;
    }
    sampler.flush();
  }
}
