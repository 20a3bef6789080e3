package org.holor.refusal;

import java.io.Serializable;

/** An option to change, and the value that would do. The value is empty if none is singled out. */
public record WayOut(Option option, String value) implements Serializable {
  public static final WayOut KEEP_MASS = Option.KEEP.to("MASS");
  public static final WayOut KEEP_CONSTANTS = Option.KEEP.to("CONSTANTS");

  /** What a caller chooses, in Java's words. One of the builder's has the name of its method. */
  public enum Option {
    KEEP("keep(Invariant.%s)"),
    HEAP("-Xmx"),
    ARRAY("readArray"),
    PERIODIC("readPeriodic"),
    SOLVER("more iterations, a looser tolerance or a stronger preconditioner");

    private final String words;

    Option(String words) {
      this.words = words;
    }

    public WayOut to(Object value) {
      return new WayOut(this, value.toString());
    }

    public WayOut any() {
      return to("");
    }

    /** A refusal whose one way out is this option. */
    public Refusal refusal(String reason, String advice) {
      return Refusal.of(reason, advice, any());
    }
  }

  public String inJava() {
    return option.words.replace("%s", value);
  }
}
