package org.acutance.imaging;

/**
 * Takes an image piece by piece, in any order. Several threads may write regions that do not
 * overlap. A sink backed by a file reports failure as {@link java.io.UncheckedIOException}.
 */
@FunctionalInterface
public interface ImageSink {
  /** Stores the samples of a region, laid out on the region's grid. */
  void write(int channel, int frame, Region region, float[] samples);
}
