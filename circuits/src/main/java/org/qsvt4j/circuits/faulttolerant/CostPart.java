package org.qsvt4j.circuits.faulttolerant;

import java.util.Locale;

/** What the gates of a fault-tolerant circuit are spent on. */
public enum CostPart {
  /** Reading words from tables, and erasing them. */
  LOOKUPS("table lookups"),
  /** Rotations by a word, which is added into the phase-gradient state. */
  GRADIENT("phase-gradient additions"),
  /** The oracle's rotations by fixed angles. */
  ROTATIONS("fixed rotations"),
  /** The ANDs of the oracle's controls. */
  CONTROLS("controls"),
  /** Additions to an index. */
  ARITHMETIC("index arithmetic"),
  /** The projector-controlled rotations between the calls. */
  PHASES("phase angles"),
  /** All that does not repeat at every call, such as the preparation of b for an inversion. */
  OUTSIDE("outside the sequence");

  private final String description;

  CostPart(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
