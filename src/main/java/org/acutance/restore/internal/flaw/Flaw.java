package org.acutance.restore.internal.flaw;

/** A kind of pixel that is left out of the fit. */
public enum Flaw {
  SPIKE("hot spots, dead spots or cosmic rays", false),
  LINE("dead rows or columns", false),
  SLICE("dropped slices", false),
  BORDER("an empty border", true),
  LABEL("a label or a drawn shape", true),

  /** The scene lies below black there, so the models may not take black for its floor. */
  BLACK("clipped blacks", true),

  /** These are real, and are restored on their own. */
  GLARE("very bright points", false);

  private final String description;
  private final boolean drawn;

  Flaw(String description, boolean drawn) {
    this.description = description;
    this.drawn = drawn;
  }

  public String description() {
    return description;
  }

  /** Whether such pixels are put back as they were, and not filled in. */
  public boolean isDrawn() {
    return drawn;
  }
}
