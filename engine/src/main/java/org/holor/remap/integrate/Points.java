package org.holor.remap.integrate;

/** Takes the points of a rule. */
interface Points {
  void add(double weight, double x, double y, double z);
}
