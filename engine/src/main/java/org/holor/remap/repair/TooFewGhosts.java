package org.holor.remap.repair;

/** Tells all ranks at once that a trade needs a source element which one of them lacks. */
public final class TooFewGhosts extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooFewGhosts() {}
}
