package org.holor.basis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One factor of a basis: the same polynomials on each piece of a partition, piece after piece.
 *
 * @param polynomials those of one piece
 * @param partition the pieces; a single one for a basis of the whole element
 */
public record Piecewise(Polynomials polynomials, Partition partition) {
  public static Piecewise whole(Polynomials polynomials) {
    return new Piecewise(polynomials, Partition.whole(polynomials.dimension()));
  }

  public int pieces() {
    return partition.size();
  }

  public int size() {
    return pieces() * polynomials.size();
  }

  public int degree() {
    return polynomials.degree();
  }

  public int dimension() {
    return polynomials.dimension();
  }

  /** The share of the piece that function i lives on. */
  public double share(int i) {
    return partition.piece(i / polynomials.size()).share();
  }

  /** The integrals of these functions, by row, times polynomials of the whole simplex. */
  public Matrix moments(Polynomials whole) {
    // A partition can outlive any number of spaces with nodes of their own.
    return polynomials.family() == Family.GIVEN || whole.family() == Family.GIVEN
        ? integrate(whole)
        : partition.moments.computeIfAbsent(
            List.of(polynomials, whole), unused -> integrate(whole));
  }

  private Matrix integrate(Polynomials whole) {
    Quadrature rule = Quadrature.exactTo(degree() + whole.degree(), dimension());
    Matrix tests = polynomials.values(rule.points()).scaleRows(g -> rule.weights()[g]).transpose();
    return Matrix.stack(
            pieces(), c -> whole.combine(tests, partition.piece(c).place(rule.points())))
        .scaleRows(this::share);
  }

  /** The mass matrix of one piece, were it the whole simplex. */
  public Matrix pieceMass() {
    return whole(polynomials).moments(polynomials);
  }

  /** The inverse of {@link #pieceMass}. */
  public Matrix inversePieceMass() {
    return Factorizations.inverse(pieceMass());
  }

  // Written out, since a record's own take a new JVM tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Piecewise factor
        && polynomials.equals(factor.polynomials)
        && partition.equals(factor.partition);
  }

  @Override
  public int hashCode() {
    return 31 * polynomials.hashCode() + partition.hashCode();
  }
}
