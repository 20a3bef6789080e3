package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Family;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.remap.clip.AlignedBoxes;
import org.holor.remap.clip.Clipper;
import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.clip.Pieces;
import org.holor.remap.clip.Polyhedron;
import org.holor.remap.clip.Polytope;
import org.holor.remap.clip.Sliver;
import org.holor.remap.integrate.Integrand.Region;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;

/**
 * Integrates over the pieces of one target element after another, each in the cheapest way that
 * suits it: as a Kronecker product, in closed form, or by a rule. It serves one thread.
 */
final class RowIntegrator implements Pieces {
  private final Integrand integrand;
  private final ElementMaps source;
  private final ElementMaps target;
  private final Clipper clipper;
  private final ElementMass mass;
  private final RowSums sums;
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

  RowIntegrator(Integrand integrand, Clipper clipper) {
    this.integrand = integrand;
    this.clipper = clipper;
    source = integrand.source();
    target = integrand.target();
    mass = new ElementMass(target.cells, integrand.targetDegree());
    sums = new RowSums(integrand, mass);
    sampler = new Sampler(integrand, sums, mass);
    rules = new PieceRules(integrand, sampler);
    int degree = Math.max(integrand.sourceDegree(), integrand.targetDegree());
    sourceSlivers = new SliverRule(source, degree, sampler::addFromSource);
    targetSlivers = new SliverRule(target, degree, sampler::add);
    boxes =
        new BoxBlocks(
            Polynomials.of(1, integrand.targetDegree(), Family.MODAL),
            Polynomials.of(1, integrand.sourceDegree(), Family.MODAL));
    spans = new BoxBlocks.Span[target.dimension];
    unitSimplex = ReferenceCell.simplex(target.dimension).volume();
  }

  /** Adds an element's pairs as the last row, and returns whether any face near it is curved. */
  boolean addRow(int e, PairRows rows) {
    element = e;
    regularity = clipper.start(e);
    measureVaries = target.liesInAncestors() && mass.read(e);
    scale = target.liesInAncestors() ? Double.NaN : 1;

    Region region = integrand.region();
    sums.start(e, rows, regularity != Regularity.AFFINE && region != Region.UNCOVERED);
    sampler.start(e, measureVaries);
    rules.start(e, regularity, measureVaries ? mass.measureDegree(target.topology.cell(e)) : 0);
    if (region != Region.UNCOVERED) {
      clipper.clip(this);
      flush();
    }
    if (region != Region.COVERED && !isCovered()) {
      clipper.clipUncovered(false, this);
      flush();
      // Stand-ins may cover an element that the true faces leave outside.
      if (!(sums.volume() > 0)) {
        clipper.clipUncovered(true, this);
        flush();
      }
    }
    sums.finish(regularity == Regularity.AFFINE || region == Region.CONTINUED || isCovered());
    return regularity == Regularity.CURVED;
  }

  @Override
  public void meet(int targetTile, int sourceTile, double[] shift) {
    flush();
    other = integrand.search().source.tiles.element(sourceTile);
    sampler.meet(targetTile, sourceTile, shift);
  }

  @Override
  public void addBox(int holder, AlignedBoxes box) {
    double volume = box.share * target.volumes[element];
    if (integrand.isConstant() && !measureVaries) {
      sums.addPair(holder, volume, null);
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
      sums.addPair(
          holder,
          Arrays.stream(block.weights()).sum(),
          integrand.isConstant() ? null : boxes.turned(block, box.axes, spans.length));
    } else {
      sums.addPair(
          holder,
          volume,
          boxes.turned(boxes.separable(spans, target.volumes[element]), box.axes, spans.length));
    }
  }

  @Override
  public void addPolytope(Polytope piece, double measure) {
    double volume = measure * unitSimplex * scale();
    double smaller = Math.min(target.volumes[element], source.volumes[other]);
    if (Math.abs(volume) <= Tolerances.NEGLIGIBLE * smaller) {
      return;
    }
    if (integrand.isConstant() && !measureVaries) {
      sums.addVolume(other, volume);
    } else if (regularity == Regularity.AFFINE
        && !measureVaries
        && piece instanceof Polyhedron solid
        && rules.totalDegree(other) <= PieceMoments.HIGHEST) {
      sampler.addInClosedForm(solid, rules.totalDegree(other), volume, scale());
    } else {
      rules.cover(piece, other, Math.signum(measure) * scale());
    }
  }

  @Override
  public void addSourceSliver(Sliver sliver) {
    sourceSlivers.add(other, sliver);
  }

  @Override
  public void addTargetSliver(Sliver sliver) {
    targetSlivers.add(element, sliver);
  }

  @Override
  public void addUncovered(int targetTile, Polytope piece, double measure) {
    rules.coverOutside(targetTile, piece, measure * unitSimplex / target.volumes[element]);
  }

  private boolean isCovered() {
    double gap =
        integrand.search().tolerances.allowedGap(target, element, regularity == Regularity.CURVED);
    return sums.volume() > Math.max(0, target.volumes[element] - gap);
  }

  private double scale() {
    if (Double.isNaN(scale)) {
      double determinant = Math.abs(Jacobian.invert(target.edges(element, edges), inverse));
      scale = target.volumes[element] / (determinant * target.topology.cell(element).volume());
    }
    return scale;
  }

  private void flush() {
    if (regularity == Regularity.CURVED) {
      sums.addSwept(other, sourceSlivers.flush() + targetSlivers.flush());
    }
    sampler.flush();
  }
}
