package org.acutance.restore.internal.survey;

import java.util.stream.IntStream;

/** Places sample windows evenly along an axis, clear of its ends as far as there is room. */
public final class Spread {
  private Spread() {}

  /** Where each of {@code count} windows begins. A window is no longer than the whole. */
  public static int[] starts(int whole, int window, int count) {
    return IntStream.range(0, count)
        .map(i -> (int) ((whole - window) * (i + 0.5) / count))
        .toArray();
  }
}
