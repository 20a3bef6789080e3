package org.holor.polytope;

/** Takes the points of a quadrature rule, one after another. */
public interface WeightedPoints {
  void add(double weight, double x, double y, double z);
}
