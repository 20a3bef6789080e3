package org.holor.geometry;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.holor.basis.ElementBasis;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Topology;
import org.holor.ranks.Halo;
import org.holor.sphere.Chart;

/**
 * A rank's part of a mesh, followed by the elements of other ranks that a remap needs there. A
 * ghost has its owner's nodes and volume to the last bit. Whatever needs its measure is its owner's
 * job.
 */
public final class WithGhosts extends MeshGeometry {
  private final MeshGeometry own;
  private final Halo halo;
  private final GhostElements ghosts;

  private WithGhosts(Topology topology, MeshGeometry own, Halo halo, GhostElements ghosts) {
    super(topology, own.spaceDimension(), own.degree());
    this.own = own;
    this.halo = halo;
    this.ghosts = ghosts;
  }

  /**
   * Fetches the ghosts. It is collective.
   *
   * @param joined whether elements are to share the vertices that they do in the whole mesh. Else
   *     they need share none
   */
  public static MeshGeometry of(MeshGeometry own, Halo halo, boolean joined) {
    if (own instanceof PolytopalGeometry polytopes) {
      return polytopes.withGhosts(halo);
    }
    GhostElements ghosts = GhostElements.fetch(own, halo);
    Topology topology =
        joined ? ghosts.joinedTo(own.topology(), halo) : ghosts.after(own.topology());
    return new WithGhosts(topology, own, halo, ghosts);
  }

  /** A mesh that knows of the other ranks, but has no ghosts yet. */
  public static MeshGeometry ownPart(MeshGeometry mesh) {
    Topology part = mesh.topology();
    if (part.ranks().isAlone()) {
      return mesh;
    }
    Halo none = Halo.none(part.ranks(), part.count());
    return mesh instanceof PolytopalGeometry polytopes
        ? polytopes.withNoGhosts(none)
        : new WithGhosts(part, mesh, none, GhostElements.none(mesh));
  }

  @Override
  public Halo halo() {
    return halo;
  }

  @Override
  public MeshGeometry withoutGhosts() {
    return own;
  }

  @Override
  public Optional<Chart> chart() {
    return own.chart();
  }

  @Override
  public Optional<PolytopalGeometry> polytopal() {
    return own.polytopal();
  }

  /** Ghosts count on from the rank's own cells. */
  @Override
  public int cellOf(int element) {
    return element < halo.owned() ? own.cellOf(element) : own.cellCount() + element - halo.owned();
  }

  @Override
  public boolean placesEachVertexOnce() {
    return own.placesEachVertexOnce();
  }

  @Override
  public Reader reader() {
    Reader reader = own.reader();
    return new Reader() {
      @Override
      public void nodes(int element, double[] out) {
        if (element < halo.owned()) {
          reader.nodes(element, out);
        } else {
          ghosts.nodes(element - halo.owned(), out);
        }
      }

      /** That of a ghost is its mean. */
      @Override
      public int measure(int element, double[] out) {
        if (element < halo.owned()) {
          return reader.measure(element, out);
        }
        out[0] = ghosts.volume(element - halo.owned()) / topology().cell(element).volume();
        return 1;
      }
    };
  }

  @Override
  public IntToDoubleFunction volumeReader() {
    IntToDoubleFunction ofOwn = own.volumeReader();
    return e -> e < halo.owned() ? ofOwn.applyAsDouble(e) : ghosts.volume(e - halo.owned());
  }

  @Override
  public Measure measure() {
    return Measure.of(this, reader());
  }

  @Override
  public ElementBasis measureBasis(ReferenceCell cell) {
    return own.measureBasis(cell);
  }

  @Override
  public Labels labels() {
    return Labels.NONE;
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return Optional.empty();
  }
}
