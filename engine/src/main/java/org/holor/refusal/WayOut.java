package org.holor.refusal;

import java.io.Serializable;

/** An option to change, and the value that would do. The value is empty if none is singled out. */
public record WayOut(Option option, String value) implements Serializable {
  public static final WayOut KEEP_MASS = Option.KEEP.to("MASS");
  public static final WayOut KEEP_CONSTANTS = Option.KEEP.to("CONSTANTS");
  public static final WayOut KEEP_OVERLAP_MASS = Option.KEEP.to("OVERLAP_MASS");
  public static final WayOut KEEP_OVERLAP_MEAN = Option.KEEP.to("OVERLAP_MEAN");

  /** Missing values, as a reader of files lets them pass. */
  public static final WayOut READ_MISSING = Option.SKIP_MISSING.to("FILE");

  /** What a caller chooses, with any words for it in Java's message. A builder's has its name. */
  public enum Option {
    KEEP("keep(Invariant.%s)"),
    PRECONDITIONER("%s"),
    LUMPED("lumped(true)"),
    SKIP_MISSING("skipMissing()"),
    REGIONS("regions(...)"),
    TOTALS("totals()"),
    RECONSTRUCT("reconstruct(...)"),
    FRACTIONS("fractions()"),
    PERIOD("period(...)"),
    GAP("gap(...)"),
    MOVING("moving(...)"),
    WEIGHTS("weights(...)"),
    ELEMENT_BOUNDS("elementBounds()"),
    UPDATE_BOUNDS("updateBounds"),
    ALLOW_FEWER_SUBCELLS(""),
    BOUNDS("the bounds"),
    DENSITY_BOUNDS("a positive lower bound"),
    TRANSFER("Transfer.%s"),
    LOW_SPACE("a %s low space"),
    LOW_DEGREE("degree %s"),
    SPACES("two discontinuous spaces"),
    SUBCELLS("Gauss-Lobatto subcells, more of them, or a lower degree"),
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
    return equals(READ_MISSING) ? "FieldFile.readWithMissing" : option.words.replace("%s", value);
  }
}
