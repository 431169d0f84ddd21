package org.acutance.imaging.internal;

/** Continues an axis beyond both ends by its mirror images. */
public final class Mirror {
  private Mirror() {}

  /** The sample that any position shows. Each end's sample stands twice. */
  public static int index(int position, int length) {
    int inPeriod = Math.floorMod(position, 2 * length);
    return inPeriod < length ? inPeriod : 2 * length - 1 - inPeriod;
  }
}
