package org.holor.polytope;

/** What is wrong with the cell at hand, in words that follow its name. */
public final class BrokenCell extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BrokenCell(String fault) {
    super(fault);
  }
}
