package org.acutance.restore.internal.tiling;

import java.util.Locale;

/** How much heap a restoration may take for its solves. */
@FunctionalInterface
public interface Memory {
  /** The bytes that solves may take. An answer of {@code wanted} or more may be too low. */
  long available(long wanted);

  /** So many bytes of heap that are set aside. */
  record Fixed(long heap) implements Memory {
    /** The garbage collector needs the rest to work in. */
    private static final double USABLE_SHARE = 0.85;

    /** For the program itself, its files' buffers and the survey. */
    private static final long RESERVE = 12 << 20;

    @Override
    public long available(long wanted) {
      return (long) (USABLE_SHARE * (double) heap) - RESERVE;
    }
  }

  /** What the rest of this process leaves free, such as ImageJ with its open images. */
  static Memory free() {
    return wanted -> {
      if (unused() < wanted) {
        System.gc();
      }
      return unused();
    };
  }

  static String describe(long bytes) {
    return bytes < 1L << 30
        ? (Math.max(0, bytes) >> 20) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", (double) bytes / (1L << 30));
  }

  private static long unused() {
    Runtime runtime = Runtime.getRuntime();
    return new Fixed(runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory())
        .available(0);
  }
}
