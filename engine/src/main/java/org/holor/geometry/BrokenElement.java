package org.holor.geometry;

/** The refusal of one element, which a file's reader can trace to its line. */
public final class BrokenElement extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int element;

  BrokenElement(int element, String message) {
    super(message);
    this.element = element;
  }

  public int element() {
    return element;
  }
}
