package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.kernel.Heap;

/**
 * Makes one piece of several. Listed pieces follow each other. Structured ones take their places in
 * the extent round them all, where they may overlap: a ghost then gives way to its owner, and what
 * no piece has is hidden.
 */
final class Assembly {
  /** Copies of a cell agree to this, in the size of their array. */
  private static final double AGREEMENT = 1e-6;

  private final List<Piece> pieces;
  private final boolean ofPoints;
  private final int count;

  /** For a piece and one of its points or cells, the number in the whole. */
  private final IntBinaryOperator place;

  private Assembly(List<Piece> pieces, boolean ofPoints, int count, IntBinaryOperator place) {
    this.pieces = pieces;
    this.ofPoints = ofPoints;
    this.count = count;
    this.place = place;
  }

  /** The pieces are all of one kind, and there is at least one. */
  static Piece of(List<Piece> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return pieces.get(0).cells() instanceof Lattice ? structured(pieces) : listed(pieces);
  }

  /** Where each piece's points or cells start if they follow each other, and where the last end. */
  static int[] starts(List<Piece> pieces, boolean ofPoints) {
    int[] starts = new int[pieces.size() + 1];
    for (int p = 0; p < pieces.size(); p++) {
      starts[p + 1] = Heap.length((long) starts[p] + pieces.get(p).count(ofPoints), "the pieces");
    }
    return starts;
  }

  private static Piece listed(List<Piece> pieces) {
    Listing cells = Listing.joined(pieces.stream().map(piece -> piece.cells().listed()).toList());
    return new Piece(cells, inTurn(pieces, true).arrays(), inTurn(pieces, false).arrays());
  }

  private static Assembly inTurn(List<Piece> pieces, boolean ofPoints) {
    int[] starts = starts(pieces, ofPoints);
    return new Assembly(pieces, ofPoints, starts[pieces.size()], (p, own) -> starts[p] + own);
  }

  private static Piece structured(List<Piece> all) {
    Extent whole = Extent.around(all.stream().map(piece -> lattice(piece).extent()).toList());
    // A piece that is flatter than the whole has none of its cells.
    List<Piece> pieces =
        all.stream()
            .filter(piece -> Arrays.equals(lattice(piece).extent().axes(), whole.axes()))
            .toList();
    if (pieces.isEmpty()) {
      throw new Malformed(
          0,
          "each piece is flatter than the extent %s round them all, so none has its cells. Let neighbouring pieces share a layer of points."
              .formatted(whole));
    }
    Assembly points = within(whole, pieces, true);
    Lattice lattice;
    if (lattice(pieces.get(0)) instanceof Lattice.Image image) {
      lattice = image.over(whole);
    } else if (lattice(pieces.get(0)) instanceof Lattice.Rectilinear) {
      lattice = new Lattice.Rectilinear(whole, cuts(whole, pieces));
    } else {
      lattice =
          new Lattice.Curvilinear(
              whole, points.gather(3, 0, piece -> ((Lattice.Curvilinear) piece.cells()).points()));
    }
    return new Piece(lattice, points.arrays(), within(whole, pieces, false).arrays());
  }

  private static Assembly within(Extent whole, List<Piece> pieces, boolean ofPoints) {
    return new Assembly(
        pieces,
        ofPoints,
        ofPoints ? whole.pointCount() : whole.cellCount(),
        (p, own) -> lattice(pieces.get(p)).extent().numberIn(whole, own, ofPoints));
  }

  private static double[][] cuts(Extent whole, List<Piece> pieces) {
    double[][] cuts = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      cuts[axis] = Heap.doubles(whole.pointsAlong(axis), "the points of the grid");
      for (Piece piece : pieces) {
        double[] own = lattice(piece).along(axis);
        int first = lattice(piece).extent().first(axis) - whole.first(axis);
        System.arraycopy(own, 0, cuts[axis], first, own.length);
      }
    }
    return cuts;
  }

  private static Lattice lattice(Piece piece) {
    return (Lattice) piece.cells();
  }

  /** The flags, and the first piece's arrays. */
  private List<StoredArray> arrays() {
    StoredArray flags =
        new StoredArray(
            Piece.GHOSTS,
            1,
            StoredArray.Content.AUXILIARY,
            total ->
                gather(1, ofPoints ? 0 : Piece.HIDDEN_CELL, piece -> piece.flagsOfAll(ofPoints)));
    Stream<StoredArray> others =
        pieces.get(0).arrays(ofPoints).stream()
            // A piece with no Lagrange cells has no degrees.
            .filter(
                array ->
                    !array.name().equals(Piece.DEGREES)
                        || pieces.stream()
                            .allMatch(piece -> piece.find(ofPoints, Piece.DEGREES).isPresent()))
            .map(
                array ->
                    new StoredArray(
                        array.name(), array.components(), array.content(), total -> values(array)));
    return Stream.concat(Stream.of(flags), others).toList();
  }

  private double[] values(StoredArray array) {
    double[] all = gather(array.components(), Double.NaN, piece -> piece.partOf(array, ofPoints));
    if (!ofPoints && overlap()) {
      requireAgreement(array, all);
    }
    return all;
  }

  /** Puts each piece's numbers in their places. Of several owners the last counts, as in VTK. */
  private double[] gather(int width, double missing, Function<Piece, double[]> part) {
    double[] all = Heap.doubles((long) count * width, "the numbers in the file");
    Arrays.fill(all, missing);
    BitSet owned = new BitSet();
    for (int p = 0; p < pieces.size(); p++) {
      double[] numbers = part.apply(pieces.get(p));
      byte[] flags = pieces.get(p).flags(ofPoints);
      for (int i = 0, size = pieces.get(p).count(ofPoints); i < size; i++) {
        int to = place.applyAsInt(p, i);
        boolean owns = i >= flags.length || (flags[i] & Piece.DUPLICATE) == 0;
        if (owns || !owned.get(to)) {
          System.arraycopy(numbers, i * width, all, to * width, width);
        }
        if (owns) {
          owned.set(to);
        }
      }
    }
    return all;
  }

  private boolean overlap() {
    BitSet taken = new BitSet();
    for (int p = 0; p < pieces.size(); p++) {
      for (int i = 0, size = pieces.get(p).count(ofPoints); i < size; i++) {
        taken.set(place.applyAsInt(p, i));
      }
    }
    return taken.cardinality() < starts(pieces, ofPoints)[pieces.size()];
  }

  /** Refuses a halo that is out of date, if no flag tells it from the cells that it copies. */
  private void requireAgreement(StoredArray array, double[] all) {
    int width = array.components();
    double size = Arrays.stream(all).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    for (int p = 0; p < pieces.size(); p++) {
      double[] numbers = pieces.get(p).partOf(array, false);
      byte[] flags = pieces.get(p).flags(false);
      for (int i = 0; i < numbers.length; i++) {
        int cell = i / width;
        double kept = all[place.applyAsInt(p, cell) * width + i % width];
        if ((cell >= flags.length || flags[cell] == 0)
            && Math.abs(numbers[i] - kept) > AGREEMENT * size) {
          throw new Malformed(
              0,
              "cell %s of piece %s is in a later piece too, but the array %s differs in them: %s and %s. %s"
                  .formatted(
                      cell, p, Malformed.quote(array.name()), numbers[i], kept, DataSet.MEND_HALO));
        }
      }
    }
  }
}
