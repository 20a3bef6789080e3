package org.holor.operator.caller;

/** What an operator takes from its caller, or gives back. */
public enum End {
  HIGH_FIELD,
  LOW_FIELD,
  HIGH_LOAD,
  LOW_LOAD;

  public boolean isHigh() {
    return this == HIGH_FIELD || this == HIGH_LOAD;
  }

  /** Whether it holds a function's coefficients, and not its integrals against the basis. */
  public boolean isField() {
    return this == HIGH_FIELD || this == LOW_FIELD;
  }
}
